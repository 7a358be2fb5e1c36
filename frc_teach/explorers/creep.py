"""A section under sustained load, along the time of its wait."""

import inspect
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

from .._support.checks import finite
from .._support.report import KN, KNM, PER_M, brief, figures
from ..fibre import samples
from ..fibre.creep import YEAR, CreepState
from ..fibre.model_code import ModelCodeConcrete
from ..fibre.section import FibreSection
from ..fibre.sustained import SustainedLoad, sustained_load
from ..mechanics.materials import BarMaterial
from ..mechanics.section import bar_name
from ..pictures.arranging import Rows
from ..pictures.panels.creep import CreepStrainPanel, CreepStressPanel, OverloadPanel, TimePanel
from ..pictures.words import differences, listed
from .base import Exhibit, Readout, Settings, View
from .fibre import checked_section
from .track import Quantity, Track

TIME = Quantity("days", "t", "Years", "Time under load t, in years", YEAR)
RIVALS = "Steel against FRP"

_BARS = {"Steel": samples.STEEL, "Carbon FRP": samples.CARBON, "Glass FRP": samples.GLASS}
_DEFAULTS = {
    name: each.default for name, each in list(inspect.signature(sustained_load).parameters.items())[1:]
}
# The end of each stage of the slider, in days.
_PERIODS = {1: "first day", 30: "first month", YEAR: "first year", 10 * YEAR: "ten years"}


def _with_bars(section: FibreSection, material: BarMaterial) -> FibreSection:
    return replace(section, bars=[replace(layer, material=material) for layer in section.bars])


class CreepExhibit(Exhibit):
    """`options` go to `sustained_load`."""

    EDITS = ("area", "f_cm")
    PRESETS: ClassVar = {
        **{
            f"{name} bars": _DEFAULTS | {"section": _with_bars(samples.CREEPING, bars)}
            for name, bars in _BARS.items()
        },
        "T-beam, glass FRP": _DEFAULTS | {"section": samples.CREEPING_TEE},
        "Column, centric": _DEFAULTS | {"section": samples.CREEPING_COLUMN, "eccentricity": 0},
        "Column, eccentric": _DEFAULTS | {"section": samples.CREEPING_COLUMN, "eccentricity": 150},
    }
    PANES = (RIVALS,)
    DRAWN_PANE = RIVALS
    KEEPS: ClassVar = {FibreSection: "section"}

    track: Track

    def __init__(self, section: FibreSection, **options: Any) -> None:
        self.section, self._options = checked_section(section), _DEFAULTS | options
        super().__init__(section=section, **self._options)
        self.result = sustained_load(section, **self._options)
        self._loaded, end = self.result.at(0), float(self.result.days[-1])
        periods = {days: name for days, name in _PERIODS.items() if days < end}
        names = *periods.values(), f"to {brief(end / YEAR, 3)} years", "then overload"
        self.track = Track(TIME, (0.0, *periods, end), names)

    def at(self, place: float) -> CreepState:
        return self.result.at(place)

    @cached_property
    def _rivals(self) -> dict[str, SustainedLoad]:
        return {
            name: sustained_load(_with_bars(self.section, bars), **self._options)
            for name, bars in _BARS.items()
        }

    def rows(self, view: View) -> Rows:
        aged = self.result
        wait = TimePanel(aged, [(self._label_of(other), other.result) for other in view.kept])
        if view.pane == RIVALS:
            return [[*(OverloadPanel(name, run) for name, run in self._rivals.items()), wait]]
        return [[(CreepStrainPanel(aged), CreepStressPanel(aged)), wait, OverloadPanel("Overload", aged)]]

    def _label_of(self, kept: Any) -> str:
        options = [(name, value) for name, value in kept.setup.items() if name in _DEFAULTS]
        found = [_option_words(name, value) for name, value in options if value != self.setup[name]]
        in_section = differences(kept.section, self.section)
        return kept.preset if len(in_section) > 1 and kept.preset else listed(found + in_section)

    def readout(self, now: CreepState) -> Readout:
        aged, then = self.result, _readings(self._loaded)
        numbers = [f"{name} {value} ({then[name][0]}) {unit}" for name, (value, unit) in _readings(now).items()]
        load = f"{brief(-aged.axial / KN, 3)} kN" if aged.axial else f"{brief(aged.moment / KNM, 3)} kN·m"
        day = f"Day {brief(now.days, 3)}" if now.days < YEAR else f"Year {brief(now.days / YEAR, 3)}"
        bent, at_first = (figures(each.curvature / PER_M, 3) for each in (now, self._loaded))
        sentence = f"Under a steady {load}, φ is {bent} ({at_first}) 1/m. Brackets: on the day of loading."
        return Readout(
            f"{day}.", " ".join([sentence, *aged.notes]), numbers, spoken=f"{day}, curvature {bent} 1/m"
        )

    def controls(self) -> Settings:
        values = {"area": self.section.bars[0].area, **self._options}
        if isinstance(self.section.concrete, ModelCodeConcrete):
            values["f_cm"] = self.section.concrete.f_cm
        return values

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        section = checked_section(setup["section"])
        if "f_cm" in edits and isinstance(section.concrete, ModelCodeConcrete):
            section = replace(section, concrete=replace(section.concrete, f_cm=edits["f_cm"]))
        if "area" in edits and section.bars:
            first, area = section.bars[0].area, finite("area", edits["area"])
            section = replace(
                section, bars=[replace(layer, area=layer.area / first * area) for layer in section.bars]
            )
        return setup | {"section": section}


def _option_words(name: str, value: Any) -> str:
    if name == "strength_growth":
        return "strength grows" if value else "strength stays"
    if value is None:
        return "pure bending" if name == "eccentricity" else f"usual {name.replace('_', ' ')}"
    if name == "moment":
        return f"M = {brief(value / KNM)} kN·m"
    wordings = {"humidity": "humidity {} %", "age": "loaded at {} days", "eccentricity": "e = {} mm"}
    return wordings.get(name, f"{name.replace('_', ' ')} {{}}").format(value)


def _readings(state: CreepState) -> dict[str, tuple[str, str]]:
    axis = state.neutral_axis_depth
    return {
        "top": (figures(state.top_stress, 3), "MPa"),
        bar_name(state.section.bars[0]): (figures(state.bar_stresses[0], 3), "MPa"),
        "axis depth": (figures(axis, 3) if 0 < axis < state.section.h else "–", "mm"),
        "compressed": (figures(state.compression_depth, 3), "mm"),
    }
