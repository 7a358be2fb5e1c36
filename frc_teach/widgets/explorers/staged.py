"""The base of every explorer that steps β through a section."""

from ..._support.report import brief
from ...explorers.base import Settings
from ...explorers.section import StagedExhibit
from ...mechanics.section import Section
from ...mechanics.state import FAILURES, State
from ..controls.desk import Desk
from ..controls.section import layer_values, section_panes
from ..layout import Builders
from .base import Explorer, LayoutLike, Scenes
from .traits import Setting


class StagedExplorer(Explorer):
    """Has the traits `beta` and `section`, which `traitlets.link` can tie to another explorer's."""

    beta = Setting[float](help="Strain at the bottom face over ε_cr. It stops at the ends of the curve.")
    section = Setting[Section](help="The ft.Section on show.")

    def __init__(self, exhibit: StagedExhibit, beta: float | None, scenes: Scenes, layout: LayoutLike) -> None:
        if beta is None:  # the middle of a middle stage: cracked, and with every block in view
            bounds = exhibit.track.bounds
            middle = (len(bounds) - 1) // 2
            beta = float(f"{(bounds[middle] + bounds[middle + 1]) / 2:.2g}")
        else:
            beta = exhibit.section.at(beta).beta
        super().__init__(exhibit, beta, scenes, layout)

    @property
    def state(self) -> State:
        """The section at the present β."""
        return self.section.at(self.beta)

    @property
    def _exhibit(self) -> StagedExhibit:
        assert isinstance(self._showing.exhibit, StagedExhibit)
        return self._showing.exhibit

    def _section_panes(self, desk: Desk) -> Builders:
        return section_panes(desk, lambda: self.section, self._guard)

    def _control_values(self) -> Settings:
        return super()._control_values() | layer_values(self.section, self._exhibit.layer)

    def _beyond(self, asked: float) -> str:
        # The box shows six figures, so its own rounding is no reason to complain.
        if abs(asked - self.beta) <= 1e-5 * max(1.0, abs(asked)):
            return ""
        failure = FAILURES[self._exhibit.curve.failure_mode]
        end = f"past failure: {failure} at" if asked > self.beta else "below the state with no load,"
        return f"β = {brief(asked, 6)} is {end} β = {brief(self.beta)}, which is shown instead."
