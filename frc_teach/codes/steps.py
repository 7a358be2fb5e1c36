"""A check and its steps, as they are written on a calculation sheet: formula, numbers, result."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from .._support.report import KN, KNM, brief, figures

# One letter and perhaps an index. Longer words, such as min and ln, are functions.
_SYMBOL = re.compile(r"(?<![A-Za-z])[A-Za-zα-ωØ](?:_[A-Za-z0-9]+)?(?![A-Za-z])")
# Formulas work in N and mm. A result in one of these units goes into later ones with its power of ten.
_SCALED = {"kN": (KN, "10³"), "kN·m": (KNM, "10⁶"), "1/m": (1e-3, "10⁻³"), "‰": (1e-3, "10⁻³")}


@dataclass(frozen=True)
class Quantity:
    """A `value` in N and mm, and the unit in which it is shown. One that is `exact` was given, not found."""

    value: float
    unit: str = ""
    exact: bool = False

    @property
    def _figures(self) -> str:
        shown = self.value / _SCALED.get(self.unit, (1, ""))[0]
        return brief(shown, 6) if self.exact else figures(shown)

    def __str__(self) -> str:
        return f"{self._figures} {self.unit}".rstrip()

    @property
    def in_formula(self) -> str:
        if self.unit in _SCALED:
            return f"({self._figures} × {_SCALED[self.unit][1]})"
        return f"({self._figures})" if self.value < 0 else self._figures


@dataclass(frozen=True)
class Step:
    """One line of a sheet. With no `formula`, its `title` says where the result comes from."""

    title: str
    symbol: str
    formula: str
    result: Quantity
    known: Mapping[str, Quantity] = field(repr=False)

    @property
    def numbers(self) -> str:
        """The formula, with a number for each symbol."""
        return _SYMBOL.sub(lambda found: self.known[found[0]].in_formula, self.formula).replace("·", " × ")


class Calculation:
    """Collects steps, and remembers each symbol's value for the steps that follow.

    It computes nothing: every value comes from the function of its equation.
    """

    def __init__(self) -> None:
        self._known: dict[str, Quantity] = {}
        self._steps: list[Step] = []

    def __getitem__(self, symbol: str) -> float:
        return self._known[symbol].value

    def given(self, **values: float) -> None:
        self._known = self._known | {symbol: Quantity(value, exact=True) for symbol, value in values.items()}

    def step(self, words: str, equation: str, value: float, unit: str = "") -> float:
        """Write down `equation`, such as "V_Ed = p_d·L/2", whose result is `value`. Returns that."""
        symbol, _, formula = equation.partition(" = ")
        result = Quantity(value, unit)
        self._steps.append(Step(words, symbol, formula, result, self._known))
        self._known = self._known | {symbol: result}
        return value

    def take(self) -> tuple[Step, ...]:
        """The steps since the last call."""
        steps, self._steps = tuple(self._steps), []
        return steps

    def check(self, name: str, demand: str, resistance: str, unit: str, *notes: str, basis: str = "") -> Check:
        """Close the check that the symbol `demand` does not exceed the symbol `resistance`."""
        holds, symbols = bool(self[demand] <= self[resistance]), (demand, resistance)
        return Check(name, self[demand], self[resistance], holds, symbols, unit, self.take(), notes, basis)


@dataclass(frozen=True)
class Check:
    """One check: a `demand` against a `resistance` or a limit, both in N and mm.

    name     such as "shear"
    holds    False too where the beam is past what the check can calculate; the demand is then infinite
    symbols  of the demand and of the resistance
    unit     in which both are shown
    notes    on this beam's result
    basis    what the rule assumes, for the sheet
    """

    name: str
    demand: float
    resistance: float
    holds: bool
    symbols: tuple[str, str] = field(repr=False)
    unit: str = field(repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = ()
    basis: str = field(default="", repr=False)

    @property
    def used(self) -> float:
        """Demand over resistance."""
        return self.demand / self.resistance if self.resistance > 0 else math.inf


def label(name: str) -> str:
    """A check's name in the codes' own terms, as screens and sheets show it."""
    return name.replace("least", "minimum")


def title(name: str) -> str:
    """Its label, to begin a line."""
    words = label(name)
    return words[0].upper() + words[1:]
