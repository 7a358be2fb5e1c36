"""The hybrid explorer: a map of the failure mode over the steel and FRP ratios."""

from collections.abc import Sequence

from ipywidgets import Widget

from ... import examples
from ...explorers.hybrid import MATERIALS, HybridExhibit
from ...mechanics.section import Section
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..controls.section import frc_dials
from ..layout import Panes, grid
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting

_RATIOS: dict[str, DialSpec] = {
    "steel": ("Steel ratio (%)", 0, 3, 0.01, 0.01, "Area of steel over b·h"),
    "FRP": ("FRP ratio (%)", 0, 1.2, 0.01, 0.01, "Area of FRP over b·h"),
}
_BARS: dict[str, DialSpec] = {
    "steel_eps_u": ("Steel rupture (%)", 0.5, 5, 0.01, 0.01, "Rupture strain of the steel"),
    "FRP_eps_u": ("FRP rupture (%)", 0.5, 2.5, 0.01, 0.01, "Rupture strain of the FRP"),
    "FRP_E": ("FRP modulus (GPa)", 30, 200, 5, 1000, "About 60 for glass and 150 for carbon"),
}


class HybridExplorer(Explorer):
    """Drag the dot on the map of failure modes, or move the ratios. `.section` is the result, and can be set.

    section  an ft.Section with up to one layer each of steel and FRP, below mid-depth
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.HybridExplorer(ft.examples.hybrid, scenes={"No steel": dict(steel=0)})
    >>> len(explorer.section.bars)
    2
    """

    section = Setting[Section](help="The ft.Section on show.")

    def __init__(
        self, section: Section = examples.hybrid, *, scenes: Scenes = None, layout: LayoutLike = None
    ) -> None:
        super().__init__(HybridExhibit(section), None, scenes, layout)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        builders = {MATERIALS: lambda: grid(*desk.dials(_BARS | frc_dials("omega", "lambda_cu", "beta_tu")))}
        return [grid(*desk.dials(_RATIOS | frc_dials("mu"))), *panes.rows(builders, beside=self._tools())]
