"""Polygons of a few corners, as plain lists. An anticlockwise one has a positive area."""

from collections.abc import Iterable, Iterator, Sequence

Point = tuple[float, float]
Polygon = Sequence[Point]


def edges(polygon: Polygon) -> Iterator[tuple[Point, Point]]:
    """The start and the end of each edge, the closing one included."""
    return zip(polygon, [*polygon[1:], *polygon[:1]], strict=True)


def area_and_centroid(polygons: Iterable[Polygon]) -> tuple[float, Point]:
    """Of all `polygons` together, so that a clockwise one is a hole. With no area, the centroid is a corner."""
    polygons = [polygon for polygon in polygons if polygon]
    # Measuring from a corner keeps the digits of a polygon that lies far from (0, 0).
    x, y = polygons[0][0] if polygons else (0.0, 0.0)
    twice_area = x_moment = y_moment = 0.0
    for polygon in polygons:
        for (x0, y0), (x1, y1) in edges([(across - x, up - y) for across, up in polygon]):
            cross = x0 * y1 - x1 * y0
            twice_area += cross
            x_moment += cross * (x0 + x1)
            y_moment += cross * (y0 + y1)
    if not twice_area:
        return 0.0, (x, y)
    return twice_area / 2, (x + x_moment / (3 * twice_area), y + y_moment / (3 * twice_area))


def area_of(*polygons: Polygon) -> float:
    return area_and_centroid(polygons)[0]


def cut(polygon: Polygon, a: float, b: float, c: float) -> list[Point]:
    """The part of `polygon` where a + b·x + c·y ≥ 0. Parts that come loose stay joined, along the cut."""
    kept = []
    for (x0, y0), (x1, y1) in edges(polygon):
        at_start, at_end = a + b * x0 + c * y0, a + b * x1 + c * y1
        if at_start >= 0:
            kept.append((x0, y0))
        if at_start * at_end < 0:
            share = at_start / (at_start - at_end)
            kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return kept


def overlap(polygon: Polygon, convex: Polygon) -> Polygon:
    """The part of `polygon` inside an anticlockwise, `convex` one."""
    for (x0, y0), (x1, y1) in edges(convex):
        polygon = cut(polygon, x0 * y1 - x1 * y0, y0 - y1, x1 - x0)
    return polygon


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def convex_hull(points: Iterable[Point]) -> list[Point]:
    """The corners that a string round `points` would touch, anticlockwise."""
    hull: list[Point] = []
    in_order = sorted(set(points))
    for side in (in_order, in_order[::-1]):
        chain: list[Point] = []
        for x, y in side:
            while len(chain) > 1:
                (x0, y0), (x1, y1) = chain[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                chain.pop()
            chain.append((x, y))
        hull += chain[:-1]
    return hull
