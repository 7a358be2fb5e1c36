"""A section's cracks along β, and the design chart."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np

from ..._support.checks import one_of
from ..._support.report import KNM, brief, figures
from ...mechanics.sections.crack_formula import PUBLISHED, crack_formula
from ...mechanics.sections.cracks import crack_at
from ...mechanics.sections.section import Section
from ...mechanics.studies.crack_chart import MU, RHO, DesignChart, design_chart
from ...pictures.arranging import Rows
from ...pictures.panels.chart import ChartPanel
from ...pictures.panels.crack import FORMS, CrackPanel, MomentWidthPanel, WidthCurve, has_width, width_curve
from ...pictures.panels.stages import Step
from ...pictures.words import steel_has_yielded
from ...pictures.working.crack import crack_working
from ..case import View
from ..controls import (
    WORKING,
    Dial,
    Grid,
    Layout,
    Menu,
    Pane,
    Row,
    Settings,
    caption,
)
from ..dial import Scale
from .section import StagedCase
from .section_controls import SECTION_PANES

_CHART = "Design chart"
_CELLS = {f"ρ = {brief(100 * rho)} %, μ = {brief(mu)}": (rho, mu) for rho in RHO for mu in MU}

_chart = lru_cache(maxsize=2, typed=True)(design_chart)


_ABOUT_CHART = (
    "Each cell is the moment at the chosen crack width, over σ_cr·b·h²/6, for a section of 250 × 500 mm whose "
    "steel yields at 240 MPa."
)


@dataclass(eq=False)
class CrackCase(StagedCase):
    """`form` is the form of the formula in the sketch, the working and the chart."""

    form: str = PUBLISHED
    chart_width: float = 0.1
    chart_diameter: float = 16

    @classmethod
    def layout(cls) -> Layout[CrackCase]:
        chart: Grid[CrackCase] = Grid(
            [
                Dial("chart_width", Scale("Crack width", 0.05, 0.4, 0.05, "mm", "The chart's crack width")),
                Dial("chart_diameter", Scale("Bar diameter", 6, 32, 2, "mm", "The chart's bar diameter")),
                Menu(
                    "cell",
                    "",
                    "Load the section of a cell of the chart",
                    _CELLS,
                    prompt="Load a cell…",
                    read=cls._cell,
                    expand=cls._cell_settings,
                    starts_afresh=True,
                ),
            ]
        )
        tip = "The form of the formula in the sketch, the working and the chart"
        form: Menu[CrackCase] = Menu("form", "Form", tip, {name: model for model, name in FORMS.items()})
        pane: Pane[CrackCase] = Pane(_CHART, [chart, Row([caption("about_chart", _ABOUT_CHART)])], draws=True)
        return Layout([Row([*cls.tools(), form])], [*SECTION_PANES, WORKING, pane])

    def solve(self) -> None:
        super().solve()
        section = self.section
        # The chosen form comes first.
        models = dict.fromkeys([one_of("form", self.form, FORMS), *FORMS])
        self._formulas = [crack_formula(section, model) for model in models]
        try:
            self._widths = _width_curves(section)
        except ValueError as refusal:  # a linked explorer may send a section without diameters
            self._formulas, self._widths, self.notice = [], [], str(refusal)
        # The usual chart can wait until it is looked at.
        if (self.chart_width, self.chart_diameter) != (CrackCase.chart_width, CrackCase.chart_diameter):
            self.chart()

    def chart(self) -> DesignChart:
        return _chart(self.chart_width, self.chart_diameter, self.form)

    def at(self, value: float) -> Step:
        return super().at(value)._replace(cracks=[crack_at(formula, value) for formula in self._formulas])

    def rows(self, view: View[Self]) -> Rows:
        plain = _plain_curves(self.section) if self._widths else []
        panels = [CrackPanel(self.stages), MomentWidthPanel(self._widths, plain)]
        return [[*panels, ChartPanel(self.chart(), self._cell())] if view.pane == _CHART else panels]

    def _numbers(self, now: Step) -> list[str]:
        items = [f"M = {figures(now.state.moment / KNM)} kN·m"]
        for crack in now.cracks[:1]:
            if np.isfinite(crack.sigma_s):
                has_yielded = steel_has_yielded(now.state)
                items.append(f"{'E_s·ε_s' if has_yielded else 'σ_s'} = {figures(crack.sigma_s, 3)} MPa")
        known = filter(has_width, now.cracks)
        return items + [f"w = {figures(crack.width, 3)} mm by {FORMS[crack.model]}" for crack in known]

    def _note(self, now: Step) -> str:
        if not now.cracks:
            return "There is no crack width without a bar diameter."
        return f"{'✓' if now.cracks[0].valid else '✗'} {now.cracks[0].note}"

    def working(self, now: Step) -> str:
        return crack_working(now.cracks[0]) if now.cracks else ""

    def _cell(self) -> tuple[float, float] | None:
        """The cell of the chart that this section is."""
        section = self.section
        cell = (
            round(sum(layer.area for layer in section.bars) / section.area, 9),
            section.concrete.mu,
        )
        return cell if cell in _CELLS.values() and self.chart().section(*cell) == section else None

    def _cell_settings(self, cell: tuple[float, float]) -> Settings:
        """A cell stands for its section at the chart's crack width, or at failure if it never gets there."""
        if cell not in _CELLS.values():
            raise ValueError(f"cell = {cell!r} is not in the chart: it must be (rho, mu), from {RHO} and {MU}.")
        chart = self.chart()
        beta = chart.beta[RHO.index(cell[0]), MU.index(cell[1])]
        return {"section": chart.section(*cell), "beta": "end" if np.isnan(beta) else float(beta)}


def _width_curves(section: Section) -> list[WidthCurve]:
    return [width_curve(crack_formula(section, model)) for model in FORMS]


def _plain_curves(section: Section) -> list[WidthCurve]:
    """The same section without fibres, if it has any to lose and can stand without them."""
    frc = section.concrete
    if not section.bars or not frc.fibres or not frc.mu:
        return []
    try:
        return _width_curves(replace(section, concrete=replace(frc, alpha=1, mu=0, fibres=False)))
    except ValueError:
        return []
