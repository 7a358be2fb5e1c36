"""The quiz of the present name, with every try, draft and hint saved."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Any, NamedTuple

from ..draw import student_key
from ..feedback import Feedback
from ..question import Question
from ..quiz import Builder, Quiz, quiz
from .record import MAX_NAME, Entry, encodable, parse
from .saved_record import SavedRecord
from .tries import Answer

_MAX_ANSWER = 5000  # characters: enough for the Python that rebuilds a design
_BLANK = Feedback("not_attempted", "Give an answer first.")
_FROM_PYTHON = {"right": "It met every criterion then.", "wrong": "It missed a criterion then."}


class Standing(NamedTuple):
    """How a question stands.

    feedback        on the saved answer. None if there is no answer, or the question has changed since
    is_from_python  the answer was saved as text that cannot be judged again, so `feedback` is as saved
    """

    entry: Entry
    feedback: Feedback | None
    is_from_python: bool = False

    @property
    def shown(self) -> Answer | None:
        """What stands in the box, or on the dials."""
        return self.entry.answer if self.entry.draft is None else self.entry.draft

    @property
    def is_solved_in_python(self) -> bool:
        return self.is_from_python and self.entry.verdict == "right"


class SavedQuiz:
    """The questions `keys` of `lesson`, for `student`, or for the name last used if that is None.

    `on_change` is called after anything has changed, also through the methods of `quiz`'s questions.
    """

    quiz: Quiz

    def __init__(
        self, lesson: str | Sequence[Builder], keys: list[str], record: SavedRecord, student: str | None
    ) -> None:
        self._lesson, self.keys, self.record = lesson, keys, record
        self.on_change: Callable[[], None] = lambda: None
        self._judged: dict[str, tuple[Answer, Feedback | None]] = {}
        record.open()
        if student is None:
            self._set_saved_name()
            self._update_questions()
        else:
            self._set_name(student)
            self._save()

    @property
    def name(self) -> str:
        return self.quiz.student or ""

    def rename(self, name: str) -> None:
        self._set_name(name)
        self._save()

    def reopen(self) -> None:
        """Take in a store that could not be read at the start, with the name last used there."""
        self.record.open()
        if not self.name:
            self._set_saved_name()
        self._save()

    def catch_up(self) -> None:
        """Take in what others have saved, and save what could not be saved before."""
        self.record.contents.last_name = self.name
        self.record.catch_up()
        self._update_questions()

    def standing(self, key: str) -> Standing:
        question, entry = self.quiz[key], self._entry(key)
        if entry.answer is None or entry.verdict is None or entry.fingerprint != question.fingerprint:
            return Standing(entry, None)
        feedback = self._judge(question, entry.answer)
        if feedback is None:
            words = f"{_FROM_PYTHON[entry.verdict]} It is saved as text, so it has not been judged again."
            return Standing(entry, Feedback(entry.verdict, words), is_from_python=True)
        return Standing(entry, feedback if feedback.status == entry.verdict else None)

    def check(self, key: str, answer: Answer) -> Feedback:
        """Judge `answer`. One that cannot be read is kept, and is not a try."""
        question, answer = self.quiz[key], _storable(answer)
        is_blank = isinstance(answer, str) and not answer.strip()
        feedback = None if is_blank else self._judge(question, answer)
        if feedback is None:
            feedback = _BLANK
        if feedback.status in ("right", "wrong"):
            self._tried(question, answer, feedback.status)
        else:
            self.draft(key, answer)
        return feedback

    def draft(self, key: str, answer: Answer) -> None:
        """Keep what is typed or turned, but not yet checked."""
        answer = _storable(answer)
        if answer != (self.standing(key).shown or ""):
            self.record.refresh()
            self._change(key, draft=None if answer == self._entry(key).answer else answer)

    def load(self, data: bytes) -> None:
        """Merge in a file, and change to its student. Raises `Unusable`, having changed nothing."""
        loaded = parse(data, self.record.contents.lesson)
        self._set_name(loaded.last_name)
        self.record.contents.merge(loaded)
        self._save()

    def _set_saved_name(self) -> None:
        name = self.record.contents.last_name
        try:
            self._set_name(name)
        except Exception as error:  # the name may come from another lesson, and would shut the student out
            self._set_name("")
            self.record.news = f"These questions cannot be set for {name}. {error}"

    def _set_name(self, name: str) -> None:
        name = " ".join(encodable(name).split())
        if len(name) > MAX_NAME:
            raise ValueError(f"The name has {len(name):,} characters, and at most {MAX_NAME} are allowed.")
        before = getattr(self, "quiz", None)
        if before and student_key(name) == student_key(self.name):
            before.student = name or None
            return
        after = quiz(self._lesson, name)
        for key in self.keys:
            after[key].watcher = partial(self._heard, after[key])
        for key in self.keys if before else ():
            self.quiz[key].watcher = None
        self.quiz, self._judged = after, {}

    def _judge(self, question: Question, answer: Answer) -> Feedback | None:
        if question.key not in self._judged or self._judged[question.key][0] != answer:
            self._judged[question.key] = answer, question.judge_saved(answer)
        return self._judged[question.key][1]

    def _heard(self, question: Question, answer: Any) -> None:
        """A question's own `check`, `hint` or `solution` was called."""
        if answer is None:
            self.record.refresh()
            entry = self._entry(question.key)
            hints, seen = max(entry.hints, question.hints_seen), entry.solution_seen or question.solution_seen
            self._change(question.key, hints=hints, solution_seen=seen)
        else:
            self._tried(question, _storable(question.as_saved(answer)), question.status)

    def _tried(self, question: Question, answer: Answer, verdict: Any) -> None:
        key, numbers = question.key, question.fingerprint
        known = self._entry(key)
        self.record.refresh()
        entry = self._entry(key)
        solved_elsewhere = entry.verdict == "right" != known.verdict and entry.fingerprint == numbers
        is_repeat = (known.answer, known.fingerprint) == (answer, numbers)
        if not is_repeat:
            self.record.contents.put(self.name, key, entry.with_try(answer, verdict, numbers))
        if solved_elsewhere and verdict == "wrong":
            self._change(key, draft=answer)
        else:
            self._change(key, answer=answer, verdict=verdict, fingerprint=numbers, draft=None)

    def _entry(self, key: str) -> Entry:
        return self.record.contents.entries(self.name).get(key, Entry())

    def _change(self, key: str, **changes: Any) -> None:
        entry = self._entry(key)
        # Later than what it replaces, even if that came from a machine whose clock is ahead.
        time = max(datetime.now(UTC), entry.time + timedelta(microseconds=1))
        self.record.contents.put(self.name, key, replace(entry, time=time, **changes))
        self._save()

    def _save(self) -> None:
        self.record.contents.last_name = self.name
        self.record.save()
        self._update_questions()

    def _update_questions(self) -> None:
        """Bring the quiz into line with the record."""
        for key in self.keys:
            question, (entry, feedback, _) = self.quiz[key], self.standing(key)
            question.status = "not_attempted" if feedback is None else feedback.status
            question.tries, question.solution_seen = entry.tries, entry.solution_seen
            question.hints_seen = min(entry.hints, len(question.hints))
        self.on_change()


def _storable(answer: Answer) -> Answer:
    return encodable(answer[:_MAX_ANSWER]) if isinstance(answer, str) else answer
