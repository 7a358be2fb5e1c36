"""A beam to be checked: its section, its span, its loads and its strengths."""

from dataclasses import dataclass

from .._support.checks import IN_METRES, IN_PASCALS, Range
from ..mechanics.beams.beam import MAX_SPAN, WEIGHT_UNIT
from ..mechanics.sections.cracks import WIDTH
from ..mechanics.sections.section import Section
from .bending import CYLINDER_STRENGTH
from .material import CHARACTERISTIC_SHARE, mean_compressive_strength
from .shear import tension_layers

MOST_LOAD = 2_000  # N/mm

_LOAD = Range(0, MOST_LOAD, "N/mm", too_high=WEIGHT_UNIT)
_LOAD_FACTOR = Range(1, 3, too_low="Give the number that multiplies the load.")


@dataclass(frozen=True)
class DesignedBeam:
    """The arguments of `check_beam`, checked."""

    section: Section
    span: float
    permanent: float
    variable: float
    f_ck: float
    f_R1k: float
    f_R3k: float
    f_Lk: float | None = None
    width: float = 0.3
    gamma_G: float = 1.35
    gamma_Q: float = 1.5

    def __post_init__(self) -> None:
        tension_layers(self.section)
        too_short = f"So short a member is a wall, whose sections do not stay plane. {IN_METRES}"
        self._check(span=Range(2 * self.section.h, MAX_SPAN, "mm", too_low=too_short), f_ck=CYLINDER_STRENGTH)
        self._check(permanent=_LOAD, variable=_LOAD, gamma_G=_LOAD_FACTOR, gamma_Q=_LOAD_FACTOR, width=WIDTH)
        # No fibre carries more than a third of the compressive strength, and the service law refuses that.
        most = int(CHARACTERISTIC_SHARE * mean_compressive_strength(self.f_ck) / 3 / 0.45)
        strength = Range(0, most, "MPa", too_high=f"Is it a load in kN? {IN_PASCALS}")
        self._check(f_R1k=strength, f_R3k=strength)
        if self.f_Lk is not None:
            self._check(f_Lk=Range(0.5, 30, "MPa", too_high=IN_PASCALS))

    def _check(self, **ranges: Range) -> None:
        for name, allowed in ranges.items():
            object.__setattr__(self, name, allowed.check(name, getattr(self, name)))

    @property
    def has_fibres(self) -> bool:
        return bool(self.f_R1k or self.f_R3k)
