"""A laboratory file on show. It remembers its last reading, since a long record takes a moment."""

from collections.abc import Sequence
from functools import cached_property

from ..._support.refusal import Refusal
from ...lab.reading import read_bending_test
from ...lab.record import BendingTest
from ...lab.refusals import SizeRefusal
from ...lab.tables.files import open_file
from ...lab.tables.readings import Column
from ...lab.tables.sheets import readings_in
from .lab_controls import COLUMNS, PRISM, Choices, UnreadError


class Source:
    def __init__(self, source: object) -> None:
        self._file = open_file(source)
        self._test: tuple[Choices, BendingTest] | None = None

    @cached_property
    def sheets(self) -> list[str]:
        try:
            return [sheet.name for sheet in self._file.sheets if sheet.visible]
        except ValueError:  # reading it says why
            return []

    def columns(self, sheet: str | None) -> Sequence[Column]:
        try:
            return readings_in(self._file, sheet).columns
        except ValueError:
            return ()

    def test(self, choices: Choices) -> BendingTest:
        if not self._test or self._test[0] != choices:
            try:
                self._test = choices, read_bending_test(self._file, *choices)
            except SizeRefusal as refusal:
                raise UnreadError(refusal.plain, PRISM) from None
            except Refusal as refusal:
                can_choose = self.sheets or self.columns(choices.sheet)
                raise UnreadError(refusal.plain, COLUMNS if can_choose else "") from None
        return self._test[1]
