"""A grid of cells over a shape, trimmed to it, so that area and centroid are exact.

By Green's theorem an area is ∮ x·dy round its edge. So the edges are split at the grid's lines. Each piece
adds the area between itself and the left side of its own cell, and a full width to every cell further left.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.polygons import Polygon, overlap, rectangle
from .outline import Shape


class Mesh(NamedTuple):
    """The cells that hold concrete, from the bottom row up.

    row, column  of each cell in the grid
    x, y, area   of its concrete
    boxes        round its concrete: a row of left, bottom, right and top
    """

    shape: Shape
    row: np.ndarray
    column: np.ndarray
    x: Array
    y: Array
    area: Array
    boxes: Array

    @property
    def width(self) -> Array:
        return self.boxes[:, 2] - self.boxes[:, 0]

    @property
    def height(self) -> Array:
        return self.boxes[:, 3] - self.boxes[:, 1]


def grid_lines(shape: Shape, rows: int, columns: int) -> tuple[Array, Array]:
    """The x of the upright lines and the y of the level ones."""
    left, bottom, right, top = shape.bounds
    return np.linspace(left, right, columns + 1), np.linspace(bottom, top, rows + 1)


@lru_cache(maxsize=4)
def mesh_of(shape: Shape, rows: int, columns: int) -> Mesh:
    """The cells of a grid over the box round `shape`."""
    xs, ys = grid_lines(shape, rows, columns)
    starts, ends = _split_edges(shape, xs, ys)
    (dx, dy), middle = (ends - starts).T, (starts + ends) / 2
    # A piece that lies on a line of the grid belongs to the cell on its concrete's side.
    row, column = _interval(ys, middle[:, 1], dx < 0), _interval(xs, middle[:, 0], dy > 0)
    cell = row * columns + column

    def summed(values: Array) -> np.ndarray:
        return np.bincount(cell, values, rows * columns).reshape(rows, columns)

    def to_the_right(own: Array) -> Array:
        return own[:, ::-1].cumsum(axis=1)[:, ::-1] - own

    # From each cell's own bottom left corner.
    x, y, width = middle[:, 0] - xs[column], middle[:, 1] - ys[row], np.diff(xs)
    rise, run = summed(dy), summed(dx)
    right_side, bottom_side = to_the_right(rise), run.cumsum(axis=0) - run  # their lengths in concrete
    area = summed(x * dy) + width * right_side
    x_moment = summed((x**2 + dx**2 / 12) * dy) / 2 + width**2 / 2 * right_side
    y_moment = summed((x * y + dx * dy / 12) * dy) + width * to_the_right(summed(y * dy))

    # A box reaches each side that has concrete on it, and every piece of edge in the cell.
    sides = np.stack([right_side + rise, bottom_side, right_side, bottom_side + run], axis=-1)
    whole = np.stack(np.broadcast_arrays(xs[:-1], ys[:-1, None], xs[1:], ys[1:, None]), axis=-1)
    is_reached = sides > 1e-9 * np.array([ys[1] - ys[0], width[0]] * 2)
    boxes = np.where(is_reached, whole, whole[..., [2, 3, 0, 1]]).reshape(-1, 4)
    np.minimum.at(boxes[:, :2], cell, np.minimum(starts, ends))
    np.maximum.at(boxes[:, 2:], cell, np.maximum(starts, ends))

    kept = row, column = np.nonzero(area > 1e-9 * shape.area / (rows * columns))
    x, y = xs[column] + x_moment[kept] / area[kept], ys[row] + y_moment[kept] / area[kept]
    return Mesh(shape, row, column, x, y, area[kept], boxes[row * columns + column])


def _split_edges(shape: Shape, xs: Array, ys: Array) -> tuple[Array, Array]:
    """The starts and ends of the pieces into which the grid's lines cut the edges."""
    every = np.arange(len(shape.starts))
    (upright, i, y), (level, j, x) = shape.edge_crossings(xs, 0), shape.edge_crossings(ys, 1)
    edge = np.concatenate([every, upright, level, every])
    points = np.vstack([shape.starts, np.column_stack([xs[i], y]), np.column_stack([x, ys[j]]), shape.ends])
    along = ((points - shape.starts[edge]) * (shape.ends - shape.starts)[edge]).sum(axis=1)
    order = np.lexsort((along, edge))
    edge, points = edge[order], points[order]
    is_piece = (np.diff(edge) == 0) & (np.abs(np.diff(points, axis=0)).max(axis=1) > 1e-12 * (ys[-1] - ys[0]))
    return points[:-1][is_piece], points[1:][is_piece]


def _interval(lines: Array, places: Array, lower_if_on_a_line: np.ndarray) -> np.ndarray:
    after = np.where(lower_if_on_a_line, lines.searchsorted(places), lines.searchsorted(places, "right"))
    return (after - 1).clip(0, len(lines) - 2)


def patches(mesh: Mesh, kinds: Array) -> list[tuple[float, Polygon]]:
    """Polygons that cover the cells, with the one of `kinds` that each covers. Kind 0 is left out.

    Neighbours of one kind are joined, to keep the polygons few. A clockwise polygon is a hole.
    """
    is_new = (np.diff(kinds) != 0) | (np.diff(mesh.row) != 0) | (np.diff(mesh.column) != 1)
    firsts = np.flatnonzero(np.append(True, is_new))
    runs = np.column_stack(
        [
            kinds[firsts],
            mesh.row[firsts],
            mesh.column[firsts],
            np.diff(firsts, append=len(kinds)),
            np.minimum.reduceat(mesh.boxes[:, :2], firsts),
            np.maximum.reduceat(mesh.boxes[:, 2:], firsts),
            np.add.reduceat(mesh.area, firsts),
        ]
    )
    # A run along a row joins the block below it, if that has the same kind and the same columns.
    blocks: dict[tuple[float, ...], tuple[float, ...]] = {}
    for kind, row, column, length, left, bottom, right, top, area in runs[runs[:, 0] != 0].tolist():
        if below := blocks.pop((kind, row - 1, column, length), None):
            left, bottom, right, area = min(left, below[0]), below[1], max(right, below[2]), area + below[4]
        blocks[kind, row, column, length] = left, bottom, right, top, area
    found: list[tuple[float, Polygon]] = []
    for (kind, *_), (left, bottom, right, top, area) in blocks.items():
        box = rectangle(left, bottom, right, top)
        is_full = area > (1 - 1e-9) * (right - left) * (top - bottom)
        parts = [box] if is_full else [overlap(ring, box) for ring in mesh.shape.rings]
        found += [(kind, part) for part in parts if len(part) > 2]
    return found
