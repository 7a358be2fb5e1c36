"""The section explorer: strains, stress blocks and forces beside the moment–curvature curve."""

from ... import examples
from ...explorers.cases.section import SectionCase
from ...mechanics.sections.section import Section
from .base import LayoutLike, Scenes
from .staged import StagedExplorer


class SectionExplorer(StagedExplorer[SectionCase]):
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
        super().__init__(SectionCase(section), beta, scenes, layout)
