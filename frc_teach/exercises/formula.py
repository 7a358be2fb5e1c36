"""What a question needs beyond its own text, for a reader who has no lesson to look at."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Formula:
    """One entry of an exam's formula sheet: a formula, a factor, or the meaning of some symbols.

    name   its heading
    text   in the markup of questions
    needs  the formulas that it builds on, which are then printed too

    >>> from frc_teach.exercises import Formula, Number
    >>> hooke = Formula("Hooke's law", "σ = E·ε")
    >>> notes = dict(hints=["It is still elastic."], working="E·ε_cr = 3 MPa")
    >>> Number("Find σ_cr.", answer=3, unit="MPa", marks=2, formulas=[hooke], **notes).formulas[0].text
    'σ = E·ε'
    """

    name: str
    text: str
    needs: Sequence[Formula] = ()


def with_needs(formulas: Iterable[Formula]) -> list[Formula]:
    """Each formula once, after those that it needs."""
    found: list[Formula] = []
    for formula in formulas:
        found += [each for each in (*with_needs(formula.needs), formula) if each not in found]
    return found
