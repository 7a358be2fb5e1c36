"""A beam as an engineer gives it: the section to scale, and the span with its loads."""

import numpy as np

from ..._support.report import KN, KNM, brief, figures
from ...codes.actions import midspan_moment, support_shear
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.section import Section
from ..panel import Axes, Panel
from ..section_drawing import section_drawing
from ..sketch import Sketch
from ..spans import Span
from ..theme import BAR_COLOURS, CLEAR, GREY, INK, NOW


class DrawingPanel(Panel):
    width, heights, urgency, left, right, bottom = 380, (215, 300), 1, 2, 2, 2

    def __init__(self, section: Section) -> None:
        self._section = self.subject = section

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return Axes("The section, to scale", Span(0, width), Span(0, height))

    def still(self, sketch: Sketch, phase: None) -> None:
        drawing = section_drawing(self._section, "", within=(sketch.width, sketch.height))
        left, top = (sketch.width - drawing.width) / 2, (sketch.height + drawing.height) / 2
        sketch.canvas.paste(drawing.picture, left, top)


class SpanPanel(Panel):
    """Across, the unit is the span; upwards, it is a pixel from the bottom face. Loads are in N/mm."""

    width, heights, left, right, bottom = 300, (190, 220), 16, 16, 2

    def __init__(self, section: Section, span: float, permanent: float, variable: float) -> None:
        self._section, self._span, self._loads = section, span, (permanent, variable)

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return Axes("Characteristic loads", Span(-0.03, 1.03), Span(-height / 2, height / 2))

    def still(self, sketch: Sketch, phase: None) -> None:
        (permanent, variable), h = self._loads, self._section.h
        top = float(np.clip(h / self._span / sketch.dx, 8, 30))
        sketch.box((0, 1), (0, top), GREY, 0.15, INK)
        for layer in self._section.bars:
            sketch.line([0.005, 0.995], top * layer.y / h, BAR_COLOURS[bar_name(layer).lower()], "dot")
        for x in (0, 1):
            sketch.shape(x + np.array([0, 6, -6]) * sketch.dx, [0, -10, -10], GREY, 0.6, INK)
        sketch.text(0.5, -19, f"L = {brief(self._span / 1000)} m")
        sketch.text(0.5, top + 46, f"permanent {brief(permanent)} + variable {brief(variable)} kN/m")
        if load := permanent + variable:
            along = np.linspace(0, 1, 31)
            sketch.shape(along, -32 - 120 * along * (1 - along), GREY, 0.15, GREY)
            moment, shear = midspan_moment(load, self._span), support_shear(load, self._span)
            sketch.text(0.5, -44, f"M = {figures(moment / KNM, 3)} kN·m")
            reaction = f"{figures(shear / KN, 3)} kN"
            sketch.text(-0.02, -19, reaction, "start")
            sketch.text(1.02, -19, reaction, "end")
            between = top + 36 * permanent / load
            sketch.box((0, 1), (top, between), GREY, 0.25, CLEAR)
            sketch.box((0, 1), (between, top + 36), NOW, 0.3, CLEAR)
            for place in np.linspace(0.01, 0.99, 15):
                sketch.arrow((place, top + 36), (place, top + 1), INK, 1)
