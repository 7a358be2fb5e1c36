"""The pull-out explorer: a crack opens, and the fibres across it debond, slide and drop out."""

from ...explorers.cases.pullout import PulloutCase
from ...mechanics.materials.fibres import Fibres
from ...mechanics.materials.pullout import CMOD_1, Bridging
from .base import Explorer, LayoutLike, Scenes
from .traits import SessionTrait

_HOOKED_STEEL = Fibres()


class PulloutExplorer(Explorer[PulloutCase]):
    """Open a crack that fibres bridge. Setting `.w` or `.fibres` moves the picture.

    fibres                  an ft.Fibres
    w                       the crack's opening, mm
    f_c, bond, orientation  as for ft.bridging
    scenes                  settings with a button each, and perhaps a question: see docs/explorers.md
    layout                  an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> explorer = ft.PulloutExplorer(ft.Fibres(length=50, diameter=0.75, volume=0.004), w=2.5)
    >>> round(explorer.law.f_R3, 1)
    4.0
    """

    fibres = SessionTrait[Fibres](help="The ft.Fibres on show.")
    w = SessionTrait[float](help="The crack's opening, mm. It stops when the last fibre is out.")

    def __init__(
        self,
        fibres: Fibres = _HOOKED_STEEL,
        w: float = CMOD_1,
        *,
        f_c: float = 40,
        bond: float | None = None,
        orientation: str | float = "random",
        scenes: Scenes = None,
        layout: LayoutLike = None,
    ) -> None:
        super().__init__(PulloutCase(fibres, f_c, bond, orientation), w, scenes, layout)

    @property
    def law(self) -> Bridging:
        """What `ft.bridging` gives for the present settings."""
        return self._case.law
