"""Sort a table's rows into readings and text."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._support.checks import Array
from ..._support.tables import MAX_COLUMNS, SPACES, Cell, Row, cell_text
from .numbers import decimal_mark, is_number, to_numbers
from .readings import Cells
from .vocabulary import SUMMARY, says

_BATCH = 500  # rows; cells take far more memory than numbers, so few are held at once
_UNIT_AFTER_NUMBER = re.compile(r"(?<=\d)\s?(kN|N|lbf|mm|[µμu]m|in|s)$")


class NoTableError(ValueError):
    """There is no table of numbers at all."""


class Layout(NamedTuple):
    """What a usual row of readings is like."""

    separator: str  # '' in a workbook
    example: Cells
    marks: dict[int, str]  # the decimal mark of each column of numbers, by position
    units: dict[int, str]  # what is typed after each number of that column; mostly ''


class Rows(NamedTuple):
    values: Array  # a row for each row of readings, a column for each column of numbers; NaN for no number
    lines: NDArray[np.intp]  # where each of those rows stands, counted from 0
    text: dict[int, Cells]  # the other rows that are not blank
    kept: dict[int, Row]  # the first and last rows of readings, and those of unusual length


def find_layout(sample: Sequence[Row], separator: str) -> Layout:
    """The layout of the rows with two numbers or more in a `sample`."""
    if any(len(row) > MAX_COLUMNS and is_number(row[MAX_COLUMNS]) for row in sample):
        raise ValueError(f"It is over the limit of {MAX_COLUMNS} columns. A quantity must run down a column.")
    rows = [row[:MAX_COLUMNS] for row in sample]
    rows = [row for row in rows if sum(is_number(_bare(cell)) for cell in row) >= 2]
    shown, units = {}, {}
    for position, cells in enumerate(zip_longest(*rows, fillvalue="")):
        numbers = [cell for cell in cells if is_number(_bare(cell))]
        if len(numbers) >= min(0.2 * len(rows), 15):  # a column may end long before the others
            shown[position] = decimal_mark(map(_bare, numbers))
            typed = Counter(str(cell).removeprefix(str(_bare(cell))).strip() for cell in numbers)
            units[position] = typed.most_common(1)[0][0]
    if len(shown) < 2:
        raise NoTableError("It holds no table with two columns of numbers, for a load and a gauge.")
    common = next(filter(None, shown.values()), "," if separator == ";" else ".")
    width = Counter(map(len, rows)).most_common(1)[0][0]
    usual = [row for row in rows if len(row) == width]
    marks = {position: mark or common for position, mark in shown.items()}
    return Layout(separator, texts(usual[len(usual) // 2]), marks, units)


def read_rows(rows: Iterable[Row], layout: Layout) -> Rows:
    """Read the numbers of every row. Only a row that is not like the usual ones is looked at by itself."""
    values, lines = [], []
    text: dict[int, Cells] = {}
    kept: dict[int, Row] = {}
    rows, first = iter(rows), -_BATCH
    while batch := list(islice(rows, _BATCH)):
        first += _BATCH
        if not any(batch):
            continue
        table = _numbers(batch, layout)
        counts = np.sum(~np.isnan(table), axis=0)
        is_unusual = np.fromiter(map(len, batch), int, len(batch)) != len(layout.example)
        is_reading = np.ones(len(batch), dtype=bool)
        for i in np.flatnonzero(is_unusual | (counts < len(layout.marks)) | (0 not in layout.marks)).tolist():
            if _is_text(batch[i], counts[i], layout):
                is_reading[i] = False
                text[first + i] = texts(batch[i])
        found = np.flatnonzero(is_reading)
        worth_keeping = [*found[: 60 * (len(kept) < 60)], *found[-6:], *found[is_unusual[found]][:5]]
        kept |= {first + int(i): batch[i] for i in worth_keeping}
        values.append(table[:, found])
        lines.append(first + found)
    return Rows(np.hstack(values).T, np.concatenate(lines), {n: c for n, c in text.items() if any(c)}, kept)


def texts(row: Row) -> Cells:
    return tuple(cell_text(cell)[:300] for cell in row[:MAX_COLUMNS])


def is_summary(labels: Row, layout: Layout) -> bool:
    """Whether a label such as Max or Mean marks a row. One that every row carries is a specimen's name."""
    return any(label not in layout.example and says(SUMMARY, label) for label in texts(labels))


def _bare(cell: Cell) -> Cell:
    return _UNIT_AFTER_NUMBER.sub("", cell) if isinstance(cell, str) else cell


def _numbers(batch: list[Row], layout: Layout) -> Array:
    columns = list(islice(zip_longest(*batch, fillvalue=""), max(layout.marks) + 1))
    table = np.full((len(layout.marks), len(batch)), np.nan)
    for j, (position, mark) in enumerate(layout.marks.items()):
        if position < len(columns):
            cells, unit = columns[position], layout.units[position]
            table[j] = to_numbers([cell_text(c).removesuffix(unit) for c in cells] if unit else cells, mark)
    return table


def _is_text(row: Row, numbers: int, layout: Layout) -> bool:
    """Whether a row is a comment, a remark or a summary, and not readings with a gap."""
    if numbers < 2:
        return numbers < len(layout.marks) - 1 or numbers < len(row) - row.count("")
    start = str(row[0])
    if start.startswith(("#", "%", "//")) and start[0] != layout.example[0][:1]:
        return True
    # With spaces between cells, nothing shows which one is missing or extra.
    if layout.separator == SPACES and len(row) != len(layout.example):
        return True
    return numbers < len(layout.marks) and start[:1].isalpha() and is_summary([start], layout)
