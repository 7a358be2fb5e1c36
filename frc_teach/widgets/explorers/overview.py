"""The overview explorer: all three models on one slider."""

from ...explorers.cases.beam import beam_inputs
from ...explorers.cases.overview import OverviewCase
from ...lab.beam_test import BeamTest
from ...mechanics.beams.beam import Beam
from .base import LayoutLike, Scenes
from .staged import EXAMPLE, LoadedExplorer


class OverviewExplorer(LoadedExplorer[OverviewCase]):
    """One β bends and cracks a beam, and moves its stress blocks and its three curves.

    Setting `.beta`, `.section` or `.beam` moves the picture. Crack widths are by Model Code 2010.

    beam      an ft.Beam with no zones
    beta      the strain at the tension face, over ε_cr; by default, in the middle of a middle stage
    measured  a test to draw behind the curve, from ft.read_beam_test or ft.examples.tested_beams
    scenes    settings with a button each, and perhaps a question: see docs/explorers.md
    layout    an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.OverviewExplorer(ft.Beam(ft.examples.hybrid, span=5000), beta=20)
    >>> round(explorer.state.moment / 1e6)
    120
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
        super().__init__(OverviewCase(**beam_inputs(beam), measured=measured), beta, scenes, layout)
