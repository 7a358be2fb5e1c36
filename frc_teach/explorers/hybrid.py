"""A section with steel and FRP, on the map of its failure modes."""

from dataclasses import replace
from typing import Any, ClassVar

from .. import examples
from .._support.checks import Range, finite, instance
from .._support.report import KNM, brief, figures
from ..mechanics.curve import closed_form_curve
from ..mechanics.landmarks import landmarks
from ..mechanics.section import Bars, Section, bar_name
from ..mechanics.state import FAILURES
from ..mechanics.studies.mode_map import steel_then_frp, with_ratios
from ..pictures.arranging import Rows
from ..pictures.panels.modes import LimitsPanel, ModeMapPanel
from ..pictures.panels.response import MomentCurvaturePanel
from ..pictures.panels.stages import Stages
from ..pictures.words import differences, listed
from .base import Exhibit, Readout, Settings, View
from .section_edits import concrete_controls, edited_concrete

MATERIALS = "Materials"
KINDS = ("steel", "FRP")
_CONCRETE = ("mu", "omega", "lambda_cu", "beta_tu")
_FIELDS = ("eps_u", "E")


class HybridExhibit(Exhibit):
    """`lender` has a layer of each kind, and lends the map any that `section` lacks."""

    EDITS = (*KINDS, "steel_eps_u", "FRP_eps_u", "FRP_E", *_CONCRETE)
    HIDDEN = ("lender",)
    PANES = (MATERIALS,)
    KEEPS: ClassVar = {Section: "section"}

    def __init__(self, section: Section, lender: Section = examples.hybrid) -> None:
        self._both = _completed(instance("section", section, Section), lender)
        super().__init__(section=section, lender=self._both)
        self.section, self.curve, self.ratios = section, closed_form_curve(section), _ratios(section)

    def rows(self, view: View) -> Rows:
        kept = [(listed(differences(other.section, self.section)), other.curve) for other in view.kept]
        modes = ModeMapPanel(self._both, self.ratios, (view.anchor or self).ratios)
        return [[modes, MomentCurvaturePanel(Stages(self.curve), kept), LimitsPanel(self.curve.failure)]]

    def readout(self, now: None) -> Readout:
        if ductility := landmarks(self.curve).ductility:
            warning = f"The steel yields first: the ductility φ_u/φ_y is {figures(ductility, 3)}."
        else:
            warning = (
                "The steel has not yielded by then." if self.ratios[0] else "There is no steel to yield first."
            )
        failure = FAILURES[self.curve.failure_mode]
        areas = (brief(ratio * self.section.b * self.section.h) for ratio in self.ratios)
        numbers = [f"{symbol} = {area} mm²" for symbol, area in zip(("A_s", "A_f"), areas, strict=True)]
        numbers.append(f"peak moment = {figures(self.curve.peak.moment / KNM)} kN·m")
        return Readout(f"{failure[0].upper()}{failure[1:]}.", warning, numbers)

    def controls(self) -> Settings:
        values = {kind: round(ratio, 6) for kind, ratio in zip(KINDS, self.ratios, strict=True)}
        for layer in self.section.bars:
            values |= {f"{bar_name(layer)}_{name}": getattr(layer.material, name) for name in _FIELDS}
        return values | concrete_controls(self.section.concrete)

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        if not edits:
            return setup
        section = instance("section", setup["section"], Section)
        both, bars = _completed(section, self._both), []
        for kind, layer in zip(KINDS, both.bars, strict=True):
            material: Any = layer.material
            own = {name: edits[f"{kind}_{name}"] for name in _FIELDS if f"{kind}_{name}" in edits}
            bars.append(replace(layer, material=replace(material, **own)))
        ratios = [edits.get(kind, ratio) for kind, ratio in zip(KINDS, _ratios(section), strict=True)]
        for kind, ratio in zip(KINDS, ratios, strict=True):
            if kind in edits:
                Range(0, 15, "%").check(f"{kind} ratio", 100 * finite(kind, ratio))
        both = replace(both, concrete=edited_concrete(section.concrete, edits), bars=bars)
        return setup | {"section": with_ratios(both, *ratios)}


def _ratios(section: Section) -> tuple[float, float]:
    areas = {bar_name(layer): layer.area for layer in section.bars}
    steel, frp = (areas.get(kind, 0) / (section.b * section.h) for kind in KINDS)
    return steel, frp


def _completed(section: Section, lender: Section) -> Section:
    """`section` with its steel and then its FRP."""
    present, scale = set(map(bar_name, section.bars)), section.h / lender.h
    borrowed = [
        Bars(layer.material, 0.001 * section.b * section.h, layer.y * scale, prestress=layer.prestress)
        if scale != 1 or section.b != lender.b
        else layer
        for layer in lender.bars
        if bar_name(layer) not in present
    ]
    if len(present) < len(section.bars):
        borrowed = []  # so that the refusal lists only the user's bars
    return steel_then_frp(replace(section, bars=[*section.bars, *borrowed]))
