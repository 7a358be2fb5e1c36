"""The beam explorer: the same β bends a whole beam."""

from ...explorers.cases.beam import BeamCase, beam_inputs
from ...lab.beam_test import BeamTest
from ...mechanics.beams.beam import Beam
from .base import LayoutLike, Scenes
from .staged import EXAMPLE, LoadedExplorer


class BeamExplorer(LoadedExplorer[BeamCase]):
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
        super().__init__(BeamCase(**beam_inputs(beam), measured=measured), beta, scenes, layout)
