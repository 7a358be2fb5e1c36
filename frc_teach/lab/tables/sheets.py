"""The readings in a text, a DataFrame, or the sheet of a workbook that holds the record."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..._support.tables import Row, Sheet, decode, sample_lines, separator_of, text_rows
from ..refusals import ask
from .files import File
from .numbers import decimal_mark, to_numbers
from .readings import MIN_ROWS, Column, Readings
from .rows import NoTableError, texts
from .table import read_table
from .vocabulary import as_unit, unit_in

if TYPE_CHECKING:
    from pandas import DataFrame

_HEAD = 60  # rows; the small numbers at the start show the decimal mark, and a short column ends there


def readings_in(file: File, sheet: object = None, encoding: str | None = None) -> Readings:
    """The table in `file`, or in one `sheet` of it."""
    key = repr(sheet)
    if key in file.tables:
        return file.tables[key]
    if file.sheets:
        return file.tables.setdefault(key, _from_workbook(file.sheets, sheet))
    if sheet is not None:
        raise ValueError(f"sheet = {sheet!r} was given, but this source has no sheets. Leave it out.")
    if isinstance(file.content, bytes):
        return file.tables.setdefault(key, _from_text(decode(file.content, encoding)))
    return _from_frame(file.content)


def _from_text(text: str) -> Readings:
    # A spreadsheet may pad a table with a million empty rows.
    text = text[: text.find("\n", len(text.rstrip(" \t\n,;\0\x1a"))) + 1 or None]
    if not text.strip():
        raise NoTableError("It is empty.")
    lines = list(dict.fromkeys([*text[:100_000].split("\n", _HEAD)[:_HEAD], *sample_lines(text)]))
    separator = separator_of("\n".join(line for line in lines if len(re.findall(r"\d", line)) > len(line) / 10))
    sample = [row for line in lines for row in text_rows(line, separator)]
    if text.startswith('"') and all(len(row) < 2 for row in sample):
        return _from_cells(list(text_rows(text, separator)))
    if not _is_cut_short(text, "." if separator == "," else ".,"):
        return read_table(text_rows(text, separator), sample, separator)
    readings = _from_text(text[: text.rfind("\n") + 1])
    return replace(readings, notes=(*readings.notes, "The last line seems cut short, and was left out."))


def _is_cut_short(text: str, marks: str) -> bool:
    """Whether the last line, which has no end, has fewer decimals than all those just above it."""
    *above, last = (re.sub(r"\d", "0", line) for line in text[-4000:].split("\n")[-20:])
    ends = {"".join(re.findall(f"[{marks}]0+$", line)) for line in above}
    return bool(last) and len(above) > MIN_ROWS and len(ends) == 1 and not last.endswith(ends.pop())


def _from_cells(rows: Sequence[Row]) -> Readings:
    filled = [row for row in rows if row]
    if all(len(row) == 1 for row in filled):  # a spreadsheet has taken each line of a text for one cell
        return _from_text("".join(f"{row[0] if row else ''}\n" for row in rows))
    step = 1 + len(filled) // 100
    return read_table(rows, [*filled[:_HEAD], *filled[_HEAD::step]])


def _from_frame(frame: DataFrame) -> Readings:
    """A named index counts as a column after the last, so that the others keep their positions."""
    named = [*frame.items(), *frame.index.to_frame()[list(filter(None, frame.index.names))].items()]
    labels = [tuple(map(str, label)) if isinstance(label, tuple) else (str(label),) for label, _ in named]
    names = [re.sub(r"Unnamed: \d+\S*", "", " ".join(label)).strip() for label in labels]
    if len(frame) < MIN_ROWS or not any(series.dtype.kind in "fiu" for _, series in named):
        # pandas took a title for the names, or the numbers for text, so the table is still to be found.
        cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
        return _from_cells([names, *([c if isinstance(c, float) else str(c) for c in row] for row in cells)])
    columns = []
    for position, (_, series) in enumerate(named):
        if series.dtype.kind in "fiu":
            values = series.to_numpy(float, na_value=np.nan)
        else:
            typed = [cell if isinstance(cell, float) else str(cell) for cell in series.tolist()]
            values = to_numbers(typed, decimal_mark(typed[:: 1 + len(typed) // 200]) or ".")
        if np.isfinite(values).any():
            unit = as_unit(labels[position][-1]) * (len(labels[position]) > 1) or unit_in(names[position])
            columns.append(Column(position, names[position], unit, np.where(np.isinf(values), np.nan, values)))
    return Readings(tuple(columns))


def _from_workbook(sheets: list[Sheet], choice: object) -> Readings:
    visible = {sheet.name: sheet for sheet in sheets if sheet.visible}
    wanted = visible if choice is None else _sheet_called(choice, sheets)
    tables, faults = {}, []
    for name, sheet in (visible | wanted).items():
        try:
            tables[name] = _from_cells(sheet.rows)
        except ValueError as error:
            faults += [f"Sheet {name!r}: {error} "] * (name in wanted)
            if name in wanted and not isinstance(error, NoTableError):
                raise ValueError(faults[-1].strip()) from None
    ranks = {name: _likelihood(table) for name, table in tables.items() if name in wanted}
    if not ranks:
        advice = "If it has formulas with no stored results, open it in a spreadsheet program and save it."
        raise ValueError("".join([*faults[:3], advice]))
    name, *others = [name for name, rank in ranks.items() if rank == max(ranks.values())]
    if others:
        listed = ", ".join(map(repr, [name, *others][:30]))
        raise ask(f"Several sheets hold a table: {listed}. Choose one", f"as in sheet={name!r}")
    # What stands around another record is about that one.
    records = {name, *(n for n, t in tables.items() if _likelihood(t) == 3 and len(t.columns[0].values) > 30)}
    elsewhere = tuple(texts(row) for n in visible if n not in records for row in visible[n].rows[:300] if row)
    note = [f"Of {len(sheets)} sheets, {name!r} was read."] if choice is None and len(sheets) > 1 else []
    found = tables[name]
    return replace(found, notes=(*note, *found.notes), remarks=(*found.remarks, (name,)), elsewhere=elsewhere)


def _likelihood(table: Readings) -> int:
    """3 if a load stands beside a gauge. A list of specimens may have a load too, beside their sizes."""
    roles = {column.role for column in table.columns} - {""}
    if "load" in roles:
        return 3 if len(roles) > 1 or len(table.columns[0].values) > 50 else 2
    return int("stress" in roles)


def _sheet_called(choice: object, sheets: list[Sheet]) -> dict[str, Sheet]:
    for position, sheet in enumerate(sheets):
        if str(choice).strip().casefold() == sheet.name.strip().casefold() and isinstance(choice, str):
            return {sheet.name: sheet}
        if choice == position and not isinstance(choice, bool):
            return {sheet.name: sheet}
    names = ", ".join(repr(sheet.name) for sheet in sheets[:30])
    raise ValueError(f"sheet = {choice!r} is not in the workbook: it must be {names} or a position from 0.")
