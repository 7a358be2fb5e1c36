"""The sag explorer: a whole beam holds its load for 50 years."""

from ...explorers.cases.sag import SAGGING, SagCase
from ...mechanics.materials.creep import YEAR
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class SagExplorer(Explorer[SagCase]):
    """Watch a beam sag, with its fibres holding and letting go. Setting `.days` or `.section` moves it.

    section   a new ft.Section. The crack width is shown if its bars have a diameter
    span      mm, simply supported; by default, 14 times the depth
    load      lasting and uniform, with the beam's weight, N/mm (= kN/m); by default, 40 % of the most
              that the aged beam can carry
    days      time under load
    humidity  of the air, %
    age       at loading, days
    scenes    settings with a button each, and perhaps a question: see docs/explorers.md
    layout    an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> ft.SagExplorer(ft.examples.hybrid, span=6000, load=15, days=30).days
    30.0
    """

    section = SessionTrait[Section](help="The ft.Section on show, as it is when new.")
    days = SessionTrait[float](help="Time under load. It stops at 50 years.")

    def __init__(
        self,
        section: Section = SAGGING,
        span: float | None = None,
        load: float | None = None,
        days: float = YEAR,
        *,
        humidity: float = 60,
        age: float = 28,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(SagCase.of(section, span, load, humidity, age), days, scenes, layout)
