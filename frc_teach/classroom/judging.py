"""Judging one student's saved work afresh. No saved verdict is believed, unless it cannot be checked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Literal, NamedTuple

from ..exercises.feedback import Feedback
from ..exercises.question import Question
from ..exercises.saving.record import Entry
from ..exercises.saving.tries import Answer, Try

# From the worst to the best.
Verdict = Literal["not_attempted", "not_judged", "wrong_in_python", "wrong", "right_in_python", "right"]
Help = Literal["none", "hints", "solution"]

NUMBER = re.compile(r"(?<![\w.])[-−+]?\d+(?:[.,]\d+)*")


class Cause(NamedTuple):
    """A known slip, as one student met it.

    kind    the same for every student who makes it, though their messages may hold their own numbers
    picked  the statement, where the answer was picked from a list
    """

    kind: str
    message: str
    picked: str = ""


@dataclass(frozen=True)
class Outcome:
    """How one student did on one question.

    right_at_first  None if the first try is unknown, or cannot be judged
    help            taken before the first right answer
    slips           made before that, each once
    unexplained     whether a wrong try fitted no known slip
    missed          the criteria that a design's first try did not meet
    """

    verdict: Verdict = "not_attempted"
    tries: int = 0
    hints: int = 0
    solution_seen: bool = False
    right_at_first: bool | None = None
    help: Help = "none"
    slips: tuple[Cause, ...] = ()
    unexplained: bool = False
    missed: tuple[Cause, ...] = ()


def outcome_of(question: Question, copies: Sequence[Entry]) -> Outcome:
    """From each upload's entry for `question`, which is set with that student's numbers."""
    judge = _Judge(question)
    # Judged before they are merged, since a merge prefers the copy that is right.
    entry = reduce(Entry.merged, map(judge.corrected, copies))
    counts = Outcome(tries=entry.tries, hints=entry.hints, solution_seen=entry.solution_seen)
    if entry.answer is None:
        return counts
    first = entry.history.first
    at_first = None if first is None else judge.feedback(first)
    given: list[Try | Entry] = [*entry.history.kept, entry]
    tries = [(each, feedback) for each in given if (feedback := judge.feedback(each)) is not None]
    solved = next((i for i, (_, feedback) in enumerate(tries) if feedback.correct), len(tries))
    wrong = tries[:solved] + [last for last in tries[solved:][-1:] if not last[1].correct]
    causes = [_causes(question, each.answer, feedback) for each, feedback in wrong]
    helped = tries[solved][0] if solved < len(tries) else entry
    missed = question.missed_criteria(first.answer) if first and at_first is not None and not at_first else {}
    return replace(
        counts,
        verdict=judge.verdict(entry),
        right_at_first=None if at_first is None else at_first.correct,
        help="solution" if helped.solution_seen else "hints" if helped.hints else "none",
        slips=tuple({cause.kind: cause for each in causes for cause in each}.values()),
        unexplained=not all(causes),
        missed=tuple(Cause(str(i), text) for i, text in missed.items()),
    )


def is_current(question: Question, given: Try | Entry) -> bool:
    """Whether it holds an answer to the numbers that `question` has now."""
    return given.answer is not None and given.fingerprint == question.fingerprint


class _Judge:
    """Judges each answer to one question once: a design takes a while."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._judged: dict[str, Feedback | None] = {}

    def feedback(self, given: Try | Entry) -> Feedback | None:
        """None for an answer to other numbers, and for a design that was checked in Python."""
        if given.answer is None or not is_current(self._question, given):
            return None
        if (key := repr(given.answer)) not in self._judged:
            self._judged[key] = self._question.judge_saved(given.answer)
        return self._judged[key]

    def verdict(self, entry: Entry) -> Verdict:
        if not is_current(self._question, entry):
            return "not_judged"
        if (feedback := self.feedback(entry)) is None:
            return "right_in_python" if entry.verdict == "right" else "wrong_in_python"
        return "right" if feedback.correct else "wrong"

    def corrected(self, entry: Entry) -> Entry:
        if entry.answer is None:
            return entry
        return replace(entry, verdict="right" if self.verdict(entry).startswith("right") else "wrong")


def _masked(text: str) -> str:
    return NUMBER.sub("#", text)


def _causes(question: Question, answer: Answer | None, feedback: Feedback) -> list[Cause]:
    """The known slips that lead to a wrong answer. A number may fit several."""
    if feedback.unexplained or feedback.status != "wrong":
        return []
    known: list[Cause] = []
    for slip in question.slips:
        picked = question.statements.get(slip.value, "") if question.statements else ""
        kind = _masked(f"{picked}\n{slip.message}")
        # Two slips of one question may differ only in their numbers.
        kind += "+" * sum(cause.kind.rstrip("+") == kind for cause in known)
        known.append(Cause(kind, slip.message, picked))
    if exact := [cause for cause in known if cause.message == feedback.message]:
        chosen = question.statements.get(answer, "") if isinstance(answer, str) else ""
        return [next((cause for cause in exact if cause.picked == chosen), exact[0])]
    if not question.has_one_answer:
        return [cause for cause in known if cause.message in feedback.message]
    # The slips of sign, unit and rounding, which every number has; or a list of several.
    messages = feedback.message.split("\n- ")[1:] or [feedback.message]
    return [next((cause for cause in known if cause.message == each), Cause(each, each)) for each in messages]
