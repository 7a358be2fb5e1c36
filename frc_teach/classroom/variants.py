"""Choosing the variants of some questions, so that one variant's answers seldom pass for another's."""

from collections.abc import Sequence
from typing import NamedTuple

from ..exercises.design import Design
from ..exercises.draw import fingerprint
from ..exercises.question import Question
from .question_sets import Selection, explained
from .writing import with_progress

MAX_VARIANTS = 200

DRAWS_EACH, SPARE_DRAWS = 3, 24  # how many are drawn for each variant that is wanted, and besides


class Variant(NamedTuple):
    """Some questions with one set of numbers, and the answer to each. A design has no one answer."""

    questions: Sequence[Question]
    answers: Sequence[object]

    def shared_with(self, other: "Variant") -> int:
        """For how many questions the answer of either passes for the other."""
        pairs = zip(self.questions, self.answers, other.questions, other.answers, strict=True)
        return sum(
            own is not None and (question.judge(theirs).correct or rival.judge(own).correct)
            for question, own, rival, theirs in pairs
        )


def drawn(selection: Selection, wanted: int, seed: str, purpose: str) -> list[list[Question]]:
    """The selected questions for several times as many made-up names as the variants that are `wanted`."""
    if not 1 <= wanted <= MAX_VARIANTS:
        raise ValueError(f"variants = {wanted} must be from 1 to {MAX_VARIANTS}.")
    if not seed.strip():
        raise ValueError("seed is empty: it must be some words that your students will not guess.")
    name, sets = selection.questions.name, []
    for number in with_progress(range(DRAWS_EACH * wanted + SPARE_DRAWS), f"Setting {name}"):
        # Hashed, since a name is taken without its capitals, and seeds that differ must give other numbers.
        student = f"{fingerprint(purpose, seed, str(number)):x}"[:20]
        quiz = selection.questions.quiz_for(student)
        try:
            sets.append([quiz[key] for key in selection.keys])
        except Exception as error:
            raise ValueError(f"{name} cannot be set for the name {student!r}: {explained(error)}") from error
    return sets


def chosen(candidates: Sequence[Sequence[Question]], wanted: int) -> list[Variant]:
    """As many as are `wanted`, or all that differ. Each shares the fewest answers with those before it."""
    distinct = {tuple(map(_identity, questions)): questions for questions in candidates}
    left = [Variant(questions, list(map(_answer, questions))) for questions in distinct.values()]
    shared = [0] * len(left)
    variants: list[Variant] = []
    while left and len(variants) < wanted:
        best = shared.index(min(shared))
        variants.append(left.pop(best))
        shared.pop(best)
        shared = [count + each.shared_with(variants[-1]) for count, each in zip(shared, left, strict=True)]
    return variants


def _identity(question: Question) -> tuple[str, ...]:
    return question.task, question.fingerprint, *question.choices


def _answer(question: Question) -> object:
    return None if isinstance(question, Design) else question.worked().value
