"""The reach of an axis, with ticks at round numbers."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

# Finer steps than 1, 2, 5, for a scale that should be well filled.
ROUND = (1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10)


class Span(NamedTuple):
    """Limits and ticks. `labels` replaces the ticks' own numbers, one for one."""

    low: float
    high: float
    ticks: tuple[float, ...] = ()
    labels: tuple[str, ...] = ()


def round_up(value: float, steps: tuple[float, ...] = (1, 2, 5, 10)) -> float:
    """The least of `steps`, times a power of ten, that is not below the positive `value`."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(_clean(step * power) for step in steps if step * power >= value * (1 - 1e-9))


def span_of(*values: ArrayLike, ticks: int = 5, margin: float = 0.05) -> Span:
    """A span that holds zero and all finite `values`, with up to `ticks` steps and a `margin`.

    The limits move in half steps, so that a small change of a parameter leaves the axis still.
    """
    low = high = 0.0
    for value in values:
        for end in (value,) if isinstance(value, float) else _extremes(value):
            if math.isfinite(end):
                low, high = min(low, float(end)), max(high, float(end))
    if high - low < 1e-12:
        high = 1.0
    spare = margin * (high - low)
    low, high = (low - spare / 4 if low < -1e-9 * high else 0.0), (high + spare if high > 0 else 0.0)
    step = round_up((high - low) / (ticks + 0.5))
    # A slight negative reach, such as a camber, should not cost half a step.
    grain = step / (10 if -low < step / 4 else 2)
    low, high = math.floor(low / grain + 1e-9) * grain, math.ceil(2 * high / step - 1e-9) * step / 2
    steps = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return Span(_clean(low), _clean(high), tuple(_clean(i * step) for i in steps))


def _extremes(values: ArrayLike) -> tuple[float, ...]:
    numbers = np.asarray(values, float)
    numbers = numbers[np.isfinite(numbers)]
    return (numbers.item(numbers.argmin()), numbers.item(numbers.argmax())) if numbers.size else ()


@lru_cache(maxsize=256)
def _clean(value: float) -> float:
    """Drop the noise of binary fractions, so that 3 × 0.1 is 0.3."""
    return float(f"{value:.12g}") + 0.0
