"""Panels for a beam under a lasting load: its shape, and its sag and crack width against time."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.plots import Line, Plot
from ..._support.report import figures
from ...mechanics.beams.beam_state import BeamState
from ...mechanics.studies.sag import Sag
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import CREEP, FIBRES, GREY, INK
from .creep import clock, time_span

HOLD, LET_GO, NO_FIBRES = "fibres hold", "fibres let go", "no fibres"
_PENS = {HOLD: (FIBRES, "line"), LET_GO: (CREEP, "dashed"), NO_FIBRES: (INK, "line")}
_DEPTH, _ABOVE, _BELOW = 32, 52, 18  # px: the beam as it is drawn, and the space above and below its travel
_MOST_TRAVEL = 130  # px; with more, it would look like a rope


class Day(NamedTuple):
    """The beam after `days`, with its fibres holding and letting go."""

    days: float
    sags: Mapping[str, Sag]


class SagPanel(Panel):
    """The bottom face is drawn to the scale of the deflection. The cracks are a sketch."""

    width, grows, urgency, grid = 310, 1.5, 4, False

    def __init__(self, first: BeamState, deflections: Array, limit: float) -> None:
        self._first, self._limit, self._span = first, limit, float(first.x[-1]) / 1000
        self._travel = span_of(deflections, limit)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        low, high, ticks, _ = self._travel
        travel = min(height - _ABOVE - _BELOW, _MOST_TRAVEL)
        pixel, spare = (high - low) / travel, (height - _ABOVE - _BELOW - travel) / 2
        labels = tuple(f"{tick:g}".replace("-", "−") for tick in ticks[::-1])
        y = Span(
            -high - (_BELOW + spare) * pixel,
            (_ABOVE + spare) * pixel - low,
            tuple(-tick for tick in ticks[::-1]),
            labels,
        )
        along = tuple(x for x in span_of(self._span).ticks if x <= self._span)
        return Axes(
            "The beam", Span(-0.05 * self._span, 1.05 * self._span, along), y, "x (m)", "Deflection (mm)"
        )

    def still(self, sketch: Sketch, phase: None) -> None:
        for x in (0, self._span):
            sketch.shape(
                x + sketch.dx * np.array([0, 7, -7]), sketch.dy * np.array([0, -12, -12]), GREY, 0.6, INK
            )
        sketch.line(self._first.x / 1000, -self._first.shape, GREY, "fine")
        sketch.rule(y=-self._limit, colour=INK)
        sketch.text(sketch.x.low, -self._limit, "span/250", "start", shift=(4, 8))
        sketch.text(self._span / 2, sketch.y.high, "grey line: the day of loading", shift=(0, -7), colour=GREY)

    def moving(self, sketch: Sketch, now: Day) -> None:
        beam, x, depth = next(iter(now.sags.values())).beam, np.linspace(0, self._span, 33), _DEPTH * sketch.dy
        bottom = -np.interp(1000 * x, beam.x, beam.shape)
        sketch.shape([*x, *x[::-1]], [*bottom, *(bottom[::-1] + depth)], GREY, 0.25, INK)
        cracked = np.flatnonzero(np.abs(2 * x - self._span) < beam.cracked_length / 1000)
        for i in cracked[cracked % 2 == 0]:
            sketch.line(x[i], [bottom[i], bottom[i] + 0.6 * depth], INK, "thin")
        for name, sag in now.sags.items():
            sketch.line(x, -np.interp(1000 * x, sag.beam.x, sag.beam.shape), *_PENS[name])


class HistoryPanel(Panel):
    """The deflection or the crack width, drawn only as far as the present day so that it can be guessed."""

    width = 215

    def __init__(self, days: Array, histories: Mapping[str, Array], is_width: bool) -> None:
        self._days, self._is_width, self.urgency = days, is_width, 3 - is_width
        self._lines = {name: rows[:, int(is_width)] for name, rows in histories.items()}

    def axes(self, width: float, height: float, phase: None) -> Axes:
        title, label = ("Crack width", "w (mm)") if self._is_width else ("Deflection", "δ (mm)")
        y = span_of(*self._lines.values(), 0.05 * self._is_width, margin=0.3)
        return Axes(title, time_span(self._days[-1]), y, "Time under load", label)

    def plot(self) -> Plot:
        lines = [Line(self._days, values, label=name) for name, values in self._lines.items()]
        return Plot("Time under load (days)", self.axes(0, 0, None).y_label or "", lines)

    def still(self, sketch: Sketch, phase: None) -> None:
        for row, name in enumerate(reversed(self._lines)):
            level = sketch.y.high - (8 + 14 * row) * sketch.dy
            sketch.line(sketch.dx * np.array([6, 26]), level, *_PENS[name])
            sketch.text(0, level, name, "start", shift=(31, 0))

    def moving(self, sketch: Sketch, now: Day) -> None:
        past, x = self._days < now.days, float(clock(now.days))
        values = [sag.width if self._is_width else sag.beam.deflection for sag in now.sags.values()]
        for i, (name, value) in enumerate(zip(now.sags, values, strict=True)):
            if past.any():
                sketch.line([*clock(self._days[past]), x], [*self._lines[name][past], value], *_PENS[name])
            if i:
                sketch.dots(x, value, _PENS[name][0], "circle")
            else:
                sketch.now(x, value)
            if value not in values[i + 1 :]:  # they are the same in a beam that has not cracked
                sketch.text(x, value, figures(value, 3), shift=(6, 13 if value == max(values) else -15))
