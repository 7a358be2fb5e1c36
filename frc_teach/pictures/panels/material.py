"""A tension law with corners to drag, and what it is worth in bending."""

from collections.abc import Sequence

import numpy as np

from ..._support.checks import Array
from ..._support.plots import Line, Plot
from ..._support.report import brief
from ...mechanics.materials.linear import FRC, FRP, Steel
from ...mechanics.sections.curve import Curve
from ...mechanics.sections.state import State
from ..panel import Axes, Panel
from ..placing import LINE_HEIGHT
from ..sketch import Sketch
from ..spans import Span, round_up, span_of
from ..theme import BAR_COLOURS, CLEAR, CONCRETE, FIBRES, GREY, INK, SERIES
from .response import Plotted, draw_others

# The strain axis is true to scale up to the break and squeezed beyond, or the first corner would be lost.
_END = 1.4  # times the break
_PER_MILLE = 1e-3
_CRACKING_STEP = 5e-6
_KEYS = "Drag it, or use the arrow keys."


class TensionLawPanel(Panel):
    """The axes suit `anchor`: the law as it was when a drag began, since they must not move under the hand."""

    width, urgency = 330, 3

    def __init__(self, frc: FRC, kept: Sequence[FRC], anchor: FRC) -> None:
        self._frc, self._kept, laws = frc, kept, (anchor, *kept)
        self._break = round_up(max(2, 8 * anchor.eps_cr / _PER_MILLE))
        longest = max(
            15 * self._break, *(law.beta_tu * law.eps_cr / _PER_MILLE for law in laws if law.fibres), 0
        )
        self._strains = [0, self._break, round_up(longest, (1, 2, 3, 5, 10))]
        self._stresses = span_of([law.sigma_cr * max(1.8, 1.15 * law.mu) for law in laws])

    def _x(self, strain: Array | Sequence[float]) -> Array:
        return np.interp(strain, self._strains, [0, 1, _END])

    def _corners(self, frc: FRC) -> tuple[Array, Array]:
        """Their strains in ‰, and their stresses."""
        last = frc.beta_tu if frc.fibres else frc.alpha
        strains = np.array([0, 1, frc.alpha, last, last]) * frc.eps_cr / _PER_MILLE
        return strains, frc.sigma_cr * np.array([0, 1, frc.mu, frc.mu, 0])

    def plot(self) -> Plot:
        kept = (Line(*self._corners(law), label="kept") for law in self._kept)
        return Plot("Strain (‰)", "Stress (MPa)", [Line(*self._corners(self._frc)), *kept])

    def _outline(self, frc: FRC) -> tuple[Array, Array]:
        strains, stresses = self._corners(frc)
        if self._break < strains[-1]:
            at = int(np.searchsorted(strains, self._break))
            stresses = np.insert(stresses, at, np.interp(self._break, strains, stresses))
            strains = np.insert(strains, at, self._break)
        return self._x(strains), stresses

    def axes(self, width: float, height: float, phase: None) -> Axes:
        ticks = (*np.linspace(0, self._break, 5), self._strains[-1] / 2, self._strains[-1])
        x = Span(0, _END + 0.05, tuple(self._x(ticks)), tuple(map(brief, ticks)))
        return Axes("Tension: drag the corners", x, self._stresses, "Strain (‰)", "Stress (MPa)")

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.box((1, sketch.x.high), (0, sketch.y.high), GREY, 0.11, CLEAR)
        sketch.text((1 + sketch.x.high) / 2, sketch.y.high, "smaller scale", shift=(0, -10), colour=GREY)
        sketch.rule(y=self._frc.sigma_cr)
        for law, colour in zip(self._kept, SERIES, strict=False):
            sketch.line(*self._outline(law), colour, "dashed")
        sketch.shape(*self._outline(self._frc), FIBRES, 0.18, CLEAR)
        sketch.line(*self._outline(self._frc), FIBRES)

    def moving(self, sketch: Sketch, now: None) -> None:
        frc, (strains, stresses) = self._frc, self._corners(self._frc)
        corners = [
            ("cracking", "The cracking corner", f"σ_cr = {brief(frc.sigma_cr, 3)}"),
            ("residual", "The corner at α", f"α = {brief(frc.alpha, 3)}, μ = {brief(frc.mu, 3)}"),
            ("end", "The end of the law", f"β_tu = {brief(frc.beta_tu, 3)}"),
        ][: 3 if frc.fibres else 2]
        places = list(zip(self._x(strains[1:]), np.minimum(stresses[1:], sketch.y.high), strict=True))
        for (name, title, _), place in zip(corners, places, strict=False):
            sketch.grip(*place, name, f"{title}. {_KEYS}")
        for (*_, words), place in zip(corners, places, strict=False):
            sketch.label(*place, words)

    def dragged(self, name: str, x: float, y: float) -> dict[str, object]:
        frc = self._frc
        if name == "cracking":  # it slides along the elastic line, since the modulus stays
            return self._cracking_at(y / frc.E)
        strain = float(np.interp(x, [0, 1, _END], self._strains)) * _PER_MILLE / frc.eps_cr
        return self._corner_at(name, round(strain, 1) if x < 1 else round(strain), round(y / frc.sigma_cr, 2))

    def nudged(self, name: str, right: int, up: int) -> dict[str, object]:
        frc = self._frc
        if name == "cracking":
            return self._cracking_at(frc.eps_cr + _CRACKING_STEP * (right + up))
        strain = frc.alpha + right if name == "residual" else frc.beta_tu + 5 * right
        return self._corner_at(name, strain, round(frc.mu + 0.01 * up, 6))

    def _cracking_at(self, strain: float) -> dict[str, object]:
        return {"eps_cr": round(_CRACKING_STEP * max(round(strain / _CRACKING_STEP), 6), 9)}

    def _corner_at(self, name: str, strain: float, mu: float) -> dict[str, object]:
        """Corners never cross."""
        frc = self._frc
        level: dict[str, object] = {"mu": min(max(mu, 0), 10)} if frc.fibres else {}
        if name == "residual":
            return level | {"alpha": min(max(strain, 1), frc.beta_tu)}
        return level | {"beta_tu": max(strain, frc.alpha)}


class BendingPanel(Panel):
    """The moment–curvature curve, over the present section's values at cracking."""

    width, urgency = 310, 2

    def __init__(self, curve: Curve, kept: Sequence[tuple[str, Curve]]) -> None:
        self._traces = [
            Plotted(label, each.curvature / curve.section.phi_cr, each.moment / curve.section.M_cr)
            for label, each in (("", curve), *kept)
        ]

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, y = span_of(*(t.x for t in self._traces), ticks=4), span_of(2.7, *(t.y for t in self._traces))
        x = x._replace(low=-0.02 * x.high)
        return Axes("Bending, with no bars", x, y, "Curvature / φ_cr", "Moment / M_cr")

    def still(self, sketch: Sketch, phase: None) -> None:
        (_, x, y), *others = self._traces
        sketch.rule(y=1)
        sketch.line(x, y, INK)
        sketch.dots(1, 1)
        sketch.cross(x[-1], y[-1])
        sketch.legend(draw_others(sketch, others))
        sketch.label(1, 1, "cracks")


class TensionBlockPanel(Panel):
    """The tensile stress over the depth, at cracking and at failure: why bending differs from tension."""

    width, grid = 230, False

    def __init__(self, failure: State) -> None:
        self._failure, section = failure, failure.section
        blocks = [part for part in failure.forces if "compression" not in part.name]
        self._stress = [s / section.concrete.sigma_cr for b in blocks for s in (b.stress_top, b.stress_bottom)]
        self._height = [y / section.h for block in blocks for y in (block.y_top, block.y_bottom)]

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, y = span_of(1.3, self._stress, ticks=3), Span(0, 1, (0, 0.25, 0.5, 0.75, 1))
        return Axes("Tension in the beam", x, y, "Stress / σ_cr", "Height / h")

    def still(self, sketch: Sketch, phase: None) -> None:
        failure, stress, height = self._failure, self._stress, self._height
        sketch.box((0, sketch.x.high), (1 - failure.k, 1), CONCRETE, 0.35, CLEAR)
        sketch.shape([*stress, 0], [*height, 0], FIBRES, 0.45)
        sketch.line([*stress, 0], [*height, 0], FIBRES)
        if failure.beta > 1:
            axis, shares = 1 - failure.section.at(1).k, np.array([0.8, 0.6, 0.4, 0.2])
            sketch.line([0, 1], [axis, 0], INK, "dashed")
            sketch.label(shares, axis * (1 - shares), "at cracking")
        levels = (1 - failure.k) * np.array([0.75, 0.6, 0.45, 0.3, 0.15])
        sketch.label(np.interp(levels, height[::-1], stress[::-1]), levels, "at failure")
        if failure.k / sketch.dy >= LINE_HEIGHT - 2:
            sketch.text(sketch.x.high, 1 - failure.k / 2, "compressed", "end", shift=(-8, 0))
        else:
            sketch.label(0.8 * sketch.x.high, 1 - failure.k, "compressed")


class BarsPanel(Panel):
    """Typical laws of steel, glass FRP and carbon FRP, to one scale."""

    width, urgency = 300, 4

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return Axes("Steel against FRP", span_of(4.5), span_of(2000), "Strain (%)", "Stress (MPa)")

    def still(self, sketch: Sketch, phase: None) -> None:
        bars: dict[str, Steel | FRP] = {
            "steel": Steel(E=200_000, f_y=500, eps_u=0.045),
            "glass FRP": FRP(E=60_000, eps_u=0.012),
            "carbon FRP": FRP(E=150_000, eps_u=0.013),
        }
        for name, material in bars.items():
            strain = np.array([0, material.reference_strain, material.eps_u])
            stress = material.stress(strain)
            sketch.line(100 * strain, stress, BAR_COLOURS[name.split()[-1].lower()])
            sketch.cross(100 * strain[-1], stress[-1])
            shift = (9, -15 if isinstance(material, Steel) else 3)
            sketch.text(
                100 * strain[-1], stress[-1], f"{name}, E = {brief(material.E / 1000)} GPa", "start", shift
            )
