"""Pictures as SVG, for a notebook that is read without a kernel, for the website and for `save`."""

import re
import textwrap
from collections.abc import Callable, Iterable
from html import escape

from .._support.symbols import subscripted
from .picture import ANCHORS, FINENESS, INDEX_END, INDEX_START, PENS, Path, Picture, Placed, Words, size_of
from .theme import FONT_SIZE, PAPER, on_paper

CAPTION_LINE = 19  # px
_LETTER = 7  # px, on average, in a caption
# XML has no way to write these. A file's name may hold any of them, and reach a title or a legend.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    """`text` with a question mark for each control character, and for each byte that was no character."""
    return _UNWRITABLE.sub("?", text)


def caption_lines(caption: str, width: int) -> list[str]:
    """`caption`, broken to fit `width` pixels."""
    lines = (line for paragraph in caption.splitlines() for line in textwrap.wrap(paragraph, width // _LETTER))
    return [subscripted(line, INDEX_START, INDEX_END) for line in lines]


def svg_document(panels: list[Placed], caption: str) -> str:
    """`panels` under a caption, black on white."""
    width, height = size_of([panel.box for panel in panels])
    lines = caption_lines(caption, width)
    top = CAPTION_LINE * len(lines) + 8
    title = escape(writable(subscripted(caption, "", "")))
    heading = (
        f'<text x="6" y="{(i + 1) * CAPTION_LINE}" font-size="14">{_typeset(line)}</text>'
        for i, line in enumerate(lines)
    )
    drawn = (
        f'<g transform="translate({box.x} {box.y + top})">{svg_elements([backdrop, moving], on_paper)}</g>'
        for box, backdrop, moving in panels
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height + top}" '
        f'viewBox="0 0 {width} {height + top}" role="img" '
        'font-family="Arial, Liberation Sans, Helvetica, sans-serif">'
        f'<title>{title}</title><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(heading)}{''.join(drawn)}</svg>"
    )


def svg_elements(pictures: Iterable[Picture], colour_of: Callable[[str], str] = str) -> str:
    """Pictures of one panel, laid one over another, in pixels from its top left corner."""
    pictures, order = list(pictures), list(PENS)
    paths = sorted((path for picture in pictures for path in picture.paths), key=lambda p: order.index(p.pen))
    words = (each for picture in pictures for each in picture.words)
    return (
        f'<g transform="scale({1 / FINENESS})" stroke-linejoin="round">'
        f"{''.join(_path(path, colour_of) for path in paths)}</g>"
        f'<g font-size="{FONT_SIZE}" stroke="{colour_of(PAPER)}" stroke-width="3" stroke-opacity="0.7" '
        f'stroke-linejoin="round" paint-order="stroke">{"".join(_words(each, colour_of) for each in words)}</g>'
    )


def _path(path: Path, colour_of: Callable[[str], str]) -> str:
    pen = PENS[path.pen]
    dashes = " ".join(f"{FINENESS * dash:g}" for dash in pen.dashes) or "none"
    steps = "".join(f"M{' '.join(map(str, line))}" for line in path.lines)
    return (
        f'<path d="{steps}" stroke="{colour_of(path.colour)}" stroke-width="{FINENESS * pen.width:g}" '
        f'stroke-dasharray="{dashes}" fill="{colour_of(path.fill)}" fill-opacity="{path.opacity:g}"/>'
    )


def _words(words: Words, colour_of: Callable[[str], str]) -> str:
    turned = " rotate(-90)" if words.kind == "upright" else ""
    bold = ' font-weight="bold"' if words.kind == "title" else ""
    return (
        f'<text transform="translate({words.x / FINENESS:g} {words.y / FINENESS:g}){turned}" y="4.2" '
        f'text-anchor="{ANCHORS[words.kind]}" fill="{colour_of(words.colour)}"{bold}>'
        f"{_typeset(words.text)}</text>"
    )


def _typeset(text: str) -> str:
    """Not by baseline-shift, which Firefox ignores. The mark that ends an index carries the step back up."""
    lowered = escape(writable(text)).replace(INDEX_START, '<tspan dy="3" font-size="80%">')
    return lowered.replace(INDEX_END, f'</tspan><tspan dy="-3">{INDEX_START}</tspan>')
