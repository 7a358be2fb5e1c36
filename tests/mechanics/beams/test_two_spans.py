from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import frc_teach as ft
from frc_teach.mechanics.beams.loadings import statics_of
from frc_teach.mechanics.beams.redistribution import Redistribution
from tests.mechanics.sections.random_sections import random_section

L = 6000
STEEL, FRC = ft.Steel(200_000, 500, 0.045), ft.examples.hybrid.concrete
SECTION = ft.Section(250, 500, replace(FRC, mu=0.8), [ft.Bars(STEEL, 1200, 50), ft.Bars(STEEL, 700, 450)])
DUCTILE = replace(SECTION, concrete=replace(FRC, beta_tu=300))
every_loading = pytest.mark.parametrize("loading", [ft.ThreePoint(), ft.Uniform()], ids=repr)

X = np.arange(0.5, L)  # slices of 1 mm
UNIT = np.minimum(X, L - X) / 2


def curves_of(section):
    return [ft.moment_curvature(each, 3000) for each in (section, section.flipped())]


def random_beam(seed):
    rng, section = np.random.default_rng([seed, 1]), random_section(seed)
    span, loading = section.h * rng.uniform(6, 25), (ft.ThreePoint(), ft.Uniform())[rng.integers(2)]
    hinge, weight = section.h * rng.choice([0.25, 1, 1, 2]), rng.choice([0, 25e-6 * section.area])
    return ft.TwoSpanBeam(section, span, loading, hinge, weight)


def collapse_load(beam):
    """From the textbook: both critical sections at their strength."""
    sagging, hogging = (
        ft.moment_curvature(each).peak.moment for each in (beam.section, beam.section.flipped())
    )
    if beam.loading == ft.Uniform():
        return 2 * (sagging**0.5 + (sagging + hogging) ** 0.5) ** 2 / beam.span - beam.weight * beam.span
    return (4 * sagging + 2 * hogging) / beam.span - beam.weight * beam.span / 2


@pytest.mark.parametrize(
    ("loading", "lever", "flexibility"), [(ft.ThreePoint(), 3 / 16, 7 / 768), (ft.Uniform(), 1 / 8, 1 / 192)]
)
def test_an_uncracked_beam_obeys_the_textbook(loading, lever, flexibility):
    beam, EI = ft.TwoSpanBeam(ft.examples.plain_softening, L, loading, weight=2), 30_000 * 250 * 500**3 / 12
    point = ft.load_deflection(beam).at(load=10e3)
    assert point.support_moment == pytest.approx(-lever * 10e3 * L - 2 * L**2 / 8, rel=2e-4)
    assert point.deflection == pytest.approx((flexibility * 10e3 + 2 * L / 192) * L**3 / EI, rel=2e-4)
    assert np.interp(L / 2, point.x, point.shape) == pytest.approx(point.deflection)
    assert point.redistribution == pytest.approx(0, abs=2e-4)


@pytest.mark.parametrize("section", [ft.examples.prestressed_25, SECTION.aged(creep=2, shrinkage=100e-6)])
def test_the_support_holds_back_camber_and_shrinkage(section):
    curve = ft.moment_curvature(section)
    free, cracking = curve.unloaded.curvature, section.at(1)
    start = ft.load_deflection(ft.TwoSpanBeam(section, L)).at(load=0)
    EI = cracking.moment / (cracking.curvature - free)
    assert (start.support_moment, start.elastic_moment[-1]) == pytest.approx((-1.5 * EI * free,) * 2, rel=2e-4)
    assert start.deflection == pytest.approx(free * L**2 / 32, rel=2e-4)
    assert start.support.is_hogging == (free > 0)


@every_loading
@pytest.mark.parametrize("weight", [0, 8])
@pytest.mark.parametrize("section", [SECTION, ft.examples.prestressed_25, SECTION.aged()])
def test_rising_curves_match_brute_force(section, weight, loading):
    sagging, hogging = curves_of(section)
    moments = np.append(-hogging.moment[: hogging.moment.argmax()][:0:-1], sagging.moment)
    curvatures = np.append(-hogging.curvature[: hogging.moment.argmax()][:0:-1], sagging.curvature)
    response = ft.load_deflection(ft.TwoSpanBeam(section, L, loading, weight=weight))
    load = 0.45 * response.peak.load
    free = (load * UNIT if loading == ft.ThreePoint() else load * X * (L - X) / (2 * L)) + weight * X * (
        L - X
    ) / 2

    def curvature(support):
        return np.interp(free + support * X / L, moments, curvatures)

    support, point = brentq(lambda trial: curvature(trial) @ X, -1e9, 1e9), response.at(load=load)
    assert not (point.span.has_hinge or point.support.has_hinge)
    assert (point.support_moment, point.deflection) == pytest.approx(
        (support, curvature(support) @ UNIT), rel=2e-3
    )


def test_the_figure_that_opensees_gives():
    point = ft.load_deflection(ft.TwoSpanBeam(SECTION, L)).at(load=190e3)
    assert (point.support_moment, point.deflection) == pytest.approx((-189.8e6, 9.160), rel=5e-4)


@pytest.mark.parametrize("section", [DUCTILE, ft.examples.plain_softening], ids=["yields", "softens"])
def test_hinges_match_brute_force(section):
    """The support is driven along its curve, and every slice remembers its largest moment."""
    curves, hinge = curves_of(section), 400
    response = ft.load_deflection(ft.TwoSpanBeam(section, L, hinge_length=hinge))
    in_hinges = np.abs(X - L / 2) < hinge / 2, L - hinge / 2 < X
    largest = [np.full(L, 1e-9), np.full(L, 1e-9)]

    def bent(*betas):
        tops = [np.interp(beta, curve.beta, curve.moment) for beta, curve in zip(betas, curves, strict=True)]
        load = (4 * tops[0] + 2 * tops[1]) / L
        moment, total = load * UNIT - tops[1] * X / L, 0
        for i, (curve, sign) in enumerate(zip(curves, (1, -1), strict=True)):
            rising, own = slice(curve.moment.argmax() + 1), np.maximum(sign * moment, 0)
            knee = next((event for event in curve.events if event.stage.endswith("2.1")), curve.peak)
            most = np.maximum(own, largest[i])
            capped = np.where(in_hinges[i], np.minimum(most, knee.moment), most)
            total += sign * np.interp(capped, curve.moment[rising], curve.curvature[rising]) * own / most
            if betas[i] > knee.beta:
                kept = knee.curvature * min(1, tops[i] / knee.moment)
                total += sign * in_hinges[i] * (np.interp(betas[i], curve.beta, curve.curvature) - kept)
        return load, moment, total

    end, span = response.at(deflection=0.7 * response.failure.deflection) if section.bars else response.peak, 0
    for support in np.geomspace(0.5, end.support.state.beta, 60):
        span = brentq(lambda trial, held=support: bent(trial, held)[2] @ X, 1e-3, 200 if section.bars else 4.64)
        load, moment, curvature = bent(span, support)
        largest = [np.maximum(largest[0], moment), np.maximum(largest[1], -moment)]
    assert end.support.has_hinge and end.span.has_hinge == bool(section.bars)
    assert (end.load, end.deflection) == pytest.approx((load, curvature @ UNIT), rel=2e-3)


@every_loading
def test_a_ductile_beam_nears_its_collapse_load_and_a_short_hinge_does_not(loading):
    beam = ft.TwoSpanBeam(DUCTILE, L, loading)
    response, short = ft.load_deflection(beam), ft.load_deflection(replace(beam, hinge_length=50))
    assert 0.99 < response.peak.load / collapse_load(beam) <= 1
    assert short.peak.load < 0.9 * response.peak.load
    names = ["support cracks", "span cracks", "support yields", "span yields"]
    assert [event.event for event in response.events] == names
    assert short.events[2].load == pytest.approx(response.events[2].load, rel=1e-3)
    assert response.events[2].support.state.bar_stresses.max() == pytest.approx(500)
    assert "hinge 500 mm long" in repr(response) and "top face over the support" in repr(short)


@pytest.mark.parametrize("seed", range(40))
def test_random_beams_converge_below_their_collapse_load(seed):
    beam = random_beam(seed)
    try:
        coarse = ft.load_deflection(beam, points=50)
    except ValueError as refusal:
        assert "is more than this" in str(refusal)
        return
    fine = ft.load_deflection(beam, points=100, elements=400)
    assert coarse.peak.load == pytest.approx(fine.peak.load, rel=5e-3)
    assert coarse.failure.deflection == pytest.approx(
        fine.failure.deflection, abs=5e-3 * np.ptp(fine.deflection)
    )
    assert coarse.peak.load <= 1.0001 * collapse_load(beam)
    assert coarse.at(load=coarse.peak.load / 2).load == pytest.approx(coarse.peak.load / 2, rel=1e-4)


@pytest.mark.parametrize("seed", [114, 308, 931])
def test_the_beam_stays_level_over_its_support_where_the_curvature_jumps(seed):
    beam = random_beam(seed)
    section = beam.section if beam.section.creep else beam.section.aged(creep=2, shrinkage=400e-6)
    solver = Redistribution(
        section, statics_of(beam.loading, beam.span, beam.weight), beam.hinge_length, 26, 200
    )
    levers = np.diff(solver.x**2)
    for step in solver.steps:
        assert abs(step.curvature @ levers) < 1e-3 * np.abs(step.curvature) @ levers


def test_the_dip_at_cracking_makes_no_hinge():
    response = ft.load_deflection(ft.TwoSpanBeam(replace(SECTION, concrete=ft.plain_concrete(38)), L))
    _, cracked, support, span = (event.load for event in response.events)
    points = [response.at(load=load) for load in ((cracked + support) / 2, (support + span) / 2)]
    hinges = [(point.support.has_hinge, point.span.has_hinge) for point in (*points, response.failure)]
    assert hinges == [(False, False), (True, False), (True, True)]


def test_an_aged_beam_does_not_fail():
    table = repr(ft.load_deflection(ft.TwoSpanBeam(SECTION.aged(), L)))
    assert "steel yields over the support, which ends the service model" in table
    assert "fail" not in table and "peak" not in table


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ft.TwoSpanBeam(SECTION, 6), r"TwoSpanBeam: span = 6 .*metres"),
        (
            lambda: ft.TwoSpanBeam(SECTION, L, ft.Cantilever()),
            r"loading must be ft.ThreePoint\(\) or ft.Uniform",
        ),
        (lambda: ft.TwoSpanBeam(SECTION, L, ft.FourPoint(2000)), "loading must be"),
        (lambda: ft.TwoSpanBeam(ft.FibreSection.from_section(SECTION), L), "Build an ft.Section"),
        (lambda: ft.load_deflection(ft.TwoSpanBeam(SECTION, L), "secant"), "is for one span"),
        (lambda: ft.load_deflection(ft.TwoSpanBeam(SECTION, L, weight=3125)), r"weight = 3125 .*below 79.*N/m"),
        (lambda: ft.load_deflection(ft.TwoSpanBeam(SECTION, L)).at(load=1e6), "never reached"),
        (lambda: ft.load_deflection(ft.TwoSpanBeam(SECTION, L)).at(), "exactly one of load and deflection"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
