"""Whether the bars of a design could be put into a real beam."""

import math
from collections.abc import Iterator

from .._support.report import brief
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section, shape_of
from ..pictures.section_drawing import rings_of
from .criteria import Criterion, Restriction
from .views import section_of

# Round figures for teaching, and not those of any one code.
EDGE = 40  # mm from a bar's centre to a face
COVER = 25  # mm from its surface
GAP = 20  # mm between bars, or their diameter if that is more
THICKEST = 32  # mm
LEAST_AREA = 100  # mm² in a layer: two 8 mm bars
MOST_SHARE = 0.04  # of the concrete's area


def buildable(*, prestress: bool = False) -> Criterion:
    """The bars of a section have cover, room and a sensible size.

    prestress  whether the bars may be prestressed

    >>> import frc_teach as ft
    >>> from frc_teach.exercises import buildable
    >>> steel = ft.Steel(200_000, 500, 0.05)
    >>> buildable().test(ft.Section(250, 500, ft.examples.hybrid.concrete, [ft.Bars(steel, 900, y=20)]))
    (False, 'the bars at y = 20 mm have too little cover')
    """

    def test(design: object) -> tuple[bool, str]:
        faults = list(_faults(design, prestress))
        return not faults, "; ".join(dict.fromkeys(faults))

    text = (
        f"It can be built: bars {EDGE} mm or more from every face, with room between them; "
        f"{LEAST_AREA} mm² or more in a layer, and {brief(100 * MOST_SHARE)} % of the section at most"
    )
    return Restriction(text if prestress else f"{text}; no prestress", test)


def _faults(design: object, prestress: bool) -> Iterator[str]:
    section = section_of(design)
    outline = rings_of(section)[0]
    (left, bottom), (right, top) = outline.min(axis=0), outline.max(axis=0)
    layers = section.bars
    if sum(layer.area for layer in layers) > MOST_SHARE * section.area:
        yield f"the bars are more than {brief(100 * MOST_SHARE)} % of the section"
    for layer in layers:
        these = f"the bars at y = {brief(layer.y)} mm"
        sideways = () if layer.x is None else (layer.x - left, right - layer.x)
        if min(layer.y - bottom, top - layer.y, *sideways) < max(EDGE, COVER + (layer.diameter or 0) / 2):
            yield f"{these} have too little cover"
        if layer.area < max(LEAST_AREA, _bar_area(layer.diameter or 0)):
            yield f"{these} have too small an area"
        width = _width_at(section, layer.y) if isinstance(section, Section) else right - left
        if _width_taken([other for other in layers if abs(other.y - layer.y) < GAP]) > width:
            yield f"{these} do not fit side by side"
        if layer.prestress and not prestress:
            yield f"{these} are prestressed"


def _width_at(section: Section, y: float) -> float:
    """The least within a bar's cover of `y`, so that bars just under a flange count as in the web."""
    return min(width for width, bottom, top in shape_of(section).strips if bottom - EDGE < y < top + EDGE)


def _bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def _width_taken(row: list[Bars]) -> float:
    """A layer that gives no diameter is taken in the thickest bars, which need the least room."""
    diameters = [layer.diameter or THICKEST for layer in row]
    pitches = [diameter + max(GAP, diameter) for diameter in diameters]
    counts = [layer.area / _bar_area(diameter) for layer, diameter in zip(row, diameters, strict=True)]
    return 2 * EDGE + sum(n * pitch for n, pitch in zip(counts, pitches, strict=True)) - min(pitches)
