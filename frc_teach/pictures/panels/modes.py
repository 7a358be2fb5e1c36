"""The map of failure modes, and how near each limit a section is when it fails."""

import math
from itertools import product

import numpy as np

from ..._support.checks import Array
from ..._support.polygons import Polygon, area_and_centroid, area_of, overlap, rectangle
from ..._support.report import brief
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.landmarks import limits_used
from ...mechanics.sections.section import Section
from ...mechanics.sections.state import State
from ...mechanics.studies.mode_map import NO_YIELD, mode_regions
from ..panel import Axes, Panel
from ..placing import LINE_HEIGHT, text_width
from ..sketch import Sketch
from ..spans import Span
from ..theme import CONCRETE, FIBRES, FRP, GREY, INK, STEEL
from ..words import FAILURE_LABELS

MODE_COLOURS = {
    "frc_tension": FIBRES,
    "cracking": FIBRES,
    "crushing": CONCRETE,
    "steel_rupture": STEEL,
    "frp_rupture": FRP,
}

# Steps across and up the map, each of 0.1 % unless the section needs a larger map. Step 0 is "no such bars".
_STEPS = np.array([30, 12])
_STEP = 0.001
_PARTS = np.array([2, 5])  # of a step, to which a drag is rounded
_STRIP = np.array([1.8, 0.9])  # the width of the two edge strips, in steps
_GAP = 0.15  # of a strip


class ModeMapPanel(Panel):
    """Regions of failure over the two ratios, with a dot at `ratios` that can be dragged.

    `both` has a layer of steel and one of FRP, whichever of them `ratios` leaves out. The map is large enough
    for `anchor`: the ratios when a drag began, since the axes must not move under the hand.
    """

    width, urgency, grid, clickable = 340, 3, False, "ratios"

    def __init__(self, both: Section, ratios: tuple[float, float], anchor: tuple[float, float]) -> None:
        self._both, self._ratios = both, np.array(ratios)
        self._step = _STEP * np.array(
            [max(1, math.ceil(x - 1e-9)) for x in np.array(anchor) / (_STEP * _STEPS)]
        )

    def axes(self, width: float, height: float, phase: None) -> Axes:
        spans = []
        for steps, step, strip, every in zip(_STEPS.tolist(), self._step, _STRIP.tolist(), (5, 2), strict=True):
            ticks = range(every, steps + 1, every)
            labels = ("0", *(brief(100 * step * tick) for tick in ticks))
            spans.append(Span(-strip, steps, (-strip / 2, *ticks), labels))
        x, y = spans
        return Axes("How it fails: drag the dot", x, y, "Steel ratio A_s/bh (%)", "FRP ratio A_f/bh (%)")

    def moving(self, sketch: Sketch, now: None) -> None:
        x, y = np.where(self._ratios, self._ratios / self._step, -_STRIP / 2)
        sketch.grip(x, y, "ratios", "The section on the map. Drag it, or use the arrow keys.")
        regions: dict[str, Array] = {}
        for present in product((1, 0), repeat=2):
            for mode, corners in mode_regions(self._both, *self._step * _STEPS * present).items():
                drawn = corners / self._step if all(present) else _on_strip(corners / self._step, present)
                colour, opacity = (GREY, 0.35) if mode == NO_YIELD else (MODE_COLOURS[mode], 0.3)
                sketch.shape(drawn[:, 0], drawn[:, 1], colour, opacity)
                regions.setdefault(mode, drawn)
        for mode in sorted(regions, key=lambda mode: mode == "crushing"):  # it has the most room
            _name_region(sketch, mode, regions)

    def dragged(self, name: str, x: float, y: float) -> dict[str, object]:
        steps = np.array([x, y])
        return self._settings(np.where(steps < 0, 0, np.maximum(np.round(steps * _PARTS) / _PARTS, 1 / _PARTS)))

    def nudged(self, name: str, right: int, up: int) -> dict[str, object]:
        return self._settings(np.clip(self._ratios / self._step + np.array([right, up]) / _PARTS, 0, _STEPS))

    def _settings(self, steps: Array) -> dict[str, object]:
        return dict(zip(("steel", "FRP"), (steps * self._step).round(9).tolist(), strict=True))


def _on_strip(corners: Array, present: tuple[int, ...]) -> Array:
    """A stretch of one edge of the map, as a rectangle in the strip beside that edge."""
    left, bottom = np.where(present, corners.min(axis=0), -_STRIP)
    right, top = np.where(present, corners.max(axis=0), -_GAP * _STRIP)
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def _name_region(sketch: Sketch, mode: str, regions: dict[str, Array]) -> None:
    """Write inside a region if the words fit, and otherwise beside it, with a leader line."""
    words = "no yield" if mode == NO_YIELD else FAILURE_LABELS[mode]
    corners = {name: [(x, y) for x, y in each.tolist()] for name, each in regions.items()}
    region: list[Polygon] = [corners[mode]]
    if mode == "crushing" and NO_YIELD in regions:
        hole = overlap(corners[NO_YIELD], corners[mode])[::-1]
        if area_of(*region, hole) > 20:
            region.append(hole)
    width, height = text_width(words) * sketch.dx, LINE_HEIGHT * sketch.dy
    x, y = area_and_centroid(region)[1]

    def share_inside(up: float) -> float:
        frame = rectangle(x - width / 2, up - height / 2, x + width / 2, up + height / 2)
        return area_of(*(overlap(polygon, frame) for polygon in region)) / (width * height)

    def is_free(across: float, up: float) -> bool:
        return sketch.is_free(across, up, text_width(words) + 4)

    for up in y + height * np.array([0, -1.2, 1.2, -2.4]):
        if share_inside(up) > 0.85 and is_free(x, up):
            sketch.text(x, up, words)
            return
    side = 1 if x < _STEPS[0] / 2 else -1
    near = x + side * 0.25 * _STEPS[0]
    for up in np.clip(y + height * np.array([0.6, 1.8, 3, -0.6, 4.2, -1.8]), height, _STEPS[1] - height):
        if is_free(near + side * width / 2, up):
            sketch.dots(x, y)
            sketch.line([x, near - side * 2 * sketch.dx], [y, up], INK, "thin")
            sketch.text(near + side * width / 2, up, words)
            return


class LimitsPanel(Panel):
    """A bar for each limit strain, as long as the share of it that is used. Prestrain is the paler part."""

    _NAMES = (
        ("crushing", "top"),
        ("steel_rupture", "steel"),
        ("frp_rupture", "FRP"),
        ("frc_tension", "bottom"),
    )

    width, grows, left, grid = 170, 0.5, 10, False

    def __init__(self, failure: State) -> None:
        self._failure = failure

    def axes(self, width: float, height: float, phase: None) -> Axes:
        return Axes("Strain at failure", Span(-2, 104, (0, 50, 100)), Span(0, 4.1), "Share of its limit (%)")

    def still(self, sketch: Sketch, phase: None) -> None:
        used = limits_used(self._failure)
        used["frc_tension"] = used.pop("cracking", used.get("frc_tension", np.nan))
        sketch.rule(x=100, colour=INK)
        for row, (mode, name) in enumerate(reversed(self._NAMES)):
            share, y = 100 * max(0, used.get(mode, 0)), (row + 0.15, row + 0.55)
            before = min(share, 100 * _prestrain_used(self._failure.section, mode))
            if before:
                sketch.box((0, before), y, MODE_COLOURS[mode], 0.15)
            if before / sketch.dx > 22:
                sketch.text(before / 2, row + 0.35, "prestrain" if before / sketch.dx > 52 else "pre")
            if share:
                sketch.box((before, share), y, MODE_COLOURS[mode], 0.6)
            # A near miss must not round to 100 %, or two limits would seem to have been reached.
            shown = share if share > 100 - 1e-6 else min(share, 99)
            reading = "no limit" if np.isnan(used.get(mode, 0)) else f"{shown:.0f} %"
            sketch.text(0, y[1], f"{name}: {reading}" if mode in used else f"no {name}", "start", shift=(0, 8))


def _prestrain_used(section: Section, mode: str) -> float:
    layers = [layer for layer in section.bars if mode == f"{bar_name(layer).lower()}_rupture"]
    lowest = min(layers, key=lambda layer: layer.y, default=None)
    return lowest.prestrain / lowest.material.eps_u if lowest else 0.0  # type: ignore[attr-defined]
