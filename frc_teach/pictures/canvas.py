"""The paths and words of a picture, as they are collected."""

import math
from collections import defaultdict
from functools import cache

import numpy as np

from .._support.symbols import subscripted
from .clipping import Point, Points
from .picture import FINENESS, INDEX_END, INDEX_START, Handle, Path, Picture, Words
from .theme import CLEAR, INK

# Each is a regular polygon: its corners, its radius in pixels, and by how much of a side it is turned.
MARKERS = {
    "dot": (10, 3.3, 0),
    "circle": (14, 4.5, 0),
    "ring": (14, 3.6, 0),
    "square": (4, 5.2, 0.5),
    "now": (18, 7, 0),
    "grip": (20, 9, 0),
}
_UP_IS_NEGATIVE = np.array([FINENESS, -FINENESS], float)


@cache
def marker_outline(marker: str) -> list[Point]:
    """Its corners about (0, 0), with the first again at the end."""
    corners, radius, turn = MARKERS[marker]
    angles = (2 * math.pi * (i + turn) / corners for i in range(corners + 1))
    return [(radius * math.sin(angle), radius * math.cos(angle)) for angle in angles]


@cache
def _whole_outline(marker: str) -> list[tuple[int, int]]:
    return [(round(FINENESS * x), round(-FINENESS * y)) for x, y in marker_outline(marker)]


class Canvas:
    """Paths and words in pixels, with y upwards from `origin`, a place in the panel."""

    def __init__(self, origin: tuple[float, float]) -> None:
        # With the half that makes rounding down round to the nearest.
        self._origin = FINENESS * float(origin[0]) + 0.5, FINENESS * float(origin[1]) + 0.5
        self._lines: dict[tuple[str, str, str, float], list[list[int]]] = defaultdict(list)
        self._words: list[Words] = []
        self._handles: list[Handle] = []

    def copy(self) -> "Canvas":
        """One to draw more on, while this stays as it is."""
        twin = Canvas((0, 0))
        twin._origin = self._origin
        twin._lines.update({style: list(lines) for style, lines in self._lines.items()})
        twin._words, twin._handles = list(self._words), list(self._handles)
        return twin

    def path(self, points: Points, pen: str, colour: str, fill: str = CLEAR, opacity: float = 0) -> None:
        """One line through `points`. An array with a third axis holds several lines of one length."""
        lines = self._lines[pen, colour, fill, round(float(opacity), 2) if opacity else 0.0]
        if isinstance(points, np.ndarray):
            whole = np.floor(points * _UP_IS_NEGATIVE + self._origin).astype(int)
            lines += whole.reshape(-1, 2 * points.shape[-2]).tolist()
            return
        (left, bottom), floor, line = self._origin, math.floor, list[int]()
        for x, y in points:
            line += floor(left + FINENESS * x), floor(bottom - FINENESS * y)
        lines.append(line)

    def marker(self, x: float, y: float, marker: str, pen: str, colour: str, fill: str, opacity: float) -> None:
        """One of MARKERS, about (x, y)."""
        (across, down), line = self._whole(x, y), list[int]()
        for right, lower in _whole_outline(marker):
            line += across + right, down + lower
        self._lines[pen, colour, fill, opacity].append(line)

    def words(self, x: float, y: float, text: str, kind: str = "middle", colour: str = INK) -> None:
        if text:
            across, down = self._whole(x, y)
            self._words.append(Words(kind, colour, across, down, subscripted(text, INDEX_START, INDEX_END)))

    def handle(self, x: float, y: float, name: str, title: str) -> None:
        self._handles.append(Handle(name, *self._whole(x, y), title))

    def paste(self, picture: Picture, left: float, top: float) -> None:
        """A finished picture, with its top left corner there."""
        corner = self._whole(left, top)
        for path in picture.paths:
            lines = self._lines[path.pen, path.colour, path.fill, path.opacity]
            lines += [[place + corner[i % 2] for i, place in enumerate(line)] for line in path.lines]
        self._words += [each._replace(x=each.x + corner[0], y=each.y + corner[1]) for each in picture.words]

    def picture(self) -> Picture:
        paths = [Path(*style, lines) for style, lines in self._lines.items() if lines]
        return Picture(paths, self._words, self._handles)

    def _whole(self, x: float, y: float) -> tuple[int, int]:
        return math.floor(self._origin[0] + FINENESS * x), math.floor(self._origin[1] - FINENESS * y)
