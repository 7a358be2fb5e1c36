"""Drawing in a panel. Positions are in the axes' units; sizes and offsets are in pixels."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._support.checks import Array
from .canvas import MARKERS, Canvas, marker_outline
from .clipping import Point, Points, kept_inside, visible_parts
from .placing import LINE_HEIGHT, Obstacles, text_width
from .spans import Span
from .theme import CLEAR, FONT_SIZE, GREY, INK, NOW, PAPER
from .thinning import bends

Align = Literal["start", "middle", "end"]

_FEW = 16  # points, for which plain Python is quicker than NumPy
_CURVE_PENS = ("line", "dashed")
_CROSS = 4.5  # px, from its centre to each side


class Sketch:
    """Draws inside the frame of the axes `x` and `y`, and keeps track of what labels must avoid."""

    def __init__(self, canvas: Canvas, x: Span, y: Span, obstacles: Obstacles) -> None:
        self.canvas, self.x, self.y, self.obstacles = canvas, x, y, obstacles
        self.width, self.height = obstacles.width, obstacles.height
        self._left, self._bottom = float(x.low), float(y.low)
        self.dx, self.dy = float(x.high - x.low) / self.width, float(y.high - y.low) / self.height  # one pixel

    def shape(
        self, x: ArrayLike, y: ArrayLike, colour: str, opacity: float = 0.4, edge: str | None = None
    ) -> None:
        """A filled polygon, or one for each row of two tables. `edge` gives its edge another colour."""
        corners = kept_inside(self._points(x, y), self.width, self.height)
        if isinstance(corners, np.ndarray):
            corners = np.concatenate([corners, corners[..., :1, :]], axis=-2)
        else:
            corners = [*corners, *corners[:1]]
        self.canvas.path(corners, "thin", edge or colour, colour, opacity)

    def box(
        self, x: Sequence[float], y: Sequence[float], colour: str, opacity: float = 0.4, edge: str | None = None
    ) -> None:
        """A filled rectangle between two x and two y."""
        self.shape([x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], colour, opacity, edge)

    def line(self, x: ArrayLike, y: ArrayLike, colour: str = INK, pen: str = "line") -> None:
        """A curve that labels keep clear of, with a pen of `picture.PENS`. NaN leaves a gap."""
        for part in visible_parts(self._points(x, y), self.width, self.height):
            self.canvas.path(bends(part) if isinstance(part, np.ndarray) else part, pen, colour)
            self.obstacles.lines.append((part, pen in _CURVE_PENS))

    def rule(self, *, x: float | None = None, y: float | None = None, colour: str = GREY) -> None:
        """A fine dashed line right across the frame, upright at `x` or level at `y`."""
        across = [self.x.low, self.x.high] if x is None else [x, x]
        self.line(across, [self.y.low, self.y.high] if y is None else [y, y], colour, "fine")

    def arrow(
        self, tail: tuple[float, float], tip: tuple[float, float], colour: str = INK, weight: float = 1.4
    ) -> None:
        """A solid arrow, whose shaft is `weight` pixels thick. One too short for its head gets a smaller."""
        (x, y), end = self.pixel(*tip), self.pixel(*tail)
        if (length := math.dist((x, y), end)) > 0:
            head, shaft = min(6 + weight, length), weight / 2
            half = [(length, shaft), (head, shaft), (head, shaft + head / 2.4)]
            corners = [*half, (0, 0), *((back, -aside) for back, aside in half[::-1]), half[0]]
            cos, sin = (x - end[0]) / length, (y - end[1]) / length
            outline = [(x - back * cos - aside * sin, y - back * sin + aside * cos) for back, aside in corners]
            self.canvas.path(outline, "dot", CLEAR, colour, 1)

    def dots(self, x: ArrayLike, y: ArrayLike, colour: str = INK, marker: str = "dot") -> None:
        """Markers: "dot" (small), "circle", "ring", "square", or the large "now" and "grip"."""
        edge = PAPER if marker in ("now", "grip") else CLEAR
        for across, up in self._in_frame(x, y):
            if marker == "ring":  # a reading, which nobody would take for a named point
                self.canvas.marker(across, up, marker, "thin", colour, colour, 0.25)
            else:
                self.canvas.marker(across, up, marker, "dot", edge, colour, 1.0)
                self.obstacles.dots.append((across, up))
            if marker in ("ring", "grip"):
                self.obstacles.lines.append(([(across + i, up + j) for i, j in marker_outline(marker)], False))

    def cross(self, x: float, y: float, colour: str = INK) -> None:
        """The × that marks a failure."""
        for across, up in self._in_frame(x, y):
            for rise in (_CROSS, -_CROSS):
                self.canvas.path([(across - _CROSS, up - rise), (across + _CROSS, up + rise)], "line", colour)
            self.obstacles.dots.append((across, up))

    def now(self, x: float, y: float) -> None:
        """The dot that the slider moves along a curve, and that moves the slider when it is dragged."""
        self.dots(x, y, NOW, "now")
        for centre in self._in_frame(x, y):
            self.canvas.handle(centre[0], centre[1], "", "")

    def grip(self, x: float, y: float, name: str, title: str) -> None:
        """A dot to drag. The panel's `dragged` hears of it by `name`."""
        self.dots(x, y, NOW, "grip")
        for centre in self._in_frame(x, y):
            self.canvas.handle(centre[0], centre[1], name, title)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        align: Align = "middle",
        shift: tuple[float, float] = (0, 0),
        colour: str = INK,
    ) -> None:
        """Words at a set place, moved sideways if they would leave the frame."""
        half, (across, up) = text_width(words) / 2, self.pixel(x, y)
        lead = half if align == "start" else -half if align == "end" else 0.0
        across, up = max(half, min(across + shift[0] + lead, self.width - half)), up + shift[1]
        self.obstacles.boxes.append((across, up, half, LINE_HEIGHT / 2))
        self.canvas.words(across - lead, up, words, align, colour)

    def label(self, x: ArrayLike, y: ArrayLike, words: str, colour: str = INK) -> None:
        """Words about a point, wherever there is room, with a leader line if they could be misread.

        To name a curve, give a few of its points: the words go to the one where they are plainest.
        Draw curves and dots first, and the labels that matter most next: one with no room is left out.
        """
        spot = None
        for anchor in self._in_frame(x, y):
            to_beat = round(spot.cost) - 0.5 if spot else np.inf  # of two that are nearly as good, the first
            spot = self.obstacles.place(anchor, text_width(words), to_beat) or spot
        if spot:
            if spot.leader is not None:
                self.canvas.path([spot.anchor, spot.leader], "thin", GREY)
                self.obstacles.add_leader(spot.anchor, spot.leader)
            across, up = spot.centre
            self.text(self.x.low + across * self.dx, self.y.low + up * self.dy, words, colour=colour)

    def legend(self, entries: Sequence[tuple[str, str, str]]) -> None:
        """A key of (words, colour, sample) in the emptiest corner. A sample is a pen, a marker or "swatch"."""
        if not entries:
            return
        letters = int((self.width - 34) / (0.5 * FONT_SIZE))
        entries = [
            (line, colour, "" if i else sample)
            for words, colour, sample in entries
            for i, line in enumerate(
                textwrap.wrap(words, letters) if text_width(words) > self.width - 34 else [words]
            )
        ]
        width, height = 28 + max(text_width(words) for words, _, _ in entries), (LINE_HEIGHT + 1) * len(entries)
        across, up = self.obstacles.emptiest_corner(width, height)
        self.obstacles.boxes.append((across, up, width / 2, height / 2))
        left, first = across - width / 2, up + (height - LINE_HEIGHT) / 2
        for i, (words, colour, sample) in enumerate(entries):
            x, y = self.x.low + left * self.dx, self.y.low + (first - (LINE_HEIGHT + 1) * i) * self.dy
            if sample == "swatch":
                self.box((x + 4 * self.dx, x + 18 * self.dx), (y - 4 * self.dy, y + 4 * self.dy), colour)
            elif sample == "cross":
                self.cross(x + 10 * self.dx, y, colour)
            elif sample in MARKERS:
                self.dots(x + 10 * self.dx, y, colour, sample)
            elif sample:
                self.line([x, x + 20 * self.dx], y, colour, sample)
            self.text(x, y, words, "start", shift=(25, 0))

    def is_free(self, x: float, y: float, width: float, shift: tuple[float, float] = (0, 0)) -> bool:
        """Whether words of that `width` in pixels would cover no other words and no dot."""
        across, up = self.pixel(x, y)
        return self.obstacles.is_free((across + shift[0], up + shift[1]), width)

    def pixel(self, x: float, y: float) -> Point:
        """One point, from the frame's bottom left corner."""
        return (float(x) - self._left) / self.dx, (float(y) - self._bottom) / self.dy

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Array:
        """One row a point, from the frame's bottom left corner. A single number stands for a constant."""
        across, up = np.asarray(x, float), np.asarray(y, float)
        points = np.empty((*(across.shape or up.shape or (1,)), 2))
        points[..., 0], points[..., 1] = (across - self._left) / self.dx, (up - self._bottom) / self.dy
        return points

    def _points(self, x: Any, y: Any) -> Points:
        """`pixels`, but as a list if the points are few and came as numbers or lists."""
        if isinstance(x, (float, int)):
            if isinstance(y, (float, int)):
                return [self.pixel(x, y)]
            x = [x] * len(y) if isinstance(y, (list, tuple)) else x
        elif isinstance(y, (float, int)) and isinstance(x, (list, tuple)):
            y = [y] * len(x)
        if isinstance(x, (list, tuple)) and isinstance(y, (list, tuple)) and len(x) <= _FEW:
            left, bottom, dx, dy = self._left, self._bottom, self.dx, self.dy
            return [((float(i) - left) / dx, (float(j) - bottom) / dy) for i, j in zip(x, y, strict=True)]
        return self.pixels(x, y)

    def _in_frame(self, x: ArrayLike, y: ArrayLike) -> list[Point]:
        points, right, top = self._points(x, y), self.width + 1, self.height + 1
        listed = points.tolist() if isinstance(points, np.ndarray) else points
        return [(across, up) for across, up in listed if -1 <= across <= right and -1 <= up <= top]
