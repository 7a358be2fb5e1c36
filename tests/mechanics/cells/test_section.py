from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.mechanics.cells.sections import ELASTIC, ELL, STEEL, tee

CONCRETE = ft.KarpenkoConcrete(45)
SQUARE = [(0, 0), (400, 0), (400, 400), (0, 400)]
HOLE = [(100, 100), (300, 100), (300, 300), (100, 300)]


def test_helpers_have_the_textbook_area_and_centroid():
    assert tee(CONCRETE).area == 216_000
    assert tee(CONCRETE).centroid == pytest.approx((400, (120_000 * 240 + 96_000 * 540) / 216_000))
    girder = ft.FibreSection.i_section(300, 600, 100, 80, CONCRETE)
    assert (girder.area, girder.h, girder.centroid) == (92_000, 600, pytest.approx((150, 300)))
    assert ft.FibreSection.tee(300, 600, 300, 80, CONCRETE).area == 180_000


def test_a_hole_takes_its_share_of_the_stiffness():
    box = ft.FibreSection(SQUARE, ELASTIC, holes=[HOLE])
    assert box.solve(Mx=1e8).chi_x == pytest.approx(1e8 / (30_000 * (400**4 - 200**4) / 12), rel=2e-4)


def test_direction_start_and_position_of_the_outline_do_not_matter():
    def peak(outline, shift=0):
        bars = [ft.Bars(STEEL, 1500, 60 + shift, x=125 + shift)]
        return ft.moment_curvature(ft.FibreSection(outline, CONCRETE, bars, rows=30, columns=10), 2).peak.moment

    assert peak(ELL[::-1]) == peak(ELL) == peak([*ELL[2:], *ELL[:3]])
    assert peak(np.array(ELL) - 777, -777) == pytest.approx(peak(ELL), rel=1e-6)


def test_repr_rebuilds_it_and_it_keeps_its_own_copy():
    outline = [list(corner) for corner in SQUARE]
    section = ft.FibreSection(
        outline, CONCRETE, [ft.Bars(ft.KarpenkoSteel(2e5, 400, 560, 0.1), 500, 40)], [HOLE]
    )
    outline[0][0] = 50
    names = {name: getattr(ft, name) for name in ("FibreSection", "KarpenkoConcrete", "KarpenkoSteel", "Bars")}
    assert eval(repr(section), names) == section
    assert section.outline[0] == (0, 0) and hash(section) == hash(replace(section))


def test_a_plate_may_lie_up_to_ten_millimetres_outside():
    assert tee(CONCRETE, ft.Bars(STEEL, 100, -10)).solve(Mx=1e7).bar_stresses[0] > 0
    with pytest.raises(ValueError, match=r"bars\[0\].*mid-air"):
        tee(CONCRETE, ft.Bars(STEEL, 100, -10.1))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"outline": [(0, 0), (400, 400), (400, 0), (0, 400)]}, "outline crosses"),
        ({"outline": [(0, 0), (1, 1), (2, 2)]}, "no area"),
        ({"outline": [(0, 0), (400, 0)]}, "3 to"),
        ({"outline": [(0, 0), (0.4, 0), (0.4, 0.4)]}, "metres"),
        ({"outline": [(0, 0), (400, 0), (400, float("nan"))]}, "NaN"),
        ({"outline": [(0, 0), (400, 0), (400,)]}, "outline"),
        ({"outline": "square"}, "outline must be"),
        ({"holes": [[(300, 300), (500, 300), (500, 500)]]}, "holes must lie inside"),
        ({"holes": [HOLE, HOLE]}, "holes must lie inside"),
        ({"holes": HOLE}, r"holes\[0\]"),
        ({"holes": [HOLE], "bars": [ft.Bars(STEEL, 100, 200)]}, "mid-air.*no x="),
        ({"bars": [ft.Bars(STEEL, 100, 50, x=450)]}, "mid-air"),
        ({"bars": [ft.Bars(STEEL, 90_000, 50)]}, "area"),
        ({"concrete": STEEL}, "concrete must be"),
        ({"rows": 10**7}, "rows"),
        ({"columns": 2.5}, "whole number"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(ValueError, match=words):
        ft.FibreSection(**{"outline": SQUARE, "concrete": CONCRETE} | change)


def test_too_much_work_is_refused_at_once():
    fine = ft.FibreSection(SQUARE, CONCRETE, rows=5_000, columns=500)
    with pytest.raises(ValueError, match="too many cells"):
        fine.solve(My=1e6)
    with pytest.raises(ValueError, match="points = 1,000,000"):
        ft.moment_curvature(fine, 1_000_000)
    with pytest.raises(ValueError, match="web = 900"):
        ft.FibreSection.tee(800, 600, 900, 120, CONCRETE)
