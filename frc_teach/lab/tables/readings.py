"""What is found in a file: named columns of numbers, and the text that stands around them."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..._support.checks import Array
from .vocabulary import role_of, words_of

MIN_ROWS = 5

Cells = tuple[str, ...]  # the text of one row, each cell at its position in the file


@dataclass(frozen=True, eq=False)
class Column:
    position: int  # in the file, counted from 0
    name: str
    unit: str  # as the file states it, or ''
    values: Array

    @property
    def role(self) -> str:
        return role_of(self.name)

    def __str__(self) -> str:
        name = repr(self.name[:60]) if self.name else "with no name"
        stated = words_of(self.unit) in words_of(self.name).split() or self.unit in self.name
        return f"{self.position} {name}" + ("" if stated else f" in {self.unit[:20]}")


@dataclass(frozen=True, eq=False)
class Readings:
    columns: tuple[Column, ...]
    notes: tuple[str, ...] = ()  # what was assumed in finding them
    heading: tuple[Cells, ...] = ()  # the rows just above the numbers, from the top down
    remarks: tuple[Cells, ...] = ()  # all the text above the table, beside it and below it
    elsewhere: tuple[Cells, ...] = ()  # the first rows of the sheets that hold no record


def column_list(columns: Sequence[Column]) -> str:
    """The columns as a message shows them."""
    return ", ".join(map(str, columns[:30])) + (", …" if len(columns) > 30 else "")
