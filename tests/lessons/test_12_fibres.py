"""The numbers and the claims of the lesson."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.examples.tested_prisms import prism_tests, ratios, usual_ratios
from frc_teach.mechanics.materials.pullout import FITTED_BOND, FITTED_RANGE, ORIENTATIONS, end_of_debonding
from tests.lessons.printed import Lecture, gain

LECTURE = Lecture("12_fibres")
FIBRES, LAW, SCENES = LECTURE.names.fibres, LECTURE.names.law, LECTURE.scenes
TESTS = prism_tests()
GAO = {series.name: series for series in TESTS.held_out}
WANTED = 4
TRIAL = FIBRES.dosage * WANTED / LAW.f_R3


def law_with(**sizes):
    return ft.bridging(replace(FIBRES, **sizes), LAW.f_c)


def beam_of(law):
    return ft.Section(250, 500, ft.frc_from_residuals(law.f_R1, law.f_R3, law.f_c, "ultimate"))


def final_moment(law):
    return ft.moment_curvature(beam_of(law)).failure.moment / 1e6


def the_model():
    yield "needs prisms with a mean", WANTED
    yield "Our mix has", FIBRES.length, FIBRES.diameter, 100 * FIBRES.volume
    yield "a check of strength stops at", 2.5
    yield "finished this stage at", end_of_debonding(LAW)
    yield "| all along the pull", *(ORIENTATIONS[name] for name in ("aligned", "planar", "random"))
    yield "by a set amount", 0.5, 2.5
    yield "two thirds of the way down", 2.5 * 2 / 3, 2.5 * 2 / 3
    yield "annex on FRC", 0.5, LAW.stress(0.5) / LAW.f_R1


def by_hand():
    force = math.pi * FIBRES.diameter * LAW.bond * FIBRES.length / 4
    assert LAW.count * force == approx(LAW.sigma_0)
    yield "Steel weighs", FIBRES.density, FIBRES.volume, FIBRES.dosage, FITTED_BOND, LAW.f_c, LAW.bond
    yield "The average one has", FIBRES.length / 4, force, LAW.orientation, FIBRES.area, LAW.count
    yield "mm². Only", LAW.count * 150 * 125, 150, 125, LAW.count, force, LAW.sigma_0
    yield "It falls to", LAW.stress(0.5), 0.5, LAW.stress(1.67), 1.67
    yield "The prism.**", LAW.stress(0.5), 0.37, LAW.f_R1, 3, LAW.stress(1.67), LAW.f_R3
    yield "in proportion to the dosage", WANTED, FIBRES.dosage, WANTED, LAW.f_R3, TRIAL


def the_beam():
    beam, service = beam_of(LAW), ft.frc_from_residuals(LAW.f_R1, LAW.f_R3, LAW.f_c, "serviceability")
    assert LAW.concrete == beam.concrete
    wide, narrow = (frc.mu * frc.sigma_cr for frc in (beam.concrete, service))
    assert beam.concrete.mu < 1 and final_moment(LAW) > beam.M_cr / 1e6
    yield "concrete cracks at", service.sigma_cr, wide, beam.concrete.mu, narrow / LAW.f_R1, narrow, service.mu
    yield "no bars. It cracks at", beam.M_cr / 1e6, final_moment(LAW)
    yield "We divided the stress by", 0.37, 0.45, gain(narrow, LAW.stress(0.5))
    for k, factor in ((1 / 7, 0.37), (1 / 3, 0.45)):
        arm = (1 - k) / 2 + 2 * k / 3
        assert round(1 / (6 * (1 - k) * arm), 2) == factor


def scenes():
    a, b, c, d = SCENES.values()
    thin, small = law_with(diameter=a.diameter), law_with(length=b.length, diameter=b.diameter)
    assert thin.force(1, 15) / LAW.force(1, 15) == approx(2 / 3) and thin.stress(1) / LAW.stress(1) == approx(
        1.5
    )
    yield "as thinner fibres", a.diameter, FIBRES.diameter, LAW.f_R3, thin.f_R3, thin.count / LAW.count
    yield "Real prisms gained", gain(GAO["3D100/60-20"].f_R3, GAO["3D65/60-20"].f_R3)
    assert (small.count, small.sigma_0, small.stress(1)) == approx((4 * LAW.count, LAW.sigma_0, LAW.stress(2)))
    yield "Halve both", b.length, b.diameter, LAW.f_R3, small.f_R3

    brittle = c.before["fibres"]
    before, after = (ft.bridging(brittle, bond=bond) for bond in (c.before["bond"], c.bond))
    assert replace(brittle, strength=None) == FIBRES and c.bond == 2 * before.bond
    assert not before.notes and "break" in after.notes[0]
    whole, embedded = ft.bridging(FIBRES, bond=c.bond), np.linspace(0, FIBRES.length / 2, 601)
    breaks = (
        whole.force(np.linspace(0, 0.5, 500)[:, None], embedded).max(axis=0) > brittle.strength * brittle.area
    )
    stresses = before.stress(c.w), after.stress(c.w)
    yield "a true bond of", before.bond, brittle.strength, *stresses, embedded[breaks][0], 1700
    assert not ft.bridging(replace(brittle, strength=1700), bond=c.bond).notes

    flat, upright = next(pair for pair in TESTS.twins if pair[0].law.fibres.length == FIBRES.length)
    assert flat.law.fibres.volume == FIBRES.volume
    assert upright.f_R3 / flat.f_R3 == approx(d.orientation / LAW.orientation, abs=0.005)
    yield "with fibres like ours", *[FIBRES.length, FIBRES.dosage] * 2, upright.f_R3, flat.f_R3
    yield "our own mix falls", LAW.f_R3, ft.bridging(FIBRES, orientation=d.orientation).f_R3


def the_prisms():
    every = [*TESTS.fitted, *(upright for _, upright in TESTS.twins)]
    yield "Tiberti and others tested", sum(series.prisms for series in every), len(TESTS.fitted)
    scatter = [ratios(TESTS.fitted, name) for name in ("f_R1", "f_R3")]
    low, high = usual_ratios("f_R3")
    yield "variation of", *(100 * each.std(ddof=1) / each.mean() for each in scatter), low, high
    yield "**try", TRIAL, TRIAL / high, TRIAL / low
    kept = [100 * upright.f_R3 / flat.f_R3 for flat, upright in TESTS.twins]
    assert [flat.law.fibres.length for flat, _ in TESTS.twins] == [35, 35, 60, 80]
    yield "upright, and kept", *kept
    hooks = ([each for each in TESTS.held_out if each.name.startswith(hook)] for hook in ("3D", "4D", "5D"))
    yield "With the simplest hook", *(ratios(series, "f_R3").mean() for series in hooks)
    less, more = GAO["3D65/60-30"], GAO["3D65/60-40"]
    assert TRIAL < np.interp(WANTED, [less.f_R3, more.f_R3], [30, 40]) < 1.2 * TRIAL
    yield "much like ours. They", less.f_R3, less.law.fibres.dosage, more.f_R3, more.law.fibres.dosage


def the_limits():
    yield (
        "is for hooked steel",
        *(end for name in ("length", "volume", "f_c") for end in FITTED_RANGE[name][:2]),
    )
    richest = [series for series in TESTS.fitted if series.law.fibres.volume == 0.01]
    weaker = [series for series in TESTS.fitted if series.law.f_c < LAW.f_c]
    yield "The series with", 1, ratios(richest, "f_R3").mean(), ratios(weaker, "f_R3").mean()
    yield "while those of", 55, ratios([s for s in TESTS.fitted if s.law.f_c >= 55], "f_R3").mean()
    model, tests = np.array([(s.law.f_R3 / s.law.f_R1, s.f_R3 / s.f_R1) for s in TESTS.fitted]).T
    yield "the model keeps", model.min(), model.max(), tests.min(), tests.max()


def test_every_number():
    LECTURE.check(the_model, by_hand, the_beam, scenes, the_prisms, the_limits)


def test_the_rule_for_f_R3_by_hand_holds_for_every_tested_mix():
    for law in (series.law for series in (*TESTS.fitted, *TESTS.held_out)):
        assert 3 * law.stress(1.67) == approx(law.f_R3, rel=0.005)


@pytest.mark.parametrize("given", [{"f_c": 25}, {"f_c": 74}, {"bond": 4}, {"orientation": "planar"}])
@pytest.mark.parametrize("fibres", [FIBRES, ft.Fibres(35, 0.55, 0.01), ft.Fibres(80, 0.8, 0.003)])
def test_thinner_gains_and_smaller_loses_in_other_mixes_too(fibres, given):
    def f_R3(length, diameter):
        return ft.bridging(
            ft.Fibres(length * fibres.length, diameter * fibres.diameter, fibres.volume), **given
        ).f_R3

    assert f_R3(1, 2 / 3) / f_R3(1, 1) == approx(1.5, rel=0.01)
    assert 0.8 < f_R3(0.5, 0.5) / f_R3(1, 1) < 0.95


@pytest.mark.parametrize(("low", "high"), [(0, 40), (40, 55), (55, 100)])
def test_high_dosages_are_overrated_in_concrete_of_like_strength_too(low, high):
    def reached(is_rich):
        alike = (series for series in TESTS.fitted if low <= series.law.f_c < high)
        return ratios([s for s in alike if (s.law.fibres.volume == 0.01) == is_rich], "f_R3").mean()

    assert reached(True) < reached(False)


def test_slenderness_counts_as_much_as_dosage_in_the_tests_too():
    mixes = [(math.e, s.law.fibres.volume, s.law.fibres.slenderness, s.law.f_c) for s in TESTS.fitted]
    _, dosage, slenderness, _ = np.linalg.lstsq(np.log(mixes), np.log([s.f_R3 for s in TESTS.fitted]))[0]
    assert (dosage, slenderness) == approx((1, 1), abs=0.15)


def test_two_dials_double_the_strength_with_no_more_steel():
    for law in (law_with(diameter=FIBRES.diameter / 2), ft.bridging(FIBRES, orientation=1)):
        assert law.f_R3 / LAW.f_R3 == approx(2, rel=0.01)


def test_a_dosage_and_a_count_are_read_as_they_are_spoken():
    quiz = ft.quiz("12_fibres")
    for key, units in {"dosage": ["kg", "kg/m3", "kg per cubic meter"], "count": ["fibres", "fibers"]}.items():
        assert all(quiz[key].check(f"{quiz[key].answer:.0f} {unit}").correct for unit in units)


def test_long_fibres_last_longer_in_the_tests_too():
    def lasting(is_long):
        return np.mean([s.f_R3 / s.f_R1 for s in TESTS.fitted if (s.law.fibres.length >= 50) == is_long])

    assert lasting(True) > 1.1 * lasting(False)
