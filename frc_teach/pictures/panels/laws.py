"""The material laws with the present points on them, and the neutral axis against β."""

import numpy as np

from ..._support.arrays import distinct
from ...mechanics.materials.linear import bar_law
from ...mechanics.sections.bars import bar_name
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span, span_of
from ..theme import BAR_COLOURS, BAR_MARKERS, CONCRETE, FIBRES, INK, NOW
from ..words import has_neutral_axis
from .stages import Stages, Step


class SmallPanel(Panel):
    """One of a second row."""

    width, heights = 215, (150, 215)


class FacePanel(SmallPanel):
    """One half of the concrete's law, drawn positive, with the point of the face that is on it."""

    def __init__(self, stages: Stages, in_tension: bool) -> None:
        self._frc = frc = stages.section.concrete
        self._sign, self._ends = (1 if in_tension else -1), frc.fibres or not in_tension
        material = "FRC" if frc.fibres else "Concrete"
        if in_tension:
            last = frc.beta_tu if frc.fibres else max(frc.alpha, stages.curve.failure.beta)
            self._strain, self._stress = (
                [0, 1, frc.alpha, last],
                frc.sigma_cr * np.array([0, 1, frc.mu, frc.mu]),
            )
            self._corners, self._colour = {2: "α", 3: "β_tu"} if frc.fibres else {2: "α"}, FIBRES
            self._title, self._symbol = f"{material} in tension", "β"
        else:
            self._strain, self._stress = [0, frc.omega, frc.lambda_cu], frc.f_c * np.array([0, 1, 1])
            self._corners, self._colour = {1: "ω", 2: "λ_cu"}, CONCRETE
            self._title, self._symbol = f"{material} in compression", "λ"

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, y = span_of(self._strain, ticks=4), span_of(self._stress, ticks=4, margin=0.15)
        return Axes(self._title, x._replace(low=-0.03 * x.high), y, f"Strain / ε_cr ({self._symbol})", "MPa")

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line(self._strain, self._stress, self._colour)
        if self._ends:
            sketch.cross(self._strain[-1], self._stress[-1])
        for corner, name in self._corners.items():
            sketch.label(self._strain[corner], self._stress[corner], name)

    def moving(self, sketch: Sketch, now: Step) -> None:
        strain = max(0.0, self._sign * now.state.beta, -self._sign * now.state.lambda_top)
        sketch.now(strain, abs(float(self._frc.stress(self._sign * strain * self._frc.eps_cr))))


class BarLawPanel(SmallPanel):
    """The laws of the bars, as far as this section strains them, with a point for each layer."""

    def __init__(self, stages: Stages) -> None:
        strains = np.array([state.bar_strains for state in stages.states])
        self._reach = low, high = 1.2 * strains.min(initial=0.0), 1.2 * strains.max(initial=0.002)
        self._laws = []
        for material, name in {layer.material: bar_name(layer) for layer in stages.section.bars}.items():
            law = bar_law(material)
            strain = distinct(np.clip([low, *law.corners, high], max(low, law.lowest), min(high, law.highest)))
            self._laws.append((name, 1000 * strain, material.stress(strain), strain[-1] == law.highest))

    def axes(self, width: float, height: float, phase: None) -> Axes:
        y = span_of(*(law[2] for law in self._laws), ticks=4, margin=0.15)
        return Axes("Bars", span_of(1000 * np.array(self._reach), ticks=4), y, "Strain (‰)", "MPa")

    def still(self, sketch: Sketch, phase: None) -> None:
        for name, strain, stress, ruptures in self._laws:
            sketch.line(strain, stress, BAR_COLOURS[name.lower()])
            if ruptures:
                sketch.cross(strain[-1], stress[-1])
        for name, strain, stress, _ in self._laws:
            sketch.label(strain[-1], stress[-1], name)
        if not self._laws:
            sketch.text(sketch.x.high / 2, sketch.y.high / 2, "This section has no bars")

    def moving(self, sketch: Sketch, now: Step) -> None:
        state = now.state
        for layer, strain, stress in zip(
            state.section.bars, state.bar_strains, state.bar_stresses, strict=True
        ):
            sketch.dots(1000 * strain, stress, NOW, BAR_MARKERS[bar_name(layer).lower()])


class NeutralAxisPanel(SmallPanel):
    """Depth of the neutral axis against β, drawn downwards as it lies in the section."""

    def __init__(self, stages: Stages) -> None:
        self._curve = stages.curve

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, depths = span_of(self._curve.beta, ticks=4), (1, 0.75, 0.5, 0.25, 0)
        y = Span(-1, 0, tuple(0 - k for k in depths), tuple(map(str, depths)))
        return Axes("Neutral axis", x._replace(low=min(x.low, -0.03 * x.high)), y, "β", "Depth k")

    def still(self, sketch: Sketch, phase: None) -> None:
        curve = self._curve
        sketch.line(curve.beta, np.where((curve.k >= 0) & (curve.k <= 1), -curve.k, np.nan), INK)
        events = [event for event in curve.events if has_neutral_axis(event)]
        sketch.dots([event.beta for event in events], [-event.k for event in events])
        # A turn can be too slight to see, so it is named.
        highest = np.nanargmin(np.where(curve.k >= 0, curve.k, np.inf))
        if 0 < curve.k[highest] < min(curve.k[0], curve.k[-1], 1) - 0.002:
            sketch.dots(curve.beta[highest], -curve.k[highest], INK, "ring")
            words = f"highest: {curve.k[highest]:.3f}"
            sketch.text(curve.beta[highest], -curve.k[highest], words, shift=(0, -14))

    def moving(self, sketch: Sketch, now: Step) -> None:
        if has_neutral_axis(now.state):
            sketch.now(now.state.beta, -now.state.k)
