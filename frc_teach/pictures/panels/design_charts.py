"""Charts beside a designed beam: the load that each check allows on any span, and the tests of shear."""

import numpy as np

from ...codes.allowed_loads import allowed_loads_by_span
from ...codes.beam_check import BeamCheck
from ...codes.designed_beam import DesignedBeam
from ...codes.shear import DEEP
from ...examples.tested_shear import shear_tests
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import CLEAR, GREY, INK, MEASURED, NOW
from .checks import CHECK_COLOURS

_HEIGHTS = (225, 340)


class SpanChartPanel(Panel):
    """The variable load that each check allows, against the span. `most_load` (N/mm) is the slider's end."""

    width, grows, heights, urgency = 340, 1.2, _HEIGHTS, 5

    def __init__(self, beam: DesignedBeam, most_load: float) -> None:
        self._beam, h = beam, beam.section.h
        self._x = span_of(max(26 * h, 1.1 * self._beam.span) / 1000, ticks=7, margin=0)
        self._y = span_of(1.3 * most_load)
        self._spans = np.linspace(2 * h, 1000 * self._x.high, 90)
        self._loads = allowed_loads_by_span(beam, self._spans)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return Axes("The load that each check allows", self._x, self._y, "Span (m)", "Variable load (kN/m)")

    def still(self, sketch: Sketch, phase: None) -> None:
        x, least = self._spans / 1000, np.min(list(self._loads.values()), axis=0).clip(0)
        sketch.shape([x[0], *x, x[-1]], [0, *least, 0], GREY, 0.18, CLEAR)
        pens = {name: "line" if name in ("bending", "shear") else "dashed" for name in self._loads}
        for name, loads in self._loads.items():
            sketch.line(x, loads, CHECK_COLOURS[name], pens[name])
        if least[0] > 30 * sketch.dy:
            sketch.text(x[0], 0, "all these hold", "start", shift=(6, 12))
        sketch.legend([(name, CHECK_COLOURS[name], pens[name]) for name in pens])

    def moving(self, sketch: Sketch, now: BeamCheck) -> None:
        sketch.now(now.beam.span / 1000, now.beam.variable)


class ShearTestsPanel(Panel):
    """Each test over the rule's prediction, or over its design resistance. `d` (mm) marks a beam's depth."""

    width, grows, heights, urgency = 340, 1.2, _HEIGHTS, 5

    def __init__(self, d: float | None = None, designed: bool = False) -> None:
        self._d, self._designed = d, designed
        self.subject = "shear tests", d, designed

    def axes(self, width: float, height: float, phase: None) -> Axes:
        title = "With the margins of design" if self._designed else "With measured strengths, and no margin"
        y = Span(0, 3, (0, 1, 2, 3)) if self._designed else Span(0, 2, (0, 0.5, 1, 1.5, 2))
        x = span_of(1550, self._d or 0, ticks=4, margin=0.03)
        return Axes(title, x, y, "Depth of the bars d (mm)", "Tested shear over the rule's")

    def still(self, sketch: Sketch, phase: None) -> None:
        tests = shear_tests()
        d = np.array([test.d for test in tests])
        ratios = np.array(
            [test.force / (test.designed if self._designed else test.predicted) for test in tests]
        )
        deep, slender = d >= DEEP, np.array([test.a_over_d > 3.5 for test in tests])
        sketch.box((0, sketch.x.high), (0, 1), NOW, 0.07, CLEAR)
        sketch.rule(y=1, colour=INK)
        sketch.text(0, 0, "unsafe" if self._designed else "the rule overrates these", "start", shift=(6, 10))
        if self._d:
            sketch.line(self._d, [1, 0.9 * sketch.y.high], GREY, "fine")
            sketch.text(self._d, 0.95 * sketch.y.high, "this beam's depth")
        sketch.dots(d[~deep & ~slender], ratios[~deep & ~slender], MEASURED, "ring")
        sketch.dots(d[deep], ratios[deep], NOW, "square")
        sketch.dots(d[slender], ratios[slender], INK, "dot")
        if not self._designed:
            sketch.text(d[deep].mean(), ratios[deep].min(), "the four deepest", shift=(0, -14))
            sketch.text(d[slender].mean(), ratios[slender].min(), "the four slenderest", shift=(0, -14))
