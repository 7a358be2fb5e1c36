"""Read the record of a beam's load against its deflection."""

import re
from typing import Any

import numpy as np

from .._support.checks import Array
from .._support.report import KN, brief
from . import columns, units
from .beam_test import BeamTest
from .channels import Habits, combine, reading_at_no_load, starts_under_load
from .columns import Choice, Loads
from .gauges import travel
from .signals import noise
from .tables.files import open_file
from .tables.readings import Column, Readings
from .tables.sheets import readings_in
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, words_of

_TRAVEL_IN_MM = (8.0, 500.0)  # a smaller number may be in inches or centimetres
_PEAK_LOAD = (200.0, 2e7)  # N
_DEFLECTION = (0.05, 2_000.0)  # mm
_MIDDLE = (
    r"\b(mid|middle|midspan|cent(er|re|ro|ral|rale)|mitte\w*|feldmitte|milieu|mi travee|meio|mezzeria|l 2)\b"
)
_ELSEWHERE = (
    r"\b(supports?|quarter|third|auflager|viertel\w*|appui|apoyo|apoio|appoggio|l [346]"
    r"|slip|horizontal|lateral)\b"
)
_PART_OF_THE_LOAD = r"\b(each|per|half|one|je|pro|par|por)\b|\b[pf] 2\b"


def read_beam_test(
    source: Any,
    load: Choice = None,
    deflection: Choice = None,
    load_unit: str | None = None,
    length_unit: str | None = None,
    sheet: str | int | None = None,
) -> BeamTest:
    """Read a beam's total load (N) and its deflection (mm) from a text file, a workbook or a DataFrame.

    source                  a path, an open file, bytes, an upload, or a pandas DataFrame
    load, deflection        a column's name or position from 0, or a list: loads are summed, gauges averaged.
                            Of beams side by side, `load` names one
    load_unit, length_unit  such as "kN" and "mm", where the file states none
    sheet                   a sheet's name, or its position from 0

    The rows stay in the order of the test, with any unloading. Whatever had to be assumed is in the result's
    `notes`. What is ambiguous is refused.

    >>> import frc_teach as ft
    >>> from pandas import DataFrame
    >>> frame = DataFrame({"Deflection (mm)": [0, 2, 9, 18, 30], "Load (kN)": [0, 30, 70, 95, 90]})
    >>> ft.read_beam_test(frame).peak_load
    95000.0
    """
    file = open_file(source)
    try:
        return interpret_beam(file.name, readings_in(file, sheet), load, deflection, load_unit, length_unit)
    except ValueError as error:
        raise ValueError(f"Cannot read {file.name}. {error}") from None


def interpret_beam(
    name: str,
    readings: Readings,
    load: Choice = None,
    deflection: Choice = None,
    load_unit: str | None = None,
    length_unit: str | None = None,
) -> BeamTest:
    """The beam test that a table's columns describe. A refusal lists those columns."""
    load_unit = units.known_unit("load_unit", load_unit, LOAD_UNITS)
    length_unit = units.known_unit("length_unit", length_unit, LENGTH_UNITS)
    notes = [*readings.doubts, *readings.notes]
    try:
        loads, gauges, lengths = columns.channels(
            readings,
            load,
            lambda loads: _gauge_columns(readings, loads, deflection, notes),
            load_unit,
            length_unit,
            _TRAVEL_IN_MM,
            notes,
        )
        if len(readings.columns) > 2:
            notes.append(columns.columns_read(loads.columns, gauges, "deflection"))
        forces = [_in_newtons(column, load_unit, len(loads.columns), notes) for column in loads.columns]
        if deflection is None:
            _check_one_place(gauges, lengths)
        reach = _reach(lengths[0])
        habits = Habits(_runs_backwards, seating=0.03 * reach, taken_off=0.5 * reach)
        gauge, force, *_ = combine(forces, lengths, list(map(str, gauges)), habits, notes)
        _check_load(force)
        gauge = gauge - _gauge_zero(gauge, force, notes)
        _check_deflection(gauge, force)
    except ValueError as error:
        raise columns.refusal(error, readings) from None
    return BeamTest(force, gauge, name, tuple(notes))


def _gauge_columns(readings: Readings, loads: Loads, choice: Choice, notes: list[str]) -> list[Column]:
    """A beam has gauges at several places, so one that is named for the middle goes first."""
    if choice is not None:
        return columns.chosen_gauges("deflection", choice, readings, loads)
    named = columns.named_gauges("deflection", readings, loads)
    vague = columns.named_gauges("displacement", readings, loads) or columns.named_gauges("w", readings, loads)
    own = columns.own_columns(readings, loads)
    bare = [
        column
        for column in own
        if column.unit in LENGTH_UNITS and re.fullmatch(rf"{_MIDDLE}( span)? \w+", words_of(column.name))
    ]
    middle = [column for column in (*named, *vague) if re.search(_MIDDLE, words_of(column.name))]
    found = [column for column in middle if column in named] or middle or bare or named or vague
    if not found or any(re.search(_ELSEWHERE, words_of(column.name)) for column in found):
        raise ValueError("No column is named as the deflection at mid-span: choose which it is (deflection=).")
    if found is vague:
        if len(vague) > 1:
            raise columns.several_gauges("deflection", vague)
        notes.append(
            f"Column {vague[0]} was taken as the deflection. If it is the machine's own travel, "
            "it includes the give of the frame and the supports."
        )
    columns.check_one_gauge("deflection", found, loads)
    return found


def _check_one_place(gauges: list[Column], lengths: list[Array]) -> None:
    """Numbered gauges may stand along the span. They are averaged unasked only if they move alike."""
    both = ~np.isnan(lengths).any(axis=0)
    if len(gauges) > 1 and both.any():
        moved = np.abs([length[both] - length[both][0] for length in lengths])
        half = int(np.argmax(moved.max(axis=0) >= moved.max() / 2))  # before any is likely to have run out
        if moved[:, half].min() < 0.9 * moved[:, half].max():
            raise columns.several_gauges("deflection", gauges)


def _in_newtons(column: Column, unit: str | None, count: int, notes: list[str]) -> Array:
    if units.is_stress(column, unit):
        raise ValueError(f"Column {column} is a stress or a pressure. Choose the total load (load=).")
    if count == 1 and re.search(_PART_OF_THE_LOAD, words_of(column.name)):
        notes.append(f"Column {column} was taken as the total load, although its name may mean a part of it.")
    return units.in_newtons(column, unit, notes)


def _reach(gauge: Array) -> float:
    known = gauge[~np.isnan(gauge)]
    return abs(travel(known)) if known.size else 0.0


def _runs_backwards(load: Array, gauge: Array) -> bool:
    """A test starts with no load and little deflection, and does not end so."""
    if load[-1] > 0.1 * load.max():
        return False
    if load[0] > 0.5 * load.max():
        return abs(gauge[-1]) < abs(gauge[0])
    return abs(gauge[-1]) < 0.02 * abs(gauge[0]) and abs(gauge[0]) > 0.2 * np.ptp(gauge)


def _gauge_zero(gauge: Array, load: Array, notes: list[str]) -> float:
    """The gauge's reading at no load. A beam cracks early, so only the first readings can tell it."""
    peak, least = load.max(), max(0.002 * np.ptp(gauge), 4 * noise(gauge))
    if not starts_under_load(load, notes) or load[0] < 0:
        zero = float(np.median(gauge[: max(1, int(np.argmax(load > load[0] + 0.005 * peak)))]))
        least += np.ptp(gauge) * max(load[0], 0) / peak  # what the first load may explain
    elif load[0] <= 0.25 * peak:
        zero, _ = reading_at_no_load(gauge, load, up_to=load[0] + 0.1 * peak)
        if 0 <= gauge[0] <= np.ptp(gauge) * load[0] / peak:
            return 0.0
    else:
        notes.append("The start of the test is missing, so the gauge's zero could not be checked.")
        return 0.0
    if abs(zero) <= least:
        return 0.0
    notes.append(f"The gauge stood {brief(abs(zero), 3)} mm from zero at no load; that was taken off.")
    return zero


def _check_load(load: Array) -> None:
    if not _PEAK_LOAD[0] <= load.max() <= _PEAK_LOAD[1]:
        raise ValueError(
            f"The highest load is {load.max() / KN:.4g} kN, and {_PEAK_LOAD[0] / KN:g} to "
            f"{_PEAK_LOAD[1] / KN:,g} is allowed. Check the load's column and unit (load=, load_unit=)."
        )


def _check_deflection(gauge: Array, load: Array) -> None:
    if not _DEFLECTION[0] <= gauge.max() <= _DEFLECTION[1]:
        raise ValueError(
            f"The deflection reaches {gauge.max():.4g} mm, and {_DEFLECTION[0]:g} to {_DEFLECTION[1]:,g} "
            "is allowed. Check the gauge's column and unit (deflection=, length_unit=)."
        )
    steps = np.diff(gauge)
    turns = (steps[:-1] * steps[1:] < 0) & (np.abs(steps[1:]) > 0.05 * np.ptp(gauge))
    if len(steps) > 20 and np.all(np.diff(load) >= 0) and turns.mean() > 0.1:
        raise ValueError(
            "The gauge's readings jump to and fro. Are the rows sorted by load? Sort them by time."
        )
