"""A section as the values of its dials, and back."""

from dataclasses import replace
from typing import Any

from ..mechanics.materials import FRC, FRP, Steel
from ..mechanics.section import Bars, Section
from .base import Settings

CONCRETE = ("mu", "alpha", "beta_tu", "E", "eps_cr", "gamma", "omega", "lambda_cu")
SIZE = ("b", "h")
LAYER = ("area", "y", "prestress", "diameter")
BAR_MATERIAL = {"bar_E": "E", "eps_u": "eps_u", "f_y": "f_y"}
SECTION_EDITS = (*CONCRETE, *SIZE, *LAYER, *BAR_MATERIAL)

NEW_MATERIALS = {"steel": Steel(E=200_000, f_y=500, eps_u=0.045), "FRP": FRP(E=60_000, eps_u=0.012)}
_USUAL_DIAMETER = 16


def concrete_controls(concrete: FRC) -> Settings:
    unused = () if concrete.fibres else ("mu", "beta_tu")
    return {name: getattr(concrete, name) for name in CONCRETE if name not in unused}


def edited_concrete(concrete: FRC, edits: Settings) -> FRC:
    return replace(concrete, **_among(edits, CONCRETE))


def section_controls(section: Section, layer: int) -> Settings:
    """`layer` is the one that the bars' dials stand for, counted from 1."""
    values = concrete_controls(section.concrete) | {"b": section.b, "h": section.h}
    if section.bars:
        bars = section.bars[layer - 1]
        values |= {name: getattr(bars, name) or 0 for name in LAYER}
        fields = {name: field for name, field in BAR_MATERIAL.items() if hasattr(bars.material, field)}
        values |= {name: getattr(bars.material, field) for name, field in fields.items()}
    return values


def edited_section(section: Section, layer: int, edits: Settings) -> Section:
    if not _among(edits, SECTION_EDITS):
        return section
    bars = list(section.bars)
    if bars:
        material: Any = bars[layer - 1].material
        named = _among(edits, BAR_MATERIAL).items()
        fitting = {BAR_MATERIAL[name]: value for name, value in named if hasattr(material, BAR_MATERIAL[name])}
        bars[layer - 1] = replace(
            bars[layer - 1], material=replace(material, **fitting), **_among(edits, LAYER)
        )
    return replace(section, concrete=edited_concrete(section.concrete, edits), bars=bars, **_among(edits, SIZE))


def with_new_layer(section: Section, kind: str) -> Section:
    # Above the layers that are in the lower half, so that the new one can be seen.
    y = max((layer.y for layer in section.bars if layer.y < section.h / 2), default=0) + 0.08 * section.h
    area, diameter = 0.003 * section.b * section.h, min(_USUAL_DIAMETER, max(1, round(0.04 * section.h)))
    layer = Bars(NEW_MATERIALS[kind], float(f"{area:.2g}"), float(f"{y:.2g}"), diameter)
    return replace(section, bars=[*section.bars, layer])


def _among(edits: Settings, names: Any) -> Settings:
    return {name: value for name, value in edits.items() if name in names}
