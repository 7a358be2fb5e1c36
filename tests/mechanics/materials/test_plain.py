import doctest
from dataclasses import replace

import numpy as np
import pytest
from structuralcodes.codes import mc2010

import frc_teach as ft
from frc_teach.mechanics.materials import plain
from frc_teach.mechanics.sections.landmarks import limits_used
from frc_teach.mechanics.studies.mode_map import mode_regions
from tests.mechanics import brute_force

PLAIN = ft.plain_concrete(38)
STEEL, GLASS = ft.Steel(200_000, 500, 0.05), ft.FRP(60_000, 0.02)
ENDINGS = {
    "cracking": [],
    "crushing": [ft.Bars(STEEL, 600, 50, 16)],
    "steel_rupture": [ft.Bars(STEEL, 150, 50, 8)],
    "frp_rupture": [ft.Bars(GLASS, 300, 50, 10)],
}


def test_the_example_runs():
    assert doctest.testmod(plain) == (0, 4)


@pytest.mark.parametrize("f_c", [20, 38, 58, 59, 98])
def test_modulus_and_strength_are_the_model_codes(f_c):
    concrete = ft.plain_concrete(f_c)
    expected = mc2010.Eci(f_c), mc2010.fctm(f_c - 8), f_c
    assert (concrete.E, concrete.sigma_cr, concrete.f_c) == pytest.approx(expected)
    assert concrete.stress([-0.0035, -0.0036, 1.01 * concrete.eps_cr]) == pytest.approx([-f_c, 0, 0])
    with_fibres = ft.frc_from_residuals(2, 2, f_c=f_c, alpha=1)
    assert concrete == replace(with_fibres, mu=0, beta_tu=concrete.beta_tu, fibres=False)


def test_measured_values_replace_the_formulas():
    concrete = ft.plain_concrete(52.9, E=34_918, f_t=4.0, alpha=11)
    assert concrete.stress(np.array([1, 6, 11, 500]) * 4 / 34_918) == pytest.approx([4, 2, 0, 0])


@pytest.mark.parametrize("alpha", [1, 10])
@pytest.mark.parametrize("mode", ENDINGS)
def test_both_models_end_alike_and_say_nothing_of_fibres(mode, alpha):
    section = ft.Section(250, 500, ft.plain_concrete(38, alpha=alpha), ENDINGS[mode])
    curve, cells = ft.moment_curvature(section), ft.moment_curvature(ft.FibreSection.from_section(section))
    assert curve.failure_mode == cells.failure_mode == mode
    assert cells.failure.moment == pytest.approx(curve.failure.moment, rel=2e-3)
    end = curve.failure
    assert (end.curvature, end.moment) == pytest.approx(brute_force.solve(section, end.beta))
    used = limits_used(end)
    assert used[mode] == pytest.approx(1) == max(used.values())
    with pytest.raises(ValueError, match="past failure") as refusal:
        section.at(end.beta + 1)
    shown = curve, cells, end, used, refusal.value, ft.load_deflection(ft.Beam(section, 5000))
    words = " ".join(map(str, [*shown, ft.crack_width(section, end.beta)])).lower()
    assert [word for word in ("fibre", "frc", "residual") if word in words] == []


def test_with_no_bars_it_breaks_at_the_elastic_cracking_moment():
    curve = ft.moment_curvature(ft.Section(250, 500, PLAIN))
    assert (curve.failure.beta, curve.peak.moment) == pytest.approx((1, PLAIN.sigma_cr * 250 * 500**2 / 6))


def test_the_strength_is_that_of_the_rectangular_stress_block():
    lever = 450 - 600 * 500 / (2 * 250 * 38)
    curve = ft.moment_curvature(ft.Section(250, 500, PLAIN, ENDINGS["crushing"]))
    assert curve.peak.moment == pytest.approx(600 * 500 * lever, rel=2e-3)


def test_only_the_flag_lifts_the_limit_in_tension():
    softened = replace(ft.examples.hybrid.concrete, mu=0)
    section = ft.Section(250, 500, softened, ENDINGS["frp_rupture"])
    assert ft.moment_curvature(section).failure_mode == "frc_tension"
    assert ft.moment_curvature(replace(section, concrete=replace(softened, fibres=False))).failure.beta > 150


def test_the_map_of_modes_agrees_with_the_curves():
    section = replace(ft.examples.hybrid, concrete=PLAIN)
    regions = mode_regions(section, 0.03, 0.02)
    assert "frc_tension" not in regions
    for mode in ("crushing", "frp_rupture"):
        areas = 250 * 500 * regions[mode].mean(axis=0)
        bars = [replace(layer, area=area) for layer, area in zip(section.bars, areas, strict=True)]
        assert ft.moment_curvature(replace(section, bars=bars)).failure_mode == mode


def test_the_repr_rebuilds_it_and_names_the_flag_only_when_it_is_off():
    assert eval(repr(PLAIN), {"FRC": ft.FRC}) == PLAIN
    assert repr(ft.examples.hybrid.concrete).endswith("lambda_cu=40, gamma=1)")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: ft.plain_concrete(38e6), "f_c = .*Pa"),
        (lambda: ft.plain_concrete(38, E=33), "E = 33 .*GPa"),
        (lambda: ft.plain_concrete(38, f_t=0), "f_t = 0 "),
        (lambda: ft.plain_concrete(38, alpha=0.001), "alpha = 0.001 .*strain"),
        (lambda: replace(PLAIN, mu=0.3), "mu = 0.3 must be 0"),
        (lambda: replace(PLAIN, fibres="no"), "fibres must be True or False"),
    ],
)
def test_slips_are_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()
