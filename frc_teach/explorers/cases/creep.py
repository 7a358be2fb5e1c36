"""A section under sustained load, along the time of its wait."""

from __future__ import annotations

import inspect
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Self

from ..._support.checks import finite
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...examples import cell_sections as samples
from ...mechanics.cells.creep import CreepState
from ...mechanics.cells.section import FibreSection
from ...mechanics.cells.sustained import SustainedLoad, sustained_load
from ...mechanics.materials.creep import YEAR, ModelCodeConcrete
from ...mechanics.materials.linear import BarMaterial
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.section import Section
from ...pictures.arranging import Rows
from ...pictures.panels.creep import CreepStrainPanel, CreepStressPanel, OverloadPanel, TimePanel
from ...pictures.words import differences, listed
from ..case import Case, Readout, View
from ..controls import (
    Dial,
    Grid,
    Layout,
    Pane,
    Row,
    Settings,
    Toggle,
    caption,
)
from ..dial import Scale
from ..track import Quantity, Track
from .fibre import cells_to_show

TIME = Quantity("days", "t", "Years", "Time under load t, in years", YEAR)
_RIVALS = "Steel against FRP"

_BARS = {"Steel": samples.STEEL, "Carbon FRP": samples.CARBON, "Glass FRP": samples.GLASS}
_DEFAULTS = {
    name: each.default for name, each in list(inspect.signature(sustained_load).parameters.items())[1:]
}
# The end of each stage of the slider, in days.
_PERIODS = {1: "first day", 30: "first month", YEAR: "first year", 10 * YEAR: "ten years"}


def time_track(end: float, last_name: str) -> Track:
    """A slider from the day of loading to the day `end`."""
    periods = {days: name for days, name in _PERIODS.items() if days < end}
    return Track(TIME, (0.0, *periods, end), (*periods.values(), f"to {brief(end / YEAR, 3)} years", last_name))


def date_of(days: float) -> str:
    return f"Day {brief(days, 3)}" if days < YEAR else f"Year {brief(days / YEAR, 3)}"


def _with_bars(section: FibreSection, material: BarMaterial) -> FibreSection:
    return replace(section, bars=[replace(layer, material=material) for layer in section.bars])


def _areas(case: CreepCase, area: object) -> Settings:
    """The other layers follow the first in proportion."""
    bars, wanted = case.section.bars, finite("area", area)
    return {f"section.bars[{i}].area": layer.area / bars[0].area * wanted for i, layer in enumerate(bars)}


HUMIDITY_DIAL: Dial[object] = Dial(
    "humidity", Scale("Humidity", 40, 99, 1, "%", "Relative humidity of the air")
)
_DIALS: list[Dial[CreepCase]] = [
    Dial(
        "area",
        Scale("Bar area", 400, 8000, 100, "mm²", "Area of the first layer; any others follow in proportion"),
        path=lambda case: "section.bars[0].area" if case.section.bars else None,
        write=_areas,
    ),
    Dial(
        "f_cm",
        Scale("Concrete f_cm", 20, 78, 1, "MPa", "Mean strength at 28 days"),
        path=lambda case: (
            "section.concrete.f_cm" if isinstance(case.section.concrete, ModelCodeConcrete) else None
        ),
    ),
    HUMIDITY_DIAL,
    Dial("age", Scale("Loaded at", 3, 1000, None, "days", "Age of the concrete when the load goes on")),
]


@dataclass(eq=False)
class CreepCase(Case[CreepState]):
    """The inputs are the arguments of `sustained_load`."""

    PRESETS: ClassVar = {
        **{
            f"{name} bars": _DEFAULTS | {"section": _with_bars(samples.CREEPING, bars)}
            for name, bars in _BARS.items()
        },
        "T-beam, glass FRP": _DEFAULTS | {"section": samples.CREEPING_TEE},
        "Column, centric": _DEFAULTS | {"section": samples.CREEPING_COLUMN, "eccentricity": 0},
        "Column, eccentric": _DEFAULTS | {"section": samples.CREEPING_COLUMN, "eccentricity": 150},
    }
    KEEPS: ClassVar = {FibreSection: "section", Section: "section"}

    section: FibreSection
    years: float = _DEFAULTS["years"]
    age: float = _DEFAULTS["age"]
    humidity: float = _DEFAULTS["humidity"]
    notional_size: float | None = _DEFAULTS["notional_size"]
    cement: str = _DEFAULTS["cement"]
    strength_growth: bool = _DEFAULTS["strength_growth"]
    eccentricity: float | None = _DEFAULTS["eccentricity"]
    steps: int = _DEFAULTS["steps"]
    moment: float | None = _DEFAULTS["moment"]
    track: Track = field(init=False, repr=False)

    @classmethod
    def layout(cls) -> Layout[CreepCase]:
        about = "The first three figures show the same section with three kinds of bar, of the same area."
        return Layout(
            [Grid(_DIALS)],
            [Pane(_RIVALS, [Row([caption("about_rivals", about)])], draws=True)],
            [Toggle("strength_growth", "Strength grows", "Strength and modulus grow with age"), *cls.tools()],
        )

    def __post_init__(self) -> None:
        self.section = cells_to_show(self.section, rows=100)
        self.options = {name: getattr(self, name) for name in _DEFAULTS}

    def solve(self) -> None:
        self.result = sustained_load(self.section, **self.options)
        self._loaded = self.result.at(0)
        self.track = time_track(float(self.result.days[-1]), "then overload")

    def at(self, value: float) -> CreepState:
        return self.result.at(value)

    @cached_property
    def _rivals(self) -> dict[str, SustainedLoad]:
        return {
            name: sustained_load(_with_bars(self.section, bars), **self.options) for name, bars in _BARS.items()
        }

    def rows(self, view: View[Self]) -> Rows:
        aged = self.result
        wait = TimePanel(aged, [(self._label_of(other), other.result) for other in view.kept])
        if view.pane == _RIVALS:
            return [[*(OverloadPanel(name, run) for name, run in self._rivals.items()), wait]]
        return [[(CreepStrainPanel(aged), CreepStressPanel(aged)), wait, OverloadPanel("Overload", aged)]]

    def _label_of(self, kept: Self) -> str:
        found = [
            _option_words(name, value) for name, value in kept.options.items() if value != self.options[name]
        ]
        in_section = differences(kept.section, self.section)
        return kept.preset_label() if len(in_section) > 1 and kept.preset else listed(found + in_section)

    def readout(self, now: CreepState) -> Readout:
        aged, then = self.result, _readings(self._loaded)
        numbers = [f"{name} {value} ({then[name][0]}) {unit}" for name, (value, unit) in _readings(now).items()]
        load = f"{brief(-aged.axial / KN, 3)} kN" if aged.axial else f"{brief(aged.moment / KNM, 3)} kN·m"
        day = date_of(now.days)
        bent, at_first = (figures(each.curvature / PER_M, 3) for each in (now, self._loaded))
        sentence = f"Under a steady {load}, φ is {bent} ({at_first}) 1/m. Brackets: on the day of loading."
        return Readout(
            f"{day}.", " ".join([sentence, *aged.notes]), numbers, spoken=f"{day}, curvature {bent} 1/m"
        )


def _option_words(name: str, value: float | str | None) -> str:
    if name == "strength_growth":
        return "strength grows" if value else "strength stays"
    if value is None:
        return "pure bending" if name == "eccentricity" else f"usual {name.replace('_', ' ')}"
    if name == "moment" and not isinstance(value, str):
        return f"M = {brief(value / KNM)} kN·m"
    wordings = {"humidity": "humidity {} %", "age": "loaded at {} days", "eccentricity": "e = {} mm"}
    return wordings.get(name, f"{name.replace('_', ' ')} {{}}").format(
        value if isinstance(value, str) else brief(value)
    )


def _readings(state: CreepState) -> dict[str, tuple[str, str]]:
    axis = state.neutral_axis_depth
    return {
        "top": (figures(state.top_stress, 3), "MPa"),
        # Rounded first, or the solver's noise would show one stress, such as 102.5, as two.
        **{
            bar_name(layer): (figures(round(state.bar_stresses[0], 6), 3), "MPa")
            for layer in state.section.bars[:1]
        },
        "axis depth": (figures(axis, 3) if 0 < axis < state.section.h else "–", "mm"),
        "compressed": (figures(state.compression_depth, 3), "mm"),
    }
