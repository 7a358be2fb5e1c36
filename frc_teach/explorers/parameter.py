"""One of the four parametric studies, as a family of curves and as effectiveness."""

from collections.abc import Callable
from operator import itemgetter

import numpy as np

from .._support.checks import IN_PERCENT, Array, Range, instance, one_of
from .._support.report import brief
from ..mechanics.section import Section
from ..mechanics.studies.parametric import (
    RATIOS,
    SPAN,
    STUDIES,
    Line,
    beam_line,
    cracking_deflection,
    effectiveness,
    section_line,
)
from ..pictures.arranging import Rows
from ..pictures.panel import Axes
from ..pictures.panels.families import AmongPanel, FamilyPanel
from ..pictures.panels.response import Plotted
from ..pictures.spans import span_of
from ..pictures.words import SYMBOLS
from .base import Exhibit, Readout, Settings, View

RHO = Range(0, 0.02, too_high=IN_PERCENT)
# view: (title, x, y, line, the reach of x unless the whole of each curve is shown)
VIEWS: dict[str, tuple[str, str, str, Callable[[Section], Line], float]] = {
    "section": ("Moment–curvature", "φ", "M", section_line, 15),
    "beam": ("Load–deflection", "u", "p", beam_line, 20),
}
# With no bars and next to no fibres there is nothing to divide by, and the gain runs to thousands of percent.
_MOST_GAIN = 250
_LAW_REACH = 25


class ParameterExhibit(Exhibit):
    def __init__(self, study: str, rho: float, view: str, up_to_failure: bool = False) -> None:
        self.study, self.view = one_of("study", study, STUDIES), one_of("view", view, VIEWS)
        self.rho = round(RHO.check("rho", rho), 6)
        super().__init__(
            study=study, rho=self.rho, view=view, up_to_failure=instance("up_to_failure", up_to_failure, bool)
        )
        self._study, line_of = STUDIES[study], VIEWS[view][3]
        self.sections = [self._study.section(value, self.rho) for value in self._study.values]
        self._names = [f"{SYMBOLS[self._study.parameter]} = {brief(value)}" for value in self._study.values]
        self._family = [
            Plotted(name, *line_of(each)) for name, each in zip(self._names, self.sections, strict=True)
        ]
        self._gains = {
            ratio: effectiveness(
                *(line_of(self._study.section(self._study.values[end], ratio)) for end in (0, -1))
            )
            for ratio in dict.fromkeys((self.rho, *RATIOS))
        }

    def rows(self, view: View) -> Rows:
        title, x, y, _, reach = VIEWS[self.view]
        across = (
            span_of(*(t.x for t in self._family)) if self.setup["up_to_failure"] else span_of(reach, room=0)
        )
        u_cr = cracking_deflection(self.sections[0])
        band = (SPAN / 500 / u_cr, SPAN / 250 / u_cr, "L/500 to L/250") if self.view == "beam" else None
        up = span_of(*(t.y for t in self._family), room=0.12)
        family = Axes(
            f"{title}, ρ = {brief(100 * self.rho)} %", across, up, f"{x}′ = {x}/{x}_cr", f"{y}′ = {y}/{y}_cr"
        )
        gains = [
            Plotted(f"ρ = {brief(100 * rho)} %", gain.x, 100 * gain.y) for rho, gain in self._gains.items()
        ]
        up = span_of(min(_MOST_GAIN, max(gain.y.max() for gain in gains)), room=0.12)
        gain = Axes(
            f"Gain of {self._names[-1]} over {self._names[0]}", across, up, f"{x}′", f"Δ{y}/{y}_min (%)"
        )
        return [[self._laws(), FamilyPanel(family, self._family, band), AmongPanel(gain, gains, band)]]

    def _laws(self) -> FamilyPanel:
        laws = [
            Plotted(name, np.array([0, 1, frc.alpha, frc.beta_tu]), np.array([0, 1, frc.mu, frc.mu]))
            for name, frc in zip(self._names, (section.concrete for section in self.sections), strict=True)
        ]
        x, y = span_of(_LAW_REACH, room=0), span_of(1.5 if laws[-1].y[-1] < 1 else 4.5, room=0)
        return FamilyPanel(Axes("The four FRCs", x, y, "Strain / ε_cr", "Stress / σ_cr"), laws, has_key=True)

    def readout(self, now: None) -> Readout:
        (_, x, y, _, reach), gain, study = VIEWS[self.view], self._gains[self.rho], self._study
        at, most = gain.highest
        beyond = ", beyond the plot" if at > reach and not self.setup["up_to_failure"] else ""
        numbers = self._each(f"Peak {y}′", np.max)
        if self.setup["up_to_failure"]:
            numbers += self._each(f"Final {y}′", itemgetter(-1))
        return Readout(
            f"The gain is greatest at {x}′ = {at:.1f}{beyond}: {_percent(most)}.",
            f"When one of the two fails it is {_percent(gain.y[-1])}. "
            f"All four FRCs have {'μ' if study.parameter == 'alpha' else 'α'} = {brief(study.held)}.",
            numbers,
        )

    def _each(self, name: str, pick: Callable[[Array], float]) -> list[str]:
        first, *rest = (f"{pick(trace.y):.2f} ({trace.label})" for trace in self._family)
        return [f"{name}: {first}", *rest]

    def controls(self) -> Settings:
        return self.setup


def _percent(gain: float) -> str:
    return f"{brief(100 * gain, 2)} %" if 100 * gain <= _MOST_GAIN else "off the scale"
