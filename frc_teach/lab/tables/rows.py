"""Sort a file's lines into rows of numbers and lines of text.

pandas reads the file a piece at a time. In a piece that holds more than plain rows, each line is judged alone.
"""

import re
from collections.abc import Iterator, Sequence
from io import StringIO
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..._support.checks import Array
from .dialect import SPACES, Dialect, split
from .numbers import is_number, to_number
from .vocabulary import is_summary

COMMENT_MARKS = ("#", "%", "//", "!")
MAX_NUMBERS = 100_000_000

_PIECE = 100_000  # characters; cells take far more memory than the text, so few are held at once
_END_LINES = 40  # summaries lie this near the top or the bottom
_COMMENT = re.compile(rf'\n[ "]*({"|".join(map(re.escape, COMMENT_MARKS))})')
_SWAP_MARKS = str.maketrans(",.", ".,")


class Rows(NamedTuple):
    values: Array  # a row for each row of numbers, a column for each column of numbers; NaN for no number
    lines: NDArray[np.intp]  # the line of each of those rows, counted from 0
    text: dict[int, str]  # the other lines that are not blank


def read_rows(text: str, dialect: Dialect) -> Rows:
    """Read every line of `text`, which ends with a line end."""
    values, numbers = [], []
    words: dict[int, str] = {}
    first_rows: list[str] = []
    last_rows: list[str] = []
    count, blank = 0, f' \t"{dialect.separator}'
    for piece in _pieces(text):
        lines = {number: line for number, line in piece if line.strip(blank)}
        table = _read_plain(list(lines.values()), dialect)
        if table is None:
            table = _read_lines(list(lines.values()), dialect)
        is_row = np.isnan(table).sum(axis=1) < len(dialect.marks)
        filled = np.fromiter(lines, dtype=np.intp)
        values.append(table[is_row])
        numbers.append(filled[is_row])
        words |= {number: lines[number] for number in filled[~is_row].tolist()}
        first_rows = (first_rows + [lines[n] for n in numbers[-1][:_END_LINES]])[:_END_LINES]
        last_rows = (last_rows + [lines[n] for n in numbers[-1][-_END_LINES:]])[-_END_LINES:]
        count += values[-1].size
        if count > MAX_NUMBERS:
            raise ValueError(f"Its table has over {MAX_NUMBERS:,} cells, which is the limit. Export fewer.")

    rows = np.concatenate(numbers)
    start, end = 0, len(rows)
    while last_rows and _has_summary_label(last_rows[-1], dialect, anywhere=True):
        end -= 1
        words[int(rows[end])] = last_rows.pop()
    while start < min(end, len(first_rows)) and _has_summary_label(first_rows[start], dialect, anywhere=False):
        words[int(rows[start])] = first_rows[start]
        start += 1
    return Rows(np.concatenate(values)[start:end], rows[start:end], dict(sorted(words.items())))


def _pieces(text: str) -> Iterator[Iterator[tuple[int, str]]]:
    """The numbered lines of `text`, some thousands at a time."""
    start = first = 0
    while start < len(text):
        end = text.find("\n", min(start + _PIECE, len(text) - 1))
        lines = text[start:end].split("\n")
        yield enumerate(lines, first)
        start, first = end + 1, first + len(lines)


def _read_plain(lines: list[str], dialect: Dialect) -> Array | None:
    """The numbers of each line, if every line is a full row with one decimal mark; otherwise None."""
    mark, *other_marks = set(dialect.marks.values())
    text = "\n".join(["", *lines])
    if other_marks or mark == dialect.separator or _COMMENT.search(text):
        return None
    try:
        frame = pd.read_csv(
            StringIO(text),
            sep=r"\s+" if dialect.separator == SPACES else dialect.separator,
            header=None,
            dtype={i: float if i in dialect.marks else object for i in range(dialect.width)},
            decimal=mark,
            skipinitialspace=True,
        )
    except ValueError:
        return None
    if frame.shape != (len(lines), dialect.width):
        return None
    table = frame[list(dialect.marks)].to_numpy()
    return table if np.isfinite(table).all() else None


def _read_lines(lines: list[str], dialect: Dialect) -> Array:
    """The numbers of each line; all NaN for a line of text."""
    table = np.full((len(lines), len(dialect.marks)), np.nan)
    rows = [_cells(line, dialect) for line in lines]
    kept = [i for i, cells in enumerate(rows) if cells]
    if not kept:
        return table
    columns = list(zip(*(rows[i] for i in kept), strict=True))
    for j, (position, mark) in enumerate(dialect.marks.items()):
        table[kept, j] = _to_numbers(columns[position], mark)
    missing = np.isnan(table).sum(axis=1)
    for i in np.flatnonzero(missing):
        if rows[i] and _is_text(lines[i], rows[i], len(dialect.marks) - missing[i], dialect):
            table[i] = np.nan
    return table


def _cells(line: str, dialect: Dialect) -> list[str]:
    """As many cells as a usual row has, or none if the line cannot be a row."""
    if _is_comment(line, dialect):
        return []
    cells = split(line, dialect.separator)
    if " #" in line and (len(cells) != dialect.width or " #" in cells[-1]):
        cells = split(line.partition(" #")[0], dialect.separator)
    if len(cells) == dialect.width:
        return cells
    # With spaces between cells, nothing shows which one is missing or extra, unless it is a remark.
    has_remark = (
        len(cells) > dialect.width and cells[dialect.width][:1].isalpha() and not cells[0][:1].isalpha()
    )
    if dialect.separator == SPACES and not has_remark:
        return []
    return (cells + [""] * dialect.width)[: dialect.width]


def _is_comment(line: str, dialect: Dialect) -> bool:
    """A spreadsheet's error, or a specimen's name such as #1, starts like one."""
    start, usual = line.lstrip(' "'), dialect.example.lstrip(' "')
    if not start.startswith(COMMENT_MARKS) or start.startswith(("#N/A", "#DIV")):
        return False
    is_name = start[0] == usual[0] or re.fullmatch(r"#\d+", split(line, dialect.separator)[0])
    return 0 in dialect.marks or not is_name


def _to_numbers(cells: Sequence[str], mark: str) -> Array:
    plain = cells if mark == "." else "\n".join(cells).translate(_SWAP_MARKS).split("\n")
    numbers = np.array(pd.to_numeric(pd.Series(plain, dtype=object), errors="coerce"), dtype=float)
    for i in np.flatnonzero(~np.isfinite(numbers)).tolist():  # such as 1,234.5 or (12.5)
        numbers[i] = to_number(cells[i], mark) if cells[i] else np.nan
    return numbers


def _is_text(line: str, cells: list[str], numbers: int, dialect: Dialect) -> bool:
    """Whether a line that lacks some numbers is a remark or a summary, and not a row with a gap."""
    if numbers < 2:
        return numbers < len(dialect.marks) - 1 or numbers < sum(map(bool, cells))
    has_words = numbers < sum(bool(cells[i]) for i in dialect.marks)
    return has_words and _has_summary_label(line, dialect, anywhere=False)


def _has_summary_label(line: str, dialect: Dialect, anywhere: bool) -> bool:
    """A label to the right of the first rows is more often a note beside the table than part of it."""
    cells = split(line, dialect.separator)
    first_number = next((i for i, cell in enumerate(cells) if is_number(cell)), len(cells))
    labels = cells if anywhere else cells[:first_number]
    # A label that every row carries, such as a specimen's name, is not a summary.
    return any(is_summary(cell) and cell not in dialect.example for cell in labels)
