"""The parameter explorer: the four parametric studies, as families of curves and as effectiveness."""

from ...explorers.cases.parameter import ParameterCase
from ...mechanics.sections.section import Section
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait


class ParameterExplorer(Explorer[ParameterCase]):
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

    study = SessionTrait[str](help="Which of the four studies is on show.")
    rho = SessionTrait[float](help="The area of steel over b·h.")
    view = SessionTrait[str](help='"section" or "beam".')

    def __init__(
        self,
        study: str = "softening_alpha",
        rho: float = 0.002,
        view: str = "section",
        *,
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(ParameterCase(study, rho, view), None, scenes, layout)

    @property
    def sections(self) -> list[Section]:
        """The four sections on show, from the weakest to the strongest."""
        return list(self._case.sections)
