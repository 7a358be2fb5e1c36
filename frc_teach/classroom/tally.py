"""A class's outcomes, counted for each question. Nothing here knows a student's name."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..exercises.question import Question
from .judging import NUMBER, Cause, Outcome


class CommonSlip(NamedTuple):
    """A slip, and how many students made it. A number that differs between their messages is shown as "…".

    picked  the statement that they picked, if the question offers a list
    """

    lesson: str
    question: str
    message: str
    students: int
    picked: str = ""


@dataclass(frozen=True, eq=False)
class Tally:
    """How a class did on one question. Each count is of students.

    question     as a worksheet with no name sets it
    number       of the question, in its lesson
    verdicts     in the end
    at_first     "right", "wrong", or "unknown" where the first try was not saved
    at_end       "right" with no help, right after "hints" or the "solution", or "wrong"
    unexplained  gave a wrong answer that fits no known slip
    missed       each criterion of a design that a first try did not meet
    """

    lesson: str
    number: int
    question: Question
    verdicts: Counter[str]
    at_first: dict[str, int]
    at_end: dict[str, int]
    slips: list[CommonSlip]
    unexplained: int
    missed: list[CommonSlip]

    @property
    def judged(self) -> int:
        return self.verdicts["right"] + self.verdicts["wrong"]

    @property
    def task(self) -> str:
        """What is asked, without its list of data."""
        return " ".join(line for line in self.question.task.splitlines() if not line.startswith("- ")).strip()

    @property
    def remarks(self) -> str:
        in_python = self.verdicts["right_in_python"] + self.verdicts["wrong_in_python"]
        counts = {
            "right after hints": self.at_end["hints"],
            "right after the solution": self.at_end["solution"],
            "wrong": self.verdicts["wrong"],
            "did not answer": self.verdicts["not_attempted"],
            "could not be judged": self.verdicts["not_judged"],
            "checked a design in Python, which cannot be judged again": in_python,
            "of those saved it as right": self.verdicts["right_in_python"],
        }
        return ", ".join(f"{count:,}\xa0{words}" for words, count in counts.items() if count)

    @property
    def weight(self) -> int:
        """How many it would help to go over it: those who made its commonest slip, or those still wrong."""
        return max(self.slips[0].students if self.slips else 0, self.verdicts["wrong"])


def tally(lesson: str, number: int, question: Question, outcomes: Sequence[Outcome]) -> Tally:
    judged = [each for each in outcomes if each.verdict in ("right", "wrong")]
    first = Counter(each.right_at_first for each in judged)
    end = Counter(each.help if each.verdict == "right" else "wrong" for each in judged)
    return Tally(
        lesson,
        number,
        question,
        verdicts=Counter(each.verdict for each in outcomes),
        at_first={"right": first[True], "wrong": first[False], "unknown": first[None]},
        at_end={
            "right": end["none"],
            "hints": end["hints"],
            "solution": end["solution"],
            "wrong": end["wrong"],
        },
        slips=_commonest(lesson, question.key, (cause for each in judged for cause in each.slips)),
        unexplained=sum(each.unexplained for each in judged),
        missed=_commonest(lesson, question.key, (cause for each in judged for cause in each.missed)),
    )


def worth_going_over(tallies: Iterable[Tally]) -> list[Tally]:
    """The three questions of the greatest weight."""
    troubled = (each for each in tallies if each.weight)
    return sorted(troubled, key=lambda each: (-each.weight, -each.verdicts["wrong"]))[:3]


def _commonest(lesson: str, key: str, causes: Iterable[Cause]) -> list[CommonSlip]:
    kinds = defaultdict(list)
    for cause in causes:
        kinds[cause.kind].append(cause)
    slips = (
        CommonSlip(lesson, key, _shared({c.message for c in met}), len(met), _shared({c.picked for c in met}))
        for met in kinds.values()
    )
    return sorted(slips, key=lambda slip: (-slip.students, slip.message))


def _shared(texts: set[str]) -> str:
    """One of `texts`, without the numbers in which they differ."""
    places = zip(*(NUMBER.findall(text) for text in texts), strict=False)
    numbers = (place[0] if len(set(place)) == 1 else "…" for place in places)
    return NUMBER.sub(lambda _: next(numbers, "…"), min(texts))
