"""A section with steel and FRP, on the map of its failure modes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from ... import examples
from ..._support.checks import IN_PERCENT, Range
from ..._support.paths import with_values
from ..._support.report import KNM, brief, figures
from ...mechanics.sections.bars import Bars, bar_name
from ...mechanics.sections.curve import closed_form_curve
from ...mechanics.sections.landmarks import landmarks
from ...mechanics.sections.section import Section, checked_section
from ...mechanics.sections.state import FAILURES
from ...mechanics.studies.mode_map import steel_then_frp, with_ratios
from ...pictures.arranging import Rows
from ...pictures.panels.modes import LimitsPanel, ModeMapPanel
from ...pictures.panels.response import MomentCurvaturePanel
from ...pictures.panels.stages import Stages
from ...pictures.words import differences, listed
from ..case import Case, Readout, View
from ..controls import (
    Dial,
    Grid,
    Layout,
    Pane,
    Settings,
)
from ..dial import Scale
from .section_controls import concrete_dials

_RATIO = Range(0, 0.15, too_high=IN_PERCENT)
_KINDS = ("steel", "FRP")


def _bar_dial(name: str, scale: Scale) -> Dial[HybridCase]:
    """`name` is the kind of bar and a field of its material, as in "FRP_E"."""
    kind, _, field_name = name.partition("_")
    i = _KINDS.index(kind)
    return Dial(name, scale, path=f"both.bars[{i}].material.{field_name}", applies=lambda case: case.ratios[i])


@dataclass(eq=False)
class HybridCase(Case[None]):
    """`both` is `section` with a layer of each kind. It remembers a layer whose ratio has been set to 0."""

    KEEPS: ClassVar = {Section: "section"}
    INTERNAL = ("both",)

    section: Section
    both: Section = examples.hybrid

    @classmethod
    def layout(cls) -> Layout[HybridCase]:
        ratios: list[Dial[HybridCase]] = [
            Dial(
                "steel",
                Scale("Steel ratio", 0, 3, 0.01, "%", "Area of steel over that of the concrete", 0.01),
                path="ratios[0]",
            ),
            Dial(
                "FRP",
                Scale("FRP ratio", 0, 1.2, 0.01, "%", "Area of FRP over that of the concrete", 0.01),
                path="ratios[1]",
            ),
        ]
        materials: list[Dial[HybridCase]] = [
            _bar_dial(
                "steel_eps_u", Scale("Steel rupture", 0.5, 5, 0.01, "%", "Rupture strain of the steel", 0.01)
            ),
            _bar_dial(
                "FRP_eps_u", Scale("FRP rupture", 0.5, 2.5, 0.01, "%", "Rupture strain of the FRP", 0.01)
            ),
            _bar_dial(
                "FRP_E", Scale("FRP modulus", 30, 200, 5, "GPa", "About 60 for glass and 150 for carbon", 1000)
            ),
            *concrete_dials("omega", "lambda_cu", "beta_tu", path="both.concrete"),
        ]
        first: Grid[HybridCase] = Grid([*ratios, *concrete_dials("mu", path="both.concrete")])
        return Layout([first], [Pane("Materials", [Grid(materials)])], cls.tools())

    def __post_init__(self) -> None:
        self.both = _completed(checked_section("section", self.section), self.both)
        self.ratios = _ratios(self.section)

    def with_values(self, edits: Settings) -> Self:
        """The dials edit `both` and the ratios, from which the section is made again."""
        ratios = [
            _RATIO.check(kind, edits.get(f"ratios[{i}]", self.ratios[i])) for i, kind in enumerate(_KINDS)
        ]
        own = {path.removeprefix("both."): value for path, value in edits.items() if path.startswith("both.")}
        both = with_values(self.both, own)
        return replace(self, section=with_ratios(both, *ratios), both=both)

    def solve(self) -> None:
        self.curve = closed_form_curve(self.section)

    def rows(self, view: View[Self]) -> Rows:
        kept = [(listed(differences(other.section, self.section)), other.curve) for other in view.kept]
        modes = ModeMapPanel(self.both, self.ratios, (view.anchor or self).ratios)
        return [[modes, MomentCurvaturePanel(Stages(self.curve), kept), LimitsPanel(self.curve.failure)]]

    def readout(self, now: None) -> Readout:
        if ductility := landmarks(self.curve).ductility:
            warning = f"The steel yields first: the ductility φ_u/φ_y is {figures(ductility, 3)}."
        else:
            warning = (
                "The steel has not yielded by then." if self.ratios[0] else "There is no steel to yield first."
            )
        failure = FAILURES[self.curve.failure_mode]
        areas = (brief(ratio * self.section.area) for ratio in self.ratios)
        numbers = [f"{symbol} = {area} mm²" for symbol, area in zip(("A_s", "A_f"), areas, strict=True)]
        numbers.append(f"peak moment = {figures(self.curve.peak.moment / KNM)} kN·m")
        return Readout(f"{failure[0].upper()}{failure[1:]}.", warning, numbers)


def _ratios(section: Section) -> tuple[float, float]:
    areas = {bar_name(layer): layer.area for layer in section.bars}
    steel, frp = (areas.get(kind, 0) / section.area for kind in _KINDS)
    return steel, frp


def _completed(section: Section, lender: Section) -> Section:
    """`section` with its steel and then its FRP."""
    present, scale = set(map(bar_name, section.bars)), section.h / lender.h
    borrowed = [
        Bars(layer.material, 0.001 * section.area, layer.y * scale, prestress=layer.prestress)
        if scale != 1 or section.area != lender.area
        else layer
        for layer in lender.bars
        if bar_name(layer) not in present
    ]
    if len(present) < len(section.bars):
        borrowed = []  # so that the refusal lists only the user's bars
    return steel_then_frp(replace(section, bars=[*section.bars, *borrowed]))
