"""Shapes and their cells, against shapely."""

import subprocess
import sys

import numpy as np
import pytest
import shapely

import frc_teach as ft
from frc_teach._support.polygons import area_and_centroid
from frc_teach.examples import cell_sections as samples
from frc_teach.mechanics.cells.mesh import grid_lines, mesh_of, patches
from frc_teach.mechanics.cells.outline import Shape


def star(seed, corners, radii):
    random = np.random.default_rng(seed)
    angles = 2 * np.pi * (np.arange(corners) + random.uniform(0, 0.9, corners)) / corners
    points = random.uniform(*radii, (corners, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    return tuple(map(tuple, np.add(points[:: (-1) ** seed], (900, -40)).tolist()))


SHAPES = {
    **{name: (getattr(samples, name).outline, getattr(samples, name).holes) for name in ("TEE", "ELL", "BOX")},
    "diamond": (((0, 150), (150, 0), (300, 150), (150, 300)), ()),
    "channel": (((0, 0), (300, 0), (300, 300), (250, 300), (250, 70), (50, 70), (50, 300), (0, 300)), ()),
    "trapezium": (((0, 0), (70, 0), (200, 0), (300, 400), (-100, 400), (0, 0)), ()),
    **{
        f"star {i}": (star(i, 8 + 3 * i, (150, 400)), (star(i + 50, 5, (20, 70)),) * (i % 3 > 0))
        for i in range(9)
    },
}
each_shape = pytest.mark.parametrize(("outline", "holes"), SHAPES.values(), ids=SHAPES)


@each_shape
def test_a_shape_measures_as_shapelys_does(outline, holes):
    shape, peer = Shape(outline, holes), shapely.Polygon(outline, holes)
    assert (shape.area, shape.perimeter) == pytest.approx((peer.area, peer.exterior.length), rel=1e-12)
    assert shape.centroid == pytest.approx(peer.centroid.coords[0], rel=1e-12)
    assert set(map(tuple, shape.hull)) == set(peer.convex_hull.exterior.coords)
    mirror = shapely.transform(peer, lambda points: points * [-1, 1] + [2 * peer.centroid.x, 0])
    assert shape.is_mirrored == (peer.symmetric_difference(mirror).area < 1e-6)
    scattered = np.random.default_rng(0).uniform(peer.bounds[:2], peer.bounds[2:], (30, 2))
    for x, y in [*scattered, *outline, *np.add(outline, (-20, 0))]:
        assert shape.distance_to(x, y) == pytest.approx(peer.distance(shapely.Point(x, y)), abs=1e-9)


@each_shape
@pytest.mark.parametrize(("rows", "columns"), [(2, 2), (30, 1), (30, 30), (17, 11)])
def test_cells_are_shapelys_and_patches_cover_them(outline, holes, rows, columns):
    shape, peer = Shape(outline, holes), shapely.Polygon(outline, holes)
    mesh, (x, y) = mesh_of(shape, rows, columns), grid_lines(shape, rows, columns)
    cells = shapely.intersection(np.ravel(shapely.box(x[:-1], y[:-1, None], x[1:], y[1:, None])), peer)
    cells = cells[shapely.area(cells) > 1e-9 * peer.area / (rows * columns)]
    cells = [shapely.MultiPolygon([part for part in shapely.get_parts(cell) if part.area]) for cell in cells]
    assert mesh.area == pytest.approx(shapely.area(cells), abs=1e-8)
    assert np.column_stack([mesh.x, mesh.y]) == pytest.approx(shapely.get_coordinates(shapely.centroid(cells)))
    assert mesh.boxes == pytest.approx(shapely.bounds(cells), abs=1e-8)

    kinds = np.floor((mesh.y + 0.3 * mesh.x) / 90) % 3
    for kind in set(kinds) - {0}:
        area, centroid = area_and_centroid(patch for each, patch in patches(mesh, kinds) if each == kind)
        areas = mesh.area * (kinds == kind)
        assert (area, *centroid) == pytest.approx((areas.sum(), areas @ mesh.x / area, areas @ mesh.y / area))


ON_NUMPY_ALONE = """
import sys
sys.modules.update(dict.fromkeys(["scipy", "shapely", "pandas", "matplotlib"]))
import frc_teach as ft
from frc_teach.examples.cell_sections import BOX, ELL
from frc_teach.pictures.panels import cells, modes
print(ft.moment_curvature(ELL, 2).peak.moment, ft.moment_curvature(BOX, 2).peak.moment)
print(ft.load_deflection(ft.Beam(ft.examples.hybrid, 4000, ft.Uniform()), "secant").deflection[-1])
"""


def test_the_models_give_the_same_on_numpy_alone():
    printed = subprocess.check_output([sys.executable, "-c", ON_NUMPY_ALONE], text=True)
    moments = [ft.moment_curvature(section, 2).peak.moment for section in (samples.ELL, samples.BOX)]
    curve = ft.load_deflection(ft.Beam(ft.examples.hybrid, 4000, ft.Uniform()), "secant")
    assert list(map(float, printed.split())) == pytest.approx([*moments, curve.deflection[-1]])
