"""Panels for a section under sustained load: strain and stress over the depth, and what time does."""

from collections.abc import Sequence

import numpy as np

from ..._support.checks import Array
from ..._support.plots import Line, Plot
from ..._support.report import KN, KNM, PER_M, figures
from ...mechanics.cells.creep import CreepState
from ...mechanics.cells.curve import FibreCurve
from ...mechanics.cells.section import geometry_of
from ...mechanics.cells.sustained import SustainedLoad, percent
from ...mechanics.materials.creep import YEAR
from ...mechanics.sections.bars import bar_name
from ..panel import AXIS_WIDTH, Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import BAR_COLOURS, BAR_MARKERS, CLEAR, CONCRETE, CREEP, FAINT, GREY, INK, SERIES
from .depth import depth_span, write_at_face
from .response import MomentCurvaturePanel, Plotted, curve_trace, draw_others

_PER_MILLE = 1e-3
_TIMES = {1: "1 d", 30: "1 mo", YEAR: "1 y", 100 * YEAR: "100 y"}


class ProfilePanel(Panel):
    """Something over the depth of the section: dashed on the day of loading, and filled now."""

    urgency, right, grid, over_depth = 3, 6, False, True

    def __init__(self, aged: SustainedLoad) -> None:
        self._first, self._last = aged.at(0), aged.at(aged.days[-1])
        self._faces = np.array(geometry_of(aged.section).shape.bounds[1::2])

    def _over(self, title: str, x: Span, x_label: str, height: float) -> Axes:
        return Axes(title, x, depth_span(self._faces[0], self._faces[1], height), x_label, "Height y (mm)")

    def _day_of_loading(self, sketch: Sketch, x: Array, y: Array) -> None:
        for face in self._faces:
            sketch.line([sketch.x.low, sketch.x.high], face, FAINT, "thin")
        sketch.line(0, self._faces, INK, "thin")
        sketch.line(x, y, GREY, "dashed")

    def _axis(self, sketch: Sketch, state: CreepState) -> float | None:
        """Draw the neutral axis, if there is one, and give its height."""
        if not 0 < state.neutral_axis_depth < state.section.h:
            return None
        sketch.rule(y=self._faces[1] - state.neutral_axis_depth, colour=INK)
        return self._faces[1] - state.neutral_axis_depth


class CreepStrainPanel(ProfilePanel):
    width = AXIS_WIDTH + 160

    def _strains(self, state: CreepState) -> Array:
        return state.strain(self._faces) / _PER_MILLE

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x = span_of(self._strains(self._first), self._strains(self._last), ticks=3, margin=0.12)
        return self._over("Strain", x, "‰", height)

    def still(self, sketch: Sketch, phase: None) -> None:
        self._day_of_loading(sketch, self._strains(self._first), self._faces)

    def moving(self, sketch: Sketch, now: CreepState) -> None:
        strains, kept = self._strains(now), now.residual_strains / _PER_MILLE
        sketch.shape([0, *kept, 0], [now.y[0], *now.y, now.y[-1]], CREEP, 0.4)
        elastic = np.minimum(now.strains / _PER_MILLE, kept)
        sketch.shape([*kept, *elastic[::-1]], [*now.y, *now.y[::-1]], CONCRETE, 0.5, CLEAR)
        sketch.line(strains, self._faces)
        self._axis(sketch, now)
        for layer in now.section.bars:
            kind = bar_name(layer).lower()
            sketch.dots(now.strain(layer.y) / _PER_MILLE, layer.y, BAR_COLOURS[kind], BAR_MARKERS[kind])
        write_at_face(sketch, strains[1], self._faces[1], figures(strains[1], 3), above=True)
        if now.days:
            write_at_face(sketch, kept[0], self._faces[0], "creep + shrinkage", above=False, colour=CREEP)


class CreepStressPanel(ProfilePanel):
    width = AXIS_WIDTH + 135

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x = span_of(self._first.stresses, self._last.stresses, self._first.top_stress, ticks=3, margin=0.4)
        tension = max(0.0, self._first.stresses.max(), self._last.stresses.max())
        return self._over(
            "Concrete stress", x._replace(low=1.1 * x.low, high=tension - 0.08 * x.low), "MPa", height
        )

    def still(self, sketch: Sketch, phase: None) -> None:
        self._day_of_loading(sketch, self._first.stresses, self._first.y)
        write_at_face(sketch, sketch.x.low / 2, self._faces[0], "dashed: day 0", above=False, colour=GREY)

    def moving(self, sketch: Sketch, now: CreepState) -> None:
        (bottom, top), stresses = self._faces, now.stresses
        x = [0, stresses[0], *stresses, now.top_stress, 0]
        sketch.shape(x, [bottom, bottom, *now.y, top, top], CONCRETE, 0.5)
        write_at_face(sketch, now.top_stress, top, figures(now.top_stress, 3), above=True)
        if (axis := self._axis(sketch, now)) is not None:
            write_at_face(sketch, sketch.x.low / 2, axis, "neutral axis", above=axis - bottom < 18 * sketch.dy)


class TimePanel(Panel):
    """Curvature against the logarithm of time; or shortening, for a column that does not bend."""

    width, urgency = 215, 2

    def __init__(self, aged: SustainedLoad, kept: Sequence[tuple[str, SustainedLoad]]) -> None:
        self._aged, self._kept = aged, kept
        self._is_straight = bool(np.abs(aged.curvature).max() * aged.section.h < 1e-9)
        self._others = [Plotted(label, clock(other.days), self._y(other)) for label, other in kept]

    def _y(self, plane: SustainedLoad | CreepState) -> Array:
        return np.asarray(-plane.eps_0 if self._is_straight else plane.curvature / PER_M) / _PER_MILLE

    def axes(self, width: float, height: float, phase: None) -> Axes:
        label = "Shortening (‰)" if self._is_straight else "Curvature φ (10⁻³/m)"
        return Axes(
            "The wait",
            time_span(self._aged.days[-1]),
            span_of(self._y(self._aged), *(other.y for other in self._others)),
            "Time under load",
            label,
        )

    def plot(self) -> Plot:
        lines = [Line(each.days, self._y(each), label=name) for name, each in (("", self._aged), *self._kept)]
        return Plot("Time under load (days)", self.axes(0, 0, None).y_label or "", lines)

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line(clock(self._aged.days), self._y(self._aged), CREEP)
        sketch.legend(draw_others(sketch, self._others))

    def moving(self, sketch: Sketch, now: CreepState) -> None:
        sketch.now(float(clock(now.days)), float(self._y(now)))


class OverloadPanel(Panel):
    """The whole history: loading, the wait, and overload; and a quick test with no wait.

    A column is shown by its force and its shortening, since it may not bend at all.
    """

    width = 235

    def __init__(self, title: str, aged: SustainedLoad) -> None:
        self._title, self._aged = title, aged
        self._after, self._before = self._trace(aged.long_term), self._trace(aged.instant)
        self._held = -aged.axial / KN if aged.axial else aged.moment / KNM

    def _x(self, plane: FibreCurve | SustainedLoad) -> Array:
        aged = self._aged
        if not aged.axial:
            return np.asarray(plane.curvature / PER_M)
        return -np.asarray(plane.eps_0 + plane.curvature * aged.moment / aged.axial) / _PER_MILLE

    def _trace(self, curve: FibreCurve) -> Plotted:
        return Plotted("", self._x(curve), -curve.axial / KN) if self._aged.axial else curve_trace("", curve)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        after, before, aged = self._after, self._before, self._aged
        labels = (
            ("Shortening under the load (‰)", "Thrust (kN)") if aged.axial else MomentCurvaturePanel.words[1:]
        )
        x, y = span_of(after.x, before.x, ticks=4), span_of(after.y, before.y, margin=0.12)
        return Axes(f"{self._title}: capacity {percent(aged.gain)}", x, y, *labels)

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line(self._before.x, self._before.y, SERIES[0], "dashed")
        sketch.line(self._after.x, self._after.y)
        wait = self._x(self._aged)
        sketch.line(wait, self._held, CREEP)
        sketch.dots(wait[[0, -1]], self._held, CREEP)
        sketch.cross(self._after.x[-1], self._after.y[-1])
        sketch.legend(
            [("no wait", SERIES[0], "dashed"), ("the wait", CREEP, "line"), ("after it", INK, "line")]
        )


def time_span(end: float) -> Span:
    """An axis of `clock`, up to the day `end`."""
    shown = {float(clock(days)): word for days, word in _TIMES.items() if days <= end}
    if YEAR * 20 <= end < 100 * YEAR:
        shown[float(clock(end))] = f"{end / YEAR:.0f} y"
    return Span(0, 1.06 * float(clock(end)), tuple(shown), tuple(shown.values()))


def clock(days: Array | float) -> Array:
    """Logarithmic, but with the moment of loading at zero."""
    return np.log10(1 + 10 * np.asarray(days))
