"""A student at work on a lesson: the quiz of the present name, with every step saved."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Any, NamedTuple

from ..design import Design
from ..draw import student_key
from ..feedback import Feedback
from ..question import Question
from ..quiz import Builder, Quiz, quiz
from .progress import Progress
from .record import MAX_NAME, Answer, Entry, encodable, parse

_MAX_ANSWER = 5000  # characters: enough for the Python that rebuilds a design
_BLANK = Feedback("not_attempted", "Give an answer first.")


class Standing(NamedTuple):
    """How a question stands. `feedback` is on the saved answer, unless there is none or it is `outdated`."""

    entry: Entry
    feedback: Feedback | None
    outdated: bool

    @property
    def shown(self) -> Answer | None:
        """What stands in the box, or on the dials."""
        return self.entry.answer if self.entry.draft is None else self.entry.draft


class Sitting:
    """`on_change` is called after anything has changed, also through the methods of `quiz`'s questions."""

    quiz: Quiz

    def __init__(self, lesson: str | Sequence[Builder], progress: Progress, student: str | None) -> None:
        self._lesson, self.progress = lesson, progress
        self.on_change: Callable[[], None] = lambda: None
        self._judged: dict[str, tuple[Answer, Feedback]] = {}
        progress.open()
        self._seat(progress.record.last_name if student is None else student)
        if student is None:
            self._follow()
        else:
            self.save()

    @property
    def name(self) -> str:
        return self.quiz.student or ""

    def rename(self, name: str) -> None:
        self._seat(name)
        self.save()

    def resume(self) -> None:
        """Take in a place that could not be read at the start, with the name last used there."""
        name = self.name
        self.progress.open()
        self.rename(name or self.progress.record.last_name)

    def standing(self, key: str) -> Standing:
        question, entry = self.quiz[key], self._entry(key)
        if entry.answer is None or entry.verdict is None:
            return Standing(entry, None, outdated=False)
        if entry.fingerprint != question.fingerprint:
            return Standing(entry, None, outdated=True)
        if isinstance(question, Design) and isinstance(entry.answer, str):
            # Handed in from Python. Its text is only ever shown, so it cannot be judged again.
            return Standing(entry, Feedback(entry.verdict, "That is for the design checked in Python."), False)
        feedback = self._judge(question, entry.answer)
        agrees = feedback.status == entry.verdict
        return Standing(entry, feedback if agrees else None, outdated=not agrees)

    def check(self, key: str, answer: Answer) -> Feedback:
        """Judge `answer`. One that cannot be read is kept, and is not a try."""
        question, answer = self.quiz[key], _storable(answer)
        feedback = _BLANK if isinstance(answer, str) and not answer.strip() else self._judge(question, answer)
        if feedback.status in ("right", "wrong"):
            self._tried(question, answer, feedback.status)
        else:
            self.draft(key, answer)
        return feedback

    def draft(self, key: str, answer: Answer) -> None:
        """Keep what is typed or turned, but not yet checked."""
        answer = _storable(answer)
        if answer != (self.standing(key).shown or ""):
            self.progress.refresh()
            self._change(key, draft=None if answer == self._entry(key).answer else answer)

    @property
    def download_name(self) -> str:
        """With the student's name, so that a lecturer can keep a class's files in one folder."""
        name = "-".join(re.findall(r"[^\W_]+", self.name))[:40]
        return ".".join(filter(None, (self.progress.record.lesson, name, "answers.json")))

    def download(self) -> str:
        """The present student's part, as a file of its own."""
        return self.progress.record.part_of(self.name).to_bytes().decode()

    def load(self, data: bytes) -> None:
        """Merge in a file, and change to its student. Raises `Unusable`, having changed nothing."""
        loaded = parse(data, self.progress.record.lesson)
        self._seat(loaded.last_name)
        self.progress.record.merge(loaded)
        self.save()

    def _seat(self, name: str) -> None:
        name = " ".join(encodable(name).split())
        if len(name) > MAX_NAME:
            raise ValueError(f"The name has {len(name):,} characters, and at most {MAX_NAME} are allowed.")
        before = getattr(self, "quiz", None)
        if before and student_key(name) == student_key(self.name):
            before.student = name or None
            return
        after = quiz(self._lesson, name)
        for question in after:
            question.watcher = partial(self._heard, question)
        for question in before or ():
            question.watcher = None
        self.quiz, self._judged = after, {}

    def _judge(self, question: Question, answer: Answer) -> Feedback:
        if question.key not in self._judged or self._judged[question.key][0] != answer:
            if isinstance(question, Design) and isinstance(answer, dict):
                self._judged[question.key] = answer, question.judge_settings(answer)
            else:
                self._judged[question.key] = answer, question.judge(answer)
        return self._judged[question.key][1]

    def _heard(self, question: Question, answer: Any) -> None:
        """A question's own `check`, `hint` or `solution` was called."""
        if answer is None:
            self.progress.refresh()
            entry = self._entry(question.key)
            hints, seen = max(entry.hints, question.hints_seen), entry.solution_seen or question.solution_seen
            self._change(question.key, hints=hints, solution_seen=seen)
        else:
            self._tried(question, _storable(question.as_saved(answer)), question.status)

    def _tried(self, question: Question, answer: Answer, verdict: Any) -> None:
        key, numbers = question.key, question.fingerprint
        known = self._entry(key)
        self.progress.refresh()
        entry = self._entry(key)
        solved_elsewhere = entry.verdict == "right" != known.verdict and entry.fingerprint == numbers
        is_repeat = (known.answer, known.fingerprint) == (answer, numbers)
        if not is_repeat:
            self.progress.record.put(self.name, key, entry.with_try(answer, verdict, numbers))
        if solved_elsewhere and verdict == "wrong":
            self._change(key, draft=answer)
        else:
            self._change(key, answer=answer, verdict=verdict, fingerprint=numbers, draft=None)

    def _entry(self, key: str) -> Entry:
        return self.progress.record.entries(self.name).get(key, Entry())

    def _change(self, key: str, **changes: Any) -> None:
        entry = self._entry(key)
        # Later than what it replaces, even if that came from a machine whose clock is ahead.
        time = max(datetime.now(UTC), entry.time + timedelta(microseconds=1))
        self.progress.record.put(self.name, key, replace(entry, time=time, **changes))
        self.save()

    def save(self) -> None:
        self.progress.record.last_name = self.name
        self.progress.save()
        self._follow()

    def _follow(self) -> None:
        """Bring the quiz into line with the record."""
        for question in self.quiz:
            entry, feedback, _ = self.standing(question.key)
            question.status = "not_attempted" if feedback is None else feedback.status
            question.tries, question.solution_seen = entry.tries, entry.solution_seen
            question.hints_seen = min(entry.hints, len(question.hints))
        self.on_change()


def _storable(answer: Answer) -> Answer:
    return encodable(answer[:_MAX_ANSWER]) if isinstance(answer, str) else answer
