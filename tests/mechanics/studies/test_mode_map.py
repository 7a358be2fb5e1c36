import random
from dataclasses import replace

import pytest
from shapely import Point, Polygon

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import landmarks
from frc_teach.mechanics.studies.mode_map import NO_YIELD, mode_regions, steel_then_frp, with_ratios

STEEL, FRP = 0.03, 0.015


def random_section(rng):
    concrete = replace(
        ft.examples.hybrid.concrete,
        alpha=rng.uniform(1, 60),
        mu=rng.choice([0, 0.33, 1, 2]),
        beta_tu=rng.uniform(100, 200),
        omega=rng.uniform(8, 25),
    )
    steel = ft.Steel(E=200_000, f_y=rng.uniform(300, 600), eps_u=rng.uniform(0.008, 0.02))
    frp = ft.FRP(E=rng.uniform(40_000, 150_000), eps_u=rng.uniform(0.008, 0.02))
    bars = [
        ft.Bars(material, 100, y=rng.choice([30, 50, 80, 120]), prestress=rng.choice([0, 0, 0.05]))
        for material in (steel, frp)
    ]
    return ft.Section(250, 500, concrete, bars)


def test_regions_tile_the_map_and_agree_with_solving_each_section():
    rng, seen = random.Random(1), set()
    for _ in range(80):
        section = random_section(rng)
        regions = {mode: Polygon(corners) for mode, corners in mode_regions(section, STEEL, FRP).items()}
        no_yield = regions.pop(NO_YIELD, Polygon())
        assert sum(region.area for region in regions.values()) == pytest.approx(STEEL * FRP)
        for _ in range(20):
            point = Point(STEEL * rng.uniform(0.03, 1) ** 2, FRP * rng.uniform(0.03, 1) ** 2)
            curve = ft.moment_curvature(with_ratios(section, point.x, point.y), points=2)
            assert [mode for mode in regions if regions[mode].contains(point)] == [curve.failure_mode]
            if curve.failure_mode == "crushing":
                assert no_yield.contains(point) == (landmarks(curve).yielding is None)
            seen.add(curve.failure_mode)
    assert len(seen) == 4


def test_on_an_edge_the_absent_bars_cannot_rupture():
    section = ft.examples.hybrid
    for most, axis in (((STEEL, 0), 0), ((0, FRP), 1)):
        regions = mode_regions(section, *most)
        assert ("steel_rupture", "frp_rupture")[1 - axis] not in regions
        for mode in regions.keys() - {NO_YIELD}:
            low, high = regions[mode].min(axis=0), regions[mode].max(axis=0)
            for share in (0.01, 0.99):
                ratios = low + share * (high - low)
                assert ft.moment_curvature(with_ratios(section, *ratios)).failure_mode == mode
    assert list(mode_regions(section, 0, 0)) == ["frc_tension"]


def test_a_ratio_of_zero_leaves_the_layer_out():
    (layer,) = with_ratios(ft.examples.hybrid, 0, 0.004).bars
    assert layer == replace(ft.examples.hybrid.bars[1], area=500)


@pytest.mark.parametrize("name", ["plain_softening", "top_bars", "B1"])
def test_other_layouts_of_bars_are_refused(name):
    with pytest.raises(ValueError, match="one layer of steel and one of FRP"):
        steel_then_frp(ft.examples.sections[name])


def test_a_tee_has_its_own_map():
    tee = ft.Section.tee(1000, 500, 250, 60, ft.examples.hybrid.concrete, ft.examples.hybrid.bars)
    regions = mode_regions(tee, 0.06, 0.03)
    assert len(regions) >= 3
    for mode, corners in regions.items():
        found = ft.moment_curvature(with_ratios(tee, *corners.mean(axis=0)), 2).failure_mode
        assert found == ("crushing" if mode == NO_YIELD else mode)
