"""Any response of a section plotted along its stages, such as moment against curvature."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.report import KNM, PER_M
from ...mechanics.cells.curve import FibreCurve
from ...mechanics.sections.curve import Curve
from ..panel import Axes, Panel
from ..placing import text_width
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import CLEAR, GREY, INK, KEPT
from .stages import Stages, Step

Point = tuple[float, float, str]


class Plotted(NamedTuple):
    """A labelled curve, in the units of the axes."""

    label: str
    x: Array
    y: Array


def curve_trace(label: str, curve: Curve | FibreCurve) -> Plotted:
    """Moment against curvature, of either model."""
    return Plotted(label, curve.curvature / PER_M, curve.moment / KNM)


def draw_others(sketch: Sketch, others: Sequence[Plotted]) -> list[tuple[str, str, str]]:
    """Draw curves to compare with, and give their entries for a legend."""
    entries = []
    for other, colour in zip(others, KEPT, strict=False):
        sketch.line(other.x, other.y, colour, "dashed")
        entries.append((other.label, colour, "dashed"))
    return entries


class ResponsePanel(Panel):
    """The curve `own`, given at `beta`, with its stages as bands and its events, peak and failure named.

    `others` are drawn dashed. With `zoom`, the axes reach only as far as the present stage.
    """

    width, urgency = 285, 2
    words = "", "", ""  # the title, and the labels of x and y

    def __init__(
        self, stages: Stages, beta: Array, own: Plotted, others: Sequence[Plotted] = (), zoom: bool = False
    ) -> None:
        self.stages, self.beta, self.own, self.others, self._zoom = stages, beta, own, others, zoom

    def phase(self, now: Step) -> int | None:
        return now.stage if self._zoom else None

    def whole_spans(self) -> tuple[Span, Span]:
        traces = (self.own, *self.others)
        return span_of(*(t.x for t in traces), ticks=4), span_of(*(t.y for t in traces), margin=0.1)

    def _spans(self, stage: int | None) -> tuple[Span, Span]:
        if stage is None or stage == len(self.stages.bounds) - 2:
            return self.whole_spans()
        shown = self.beta <= self.stages.bounds[stage + 1]
        return span_of(self.own.x[shown], ticks=4, margin=0.15), span_of(self.own.y[shown], margin=0.15)

    def axes(self, width: float, height: float, phase: int | None) -> Axes:
        return Axes(self.words[0], *self._spans(phase), *self.words[1:])

    def behind(self, sketch: Sketch) -> list[tuple[str, str, str]]:
        """Draw anything else that the labels must avoid, and give its entries for the legend."""
        return []

    def still(self, sketch: Sketch, phase: int | None) -> None:
        (_, x, y), stages = self.own, self.stages
        at_x, at_y = (np.interp(stages.bounds, self.beta, each).tolist() for each in (x, y))
        has_bands = (np.maximum.accumulate(x) - x).max() < 3 * sketch.dx  # they mean nothing on a snap-back
        edges = list(pairwise(min(at, sketch.x.high) for at in at_x)) if has_bands else []
        for band in edges[1::2]:
            sketch.box(band, (sketch.y.low, sketch.y.high), GREY, 0.11, CLEAR)
        if sketch.x.low < 0:
            sketch.line([0, 0], [sketch.y.low, sketch.y.high], GREY, "thin")
        if phase and self._spans(phase) != self._spans(phase - 1):
            draw_view_before(sketch, *self._spans(phase - 1))
        sketch.line(x, y, INK)
        key = [*self.behind(sketch), *draw_others(sketch, self.others)]
        points: list[Point] = list(zip(at_x[1:-1], at_y[1:-1], stages.names[1:-1], strict=True))
        peak = stages.curve.peak.beta
        if min(abs(peak - bound) for bound in stages.bounds) > 1e-3 * peak:
            name = "peak" if stages.section.creep is None else "largest"  # an aged section has no strength
            points.append((np.interp(peak, self.beta, x), np.interp(peak, self.beta, y), name))
        sketch.dots([point[0] for point in points], [point[1] for point in points])
        sketch.cross(x[-1], y[-1])
        sketch.legend(key)
        labels = [(x[-1], y[-1], stages.names[-1]), *_merged(points, sketch)]
        for point in sorted(labels, key=lambda label: -len(label[2])):  # the longest has the least choice
            sketch.label(*point)
        for state, (left, right) in zip(stages.states, edges, strict=False):
            middle, width = (left + right) / 2, text_width(state.stage)
            is_free = sketch.is_free(middle, sketch.y.low, width, shift=(0, 9))
            if (right - left) / sketch.dx > width + 2 and is_free:
                sketch.text(middle, sketch.y.low, state.stage, shift=(0, 9), colour=GREY)


def draw_view_before(sketch: Sketch, x: Span, y: Span) -> None:
    """Outline what the axes showed before they widened, so that the eye reads a zoom."""
    sketch.line([x.low, x.high, x.high], [y.high, y.high, y.low], GREY, "fine")


def _merged(points: list[Point], sketch: Sketch) -> list[Point]:
    """Name dots that touch in one label, in order, since two labels could be read either way round."""
    merged = points[:1]
    for x, y, name in points[1:]:
        last_x, last_y, last_name = merged[-1]
        if math.hypot((x - last_x) / sketch.dx, (y - last_y) / sketch.dy) < 7 and "," not in last_name:
            merged[-1] = (x, y, f"{last_name}, {name}")
        else:
            merged.append((x, y, name))
    return merged


class MomentCurvaturePanel(ResponsePanel):
    """`kept` are labelled curves to compare with. It has a moving dot if it is given steps."""

    words = "Moment–curvature", "Curvature φ (1/m)", "Moment M (kN·m)"

    def __init__(self, stages: Stages, kept: Sequence[tuple[str, Curve]] = (), zoom: bool = False) -> None:
        others = [curve_trace(*each) for each in kept]
        super().__init__(stages, stages.curve.beta, curve_trace("", stages.curve), others, zoom)

    def moving(self, sketch: Sketch, now: Step | None) -> None:
        if now:
            sketch.now(now.state.curvature / PER_M, now.state.moment / KNM)
