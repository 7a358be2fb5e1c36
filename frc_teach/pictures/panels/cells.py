"""Panels for a fibre section: its cells coloured by stress, their stresses by row, and its curves."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.report import KN, KNM, brief, figures
from ...mechanics.cells.chords import Concrete
from ...mechanics.cells.curve import FibreCurve
from ...mechanics.cells.interaction import Interaction
from ...mechanics.cells.mesh import grid_lines, patches
from ...mechanics.cells.section import geometry_of
from ...mechanics.cells.state import FibreState, mesh_behind, neutral_axis_ends
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.state import State
from ..panel import AXIS_WIDTH, Axes, Panel
from ..sketch import Sketch
from ..spans import ROUND, Span, round_up, span_of
from ..theme import BAR_COLOURS, BAR_MARKERS, CLEAR, CONCRETE, FIBRES, GREY, INK
from .depth import blocks_of, depth_span, stress_axis, write_at_face
from .response import MomentCurvaturePanel, Plotted, Point, draw_others

_HEIGHTS = (215, 320)  # a taller row would leave a T-beam too little width
_SHADES = 8
_MESH = "#8a8a8a30"
_MOST_CELLS_OUTLINED = 1_500


class FibreStep(NamedTuple):
    """`exact` is the closed form's state at the same curvature, where there is one."""

    state: FibreState
    exact: State | None
    curvature: float  # as it was asked for


@lru_cache(maxsize=8)
def _stress_scales(concrete: Concrete) -> tuple[float, float]:
    """Round numbers for the greatest compression and tension that the concrete can carry, MPa."""
    strains = np.geomspace(1e-6, 0.02, 600)
    compression, tension = np.abs(concrete.stress([-strains, strains])).max(axis=1)
    return round_up(compression, ROUND), round_up(tension or compression, ROUND)


class CellsPanel(Panel):
    """The section, level with the stresses beside it. It is true to shape unless it is too wide for that."""

    width, grows, heights, urgency = AXIS_WIDTH + 260, 2.0, _HEIGHTS, 3
    right, grid, over_depth = 4, False, True

    def __init__(self, curve: FibreCurve) -> None:
        self._section, self._scales = curve.section, _stress_scales(curve.section.concrete)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        left, bottom, right, top = geometry_of(self._section).shape.bounds
        y = depth_span(bottom, top, height)
        true_pixel = (y.high - y.low) / height
        pixel = max(true_pixel, (right - left) / (width - 12))
        title = "Cells, by stress" if pixel < 1.03 * true_pixel else "Cells (squeezed)"
        x = Span((left + right - pixel * width) / 2, (left + right + pixel * width) / 2)
        return Axes(title, x, y, None, "Height y (mm)")

    def still(self, sketch: Sketch, phase: None) -> None:
        section, shape = self._section, geometry_of(self._section).shape
        if section.rows <= 60 and section.rows * section.columns <= _MOST_CELLS_OUTLINED:
            for axis, lines in enumerate(grid_lines(shape, section.rows, section.columns)):
                line, along = shape.crossings(lines, axis)
                x, y = (along, lines[line]) if axis else (lines[line], along)
                sketch.canvas.path(sketch.pixels(x, y).reshape(-1, 2, 2), "thin", _MESH)
        for ring in shape.closed_rings:
            sketch.line(ring[:, 0], ring[:, 1], INK, "dot")
        for layer, bar_x in zip(section.bars, geometry_of(section).bar_x, strict=True):
            kind = bar_name(layer).lower()
            sketch.dots(bar_x, layer.y, BAR_COLOURS[kind], BAR_MARKERS[kind])
        middle = (sketch.x.low + sketch.x.high) / 2
        for words, down in (("blue pushes,", 6), ("orange pulls", -8)):
            sketch.text(middle, sketch.y.low, words, shift=(0, down), colour=GREY)

    def moving(self, sketch: Sketch, now: FibreStep) -> None:
        state = now.state
        shares = state.stresses / np.where(state.stresses < 0, *self._scales)
        shades = np.sign(shares) * np.ceil(np.abs(shares) * _SHADES - 1e-3)
        for shade, patch in patches(mesh_behind(state), shades):
            colour, opacity = (CONCRETE, 0.95) if shade < 0 else (FIBRES, 0.8)
            x, y = zip(*patch, strict=True)
            sketch.shape(x, y, colour, opacity * abs(shade) / _SHADES, CLEAR)
        if len(axis := neutral_axis_ends(state)):
            sketch.line(axis[:, 0], axis[:, 1], INK, "dashed")
            middle = (sketch.x.low + sketch.x.high) / 2
            sketch.text(
                middle,
                sketch.y.high,
                "dashed: neutral axis" if sketch.width > 130 else "dashed: axis",
                shift=(0, -8),
                colour=GREY,
            )


class RowsPanel(Panel):
    """The extreme stresses of each row of cells. Tension has its own scale."""

    width, heights, urgency = AXIS_WIDTH + 200, _HEIGHTS, 3
    right, grid, over_depth = 4, False, True

    def __init__(self, curve: FibreCurve) -> None:
        self._section, self._scales = curve.section, _stress_scales(curve.section.concrete)
        self._faces = geometry_of(curve.section).shape.bounds[1::2]

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, label = stress_axis(*self._scales, width)
        title = "Stress" if geometry_of(self._section).symmetrical else "Extremes in each row"
        return Axes(title, x, depth_span(*self._faces, height), label, "Height y (mm)")

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line([0, 0], self._faces, INK, "thin")

    def moving(self, sketch: Sketch, now: FibreStep) -> None:
        rows, stresses, (bottom, top) = self._section.rows, now.state.stresses, self._faces
        edges = np.linspace(bottom, top, rows + 1)
        row_of_cell = np.searchsorted(edges, now.state.y) - 1
        for extreme, colour in ((np.minimum, CONCRETE), (np.maximum, FIBRES)):
            greatest = np.zeros(rows)
            extreme.at(greatest, row_of_cell, stresses)
            sketch.shape(
                np.concatenate([[0], np.repeat(self._x(greatest), 2), [0]]), np.repeat(edges, 2), colour
            )
        least = stresses.min(initial=0)
        write_at_face(sketch, self._x(least).item(), top, figures(least, 3), above=True)
        if now.exact and (blocks := blocks_of(now.exact)):
            x = self._x(np.array([(block.stress_top, block.stress_bottom) for block in blocks]).ravel())
            sketch.line(x, np.ravel([(block.y_top, block.y_bottom) for block in blocks]), INK, "dashed")
            write_at_face(
                sketch,
                0,
                bottom,
                "dashed: closed form" if sketch.width > 130 else "dashed: exact",
                above=False,
                colour=GREY,
            )

    def _x(self, stress: Array) -> Array:
        return stress / np.where(stress < 0, *self._scales)


class CurvesPanel(Panel):
    """One curve that ends in a cross, with named points, and others dashed. `dot` places a step on it."""

    width, heights, urgency = 290, _HEIGHTS, 2

    def __init__(
        self,
        own: Plotted,
        others: Sequence[Plotted],
        dot: Callable[[Any], tuple[float, float]] | None = None,
        points: Sequence[Point] = (),
        words: tuple[str, str, str] = MomentCurvaturePanel.words,
    ) -> None:
        """The last of `points` is the end of the curve."""
        self._own, self._others, self._dot, self._points, self._words = own, others, dot, points, words

    def axes(self, width: float, height: float, phase: None) -> Axes:
        traces = (self._own, *self._others)
        x, y = span_of(*(t.x for t in traces), ticks=4), span_of(*(t.y for t in traces), margin=0.12)
        return Axes(self._words[0], x, y, *self._words[1:])

    def still(self, sketch: Sketch, phase: None) -> None:
        label, x, y = self._own
        sketch.line(x, y)
        sketch.cross(x[-1], y[-1])
        sketch.dots([point[0] for point in self._points[:-1]], [point[1] for point in self._points[:-1]])
        if key := draw_others(sketch, self._others):
            sketch.legend([(label, INK, "line"), *key])
        for point in reversed(self._points):
            sketch.label(*point)

    def moving(self, sketch: Sketch, now: object) -> None:
        if self._dot:
            sketch.now(*self._dot(now))


class InteractionPanel(Panel):
    """The N–M diagram, with the line along which the section is bent. Compression is upwards, as is usual."""

    width, heights, urgency = 290, _HEIGHTS, 4

    def __init__(self, diagram: Interaction, axial: float) -> None:
        self._x, self._y, self._thrust = diagram.moment / KNM, -diagram.axial / KN, -axial / KN

    def axes(self, width: float, height: float, phase: None) -> Axes:
        y = span_of(self._y)
        # The room below parts the numbers of the two axes.
        y = y._replace(low=y.low - 0.04 * (y.high - y.low), labels=tuple(brief(-n) for n in y.ticks))
        return Axes("N–M interaction", span_of(self._x), y, "Moment M (kN·m)", "Axial force N (kN)")

    def still(self, sketch: Sketch, phase: None) -> None:
        greatest = self._x.max(), self._y[self._x.argmax()]
        sketch.line([sketch.x.low, sketch.x.high], 0, GREY, "thin")
        sketch.line(self._x, self._y)
        sketch.rule(y=self._thrust)
        sketch.dots(*greatest)
        sketch.label(*greatest, "greatest moment")

    def moving(self, sketch: Sketch, now: FibreStep) -> None:
        sketch.now(now.state.moment / KNM, self._thrust)
