"""A plot as data. Matplotlib draws it here, and `pictures` draws it as SVG with NumPy alone."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from .checks import one_of, wrong_kind
from .report import Result, labelled_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Style = Literal["line", "dashed", "dot", "circle", "ring", "cross"]
Limits = tuple[float | None, float | None]

_MATPLOTLIB_STYLES: dict[str, dict[str, object]] = {
    "line": {},
    "dashed": {"linestyle": "--"},
    "dot": {"linestyle": "", "marker": "."},
    "circle": {"linestyle": "", "marker": "o", "markersize": 4},
    "ring": {"linestyle": "", "marker": "o", "fillstyle": "none"},
    "cross": {"linestyle": "", "marker": "x"},
}


@dataclass(frozen=True, eq=False)
class Line:
    """A curve or a set of points in a `Plot`.

    x, y     the values, in the units of the plot's labels
    style    "line" or "dashed" for a curve; "dot", "circle", "ring" or "cross" for points
    label    its name in the legend
    colour   "black", "grey", or such as "#d55e00". By default each line takes the next colour
    follows  whether it takes the colour of the line before it, as the marks on a curve do

    >>> from frc_teach.exercises import Line
    >>> Line([0, 1], [0, 3], "dashed", label="elastic").style
    'dashed'
    """

    x: ArrayLike
    y: ArrayLike
    style: Style = "line"
    _: KW_ONLY
    label: str = ""
    colour: str = ""
    follows: bool = False

    def __post_init__(self) -> None:
        one_of("Line: style", self.style, _MATPLOTLIB_STYLES)


@dataclass(frozen=True, eq=False)
class Plot:
    """Lines on a pair of axes, for a question's `plot`.

    x_label, y_label    each with its unit
    lines               a list of Line
    x_limits, y_limits  (low, high). None is found from the lines
    is_x_logarithmic    whether x runs in powers of ten
    is_y_inverted       whether y grows downwards
    bands               ranges (low, high) of y to shade
    notes               (x, y, words), each centred on its point

    >>> from frc_teach.exercises import Line, Plot
    >>> Plot("Strain (‰)", "Stress (MPa)", [Line([0, 0.1, 1], [0, 3, 2])]).y_label
    'Stress (MPa)'
    """

    x_label: str
    y_label: str
    lines: Sequence[Line]
    _: KW_ONLY
    x_limits: Limits = (None, None)
    y_limits: Limits = (None, None)
    is_x_logarithmic: bool = False
    is_y_inverted: bool = False
    bands: Sequence[tuple[float, float]] = ()
    notes: Sequence[tuple[float, float, str]] = ()

    @classmethod
    def of(cls, *results: Plottable, labels: Sequence[str] = ()) -> Plot:
        """What the `.plot()` of each result draws, on the axes of the first, with a label for each."""
        if not results or not all(isinstance(each, Plottable) for each in results):
            raise wrong_kind("results", results, "one or more curves, such as ft.moment_curvature gives")
        if labels and len(labels) != len(results):
            raise ValueError(f"labels has {len(labels)} entries: it must have {len(results)}, one a result.")
        plots, lines = [each._plot() for each in results], list[Line]()
        for i, plot in enumerate(plots):
            first, *others = plot.lines
            lines += [replace(first, label=labels[i]) if labels else first, *others]
        return replace(plots[0], lines=lines)

    def draw(self, ax: Axes | None = None, **first_line: object) -> Axes:
        """Draw it with matplotlib, which is given `first_line` for the first line."""
        ax = labelled_axes(ax, self.x_label, self.y_label)
        for i, line in enumerate(self.lines):
            style: dict[str, Any] = dict(_MATPLOTLIB_STYLES[line.style])
            if line.label:
                style["label"] = line.label
            if colour := ax.lines[-1].get_color() if line.follows and i else line.colour:
                style["color"] = colour
            ax.plot(line.x, line.y, **(style if i else _overridden(style, first_line)))
        for low, high in self.bands:
            ax.axhspan(low, high, color="grey", alpha=0.2, linewidth=0)
        for x, y, words in self.notes:
            ax.text(x, y, words, ha="center", va="center")
        if self.is_x_logarithmic:
            ax.set_xscale("log")
        for set_limits, limits in ((ax.set_xlim, self.x_limits), (ax.set_ylim, self.y_limits)):
            if limits != (None, None):  # setting them would stop the axes from following later lines
                set_limits(*limits)
        if self.is_y_inverted:
            ax.yaxis.set_inverted(True)
        if "label" in first_line or any(line.label for line in self.lines):
            ax.legend()
        return ax


class Plottable(Result):
    """A result with a curve. It gives `_plot`, whose first line is that curve."""

    @abstractmethod
    def _plot(self) -> Plot: ...

    def plot(self, ax: Axes | None = None, **line: object) -> Axes:
        """Draw the curve on `ax`, or on a new figure. `line` goes to matplotlib, as in label="B1"."""
        return self._plot().draw(ax, **line)


def _overridden(style: dict[str, object], given: dict[str, Any]) -> dict[str, Any]:
    """Matplotlib refuses a property under two of its names, such as `ls` and `linestyle`."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D

    return style | normalize_kwargs(given, Line2D)
