"""The numbers and the claims of the lesson."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import frc_teach as ft
from frc_teach.codes.allowed_loads import allowed_loads
from frc_teach.examples.tested_shear import shear_tests
from tests.lessons.printed import Lecture, gain

LECTURE = Lecture("13_design")
SECTION, BARS, GIVEN, SCENES = LECTURE.names.section, LECTURE.names.bars, LECTURE.names.given, LECTURE.scenes
PLAIN = {"f_R1k": 0, "f_R3k": 0}


def with_area(area):
    return replace(SECTION, bars=[replace(BARS, area=area)])


def checks(section=SECTION, **changes):
    return {each.name: each for each in ft.check_beam(section, **GIVEN | changes).checks}


def in_scene(letter, **changes):
    scene = vars(SCENES[letter])
    section = scene.get("section", with_area(scene.get("area", BARS.area)))
    return checks(section, **{name: scene[name] for name in GIVEN if name in scene} | changes)


def failing(found):
    return [name for name, each in found.items() if each.holds is False]


def moment(area, f_R3k):
    return ft.design_resistance(with_area(area), GIVEN["f_ck"], f_R3k).moment


OURS, RESULT = checks(), LECTURE.names.check
STEPS = {
    step.symbol: step.result.value for step in (*RESULT.steps, *(s for c in RESULT.checks for s in c.steps))
}
F_CK, F_L, F_R1, F_R3 = (GIVEN[name] for name in ("f_ck", "f_Lk", "f_R1k", "f_R3k"))
B, D, SHEAR = SECTION.b, SECTION.h - BARS.y, ft.shear_resistance(SECTION, F_CK, F_R1, F_R3)
USED = {name: 100 * each.used for name, each in OURS.items()}


def loads_and_bending():
    assert approx(np.pi * BARS.diameter**2, abs=0.5) == BARS.area
    sizes = GIVEN["span"] / 1000, B, SECTION.h, BARS.diameter
    yield "Our beam spans", *sizes, GIVEN["permanent"], GIVEN["variable"], 100
    factors = RESULT.beam.gamma_G, RESULT.beam.gamma_Q
    yield "$$p_d =", *factors, STEPS["p_d"], STEPS["M_Ed"] / 1e6, STEPS["V_Ed"] / 1e3
    assert "class 3c" in OURS["class"].notes[0]
    yield "Our mix has", F_CK, F_L, F_R1, F_R3, 3, F_R1 / F_L, 0.4, F_R3 / F_R1, 0.5
    found = ft.design_resistance(SECTION, F_CK, F_R3)
    concrete, fibres, bars = found.forces
    yield "The bars, $A_s$", BARS.area, D, BARS.material.f_y, 1.15, bars.stress, 1.5, fibres.stress
    share = concrete.force / (concrete.stress * B * found.x)
    yield "The concrete pushes", F_CK, 1.5, -concrete.stress, share, found.x
    for name, part in (("| Bars |", bars), ("| Fibres |", fibres)):
        yield name, part.force / 1e3, concrete.y - part.y, part.force * (concrete.y - part.y) / 1e6
    yield "**Resistance** $M_{Rd}$", found.moment / 1e6, STEPS["M_Ed"] / 1e6, USED["bending"]


def shear():
    yield r"\boxed", 0.18, 100, 1.5, 2, 200, 2, 1, 7.5, 0.7
    yield "that mean is", STEPS["f_ctm"] / F_CK ** (2 / 3), STEPS["f_ctm"], 1.5, 0.45, 0.5, 0.2, 2.5, 0.06, 0.3
    rho, k_d, k_F = 100 * SHEAR.rho_l, SHEAR.k_d, SHEAR.k_F
    yield "| Bars' ratio", BARS.area, B, D, rho, 1, 200, D, k_d, 0.7, STEPS["f_ctm"], SHEAR.f_ctk
    yield "| Fibres' stress", 0.06, F_R1, 0.3, F_R3, SHEAR.f_Ftuk, 1, 7.5, SHEAR.f_Ftuk, SHEAR.f_ctk, k_F
    yield "| Shear stress", 0.18 / 1.5, k_d, rho, k_F, F_CK, SHEAR.v, SHEAR.v, B, D, SHEAR.force / 1e3
    yield "also has a floor", 0.035, SHEAR.v_min, STEPS["V_Ed"] / 1e3, USED["shear"]
    further_in = USED["shear"] * (1 - 2 * D / GIVEN["span"])
    assert further_in < USED["bending"]
    yield "Shear would then be", further_in


def minimums_and_service():
    yield "may stand in for those", 0.08, OURS["least stirrups"].demand, SHEAR.f_Ftuk, STEPS["M_cr"] / 1e6
    assert round(STEPS["M_Rd"] / STEPS["M_cr"]) == 7
    yield (
        "With no factors",
        STEPS["p_s"],
        STEPS["M_s"] / 1e6,
        0.7,
        STEPS["f_Fts"],
        STEPS["σ_s"],
        1e3 * STEPS["φ"],
    )
    yield "**Crack width.**", STEPS["w"], OURS["crack width"].resistance, 48, STEPS["δ_0"], STEPS["δ"], 250, 28
    assert STEPS["δ_lim"] == 28


def scenes():
    a, b, c, d = map(in_scene, "ABCD")
    assert failing(a) == ["shear", "least stirrups"] and SCENES["A"].answer == "Shear"
    yield "Bending was", USED["bending"], USED["shear"], 100 * a["shear"].used, 100 * a["bending"].used

    assert failing(b) == ["bending"] and b["crack width"].holds is None
    assert (SCENES["B"].area, SCENES["B"].f_R3k) == (round(0.75 * BARS.area), 2 * F_R3)
    three = moment(SCENES["B"].area, F_R3)
    lost, regained = STEPS["M_Rd"] - three, b["bending"].resistance - three
    yield "It fails in bending, at", 100 * b["bending"].used, lost / 1e6, regained / 1e6

    ratios = {
        name: c[name].used / OURS[name].used for name in ("bending", "shear", "crack width", "deflection")
    }
    assert list(ratios.values()) == approx([1, 0.5, 1, 2]) and failing(c) == ["deflection"]
    yield "Deflection, at", 100 * c["deflection"].used

    assert failing(d) == ["shear", "crack width"]
    assert [d[name].used for name in ("bending", "deflection")] == approx(
        [USED["bending"] / 100, USED["deflection"] / 100]
    )
    large = ft.shear_resistance(SCENES["D"].section, F_CK, F_R1, F_R3)
    yield "times the steel in", SCENES["D"].section.bars[0].diameter, USED["shear"]
    yield "More:", 100 * d["shear"].used, SHEAR.k_d, large.k_d


def the_tests():
    tests = shear_tests()

    def ratios(chosen):
        return np.array([test.force / test.predicted for test in tests if chosen(test)])

    every, deep = ratios(lambda test: True), ratios(lambda test: test.d >= 940)
    slender = ratios(lambda test: test.a_over_d >= 3.9)
    mixes = {(test.f_c, test.f_R3) for test in tests if test.d >= 940}
    shallow = ratios(lambda test: test.d < 940 and (test.f_c, test.f_R3) in mixes)
    assert len(deep) == len(slender) == 4 and max(*deep, *slender) < 1
    yield "Below are the", len(tests), 1, every.mean(), 100 * every.std(ddof=1) / every.mean()
    yield "The four with", 940, deep.mean(), deep.min(), *shallow, 910, *ratios(lambda test: test.d == 910)
    assert len({(test.f_c, test.f_R3) for test in tests if test.a_over_d >= 3.9}) == 1
    assert GIVEN["span"] / 4 / D == approx(3.9, abs=0.05)  # M/(V·d), which is a/d under a point load
    yield "Four beams were loaded", 3.9, slender.mean()
    designed = [test.force / test.designed for test in tests]
    yield "characteristic ones as", 0.7, np.mean(designed), min(designed)
    yield "all had point loads", 100 * min(test.rho_l for test in tests)


def the_answer():
    plain, doubled = checks(**PLAIN), checks(f_R1k=2 * F_R1, f_R3k=2 * F_R3)
    forces = [found["shear"].resistance / 1e3 for found in (plain, OURS, doubled)]
    yield "raise $V_{Rd}$", *forces[:2], gain(forces[1], forces[0]), forces[2]

    def area_for(wanted, f_R3k):
        return brentq(lambda area: moment(area, f_R3k) - wanted, 10, 3000)

    yield "our section needs", area_for(STEPS["M_cr"], 0), area_for(STEPS["M_cr"], F_R3)
    wide = plain["crack width"].demand
    enough = brentq(lambda area: checks(with_area(area))["crack width"].demand - wide, 700, BARS.area, xtol=0.5)
    yield "narrow our cracks", wide, STEPS["w"], 100 * (1 - enough / BARS.area)
    more = area_for(STEPS["M_Rd"], 0) - BARS.area
    yield "raise $M_{Rd}$", gain(STEPS["M_Rd"], moment(BARS.area, 0)), more, BARS.area / 4
    light, light_plain = moment(BARS.area / 5, F_R3), moment(BARS.area / 5, 0)
    added = light - light_plain, STEPS["M_Rd"] - moment(BARS.area, 0)
    yield "With a fifth of our bars", *(each / 1e6 for each in added), gain(light, light_plain)
    yield "would fail its limit", gain(STEPS["δ_lim"], STEPS["δ"])


PASSAGES = loads_and_bending, shear, minimums_and_service, scenes, the_tests, the_answer


def test_every_number():
    LECTURE.check(*PASSAGES)


@pytest.mark.parametrize("f_ck", [25, 50])
@pytest.mark.parametrize("f_R", [1.5, 3.5])
@pytest.mark.parametrize("area", [800, 1900])
def test_the_conclusions_hold_for_other_beams(f_ck, f_R, area):
    """Fibres do far more for shear than for bending. Shear governs a short span, and deflection a long one."""
    section, mix = with_area(area), {"f_ck": f_ck, "f_R1k": f_R, "f_R3k": f_R, "permanent": 0}
    ours, plain = checks(section, **mix), checks(section, **mix | PLAIN)
    gains = {name: gain(ours[name].resistance, plain[name].resistance) for name in ("bending", "shear")}
    assert gains["shear"] > 4 * gains["bending"] > 0
    assert ours["crack width"].demand < plain["crack width"].demand
    for span, name in ((3000, "shear"), (16_000, "deflection")):
        allowed = allowed_loads(ft.check_beam(section, **GIVEN | mix | {"span": span}))
        assert min(allowed, key=allowed.get) == name


def test_the_chart_hands_over_from_shear_to_bending():
    allowed = (allowed_loads(ft.check_beam(SECTION, **GIVEN | {"span": span})) for span in (7000, 8500))
    assert [min(each, key=each.get) for each in allowed] == ["shear", "bending"]


def test_all_four_bars_stay_under_a_milder_factor_too():
    assert checks(with_area(0.75 * BARS.area), gamma_G=1.2, gamma_Q=1.5)["bending"].holds is False
