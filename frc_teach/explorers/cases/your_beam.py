"""The reader's own beam, entered as an engineer would."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from ..._support.checks import Range, count, instance, one_of
from ..._support.report import KN, KNM, brief, figures
from ...codes.designed_beam import own_weight
from ...mechanics.materials.linear import FRP, Steel
from ...mechanics.sections.section import Section, checked_section
from ...pictures.arranging import Rows
from ...pictures.panels.your_beam import DrawingPanel, SpanPanel
from ...pictures.working.your_beam import beam_in_python
from ..case import Case, Readout, View
from ..controls import Control, Dial, Grid, Layout, Menu, Pane, Row, Settings, Text
from ..dial import Scale
from ..own_beam import STRENGTHS, DesignValues
from .section_controls import LAYER_DIALS, LAYERS, SIZE_CONTROLS, USUAL_DIAMETER, area_of_bars

_NUMBER, _DIAMETER = Range(0.2, 1000), Range(1, 100, "mm")
_BAR_TYPES = {
    "Reinforcing steel": Steel(E=200_000, f_y=500, eps_u=0.045),
    "Prestressing steel": Steel(E=195_000, f_y=1600, eps_u=0.035),
    "Glass FRP": FRP(E=60_000, eps_u=0.012),
    "Carbon FRP": FRP(E=150_000, eps_u=0.013),
}


def _value(name: str, scale: Scale) -> Dial[YourBeamCase]:
    return Dial(name, scale, path=f"values.{name}")


def _has_bars(case: YourBeamCase) -> bool:
    return bool(case.section.bars)


def _number(case: YourBeamCase) -> float | None:
    """Of the bars in the chosen layer. A section from elsewhere may not have a whole one."""
    layer = case.section.bars[case.layer - 1]
    return layer.diameter and round(layer.area / (math.pi * layer.diameter**2 / 4), 2)


def _bar_type(case: YourBeamCase) -> str:
    material = case.section.bars[case.layer - 1].material
    if isinstance(material, Steel):
        return "Prestressing steel" if material.f_y > 1000 else "Reinforcing steel"
    return "Carbon FRP" if material.E > 100_000 else "Glass FRP"


_BARS: list[Control[YourBeamCase]] = [
    Menu(
        "bar_type",
        "Type",
        "Sets usual values for the modulus and the strength",
        {name: name for name in _BAR_TYPES},
        read=_bar_type,
        write=lambda case, name: {
            f"section.bars[{case.layer - 1}].material": _BAR_TYPES[one_of("bar_type", name, _BAR_TYPES)]
        },
        applies=_has_bars,
        starts_afresh=True,
    ),
    Dial("number", Scale("Number", 1, 12, 1, "", "Of bars in this layer"), read=_number, applies=_has_bars),
    Dial(
        "diameter",
        Scale("Diameter", 6, 40, 1, "mm", "Of one bar"),
        read=lambda case: case.section.bars[case.layer - 1].diameter,
        applies=_has_bars,
    ),
    *(dial for dial in LAYER_DIALS if dial.name not in ("area", "diameter")),
]
_CONCRETE: list[Dial[YourBeamCase]] = [
    _value("f_ck", Scale("f_ck", 20, 90, 5, "MPa", "Characteristic cylinder strength")),
    _value("f_R1k", Scale("f_R1k", 0, 8, 0.1, "MPa", "Characteristic residual strength at a narrow crack")),
    _value("f_R3k", Scale("f_R3k", 0, 8, 0.1, "MPa", "Characteristic residual strength at a wide crack")),
    Dial(
        "f_Lk",
        Scale("Tested f_Lk", 0, 10, 0.5, "MPa", "Characteristic limit of proportionality; 0 if not tested"),
        read=lambda case: case.values.f_Lk or 0,
        write=lambda case, value: {"values.f_Lk": value or None},
    ),
]
_SPAN = _value("span", Scale("Span L", 2, 16, 0.25, "m", "Between the supports", 1000))
_LOADS = [
    _value("permanent", Scale("Permanent load", 0, 60, 0.5, "kN/m", "It includes the beam's own weight")),
    _value("variable", Scale("Variable load", 0, 60, 0.5, "kN/m", "With no partial factor")),
    _value("psi_2", Scale("Lasting share ψ_2", 0, 1, 0.1, "", "The share of the variable load that lasts")),
    _value("years", Scale("Years", 1, 100, 1, "", "How long the lasting load acts")),
    _value("humidity", Scale("Humidity", 40, 95, 5, "%", "Of the air")),
    _value("width", Scale("Crack limit", 0.1, 0.4, 0.05, "mm", "The widest crack that is allowed")),
]


@dataclass(eq=False)
class YourBeamCase(Case[None]):
    """The section's concrete is kept until a strength is changed. `layer` is counted from 1."""

    INTERNAL: ClassVar = ("values",)

    section: Section
    values: DesignValues
    layer: int = 1

    @classmethod
    def layout(cls) -> Layout[YourBeamCase]:
        python: Text[YourBeamCase] = Text("python", read=lambda case: beam_in_python(*case.beam_parts))
        panes: list[Pane[YourBeamCase]] = [
            Pane("Shape", [Grid([*SIZE_CONTROLS, _SPAN])]),
            Pane("Concrete", [Grid(_CONCRETE)]),
            Pane("Bars", [LAYERS, Grid(_BARS)]),
            Pane("Loads", [Grid(_LOADS)]),
            Pane("Python", [Row([python])]),
        ]
        return Layout(panes=panes, beside=cls.tools())

    def __post_init__(self) -> None:
        self.layer = count("layer", self.layer, 1, max(1, len(checked_section("section", self.section).bars)))
        instance("values", self.values, DesignValues)

    def with_inputs(self, changes: Settings) -> Self:
        if isinstance(section := changes.get("section"), Section):  # it may have fewer layers than this one
            changes = {"layer": max(1, min(self.layer, len(section.bars))), **changes}
        return super().with_inputs(changes)

    def with_values(self, edits: Settings) -> Self:
        """The number and the diameter together give a layer's area, and the strengths give the concrete."""
        changes = dict(edits)
        if changes.keys() & {"number", "diameter"} and self.section.bars:
            layer, path = self.section.bars[self.layer - 1], f"section.bars[{self.layer - 1}]"
            diameter = _DIAMETER.check("diameter", changes.pop("diameter", layer.diameter or USUAL_DIAMETER))
            number = changes.pop("number", _number(self))
            area = layer.area if number is None else area_of_bars(_NUMBER.check("number", number), diameter)
            changes |= {f"{path}.area": area, f"{path}.diameter": diameter}
        case = super().with_values(changes)
        if any(f"values.{name}" in changes for name in STRENGTHS):
            return replace(case, section=replace(case.section, concrete=case.values.concrete))
        return case

    def solve(self) -> None:
        """Each explorer that takes the beam refuses for itself, so its parts can be entered in any order."""

    @property
    def has_own_law(self) -> bool:
        """Whether the concrete came with a section, and not from the strengths."""
        try:
            return self.section.concrete != self.values.concrete
        except ValueError:
            return True

    @property
    def beam_parts(self) -> tuple[Section, dict[str, float | None], bool]:
        return self.section, vars(self.values), self.has_own_law

    def rows(self, view: View[Self]) -> Rows:
        values = self.values
        span = SpanPanel(self.section, values.span, values.permanent, values.variable)
        return [[DrawingPanel(self.section), span]]

    def readout(self, now: None) -> Readout:
        values, weight = self.values, own_weight(self.section)
        shown = 3 if values.f_R1k or values.f_R3k else 1
        characteristic = _listed(STRENGTHS[:shown], values.strengths)
        mean = _listed(("f_c", "f_R1", "f_R3")[:shown], list(values.mean_strengths))
        sentence = f"Characteristic: {characteristic}. Mean: {mean}."
        if self.has_own_law:
            sentence = (
                f"Characteristic: {characteristic}. The checks use these estimates from the section’s own law. "
                "The other pictures use that law, until you change a strength."
            )
        numbers = [
            f"own weight {brief(weight, 3)} kN/m",
            f"service load P = {figures((values.permanent + values.variable) * values.span / KN, 3)} kN",
            f"lasting moment {figures(values.moment(values.psi_2) / KNM, 3)} kN·m",
        ]
        note = "The permanent load must include the own weight: raise it." * (values.permanent < weight)
        has_fibres = self.section.concrete.fibres or shown > 1
        return Readout("With fibres." if has_fibres else "No fibres.", sentence, numbers, note)


def _listed(names: tuple[str, ...], strengths: list[float]) -> str:
    pairs = zip(names, strengths, strict=False)
    return ", ".join(f"{name}\xa0=\xa0{brief(strength, 3)}" for name, strength in pairs) + "\xa0MPa"
