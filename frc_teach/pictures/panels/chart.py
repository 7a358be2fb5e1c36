"""The design chart for crack width, as a table of cells that can be clicked."""

import numpy as np

from ..._support.checks import Array
from ..._support.report import brief
from ...mechanics.studies.crack_chart import FORMING_MARK, YIELDED_MARK, DesignChart
from ..panel import Axes, Panel
from ..sketch import Sketch
from ..spans import Span
from ..theme import CLEAR, GREY, NOW, SERIES


class ChartPanel(Panel):
    """`loaded` is the ρ and μ of the cell whose section is on show, if there is one."""

    width, urgency, grid, clickable = 320, 4, False, "cell"

    def __init__(self, chart: DesignChart, loaded: tuple[float, float] | None) -> None:
        self._chart, self._loaded = chart, loaded

    def axes(self, width: float, height: float, phase: None) -> Axes:
        def axis(values: Array, above: float = 0) -> Span:
            return Span(-0.5, len(values) - 0.5 + above, tuple(range(len(values))), tuple(map(brief, values)))

        chart = self._chart
        return Axes(
            f"Design chart: M/M_cr at {brief(chart.width)} mm",
            axis(chart.mu),
            axis(100 * chart.rho, above=len(chart.rho) * 18 / (height - 18)),
            "Residual stress μ (click a cell to load it)",
            "Steel ratio A_s/(b·h) (%)",
        )

    def still(self, sketch: Sketch, phase: None) -> None:
        chart, labels = self._chart, self._chart.labels
        shades = np.nan_to_num(chart.ratio / np.fmax.reduce(chart.ratio, axis=None))
        for i, j in np.ndindex(chart.ratio.shape):
            colour, opacity = (SERIES[0], 0.15 + 0.55 * shades[i, j]) if chart.valid[i, j] else (GREY, 0.2)
            sketch.box((j - 0.48, j + 0.48), (i - 0.48, i + 0.48), colour, opacity, CLEAR)
            sketch.text(j, i, labels[i][j])
            if self._loaded == (chart.rho[i], chart.mu[j]):
                corners = 0.46 * np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]])
                sketch.line(j + corners[0], i + corners[1], NOW)
        marks = {YIELDED_MARK: "past yield", FORMING_MARK: "cracks still forming"}
        key = ", ".join(f"{mark} {words}" for mark, words in marks.items() if mark in str(labels))
        sketch.text(
            (len(chart.mu) - 1) / 2, sketch.y.high, key or "The formula holds in every cell", shift=(0, -8)
        )

    def dragged(self, name: str, x: float, y: float) -> dict[str, object]:
        rho, mu = (
            float(values[min(max(round(at), 0), len(values) - 1)])
            for values, at in ((self._chart.rho, y), (self._chart.mu, x))
        )
        return {"cell": (rho, mu)}
