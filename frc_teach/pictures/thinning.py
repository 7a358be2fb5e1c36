"""Leaving out points that would not show, since each one is kept, sent and drawn."""

import numpy as np
from numpy.typing import NDArray

from .._support.arrays import distinct
from .._support.checks import Array

_RUNS = 300
_WORTH_THINNING = 100  # points
_HALVINGS, _OFF_CHORD = 3, 0.03  # px for each halving, so that a line moves less than a picture can show


def extremes(values: Array) -> NDArray[np.intp]:
    """Which of a logger's `values` to draw: the ends, and the least and the greatest of each short run."""
    count = len(values)
    if count <= 2 * _RUNS:
        return np.arange(count)
    length = -(-count // _RUNS)
    runs = np.pad(np.nan_to_num(values), (0, -count % length), "edge").reshape(-1, length)
    starts = length * np.arange(len(runs))
    return distinct([0, count - 1, *(starts + runs.argmin(axis=1)), *(starts + runs.argmax(axis=1))])


def bends(points: Array) -> Array:
    """A line in pixels, without most of the points that lie on the way between their neighbours."""
    places = points[:, 0] + 1j * points[:, 1]
    for _ in range(_HALVINGS):
        if len(places) < _WORTH_THINNING:
            break
        before, middle, after = places[:-2:2], places[1:-1:2], places[2::2]
        chord = after - before
        length, turned = abs(chord), (middle - before) * chord.conj()
        is_kept = np.ones(len(places), bool)
        is_kept[1:-1:2] = (
            (abs(turned.imag) >= _OFF_CHORD * length) | (turned.real < 0) | (turned.real > length**2)
        )
        places = places[is_kept]
    return places.view(float).reshape(-1, 2)
