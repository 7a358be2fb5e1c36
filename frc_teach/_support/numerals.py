"""A number as people type it: with a decimal comma, thousands separators or a power of ten, in any script."""

import re
import unicodedata

DIGITS = r"[.,]?\d(?:[\d.,]|[ '’_](?=\d{3}(?!\d)))*"
_TEN_TO = r"10\s*(?:\^|\*\*)\s*\(?"
# Such as "-1,5e3", "2 × 10^-4" or "10^-4". Match it with re.IGNORECASE.
NUMERAL = (
    rf"(?P<sign>[-+]?)\s*(?:{_TEN_TO}(?P<bare>[-+]?\d+)\)?|(?P<digits>{DIGITS})"
    rf"(?:e(?P<e>[-+]?\d+)|\s*[x×*·]\s*(?:{_TEN_TO}|10\s*(?=-))(?P<power>[-+]?\d+)\)?)?)"
)
_SUPERSCRIPTS = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_MARKS = str.maketrans("−–—‐‑‒٫٬،⋅∙•✕∗∶٪", "------.',···×*:%")


def plain_text(text: str) -> str:
    """`text` with ASCII digits and signs, and single spaces."""
    marked = _SUPERSCRIPTS.sub(r"^\g<0>", text)
    # A paste brings invisible marks of direction and spaces of no width.
    visible = (c for c in unicodedata.normalize("NFKC", marked) if unicodedata.category(c) != "Cf")
    in_ascii = "".join(str(unicodedata.decimal(c, c)) for c in visible)
    return " ".join(in_ascii.translate(_MARKS).split())


def values_of(text: str) -> list[float]:
    """What `plain_text` that is one number can mean. "1,250" has two meanings, and nonsense has none."""
    match = re.fullmatch(NUMERAL, text, re.IGNORECASE)
    return matched_values(match) if match else []


def matched_values(match: re.Match[str]) -> list[float]:
    """The same, for a match of a pattern that holds NUMERAL."""
    power = match["bare"] or match["e"] or match["power"] or "0"
    return [float(f"{match['sign']}{digits}e{power}") for digits in _with_point(match["digits"] or "1")]


def _with_point(digits: str) -> list[str]:
    """`digits` as Python writes them, for each way of telling the decimal mark from the separators."""
    digits = re.sub("[ '’_]", "", digits)
    if re.search(r"[.,]\d+[.,]$", digits):  # the stop or comma of a sentence
        digits = digits[:-1]
    if re.fullmatch(r"[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d*)?", digits):  # grouped as in India: 1,25,00,000
        return [digits.replace(",", "")]
    found = []
    for point, separator in (".,", ",."):
        whole = rf"\d*|[1-9]\d{{0,2}}(?:\{separator}\d{{3}})+"
        if re.fullmatch(rf"(?:{whole})(?:\{point}\d*)?", digits):
            found.append(digits.replace(separator, "").replace(point, "."))
    # A lone point is always the decimal point, as it is everywhere else in the course.
    return found if digits.count(",") == 1 and "." not in digits else found[:1]
