"""A logger's million rows would stall the browser, and look no different from a few hundred."""

import numpy as np
from numpy.typing import NDArray

from .._support.arrays import distinct
from .._support.checks import Array

_RUNS = 300


def extremes(values: Array) -> NDArray[np.intp]:
    """Which of `values` to draw, in order: the ends, and the least and the greatest of each short run."""
    count = len(values)
    if count <= 2 * _RUNS:
        return np.arange(count)
    length = -(-count // _RUNS)
    runs = np.pad(np.nan_to_num(values), (0, -count % length), "edge").reshape(-1, length)
    starts = length * np.arange(len(runs))
    return distinct([0, count - 1, *(starts + runs.argmin(axis=1)), *(starts + runs.argmax(axis=1))])
