"""The prestress explorer: a beam beside the same beam without prestress."""

from collections.abc import Sequence

from ipywidgets import Widget

from ... import examples
from ..._support.report import Table
from ...explorers.prestress import STUDY, PrestressExhibit
from ...mechanics.section import Section
from ...mechanics.studies.prestress import study_table
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..controls.section import FRC_DIALS
from ..layout import Panes, caption, grid
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting

_DIALS: dict[str, DialSpec] = {
    "steel": ("Steel prestress (%)", 0, 80, 1, 0.01, "Prestrain of the steel over its yield strain"),
    "FRP": ("FRP prestress (%)", 0, 80, 1, 0.01, "Prestrain of the FRP over its rupture strain"),
    "alpha": ("Transition strain α", 1, 150, None, 1, FRC_DIALS["alpha"][-1]),
}
_ABOUT_STUDY = "The figures show this section with its own prestress and α replaced by those that they name."


class PrestressExplorer(Explorer):
    """Prestress the steel and the FRP of a section, in a beam that spans 12·h under uniform load.

    section  an ft.Section with bars below mid-depth. `.section` is the result, and can be set
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.PrestressExplorer(ft.examples.prestressed_50).section.bars[0].prestress
    0.5
    """

    section = Setting[Section](help="The ft.Section on show.")

    def __init__(
        self, section: Section = examples.prestressed_50, *, scenes: Scenes = None, layout: LayoutLike = None
    ) -> None:
        super().__init__(PrestressExhibit(section), None, scenes, layout)

    def study(self) -> Table:
        """Strength and ductility of this section at 0, 25 and 50 % prestress, each with four values of α."""
        return study_table(self.section)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        builders = {STUDY: lambda: caption(_ABOUT_STUDY)}
        return [grid(*desk.dials(_DIALS)), *panes.rows(builders, beside=self._tools())]
