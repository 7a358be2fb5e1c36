"""The curves that panels draw, as numbers for a spreadsheet."""

import csv
from collections.abc import Iterable, Sequence
from io import StringIO
from itertools import zip_longest

import numpy as np
from numpy.typing import ArrayLike

from .._support.plots import Line, Plot
from .canvas import Canvas
from .panel import Panel
from .placing import Obstacles
from .sketch import Sketch
from .svg import writable
from .theme import INK

_FRAME = 400, 300  # px


class _Tracing(Sketch):
    """Notes each line in the axes' units, before it is clipped or thinned, and the names in the legend."""

    def __init__(self, panel: Panel, now: object) -> None:
        self.axes = panel.axes(*_FRAME, panel.phase(now))
        super().__init__(Canvas((0, 0)), self.axes.x, self.axes.y, Obstacles(*_FRAME))
        self.lines: list[tuple[ArrayLike, ArrayLike, str, str]] = []
        self.names: dict[tuple[str, bool], str] = {}

    def line(self, x: ArrayLike, y: ArrayLike, colour: str = INK, pen: str = "line") -> None:
        self.lines.append((x, y, colour, pen))

    def legend(self, entries: Sequence[tuple[str, str, str]]) -> None:
        self.names |= {(colour, sample == "dashed"): words for words, colour, sample in entries}


def curves_of(panel: Panel, now: object) -> Plot | None:
    """What `panel` gives as its `plot`, or else the curves that it draws on two axes of plain numbers."""
    if plot := panel.plot():
        return plot
    tracing = _Tracing(panel, now)
    _, across, up, x_label, y_label = tracing.axes
    if panel.over_depth or not (x_label and y_label) or across.labels or up.labels or panel.clickable:
        return None
    panel.still(tracing, panel.phase(now))
    panel.moving(tracing, now)
    lines = []
    for x, y, colour, pen in tracing.lines:
        name = tracing.names.get((colour, pen == "dashed"), "")
        # Finer pens rule the axes and the limits, unless the legend names a long line of theirs.
        if pen in ("line", "dashed") or (name and np.size(x) > 3):
            lines.append(Line(x, y, label=name))
    # Of several curves, one with no name would be a guess.
    unnamed = [line for line in lines if not line.label]
    return Plot(x_label, y_label, [line for line in lines if line.label or len(unnamed) == 1])


def curves_csv(panels: Iterable[Panel], now: object) -> str:
    """Two columns for each curve, under one row of headings. It is "" if there is no curve."""
    columns: list[list[str]] = []
    for panel in panels:
        if not (plot := curves_of(panel, now)):
            continue
        title = panel.axes(*_FRAME, panel.phase(now)).title.split(": drag")[0]
        for line in plot.lines:
            points = np.array(np.broadcast_arrays(line.x, line.y), float).reshape(2, -1)
            points = points[:, np.isfinite(points).all(axis=0)]
            name = ", ".join(filter(None, (title, line.label)))
            for label, values in zip((plot.x_label, plot.y_label), points, strict=True):
                if values.size > 1:
                    columns.append([_as_text(f"{label} [{name}]"), *(f"{value + 0:.7g}" for value in values)])
    text = StringIO()
    csv.writer(text).writerows(zip_longest(*columns))
    # Without this mark, Excel misreads φ and ·.
    return f"\N{BYTE ORDER MARK}{text.getvalue()}" if columns else ""


def _as_text(heading: str) -> str:
    """It may hold words from a user's file, of which no part may start a formula, whatever the separator."""
    plain = " ".join(writable(heading).replace(";", ",").split())
    return f"'{plain}" if plain.startswith(tuple("=+-@")) else plain
