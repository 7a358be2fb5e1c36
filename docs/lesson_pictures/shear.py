"""The pictures of shear: a slanting crack, and the tests."""

from functools import partial

import numpy as np

from frc_teach.pictures.panels.design_charts import ShearTestsPanel
from frc_teach.pictures.sketch import Sketch
from frc_teach.pictures.theme import CONCRETE, FIBRES, GREY, INK, STEEL

from .drawing import Drawing, blank

_CRACK = np.array([(78, 52), (96, 72), (116, 80), (134, 100), (158, 106), (178, 124), (214, 134)], float)


def shear_crack() -> list[Drawing]:
    def beam_end(sketch: Sketch) -> None:
        """The part between the support and the crack."""
        x, y = _CRACK.T
        sketch.shape([14, *x, 214, 14], [52, *y, 156, 156], GREY, 0.2, INK)
        sketch.line([20, 112], 62, STEEL)
        sketch.arrow((34, 14), (34, 50), INK, 3)
        sketch.text(44, 22, "the shear, V", "start")

    def plain(sketch: Sketch) -> None:
        beam_end(sketch)
        sketch.arrow((222, 158), (222, 132), CONCRETE, 2.4)
        sketch.text(232, 152, "uncracked", "start")
        sketch.text(232, 138, "concrete", "start")
        sketch.arrow((176, 110), (134, 84), INK, 2)
        sketch.text(170, 92, "rough faces", "start")
        sketch.arrow((112, 62), (112, 38), STEEL, 2.4)
        sketch.text(122, 50, "bars, as dowels", "start")

    def with_fibres(sketch: Sketch) -> None:
        beam_end(sketch)
        for x in np.linspace(102, 204, 8):
            y = np.interp(x, *_CRACK.T)
            sketch.arrow((x, y), (x + 13, y - 22), FIBRES, 2)
        sketch.text(178, 70, "fibres pull all along it,", "start")
        sketch.text(178, 56, "as stirrups would", "start")

    return [
        Drawing(
            blank("What holds a slanting crack"),
            plain,
            "The end of a beam, cut off by a slanting crack. Uncracked concrete, the crack's rough faces and "
            "the bars resist the shear.",
        ),
        Drawing(blank("What fibres add"), with_fibres, "Fibres pull across the whole length of that crack."),
    ]


def shear_tests() -> list[Drawing]:
    descriptions = {
        False: "Tested over calculated shear scatters about 1. The deepest and the slenderest beams lie below.",
        True: "Tested shear over design resistance. Every beam lies above 1.",
    }
    panels = {ShearTestsPanel(designed=designed): words for designed, words in descriptions.items()}
    return [
        Drawing(panel.axes(0, 0, None), partial(panel.still, phase=None), words)
        for panel, words in panels.items()
    ]
