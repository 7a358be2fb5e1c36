"""The hybrid explorer: a map of the failure mode over the steel and FRP ratios."""

from ... import examples
from ...explorers.cases.hybrid import HybridCase
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class HybridExplorer(Explorer[HybridCase]):
    """Drag the dot on the map of failure modes, or move the ratios. `.section` is the result, and can be set.

    section  an ft.Section with up to one layer each of steel and FRP, below mid-depth
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.HybridExplorer(ft.examples.hybrid, scenes={"No steel": dict(steel=0)})
    >>> len(explorer.section.bars)
    2
    """

    section = SessionTrait[Section](help="The ft.Section on show.")

    def __init__(
        self, section: Section = examples.hybrid, *, scenes: Scenes = None, layout: LayoutLike = None
    ) -> None:
        super().__init__(HybridCase(section), None, scenes, layout)
