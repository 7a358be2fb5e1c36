"""A statically determinate beam: a section, a span and a loading. Lengths are in mm."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Protocol

from ..._support.checks import IN_METRES, Range, check_fields, finite, wrong_kind
from ..sections.section import Section, checked_section
from .loadings import Loading, ThreePoint, statics_of
from .statics import WEIGHT_UNIT

MAX_SPAN = 500_000
MAX_ZONES = 200

Zone = tuple[float, float, Section]


class _Loaded(Protocol):
    @property
    def section(self) -> Section: ...
    @property
    def span(self) -> float: ...
    @property
    def loading(self) -> Loading: ...
    @property
    def hinge_length(self) -> float | None: ...


def check_beam_fields(beam: _Loaded, loadings: str) -> None:
    """Check what a beam of one span and of two have in common. `loadings` names those that it takes."""
    owner = type(beam).__name__
    h = checked_section(f"{owner}: section", beam.section).h
    too_short = f"A beam cannot be shorter than it is deep. {IN_METRES}"
    check_fields(beam, span=Range(h, MAX_SPAN, "mm", too_low=too_short))
    if not isinstance(beam.loading, Loading):
        raise wrong_kind(f"{owner}: loading", beam.loading, f"{loadings}, with the brackets")
    statics_of(beam.loading, beam.span)  # refuses loads that do not fit on the span
    if beam.hinge_length is not None:
        too_long = "The hinge must fit in the span."
        check_fields(beam, hinge_length=Range(h / 100, beam.span, "mm", IN_METRES, too_long))
    check_fields(beam, weight=Range(0, 100_000, "N/mm", too_high=WEIGHT_UNIT))


@dataclass(frozen=True)
class Beam:
    """A beam, with x (mm) measured from its left support, or from a cantilever's fixed end.

    section       an ft.Section. An aged one gives the long-term deflection
    span          mm
    loading       ft.ThreePoint(), ft.FourPoint(a), ft.Uniform() or ft.Cantilever()
    zones         lengths with a section of their own, each as (x_from, x_to, section)
    hinge_length  the length that softens with the critical section, mm; None stands for the depth h
    weight        a uniform load in N/mm (= kN/m) that is in place before the test; 0 leaves it out

    >>> import frc_teach as ft
    >>> beam = ft.Beam(ft.examples.hybrid, span=5000, loading=ft.FourPoint(a=1500), weight=3.1)
    >>> round(ft.load_deflection(beam).peak.load / 1000)  # kN
    311
    """

    section: Section
    span: float
    loading: Loading = ThreePoint()  # noqa: RUF009 (it is frozen)
    zones: Sequence[Zone] = ()
    hinge_length: float | None = None
    weight: float = 0

    def __post_init__(self) -> None:
        check_beam_fields(self, "ft.ThreePoint(), ft.FourPoint(a=...), ft.Uniform() or ft.Cantilever()")
        object.__setattr__(self, "zones", self._checked_zones())

    def _checked_zones(self) -> tuple[Zone, ...]:
        if not isinstance(self.zones, Iterable) or isinstance(self.zones, str):
            raise wrong_kind("Beam: zones", self.zones, "a list of (x_from, x_to, section)")
        given = tuple(islice(self.zones, MAX_ZONES + 1))
        if len(given) > MAX_ZONES:
            raise ValueError(f"Beam: zones has more than {MAX_ZONES} entries, and that is the most allowed.")
        zones = tuple(self._checked_zone(f"Beam: zones[{i}]", zone) for i, zone in enumerate(given))
        for left, right in pairwise(sorted(zones, key=lambda zone: zone[0])):
            if right[0] < left[1] - 1e-9 * self.span:
                raise ValueError(
                    f"Beam: the zones from {left[0]:g} to {left[1]:g} mm and from {right[0]:g} to "
                    f"{right[1]:g} mm overlap. Zones may touch, but each place has only one section."
                )
        return zones

    def _checked_zone(self, name: str, zone: object) -> Zone:
        if not isinstance(zone, Sequence) or len(zone) != 3:
            raise wrong_kind(name, zone, "(x_from, x_to, section), inside a list")
        start, end = finite(f"{name} x_from", zone[0]), finite(f"{name} x_to", zone[1])
        runs = f"{name} runs from {start:g} to {end:g} mm"
        if not 0 <= start < end <= self.span * (1 + 1e-9):
            raise ValueError(f"{runs}: it must run from left to right, between 0 and span = {self.span:g} mm.")
        if end <= self.span / 1000 or end - start < self.span / 10_000:
            raise ValueError(f"{runs}, which is next to nothing of span = {self.span:g} mm. {IN_METRES}")
        return start, end, checked_section(f"{name} section", zone[2])

    @property
    def critical_zone(self) -> tuple[float, float]:
        """The x between which the beam crosses a dip: the hinge, or the length between the loads if more."""
        statics = statics_of(self.loading, self.span)
        edge = min(statics.edge_of(self.hinge_length or self.section.h), statics.ramp)
        return (0.0, self.span - edge) if statics.cantilever else (edge, self.span - edge)
