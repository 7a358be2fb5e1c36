"""The bent beam above its diagrams M, φ, m and φ·m. The area of the last is the deflection."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._support.checks import Array
from ..._support.report import KN, KNM, PER_M, figures
from ...mechanics.beams.beam_state import BeamState
from ...mechanics.beams.deflection import Response
from ...mechanics.sections.curve import Curve
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import GREY, NOW, OUTLINE, SERIES
from .elevation import Elevation
from .stages import Step

_GUTTER, _RIGHT = 92, 10  # px; the names stand in the gutter, on the left
_STRIP, _STRIP_GAP = 0.165, 5  # a share of the height, and pixels
_DRAWN_POINTS = 70
# Curvature grows a hundredfold, so its diagrams change scale each time that it has grown this much.
_SCALE_STEP = 4


class Strip(NamedTuple):
    name: str
    reading: str
    colour: str
    x: Array
    heights: Array


class BeamPanel(Panel):
    width, heights, urgency = 340, (245, 380), 4
    left, right, grid = 4, 4, False

    def __init__(self, response: Response, curve: Curve, others: Sequence[Response] = ()) -> None:
        self._response, self._curve, self._span = response, curve, response.beam.span / 1000
        self._others = others
        self._camber = min(0.0, float(curve.curvature.min()))
        # The greatest curvature that each scale holds, from the closest view to the widest.
        self._reaches = [float(curve.curvature.max())]
        while self._reaches[0] / _SCALE_STEP > max(curve.section.phi_cr, -self._camber):
            self._reaches.insert(0, self._reaches[0] / _SCALE_STEP)

    def phase(self, now: Step) -> int:
        return sum(now.state.curvature > reach for reach in self._reaches[:-1])

    def axes(self, width: float, height: float, phase: int) -> Axes:
        pixel = self._span / (width - _GUTTER - _RIGHT)
        ticks = tuple(x for x in span_of(self._span, margin=0).ticks if x <= self._span)
        along = Span(-_GUTTER * pixel, self._span + _RIGHT * pixel, ticks)
        return Axes("Along the beam", along, Span(0, height), "x (m)")

    def _elevation(self, sketch: Sketch) -> Elevation:
        return Elevation(
            self._response, self._curve, 4 * _STRIP * sketch.height + 2, sketch.height, self._others
        )

    def still(self, sketch: Sketch, phase: int) -> None:
        self._elevation(sketch).still(sketch)
        if phase:
            rising = np.maximum.accumulate(self._curve.curvature)
            beta = float(np.interp(self._reaches[phase - 1], rising, self._curve.beta))
            if beta >= self._response.beta[0]:
                for strip in self._strips(sketch, self._response.at(beta), phase)[1::2]:
                    sketch.line(strip.x, strip.heights, OUTLINE, "dot")

    def moving(self, sketch: Sketch, now: Step) -> None:
        elevation, point = self._elevation(sketch), now.point
        elevation.moving(sketch, point)
        sketch.text(sketch.x.low, sketch.height - 8, f"P = {figures(point.load / KN, 3)} kN", "start")
        for i, (words, colour, opacity) in enumerate(elevation.key(point)):
            y = sketch.height - 26 - 15 * i
            sketch.box(sketch.x.low + np.array([1, 13]) * sketch.dx, (y - 4, y + 4), colour, opacity)
            sketch.text(sketch.x.low, y, words, "start", shift=(18, 0))
        for row, strip in enumerate(self._strips(sketch, point, self.phase(now))):
            sketch.shape(strip.x, strip.heights, strip.colour, 0.6 if strip.colour == NOW else 0.16)
            for words, up in ((strip.name, 23), (strip.reading, 9)):
                sketch.text(sketch.x.low, _base(sketch, row) + up - 2, words, "start")

    def _strips(self, sketch: Sketch, point: BeamState, scale: int) -> list[Strip]:
        state, lever, moments = point.state, point.unit_moment.max(), self._curve.moment
        bending, shown = np.array([self._camber, self._reaches[scale]]), _thinned(point.x, point.curvature)
        diagrams: tuple[tuple[str, str, str, Array, Array | tuple[float, float]], ...] = (
            ("Moment M", f"{figures(state.moment / KNM, 3)} kN·m", SERIES[1], point.moment, (0, moments.max())),
            ("Curvature φ", f"{figures(state.curvature / PER_M, 3)} 1/m", SERIES[2], point.curvature, bending),
            ("Unit load’s m", f"{figures(lever / 1000, 3)} m", GREY, point.unit_moment, (0, lever)),
            (
                "Area of φ·m",
                f"δ = {figures(point.deflection, 3)} mm",
                NOW,
                point.curvature * point.unit_moment,
                bending * lever,
            ),
        )
        x, tall = (
            np.concatenate([[0], point.x[shown] / 1000, [self._span]]),
            _STRIP * sketch.height - _STRIP_GAP,
        )
        strips = []
        for row, (name, reading, colour, values, (low, high)) in enumerate(diagrams):
            shares = (np.concatenate([[0], values[shown], [0]]) - low) / (high - low)
            strips.append(Strip(name, reading, colour, x, _base(sketch, row) + shares * tall))
        return strips


def _base(sketch: Sketch, row: int) -> float:
    return 3 + (3 - row) * _STRIP * sketch.height


def _thinned(x: Array, values: Array) -> NDArray[np.bool_]:
    """Which points to draw: evenly along the outline of the diagram, so that a spike or a step stays sharp."""
    steps = np.abs(np.diff(values)) / (np.ptp(values) or 1) / 4 + np.diff(x) / x[-1]
    turned = np.diff(np.floor(np.append(0, np.cumsum(steps)) * _DRAWN_POINTS / steps.sum())) > 0
    keep = np.append(True, turned) | np.append(turned, True)
    keep[[values.argmax(), len(x) // 2]] = True
    return keep
