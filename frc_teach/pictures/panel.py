"""A panel: one plot, as a recipe that can be drawn at any size. It holds no widget, and never changes."""

from collections.abc import Hashable
from copy import copy
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from .._support.plots import Plot
from .._support.report import brief
from .canvas import Canvas
from .picture import FINENESS, Box, Picture
from .placing import LINE_HEIGHT, Obstacles, text_width
from .sketch import Sketch
from .spans import Span
from .theme import FAINT, GREY

AXIS_WIDTH = 46  # px, for an upright axis with its numbers and its name
_TOP, _TICK = 22, 4


class Axes(NamedTuple):
    """An axis whose label is None is not drawn."""

    title: str
    x: Span
    y: Span
    x_label: str | None = None
    y_label: str | None = None


class Panel:
    """A subclass gives its `axes`, and draws in `still` and `moving`.

    `now` is whatever its case works out for one value of the slider. What stands still may depend on a
    `phase` of it, such as the stage, and is drawn once for each.
    """

    width = 260  # the least that is comfortable, px
    grows = 1.0  # its share of the spare width
    heights = (215, 350)  # the least and the most
    urgency = 0  # on a narrow screen, the most urgent panels come first
    left, right, bottom = AXIS_WIDTH, 12, 36
    grid = True
    is_optional = False  # whether it is left out of a row that has no room to spare
    over_depth = False  # whether it can share the upright axis of a neighbour
    clickable = ""  # the name under which `dragged` hears of a click anywhere in the frame
    subject: Hashable = None  # if given, panels with equal subjects have the same axes and still part

    def phase(self, now: Any) -> Hashable:
        return None

    def axes(self, width: float, height: float, phase: Any) -> Axes:
        """For a frame of that many pixels."""
        raise NotImplementedError

    def still(self, sketch: Sketch, phase: Any) -> None:
        """Draw what the slider leaves alone."""

    def moving(self, sketch: Sketch, now: Any) -> None:
        """Draw what it moves. Labels here keep clear of what stands still."""

    def plot(self) -> Plot | None:
        """Its curves, for a spreadsheet. Needed only where an axis is not linear, or no legend names them."""
        return None

    def dragged(self, name: str, x: float, y: float) -> dict[str, object]:
        """The settings that put the grip `name` at (x, y)."""
        raise NotImplementedError

    def nudged(self, name: str, right: int, up: int) -> dict[str, object]:
        """The settings that move the grip `name` one step, for an arrow key."""
        raise NotImplementedError


class Backdrop:
    """The axes and the still part of `panel`, in one phase and at one size."""

    def __init__(self, panel: Panel, box: Box, phase: Hashable) -> None:
        self._panel = panel
        left: float = 4 if box.joined else panel.left
        width, height = box.width - left - panel.right, box.height - _TOP - panel.bottom
        self.axes = panel.axes(width, height, phase)
        if not box.joined and self.axes.y_label is not None:  # long numbers need more room
            longest = max(
                (text_width(words) for _, words in _ticks(self.axes.y, height, upright=True)), default=0
            )
            if (extra := longest + _TICK + LINE_HEIGHT + 5 - left) > 0:
                left, width = left + extra, width - extra
                self.axes = panel.axes(width, height, phase)
        self._origin, self._obstacles = (left, _TOP + height), Obstacles(width, height)
        shown = self.axes._replace(y_label=None) if box.joined else self.axes
        canvas = _drawn_axes(shown, width, height, left, panel.right, panel.grid).copy()
        sketch = Sketch(canvas, self.axes.x, self.axes.y, self._obstacles)
        panel.still(sketch, phase)
        self.picture = sketch.canvas.picture()

    def behind(self, panel: Panel) -> "Backdrop":
        """The same picture, for another panel of the same subject."""
        twin = copy(self)
        twin._panel = panel
        return twin

    def moving(self, now: object) -> Picture:
        sketch = Sketch(Canvas(self._origin), self.axes.x, self.axes.y, self._obstacles.copy())
        self._panel.moving(sketch, now)
        return sketch.canvas.picture()

    def in_units(self, x: float, y: float) -> tuple[float, float]:
        """A place in a picture as one on the axes, or the nearest that is inside the frame."""
        across = (x / FINENESS - self._origin[0]) / self._obstacles.width
        up = (self._origin[1] - y / FINENESS) / self._obstacles.height
        x, y = (
            span.low + min(max(float(share), 0), 1) * (span.high - span.low)
            for span, share in ((self.axes.x, across), (self.axes.y, up))
        )
        return x, y


@lru_cache(maxsize=32)
def _drawn_axes(axes: Axes, width: float, height: float, left: float, right: float, grid: bool) -> Canvas:
    """Limits move in steps, so most turns of a dial find their axes here."""
    canvas = Canvas((left, _TOP + height))

    def centred(words: str, at: float, weight: float = 1) -> float:
        """Moved sideways if the words would leave the panel."""
        half = weight * text_width(words) / 2
        return max(half - left, min(at, width + right - half))

    canvas.words(centred(axes.title, width / 2, weight=1.08), height + _TOP - 9, axes.title, "title")
    if axes.x_label is not None:
        canvas.path([(0, 0), (width, 0)], "thin", GREY)
        canvas.words(centred(axes.x_label, width / 2), -28, axes.x_label)
        for at, words in _ticks(axes.x, width, upright=False):
            canvas.path([(at, 0), (at, -_TICK)], "thin", GREY)
            canvas.words(centred(words, at), -12, words)
            if grid:
                canvas.path([(at, 0), (at, height)], "thin", FAINT)
    if axes.y_label is not None:
        canvas.path([(0, 0), (0, height)], "thin", GREY)
        canvas.words(8 - left, height / 2, axes.y_label, "upright")
        for at, words in _ticks(axes.y, height, upright=True):
            canvas.path([(0, at), (-_TICK, at)], "thin", GREY)
            canvas.words(-_TICK - 2, at, words, "end")
            if grid:
                canvas.path([(0, at), (width, at)], "thin", FAINT)
    return canvas


@lru_cache(maxsize=64)
def _ticks(span: Span, length: float, upright: bool) -> list[tuple[float, str]]:
    """Each tick's place in pixels, and its words. Where those would touch, every second tick goes."""
    places = [float((tick - span.low) / (span.high - span.low) * length) for tick in span.ticks]
    ticks = list(zip(places, span.labels or [brief(tick, 6) for tick in span.ticks], strict=True))

    def touch(one: tuple[float, str], other: tuple[float, str]) -> bool:
        needed = LINE_HEIGHT + 1 if upright else (text_width(one[1]) + text_width(other[1])) / 2 + 7
        return other[0] - one[0] < needed

    while any(touch(*pair) for pair in pairwise(ticks)):
        zero = next((i for i, (_, words) in enumerate(ticks) if words == "0"), 0)
        ticks = ticks[zero % 2 :: 2]
    return ticks
