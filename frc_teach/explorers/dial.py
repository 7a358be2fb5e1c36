"""The scale of a slider for one number, and the text in its box. Explorers and design cards share it."""

import math
import reprlib
from dataclasses import dataclass
from typing import TypedDict

from .._support.numerals import plain_text, values_of
from .._support.report import brief
from .._support.symbols import symbols_html

_LOGARITHMIC_POSITIONS = 100
_SHOWN_FIGURES = 5
_MOST_CHARACTERS = 200
_LARGEST = 1e12


class DialValue(TypedDict):
    """What stands in a dial's box, and where its handle is."""

    text: str
    position: int


@dataclass(frozen=True)
class Scale:
    """A dial's range and words.

    label, unit      shown together, as "Span (m)"
    low, high, step  in `unit`. With no step the scale is logarithmic. The box takes any number
    help             a tooltip
    factor           one `unit` in the model's terms: 1000 for GPa, 0.01 for percent
    """

    label: str
    low: float
    high: float
    step: float | None
    unit: str = ""
    help: str = ""
    factor: float = 1

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def positions(self) -> int:
        """The slider counts whole positions, from 0 to this, so that a browser has nothing to round."""
        return round((self.high - self.low) / self.step) if self.step else _LOGARITHMIC_POSITIONS

    def description(self) -> dict[str, object]:
        """For frontend/js/shared/dial.js."""
        return {
            "label": symbols_html(self.title),
            "help": self.help or self.title,
            "low": self.low,
            "step": self.step,
            "positions": self.positions,
            "texts": None if self.step else [self.text_at(i) for i in range(self.positions + 1)],
        }

    def text_at(self, position: int) -> str:
        """What the box shows when the slider is moved to `position`."""
        if self.step:
            return f"{round(self.low + position * self.step, 12):.12g}"
        value = self.low * (self.high / self.low) ** (position / self.positions)
        figures = 3 if f"{value:e}".startswith("1") else 2
        return f"{float(f'{value:.{figures}g}'):g}"

    def shown(self, value: float) -> DialValue:
        """For `value` in the model's terms. One beyond the slider's range still stands in the box."""
        value /= self.factor
        within = min(max(value, self.low), self.high)
        if self.step:
            position = round((within - self.low) / self.step)
        else:
            position = round(self.positions * math.log(within / self.low) / math.log(self.high / self.low))
        return {"text": f"{float(f'{value:.{_SHOWN_FIGURES}g}'):.12g}", "position": position}

    def number(self, value: float, figures: int = 6) -> str:
        """`value`, which is in the model's terms, in this scale's unit."""
        value /= self.factor
        return brief(value, figures) if abs(value) > 1e-6 else f"{value:.{figures}g}".replace("-", "−")

    def written(self, value: float) -> str:
        """As "Span = 4.5 m"."""
        return f"{self.label} = {self.number(value)} {self.unit}".rstrip()

    def parsed(self, text: object) -> float:
        """The value, in the model's terms, of what was typed."""
        return float(f"{typed_number(self.label, text, self.low, self.high) * self.factor:.12g}")


def typed_number(name: str, text: object, low: float, high: float) -> float:
    """The number in a box.

    "1,500" may be 1.5 or 1500. It is whichever lies from `low` to `high`; if both or neither, it is refused.
    """
    values = values_of(plain_text(str(text))) if len(str(text)) <= _MOST_CHARACTERS else []
    if not values or math.isinf(values[0]):
        raise ValueError(f"{name}: {reprlib.repr(text)} is not a number. Type one such as 2.5 or 2,5.")
    if abs(values[0]) > _LARGEST:
        raise ValueError(f"{name}: {reprlib.repr(text)} is far too large. Its slider ends at {brief(high)}.")
    within = values if len(values) == 1 else [value for value in values if low <= value <= high]
    if len(within) != 1:
        raise ValueError(f"{name}: {text} may mean {min(values):g} or {max(values):g}. Type one of those.")
    return within[0]
