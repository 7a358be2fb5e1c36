"""LaTeX as MathML, which browsers set themselves; MathJax would have to be fetched."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import IntEnum
from html import escape, unescape
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, fromstring, tostring

from latex2mathml.converter import convert

from .definitions import TAG, Definitions

_ALIGNED = re.compile(r"\\(begin|end)\{(?:align|aligned|split|gather|gathered|multline|eqnarray)\*?\}")
_IDLE = re.compile(r"\\(?:begin|end)\{(?:equation|displaymath)\*?\}|\\label\{[^}]*\}|\\no(?:number|tag)\b")
_KNOWN = re.compile(r"align\*|array|subarray|cases|(?:[pbBvV]|small)?matrix\*?")
_LEAF = re.compile(r"(<(mi|mo|mn|mtext)(?: [^>]*[^/>])?>)(.*?)(</\2>)", re.S)
# latex2mathml writes the letter of \mathrm{d} as a number, and a browser would still slant it.
_UPRIGHT = re.compile(r"<mi>(&#x000[4-7][0-9A-F];)</mi>")
_ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mroot": 2}
_RELATIONS = set("=≈≤≥<>≡⇒→")


def typeset(latex: str, is_display: bool, definitions: Definitions, warn: Callable[[str], None]) -> str:
    """HTML for a formula. One that cannot be set is shown as it was typed."""
    try:
        formula, number = _numbered(definitions.expanded(latex))
        if not formula.strip():  # it only defines commands
            return ""
        row = _parsed(formula, is_display)
    except Exception as error:  # latex2mathml has a class for each kind of slip, and no base for them
        cause = f" ({error})" if isinstance(error, ValueError) else ""
        warn(f"the formula {' '.join(latex.split())[:60]} cannot be set{cause}, so it is shown as typed.")
        return f'<code class="slip">{escape(latex)}</code>'
    if not is_display:
        return f"<math>{_written([row])}</math>"
    kind, parts = "equation", _unwrapped(row)
    if len(parts) == 1 and parts[0].get("notation") == "box":
        kind, parts = "equation boxed", _unwrapped(parts[0])
    lines = (list(line) for is_end, line in groupby(parts, _ends_a_line) if not is_end)
    html = '<span class="new-line"></span>'.join(_pieces(list(_breaks(line))) for line in lines)
    html = f'<span class="{kind}">{html}</span>'
    return f'<span class="numbered">{html}<span>{escape(number)}</span></span>' if number else html


def _numbered(latex: str) -> tuple[str, str]:
    """The formula, and the number to set at its right. In rows, each number becomes a last column."""

    def printed(tag: re.Match[str]) -> str:
        return tag[2] if tag[1] else f"({tag[2]})"

    tags = list(TAG.finditer(latex))
    if len(tags) == 1 and not re.search(r"\\begin\{(align|gather|eqnarray)\*?\}", latex):
        return TAG.sub("", latex), printed(tags[0])
    for tag in reversed(tags):
        row = re.match(r"(?:\\begin\{(.*?)\}.*?\\end\{\1\}|(?!\\\\|\\end\b).)*", latex[tag.end() :], re.S)
        rest = row[0] if row else ""
        column = rf"{rest} && \qquad\text{{{printed(tag)}}}"
        latex = latex[: tag.start()] + column + latex[tag.end() + len(rest) :]
    return latex, ""


def _ends_a_line(part: Element) -> bool:
    return part.get("linebreak") == "newline"


def _parsed(latex: str, is_display: bool) -> Element:
    latex = _ALIGNED.sub(r"\\\1{align*}", _IDLE.sub("", latex))
    if unknown := [name for name in re.findall(r"\\begin\{(.*?)\}", latex) if not _KNOWN.fullmatch(name)]:
        raise ValueError(f"{unknown[0]} is not known")
    braces = re.sub(r"\\.", "", latex)
    if braces.count("{") != braces.count("}"):
        raise ValueError("its braces do not match")
    text = _UPRIGHT.sub(
        r'<mi mathvariant="normal">\1</mi>', convert(latex, display="block" if is_display else "inline")
    )
    text = re.sub("<mi>(×|&#x000D7;)</mi>", "<mo>×</mo>", text)
    text = _LEAF.sub(lambda leaf: leaf[1] + escape(unescape(leaf[3])) + leaf[4], text)
    root = fromstring(re.sub(r"<math[^>]*>", "<math>", text))
    for element in root.iter():
        if element.tag == "mi" and re.match(r"\\[A-Za-z]|&", element.text or ""):
            raise ValueError(f"{element.text} is not known there")
        if len(element) != _ARITY.get(element.tag, len(element)):
            raise ValueError("a part is missing")
        _tighten(element)
        if element.text and element.get("mathvariant", "normal") != "normal":
            variant = element.attrib.pop("mathvariant")
            element.text = "".join(_styled(letter, variant) for letter in element.text)
    return root[0]


def _styled(letter: str, variant: str) -> str:
    """Browsers ignore MathML's bold, script and so on, but Unicode has a letter for each."""
    style = variant.upper().replace("BOLD-", "BOLD ").replace("-ITALIC", " ITALIC")
    name = re.sub(r"^(LATIN|GREEK) |LETTER |LUNATE ", "", unicodedata.name(letter, ""))
    # A few letters were in Unicode before the rest, under other names.
    for full in (f"MATHEMATICAL {style} {name}", f"{style.replace('FRAKTUR', 'BLACK-LETTER')} {name}"):
        with suppress(KeyError):
            return unicodedata.lookup(full)
    return letter


def _tighten(row: Element) -> None:
    """As TeX does, leave no gap beside a slash or a comma in braces, or after the sign of a negative number."""
    if row.tag == "mrow" and [part.text for part in row] == [","]:
        row[0].tag = "mn"
    for before, part in pairwise(row):
        is_negative = part.text == "−" and before.tag == "mo" and before.text in {*"([,", *_RELATIONS}
        if part.tag == "mo" and (part.text == "/" or is_negative):
            part.attrib |= {"lspace": "0", "rspace": "0"}


def _unwrapped(element: Element) -> list[Element]:
    parts = list(element)
    is_wrapper = len(parts) == 1 and parts[0].tag in ("mrow", "mstyle") and not parts[0].get("mathcolor")
    return _unwrapped(parts[0]) if is_wrapper and not any(p.get("fence") for p in parts[0]) else parts


class _Break(IntEnum):
    """Where an equation may break, the most welcome first."""

    SPACE = 0
    RELATION = 1
    TERM = 2
    FACTOR = 3
    AT_WORST = 4  # inside brackets, or just after the left-hand side
    NEVER = 5


def _breaks(parts: list[Element]) -> Iterator[tuple[_Break, Element]]:
    """Each part, with the kind of break that may come before it."""
    depth, before, last = 0, None, _Break.SPACE
    for part in parts:
        if part.tag == "mspace" and part.get("width") in ("1em", "2em"):
            before, last = None, _Break.SPACE
            continue
        base = part[0] if part.tag in ("msup", "msub", "msubsup") else part  # a bracket may carry a power
        sign = base.text if base.tag in ("mo", "mi") else None
        follows_a_term = before is not None and (before.tag != "mo" or before.text in tuple(")]}|!′"))
        kind = _Break.SPACE if before is None else _Break.NEVER
        if follows_a_term and sign in {*_RELATIONS, *"+−×"} and not (depth > 0 and sign == "×"):
            kind = _Break.RELATION if sign in _RELATIONS else _Break.FACTOR if sign == "×" else _Break.TERM
            # An empty part comes first, so that the sign keeps the spaces of one between terms.
            is_poor = depth > 0 or (kind is _Break.RELATION and last is _Break.SPACE)
            yield _Break.AT_WORST if is_poor else kind, Element("mi")
            last = last if depth > 0 else kind
            kind = _Break.NEVER
        yield kind, part
        depth += (sign in tuple("([{")) - (sign in tuple(")]}"))
        before = part


def _pieces(parts: list[tuple[_Break, Element]], kind: _Break = _Break.SPACE) -> str:
    """No browser breaks MathML into lines, so an equation is set in nested pieces that wrap as words do."""
    if all(each is _Break.NEVER for each, _ in parts[1:]) and kind is not _Break.SPACE:
        return f'<math displaystyle="true">{_written([part for _, part in parts])}</math>'
    cuts = [0, *(i for i, (each, _) in enumerate(parts) if i and each is kind), len(parts)]
    inner = [_pieces(parts[start:end], _Break(kind + 1)) for start, end in pairwise(cuts)]
    return "".join(inner) if kind is _Break.SPACE or len(inner) == 1 else f"<span>{''.join(inner)}</span>"


def _written(parts: list[Element]) -> str:
    return "".join(tostring(part, encoding="unicode", short_empty_elements=False) for part in parts)
