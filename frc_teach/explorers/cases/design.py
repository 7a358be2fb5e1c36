"""A designed beam and its checks, along its variable load."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from ..._support.report import KN, KNM, brief, figures
from ...codes.allowed_loads import allowed_loads
from ...codes.beam import BeamCheck, checked, remarks, verdict
from ...codes.designed_beam import MOST_LOAD, DesignedBeam
from ...codes.shear import centroid, tension_layers
from ...codes.sheet import WARNING, steps_html
from ...codes.steps import Check
from ...mechanics.materials.linear import Steel
from ...mechanics.materials.plain import plain_concrete
from ...mechanics.sections.bars import Bars
from ...mechanics.sections.section import Section
from ...pictures.arranging import Rows
from ...pictures.panel import Panel
from ...pictures.panels.checks import CHECK_COLOURS, LoadedBeamPanel, UsagePanel
from ...pictures.panels.design_charts import ShearTestsPanel, SpanChartPanel
from ...pictures.spans import ROUND, round_up
from ...pictures.words import differences, listed
from ..case import MOST_KEPT, AnyCase, Case, Readout, View
from ..controls import WORKING, Button, Control, Dial, Grid, Layout, Pane, Row, caption
from ..dial import Scale
from ..track import Quantity, Track

LOAD = Quantity("variable", "p_Q", "kN/m", "Variable load p_Q, in kN/m")
FLOOR_BEAM = Section(250, 500, plain_concrete(43), [Bars(Steel(200_000, 500, 0.045), 1257, 50, 20)])
_SPAN_CHART, _SHEAR_TESTS = "Span chart", "Shear tests"
# For the label of a kept beam: the words for each input, and one unit of them in the model's terms.
_WORDS = {
    "f_R1k": ("f_R1k = {} MPa", 1),
    "f_R3k": ("f_R3k = {} MPa", 1),
    "span": ("L = {} m", 1000),
    "permanent": ("p_G = {} kN/m", 1),
    "f_ck": ("f_ck = {} MPa", 1),
    "f_Lk": ("f_Lk = {} MPa", 1),
    "width": ("w_lim = {} mm", 1),
}


def _bar_dial(name: str, scale: Scale) -> Dial[DesignCase]:
    """For the lowest layer. Bars with no diameter have no dial for it."""

    def path(case: DesignCase) -> str | None:
        lowest = min(tension_layers(case.section), key=lambda layer: layer.y)
        return f"section.bars[{case.section.bars.index(lowest)}].{name}" if getattr(lowest, name) else None

    return Dial(name, scale, path=path)


_FIRST: list[Dial[DesignCase]] = [
    Dial("span", Scale("Span L", 3, 16, 0.25, "m", "Between the supports", 1000)),
    _bar_dial("area", Scale("Bars A_s", 50, 3000, 25, "mm²", "Area of the lowest layer")),
    Dial("f_R1k", Scale("f_R1k", 0, 8, 0.1, "MPa", "Characteristic residual strength at a narrow crack")),
    Dial("f_R3k", Scale("f_R3k", 0, 8, 0.1, "MPa", "Characteristic residual strength at a wide crack")),
]
_SECTION: list[Dial[DesignCase]] = [
    Dial("b", Scale("Width b", 150, 1000, 10, "mm", "Width of the section"), path="section.b"),
    Dial("h", Scale("Depth h", 150, 1500, 10, "mm", "Overall depth of the section"), path="section.h"),
    _bar_dial("y", Scale("Bars' height y", 25, 150, 5, "mm", "Of their centre, above the bottom face")),
    _bar_dial("diameter", Scale("Diameter", 6, 40, 1, "mm", "Of one bar; only the crack width uses it")),
    Dial("permanent", Scale("Permanent load", 0, 60, 0.5, "kN/m", "It includes the beam's own weight")),
    Dial("f_ck", Scale("Concrete f_ck", 20, 90, 5, "MPa", "Characteristic compressive strength")),
    Dial(
        "f_Lk",
        Scale("f_Lk", 2, 10, 0.1, "MPa", "Characteristic limit of proportionality of the prisms"),
        applies=lambda case: case.f_Lk,
    ),
    Dial("width", Scale("Crack limit", 0.1, 0.4, 0.05, "mm", "The widest crack that is allowed")),
]


@dataclass(eq=False)
class DesignCase(Case[BeamCheck]):
    """The inputs are the arguments of `check_beam`, but for the variable load, which is on the slider.

    The slider reaches `least_reach` (N/mm) at least, so that weakening the beam does not take its load off.
    """

    KEEPS: ClassVar = {Section: "section"}
    INTERNAL = ("least_reach",)

    section: Section
    span: float
    permanent: float
    f_ck: float
    f_R1k: float
    f_R3k: float
    f_Lk: float | None
    width: float
    least_reach: float
    track: Track = field(init=False, repr=False)

    @classmethod
    def of(cls, beam: DesignedBeam) -> Self:
        others = {name: getattr(beam, name) for name in _WORDS}
        return cls(beam.section, **others, least_reach=max(3 * beam.variable, 1))

    @classmethod
    def layout(cls) -> Layout[DesignCase]:
        chart = "Below a curve, its check holds. So the lowest curve sets the load. The dot is this beam."
        tests = "Each mark is one of 43 tested beams with steel fibres, bars and no stirrups."
        panes: list[Pane[DesignCase]] = [
            Pane("More dials", [Grid(_SECTION)]),
            Pane(_SPAN_CHART, [Row([caption("about_chart", chart)])], draws=True),
            Pane(_SHEAR_TESTS, [Row([caption("about_tests", tests)])], draws=True),
            WORKING,
        ]
        return Layout([Grid(_FIRST)], panes, cls.tools())

    @classmethod
    def tools(cls) -> list[Control[AnyCase]]:
        """There is no curve to keep."""
        tip = f"Mark this beam's results for comparison (the last {MOST_KEPT} stay)"
        keep: Button[AnyCase] = Button("keep", "Keep this beam", tip)
        return [keep if tool.name == "keep" else tool for tool in super().tools()]

    def solve(self) -> None:
        others = {name: getattr(self, name) for name in _WORDS}
        self.beam = DesignedBeam(self.section, variable=0, **others)
        self._unloaded = checked(self.beam)
        loads = {name: load for name, load in allowed_loads(self._unloaded).items() if not math.isnan(load)}
        first = min(loads, key=loads.__getitem__)
        reach = min(round_up(max(self.least_reach, 1.25 * loads[first]), ROUND), MOST_LOAD)
        end = f"{brief(reach)} kN/m"
        if 0 < loads[first] < reach:
            carried = f"up to {brief(_rounded_down(loads[first]))} kN/m"
            self.track = Track(LOAD, (0.0, loads[first], reach), (carried, f"{first} fails", end))
        else:
            self.track = Track(LOAD, (0.0, reach), (f"{first} fails" if loads[first] <= 0 else "carried", end))

    def at(self, value: float) -> BeamCheck:
        return checked(replace(self.beam, variable=value))

    def out_of_range_note(self, typed: float, shown: float) -> str:
        reach = brief(self.track.bounds[-1])
        return "" if typed == shown else f"For this beam the slider runs from 0 to {reach} kN/m."

    def rows(self, view: View[Self]) -> Rows:
        reach = self.track.bounds[-1]
        beside: Panel = LoadedBeamPanel(self.beam, reach)
        if view.pane == _SPAN_CHART:
            beside = SpanChartPanel(self._unloaded, reach)
        elif view.pane == _SHEAR_TESTS:
            beside = ShearTestsPanel(self.section.h - centroid(tension_layers(self.section)))
        kept = [(listed(list(self._differences(other))), other.beam) for other in view.kept]
        return [[beside, UsagePanel(kept)]]

    def _differences(self, kept: Self) -> Iterator[str]:
        yield from differences(replace(kept.section, concrete=self.section.concrete), self.section)
        for name, (words, unit) in _WORDS.items():
            if (value := getattr(kept, name)) not in (getattr(self, name), None):
                yield words.format(brief(value / unit))

    def readout(self, now: BeamCheck) -> Readout:
        lead, sentence = verdict(now)
        numbers = [
            _demand_of(check)
            for check in now.checks
            if check.name in CHECK_COLOURS and math.isfinite(check.demand)
        ]
        # A condition's reason is plain from its dials, but not why a width is missing or a rule is doubtful.
        notes = [note for check in now.checks if check.name in CHECK_COLOURS for note in remarks(check)]
        return Readout(
            lead, sentence, numbers, " ".join(dict.fromkeys([*notes, *now.notes])), spoken=f"{lead} {sentence}"
        )

    def working(self, now: BeamCheck) -> str:
        steps = steps_html(now.steps, now.checks, "b")
        return f'<div class="frc-working"><div>{steps}<p>{WARNING}</p></div></div>'


def _demand_of(check: Check) -> str:
    """Such as "V_Ed = 123 of 127 kN"."""
    unit = {"kN": KN, "kN·m": KNM}.get(check.unit, 1)
    demand, resistance = figures(check.demand / unit, 3), brief(check.resistance / unit, 3)
    return f"{check.symbols[0]} = {demand} of {resistance} {check.unit}"


def _rounded_down(load: float) -> float:
    """To three figures, so that the load which is named is carried."""
    unit = 10 ** (math.floor(math.log10(load)) - 2)
    return math.floor(load / unit) * unit
