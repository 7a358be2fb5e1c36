"""A finished picture of one panel: paths and words, as small whole numbers.

Positions are in tenths of a pixel from the panel's top left corner. The browser, the SVG writer and
matplotlib all draw from this, so they cannot disagree.
"""

from typing import NamedTuple

FINENESS = 10  # positions in a pixel

# An index stands between these two. They have no width, so words that nobody has set in type still read.
INDEX_START, INDEX_END = "\u200b", "\u200c"


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()


# From the back of the picture to the front. board.css knows each pen by its width.
PENS = {
    "thin": Pen(1.1),
    "fine": Pen(1.2, (5, 4)),
    "line": Pen(2.2),
    "dashed": Pen(1.7, (6, 4)),
    "dot": Pen(1.4),
}

# How each kind of words is anchored. A title is bold, and upright words read from the bottom up.
ANCHORS = {"start": "start", "middle": "middle", "end": "end", "title": "middle", "upright": "middle"}


class Path(NamedTuple):
    """Every line of one style. Each of `lines` is x, y, x, y and so on."""

    pen: str
    colour: str
    fill: str
    opacity: float
    lines: list[list[int]]


class Words(NamedTuple):
    kind: str
    colour: str
    x: int
    y: int
    text: str


class Handle(NamedTuple):
    """Something to take hold of. With no name, it is the dot that the slider moves."""

    name: str
    x: int
    y: int
    title: str


class Picture(NamedTuple):
    paths: list[Path]
    words: list[Words]
    handles: list[Handle]


class Box(NamedTuple):
    """Where a panel stands, in pixels. A `joined` one shares the upright axis of the panel before it."""

    x: int
    y: int
    width: int
    height: int
    joined: bool = False


class Placed(NamedTuple):
    """A panel in its place: what stands still, and what moves."""

    box: Box
    backdrop: Picture
    moving: Picture


def size_of(boxes: list[Box]) -> tuple[int, int]:
    """The width and height that hold `boxes`."""
    return max(box.x + box.width for box in boxes), max(box.y + box.height for box in boxes)
