"""Panels of a designed beam: the beam under its load, and how much of each check is used."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._support.report import brief
from ...codes.actions import midspan_moment
from ...codes.beam_check import LOAD_CHECKS, BeamCheck, checked, percent
from ...codes.designed_beam import DesignedBeam
from ...codes.steps import Check, title
from ...mechanics.sections.bars import Bars, bar_name
from ...mechanics.sections.section import shape_of
from ..panel import Axes, Panel
from ..placing import LINE_HEIGHT, text_width
from ..sketch import Sketch
from ..spans import Span
from ..theme import CLEAR, CONCRETE, CREEP, FAINT, FIBRES, FRP, GREY, INK, KEPT, NOW, STEEL

CHECK_COLOURS = dict(zip(LOAD_CHECKS, (CONCRETE, FIBRES, STEEL, CREEP, FRP), strict=True))
_MOST = 175  # %, where the scales end
_HEIGHTS = (225, 340)
_SECTION = 50  # px, at most, for the width of the cross-section
_MARKS = KEPT[::-1]  # ink first, which shows on every bar


def by_name(result: BeamCheck) -> dict[str, Check]:
    return {check.name: check for check in result.checks}


def _colour(layer: Bars) -> str:
    return FRP if bar_name(layer) == "FRP" else STEEL


def _share(check: Check) -> float:
    """In %, within the scale. A camber uses none of the limit on deflection."""
    return min(max(100 * check.used, 0), _MOST)


class UsagePanel(Panel):
    """A bar for each of the checks called `names`.

    Each of `kept` is a label and another beam, which is marked under the same variable load.
    """

    width, heights, urgency, left, right, grid = 340, _HEIGHTS, 4, 4, 4, False

    def __init__(self, names: Sequence[str], kept: Sequence[tuple[str, DesignedBeam]] = ()) -> None:
        self._names, self._kept = tuple(names), kept
        self.subject = "usage", self._names, tuple(label for label, _ in kept)
        extra = LINE_HEIGHT * len(kept)
        self.heights = (_HEIGHTS[0] + extra, _HEIGHTS[1] + extra)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        """Upwards the unit is one row, and the names stand to the left of zero."""
        names, key = text_width("Minimum reinforcement") + 8, LINE_HEIGHT * len(self._kept)
        x = Span(-_MOST * names / (width - names), _MOST, (0, 50, 100, 150))
        y = Span(0, len(self._names) * height / (height - key))
        return Axes("How much of each check is used", x, y, "Demand over resistance or limit (%)")

    def _level(self, name: str) -> float:
        return len(self._names) - self._names.index(name) - 0.5

    def still(self, sketch: Sketch, phase: None) -> None:
        rows = len(self._names)
        sketch.box((100, _MOST), (0, rows), NOW, 0.07, CLEAR)
        sketch.line(100, [0, rows], INK, "fine")
        sketch.line([sketch.x.low, _MOST], sum(name not in LOAD_CHECKS for name in self._names), FAINT, "thin")
        for name in self._names:
            sketch.text(0, self._level(name), title(name), "end", shift=(-6, 0))
        for i, (label, _) in enumerate(self._kept):
            y = rows + (i + 0.5) * LINE_HEIGHT * sketch.dy
            sketch.dots(sketch.x.low + 8 * sketch.dx, y, _MARKS[i], "square")
            sketch.text(sketch.x.low, y, label, "start", shift=(18, 0))

    def moving(self, sketch: Sketch, now: BeamCheck) -> None:
        has_room = (_MOST - 100) / sketch.dx > text_width("governs 100 %")
        fails, governs = ("✗ fails", "governs") if has_room else ("✗", "►")
        for check in now.checks:
            y = self._level(check.name)
            colour = CHECK_COLOURS.get(check.name, GREY)
            sketch.box((0, _share(check)), (y - 0.33, y + 0.33), colour, 0.45, colour if check.holds else NOW)
            reading = percent(check) if math.isfinite(check.used) else ""
            words = fails if not check.holds else governs if check is now.governing else ""
            sketch.text(_MOST, y, f"{words} {reading}".strip(), "end", shift=(-3, 0))
        for colour, (_, beam) in zip(_MARKS, self._kept, strict=False):
            for check in checked(replace(beam, variable=now.beam.variable)).checks:
                if check.name in self._names:
                    sketch.dots(_share(check), self._level(check.name), colour, "square")


class LoadedBeamPanel(Panel):
    """The beam from the side, over the share of its two resistances that is used along it.

    Across, the unit is the span; upwards, it is a pixel. `most_load` (N/mm) sets the scale of the arrows.
    """

    width, grows, heights, urgency, left, right, bottom = 340, 1.2, _HEIGHTS, 2, 4, 4, 10

    def __init__(self, beam: DesignedBeam, most_load: float) -> None:
        self._beam, self._most_load = beam, beam.permanent + most_load

    def axes(self, width: float, height: float, phase: None) -> Axes:
        section, length = self._beam.section, width - 44 - _SECTION - 18
        sizes = f"{brief(section.b)} × {brief(section.h)} mm, on a span of {brief(self._beam.span / 1000)} m"
        return Axes(sizes, Span(-44 / length, 1 + (_SECTION + 18) / length), Span(0, height))

    def _levels(self, sketch: Sketch) -> tuple[float, float, float]:
        """Of the top of the plot, and of the beam's two faces."""
        plot = 0.5 * sketch.height
        depth = np.clip(self._beam.section.h / self._beam.span / sketch.dx, 12, 0.16 * sketch.height)
        return plot, plot + 18, plot + 18 + depth

    def still(self, sketch: Sketch, phase: None) -> None:
        plot, soffit, top = self._levels(sketch)
        sketch.box((0, 1), (soffit, top), GREY, 0.15, INK)
        for layer in self._beam.section.bars:
            sketch.line(
                [0.005, 0.995], soffit + (top - soffit) * layer.y / self._beam.section.h, _colour(layer), "dot"
            )
        self._cross_section(sketch, soffit)
        for x in (0, 1):
            sketch.shape(x + np.array([0, 6, -6]) * sketch.dx, soffit - np.array([0, 10, 10]), GREY, 0.6, INK)
        sketch.box((0, 1), (plot * 100 / _MOST, plot), NOW, 0.07, CLEAR)
        for share, colour, pen in ((0, GREY, "thin"), (50, FAINT, "thin"), (100, INK, "fine")):
            sketch.line([0, 1], plot * share / _MOST, colour, pen)
            sketch.text(0, plot * share / _MOST, f"{share} %", "end", shift=(-5, 0))
        sketch.text(0, plot - 9, "shear", "start", shift=(4, 0))
        sketch.text(0.5, plot - 9, "bending")
        sketch.text(1, plot - 9, "shear", "end", shift=(-4, 0))

    def _cross_section(self, sketch: Sketch, soffit: float) -> None:
        """Beside the beam's end, to a larger scale."""
        section, shape = self._beam.section, shape_of(self._beam.section)
        scale = min(_SECTION / section.b, 0.3 * sketch.height / section.h)
        middle, (x, y) = 1 + (14 + _SECTION / 2) * sketch.dx, np.transpose(shape.outline)
        sketch.shape(middle + (x - section.b / 2) * scale * sketch.dx, soffit + y * scale, GREY, 0.15, INK)
        for layer in section.bars:
            half = 0.35 * shape.width_at(layer.y) * scale * sketch.dx
            sketch.line([middle - half, middle + half], soffit + layer.y * scale, _colour(layer))

    def moving(self, sketch: Sketch, now: BeamCheck) -> None:
        plot, soffit, top = self._levels(sketch)
        self._load(sketch, now.beam, top)
        self._cracks(sketch, now, soffit, top)
        x, checks = np.linspace(0, 1, 41), by_name(now)
        shapes = {"shear": np.abs(1 - 2 * x), "bending": 4 * x * (1 - x)}
        for name, shape in shapes.items():
            y = plot * 100 * checks[name].used * shape / _MOST
            sketch.shape([0, *x, 1], [0, *y.clip(0, plot), 0], CHECK_COLOURS[name], 0.15, CLEAR)
            sketch.line(x, np.where(y <= plot, y, np.nan), CHECK_COLOURS[name])

    def _load(self, sketch: Sketch, beam: DesignedBeam, top: float) -> None:
        scale = (sketch.height - top - LINE_HEIGHT - 4) / self._most_load
        permanent, whole = top + scale * beam.permanent, top + scale * (beam.permanent + beam.variable)
        sketch.box((0, 1), (top, permanent), GREY, 0.25, CLEAR)
        sketch.box((0, 1), (permanent, whole), NOW, 0.3, CLEAR)
        for x in np.linspace(0.01, 0.99, 15):
            sketch.arrow((x, whole), (x, top + 1), INK, 1)
        words = f"permanent {brief(beam.permanent, 3)} + variable {brief(beam.variable, 3)} kN/m"
        sketch.text(0.5, whole + 9, words)

    def _cracks(self, sketch: Sketch, now: BeamCheck, soffit: float, top: float) -> None:
        """A sketch of where the beam cracks in service, and of a failure that it is not safe against."""
        checks, depth = by_name(now), top - soffit
        service = midspan_moment(now.beam.permanent + now.beam.variable, now.beam.span)
        x = np.linspace(0, 1, 21)
        if len(x := x[4 * x * (1 - x) * service > checks["least reinforcement"].demand]):
            across, up = x[:, None] + np.array([0, 1, 0]) * sketch.dx, soffit + depth * np.array([0, 0.3, 0.6])
            sketch.canvas.path(sketch.pixels(across, up), "thin", GREY)
        up = soffit + depth * np.array([0, 0.25, 0.7, 1])
        if not checks["shear"].holds:
            along = np.minimum(depth * sketch.dx * np.array([0.4, 1, 1.5, 2.4]), 0.45)
            for x in (along, 1 - along):
                sketch.line(x, up, NOW)
        if not checks["bending"].holds:
            sketch.line(0.5 + np.array([0, 2, -2, 0]) * sketch.dx, up, NOW)
