"""One of the four parametric studies, as a family of curves and as effectiveness."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from operator import itemgetter
from typing import Self

import numpy as np

from ..._support.checks import IN_PERCENT, Array, Range, instance, one_of
from ..._support.report import brief
from ...mechanics.sections.section import Section
from ...mechanics.studies.parametric import (
    RATIOS,
    SPAN,
    STUDIES,
    Line,
    beam_line,
    cracking_deflection,
    effectiveness,
    section_line,
)
from ...pictures.arranging import Rows
from ...pictures.panel import Axes
from ...pictures.panels.families import AmongPanel, FamilyPanel
from ...pictures.panels.response import Plotted
from ...pictures.spans import span_of
from ...pictures.words import SYMBOLS
from ..case import Case, Readout, View
from ..controls import (
    Dial,
    Grid,
    Layout,
    Menu,
    Toggle,
)
from ..dial import Scale

_RHO = Range(0, 0.02, too_high=IN_PERCENT)
# view: (title, x, y, line, the reach of x unless the whole of each curve is shown)
_VIEWS: dict[str, tuple[str, str, str, Callable[[Section], Line], float]] = {
    "section": ("Moment–curvature", "φ", "M", section_line, 15),
    "beam": ("Load–deflection", "u", "p", beam_line, 20),
}
# With no bars and next to no fibres there is nothing to divide by, and the gain runs to thousands of percent.
_MOST_GAIN = 250
_LAW_REACH = 25


_STUDY_NAMES = {
    "Vary α of a softening FRC": "softening_alpha",
    "Vary μ of a softening FRC": "softening_mu",
    "Vary α of a hardening FRC": "hardening_alpha",
    "Vary μ of a hardening FRC": "hardening_mu",
}


@dataclass(eq=False)
class ParameterCase(Case[None]):
    study: str
    rho: float
    view: str
    up_to_failure: bool = False

    @classmethod
    def layout(cls) -> Layout[ParameterCase]:
        views = {f"{name.title()}: {spec[0].lower()}": name for name, spec in _VIEWS.items()}
        choices: Grid[ParameterCase] = Grid(
            [
                Menu("study", "Study", "The study", _STUDY_NAMES),
                Menu("view", "View", "The kind of curve", views),
                Dial("rho", Scale("Steel ratio ρ", 0, 1, 0.1, "%", "Area of steel over b·h", 0.01)),
            ]
        )
        whole: Toggle[ParameterCase] = Toggle("up_to_failure", "Up to failure", "Show the whole of each curve")
        return Layout([choices], beside=[whole, *cls.tools()])

    def __post_init__(self) -> None:
        one_of("study", self.study, STUDIES)
        one_of("view", self.view, _VIEWS)
        instance("up_to_failure", self.up_to_failure, bool)
        self.rho = round(_RHO.check("rho", self.rho), 6)

    def solve(self) -> None:
        self._study, line_of = STUDIES[self.study], _VIEWS[self.view][3]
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

    def rows(self, view: View[Self]) -> Rows:
        title, x, y, _, reach = _VIEWS[self.view]
        across = span_of(*(t.x for t in self._family)) if self.up_to_failure else span_of(reach, margin=0)
        u_cr = cracking_deflection(self.sections[0])
        band = (SPAN / 500 / u_cr, SPAN / 250 / u_cr, "L/500 to L/250") if self.view == "beam" else None
        up = span_of(*(t.y for t in self._family), margin=0.12)
        family = Axes(
            f"{title}, ρ = {brief(100 * self.rho)} %", across, up, f"{x}′ = {x}/{x}_cr", f"{y}′ = {y}/{y}_cr"
        )
        gains = [
            Plotted(f"ρ = {brief(100 * rho)} %", gain.x, 100 * gain.y) for rho, gain in self._gains.items()
        ]
        up = span_of(min(_MOST_GAIN, max(gain.y.max() for gain in gains)), margin=0.12)
        gain = Axes(
            f"Gain of {self._names[-1]} over {self._names[0]}", across, up, f"{x}′", f"Δ{y}/{y}_min (%)"
        )
        return [[self._laws(), FamilyPanel(family, self._family, band), AmongPanel(gain, gains, band)]]

    def _laws(self) -> FamilyPanel:
        laws = [
            Plotted(name, np.array([0, 1, frc.alpha, frc.beta_tu]), np.array([0, 1, frc.mu, frc.mu]))
            for name, frc in zip(self._names, (section.concrete for section in self.sections), strict=True)
        ]
        x, y = span_of(_LAW_REACH, margin=0), span_of(1.5 if laws[-1].y[-1] < 1 else 4.5, margin=0)
        return FamilyPanel(Axes("The four FRCs", x, y, "Strain / ε_cr", "Stress / σ_cr"), laws, has_key=True)

    def readout(self, now: None) -> Readout:
        (_, x, y, _, reach), gain, study = _VIEWS[self.view], self._gains[self.rho], self._study
        at, most = gain.highest
        beyond = ", beyond the plot" if at > reach and not self.up_to_failure else ""
        numbers = self._each(f"Peak {y}′", np.max)
        if self.up_to_failure:
            numbers += self._each(f"Final {y}′", itemgetter(-1))
        return Readout(
            f"The gain is greatest at {x}′ = {at:.1f}{beyond}: {_percent(most)}.",
            f"At the first failure it is {_percent(gain.y[-1])}. "
            f"All four FRCs have {'μ' if study.parameter == 'alpha' else 'α'} = {brief(study.held)}.",
            numbers,
        )

    def _each(self, name: str, pick: Callable[[Array], float]) -> list[str]:
        first, *rest = (f"{pick(trace.y):.2f} ({trace.label})" for trace in self._family)
        return [f"{name}: {first}", *rest]


def _percent(gain: float) -> str:
    return f"{brief(100 * gain, 2)} %" if 100 * gain <= _MOST_GAIN else "off the scale"
