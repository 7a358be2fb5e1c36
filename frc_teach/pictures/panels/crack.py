"""Panels of crack width: one crack from the side, and moment against width."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._support.checks import Array
from ..._support.plots import Line, Plot
from ..._support.report import KNM, figures
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.crack_formula import DRAFT, PUBLISHED, CrackFormula
from ...mechanics.sections.cracks import Crack
from ...mechanics.sections.state import State
from ..panel import AXIS_WIDTH, Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import BAR_COLOURS, CLEAR, CONCRETE, FIBRES, GREY, INK, KEPT, NOW, PAPER, SERIES
from .depth import DepthPanel, write_at_face
from .response import draw_view_before
from .stages import Step

FORMS = {PUBLISHED: "Model Code 2010", DRAFT: "Taheri et al."}

_USUAL_LIMITS = (0.1, 0.4)  # mm
_FADED = GREY + "88"
_COLOURS = {PUBLISHED: SERIES[1], DRAFT: INK}
_SERVICE_VIEW = 0.6  # mm
_WIDENING = 5
_POINTS = 300


class WidthCurve(NamedTuple):
    """One form of the formula along a section's curve: widths in mm and moments in kN·m."""

    model: str
    width: Array
    moment: Array
    valid: NDArray[np.bool_]


def width_curve(formula: CrackFormula) -> WidthCurve:
    beta = formula.path.betas(_POINTS)
    steps = formula.steps(beta)
    return WidthCurve(formula.model, steps.width, formula.path.solve(beta)[1] / KNM, steps.valid)


def has_width(crack: Crack) -> bool:
    """While cracks are still forming the draft gives 0, which is no width."""
    return crack.width > 0 or crack.state.beta <= 1


class CrackPanel(DepthPanel):
    """A crack from the side, with the concrete that the bars pull on and the length over which they slip."""

    width, urgency = AXIS_WIDTH + 230, 3
    _GAP = 13  # px

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return self.over("One crack, from the side", Span(-width / 2, width / 2), None, height)  # pixels

    def still(self, sketch: Sketch, phase: None) -> None:
        sides = sketch.x.low + 4, sketch.x.high - 4
        sketch.box(sides, (0, self.h), GREY, 0.1, INK)
        for layer in self.section.bars:
            for offset in (-0.9, 0.9):
                sketch.line(sides, layer.y + offset * sketch.dy, BAR_COLOURS[bar_name(layer).lower()])

    def moving(self, sketch: Sketch, now: Step) -> None:
        state, half = now.state, sketch.x.high - 4
        if 0 < state.k < 1 and state.beta > 0:
            sketch.box((-half, half), ((1 - state.k) * self.h, self.h), CONCRETE, 0.2, CLEAR)
        if state.beta > 1:
            width = now.cracks[0].width if now.cracks else np.nan
            if np.isfinite(width):
                self._slip(sketch, now.cracks[0])
            self._opening(sketch, state, np.nan_to_num(width))
        self.neutral_axis(sketch, state)

    def _slip(self, sketch: Sketch, crack: Crack) -> None:
        write_at_face(sketch, 0, 0, f"w = {figures(crack.width, 3)} mm", above=False)
        if np.isnan(crack.transfer_length):  # no bars hold it
            return
        # At half the scale of the depth, as far as the picture reaches.
        half = min(sketch.x.high - 4, crack.transfer_length / sketch.dy / 2)
        sketch.box((-half, half), (0, crack.h_ef), FIBRES, 0.14, FIBRES)
        slip = f"↔ slip over 2·l = {figures(2 * crack.transfer_length, 3)} mm"
        write_at_face(sketch, 0, self.h, slip, above=True)
        y = max(crack.h_ef - 8 * sketch.dy, crack.h_ef / 2)
        for side in (-1, 1):
            sketch.arrow((0, y), (side * half, y), INK)

    def _opening(self, sketch: Sketch, state: State, width: float) -> None:
        tip = self.h * (state.beta - 1) / max(state.beta + state.lambda_top, state.beta - 1)
        # Much enlarged, and ever less so, to keep both a hairline and a gaping crack in the picture.
        gap = 0.5 + self._GAP * np.tanh(width / _SERVICE_VIEW)
        sketch.shape([-gap, 0, gap], [0, tip, 0], PAPER, 1.0, INK)
        if self.section.concrete.mu > 0:
            for i, y in enumerate(np.arange(6 * sketch.dy, tip, 13 * sketch.dy)):
                reach, tilt = gap * (1 - y / tip) + 4, 2 * sketch.dy * (-1) ** i
                sketch.line([-reach, reach], [y - tilt, y + tilt], FIBRES, "thin")


class MomentWidthPanel(Panel):
    """The curves `own` of a section, and `plain` without its fibres. They fade where the formula fails.

    `kept` holds those of each kept section, drawn where they hold, in the other panels' colours.
    The axes show service widths, and five times more whenever a dot would leave them.
    """

    width, urgency = 285, 2

    def __init__(
        self,
        own: Sequence[WidthCurve],
        plain: Sequence[WidthCurve] = (),
        kept: Sequence[Sequence[WidthCurve]] = (),
    ) -> None:
        self._own, self._plain = own, plain
        self._kept = [(curve, colour) for curves, colour in zip(kept, KEPT, strict=False) for curve in curves]
        self._opened = [curve for curve in own if (curve.width > 0).any()]

    def phase(self, now: Step) -> int:
        widenings = 0
        while any(crack.width > _SERVICE_VIEW * _WIDENING**widenings for crack in now.cracks):
            widenings += 1
        return widenings

    def _spans(self, widenings: int) -> tuple[Span, Span]:
        reach = _SERVICE_VIEW * _WIDENING**widenings
        if widenings:
            reach = min(reach, 1.03 * max(float(np.nanmax(curve.width)) for curve in self._own))
        x = span_of(reach, ticks=6, margin=0)
        # With the first point past the edge, so that no curve leaves through the top.
        curves = *self._own, *self._plain, *(curve for curve, _ in self._kept)
        moments = [c.moment[: np.append(c.width > x.high, True).argmax() + 1] for c in curves]
        return x, span_of(*moments, ticks=6, margin=0.12)

    def axes(self, width: float, height: float, phase: int) -> Axes:
        return Axes("Moment and crack width", *self._spans(phase), "Crack width w (mm)", "Moment M (kN·m)")

    def still(self, sketch: Sketch, phase: int) -> None:
        sketch.box(_USUAL_LIMITS, (sketch.y.low, sketch.y.high), GREY, 0.11, CLEAR)
        sketch.text(sum(_USUAL_LIMITS) / 2, sketch.y.high, "usual limits", shift=(0, -8))
        if phase:
            draw_view_before(sketch, *self._spans(phase - 1))
        for curve, colour in self._kept:
            _draw(sketch, curve, curve.valid, colour, "dashed")
        for curves, pen in ((self._plain, "dashed"), (self._own, "line")):
            for curve in curves:
                _draw(sketch, curve, ~curve.valid, _FADED, pen)
            for curve in curves:
                _draw(sketch, curve, curve.valid, _COLOURS[curve.model] if len(curves) > 1 else INK, pen)
        if self._own and (falls := np.diff(moment := self._own[0].moment) < 0).any():
            self._mark_first_peak(sketch, moment[falls.argmax()])
        key = [("without fibres", INK, "dashed")] if self._plain else []
        if not self._opened:
            reason = "The formula gives no width here." if self._own else "The bars need a diameter."
            sketch.text(sketch.x.high / 2, sketch.y.high, reason, shift=(0, -26))
            sketch.legend(key)
            return
        sketch.legend([("formula holds", INK, "line"), ("outside its range", _FADED, "line"), *key])
        for curve in self._opened if len(self._own) > 1 else ():
            holding = _holding(sketch, curve)
            some = holding[:: -1 - len(holding) // 8]  # the widest first, where the curves have parted
            sketch.label(curve.width[some], curve.moment[some], FORMS[curve.model], _COLOURS[curve.model])

    def plot(self) -> Plot:
        named = [("", curve) for curve in self._own] + [(", without fibres", curve) for curve in self._plain]
        named += [(", kept", curve) for curve, _ in self._kept]
        lines = [
            Line(np.where(where, curve.width, np.nan), curve.moment, label=FORMS[curve.model] + whose + how)
            for whose, curve in named
            for where, how in ((curve.valid, ""), (~curve.valid, ", outside its range"))
        ]
        return Plot("Crack width w (mm)", "Moment M (kN·m)", lines)

    def _mark_first_peak(self, sketch: Sketch, moment: float) -> None:
        """It comes at a hairline crack, so the curve alone would hide it against the axis."""
        if moment < sketch.y.high:
            sketch.line((0, sketch.x.high), moment, GREY, "fine")
            # A low one is named under its line, which leaves the space above for the legend.
            is_low = 18 < (moment - sketch.y.low) / sketch.dy < 70
            words = f"first peak, {figures(moment, 3)} kN·m"
            sketch.text(sketch.x.high, moment, words, "end", shift=(-4, -9 if is_low else 8))

    def moving(self, sketch: Sketch, now: Step) -> None:
        """The first crack gets the large dot."""
        for crack in now.cracks[1:]:
            if has_width(crack):
                sketch.dots(crack.width, now.state.moment / KNM, NOW, "circle")
        for crack in now.cracks[:1]:
            sketch.now(crack.width, now.state.moment / KNM)
        if len(self._own) < 2:
            return
        # Faded curves look alike, so a form that holds nowhere in view is named at its dot.
        unnamed = {curve.model for curve in self._opened if not len(_holding(sketch, curve))}
        for crack in now.cracks:
            if crack.model in unnamed and crack.width > 0:
                sketch.label(crack.width, now.state.moment / KNM, FORMS[crack.model], _COLOURS[crack.model])


def _holding(sketch: Sketch, curve: WidthCurve) -> NDArray[np.intp]:
    """The points of `curve` in view at which the formula holds."""
    return np.flatnonzero(curve.valid & (curve.width > 0) & (curve.width < 0.9 * sketch.x.high))


def _draw(sketch: Sketch, curve: WidthCurve, where: NDArray[np.bool_], colour: str, pen: str) -> None:
    shown = (where | np.concatenate([[False], where[:-1]])) & np.isfinite(curve.width)
    sketch.line(np.where(shown, curve.width, np.nan), curve.moment, colour, pen)
