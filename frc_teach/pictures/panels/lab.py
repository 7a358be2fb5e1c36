"""Panels of the laboratory explorer: a prism's record under the model's curve, and the fitted law."""

import numpy as np

from ..._support.checks import Array
from ..._support.report import KN
from ...lab.fitting import Fit
from ...lab.record import STRENGTHS, BendingTest, key_points
from ...mechanics.materials.linear import FRC
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import span_of
from ..theme import FIBRES, INK, NOW, SERIES
from ..thinning import extremes

_HEIGHTS = (200, 300)
_RAW = SERIES[0] + "b0"


class RecordPanel(Panel):
    """Load against CMOD, over the whole record or only as far as `up_to` mm.

    Every row of the file is drawn behind the curve that is used, so that a misreading can be seen.
    """

    width, heights, urgency = 310, _HEIGHTS, 3

    def __init__(self, title: str, test: BendingTest, fit: Fit | None, up_to: float = np.inf) -> None:
        self._title, self._test, self._fit, self._up_to = title, test, fit, up_to
        model = fit.load[fit.cmod <= 1.03 * up_to].max() if fit else 0.0
        self._model_top = span_of(model / KN, margin=0.02).high if model > 1.15 * test.load.max() else 0.0
        self.subject = title, test, fit is None, up_to, self._model_top

    def axes(self, width: float, height: float, phase: None) -> Axes:
        """They hold still while the law is tuned, unless it is so strong that it would leave the frame."""
        test = self._test
        # The raw rows may stretch an axis, but a wild one must not flatten the curve.
        end, peak = (
            min(max([values.max(), *(np.nanmax(getattr(raw, name)) for raw in test.raw)]), 1.5 * values.max())
            for name, values in (("cmod", test.cmod), ("load", test.load))
        )
        x = span_of(min(self._up_to, end), ticks=4, margin=0)
        x = x._replace(low=-0.03 * x.high, high=1.03 * x.high)
        y = span_of(1.2 * peak / KN, self._model_top, margin=0)
        return Axes(self._title, x, y, test.gauge_label, "Load (kN)")

    def still(self, sketch: Sketch, phase: None) -> None:
        test = self._test
        for raw in test.raw:
            _draw_rows(sketch, raw.cmod, raw.load, _RAW, "line")
        _draw_rows(sketch, test.cmod, test.load, INK, "dot")
        key = [("the test", INK, "line"), ("in the file", _RAW, "line")]
        if self._fit:
            key.append(("model", NOW, "dashed"))
        cmod, load = key_points(test)
        sketch.dots(cmod, load / KN, INK, "circle")
        if self._up_to == np.inf:
            sketch.legend(key)
        for x, y, name in zip(cmod, load / KN, STRENGTHS, strict=True):
            sketch.label(x, y, name)

    def moving(self, sketch: Sketch, now: None) -> None:
        """The model is drawn here, so that turning a dial does not redraw the record."""
        if self._fit:
            sketch.line(self._fit.cmod, self._fit.load / KN, NOW, "dashed")


def _draw_rows(sketch: Sketch, cmod: Array, load: Array, colour: str, pen: str) -> None:
    near = np.flatnonzero(cmod <= 1.2 * sketch.x.high)
    shown = near[extremes(load[near])]
    sketch.line(cmod[shown], load[shown] / KN, colour, pen)


class FittedLawPanel(Panel):
    """The start of the tension law, where its corners are."""

    width, heights = 240, _HEIGHTS

    def __init__(self, frc: FRC) -> None:
        self._frc = frc
        self._strain = 1000 * frc.eps_cr * np.array([0, 1, frc.alpha, frc.beta_tu])
        self._stress = frc.sigma_cr * np.array([0, 1, frc.mu, frc.mu])

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x = span_of(min(self._strain[3], max(4, 1.5 * self._strain[2])), ticks=4, margin=0)
        y = span_of(4, 1.15 * self._stress, ticks=4, margin=0)
        return Axes("Tension law", x._replace(low=-0.03 * x.high), y, "Strain (‰)", "Stress (MPa)")

    def moving(self, sketch: Sketch, now: None) -> None:
        strain, stress = self._strain, self._stress
        sketch.line(strain, stress, FIBRES)
        sketch.dots(strain[1:3], stress[1:3])
        sketch.label(strain[1], stress[1], f"σ_cr = {self._frc.sigma_cr:.2f}")
        sketch.label(strain[2], stress[2], f"α = {self._frc.alpha:.1f}, μ = {self._frc.mu:.2f}")
