"""The tries at one question: which are kept, and how those of two copies are merged."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

KEPT_FIRST, KEPT_LATEST = 5, 15
# Characters. Only a design's Python is longer, and twenty of those would crowd a browser's storage.
KEPT_TEXT = 500

# What was typed or picked, or the values of a design's dials.
Answer = str | dict[str, float]
Verdict = Literal["right", "wrong"]


@dataclass(frozen=True)
class Try:
    """One answer that was checked.

    fingerprint           of the question's numbers then
    hints, solution_seen  the help taken before it
    dated                 False for the last try of a version 1 entry. Its time and its help are then those of
                          the entry's last change, which may have come later
    """

    answer: Answer
    verdict: Verdict
    fingerprint: str
    hints: int
    solution_seen: bool
    time: datetime
    dated: bool = True

    @property
    def identity(self) -> str:
        """The same in every copy of this try."""
        answer = self.answer if isinstance(self.answer, str) else sorted(self.answer.items())
        return repr((self.time.timestamp() if self.dated else None, self.fingerprint, answer))


@dataclass(frozen=True)
class History:
    """The first and the latest tries, oldest first, and the count of all.

    undated  how many of `count` were made under version 1 of the file, which kept only the last
    """

    kept: tuple[Try, ...] = ()
    count: int = 0
    undated: int = 0

    @property
    def first(self) -> Try | None:
        """The very first try, unless there is none or version 1 forgot it."""
        forgotten = self.undated > sum(not each.dated for each in self.kept)
        return self.kept[0] if self.kept and not forgotten else None

    def plus(self, new: Try) -> History:
        """With one more try, which is the latest."""
        if isinstance(new.answer, str):
            new = replace(new, answer=new.answer[:KEPT_TEXT])
        return History(_thinned([*self.kept, new]), self.count + 1, self.undated + (not new.dated))

    def merged(self, other: History) -> History:
        """Each try of either, once. Past the limit the count may fall short, but is never too high."""
        if self == other:
            return self
        distinct: dict[str, Try] = {}
        for each in sorted((*self.kept, *other.kept), key=lambda each: (each.time, each.identity)):
            distinct.setdefault(each.identity, each)
        undated = max(self.undated, other.undated, sum(not each.dated for each in distinct.values()))
        dated = max(self._dated_with(other), other._dated_with(self))
        return History(_thinned(list(distinct.values())), undated + dated, undated)

    def _dated_with(self, other: History) -> int:
        """The count of dated tries here, and of those in `other` that cannot be among them."""
        own, count = {each.identity for each in self.kept if each.dated}, self.count - self.undated
        new = [each for each in other.kept if each.dated and each.identity not in own]
        if count > len(own) and len(self.kept) > KEPT_FIRST:
            after, before = self.kept[KEPT_FIRST - 1].time, self.kept[KEPT_FIRST].time
            new = [each for each in new if not after <= each.time <= before]
        return count + len(new)


def _thinned(tries: list[Try]) -> tuple[Try, ...]:
    return (*tries[:KEPT_FIRST], *tries[KEPT_FIRST:][-KEPT_LATEST:])
