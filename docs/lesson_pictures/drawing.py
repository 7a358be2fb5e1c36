"""One panel of a picture, drawn as the explorers' panels are."""

from collections.abc import Callable
from typing import Any

from frc_teach.pictures.panel import Axes, Panel
from frc_teach.pictures.sketch import Sketch
from frc_teach.pictures.spans import Span
from frc_teach.pictures.theme import INK

WIDTH, HEIGHT = 320, 210  # px. Its type is still legible when a phone shows it at this size.


class Drawing(Panel):
    """`description` is for readers who cannot see it."""

    grid = False

    def __init__(self, axes: Axes, draw: Callable[[Sketch], None], description: str) -> None:
        self._axes, self._draw, self.description = axes, draw, description
        if axes.y_label is None:
            self.left = self.right = 4
        if axes.x_label is None:
            self.bottom = 4

    def axes(self, width: float, height: float, phase: Any) -> Axes:
        return self._axes

    def still(self, sketch: Sketch, phase: Any) -> None:
        self._draw(sketch)


def blank(title: str) -> Axes:
    """No axes, and units that are pixels."""
    return Axes(title, Span(0, WIDTH - 8), Span(0, HEIGHT - 26))


def dimension(sketch: Sketch, start: tuple[float, float], end: tuple[float, float]) -> None:
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    for tip in (start, end):
        sketch.arrow(middle, tip, INK, 1)
