"""A rectangular section and its layers of bars. Sizes are in mm, and y runs up from the bottom face."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from ..._support.checks import IN_METRES, SIZE, Range, check_fields, finite, instance, wrong_kind
from ..materials.linear import FRC, FRP, BarMaterial, Steel

if TYPE_CHECKING:
    from .state import State

MAX_LAYERS = 100
MAX_BAR_SHARE = 0.3

_IN_SQUARE_METRES = "Is it in m², or a ratio? Give the area in mm²."
_POSITION = Range(-50_000, 50_000, "mm")


@dataclass(frozen=True)
class Bars:
    """One layer of bars.

    material   an ft.Steel or ft.FRP; the fibre model also takes an ft.KarpenkoSteel
    area       of the whole layer, mm²
    y          height of its centre above the bottom face, mm
    diameter   of one bar, mm; only the crack width needs it
    prestress  prestrain after losses, as a share of the yield strain (steel) or of eps_u (FRP)
    x          sideways position, mm; only the fibre model uses it

    >>> import frc_teach as ft
    >>> ft.Bars(ft.FRP(E=60_000, eps_u=0.012), area=340, y=50, prestress=0.5).prestrain
    0.006
    """

    material: BarMaterial
    area: float
    y: float
    diameter: float | None = None
    prestress: float = 0
    x: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.material, BarMaterial):
            raise wrong_kind("Bars: material", self.material, "a steel or an FRP")
        if finite("Bars: area", self.area) == 0:
            raise ValueError("Bars: area = 0 must be above 0 mm². For no bars, leave the layer out.")
        if not 0 <= finite("Bars: prestress", self.prestress) < 1:
            slip = " Is it in percent, or a stress? Give a share, so 25 % is 0.25." * (self.prestress > 1)
            raise ValueError(f"Bars: prestress = {self.prestress:g} must be from 0 to below 1.{slip}")
        area = Range(0.001, 1e8, "mm²", too_low=_IN_SQUARE_METRES)
        check_fields(self, area=area, y=_POSITION, prestress=Range(0, 1))
        if self.diameter is not None:
            check_fields(self, diameter=Range(0.2, 200, "mm", too_low=IN_METRES))
        if self.x is not None:
            check_fields(self, x=_POSITION)

    @property
    def prestrain(self) -> float:
        """Strain in the bars while the concrete around them has none."""
        return self.prestress * self.material.reference_strain


def bar_name(layer: Bars) -> str:
    """The kind of bar, in a word."""
    return "FRP" if isinstance(layer.material, FRP) else "steel"


def checked_layers(owner: str, bars: object) -> tuple[Bars, ...]:
    """Return `bars` as a tuple of at most MAX_LAYERS layers."""
    if not isinstance(bars, Iterable) or isinstance(bars, str):
        raise wrong_kind(f"{owner}: bars", bars, "a list of ft.Bars, in square brackets")
    layers = tuple(islice(bars, MAX_LAYERS + 1))
    if len(layers) > MAX_LAYERS:
        got = len(bars) if isinstance(bars, Sequence) else f"more than {MAX_LAYERS}"
        raise ValueError(
            f"{owner}: bars has {got} layers, and at most {MAX_LAYERS} are allowed. "
            "Join bars at one height into one layer."
        )
    return tuple(instance(f"{owner}: bars[{i}]", layer, Bars) for i, layer in enumerate(layers))


@dataclass(frozen=True)
class Section:
    """A rectangle of FRC, for the closed form. `.at(beta)` or `.at(moment=)` gives one state of it.

    b, h      width and overall depth, mm
    concrete  an ft.FRC, or what ft.plain_concrete gives
    bars      a list of ft.Bars, one for each layer of steel or FRP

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

    def __post_init__(self) -> None:
        check_fields(self, b=SIZE, h=SIZE)
        instance("Section: concrete", self.concrete, FRC)
        object.__setattr__(self, "bars", checked_layers("Section", self.bars))
        for i, layer in enumerate(self.bars):
            self._check_layer(f"Section: bars[{i}]", layer)
        area = sum(layer.area for layer in self.bars)
        if area > MAX_BAR_SHARE * self.b * self.h:
            raise ValueError(
                f"Section: the bars' area = {area:g} mm² is {area / (self.b * self.h):.0%} of b·h, "
                f"and at most {MAX_BAR_SHARE:.0%} is allowed. Are b and h in mm?"
            )

    def _check_layer(self, name: str, layer: Bars) -> None:
        if not isinstance(layer.material, Steel | FRP):
            raise wrong_kind(f"{name}.material", layer.material, "ft.Steel or ft.FRP (or use a FibreSection)")
        if not 0 < layer.y < self.h:
            raise ValueError(
                f"{name}.y = {layer.y:g} is outside the section: it must lie between 0 and "
                f"h = {self.h:g} mm, measured up from the bottom face."
            )
        if layer.y < (least := min(1, self.h / 200)):
            raise ValueError(f"{name}.y = {layer.y:g} must be at least {least:g} mm. {IN_METRES}")
        if layer.diameter and layer.diameter / 2 > min(layer.y, self.h - layer.y):
            raise ValueError(
                f"{name}.y = {layer.y:g} leaves bars of diameter = {layer.diameter:g} mm partly outside "
                "the section: their centre must be at least half a diameter from each face."
            )
        if layer.x is not None and not 0 <= layer.x <= self.b:
            raise ValueError(
                f"{name}.x = {layer.x:g} is outside the section: it must be from 0 to b = {self.b:g} mm."
            )
        if layer.area < (least := min(0.1, 1e-6 * self.b * self.h)):
            raise ValueError(
                f"{name}.area = {layer.area:g} must be at least {least:g} mm². {_IN_SQUARE_METRES}"
            )

    @property
    def M_cr(self) -> float:
        """Cracking moment of the bare rectangle, σ_cr·b·h²/6 in N·mm: the papers' unit of moment."""
        return self.concrete.sigma_cr * self.b * self.h**2 / 6

    @property
    def phi_cr(self) -> float:
        """Cracking curvature of the bare rectangle, 2·ε_cr/h in 1/mm: the papers' unit of curvature."""
        return 2 * self.concrete.eps_cr / self.h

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
