"""Choosing the variants of some questions, so that one variant's answers seldom pass for another's."""

from collections.abc import Sequence
from functools import lru_cache

from ..exercises.draw import fingerprint
from ..exercises.question import Question
from .question_sets import Selection, explained
from .writing import with_progress

MAX_VARIANTS = 200

DRAWS_EACH, SPARE_DRAWS = 3, 24  # how many are drawn for each variant that is wanted, and besides


Variant = Sequence[Question]  # some questions, with one set of numbers


def share_an_answer(one: Question, other: Question) -> bool:
    """Whether the answer of either passes for the other."""
    return one.has_one_answer and bool(one.judge(_answer(other)) or other.judge(_answer(one)))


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


def chosen(candidates: Sequence[Variant], wanted: int) -> list[Variant]:
    """As many as are `wanted`, or all that differ. Each shares the fewest answers with those before it."""
    left = list(
        {tuple((q.task, q.fingerprint, *q.choices) for q in each): each for each in candidates}.values()
    )
    shared = [0] * len(left)
    variants: list[Variant] = []
    while left and len(variants) < wanted:
        best = shared.index(min(shared))
        variants.append(last := left.pop(best))
        shared.pop(best)
        shared = [
            count + sum(map(share_an_answer, each, last)) for count, each in zip(shared, left, strict=True)
        ]
    return variants


@lru_cache(maxsize=8192)  # it is asked for once for each pair of variants
def _answer(question: Question) -> object:
    return question.worked().value
