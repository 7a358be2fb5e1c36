"""A beam from the side, as it bends and cracks. Along it x is in metres; upwards, y is in pixels."""

from collections.abc import Sequence

import numpy as np

from ..._support.checks import Array
from ..._support.report import KN, figures
from ...mechanics.beams.beam_state import BeamState
from ...mechanics.beams.deflection import Response
from ...mechanics.beams.loadings import statics_of
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.curve import Curve
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span
from ..theme import BAR_COLOURS, CLEAR, CONCRETE, FIBRES, GREY, INK, OUTLINE, STEEL
from .stages import Step

# Shares of the height: for the longest arrow of the load, for the beam's depth, and for all its travel.
_ARROW, _DEPTH, _TRAVEL = 0.25, 0.4, 0.35
_ALONG = np.linspace(0, 1, 33)
_CRACK_PITCH = 0.26  # of the drawn depth. The model has no spacing of cracks, so they are a sketch.
_GAPING = 0.015  # the strain at which a crack is drawn at its widest, unless the section outlasts it


class Elevation:
    """The beam of `response`, drawn between the levels `low` and `high`.

    Its sag is to one scale throughout, which has room for the sag of the `others` too.
    """

    def __init__(
        self, response: Response, curve: Curve, low: float, high: float, others: Sequence[Response] = ()
    ) -> None:
        beam, self._curve, self._section = response.beam, curve, curve.section
        self._statics = statics_of(beam.loading, beam.span, beam.weight)
        self.span, height = response.beam.span / 1000, high - low
        self._side = 1 if self._statics.cantilever else -1  # of the tension face
        travel = np.concatenate([[0], *(each.deflection for each in (response, *others))])
        lowest, highest = float(travel.max()), float(travel.min())
        self._depth, self._sag = _DEPTH * height, _TRAVEL * height / (lowest - highest)  # px for each mm
        self._arrow = _ARROW * height / np.abs(response.load).max()
        self._level = low + self._sag * lowest + self._depth / 2
        self._rising, self._strongest = map(np.maximum.accumulate, (curve.curvature, curve.moment))

    def still(self, sketch: Sketch) -> None:
        """The supports, and the outline of the straight beam."""
        bottom, top = self._level - self._depth / 2, self._level + self._depth / 2
        for y in (top, bottom):
            sketch.line([0, self.span], y, OUTLINE, "fine")
        if self._statics.cantilever:
            sketch.box((-8 * sketch.dx, 0), (bottom - 8, top + 8), GREY, 0.6, INK)
            return
        size = min(13, self._depth / 3)
        for x in (0, self.span):
            half = 0.6 * size * sketch.dx
            sketch.shape([x, x + half, x - half], [bottom, bottom - size, bottom - size], GREY, 0.6, INK)

    def moving(self, sketch: Sketch, point: BeamState) -> None:
        whole = self._about_critical(self.span)
        self._band(sketch, point, whole, 0, 1, GREY, 0.1, INK)
        if point.curvature.any():
            self._compression(sketch, point, whole)
        if point.cracked_length:
            self._cracks(sketch, point)
        for layer in self._section.bars:
            heights = self._y(point, whole[::2], layer.y / self._section.h)
            sketch.line(whole[::2], heights, BAR_COLOURS[bar_name(layer).lower()], "dot")
        if point.yielded_length:
            share = min(layer.y for layer in self._section.bars if bar_name(layer) == "steel") / self._section.h
            x, half = self._about_critical(point.yielded_length / 1000)[::2], 2.5 / self._depth
            self._band(sketch, point, x, share - half, share + half, STEEL, 1, STEEL)
        self._loads(sketch, point)

    def key(self, point: BeamState) -> list[tuple[str, str, float]]:
        """Words, colour and opacity for what is on show."""
        cracked = FIBRES if self._section.concrete.fibres else GREY
        entries = (
            ("cracked", cracked, 0.4, point.cracked_length),
            ("yielded", STEEL, 1.0, point.yielded_length),
        )
        return [(words, colour, opacity) for words, colour, opacity, length in entries if length]

    def _about_critical(self, length: float) -> Array:
        start = 0 if self._statics.cantilever else (self.span - length) / 2
        return start + length * _ALONG

    def _y(self, point: BeamState, x: Array, share: Array | float) -> Array:
        """The level of a `share` of the depth, counted from the tension face."""
        straight = self._level + self._side * self._depth * (0.5 - share)
        return straight - self._sag * np.interp(1000 * x, point.x, point.shape)

    def _band(
        self,
        sketch: Sketch,
        point: BeamState,
        x: Array,
        near: Array | float,
        far: Array | float,
        colour: str,
        opacity: float,
        edge: str = CLEAR,
    ) -> None:
        y = self._y(point, x, near)
        y = np.concatenate([y, (y + self._side * self._depth * (near - far))[::-1]])
        sketch.shape(np.concatenate([x, x[::-1]]), y, colour, opacity, edge)

    def _strains(self, curvature: Array) -> tuple[Array, Array]:
        """β, and its drop across the depth, where the section's curve has that `curvature`."""
        curvature = np.where(curvature == 0, 1e-6 * self._section.phi_cr, curvature)
        drop = curvature * self._section.h / self._section.concrete.eps_cr
        return np.interp(curvature, self._rising, self._curve.beta), drop

    def _compression(self, sketch: Sketch, point: BeamState, x: Array) -> None:
        beta, drop = self._strains(np.interp(1000 * x, point.x, point.curvature))
        axis, is_sagging = (beta / drop).clip(0, 1), drop > 0
        self._band(
            sketch, point, x, np.where(is_sagging, axis, 0), np.where(is_sagging, 1, axis), CONCRETE, 0.35
        )
        shown = np.where(is_sagging & (axis > 0), axis, np.nan)
        sketch.line(x, self._y(point, x, shown), INK, "fine")

    def _crack_tips(self, point: BeamState, x: Array) -> tuple[Array, Array]:
        """How far up the depth a crack at `x` reaches, and the β that opens it. Unloading does not heal it."""
        beta, drop = self._strains(np.interp(1000 * x, point.x, point.curvature))
        reach = (beta - 1) / np.abs(drop)
        passed = self._curve.beta.searchsorted(point.beta, "right")
        if (largest := self._strongest[passed - 1]) > point.state.moment:
            moments = self._statics.moment_at(self._statics.distance_of(1000 * x), largest)
            # Read backwards, so that the top of a dip gives the curvature before it.
            curvature = np.interp(-moments, -self._strongest[passed - 1 :: -1], self._rising[passed - 1 :: -1])
            was, drop = self._strains(np.minimum(curvature, self._rising[self._curve.moment[:passed].argmax()]))
            reach = np.maximum(reach, (was - 1) / np.abs(drop))
        return reach.clip(0, 1), np.maximum(beta, 0)

    def _cracks(self, sketch: Sketch, point: BeamState) -> None:
        x = self._about_critical(point.cracked_length / 1000)
        pitch = max(9, _CRACK_PITCH * self._depth) * sketch.dx
        count = int(self.span / pitch)
        places = (pitch / 2 if self._statics.cantilever else self.span / 2) + pitch * np.arange(
            -count, count + 1
        )
        places = places[(x[0] <= places) & (places <= x[-1])]
        reach, beta = self._crack_tips(point, np.concatenate([x, places]))
        self._band(sketch, point, x, 0, reach[: len(x)], *self.key(point)[0][1:])
        reach, beta = reach[len(x) :], beta[len(x) :]
        widest = max(self._curve.failure.beta, _GAPING / self._section.concrete.eps_cr)
        gap = 0.45 + self._depth / 30 * beta / widest
        # Up one side of a wedge with a kink in it, and down the other.
        up, aside = np.array([0, 0.45, 1, 0.45, 0]), np.array([-1, -0.6, 0, 0.6, 1])
        kinks = (-1) ** np.rint(places / pitch - 0.25)[:, None] * np.array([0, 1.2, 0, 1.2, 0])
        across = places[:, None] + (gap[:, None] * aside + kinks) * sketch.dx
        heights = self._y(point, places[:, None], reach[:, None] * up)
        sketch.shape(across[reach > 0], heights[reach > 0], INK, 0.85, CLEAR)

    def _loads(self, sketch: Sketch, point: BeamState) -> None:
        loads = self._statics.load_points
        x = np.array(loads) / 1000 if loads else np.linspace(0, self.span, 13)
        length = self._arrow * abs(point.load)
        for at, top in zip(
            x.tolist(), self._y(point, x, 0 if self._statics.cantilever else 1).tolist(), strict=True
        ):
            far, near = (at, top + 1 + length), (at, top + 1)
            sketch.arrow(*((far, near) if point.load > 0 else (near, far)), weight=2.6 if loads else 1.4)


class ElevationPanel(Panel):
    """The beam alone, as large as it can be."""

    width, grows, heights, urgency = 400, 2.0, (130, 215), 4
    left, right, bottom = 4, 4, 4

    def __init__(self, response: Response, curve: Curve, others: Sequence[Response] = ()) -> None:
        self._response, self._curve, self._others = response, curve, others
        self._elevations: dict[float, Elevation] = {}

    def _elevation(self, sketch: Sketch) -> Elevation:
        if sketch.height not in self._elevations:
            self._elevations[sketch.height] = Elevation(
                self._response, self._curve, 20, sketch.height - 2, self._others
            )
        return self._elevations[sketch.height]

    def axes(self, width: float, height: float, phase: None) -> Axes:
        span = self._response.beam.span / 1000
        spare = 12 * span / (width - 24)
        return Axes(f"The beam, {span:g} m long (not to scale)", Span(-spare, span + spare), Span(0, height))

    def still(self, sketch: Sketch, phase: None) -> None:
        self._elevation(sketch).still(sketch)

    def moving(self, sketch: Sketch, now: Step) -> None:
        elevation, point = self._elevation(sketch), now.point
        elevation.moving(sketch, point)
        sketch.text(0, 8, f"P = {figures(point.load / KN, 3)} kN", "start")
        for i, (words, colour, opacity) in enumerate(elevation.key(point)):
            x = elevation.span + (-135 + 72 * i) * sketch.dx
            sketch.box((x, x + 12 * sketch.dx), (4, 12), colour, opacity)
            sketch.text(x, 8, words, "start", shift=(16, 0))
