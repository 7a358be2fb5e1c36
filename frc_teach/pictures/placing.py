"""Where words go so that they cover neither each other nor a curve. All in pixels, with y upwards."""

import math
from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from .clipping import Point, Points
from .picture import INDEX_END, INDEX_START
from .theme import FONT_SIZE

LINE_HEIGHT = FONT_SIZE + 2
# Words further than this from their point get a leader line.
LEADER_FROM = 12

# In order of preference: below right, above left, and so on. A rising curve leaves those two clear.
_DIRECTIONS = ((1, -1), (-1, 1), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1))
# The places to try, cheapest first: the cost, the direction, the gap along each axis, and the direction's cost.
_PLACES = sorted(
    (gap + 0.6 * rank, right, up, gap / math.hypot(right, up), 0.6 * rank)
    for gap in (5, 9, 16, 28, 42, 60, 80)
    for rank, (right, up) in enumerate(_DIRECTIONS)
)
# What each fault of a place costs, in pixels of distance.
_MISREAD, _ON_A_LINE, _LEADER_OVER_WORDS = 15, 25, 40
_CLEAR_OF_CURVES = 6  # how much further from a label other curves must be than its own point
_ALONG_A_LEADER = (0.3, 0.5, 0.7, 0.9)
_PITCH = 4  # of the points that stand for a line
_MOST_POINTS = 4_000
_EMS = {
    **dict.fromkeys(" .,:;!|'()[]/·ijlftI′", 0.29),
    **dict.fromkeys("r-", 0.35),
    **dict.fromkeys("mwMW%ω", 0.85),
    **dict.fromkeys("‰…", 1.0),
    **dict.fromkeys((INDEX_START, INDEX_END, "_"), 0.0),
}


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    """A slightly generous width of `text` in Arial."""
    return FONT_SIZE * sum(_EMS.get(letter, 0.72 if letter.isupper() else 0.57) for letter in text)


def spread(wanted: list[float], low: float, high: float, pitch: float = LINE_HEIGHT) -> list[float]:
    """Heights near `wanted` that are `pitch` apart and lie between `low` and `high`."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    packed = [wanted[i] - pitch * rank for rank, i in enumerate(order)]
    # Pushing up from below and down from above are both valid; their mean shares the shift fairly.
    pushed = zip(order, accumulate(packed, max), [*accumulate(packed[::-1], min)][::-1], strict=True)
    placed, highest = list(wanted), high - pitch * (len(wanted) - 1)
    for rank, (i, up, down) in enumerate(pushed):
        placed[i] = min(max((up + down) / 2, low), highest) + pitch * rank
    return placed


class Spot(NamedTuple):
    """Where a label goes. `leader` is where a line from its point meets it, if it needs one."""

    cost: float
    anchor: Point
    centre: Point
    leader: Point | None


class Obstacles:
    """What is already drawn in a frame of `width` by `height`, for words to keep clear of.

    lines  each with whether it is a curve, which a label beside it could be taken to name
    boxes  of words: the centre, and half the width and height
    """

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = float(width), float(height)
        self.lines: list[tuple[Points, bool]] = []
        self.dots: list[Point] = []
        self.boxes: list[tuple[float, float, float, float]] = []
        # Points along the first `_sampled` lines, from left to right: the x, y and line's number of each.
        self._across: list[float] = []
        self._up: list[float] = []
        self._owners: list[int] = []
        self._sampled = 0

    def copy(self) -> "Obstacles":
        twin = Obstacles(self.width, self.height)
        twin.lines, twin.dots, twin.boxes = list(self.lines), list(self.dots), list(self.boxes)
        twin._across, twin._up, twin._owners, twin._sampled = (
            self._across,
            self._up,
            self._owners,
            self._sampled,
        )
        return twin

    def is_free(self, centre: Point, width: float) -> bool:
        """Whether words of that `width` would cover no other words and no dot."""
        return not self._covers(*centre, width / 2 + 2, LINE_HEIGHT / 2, self.dots)

    def emptiest_corner(self, width: float, height: float) -> Point:
        """The centre for a box of that size: by choice the bottom right, which a rising curve leaves clear."""
        wide, tall = width / 2, height / 2
        spare_x, spare_y = max(self.width - width - 8, 0), max(self.height - height - 8, 0)
        shares = (1, 0), (1, 1), (0, 1), (0, 0), (0.5, 0), (1, 0.5), (1, 0.2), (1, 0.3), (0.5, 1)
        self._sample_lines()
        best, least = (0.0, 0.0), math.inf
        for right, up in shares:
            x, y = wide + 4 + right * spare_x, tall + 4 + up * spare_y
            cost = len(self._lines_in(x, y, wide + 2, tall + 2)) + 100 * self._covers(
                x, y, wide, tall, self.dots
            )
            if cost < least:
                best, least = (x, y), cost
            if not cost:
                break
        return best

    def place(self, anchor: Point, width: float, to_beat: float = math.inf) -> Spot | None:
        """The best place for words about `anchor`. None if there is no room at a cost below `to_beat`."""
        self._sample_lines()
        (at_x, at_y), wide, tall = anchor, width / 2, LINE_HEIGHT / 2
        other_dots = [dot for dot in self.dots if math.dist(dot, anchor) > 1]
        curves = {i for i, (_, is_curve) in enumerate(self.lines) if is_curve}
        other_curves = curves.difference(self._lines_in(at_x, at_y, 0.75 * _PITCH, 0.75 * _PITCH))
        # Where curves meet, even a leader names them all. That counts when there is a choice of anchors.
        near = self._lines_in(at_x, at_y, _CLEAR_OF_CURVES, _CLEAR_OF_CURVES) if len(curves) > 1 else ()
        crowding = 3 * _MISREAD * len(curves.intersection(near))
        best, least = None, to_beat - crowding
        for cheapest, right, up, gap, dislike in _PLACES:
            if cheapest >= least:
                break
            x = _clamped(at_x + right * (wide + gap), wide + 1, self.width - wide - 1)
            y = _clamped(at_y + up * (tall + gap), tall + 1, self.height - tall - 1)
            nearest = _clamped(at_x, x - wide, x + wide), _clamped(at_y, y - tall, y + tall)
            distance = math.dist(nearest, anchor)
            if distance < 4 or self._covers(x, y, wide, tall, self.dots):
                continue
            # Only a leader can keep words from being misread, and it has to be long enough to be seen.
            misread = _MISREAD if distance >= LEADER_FROM else math.inf
            is_by_a_dot = _nearer_to_a_dot(other_dots, (x, y), wide, anchor, distance)
            if (cost := distance + dislike + (misread if is_by_a_dot else 0)) >= least:
                continue
            if (cost := cost + _ON_A_LINE * len(self._lines_in(x, y, wide + 2, tall + 2))) >= least:
                continue
            if other_curves and not is_by_a_dot:
                reach = distance + _CLEAR_OF_CURVES
                if not other_curves.isdisjoint(self._lines_in(x, y, wide + reach, tall + reach)):
                    cost += misread
            cost += _LEADER_OVER_WORDS * self._crossings(anchor, nearest)
            if other_curves and distance >= LEADER_FROM:
                middle = (at_x + nearest[0]) / 2, (at_y + nearest[1]) / 2
                crossed = self._lines_in(*middle, abs(middle[0] - at_x) + 2, abs(middle[1] - at_y) + 2)
                cost += _MISREAD * len(other_curves.intersection(crossed))
            if cost < least:
                best, least = Spot(cost, anchor, (x, y), nearest if distance >= LEADER_FROM else None), cost
        return best and best._replace(cost=least + crowding)

    def add_leader(self, start: Point, end: Point) -> None:
        """A short line, whose points join those that `place` has found without finding them all again."""
        self._sample_lines()
        self._across, self._up, self._owners = list(self._across), list(self._up), list(self._owners)
        count = 1 + int(math.dist(start, end) / _PITCH)
        for share in (i / count for i in range(count + 1)):
            at = bisect_left(self._across, x := start[0] + share * (end[0] - start[0]))
            self._across.insert(at, x)
            self._up.insert(at, start[1] + share * (end[1] - start[1]))
            self._owners.insert(at, -1)

    def _covers(self, x: float, y: float, wide: float, tall: float, dots: list[Point]) -> bool:
        """Whether a box, given by its centre and half its size, lies on any words or `dots`."""
        for across, up, half_width, half_height in self.boxes:
            if abs(up - y) < half_height + tall and abs(across - x) < half_width + wide + 2:
                return True
        for across, up in dots:  # noqa: SIM110, since any() takes twice as long
            if abs(up - y) < tall + 3 and abs(across - x) < wide + 3:
                return True
        return False

    def _crossings(self, start: Point, end: Point) -> int:
        """How much of a leader line would lie on words or on other dots."""
        (x, y), across, up = start, end[0] - start[0], end[1] - start[1]
        dots = [dot for dot in self.dots if math.dist(dot, start) > 3]
        if not self._covers(x + across / 2, y + up / 2, abs(across) / 2, abs(up) / 2, dots):
            return 0
        return sum(self._covers(x + t * across, y + t * up, 0, 0, dots) for t in _ALONG_A_LEADER)

    def _lines_in(self, x: float, y: float, wide: float, tall: float) -> list[int]:
        """The line's number, for each point of a line that lies in a box."""
        low, high, up = y - tall, y + tall, self._up
        in_reach = range(bisect_left(self._across, x - wide), bisect_left(self._across, x + wide))
        return [self._owners[i] for i in in_reach if low < up[i] < high]

    def _sample_lines(self) -> None:
        """Find points every few pixels along the lines: late, since most pictures have no label."""
        if not (lines := [line for line, _ in self.lines[self._sampled :]]):
            return
        points = (
            np.ascontiguousarray(np.concatenate(lines), float).view(complex).ravel()
        )  # x + iy halves the work
        ends = np.array([*accumulate(map(len, lines))]) - 1
        steps = np.abs(points - np.concatenate([points[:1], points[:-1]]))
        steps[ends[:-1] + 1] = 1e-9  # from the end of one line to the start of the next
        along = steps.cumsum()
        length, ends = along.item(-1), along[ends]
        stops = np.concatenate([np.arange(0, length, max(_PITCH, length / _MOST_POINTS)), ends])
        points, owners = np.interp(stops, along, points), self._sampled + ends.searchsorted(stops)
        if self._owners:
            points = np.concatenate([np.array(self._across) + 1j * np.array(self._up), points])
            owners = np.concatenate([self._owners, owners])
        points = points[order := points.real.argsort()]
        self._across, self._up, self._owners = (
            points.real.tolist(),
            points.imag.tolist(),
            owners[order].tolist(),
        )
        self._sampled = len(self.lines)


def _clamped(value: float, low: float, high: float) -> float:
    return high if value > high or low > high else low if value < low else value


def _nearer_to_a_dot(dots: list[Point], centre: Point, wide: float, anchor: Point, distance: float) -> bool:
    """Whether words at `distance` from `anchor` could be read as a dot's name, by edge or middle."""
    from_middle = math.dist(centre, anchor) + 1
    for x, y in dots:
        if (up := abs(y - centre[1])) > from_middle + 4:
            continue
        across = abs(x - centre[0])
        from_edge = math.hypot(across - wide if across > wide else 0, max(up - LINE_HEIGHT / 2, 0))
        if from_edge < distance + 4 or math.hypot(across, up) < from_middle:
            return True
    return False
