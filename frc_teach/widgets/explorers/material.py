"""The material explorer: shape the tension law of an FRC, and watch a beam of it respond."""

from dataclasses import replace

from ... import examples
from ..._support.checks import instance
from ...explorers.cases.material import MaterialCase
from ...mechanics.materials.linear import FRC
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class MaterialExplorer(Explorer[MaterialCase]):
    """Drag the corners of a tension law, or use the dials. `.concrete` is the result, and can be set.

    concrete  an ft.FRC
    scenes    settings with a button each, and perhaps a question: see docs/explorers.md
    layout    an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.MaterialExplorer(ft.examples.hybrid.concrete).concrete.mu
    0.33
    """

    concrete = SessionTrait[FRC](help="The ft.FRC on show.")
    section = SessionTrait[Section](help="The ft.Section, with no bars, that is made of it.")

    def __init__(
        self,
        concrete: FRC = examples.plain_softening.concrete,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        section = replace(examples.plain_softening, concrete=instance("concrete", concrete, FRC))
        super().__init__(MaterialCase(section), None, scenes, layout)
