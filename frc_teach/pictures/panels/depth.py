"""Panels that share the section's upright axis: the section, its strains and its stress blocks."""

from functools import lru_cache
from itertools import groupby
from operator import attrgetter

import numpy as np

from ..._support.report import brief, figures
from ...mechanics.materials.linear import normalised_law
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.section import shape_of
from ...mechanics.sections.state import Force, State
from ..panel import AXIS_WIDTH, Axes, Panel
from ..placing import LINE_HEIGHT
from ..sketch import Sketch
from ..spans import ROUND, Span, round_up, span_of
from ..theme import BAR_COLOURS, BAR_MARKERS, CLEAR, CONCRETE, FAINT, FIBRES, GREY, INK, OUTLINE
from ..words import has_neutral_axis
from .stages import Stages, Step

# Above and below the section, for the values at the two faces.
_ROOM = LINE_HEIGHT + 3
# Neighbouring blocks differ in shade, and an edge parts them.
SHADES = {
    "plastic compression": 0.75,
    "elastic compression": 0.35,
    "elastic tension": 0.25,
    "cracking zone": 0.8,
    "residual tension": 0.5,
    "open crack": 0.0,
}
_CRACKED = ("cracking zone", "residual tension", "open crack")


@lru_cache(maxsize=32)
def depth_span(bottom: float, top: float, height: float) -> Span:
    """An upright axis `height` pixels long, for a section between those two levels."""
    room = (top - bottom) * _ROOM / (height - 2 * _ROOM)
    ticks = tuple(y for y in span_of(bottom, top, margin=0).ticks if bottom <= y <= top)
    return Span(bottom - room, top + room, ticks)


@lru_cache(maxsize=32)
def stress_axis(compression: float, tension: float, width: float) -> tuple[Span, str]:
    """An axis `width` pixels long on which −1 and 1 stand for those two stresses, and its label."""
    labels = tuple(brief(value) for value in (-compression, -compression / 2, 0, tension / 2, tension))
    side = "tension drawn" if width > 140 else "pull"
    enlarged = "" if tension == compression else f" ({side} ×{brief(compression / tension, 2)})"
    return Span(-1.15, 1.15, (-1, -0.5, 0, 0.5, 1), labels), f"MPa{enlarged}"


def write_at_face(sketch: Sketch, x: float, y: float, words: str, above: bool, colour: str = INK) -> None:
    sketch.text(x, y, words, shift=(0, (1 if above else -1) * (LINE_HEIGHT / 2 + 1)), colour=colour)


class DepthPanel(Panel):
    """A panel over the depth of the section. Set side by side, they share one neutral-axis line."""

    over_depth, grid, right = True, False, 4

    def __init__(self, stages: Stages) -> None:
        self.stages, self.section, self.h = stages, stages.section, stages.section.h

    def over(self, title: str, x: Span, x_label: str | None, height: float) -> Axes:
        return Axes(title, x, depth_span(0, self.h, height), x_label, "Height y (mm)")

    def faces(self, sketch: Sketch) -> None:
        for y in (0, self.h):
            sketch.line([sketch.x.low, sketch.x.high], y, FAINT, "thin")

    def neutral_axis(self, sketch: Sketch, state: State) -> None:
        if has_neutral_axis(state):
            sketch.rule(y=(1 - state.k) * self.h, colour=INK)


class SectionPanel(DepthPanel):
    """The section with its bars, its compressed zone and its cracked zone. A wide one is squeezed to fit."""

    width, grows = AXIS_WIDTH + 84, 0.6

    def __init__(self, stages: Stages) -> None:
        super().__init__(stages)
        self._shape = shape_of(self.section)
        self.subject = "section", self._shape.strips, self.section.bars
        if self.section.webs:
            self.width += 30

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return self.over("Section", Span(-width / 2, width / 2), None, height)  # pixels

    def _scale(self, sketch: Sketch) -> float:
        """Pixels from the middle to a side, for each mm of width."""
        return min(sketch.width / 2 - 5, max(16.0, self._shape.b / 2 / sketch.dy)) / self._shape.b

    def still(self, sketch: Sketch, phase: None) -> None:
        shape, scale = self._shape, self._scale(sketch)
        self.faces(sketch)
        x, y = np.array(shape.outline).T
        sketch.shape((2 * x - shape.b) * scale, y, GREY, 0.1, INK)
        for layer in self.section.bars:
            half = scale * shape.width_at(layer.y)
            bars = round(layer.area / (np.pi * layer.diameter**2 / 4)) if layer.diameter else 3
            bars = max(1, min(bars, int(half / 6)))
            kind = bar_name(layer).lower()
            x = half * (2 * np.arange(bars) + 1 - bars) / bars
            sketch.dots(x, layer.y, BAR_COLOURS[kind], BAR_MARKERS[kind])
        write_at_face(
            sketch, 0, 0, f"{'b = ' * (not self.section.webs)}{brief(shape.strips[0].width)} mm", above=False
        )
        if self.section.webs:
            write_at_face(sketch, 0, self.h, f"{brief(shape.strips[-1].width)} mm", above=True)

    def moving(self, sketch: Sketch, now: Step) -> None:
        scale, blocks = self._scale(sketch), blocks_of(now.state)
        for block in blocks:
            if "compression" in block.name:
                sides, shade = (-scale * block.width, scale * block.width), 0.6 * SHADES[block.name]
                sketch.box(sides, (block.y_bottom, block.y_top), CONCRETE, shade, CLEAR)
        colour = FIBRES if self.section.concrete.fibres else GREY
        for width, cracked in groupby(
            (block for block in blocks if block.name in _CRACKED), attrgetter("width")
        ):
            edges = [y for block in cracked for y in (block.y_bottom, block.y_top)]
            low, high, half = min(edges), max(edges), scale * width
            sketch.box((-half, half), (low, high), colour, 0.2, CLEAR)
            y = np.append(np.arange(low, high, 9 * sketch.dy), high)
            x = half * np.array([[-0.55], [0], [0.55]] if half > 15 else [[0]]) + 1.6 * (-1) ** np.arange(
                len(y)
            )
            sketch.canvas.path(sketch.pixels(x, y), "thin", colour)
        self.neutral_axis(sketch, now.state)


class StrainPanel(DepthPanel):
    """The plane of strain, in units of the cracking strain. Each stage has its own scale."""

    width = AXIS_WIDTH + 125

    def phase(self, now: Step) -> int:
        return now.stage

    def _span(self, stage: int) -> Span:
        strains = (strain for end in self.stages.ends(stage) for strain in (end.beta, -end.lambda_top))
        span = span_of(*strains, ticks=4, margin=0)
        spare = 0.08 * (span.high - span.low)
        return Span(span.low - spare, span.high + spare, span.ticks)

    def axes(self, width: float, height: float, phase: int) -> Axes:
        return self.over("Strain", self._span(phase), "ε / ε_cr", height)

    def still(self, sketch: Sketch, phase: int) -> None:
        self.faces(sketch)
        sketch.line([0, 0], [0, self.h], INK, "thin")
        if phase and self._span(phase) != self._span(phase - 1):
            before = self.stages.states[phase]
            sketch.line([0, before.beta, -before.lambda_top, 0], [0, 0, self.h, self.h], OUTLINE, "dot")

    def moving(self, sketch: Sketch, now: Step) -> None:
        state, h, top = now.state, self.h, -now.state.lambda_top
        if top * state.beta < 0:
            for strain, y in ((top, h), (state.beta, 0)):
                sketch.shape([0, strain, 0], [y, y, (1 - state.k) * h], concrete_colour(strain), 0.25)
        else:
            sketch.shape([0, top, state.beta, 0], [h, h, 0, 0], concrete_colour(top + state.beta), 0.25)
        sketch.line([state.beta, top], [0, h], INK, "thin")
        self.neutral_axis(sketch, state)
        write_at_face(sketch, top, h, f"λ = {figures(-top, 3)}", above=True)
        write_at_face(sketch, state.beta, 0, f"β = {brief(state.beta, 4)}", above=False)


class StressPanel(DepthPanel):
    """The stress blocks. Tension is drawn to its own scale, since it is a tenth of the compression or less."""

    width, urgency = AXIS_WIDTH + 175, 3

    def __init__(self, stages: Stages) -> None:
        super().__init__(stages)
        self._scales = [self._scales_of(stage) for stage in range(len(stages.states) - 1)]

    def _scales_of(self, stage: int) -> tuple[float, float]:
        """The compression and the tension at the two ends of the axis."""
        frc, law = self.section.concrete, normalised_law(self.section.concrete)
        # The law peaks only at cracking, so the extremes are there or at a face.
        strains = [strain for end in self.stages.ends(stage) for strain in (end.beta, -end.lambda_top)]
        stresses = [frc.sigma_cr * law.on(law.branch(strain), strain) for strain in strains]
        tension = round_up(max(frc.sigma_cr, *stresses), ROUND)
        compression = round_up(max(tension, -min(stresses)), ROUND)
        # A second scale that is hardly larger would only put a false kink in the elastic line.
        return compression, compression if compression <= 2 * tension else tension

    def _x(self, stresses: list[float], stage: int) -> list[float]:
        return [stress / self._scales[stage][stress > 0] for stress in stresses]

    def phase(self, now: Step) -> int:
        return now.stage

    def axes(self, width: float, height: float, phase: int) -> Axes:
        title = "Stress in the FRC" if self.section.concrete.fibres else "Concrete stress"
        return self.over(title, *stress_axis(*self._scales[phase], width), height)

    def still(self, sketch: Sketch, phase: int) -> None:
        self.faces(sketch)
        sketch.line([0, 0], [0, self.h], INK, "thin")
        if phase and self._scales[phase] != self._scales[phase - 1]:
            stresses, heights = _profile(self.stages.states[phase])
            sketch.line(self._x(stresses, phase), heights, OUTLINE, "dot")
            # The stress at the bottom face is written beside it, and must not reach it.
            if self.stages.bounds[phase] >= 0 and sketch.width > 140:
                y = -(LINE_HEIGHT / 2 + 1) * sketch.dy
                sketch.line(sketch.x.low + np.array([2, 12]) * sketch.dx, y, OUTLINE, "dot")
                sketch.text(sketch.x.low, y, "before", "start", shift=(15, 0), colour=GREY)

    def moving(self, sketch: Sketch, now: Step) -> None:
        state, blocks = now.state, blocks_of(now.state)
        for block in blocks:
            x = self._x([0, block.stress_bottom, block.stress_top, 0], now.stage)
            y = [block.y_bottom, block.y_bottom, block.y_top, block.y_top]
            sketch.shape(x, y, CONCRETE if "compression" in block.name else FIBRES, SHADES[block.name])
        self.neutral_axis(sketch, state)
        faces = [blocks[0].stress_top, blocks[-1].stress_bottom] if blocks else [0.0, 0.0]
        for stress, at, level in zip(faces, self._x(faces, now.stage), (self.h, 0), strict=True):
            write_at_face(sketch, at, level, figures(stress, 3), above=level > 0)
        if has_neutral_axis(state):
            self._name_axis(sketch, (1 - state.k) * self.h, compressed_above=state.beta >= 0)

    def _name_axis(self, sketch: Sketch, y: float, compressed_above: bool) -> None:
        """Write on the compression side of zero, across the axis from the compression block."""
        side, x = (-1 if compressed_above else 1), -0.6
        if not 0 < y + side * (LINE_HEIGHT + 2) * sketch.dy < self.h:
            side, x = -side, -x
        write_at_face(sketch, x, y, "neutral axis" if sketch.width > 140 else "axis", above=side > 0)


def blocks_of(state: State) -> list[Force]:
    return [part for part in state.forces if part.material == "frc"]


def concrete_colour(strain: float) -> str:
    return FIBRES if strain > 0 else CONCRETE


def _profile(state: State) -> tuple[list[float], list[float]]:
    """The outline of the stress blocks, from zero at the top face to zero at the bottom: stresses, heights."""
    blocks = blocks_of(state)
    stresses = [stress for block in blocks for stress in (block.stress_top, block.stress_bottom)]
    heights = [y for block in blocks for y in (block.y_top, block.y_bottom)]
    return [0.0, *stresses, 0.0], [state.section.h, *heights, 0.0]
