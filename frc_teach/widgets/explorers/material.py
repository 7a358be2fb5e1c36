"""The material explorer: shape the tension law of an FRC, and watch a beam of it respond."""

from collections.abc import Sequence
from dataclasses import replace

from ipywidgets import Widget

from ... import examples
from ..._support.checks import instance
from ...explorers.material import BARS, COMPRESSION, MaterialExhibit
from ...mechanics.materials import FRC
from ...mechanics.section import Section
from ..controls.desk import Desk
from ..controls.section import frc_dials
from ..layout import Panes, caption, grid
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting

_ABOUT_BARS = "The figure on the right shows typical laws of three kinds of bar, to one scale."


class MaterialExplorer(Explorer):
    """Drag the corners of a tension law, or use the dials. `.concrete` is the result, and can be set.

    concrete  an ft.FRC
    scenes    settings with a button each, and perhaps a question: see docs/explorers.md
    layout    an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.MaterialExplorer(ft.examples.hybrid.concrete).concrete.mu
    0.33
    """

    concrete = Setting[FRC](help="The ft.FRC on show.")
    section = Setting[Section](help="The ft.Section, with no bars, that is made of it.")

    def __init__(
        self,
        concrete: FRC = examples.plain_softening.concrete,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        section = replace(examples.plain_softening, concrete=instance("concrete", concrete, FRC))
        super().__init__(MaterialExhibit(section), None, scenes, layout)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        builders = {
            COMPRESSION: lambda: grid(*desk.dials(frc_dials("omega", "lambda_cu"))),
            BARS: lambda: caption(_ABOUT_BARS),
        }
        tension = desk.dials(frc_dials("mu", "alpha", "beta_tu", "eps_cr"))
        return [grid(*tension), *panes.rows(builders, beside=self._tools())]
