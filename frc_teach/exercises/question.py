"""What every kind of question shares: a prompt, hints, working, and a record of the student's tries."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from string import ascii_lowercase
from typing import Any, ClassVar, NamedTuple

from .._support.checks import count, wrong_kind
from .._support.console import printable
from .draw import fingerprint
from .feedback import GREY, Feedback, Note, Solution, Status
from .figures import Figure, figure_row, figures_of
from .forms import MoodleAnswer, MoodleForm, PaperForm
from .formula import Formula
from .inputs import BoxInput, ChoiceInput, Input
from .markup import card, to_html
from .reading import single
from .saving.tries import Answer

_NUMBER = re.compile(r"(?<![\w.])[-−]?\d+(?:[.,]\d+)*")


def numbers_in(text: str) -> list[str]:
    """The numbers that `text` prints, as it prints them."""
    return _NUMBER.findall(text)


class Slip(NamedTuple):
    """A wrong answer that a known mistake leads to.

    value    that answer, in the question's unit
    message  what to tell the student who gives it

    >>> from frc_teach.exercises import Number, Slip
    >>> slip = Slip(0.99, "That is the residual stress.")
    >>> question = Number("Find σ_cr.", answer=3, unit="MPa", slips=[slip], hints=["Hooke."], working="E·ε_cr")
    >>> question.check(0.99).message
    'That is the residual stress.'
    """

    value: Any
    message: str


@dataclass(repr=False, eq=False)
class Question(ABC):
    """One question, with one student's numbers.

    task     what is asked; `prompt` adds how to answer
    hints    from a nudge to nearly the method
    working  the solution, with this student's numbers
    slips    known wrong answers
    given    objects for the student to use: {"section": s} becomes `question.section`
    plot     draws a figure to show under the prompt, such as `curve.plot`
    shows    the sections and beams to draw under the prompt; by default those in `given`, and a design's start
    marks    its worth on a paper and in Moodle
    formulas each `Formula` that a reader without the lesson needs
    """

    # If not, it is found by trial with the model, and nothing but the model can mark it.
    has_one_answer: ClassVar[bool] = True

    task: str
    _: KW_ONLY
    hints: Sequence[str]
    working: str
    slips: Sequence[Slip] = ()
    given: Mapping[str, object] = field(default_factory=dict)
    plot: Callable[[], object] | None = None
    shows: object = None
    marks: int = 2
    formulas: Sequence[Formula] = ()
    unit: str = field(default="", init=False)
    key: str = field(default="", init=False)
    heading: str = field(default="Question", init=False)
    status: Status = field(default="not_attempted", init=False)
    tries: int = field(default=0, init=False)
    hints_seen: int = field(default=0, init=False)
    solution_seen: bool = field(default=False, init=False)
    # How a worksheet hears of `check`, which passes its answer, and of `hint` and `solution`, which pass None.
    watcher: Callable[[object], None] | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        self.marks = count("marks", self.marks, 1, 100)
        if not isinstance(self.formulas, list | tuple) or not all(
            isinstance(f, Formula) for f in self.formulas
        ):
            raise wrong_kind("formulas", self.formulas, "a list of Formula")

    @abstractmethod
    def _instruction(self) -> str:
        """How to answer in Python."""

    @abstractmethod
    def judge(self, answer: object) -> Feedback:
        """The verdict on an attempt. It records nothing, and speaks of neither methods nor buttons."""

    @abstractmethod
    def _answer_and_ending(self) -> tuple[object, str]:
        """An answer that passes, and the words that end the solution."""

    @abstractmethod
    def _answer_key(self) -> str:
        """The right answer, as text for the fingerprint."""

    @abstractmethod
    def paper_form(self) -> PaperForm:
        """How it is answered on an exam paper, and marked."""

    def moodle_form(self) -> MoodleForm:
        """How Moodle takes the answer, and grades it."""
        answers = []
        for answer, statement in self.statements.items():
            feedback = self.judge(answer)
            why = "" if feedback.correct or feedback.unexplained else feedback.message
            answers.append(MoodleAnswer(statement, feedback.correct, why))
        return MoodleForm("multichoice", answers)

    def _picked_on_paper(self, answer: str) -> PaperForm:
        slips = [
            (self._lettered[slip.value], slip.message) for slip in self.slips if slip.value in self.choices
        ]
        return PaperForm("Your reason", False, [("One letter", "")], self._lettered[answer], slips=slips)

    @property
    def prompt(self) -> str:
        return f"{self.task.strip()}\n\n{self._instruction()}"

    @property
    def printed_prompt(self) -> str:
        """All that is asked, in markup, for a reader who has neither controls nor Python."""
        return f"{self.task.strip()}\n\n{self._printed_instruction()}".strip()

    def _printed_instruction(self) -> str:
        return "\n".join(f"    {words}" for words in self._lettered.values())

    @property
    def _lettered(self) -> dict[str, str]:
        lettered = zip(ascii_lowercase, self.statements.items(), strict=False)
        return {answer: f"({letter}) {words}" for letter, (answer, words) in lettered}

    def make_input(self) -> Input:
        """How a worksheet's card takes the answer."""
        return ChoiceInput(self.choices) if self.choices else BoxInput(self.unit)

    @property
    def statements(self) -> Mapping[str, str]:
        """Where the answer is picked and not typed: each answer, and its words."""
        return {}

    @property
    def choices(self) -> Mapping[str, str]:
        """Those answers, as a worksheet's card offers them."""
        return self.statements

    @property
    def fingerprint(self) -> str:
        """Changes with the question's numbers, but not with its wording."""
        return f"{fingerprint(*numbers_in(self.task), self._answer_key()):064x}"[:16]

    def as_saved(self, answer: object) -> Answer:
        """`answer`, as a worksheet keeps it."""
        return str(single(answer))

    def judge_saved(self, answer: Answer) -> Feedback | None:
        """The verdict on an answer as a worksheet keeps it. None if it cannot be judged from that."""
        return self.judge(answer)

    def missed_criteria(self, answer: Answer) -> dict[int, str]:
        """The criteria that a saved answer does not meet, by their position. Only a design has any."""
        return {}

    def check(self, answer: object = ..., *more: object) -> Feedback:
        """Judge `answer`. `...` or None means not attempted."""
        if more:
            return Feedback(
                "unreadable",
                "Python takes a comma to separate two values, and this question wants one. "
                'Write a number as `12.5`, or put it in quotes: `"12,5"`.',
            )
        if answer is ... or answer is None or (isinstance(answer, str) and answer.strip() in ("", "...", "…")):
            stuck = f' Stuck? Run `quiz["{self.key}"].hint()`.' if self.key else ""
            return Feedback("not_attempted", f"Put your answer in place of the three dots.{stuck}")
        feedback = self.judge(answer)
        if feedback.status != "unreadable":
            self.status = feedback.status
            self.tries += 1
            self._tell(answer)
        return feedback.offering("Stuck? Ask for a `.hint()`.")

    def hint(self) -> Note:
        """One more hint each time, under those already given."""
        self.hints_seen = min(self.hints_seen + 1, len(self.hints))
        self._tell(None)
        lines = [f"- {hint}" for hint in self.hints[: self.hints_seen]]
        more = self.hints_seen < len(self.hints)
        last = (
            "Run this again for the next hint." if more else "No more hints: `.solution()` shows the working."
        )
        return Note(f"Hint {self.hints_seen} of {len(self.hints)}", "\n".join([*lines, "", last]))

    def solution(self) -> Solution:
        """The working with this student's numbers. Its `.value` passes `check`."""
        self.solution_seen = True
        self._tell(None)
        return self.worked()

    def worked(self) -> Solution:
        """The solution, with no record that it was seen."""
        value, ending = self._answer_and_ending()
        return Solution("Solution", f"{self.working.rstrip()}\n\n{ending}", value)

    def _tell(self, answer: object) -> None:
        if self.watcher:
            self.watcher(answer)

    def __getattr__(self, name: str) -> Any:
        given = vars(self).get("given", {})
        if name not in given:
            offered = ", ".join(["check", "hint", "solution", "prompt", "unit", *given])
            raise AttributeError(f"This question has no {name!r}. It has: {offered}.")
        return given[name]

    def __repr__(self) -> str:
        return printable(f"{self.heading}\n{self.prompt}")

    def _repr_html_(self) -> str:
        return card(self.heading, to_html(self.prompt) + self.picture, GREY)

    @property
    def figures(self) -> list[Figure]:
        return figures_of(self.plot, self.shows, self.given.values(), getattr(self, "start", None))

    @cached_property
    def picture(self) -> str:
        """The figures as HTML, or nothing. Each `<svg>` in it can stand alone."""
        return figure_row(self.figures, has_plot=bool(self.plot))
