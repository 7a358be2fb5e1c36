"""The base of the explorers that bend a whole beam."""

from html import escape

from ipywidgets import HTML, VBox, Widget

from ..._support.symbols import symbols_html
from ...explorers.base import Settings
from ...explorers.beam import LOADINGS, SPAN_PANE, TEST_PANE
from ...lab.beam_test import BeamTest
from ...mechanics.beams.beam import Beam
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..layout import Builders, grid, row
from .staged import StagedExplorer
from .traits import Setting

_DIALS: dict[str, DialSpec] = {
    "span": ("Span (m)", 1, 12, 0.25, 1000, "Length of the beam"),
    "load_point": ("Load point a/span", 0.05, 0.5, 0.01, 1, "From a support to its load, over the span"),
    "hinge_length": (
        "Hinge length (mm)",
        25,
        1000,
        25,
        1,
        "The length that softens when the load falls, unless the loads are further apart than this",
    ),
    "weight": ("Own weight (kN/m)", 0, 10, 0.1, 1, "A uniform load that is in place before the test"),
}
_NO_TEST = "Lay your own test over the model: a text file or a workbook with the total load and the deflection."


class LoadedExplorer(StagedExplorer):
    """Has the traits `beam` and `measured` as well."""

    beam = Setting[Beam](help="The ft.Beam on show.")
    measured = Setting[BeamTest | None](help="The test drawn behind the load–deflection curve, or None.")

    _about_test: HTML | None = None

    def _loading_menu(self, desk: Desk) -> Widget:
        return desk.menu(
            "loading", "Loading", "How the beam is supported and loaded", {name: name for name in LOADINGS}
        )

    def _beam_panes(self, desk: Desk, with_loading: bool = False) -> Builders:
        def span() -> Widget:
            return grid(*([self._loading_menu(desk)] if with_loading else []), *desk.dials(_DIALS))

        return self._section_panes(desk) | {SPAN_PANE: span}

    def _test_pane(self) -> Builders:
        def build() -> Widget:
            desk, self._about_test = self._desk, HTML()
            upload = desk.upload(lambda file: self._guard(self._uploaded, file))
            remove = desk.button(
                "Remove", "Take the test away", lambda: desk.load({"measured": None}), "measured"
            )
            return VBox([row(upload, remove), self._about_test])

        return {TEST_PANE: build}

    def _uploaded(self, file: object) -> None:
        from ...lab.beam_reading import read_beam_test  # the readers are slow to load

        try:
            test = read_beam_test(file)
        except ValueError as refusal:
            raise ValueError(
                f"{refusal} Arguments go to ft.read_beam_test, and its result to measured=."
            ) from None
        self._load({"measured": test})

    def _control_values(self) -> Settings:
        if self._about_test:
            test = self.measured
            self._about_test.value = (
                f"<b>{escape(test.name)}.</b> {symbols_html(' '.join(test.notes))}" if test else _NO_TEST
            )
        return super()._control_values() | {"measured": bool(self.measured)}
