"""All three models at once: the section, the beam and its cracks."""

from __future__ import annotations

from functools import cached_property
from typing import Self

from ..._support.report import KNM, figures
from ...mechanics.sections.crack_formula import CrackFormula, crack_formula
from ...mechanics.sections.cracks import crack_at
from ...pictures.arranging import Rows
from ...pictures.panel import Panel
from ...pictures.panels.crack import MomentWidthPanel, WidthCurve, width_curve
from ...pictures.panels.deflection import LoadDeflectionPanel
from ...pictures.panels.depth import SectionPanel, StrainPanel, StressPanel
from ...pictures.panels.elevation import ElevationPanel
from ...pictures.panels.forces import ForcePanel
from ...pictures.panels.response import MomentCurvaturePanel
from ...pictures.panels.stages import Step
from ..case import View
from ..controls import (
    Grid,
    Layout,
    Pane,
)
from .beam import BEAM, LOADING, SPAN_DIALS, SPAN_TITLE, TEST, LoadedCase
from .section_controls import SECTION_PANES

_HEIGHTS = (160, 215)  # of each of the two rows


class OverviewCase(LoadedCase):
    @classmethod
    def layout(cls) -> Layout[OverviewCase]:
        span: Pane[OverviewCase] = Pane(SPAN_TITLE, [Grid([LOADING, *SPAN_DIALS])])
        return Layout(panes=[*SECTION_PANES, span, TEST], beside=cls.tools(), others=[BEAM])

    @cached_property
    def _formula(self) -> CrackFormula:
        return crack_formula(self.section)

    @cached_property
    def widths(self) -> list[WidthCurve]:
        """Empty if the bars have no diameter. The rest of the picture is still worth showing."""
        try:
            return [width_curve(self._formula)]
        except ValueError:
            return []

    def at(self, value: float) -> Step:
        return super().at(value)._replace(cracks=[crack_at(self._formula, value)] if self.widths else [])

    def rows(self, view: View[Self]) -> Rows:
        stages, labels = self.stages, [self.label_of(other) for other in view.kept]
        kept = list(zip(labels, view.kept, strict=True))
        blocks = StressPanel(stages), ForcePanel(stages)
        section = SectionPanel(stages), StrainPanel(stages)
        section[0].is_optional = True
        curves: list[Panel] = [
            MomentCurvaturePanel(stages, [(label, other.curve) for label, other in kept]),
            LoadDeflectionPanel(
                stages, self.response, [(label, o.response) for label, o in kept], False, self.measured
            ),
        ]
        if self.widths:
            curves.append(MomentWidthPanel(self.widths, kept=[other.widths for other in view.kept]))
        for panel in (*section, *blocks, *curves):
            panel.heights = _HEIGHTS
        beam = ElevationPanel(self.response, self.curve, [other.response for other in view.kept])
        return [[beam, section, blocks], curves]

    def _numbers(self, now: Step) -> list[str]:
        state = now.state
        items = [f"M = {figures(state.moment / KNM)} kN·m", *self._load_numbers(now)]
        for crack in now.cracks:
            doubt = "" if crack.valid else " (not valid past yield)"
            items.append(f"w = {figures(crack.width, 3)} mm{doubt}")
        return items if self.widths else [*items, "w needs a bar diameter"]
