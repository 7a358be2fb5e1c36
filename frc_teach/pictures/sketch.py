"""Drawing in a panel. Positions are in the axes' units; sizes and offsets are in pixels."""

import textwrap
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._support.checks import Array
from .._support.symbols import subscripted
from .clipping import clipped, pieces
from .picture import FINENESS, INDEX_END, INDEX_START, Handle, Path, Picture, Words
from .placing import LINE_HEIGHT, Crowd, text_width
from .spans import Span
from .theme import CLEAR, FONT_SIZE, GREY, INK, NOW, PAPER

Align = Literal["start", "middle", "end"]


def _polygon(corners: int, radius: float, turn: float = 0) -> Array:
    angles = 2 * np.pi * (np.arange(corners + 1) + turn) / corners
    return radius * np.column_stack([np.sin(angles), np.cos(angles)])


_MARKERS = {
    "dot": _polygon(10, 3.3),
    "circle": _polygon(14, 4.5),
    "ring": _polygon(14, 3.6),
    "square": _polygon(4, 5.2, turn=0.5),
    "now": _polygon(18, 7),
    "grip": _polygon(20, 9),
}
_CROSS = 4.5 * np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]])


class Canvas:
    """Paths and words in pixels, with y upwards from `origin`, a place in the panel."""

    def __init__(self, origin: tuple[float, float]) -> None:
        self._origin = origin
        self._lines: dict[tuple[str, str, str, float], list[list[int]]] = defaultdict(list)
        self._words: list[Words] = []
        self._handles: list[Handle] = []

    def path(self, points: ArrayLike, pen: str, colour: str, fill: str = CLEAR, opacity: float = 0) -> None:
        whole = np.rint((np.multiply(points, (1, -1)) + self._origin) * FINENESS).astype(int)
        self._lines[pen, colour, fill, round(float(opacity), 2)].append(whole.ravel().tolist())

    def words(self, x: float, y: float, text: str, kind: str = "middle", colour: str = INK) -> None:
        if text:
            self._words.append(
                Words(kind, colour, *self._whole(x, y), subscripted(text, INDEX_START, INDEX_END))
            )

    def handle(self, x: float, y: float, name: str, title: str) -> None:
        self._handles.append(Handle(name, *self._whole(x, y), title))

    def picture(self) -> Picture:
        return Picture(
            [Path(*style, lines) for style, lines in self._lines.items()], self._words, self._handles
        )

    def _whole(self, x: float, y: float) -> tuple[int, int]:
        return round(FINENESS * (self._origin[0] + x)), round(FINENESS * (self._origin[1] - y))


class Sketch:
    """Draws inside the frame of the axes `x` and `y`, and keeps track of what labels must avoid."""

    def __init__(self, canvas: Canvas, x: Span, y: Span, crowd: Crowd) -> None:
        self.canvas, self.x, self.y, self.crowd = canvas, x, y, crowd
        self.width, self.height = crowd.size.tolist()
        self.dx, self.dy = (x.high - x.low) / self.width, (y.high - y.low) / self.height  # one pixel

    def shape(
        self, x: ArrayLike, y: ArrayLike, colour: str, opacity: float = 0.4, edge: str | None = None
    ) -> None:
        """A filled polygon. Its edge has the same colour, unless `edge` gives one."""
        corners = self.pixels(x, y).clip(0, self.crowd.size)
        self.canvas.path(np.concatenate([corners, corners[:1]]), "thin", edge or colour, colour, opacity)

    def box(
        self, x: Sequence[float], y: Sequence[float], colour: str, opacity: float = 0.4, edge: str | None = None
    ) -> None:
        """A filled rectangle between two x and two y."""
        self.shape([x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], colour, opacity, edge)

    def line(self, x: ArrayLike, y: ArrayLike, colour: str = INK, pen: str = "line") -> None:
        """A curve that labels keep clear of, with a pen of `picture.PENS`. NaN leaves a gap."""
        for piece in pieces(self.pixels(x, y)):
            for part in clipped(piece, self.crowd.size):
                self.canvas.path(part, pen, colour)
                self.crowd.lines.append(part)

    def rule(self, *, x: float | None = None, y: float | None = None, colour: str = GREY) -> None:
        """A fine dashed line right across the frame, upright at `x` or level at `y`."""
        across = [self.x.low, self.x.high] if x is None else [x, x]
        self.line(across, [self.y.low, self.y.high] if y is None else [y, y], colour, "fine")

    def arrow(
        self, tail: tuple[float, float], tip: tuple[float, float], colour: str = INK, weight: float = 1.4
    ) -> None:
        """A solid arrow, whose shaft is `weight` pixels thick. One too short for its head gets a smaller."""
        start, end = self.pixels(*zip(tail, tip, strict=True))
        if (length := float(np.hypot(*(end - start)))) > 0:
            head, shaft = min(6 + weight, length), weight / 2
            back = np.array([length, head, head, 0, head, head, length, length])
            aside = np.array([shaft, shaft, shaft + head / 2.4, 0, -shaft - head / 2.4, -shaft, -shaft, shaft])
            cos, sin = (end - start) / length
            outline = end - np.column_stack([back * cos + aside * sin, back * sin - aside * cos])
            self.canvas.path(outline, "dot", CLEAR, colour, 1)

    def dots(self, x: ArrayLike, y: ArrayLike, colour: str = INK, marker: str = "dot") -> None:
        """Markers: "dot" (small), "circle", "ring", "square", or the large "now" and "grip"."""
        edge = PAPER if marker in ("now", "grip") else CLEAR
        for centre in self._in_frame(x, y):
            if marker == "ring":  # a reading, which nobody would take for a named point
                self.canvas.path(centre + _MARKERS[marker], "thin", colour, colour, 0.25)
            else:
                self.canvas.path(centre + _MARKERS[marker], "dot", edge, colour, 1)
                self.crowd.dots.append(tuple(centre))
            if marker in ("ring", "grip"):
                self.crowd.lines.append(centre + _MARKERS[marker])

    def cross(self, x: float, y: float, colour: str = INK) -> None:
        """The × that marks a failure."""
        for centre in self._in_frame(x, y):
            for arm in _CROSS:
                self.canvas.path(centre + arm, "line", colour)
            self.crowd.dots.append(tuple(centre))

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
        half = text_width(words) / 2
        lead = {"start": half, "middle": 0.0, "end": -half}[align]
        across = (x - self.x.low) / self.dx + shift[0] + lead
        across, up = max(half, min(across, self.width - half)), (y - self.y.low) / self.dy + shift[1]
        self.crowd.boxes.append((across, up, half, LINE_HEIGHT / 2))
        self.canvas.words(across - lead, up, words, align, colour)

    def label(self, x: float, y: float, words: str, colour: str = INK) -> None:
        """Words about a point, wherever there is room, with a leader line if they could be misread.

        Draw curves and dots first, and the labels that matter most next: one with no room is left out.
        """
        for anchor in self._in_frame(x, y):
            if spot := self.crowd.place(anchor, text_width(words)):
                if spot.leader is not None:
                    self.canvas.path([anchor, spot.leader], "thin", GREY)
                    self.crowd.lines.append(np.array([anchor, spot.leader]))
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
        across, up = self.crowd.emptiest_corner(width, height)
        self.crowd.boxes.append((across, up, width / 2, height / 2))
        left, first = across - width / 2, up + (height - LINE_HEIGHT) / 2
        for i, (words, colour, sample) in enumerate(entries):
            x, y = self.x.low + left * self.dx, self.y.low + (first - (LINE_HEIGHT + 1) * i) * self.dy
            if sample == "swatch":
                self.box((x + 4 * self.dx, x + 18 * self.dx), (y - 4 * self.dy, y + 4 * self.dy), colour)
            elif sample == "cross":
                self.cross(x + 10 * self.dx, y, colour)
            elif sample in _MARKERS:
                self.dots(x + 10 * self.dx, y, colour, sample)
            elif sample:
                self.line([x, x + 20 * self.dx], y, colour, sample)
            self.text(x, y, words, "start", shift=(25, 0))

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Array:
        """One row a point, from the frame's bottom left corner. A single number stands for a constant."""
        across, up = np.asarray(x, float), np.asarray(y, float)
        points = np.empty((across.size if across.ndim else up.size, 2))
        points[:, 0], points[:, 1] = (across - self.x.low) / self.dx, (up - self.y.low) / self.dy
        return points

    def _in_frame(self, x: ArrayLike, y: ArrayLike) -> Array:
        points = self.pixels(x, y)
        return points[((points >= -1) & (points <= self.crowd.size + 1)).all(axis=1)]
