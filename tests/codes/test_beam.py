import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import mc2010

import frc_teach as ft
from tests.codes.beams import SECTION, check, named, with_bars


def test_the_checks_of_strength_by_hand():
    result, load = check(), 1.35 * 15 + 1.5 * 10
    steel, fibres, f_ctm = 1257 * 500 / 1.15, 3 / 3 / 1.5 * 250, mc2010.fctm(35)
    c = (steel + fibres * 500) / (0.8 * 250 * 35 / 1.5 + fibres)
    M_Rd = steel * (450 - 0.4 * c) + fibres * (500 - c) * (250 + 0.1 * c)
    f_Ftuk = 0.06 * 3.2 + 0.3 * 3
    inside = 100 * 1257 / (250 * 450) * (1 + 7.5 * f_Ftuk / (0.7 * f_ctm)) * 35
    expected = {
        "class": (1.6, 3),
        "drop at cracking": (1.8, 3.2),
        "bending": (load * 7000**2 / 8, M_Rd),
        "shear": (load * 3500, 0.12 * (1 + math.sqrt(200 / 450)) * inside ** (1 / 3) * 250 * 450),
        "least stirrups": (0.08 * math.sqrt(35), f_Ftuk),
        "least reinforcement": (f_ctm * 250 * 500**2 / 6, M_Rd),
    }
    for name, pair in expected.items():
        assert (named(result)[name].demand, named(result)[name].resistance) == approx(pair)
    assert [each.holds for each in result.checks] == [True] * 8
    assert result.passes is True and result.governing.name == "shear" and result.notes == ()


def test_service_is_the_courses_model_with_mean_strengths():
    section = replace(SECTION, concrete=ft.frc_from_residuals(3.2 / 0.7, 3 / 0.7, 43))
    checks = named(check(width=0.2))
    assert checks["crack width"].demand == approx(
        ft.crack_width(section, moment=25 * 7000**2 / 8, model="mc2010").width
    )
    x = (np.arange(100) + 0.5) * 35
    curvature = [section.at(moment=25 * at * (7000 - at) / 2).curvature for at in x]
    assert checks["deflection"].demand == approx(np.sum(curvature * x) * 35, rel=1e-3)
    assert (checks["crack width"].resistance, checks["deflection"].resistance) == (0.2, 28)


def test_the_sections_own_concrete_is_not_used():
    assert repr(check(replace(SECTION, concrete=ft.examples.plain_hardening.concrete))) == repr(check())


@pytest.mark.parametrize(
    ("section", "changes", "failing"),
    [
        (SECTION, {"variable": 11}, "shear"),
        (SECTION, {"gamma_Q": 1.7}, "shear"),
        (SECTION, {"span": 7800, "variable": 7}, "bending"),
        (SECTION, {"span": 12_000, "permanent": 5, "variable": 3.5}, "deflection"),
        (SECTION, {"width": 0.1}, "crack width"),
        (SECTION, {"f_R3k": 1.6, "variable": 0}, "class"),
        (SECTION, {"f_Lk": 8}, "drop at cracking"),
        (SECTION, {"f_R1k": 1.2, "f_R3k": 1.2, "f_Lk": None, "variable": 0}, "least stirrups"),
        (with_bars(area=50), {"span": 3000, "permanent": 4, "variable": 1}, "least reinforcement"),
    ],
)
def test_each_check_can_fail_alone(section, changes, failing):
    result = check(section, **changes)
    assert [each.name for each in result.checks if each.holds is False] == [failing]
    assert not result.passes and result.governing.name == failing
    assert f"The beam fails: {failing}." in repr(result)


@pytest.mark.parametrize(
    ("section", "changes", "name", "why"),
    [
        (SECTION, {"f_Lk": None}, "drop at cracking", "f_Lk"),
        (SECTION, {"f_R1k": 6, "f_R3k": 6}, "crack width", "softening"),
        (with_bars(diameter=None), {}, "crack width", "diameter"),
    ],
)
def test_a_check_that_cannot_be_made_is_named_and_fails_nothing(section, changes, name, why):
    result = check(section, **changes)
    assert named(result)[name].holds is None and result.passes
    assert f"Not checked: {name}." in repr(result) and why in repr(result)


def test_a_width_from_outside_the_formulas_range_never_passes():
    yielded = named(check(with_bars(area=400), width=5, permanent=20, variable=2.8))["crack width"]
    assert yielded.holds is None and "yielded" in yielded.notes[0]
    assert (
        named(check(with_bars(area=400), width=0.1, permanent=20, variable=2.8))["crack width"].holds is False
    )


def test_no_load_and_too_much():
    light = check(permanent=0, variable=0)
    assert light.passes and named(light)["crack width"].demand == 0 and "weight" in light.notes[0]
    heavy = named(check(variable=200))
    assert heavy["crack width"].holds is heavy["deflection"].holds is False
    assert "collapses" in heavy["deflection"].notes[0]


def test_a_near_miss_does_not_read_as_a_hundred_percent():
    result = check(variable=(named(check())["shear"].resistance * 1.001 / 3500 - 1.35 * 15) / 1.5)
    assert "101 %" in repr(result)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"section": ft.examples.plain_softening}, "no bars"),
        ({"section": ft.examples.hybrid}, "FRP"),
        ({"section": with_bars(prestress=0.3)}, "prestress"),
        ({"f_ck": 140}, "UHPC"),
        ({"span": 7}, "metres"),
        ({"permanent": 15_000}, "N/m"),
        ({"variable": -1}, "variable"),
        ({"f_R1k": 40}, "f_R1k = 40"),
        ({"f_R3k": "3"}, "f_R3k"),
        ({"f_Lk": 0}, "f_Lk"),
        ({"width": 300}, "µm"),
        ({"gamma_G": 0.9}, "multiplies"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(ValueError, match=words):
        check(**change)
