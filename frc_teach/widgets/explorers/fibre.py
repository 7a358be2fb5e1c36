"""The fibre explorer: the cells of any section, coloured by stress as the curvature rises."""

from ...examples import cell_sections as samples
from ...explorers.cases.fibre import FibreCase, cells_to_show
from ...mechanics.cells.curve import FibreCurve
from ...mechanics.cells.section import FibreSection
from ...mechanics.cells.state import FibreState
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class FibreExplorer(Explorer[FibreCase]):
    """Bend a section under a constant axial force. Setting `.curvature` or `.section` moves the picture.

    section    an ft.Section, or an ft.FibreSection of up to 400 rows
    axial      N, at the centroid; tension is positive
    curvature  1/mm; by default, well into the second stage
    scenes     settings with a button each, and perhaps a question: see docs/explorers.md
    layout     an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.FibreExplorer(ft.examples.hybrid, axial=-200e3)
    >>> round(explorer.state.axial)
    -200000
    """

    section = SessionTrait[FibreSection](help="The ft.FibreSection on show.")
    curvature = SessionTrait[float](help="1/mm. It stops at the ends of the curve.")

    def __init__(
        self,
        section: Section | FibreSection = samples.TEE,
        axial: float = 0,
        curvature: float | None = None,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(FibreCase(cells_to_show(section), axial), curvature, scenes, layout)

    @property
    def curve(self) -> FibreCurve:
        """The moment–curvature curve on show."""
        return self._case.curve

    @property
    def state(self) -> FibreState:
        """The section at the present curvature."""
        return self.curve.at(self.curvature)
