"""The fibre explorer: the cells of any section, coloured by stress as the curvature rises."""

from collections.abc import Sequence

from ipywidgets import Widget

from ..._support.report import KN
from ...explorers.fibre import DIAGRAM, FibreExhibit
from ...fibre import samples
from ...fibre.curve import FibreCurve
from ...fibre.section import FibreSection
from ...fibre.state import FibreState
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..layout import Panes, caption, grid
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting

_DIALS: dict[str, DialSpec] = {
    "rows": ("Rows of cells", 2, 100, 1, 1, "How many rows of cells cover the depth"),
    "axial": ("Axial force (kN)", -5000, 500, 50, KN, "At the centroid; tension is positive"),
    "f_c": ("Concrete f_c (MPa)", 15, 100, 1, 1, "Cylinder strength of Karpenko's concrete"),
    "steel": ("Steel area (mm²)", 100, 8000, 20, 1, "Area of the first layer of steel"),
    "FRP": ("FRP area (mm²)", 20, 2000, 10, 1, "Area of the first layer of FRP"),
    "prestress": ("FRP prestress (%)", 0, 70, 1, 0.01, "Prestrain of that FRP over its rupture strain"),
}
_ABOUT_DIAGRAM = "The diagram on the right gives the peak moment for every axial force."


class FibreExplorer(Explorer):
    """Bend a section under a constant axial force. Setting `.curvature` or `.section` moves the picture.

    section    an ft.FibreSection of up to 400 rows
    axial      N, at the centroid; tension is positive
    curvature  1/mm; by default, well into the second stage
    scenes     settings with a button each, and perhaps a question: see docs/explorers.md
    layout     an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.FibreExplorer(ft.FibreSection.from_section(ft.examples.hybrid), axial=-200e3)
    >>> round(explorer.state.axial)
    -200000
    """

    section = Setting[FibreSection](help="The ft.FibreSection on show.")
    curvature = Setting[float](help="1/mm. It stops at the ends of the curve.")

    def __init__(
        self,
        section: FibreSection = samples.TEE,
        axial: float = 0,
        curvature: float | None = None,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        exhibit = FibreExhibit(section, axial)
        if curvature is None:
            start, end = exhibit.track.bounds[:3][-2:]
            curvature = float(f"{0.2 * start + 0.8 * end:.2g}")
        super().__init__(exhibit, curvature, scenes, layout)

    @property
    def curve(self) -> FibreCurve:
        """The moment–curvature curve on show."""
        return self._setting("curve")

    @property
    def state(self) -> FibreState:
        """The section at the present curvature."""
        return self.curve.at(self.curvature)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        builders = {DIAGRAM: lambda: caption(_ABOUT_DIAGRAM)}
        return [grid(*desk.dials(_DIALS)), *panes.rows(builders, beside=self._tools())]
