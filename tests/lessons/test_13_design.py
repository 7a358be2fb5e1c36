"""The numbers and the claims of the lesson."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import frc_teach as ft
from frc_teach.codes.allowed_loads import allowed_loads
from frc_teach.examples.tested_shear import shear_tests
from tests.codes.beams import named
from tests.lessons.printed import Lecture, gain

LECTURE = Lecture("13_design")
PLAIN = {"f_R1k": 0, "f_R3k": 0}


def failing(found):
    return [name for name, each in found.items() if not each.holds]


class Example:
    """A beam of the lecture: its checks, how much of each is used in %, and the value of each step."""

    def __init__(self, section, given):
        self.section, self.given, self.bars = section, given, section.bars[0]
        self.result = ft.check_beam(section, **given)
        self.ours = named(self.result)
        self.used = {name: 100 * each.used for name, each in self.ours.items()}
        self.steps = {
            s.symbol: s.result.value for each in (self.result, *self.result.checks) for s in each.steps
        }
        self.mix = f_ck, f_R1k, f_R3k = given["f_ck"], given["f_R1k"], given["f_R3k"]
        self.shear = ft.shear_resistance(section, f_ck, f_R1k, f_R3k)

    def with_area(self, area):
        return replace(self.section, bars=[replace(self.bars, area=area)])

    def changed(self, section=None, **changes):
        return Example(section or self.section, self.given | changes)

    def in_scene(self, letter):
        scene = vars(LECTURE.scenes[letter])
        section = self.with_area(scene["area"]) if "area" in scene else scene.get("section")
        return self.changed(section, **{name: scene[name] for name in (*self.given, "psi_2") if name in scene})

    def moment(self, area, f_R3k):
        return ft.design_resistance(self.with_area(area), self.given["f_ck"], f_R3k).moment


@pytest.fixture(scope="module")
def floor():
    return Example(LECTURE.names.section, LECTURE.names.given)


def loads_and_bending(floor):
    section, bars, given, steps, (f_ck, f_R1, f_R3) = (
        floor.section,
        floor.bars,
        floor.given,
        floor.steps,
        floor.mix,
    )
    assert approx(np.pi * bars.diameter**2, abs=0.5) == bars.area
    yield "new and after", floor.result.beam.years
    sizes = given["span"] / 1000, section.b, section.h, bars.diameter
    yield "Our beam spans", *sizes, given["permanent"], given["variable"], 100
    factors = floor.result.beam.gamma_G, floor.result.beam.gamma_Q
    yield "$$p_d =", *factors, steps["p_d"], steps["M_Ed"] / 1e6, steps["V_Ed"] / 1e3
    assert "class 3c" in floor.ours["class"].notes[0]
    yield "Our mix has", f_ck, given["f_Lk"], f_R1, f_R3, 3, f_R1 / given["f_Lk"], 0.4, f_R3 / f_R1, 0.5
    found = ft.design_resistance(section, f_ck, f_R3)
    concrete, fibres, steel = found.forces
    yield "The bars, $A_s$", bars.area, floor.shear.d, bars.material.f_y, 1.15, steel.stress, 1.5, fibres.stress
    share = concrete.force / (concrete.stress * section.b * found.x)
    yield "The concrete pushes", f_ck, 1.5, -concrete.stress, share, found.x
    for name, part in (("| Bars |", steel), ("| Fibres |", fibres)):
        yield name, part.force / 1e3, concrete.y - part.y, part.force * (concrete.y - part.y) / 1e6
    yield "**Resistance** $M_{Rd}$", found.moment / 1e6, steps["M_Ed"] / 1e6, floor.used["bending"]
    yield "They yield at", 1e3 * steps["ε_yd"], 1e3 * steps["ε_s"]


def shear(floor):
    found, steps, (f_ck, f_R1, f_R3) = floor.shear, floor.steps, floor.mix
    b, d, rho, k_d, k_F = found.b_w, found.d, 100 * found.rho_l, found.k_d, found.k_F
    yield r"\boxed", 0.18, 100, 1.5, 2, 200, 2, 1, 7.5, 0.7
    yield "that mean is", steps["f_ctm"] / f_ck ** (2 / 3), steps["f_ctm"], 1.5, 0.45, 0.5, 0.2, 2.5, 0.06, 0.3
    yield "| Bars' ratio", floor.bars.area, b, d, rho, 1, 200, d, k_d, 0.7, steps["f_ctm"], found.f_ctk
    yield "| Fibres' stress", 0.06, f_R1, 0.3, f_R3, found.f_Ftuk, 1, 7.5, found.f_Ftuk, found.f_ctk, k_F
    yield "| Shear stress", 0.18 / 1.5, k_d, rho, k_F, f_ck, found.v, found.v, b, d, found.force / 1e3
    yield "also has a lower limit", 0.035, found.v_min, steps["V_Ed"] / 1e3, floor.used["shear"]
    further_in = floor.used["shear"] * (1 - 2 * d / floor.given["span"])
    assert further_in < floor.used["bending"] < floor.used["deflection"]
    yield "Shear would then be", further_in


def minimums_and_service(floor):
    steps, beam, new = floor.steps, floor.result.beam, floor.changed(years=0).steps
    least = floor.ours["least stirrups"].demand
    yield "Fibres may replace those", 0.08, least, floor.shear.f_Ftuk, steps["M_cr"] / 1e6
    assert round(steps["M_Rd"] / steps["M_cr"]) == 7
    whole = beam.permanent + beam.variable
    yield "With no factors", whole, steps["M_s"] / 1e6, 0.7, steps["f_Fts"], new["σ_s"], 1e3 * steps["φ_s"]
    yield "**Crack width.**", steps["w_s"], 48, steps["δ_0s"], steps["δ_s"], beam.years
    lasting = beam.psi_2, 8 * steps["M_l"] / beam.span**2, beam.humidity
    yield "This *lasting load*", *lasting, steps["φ_c"], 1e3 * steps["ε_sh"], 1, steps["φ_c"]
    yield (
        "| Crack width (mm)",
        steps["w_s"],
        steps["w_l"],
        beam.width,
        steps["δ_s"],
        steps["δ_l"],
        250,
        steps["δ_lim"],
    )


def scenes(floor):
    (a, b, c, d, e), used, asked = map(floor.in_scene, "ABCDE"), floor.used, LECTURE.scenes
    assert failing(a.ours) == ["shear", "least stirrups", "deflection"] and asked["A"].answer == "Shear"
    yield "Bending was", used["bending"], used["shear"], a.used["shear"], a.used["bending"]

    assert failing(b.ours) == ["bending"]
    assert (asked["B"].area, asked["B"].f_R3k) == (round(0.75 * floor.bars.area), 2 * floor.mix[2])
    three = floor.moment(asked["B"].area, floor.mix[2])
    lost, regained = floor.steps["M_Rd"] - three, b.steps["M_Rd"] - three
    yield "It fails in bending, at", b.used["bending"], lost / 1e6, regained / 1e6

    ratios = [c.used[name] / used[name] for name in ("bending", "shear", "crack width", "deflection")]
    assert ratios == approx([1, 0.5, 1, 2]) and failing(c.ours) == ["deflection"]
    yield "Deflection, at 187", c.used["deflection"]

    assert failing(d.ours) == ["shear", "crack width"]
    yield "times the steel in", d.bars.diameter, used["shear"]
    yield "More:", d.used["shear"], floor.shear.k_d, d.shear.k_d, d.used["bending"]

    assert failing(e.ours) == ["deflection"] and all(
        e.used[name] == used[name] for name in ("bending", "shear")
    )
    yield "are the same, but", 100 * asked["E"].psi_2, e.result.beam.years
    yield "Deflection, at 118", e.used["deflection"], e.steps["δ_s"], e.steps["δ_l"]


def the_tests(floor):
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
    assert floor.given["span"] / 4 / floor.shear.d == approx(
        3.9, abs=0.05
    )  # M/(V·d), which is a/d under a point load
    yield "Four beams were loaded", 3.9, slender.mean()
    designed = [test.force / test.designed for test in tests]
    yield "characteristic ones as", 0.7, np.mean(designed), min(designed)
    yield "all had point loads", 100 * min(test.rho_l for test in tests)


def the_answer(floor):
    steps, area, (_, f_R1, f_R3), moment = floor.steps, floor.bars.area, floor.mix, floor.moment
    plain, doubled = floor.changed(**PLAIN), floor.changed(f_R1k=2 * f_R1, f_R3k=2 * f_R3)
    forces = [each.shear.force / 1e3 for each in (plain, floor, doubled)]
    yield "raise $V_{Rd}$", *forces[:2], gain(forces[1], forces[0]), forces[2]

    def area_for(wanted, f_R3k):
        return brentq(lambda area: moment(area, f_R3k) - wanted, 65, 3000)

    yield "our section needs", area_for(steps["M_cr"], 0), area_for(steps["M_cr"], f_R3)
    wide = plain.steps["w"]
    enough = brentq(lambda area: floor.changed(floor.with_area(area)).steps["w"] - wide, 700, area, xtol=0.5)
    yield "narrow our cracks", wide, steps["w"], 100 * (1 - enough / area)
    yield "raise $M_{Rd}$", gain(steps["M_Rd"], moment(area, 0)), area_for(steps["M_Rd"], 0) - area, area / 4
    light, light_plain = moment(area / 5, f_R3), moment(area / 5, 0)
    added = light - light_plain, steps["M_Rd"] - moment(area, 0)
    yield "With a fifth of our bars", *(each / 1e6 for each in added), gain(light, light_plain)


def the_precast_beam():
    tee, asked = Example(LECTURE.names.tee, LECTURE.names.precast), LECTURE.scenes["G"]
    (strands, glass), steps, bare = tee.section.bars, tee.steps, tee.in_scene("F")
    assert tee.result.passes and "ductility" not in tee.ours and glass.material.E < 200_000 / 3
    assert round(glass.area / (np.pi * glass.diameter**2 / 4)) == 2 and tee.shear.rho_l < 0.005
    yield "We divide their", 1.5, tee.given["span"] / 1000, 100 * strands.prestress, 100 * glass.prestress
    assert failing(bare.ours) == ["bending"] and bare.used["deflection"] < 20
    moments = steps["M_Rd"] / 1e6, bare.steps["M_Rd"] / 1e6
    yield "Bending. It goes", tee.used["bending"], bare.used["bending"], *moments
    tight = tee.changed(replace(tee.section, bars=[strands, replace(glass, prestress=asked.prestress)]))
    assert failing(tight.ours) == ["FRP stress"] and asked.layer == 2
    yield "Prestress the FRP to", 100 * asked.prestress, 100 * glass.prestress
    yield "FRP stress, at", tight.used["FRP stress"], tight.steps["M_Rd"] / 1e6
    transfer = steps["P_0"] / 1e3, steps["σ_top"], steps["f_ctm"]
    yield "From transfer to", 50, *transfer, 50, steps["P"] / 1e3, np.ceil(steps["δ"]), steps["δ_lim"]
    without, allowed = allowed_loads(bare.result.beam), allowed_loads(tee.result.beam)
    assert allowed["shear"] == min(allowed.values())
    yield "It breaks at", steps["σ_fd2"], gain(*moments), min(without.values()), allowed["shear"]
    yield "by its stiffness", glass.area, tee.shear.area - strands.area
    bent = [{step.symbol: step.result.value for step in each.ours["bending"].steps} for each in (tee, bare)]
    curvatures = [each["ε_c"] / each["c"] for each in bent]
    yield "when the FRP breaks", 100 * curvatures[0] / curvatures[1], 100 * steps["σ_lim"] / glass.material.f_u


def test_every_number(floor):
    passages = loads_and_bending, shear, minimums_and_service, scenes, the_tests, the_answer
    LECTURE.check(*(passage(floor) for passage in passages), the_precast_beam)


@pytest.mark.parametrize("f_ck", [25, 50])
@pytest.mark.parametrize("f_R", [1.5, 3.5])
@pytest.mark.parametrize("area", [800, 1900])
def test_the_conclusions_hold_for_other_beams(floor, f_ck, f_R, area):
    """Fibres do far more for shear than for bending. Shear governs a short span, and deflection a long one."""
    other = floor.changed(floor.with_area(area), f_ck=f_ck, f_R1k=f_R, f_R3k=f_R, permanent=3)
    ours, plain = other.ours, other.changed(**PLAIN).ours
    gains = {name: gain(ours[name].resistance, plain[name].resistance) for name in ("bending", "shear")}
    assert gains["shear"] > 4 * gains["bending"] > 0
    assert ours["crack width"].demand < plain["crack width"].demand
    for span, name in ((3000, "shear"), (16_000, "deflection")):
        allowed = allowed_loads(replace(other.result.beam, span=span))
        assert min(allowed, key=allowed.get) == name


def test_on_the_chart_shear_governs_only_the_shorter_spans(floor):
    allowed = (allowed_loads(replace(floor.result.beam, span=span)) for span in (7000, 7500))
    assert [min(each, key=each.get) for each in allowed] == ["shear", "deflection"]


def test_all_four_bars_stay_under_a_milder_factor_too(floor):
    assert not floor.changed(floor.with_area(0.75 * floor.bars.area), gamma_G=1.2).ours["bending"].holds
