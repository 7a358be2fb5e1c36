"""A crack, true to scale, and the fibres that cross a patch of it."""

import numpy as np

from ..._support.checks import Array
from ..._support.report import brief
from ...mechanics.materials.pullout import Bridging, debonded_length, longest_unbroken
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span, round_up
from ..theme import CLEAR, CONCRETE, FIBRES, GREY, INK

_MOST_DRAWN = 80
_PATCHES = (4000, 1000, 100, 10, 1, 0.1, 0.01)  # mm²: the largest that few enough fibres cross is shown
_KEY_ROOM = 34  # px under the concrete
# Multiples of these, less their whole part, fill 0 to 1 evenly and in no visible order.
_SHUFFLES = (0.618034, 0.414214)


class BridgedCrackPanel(Panel):
    """Its `now` is the opening. The fibres are a fair sample, with evenly spread ends and angles."""

    width, urgency, grid = 215, 4, False
    left = right = bottom = 4

    def __init__(self, law: Bridging) -> None:
        self._law, length = law, law.fibres.length
        self._patch = next((area for area in _PATCHES if law.count * area <= _MOST_DRAWN), _PATCHES[-1])
        self._half_width = 0.9 * (60 if 20 <= length <= 60 else length)  # so that a shorter fibre looks it
        count = round(law.count * self._patch)
        index = np.arange(count)
        first, second = ((np.argsort(np.argsort(index * step % 1)) + 0.5) / max(count, 1) for step in _SHUFFLES)
        self._height, self._shorter = (index + 0.5) / max(count, 1), first * length / 2
        # Among the fibres that cross, cosines are spread thus: exactly if random or aligned, nearly otherwise.
        cosine = second ** (1 - law.orientation)
        side, slope = np.where(index % 2, 1, -1), np.where(index * 0.377 % 1 < 0.5, 1, -1)
        self._towards_shorter = np.column_stack([side * cosine, slope * np.sqrt(1 - cosine**2)])

    def axes(self, width: float, height: float, phase: None) -> Axes:
        mm = 2 * self._half_width / width  # in a pixel
        patch = f"{brief(self._patch / 100)} cm²" if self._patch >= 100 else f"{brief(self._patch)} mm²"
        x, y = Span(-self._half_width, self._half_width), Span(-_KEY_ROOM * mm, (height - _KEY_ROOM) * mm)
        return Axes(f"Across {patch} of the crack", x, y)

    def still(self, sketch: Sketch, phase: None) -> None:
        bar, y = round_up(self._half_width / 6), -25 * sketch.dy
        sketch.line([-bar - 20 * sketch.dx, -20 * sketch.dx], y, INK)
        sketch.text(0, y, f"{brief(bar)} mm", "start", shift=(-14, 0))

    def moving(self, sketch: Sketch, now: float) -> None:
        w, top = now, sketch.y.high
        for side in (-1, 1):
            sketch.box((side * w / 2, side * sketch.x.high), (0, top), GREY, 0.16, CLEAR)
            sketch.line(side * w / 2, [0, top], GREY, "thin")
        shorter, towards = self._shorter[:, None], self._towards_shorter
        debonded, inside = float(debonded_length(self._law, w)), self._shorter - w
        broken = self._shorter > longest_unbroken(self._law, w)
        out, debonding = (inside <= 0) & ~broken, (debonded < inside) & ~broken
        sliding = ~(debonding | out | broken)
        # Each fibre crosses the gap squarely, from the face that holds its longer end to the other.
        across = np.sign(towards) * (1, 0)
        middle = top * (0.1 + 0.8 * self._height[:, None]) * (0, 1)
        far, near = middle - across * w / 2, middle + across * w / 2

        def into(face: Array, way: Array, length: Array | float) -> Array:
            """So far along a fibre from `face`, or as far as the concrete is drawn."""
            room = np.where(way > 0, (sketch.x.high, top), (sketch.x.low, 0)) - face
            most = np.divide(room, way, out=np.full_like(way, np.inf), where=way != 0).min(axis=1)
            return face + way * np.minimum(length, most[:, None])

        anchor, tip = into(far, -towards, self._law.fibres.length - shorter), into(near, towards, shorter - w)
        loose = into(far, -towards, debonded), far, near, into(near, towards, debonded)
        for chosen, corners, colour, pen in (
            (out, (anchor, far, far + across * shorter), GREY, "thin"),
            (broken, (anchor, far), INK, "thin"),
            (broken, (near, into(near, towards, shorter)), INK, "thin"),
            (debonding, (anchor, far, near, tip), CONCRETE, "thin"),
            (debonding, loose, CONCRETE, "line"),
            (sliding, (anchor, far), FIBRES, "thin"),
            (sliding, (far, near, tip), FIBRES, "line"),
        ):
            for fibre in np.stack([sketch.pixels(*corner[chosen].T) for corner in corners], axis=1):
                sketch.canvas.path(fibre, pen, colour)
        key = (
            (0, f"{broken.sum()} broken", INK)
            if broken.any()
            else (0, f"{debonding.sum()} {'debond' if w else 'bonded'}", CONCRETE),
            (0.4, f"{sliding.sum()} slide", FIBRES),
            (0.73, f"{out.sum()} out", GREY),
        )
        for share, words, colour in key:
            x, y = sketch.x.low * (1 - 2 * share), -10 * sketch.dy
            sketch.line([x, x + 10 * sketch.dx], y, colour)
            sketch.text(x, y, words, "start", shift=(13, 0))
