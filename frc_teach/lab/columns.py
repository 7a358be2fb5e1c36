"""Choose the columns that hold the load and the gauges of one test."""

import re
import reprlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from numbers import Integral
from typing import NamedTuple

from .._support.checks import Array
from .._support.refusal import Refusal
from . import units
from .loads import only_load, possible_loads, titles_of, with_role
from .refusals import SizeRefusal, ask, parts_of
from .tables.files import open_file
from .tables.readings import Column, Readings, column_list
from .tables.sheets import readings_in
from .tables.vocabulary import LENGTH_UNITS, SIDES, SPECIMEN, as_unit, says, words_of

Choice = str | int | Sequence[str | int] | None


class Loads(NamedTuple):
    columns: list[Column]  # their sum is the load
    others: list[Column]  # columns that hold another load
    own: Sequence[Column]  # where to look for the gauges: those of this test, if each has its own
    is_paired: bool = False  # whether each has


@contextmanager
def table_in(source: object, sheet: object, encoding: str | None) -> Iterator[tuple[str, Readings]]:
    """A file's name and its table. A refusal from within names the file, and lists its columns."""
    file, listed = open_file(source), ""
    try:
        readings = readings_in(file, sheet, encoding)
        listed = f" The columns of numbers are: {column_list(readings.columns)}."
        yield file.name, readings
    except SizeRefusal as error:
        raise SizeRefusal(f"Cannot read {file.name}. ", *error.parts) from None
    except ValueError as error:
        raise Refusal(f"Cannot read {file.name}. ", *parts_of(error), listed) from None


def channels(
    readings: Readings,
    load: Choice,
    gauges_of: Callable[[Loads], list[Column]],
    load_unit: str | None,
    length_unit: str | None,
    usual_travel: tuple[float, float],
    notes: list[str],
) -> tuple[Loads, list[Column], list[Array]]:
    """The load, the gauges and their readings in mm. One refusal names all that is left to choose."""
    length_unit = units.known_unit("length_unit", length_unit, LENGTH_UNITS)
    faults: list[ValueError] = []
    loads, gauges, lengths = Loads([], [], readings.columns), [], []
    with _collected(faults):
        loads = _load_columns(readings, load)
    with _collected(faults):
        # Until one of several tests is chosen, it cannot be said whether its gauge is plain.
        if loads.columns or not _pairs(possible_loads(readings.columns), readings.columns):
            gauges = gauges_of(loads)
    with _collected(faults):
        units.check_load_unit(loads.columns, readings.columns, load_unit)
    with _collected(faults):
        if not gauges:
            units.check_any_states(readings.columns, "length_unit", length_unit, LENGTH_UNITS)
        lengths = [units.in_millimetres(column, length_unit, usual_travel, notes) for column in gauges]
    if faults:
        raise Refusal(*[part for fault in faults for part in (" ", *parts_of(fault))][1:])
    return loads, gauges, lengths


@contextmanager
def _collected(faults: list[ValueError]) -> Iterator[None]:
    try:
        yield
    except ValueError as fault:
        faults.append(fault)


def _load_columns(readings: Readings, load: Choice) -> Loads:
    """The columns that `load` names, or else the one that is named as the load."""
    found = possible_loads(readings.columns)
    titles = titles_of(found, readings.heading)
    columns = readings.columns
    chosen = [only_load(columns, titles)] if load is None else _chosen("load", load, columns, titles)
    specimens = {titles[column] for column in chosen if says(SPECIMEN, titles.get(column, ""))}
    if len(specimens) > 1:
        raise ask("The chosen loads belong to separate tests. Choose one", "load=")
    if chosen[0] not in found and chosen[0].role:  # the stresses, say, of a file that also has loads
        found = [column for column in readings.columns if column.role == chosen[0].role]
    pairs = _pairs(found, readings.columns)
    own = [gauge for gauge in readings.columns if any(gauge in pairs.get(column, ()) for column in chosen)]
    others = [column for column in found if column not in chosen and load is not None]
    return Loads(chosen, others, own or readings.columns, is_paired=bool(own) and len(chosen) == 1)


def _pairs(loads: Sequence[Column], columns: Sequence[Column]) -> dict[Column, list[Column]]:
    """The gauges of each load, if loads and gauges take turns across the table."""
    named = [c for c in columns if c in loads or c.role in ("cmod", "deflection", "displacement", "w")]
    runs = [list(run) for _, run in groupby(named, key=lambda column: column in loads)]
    if len(runs) < 4 or len(runs) % 2:
        return {}
    load_runs, gauge_runs = (runs[::2], runs[1::2]) if named[0] in loads else (runs[1::2], runs[::2])
    return {load: own for run, own in zip(load_runs, gauge_runs, strict=True) for load in run}


def chosen_gauges(name: str, choice: Choice, readings: Readings, loads: Loads) -> list[Column]:
    """The columns that `choice` names. A name that every specimen uses means this one's."""
    try:
        gauges = _chosen(name, choice, loads.own, {})
    except ValueError:
        gauges = _chosen(name, choice, readings.columns, {})
    if both := [column for column in loads.columns if column in gauges]:
        raise ask(f"Column {both[0]} cannot be both the load and the gauge", f"load=, {name}=")
    return gauges


def named_gauges(role: str, loads: Loads) -> list[Column]:
    """The test's gauges whose names give them this `role`."""
    return [column for column in with_role(role, loads.own, LENGTH_UNITS) if column not in loads.columns]


def check_one_gauge(name: str, found: list[Column], loads: Loads) -> None:
    """Gauges are averaged unasked only if their names differ by a number or a side, beside a single load."""
    stems = {re.sub(rf"\b(\d+|{SIDES})\b| ", "", words_of(column.name)) for column in found}
    are_own = loads.is_paired or not (loads.others or len(loads.columns) > 1)
    if len(found) > 1 and (len(stems) > 1 or not are_own):
        raise several_gauges(name, found)


def several_gauges(name: str, found: list[Column]) -> Refusal:
    choose = "Several columns could be the gauge. Choose one or, to average those at one place, several"
    return ask(choose, f"as in {name}={found[0].position} or {name}={[column.position for column in found]}")


def columns_read(loads: list[Column], gauges: list[Column], quantity: str) -> str:
    """A note that says which columns were read."""
    load = "the sum of columns" if len(loads) > 1 else "column"
    gauge = "the mean of columns" if len(gauges) > 1 else "column"
    return f"The load is {load} {column_list(loads)}; the {quantity} is {gauge} {column_list(gauges)}."


def _chosen(name: str, choice: object, columns: Sequence[Column], titles: dict[Column, str]) -> list[Column]:
    items = choice if isinstance(choice, Iterable) and not isinstance(choice, str | bytes) else [choice]
    found = [_one(name, item, columns, titles) for item in items]
    if not found or len(set(found)) < len(found):
        raise ValueError(f"{name} = {reprlib.repr(choice)} must name one column or more, each of them once.")
    return found


def _one(name: str, item: object, columns: Sequence[Column], titles: dict[Column, str]) -> Column:
    found: list[Column] = []
    if isinstance(item, Integral) and not isinstance(item, bool):
        found = [column for column in columns if column.position == item]
    elif isinstance(item, str) and item.strip():
        wanted = words_of(item) or "-"
        found = (
            [column for column in columns if column.name == item.strip()]
            or [column for column in columns if wanted in _spellings(column)]
            or [column for column, title in titles.items() if says(wanted, f"{title} {column.name}")]
        )
    if len(found) > 1:
        fault = f"{name} = {item!r} fits the columns {[column.position for column in found]}."
        raise ask(f"{fault} Choose by position", f"as in {name}={found[0].position}")
    if not found:
        raise ValueError(
            f"{name} = {reprlib.repr(item)} is not a column of numbers: it must be the name of one, "
            "or its position counted from 0."
        )
    return found[0]


def _spellings(column: Column) -> set[str]:
    """A column's name, with its unit and without."""
    name, unit = words_of(column.name), words_of(column.unit)
    stem, _, last = name.rpartition(" ")
    return {name, f"{name} {unit}", stem if as_unit(last) else name.removesuffix(f" {unit}")}
