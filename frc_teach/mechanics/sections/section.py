"""A section for the closed form: a stepped shape of FRC, and its layers of bars. Sizes are in mm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ..._support.checks import IN_METRES, SIZE, check_fields, instance, wrong_kind
from ..._support.refusal import ForPython, Given, Refusal
from ..._support.report import short_repr
from ..materials.creep import CREEP, SHRINKAGE, crept, long_term_strains
from ..materials.linear import FRC, FRP, Steel
from .bars import IN_SQUARE_METRES, MAX_BAR_SHARE, Bars, checked_layers
from .shape import SteppedShape, Web, checked_webs, flanged, mirrored_height, stacked, stepped_shape

if TYPE_CHECKING:
    from .state import State


@dataclass(frozen=True)
class Section:
    """A section of FRC, for the closed form. `.at(beta)` or `.at(moment=)` gives one state of it.

    This makes a rectangle. `.tee`, `.i_section` and `.stepped` make other shapes.

    b, h              width and overall depth, mm
    concrete          an ft.FRC, or what ft.plain_concrete gives
    bars              a list of ft.Bars, one for each layer of steel or FRP
    webs              the parts that are narrower than b, each as (width, depth below it, depth above it)
    creep, shrinkage  what `.aged` has applied; creep is None for a new section

    >>> import frc_teach as ft
    >>> bars = ft.Bars(ft.Steel(E=200_000, f_y=500, eps_u=0.045), area=630, y=80)
    >>> section = ft.Section(b=250, h=500, concrete=ft.examples.hybrid.concrete, bars=[bars])
    >>> round(section.at(beta=12).moment / 1e6, 1)  # kN·m
    82.2
    """

    b: float
    h: float
    concrete: FRC
    bars: Sequence[Bars] = ()
    webs: Sequence[Web] = ()
    creep: float | None = None
    shrinkage: float = 0

    def __post_init__(self) -> None:
        check_fields(self, b=SIZE, h=SIZE)
        instance("Section: concrete", self.concrete, FRC)
        object.__setattr__(self, "webs", checked_webs(self.b, self.h, self.webs))
        if self.creep is not None:
            check_fields(self, creep=CREEP, shrinkage=SHRINKAGE)
        elif self.shrinkage != 0:
            raise ValueError(f"Section: shrinkage = {self.shrinkage!r} needs ageing. Use section.aged().")
        # Every layer feels the shrinkage of this section, wherever it came from.
        layers = tuple(
            layer if layer.shrinkage == self.shrinkage else replace(layer, shrinkage=self.shrinkage)
            for layer in checked_layers("Section", self.bars)
        )
        object.__setattr__(self, "bars", layers)
        for i, layer in enumerate(self.bars):
            self._check_layer(f"Section: bars[{i}]", layer)
        if (area := sum(layer.area for layer in self.bars)) > MAX_BAR_SHARE * self.area:
            raise Refusal(
                ForPython("Section: "),
                f"the bars' area = {area:g} mm² is {area / self.area:.0%} of the concrete's, ",
                f"and at most {MAX_BAR_SHARE:.0%} is allowed.",
                ForPython(" Are b and h in mm?"),
            )

    def __repr__(self) -> str:
        return short_repr(self, "webs", "creep", "shrinkage")

    @classmethod
    def tee(
        cls, b: float, h: float, web: float, flange: float, concrete: FRC, bars: Sequence[Bars] = ()
    ) -> Section:
        """A T, `b` wide and `h` deep overall, with the given thickness of `web` and of `flange`."""
        return cls(b, h, concrete, bars, flanged(b, h, web, flange, flanges=1))

    @classmethod
    def i_section(
        cls, b: float, h: float, web: float, flange: float, concrete: FRC, bars: Sequence[Bars] = ()
    ) -> Section:
        """An I with two equal flanges; the sizes are as for `tee`. A box is an I with both its webs in one."""
        return cls(b, h, concrete, bars, flanged(b, h, web, flange, flanges=2))

    @classmethod
    def stepped(
        cls, strips: Sequence[tuple[float, float]], concrete: FRC, bars: Sequence[Bars] = ()
    ) -> Section:
        """Any stack of rectangles. `strips` is a list of (width, thickness), from the bottom up."""
        b, h, webs = stacked(strips)
        return cls(b, h, concrete, bars, webs)

    def _check_layer(self, name: str, layer: Bars) -> None:
        if not isinstance(layer.material, Steel | FRP):
            raise wrong_kind(f"{name}.material", layer.material, "ft.Steel or ft.FRP (or use a FibreSection)")
        if not 0 < layer.y < self.h:
            raise Refusal(
                Given(f"{name}.y", layer.y),
                " is outside the section: it must lie between 0 and ",
                Given("h", self.h, "mm"),
                ", measured up from the bottom face.",
            )
        if layer.y < (least := min(1, self.h / 200)):
            raise Refusal(
                Given(f"{name}.y", layer.y), f" must be at least {least:g} mm.", ForPython(f" {IN_METRES}")
            )
        if layer.diameter and layer.diameter / 2 > min(layer.y, self.h - layer.y):
            raise Refusal(
                Given(f"{name}.y", layer.y),
                " leaves bars of ",
                Given("diameter", layer.diameter, "mm"),
                " partly outside the section: their centre must be at least half a diameter from each face.",
            )
        if layer.x is not None:
            left = (self.b - shape_of(self).width_at(layer.y)) / 2
            if not left <= layer.x <= self.b - left:
                raise ValueError(
                    f"{name}.x = {layer.x:g} is outside the section: at that height it must be from "
                    f"{left:g} to {self.b - left:g} mm."
                )
        if layer.area < (least := min(0.1, 1e-6 * self.b * self.h)):
            raise Refusal(
                Given(f"{name}.area", layer.area),
                f" must be at least {least:g} mm².",
                ForPython(f" {IN_SQUARE_METRES}"),
            )

    @property
    def area(self) -> float:
        """Of the concrete, mm². Bars displace none."""
        return shape_of(self).area

    @property
    def M_cr(self) -> float:
        """Cracking moment of the bare shape, N·mm: the papers' unit, σ_cr·b·h²/6 in a rectangle."""
        shape = shape_of(self)
        return self.concrete.sigma_cr * shape.inertia / shape.centroid

    @property
    def phi_cr(self) -> float:
        """Curvature at `M_cr`, 1/mm: the papers' unit, 2·ε_cr/h in a rectangle."""
        return self.concrete.eps_cr / shape_of(self).centroid

    def flipped(self) -> Section:
        """The section upside down, so that its sagging is the hogging of this one."""
        bars = [replace(layer, y=mirrored_height(layer.y, self.h)) for layer in self.bars]
        return replace(self, bars=bars, webs=[(width, above, below) for width, below, above in self.webs])

    def aged(
        self,
        years: float = 50,
        humidity: float = 60,
        age: float = 28,
        *,
        creep: float | None = None,
        shrinkage: float | None = None,
    ) -> Section:
        """The section after years under load, by the effective modulus: a model of service, not of strength.

        years      under load
        humidity   of the air, %
        age        at loading, days
        creep      the creep coefficient φ, in place of the Model Code 1990's for those three
        shrinkage  the concrete's free shortening, in place of that code's; 400e-6 is usual
        """
        if self.creep is not None:
            raise ValueError(
                f"This section is aged already, with creep = {self.creep:.3g}. "
                "Age the new section once, for the whole time."
            )
        size = shape_of(self).notional_size
        creep, shrinkage = long_term_strains(self.concrete.f_c, size, years, humidity, age, creep, shrinkage)
        return replace(self, concrete=crept(self.concrete, creep), creep=creep, shrinkage=shrinkage)

    def at(self, beta: float | None = None, *, moment: float | None = None) -> State:
        """The section in equilibrium. Give one of the two.

        beta    strain at the bottom face, over ε_cr
        moment  N·mm. Where the curve dips, several states carry one moment, and this is the first
        """
        from .state import first_state_with, state_at  # the solver is built on this class

        if moment is None and beta is not None:
            return state_at(self, beta)
        if beta is None and moment is not None:
            return first_state_with(self, moment)
        got = "neither" if beta is None else "both"
        raise ValueError(f"Give exactly one of beta and moment (N·mm), but got {got}.")


def shape_of(section: Section) -> SteppedShape:
    """Its widths and areas. It is no attribute, since every attribute of a section is public."""
    return stepped_shape(section.b, section.h, tuple(section.webs))


def when_new(section: Section) -> Section:
    """`section` as it was before any ageing."""
    if section.creep is None:
        return section
    frc, growth = section.concrete, 1 + section.creep
    new = replace(frc, E=frc.E * growth, eps_cr=frc.eps_cr / growth)
    return replace(section, concrete=new, creep=None, shrinkage=0)


def checked_section(name: str, value: object) -> Section:
    """Return `value` if it is a Section. For a section of cells, say how to build one."""
    if hasattr(value, "outline"):
        raise ValueError(
            f"{name} is an ft.FibreSection, but this needs the closed form. Build an ft.Section of the same "
            "sizes and bars, with ft.Section(b, h, concrete, bars), .tee, .i_section or .stepped. Its concrete "
            "is an ft.FRC or ft.plain_concrete(f_c)."
        )
    return instance(name, value, Section)
