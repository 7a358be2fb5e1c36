"""The creep explorer: a section holds its load for years, and is then loaded to failure."""

from collections.abc import Sequence
from typing import Any

from ipywidgets import Widget

from ...explorers.creep import RIVALS, CreepExhibit
from ...fibre import samples
from ...fibre.creep import YEAR, CreepState
from ...fibre.section import FibreSection
from ...fibre.sustained import SustainedLoad
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..layout import Panes, caption, grid
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting

_DIALS: dict[str, DialSpec] = {
    "area": ("Bar area (mm²)", 400, 8000, 100, 1, "Area of the first layer; any others follow in proportion"),
    "f_cm": ("Concrete f_cm (MPa)", 20, 78, 1, 1, "Mean strength at 28 days"),
    "humidity": ("Humidity (%)", 40, 99, 1, 1, "Relative humidity of the air"),
    "age": ("Loaded at (days)", 3, 1000, None, 1, "Age of the concrete when the load goes on"),
}
_ABOUT_RIVALS = "The first three figures show the same section with three kinds of bar, of the same area."


class CreepExplorer(Explorer):
    """Watch a section under sustained load. Setting `.days` or `.section` moves the picture.

    section  an ft.FibreSection that ft.sustained_load takes, of up to 400 rows
    days     time under load
    scenes   settings with a button each, and perhaps a question: see docs/explorers.md
    layout   an ipywidgets.Layout, or a dict of its traits
    options  the other arguments of ft.sustained_load

    >>> import frc_teach as ft
    >>> explorer = ft.CreepExplorer(days=30, humidity=80)
    >>> explorer.state.curvature > explorer.result.at(0).curvature
    True
    """

    section = Setting[FibreSection](help="The ft.FibreSection on show.")
    days = Setting[float](help="Time under load. It stops at the end of the wait.")

    def __init__(
        self,
        section: FibreSection = samples.CREEPING,
        days: float | None = YEAR,
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
        **options: Any,
    ) -> None:
        super().__init__(CreepExhibit(section, **options), YEAR if days is None else days, scenes, layout)

    @property
    def result(self) -> SustainedLoad:
        """What `ft.sustained_load` gives for the present settings."""
        return self._setting("result")

    @property
    def state(self) -> CreepState:
        """The section on the present day."""
        return self.result.at(self.days)

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        growth = desk.toggle(
            "strength_growth", "Strength grows", "Strength and modulus grow with age", desk.edit
        )
        builders = {RIVALS: lambda: caption(_ABOUT_RIVALS)}
        return [grid(*desk.dials(_DIALS)), *panes.rows(builders, beside=[growth, *self._tools()])]
