"""The little markup of prompts, hints and working. It reads well as plain text, and needs no MathJax.

A blank line starts a paragraph, "- " a list item and four spaces a line of working. `inline` marks up what
is within a line. Everything else is escaped.
"""

from html import escape
from itertools import groupby

from .._support.symbols import inline
from .._support.tags import Html, tag

_BLOCKS = {
    "item": ('<ul style="margin:0.4em 0">', "<li>{}</li>", "</ul>"),
    "working": (
        '<div style="margin:0.4em 0 0.4em 1.5em;overflow-x:auto">',
        '<div style="white-space:pre-wrap;margin:0.2em 0">{}</div>',
        "</div>",
    ),
    "prose": ('<p style="margin:0.4em 0;text-align:left">', "{} ", "</p>"),
}


def to_html(text: str) -> str:
    """Paragraphs, lists and lines of working as HTML."""
    html = []
    for kind, lines in groupby(text.splitlines(), _kind_of):
        if kind:
            start, line, end = _BLOCKS[kind]
            html += [start, *(line.format(inline(each.removeprefix("- ").strip())) for each in lines), end]
    return "".join(html)


def _kind_of(line: str) -> str:
    if not line.strip():
        return ""
    return "item" if line.startswith("- ") else "working" if line.startswith("    ") else "prose"


def card(heading: str, body: str, colour: str) -> str:
    """HTML `body` beside a coloured rule. Text keeps the theme's colour, and the tint suits light and dark."""
    style = (
        f"border-left:4px solid {colour};background:{colour}14;padding:0.5em 0.9em;"
        "max-width:52em;line-height:1.5;overflow-wrap:anywhere"
    )
    return tag("div", tag("b", inline(heading)), Html(body), style=style)


def note(kind: str, html: str) -> str:
    """A block of words on a worksheet, in the colour that worksheet.css gives to its `kind`."""
    return tag("div", Html(html), class_=f"frc-note frc-note-{kind}")


def warning(text: str) -> str:
    """Plain `text`, which may hold a user's words, as a note. Nothing if it is empty."""
    return note("warning", escape(text).replace("$", "<span>$</span>")) if text else ""


def quoted(answer: object) -> str:
    """A student's answer, shortened, as `code`: nothing in it can then be taken for markup."""
    try:
        text = answer if isinstance(answer, str) else repr(answer)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        text = type(answer).__name__
    text = "".join(c if c.isprintable() else "?" for c in " ".join(text[:200].split())).replace("`", "'")
    return f"`{text if len(text) <= 60 else text[:59] + '…'}`"
