"""The numbers of a design that a student may turn."""

import re
from dataclasses import KW_ONLY, dataclass
from numbers import Real
from typing import Any

from .._support.checks import finite
from .._support.paths import value_at, with_values
from .._support.report import brief

_FIELD = re.compile(r"[^\W\d]\w*(?:\.[^\W\d]\w*|\[\d+\])*")
_MOST_STEPS = 10_000


@dataclass(frozen=True)
class DesignDial:
    """One number of a design, and the slider that sets it.

    field            where it is in the design, as Python writes it: "bars[0].area" or "section.concrete.mu"
    label            plain words, with no markup
    low, high, step  the slider's range and step, in `unit`
    unit             as it is shown
    scale            one `unit` in the model's terms: 0.01 for percent

    >>> import frc_teach as ft
    >>> from frc_teach.exercises import DesignDial
    >>> dial = DesignDial("bars[0].prestress", "Prestress", 0, 80, 5, "%", scale=0.01)
    >>> dial.turn(ft.examples.hybrid, 0.25).bars[0].prestress
    0.25
    """

    field: str
    label: str
    low: float
    high: float
    step: float
    unit: str = ""
    _: KW_ONLY
    scale: float = 1

    def __post_init__(self) -> None:
        if not isinstance(self.field, str) or not _FIELD.fullmatch(self.field):
            raise ValueError(f'DesignDial: field = {self.field!r} must be a path such as "bars[0].area".')
        low, high, step, scale = (
            finite(f"DesignDial: {name}", getattr(self, name)) for name in ("low", "high", "step", "scale")
        )
        if not (step > 0 and scale > 0 and 1 - 1e-9 <= (high - low) / step <= _MOST_STEPS):
            raise ValueError(
                f"DesignDial: low = {low:g}, high = {high:g} and step = {step:g} must make from 1 to "
                f"{_MOST_STEPS:,} steps upwards, and scale = {scale:g} must be above 0."
            )

    def read(self, design: Any) -> float:
        """This number of `design`, in the model's terms."""
        try:
            design = value_at(design, self.field)
        except (AttributeError, IndexError, TypeError):
            design = None
        if not isinstance(design, Real):
            raise ValueError(f"DesignDial: field = {self.field!r} must name a number of the starting design.")
        return float(design)

    def turn(self, design: Any, value: float) -> Any:
        """`design`, with this number set to `value` in the model's terms."""
        slack = 1e-9 * self.step
        # A start beyond the slider's range is the lecturer's doing, and has to be allowed.
        if value != self.read(design) and not self.low - slack <= value / self.scale <= self.high + slack:
            allowed = f"from {brief(self.low, 6)} to {brief(self.high, 6)} {self.unit}".rstrip()
            raise ValueError(f"{self.label} must be {allowed}.")
        return with_values(design, {self.field: value})

    def written(self, value: float) -> str:
        return f"{self.label} = {brief(value / self.scale, 6)} {self.unit}".rstrip()
