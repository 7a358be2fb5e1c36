"""A series of prisms: means, scatter, characteristic values and the class of the fib Model Code 2010."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._support.checks import Array, wrong_kind
from .._support.report import Result, Table, figures
from ..codes.classes import FIRST_RATIO, SECOND_RATIO, frc_class, may_replace_bars, ratio
from ..mechanics.materials.residuals import RESIDUAL_STRENGTH
from .record import STRENGTHS, BendingTest, check_kind

MAX_TESTS = 10_000
# Student's t at 95 %, for 1 to 20 degrees of freedom. Only a longer series needs SciPy.
_STUDENT_T = (
    6.313751514675037, 2.9199855803537242, 2.3533634348018233, 2.1318467863266495, 2.0150483733330233,
    1.9431802805153042, 1.8945786050900062, 1.8595480375308973, 1.833112932656237, 1.8124611228116756,
    1.7958848187040433, 1.782287555649319, 1.7709333959868725, 1.761310135774891, 1.753050355692572,
    1.7458836762762495, 1.7396067260750725, 1.7340636066175388, 1.7291328115213682, 1.7247182429207866,
)  # fmt: skip


class Strengths(NamedTuple):
    """One value for each of the five strengths, MPa."""

    f_L: float
    f_R1: float
    f_R2: float
    f_R3: float
    f_R4: float


@dataclass(frozen=True, repr=False)
class Series(Result):
    """What `n` prisms of one mix say together.

    mean, deviation, characteristic  each has .f_L and .f_R1 to .f_R4, MPa
    frc_class                        such as "2.5c"; None if the mix has no class
    may_replace_bars                 whether f_R1k/f_Lk > 0.4 and f_R3k/f_R1k > 0.5
    """

    n: int
    mean: Strengths
    deviation: Strengths
    characteristic: Strengths
    frc_class: str | None
    may_replace_bars: bool
    notes: tuple[str, ...]

    def _table(self) -> Table:
        scatter = [100 * ratio(s, mean) for s, mean in zip(self.deviation, self.mean, strict=True)]
        named = {
            "Mean (MPa)": self.mean,
            "Standard deviation (MPa)": self.deviation,
            "Scatter (% of the mean)": scatter,
            "Characteristic (MPa)": self.characteristic,
        }
        rows = [(name, *(figures(value, 3) for value in values)) for name, values in named.items()]
        low = self.characteristic
        first, second = figures(ratio(low.f_R1, low.f_L), 3), figures(ratio(low.f_R3, low.f_R1), 3)
        verdict = (
            f"f_R1k/f_Lk = {first} (must exceed {FIRST_RATIO}) and "
            f"f_R3k/f_R1k = {second} (must exceed {SECOND_RATIO}): "
            f"the fibres may {'' if self.may_replace_bars else 'not '}replace bars."
        )
        title = f"{self.n} prisms: " + (f"class {self.frc_class}" if self.frc_class else "no class")
        return Table(title, ("", *STRENGTHS), rows, (verdict, *self.notes))


def fractile_factor(n: int) -> float:
    """t₀.₉₅,ₙ₋₁·√(1 + 1/n): one more prism has a 5 % chance of falling this many deviations below the mean."""
    return _student_t(n - 1) * math.sqrt(1 + 1 / n)


def _student_t(freedom: int) -> float:
    if 1 <= freedom <= len(_STUDENT_T):
        return _STUDENT_T[freedom - 1]
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.95))


def classify(tests: Iterable[BendingTest | Sequence[float] | Array]) -> Series:
    """The mean and characteristic strengths of a series of prisms, and its Model Code class.

    tests  a list; each is from ft.read_bending_test, or five numbers: f_L, f_R1 to f_R4 in MPa

    >>> import frc_teach as ft
    >>> series = ft.classify([ft.read_bending_test(ft.examples.prism_file(n)) for n in range(1, 7)])
    >>> series.n, series.frc_class
    (6, '2.5c')
    """
    values = _strengths_of(tests)
    notes, columns = [], []
    for name, column in zip(STRENGTHS, values.T, strict=True):
        known = column[~np.isnan(column)]
        if len(known) < len(column):
            notes.append(f"Only {len(known)} of the {len(column)} records give {name}.")
        mean = float(known.mean()) if len(known) else math.nan
        deviation = float(known.std(ddof=1)) if len(known) > 1 else math.nan
        characteristic = mean - fractile_factor(len(known)) * deviation if len(known) > 1 else math.nan
        if characteristic < 0:
            notes.append(f"The scatter is so wide that the characteristic {name} would be negative; it is 0.")
        columns.append((mean, deviation, 0.0 if characteristic < 0 else characteristic))
    means, deviations, low = (Strengths(*row) for row in zip(*columns, strict=True))
    if len(values) < 6:
        factor = figures(fractile_factor(len(values)), 3)
        notes.append(f"With so few prisms, the characteristic value lies {factor} deviations below the mean.")
    found = frc_class(low.f_R1, low.f_R3)
    if not found:
        notes.append("A class needs an f_R1k of at least 1 MPa, and an f_R3k of at least half that f_R1k.")
    allowed = may_replace_bars(low.f_L, low.f_R1, low.f_R3)
    return Series(len(values), means, deviations, low, found, allowed, tuple(notes))


def _strengths_of(tests: object) -> Array:
    if not isinstance(tests, Iterable) or isinstance(tests, str | bytes | Mapping):
        raise wrong_kind("tests", tests, "a list of two tests or more, in square brackets")
    series = list(islice(tests, MAX_TESTS + 1))
    if not 2 <= len(series) <= MAX_TESTS:
        got = len(series) if len(series) < 2 else f"more than {MAX_TESTS:,}"
        raise ValueError(f"tests holds {got}: it must hold from 2 to {MAX_TESTS:,}, since scatter needs two.")
    return np.array([_five_strengths(f"tests[{i}]", test) for i, test in enumerate(series)], dtype=float)


def _five_strengths(name: str, test: object) -> list[float]:
    if isinstance(test, BendingTest):
        check_kind(name, test)
        return [test.f_L, *test.f_R]
    if not isinstance(test, list | tuple | np.ndarray) or len(test) != len(STRENGTHS):
        raise wrong_kind(name, test, "a result of ft.read_bending_test, or five numbers: f_L, f_R1 to f_R4")
    return [
        math.nan if value is None or value != value else RESIDUAL_STRENGTH.check(f"{name}: {symbol}", value)
        for symbol, value in zip(STRENGTHS, test, strict=True)
    ]
