"""A beam on two spans: its moment diagram, its two critical sections, and its load against its deflection."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from ..._support.checks import Array
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...mechanics.beams.loadings import statics_of
from ...mechanics.beams.two_spans import TwoSpanResponse, TwoSpanState
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.curve import Curve
from ...mechanics.sections.section import Section
from ..panel import AXIS_WIDTH, Axes, Panel
from ..sketch import Sketch
from ..spans import ROUND, Span, round_up, span_of
from ..theme import BAR_COLOURS, BAR_MARKERS, CONCRETE, CREEP, FAINT, FIBRES, GREY, INK, NOW, SERIES
from .depth import SHADES, blocks_of, depth_span, stress_axis, write_at_face
from .response import Plotted, curve_trace, draw_others

_HEIGHTS = (180, 280)
_ARROW, _DEPTH, _TRAVEL, _BEAM = 20, 14, 12, 66  # px: the load, the beam, its sag, and all three together
_ALONG = np.linspace(0, 1, 41)


class MomentDiagramPanel(Panel):
    """The bent beam, over its moments drawn on the tension side. Along it x is in spans; y is in pixels."""

    width, grows, heights, urgency = 390, 2.0, _HEIGHTS, 4
    left, right, bottom = 4, 4, 4

    def __init__(self, response: TwoSpanResponse, sagging: Curve, hogging: Curve) -> None:
        self._response, self._beam = response, response.beam
        self._strengths = sagging.peak.moment, -hogging.peak.moment
        ends = response.at(load=0), response.peak
        moments = np.concatenate([self._strengths, *(each.elastic_moment for each in ends)])
        self._most, self._range = moments.max(), np.ptp(moments)
        self._sag = _TRAVEL / np.abs(response.deflection).max()

    def axes(self, width: float, height: float, phase: None) -> Axes:
        spare = 20 / (width - 20)
        title = f"Two spans of {brief(self._beam.span / 1000)} m, and their moments (kN·m)"
        return Axes(title, Span(-spare, 2 + spare), Span(0, height))

    def _level(self, sketch: Sketch, moment: Array | float) -> Array:
        return np.asarray(18 + (self._most - moment) / self._range * (sketch.height - _BEAM - 20))

    def still(self, sketch: Sketch, phase: None) -> None:
        soffit, half = sketch.height - _ARROW - _DEPTH, 6 * sketch.dx
        for x in range(3):
            sketch.shape([x, x + half, x - half], [soffit, soffit - 10, soffit - 10], GREY, 0.6, INK)
        word = "strength" if self._beam.section.creep is None else "end of service"
        for moment, ends, up in zip(self._strengths, ((0, 2), (0.6, 2)), (-8, 8), strict=True):
            level = float(self._level(sketch, moment))
            sketch.line(ends, level, GREY, "fine")
            sketch.text(2, level, f"{word} {figures(moment / KNM, 3)}", "end", (0, up), GREY)

    def moving(self, sketch: Sketch, now: TwoSpanState) -> None:
        x = np.append(_ALONG, 1 + _ALONG[1:])

        def along(values: Array, at: Array = x) -> Array:
            return np.interp((1 - abs(1 - at)) * self._beam.span, now.x, values)

        top = sketch.height - _ARROW - self._sag * along(now.shape)
        sketch.shape(np.append(x, x[::-1]), np.append(top, top[::-1] - _DEPTH), GREY, 0.15, INK)
        for layer in self._beam.section.bars:
            level = top[::2] - _DEPTH * (1 - layer.y / self._beam.section.h)
            sketch.line(x[::2], level, BAR_COLOURS[bar_name(layer).lower()], "dot")
        is_spread = not statics_of(self._beam.loading, self._beam.span).load_points
        length = (_ARROW - 1) * now.load / self._response.load.max()
        for i in range(2, 80, 4) if is_spread else (20, 60):
            sketch.arrow((x[i], top[i] + length), (x[i], top[i]), weight=1.4 if is_spread else 2.6)

        sketch.shape(x, self._level(sketch, along(now.moment)), SERIES[1], 0.25)
        sketch.line(x, self._level(sketch, along(now.elastic_moment)), GREY, "dashed")
        for section in (now.support, now.span):
            at = section.x / self._beam.span
            sketch.dots(at, float(self._level(sketch, section.moment)), NOW, "circle")
            if section.has_hinge:
                places = np.array([at, 2 - at])
                sketch.dots(places, np.interp(places, x, top) - _DEPTH / 2, NOW, "ring")
                sketch.text(at, np.interp(at, x, top) - _DEPTH, "hinge", "end", (-10, -8))
        elastic, words = float(now.elastic_moment[-1]), figures(now.support_moment / KNM, 3)
        if abs(now.redistribution) > 0.005:
            words += f" (elastic {figures(elastic / KNM, 3)})"
        sketch.text(1, float(self._level(sketch, min(now.support_moment, elastic, 0))), words, shift=(0, 11))
        at, level = now.span.x / self._beam.span, float(self._level(sketch, self._most))
        sketch.text(at, level, figures(now.span_moment / KNM, 3), shift=(0, -10))


class CriticalStressPanel(Panel):
    """The stress blocks of the section in the span, or over the support, the right way up."""

    width, heights, urgency = AXIS_WIDTH + 170, _HEIGHTS, 3
    over_depth, grid, right = True, False, 4

    def __init__(self, section: Section, place: Literal["span", "support"]) -> None:
        self._h, self._place, frc = section.h, place, section.concrete
        tension = round_up(frc.sigma_cr * max(1, frc.mu), ROUND)
        self._scales = round_up(max(frc.f_c, tension), ROUND), tension
        self.subject = "critical section", place, self._h, self._scales

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, label = stress_axis(*self._scales, width)
        title = "In the span" if self._place == "span" else "Over the support"
        return Axes(title, x, depth_span(0, self._h, height), label, "Height y (mm)")

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line([0, 0], [0, self._h], INK, "thin")
        for y in (0, self._h):
            sketch.line([sketch.x.low, sketch.x.high], y, FAINT, "thin")

    def moving(self, sketch: Sketch, now: TwoSpanState) -> None:
        section = now.span if self._place == "span" else now.support
        state, fade = section.state, 0.35 if section.is_unloading else 1
        face, up = (self._h, -1) if section.is_hogging else (0, 1)
        for block in blocks_of(state):
            x = [stress / self._scales[stress > 0] for stress in (0, block.stress_bottom, block.stress_top, 0)]
            y = [face + up * y for y in (block.y_bottom, block.y_bottom, block.y_top, block.y_top)]
            sketch.shape(x, y, CONCRETE if "compression" in block.name else FIBRES, fade * SHADES[block.name])
        words = f"{'unloading from ' * section.is_unloading}β = {brief(state.beta, 3)}"
        write_at_face(sketch, 0, face, words, above=section.is_hogging)
        for layer, stress in zip(state.section.bars, state.bar_stresses.tolist(), strict=True):
            kind, level = bar_name(layer).lower(), face + up * layer.y
            sketch.dots(0, level, BAR_COLOURS[kind], BAR_MARKERS[kind])
            if stress >= 1 and sketch.is_free(-0.55, level, 50):
                name = bar_name(layer) * (sketch.width > 200)
                sketch.text(0, level, f"{name} {stress:.0f} MPa".strip(), "end", (-7, 0))


class CriticalCurvesPanel(Panel):
    """The sagging and the hogging curve, both drawn as positive, with a dot for each critical section."""

    width, heights, urgency = 285, _HEIGHTS, 2

    def __init__(self, sagging: Curve, hogging: Curve) -> None:
        self._traces = curve_trace("span, sagging", sagging), curve_trace("support, hogging", hogging)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        spans = (
            span_of(*(t.x for t in self._traces), ticks=4),
            span_of(*(t.y for t in self._traces), margin=0.2),
        )
        return Axes("Moment–curvature", *spans, "Curvature φ (1/m)", "Moment (kN·m)")

    def still(self, sketch: Sketch, phase: None) -> None:
        for (_, x, y), colour in zip(self._traces, (INK, CREEP), strict=True):
            sketch.line(x, y, colour)
            sketch.cross(x[-1], y[-1], colour)
        for (name, x, y), colour in zip(self._traces, (INK, CREEP), strict=True):
            sketch.label(x[-8:-2:3], y[-8:-2:3], name, colour)

    def moving(self, sketch: Sketch, now: TwoSpanState) -> None:
        for section in (now.span, now.support):
            sign = -1 if section.is_hogging else 1
            sketch.now(sign * section.curvature / PER_M, sign * section.moment / KNM)


class TwoSpanLoadPanel(Panel):
    """`others` are labelled responses to compare with."""

    width, heights, urgency = 285, _HEIGHTS, 1

    def __init__(self, response: TwoSpanResponse, others: Sequence[tuple[str, TwoSpanResponse]]) -> None:
        self._events, self._end = response.events, response.failure.event
        self._traces = [
            Plotted(name, each.deflection, each.load / KN) for name, each in (("", response), *others)
        ]

    def axes(self, width: float, height: float, phase: None) -> Axes:
        _, x, y = zip(*self._traces, strict=True)
        return Axes(
            "Load–deflection", span_of(*x), span_of(*y, margin=0.2), "Deflection δ (mm)", "P on a span (kN)"
        )

    def still(self, sketch: Sketch, phase: None) -> None:
        (_, x, y), *others = self._traces
        sketch.line(x, y, INK)
        sketch.cross(x[-1], y[-1])
        sketch.dots([event.deflection for event in self._events], [event.load / KN for event in self._events])
        sketch.legend(draw_others(sketch, others))
        sketch.label(x[-1], y[-1], self._end)
        for event in self._events:
            if event.event.endswith("yields"):
                sketch.label(event.deflection, event.load / KN, event.event)

    def moving(self, sketch: Sketch, now: TwoSpanState) -> None:
        sketch.now(now.deflection, now.load / KN)
