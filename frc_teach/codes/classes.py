"""The Model Code 2010's classes of FRC, and when fibres may replace bars. Strengths are characteristic, MPa."""

import math

STRENGTH_CLASSES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)  # the least f_R1k of each
LETTERS = {"a": 0.5, "b": 0.7, "c": 0.9, "d": 1.1, "e": 1.3}  # the least f_R3k/f_R1k of each
FIRST_RATIO, SECOND_RATIO = 0.4, 0.5  # what f_R1k/f_Lk and f_R3k/f_R1k must exceed to replace bars

_ROUNDING = 1e-9  # so that 3.3/3.0 counts as 1.1


def ratio(above: float, below: float) -> float:
    return above / below if below > 0 else math.nan


def frc_class(f_R1k: float, f_R3k: float) -> str | None:
    """The class: f_R1k rounded down, and a letter for f_R3k/f_R1k."""
    numbers = [least for least in STRENGTH_CLASSES if f_R1k + _ROUNDING >= least]
    letters = [letter for letter, least in LETTERS.items() if ratio(f_R3k, f_R1k) + _ROUNDING >= least]
    return f"{numbers[-1]:g}{letters[-1]}" if numbers and letters else None


def keeps_more_than(share: float, later: float, earlier: float) -> bool:
    """Whether a prism's `later` strength exceeds that share of its `earlier` one."""
    return ratio(later, earlier) > share + _ROUNDING


def may_replace_bars(f_Lk: float, f_R1k: float, f_R3k: float) -> bool:
    return keeps_more_than(FIRST_RATIO, f_R1k, f_Lk) and keeps_more_than(SECOND_RATIO, f_R3k, f_R1k)
