"""Pictures that show an idea, and are not to scale."""

import numpy as np

from frc_teach.pictures.sketch import Sketch
from frc_teach.pictures.theme import FIBRES, FRP, GREY, INK, NOW, PAPER, STEEL

from .drawing import Drawing, blank, dimension

_HOOKED = np.array([(-1, 0.14), (-0.86, 0.14), (-0.74, 0), (0.74, 0), (0.86, 0.14), (1, 0.14)])


def concrete(sketch: Sketch, x: tuple[float, float], y: tuple[float, float]) -> None:
    sketch.box(x, y, GREY, 0.2)


def fibres() -> list[Drawing]:
    def crack(sketch: Sketch) -> None:
        edge, y = 150 + np.array([0, 5, -3, 4, -4, 3, 0]), np.linspace(28, 176, 7)
        sketch.shape([34, *edge, 34], [28, *y, 176], GREY, 0.2)
        sketch.shape([278, *(edge + 13), 278], [28, *y, 176], GREY, 0.2)
        bridging = [(150, 158, 12), (166, 130, -24), (146, 104, 8), (163, 76, 28), (152, 46, -10)]
        idle = [(72, 150, 40), (100, 112, -70), (70, 58, -25), (232, 150, -35), (222, 98, 75), (238, 50, 15)]
        for places, colour, pen in ((idle, GREY, "thin"), (bridging, FIBRES, "line")):
            for across, up, degrees in places:
                turned = 30 * (_HOOKED @ [1, 1j]) * np.exp(1j * np.radians(degrees))
                sketch.line(across + turned.real, up + turned.imag, colour, pen)
        sketch.arrow((32, 102), (2, 102), INK, 3)
        sketch.arrow((280, 102), (310, 102), INK, 3)
        sketch.text(156, 12, "Only those that cross it pull.")

    def pulling_out(sketch: Sketch) -> None:
        steps = [
            ("It grips, and", "its hook anchors it.", 2, [(-4, 7), (-11, 7), (-18, 0)]),
            ("The hook is", "dragged straight.", 13, [(-15, 3), (-18, 0)]),
            ("It slides out,", "on friction alone.", 34, [(-36, 0)]),
        ]
        for up, (first, second, opening, end) in zip((152, 92, 32), steps, strict=True):
            concrete(sketch, (4, 80), (up - 24, up + 24))
            concrete(sketch, (80 + opening, 145 + opening), (up - 24, up + 24))
            far = 135 + opening
            sketch.line(far + np.array([-4, -11, -18, -55]), up + np.array([7, 7, 0, 0]), PAPER, "line")
            x, y = np.array(end).T
            sketch.line([15, 22, 29, *(far + x[::-1])], up + np.array([7, 7, 0, *y[::-1]]), FIBRES)
            sketch.text(194, up + 8, first, "start")
            sketch.text(194, up - 8, second, "start")

    return [
        Drawing(blank("Fibres across a crack"), crack, "Hooked fibres lie at all angles. Some bridge a crack."),
        Drawing(
            blank("One fibre, as the crack opens"),
            pulling_out,
            "A hooked fibre grips, then has its hook straightened, then slides out of the concrete.",
        ),
    ]


def prism() -> list[Drawing]:
    def draw(sketch: Sketch) -> None:
        sketch.shape([4, 132, 132, 140, 140, 268, 268, 4], [66, 66, 78, 78, 66, 66, 138, 138], GREY, 0.2)
        sketch.line([136, 133, 138, 134, 137, 136], [78, 88, 98, 108, 118, 128], FIBRES)
        for x in (16, 256):
            sketch.shape([x, x - 7, x + 7], [66, 54, 54], INK, 1)
        sketch.arrow((136, 176), (136, 139), INK, 3)
        sketch.text(146, 166, "F", "start")
        sketch.text(146, 108, "crack", "start")
        sketch.text(126, 76, "notch", "end")
        sketch.arrow((112, 57), (132, 57), NOW)
        sketch.arrow((160, 57), (140, 57), NOW)
        sketch.text(136, 43, "CMOD", colour=NOW)
        dimension(sketch, (16, 24), (256, 24))
        sketch.text(136, 13, "L")
        dimension(sketch, (277, 78), (277, 138))
        sketch.text(283, 108, "h_sp", "start")

    words = "A prism on two supports, loaded in the middle. A crack rises from the notch in its bottom face."
    return [Drawing(blank("The notched prism"), draw, f"{words} The CMOD is measured across that notch.")]


def debonding() -> list[Drawing]:
    def beam(sketch: Sketch, soffit: list[tuple[float, float]]) -> None:
        x, y = np.array([(6, 70), *soffit, (306, 70), (306, 150), (6, 150)]).T
        sketch.shape(x, y, GREY, 0.2)
        sketch.line([6, 306], 90, STEEL)
        sketch.text(300, 100, "steel", "end", colour=STEEL)

    def from_the_end(sketch: Sketch) -> None:
        beam(sketch, [(70, 70), (78, 86), (200, 86), (78, 64), (72, 46), (200, 70)])
        sketch.shape([26, 18, 34], [70, 57, 57], INK, 1)
        sketch.line([72, 200, 306], [44, 68, 68], FRP)
        sketch.text(300, 56, "plate", "end", colour=FRP)
        sketch.text(156, 18, "The cover comes away with it.")

    def from_a_crack(sketch: Sketch) -> None:
        beam(sketch, [(194, 70), (200, 98), (199, 134), (205, 98), (210, 70)])
        sketch.line([6, 90, 202, 230, 306], [68, 68, 58, 68, 68], FRP)
        sketch.arrow((170, 44), (100, 44), NOW)
        sketch.text(300, 56, "plate", "end", colour=FRP)
        sketch.text(156, 18, "The peeling runs towards the support.")

    return [
        Drawing(blank("Peeling from the end"), from_the_end, "A plate peels from its end, with the cover."),
        Drawing(blank("Peeling from a crack"), from_a_crack, "A plate peels away from the foot of a crack."),
    ]
