"""One bracketing root finder. SciPy's is slow to import, and a browser's Python has no SciPy."""

import math
import sys
from collections.abc import Callable

_ROUNDING = 4 * sys.float_info.epsilon
_MAX_STEPS = 500


def root_between(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 2e-12
) -> float:
    """An x within `tolerance` of where `function` changes sign, between `low` and `high`, in either order.

    This is Brent's method: interpolate while that closes in fast, and otherwise halve the bracket.
    """

    def value_at(x: float) -> float:
        if math.isnan(value := float(function(x))):
            raise ValueError(f"No root can be found: the function is NaN at {x:g}.")
        return value

    # The root lies between `best` and `far`. `last` is the best before this one.
    last, best = float(low), float(high)
    f_last, f_best = value_at(last), value_at(best)
    if f_last and f_best and (f_last > 0) == (f_best > 0):
        raise ValueError(f"No root can be found: the function has the same sign at {low:g} and at {high:g}.")
    far, f_far = last, f_last
    step = step_before = best - last
    for _ in range(_MAX_STEPS):
        if abs(f_far) < abs(f_best):
            last, best, far = best, far, best
            f_last, f_best, f_far = f_best, f_far, f_best
        least, half = (tolerance + _ROUNDING * abs(best)) / 2, (far - best) / 2
        if f_best == 0 or abs(half) < least:
            return best
        trial = math.inf
        if abs(step_before) > least and abs(f_best) < abs(f_last):
            # Newton's form of x as a polynomial in f: a secant, bent to pass through a third point.
            slope = (last - best) / (f_last - f_best)
            bend = ((far - last) / (f_far - f_last) - slope) / (f_far - f_best) if f_far != f_last else 0.0
            trial = f_best * (bend * f_last - slope)
        if trial * half >= 0 and 2 * abs(trial) < min(abs(step_before), 3 * abs(half) - least):
            step_before, step = step, trial
        else:
            step_before = step = half
        last, f_last = best, f_best
        best += step if abs(step) > least else math.copysign(least, half)
        f_best = value_at(best)
        if (f_best > 0) == (f_far > 0):
            far, f_far = last, f_last
            step = step_before = best - last
    raise ValueError(f"No root was found between {low:g} and {high:g} in {_MAX_STEPS} steps.")
