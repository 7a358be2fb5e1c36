"""The two-span explorer: a continuous beam moves its moments to where it is still strong."""

from ...explorers.cases.two_spans import CONTINUOUS, TwoSpanCase
from ...mechanics.beams.two_spans import TwoSpanBeam, TwoSpanState
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class TwoSpanExplorer(Explorer[TwoSpanCase]):
    """Load a beam on two spans. Setting `.deflection`, `.section` or `.beam` moves the picture.

    beam        an ft.TwoSpanBeam
    deflection  at mid-span, mm; by default, between the last two events
    scenes      settings with a button each, and perhaps a question: see docs/explorers.md
    layout      an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.TwoSpanExplorer(deflection=15)
    >>> explorer.state.redistribution > 0.4
    True
    """

    deflection = SessionTrait[float](help="At mid-span, mm. It stops at the ends of the curve.")
    section = SessionTrait[Section](help="The ft.Section on show.")
    beam = SessionTrait[TwoSpanBeam](help="The ft.TwoSpanBeam on show.")

    def __init__(
        self,
        beam: TwoSpanBeam = CONTINUOUS,
        deflection: float | None = None,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(TwoSpanCase.of(beam), deflection, scenes, layout)

    @property
    def state(self) -> TwoSpanState:
        """The beam at the present deflection."""
        return self._case.at(self.deflection)
