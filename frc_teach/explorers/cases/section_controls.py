"""The dials of a section: its concrete, its size, and its layers of bars."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Protocol

from ..._support.checks import finite, one_of
from ..._support.paths import value_at
from ...mechanics.materials.linear import FRP, Steel
from ...mechanics.materials.residuals import concrete_of, strengths_of
from ...mechanics.sections.bars import Bars, bar_name
from ...mechanics.sections.section import Section, shape_of
from ..controls import Button, Control, Dial, Grid, Menu, Pane, Row, Settings
from ..dial import Scale

_OVER_CRACKING = "over that at cracking"
CONCRETE = {
    "mu": Scale("Residual stress μ", 0, 3, 0.01, "", "Residual tensile stress over the cracking stress"),
    "alpha": Scale(
        "Transition strain α",
        1,
        200,
        None,
        "",
        f"Strain at which the residual stress is reached, {_OVER_CRACKING}",
    ),
    "beta_tu": Scale("Fibre limit β_tu", 10, 500, 5, "", f"Strain at which the fibres fail, {_OVER_CRACKING}"),
    "E": Scale("Modulus E", 10, 60, 1, "GPa", "Modulus of the concrete in tension", 1000),
    "eps_cr": Scale("Cracking ε_cr", 0.05, 0.3, 0.01, "‰", "Strain at cracking", 0.001),
    "gamma": Scale("Modulus ratio γ", 0.5, 1.5, 0.05, "", "Modulus in compression over modulus in tension"),
    "omega": Scale(
        "Plastic strain ω", 4, 40, 0.5, "", f"Strain at which compression turns plastic, {_OVER_CRACKING}"
    ),
    "lambda_cu": Scale("Crushing strain λ_cu", 10, 80, 1, "", f"Crushing strain {_OVER_CRACKING}"),
}
_WHOLE_LAW = "It sets the whole law, with the lesser of the two residual stresses"
_STRENGTHS = {
    "f_c": Scale("Mean f_c", 20, 100, 1, "MPa", f"Cylinder strength. {_WHOLE_LAW}"),
    "f_R1": Scale("Mean f_R1", 0, 12, 0.1, "MPa", f"Residual strength at a narrow crack. {_WHOLE_LAW}"),
    "f_R3": Scale("Mean f_R3", 0, 12, 0.1, "MPa", f"Residual strength at a wide crack. {_WHOLE_LAW}"),
}
_NEW_MATERIALS = {"steel": Steel(E=200_000, f_y=500, eps_u=0.045), "FRP": FRP(E=60_000, eps_u=0.012)}
USUAL_DIAMETER = 16
_WIDEST = 1500  # mm
# Whether each shape has a flange at the bottom, and at the top.
_FLANGES = {"rectangle": (0, 0), "T": (0, 1), "I or box": (1, 1), "inverted T": (1, 0)}


class HasSection(Protocol):
    section: Section


class HasLayers(HasSection, Protocol):
    """`layer` is the layer of bars that the dials stand for, counted from 1."""

    layer: int


class HasResiduals(HasLayers, Protocol):
    """`residuals` are the f_R1 and f_R3 that were last given, if any."""

    residuals: tuple[float, ...]


def _strength(name: str, case: HasResiduals) -> float:
    return strengths_of(case.section.concrete, case.residuals)[list(_STRENGTHS).index(name)]


def with_law_of_strengths(case: HasResiduals, edits: Settings) -> Settings:
    """`edits`, with the concrete that they make in place of any f_c, f_R1 or f_R3."""
    if not edits.keys() & _STRENGTHS.keys():
        return edits
    others, old = dict(edits), case.section
    f_c, f_R1, f_R3 = (finite(name, others.pop(name, _strength(name, case))) for name in _STRENGTHS)
    section = replace(old, concrete=concrete_of(f_c, f_R1, f_R3), creep=None, shrinkage=0)
    if old.creep is not None:
        section = section.aged(creep=old.creep, shrinkage=old.shrinkage)
    return {"section": section, "residuals": (f_R1, f_R3)} | others


def concrete_dials(*names: str, path: str = "section.concrete") -> list[Dial[object]]:
    """For the FRC at `path`. Plain concrete has none for its fibres."""

    def has_fibres(case: object) -> bool:
        return value_at(case, path).fibres

    return [
        Dial(
            name,
            CONCRETE[name],
            path=f"{path}.{name}",
            applies=has_fibres if name in ("mu", "beta_tu") else None,
        )
        for name in names
    ]


def _in_layer(path: str) -> Callable[[HasLayers], str | None]:
    return lambda case: f"section.bars[{case.layer - 1}].{path}" if case.section.bars else None


def _yield_stress(case: HasLayers) -> str | None:
    is_steel = case.section.bars and isinstance(case.section.bars[case.layer - 1].material, Steel)
    return _in_layer("material.f_y")(case) if is_steel else None


def area_of_bars(number: float, diameter: float) -> float:
    """mm², to six figures."""
    return float(f"{number * math.pi * diameter**2 / 4:.6g}")


def _with_new_layer(kind: str, case: HasLayers) -> Settings:
    section = case.section
    # Above the layers that are in the lower half, so that the new one can be seen.
    y = max((layer.y for layer in section.bars if layer.y < section.h / 2), default=0) + 0.08 * section.h
    diameter = min(USUAL_DIAMETER, max(1, round(0.04 * section.h)))
    area = area_of_bars(max(1, round(0.003 * section.area / area_of_bars(1, diameter))), diameter)
    layer = Bars(_NEW_MATERIALS[kind], area, float(f"{y:.2g}"), diameter)
    return {"section": replace(section, bars=[*section.bars, layer]), "layer": len(section.bars) + 1}


def _without_layer(case: HasLayers) -> Settings:
    others = [layer for i, layer in enumerate(case.section.bars, 1) if i != case.layer]
    return {"section": replace(case.section, bars=others)}


def _shape(case: HasSection) -> str:
    """The name of the section's shape."""
    match case.section.webs:
        case []:
            return "rectangle"
        case [(_, below, above)]:
            return "T" if not below else "inverted T" if not above else "I or box"
    return "stepped"


def _with_shape(case: HasSection, shape: object) -> Settings:
    """The web keeps its width, so that the bars still fit it."""
    section, web = case.section, shape_of(case.section).least_width()
    if shape == _shape(case):
        return {}
    flanges = _FLANGES[one_of("shape", shape, _FLANGES)]
    if not any(flanges):
        return {"section": replace(section, b=web, webs=())}
    b = section.b if section.webs else min(3 * web, max(_WIDEST, 1.5 * web))
    flange = min(max(section.webs[0][1:]), section.h / 3) if section.webs else float(f"{section.h / 5:.2g}")
    return {"section": replace(section, b=b, webs=[(web, flange * flanges[0], flange * flanges[1])])}


def _in_web(part: int) -> Callable[[HasSection], str | None]:
    """The web's width (0), or the flange below (1) or above (2) it, for a section that has one."""
    return lambda case: f"section.webs[0][{part}]" if case.section.webs and case.section.webs[0][part] else None


SIZE_CONTROLS: list[Control[HasSection]] = [
    Menu(
        "shape",
        "Shape",
        "A box is an I with both its webs in one",
        {name: name for name in _FLANGES},
        read=_shape,
        expand=_with_shape,
        starts_afresh=True,
    ),
    Dial(
        "b",
        Scale("Width b", 100, _WIDEST, 10, "mm", "Largest width; of a slab, its effective width"),
        path="section.b",
    ),
    Dial("h", Scale("Depth h", 100, 1200, 10, "mm", "Overall depth of the section"), path="section.h"),
    Dial("web", Scale("Web", 60, 600, 10, "mm", "Width of the web"), path=_in_web(0)),
    Dial("top_flange", Scale("Top flange", 40, 300, 5, "mm", "Thickness of the top flange"), path=_in_web(2)),
    Dial(
        "bottom_flange",
        Scale("Bottom flange", 40, 300, 5, "mm", "Thickness of the bottom flange"),
        path=_in_web(1),
    ),
]
LAYER_DIALS: list[Dial[HasLayers]] = [
    Dial("area", Scale("Area", 20, 6000, None, "mm²", "Area of the whole layer"), path=_in_layer("area")),
    Dial(
        "y",
        Scale("Height y", 10, 600, 5, "mm", "Height of the bars' centre above the bottom face"),
        path=_in_layer("y"),
    ),
    Dial(
        "prestress",
        Scale("Prestress", 0, 90, 1, "%", "Share of the yield strain (steel) or rupture strain (FRP)", 0.01),
        path=_in_layer("prestress"),
    ),
    Dial(
        "diameter",
        Scale(
            "Diameter", 4, 40, 1, "mm", "Of one bar; only the crack width uses it, and 0 means that none is set"
        ),
        path=_in_layer("diameter"),
        read=lambda case: case.section.bars[case.layer - 1].diameter or 0,
    ),
    Dial(
        "bar_E", Scale("Modulus", 20, 300, 5, "GPa", "Modulus of the bars", 1000), path=_in_layer("material.E")
    ),
    Dial(
        "eps_u",
        Scale("Rupture strain", 0.5, 10, 0.1, "%", "Strain at which the bars rupture", 0.01),
        path=_in_layer("material.eps_u"),
    ),
    Dial("f_y", Scale("Yield stress", 200, 1800, 10, "MPa", "Yield stress of the steel"), path=_yield_stress),
]
LAYERS: Row[HasLayers] = Row(
    [
        Menu(
            "layer",
            "Layer",
            "The layer to edit",
            lambda case: {f"{i}: {bar_name(bars)}": i for i, bars in enumerate(case.section.bars, 1)},
            starts_afresh=True,
        ),
        *(
            Button(f"add_{kind}", f"Add {kind}", f"Add a layer of {kind} bars", partial(_with_new_layer, kind))
            for kind in _NEW_MATERIALS
        ),
        Button(
            "remove_layer",
            "Remove layer",
            "Remove the chosen layer",
            _without_layer,
            read=lambda case: case.section.bars,
        ),
    ]
)
_STRENGTH_DIALS: list[Dial[HasResiduals]] = [
    Dial(name, scale, read=partial(_strength, name)) for name, scale in _STRENGTHS.items()
]
SIZE_AND_BAR_PANES: list[Pane[HasLayers]] = [
    Pane("Size", [Grid(SIZE_CONTROLS)]),
    Pane("Bars and prestress", [LAYERS, Grid(LAYER_DIALS)]),
]
SECTION_PANES: list[Pane[HasResiduals]] = [
    Pane("Concrete", [Grid([*concrete_dials(*CONCRETE), *_STRENGTH_DIALS])]),
    *SIZE_AND_BAR_PANES,
]
