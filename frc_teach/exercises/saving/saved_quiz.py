"""The quiz of the present name, with every try, draft and hint saved."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import NamedTuple

from ..draw import student_key
from ..feedback import Feedback
from ..question import Question
from ..quiz import Builder, Quiz, quiz
from .record import MAX_NAME, Entry, encodable, parse
from .saved_record import SavedRecord
from .tries import Answer, Verdict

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
        record.refresh()
        if student is None:
            self._set_name_or_none(record.last_name())
            self._update_questions()
        else:
            self._set_name(student)
            self._save()

    @property
    def name(self) -> str:
        return self.quiz.student or ""

    def rename(self, name: str) -> bool:
        """Change to `name`. False if the questions cannot be set for it, and then there is no name."""
        if name == self.name:
            return True
        is_set = self._set_name_or_none(name)
        self._save()
        return is_set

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

    def check(self, key: str, answer: Answer, pressed: datetime | None = None) -> Feedback:
        """Judge `answer`. One that cannot be read is kept, and is not a try."""
        question, answer = self.quiz[key], _storable(answer)
        is_blank = isinstance(answer, str) and not answer.strip()
        feedback = None if is_blank else self._judge(question, answer)
        if feedback is None:
            feedback = _BLANK
        if feedback.status == "right" or feedback.status == "wrong":
            self._tried(question, answer, feedback.status, pressed)
        else:
            self.draft(key, answer)
        return feedback

    def draft(self, key: str, answer: Answer) -> None:
        """Keep what is typed or turned, but not yet checked."""
        answer = _storable(answer)
        if answer != (self.standing(key).shown or ""):
            self.record.refresh()
            entry = self._entry(key)
            self._put(key, replace(entry, draft=None if answer == entry.answer else answer))

    def load(self, data: bytes) -> None:
        """Merge in a file, and change to its student. Raises `Unusable`, having changed nothing."""
        loaded = parse(data, self.record.contents.lesson)
        self._set_name(loaded.last_name)
        self.record.contents.merge(loaded)
        self._save()

    def _set_name_or_none(self, name: str) -> bool:
        try:
            self._set_name(name)
        except Exception as error:  # to stay with the name before would file the answers under it
            self._set_name("")
            self.record.news = f"These questions cannot be set for {encodable(name[:MAX_NAME])}. {error}"
            return False
        return True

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
            after[key].watcher = partial(self._on_call, after[key])
        for key in self.keys if before else ():
            self.quiz[key].watcher = None
        self.quiz, self._judged = after, {}

    def _judge(self, question: Question, answer: Answer) -> Feedback | None:
        if question.key not in self._judged or self._judged[question.key][0] != answer:
            self._judged[question.key] = answer, question.judge_saved(answer)
        return self._judged[question.key][1]

    def _on_call(self, question: Question, answer: object) -> None:
        """A question's own `check`, `hint` or `solution` was called."""
        if answer is None:
            self.record.refresh()
            entry = self._entry(question.key)
            hints, seen = max(entry.hints, question.hints_seen), entry.solution_seen or question.solution_seen
            self._put(question.key, replace(entry, hints=hints, solution_seen=seen))
        else:
            verdict: Verdict = "right" if question.status == "right" else "wrong"
            self._tried(question, _storable(question.as_saved(answer)), verdict)

    def _tried(
        self, question: Question, answer: Answer, verdict: Verdict, pressed: datetime | None = None
    ) -> None:
        key, numbers = question.key, question.fingerprint
        known = self._entry(key)
        self.record.refresh()
        entry = self._entry(key)
        solved_elsewhere = entry.verdict == "right" != known.verdict and entry.fingerprint == numbers
        # The same answer again is no try, whichever tab had it last.
        if all((each.answer, each.fingerprint) != (answer, numbers) for each in (known, entry)):
            entry = entry.with_try(answer, verdict, numbers, pressed)
        if solved_elsewhere and verdict == "wrong":
            self._put(key, replace(entry, draft=answer))
        else:
            self._put(key, replace(entry, answer=answer, verdict=verdict, fingerprint=numbers, draft=None))

    def _entry(self, key: str) -> Entry:
        return self.record.contents.entries(self.name).get(key, Entry())

    def _put(self, key: str, entry: Entry) -> None:
        self.record.contents.put(self.name, key, replace(entry, time=entry.next_time()))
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
