"""The parameter explorer: the four parametric studies, as families of curves and as effectiveness."""

from collections.abc import Sequence

from ipywidgets import Widget

from ..._support.checks import Range
from ...explorers.base import Settings
from ...explorers.parameter import RHO, VIEWS, ParameterExhibit
from ...mechanics.section import Section
from ..controls.desk import Desk
from ..layout import Panes, grid, row
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting

_STUDIES = {
    "Vary α of a softening FRC": "softening_alpha",
    "Vary μ of a softening FRC": "softening_mu",
    "Vary α of a hardening FRC": "hardening_alpha",
    "Vary μ of a hardening FRC": "hardening_mu",
}


class ParameterExplorer(Explorer):
    """What α and μ buy. Setting `.study`, `.rho` or `.view` moves the picture.

    study   "softening_alpha", "softening_mu", "hardening_alpha" or "hardening_mu"
    rho     the area of steel over b·h, from 0 to 0.02
    view    "section" for M′ against φ′, or "beam" for p′ against u′
    scenes  settings with a button each, and perhaps a question: see docs/explorers.md
    layout  an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> [section.concrete.mu for section in ft.ParameterExplorer("hardening_mu").sections]
    [1.02, 1.66, 2.32, 2.98]
    """

    study = Setting[str](help="Which of the four studies is on show.")
    rho = Setting[float](help="The area of steel over b·h.")
    view = Setting[str](help='"section" or "beam".')

    def __init__(
        self,
        study: str = "softening_alpha",
        rho: float = 0.002,
        view: str = "section",
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(ParameterExhibit(study, rho, view), None, scenes, layout)

    @property
    def sections(self) -> list[Section]:
        """The four sections on show, from the weakest to the strongest."""
        return list(self._setting("sections"))

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        views = {f"{name.title()}: {spec[0].lower()}": name for name, spec in VIEWS.items()}
        menus = (
            desk.menu("study", "Study", "The study", _STUDIES),
            desk.menu("view", "View", "The kind of curve", views),
        )
        rho = desk.dials({"rho": ("Steel ratio ρ (%)", 0, 1, 0.1, 0.01, "Area of steel over b·h")})
        whole = desk.toggle("up_to_failure", "Up to failure", "Show the whole of each curve", desk.edit)
        return [grid(*menus, *rho, row(whole, *self._tools()))]

    def _edit(self, changes: Settings) -> None:
        if "rho" in changes:  # the dial is in percent, and so should its refusal be
            Range(0, 100 * RHO.high, "%").check("ρ", 100 * changes["rho"])
        super()._edit(changes)
