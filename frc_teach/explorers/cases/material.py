"""The tension law of a concrete, and a beam of it with no bars."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar, Self

from ..._support.checks import instance
from ..._support.report import KNM, figures
from ...mechanics.materials.linear import FRC
from ...mechanics.sections.curve import closed_form_curve
from ...mechanics.sections.landmarks import landmarks
from ...mechanics.sections.section import Section, checked_section
from ...pictures.arranging import Rows
from ...pictures.panels.material import BarsPanel, BendingPanel, TensionBlockPanel, TensionLawPanel
from ...pictures.words import FAILURE_LABELS, differences, listed
from ..case import Case, Readout, View
from ..controls import (
    Grid,
    Layout,
    Pane,
    Row,
    Setting,
    caption,
)
from .section_controls import concrete_dials

_BARS = "Steel against FRP"


@dataclass(eq=False)
class MaterialCase(Case[None]):
    KEEPS: ClassVar = {FRC: "concrete", Section: "section"}

    section: Section

    @classmethod
    def layout(cls) -> Layout[MaterialCase]:
        about = "The figure on the right shows typical laws of three kinds of bar, to one scale."
        return Layout(
            [Grid(concrete_dials("mu", "alpha", "beta_tu", "eps_cr"))],
            [
                Pane("Compression", [Grid(concrete_dials("omega", "lambda_cu"))]),
                Pane(_BARS, [Row([caption("about_bars", about)])], draws=True),
            ],
            cls.tools(),
            [
                Setting(
                    "concrete", write=lambda case, frc: {"section.concrete": instance("concrete", frc, FRC)}
                ),
                *concrete_dials("E", "gamma"),
            ],
        )

    def __post_init__(self) -> None:
        if checked_section("section", self.section).bars:
            raise ValueError("section must have no bars here. Set .concrete, or use ft.SectionExplorer.")

    def solve(self) -> None:
        self.concrete, self.curve = self.section.concrete, closed_form_curve(self.section)

    def rows(self, view: View[Self]) -> Rows:
        law = TensionLawPanel(
            self.concrete, [other.concrete for other in view.kept], (view.anchor or self).concrete
        )
        kept = [(listed(differences(other.section, self.section)), other.curve) for other in view.kept]
        last = BarsPanel() if view.pane == _BARS else TensionBlockPanel(self.curve.failure)
        return [[law, BendingPanel(self.curve, kept), last]]

    def readout(self, now: None) -> Readout:
        frc, curve = self.concrete, self.curve
        peak, end = (state.moment / self.section.M_cr for state in (curve.peak, curve.failure))
        tension = "softens" if frc.mu < 1 else "hardens" if frc.mu > 1 else "holds its stress"
        if not landmarks(curve).dips:
            bending = "the moment never falls"
        elif end >= peak:
            bending = "the moment dips, and then climbs higher than before"
        else:
            bending = f"the moment peaks, and ends {'above' if end > 1 else 'below'} the cracking moment"
        numbers = [
            f"η = {figures(frc.eta, 3)}",
            f"μ·σ_cr = {figures(frc.mu * frc.sigma_cr, 3)} MPa",
            f"M_cr = {figures(self.section.M_cr / KNM, 3)} kN·m",
            f"peak moment = {peak:.2f} M_cr",
            f"{FAILURE_LABELS[curve.failure_mode]} at {end:.2f} M_cr",
        ]
        return Readout(f"In tension it {tension}.", f"In bending {bending}.", numbers)
