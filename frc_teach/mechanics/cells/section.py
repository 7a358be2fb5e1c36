"""A section of any outline, covered with cells (Oukaili and Al-Asadi). Sizes are in mm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypedDict, Unpack

from ..._support.checks import SIZE, count, instance, wrong_kind
from ..._support.refusal import ForPython, Refusal
from ..materials.linear import FRC
from ..sections.bars import MAX_BAR_SHARE, Bars, checked_layers
from ..sections.section import Section, shape_of
from ..sections.shape import flanged, stepped_shape
from ..sections.unit_slips import unit_notes
from .chords import Concrete
from .geometry import Geometry
from .outline import checked_holes, checked_ring, checked_shape

if TYPE_CHECKING:
    from .secant import SolvedState

# How far outside the concrete the centre of a bonded plate may lie, mm.
PLATE_REACH = 10


class _Options(TypedDict, total=False):
    holes: Sequence[Sequence[tuple[float, float]]]
    rows: int
    columns: int


@dataclass(frozen=True)
class FibreSection:
    """A section of any shape, for the fibre model. `.rectangle`, `.tee` and `.i_section` make the usual ones.

    outline        a list of (x, y) corners, mm
    concrete       an ft.FRC, ft.KarpenkoConcrete or ft.ModelCodeConcrete
    bars           a list of ft.Bars (bars, tendons or plates) in the outline's coordinates; one with no `x`
                   sits on the centroid's
    holes          a list of outlines to take out
    rows, columns  of the grid of cells. A symmetrical section that bends about x alone needs only the rows

    >>> import frc_teach as ft
    >>> bars = ft.Bars(ft.Steel(E=200_000, f_y=500, eps_u=0.045), area=600, y=50)
    >>> section = ft.FibreSection([(0, 0), (200, 0), (300, 400), (-100, 400)], ft.KarpenkoConcrete(30), [bars])
    >>> round(section.area)
    120000
    """

    outline: Sequence[tuple[float, float]]
    concrete: Concrete
    bars: Sequence[Bars] = ()
    holes: Sequence[Sequence[tuple[float, float]]] = ()
    rows: int = 100
    columns: int = 30

    def __post_init__(self) -> None:
        if not isinstance(self.concrete, Concrete):
            wanted = "an ft.FRC, ft.KarpenkoConcrete or ft.ModelCodeConcrete"
            raise wrong_kind("FibreSection: concrete", self.concrete, wanted)
        checked = {
            "outline": checked_ring("FibreSection: outline", self.outline),
            "holes": checked_holes("FibreSection: holes", self.holes),
            "bars": checked_layers("FibreSection", self.bars),
            "rows": count("FibreSection: rows", self.rows, 2, 20_000),
            "columns": count("FibreSection: columns", self.columns, 2, 1_000),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if (area := sum(layer.area for layer in self.bars)) > MAX_BAR_SHARE * self.area:
            raise Refusal(
                ForPython("FibreSection: "),
                f"the bars' area = {area:g} mm² is {area / self.area:.0%} of the concrete's, ",
                f"and at most {MAX_BAR_SHARE:.0%} is allowed.",
                ForPython(" Is the outline in mm?"),
            )
        for i, (layer, x) in enumerate(zip(self.bars, self._geometry.bar_x, strict=True)):
            if (gap := self._geometry.shape.distance_to(x, layer.y)) > PLATE_REACH:
                raise ValueError(
                    f"FibreSection: bars[{i}] at x = {x:g}, y = {layer.y:g} is in mid-air, {gap:.3g} mm from "
                    f"the concrete: it must lie inside, or up to {PLATE_REACH} mm outside for a bonded plate."
                    + " With no x= it sits on the centroid's x."
                    * (layer.x is None)
                )

    @classmethod
    def from_section(cls, section: Section, **mesh: Unpack[_Options]) -> FibreSection:
        """The closed form's section, as cells. `rows=` and `columns=` set the mesh."""
        instance("section", section, Section)
        return cls(shape_of(section).outline, section.concrete, section.bars, **mesh)

    @classmethod
    def rectangle(
        cls, b: float, h: float, concrete: Concrete, bars: Sequence[Bars] = (), **more: Unpack[_Options]
    ) -> FibreSection:
        """`b` wide and `h` deep, with x from 0 to `b`. `more` may be `holes=`, `rows=` and `columns=`."""
        b, h = SIZE.check("b", b), SIZE.check("h", h)
        return cls([(0, 0), (b, 0), (b, h), (0, h)], concrete, bars, **more)

    @classmethod
    def tee(
        cls,
        b: float,
        h: float,
        web: float,
        flange: float,
        concrete: Concrete,
        bars: Sequence[Bars] = (),
        **more: Unpack[_Options],
    ) -> FibreSection:
        """A T, `b` wide and `h` deep overall, with the given thickness of `web` and of `flange`."""
        webs = flanged(b, h, web, flange, flanges=1)
        return cls(stepped_shape(b, h, webs).outline, concrete, bars, **more)

    @classmethod
    def i_section(
        cls,
        b: float,
        h: float,
        web: float,
        flange: float,
        concrete: Concrete,
        bars: Sequence[Bars] = (),
        **more: Unpack[_Options],
    ) -> FibreSection:
        """An I with two equal flanges; the sizes are as for `tee`."""
        webs = flanged(b, h, web, flange, flanges=2)
        return cls(stepped_shape(b, h, webs).outline, concrete, bars, **more)

    @property
    def area(self) -> float:
        """Of the concrete, mm². Bars displace none."""
        return self._geometry.shape.area

    @property
    def centroid(self) -> tuple[float, float]:
        """(xc, yc) of the concrete. The axial force acts here, and moments are taken about it."""
        return self._geometry.shape.centroid

    @property
    def h(self) -> float:
        """Overall depth, mm."""
        return self._geometry.shape.bounds[3] - self._geometry.shape.bounds[1]

    def solve(self, N: float = 0, Mx: float = 0, My: float = 0) -> SolvedState:
        """The strains under an axial force (N, tension positive) and two moments (N·mm), by secant iteration.

        A positive `Mx` compresses the top, and a positive `My` the side of larger x.
        """
        from .secant import solve  # the solver is built on this class

        return solve(self, N, Mx, My)

    @cached_property
    def _geometry(self) -> Geometry:
        shape = checked_shape("FibreSection", tuple(self.outline), tuple(map(tuple, self.holes)))
        return Geometry(shape, self.bars, self.rows, self.columns)


def as_cells(section: object, **mesh: Unpack[_Options]) -> FibreSection:
    """`section` if it is a FibreSection; or a new Section, covered with that `mesh`."""
    if isinstance(section, FibreSection):
        return section
    if not isinstance(section, Section):
        raise wrong_kind("section", section, "an ft.Section or an ft.FibreSection")
    if section.creep is not None:
        raise ValueError(
            f"section is aged already, with creep = {section.creep:.3g}, and so is a model of service. Give "
            "the new section: ft.sustained_load ages it, and finds its strength after the wait."
        )
    return FibreSection.from_section(section, **mesh)


def geometry_of(section: FibreSection) -> Geometry:
    """For the solver and the panels. It is no attribute, since every attribute of a section is public."""
    return section._geometry


def unit_notes_on(section: FibreSection) -> tuple[str, ...]:
    """A note on each input that seems to be in the wrong unit."""
    (left, bottom, right, top), concrete = geometry_of(section).shape.bounds, section.concrete
    modulus = concrete.E if isinstance(concrete, FRC) else concrete.modulus
    return unit_notes(right - left, top - bottom, modulus, section.bars)
