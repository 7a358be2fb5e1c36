"""A prestressed beam, beside the same beam without prestress."""

from dataclasses import replace
from typing import ClassVar

from .._support.checks import instance
from .._support.report import KN, KNM, PER_M, brief, figures
from ..mechanics.section import Section, bar_name
from ..mechanics.state import FAILURES
from ..mechanics.studies.prestress import LEVELS, SLENDERNESS, Behaviour, behaviour, study, with_prestress
from ..pictures.arranging import Rows
from ..pictures.panel import Axes
from ..pictures.panels.families import FamilyPanel
from ..pictures.panels.modes import LimitsPanel
from ..pictures.panels.response import MomentCurvaturePanel, Plotted, ResponsePanel, curve_trace
from ..pictures.panels.stages import Stages
from ..pictures.spans import span_of
from ..pictures.words import differences, listed
from .base import Exhibit, Readout, Settings, View
from .section_edits import edited_concrete

STUDY = "Three levels by four α"


class PrestressExhibit(Exhibit):
    EDITS = ("steel", "FRP", "alpha")
    PANES = (STUDY,)
    DRAWN_PANE = STUDY
    KEEPS: ClassVar = {Section: "section"}

    def __init__(self, section: Section) -> None:
        super().__init__(section=section)
        self._low = [layer for layer in instance("section", section, Section).bars if layer.y < section.h / 2]
        if not self._low:
            raise ValueError("section must have bars below mid-depth, or there is nothing to prestress.")
        self.section, self.own, self._slack = (
            section,
            behaviour(section),
            behaviour(with_prestress(section, 0, 0)),
        )

    def rows(self, view: View) -> Rows:
        if view.pane == STUDY:
            return [self._levels()]
        curve = self.own.marks.curve
        others = [("no prestress", self._slack)] if self._slack.marks.curve.section != self.section else []
        others += [(listed(differences(other.section, self.section)), other.own) for other in view.kept]
        own, *traces = (
            Plotted(label, each.response.deflection, each.response.load / KN)
            for label, each in [("", self.own), *others]
        )
        beam = ResponsePanel(Stages(curve), self.own.response.beta, own, traces)
        span = brief(SLENDERNESS * self.section.h / 1000)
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
        sentences = [f"In the end {FAILURES[marks.curve.failure_mode]}.", *marks.curve.notes]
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

    def controls(self) -> Settings:
        return {bar_name(layer): layer.prestress for layer in self._low} | {
            "alpha": self.section.concrete.alpha
        }

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        if not edits:
            return setup
        section = with_prestress(
            instance("section", setup["section"], Section), edits.get("steel"), edits.get("FRP")
        )
        return {"section": replace(section, concrete=edited_concrete(section.concrete, edits))}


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
