"""A designed beam and its checks, along its variable load."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import ClassVar, Self

from ..._support.checks import count
from ..._support.report import KN, KNM, brief, figures
from ...codes.allowed_loads import allowed_loads
from ...codes.beam_check import BeamCheck, checked, conditions, sheet_of, verdict
from ...codes.designed_beam import MOST_LOAD, DesignedBeam
from ...codes.shear import tension_layers
from ...codes.sheet import WARNING, steps_html
from ...codes.steps import Check, title
from ...codes.strength import shear_of
from ...mechanics.materials.linear import Steel
from ...mechanics.materials.plain import plain_concrete
from ...mechanics.sections.bars import Bars
from ...mechanics.sections.section import Section, checked_section
from ...pictures.arranging import Rows
from ...pictures.panel import Panel
from ...pictures.panels.checks import CHECK_COLOURS, LoadedBeamPanel, UsagePanel, by_name
from ...pictures.panels.design_charts import ShearTestsPanel, SpanChartPanel
from ...pictures.spans import ROUND, round_up
from ...pictures.words import differences, listed
from ..case import MOST_KEPT, AnyCase, Case, Readout, View
from ..controls import WORKING, Button, Control, Dial, Grid, Layout, Pane, Row, Settings, caption
from ..dial import Scale
from ..track import Quantity, Track
from .section_controls import SIZE_AND_BAR_PANES

LOAD = Quantity("variable", "p_Q", "Load (kN/m)", "Variable load p_Q, in kN/m")
FLOOR_BEAM = Section(250, 500, plain_concrete(43), [Bars(Steel(200_000, 500, 0.045), 1257, 50, 20)])
_TABLES = 0.001  # the share by which an allowed load may be out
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
    "psi_2": ("ψ_2 = {}", 1),
    "years": ("{} years", 1),
    "humidity": ("{} % humidity", 1),
}


def _lowest(section: Section) -> int:
    """The place of the lowest layer among the bars."""
    return section.bars.index(min(tension_layers(section), key=lambda layer: layer.y))


_FIRST: list[Dial[DesignCase]] = [
    Dial("span", Scale("Span L", 3, 16, 0.25, "m", "Between the supports", 1000)),
    Dial(
        "lowest_area",
        Scale("Lowest bars", 50, 3000, 25, "mm²", "Area of the lowest layer"),
        path=lambda case: f"section.bars[{_lowest(case.section)}].area",
    ),
    Dial("f_R1k", Scale("f_R1k", 0, 8, 0.1, "MPa", "Characteristic residual strength at a narrow crack")),
    Dial("f_R3k", Scale("f_R3k", 0, 8, 0.1, "MPa", "Characteristic residual strength at a wide crack")),
]
_MORE: list[Dial[DesignCase]] = [
    Dial("permanent", Scale("Permanent load", 0, 60, 0.5, "kN/m", "It includes the beam's own weight")),
    Dial("f_ck", Scale("Concrete f_ck", 20, 90, 5, "MPa", "Characteristic compressive strength")),
    Dial("f_Lk", Scale("f_Lk", 2, 10, 0.1, "MPa", "Characteristic limit of proportionality; blank if assumed")),
    Dial("width", Scale("Crack limit", 0.1, 0.4, 0.05, "mm", "The widest crack that is allowed")),
    Dial("psi_2", Scale("Lasting share ψ_2", 0, 1, 0.1, "", "The share of the variable load that lasts")),
    Dial("years", Scale("Years", 0, 100, 1, "", "How long the lasting load acts")),
    Dial("humidity", Scale("Humidity", 40, 95, 5, "%", "Of the air. Dry air means more creep and shrinkage")),
]


@dataclass(eq=False)
class DesignCase(Case[BeamCheck]):
    """The inputs are the arguments of `check_beam`, but for the variable load, which is on the slider.

    The slider reaches `least_reach` (N/mm) at least, and grows to keep the load that is on the beam.
    `layer` is the layer of bars that the dials stand for, counted from 1.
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
    psi_2: float = DesignedBeam.psi_2
    years: float = DesignedBeam.years
    humidity: float = DesignedBeam.humidity
    layer: int = 1
    track: Track = field(init=False, repr=False)

    @classmethod
    def of(cls, beam: DesignedBeam) -> Self:
        others = {name: getattr(beam, name) for name in _WORDS}
        return cls(
            beam.section, **others, least_reach=max(3 * beam.variable, 1), layer=_lowest(beam.section) + 1
        )

    def __post_init__(self) -> None:
        self.layer = count("layer", self.layer, 1, max(1, len(checked_section("section", self.section).bars)))

    def with_inputs(self, changes: Settings) -> Self:
        if isinstance(section := changes.get("section"), Section):  # it may have fewer layers than this one
            changes = {"layer": max(1, min(self.layer, len(section.bars))), **changes}
        return super().with_inputs(changes)

    @classmethod
    def layout(cls) -> Layout[DesignCase]:
        chart = "Below a curve, its check holds. So the lowest curve sets the load. The dot is this beam."
        tests = "Each mark is one of 43 tested beams with steel fibres, bars and no stirrups."
        panes: list[Pane[DesignCase]] = [
            Pane("More dials", [Grid(_MORE)]),
            *SIZE_AND_BAR_PANES,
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
        loads = allowed_loads(self.beam)
        first = min(loads, key=loads.__getitem__)
        reach = min(round_up(max(self.least_reach, 1.25 * loads[first]), ROUND), MOST_LOAD)
        checks, end = conditions(self.beam), f"{brief(reach)} kN/m"
        self._names = [*loads, *(check.name for check in checks)]
        if loads[first] <= 0 or not all(check.holds for check in checks):
            self.track = Track(LOAD, (0.0, reach), ("fails at any load", end))
        elif (limit := loads[first] * (1 + _TABLES)) < reach:
            carried = f"up to {brief(_rounded_down(loads[first] * (1 - _TABLES)))} kN/m"
            self.track = Track(LOAD, (0.0, limit, reach), (carried, f"{first} fails", end))
        else:
            self.track = Track(LOAD, (0.0, reach), ("carried", end))

    def at(self, value: float) -> BeamCheck:
        return checked(replace(self.beam, variable=value))

    def reaching(self, value: object) -> Self:
        """A load is never lowered for the user: that could turn a fail into a pass."""
        if isinstance(value, Real) and self.track.bounds[-1] < min(float(value), MOST_LOAD):
            return self.solved_with({"least_reach": min(float(value), MOST_LOAD)})
        return self

    def out_of_range_note(self, typed: float, shown: float) -> str:
        return "" if typed == shown else f"The load must be from 0 to {MOST_LOAD} kN/m."

    def rows(self, view: View[Self]) -> Rows:
        reach = self.track.bounds[-1]
        beside: Panel = LoadedBeamPanel(self.beam, reach)
        if view.pane == _SPAN_CHART:
            beside = SpanChartPanel(self.beam, reach)
        elif view.pane == _SHEAR_TESTS:
            beside = ShearTestsPanel(shear_of(self.section, self.f_ck, self.f_R1k, self.f_R3k).d)
        kept = [(listed(list(self._differences(other))), other.beam) for other in view.kept]
        return [[beside, UsagePanel(self._names, kept)]]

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
        # One line says when the worse result comes: of the sag, unless only the cracks are too wide.
        crack, sag = (by_name(now)[name] for name in ("crack width", "deflection"))
        shown = crack if sag.holds and not crack.holds else sag
        note = " ".join([f"{title(shown.name)}:", *shown.notes, *now.notes])
        return Readout(lead, sentence, numbers, note, spoken=f"{lead} {sentence}")

    def calculation_sheet(self, now: BeamCheck) -> str:
        return sheet_of(now)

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
