"""Reading a typed answer as it was meant: a number, perhaps with a label, a divisor, a unit or a direction."""

import math
import re
from decimal import Decimal
from numbers import Real

import numpy as np

from .._support.numerals import DIGITS, NUMERAL, matched_values, plain_text, values_of

MAX_CHARACTERS = 200

# Units that measure the same thing, as multiples of the first.
_FAMILIES = (
    {"N": 1, "kN": 1e3, "MN": 1e6},
    {"N·mm": 1, "N·m": 1e3, "kN·mm": 1e3, "kN·cm": 1e4, "kN·m": 1e6, "m·kN": 1e6, "MN·m": 1e9},
    {"mm": 1, "µm": 1e-3, "micron": 1e-3, "microns": 1e-3, "cm": 10, "m": 1e3},
    {"mm²": 1, "sq mm": 1, "cm²": 100, "m²": 1e6},
    {"MPa": 1, "N/mm²": 1, "N·mm⁻²": 1, "MN/m²": 1, "kN/cm²": 10, "Pa": 1e-6, "kPa": 1e-3, "GPa": 1e3}
    | {"N/m²": 1e-6, "kN/m²": 1e-3, "kN/mm²": 1e3},
    {"1/mm": 1, "/mm": 1, "mm⁻¹": 1, "rad/mm": 1, "1/m": 1e-3, "/m": 1e-3, "m⁻¹": 1e-3, "rad/m": 1e-3}
    | {"1/km": 1e-6, "/km": 1e-6, "km⁻¹": 1e-6, "mrad/m": 1e-6},
    {"N/mm": 1, "kN/m": 1, "N/m": 1e-3, "kN/mm": 1e3},
    {"kg/m³": 1, "kg": 1, "kg per m³": 1, "kg per cubic metre": 1},
    {"fibres": 1, "fibers": 1},
    {"": 1, "times": 1, "×": 1, "x": 1, "mm/mm": 1, "%": 1e-2, "percent": 1e-2, "µε": 1e-6}
    | {"‰": 1e-3, "permille": 1e-3, "permil": 1e-3, "o/oo": 1e-3, "mm/m": 1e-3, "millistrain": 1e-3}
    | {"µm/m": 1e-6, "microstrain": 1e-6},
)
_SPELT_OUT = {
    "met(?:re|er)s?": "m",
    "newtons?": "n",
    "pascals?": "pa",
    "kilo": "k",
    "mega": "m",
    "giga": "g",
    "milli(?=m)": "m",
    "centi(?=m)": "c",
    "micro(?=m)|^u(?=[mε])|мк": "μ",
    r"per (?=[mk]m?\b)": "/",
    r"(?<=[a-zа-я]) ?[×x] ?(?=[a-zа-я])": "·",
}
# Units as Cyrillic and Chinese write them.
_SCRIPTS = str.maketrans(dict(zip("гкмнпас千兆毫厘牛米", "gkmnpackmmcnm", strict=True)) | {"帕": "pa"})
# A colon ends a label, as in "M_1: 12", unless it stands between two numbers, as in "3.76:1" or "ratio 1 : 4".
_RATIO = re.compile(r"(?:(?:^|[=≈≃~:] ?)[-+]?[\d.,]+ ?: ?|(?<!\S)[-+]?[\d.,]+(?::| : ))(?=[.,]?\d)")
_NUMBER = re.compile(
    r"(?:.*[=≈≃~:]|about|approx\.?|approximately|roughly|ratio(?: of)?|ca?\.)?\s*"
    rf"{NUMERAL}(?:\s*(?:[/÷]|to)\s*(?P<divisor>{DIGITS}))?(?P<unit>.*)",
    re.IGNORECASE,
)
_SENSE = re.compile(
    r"[\s,]*\(?(?:in )?(?:(?P<positive>tension|tensile|sagging|down(?:wards?)?)"
    r"|compression|compressive|shortening|hogging|up(?:wards?)?)\)?\.?$",
    re.IGNORECASE,
)
_PER_METRE = re.compile(r"\s*(?:/|per )\s*(?:m|metre|meter)(?: (?:of )?width| run)?$", re.IGNORECASE)


def single(answer: object) -> object:
    """The one item of an array, list or tuple that holds just one; anything else as it is."""
    if isinstance(answer, np.ndarray | np.generic) and answer.size == 1:
        return answer.item()
    return answer[0] if isinstance(answer, list | tuple) and len(answer) == 1 else answer


def readings(answer: object, unit: str, *, per_metre: bool = False, size_only: bool = False) -> list[float]:
    """The finite values, in `unit`, that `answer` can mean. "1,250" has two, and nonsense has none.

    With `per_metre` the unit may end in "/m". A word such as "upwards" sets the sign, unless `size_only`.
    """
    answer = single(answer)
    values: list[float] = []
    if isinstance(answer, str):
        if len(answer) > MAX_CHARACTERS:
            return []
        text = plain_text(answer)
        sense = _SENSE.search(text)
        text = text[: sense.start()] if sense else text
        values = _text_readings(_PER_METRE.sub("", text) if per_metre else text, unit)
        if sense:
            values = [_with_sense(value, bool(sense["positive"]), size_only) for value in values]
    elif isinstance(answer, Real | Decimal) and not isinstance(answer, bool):
        try:
            values = [float(answer)]
        except (OverflowError, ValueError):
            return []
    return [value for value in values if math.isfinite(value)]


def _with_sense(value: float, positive: bool, size_only: bool) -> float:
    if size_only:
        return abs(value)
    if positive:
        return value if value >= 0 else math.nan  # "−5 mm downwards" contradicts itself
    return -abs(value)


def _text_readings(text: str, unit: str) -> list[float]:
    if re.search(r"\d:[\d.,]+:\d", text):  # of three numbers, so not one ratio
        return []
    match = _NUMBER.fullmatch(_RATIO.sub(lambda ratio: "/".join(ratio[0].rsplit(":", 1)), text))
    if not match or not (scale := _scale(match["unit"], unit)):
        return []
    values = [value * scale for value in matched_values(match)]
    divisors = values_of(match["divisor"] or "1")
    return [value / divisor for value in values for divisor in divisors if 0 < divisor < math.inf]


def _spelling(unit: str) -> str:
    unit = plain_text(unit).casefold()
    for words, symbol in _SPELT_OUT.items():
        unit = re.sub(words, symbol, unit)
    return re.sub(r"[\s·*.^()\[\]]|-(?!\d)", "", unit.translate(_SCRIPTS))


def _scale(typed: str, unit: str) -> float | None:
    """What turns a number in the `typed` unit into `unit`; None if they do not measure the same thing."""
    typed, unit = _spelling(typed), _spelling(unit)
    if typed in ("", unit):
        return 1.0
    for family in _FAMILIES:
        sizes = {_spelling(name): size for name, size in family.items()}
        if typed in sizes and unit in sizes:
            return sizes[typed] / sizes[unit]
    return None
