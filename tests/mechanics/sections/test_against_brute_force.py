"""Seeded random sections, extremes included, against the independent integrator."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, example, given, settings
from hypothesis import strategies as st
from pytest import approx

import frc_teach as ft
from tests.mechanics import brute_force

seeded = settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))


def between(low, high, *special):
    return st.one_of(st.floats(low, high), *map(st.just, special))


@st.composite
def sections(draw):
    b, h = draw(between(100, 1000, 5, 10_000)), draw(between(100, 1500, 5, 10_000))
    beta_tu, omega = draw(between(2, 300, 2000)), draw(between(0.5, 40))
    frc = ft.FRC(
        E=draw(between(5000, 60_000)),
        eps_cr=draw(between(5e-5, 3e-4, 0.002)),
        alpha=draw(between(1.001, beta_tu, 1, beta_tu)),
        mu=draw(between(0.001, 5, 0, 1)),
        beta_tu=beta_tu,
        omega=omega,
        lambda_cu=omega * draw(between(1, 6, 1)),
        gamma=draw(between(0.5, 1.5, 1)),
    )
    steel = st.builds(ft.Steel, E=between(150e3, 300e3), f_y=between(200, 1500), eps_u=between(0.01, 0.1))
    frp = st.builds(
        ft.FRP,
        E=between(30e3, 200e3),
        eps_u=between(0.005, 0.03),
        E_compression=st.none() | between(20e3, 100e3),
        f_compression=st.none() | between(50, 600),
    )
    layer = st.builds(
        ft.Bars,
        steel | frp,
        area=between(2e-4, 0.01, 0.05).map(lambda ratio: ratio * b * h),
        y=between(0.02, 0.98, 0.1, 0.5).map(lambda share: share * h),
        prestress=between(0.01, 0.99, 0),
    )
    return ft.Section(b, h, frc, draw(st.lists(layer, max_size=4)))


def curve_of(section):
    try:
        return ft.moment_curvature(section, points=60)
    except ValueError as refusal:
        assert "prestress" in str(refusal) and any(layer.prestress for layer in section.bars)
        assume(False)


@settings(seeded, max_examples=200)
@given(sections())
def test_every_stage_matches(section):
    curve = curve_of(section)
    bounds = [state.beta for state in (curve.unloaded, *curve.events, curve.failure)]
    for entered, (start, end) in zip((curve.unloaded, *curve.events), pairwise(bounds), strict=True):
        state = section.at(start + 0.37 * (end - start))
        curvature, moment = brute_force.solve(section, state.beta)
        assert state.curvature == approx(curvature, rel=1e-7, abs=1e-7 * section.phi_cr)
        assert state.moment == approx(moment, rel=1e-7, abs=1e-7 * section.M_cr)
        assert state.stage == entered.stage == brute_force.stage(section, state.beta, curvature)


@settings(seeded, max_examples=150)
@given(sections())
def test_the_curve_is_in_equilibrium_from_zero_moment_to_the_first_limit(section):
    curve = curve_of(section)
    scale = max(section.M_cr, curve.peak.moment)
    assert np.all(np.diff(curve.beta) > 0) and curve.moment[0] == 0
    for beta, curvature, moment in zip(curve.beta, curve.curvature, curve.moment, strict=True):
        force, integrated = brute_force.resultants(section, beta, curvature)
        assert abs(force) * section.h < 1e-7 * scale
        assert moment == approx(integrated, abs=1e-7 * scale)
        assert max(brute_force.limit_ratios(section, beta, curvature).values()) < 1 + 1e-7
    at_failure = brute_force.limit_ratios(section, curve.failure.beta, curve.failure.curvature)
    assert at_failure[curve.failure_mode] == approx(1, rel=1e-7)


@settings(seeded, max_examples=150)
@given(sections(), st.floats(0, 1))
@example(ft.examples.plain_softening, 1e-107)
def test_listed_forces_balance_and_give_the_moment(section, share):
    curve = curve_of(section)
    state = section.at(curve.beta[0] + share**3 * (curve.beta[-1] - curve.beta[0]))
    scale = max(section.M_cr, curve.peak.moment)
    assert abs(sum(part.force for part in state.forces)) * section.h < 1e-7 * scale
    assert -sum(part.force * part.y for part in state.forces) == approx(state.moment, abs=1e-7 * scale)
    assert all(part.y_bottom <= part.y <= part.y_top for part in state.forces)


@settings(seeded, max_examples=150)
@given(sections())
def test_no_point_of_a_fine_curve_beats_the_peak(section):
    peak = curve_of(section).peak
    assert ft.moment_curvature(section, points=2).peak == peak
    assert ft.moment_curvature(section, points=20_000).moment.max() == approx(peak.moment, rel=1e-9)


@pytest.mark.parametrize("name", ft.examples.sections)
def test_stage_changes_are_exact(name):
    section = ft.examples.sections[name]
    for event in ft.moment_curvature(section).events:
        before, after = (event.beta * (1 + side * 1e-8) for side in (-1, 1))
        stages = [brute_force.stage(section, b, brute_force.solve(section, b)[0]) for b in (before, after)]
        assert stages[0] != stages[1] == event.stage
