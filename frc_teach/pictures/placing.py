"""Where words go so that they cover neither each other nor a curve. All in pixels, with y upwards."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.checks import Array
from .picture import INDEX_END, INDEX_START
from .theme import FONT_SIZE

LINE_HEIGHT = FONT_SIZE + 2
# Words further than this from their point get a leader line.
LEADER_FROM = 12

# In order of preference: below right, above left, and so on. A rising curve leaves those two clear.
_DIRECTIONS = np.array([(1, -1), (-1, 1), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)], dtype=float)
_GAPS = np.array([5.0, 9.0, 16.0, 28.0, 42.0, 60.0, 80.0])
# The places to try, nearest first: the direction of each, its gap along each axis, and its cost.
_TOWARDS = np.tile(_DIRECTIONS, (len(_GAPS), 1))
_CLEARANCES = np.repeat(_GAPS, len(_DIRECTIONS))[:, None] / np.hypot(*_TOWARDS.T)[:, None]
_DISLIKES = 0.6 * np.tile(np.arange(len(_DIRECTIONS)), len(_GAPS))
_ALONG_A_LEADER = np.array([0.3, 0.5, 0.7, 0.9])[:, None, None]
_EMS = {
    **dict.fromkeys(" .,:;!|'()[]/·ijlftI′", 0.29),
    **dict.fromkeys("r-", 0.35),
    **dict.fromkeys("mwMW%ω", 0.85),
    **dict.fromkeys("‰…", 1.0),
    **dict.fromkeys((INDEX_START, INDEX_END, "_"), 0.0),
}


@lru_cache(maxsize=256)
def text_width(text: str) -> float:
    """A slightly generous width of `text` in Arial."""
    return FONT_SIZE * sum(_EMS.get(letter, 0.72 if letter.isupper() else 0.57) for letter in text)


def spread(wanted: list[float], low: float, high: float) -> list[float]:
    """Heights near `wanted` that are a line apart and lie between `low` and `high`."""
    order = np.argsort(wanted)
    offsets = LINE_HEIGHT * np.arange(len(wanted))
    packed = np.asarray(wanted)[order] - offsets
    # Pushing up from below and down from above are both valid; their mean shares the shift fairly.
    packed = (np.maximum.accumulate(packed) + np.minimum.accumulate(packed[::-1])[::-1]) / 2
    placed = np.empty(len(wanted))
    placed[order] = np.clip(packed, low, high - LINE_HEIGHT * (len(wanted) - 1)) + offsets
    return placed.tolist()


def _within(centres: Array, points: Array, reach: Array) -> NDArray[np.bool_]:
    """For each centre and each point, whether they are less than `reach` apart both across and up."""
    # One axis at a time, since NumPy is slow to reduce over a last axis of two.
    across, up = (np.abs(points[:, i] - centres[:, i, None]) < reach[..., i] for i in (0, 1))
    return across & up


class Spot(NamedTuple):
    """Where a label goes. `leader` is where a line from its point meets it, if it needs one."""

    centre: Array
    leader: Array | None


class Crowd:
    """What is already drawn in a frame of `width` by `height`."""

    def __init__(self, width: float, height: float) -> None:
        self.size = np.array([width, height])
        self.lines: list[Array] = []
        self.dots: list[tuple[float, float]] = []
        self.boxes: list[tuple[float, float, float, float]] = []  # of words: centre and half size
        self._points, self._sampled = np.empty((0, 2)), 0

    def copy(self) -> "Crowd":
        twin = Crowd(*self.size)
        twin.lines, twin.dots, twin.boxes = list(self.lines), list(self.dots), list(self.boxes)
        twin._points, twin._sampled = self._points, self._sampled
        return twin

    def is_free(self, centre: tuple[float, float], width: float) -> bool:
        """Whether words of that `width` would cover no other words and no dot."""
        return not self._covers(np.array([centre]), np.array([width / 2 + 2, LINE_HEIGHT / 2]))[0]

    def emptiest_corner(self, width: float, height: float) -> Array:
        """The centre for a box of that size: by choice the bottom right, which a rising curve leaves clear."""
        half = np.array([width, height]) / 2
        shares = np.array([(1, 0), (1, 1), (0, 1), (0, 0), (0.5, 0), (1, 0.5)])
        centres = half + 4 + shares * np.maximum(self.size - 2 * half - 8, 0)
        crossed = _within(centres, self._along_lines(), half + 2).sum(axis=1)
        return centres[(crossed + 100 * self._covers(centres, half)).argmin()]

    def place(self, anchor: Array, width: float) -> Spot | None:
        """The best place for words about `anchor`. None if there is no room."""
        half = np.array([width / 2, LINE_HEIGHT / 2])
        centres = np.clip(anchor + _TOWARDS * (half + _CLEARANCES), half + 1, self.size - half - 1)
        nearest = np.clip(anchor, centres - half, centres + half)
        distance = np.hypot(*(nearest - anchor).T)
        is_misread = self._nearer_to_another(anchor, centres, half, distance)
        cost = distance + _DISLIKES + 15 * is_misread
        points = self._along_lines()
        points = points[_within(anchor[None], points, _GAPS[-1] + 2 * half)[0]]
        cost += 25 * _within(centres, points, half + 2).sum(axis=1)
        # A leader has to be long enough to be seen.
        cost[(distance < np.where(is_misread, LEADER_FROM, 4)) | self._covers(centres, half)] = np.inf
        # Nor should it cross other words or dots.
        on_leaders = (anchor + _ALONG_A_LEADER * (nearest - anchor)).reshape(-1, 2)
        cost += 40 * self._covers(on_leaders, np.zeros(2), but=anchor).reshape(-1, len(centres)).sum(axis=0)
        best = int(cost.argmin())
        if not np.isfinite(cost[best]):
            return None
        return Spot(centres[best], nearest[best] if distance[best] >= LEADER_FROM else None)

    def _covers(self, centres: Array, half: Array, but: Array | None = None) -> NDArray[np.bool_]:
        dots = [(x, y, 1.0, 3.0) for x, y in self.dots if but is None or math.dist((x, y), but) > 3]
        boxes = np.reshape([*self.boxes, *dots], (-1, 4))
        return np.any(_within(centres, boxes[:, :2], boxes[:, 2:] + half + (2, 0)), axis=1)

    def _nearer_to_another(self, anchor: Array, centres: Array, half: Array, distance: Array) -> Array:
        """Which `centres` could be read as the name of another dot, by their edge or by their middle."""
        dots = np.reshape(self.dots, (-1, 2))
        offsets = np.abs(dots[np.hypot(*(dots - anchor).T) > 1] - centres[:, None])
        by_edge = np.linalg.norm(np.maximum(offsets - half, 0), axis=2) < distance[:, None] + 4
        by_middle = np.linalg.norm(offsets, axis=2) < np.hypot(*(centres - anchor).T)[:, None] + 1
        return (by_edge | by_middle).any(axis=1)

    def _along_lines(self) -> Array:
        """Points every few pixels along the lines. They are found late, since most pictures have no label."""
        found = [self._points]
        for line in self.lines[self._sampled :]:
            along = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
            stops = np.linspace(0, along[-1], min(2000, 2 + int(along[-1] / 4)))
            found.append(np.column_stack([np.interp(stops, along, column) for column in line.T]))
        self._points, self._sampled = np.concatenate(found), len(self.lines)
        return self._points
