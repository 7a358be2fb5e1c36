"""The design chart of the parametric study: what moment a section carries at a given crack width."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._support.checks import IN_METRES, IN_PERCENT, Array, Range, finite_array, one_of
from ..._support.report import Result, Table, brief, figures, labelled_axes
from ..materials.linear import FRC, Steel
from ..sections.bars import Bars
from ..sections.crack_formula import MODELS, crack_formula
from ..sections.cracks import WIDTH
from ..sections.section import Section

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

MAX_VALUES = 50
RHO = (0.002, 0.004, 0.006, 0.008, 0.01)
MU = (0, 0.2, 0.4, 0.6, 0.8)
YIELDED_MARK, FORMING_MARK = "*", "†"


def _table_7(rho: float, mu: float, diameter: float) -> Section:
    b, h = 250, 500
    frc = FRC(E=30_000, eps_cr=1e-4, alpha=3, mu=mu, beta_tu=150, omega=10, lambda_cu=40)
    steel = Steel(E=200_000, f_y=240, eps_u=0.012)
    return Section(b, h, frc, [Bars(steel, area=round(rho * b * h, 9), y=50, diameter=diameter)])


@dataclass(frozen=True, repr=False, eq=False)
class DesignChart(Result):
    """Arrays with a row for each ρ = As/(b·h) and a column for each μ.

    ratio       M_wd/M_cr, the moment at the crack width over σ_cr·b·h²/6; NaN if the section fails first
    beta        the β at that width
    past_yield  the steel has yielded by then
    valid       the formula holds: the steel is elastic and, for the draft, the crack pattern complete
    """

    width: float
    diameter: float
    model: str
    rho: Array
    mu: Array
    ratio: Array
    beta: Array
    past_yield: NDArray[np.bool_]
    valid: NDArray[np.bool_]

    def section(self, rho: float, mu: float) -> Section:
        """The chart's section, with any steel ratio `rho` and residual strength `mu`."""
        return _table_7(_RHO.check("rho", rho), _MU.check("mu", mu), self.diameter)

    @property
    def _forming(self) -> NDArray[np.bool_]:
        return ~self.valid & ~self.past_yield & np.isfinite(self.ratio)

    @property
    def labels(self) -> list[list[str]]:
        """Each ratio as text, marked * past yield and † while cracks are still forming."""
        marks = np.where(self.past_yield, YIELDED_MARK, np.where(self._forming, FORMING_MARK, ""))
        return [
            [figures(ratio, 3) + mark for ratio, mark in zip(*row, strict=True)]
            for row in zip(self.ratio.tolist(), marks.tolist(), strict=True)
        ]

    def plot(self, ax: Axes | None = None, **line: Any) -> Axes:
        """Draw a line for each μ, with its points marked where the formula does not hold."""
        ax = labelled_axes(ax, "Steel ratio ρ = As/(b·h) (%)", f"$M_{{wd}}/M_{{cr}}$ at w = {self.width:g} mm")
        percent = np.broadcast_to(100 * self.rho[:, None], self.ratio.shape)
        for mu, ratios in reversed(list(zip(self.mu, self.ratio.T, strict=True))):
            ax.plot(100 * self.rho, ratios, **{"marker": ".", "label": f"μ = {mu:g}", **line})
        for cells, marker, label in (
            (self.past_yield, "x", "past yield"),
            (self._forming, "o", "cracks forming"),
        ):
            if cells.any():
                ax.plot(percent[cells], self.ratio[cells], marker, color="black", fillstyle="none", label=label)
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        return ax

    def to_frame(self) -> DataFrame:
        """One row a cell."""
        from pandas import DataFrame

        rho, mu = np.meshgrid(self.rho, self.mu, indexing="ij")
        columns = {"rho": rho, "mu": mu} | {
            n: getattr(self, n) for n in ("ratio", "beta", "past_yield", "valid")
        }
        return DataFrame({name: values.ravel() for name, values in columns.items()})

    def _table(self) -> Table:
        title = f"M_wd/M_cr at w = {self.width:g} mm with {self.diameter:g} mm bars, by {MODELS[self.model]}"
        rows = [(brief(100 * rho), *labels) for rho, labels in zip(self.rho, self.labels, strict=True)]
        notes = (
            (self.past_yield, f"{YIELDED_MARK} The steel has yielded, so the formula does not hold."),
            (self._forming, f"{FORMING_MARK} Cracks are still forming, so a real crack may be wider."),
            (np.isnan(self.ratio), "– The section fails before the formula reaches this width."),
        )
        header = ("ρ (%)", *(f"μ = {brief(mu)}" for mu in self.mu))
        return Table(title, header, rows, [note for cells, note in notes if cells.any()])


_RHO = Range(1e-5, 0.1, too_high=IN_PERCENT)
_MU = Range(0, 0.999, too_high="The chart is for softening FRC, with mu below 1.")


def _axis(name: str, values: ArrayLike, allowed: Range) -> Array:
    array = np.array(finite_array(name, values), ndmin=1)
    if array.ndim > 1 or not 1 <= array.size <= MAX_VALUES:
        raise ValueError(f"{name} has the shape {array.shape}: it must be a list of 1 to {MAX_VALUES} numbers.")
    for value in array:
        allowed.check(name, value)
    return array


def design_chart(
    width: float = 0.1,
    diameter: float = 16,
    model: str = "mc2010",
    rho: ArrayLike = RHO,
    mu: ArrayLike = MU,
) -> DesignChart:
    """M_wd/M_cr, the moment at a crack width over that at cracking, for the study's section (Table 7).

    width     of the crack, mm
    diameter  of the bars, mm, which that table does not give
    model     the form of the formula, "mc2010" as published, or "taheri2012" for the paper's own chart
    rho       the steel ratios As/(b·h) to try
    mu        the residual stresses to try, over σ_cr

    >>> import frc_teach as ft
    >>> chart = ft.design_chart(width=0.1, rho=[0.004, 0.008], mu=[0.2, 0.6])
    >>> chart.ratio.round(2).tolist()
    [[1.69, 2.4], [2.63, 3.58]]
    """
    width = WIDTH.check("width", width)
    diameter = Range(0.2, 100, "mm", too_low=IN_METRES).check("diameter", diameter)
    one_of("model", model, MODELS)
    rhos, mus = _axis("rho", rho, _RHO), _axis("mu", mu, _MU)
    ratio, betas = np.full((2, len(rhos), len(mus)), np.nan)
    past_yield, valid = np.zeros((2, *ratio.shape), dtype=bool)
    for i, j in np.ndindex(ratio.shape):
        formula = crack_formula(_table_7(rhos.item(i), mus.item(j), diameter), model)
        beta, _ = formula.first_beta(width)
        if beta is not None:
            state = formula.section.at(beta)
            ratio[i, j], betas[i, j] = state.moment / formula.section.M_cr, beta
            past_yield[i, j] = state.stage.endswith(".2.1")
            valid[i, j] = formula.steps(np.array([beta])).valid[0]
    return DesignChart(width, diameter, model, rhos, mus, ratio, betas, past_yield, valid)
