"""A cross-section to scale, with its sizes, and the area and height of each layer of bars."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from .._support.arrays import distinct
from .._support.checks import Array
from .._support.report import brief
from ..mechanics.cells.section import FibreSection
from ..mechanics.sections.bars import Bars, bar_name
from ..mechanics.sections.section import Section, shape_of
from .drawing import Drawing, Sheet, mm
from .placing import LINE_HEIGHT, spread, text_width
from .theme import BAR_COLOURS, CLEAR, GREY, INK

_DEPTH, _WIDTH, _PLAIN_WIDTH = 125, 125, 240  # px, at most; with no bars there are no labels to leave room for
_LABEL = 2 * LINE_HEIGHT + 5  # px, from one label to the next
_MOST_LABELS = 5
_MOST_STOPS = 4  # in a chain of dimensions: a T, an I or a box has no more
_BAR_AREA = 201  # mm², of a 16 mm bar: for a layer that gives no diameter


class _Label(NamedTuple):
    kind: str
    y: float
    what: str
    where: str


def section_drawing(
    section: Section | FibreSection, title: str = "Section", within: tuple[float, float] | None = None
) -> Drawing:
    """`within` is a width and a height to fill, px. The bars are then given by their number."""
    rings = rings_of(section)
    corners = np.concatenate(rings)
    low, size = corners.min(axis=0), np.ptp(corners, axis=0)
    xs, ys = (_stops(corners[:, i]) for i in (0, 1))
    labels = _labels(section.bars, low[1], size[1], counted=within is not None)

    left, bottom = (48 if len(ys) > 2 else 28), (50 if len(xs) > 2 else 30)
    words = max((text_width(line) + 22 for label in labels for line in label[2:]), default=0)
    heading = 28 if title else 8
    room = (_WIDTH if section.bars else _PLAIN_WIDTH), _DEPTH
    if within:
        room = max(int(within[0] - left - words - 4), 40), max(int(within[1] - bottom - heading), 40)
    scale = min(room[0] / size[0], room[1] / size[1])
    width, depth = scale * size
    tall = max(depth, _LABEL * len(labels) - 12)
    sheet = Sheet(max(left + width + words + 4, 1.1 * text_width(title)), bottom + tall + heading)
    sheet.canvas.words(max(left + width / 2, 0.55 * text_width(title)), sheet.height - 9, title, "title")
    origin = np.array([left, bottom]) - scale * low

    placed = [origin + scale * ring for ring in rings]
    _draw_concrete(sheet, placed)
    for stops, i, at, beyond in ((xs, 0, bottom - 11, -20), (ys, 1, left - 10, -20)):
        ends = origin[i] + scale * stops
        if len(stops) > 2:
            sheet.dimensions(ends, [brief(link) for link in np.diff(stops)], at, upright=i == 1)
        sheet.dimensions(ends[[0, -1]], [mm(size[i])], at + beyond * (len(stops) > 2), upright=i == 1)
    for layer in section.bars:
        _draw_bars(sheet, layer, placed, origin, scale)

    levels = origin[1] + scale * np.array([label.y for label in labels])
    places = spread(levels.tolist(), bottom - 8, bottom + tall - 2, _LABEL)
    for label, level, y in zip(labels, levels, places, strict=True):
        face = chords_at(placed, level).max()
        edge = left + width
        sheet.canvas.path([(face, level), (edge + 4, level), (edge + 18, y)], "thin", BAR_COLOURS[label.kind])
        sheet.text(edge + 22, y + LINE_HEIGHT / 2, label.what, "start")
        sheet.text(edge + 22, y - LINE_HEIGHT / 2, label.where, "start")
    bars = "".join(f" {label.what}, {label.where}." for label in labels)
    return sheet.drawing(f"{title}, {mm(size[0])} wide and {mm(size[1])} deep.{bars}")


def rings_of(section: Section | FibreSection) -> list[Array]:
    """The outline, and then the holes."""
    if isinstance(section, Section):
        return [np.array(shape_of(section).outline, float)]
    return [np.array(ring, float) for ring in (section.outline, *section.holes)]


def _stops(places: Array) -> Array:
    stops = distinct(places.round(6))
    return stops if len(stops) <= _MOST_STOPS else stops[[0, -1]]


def _labels(bars: Sequence[Bars], soffit: float, h: float, counted: bool) -> list[_Label]:
    """One for each kind of bar at each height, from the bottom up. Of very many, one for each kind."""
    few = len({(layer.y, bar_name(layer)) for layer in bars}) <= _MOST_LABELS

    def group(layer: Bars) -> tuple[float, str]:
        return layer.y if few else 0, bar_name(layer)

    labels = []
    for (_, name), grouped in groupby(sorted(bars, key=group), group):
        layers = list(grouped)
        heights, diameters = {layer.y - soffit for layer in layers}, {layer.diameter for layer in layers}
        y, diameter = min(heights), diameters.pop()
        name_of = f"Prestressed {name}" if all(layer.prestress for layer in layers) else name
        what = f"{name_of[0].upper()}{name_of[1:]}, {brief(sum(layer.area for layer in layers), 5)} mm²"
        what += f", Ø{brief(diameter)}" if diameter and not diameters else ""
        where = "on the bottom face" if y <= 0 else "on the top face" if y >= h else f"{mm(y)} from the bottom"
        if counted and diameter and not diameters:
            number = sum(layer.area for layer in layers) / (math.pi * diameter**2 / 4)
            what = f"{brief(round(number, 1))} Ø{brief(diameter)} {name}"
            where = f"y = {mm(y)}" + ", prestressed" * (name_of != name)
        labels.append(
            _Label(name.lower(), soffit + y, what, f"in {len(heights)} layers" if len(heights) > 1 else where)
        )
    return sorted(labels, key=lambda label: label.y)


def _draw_concrete(sheet: Sheet, rings: list[Array]) -> None:
    # A hole stays empty if the one filled path runs round it the other way.
    loops = []
    for i, ring in enumerate(rings):
        loop = np.vstack([ring, ring[:1]])
        is_clockwise = np.sum(np.diff(loop[:, 0]) * (loop[1:, 1] + loop[:-1, 1])) > 0
        loops += [loop if is_clockwise == (i == 0) else loop[::-1], rings[0][:1]]
        sheet.canvas.path(loop, "thin", INK)
    sheet.canvas.path(np.vstack(loops), "thin", CLEAR, GREY, 0.18)


def chords_at(rings: list[Array], level: float) -> Array:
    """The left and right end of each stretch of concrete at `level`, or at the nearer face."""
    level = float(np.clip(level, rings[0][:, 1].min() + 1e-6, rings[0][:, 1].max() - 1e-6))
    start, end = np.vstack(rings), np.vstack([np.roll(ring, 1, axis=0) for ring in rings])
    crosses = (start[:, 1] < level) != (end[:, 1] < level)
    (x, y), (dx, dy) = start[crosses].T, (end - start)[crosses].T
    return np.sort(x + dx * (level - y) / dy).reshape(-1, 2)


def bar_count(layer: Bars) -> int:
    return round(layer.area / (math.pi * layer.diameter**2 / 4 if layer.diameter else _BAR_AREA))


def _draw_bars(sheet: Sheet, layer: Bars, rings: list[Array], origin: Array, scale: float) -> None:
    """Round for steel and square for FRP. More area is more bars, as far as there is room."""
    kind, level = bar_name(layer).lower(), origin[1] + scale * layer.y
    colour, chords = BAR_COLOURS[kind], chords_at(rings, level)
    soffit, top = rings[0][:, 1].min(), rings[0][:, 1].max()
    if not soffit < level < top:
        ends = chords.mean() + 0.35 * np.ptp(chords) * np.array([-1, 1])
        sheet.box(ends, (soffit - 3, soffit) if level <= soffit else (top, top + 3), colour, 1)
        return
    if layer.x is None:
        wanted, places = max(1 if layer.diameter else 2, bar_count(layer)), []
        for start, end in chords:
            count = max(1, min(wanted // len(chords), int((end - start - 6) / 8)))
            places += list(start + 3 + (end - start - 6) * (np.arange(count) + 0.5) / count)
    else:
        places = [origin[0] + scale * layer.x]
    for x in places:
        if kind == "frp":
            sheet.box((x - 2.3, x + 2.3), (level - 2.3, level + 2.3), colour, 1)
        else:
            sheet.dots(x, level, colour)
