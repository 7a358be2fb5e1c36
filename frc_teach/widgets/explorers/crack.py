"""The crack explorer: the same β opens a crack."""

from collections.abc import Sequence

from ipywidgets import VBox, Widget

from ... import examples
from ...explorers.base import WORKING
from ...explorers.crack import CELLS, CHART, CrackExhibit
from ...mechanics.section import Section
from ...pictures.panels.crack import FORMS
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..layout import Panes, caption, grid, row
from .base import LayoutLike, Scenes
from .staged import StagedExplorer

_DIALS: dict[str, DialSpec] = {
    "chart_width": ("Crack width (mm)", 0.05, 0.4, 0.05, 1, "The chart's crack width"),
    "chart_diameter": ("Bar diameter (mm)", 6, 32, 2, 1, "The chart's bar diameter"),
}
_ABOUT_CHART = (
    "Each cell is the moment at the chosen crack width, over σ_cr·b·h²/6, for a section of 250 × 500 mm whose "
    "steel yields at 240 MPa."
)


class CrackExplorer(StagedExplorer):
    """Step β and watch a section's cracks open. Setting `.beta` or `.section` moves the picture.

    section  an ft.Section whose bars have a diameter
    beta     the strain at the bottom face, over ε_cr; by default, in the middle of a middle stage
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.CrackExplorer(ft.examples.B1, beta=15).beta
    15.0
    """

    def __init__(
        self,
        section: Section = examples.B1,
        beta: float | None = None,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        exhibit = CrackExhibit(section)
        if exhibit.notice:  # a missing diameter
            raise ValueError(exhibit.notice)
        super().__init__(exhibit, beta, scenes, layout)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        def chart() -> Widget:
            cell = desk.picker("cell", "Load a cell…", "Load the section of a cell of the chart", CELLS)
            return VBox([grid(*desk.dials(_DIALS), cell), caption(_ABOUT_CHART)])

        tip = "The form of the formula in the sketch, the working and the chart"
        form = desk.menu("form", "Form", tip, {name: model for model, name in FORMS.items()})
        builders = self._section_panes(desk) | {WORKING: self._working_pane, CHART: chart}
        return [row(*self._tools(), form), *panes.rows(builders)]
