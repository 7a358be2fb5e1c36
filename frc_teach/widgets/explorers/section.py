"""The section explorer: strains, stress blocks and forces beside the moment–curvature curve."""

from collections.abc import Sequence

from ipywidgets import Widget

from ... import examples
from ...explorers.base import WORKING
from ...explorers.section import LAWS, SectionExhibit
from ...mechanics.section import Section
from ..controls.desk import Desk
from ..layout import Panes, caption, row
from .base import LayoutLike, Scenes
from .staged import StagedExplorer

_ABOUT_LAWS = "The second row shows where each face and each layer of bars stands on its material's law."


class SectionExplorer(StagedExplorer):
    """Step β through the stages of a section. Setting `.beta` or `.section` moves the picture.

    section  an ft.Section
    beta     the strain at the bottom face, over ε_cr; by default, in the middle of a middle stage
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.SectionExplorer(ft.examples.hybrid, beta=20, scenes={"It cracks": dict(beta=1)})
    >>> explorer.state.stage
    '3.1.1.1'
    """

    def __init__(
        self,
        section: Section = examples.hybrid,
        beta: float | None = None,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(SectionExhibit(section), beta, scenes, layout)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        own = {WORKING: self._working_pane, LAWS: lambda: caption(_ABOUT_LAWS)}
        return [row(*self._tools()), *panes.rows(self._section_panes(desk) | own)]
