"""One fibre's force, the stress of them all, and the beam that they make. `now` is the crack's opening."""

from collections.abc import Sequence

import numpy as np

from ..._support.report import KNM, brief
from ...mechanics.materials.plain import code_tensile_strength
from ...mechanics.materials.pullout import (
    CMOD_1,
    CMOD_3,
    Bridging,
    breaking_opening,
    end_of_debonding,
    openings_up_to,
)
from ...mechanics.sections.curve import Curve
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import CLEAR, FIBRES, GREY, INK, KEPT
from .response import Plotted, curve_trace, draw_others

_OPENING = "Crack opening w (mm)"


class _OpeningPanel(Panel):
    """The axis of w reaches as far as the present stage: debonding is over within a hundredth of the whole.

    `ends` are the openings at which the stages end. `kept` are labelled laws to compare with.
    """

    width = 215

    def __init__(self, law: Bridging, ends: Sequence[float], kept: Sequence[tuple[str, Bridging]]) -> None:
        self.law, self.kept, self._ends = law, kept, ends
        self.laws = [law, *(other for _, other in kept)]

    def phase(self, now: float) -> int:
        return int(np.searchsorted(self._ends[:-1], now))

    def openings(self, phase: int) -> Span:
        if phase == len(self._ends) - 1:
            return span_of([law.fibres.length / 2 for law in self.laws], ticks=4, margin=0.01)
        return span_of(self._ends[phase], ticks=4, margin=0.15)

    def draw_zoom(self, sketch: Sketch, phase: int) -> None:
        """Shade what the axis showed before it widened, so that the eye reads a zoom."""
        if phase:
            sketch.box((0, self.openings(phase - 1).high), (0, sketch.y.high), GREY, 0.11, CLEAR)


class FibreForcePanel(_OpeningPanel):
    """A fibre whose shorter end has the mean length, between the best anchored and a poor one."""

    urgency = 2

    def axes(self, width: float, height: float, phase: int) -> Axes:
        most = [
            law.force(openings_up_to(law, law.fibres.length), law.fibres.length / 2).max() for law in self.laws
        ]
        return Axes(
            "One fibre",
            self.openings(phase),
            span_of(most, self._breaking, margin=0.12),
            _OPENING,
            "Force F (N)",
        )

    @property
    def _breaking(self) -> float:
        """The force that breaks a fibre, or 0 if it is unknown or the bond is only the fitted one."""
        fibres = self.law.fibres
        return 0 if self.law.fitted or fibres.strength is None else fibres.strength * fibres.area

    def _lengths(self) -> list[float]:
        return [share * self.law.fibres.length for share in (1 / 2, 1 / 4, 1 / 12)]

    def still(self, sketch: Sketch, phase: int) -> None:
        def draw(law: Bridging, embedded: float, colour: str, pen: str) -> None:
            corner = min(end_of_debonding(law, embedded), breaking_opening(law))
            w = np.append(corner * np.linspace(0, 1, 20) ** 2, [corner + 1e-9, embedded])
            sketch.line(w, law.force(w, embedded), colour, pen)

        self.draw_zoom(sketch, phase)
        for (_, other), colour in zip(self.kept, KEPT, strict=False):
            draw(other, other.fibres.length / 4, colour, "dashed")
        for embedded, style in zip(
            self._lengths(), ((GREY, "thin"), (FIBRES, "line"), (GREY, "thin")), strict=True
        ):
            draw(self.law, embedded, *style)
        if self._breaking:
            sketch.rule(y=self._breaking)
            sketch.text(sketch.x.high, self._breaking, "it breaks", "end", shift=(0, 9), colour=GREY)
        best, mean, poor = self._lengths()
        is_roomy = (
            self.law.force(min(end_of_debonding(self.law), breaking_opening(self.law)), best) > 80 * sketch.dy
        )
        for embedded in (mean, best, poor) if is_roomy else (mean,):
            w, words = min(0.7 * sketch.x.high, 0.6 * embedded), brief(embedded, 3)
            sketch.label(
                w, float(self.law.force(w, embedded)), f"l_e = {words} mm" if embedded == mean else words
            )

    def moving(self, sketch: Sketch, now: float) -> None:
        sketch.now(now, float(self.law.force(now, self.law.fibres.length / 4)))


class BridgingPanel(_OpeningPanel):
    """The law σ(w), under the stress that cracked the concrete."""

    urgency = 3

    def axes(self, width: float, height: float, phase: int) -> Axes:
        stresses = [max(law.sigma_0, code_tensile_strength(law.f_c)) for law in self.laws]
        return Axes(
            "All the fibres", self.openings(phase), span_of(stresses, margin=0.2), _OPENING, "Stress σ (MPa)"
        )

    def still(self, sketch: Sketch, phase: int) -> None:
        def trace(label: str, law: Bridging) -> Plotted:
            w = openings_up_to(law, sketch.x.high)
            return Plotted(label, w, law.stress(w))

        (_, w, stress), cracking = trace("", self.law), code_tensile_strength(self.law.f_c)
        self.draw_zoom(sketch, phase)
        sketch.shape([*w, w[-1]], [*stress, 0], FIBRES, 0.18, CLEAR)
        sketch.line(w, stress, FIBRES)
        sketch.rule(y=cracking)
        sketch.text(sketch.x.high, cracking, "σ_cr", "end", shift=(0, 9), colour=GREY)
        sketch.legend(draw_others(sketch, [trace(*each) for each in self.kept]))
        if CMOD_3 <= sketch.x.high < 3 * CMOD_3:
            read = np.array([CMOD_1, CMOD_3])
            sketch.dots(read, self.law.stress(read))
            for at, value in zip(read, self.law.stress(read), strict=True):
                sketch.label(at, value, brief(value, 3))

    def moving(self, sketch: Sketch, now: float) -> None:
        sketch.now(now, float(self.law.stress(now)))


class FibreBeamPanel(Panel):
    """A section with no bars, by the rule for wide cracks, and faintly by that for narrow ones."""

    width, urgency = 215, 1

    def __init__(self, wide: Curve, narrow: Curve, kept: Sequence[Curve]) -> None:
        self._section = wide.section
        self._wide, self._narrow = curve_trace("f_R3/3", wide), curve_trace("0.45·f_R1", narrow)
        self._kept = [curve_trace("", each) for each in kept]

    def axes(self, width: float, height: float, phase: None) -> Axes:
        traces, section = (self._wide, self._narrow, *self._kept), self._section
        x, y = span_of(*(t.x for t in traces), ticks=3), span_of(3 * section.M_cr / KNM, *(t.y for t in traces))
        title = f"Beam {brief(section.b)} × {brief(section.h)}, no bars"
        return Axes(title, x._replace(low=-0.02 * x.high), y, "Curvature φ (1/m)", "Moment M (kN·m)")

    def still(self, sketch: Sketch, phase: None) -> None:
        cracking = self._section.M_cr / KNM
        sketch.rule(y=cracking)
        draw_others(sketch, self._kept)
        # That rule is for narrow cracks, so its curve is not followed to the end.
        narrow = self._narrow.x <= self._wide.x[-1] / 4
        sketch.line(self._narrow.x[narrow], self._narrow.y[narrow], GREY, "thin")
        sketch.line(self._wide.x, self._wide.y, INK)
        sketch.cross(self._wide.x[-1], self._wide.y[-1])
        sketch.label(self._wide.x[-1], self._wide.y[-1], f"by {self._wide.label}")
        sketch.label(self._narrow.x[narrow][-1], self._narrow.y[narrow][-1], f"by {self._narrow.label}", GREY)
        sketch.label(sketch.x.high / 2, cracking, "M_cr", GREY)
