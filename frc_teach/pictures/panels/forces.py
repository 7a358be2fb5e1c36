"""The resultants of a section as arrows, to one scale from no load to failure."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.report import KN, figures
from ...mechanics.sections.equilibrium import nonzero
from ...mechanics.sections.section import shape_of
from ...mechanics.sections.state import Force, State
from ..panel import AXIS_WIDTH, Axes
from ..placing import LINE_HEIGHT, spread, text_width
from ..sketch import Sketch
from ..spans import Span
from ..theme import BAR_COLOURS, INK
from ..words import has_neutral_axis
from .depth import DepthPanel, concrete_colour
from .stages import Step

# With more layers than this, the forces of one material and sign are shown as one.
_MOST_ARROWS = 6
_LONGEST, _SHORTEST = 150, 3  # px; a force that would be shorter gets a tick


class Resultant(NamedTuple):
    name: str
    colour: str
    force: float
    y: float


class ForcePanel(DepthPanel):
    """Compression pushes on the section, and tension pulls."""

    width, grows, urgency = AXIS_WIDTH + 140, 0.6, 3

    @cached_property
    def _largest(self) -> float:
        """The largest force is a bar's at an end of the curve, or the compression at its peak."""
        curve, frc = self.stages.curve, self.section.concrete
        drop = curve.curvature / frc.eps_cr  # of β, in each mm of height

        def law_area(y: float) -> Array:
            squeezed = np.maximum(drop * y - curve.beta, 0)
            elastic = np.minimum(squeezed, frc.omega)
            return elastic * (squeezed - elastic / 2)

        areas = sum(
            width * (law_area(top) - law_area(bottom)) for width, bottom, top in shape_of(self.section).strips
        )
        compression = areas / nonzero(drop)
        states = [self.stages.states[0], curve.failure]
        if (peak := curve.beta.item(compression.argmax())) < curve.failure.beta:
            states.append(self.section.at(peak))
        return max((abs(each.force) for state in states for each in resultants(state)), default=1.0)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return self.over("Forces (kN)", Span(-4, width - 4), None, height)  # pixels

    def still(self, sketch: Sketch, phase: None) -> None:
        sketch.line([0, 0], [0, self.h], INK, "thin")

    def moving(self, sketch: Sketch, now: Step) -> None:
        if has_neutral_axis(now.state):  # only as far as the section's face, since words may stand beyond it
            sketch.line([sketch.x.low, 4], (1 - now.state.k) * self.h, INK, "thin")
        found, scale = resultants(now.state), min(_LONGEST, sketch.width - 10) / self._largest
        lengths = [scale * abs(each.force) for each in found]
        for (_, colour, force, y), length in zip(found, lengths, strict=True):
            if length < _SHORTEST:
                sketch.line([1, 1], [y - 4 * sketch.dy, y + 4 * sketch.dy], colour)
            else:
                tail, tip = (0.0, length) if force > 0 else (length, 0.0)
                sketch.arrow((tail, y), (tip, y), colour, weight=3)
        self._name(sketch, found, lengths)

    def _name(self, sketch: Sketch, found: list[Resultant], lengths: list[float]) -> None:
        """Words stand at the end of their arrow or, if it is too long for that, over or under it."""
        names = [f"{each.name} {figures(each.force / KN, 3)}" for each in found]
        levels = [each.y / sketch.dy for each in found]
        fits = [
            length + 6 + text_width(name) <= sketch.x.high for length, name in zip(lengths, names, strict=True)
        ]
        places = _lines_of_words(levels, fits, -LINE_HEIGHT / 2 - 2, self.h / sketch.dy + LINE_HEIGHT / 2 + 2)
        short = [(length, level) for length, level, fit in zip(lengths, levels, fits, strict=True) if fit]
        for each, name, length, level, place, fit in zip(
            found, names, lengths, levels, places, fits, strict=True
        ):
            beside = [other for other, at in short if abs(at - place) < 10]
            left = max([length if fit else 0.0, *beside]) + 6
            if not fit:  # towards its far end, away from any short arrow
                left = max(left, length - text_width(name) - 8)
            elif left > length + 10 or abs(place - level) > 5:
                sketch.line([length + 2, left - 1], [each.y, place * sketch.dy], each.colour, "thin")
            sketch.text(left, place * sketch.dy, name, "start")


def _lines_of_words(levels: list[float], fits: list[bool], low: float, high: float) -> list[float]:
    """A height for the words of each arrow: in the arrows' order, and clear of those that are too long."""
    clear = LINE_HEIGHT / 2 + 4
    wanted = [
        level if fit else level + (-clear if level == min(levels) else clear)
        for level, fit in zip(levels, fits, strict=True)
    ]
    waiting = sorted(range(len(levels)), key=levels.__getitem__)
    places: dict[int, float] = {}
    for wall in sorted(level for level, fit in zip(levels, fits, strict=True) if not fit):
        room = max(0, int((wall - clear - low) // LINE_HEIGHT) + 1)
        under = waiting[: min(room, sum(wanted[i] < wall for i in waiting))]
        places |= _in_order(under, wanted, low, wall - clear)
        waiting, low = waiting[len(under) :], wall + clear
    places |= _in_order(waiting, wanted, low, max(high, low + LINE_HEIGHT * (len(waiting) - 1)))
    return [places[i] for i in range(len(levels))]


def _in_order(arrows: list[int], wanted: list[float], low: float, high: float) -> dict[int, float]:
    return dict(zip(arrows, sorted(spread([wanted[i] for i in arrows], low, high)), strict=True))


def resultants(state: State) -> list[Resultant]:
    """Of the compressed concrete, of the concrete in tension, and of the bars."""
    by_fibres = state.section.concrete.fibres and max(state.beta, -state.lambda_top) > 1
    groups: dict[tuple[str, str, int], list[Force]] = {}
    for i, part in enumerate(state.forces):
        if abs(part.force) < 1e-9:
            continue
        if part.material == "frc":
            key = ("fibres" if by_fibres and part.force > 0 else "concrete", concrete_colour(part.force), 0)
        else:
            layer = i if len(state.section.bars) <= _MOST_ARROWS else part.force > 0
            key = (part.name, BAR_COLOURS[part.material], layer)
        groups.setdefault(key, []).append(part)
    found = []
    for (name, colour, _), parts in groups.items():
        force = sum(part.force for part in parts)
        found.append(Resultant(name, colour, force, sum(part.force * part.y for part in parts) / force))
    return found
