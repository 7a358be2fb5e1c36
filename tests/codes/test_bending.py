from dataclasses import replace

import pytest
from structuralcodes.codes import ec2_2004

import frc_teach as ft
from frc_teach.codes.bending import compression_block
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
    assert noted(result, "2 %")
    assert ft.design_resistance(beam(), 30, 0).moment == 0


def test_steel_that_does_not_yield_follows_its_strain():
    result = ft.design_resistance(beam((5000, 50), (400, 460)), f_ck=25, f_R3k=0, f_yk=450)
    bottom, top = result.forces[2:]
    assert bottom.stress == pytest.approx(700 * (450 - result.x) / result.x)
    assert top.stress == pytest.approx(-450 / 1.15)
    assert noted(result, "brittle")


@pytest.mark.parametrize("f_ck", [30, 55, 70, 90])
def test_the_crushing_strain_agrees_with_a_peer(f_ck):
    assert compression_block(f_ck)[2] == pytest.approx(ec2_2004.eps_cu3(f_ck))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"section": ft.examples.hybrid}, r"bars\[1\] is FRP"),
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
