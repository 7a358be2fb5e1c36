"""Find the columns' names and units among the rows of text above a table."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..._support.tables import SPACES
from .numbers import is_number
from .readings import Cells
from .rows import Layout
from .vocabulary import as_unit, role_of, unit_in

_REACH = 60  # some loggers put dozens of lines about each channel between its name and its numbers


class Header(NamedTuple):
    names: tuple[str, ...]  # one for each position
    units: tuple[str, ...]
    width: int  # how many cells the row of names has

    @property
    def is_complete(self) -> bool:
        """Whether it names a load or a stress, and a length."""
        roles = {role_of(name) for name in self.names} - {""}
        return bool(roles & {"load", "stress"}) and bool(roles - {"load", "stress"})


def find_header(above: Sequence[Cells], layout: Layout) -> Header | None:
    """The nearest header that names a load and a length, or else simply the nearest."""
    rows: list[list[str]] = []
    for row in above[-_REACH:]:
        if re.search(r"[^\W\d]", "".join(row)):
            cells = _lined_up(row, layout)
            # What stands above names that cannot be told apart must not be taken for them.
            rows = [*rows, cells] if cells or not any(map(role_of, row)) else []
    found = list(_candidates(rows, layout))
    return next((header for header in found if header.is_complete), found[0] if found else None)


def _candidates(rows: list[list[str]], layout: Layout) -> Iterator[Header]:
    """Every row that could hold the names, from the table upwards: alone, then joined to the one above."""
    blank = [""] * (max(layout.marks) + 1)
    padded = [(row + blank)[: len(blank)] for row in rows]
    is_units = [_is_unit_row(row, layout) for row in padded]
    for i in reversed(range(len(rows))):
        if is_units[i] or not _could_be_names(padded[i], layout):
            continue
        near = [j for j in (i + 1, i + 2, i + 3, i - 1) if 0 <= j < len(rows) and is_units[j]]
        # A setting such as 'Span; mm; 500' is no row of units.
        near = [j for j in near if j > i or not any(map(is_number, " ".join(rows[j]).split()))]
        units = padded[near[0]] if near else blank
        below = padded[i + 1] if i + 1 < len(rows) else blank
        names = _spread(padded[i], below)
        if names != padded[i] and not is_units[i + 1]:
            names = _stacked(names, below)
        yield _header(names, units, len(rows[i]))
        if i and not is_units[i - 1] and _could_be_names(padded[i - 1], layout):
            yield _header(_stacked(_spread(padded[i - 1], padded[i]), padded[i]), units, len(rows[i]))
    yield from (_header(blank, padded[i], len(rows[i])) for i in reversed(range(len(rows))) if is_units[i])


def _header(names: list[str], units: list[str], width: int) -> Header:
    stated = (as_unit(u) or unit_in(name) or u.strip(" ()[]-") for name, u in zip(names, units, strict=True))
    return Header(tuple(names), tuple(stated), width)


def _could_be_names(row: list[str], layout: Layout) -> bool:
    """A title has one cell, and a setting such as 'Load cell; 100 kN' has a number."""
    return sum(bool(row[i]) and not is_number(row[i].rsplit(" ", 1)[0]) for i in layout.marks) >= 2


def _is_unit_row(row: list[str], layout: Layout) -> bool:
    cells = [row[i] for i in layout.marks if row[i].strip("-[]() ")]
    units = sum(bool(as_unit(cell)) or (cell[0] in "([" and cell[-1] in ")]") for cell in cells)
    return units > 0 and units >= len(cells) / 2 and not any(map(role_of, cells))


def _spread(row: list[str], below: list[str]) -> list[str]:
    """A merged cell keeps its text in the first column only: hand it on to the others under it."""
    spread = list(row)
    for i in range(1, len(row)):
        if not row[i] and below[i] and below[i - 1] and not role_of(below[i]):
            spread[i] = spread[i - 1] if as_unit(below[i]) == as_unit(below[i - 1]) else ""
    return spread


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    return [f"{first} {second}".strip() for first, second in zip(upper, lower, strict=True)]


def _lined_up(row: Cells, layout: Layout) -> list[str]:
    """The cells of a row of text, each over its column."""
    cells = [re.sub(r"^(#+|%(?=\s*\w)|//|!)\s*", "", row[0]), *row[1:]]
    filled = [cell for cell in cells if cell]
    if layout.separator == SPACES:
        return _spaced_names(filled, layout)
    positions = [i for i, cell in enumerate(layout.example) if cell]
    if layout.separator == "\t" and len(filled) == len(positions):  # tabs used for lining up vary in number
        by_position = dict(zip(positions, filled, strict=True))
        return [by_position.get(i, "") for i in range(len(layout.example))]
    return cells


def _spaced_names(cells: list[str], layout: Layout) -> list[str]:
    """A name for each column, or none, where spaces stand both between names and within them."""
    words = re.findall(r"[(\[][^)\]]*[)\]]|[^\s(\[]+", " ".join(cells))

    def is_unit(word: str) -> bool:
        return bool(as_unit(word)) or word[0] in "(["

    def joined(carries_on: Callable[[str, str], bool]) -> list[str]:
        names = words[:1]
        for before, word in pairwise(words):
            names[-1:] = [f"{names[-1]} {word}"] if carries_on(before, word) else [names[-1], word]
        return names

    ways = [
        joined(lambda before, word: not is_unit(before)),  # each name ends with its unit
        joined(lambda before, word: is_unit(word) or word.isdigit()),  # each is one word
        joined(lambda before, word: is_unit(word) or not word[0].isupper()),  # each starts with a capital
    ]
    if all(is_unit(cell) or cell == "-" for cell in cells) or not any(map(is_unit, cells)):
        ways.insert(0, cells)
    width = len(layout.example)
    # A time stamp is two cells under one name.
    missing = [0, 1] if 0 not in layout.marks and 1 not in layout.marks else [0]
    return next(([""] * n + names for n in missing for names in ways if len(names) == width - n), [])
