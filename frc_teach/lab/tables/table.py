"""The table of readings among a file's rows, without the titles, summaries and remarks around it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from ..._support.tables import Row
from .headers import Header, find_header
from .numbers import is_number
from .readings import MIN_ROWS, Cells, Column, Readings
from .rows import Layout, NoTableError, Rows, find_layout, is_summary, read_rows, texts
from .vocabulary import as_unit, words_of

_SHORT = 30  # a block of no more rows than this, beside a longer one, is a list of settings or results
_REMARKS = 1000  # rows


@dataclass
class _Block:
    header: Header | None
    start: int  # its range among the rows of numbers
    end: int

    def __len__(self) -> int:
        return self.end - self.start


def read_table(all_rows: Iterable[Row], sample: Sequence[Row], separator: str = "") -> Readings:
    """Find the one table in `all_rows`, of which `sample` holds some from all over."""
    layout = find_layout(sample, separator)
    rows = read_rows(all_rows, layout)
    block = _without_summaries(_main_block(_blocks(rows, layout), rows), rows, layout)
    lines = rows.lines[block.start : block.end]
    first, last = int(lines[0]), int(lines[-1])
    blank = ("",) * (max(layout.marks) + 1)
    header = block.header or Header(blank, blank, len(layout.example))
    columns = tuple(
        Column(i, header.names[i], as_unit(layout.units[i]) or header.units[i], values)
        for i, values in zip(layout.marks, rows.values[block.start : block.end].T, strict=True)
        if np.count_nonzero(~np.isnan(values)) > 2
    )
    within = [row for number, row in rows.kept.items() if first <= number <= last]
    _check_commas([row for row in within if len(row) > header.width and layout.separator == ","], header)
    beside = [_without_readings(row, layout) for row in within[:60]]
    around = rows.text | {n: texts(row) for n, row in rows.kept.items() if not first <= n <= last}
    above = [around[n] for n in sorted(around) if n < first]
    below = [around[n] for n in sorted(around) if n > last]
    remarks = tuple(filter(any, [*above[:_REMARKS], *dict.fromkeys(beside), *below[:_REMARKS]]))
    return Readings(columns, _left_out(around, first), tuple(above[-12:]), remarks)


def _blocks(rows: Rows, layout: Layout) -> list[_Block]:
    """Split the readings wherever a new header stands between them. A repeated one splits nothing."""
    gaps: dict[int, list[Cells]] = {0: []}
    for before, cells in zip(np.searchsorted(rows.lines, list(rows.text)), rows.text.values(), strict=True):
        gaps.setdefault(int(before), []).append(cells)
    header_of = lru_cache(partial(find_header, layout=layout))
    blocks = [_Block(header_of(tuple(gaps.pop(0))), 0, 0)]
    gaps.pop(len(rows.lines), None)
    for start, between in gaps.items():
        blocks[-1].end = start
        header, known = header_of(tuple(between)), blocks[-1].header
        ends_a_preamble = len(blocks[-1]) <= _SHORT and not (known and known.is_complete)
        is_new = header and (header.is_complete or ends_a_preamble)
        if (is_new or _starts_a_footer(rows, start)) and not _is_repeat(header, known):
            blocks.append(_Block(header, start, start))
    blocks[-1].end = len(rows.lines)
    return blocks


def _starts_a_footer(rows: Rows, start: int) -> bool:
    """Whether the last few rows, after some text, fail to carry on from those above."""
    if len(rows.lines) - start > min(_SHORT, start / 4):
        return False
    steps = np.nan_to_num(np.abs(np.diff(rows.values[max(0, start - 20) : start + 1], axis=0)))
    usual = steps[:-1].max(axis=0)
    return bool(np.any((steps[-1] > 5 * usual) & (usual > 0)))


def _is_repeat(header: Header | None, known: Header | None) -> bool:
    if header is None or known is None:
        return False
    names = list(map(words_of, header.names)) == list(map(words_of, known.names)) or not any(header.names)
    return names and all(unit in ("", other) for unit, other in zip(header.units, known.units, strict=True))


def _main_block(blocks: list[_Block], rows: Rows) -> _Block:
    main = max(blocks, key=len)
    if len(main) < MIN_ROWS:
        raise NoTableError(f"It has fewer than {MIN_ROWS} rows of numbers. A quantity must run down a column.")
    long = [rows.lines[block.start] + 1 for block in blocks if len(block) > min(_SHORT, len(main) / 2)]
    if len(long) > 1:
        raise ValueError(
            f"It holds tables with different headers, from lines {long[0]} and {long[1]}. "
            "Save each test in a file or sheet of its own, under one header."
        )
    return main


def _without_summaries(block: _Block, rows: Rows, layout: Layout) -> _Block:
    """A label to the right of the first rows is more often a note beside the table than a summary."""
    while len(block) > 1 and is_summary(rows.kept.get(rows.lines[block.end - 1], ()), layout):
        block.end -= 1
    while len(block) > 1 and is_summary(rows.kept.get(rows.lines[block.start], ())[:1], layout):
        block.start += 1
    return block


def _without_readings(row: Row, layout: Layout) -> Cells:
    return texts(["" if i in layout.marks and is_number(cell) else cell for i, cell in enumerate(row)])


def _check_commas(long_rows: list[Row], header: Header) -> None:
    if cells := next((texts(row) for row in long_rows if is_number(row[header.width])), ()):
        raise ValueError(
            f"Its header has {header.width} names, but {','.join(cells)[:80]!r} has more cells. Are there "
            "commas inside the numbers? Save it with semicolons between the cells, or name every column."
        )


def _left_out(around: dict[int, Cells], first: int) -> tuple[str, ...]:
    """A note on the lines with numbers in them that were passed over, from the table's first row on."""
    above = {cells for number, cells in around.items() if number < first}
    later = {n: " ".join(cells).strip() for n, cells in around.items() if n > first and cells not in above}
    skipped = sorted(n for n, line in later.items() if any(map(str.isdigit, line)))
    if not skipped:
        return ()
    shown = f"line {skipped[0] + 1}, {later[skipped[0]][:60]!r}"
    return (f"Lines left out as not being readings: {len(skipped):,}. The first is {shown}.",)
