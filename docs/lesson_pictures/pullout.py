"""The pictures of the lesson on fibre pull-out."""

import numpy as np

from frc_teach.pictures.panel import Panel
from frc_teach.pictures.panels.prisms import HeldOutPanel, PrismScatterPanel, UprightPanel
from frc_teach.pictures.sketch import Sketch
from frc_teach.pictures.theme import CONCRETE, FIBRES, GREY, INK

from .drawing import HEIGHT, WIDTH, Drawing, blank, dimension


def _blocks(sketch: Sketch, left: float, right: float) -> None:
    """Concrete on both sides of a crack, pulled apart."""
    for edges, tip in (((22, left), 2), ((right, 290), 310)):
        sketch.box(edges, (42, 160), GREY, 0.2)
        sketch.arrow((22 if tip < 22 else 290, 100), (tip, 100), INK, 3)
    sketch.text((left + right) / 2, 171, "w")


def _bond(sketch: Sketch, start: float, end: float, colour: str) -> None:
    """The concrete drags the fibre away from the crack, from `start` to `end`."""
    way = np.sign(end - start)
    for x in np.arange(start + 2 * way, end - 10 * way, 15 * way):
        for y in (92, 108):
            sketch.arrow((x, y), (x + 12 * way, y), colour, 1)


def one_fibre() -> list[Drawing]:
    def debonds(sketch: Sketch) -> None:
        _blocks(sketch, 166, 172)
        sketch.line([35, 267], 100, CONCRETE, "thin")
        sketch.line([119, 219], 100, CONCRETE)
        _bond(sketch, 166, 119, CONCRETE)
        _bond(sketch, 172, 219, CONCRETE)
        sketch.text(205, 122, "bond τ")
        for end, y, words in ((219, 80, "a"), (267, 62, "l_e")):
            dimension(sketch, (172, y), (end, y))
            sketch.text(end + 4, y, words, "start")
        sketch.text(156, 24, "The bond acts over a length a, which grows.")
        sketch.text(156, 8, "The force rises.")

    def slides(sketch: Sketch) -> None:
        _blocks(sketch, 149, 189)
        sketch.line([22, 149], 100, FIBRES, "thin")
        sketch.line([149, 244], 100, FIBRES)
        sketch.line([244, 284], 100, GREY, "fine")
        _bond(sketch, 149, 94, FIBRES)
        _bond(sketch, 189, 244, FIBRES)
        sketch.text(217, 122, "bond τ")
        dimension(sketch, (189, 80), (244, 80))
        sketch.text(217, 66, "l_e − w")
        sketch.text(156, 24, "It acts on what is still inside, which shrinks.")
        sketch.text(156, 8, "The force falls.")

    return [
        Drawing(
            blank("First it debonds"), debonds, "A fibre has debonded a short way on each side of a crack."
        ),
        Drawing(blank("Then it slides"), slides, "The crack is wider, and the fibre's shorter end slides out."),
    ]


def hinge() -> list[Drawing]:
    def draw(sketch: Sketch) -> None:
        for side in (-1, 1):
            sketch.shape(75 + side * np.array([0, 70, 70, 16]), [160, 160, 40, 40], GREY, 0.2)
        for y, rise in ((52, 5), (74, -7), (98, 8), (124, -4)):
            sketch.line([50, 100], [y - rise, y + rise], FIBRES)
        sketch.dots(75, 160, CONCRETE, "circle")
        sketch.text(75, 174, "hinge")
        sketch.text(75, 28, "w = 2.5 mm")
        sketch.shape([200, 255, 246, 200], [160, 160, 40, 40], FIBRES, 0.35)
        sketch.arrow((285, 160), (200, 160), CONCRETE, 3)
        sketch.arrow((200, 100), (285, 100), FIBRES, 3)
        sketch.text(243, 174, "compression")
        sketch.text(223, 68, "σ(w)")
        for x, low, words in ((186, 40, "h_sp"), (296, 100, "")):
            dimension(sketch, (x, low), (x, 160))
            sketch.text(x - 4, 100, words, "end")
        sketch.text(292, 130, "h_sp/2", "end")
        sketch.text(156, 8, "The fibres pull on the whole depth.")

    words = "A cracked prism turns about its top face. The fibres' stress is nearly level over the depth."
    return [Drawing(blank("The prism at a wide crack"), draw, words)]


def _still(panel: Panel, description: str) -> Drawing:
    return Drawing(panel.axes(WIDTH, HEIGHT, None), lambda sketch: panel.still(sketch, None), description)


def fitted_prisms() -> list[Drawing]:
    words = (
        "against the model's. Series cast flat scatter about the line of equality; upright ones lie far below."
    )
    return [_still(PrismScatterPanel(name), f"Measured {name} {words}") for name in ("f_R1", "f_R3")]


def other_prisms() -> list[Drawing]:
    return [
        _still(UprightPanel(), "Four mixes are all weaker when cast upright, most of all with long fibres."),
        _still(HeldOutPanel(), "3D fibres lie near the line of equality, 4D above it, and 5D well above."),
    ]
