from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004, mc2010

import frc_teach as ft
from frc_teach.codes import material, shear
from frc_teach.examples.tested_shear import shear_tests
from frc_teach.mechanics.materials.residuals import ultimate_stress

STEEL = ft.Steel(E=200_000, f_y=500, eps_u=0.045)


def section(b, d, rho):
    return ft.Section(b, d + 50, ft.plain_concrete(38), [ft.Bars(STEEL, rho * b * d, y=50)])


@pytest.mark.parametrize(
    ("b", "d", "rho", "f_c", "f_R1", "f_R3", "force"),
    [(200, 435, 0.0104, 24.8, 2.5, 2.4, 126_410), (250, 940, 0.0107, 32.1, 5.40, 5.01, 374_483)],
)
def test_it_gives_frachinges_results(b, d, rho, f_c, f_R1, f_R3, force):
    f_ctm = 0.3 * (f_c - 8) ** (2 / 3)
    assert ft.shear_resistance(section(b, d, rho), f_c, f_R1, f_R3, f_ctm, 1).force == approx(force, abs=0.5)


@pytest.mark.parametrize("d", [150, 450, 1200])
@pytest.mark.parametrize("rho", [0.001, 0.01, 0.03])
@pytest.mark.parametrize("f_ck", [25, 70])
def test_with_no_fibres_it_is_eurocode_2(d, rho, f_ck):
    """The floor, the cap on the ratio and the cap on the size factor are all met here."""
    expected = ec2_2004.VRdc(f_ck, d, rho * 300 * d, 300, NEd=0, Ac=300 * d, fcd=f_ck / 1.5)
    assert ft.shear_resistance(section(300, d, rho), f_ck, 0, 0).force == approx(expected)


@pytest.mark.parametrize("f_ck", [20, 50, 55, 90])
def test_the_tensile_strengths_agree_with_a_peer(f_ck):
    assert material.characteristic_tensile_strength(f_ck) == approx(mc2010.fctkmin(mc2010.fctm(f_ck)))


def test_the_linear_law():
    assert ultimate_stress(4, 3, 0) == approx(0.45 * 4)
    assert ultimate_stress(4, 3, 1.5) == approx(0.06 * 4 + 0.3 * 3)
    assert ultimate_stress(4, 3, 2.5) == approx(0.5 * 3 - 0.2 * 4)
    assert ultimate_stress(4, 1, 2.5) == 0


def test_only_the_lower_bars_count_and_they_count_as_one_layer():
    one = section(250, 440, 0.012)
    half = replace(one.bars[0], area=one.bars[0].area / 2)
    three = replace(one, bars=[replace(half, y=30), replace(half, y=450), replace(half, y=70)])
    assert ft.shear_resistance(three, 30, 3, 3).force == approx(ft.shear_resistance(one, 30, 3, 3).force)


@pytest.mark.parametrize("area", [150, 900, 4000])
@pytest.mark.parametrize("shape", [ft.Section.tee, ft.Section.i_section])
def test_a_prestressed_web_with_no_fibres_is_eurocode_2(area, shape):
    """The floor and the cap on σ_cp are both met here."""
    beam = shape(500, 600, 150, 100, ft.plain_concrete(38), [ft.Bars(STEEL, area, 60, prestress=0.8)])
    expected = ec2_2004.VRdc(30, 540, area, 150, NEd=400 * area, Ac=beam.area, fcd=20)
    assert ft.shear_resistance(beam, 30, 0, 0).force == approx(expected)


def test_frp_counts_as_steel_of_its_stiffness_and_the_result_says_so():
    steel = section(250, 450, 0.012)
    half = replace(steel.bars[0], area=steel.bars[0].area / 2, y=70)
    hybrid = replace(steel, bars=[half, ft.Bars(ft.FRP(50_000, 0.02), 4 * half.area, 30)])
    result = ft.shear_resistance(hybrid, 30, 3, 3)
    assert result.force == approx(ft.shear_resistance(steel, 30, 3, 3).force) and "assumed" in result.notes[0]


def summary(ratios):
    mean = np.mean(ratios)
    return len(ratios), round(mean, 2), round(100 * np.std(ratios, ddof=1) / mean), round(min(ratios), 2)


def test_against_the_tests():
    tests = shear_tests()
    assert summary([test.force / test.predicted for test in tests]) == (43, 1.07, 19, 0.68)
    assert summary([test.force / test.predicted for test in tests if test.d >= 940]) == (4, 0.88, 13, 0.73)
    assert summary([test.force / test.designed for test in tests]) == (43, 1.75, 21, 1.09)


def test_the_notes_begin_where_the_tests_end():
    tests = shear_tests()
    assert min(test.rho_l for test in tests) == approx(shear.LEAST_TESTED_RATIO)
    assert max(test.f_R3 for test in tests) == shear.MOST_TESTED_F_R3
    assert ft.shear_resistance(section(250, 450, 0.01), 35, 3, 3).notes == ()
    for d, rho, f_R3k, words in ((940, 0.01, 3, "overrates"), (450, 0.005, 3, "ρ_l"), (450, 0.01, 12, "f_R3")):
        (note,) = ft.shear_resistance(section(250, d, rho), 35, 3, f_R3k).notes
        assert words in note


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"section": ft.examples.plain_softening}, "no bars"),
        ({"section": ft.FibreSection.from_section(ft.examples.B1)}, "Build an ft.Section"),
        ({"section": replace(ft.examples.B1, bars=[ft.Bars(STEEL, 600, 300)])}, "lower half"),
        ({"section": "beam"}, "ft.Section"),
        ({"f_ck": 150}, "UHPC"),
        ({"f_R1k": -1}, "f_R1k"),
        ({"f_R3k": float("nan")}, "f_R3k"),
        ({"f_ctk": 0}, "f_ctk"),
        ({"gamma_c": 0.67}, "divides"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(ValueError, match=words):
        ft.shear_resistance(**{"section": ft.examples.B1, "f_ck": 30, "f_R1k": 3, "f_R3k": 3} | change)
