"""What is wrong with single readings: noise, spikes, gaps and a logger's overflow codes."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .._support.checks import Array
from .tables.readings import MIN_ROWS, Column

_OVERFLOW = 1e15  # no reading is so large
_LONGEST_SPIKE = 10  # rows
# What loggers write for a reading out of range: a row of nines, or the end of an integer's range.
_CODES = [(10**digits - 1) / 10**decimals for digits in range(3, 11) for decimals in range(min(digits - 1, 5))]
_CODES += [2**bits - less for bits in (15, 16, 23, 24, 31, 32) for less in (0, 1)]


def noise(values: Array) -> float:
    """The standard deviation of the jitter in `values`; zero for a smooth curve, however coarse.

    A reading that stands out from both its neighbours, on the same side, does so through noise.
    """
    middle = len(values) // 2
    steps = np.diff(values[max(0, middle - 20_000) : middle + 20_000])
    if steps.size < 20:
        return 0.0
    stands_out = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:])) * (steps[:-1] * steps[1:] < 0)
    return float(np.quantile(stands_out, 0.75)) / 0.93  # that quantile, for normal noise of unit size


def thinned(values: Array) -> Array:
    """Enough of `values` for a mean or a quantile."""
    return values[:: 1 + len(values) // 20_000]


def without_codes(column: Column, notes: list[str]) -> Column:
    """`column` with NaN for each overflow code."""
    values = column.values
    is_code = np.abs(values) >= _OVERFLOW
    suspects = np.isin(np.abs(values), _CODES)
    others = values[~is_code & ~suspects & ~np.isnan(values)]
    if others.size >= MIN_ROWS:
        for suspect in {*np.unique(values[suspects]), others.min(), others.max()}:
            if _is_code(suspect, values, others[others != suspect]):
                is_code |= values == suspect
    if not is_code.any():
        return column
    notes.append(
        f"Column {column} holds {values[is_code][0]:.10g}, which is an overflow code and no reading. "
        f"Rows in which it was left out: {is_code.sum():,}."
    )
    return replace(column, values=np.where(is_code, np.nan, values))


def _is_code(suspect: float, values: Array, others: Array) -> bool:
    """9999 may be a load in N. A code lies far from the other readings, or is leapt to and then held."""
    if others.size < MIN_ROWS or not np.ptp(others):
        return False
    found = np.flatnonzero(values == suspect)
    if abs(suspect) not in _CODES:
        return len(found) > 1 and abs(suspect) > 10 * np.abs(others).max()
    if max(suspect - others.max(), others.min() - suspect) > 0.25 * np.ptp(others) and len(others) > 20:
        return True
    held = found[:-2][found[2:] - found[:-2] == 2]
    return bool(held.size and held[0] and abs(values[held[0] - 1] - suspect) > 0.05 * np.ptp(others))


def sound_rows(channels: list[Array], gauges: int, seating: float, notes: list[str]) -> list[Array]:
    """Without the rows in which a reading is missing, or has jumped away and straight back.

    The last `gauges` channels are gauges. One that jumps over `seating` mm at the start had not yet settled.
    """
    missing = np.isnan(channels)
    present = missing.sum(axis=0) == 0
    if present.sum() < MIN_ROWS:
        raise ValueError(f"Fewer than {MIN_ROWS} rows have a number in each of the columns to be read.")
    # Below the last load there are only the rows of other columns.
    end = len(present) - int(np.argmin(missing[:-gauges, ::-1].all(axis=0)))
    if not present[:end].all():
        notes.append(f"Rows left out for a missing reading: {np.sum(~present[:end]):,}.")
    channels = [channel[present] for channel in channels]
    spikes = np.any([_spikes(channel) for channel in channels], axis=0)
    for gauge in channels[-gauges:]:
        steps = np.abs(np.diff(gauge[:7]))
        spikes[0] |= steps[0] > max(seating, 10 * steps[1:].max())
    if spikes.any():
        notes.append(f"Rows left out because a reading leaps away from its neighbours: {spikes.sum():,}.")
        channels = [channel[~spikes] for channel in channels]
    return channels


def _spikes(values: Array) -> NDArray[np.bool_]:
    low, high = np.quantile(thinned(values), (0.02, 0.98), method="nearest")
    sizes = np.abs(np.diff(values))
    jumps = np.flatnonzero(sizes > max(0.05 * (high - low), 8 * noise(values)))
    jumps = jumps[(jumps > 0) & (jumps < len(sizes) - 1)]
    away, back = jumps[:-1], jumps[1:]
    calm = 0.2 * np.minimum(sizes[away], sizes[back])
    returns = (back - away <= _LONGEST_SPIKE) & (np.abs(values[back + 1] - values[away]) < calm)
    # A true peak differs in that the record is steep on the way to it, and not through another spike.
    calm_before = (sizes[away - 1] < calm) | np.isin(away - 1, away[returns])
    calm_after = (sizes[back + 1] < calm) | np.isin(back + 1, back[returns])
    is_spike = returns & calm_before & calm_after
    found = np.zeros(len(values), dtype=bool)
    found[[0, -1]] = sizes[[0, -1]] > 2 * max(abs(low), abs(high), high - low)
    end = -1
    for first, last in zip(away[is_spike], back[is_spike], strict=True):
        if first != end:  # else these are the good rows between two spikes
            found[first + 1 : last + 1], end = True, last
    return found
