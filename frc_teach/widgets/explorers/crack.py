"""The crack explorer: the same β opens a crack."""

from ... import examples
from ...explorers.cases.crack import CrackCase
from ...mechanics.sections.section import Section
from .base import LayoutLike, Scenes
from .staged import StagedExplorer


class CrackExplorer(StagedExplorer[CrackCase]):
    """Step β and watch a section's cracks open. Setting `.beta` or `.section` moves the picture.

    section  an ft.Section whose bars have a diameter
    beta     the strain at the bottom face, over ε_cr; by default, in the middle of a middle stage
    form     of the formula in the sketch, the working and the chart: "mc2010" or "taheri2012"
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.CrackExplorer(ft.examples.B1, beta=15).beta
    15.0
    """

    def __init__(
        self,
        section: Section = examples.B1,
        beta: float | None = None,
        *,
        form: str = "mc2010",
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        case = CrackCase(section, form=form).solved()
        if case.notice:  # a missing diameter
            raise ValueError(case.notice)
        super().__init__(case, beta, scenes, layout)
