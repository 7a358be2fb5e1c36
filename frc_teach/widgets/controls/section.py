"""Controls for a section: its concrete, its size, and its layers of bars."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ipywidgets import Dropdown, VBox, Widget

from ...explorers.base import Settings
from ...explorers.section import SECTION_PANES
from ...explorers.section_edits import NEW_MATERIALS, with_new_layer
from ...mechanics.section import Section, bar_name
from ..layout import Builders, grid, row
from .desk import Desk
from .dial import DialSpec

FRC_DIALS: dict[str, DialSpec] = {
    "mu": ("Residual stress μ", 0, 3, 0.01, 1, "Residual tensile stress over the cracking stress"),
    "alpha": (
        "Transition strain α",
        1,
        200,
        None,
        1,
        "Strain at which the residual stress is reached, over that at cracking",
    ),
    "beta_tu": (
        "Fibre limit β_tu",
        10,
        500,
        5,
        1,
        "Strain at which the fibres give out, over that at cracking",
    ),
    "E": ("Modulus E (GPa)", 10, 60, 1, 1000, "Modulus of the concrete in tension"),
    "eps_cr": ("Cracking ε_cr (‰)", 0.05, 0.3, 0.01, 0.001, "Strain at cracking"),
    "gamma": ("Modulus ratio γ", 0.5, 1.5, 0.05, 1, "Modulus in compression over modulus in tension"),
    "omega": (
        "Plastic strain ω",
        4,
        40,
        0.5,
        1,
        "Strain at which compression turns plastic, over that at cracking",
    ),
    "lambda_cu": ("Crushing strain λ_cu", 10, 80, 1, 1, "Crushing strain over that at cracking"),
}
_SIZE_DIALS: dict[str, DialSpec] = {
    "b": ("Width b (mm)", 100, 1000, 10, 1, "Width of the section"),
    "h": ("Depth h (mm)", 100, 1200, 10, 1, "Overall depth of the section"),
}
_LAYER_DIALS: dict[str, DialSpec] = {
    "area": ("Area (mm²)", 20, 6000, None, 1, "Area of the whole layer"),
    "y": ("Height y (mm)", 10, 600, 5, 1, "Height of the bars' centre above the bottom face"),
    "prestress": ("Prestress (%)", 0, 90, 1, 0.01, "Share of the yield strain (steel) or rupture strain (FRP)"),
    "diameter": (
        "Diameter (mm)",
        4,
        40,
        1,
        1,
        "Diameter of one bar; only the crack width uses it, and 0 means that none is set",
    ),
    "bar_E": ("Modulus (GPa)", 20, 300, 5, 1000, "Modulus of the bars"),
    "eps_u": ("Rupture strain (%)", 0.5, 10, 0.1, 0.01, "Strain at which the bars rupture"),
    "f_y": ("Yield stress (MPa)", 200, 1800, 10, 1, "Yield stress of the steel"),
}


def frc_dials(*names: str) -> dict[str, DialSpec]:
    return {name: FRC_DIALS[name] for name in names}


def layer_values(section: Section, layer: int) -> Settings:
    """What the menu of layers shows."""
    return {"layers": {f"{i}: {bar_name(bars)}": i for i, bars in enumerate(section.bars, 1)}, "layer": layer}


def section_panes(desk: Desk, present: Callable[[], Section], guard: Callable[..., None]) -> Builders:
    """`guard` runs an action that may refuse."""

    def bars() -> Widget:
        chooser = Dropdown(description="Layer", tooltip="The layer to edit")

        def show(values: Settings) -> None:
            desk.refill(chooser, values["layers"], values["layer"])
            chooser.disabled = not values["layers"]

        def add(kind: str) -> None:
            section = with_new_layer(present(), kind)
            desk.load({"section": section, "layer": len(section.bars)})

        def remove() -> None:
            others = [layer for i, layer in enumerate(present().bars, 1) if i != chooser.value]
            desk.load({"section": replace(present(), bars=others)})

        buttons = [
            *(
                desk.button(f"Add {kind}", f"Add a layer of {kind} bars", partial(guard, add, kind))
                for kind in NEW_MATERIALS
            ),
            desk.button("Remove layer", "Remove the chosen layer", partial(guard, remove), needs="layers"),
        ]
        return VBox(
            [row(desk.wired(chooser, "layer", desk.load, show), *buttons), grid(*desk.dials(_LAYER_DIALS))]
        )

    builders = (lambda: grid(*desk.dials(FRC_DIALS)), lambda: grid(*desk.dials(_SIZE_DIALS)), bars)
    return dict(zip(SECTION_PANES, builders, strict=True))
