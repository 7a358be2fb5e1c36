"""A prestressed beam, beside the same beam without prestress."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from ..._support.report import KN, KNM, PER_M, brief, figures
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.section import Section, checked_section
from ...mechanics.sections.state import ending
from ...mechanics.studies.prestress import LEVELS, Behaviour, behaviour, study, with_prestress
from ...pictures.arranging import Rows
from ...pictures.panel import Axes
from ...pictures.panels.families import FamilyPanel
from ...pictures.panels.modes import LimitsPanel
from ...pictures.panels.response import MomentCurvaturePanel, Plotted, ResponsePanel, curve_trace
from ...pictures.panels.stages import Stages
from ...pictures.spans import span_of
from ...pictures.words import differences, listed
from ..case import Case, Readout, View
from ..controls import (
    Dial,
    Grid,
    Layout,
    Pane,
    Row,
    caption,
)
from ..dial import Scale
from .section_controls import CONCRETE

_STUDY = "Three levels by four α"


def _prestress_dial(kind: str, scale: Scale) -> Dial[PrestressCase]:
    """For all the layers of that kind that lie below mid-depth."""

    def paths(case: PrestressCase) -> list[str]:
        low = (i for i, layer in enumerate(case.section.bars) if layer.y < case.section.h / 2)
        return [f"section.bars[{i}].prestress" for i in low if bar_name(case.section.bars[i]) == kind]

    return Dial(
        kind,
        scale,
        path=lambda case: next(reversed(paths(case)), None),
        write=lambda case, level: dict.fromkeys(paths(case), level),
    )


@dataclass(eq=False)
class PrestressCase(Case[None]):
    """A `span` of None is 12 times the depth."""

    KEEPS: ClassVar = {Section: "section"}

    section: Section
    span: float | None = None

    @classmethod
    def layout(cls) -> Layout[PrestressCase]:
        steel = Scale("Steel prestress", 0, 80, 1, "%", "Prestrain of the steel over its yield strain", 0.01)
        frp = Scale("FRP prestress", 0, 80, 1, "%", "Prestrain of the FRP over its rupture strain", 0.01)
        alpha: Dial[object] = Dial("alpha", replace(CONCRETE["alpha"], high=150), path="section.concrete.alpha")
        about = "The figures show this section with its own prestress and α replaced by those that they name."
        return Layout(
            [Grid([_prestress_dial("steel", steel), _prestress_dial("FRP", frp), alpha])],
            [Pane(_STUDY, [Row([caption("about_study", about)])], draws=True)],
            cls.tools(),
        )

    def __post_init__(self) -> None:
        if not any(layer.y < self.section.h / 2 for layer in checked_section("section", self.section).bars):
            raise ValueError("section must have bars below mid-depth, or there is nothing to prestress.")
        if self.section.creep is not None:
            raise ValueError(
                "section is aged, which is a model of service, but this study is of strength and ductility. "
                "Give the new one."
            )

    def solve(self) -> None:
        self.own = behaviour(self.section, self.span)
        self._slack = behaviour(with_prestress(self.section, 0, 0), self.span)

    def rows(self, view: View[Self]) -> Rows:
        if view.pane == _STUDY:
            return [self._levels()]
        curve = self.own.marks.curve
        others = [("no prestress", self._slack)] if self._slack.marks.curve.section != self.section else []
        others += [(listed(differences(other.section, self.section)), other.own) for other in view.kept]
        own, *traces = (
            Plotted(label, each.response.deflection, each.response.load / KN)
            for label, each in [("", self.own), *others]
        )
        beam = ResponsePanel(Stages(curve), self.own.response.beta, own, traces)
        span = brief(self.own.response.beam.span / 1000)
        beam.words = f"Load–deflection, span {span} m", "Deflection (mm)", "Total load (kN)"
        bending = MomentCurvaturePanel(Stages(curve), [(label, other.marks.curve) for label, other in others])
        return [[bending, beam, LimitsPanel(curve.failure)]]

    def _levels(self) -> list[FamilyPanel]:
        families = {
            level: [
                curve_trace(f"α = {brief(alpha)}", each.marks.curve)
                for alpha, each in study(self.section, level).items()
            ]
            for level in LEVELS
        }
        traces = [trace for family in families.values() for trace in family]
        x, y = span_of(*(t.x for t in traces), ticks=4), span_of(*(t.y for t in traces))
        return [
            FamilyPanel(
                Axes(f"Prestress {brief(100 * level)} %", x, y, *MomentCurvaturePanel.words[1:]),
                family,
                has_key=True,
            )
            for level, family in families.items()
        ]

    def readout(self, now: None) -> Readout:
        marks, camber, before = self.own.marks, -self.own.response.deflection[0], _measures(self._slack)
        sentences = [f"In the end {ending(self.section)}.", *marks.curve.notes]
        if marks.decompression:
            moment = figures(marks.decompression.moment / KNM, 3)
            sentences.insert(0, f"The bottom is in compression up to {moment} kN·m.")
        return Readout(
            f"Camber {figures(camber, 3)} mm." if camber else "No prestress, no camber.",
            " ".join([*sentences, "Brackets: without prestress."]),
            [
                f"{name} {value} ({before[name][0]}) {unit}".rstrip()
                for name, (value, unit) in _measures(self.own).items()
            ],
        )


def _measures(found: Behaviour) -> dict[str, tuple[str, str]]:
    marks, curve = found.marks, found.marks.curve
    values = {
        "cracks at": (marks.cracking.moment / KNM if marks.cracking else None, "kN·m"),
        "peak": (curve.peak.moment / KNM, "kN·m"),
        "crack to yield": (found.cracked_deflection, "mm"),
        "φ_u": (curve.failure.curvature / PER_M, "1/m"),
        "φ_u/φ_y": (marks.ductility, ""),
    }
    return {name: ("–" if value is None else figures(value, 3), unit) for name, (value, unit) in values.items()}
