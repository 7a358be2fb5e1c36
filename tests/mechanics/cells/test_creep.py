from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import fsolve

import frc_teach as ft
from tests.mechanics.cells.sections import CFRP, ELL, GFRP, STEEL, column, tee

BEAM = tee(ft.ModelCodeConcrete(58), ft.Bars(GFRP, 5000, 50))


def pisani_tee(f_cm, material, omega):
    """As in the paper, every material gets the area that gives steel the mechanical ratio ω."""
    return tee(ft.ModelCodeConcrete(f_cm), ft.Bars(material, omega * f_cm * 216_000 / 500, 50))


@pytest.mark.parametrize("omega", [0.05, 0.2, 0.35])
@pytest.mark.parametrize("f_cm", [20, 58])
def test_findings_in_pure_bending(f_cm, omega):
    steel = ft.sustained_load(pisani_tee(f_cm, STEEL, omega))
    assert steel.long_term.peak.bar_stresses[0] == 500 and abs(steel.gain) < 5e-4
    for material in (CFRP, GFRP):
        aged = ft.sustained_load(pisani_tee(f_cm, material, omega))
        if aged.instant.failure_mode == "crushing":
            assert 0 < aged.gain < 0.09
        else:
            assert abs(aged.gain) < 0.01


def test_strength_growth_helps_frp_far_more_than_steel():
    steel, glass = (
        ft.sustained_load(pisani_tee(20, m, 0.35), strength_growth=True).gain for m in (STEEL, GFRP)
    )
    assert 0.01 < steel < 0.04 and 0.12 < glass < 0.21


@pytest.mark.parametrize("material", [STEEL, CFRP, GFRP])
@pytest.mark.parametrize(("f_cm", "omega"), [(20, 0.6), (58, 0.2)])
def test_findings_at_constant_eccentricity(f_cm, omega, material):
    section = column(ft.ModelCodeConcrete(f_cm), material, omega * f_cm * 400**2 / 500)
    for eccentricity in (0, 200):
        aged = ft.sustained_load(section, eccentricity=eccentricity)
        assert aged.top_stress[0] == pytest.approx(-0.3 * (f_cm - 8), rel=1e-5)
        assert aged.long_term.moment == pytest.approx(-eccentricity * aged.long_term.axial, abs=10)
        assert -0.03 < aged.gain < (0.03 if material is STEEL else 0.15)
        if material is not STEEL and aged.instant.failure_mode == "crushing":
            assert aged.gain > 0


def test_unyielded_steel_loses_less_than_three_per_cent():
    section = ft.FibreSection.rectangle(300, 600, ft.ModelCodeConcrete(20), [ft.Bars(STEEL, 6000, 60)])
    aged = ft.sustained_load(section)
    assert aged.instant.peak.bar_stresses[0] < 500 and aged.gain > -0.03


def test_halving_the_time_step_changes_little():
    coarse, fine = (ft.sustained_load(BEAM, steps=steps) for steps in (32, 64))
    assert coarse.curvature == pytest.approx(fine.curvature[::2], rel=1e-3)
    assert coarse.top_stress == pytest.approx(fine.top_stress[::2], rel=3e-3)
    assert coarse.gain == pytest.approx(fine.gain, abs=2e-4)


def creep_law(t, tau, f_cm, size, growth):
    """J(t, τ) and the shrinkage since day 28, at 60 % humidity, written out afresh."""
    phi = (1 + 0.4 / (0.46 * (size / 100) ** (1 / 3))) * 5.3 / (f_cm / 10) ** 0.5 / (0.1 + tau**0.2)
    phi *= ((t - tau) / (1.5 * (1 + 0.72**18) * size + 250 + t - tau)) ** 0.3
    modulus = 21_500 * (f_cm / 10) ** (1 / 3) * np.exp(growth * 0.125 * (1 - (28 / tau) ** 0.5))
    drying = ((t - 28) / (0.035 * size**2 + t - 28)) ** 0.5
    return (1 + phi) / modulus, -(610 - 5 * f_cm) * 1e-6 * 1.55 * 0.784 * drying


@pytest.mark.parametrize("growth", [False, True])
def test_a_column_sheds_load_as_the_volterra_equation_says(growth):
    aged = ft.sustained_load(
        column(ft.ModelCodeConcrete(38), STEEL, 4000), eccentricity=0, strength_growth=growth
    )
    ages = 28 + np.append(0, np.geomspace(1e-4, 150 * 365.25, 1500))
    middles, jumps = np.append(28, (ages[1:] + ages[:-1]) / 2), np.zeros(len(ages))
    for k, age in enumerate(ages):
        J, shrinkage = creep_law(age, middles[: k + 1], 38, 200, growth)
        known = J[:k] @ jumps[:k] + shrinkage
        jumps[k] = (aged.axial - 160_000 * jumps.sum() - 8e8 * known) / (160_000 + 8e8 * J[k])
    assert jumps[0] == pytest.approx(-9)
    for days in (3, 365, 150 * 365.25):
        assert aged.at(days).top_stress == pytest.approx(np.interp(28 + days, ages, jumps.cumsum()), abs=0.02)


def test_a_cracked_beam_against_small_steps_and_thin_strips():
    section = ft.FibreSection.rectangle(300, 600, ft.ModelCodeConcrete(38), [ft.Bars(STEEL, 1800, 50)])
    aged, depth = ft.sustained_load(section), np.arange(0.5, 600)
    ages = 28 + np.append(0, np.geomspace(1e-3, 150 * 365.25, 250))
    middles, jumps = np.append(28, (ages[1:] + ages[:-1]) / 2), np.zeros((len(ages), 600))
    plane = np.array([-0.3, 1.0])  # top strain and its change over the depth, ‰
    for k, age in enumerate(ages):
        J, shrinkage = creep_law(age, middles[: k + 1], 38, 200, False)
        old, known = jumps.sum(axis=0), J[:k] @ jumps[:k] + shrinkage

        def stresses(plane, old=old, known=known, J=J):
            return np.minimum(old + ((plane[0] + plane[1] * depth / 600) / 1e3 - known) / J[-1], 0)

        def left_over(plane, stresses=stresses):
            steel, concrete = 1800 * 200 * (plane[0] + plane[1] * 550 / 600), 300 * stresses(plane)
            return [steel + concrete.sum(), (steel * 550 + concrete @ depth - aged.moment) / 600]

        plane = fsolve(left_over, plane)
        jumps[k] = stresses(plane) - old
    last, stress = aged.at(150 * 365.25), jumps.sum(axis=0)
    assert last.curvature == pytest.approx(plane[1] / 6e5, rel=1e-3)
    assert last.top_stress == pytest.approx(stress[0], rel=5e-3)
    assert last.compression_depth == pytest.approx((stress < 0).sum(), abs=3)
    residual = (plane[0] + plane[1] * 3 / 600) / 1e3 - stress[2:4].mean() / section.concrete.modulus
    assert last.residual_strains[-1] == pytest.approx(residual, rel=2e-3)


def test_stress_relaxes_and_the_neutral_axis_sinks():
    aged = ft.sustained_load(BEAM)
    states = [aged.at(days) for days in (0, 1, 100, 10_000, 54_788)]
    assert states[0].top_stress == pytest.approx(-15, rel=1e-5) and not states[0].residual_strains.any()
    for name in ("top_stress", "compression_depth", "neutral_axis_depth", "curvature"):
        assert (np.diff([getattr(state, name) for state in states]) > 0).all()
    assert states[-1].curvature == pytest.approx(aged.curvature[-1])
    assert aged.long_term.moment[0] == 0 and 0 < aged.long_term.curvature[0] < aged.curvature[-1]
    # The overload passes through the held state, but for the slight curve of the law.
    assert aged.long_term.at(aged.curvature[-1]).moment == pytest.approx(aged.moment, rel=0.01)


def test_interaction_after_the_wait(capsys):
    section = column(ft.ModelCodeConcrete(58), CFRP, 5000)
    aged = ft.sustained_load(section)
    before, after = ft.interaction(section), aged.interaction(points=6)
    assert "6 of 6" in capsys.readouterr().out
    assert after.axial[-1] == 0 and after.moment[-1] == pytest.approx(aged.long_term.peak.moment, rel=1e-4)
    assert after.axial[0] < before.axial[0] and (np.diff(after.axial) > 0).all()
    assert (after.moment[1:] > np.interp(after.axial[1:], before.axial, before.moment)).all()


def test_karpenko_concrete_is_replaced_and_the_result_says_so():
    aged = ft.sustained_load(replace(BEAM, concrete=ft.KarpenkoConcrete(58)))
    assert "Model Code 1990 concrete of f_cm = 58" in repr(aged)
    assert aged.gain == ft.sustained_load(BEAM).gain
    assert len(aged.to_frame()) == 33 and aged.plot().get_xscale() == "log" and "Day 365" in repr(aged.at(365))


def test_young_concrete_gets_a_warning():
    assert "only up to 0.4" in ft.sustained_load(BEAM, age=2, strength_growth=True).notes[0]


@pytest.mark.parametrize(
    ("section", "options", "words"),
    [
        (BEAM, {"years": 54_000}, "years.*days"),
        (BEAM, {"humidity": 0.6}, "humidity.*percent"),
        (BEAM, {"age": 0}, "age"),
        (BEAM, {"cement": "fast"}, "'slow', 'normal', 'rapid'"),
        (BEAM, {"notional_size": 0.2}, "metres"),
        (BEAM, {"strength_growth": "no"}, "True or False"),
        (BEAM, {"eccentricity": -5}, "eccentricity"),
        (BEAM, {"steps": 10**6}, "steps"),
        (replace(BEAM, bars=[]), {}, "needs bars"),
        (replace(BEAM, concrete=ft.ModelCodeConcrete(8)), {}, "f_cm = 8"),
        (replace(BEAM, bars=[ft.Bars(GFRP, 20, 50)]), {}, "FRP ruptures before"),
        (ft.FibreSection(ELL, BEAM.concrete, BEAM.bars), {}, "symmetrical"),
        (ft.FibreSection.from_section(ft.examples.hybrid.aged()), {}, "aged already"),
        (ft.examples.hybrid.aged(), {}, "aged already"),
        (ft.examples.over_reinforced, {"moment": 350e6}, "the law of creep ends at 0.6"),
    ],
)
def test_refusals(section, options, words):
    with pytest.raises(ValueError, match=words):
        ft.sustained_load(section, **options)


def test_a_given_moment_starts_as_the_cracked_elastic_section():
    concrete = ft.ModelCodeConcrete(38)
    section = ft.FibreSection.rectangle(300, 600, concrete, [ft.Bars(ft.Steel(200_000, 500, 0.05), 1800, 50)])
    n_rho = 200_000 / concrete.modulus * 1800 / (300 * 550)
    k = np.sqrt(2 * n_rho + n_rho**2) - n_rho
    aged = ft.sustained_load(section, moment=123e6)
    assert aged.moment == 123e6 == aged.at(1000).moment and "123 kN·m" in repr(aged)
    assert aged.curvature[0] == pytest.approx(
        123e6 / (200_000 * 1800 * 550**2 * (1 - k) * (1 - k / 3)), rel=1e-3
    )
    assert aged.interaction(3, progress=False).moment[-1] == pytest.approx(aged.long_term.peak.moment)


@pytest.mark.parametrize(("mu", "alpha"), [(0, 1), (0.33, 1), (0.8, 1), (1.5, 20)])
def test_fibres_keep_their_stress_as_in_an_aged_section(mu, alpha):
    """The effective modulus is a short cut, which keeps a peak in tension that a cracked section has lost."""
    concrete = replace(ft.examples.hybrid.concrete, mu=mu, alpha=alpha, omega=12)
    section = ft.Section.tee(600, 500, 250, 100, concrete, [ft.Bars(STEEL, 1500, 50)])
    run = ft.sustained_load(section, years=50, moment=200e6)
    for curvature, same in zip(run.curvature[[0, -1]], (section, section.aged()), strict=True):
        assert curvature == pytest.approx(same.at(moment=200e6).curvature, rel=0.05)
    assert run.instant.peak.moment == pytest.approx(ft.moment_curvature(section).peak.moment, rel=0.02)
    assert f"fibres that keep their stress of {3 * mu:.3g} MPa" in run.notes[0]


def test_giving_the_papers_moment_changes_nothing():
    by_rule = ft.sustained_load(BEAM)
    given = ft.sustained_load(BEAM, moment=by_rule.moment)
    assert given.curvature == pytest.approx(by_rule.curvature) and given.gain == pytest.approx(
        by_rule.gain, abs=1e-6
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"moment": 123}, "moment = 123 .*kN·m"),
        ({"moment": 1e10}, "moment = .*strength"),
        ({"moment": -1e6}, "moment = -1000000 "),
        ({"moment": 1e8, "eccentricity": 50}, "eccentricity = 50 must be None"),
    ],
)
def test_a_moment_that_cannot_be_held_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        ft.sustained_load(BEAM, **options)


def test_plain_concrete_creeps_as_model_code_concrete():
    plain = ft.sustained_load(replace(BEAM, concrete=ft.plain_concrete(BEAM.concrete.f_cm)))
    assert (
        plain.curvature == pytest.approx(ft.sustained_load(BEAM).curvature) and "Model Code" in plain.notes[0]
    )
