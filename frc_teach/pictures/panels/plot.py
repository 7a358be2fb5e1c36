"""A `Plot` on graph paper, from which a value can be read to a few per cent."""

import math
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from ..._support.checks import Array
from ..._support.plots import Limits, Plot
from ..._support.report import brief
from ..panel import Axes, Panel
from ..placing import LINE_HEIGHT
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import CLEAR, CONCRETE, CREEP, FIBRES, FRP, GREY, INK, OUTLINE, STEEL

_FINE_GRID = "#8a8a8a30"
_COLOURS = (CONCRETE, FIBRES, FRP, STEEL, CREEP)
_NAMED_COLOURS = {"black": INK, "grey": GREY}


class PlotPanel(Panel):
    grid = False  # it rules a finer one

    def __init__(self, plot: Plot) -> None:
        self._plot = plot
        across = np.concatenate([np.ravel(line.x) for line in plot.lines])
        if plot.is_x_logarithmic:
            self._x, self._x_grid = _decades(across, plot.x_limits)
        else:
            self._x, self._x_grid = _linear(across, plot.x_limits)
        self._y, self._y_grid = _linear(
            np.concatenate([np.ravel(line.y) for line in plot.lines]), plot.y_limits
        )
        if plot.is_y_inverted:
            low, high, ticks, _ = self._y
            self._y = Span(-high, -low, tuple(-tick for tick in ticks[::-1]), tuple(map(brief, ticks[::-1])))
            self._y_grid = -self._y_grid

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return Axes("", self._x, self._y, self._plot.x_label, self._plot.y_label)

    def still(self, sketch: Sketch, phase: None) -> None:
        plot, x, y = self._plot, self._x, self._y
        for colour, across, up in ((_FINE_GRID, self._x_grid, self._y_grid), (OUTLINE, x.ticks, y.ticks)):
            rules = [(at, y[:2]) for at in across] + [(x[:2], at) for at in up]
            for rule in rules:
                sketch.canvas.path(sketch.pixels(*rule), "thin", colour)
        for band in plot.bands:
            sketch.box(x[:2], self._up(np.array(band)).tolist(), GREY, 0.2, CLEAR)
        unused, colour, legend = cycle(_COLOURS), INK, []
        for line in plot.lines:
            if not line.follows:
                colour = _NAMED_COLOURS.get(line.colour, line.colour) or next(unused)
            points = self._across(line.x), self._up(line.y)
            if line.style in ("line", "dashed"):
                sketch.line(*points, colour, line.style)
            elif line.style == "cross":
                for point in np.column_stack(points).tolist():
                    sketch.cross(point[0], point[1], colour)
            else:
                sketch.dots(*points, colour, line.style)
            if line.label:
                legend.append((line.label, colour, line.style))
        for left, level, words in plot.notes:
            place, lines = (float(self._across(left)), float(self._up(level))), words.splitlines()
            for i, text in enumerate(lines):
                sketch.text(*place, text, shift=(0, LINE_HEIGHT * ((len(lines) - 1) / 2 - i)))
        if legend:
            sketch.legend(legend)

    def _across(self, x: ArrayLike) -> Array:
        return np.log10(np.where(np.greater(x, 0), x, np.nan)) if self._plot.is_x_logarithmic else np.asarray(x)

    def _up(self, y: ArrayLike) -> Array:
        return np.multiply(y, -1 if self._plot.is_y_inverted else 1)


def _linear(values: Array, limits: Limits) -> tuple[Span, Array]:
    """The axis, and the places of its fine grid."""
    values = values[np.isfinite(values)]
    least, most = min(values.min(), 0), max(values.max(), 0)
    spare = 0.02 * (most - least)
    low = (least - spare if least < -1e-6 * most else 0) if limits[0] is None else limits[0]
    high = most + spare if limits[1] is None else limits[1]
    if not low < high:
        raise ValueError(f"A plot's axis runs from {low:g} to {high:g}: its first limit must be the lower.")
    first, second = span_of([0, high - low], ticks=7, margin=0).ticks[:2]
    step = second - first
    fine = step / (4 if f"{step:e}".startswith("2") else 5)
    grid = fine * np.arange(math.floor(low / fine + 1e-9), math.ceil(high / fine - 1e-9) + 1)
    ticks = grid[np.abs(grid / step - np.rint(grid / step)) < 1e-6]
    return Span(grid[0], grid[-1], tuple(ticks.tolist())), grid


def _decades(values: Array, limits: Limits) -> tuple[Span, Array]:
    """The same for a logarithmic axis, in powers of ten."""
    values = values[values > 0]
    low, high = math.floor(math.log10(limits[0] or values.min())), math.log10(limits[1] or 1.1 * values.max())
    powers = range(low, math.floor(high) + 1)
    grid = np.add.outer(powers, np.log10(range(2, 10))).ravel()
    return Span(low, high, tuple(powers), tuple(f"{10.0**power:g}" for power in powers)), grid[grid < high]
