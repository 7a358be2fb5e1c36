"""Read the record of a beam's load against its deflection."""

import re
from functools import partial

import numpy as np

from .._support.checks import Array
from .._support.report import KN, brief
from . import columns, units
from .beam_test import BeamTest
from .channels import Habits, combine, reading_at_no_load, starts_under_load
from .columns import Choice, Loads
from .gauges import travel
from .refusals import ask
from .signals import noise, sound_rows
from .tables.readings import Column, Readings
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, MIDDLE, says, words_of

_TRAVEL_IN_MM = (8.0, 500.0)  # a smaller number may be in inches or centimetres
_PEAK_LOAD = (0.2, 20_000)  # kN
_DEFLECTION = (0.05, 2_000)  # mm
_ELSEWHERE = (
    r"supports?|quarter|third|auflager|viertel\w*|appui|apoyo|apoio|appoggio|l [346]|slip|horizontal|lateral"
)


def read_beam_test(
    source: object,
    load: Choice = None,
    deflection: Choice = None,
    load_unit: str | None = None,
    length_unit: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> BeamTest:
    """Read a beam's total load (N) and its deflection (mm) from a text file, a workbook or a DataFrame.

    source                  a path, an open file, bytes, an upload, or a pandas DataFrame
    load, deflection        a column's name or position from 0, or a list: loads are summed, gauges averaged.
                            Of beams side by side, `load` names one
    load_unit, length_unit  such as "kN" and "mm", where the file states none
    sheet                   a sheet's name, or its position from 0
    encoding                of a text that is not UTF-8, UTF-16 or Windows-1252, such as "cp1251"

    The rows stay in the order of the test, with any unloading. Whatever had to be assumed is in the result's
    `notes`. What is ambiguous is refused.

    >>> import frc_teach as ft
    >>> from pandas import DataFrame
    >>> frame = DataFrame({"Deflection (mm)": [0, 2, 9, 18, 30], "Load (kN)": [0, 30, 70, 95, 90]})
    >>> ft.read_beam_test(frame).peak_load
    95000.0
    """
    load_unit = units.known_unit("load_unit", load_unit, LOAD_UNITS)
    with columns.table_in(source, sheet, encoding) as (name, readings):
        notes = list(readings.notes)
        gauges_of = partial(_gauge_columns, readings, deflection, notes)
        found = columns.channels(readings, load, gauges_of, load_unit, length_unit, _TRAVEL_IN_MM, notes)
        loads, gauges, lengths = found
        if len(readings.columns) > 2:
            notes.append(columns.columns_read(loads.columns, gauges, "deflection"))
        if stresses := [column for column in loads.columns if units.is_stress(column, load_unit)]:
            raise ask(f"Column {stresses[0]} is a stress or a pressure. Choose the total load", "load=")
        if deflection is None:
            _check_one_place(gauges, lengths)
        forces = [units.in_newtons(column, load_unit, notes) for column in loads.columns]
        known = lengths[0][~np.isnan(lengths[0])]
        reach = abs(travel(known)) if known.size else 0.0
        habits = Habits(_runs_backwards, seating=0.03 * reach, taken_off=0.5 * reach)
        gauge, force, _, every_load = combine(forces, lengths, list(map(str, gauges)), habits, notes)
        gauge = gauge - _gauge_zero(gauge, force, notes)
        _check_magnitudes(gauge, force)
    # The load cell goes on reading when a gauge has run out or been taken off.
    peak = float(sound_rows([every_load, np.zeros_like(every_load)], 1, 0, [])[0].max())
    return BeamTest(force, gauge, name, tuple(notes), unplotted_peak=peak if peak > force.max() else 0)


def _gauge_columns(readings: Readings, choice: Choice, notes: list[str], loads: Loads) -> list[Column]:
    """A beam has gauges at several places, so one that is named for the middle goes first."""
    if choice is not None:
        return columns.chosen_gauges("deflection", choice, readings, loads)
    named = columns.named_gauges("deflection", loads)
    vague = columns.named_gauges("displacement", loads) or columns.named_gauges("w", loads)
    lengths = [column for column in loads.own if column.unit in LENGTH_UNITS]
    bare = [column for column in lengths if re.fullmatch(rf"({MIDDLE})( span)? \w+", words_of(column.name))]
    middle = [column for column in (*named, *vague) if says(MIDDLE, column.name)]
    found = [column for column in middle if column in named] or middle or bare or named or vague
    if not found or any(says(_ELSEWHERE, column.name) for column in found):
        raise ask("No column is named as the deflection at mid-span: choose one", "deflection=")
    if found is vague:
        if len(vague) > 1:
            raise columns.several_gauges("deflection", vague)
        notes.append(f"Column {vague[0]} was taken as the deflection at mid-span.")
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
    if not starts_under_load(load, notes):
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


def _check_magnitudes(gauge: Array, load: Array) -> None:
    for what, value, (low, high), arguments in (
        ("highest load, in kN,", load.max() / KN, _PEAK_LOAD, "load=, load_unit="),
        ("greatest deflection, in mm,", gauge.max(), _DEFLECTION, "deflection=, length_unit="),
    ):
        if not low <= value <= high:
            raise ask(f"The {what} is {value:.4g}, outside {low} to {high:,}. Check its unit", arguments)
    steps = np.diff(gauge)
    turns = (steps[:-1] * steps[1:] < 0) & (np.abs(steps[1:]) > 0.05 * np.ptp(gauge))
    if len(steps) > 20 and np.all(np.diff(load) >= 0) and turns.mean() > 0.1:
        raise ValueError("The gauge's readings jump to and fro. Are the rows sorted by time?")
