"""NumPy's conveniences, without the overhead that outweighs the work on our short arrays."""

import numpy as np
from numpy.typing import ArrayLike


def distinct(*values: ArrayLike) -> np.ndarray:
    """Every number in the lists `values` once, in rising order. np.unique would also import numpy.ma."""
    ordered = np.concatenate(values)
    ordered.sort()
    return np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])


def steps(values: np.ndarray) -> np.ndarray:
    """From each row to the next."""
    return values[1:] - values[:-1]


def running_sum(values: np.ndarray) -> np.ndarray:
    """Zero, and then the sum so far."""
    return np.concatenate([[0], values.cumsum()])
