"""The reader's own beam: what it holds, how any explorer takes it, and how any section becomes it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import NamedTuple, cast

from .._support.checks import IN_METRES, Range, check_fields, instance
from .._support.refusal import Given, Limit, Refusal
from ..codes.actions import midspan_moment
from ..codes.material import CHARACTERISTIC_SHARE, mean_compressive_strength, mean_residual_strength
from ..mechanics.materials.creep import HUMIDITY, YEAR
from ..mechanics.materials.linear import FRC
from ..mechanics.materials.plain import COMPRESSIVE_STRENGTH, STRENGTH_MARGIN
from ..mechanics.materials.residuals import RESIDUAL_STRENGTH, concrete_of, strengths_of
from ..mechanics.sections.cracks import WIDTH
from ..mechanics.sections.curve import closed_form_curve
from ..mechanics.sections.section import Section, checked_section, when_new
from .case import AnyCase, settings_of
from .controls import Menu
from .dial import Scale
from .refusals import DialSetting, in_words_of_dials
from .state import ExplorerState

STRENGTHS = ("f_ck", "f_R1k", "f_R3k")
_LOAD = Range(0, 2_000, "N/mm", too_high="Is it in N/m?")
# What a lesson may have set for its own beam, and would be untrue of another.
_UNSET = {"measured": None, "hinge_length": None, "notional_size": None, "eccentricity": None}
# For a refusal: an input's name and unit on the screen, and that unit in the model's terms.
_ENTERED_AS = {
    "span": ("span", "m", 1000),
    "permanent": ("permanent load", "kN/m", 1),
    "load": ("lasting load", "kN/m", 1),
    "prestress": ("prestress", "%", 0.01),
}


@dataclass(frozen=True)
class DesignValues:
    """What a beam has besides its section, by the names and in the units of `check_beam`."""

    span: float = 7000
    permanent: float = 15
    variable: float = 10
    f_ck: float = 35
    f_R1k: float = 3.2
    f_R3k: float = 3
    f_Lk: float | None = None
    width: float = 0.3
    psi_2: float = 0.3
    years: float = 50
    humidity: float = 60

    def __post_init__(self) -> None:
        low, high = COMPRESSIVE_STRENGTH.low - STRENGTH_MARGIN, COMPRESSIVE_STRENGTH.high - STRENGTH_MARGIN
        check_fields(self, f_ck=Range(low, high, "MPa"), f_R1k=RESIDUAL_STRENGTH, f_R3k=RESIDUAL_STRENGTH)
        check_fields(self, span=Range(100, 100_000, "mm", too_low=IN_METRES), permanent=_LOAD, variable=_LOAD)
        check_fields(self, width=WIDTH, psi_2=Range(0, 1), years=Range(0, 200, "years"), humidity=HUMIDITY)
        if self.f_Lk is not None:
            check_fields(self, f_Lk=RESIDUAL_STRENGTH)

    @property
    def strengths(self) -> list[float]:
        """f_ck, f_R1k and f_R3k."""
        return [getattr(self, name) for name in STRENGTHS]

    @property
    def mean_strengths(self) -> tuple[float, float, float]:
        """f_c, f_R1 and f_R3."""
        f_R1, f_R3 = mean_residual_strength(self.f_R1k), mean_residual_strength(self.f_R3k)
        return mean_compressive_strength(self.f_ck), f_R1, f_R3

    @property
    def concrete(self) -> FRC:
        return concrete_of(*self.mean_strengths)

    def moment(self, share: float = 1) -> float:
        """At mid-span, under the permanent load and that `share` of the variable one, N·mm."""
        return midspan_moment(self.permanent + share * self.variable, self.span)


class OwnBeam(NamedTuple):
    """The section has mean values, and `values` has the characteristic ones."""

    section: Section
    values: DesignValues


def estimated_strengths(section: Section, residuals: tuple[float, ...] = ()) -> list[float]:
    """f_ck, f_R1k and f_R3k, from the mean values in the section's own law."""
    f_c, *means = strengths_of(checked_section("section", section).concrete, residuals)
    return [round(each, 2) for each in (f_c - STRENGTH_MARGIN, *(CHARACTERISTIC_SHARE * f_R for f_R in means))]


def beam_from(inputs: Mapping[str, object], former: OwnBeam | None = None) -> OwnBeam:
    """The beam in a case's `inputs`. What they do not say stays as in the `former` one."""
    section = inputs.get("section")
    if not isinstance(section, Section):
        raise ValueError("This section is made of cells, and your beam must have a stepped shape.")
    section = when_new(section)  # the years are one of the things that the beam goes through
    if "values" in inputs:
        return OwnBeam(section, instance("values", inputs["values"], DesignValues))
    given = {each.name: cast(float, inputs[each.name]) for each in fields(DesignValues) if each.name in inputs}
    if not given.get("span"):  # the explorer chose one for itself
        given.pop("span", None)
    values = former.values if former else DesignValues()
    if not (former and former.section.concrete == section.concrete):
        estimates = estimated_strengths(section, cast(tuple[float, ...], inputs.get("residuals", ())))
        rounded = dict(zip(STRENGTHS, estimates, strict=True))
        values = replace(values, **{"f_Lk": None} | rounded | given)  # type: ignore[arg-type]  # only f_Lk is None
    values = replace(values, **given)
    has_strengths = given.keys() & STRENGTHS
    return OwnBeam(replace(section, concrete=values.concrete) if has_strengths else section, values)


def takes_a_beam(case: AnyCase) -> bool:
    return "section" in case.inputs


def with_beam(state: ExplorerState, beam: OwnBeam) -> ExplorerState:
    """Each input that has the name of a part of `beam` takes it, so an explorer needs no code for this.

    The load is uniform and includes the own weight. β goes to the service load, or to the peak if that is less.
    """
    case, settings, (section, values) = state.case, settings_of(state.case), beam
    if "concrete" in settings:  # it shows a material, with no bars
        return state.with_settings({"concrete": section.concrete})
    parts = _UNSET | asdict(values) | beam._asdict()
    parts |= {"weight": 0, "axial": 0, "moment": values.moment(values.psi_2)}
    parts |= {"load": values.permanent + values.psi_2 * values.variable, "days": values.years * YEAR}
    parts["residuals"] = values.mean_strengths[1:]
    if isinstance(menu := settings.get("loading"), Menu) and isinstance(menu.options, Mapping):
        parts["loading"] = menu.options["Uniform"]
    if state.slider_name == "beta":
        peak = closed_form_curve(section).peak
        parts["beta"] = (section.at(moment=values.moment()) if values.moment() < peak.moment else peak).beta
    names = {*case.inputs, state.slider_name}
    return state.with_settings({name: part for name, part in parts.items() if name in names})


def refusal_words(error: ValueError) -> str:
    """In the units in which the beam was entered, and without the words for Python."""
    parts, dials = error.parts if isinstance(error, Refusal) else (), []
    of_limit = next((part.unit for part in parts if isinstance(part, Limit) and part.unit), "")
    for given in parts:
        if isinstance(given, Given):
            label, unit, factor = _ENTERED_AS.get(given.field, (given.field, given.unit or of_limit, 1))
            dials.append(
                DialSetting(Scale(label, 0, 0, None, unit, "", factor), given.field, given.value, True)
            )
    return in_words_of_dials(error, dials)
