"""Lines cut to a frame, and parted at their gaps."""

import numpy as np

from .._support.checks import Array


def pieces(points: Array) -> list[Array]:
    """The runs of two or more points between those that are not finite."""
    is_finite = np.isfinite(points).all(axis=1)
    if is_finite.all():
        return [points] if len(points) > 1 else []
    edges = np.flatnonzero(np.diff(is_finite, prepend=False, append=False)).reshape(-1, 2)
    return [points[start:end] for start, end in edges.tolist() if end - start > 1]


def clipped(points: Array, size: Array) -> list[Array]:
    """The parts of an unbroken line that lie within half a pixel of a frame from (0, 0) to `size`."""
    low, high = -0.5, size + 0.5
    if points.min() >= low and (points <= high).all():
        return [points]
    start, step = points[:-1], np.diff(points, axis=0)
    step = np.where(step == 0, 1e-12, step)
    shares = (low - start) / step, (high - start) / step
    enters = np.minimum(*shares).max(axis=1).clip(min=0)
    leaves = np.maximum(*shares).min(axis=1).clip(max=1)
    seen = np.flatnonzero(enters < leaves)
    first, last = (start + share[:, None] * step for share in (enters, leaves))
    breaks = np.flatnonzero((np.diff(seen) > 1) | (enters[seen[1:]] > 0)) + 1
    return [np.vstack([first[run[0]], last[run]]) for run in np.split(seen, breaks) if len(run)]
