"""A section along β: the base of every case of the closed form that has a slider, and the plainest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Self

from ... import examples
from ..._support.checks import count, finite
from ..._support.report import KNM, brief, figures
from ...mechanics.sections.curve import closed_form_curve
from ...mechanics.sections.section import Section, checked_section
from ...mechanics.sections.state import ending
from ...pictures.arranging import Group, Rows
from ...pictures.panels.depth import SectionPanel, StrainPanel, StressPanel
from ...pictures.panels.forces import ForcePanel
from ...pictures.panels.laws import BarLawPanel, FacePanel, NeutralAxisPanel
from ...pictures.panels.response import MomentCurvaturePanel
from ...pictures.panels.stages import Stages, Step
from ...pictures.words import differences, listed, numbers, sentence
from ...pictures.working.section import section_working
from ..case import Case, Readout, View
from ..controls import (
    WORKING,
    Layout,
    Pane,
    Row,
    Settings,
    caption,
)
from ..track import Quantity, Track
from .section_controls import SECTION_PANES, with_law_of_strengths

BETA = Quantity("beta", "β", "β =", "β: the strain at the bottom face, over the cracking strain")
_LAWS = "Material laws, neutral axis"

_SECTIONS = {
    "Steel and FRP": examples.hybrid,
    "No bars, softening": examples.plain_softening,
    "No bars, hardening": examples.plain_hardening,
    "Light steel and FRP": examples.hybrid_mu_033,
    "Prestressed, 25 %": examples.prestressed_25,
    "Prestressed, 50 %": examples.prestressed_50,
    "Over-reinforced": examples.over_reinforced,
    "Brittle steel": examples.steel_rupture,
    "With top bars": examples.top_bars,
    "T-beam": Section.tee(1000, 500, 250, 100, examples.hybrid.concrete, examples.hybrid.bars),
    "After 50 years": examples.hybrid.aged(),
    "Tested beam B1": examples.B1,
    "Tested beam B2": examples.B2,
}


@dataclass(eq=False)
class StagedCase(Case[Step]):
    """`layer` is the layer of bars that the dials stand for, counted from 1.

    `residuals` are the f_R1 and f_R3 that were last given, since the section keeps only one stress of theirs.
    """

    INTERNAL: ClassVar[Sequence[str]] = ("residuals",)
    PRESETS: ClassVar[Mapping[str, Settings]] = {name: {"section": each} for name, each in _SECTIONS.items()}

    section: Section
    layer: int = 1
    residuals: tuple[float, ...] = field(default=(), kw_only=True)
    track: Track = field(init=False, repr=False)

    def __post_init__(self) -> None:
        count("layer", self.layer, 1, max(1, len(checked_section("section", self.section).bars)))
        self.layer = int(self.layer)
        self.residuals = tuple(finite("residuals", each) for each in self.residuals)

    def with_inputs(self, changes: Settings) -> Self:
        if isinstance(section := changes.get("section"), Section):  # it may have fewer layers than this one
            changes = {"layer": max(1, min(self.layer, len(section.bars))), **changes}
        return super().with_inputs(changes)

    def with_values(self, edits: Settings) -> Self:
        return super().with_values(with_law_of_strengths(self, edits))

    def solve(self) -> None:
        self._set_stages(None)

    def _set_stages(self, first_beta: float | None) -> None:
        self.curve = closed_form_curve(self.section)
        self.stages = Stages(self.curve, first_beta)
        self.track = Track(BETA, self.stages.bounds, self.stages.names)

    def at(self, value: float) -> Step:
        return Step(self.section.at(value), self.track.stage_at(value))

    def readout(self, now: Step) -> Readout:
        state = now.state
        spoken = (
            f"stage {state.stage}, {self.stages.names[now.stage]}, moment {figures(state.moment / KNM)} kN·m"
        )
        words = f"Stage {state.stage}.", self._sentence(now), self._numbers(now), self._note(now)
        return Readout(*words, spoken)

    def _sentence(self, now: Step) -> str:
        return sentence(now.state, self.curve)

    def _numbers(self, now: Step) -> list[str]:
        return numbers(now.state)

    def _note(self, now: Step) -> str:
        return ""

    def first_value(self, given: object) -> float:
        if given is not None:
            return super().first_value(self.section.at(finite("beta", given)).beta)
        # The middle of a middle stage: cracked, and with every block in view.
        middle = (len(self.track.bounds) - 1) // 2
        return super().first_value(float(f"{sum(self.track.bounds[middle : middle + 2]) / 2:.2g}"))

    def out_of_range_note(self, typed: float, shown: float) -> str:
        # The box shows six figures, so its own rounding is no reason to complain.
        if abs(typed - shown) <= 1e-5 * max(1.0, abs(typed)):
            return ""
        last = "failure" if self.section.creep is None else "the end"
        end = f"past {last}: {ending(self.section)} at" if typed > shown else "below the state with no load,"
        return f"β = {brief(typed, 6)} is {end} β = {brief(shown)}, which is shown instead."

    def landmarks(self) -> dict[str, float]:
        return super().landmarks() | {"peak": self.curve.peak.beta}

    def label_of(self, kept: Self) -> str:
        """What sets a kept case apart from this one."""
        found = differences(kept.section, self.section)
        return kept.preset_label() if len(found) > 2 and kept.preset else listed(found)


@dataclass(eq=False)
class SectionCase(StagedCase):
    KEEPS: ClassVar = {Section: "section"}
    CAN_ZOOM = True

    @classmethod
    def layout(cls) -> Layout[SectionCase]:
        about = "The second row shows where each face and each layer of bars stands on its material's law."
        laws: Pane[SectionCase] = Pane(_LAWS, [Row([caption("about_laws", about)])], draws=True)
        return Layout([Row(cls.tools())], [*SECTION_PANES, WORKING, laws])

    def rows(self, view: View[Self]) -> Rows:
        stages, kept = self.stages, [(self.label_of(other), other.curve) for other in view.kept]
        textbook = [(SectionPanel(stages), StrainPanel(stages)), (StressPanel(stages), ForcePanel(stages))]
        rows: list[list[Group]] = [[*textbook, MomentCurvaturePanel(stages, kept, view.zoom)]]
        if view.pane == _LAWS:
            faces = FacePanel(stages, in_tension=True), FacePanel(stages, in_tension=False)
            rows.append([*faces, BarLawPanel(stages), NeutralAxisPanel(stages)])
        return rows

    def working(self, now: Step) -> str:
        return section_working(now.state)
