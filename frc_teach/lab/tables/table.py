"""The table of readings in a text, without the titles, summaries and remarks around it."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from .decoding import tidy
from .dialect import SPACES, Dialect, find_dialect, sample_lines, split
from .headers import ColumnHeads, find_header, tangled_names
from .limits import MIN_ROWS
from .mending import mend
from .numbers import is_number
from .readings import Column, Readings, Remarks
from .rows import COMMENT_MARKS, Rows, read_rows
from .surroundings import constants, surroundings
from .vocabulary import words_of

_SHORT = 30  # a block of no more rows than this, beside a longer one, is a list of settings or results


class NoTableError(ValueError):
    """The text holds no table of numbers at all."""


@dataclass
class _Block:
    header: ColumnHeads | None
    start: int  # its range among the rows of numbers
    end: int

    def __len__(self) -> int:
        return self.end - self.start


def read_table(text: str) -> Readings:
    """Find the one table in `text`."""
    text, dialect = _with_dialect(tidy(text))
    notes = []
    if not text.endswith("\n"):
        if _is_cut_short(text, dialect):
            text = text[: text.rfind("\n")]
            notes.append("The last line seems to have been cut short, and was left out.")
        text += "\n"
    rows = read_rows(text, dialect)
    block = _main_block(_blocks(rows, dialect), rows)
    if wider := _wider_dialect(text, int(rows.lines[block.start]), block.header, dialect):
        dialect, rows = wider, read_rows(text, wider)
        block = _main_block(_blocks(rows, dialect), rows)
    first, last = int(rows.lines[block.start]), int(rows.lines[block.end - 1])
    header = block.header or ColumnHeads(("",) * dialect.width, ("",) * dialect.width, dialect.width)
    _check_width(header, dialect)
    if dialect.mark_is_guessed:
        mark = next(iter(dialect.marks.values()))
        notes.append(f"The numbers leave the decimal mark open; {mark!r} was taken for it.")
    notes += _left_out(rows, block)
    columns = tuple(
        Column(
            position, header.names[position], header.units[position], rows.values[block.start : block.end, i]
        )
        for i, position in enumerate(dialect.marks)
    )
    doubts = []
    above = [line for number, line in rows.text.items() if number < first]
    if not header.is_complete and (tangled := tangled_names(above, dialect)):
        doubts.append(
            f"The names in {tangled.strip()[:80]!r} cannot be told apart, since spaces stand within them too."
        )
    heading, remarks = surroundings(text, first, last, dialect)
    remarks += constants(columns)
    return Readings(columns, tuple(notes), tuple(doubts), heading, (Remarks("", remarks),))


def _wider_dialect(text: str, first: int, header: ColumnHeads | None, dialect: Dialect) -> Dialect | None:
    """That of the table's first rows, if named columns end early and leave no empty cells behind."""
    if header is None or header.width <= dialect.width or dialect.separator == SPACES:
        return None
    lines = text.split("\n", first + _SHORT)[first : first + _SHORT]
    beyond = [split(line, dialect.separator)[dialect.width :] for line in lines[:MIN_ROWS]]
    if not all(dialect.width + len(cells) == header.width and any(map(is_number, cells)) for cells in beyond):
        return None
    wider = find_dialect(lines, header.width)
    if wider is None or wider.separator != dialect.separator:
        return None
    return replace(wider, marks=wider.marks | dialect.marks, mark_is_guessed=dialect.mark_is_guessed)


def _with_dialect(text: str) -> tuple[str, Dialect]:
    if not text or text.isspace():
        raise NoTableError("It is empty.")
    text, dialect = mend(text)
    if dialect is None or len(dialect.marks) < 2:
        lines = sample_lines(text)
        line = next((line for line in lines[len(lines) // 2 :] if line.strip()), "")
        raise NoTableError(
            "It holds no table with two columns of plain numbers, one for the load and one for a gauge. "
            f"One of its lines is {line[:80]!r}."
        )
    return text, dialect


def _is_cut_short(text: str, dialect: Dialect) -> bool:
    """Whether the last number has fewer decimals than any of those just above it."""
    *above, last = (split(line, dialect.separator) for line in text[-4000:].split("\n")[-20:])
    if not last or len(last) - 1 not in dialect.marks:
        return False
    cells = [row[len(last) - 1] for row in above if len(row) >= len(last)]

    def size(cell: str) -> tuple[int, int]:
        whole, mark, decimals = cell.partition(dialect.marks[len(last) - 1])
        return len(mark + decimals), 0 if mark or not dialect.whole_numbers else len(whole)

    return len(cells) > MIN_ROWS and len(set(map(size, cells))) == 1 and size(last[-1]) < size(cells[0])


def _blocks(rows: Rows, dialect: Dialect) -> list[_Block]:
    """Split the rows wherever a new header stands between them. A repeated one splits nothing."""
    gaps: dict[int, list[str]] = {0: []}
    for before, line in zip(np.searchsorted(rows.lines, list(rows.text)), rows.text.values(), strict=True):
        gaps.setdefault(int(before), []).append(line)
    gaps.pop(len(rows.lines), None)
    if not gaps:
        return []
    counted = 0 in dialect.marks and np.median(np.diff(rows.values[:200, 0], prepend=0)) == 1
    header_of = lru_cache(partial(find_header, dialect=dialect, counted=bool(counted)))
    blocks = [_Block(header_of(tuple(gaps[0])), 0, 0)]
    seen = set(gaps.pop(0, ()))
    for start, lines in gaps.items():
        blocks[-1].end = start
        # Page numbers would defeat the cache, so a first look is taken without them.
        masked = tuple(line if line in seen else re.sub(r"\d+", "0", line) for line in lines)
        if _starts_a_table(header_of(masked), blocks[-1], lines) or _starts_a_footer(rows, start):
            header = header_of(tuple(lines))
            if not _is_repeat(header, blocks[-1].header):
                blocks.append(_Block(header, start, start))
                seen = set(lines)
    blocks[-1].end = len(rows.lines)
    return blocks


def _starts_a_table(header: ColumnHeads | None, before: _Block, lines: list[str]) -> bool:
    known = before.header
    if header is None or _is_repeat(header, known):
        return False
    if header.is_complete:
        return True
    if known and (known.is_complete or all(line.lstrip().startswith(COMMENT_MARKS) for line in lines)):
        return False
    return len(before) <= _SHORT  # what came before was a preamble


def _starts_a_footer(rows: Rows, start: int) -> bool:
    """Whether the last few rows, after some text, fail to carry on from those above."""
    if len(rows.lines) - start > min(_SHORT, start / 4):
        return False
    steps = np.nan_to_num(np.abs(np.diff(rows.values[max(0, start - 20) : start + 1], axis=0)))
    usual = steps[:-1].max(axis=0)
    return bool(np.any((steps[-1] > 5 * usual) & (usual > 0)))


def _is_repeat(header: ColumnHeads | None, known: ColumnHeads | None) -> bool:
    if header is None or known is None:
        return False
    if header == known:
        return True
    names = list(map(words_of, header.names)) == list(map(words_of, known.names)) or not any(header.names)
    return names and all(unit in ("", other) for unit, other in zip(header.units, known.units, strict=True))


def _main_block(blocks: list[_Block], rows: Rows) -> _Block:
    if not blocks or len(main := max(blocks, key=len)) < MIN_ROWS:
        raise NoTableError(
            f"It holds fewer than {MIN_ROWS} rows of numbers. Each quantity must run down a column."
        )
    long = [block for block in blocks if len(block) > min(_SHORT, len(main) / 2)]
    if len(long) > 1:
        first, second = (rows.lines[block.start] + 1 for block in long[:2])
        raise ValueError(
            f"It holds tables with different headers, from lines {first} and {second}. "
            "Save each test in a file or sheet of its own, under one header."
        )
    return main


def _check_width(header: ColumnHeads, dialect: Dialect) -> None:
    if dialect.separator == "," and header.width <= max(dialect.marks):
        raise ValueError(
            f"Its header has {header.width} names, but rows such as {dialect.example[:80]!r} have "
            f"{dialect.width} cells. Are there commas inside the numbers? Save it with semicolons or tabs "
            "between the cells, or give every column a name."
        )


def _left_out(rows: Rows, block: _Block) -> list[str]:
    """A note on the lines with numbers in them that were passed over, from the table's first row on."""
    first = rows.lines[block.start]
    above = {line for number, line in rows.text.items() if number < first}
    skipped = [n for n, line in rows.text.items() if n > first and line not in above and re.search(r"\d", line)]
    skipped += rows.lines[block.end :].tolist()
    if not skipped:
        return []
    number = min(skipped)
    shown = f", {rows.text[number][:60]!r}" if number in rows.text else ""
    return [f"Lines left out as not being readings: {len(skipped):,}. The first is line {number + 1}{shown}."]
