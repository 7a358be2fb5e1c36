"""Gauges that stick, run out of travel or disagree."""

import numpy as np

from .._support.checks import Array
from .._support.report import brief
from .signals import noise, thinned
from .tables.readings import MIN_ROWS

_STEPS = 64  # the gauges are compared over this many equal parts of their travel
_STALLED_STEPS = 3
_LEAST_SHARE = 0.05  # of the travel: a gauge that fails sooner does not show how it compares with the others


def travel(gauge: Array) -> float:
    """How far the gauge moves from its first readings, with its sign."""
    low, high = np.quantile(thinned(gauge), (0.01, 0.99), method="nearest") - np.median(gauge[:3])
    return float(high if high >= -low else low)


def with_ends_filled(gauges: list[Array], names: list[str], notes: list[str]) -> list[Array]:
    """A gauge whose readings end before another's is carried on by that one."""
    ends = [len(gauge) - int(np.argmin(np.isnan(gauge)[::-1])) for gauge in gauges]
    longest = int(np.argmax(ends))
    return [
        _carried_on(gauges, names, i, longest, end, "gives no readings", notes)
        if ends[longest] - end > 1
        else gauges[i]
        for i, end in enumerate(ends)
    ]


def with_stalls_mended(gauges: list[Array], names: list[str], notes: list[str]) -> list[Array]:
    """A gauge that stands still while another moves on is carried on by that one."""
    if len(gauges) == 1:
        return gauges
    moved = np.abs([gauge - np.median(gauge[:3]) for gauge in gauges])
    ends = [_sound_until(moved[i], np.delete(moved, i, axis=0).max(axis=0)) for i in range(len(gauges))]
    best = int(np.argmax(ends))
    return [
        _carried_on(gauges, names, i, best, end, "sticks or runs out", notes) if end < ends[best] else gauges[i]
        for i, end in enumerate(ends)
    ]


def check_agreement(travels: Array, names: list[str], notes: list[str]) -> None:
    if travels.max() == 0:
        raise ValueError(f"The reading in column {names[0]} never changes. Choose another gauge.")
    shown = " and ".join(
        f"{brief(travels[i], 3)} mm in column {names[i]}" for i in (travels.argmin(), travels.argmax())
    )
    if travels.min() < 0.5 * travels.max():
        raise ValueError(f"The gauges cannot be averaged: they travel {shown}. Choose the sound ones.")
    if travels.min() < 0.9 * travels.max():
        notes.append(f"The gauges disagree: they travel {shown}.")


def without_standstill(gauge: Array, load: Array, notes: list[str]) -> tuple[Array, Array]:
    """Without the rows after the gauge's furthest reading, if it stays there while the test goes on."""
    top, whole = gauge.max(), gauge.max() - np.median(gauge[:3])
    band, before = max(7 * noise(gauge), 0.003 * whole), 0.05 * whole
    if not 0 < band < before:
        return gauge, load
    held = gauge >= top - band
    arrival = int(np.argmax(held))
    usual = np.sum(gauge[:arrival] >= top - band - before) * band / before
    if held.sum() < MIN_ROWS + 5 * usual:
        return gauge, load
    level = np.median(gauge[held])
    end = int(np.argmax(gauge >= level))
    # A reading that leaps to the end of the gauge's range is no reading.
    if end >= 2 and gauge[end] - gauge[end - 1] <= 2 * abs(gauge[end - 1] - gauge[end - 2]) + band:
        end += 1
    if end < MIN_ROWS or load[:end].max() < 0.25 * load.max():
        return gauge, load
    later = load[end:][held[end:]]
    if later.size and np.abs(later - load[end - 1]).max() > 0.01 * load.max() + 6 * noise(load):
        notes.append(
            f"The gauge stops after {brief(level - gauge[0], 3)} mm while the load goes on changing: it stuck "
            f"or ran out, or the test was stopped. Rows left out from there on: {len(load) - end:,}."
        )
    return gauge[:end], load[:end]


def _sound_until(gauge: Array, others: Array) -> int:
    """The number of rows before `gauge` first stands still while the `others` move on."""
    furthest = np.maximum.accumulate(others)
    rows = np.unique(np.searchsorted(furthest, np.linspace(0, furthest[-1], _STEPS + 1)))
    stalled = np.abs(np.diff(gauge[rows])) < 0.25 * np.diff(furthest[rows])
    for step in range(len(stalled) - _STALLED_STEPS + 1):
        if stalled[step : step + _STALLED_STEPS].all():
            return int(rows[max(step - 1, 0)]) + 1  # it may have stopped within the step before
    return len(gauge)


def _carried_on(
    gauges: list[Array], names: list[str], failed: int, sound: int, end: int, fault: str, notes: list[str]
) -> Array:
    """After `end` rows, the failed gauge keeps its ratio to the sound one, so that their mean has no step."""
    gauge, guide = gauges[failed], gauges[sound]
    both = np.flatnonzero(~np.isnan(gauge[:end] + guide[:end]))
    if both.size < 2:
        return gauge
    first, last = both[0], both[-1]
    guided = guide[last] - guide[first]
    if abs(guided) <= _LEAST_SHARE * abs(travel(guide[~np.isnan(guide)])):
        return gauge
    moved = gauge[last] - gauge[first]
    notes.append(
        f"Column {names[failed]} {fault} after about {brief(abs(moved), 2)} mm. From there on, "
        f"column {names[sound]} stands in for it, in the ratio that they had."
    )
    return np.concatenate([gauge[:end], gauge[last] + moved / guided * (guide[end:] - guide[last])])
