"""Symbols are written with an underscore, as σ_cr or f_R1, and shown with a true subscript."""

import re
from html import escape

from .tags import Html

# One letter and a short index. A longer name, such as beta_tu or a_b.csv, is no symbol.
_INDEX = re.compile(r"(?<!\w)([^\W\d_])_([A-Za-z0-9]{1,4})(?!\w|\.[a-z]{2})")
# The spaces round an equals sign, and between a number and its unit.
_INSIDE_A_VALUE = re.compile(r" (?==)|(?<==) |(?<=\d) (?=(?:m|kN|MPa|GPa)\b|mm|1/m|[%‰])")


def subscripted(text: str, opening: str, closing: str) -> str:
    """`text` with the index of each symbol between `opening` and `closing`."""
    return _INDEX.sub(lambda found: f"{found[1]}{opening}{found[2]}{closing}", text) if "_" in text else text


def symbols_html(text: str) -> Html:
    """Plain text as HTML, with subscripts."""
    return Html(subscripted(escape(text), "<sub>", "</sub>"))


def unbroken(text: str) -> str:
    """`text`, in which no line can break inside "d = 165 mm". `Code` is left as it is, to be copied."""
    parts = text.split("`")
    parts[::2] = [_INSIDE_A_VALUE.sub("\N{NO-BREAK SPACE}", part) for part in parts[::2]]
    return "`".join(parts)
