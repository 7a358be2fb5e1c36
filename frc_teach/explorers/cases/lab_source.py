"""A laboratory file on show. It remembers its last reading, since a long record takes a moment."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...lab.reading import interpret
from ...lab.record import BendingTest
from ...lab.sizes import Given
from ...lab.tables.files import open_file
from ...lab.tables.readings import Column, Readings
from ...lab.tables.sheets import readings_in, sheet_names
from ...lab.wording import plain_note, plain_refusal


class UnreadError(ValueError):
    """The file cannot be read. `can_choose` says whether another sheet, column or unit might help."""

    def __init__(self, name: str, cause: ValueError, can_choose: bool) -> None:
        where = " Make these choices under “Columns and units”." if can_choose else ""
        super().__init__(f"Cannot read {name}. {plain_refusal(cause)}{where}")
        self.can_choose = can_choose


class Source:
    def __init__(self, source: Any) -> None:
        self._file = open_file(source)
        self._readings: tuple[object, Readings] | None = None
        self._test: tuple[object, BendingTest] | None = None

    @cached_property
    def sheets(self) -> list[str]:
        try:
            return sheet_names(self._file)
        except ValueError:  # reading it says why
            return []

    def columns(self, sheet: str | None) -> Sequence[Column]:
        try:
            return self._table(sheet).columns
        except ValueError:
            return ()

    def test(self, sheet: str | None, sizes: Given, **choices: Any) -> BendingTest:
        """`choices` are arguments of `read_bending_test`."""
        if not self._test or self._test[0] != (sheet, sizes, choices):
            readings = self._table(sheet)
            try:
                test = interpret(self._file.name, readings, sizes, **choices)
            except ValueError as error:
                raise UnreadError(self._file.name, error, can_choose=True) from None
            self._test = (sheet, sizes, choices), replace(test, notes=tuple(map(plain_note, test.notes)))
        return self._test[1]

    def _table(self, sheet: str | None) -> Readings:
        if not self._readings or self._readings[0] != sheet:
            try:
                self._readings = sheet, readings_in(self._file, sheet)
            except ValueError as error:
                raise UnreadError(self._file.name, error, can_choose=bool(self.sheets)) from None
        return self._readings[1]
