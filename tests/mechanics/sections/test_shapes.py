"""Stepped shapes, against the independent integrator, the cell model and textbook formulas."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.mechanics.sections.path import path_of
from tests.mechanics import brute_force
from tests.mechanics.sections.random_sections import STEEL, solvable_sections

FRC, BARS = ft.examples.hybrid.concrete, [ft.Bars(STEEL, 1500, 50, 20)]
TEE = ft.Section.tee(1000, 600, 250, 120, FRC, BARS)


@pytest.fixture(scope="module")
def sections():
    return solvable_sections(250)


def test_every_curve_is_in_equilibrium_up_to_its_first_limit(sections):
    for section in sections:
        curve = ft.moment_curvature(section, 2)
        scale = max(section.M_cr, curve.peak.moment)
        assert np.all(np.diff(curve.beta) > 0)
        for beta in [*curve.beta[::3], *(curve.beta[1::3] + curve.beta[:-1:3]) / 2]:
            state = section.at(beta)
            force, moment = brute_force.resultants(section, beta, state.curvature)
            assert (force * section.h, moment) == approx((0, state.moment), abs=1e-7 * scale)
            assert -sum(part.force * part.y for part in state.forces) == approx(moment, abs=1e-7 * scale)
        if section.creep is None and section.concrete.fibres:
            used = brute_force.limit_ratios(section, curve.failure.beta, curve.failure.curvature)
            assert max(used.values()) == approx(used[curve.failure_mode]) == approx(1)


def test_no_point_of_a_fine_curve_beats_the_peak(sections):
    for section in sections:
        peak = ft.moment_curvature(section, 2).peak.moment
        assert ft.moment_curvature(section, 3000).moment.max() == approx(peak, rel=1e-9)


def test_the_cell_model_finds_the_same_peak(sections):
    new = [section for section in sections if section.webs and section.bars and section.creep is None]
    for section in new[:20]:
        cells = ft.moment_curvature(ft.FibreSection.from_section(section, rows=600), 2)
        assert cells.peak.moment == approx(ft.moment_curvature(section, 2).peak.moment, rel=5e-3)


@pytest.mark.parametrize("flange", [2500, 4000])
@pytest.mark.parametrize("concrete", [ft.plain_concrete(35), replace(FRC, alpha=1, mu=0.05)])
def test_beta_jumps_only_where_no_nearby_state_exists(concrete, flange):
    section = ft.Section.stepped([(flange, 100), (100, 500)], concrete, [ft.Bars(STEEL, 200, 50)])
    assert path_of(section).jumps
    for beta in path_of(section).jumps:
        before, after = section.at(beta).curvature, section.at(beta + 1e-7).curvature
        between = np.linspace(before, after, 30)[:-1]
        forces = [brute_force.resultants(section, beta + 1e-7, curvature)[0] for curvature in between]
        assert len(set(np.sign(forces))) == 1
        assert any("jumps" in note for note in ft.moment_curvature(section).notes)


def test_the_bare_shape_cracks_at_its_own_moment():
    bare = replace(TEE, bars=[])
    centroid = (250 * 480 * 240 + 1000 * 120 * 540) / 240_000
    inertia = 250 * 480**3 / 12 + 1000 * 120**3 / 12 + 120_000 * ((centroid - 240) ** 2 + (540 - centroid) ** 2)
    assert (bare.area, bare.M_cr) == approx((240_000, 3 * inertia / centroid))
    assert (bare.at(1).moment, bare.at(1).curvature) == approx((bare.M_cr, bare.phi_cr))


def test_a_plain_tee_with_its_axis_in_the_flange_is_a_wide_rectangle():
    concrete = ft.plain_concrete(35)
    tee, wide = replace(TEE, concrete=concrete), ft.Section(1000, 600, concrete, BARS)
    assert ft.moment_curvature(tee).failure.moment == approx(ft.moment_curvature(wide).failure.moment, rel=1e-9)


def test_the_ways_to_one_shape_agree():
    assert ft.Section.stepped([(250, 480), (1000, 120)], FRC, BARS) == TEE
    assert ft.Section.stepped([(800, 90), (200, 420), (800, 90)], FRC) == ft.Section.i_section(
        800, 600, 200, 90, FRC
    )
    assert ft.Section.stepped([(250, 100), (250, 400)], FRC) == ft.Section(250, 500, FRC)
    assert replace(TEE, h=700, b=1200) == ft.Section.tee(1200, 700, 250, 120, FRC, BARS)
    assert TEE.flipped() == ft.Section.stepped([(1000, 120), (250, 480)], FRC, [replace(BARS[0], y=550)])
    assert TEE.flipped().flipped() == TEE


def test_a_stack_keeps_its_widths():
    rng = np.random.default_rng(1)
    for _ in range(30):
        strips = [(rng.choice([100, 200, 300, 400]), rng.uniform(10, 100)) for _ in range(7)]
        blocks = ft.Section.stepped(strips, FRC).at(0.5).forces
        tops = np.cumsum([depth for _, depth in strips])
        assert [block.width for block in blocks] == [strips[tops.searchsorted(block.y)][0] for block in blocks]


def test_the_flipped_section_is_in_equilibrium_under_hogging():
    section = replace(TEE, bars=[*BARS, ft.Bars(STEEL, 900, 560, 16)])
    state = section.flipped().at(20)
    force, moment = brute_force.resultants(section, -state.lambda_top, -state.curvature)
    assert (force * 600, moment) == approx((0, -state.moment), abs=1)


@pytest.mark.parametrize("section", [TEE, TEE.flipped().aged(), ft.examples.hybrid])
def test_the_repr_rebuilds_it(section):
    assert (
        eval(repr(section), {name: getattr(ft, name) for name in ("Section", "FRC", "FRP", "Bars", "Steel")})
        == section
    )


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: TEE.at(moment=-50e6), r"hogging.*section\.flipped\(\)"),
        (lambda: ft.Section.tee(250, 600, 1000, 120, FRC), "web = 1000.*flange"),
        (lambda: ft.Section.i_section(800, 600, 200, 300, FRC), "flange = 300"),
        (lambda: ft.Section.stepped([], FRC), "empty"),
        (lambda: ft.Section.stepped([250, 500], FRC), r"strips\[0\] must be \(width, thickness\)"),
        (lambda: ft.Section.stepped([(0.25, 0.5)], FRC), r"strips\[0\] width.*metres"),
        (lambda: ft.Section.stepped([(250, 10)] * 10**6, FRC), "more than 50"),
        (lambda: replace(TEE, h=100), "flanges must leave room"),
        (lambda: replace(TEE, b=200), "wider than b"),
        (lambda: replace(TEE, bars=[replace(BARS[0], x=100)]), "from 375 to 625"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()
