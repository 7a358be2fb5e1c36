"""Several named curves in one figure."""

from collections.abc import Sequence

import numpy as np

from ..._support.plots import Line, Plot
from ..panel import Axes, Panel
from ..placing import LINE_HEIGHT, spread, text_width
from ..sketch import Sketch
from ..theme import CLEAR, GREY, INK, NOW, SERIES
from .response import Plotted

# From the weakest of four to the strongest. Neighbours differ in pen too, so colour is never the only cue.
_STYLES = ((SERIES[1], "dashed"), (SERIES[0], "line"), (SERIES[3], "dashed"), (INK, "line"))

Band = tuple[float, float, str]


class FamilyPanel(Panel):
    """Up to four curves, weakest first, each ending in a cross. `band` shades and names a range of x."""

    def __init__(
        self,
        axes: Axes,
        traces: Sequence[Plotted],
        band: Band | None = None,
        has_key: bool = False,
        heights: tuple[int, int] = Panel.heights,
    ) -> None:
        self._axes, self._traces, self._band, self._has_key, self.heights = axes, traces, band, has_key, heights

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return self._axes

    def plot(self) -> Plot:
        lines = [Line(x, y, label=label) for label, x, y in self._traces]
        return Plot(self._axes.x_label or "", self._axes.y_label or "", lines)

    def still(self, sketch: Sketch, phase: None) -> None:
        _shade(sketch, self._band)
        entries = []
        for trace, (colour, pen) in zip(self._traces, _STYLES, strict=False):
            sketch.line(trace.x, trace.y, colour, pen)
            sketch.cross(trace.x[-1], trace.y[-1], colour)
            entries.append((trace.label, colour, pen))
        if self._has_key:
            sketch.legend(entries[::-1])


class AmongPanel(FamilyPanel):
    """The first curve bold among the others in grey. A line from the top of each leads to its name."""

    width = 310

    def axes(self, width: float, height: float, phase: None) -> Axes:
        x, gutter = self._axes.x, 10 + max(text_width(trace.label) for trace in self._traces)
        return self._axes._replace(x=x._replace(high=x.high + (x.high - x.low) * gutter / (width - gutter)))

    def still(self, sketch: Sketch, phase: None) -> None:
        _shade(sketch, self._band)
        right, top, tops, beyond = self._axes.x.high, sketch.y.high, [], 0
        for trace in self._traces:
            x = np.append(trace.x[trace.x < right], min(trace.x[-1], right))
            y = np.interp(x, trace.x, trace.y)
            sketch.line(x, y, *((NOW, "line") if trace is self._traces[0] else (GREY, "dashed")))
            if (is_off := y > top).any():
                beyond += 1
                words = f"{trace.label}, off the scale"
                sketch.text(x[is_off.argmax()], top, words, "start", shift=(5, -(1 + beyond) * LINE_HEIGHT))
            else:
                # From its end if it levels off, or the line would lie along the curve.
                highest = -1 if y[-1] > 0.9 * y.max() else y.argmax()
                tops.append((x[highest], y[highest], trace.label))
        places = spread([y / sketch.dy for _, y, _ in tops], LINE_HEIGHT / 2, top / sketch.dy - LINE_HEIGHT / 2)
        for (across, up, words), place in zip(tops, sketch.dy * np.array(places), strict=True):
            sketch.dots(across, up)
            sketch.line([across, right + 6 * sketch.dx], [up, place], GREY, "thin")
            sketch.text(right, place, words, "start", shift=(8, 0))


def _shade(sketch: Sketch, band: Band | None) -> None:
    if band:
        sketch.box(band[:2], (sketch.y.low, sketch.y.high), GREY, 0.11, CLEAR)
        sketch.text((band[0] + band[1]) / 2, sketch.y.high, band[2], shift=(0, -10), colour=GREY)
