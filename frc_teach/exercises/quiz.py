"""The questions of one lesson, for one student."""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from numbers import Integral
from pkgutil import iter_modules

from .._support.checks import one_of, wrong_kind
from .._support.report import Result, Table
from . import lessons
from .draw import Draw
from .feedback import VERDICTS
from .question import Question

Builder = Callable[[Draw], Question]

_PREFIX = "lesson_"


def lesson_names() -> list[str]:
    """The lessons that have questions. None of them is loaded."""
    # A live site's Python starts with them all imported, and has none of their files.
    modules = {*(module.name for module in iter_modules(lessons.__path__)), *vars(lessons)}
    return sorted(name.removeprefix(_PREFIX) for name in modules if name.startswith(_PREFIX))


class Quiz(Result):
    """Iterate over it, or take one question by its key. A question is worked out when first asked for."""

    def __init__(self, builders: Sequence[Builder], draw: Draw) -> None:
        self.lesson, self.student = draw.lesson, draw.student
        self._draw = draw
        self._builders = {builder.__name__: builder for builder in builders}
        self.question_keys = list(self._builders)
        self._questions: dict[str, Question] = {}
        if len(self._builders) < len(builders):
            raise ValueError("lesson has two question functions of one name: each needs its own, as its key.")

    def __getitem__(self, key: str) -> Question:
        if one_of("question", key, self._builders) not in self._questions:
            question = self._builders[key](self._draw)
            if not isinstance(question, Question):
                raise wrong_kind(f"What {key}() returns", question, "a Number, Text, Choice or Design")
            question.key = key
            question.heading = f"Question {self.question_keys.index(key) + 1} of {len(self)}"
            self._questions[key] = question
        return self._questions[key]

    def __iter__(self) -> Iterator[Question]:
        return (self[key] for key in self._builders)

    def __len__(self) -> int:
        return len(self._builders)

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and key in self._builders

    def summary(self) -> Table:
        """The verdict on the latest try at each question, and the help taken."""
        rows = [
            (
                f"{number}. {question.key}",
                VERDICTS[question.status][0],
                str(question.tries),
                f"{question.hints_seen} of {len(question.hints)}",
                "seen" if question.solution_seen else "–",
            )
            for number, question in enumerate(self, start=1)
        ]
        right = sum(question.status == "right" for question in self)
        owner = f", for {self.student}" if self.student else ""
        title = f"{self.lesson}{owner}: {right} of {len(self)} right"
        return Table(title, ("Question", "Result", "Tries", "Hints", "Solution"), rows)

    def _table(self) -> Table:
        return self.summary()


def quiz(lesson: str | Sequence[Builder], student: str | int | None = None) -> Quiz:
    """A lesson's exercises, to be answered in Python. Nothing is saved; ft.Worksheet does that.

    lesson   such as "02_stages", or a list of your own question functions
    student  a name or a whole number, which draws numbers of its own: the same on every machine

    >>> import frc_teach as ft
    >>> question = ft.quiz("02_stages", student="Ada")["neutral_axis"]
    >>> question.check(question.solution().value).correct
    True
    """
    if student is not None and not isinstance(student, str | Integral):
        raise wrong_kind("student", student, "a name in quotes, a whole number or None")
    name = None if student is None else str(student).strip() or None
    if isinstance(lesson, list | tuple) and lesson and all(map(callable, lesson)):
        return Quiz(lesson, Draw("Exercises", name))
    lesson = one_of("lesson", lesson, lesson_names())
    return Quiz(import_module(f"{lessons.__name__}.{_PREFIX}{lesson}").QUESTIONS, Draw(lesson, name))
