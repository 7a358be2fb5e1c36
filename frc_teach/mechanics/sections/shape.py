"""The shape of a section's concrete: a stack of rectangles about one vertical axis. Sizes are in mm."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, groupby, islice, pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from ..._support.checks import IN_METRES, SIZE, Array, Range, wrong_kind

MAX_STRIPS = 50

# A part that is narrower than b: its width, and the depth of section below it and above it. Counted from the
# faces, a flange keeps its thickness when h changes.
Web = tuple[float, float, float]
Heights = TypeVar("Heights", float, Array)

_PART = Range(1, SIZE.high, "mm", too_low=IN_METRES)


class Strip(NamedTuple):
    """A rectangle between two heights."""

    width: float
    bottom: float
    top: float


class SteppedShape:
    """Strips from the bottom up, and what follows from them.

    area, centroid, inertia  mm², its height, and the second moment about it in mm⁴
    perimeter                of the strips set about one axis, so a box counts as its I
    notional_size            twice the area over that, which governs drying
    """

    def __init__(self, strips: Sequence[Strip]) -> None:
        self.strips = tuple(strips)
        self.b, self.h = max(strip.width for strip in strips), strips[-1].top
        self.area = sum(width * (top - bottom) for width, bottom, top in strips)
        self.centroid = sum(width * (top**2 - bottom**2) for width, bottom, top in strips) / (2 * self.area)
        y = self.centroid
        self.inertia = sum(width * ((top - y) ** 3 - (bottom - y) ** 3) for width, bottom, top in strips) / 3
        widths = [0, *(strip.width for strip in strips), 0]
        self.perimeter = 2 * self.h + sum(abs(upper - lower) for lower, upper in pairwise(widths))
        self.notional_size = 2 * self.area / self.perimeter

    @property
    def outline(self) -> list[tuple[float, float]]:
        """The corners (x, y), anticlockwise, with x from 0 to b."""
        right = [((self.b + width) / 2, y) for width, bottom, top in self.strips for y in (bottom, top)]
        left = [(self.b - x, y) for x, y in right]
        return [left[0], *right, *left[:0:-1]]

    def width_at(self, y: float) -> float:
        """The width at the height `y`. On a step it is the larger."""
        return max(width for width, bottom, top in self.strips if bottom <= y <= top)

    def least_width(self, below: float | None = None) -> float:
        """The web's width: the least anywhere, or `below` a height."""
        return min(width for width, bottom, _ in self.strips if below is None or bottom < below or not bottom)

    def area_below(self, y: Heights) -> Heights:
        """The concrete under the height `y`, mm²."""
        areas = accumulate((width * (top - bottom) for width, bottom, top in self.strips), initial=0.0)
        return np.interp(y, [0.0, *(strip.top for strip in self.strips)], list(areas))


@lru_cache(maxsize=256)
def stepped_shape(b: float, h: float, webs: tuple[Web, ...]) -> SteppedShape:
    """A rectangle `b` by `h`, narrowed to each of `webs`. Where two overlap, the narrower holds."""
    runs = [(width, _tidy(below), _tidy(h - above) if above else h) for width, below, above in webs]
    strips: list[Strip] = []
    for bottom, top in pairwise(sorted({0, h, *(y for run in runs for y in run[1:])})):
        width = min([b, *(width for width, low, high in runs if low <= bottom < high)])
        if strips and strips[-1].width == width:
            bottom = strips.pop().bottom
        strips.append(Strip(width, bottom, top))
    return SteppedShape(strips)


def checked_webs(b: float, h: float, webs: object) -> tuple[Web, ...]:
    """Return `webs` as a tuple, if they fit a section that is `b` wide and `h` deep."""
    checked = []
    for i, web in enumerate(_rows("Section: webs", webs, "(width, below, above)", 3)):
        name = f"Section: webs[{i}]"
        width = Range(1, b, "mm", IN_METRES, "A web cannot be wider than b.").check(f"{name} width", web[0])
        too_thick = "The flanges must leave room for a web."
        below = Range(0, h - 1, "mm", too_high=too_thick).check(f"{name} below", web[1])
        above = Range(0, h - 1 - below, "mm", too_high=too_thick).check(f"{name} above", web[2])
        checked.append((width, below, above))
    if checked and (widest := stepped_shape(b, h, tuple(checked)).b) != b:
        raise ValueError(f"Section: b = {b:g} must be the largest width, but the webs leave {widest:g} mm.")
    return tuple(checked)


def flanged(b: float, h: float, web: float, flange: float, flanges: int) -> tuple[Web, ...]:
    """The web of a T, which has one flange, or of an I, which has two."""
    b, h = SIZE.check("b", b), SIZE.check("h", h)
    web = Range(1, b, "mm", IN_METRES, "b is the width of the flange.").check("web", web)
    flange = Range(1, h / flanges - 1, "mm", IN_METRES, "It is the thickness.").check("flange", flange)
    return ((web, flange if flanges == 2 else 0, flange),)


def stacked(strips: object) -> tuple[float, float, tuple[Web, ...]]:
    """b, h and the webs of `strips`, which are (width, thickness) from the bottom up."""
    rows = _rows("strips", strips, "(width, thickness)", 2)
    if not rows:
        raise ValueError("strips = [] is empty: it must hold at least one (width, thickness), in mm.")
    widths = [_PART.check(f"strips[{i}] width", row[0]) for i, row in enumerate(rows)]
    depths = [_PART.check(f"strips[{i}] thickness", row[1]) for i, row in enumerate(rows)]
    webs = []
    for width in sorted(set(widths))[:-1]:
        for is_narrow, run in groupby(range(len(rows)), key=[each <= width for each in widths].__getitem__):
            places = list(run)
            if is_narrow and width in widths[places[0] : places[-1] + 1]:
                webs.append((width, _tidy(sum(depths[: places[0]])), _tidy(sum(depths[places[-1] + 1 :]))))
    return max(widths), _tidy(sum(depths)), tuple(webs)


def mirrored_height(y: float, h: float) -> float:
    """The height that `y` has once the section is turned over."""
    return _tidy(h - y)


def _tidy(height: float) -> float:
    """Without the rounding of a sum, so that two ways to one height meet."""
    return round(height, 9)


def _rows(name: str, rows: object, form: str, length: int) -> list[Sequence[object]]:
    if not isinstance(rows, Iterable) or isinstance(rows, str):
        raise wrong_kind(name, rows, f"a list of {form}")
    found = list(islice(rows, MAX_STRIPS + 1))
    if len(found) > MAX_STRIPS:
        raise ValueError(f"{name} has more than {MAX_STRIPS} entries. For a curved side use ft.FibreSection.")
    for i, row in enumerate(found):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) != length:
            raise wrong_kind(f"{name}[{i}]", row, f"{form}, inside a list")
    return found
