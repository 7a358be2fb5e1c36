"""A stand-in for np.unique, whose first call imports all of numpy.ma, which a browser would wait for."""

import numpy as np
from numpy.typing import ArrayLike


def distinct(*values: ArrayLike) -> np.ndarray:
    """Every number in the lists `values` once, in rising order."""
    ordered = np.sort(np.concatenate(values))
    is_new = np.ones(len(ordered), dtype=bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    return ordered[is_new]
