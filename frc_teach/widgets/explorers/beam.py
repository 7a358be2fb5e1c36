"""The beam explorer: the same β bends a whole beam."""

from collections.abc import Sequence

from ipywidgets import Widget

from ... import examples
from ...explorers.base import WORKING
from ...explorers.beam import METHODS, BeamExhibit
from ...lab.beam_test import BeamTest
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.loadings import FourPoint
from ..controls.desk import Desk
from ..layout import Panes, row
from .base import LayoutLike, Scenes
from .loaded import LoadedExplorer

EXAMPLE = Beam(examples.hybrid, span=5000, loading=FourPoint(a=1500))
_ELEMENTS = (2, 4, 8, 16, 50, 200)


class BeamExplorer(LoadedExplorer):
    """Step β of a beam's critical section. Setting `.beta`, `.section` or `.beam` moves the picture.

    beam      an ft.Beam with no zones
    beta      the strain at the tension face, over ε_cr; by default, in the middle of a middle stage
    measured  a test to draw behind the curve, from ft.read_beam_test or ft.examples.tested_beams
    scenes    settings with a button each, and perhaps a question: see docs/explorers.md
    layout    an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.BeamExplorer(ft.Beam(ft.examples.hybrid, span=7000, loading=ft.Uniform()), beta=20)
    >>> explorer.beam.span
    7000
    """

    def __init__(
        self,
        beam: Beam = EXAMPLE,
        beta: float | None = None,
        *,
        measured: BeamTest | None = None,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(BeamExhibit(beam, measured), beta, scenes, layout)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        method = desk.menu(
            "method", "Stiffness method", "Draw the stiffness method over virtual work", {m: m for m in METHODS}
        )
        elements = desk.menu(
            "elements",
            "Elements",
            "The number of elements in the stiffness method",
            {str(n): n for n in _ELEMENTS},
        )
        builders = self._beam_panes(desk) | {WORKING: self._working_pane} | self._test_pane()
        return [row(*self._tools(), self._loading_menu(desk)), *panes.rows(builders, beside=[method, elements])]
