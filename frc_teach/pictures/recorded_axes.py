"""A stand-in for matplotlib's axes that writes down what a `.plot()` draws, so that it can be sketched.

It knows only the calls that the results' own plots make. Any other raises, and is a job for matplotlib.
"""

import re
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._support.checks import Array
from .theme import CONCRETE, CREEP, FIBRES, FRP, GREY, INK, STEEL

_COLOURS = {"black": INK, "k": INK, "grey": GREY, "gray": GREY}
# What each of matplotlib's format strings draws: a pen, and a marker.
_FORMATS = {"-": ("line", ""), "--": ("dashed", ""), ".": ("", "dot"), "o": ("", "circle"), "x": ("", "cross")}
_FINISH = {"linewidth", "markersize", "clip_on", "zorder"}  # a sketch has its own

Limits = tuple[float | None, float | None]


@dataclass(frozen=True)
class Line:
    """A curve if it has a `pen`, and otherwise points with a `marker`."""

    x: Array
    y: Array
    pen: str
    marker: str
    colour: str
    label: str

    def get_color(self) -> str:
        return self.colour


class RecordedAxes:
    """Its methods have the names and arguments of matplotlib's."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.bands: list[tuple[float, float]] = []
        self.words: list[tuple[float, float, str]] = []
        self.x_label = self.y_label = ""
        self.x_limits: Limits = (None, None)
        self.y_limits: Limits = (None, None)
        self.is_x_logarithmic = self.is_y_inverted = self.has_legend = False
        self.yaxis = self
        self._colours = cycle((CONCRETE, FIBRES, FRP, STEEL, CREEP))

    def set(
        self,
        *,
        xlabel: str | None = None,
        ylabel: str | None = None,
        xlim: Limits | None = None,
        ylim: Limits | None = None,
    ) -> None:
        self.x_label, self.y_label = _plain(xlabel or self.x_label), _plain(ylabel or self.y_label)
        self.x_limits, self.y_limits = xlim or self.x_limits, ylim or self.y_limits

    def plot(
        self,
        x: ArrayLike,
        y: ArrayLike,
        form: str = "-",
        *,
        color: str | None = None,
        label: str = "",
        fillstyle: str = "full",
        **finish: Any,
    ) -> list[Line]:
        colour = _COLOURS.get(color, color) if color else next(self._colours)
        if set(finish) - _FINISH or not re.fullmatch(f"#[0-9a-fA-F]{{6}}|{INK}", colour) or np.ndim(y) > 1:
            raise NotImplementedError("This line needs matplotlib.")
        pen, marker = _FORMATS[form]
        marker = "ring" if marker == "circle" and fillstyle == "none" else marker
        across, up = (np.array(values, float, ndmin=1) for values in (x, y))
        self.lines.append(Line(across, up, pen, marker, colour, _plain(label)))
        return self.lines[-1:]

    def semilogx(self, *data: Any, **style: Any) -> list[Line]:
        self.is_x_logarithmic = True
        return self.plot(*data, **style)

    def axhspan(self, low: float, high: float, **_: Any) -> None:
        self.bands.append((low, high))

    def text(self, x: float, y: float, words: str, *, ha: str, va: str) -> None:
        if (ha, va) != ("center", "center"):
            raise NotImplementedError("These words need matplotlib.")
        self.words.append((x, y, _plain(words)))

    def legend(self) -> None:
        self.has_legend = True

    def set_inverted(self, inverted: bool) -> None:
        self.is_y_inverted = inverted


def _plain(words: str) -> str:
    if "$" in words:
        raise NotImplementedError("A formula needs matplotlib.")
    return words
