"""A section's cracks along β, and the design chart."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from .._support.checks import instance, one_of
from .._support.report import KNM, brief, figures
from ..mechanics.cracks import CrackFormula
from ..mechanics.section import Section
from ..mechanics.studies.crack_chart import MU, RHO, DesignChart, design_chart
from ..pictures.arranging import Rows
from ..pictures.panels.chart import ChartPanel
from ..pictures.panels.crack import FORMS, CrackPanel, MomentWidthPanel, WidthCurve, width_curve
from ..pictures.panels.stages import Step
from ..pictures.words import steel_has_yielded
from ..pictures.working.crack import crack_working
from .base import WORKING, Settings, View
from .section import SECTION_PANES, StagedExhibit
from .section_edits import SECTION_EDITS

CHART = "Design chart"
CELLS = {f"ρ = {brief(100 * rho)} %, μ = {brief(mu)}": (rho, mu) for rho in RHO for mu in MU}

_chart = lru_cache(maxsize=2, typed=True)(design_chart)


class CrackExhibit(StagedExhibit):
    """`form` is the form of the formula in the sketch, the working and the chart."""

    EDITS = (*SECTION_EDITS, "cell")
    PANES = (*SECTION_PANES, WORKING, CHART)
    DRAWN_PANE = CHART

    def __init__(
        self,
        section: Section,
        layer: int = 1,
        form: str = "taheri2012",
        chart_width: float = 0.1,
        chart_diameter: float = 16,
    ) -> None:
        super().__init__(
            section=section, layer=layer, form=form, chart_width=chart_width, chart_diameter=chart_diameter
        )
        self._set_stages(instance("section", section, Section))
        # The chosen form comes first.
        models = dict.fromkeys([one_of("form", form, FORMS), *FORMS])
        self._formulas = [CrackFormula(section, model) for model in models]
        try:
            self._widths = _width_curves(section)
        except ValueError as refusal:  # a linked explorer may send a section without diameters
            self._formulas, self._widths, self.notice = [], [], str(refusal)
        if (chart_width, chart_diameter) != (0.1, 16):  # the usual chart can wait until it is looked at
            self.chart()

    def chart(self) -> DesignChart:
        return _chart_of(self.setup)

    def at(self, place: float) -> Step:
        return super().at(place)._replace(cracks=[formula.at(place) for formula in self._formulas])

    def rows(self, view: View) -> Rows:
        plain = _plain_curves(self.section) if self._widths else []
        panels = [CrackPanel(self.stages), MomentWidthPanel(self._widths, plain)]
        return [[*panels, ChartPanel(self.chart(), self._cell())] if view.pane == CHART else panels]

    def _numbers(self, now: Step) -> list[str]:
        items = [f"M = {figures(now.state.moment / KNM)} kN·m"]
        for crack in now.cracks[:1]:
            if np.isfinite(crack.sigma_s):
                has_yielded = steel_has_yielded(now.state)
                items.append(f"{'E_s·ε_s' if has_yielded else 'σ_s'} = {figures(crack.sigma_s, 3)} MPa")
        known = (crack for crack in now.cracks if np.isfinite(crack.width))
        return items + [f"w = {figures(crack.width, 3)} mm by {FORMS[crack.model]}" for crack in known]

    def _note(self, now: Step) -> str:
        if not now.cracks:
            return "There is no crack width without a bar diameter."
        return f"{'✓' if now.cracks[0].valid else '✗'} {now.cracks[0].note}"

    def working(self, now: Step) -> str:
        return crack_working(now.cracks[0]) if now.cracks else ""

    def controls(self) -> Settings:
        own = {name: self.setup[name] for name in ("form", "chart_width", "chart_diameter")}
        return super().controls() | own | {"cell": self._cell()}

    def _cell(self) -> tuple[float, float] | None:
        """The cell of the chart that this section is."""
        section = self.section
        cell = (
            round(sum(layer.area for layer in section.bars) / (section.b * section.h), 9),
            section.concrete.mu,
        )
        return cell if cell in CELLS.values() and self.chart().section(*cell) == section else None

    def expanded(self, changes: Settings) -> Settings:
        """A cell stands for its section at the chart's crack width, or at failure if it never gets there."""
        changes = dict(super().expanded(changes))
        if "cell" not in changes:
            return changes
        if (cell := changes.pop("cell")) not in CELLS.values():
            raise ValueError(f"cell = {cell!r} is not in the chart: it must be (rho, mu), from {RHO} and {MU}.")
        chart = _chart_of(self.setup | changes)
        beta = chart.beta[RHO.index(cell[0]), MU.index(cell[1])]
        return {"section": chart.section(*cell), "beta": "end" if np.isnan(beta) else float(beta)} | changes


def _chart_of(setup: Settings) -> DesignChart:
    return _chart(setup["chart_width"], setup["chart_diameter"], setup["form"])


def _width_curves(section: Section) -> list[WidthCurve]:
    return [width_curve(CrackFormula(section, model)) for model in FORMS]


def _plain_curves(section: Section) -> list[WidthCurve]:
    """The same section without fibres, if it has any to lose and can stand without them."""
    frc = section.concrete
    if not section.bars or not frc.fibres or (frc.alpha, frc.mu) == (1, 0):
        return []
    try:
        return _width_curves(replace(section, concrete=replace(frc, alpha=1, mu=0, fibres=False)))
    except ValueError:
        return []
