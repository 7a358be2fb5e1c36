"""A beam to be checked: its section, its span, its loads and its strengths."""

from dataclasses import dataclass

from .._support.checks import IN_METRES, IN_PASCALS, Range
from .._support.refusal import Given, Limit, Refusal
from .._support.report import brief
from ..mechanics.beams.beam import MAX_SPAN, WEIGHT_UNIT
from ..mechanics.materials.creep import HUMIDITY
from ..mechanics.materials.residuals import service_stress
from ..mechanics.sections.crack_formula import holding_layers
from ..mechanics.sections.cracks import WIDTH
from ..mechanics.sections.section import Section, shape_of, when_new
from .bending import CYLINDER_STRENGTH, design_bars
from .material import mean_compressive_strength, mean_residual_strength
from .shear import tension_layers

UNIT_WEIGHT = 24e-6  # N/mm³, of ordinary concrete
LEAST_COVER = 10  # mm
MOST_LOAD = 2_000  # N/mm
MOST_OVERHANG = 0.2  # of the span: Eurocode 2 counts no more of a flange, on each side of the web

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
    psi_2: float = 0.3
    years: float = 50
    humidity: float = 60

    def __post_init__(self) -> None:
        _check_bars(self.section)
        object.__setattr__(self, "section", when_new(self.section))  # the checks age it themselves
        too_short = f"So short a member is a wall, whose sections do not stay plane. {IN_METRES}"
        self._check(span=Range(2 * self.section.h, MAX_SPAN, "mm", too_low=too_short), f_ck=CYLINDER_STRENGTH)
        _check_flange(self.section, self.span)
        self._check(permanent=_LOAD, variable=_LOAD, gamma_G=_LOAD_FACTOR, gamma_Q=_LOAD_FACTOR, width=WIDTH)
        share = Range(0, 1, too_high="It is a share of the variable load, so 30 % is 0.3.")
        self._check(psi_2=share, years=Range(0, 200, "years", too_high="Is it in days?"), humidity=HUMIDITY)
        if self.permanent < (weight := own_weight(self.section)):
            given = Given("permanent", self.permanent, "N/mm")
            raise Refusal(given, " must include the beam's own weight, which is ", Limit(weight, "N/mm"), ".")
        # No fibre carries more than a third of the compressive strength, and the service law refuses that.
        most = int(mean_compressive_strength(self.f_ck) / 3 / service_stress(mean_residual_strength(1)))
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

    @property
    def duration(self) -> str:
        """Such as "50 years"."""
        return f"{brief(self.years)} year{'s' * (self.years != 1)}"


def own_weight(section: Section) -> float:
    """N/mm, rounded down to 0.01."""
    return int(100 * UNIT_WEIGHT * section.area + 1e-6) / 100


def _check_flange(section: Section, span: float) -> None:
    if section.b > (most := shape_of(section).least_width() + 2 * MOST_OVERHANG * span):
        raise Refusal(
            Given("section: b", section.b, "mm"),
            " is more flange than can work with the web over ",
            Given("span", span, "mm"),
            ". Give its effective width, which is at most ",
            Limit(most, "mm", figures=4),
            ".",
        )


def _check_bars(section: Section) -> None:
    """Refuse bars that a check could not be made with, or that the rules do not allow."""
    tension_layers(section)
    design_bars(section)
    for i, layer in enumerate(section.bars):
        name, radius = f"section: bars[{i}]", (layer.diameter or 0) / 2
        if not radius and i in holding_layers(section):
            raise ValueError(
                f"{name}.diameter is None, but the check of crack width needs it. Give the diameter of one bar "
                "in mm, as in ft.Bars(..., diameter=16)."
            )
        if min(layer.y, section.h - layer.y) - radius < LEAST_COVER:
            raise Refusal(Given(f"{name}.y", layer.y, "mm"), f" must leave the bars {LEAST_COVER} mm of cover.")
