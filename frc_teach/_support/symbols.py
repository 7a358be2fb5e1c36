"""The markup within a line. A symbol is written with an underscore, as σ_cr, and shown with a subscript."""

import re
from html import escape

from .tags import Html

# One letter and an index, as in f_R1k, ε_bottom or f_ctk,0.05. A name such as beta_tu or a_b.csv is no symbol.
_INDEX = re.compile(
    r"(?<![A-Za-z_.])([^\W\d_]′?)_((?:[a-z]{5,}|[A-Za-z0-9]{1,4})(?:,[A-Za-z0-9]{1,4}|\.\d+)*)"
    r"(?![A-Za-z0-9_]|\.[a-z]{2})"
)
_POWER = re.compile(r"(?<=\b10)\^([-−]?\d+)(?!\.?\d)")
_BOLD = re.compile(r"\*\*(.+?)\*\*")
_ITALIC = re.compile(r"(?<![\w*)])(?<!</sub>)\*(\w[^*]*)\*(?!\w)")
# The spaces round an equals sign, and between a number and its unit.
_INSIDE_A_VALUE = re.compile(r" (?==)|(?<==) |(?<=\d) (?=(?:m|kN|MPa|GPa)\b|mm|1/m|[%‰])")


def subscripted(text: str, opening: str, closing: str) -> str:
    """`text` with the index of each symbol between `opening` and `closing`."""
    return _INDEX.sub(lambda found: f"{found[1]}{opening}{found[2]}{closing}", text) if "_" in text else text


def symbols_html(text: str) -> Html:
    """Plain text as HTML, with subscripts."""
    return Html(subscripted(escape(text), "<sub>", "</sub>"))


def inline(text: str) -> Html:
    """One line as HTML, with `code`, **bold**, *italics*, subscripts and powers such as 10^-4."""
    parts = escape(text, quote=False).split("`")
    parts[::2] = map(_marked_up, parts[::2])
    parts[1::2] = [f"<code>{part}</code>" for part in parts[1::2]]
    return Html("".join(parts))


def _marked_up(escaped: str) -> str:
    html = _ITALIC.sub(r"<i>\1</i>", _BOLD.sub(r"<b>\1</b>", subscripted(escaped, "<sub>", "</sub>")))
    html = _POWER.sub(lambda power: f"<sup>{power[1].replace('-', '−')}</sup>", html)
    # MathJax would take two dollar signs for a formula, unless an element stands between them.
    return html.replace("$", "<span>$</span>")


def unbroken(text: str) -> str:
    """`text`, in which no line can break inside "d = 165 mm". `Code` is left as it is, to be copied."""
    parts = text.split("`")
    parts[::2] = [_INSIDE_A_VALUE.sub("\N{NO-BREAK SPACE}", part) for part in parts[::2]]
    return "`".join(parts)
