"""The creep explorer: a section holds its load for years, and is then loaded to failure."""

from typing import TypedDict, Unpack

from ...examples import cell_sections as samples
from ...explorers.cases.creep import CreepCase
from ...mechanics.cells.creep import CreepState
from ...mechanics.cells.section import FibreSection, as_cells
from ...mechanics.cells.sustained import SustainedLoad
from ...mechanics.materials.creep import YEAR
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class _Options(TypedDict, total=False):
    years: float
    age: float
    humidity: float
    notional_size: float | None
    cement: str
    strength_growth: bool
    eccentricity: float | None
    steps: int
    moment: float | None


class CreepExplorer(Explorer[CreepCase]):
    """Watch a section under sustained load. Setting `.days` or `.section` moves the picture.

    section  an ft.Section, or an ft.FibreSection of up to 400 rows
    days     time under load
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits
    options  the other arguments of ft.sustained_load

    >>> import frc_teach as ft
    >>> explorer = ft.CreepExplorer(days=30, humidity=80)
    >>> explorer.state.curvature > explorer.result.at(0).curvature
    True
    """

    section = SessionTrait[FibreSection](help="The ft.FibreSection on show.")
    days = SessionTrait[float](help="Time under load. It stops at the end of the wait.")

    def __init__(
        self,
        section: Section | FibreSection = samples.CREEPING,
        days: float | None = YEAR,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
        **options: Unpack[_Options],
    ) -> None:
        super().__init__(
            CreepCase(as_cells(section), **options), YEAR if days is None else days, scenes, layout
        )

    @property
    def result(self) -> SustainedLoad:
        """What `ft.sustained_load` gives for the present settings."""
        return self._case.result

    @property
    def state(self) -> CreepState:
        """The section on the present day."""
        return self.result.at(self.days)
