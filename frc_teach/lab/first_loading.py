"""The curve without its unload loops, and the loads read from it.

Rows are kept or dropped by their place in the test, never for having a high load: picking the highest of
noisy readings would raise every strength.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.checks import Array
from .._support.report import brief
from ..mechanics.materials.residuals import CMOD_R
from .refusals import GAUGE, ask
from .signals import noise

CMOD_L = 0.05

_QUIET = 0.001  # noise below this share of the peak load is not averaged
_AVERAGED_L, _AVERAGED_R = 0.004, 0.1  # the lengths of CMOD, in mm, over which more noise is
_WIDE_GAP, _TOO_WIDE_GAP = 0.1, 0.55  # mm between two readings
_LEAST_CRACKING = 0.02  # mm of CMOD: the first peak comes no sooner
_ROUNDING = 1e-4  # mm, as left by a change of unit


class FirstLoading(NamedTuple):
    cmod: Array
    load: Array
    loops: NDArray[np.intp]  # how many breaks in the loading came before each row


def first_loading(cmod: Array, load: Array, notes: list[str]) -> FirstLoading:
    """The rows that are not part of an unloading, in order of CMOD."""
    furthest = np.maximum.accumulate(cmod)
    _check_one_test(cmod, furthest)
    # Each stretch starts at a new furthest opening, and lasts until that is passed.
    starts = np.flatnonzero(np.diff(furthest, prepend=-np.inf) > 0)
    if len(starts) == len(cmod):
        return FirstLoading(cmod, load, np.zeros(len(cmod), dtype=np.intp))
    closes = cmod[starts] - np.minimum.reduceat(cmod, starts) > min(8 * noise(cmod), 0.05) + _ROUNDING
    drop = load[starts] - np.minimum.reduceat(load, starts)
    falls = drop > max(8 * noise(load), 0.02 * load.max())
    unloads = falls & (drop > 0.3 * load[starts])
    sizes = np.diff(starts, append=len(cmod))
    stands = (np.minimum.reduceat(cmod, starts) == cmod[starts]) & (sizes >= 5 * np.median(sizes))
    stands &= (cmod[starts] > 2 * CMOD_L) & falls & ~unloads
    keep = ~np.repeat(closes | unloads | stands, sizes)
    keep[starts] = True
    if load[keep].max() < 0.5 * load.max():
        raise ask("The gauge does not open as the load rises. Choose another", GAUGE)
    if unloaded := np.sum(sizes[closes | unloads] - 1):
        notes.append(f"Rows left out because the prism was unloaded or the gauge ran back: {unloaded:,}.")
    if stands.any():
        notes.append(
            f"Rows left out because the gauge stood still while the load fell: {np.sum(sizes[stands] - 1):,}, "
            f"first at {brief(cmod[starts][stands][0], 3)} mm. If the test was not paused there, the gauge "
            "stuck, and its later readings may be too low."
        )
    breaks = falls & (closes | unloads | stands)
    loops = np.repeat(np.cumsum(breaks) - breaks, sizes)
    order = np.argsort(cmod[keep])
    return FirstLoading(cmod[keep][order], load[keep][order], loops[keep][order])


def merged(cmod: Array, load: Array, group: Array) -> tuple[Array, Array]:
    """The mean CMOD and load of each run of rows that have the same value of `group`."""
    starts = np.flatnonzero(np.diff(group, prepend=-np.inf) > 0)
    if len(starts) == len(cmod):
        return cmod, load
    sizes = np.diff(starts, append=len(cmod))
    mean_cmod = cmod[starts] if group is cmod else np.add.reduceat(cmod, starts) / sizes
    return mean_cmod, np.add.reduceat(load, starts) / sizes


def key_loads(loading: FirstLoading, notes: list[str]) -> list[float]:
    """F_L, and the loads at the four residual openings. NaN where the record does not say."""
    cmod, load, _ = loading
    jitter = noise(load)
    noisy = jitter > _QUIET * load.max()
    if noisy:
        notes.append(
            f"The load has noise of about {brief(jitter, 2)} N, so it was averaged: over {_AVERAGED_L} mm of "
            f"CMOD for f_L, and over {_AVERAGED_R} mm for f_R."
        )
    loads = [_limit_load(loading, noisy, notes)]
    loads += [_load_at(opening, loading, noisy, notes) for opening in CMOD_R]
    if missing := [f"f_R{j}" for j, opening in enumerate(CMOD_R, 1) if opening > cmod[-1] + _ROUNDING]:
        notes.append(
            f"The record stops at a CMOD of {brief(cmod[-1], 4)} mm, so it gives no {', '.join(missing)}."
        )
    return loads


def has_slack(cmod: Array, load: Array) -> bool:
    """Any concrete has cracked by a CMOD of 0.05 mm, so that twice the opening is far from twice the load."""
    early, later = (np.max(load[cmod <= x], initial=np.interp(x, cmod, load)) for x in (CMOD_L, 2 * CMOD_L))
    return bool(later > 1.7 * early)


def _check_one_test(cmod: Array, furthest: Array) -> None:
    travel = furthest[-1] - cmod[0]
    if np.mean(np.abs(np.diff(cmod)) > 0.03 * travel) > 0.1 and np.mean(cmod < furthest - 0.1 * travel) > 0.3:
        raise ValueError("The gauge's readings jump to and fro. Are the rows sorted by time?")
    # No cracked prism closes altogether, so a return to zero and a new rise is another prism.
    closed = np.flatnonzero((furthest > CMOD_R[0]) & (cmod < 0.03 * furthest))
    if closed.size and np.sum(cmod[closed[0] :] > CMOD_R[0]) >= 3:
        raise ValueError(
            f"The gauge returns to zero from {brief(furthest[closed[0]], 3)} mm and opens again. "
            "Does the file hold several tests? Save each in a file or sheet of its own, or check the columns."
        )


def _limit_load(loading: FirstLoading, noisy: bool, notes: list[str]) -> float:
    cmod, load, loops = loading
    end = int(np.searchsorted(cmod, CMOD_L + _ROUNDING / 100))
    if not end or cmod[-1] < CMOD_L - _ROUNDING or (cmod[0] > 0.01 and load[:end].argmax() == 0):
        notes.append(f"The record does not cover the rise to a CMOD of {CMOD_L} mm, so it gives no f_L.")
        return math.nan
    if cmod[end - 1] < _LEAST_CRACKING:
        notes.append(f"There is no reading from a CMOD of {_LEAST_CRACKING} to {CMOD_L} mm, and so no f_L.")
        return math.nan
    if has_slack(cmod, load):
        notes.append(f"The gauge has slack: at {CMOD_L} mm the prism has not cracked. There is no f_L.")
        return math.nan
    if noisy:
        near = slice(0, end + int(np.searchsorted(cmod[end:], CMOD_L + 2 * _AVERAGED_L)) + 1)
        groups = np.floor(cmod[near] / _AVERAGED_L + 1e-9) + np.maximum.accumulate(loops[near])
        cmod, load = merged(cmod[near], load[near], groups)
    return float(np.max(load[cmod <= CMOD_L], initial=np.interp(CMOD_L, cmod, load)))


def _load_at(opening: float, loading: FirstLoading, noisy: bool, notes: list[str]) -> float:
    cmod, load, loops = loading
    if opening > cmod[-1] + _ROUNDING:
        return math.nan
    after = min(int(np.searchsorted(cmod, opening)), len(cmod) - 1)
    below, above = cmod[max(after - 1, 0)], cmod[after]
    gap = above - below if after else math.inf
    if gap > _WIDE_GAP + _ROUNDING and min(abs(opening - below), abs(above - opening)) > 0.01:
        outcome = "is unknown" if gap > _TOO_WIDE_GAP else "comes from a straight line across the gap"
        notes.append(
            f"There are no readings between CMOD {brief(below if after else 0, 3)} and {brief(above, 3)} mm, "
            f"so the load at {opening} mm {outcome}."
        )
        if gap > _TOO_WIDE_GAP:
            return math.nan
    near = np.arange(*np.searchsorted(cmod, (opening - _AVERAGED_R / 2, opening + _AVERAGED_R / 2)))
    # A reloaded prism carries less for a while, so only rows on this side of a loop are averaged.
    near = near[loops[near] == loops[max(int(np.searchsorted(cmod, opening, side="right")) - 1, 0)]]
    if noisy and len(near) >= 4 and cmod[near[0]] <= opening <= cmod[near[-1]] and np.ptp(cmod[near]):
        return float(np.polyfit(cmod[near] - opening, load[near], 1)[1])
    around = slice(np.searchsorted(cmod, below), np.searchsorted(cmod, above, side="right"))
    return float(np.interp(opening, *merged(cmod[around], load[around], cmod[around])))
