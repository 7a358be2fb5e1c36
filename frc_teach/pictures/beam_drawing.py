"""A beam or a notched prism from the side, with its supports, its span and its loads."""

import numpy as np

from ..mechanics.beams.beam import Beam
from ..mechanics.beams.loadings import statics_of
from ..mechanics.beams.statics import Statics
from ..mechanics.beams.two_spans import TwoSpanBeam
from ..mechanics.sections.bars import bar_name
from .drawing import Drawing, Sheet, mm
from .theme import BAR_COLOURS, CLEAR, GREY, INK

_LEFT, _SPAN = 16, 258  # px
_SOFFIT, _ARROW = 44, 24


def beam_drawing(beam: Beam, loaded: bool = True) -> Drawing:
    """The load P has no size, as in `Beam`. The depth is to scale, unless it would be too slight to see."""
    scale, statics = _SPAN / beam.span, statics_of(beam.loading, beam.span)
    depth, right = min(max(scale * beam.section.h, 16), 70), _LEFT + _SPAN
    soffit = _SOFFIT + 20 * (loaded and statics.a is not None)
    top, is_cantilever = soffit + depth, statics.cantilever
    sheet = Sheet(right + _LEFT, top + 28 + (_ARROW + 14) * loaded)
    title = "Beam (the shaded parts have another section)" if beam.zones else "Beam"
    sheet.canvas.words(sheet.width / 2, sheet.height - 9, title, "title")

    sheet.box((_LEFT, right), (soffit, top), GREY, 0.18, INK)
    for start, end, _ in beam.zones:
        sheet.box((_LEFT + scale * start, _LEFT + scale * end), (soffit, top), GREY, 0.3, CLEAR)
    edges = np.ravel([0, *(x for start, end, _ in beam.zones for x in (start, end)), beam.span])
    plain = [(start, end, beam.section) for start, end in np.sort(edges).reshape(-1, 2) if start < end]
    for start, end, section in (*plain, *beam.zones):
        for layer in section.bars:
            share = 1 - layer.y / section.h if is_cantilever else layer.y / section.h
            ends = _LEFT + scale * np.array([start, end])
            sheet.line(ends, soffit + depth * share, BAR_COLOURS[bar_name(layer).lower()], "dot")
    if is_cantilever:
        sheet.box((_LEFT - 9, _LEFT), (soffit - 10, top + 10), GREY, 0.6, INK)
    else:
        _draw_supports(sheet, soffit, _LEFT, right)
    sheet.dimensions([_LEFT, right], [f"L = {mm(beam.span)}"], _SOFFIT - 24)
    if loaded:
        _draw_load(sheet, statics, top)
    kind = "Cantilever" if is_cantilever else "Simply supported beam"
    return sheet.drawing(f"{kind}, {mm(beam.span)} long, with {statics.words if loaded else 'no load'}.")


def two_span_drawing(beam: TwoSpanBeam) -> Drawing:
    """As `beam_drawing`, for a beam of two spans."""
    statics, supports = statics_of(beam.loading, beam.span), _LEFT + _SPAN * np.array([0, 0.5, 1])
    top = _SOFFIT + min(max(_SPAN / 2 * beam.section.h / beam.span, 16), 70)
    sheet = Sheet(_SPAN + 2 * _LEFT, top + _ARROW + 42)
    sheet.canvas.words(sheet.width / 2, sheet.height - 9, "Beam", "title")
    sheet.box(supports[::2], (_SOFFIT, top), GREY, 0.18, INK)
    for layer in beam.section.bars:
        level = _SOFFIT + (top - _SOFFIT) * layer.y / beam.section.h
        sheet.line(supports[::2], level, BAR_COLOURS[bar_name(layer).lower()], "dot")
    _draw_supports(sheet, _SOFFIT, *supports)
    sheet.dimensions(supports, [f"L = {mm(beam.span)}"] * 2, _SOFFIT - 24)
    for left in supports[:2]:
        _draw_load(sheet, statics, top, left, _SPAN / 2)
    return sheet.drawing(f"Beam on two spans of {mm(beam.span)}, each with {statics.words}.")


def prism_drawing(b: float, h: float, notch: float, span: float) -> Drawing:
    """The test of EN 14651, to scale. The prism is a tenth longer than its span."""
    scale, left = 220 / span, 42
    middle, right, top, tip = left + 110, left + 220, _SOFFIT + scale * h, _SOFFIT + scale * notch
    sheet = Sheet(right + 16, top + _ARROW + 42)
    title = f"Prism, {mm(b)} wide"
    sheet.canvas.words(middle, sheet.height - 9, title, "title")
    x = [left - 11, middle - 2, middle - 2, middle + 2, middle + 2, right + 11, right + 11, left - 11]
    sheet.shape(x, [_SOFFIT, _SOFFIT, tip, tip, _SOFFIT, _SOFFIT, top, top], GREY, 0.18, INK)
    sheet.text(middle, _SOFFIT - 10, f"notch {mm(notch)} deep")
    _draw_supports(sheet, _SOFFIT, left, right)
    _draw_force(sheet, middle, top, "F")
    sheet.dimensions([_SOFFIT, top], [mm(h)], left - 22, upright=True)
    sheet.dimensions([left, right], [f"L = {mm(span)}"], _SOFFIT - 24)
    return sheet.drawing(f"{title} and {mm(h)} deep, notched {mm(notch)} deep, on a span of {mm(span)}.")


def _draw_supports(sheet: Sheet, soffit: float, pin: float, *rollers: float) -> None:
    for x in (pin, *rollers):
        sheet.shape([x, x + 7, x - 7], [soffit, soffit - 11, soffit - 11], GREY, 0.6, INK)
    for x in rollers:
        sheet.line([x - 9, x + 9], soffit - 14.5, INK, "thin")


def _draw_force(sheet: Sheet, x: float, top: float, name: str) -> None:
    sheet.arrow((x, top + _ARROW), (x, top + 1), weight=2.2)
    sheet.text(x, top + _ARROW + 8, name)


def _draw_load(sheet: Sheet, statics: Statics, top: float, left: float = _LEFT, length: float = _SPAN) -> None:
    stops = left + length * np.array([0, *statics.load_points, statics.span]) / statics.span
    for x in stops[1:-1]:
        _draw_force(sheet, min(x, stops[-1] - 1), top, "P/2" if len(statics.load_points) == 2 else "P")
    if statics.a:
        for ends in (stops[:2], stops[-2:]):
            sheet.dimensions(ends, [f"a = {mm(statics.a)}"], _SOFFIT - 2)
    if not statics.load_points:
        for x in np.linspace(stops[0], stops[1], 15):
            sheet.arrow((x, top + _ARROW - 4), (x, top + 1))
        sheet.line(stops, top + _ARROW - 4, INK, "thin")
        sheet.text(stops.mean(), top + _ARROW + 5, "uniform load, P in all" if length == _SPAN else "P in all")
