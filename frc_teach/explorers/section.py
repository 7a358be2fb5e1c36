"""A section along β: the base of every exhibit of the closed form that has a slider, and the plainest."""

from collections.abc import Mapping
from typing import Any, ClassVar

from .. import examples
from .._support.checks import count, instance
from .._support.report import KNM, figures
from ..mechanics.curve import closed_form_curve
from ..mechanics.section import Section
from ..pictures.arranging import Rows
from ..pictures.panels.depth import SectionPanel, StrainPanel, StressPanel
from ..pictures.panels.forces import ForcePanel
from ..pictures.panels.laws import BarLawPanel, FacePanel, NeutralAxisPanel
from ..pictures.panels.response import MomentCurvaturePanel
from ..pictures.panels.stages import Stages, Step
from ..pictures.words import differences, listed, numbers, sentence
from ..pictures.working.section import section_working
from .base import WORKING, Exhibit, Readout, Settings, View
from .section_edits import SECTION_EDITS, edited_section, section_controls
from .track import Quantity, Track

BETA = Quantity("beta", "β", "β =", "β: the strain at the bottom face, over the cracking strain")
SECTION_PANES = ("Concrete", "Size", "Bars and prestress")
LAWS = "Material laws, neutral axis"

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
    "Tested beam B1": examples.B1,
    "Tested beam B2": examples.B2,
}


class StagedExhibit(Exhibit):
    """A subclass calls `_set_stages`. `layer` is the layer of bars that the dials stand for, from 1."""

    EDITS: ClassVar[tuple[str, ...]] = SECTION_EDITS
    PRESETS: ClassVar[Mapping[str, Settings]] = {name: {"section": each} for name, each in _SECTIONS.items()}

    track: Track

    def _set_stages(self, section: Section, first_beta: float | None = None) -> None:
        self.section, self.curve = section, closed_form_curve(section)
        self.layer = _layer_of(section, self.setup["layer"])
        self.stages = Stages(self.curve, first_beta)
        self.track = Track(BETA, self.stages.bounds, self.stages.names)

    def at(self, place: float) -> Step:
        return Step(self.section.at(place), self.track.stage_at(place))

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

    def controls(self) -> Settings:
        return section_controls(self.section, self.layer)

    def landmarks(self) -> dict[str, float]:
        return super().landmarks() | {"peak": self.curve.peak.beta}

    def label_of(self, kept: Any) -> str:
        """What sets a kept exhibit apart from this one."""
        found = differences(kept.section, self.section)
        return kept.preset if len(found) > 2 and kept.preset else listed(found)

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        section = instance("section", setup["section"], Section)
        return setup | {"section": self._section_after(section, setup["layer"], edits)}

    def _section_after(self, section: Section, layer: int, edits: Settings) -> Section:
        if layer != self.setup["layer"]:
            count("layer", layer, 1, max(1, len(section.bars)))
        return edited_section(section, _layer_of(section, layer), edits)


class SectionExhibit(StagedExhibit):
    PANES = (*SECTION_PANES, WORKING, LAWS)
    DRAWN_PANE = LAWS
    KEEPS: ClassVar = {Section: "section"}
    CAN_ZOOM = True

    def __init__(self, section: Section, layer: int = 1) -> None:
        super().__init__(section=instance("section", section, Section), layer=layer)
        self._set_stages(section)

    def rows(self, view: View) -> Rows:
        stages, kept = self.stages, [(self.label_of(other), other.curve) for other in view.kept]
        textbook = [(SectionPanel(stages), StrainPanel(stages)), (StressPanel(stages), ForcePanel(stages))]
        rows: list[Any] = [[*textbook, MomentCurvaturePanel(stages, kept, view.zoom)]]
        if view.pane == LAWS:
            faces = FacePanel(stages, in_tension=True), FacePanel(stages, in_tension=False)
            rows.append([*faces, BarLawPanel(stages), NeutralAxisPanel(stages)])
        return rows

    def working(self, now: Step) -> str:
        return section_working(now.state)


def _layer_of(section: Section, wanted: int) -> int:
    """A new section may have fewer layers than the last."""
    return max(1, min(int(wanted), len(section.bars)))
