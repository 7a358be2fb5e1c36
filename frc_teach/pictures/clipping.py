"""Points in pixels, and lines cut to a frame and parted at their gaps."""

from collections.abc import Sequence

import numpy as np

from .._support.checks import Array

Point = tuple[float, float]
# A few points are a list, since one call of NumPy takes as long as Python does for a dozen of them.
Points = Sequence[Point] | Array

_MARGIN = 0.5


def kept_inside(points: Points, width: float, height: float) -> Points:
    """`points`, each moved to the nearest place in a frame from (0, 0) to (`width`, `height`)."""
    if isinstance(points, np.ndarray):
        return np.minimum(np.maximum(points, 0.0), np.array([width, height]))
    return [
        (0 if x < 0 else width if x > width else x, 0 if y < 0 else height if y > height else y)
        for x, y in points
    ]


def visible_parts(points: Points, width: float, height: float) -> list[Points]:
    """The unbroken parts of a line that lie within half a pixel of that frame. NaN breaks it."""
    low, right, top = -_MARGIN, width + _MARGIN, height + _MARGIN
    if len(points) < 2:
        return []
    if not isinstance(points, np.ndarray):
        if all(low <= x <= right and low <= y <= top for x, y in points):
            return [points]
        points = np.array(points)
    x, y = points.T
    # The arg- forms are the quickest, and find a NaN too.
    if low <= points.item(points.argmin()) and x[x.argmax()] <= right and y[y.argmax()] <= top:
        return [points]
    is_inside = (x >= low) & (x <= right) & (y >= low) & (y <= top)
    # Only a step that has an end outside needs cutting, and one that is wholly beyond a side needs none.
    beyond = (x < low) + 2 * (x > right) + 4 * (y < low) + 8 * (y > top)
    is_finite = np.isfinite(x + y)
    may_show = is_finite[:-1] & is_finite[1:] & (beyond[:-1] & beyond[1:] == 0)
    is_whole = np.concatenate([[False], is_inside[:-1] & is_inside[1:], [False]])
    cuts = {
        i: ends
        for i in (may_show & ~is_whole[1:-1]).nonzero()[0].tolist()
        if (ends := _cut(points[i].tolist(), points[i + 1].tolist(), right, top))
    }
    parts: list[Points] = []
    for first, last in (is_whole[:-1] != is_whole[1:]).nonzero()[0].reshape(-1, 2).tolist():
        before, after = cuts.pop(first - 1, []), cuts.pop(last, [])
        parts.append(
            np.concatenate([part for part in (before[:1], points[first : last + 1], after[1:]) if len(part)])
        )
    return [*parts, *cuts.values()]


def _cut(start: Point, end: Point, right: float, top: float) -> list[Point]:
    """The two ends of what shows of one straight step; none if it misses the frame."""
    enters, leaves = 0.0, 1.0
    for begin, finish, high in zip(start, end, (right, top), strict=True):
        if begin != finish:
            shares = (-_MARGIN - begin) / (finish - begin), (high - begin) / (finish - begin)
            enters, leaves = max(enters, min(shares)), min(leaves, max(shares))
    (x, y), (end_x, end_y) = start, end
    return [(x + t * (end_x - x), y + t * (end_y - y)) for t in (enters, leaves) if enters < leaves]
