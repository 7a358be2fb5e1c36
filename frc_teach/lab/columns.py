"""Choose the columns that hold the load and the gauges of one test."""

import re
import reprlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from numbers import Integral
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from . import units
from .specimens import SPECIMEN, Specimen, called, side_by_side
from .tables.readings import Column, Readings, column_list
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, SIDES, STRESS_UNITS, as_unit, words_of

Choice = str | int | Sequence[str | int] | None


class Loads(NamedTuple):
    columns: list[Column]  # their sum is the load
    specimen: Specimen | None  # which of several tests side by side this is
    others: list[Column]  # columns that hold another load


class Channels(NamedTuple):
    loads: Loads
    gauges: list[Column]
    lengths: list[Array]  # the readings of each gauge, mm


class _SeparateTestsError(ValueError):
    """Until one test is chosen, it cannot be said whether its gauge is plain."""


def channels(
    readings: Readings,
    load: Choice,
    gauges_of: Callable[[Loads], list[Column]],
    load_unit: str | None,
    length_unit: str | None,
    usual_travel: tuple[float, float],
    notes: list[str],
) -> Channels:
    """The load and the gauges of one test. One refusal names every column and unit that is left to choose."""
    faults: list[ValueError] = []
    loads, gauges, lengths = Loads([], None, []), [], []
    with _collected(faults):
        loads = _load_columns(readings, load, notes)
    with _collected(faults):
        if not any(isinstance(fault, _SeparateTestsError) for fault in faults):
            gauges = gauges_of(loads)
    with _collected(faults):
        units.check_load_unit(loads.columns, readings.columns, load_unit)
    with _collected(faults):
        if not gauges:
            units.check_any_states(readings.columns, "length_unit", length_unit, LENGTH_UNITS)
        lengths = [units.in_millimetres(column, length_unit, usual_travel, notes) for column in gauges]
    if faults:
        raise ValueError(" ".join(map(str, faults)))
    return Channels(loads, gauges, lengths)


@contextmanager
def _collected(faults: list[ValueError]) -> Iterator[None]:
    try:
        yield
    except ValueError as fault:
        faults.append(fault)


def _load_columns(readings: Readings, load: Choice, notes: list[str]) -> Loads:
    """The columns that `load` names, or else the one that is named as the load."""
    found = _possible_loads(readings.columns)
    if len(found) > 1 and _one_load_in_two_units(found):
        found, specimens = found[:1], []
    else:
        specimens = side_by_side(readings, found)
    if load is None:
        chosen = [_only_load(found, specimens)]
    else:
        chosen = _chosen("load", load, readings.columns, specimens)
        if chosen[0] not in found and chosen[0].role:  # the stresses, say, of a file that also has loads
            found = [column for column in readings.columns if column.role == chosen[0].role]
            specimens = side_by_side(readings, found)
    picked = [specimen for specimen in specimens if specimen.load in chosen]
    if len({specimen.label for specimen in picked if specimen.is_named}) > 1:
        raise _separate_tests("The loads that were chosen belong to separate tests.", specimens)
    specimen = picked[0] if picked and all(s.gauges == picked[0].gauges for s in picked) else None
    if len(picked) > 1:
        notes.append(
            "The columns that were added up look like separate tests. If they are, read one at a time."
        )
    elif specimen and specimen.label:
        notes.append(f"Of {len(specimens)} tests side by side, {specimen.label[:60]!r} was read.")
    return Loads(chosen, specimen, [column for column in found if column not in chosen])


def own_columns(readings: Readings, loads: Loads) -> Sequence[Column]:
    """Where to look for the gauges: among the specimen's own, if it has any."""
    return loads.specimen.gauges if loads.specimen and loads.specimen.gauges else readings.columns


def chosen_gauges(argument: str, choice: Choice, readings: Readings, loads: Loads) -> list[Column]:
    """The columns that `choice` names. A name that every specimen uses means this one's."""
    try:
        gauges = _chosen(argument, choice, own_columns(readings, loads))
    except ValueError:
        gauges = _chosen(argument, choice, readings.columns)
    if both := [column for column in loads.columns if column in gauges]:
        raise ValueError(f"Column {both[0]} cannot be both the load and the gauge (load=, {argument}=).")
    return gauges


def named_gauges(role: str, readings: Readings, loads: Loads) -> list[Column]:
    """The test's gauges whose names give them this `role`."""
    named = _with_role(role, own_columns(readings, loads), LENGTH_UNITS)
    return [column for column in named if column not in loads.columns]


def check_one_gauge(argument: str, found: list[Column], loads: Loads) -> None:
    """Gauges are averaged unasked only if their names differ by a number or a side, beside a single load."""
    stems = {re.sub(rf"\b(\d+|{SIDES})\b| ", "", words_of(column.name)) for column in found}
    are_own = bool(loads.specimen and loads.specimen.gauges) or not (loads.others or len(loads.columns) > 1)
    if len(found) > 1 and (len(stems) > 1 or not are_own):
        raise several_gauges(argument, found)


def several_gauges(argument: str, found: list[Column]) -> ValueError:
    positions = [column.position for column in found]
    return ValueError(
        f"Several columns could be the gauge. Choose one (as in {argument}={positions[0]}) "
        f"or, if they measured the same thing, several to average (as in {argument}={positions})."
    )


def columns_read(loads: list[Column], gauges: list[Column], quantity: str) -> str:
    """A note that says which columns were read."""
    load = "the sum of columns" if len(loads) > 1 else "column"
    gauge = "the mean of columns" if len(gauges) > 1 else "column"
    return f"The load is {load} {column_list(loads)}; the {quantity} is {gauge} {column_list(gauges)}."


def refusal(error: ValueError, readings: Readings) -> ValueError:
    """`error`, with what the user needs in order to choose."""
    return ValueError(
        " ".join([f"{error} The columns of numbers are: {column_list(readings.columns)}.", *readings.doubts])
    )


def _possible_loads(columns: Sequence[Column]) -> list[Column]:
    named = _with_role("load", columns, LOAD_UNITS) or _with_role("stress", columns, STRESS_UNITS)
    # Several tests may each be headed by no more than a name and a unit.
    unnamed = [
        column
        for column in columns
        if not column.role
        and (
            column.unit in LOAD_UNITS | STRESS_UNITS or re.fullmatch(rf"({SPECIMEN}) .+", words_of(column.name))
        )
        and column.unit in ("", *LOAD_UNITS, *STRESS_UNITS)
    ]
    return named or (unnamed if len(unnamed) > 1 else [])


def _only_load(found: list[Column], specimens: list[Specimen]) -> Column:
    # A specimen's name alone, with no unit, does not show that a column holds a load.
    if specimens and any(column.role or column.unit for column in found):
        raise _separate_tests("Several columns hold a load, and they look like separate tests.", specimens)
    if not found or not found[0].role:
        raise ValueError("No column is plainly named as the load: choose which it is (load=).")
    if len(found) > 1:
        positions = [column.position for column in found]
        summed = f" or, if they are load cells under one specimen, several to sum (as in load={positions})"
        raise ValueError(
            f"Several columns could be the load. Choose one (as in load={positions[0]})"
            f"{summed * (found[0].role == 'load')}."
        )
    return found[0]


def _separate_tests(finding: str, specimens: Sequence[Specimen]) -> ValueError:
    tests = ", ".join(
        f"{s.label[:40]!r} in column {s.load.position}" if s.label else f"column {s.load.position}"
        for s in specimens[:30]
    )
    first = specimens[0]
    example = (
        first.label if len(called(first.label, specimens)) == 1 and first.is_named else first.load.position
    )
    return _SeparateTestsError(
        f"{finding} Side by side stand: {tests}. Choose the load of one (as in load={example!r})."
    )


def _with_role(role: str, columns: Sequence[Column], fitting: dict[str, float]) -> list[Column]:
    """Of the columns so named, those in a fitting unit if there are any: not a raw voltage beside them."""
    named = [column for column in columns if column.role == role]
    return [column for column in named if column.unit in fitting or not column.unit] or named


def _one_load_in_two_units(columns: list[Column]) -> bool:
    if len({column.unit for column in columns} & set(LOAD_UNITS)) < len(columns):
        return False
    first, *others = (np.nan_to_num(np.abs(c.values)) * LOAD_UNITS[c.unit] for c in columns)
    return all(np.allclose(first, other, atol=0.01 * first.max()) for other in others)


def _chosen(
    argument: str, choice: object, columns: Sequence[Column], specimens: Sequence[Specimen] = ()
) -> list[Column]:
    items = choice if isinstance(choice, Iterable) and not isinstance(choice, str | bytes) else [choice]
    found = [_one(argument, item, columns, specimens) for item in items]
    if not found or len(set(found)) < len(found):
        raise ValueError(
            f"{argument} = {reprlib.repr(choice)} must name one column or more, each of them once."
        )
    return found


def _one(argument: str, item: object, columns: Sequence[Column], specimens: Sequence[Specimen]) -> Column:
    found: list[Column] = []
    if isinstance(item, Integral) and not isinstance(item, bool):
        found = [column for column in columns if column.position == item]
    elif isinstance(item, str) and item.strip():
        wanted = words_of(item)
        found = [column for column in columns if column.name == item.strip()] or [
            column for column in columns if wanted and wanted in _spellings(column)
        ]
        if len(found) != 1 and (labelled := called(item, specimens)):
            found = [specimen.load for specimen in labelled]
    if specimens and len(found) != 1:
        raise _separate_tests(f"{argument} = {reprlib.repr(item)} does not name one test.", specimens)
    if len(found) > 1:
        raise ValueError(
            f"{argument} = {item!r} fits {len(found)} columns. Give one position, or several "
            f"(as in {argument}={[column.position for column in found]})."
        )
    if not found:
        raise ValueError(
            f"{argument} = {reprlib.repr(item)} is not a column of numbers: it must be the name of one, "
            "or its position counted from 0."
        )
    return found[0]


def _spellings(column: Column) -> set[str]:
    """A column's name, with its unit and without."""
    name, unit = words_of(column.name), words_of(column.unit)
    stem, _, last = name.rpartition(" ")
    return {name, f"{name} {unit}", stem if as_unit(last) else name.removesuffix(f" {unit}")}
