"""The shape of a section's concrete, and the checks of an outline that a user gives."""

import math
import reprlib
from functools import cached_property, lru_cache

import numpy as np

from ..._support.arrays import distinct
from ..._support.checks import SIZE, Array, finite_array, wrong_kind
from ..._support.polygons import area_and_centroid, area_of, convex_hull, edges

Ring = tuple[tuple[float, float], ...]

MAX_CORNERS = 5_000
MAX_HOLES = 100
_FARTHEST = 50_000


class Shape:
    """An outline less its holes, the same from whichever corner and in whichever direction they were listed.

    rings         the outline, anticlockwise, and then the holes, clockwise: concrete is left of each edge
    starts, ends  of all their edges, one (x, y) to a row
    bounds        left, bottom, right and top
    """

    def __init__(self, outline: Ring, holes: tuple[Ring, ...]) -> None:
        self.rings = [_turned(outline, 1), *sorted(_turned(hole, -1) for hole in holes)]
        self.area, self.centroid = area_and_centroid(self.rings)
        self.starts = np.concatenate(self.rings)
        self.ends = np.concatenate([ring[1:] + ring[:1] for ring in self.rings])
        x, y = zip(*outline, strict=True)
        self.bounds = min(x), min(y), max(x), max(y)

    @property
    def closed_rings(self) -> list[Array]:
        """Each ring with its first corner again at the end, for drawing."""
        return [np.array(ring + ring[:1]) for ring in self.rings]

    @property
    def perimeter(self) -> float:
        """Of the outline alone."""
        return sum(math.dist(*edge) for edge in edges(self.rings[0]))

    @cached_property
    def hull(self) -> Array:
        """The corners at which a plane of strain can have its extremes."""
        return np.array(convex_hull(self.rings[0]))

    @cached_property
    def is_mirrored(self) -> bool:
        """Whether it is its own mirror image about a vertical line."""
        top = self.bounds[3]
        # Between two corners' heights every edge is straight, so two levels there settle it.
        heights = distinct(self.starts[:, 1])
        heights = distinct(np.append(heights[:: 1 + len(heights) // 2_000], top))
        levels = (heights[:-1, None] + np.diff(heights)[:, None] * (0.21, 0.79)).ravel()
        level, x = self.crossings(levels)
        mirrored = 2 * self.centroid[0] - x[np.lexsort((-x, level))]
        unmatched = np.abs(x - mirrored) @ np.diff(heights)[level // 2] / 2
        return bool(unmatched < 1e-7 * self.area)

    def crossings(self, levels: Array, axis: int = 1) -> tuple[np.ndarray, Array]:
        """Where edges cross lines at rising `levels` of y (of x if `axis` is 0): which line, and where on it.

        They are in order along each line, so that concrete lies between the first and the second, and so on.
        """
        _, level, along = self.edge_crossings(levels, axis)
        order = np.lexsort((along, level))
        return level[order], along[order]

    def edge_crossings(self, levels: Array, axis: int) -> tuple[np.ndarray, np.ndarray, Array]:
        """The same, edge by edge, and with the edge first. An edge holds its lower end, but not its upper."""
        start, end = self.starts[:, axis], self.ends[:, axis]
        first = levels.searchsorted(np.minimum(start, end))
        counts = levels.searchsorted(np.maximum(start, end)) - first
        edge = np.repeat(np.arange(len(start)), counts)
        level = np.arange(len(edge)) + (first + counts - counts.cumsum())[edge]
        share = (levels[level] - start[edge]) / (end - start)[edge]
        start, end = self.starts[edge, 1 - axis], self.ends[edge, 1 - axis]
        return edge, level, start + share * (end - start)

    def distance_to(self, x: float, y: float) -> float:
        """From a point to the concrete; zero inside it."""
        if np.count_nonzero(self.edge_crossings(np.array([y]), 1)[2] < x) % 2:
            return 0.0
        along, offset = self.ends - self.starts, (x, y) - self.starts
        share = ((offset * along).sum(axis=1) / (along**2).sum(axis=1)).clip(0, 1)
        return float(np.hypot(*(offset - share[:, None] * along).T).min())


def _turned(ring: Ring, sign: int) -> Ring:
    """`ring` with no corner twice, from its least corner on, and with an area of that `sign`."""
    ring = tuple(
        start for start, end in edges(ring if sign * area_of(ring) > 0 else ring[::-1]) if start != end
    )
    first = ring.index(min(ring))
    return ring[first:] + ring[:first]


def checked_ring(name: str, corners: object) -> Ring:
    """Return `corners` as a tuple of (x, y) that goes once round an area."""
    if not isinstance(corners, list | tuple | np.ndarray):
        raise wrong_kind(name, corners, "a list of (x, y) corners")
    points = finite_array(name, corners)
    if points.ndim != 2 or points.shape[1] != 2 or not 3 <= len(points) <= MAX_CORNERS:
        raise ValueError(
            f"{name} = {reprlib.repr(corners)} must be a list of 3 to {MAX_CORNERS:,} corners (x, y), in mm."
        )
    if (farthest := np.abs(points).max()) > _FARTHEST:
        raise ValueError(f"{name} reaches {farthest:g}: corners must be within {_FARTHEST:,} mm of (0, 0).")
    ring = tuple((x, y) for x, y in points.tolist())
    if not area_of(convex_hull(ring)):
        raise ValueError(f"{name} = {reprlib.repr(corners)} has no area: its corners must not lie on one line.")
    if fault := _fault(ring):
        raise ValueError(
            f"{name} crosses or touches itself ({fault}): list the corners in order "
            "round the edge, in either direction, and give any opening in holes=."
        )
    return ring


def checked_holes(name: str, holes: object) -> tuple[Ring, ...]:
    """Return `holes` as a tuple of rings."""
    if not isinstance(holes, list | tuple | np.ndarray) or len(holes) > MAX_HOLES:
        raise wrong_kind(name, holes, f"a list of at most {MAX_HOLES} outlines")
    return tuple(checked_ring(f"{name}[{i}]", hole) for i, hole in enumerate(holes))


@lru_cache(maxsize=16)
def checked_shape(owner: str, outline: Ring, holes: tuple[Ring, ...]) -> Shape:
    """The concrete inside `outline`. Sections that differ only in their materials or bars share it."""
    shape = Shape(outline, holes)
    left, bottom, right, top = shape.bounds
    SIZE.check(f"{owner}: the outline's width", right - left)
    SIZE.check(f"{owner}: the outline's depth", top - bottom)
    if holes and (fault := _fault(outline, holes)):
        raise ValueError(
            f"{owner}: holes must lie inside the outline, clear of its edge and of each other, "
            f"but they do not ({fault})."
        )
    return shape


@lru_cache(maxsize=16)
def _fault(outline: Ring, holes: tuple[Ring, ...] = ()) -> str:
    """What is wrong with a polygon, and where; empty if nothing is.

    A browser has no shapely. It only rebuilds outlines that passed this check when the site was exported.
    """
    try:
        import shapely
    except ImportError:
        return ""
    polygon = shapely.Polygon(outline, holes)
    return "" if polygon.is_valid else str(shapely.is_valid_reason(polygon))
