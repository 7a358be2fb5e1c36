"""The prestress explorer: a beam beside the same beam without prestress."""

from ... import examples
from ..._support.report import Table
from ...explorers.cases.prestress import PrestressCase
from ...mechanics.sections.section import Section
from ...mechanics.studies.prestress import study_table
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class PrestressExplorer(Explorer[PrestressCase]):
    """Prestress the steel and the FRP of a section, in a beam that spans 12·h under uniform load.

    section  an ft.Section with bars below mid-depth. `.section` is the result, and can be set
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.PrestressExplorer(ft.examples.prestressed_50).section.bars[0].prestress
    0.5
    """

    section = SessionTrait[Section](help="The ft.Section on show.")

    def __init__(
        self, section: Section = examples.prestressed_50, *, scenes: Scenes = None, layout: LayoutLike = None
    ) -> None:
        super().__init__(PrestressCase(section), None, scenes, layout)

    def study(self) -> Table:
        """Strength and ductility of this section at 0, 25 and 50 % prestress, each with four values of α."""
        return study_table(self.section)
