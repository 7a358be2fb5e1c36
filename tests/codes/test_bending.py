import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004

import frc_teach as ft
from frc_teach.codes.bending import compression_block
from frc_teach.examples.tested_frp import frp_tests
from frc_teach.mechanics.sections.section import shape_of
from tests.codes.beams import GLASS, random_section
from tests.lab.records import noted

STEEL = ft.Steel(E=200_000, f_y=500, eps_u=0.045)


def beam(*layers):
    return replace(ft.examples.plain_softening, bars=[ft.Bars(STEEL, area, y) for area, y in layers])


def test_with_no_fibres_it_is_the_textbook_formula():
    force = 1000 * 500 / 1.15
    expected = force * 450 * (1 - 0.5 * force / (250 * 450 * 20))
    assert ft.design_resistance(beam((1000, 50)), f_ck=30, f_R3k=0).moment == pytest.approx(expected)


def test_bars_and_fibres_by_hand():
    steel, fibres = 1000 * 500 / 1.15, 2.7 / 3 / 1.5 * 250
    x = (steel + fibres * 500) / (0.8 * 250 * 20 + fibres)
    result = ft.design_resistance(beam((1000, 50)), f_ck=30, f_R3k=2.7)
    assert result.x == pytest.approx(x)
    assert result.moment == pytest.approx(steel * (450 - 0.4 * x) + fibres * (500 - x) * (250 + 0.1 * x))
    assert sum(part.force for part in result.forces) == pytest.approx(0, abs=1e-3)
    assert result.notes == ()


def test_fibres_alone_give_back_nearly_the_prisms_moment():
    """f_R3/3 is defined by putting all the compression in the top fibre."""
    result = ft.design_resistance(beam(), f_ck=50, f_R3k=1.5, gamma_c=1, gamma_f=1)
    assert 0.98 < result.moment / (1.5 * 250 * 500**2 / 6) < 1
    assert "fibres" in result.ending and result.top_strain * (500 - result.x) / result.x == pytest.approx(0.02)
    assert ft.design_resistance(beam(), 30, 0).moment == 0


def test_steel_that_does_not_yield_follows_its_strain():
    result = ft.design_resistance(beam((5000, 50), (400, 460)), f_ck=25, f_R3k=0, f_yk=450)
    bottom, top = result.forces[2:]
    assert bottom.stress == pytest.approx(700 * (450 - result.x) / result.x)
    assert top.stress == pytest.approx(-450 / 1.15)
    assert noted(result, "brittle")


def test_a_tee_whose_block_reaches_into_the_web_by_hand():
    tee = ft.Section.tee(600, 500, 200, 60, beam().concrete, [ft.Bars(STEEL, 2500, 50)])
    pull, overhangs = 2500 * 500 / 1.15, 400 * 60 * 20
    block = (pull - overhangs) / (200 * 20)
    expected = overhangs * (450 - 30) + (pull - overhangs) * (450 - block / 2)
    assert ft.design_resistance(tee, 30, 0).moment == pytest.approx(expected)


def test_frp_by_hand_when_it_ruptures_and_when_the_concrete_crushes():
    light, heavy = (replace(beam(), bars=[ft.Bars(GLASS, a, 50), ft.Bars(GLASS, a, 480)]) for a in (300, 3000))
    pull, result = 300 * GLASS.f_u / 1.25, ft.design_resistance(light, 30, 0, gamma_frp=1.25)
    assert result.moment == pytest.approx(pull * (450 - pull / (2 * 250 * 20))) and "FRP" in result.ending
    stiffness = GLASS.E * 0.0035
    stress = np.sqrt(stiffness**2 / 4 + 0.8 * 20 * stiffness * 250 * 450 / 3000) - stiffness / 2
    pull, result = 3000 * stress, ft.design_resistance(heavy, 30, 0)
    assert result.moment == pytest.approx(pull * (450 - pull / (2 * 250 * 20))) and "crushes" in result.ending


def by_brute_force(section, f_cd, f_Ftud):
    """Raise the curvature until a limit is passed, with the concrete in thin slices."""
    edges = np.linspace(0, section.h, 3001)
    y, slices = (edges[1:] + edges[:-1]) / 2, np.diff(shape_of(section).area_below(edges))
    bars = np.array([(b.area, b.y, b.prestrain, b.material.E, b.material.eps_u) for b in section.bars])
    area, height, prestrain, E, eps_u = bars.T
    is_steel = np.array([isinstance(b.material, ft.Steel) for b in section.bars])
    f_yd = np.array([getattr(b.material, "f_y", np.inf) for b in section.bars]) / 1.15

    def under(level):
        return np.clip((level - edges[:-1]) / edges[1], 0, 1)

    def forces(axis, curvature):
        concrete = slices * (f_Ftud * under(axis) - f_cd * (1 - under(0.2 * section.h + 0.8 * axis)))
        return concrete, area * np.clip(
            E * (prestrain + curvature * (axis - height)), np.where(is_steel, -f_yd, 0), f_yd
        )

    def axis_at(curvature):
        return brentq(lambda axis: sum(map(np.sum, forces(axis, curvature))), 0, section.h)

    def excess(curvature):
        axis = axis_at(curvature)
        used = (prestrain + curvature * (axis - height)) / np.where(is_steel, eps_u, eps_u / 1.5)
        return max(curvature * (section.h - axis) / 0.0035, curvature * axis / 0.02, *used) - 1

    curvature = brentq(excess, 1e-9, 0.1 / section.h, xtol=1e-14)
    concrete, pulls = forces(axis_at(curvature), curvature)
    return -(concrete @ y + pulls @ height)


@pytest.mark.parametrize("seed", range(25))
def test_any_section_agrees_with_brute_force(seed):
    section = random_section(random.Random(seed))
    assert ft.design_resistance(section, 45, 4.5).moment == pytest.approx(by_brute_force(section, 30, 1), 1e-4)


@pytest.mark.parametrize("f_ck", [30, 55, 70, 90])
def test_the_crushing_strain_agrees_with_a_peer(f_ck):
    assert compression_block(f_ck)[2] == pytest.approx(ec2_2004.eps_cu3(f_ck))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"section": ft.FibreSection.from_section(beam())}, "Build an ft.Section"),
        ({"gamma_frp": 0.6}, "gamma_frp"),
        ({"section": None}, "ft.Section"),
        ({"f_ck": 150}, "UHPC"),
        ({"gamma_c": 0.67}, "divides"),
        ({"f_yk": 0.5}, "GPa"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(ValueError, match=words):
        ft.design_resistance(**{"section": beam((1000, 50)), "f_ck": 30, "f_R3k": 3} | change)


@pytest.mark.parametrize(
    ("h", "area", "f_y", "moments"),
    [
        (500, 1232, 506, (254, 285, 293)),
        (1000, 2513, 555, (1210, 1325, 1356)),
        (1500, 3619, 518, (2511, 2791, 2864)),
    ],
)
def test_it_gives_the_moments_of_minelli_and_others(h, area, f_y, moments):
    """Materials and Structures 47 (2014), with no partial factors."""
    section = replace(beam(), h=h, bars=[ft.Bars(STEEL, area, 60)])
    for (f_c, f_R3), moment in zip(((38.7, 0), (32.1, 5), (33.1, 6)), moments, strict=True):
        assert ft.design_resistance(section, f_c, f_R3, f_y, 1, 1, 1).moment / 1e6 == pytest.approx(
            moment, 0.003
        )


def test_against_the_beams_with_frp_bars():
    tests = [test for test in frp_tests() if test.f_c <= 100]
    predicted, designed = np.array(
        [(t.moment / t.predicted.moment, t.moment / t.designed.moment) for t in tests]
    ).T
    assert (len(frp_tests()), len(tests)) == (108, 105)
    assert (predicted.mean(), predicted.std(ddof=1), designed.mean()) == pytest.approx(
        (1, 0.17, 1.49), abs=0.005
    )
    assert 1 < designed.min() < 1.02
