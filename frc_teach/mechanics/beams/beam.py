"""A statically determinate beam: a section, a span and a loading. Lengths are in mm."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from ..._support.checks import IN_METRES, Range, check_fields, finite, instance, wrong_kind
from ..sections.section import Section
from .loadings import Cantilever, FourPoint, Loading, ThreePoint

MAX_SPAN = 500_000
MAX_ZONES = 200
WEIGHT_UNIT = "Is it in N/m, or the total? Give it in N/mm, which is kN/m."

Zone = tuple[float, float, Section]


@dataclass(frozen=True)
class Beam:
    """A beam, with x (mm) measured from its left support, or from a cantilever's fixed end.

    section       an ft.Section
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
        h = instance("Beam: section", self.section, Section).h
        too_short = f"A beam cannot be shorter than it is deep. {IN_METRES}"
        check_fields(self, span=Range(h, MAX_SPAN, "mm", too_low=too_short))
        if not isinstance(self.loading, Loading) or type(self.loading) is Loading:
            wanted = "ft.ThreePoint(), ft.FourPoint(a=...), ft.Uniform() or ft.Cantilever(), with the brackets"
            raise wrong_kind("Beam: loading", self.loading, wanted)
        if isinstance(self.loading, FourPoint):
            past_middle = "That is beyond mid-span: a runs from each support to the nearer load."
            allowed = Range(self.span / 500, self.span / 2, "mm", too_low=IN_METRES, too_high=past_middle)
            allowed.check("Beam: the loading's a", self.loading.a)
        if self.hinge_length is not None:
            too_long = "The hinge must fit in the span."
            check_fields(self, hinge_length=Range(h / 100, self.span, "mm", IN_METRES, too_long))
        check_fields(self, weight=Range(0, 100_000, "N/mm", too_high=WEIGHT_UNIT))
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
        return start, end, instance(f"{name} section", zone[2], Section)

    @property
    def critical_zone(self) -> tuple[float, float]:
        """The x between which the beam softens: the hinge, or the length between the loads if that is more."""
        length = self.hinge_length or self.section.h
        if isinstance(self.loading, Cantilever):
            return 0.0, float(length)
        if isinstance(self.loading, FourPoint):
            length = max(length, self.span - 2 * self.loading.a)
        return (self.span - length) / 2, (self.span + length) / 2
