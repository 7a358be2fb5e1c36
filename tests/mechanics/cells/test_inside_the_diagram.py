"""Whatever lies inside a section's N–M diagram is solved, and lies on a curve."""

from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.mechanics.cells.test_random_sections import SHAPES, random_section

STEEL = ft.Steel(200_000, 500, 0.05)
LOPSIDED = ft.FibreSection.rectangle(300, 500, ft.ModelCodeConcrete(38), [ft.Bars(STEEL, 3000, 50)])


def check_inside(section, shares, points=7):
    diagram = ft.interaction(section, points)
    slack = 2e-3 * np.abs(diagram.moment).max()
    rows = np.column_stack([diagram.axial, diagram.least_moment, diagram.moment])[1:-1]
    for axial, least, most in rows.tolist():
        curve = ft.moment_curvature(section, axial=axial)
        assert curve.moment[0] <= least + slack and curve.peak.moment == pytest.approx(most, abs=slack)
        assert len(curve.moment) == 200 and (np.diff(curve.curvature) > 0).all()
        for moment in least + np.array(shares) * (most - least):
            state = section.solve(axial, moment)
            assert curve.at(state.curvature).moment == pytest.approx(moment, abs=slack)
            bars = np.dot([layer.area for layer in section.bars], state.bar_stresses)
            assert state.to_frame().area @ state.stresses + bars == pytest.approx(
                axial, abs=1e-5 * section.area
            )


@pytest.mark.parametrize("seed", range(16))
def test_random_sections(seed):
    random = np.random.default_rng(seed)
    frc = ft.FRC(30_000, 1e-4, random.choice([1, 1.01, 12]), random.choice([0, 0.4, 1, 2]), 200, 13, 35)
    plain = ft.plain_concrete(40, alpha=frc.alpha)
    concrete = [frc, plain, ft.KarpenkoConcrete(40), ft.ModelCodeConcrete(40)][seed % 4]
    section = random_section(random, concrete, SHAPES)
    bars = [replace(layer, prestress=layer.prestress / 4) for layer in section.bars]  # so that it can be held
    section = replace(section, bars=bars, rows=int(random.choice([5, 20])), columns=6)
    check_inside(section, [0.02, random.uniform(0.1, 0.9), 0.98])


@pytest.mark.parametrize("rows", [5, 100])
@pytest.mark.parametrize("y", [50, 420])
def test_bars_on_one_face(y, rows):
    check_inside(replace(LOPSIDED, bars=[ft.Bars(STEEL, 3000, y)], rows=rows), [0.01, 0.5, 0.99], points=13)


def test_the_diagram_leaves_out_the_moments_that_a_crack_skips():
    section = replace(LOPSIDED, concrete=ft.plain_concrete(38))
    diagram = ft.interaction(section, 25)
    axial, least = diagram.axial[-4], diagram.least_moment[-4]
    assert 0 < axial < 2.9 * 300 * 500 and least == pytest.approx(axial * 200)  # the bars alone
    curve = ft.moment_curvature(section, axial=axial)
    uncracked = section.solve(axial, 2e6)
    assert curve.moment[0] == 0 and curve.at(uncracked.curvature).moment == pytest.approx(2e6, rel=1e-3)
    assert curve.moment[curve.moment > 0.5 * least][0] == pytest.approx(least)  # in one jump
    check_inside(section, [0.01, 0.5], points=25)


def test_no_bars_and_no_fibres():
    check_inside(ft.FibreSection.rectangle(300, 500, ft.plain_concrete(38, alpha=10)), [0.5, 0.99])


def test_a_pull_on_unequal_bars_needs_a_moment():
    curve = ft.moment_curvature(LOPSIDED, axial=200e3)
    assert curve.peak.moment == pytest.approx(545e6, rel=2e-3)
    assert curve.moment[0] == curve.moment.min() > 0 and "least moment" in repr(curve)
    assert curve.at(0).moment == pytest.approx(200e3 * 200)  # the bars alone, 200 mm below the centroid
    with pytest.raises(ValueError, match=r"past the section's capacity.*Mx must be from [\d.]+ to 54"):
        LOPSIDED.solve(200e3, 0.9 * curve.moment[0])
    with pytest.raises(ValueError, match=r"axial = 1600000 N is past the section's capacity"):
        ft.moment_curvature(LOPSIDED, axial=1.6e6)


def test_a_state_that_the_secant_iteration_overshoots():
    state = replace(LOPSIDED, rows=1000).solve(200e3, 38e6)
    assert 1000 * state.strain([0, 500]) == pytest.approx([-0.408, 7.81], rel=0.01)
    assert state.bar_stresses == pytest.approx([83], abs=0.5)


def test_the_diagram_draws_its_near_edge_only_where_there_is_one():
    _, edge = ft.interaction(LOPSIDED).plot().lines
    moment, axial = edge.get_xydata().T
    assert np.isnan(moment[np.abs(axial + 3000).argmin()]) and (moment[axial > 0] > 0).all()
    even = replace(LOPSIDED, bars=[ft.Bars(STEEL, 1500, y) for y in (50, 450)])
    assert len(ft.interaction(even).plot().lines) == 1
