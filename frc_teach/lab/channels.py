"""From the raw channels of any test to one load and one gauge, both positive and in the order of the test."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.report import KN, brief
from .gauges import check_agreement, travel, with_ends_filled, with_stalls_mended, without_standstill
from .refusals import ask
from .signals import noise, sound_rows, thinned
from .tables.readings import MIN_ROWS


class Habits(NamedTuple):
    """How one kind of test behaves."""

    runs_backwards: Callable[[Array, Array], bool]  # told from the size of the load, and a gauge
    seating: float  # mm: a gauge that moves further with no load is being fitted
    taken_off: float  # mm in one step, after the test


class Combined(NamedTuple):
    gauge: Array  # the mean, mm, not yet from its zero
    load: Array  # the total, N
    raw_gauges: list[Array]  # every row of each gauge, with the sign and the start of `gauge`
    raw_load: Array


def combine(
    loads: list[Array], gauges: list[Array], names: list[str], habits: Habits, notes: list[str]
) -> Combined:
    """Sum the `loads` and average the `gauges`, so named, without the rows that are no readings."""
    filled = with_ends_filled(gauges, names, notes)
    channels = sound_rows([*loads, *filled], len(gauges), habits.seating, notes)
    if habits.runs_backwards(np.abs(channels[0]), channels[-1]):
        channels = [channel[::-1] for channel in channels]
        notes.append("The rows run from the end of the test to its start, and were turned round.")
    channels = _without_handling(channels, len(gauges), habits, notes)
    sound_loads, sound_gauges = channels[: len(loads)], with_stalls_mended(channels[len(loads) :], names, notes)

    load_signs = np.array([1.0 if thinned(load).mean() >= 0 else -1.0 for load in sound_loads])
    travels = np.array([travel(gauge) for gauge in sound_gauges])
    if load_signs.min() < 0:
        notes.append("The load is negative in the file; its sign was changed.")
    if travels.min() < 0:
        notes.append("A gauge's reading falls as the test goes on; its sign was changed.")
    check_agreement(np.abs(travels), names, notes)
    signs = np.sign(travels)
    mean = np.mean([sign * gauge for sign, gauge in zip(signs, sound_gauges, strict=True)], axis=0)
    raw = [
        sign * (raw - sound[0]) + mean[0] for sign, raw, sound in zip(signs, gauges, sound_gauges, strict=True)
    ]
    gauge, load = without_standstill(mean, _total(load_signs, sound_loads), notes)
    if load.max() <= 0:
        raise ask("The highest load is 0 kN. Choose another column", "load=")
    # A specimen cannot pull on the jack, so a first load below zero is the cell's own offset.
    offset = load[0] if load[0] < -_no_load(load) else 0.0
    if offset:
        notes.append(f"The load cell was not zeroed: its first {offset / KN:.3g} kN was taken off.")
    return Combined(gauge, load - offset, raw, _total(load_signs, loads) - offset)


def starts_under_load(load: Array, notes: list[str]) -> bool:
    """Whether the first load is more than noise. It may be a preload, so it is not taken off."""
    if load[0] <= _no_load(load):
        return False
    notes.append(f"The record starts at a load of {brief(load[0] / KN, 3)} kN, which was taken as a preload.")
    return True


def reading_at_no_load(gauge: Array, load: Array, up_to: float) -> tuple[float, int]:
    """From a straight line through the rows before the load passes `up_to`; and how many those are."""
    rows = max(2, int(np.argmax(load > up_to)))
    x, y = load[:rows], gauge[:rows]
    slope = np.mean((x - x.mean()) * (y - y.mean())) / x.var() if np.ptp(x) > 0.05 * load.max() else 0.0
    return float(y.mean() - slope * x.mean()), rows


def _no_load(load: Array) -> float:
    """The most that a load cell shows with nothing on it. Larger swings are cracks forming, and not noise."""
    return float(min(0.02 * load.max() + 3 * noise(load), 0.04 * load.max()))


def _total(signs: Array, loads: list[Array]) -> Array:
    return np.sum([sign * load for sign, load in zip(signs, loads, strict=True)], axis=0)


def _without_handling(channels: list[Array], gauges: int, habits: Habits, notes: list[str]) -> list[Array]:
    """Without the unloaded rows at either end in which a gauge was being fitted, zeroed or taken off."""
    load = np.abs(channels[0])
    if len(load) < 30:
        return channels
    loaded = load > _no_load(load)
    rising = int(np.argmax(load > 0.25 * load.max()))
    idle = np.flatnonzero(~loaded[:rising])
    wait, after = idle[-1] if idle.size else 0, len(load) - 1 - int(np.argmax(loaded[::-1]))
    # Only steps from one unloaded row to the next count: the load may fall back as a crack forms.
    idling = 0.02 * load.max() + 3 * noise(channels[0][:wait])
    is_unloaded = np.maximum(load[:wait], load[1 : wait + 1]) <= idling
    first, end = 0, len(load)
    for gauge in channels[-gauges:]:
        moved = np.cumsum(np.diff(gauge[: wait + 1]) * is_unloaded)
        if np.ptp(np.append(moved, 0)) > habits.seating + 8 * noise(gauge):
            first = wait
        if (leaps := np.flatnonzero(np.abs(np.diff(gauge[after:])) > habits.taken_off)).size:
            end = min(end, after + leaps[0] + 1)
    if end - first == len(load) or end - first < MIN_ROWS:
        return channels
    notes.append(f"Rows left out because a gauge moved with no load: {len(load) - end + first:,}.")
    return [channel[first:end] for channel in channels]
