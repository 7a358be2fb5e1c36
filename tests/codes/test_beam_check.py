import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import mc2010

import frc_teach as ft
from frc_teach.codes.steps import label
from tests.codes.beams import (
    BARS,
    CARBON,
    GLASS,
    PRECAST,
    PRECAST_GIVEN,
    SECTION,
    STEEL,
    STRAND,
    check,
    named,
    with_bars,
)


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
        "ductility": (500 / 1.15 / 200_000, 0.0035 * (450 - c) / c),
        "least stirrups": (0.08 * math.sqrt(35), f_Ftuk),
        "least reinforcement": (f_ctm * 250 * 500**2 / 6, M_Rd),
    }
    for name, pair in expected.items():
        assert (named(result)[name].demand, named(result)[name].resistance) == approx(pair)
    assert [each.holds for each in result.checks] == [True] * 9
    assert result.passes is True and result.governing.name == "shear" and result.notes == ()


def steps(result):
    return {step.symbol: step.result.value for each in (result, *result.checks) for step in each.steps}


def sag(section, load, span):
    """By the midpoint rule."""
    x = (np.arange(100) + 0.5) * span / 200
    return np.sum([section.at(moment=load * at * (span - at) / 2).curvature * at for at in x]) * span / 200


def test_service_is_the_worse_of_the_new_and_the_aged_beam():
    section = replace(SECTION, concrete=ft.frc_from_residuals(3.2 / 0.7, 3 / 0.7, 43, "serviceability"))
    result = check(width=0.2)
    found, checks = steps(result), named(result)
    assert found["w_s"] == approx(ft.crack_width(section, moment=25 * 7000**2 / 8).width)
    assert found["δ_s"] == approx(sag(section, 25, 7000), rel=1e-3)
    assert sag(section.aged(), 18, 7000) == approx(26.0, abs=0.05)  # if it forgot its cracks
    assert checks["deflection"].demand == found["δ_l"] == approx(26.2, abs=0.05)
    assert checks["crack width"].demand == found["w_l"] > found["w_s"]
    assert (checks["crack width"].resistance, checks["deflection"].resistance) == (0.2, 28)
    assert "26.2 mm after 50 years, and 18.0 mm under the whole load" in repr(result)
    at_once = check(years=0)
    assert named(at_once)["deflection"].demand == approx(found["δ_s"])


def test_the_long_term_fails_a_beam_that_is_stiff_enough_when_new():
    result = check(span=10_000, permanent=8, variable=2)
    assert (steps(result)["δ_s"], steps(result)["δ_l"]) == approx((27.7, 52.3), abs=0.05)
    assert not result.passes and result.governing.name == "deflection"


def test_the_aged_beam_remembers_that_the_whole_load_cracked_it():
    slab = ft.Section(1000, 200, ft.frc_from_residuals(2.2 / 0.7, f_c=43, limit_state="serviceability"))
    slab = replace(slab, bars=[ft.Bars(STEEL, 900, 40, 12)])
    deflection = named(ft.check_beam(slab, 5700, 5, 4, 35, 2.2, 2.2))["deflection"]
    assert sag(slab.aged(), 6.2, 5700) == approx(19.8, abs=0.1)
    assert 24.5 <= round(deflection.demand, 1) <= 24.9 and not deflection.holds


def test_the_whole_load_may_crack_a_slab_only_once_it_has_shrunk():
    slab = ft.Section(1000, 120, ft.plain_concrete(48), [ft.Bars(STEEL, 785, 35, 12)])
    result = ft.check_beam(slab, 4200, 3, 0.9, 40, 2.3, 2.3)
    assert slab.aged().at(1).moment < steps(result)["M_s"] < slab.at(1).moment
    just_cracked_when_new = named(ft.check_beam(slab, 4200, 3, 0.95, 40, 2.3, 2.3))["deflection"]
    assert named(result)["deflection"].demand == approx(just_cracked_when_new.demand, rel=0.01)
    assert not result.passes and named(result)["crack width"].demand > 0


def test_a_flange_wider_than_any_effective_width_is_refused():
    def tee(b):
        return ft.Section.tee(b, 250, 200, 60, SECTION.concrete, [ft.Bars(STEEL, 628, 40, 20)])

    assert not ft.check_beam(tee(1960), 5000, 9, 2, 30, 2.5, 2.5).passes
    with pytest.raises(ValueError, match=r"b = 4000 mm .* effective width, which is at most 2,200 mm"):
        ft.check_beam(tee(4000), 5000, 9, 2, 30, 2.5, 2.5)


def test_only_the_whole_check_takes_an_aged_prestress():
    for resistance, strengths in ((ft.design_resistance, (50, 5)), (ft.shear_resistance, (50, 5, 5))):
        with pytest.raises(ValueError, match="aged, but a resistance takes no losses"):
            resistance(PRECAST.aged(), *strengths)
    assert repr(check(PRECAST.aged(), **PRECAST_GIVEN)) == repr(check(PRECAST, **PRECAST_GIVEN))


@pytest.mark.parametrize("y", [250, 251])
def test_side_bars_do_not_hide_a_wide_crack(y):
    section = replace(SECTION, bars=[ft.Bars(STEEL, 982, 50, 25), ft.Bars(STEEL, 226, y, 12)])
    result = ft.check_beam(section, 7000, 11, 7, 35, 2, 2, 4, width=0.15)
    assert steps(result)["w_s"] == approx(0.151, abs=5e-4) and not named(result)["crack width"].holds


@pytest.mark.parametrize("changes", [{"f_R1k": 4.9}, {"f_R1k": 5}, {"f_R1k": 7}, {"f_R1k": 4.9, "f_ck": 25}])
def test_the_crack_check_stays_when_the_mix_hardens(changes):
    result = check(f_R3k=5, f_Lk=5.5, width=0.05, **changes)
    assert 0.05 < named(result)["crack width"].demand < 0.1 and not result.passes


def test_a_missing_f_Lk_is_assumed_and_the_verdict_says_so():
    result = check(f_Lk=None)
    assert named(result)["drop at cracking"].demand == approx(0.4 * 1.6 * mc2010.fctm(35))
    assert "f_Lk was assumed" in repr(result) and "assumed" not in repr(check())


def test_transfer_agrees_with_the_section_model():
    section = replace(PRECAST, concrete=ft.plain_concrete(58))
    unloaded, found = section.at(moment=0), steps(check(PRECAST, **PRECAST_GIVEN))
    stresses = np.array([-unloaded.lambda_top, unloaded.beta]) * section.concrete.sigma_cr
    assert (found["σ_top"], found["σ_bot"]) == approx(stresses)


def test_the_losses_and_what_they_change_by_hand():
    """One tendon in an uncracked rectangle, by the effective modulus."""
    section = replace(SECTION, bars=[ft.Bars(STRAND, 400, 170, 12.5, prestress=0.7)])
    found = steps(check(section, permanent=5, variable=2))
    E_l, shrinkage, creep, moment = found["E_l"], found["ε_sh"], found["φ_c"], 5.6 * 7000**2 / 8
    area, inertia, e = 125_000, 250 * 500**3 / 12, 80
    flexibility = (1 / area + e**2 / inertia) / E_l
    relief = moment * e / inertia / E_l
    force = (0.7 * 1600 / 195_000 - shrinkage + relief) / (1 / (195_000 * 400) + flexibility)
    left = 0.7 * 1600 - 195_000 * (shrinkage + creep / (1 + creep) * (force * flexibility - relief))
    assert found["σ_p"] == approx(left) and found["σ_cp"] == approx(left * 400 / area)
    assert found["M_cr"] == approx(
        (found["f_ctm"] + left * 400 * (1 / area + e * 250 / inertia)) * inertia / 250
    )
    after = replace(section, bars=[replace(section.bars[0], prestress=left / 1600)])
    assert found["M_Rd"] == approx(ft.design_resistance(after, 35, 3).moment)


@pytest.mark.parametrize(("frp", "share"), [(GLASS, 0.2), (CARBON, 0.55)])
def test_the_lasting_stress_of_frp_is_that_of_a_cracked_elastic_section(frp, share):
    result = check(with_bars(material=frp), f_R1k=0, f_R3k=0, span=5000)
    n_rho = frp.E / steps(result)["E"] * 1257 / (250 * 450)
    k = math.sqrt(2 * n_rho + n_rho**2) - n_rho
    assert steps(result)["σ_f0"] == approx(18 * 5000**2 / 8 / (1257 * 450 * (1 - k / 3)), rel=1e-3)
    assert named(result)["FRP stress"].resistance == approx(share * frp.f_u)
    assert "ductility" not in named(result) and "transfer" not in named(result)


def test_the_sections_own_concrete_is_not_used():
    assert repr(check(replace(SECTION, concrete=ft.examples.plain_hardening.concrete))) == repr(check())
    assert repr(check(SECTION.aged())) == repr(check())


@pytest.mark.parametrize(
    ("section", "changes", "failing"),
    [
        (SECTION, {"variable": 11}, "shear"),
        (SECTION, {"gamma_Q": 1.7}, "shear"),
        (SECTION, {"span": 7800, "variable": 7, "years": 0}, "bending"),
        (SECTION, {"span": 12_000, "permanent": 5, "variable": 3.5}, "deflection"),
        (SECTION, {"width": 0.1}, "crack width"),
        (SECTION, {"psi_2": 0.8}, "deflection"),
        (SECTION, {"humidity": 40}, "deflection"),
        (SECTION, {"f_R3k": 1.6, "variable": 0}, "class"),
        (SECTION, {"f_R1k": 0.9, "f_R3k": 2, "f_Lk": 2, "span": 5000}, "class"),
        (ft.Section(200, 400, SECTION.concrete, [replace(BARS, area=4000)]), {"span": 4000}, "ductility"),
        (
            ft.Section(200, 400, SECTION.concrete, [replace(BARS, area=4000), ft.Bars(GLASS, 28, 40, 6)]),
            {"span": 4000},
            "ductility",
        ),
        (with_bars(material=replace(STEEL, eps_u=0.004)), {}, "ductility"),
        (with_bars(material=STRAND, area=400, prestress=0.7), {}, "transfer"),
        (with_bars(material=GLASS, prestress=0.21, area=600, y=100), {"span": 4000}, "FRP stress"),
        (SECTION, {"f_Lk": 8}, "drop at cracking"),
        (SECTION, {"f_R1k": 1.2, "f_R3k": 1.2, "f_Lk": 2.5, "variable": 0, "span": 6000}, "least stirrups"),
        (with_bars(area=50, diameter=8), {"span": 3000, "permanent": 4, "variable": 1}, "least reinforcement"),
    ],
)
def test_each_check_can_fail_alone(section, changes, failing):
    result = check(section, **changes)
    assert [each.name for each in result.checks if not each.holds] == [failing]
    assert not result.passes and result.governing.name == failing
    assert f"The beam fails: {label(failing)}." in repr(result)


@pytest.mark.parametrize(
    ("section", "changes", "why"),
    [
        (SECTION, {"variable": 200}, "collapses"),
        (with_bars(area=4000), {"permanent": 60, "variable": 0}, "lasting load overstresses"),
        (with_bars(material=STRAND, area=2500, prestress=0.9), {}, "Prestress or shrinkage alone"),
    ],
)
def test_a_beam_that_service_cannot_be_found_for_fails(section, changes, why):
    checks = named(check(section, **changes))
    for name in ("crack width", "deflection"):
        assert checks[name].holds is False and why in checks[name].notes[0]


def test_steel_that_yields_in_service_fails_any_limit_on_cracks():
    yielded = named(check(with_bars(area=400), width=5, permanent=4, variable=18.8))["crack width"]
    assert yielded.holds is False and "yields" in yielded.notes[0]


def test_a_likely_slip_of_unit_is_noted_once_under_every_result():
    soft = with_bars(material=ft.FRP(6000, 0.02))
    for result in (check(soft), ft.design_resistance(soft, 35, 3), ft.shear_resistance(soft, 35, 3, 3)):
        assert repr(result).count("ksi?") == 1


def test_a_near_miss_does_not_read_as_a_hundred_percent():
    result = check(variable=(named(check())["shear"].resistance * 1.001 / 3500 - 1.35 * 15) / 1.5)
    assert "101 %" in repr(result)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"section": ft.examples.plain_softening}, "no bars"),
        ({"section": ft.FibreSection.from_section(SECTION)}, "Build an ft.Section"),
        ({"section": with_bars(diameter=None)}, "diameter"),
        ({"section": with_bars(y=10)}, "cover"),
        ({"section": with_bars(material=GLASS, prestress=0.7)}, "design strength"),
        ({"permanent": 0.75}, "own weight, which is 3 N/mm"),
        ({"psi_2": 30}, "share"),
        ({"years": 18_000}, "days"),
        ({"humidity": 0.6}, "percent"),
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


@pytest.mark.parametrize("name", ["hybrid", "hybrid_mu_033", "prestressed_0", "prestressed_50"])
def test_the_papers_own_sections_get_every_check(name):
    section = getattr(ft.examples, name)
    checks = named(check(section, span=4000))
    assert "FRP stress" in checks and ("transfer" in checks) == (name == "prestressed_50")
    assert checks["FRP stress"].holds is (name != "prestressed_50")
