"""The tension law of a concrete, and a beam of it with no bars."""

from dataclasses import replace
from typing import ClassVar

from .._support.checks import instance
from .._support.report import KNM, figures
from ..mechanics.curve import closed_form_curve
from ..mechanics.landmarks import landmarks
from ..mechanics.materials import FRC
from ..mechanics.section import Section
from ..pictures.arranging import Rows
from ..pictures.panels.material import BarsPanel, BendingPanel, TensionBlockPanel, TensionLawPanel
from ..pictures.words import FAILURE_LABELS, differences, listed
from .base import Exhibit, Readout, Settings, View
from .section_edits import CONCRETE, concrete_controls, edited_concrete

COMPRESSION, BARS = "Compression", "Steel against FRP"


class MaterialExhibit(Exhibit):
    EDITS = ("concrete", *CONCRETE)
    PANES = (COMPRESSION, BARS)
    DRAWN_PANE = BARS
    KEEPS: ClassVar = {FRC: "concrete", Section: "section"}

    def __init__(self, section: Section) -> None:
        super().__init__(section=section)
        if instance("section", section, Section).bars:
            raise ValueError("section must have no bars here. Set .concrete, or use ft.SectionExplorer.")
        self.section, self.concrete, self.curve = section, section.concrete, closed_form_curve(section)

    def rows(self, view: View) -> Rows:
        law = TensionLawPanel(
            self.concrete, [other.concrete for other in view.kept], (view.anchor or self).concrete
        )
        kept = [(listed(differences(other.section, self.section)), other.curve) for other in view.kept]
        last = BarsPanel() if view.pane == BARS else TensionBlockPanel(self.curve.failure)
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

    def controls(self) -> Settings:
        return concrete_controls(self.concrete)

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        section = instance("section", setup["section"], Section)
        concrete = instance("concrete", edits.get("concrete", section.concrete), FRC)
        return {"section": replace(section, concrete=edited_concrete(concrete, edits)) if edits else section}
