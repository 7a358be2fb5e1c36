"""Input checks. Every refusal is a ValueError that names the parameter, its value and what is allowed."""

import math
import reprlib
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .refusal import ForPython, Given, Limit, Refusal

Array = NDArray[np.float64]
T = TypeVar("T")


@dataclass(frozen=True)
class Range:
    """Allowed values, ends included, and the slip that most likely lies behind a value beyond each end.

    From "Is it" on, as in "Is it in metres?", a slip is not shown beside a dial, which has its own unit.
    """

    low: float
    high: float
    unit: str = ""
    too_low: str = ""
    too_high: str = ""

    def check(self, name: str, value: object) -> float:
        """Return `value` as a plain Python number, or refuse it."""
        number = finite(name, value)
        if self.low <= number <= self.high:
            return number
        # A change of unit cannot explain a zero or a wrong sign.
        slip = self.too_high if number > self.high else self.too_low if number > 0 else ""
        reason, question, advice = f" {slip}".partition(" Is it ")
        raise Refusal(
            Given(name, number),
            " is out of range: it must be from ",
            Limit(self.low),
            " to ",
            Limit(self.high, self.unit),
            ".",
            reason,
            ForPython(question + advice),
        )


IN_METRES = "Is it in metres? Give it in mm."
IN_PERCENT = "Is it in percent? Give a plain ratio, so 1 % is 0.01."
IN_GPA = "Is it in GPa? Give it in MPa, so 1 GPa is 1000."
IN_PASCALS = "Is it in Pa or kPa? Give it in MPa."

SIZE = Range(5, 20_000, "mm", too_low=IN_METRES)
MODULUS = Range(1_000, 1_500_000, "MPa", too_low=IN_GPA, too_high=IN_PASCALS)
BAR_STRENGTH = Range(10, 20_000, "MPa", too_low=IN_GPA, too_high=IN_PASCALS)


def finite(name: str, value: object) -> float:
    """Return `value` as an int or a float, so that a NumPy scalar does not leak into a repr."""
    if (type(value) is float or type(value) is int) and abs(value) < 1e308:  # the usual case, made quick
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real):
        raise ValueError(f"{name} = {reprlib.repr(value)} is not a number: it must be one finite number.")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        cause = " A NaN often comes from an empty cell or from 0/0." if math.isnan(number) else ""
        raise ValueError(f"{name} = {number} is not allowed: it must be a finite number.{cause}")
    return int(value) if isinstance(value, Integral) else number


def finite_array(name: str, values: ArrayLike) -> Array:
    """Return `values`, a number or any nesting of numbers, as an array of floats."""
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} = {reprlib.repr(values)} must be a number or an array of numbers.") from None
    except OverflowError:
        raise ValueError(f"{name} holds a number that is too large: it must be finite.") from None
    if not np.isfinite(array).all():
        raise ValueError(f"{name} = {reprlib.repr(values)} holds NaN or infinity: it must be finite.")
    return array


def count(name: str, value: object, low: int, high: int) -> int:
    """Return `value` as a whole number from `low` to `high`."""
    number = Range(low, high).check(name, value)
    if number != int(number):
        raise Refusal(Given(name, number), f" must be a whole number from {low:,} to {high:,}.")
    return int(number)


def one_of(name: str, value: object, allowed: Collection[str]) -> str:
    """Return `value` if it is one of the `allowed` words."""
    if not isinstance(value, str) or value not in allowed:
        choices = ", ".join(repr(choice) for choice in allowed)
        raise ValueError(f"{name} = {reprlib.repr(value)} is not known: it must be one of {choices}.")
    return value


def instance(name: str, value: object, kind: type[T]) -> T:
    """Return `value` if it is a `kind`."""
    if not isinstance(value, kind):
        raise wrong_kind(name, value, f"an ft.{kind.__name__}")
    return value


def wrong_kind(name: str, value: object, wanted: str) -> ValueError:
    """The error for an argument of the wrong type."""
    return ValueError(f"{name} must be {wanted}, but got {type(value).__name__} {reprlib.repr(value)}.")


def check_fields(inputs: object, **ranges: Range) -> None:
    """Check fields of a frozen dataclass from its `__post_init__`, and store them as plain numbers."""
    owner = type(inputs).__name__
    for field, allowed in ranges.items():
        object.__setattr__(inputs, field, allowed.check(f"{owner}: {field}", getattr(inputs, field)))
