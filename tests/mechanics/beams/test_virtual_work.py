import csv
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import frc_teach as ft
from tests.mechanics.beams.cases import FALLING, LOADINGS, SPAN, moment_diagrams, simulated
from tests.mechanics.sections.random_sections import random_section

with Path(__file__).with_name("brute_force_deflections.csv").open() as file:
    REFERENCE = list(csv.DictReader(file))

every_loading = pytest.mark.parametrize("loading", LOADINGS, ids=repr)
every_falling_curve = pytest.mark.parametrize("section", FALLING.values(), ids=FALLING)
PLAIN = ft.examples.plain_softening
EI = 30_000 * 250 * 500**3 / 12


def zone_of(loading, hinge):
    if isinstance(loading, ft.FourPoint):
        return loading.a, SPAN - loading.a
    return (0, hinge) if isinstance(loading, ft.Cantilever) else ((SPAN - hinge) / 2, (SPAN + hinge) / 2)


@pytest.mark.parametrize("method", ["virtual_work", "secant", "tangent"])
@pytest.mark.parametrize(
    ("loading", "lever", "flexibility"),
    [
        (ft.ThreePoint(), SPAN / 4, SPAN**3 / 48),
        (ft.FourPoint(a=1500), 750, 1500 * (3 * SPAN**2 - 4 * 1500**2) / 48),
        (ft.Uniform(), SPAN / 8, 5 * SPAN**3 / 384),
        (ft.Cantilever(), SPAN, SPAN**3 / 3),
    ],
)
def test_an_uncracked_beam_obeys_the_textbook(loading, lever, flexibility, method):
    point = ft.load_deflection(ft.Beam(PLAIN, SPAN, loading), method, points=2).at(beta=0.8)
    assert point.load == pytest.approx(0.8 * PLAIN.M_cr / lever, rel=1e-12)
    assert point.deflection == pytest.approx(point.load * flexibility / EI, rel=1e-7)


def test_the_parametric_study_cracks_at_1_04_mm():
    assert round(ft.load_deflection(ft.Beam(PLAIN, SPAN, ft.Uniform())).at(beta=1).deflection, 2) == 1.04


def test_the_elastic_shapes_obey_the_textbook():
    simple = ft.load_deflection(ft.Beam(PLAIN, SPAN, ft.Uniform())).at(beta=1)
    x = simple.x
    expected = simple.load * x * (SPAN**3 - 2 * SPAN * x**2 + x**3) / (24 * EI * SPAN)
    assert simple.shape == pytest.approx(expected, abs=1e-3 * simple.deflection)
    tip = ft.load_deflection(ft.Beam(PLAIN, SPAN, ft.Cantilever())).at(beta=1)
    assert tip.shape == pytest.approx(tip.load * tip.x**2 * (3 * SPAN - tip.x) / (6 * EI), abs=1e-9)


@pytest.mark.parametrize("name", ft.examples.sections)
def test_the_reference_deflections(name):
    rows = [row for row in REFERENCE if row["section"] == name]
    assert rows
    for row in rows:
        simple = {"three_point": ft.ThreePoint(), "uniform": ft.Uniform()}
        loading = simple.get(row["loading"]) or ft.FourPoint(float(row["a"]))
        beam = ft.Beam(ft.examples.sections[name], float(row["span"]), loading)
        point = ft.load_deflection(beam, points=2).at(float(row["beta"]))
        assert point.load == pytest.approx(float(row["load"]), rel=1e-6)
        assert point.deflection == pytest.approx(float(row["deflection"]), rel=1e-3)


@every_loading
def test_a_prestressed_beam_starts_at_its_camber(loading):
    section = ft.examples.prestressed_50
    response = ft.load_deflection(ft.Beam(section, SPAN, loading))
    camber = ft.moment_curvature(section).curvature[0] * SPAN**2 / (2 if loading == ft.Cantilever() else 8)
    assert camber < 0
    assert (response.load[0], response.deflection[0]) == pytest.approx((0, camber))


@every_loading
@every_falling_curve
def test_dips_and_falls_match_a_simulation_of_their_history(section, loading):
    beam = ft.Beam(section, SPAN, loading, hinge_length=400)
    response = ft.load_deflection(beam, points=2)
    assert (np.diff(response.load) < 0).any()
    beta, load, deflection = simulated(beam, zone_of(loading, 400))
    points = [response.at(value) for value in beta]
    assert [point.load for point in points] == pytest.approx(load, rel=1e-9)
    start = response.deflection[0]
    assert [point.deflection - start for point in points] == pytest.approx(deflection - start, rel=1e-3)


@every_loading
@every_falling_curve
def test_deflection_is_continuous_at_every_corner_top_and_recovery(section, loading):
    response = ft.load_deflection(ft.Beam(section, SPAN, loading), points=2)
    for beta in response.beta[1:-1]:
        before, at, after = (response.at(beta + step).deflection for step in (-1e-10, 0, 1e-10))
        assert (before, after) == pytest.approx((at, at), abs=1e-4)


@every_loading
@pytest.mark.parametrize("section", [FALLING["two dips"], FALLING["prestressed dip"], ft.examples.hybrid])
def test_points_diagrams_and_arrays_agree(section, loading):
    response = ft.load_deflection(ft.Beam(section, SPAN, loading), points=31)
    assert len(response.beta) == 31
    finer = ft.load_deflection(response.beam, points=3000)
    assert finer.deflection[-1] == pytest.approx(response.deflection[-1], rel=1e-12)
    for beta, load, deflection in zip(response.beta, response.load, response.deflection, strict=True):
        point = response.at(beta)
        assert (point.load, point.deflection) == pytest.approx((load, deflection), rel=1e-9, abs=1e-9)
        assert (point.x[0], point.x[-1]) == (0, SPAN)
        assert (np.diff(point.x) >= 0).all()
        pattern, unit = moment_diagrams(loading, SPAN, point.x)
        assert point.moment == pytest.approx(load * pattern, abs=1)
        assert point.unit_moment == pytest.approx(unit, abs=1e-6)
        close = pytest.approx(deflection, abs=1e-3 * (deflection - response.deflection[0]) + 1e-9)
        assert np.trapezoid(point.curvature * unit, point.x) == close
        assert point.shape[-1 if loading == ft.Cantilever() else unit.argmax()] == close
        assert point.curvature[unit.argmax()] == pytest.approx(point.state.curvature)


def test_the_hinge_matters_only_once_the_moment_has_fallen():
    short, default, long = (ft.load_deflection(ft.Beam(PLAIN, SPAN, hinge_length=n)) for n in (100, None, 1000))
    assert default.beam.critical_zone == (2250, 2750)
    assert short.peak.deflection == default.peak.deflection == long.peak.deflection
    assert short.deflection[-1] < default.deflection[-1] < long.deflection[-1]
    assert "500 mm long" in default.notes[0]


def test_the_last_fall_goes_to_the_hinge_alone_between_two_loads_too():
    section = ft.Section(250, 500, ft.frc_from_residuals(3, 2.1, 38, "ultimate"))
    for hinge in (250, 500):
        response = ft.load_deflection(ft.Beam(section, SPAN, ft.FourPoint(1500), hinge_length=hinge))
        end, peak = response.failure, response.peak
        left = end.load / peak.load
        kink = (end.state.curvature - left * peak.state.curvature) * hinge
        assert end.deflection == pytest.approx(left * peak.deflection + kink * (SPAN / 4 - hinge / 8))
        assert f"a hinge {hinge} mm long" in response.notes[0]


@pytest.mark.parametrize("seed", range(40))
def test_stepped_and_aged_sections_match_the_simulation(seed):
    beam = ft.Beam(random_section(seed), 12_000, LOADINGS[seed % 4], hinge_length=600)
    try:
        response = ft.load_deflection(beam, points=2)
    except ValueError as refusal:
        assert "more than this section can hold" in str(refusal)
        return
    beta, _, deflection = simulated(beam, beam.critical_zone, cells=12_000, every=1000)
    found, start = np.array([response.at(b).deflection for b in beta]), response.deflection[0]
    assert found == pytest.approx(deflection, abs=3e-3 * np.abs(deflection - start).max())


@pytest.mark.parametrize("method", ["virtual_work", "secant"])
def test_shrinkage_can_crack_the_whole_beam_and_its_end_is_no_failure(method):
    bars = [ft.Bars(ft.Steel(200_000, 500, 0.045), 4000, 50)]
    section = ft.Section(250, 500, ft.examples.hybrid.concrete, bars).aged(creep=1, shrinkage=800e-6)
    response = ft.load_deflection(ft.Beam(section, SPAN), method)
    start = response.at(load=0)
    assert start.beta > 1 and start.deflection == pytest.approx(start.state.curvature * SPAN**2 / 8)
    assert (start.cracked_length, response.peak.cracked_length) == pytest.approx((SPAN, SPAN))
    assert "end of service model" in repr(response)
    assert "fail" not in repr(response) and "peak" not in repr(response)


def test_loads_that_meet_at_mid_span_act_as_one():
    three = ft.load_deflection(ft.Beam(PLAIN, SPAN))
    for a in (2500, 2499.999):
        four = ft.load_deflection(ft.Beam(PLAIN, SPAN, ft.FourPoint(a)))
        assert four.deflection == pytest.approx(three.deflection, rel=1e-5)


def test_cracked_and_yielded_lengths_follow_from_statics():
    section = ft.examples.hybrid
    cracking, yielding = section.at(1).moment, ft.moment_curvature(section).events[-1].moment
    response = ft.load_deflection(ft.Beam(section, SPAN))
    point = response.at(beta=90)
    assert point.cracked_length == pytest.approx(SPAN * (1 - cracking / point.state.moment))
    assert point.yielded_length == pytest.approx(SPAN * (1 - yielding / point.state.moment))
    assert (response.at(beta=1).cracked_length, response.at(beta=20).yielded_length) == (0, 0)


def test_cracks_stay_when_the_load_falls():
    response = ft.load_deflection(ft.Beam(PLAIN, SPAN))
    assert response.failure.cracked_length == pytest.approx(response.peak.cracked_length)
    assert ft.load_deflection(ft.Beam(FALLING["plain concrete"], SPAN)).at(beta=2).cracked_length == 500


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    alpha=st.sampled_from([1, 1.01, 3, 40]),
    mu=st.sampled_from([0, 0.1, 0.33, 0.36, 1, 2]),
    beta_tu=st.sampled_from([40, 150, 2000]),
    area=st.sampled_from([0, 50, 200, 1500]),
    prestress=st.sampled_from([0, 0.6]),
    loading=st.sampled_from(LOADINGS),
)
def test_any_section_matches_the_simulation(alpha, mu, beta_tu, area, prestress, loading):
    frc = replace(PLAIN.concrete, alpha=alpha, mu=mu, beta_tu=beta_tu)
    bars = [ft.Bars(ft.Steel(200_000, 400, 0.1), area, 130, prestress=prestress)] if area else []
    beam = ft.Beam(ft.Section(250, 500, frc, bars), SPAN, loading)
    response = ft.load_deflection(beam, points=2)
    beta, _, deflection = simulated(beam, zone_of(loading, 500), cells=40_000, every=600)
    start = response.deflection[0]
    assert [response.at(b).deflection - start for b in beta] == pytest.approx(deflection - start, rel=1e-3)


def test_a_top_face_cracked_by_prestress_closes_accurately():
    frc = replace(PLAIN.concrete, alpha=1, mu=0.1, omega=15)
    section = ft.Section(250, 500, frc, [ft.Bars(ft.Steel(200_000, 1500, 0.05), 900, 50, prestress=0.6)])
    response = ft.load_deflection(ft.Beam(section, SPAN), points=2)
    assert "cracks the top face" in response.notes[0]
    beta, _, deflection = simulated(response.beam, zone_of(ft.ThreePoint(), 500), steps=20_000, every=500)
    start = response.deflection[0]
    assert [response.at(b).deflection - start for b in beta] == pytest.approx(deflection - start, rel=1e-3)


def test_the_load_may_reverse_in_a_dip():
    response = ft.load_deflection(ft.Beam(FALLING["hogs in its dip"], SPAN))
    assert response.load.min() < 0 < response.peak.load
