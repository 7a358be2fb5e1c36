"""A still drawing with dimensions, as one SVG that needs nothing from the page around it."""

from collections.abc import Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._support.report import brief
from .canvas import Canvas
from .picture import Picture
from .placing import Obstacles, text_width
from .sketch import Sketch
from .spans import Span
from .svg import svg_elements
from .theme import CLEAR, GREY, PAPER


class Drawing(NamedTuple):
    """`description` is for a reader who cannot see it. With room, it is shown `zoom` times as large."""

    picture: Picture
    width: int
    height: int
    description: str
    zoom: float = 1.0

    def svg(self) -> str:
        """Its words take the colour of the text around it. They have no halo, since the paper is unknown."""
        drawn = svg_elements([self.picture], lambda colour: CLEAR if colour == PAPER else colour)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{round(self.zoom * self.width)}" '
            f'height="{round(self.zoom * self.height)}" viewBox="0 0 {self.width} {self.height}" role="img" '
            f'aria-label="{escape(self.description)}" style="max-width:100%;height:auto" '
            f'font-family="Arial, Liberation Sans, Helvetica, sans-serif">{drawn}</svg>'
        )


class Sheet(Sketch):
    """A sketch in pixels from the bottom left corner, with dimension lines."""

    def __init__(self, width: float, height: float) -> None:
        width, height = round(width), round(height)
        super().__init__(Canvas((0, height)), Span(0, width), Span(0, height), Obstacles(width, height))

    def dimensions(self, stops: ArrayLike, words: Sequence[str], at: float, upright: bool = False) -> None:
        """A chain between rising `stops`, level at the height `at` or upright there, with their `words`."""
        ends = np.ravel(stops).tolist()
        strokes = [[(ends[0], at), (ends[-1], at)]]
        strokes += [[(end, at - 3.5), (end, at + 3.5)] for end in ends]
        for stroke in strokes:
            self.canvas.path(np.fliplr(stroke) if upright else stroke, "thin", GREY)
        taken = -np.inf
        for (start, end), text in zip(pairwise(ends), words, strict=True):
            middle, half = (start + end) / 2, text_width(text) / 2
            if middle - half > taken:
                taken = middle + half + 2
                if upright:
                    self.canvas.words(at - 9, middle, text, "upright")
                else:
                    self.text(middle, at - 9, text)

    def drawing(self, description: str) -> Drawing:
        return Drawing(self.canvas.picture(), round(self.width), round(self.height), description)


def mm(length: float) -> str:
    return f"{brief(length, 5)} mm"
