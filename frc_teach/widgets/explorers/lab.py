"""The laboratory explorer: read a prism's record, fit a tension law to it, and put that law in a beam."""

from dataclasses import replace

from ... import examples
from ...explorers.cases.lab import LabCase, Sample, opened
from ...lab.fitting import Fit
from ...lab.record import BendingTest
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.loadings import FourPoint
from ...mechanics.materials.linear import FRC, Steel
from ...mechanics.sections.bars import Bars
from .base import Explorer, LayoutLike, Scenes

_BARS = Bars(Steel(E=200_000, f_y=500, eps_u=0.045), area=804, y=50, diameter=16)
BEAM = Beam(replace(examples.plain_softening, bars=[_BARS]), span=5000, loading=FourPoint(a=1500))


class LabExplorer(Explorer[LabCase]):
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
        self, source: object = None, beam: Beam = BEAM, *, scenes: Scenes = None, layout: LayoutLike = None
    ) -> None:
        given = Sample() if source is None else opened(source)
        try:
            case, is_read = LabCase(given, beam).solved(), True
        except ValueError:  # the student can choose the file's columns in the explorer
            case, is_read = LabCase(Sample(), beam), False
        super().__init__(case, None, scenes, layout)
        if not is_read:
            self._session.open_file("source", given)
            self._show(self._session.update())

    @property
    def test(self) -> BendingTest:
        """The record on show."""
        return self._case.test

    @property
    def fit(self) -> Fit:
        """The law on show with its curve and error, whether set by hand or by the optimiser."""
        return self._case.fit

    @property
    def concrete(self) -> FRC:
        """The law on show."""
        return self.fit.concrete

    @property
    def beam(self) -> Beam:
        """The beam, made of that concrete throughout."""
        return self._case.fitted_beam
