"""The laboratory explorer: read a prism's record, fit a tension law to it, and put that law in a beam."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ipywidgets import Widget

from ... import examples
from ...explorers.base import Settings
from ...explorers.lab import COLUMNS, IN_A_BEAM, LAW, PRISM, SAMPLES, SIZES, LabExhibit, opened
from ...explorers.lab_source import Source, UnreadError
from ...lab.fitting import Fit
from ...lab.record import BendingTest
from ...lab.sample import prism_file
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.loadings import FourPoint
from ...mechanics.materials import FRC, Steel
from ...mechanics.section import Bars
from ..controls.desk import Desk
from ..controls.dial import DialSpec
from ..controls.lab import ColumnPicker
from ..layout import Panes, caption, grid
from .base import Explorer, LayoutLike, Scenes

_BARS = Bars(Steel(E=200_000, f_y=500, eps_u=0.045), area=804, y=50, diameter=16)
BEAM = Beam(replace(examples.plain_softening, bars=[_BARS]), span=5000, loading=FourPoint(a=1500))

_LAW: dict[str, DialSpec] = {
    "sigma_cr": ("Cracking σ_cr (MPa)", 0.5, 10, 0.05, 1, "The stress at which the concrete cracks"),
    "alpha": (
        "Transition α",
        1,
        200,
        None,
        1,
        "The strain where the residual stress begins, over that at cracking",
    ),
    "mu": ("Residual stress μ", 0, 2, 0.01, 1, "The stress that the fibres carry, over that at cracking"),
}
_PRISM: dict[str, DialSpec] = {
    "b": ("Width b (mm)", 50, 300, 1, 1, "Of the prism"),
    "h_sp": ("Depth h_sp (mm)", 40, 300, 1, 1, "From the tip of the notch to the top of the prism"),
    "span": ("Span (mm)", 200, 1200, 10, 1, "Between the prism's supports"),
    "E": ("Modulus E (GPa)", 15, 60, 1, 1000, "The fit takes it as known"),
    "f_c": ("Strength f_c (MPa)", 20, 200, 1, 1, "The compressive strength; the fit takes it as known"),
    "length": ("Smeared over (mm)", 25, 300, 1, 1, "The CMOD over this length is the strain"),
}
_ABOUT_BEAM = "The figures show the same law in a beam, with its peak moment, and that beam without fibres."


class LabExplorer(Explorer):
    """Fit a tension law to a notched-prism test. See `.test`, `.fit`, `.concrete` and `.beam`.

    source  a test, or anything that ft.read_bending_test takes; by default, a made-up record
    beam    an ft.Beam, whose concrete the fitted one replaces
    scenes  settings with a button each, and perhaps a question: see docs/explorers.md
    layout  an ipywidgets.Layout, or a dict of its traits

    >>> import frc_teach as ft
    >>> round(ft.LabExplorer(ft.examples.prism_file(1)).test.f_R[2], 2)
    3.46
    """

    def __init__(
        self, source: Any = None, beam: Beam = BEAM, *, scenes: Scenes = None, layout: LayoutLike = None
    ) -> None:
        given = opened(prism_file() if source is None else source)
        self._picker: ColumnPicker | None = None
        try:
            exhibit, is_read = LabExhibit(given, beam), True
        except ValueError:  # the student can choose the file's columns in the explorer
            exhibit, is_read = LabExhibit(opened(prism_file()), beam), False
        super().__init__(exhibit, None, scenes, layout)
        if not is_read:
            self._guard(self._open, given)

    @property
    def test(self) -> BendingTest:
        """The record on show."""
        return self._setting("test")

    @property
    def fit(self) -> Fit:
        """The law on show with its curve and error, whether set by hand or by the optimiser."""
        return self._setting("fit")

    @property
    def concrete(self) -> FRC:
        """The law on show."""
        return self.fit.concrete

    @property
    def beam(self) -> Beam:
        """The beam, made of that concrete throughout."""
        return self._setting("beam")

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        def columns() -> Widget:
            self._picker = ColumnPicker(desk.edit)
            return self._picker.widget

        tip = "Let least squares set the three sliders"
        buttons = [
            desk.button("Best fit", tip, lambda: desk.edit({"best_fit": True})),
            *(
                desk.button(f"Sample: {mix}", "Show a made-up record", partial(desk.load, {"sample": mix}))
                for mix in SAMPLES
            ),
        ]
        builders = {
            COLUMNS: columns,
            PRISM: lambda: grid(*desk.dials(_PRISM)),
            IN_A_BEAM: lambda: caption(_ABOUT_BEAM),
        }
        return [
            grid(*desk.dials(_LAW), desk.upload(partial(self._guard, self._open))),
            *panes.rows(builders, beside=buttons),
        ]

    def _open(self, source: Any) -> None:
        self._refused_edits = {}
        self._edit({"source": opened(source)})

    def _edit(self, changes: Settings) -> None:
        """A file that cannot be read waits, as any refused edit does, for its columns to be chosen."""
        if "sheet" in changes:
            kept = ("source", *LAW, *SIZES)
            self._refused_edits = {name: value for name, value in self._refused_edits.items() if name in kept}
        try:
            super()._edit(changes)
        except ValueError as refusal:
            self._refused_edits.pop("best_fit", None)
            if isinstance(refusal, UnreadError) and refusal.can_choose and not self._showing.view.pane:
                self._look({"pane": COLUMNS})
            self._control_values()
            raise

    def _control_values(self) -> Settings:
        if self._picker:
            exhibit = self._showing.exhibit
            setup = exhibit.setup | exhibit.expanded(self._refused_edits)
            self._picker.show(setup["source"] if isinstance(setup["source"], Source) else None, setup)
        return super()._control_values()
