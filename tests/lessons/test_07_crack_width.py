"""The numbers and the claims of the lesson."""

import math
import re
from dataclasses import replace

import pytest
from scipy.optimize import brentq

import frc_teach as ft
from frc_teach.exercises.lessons.measures import first_yield
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("07_crack_width")
B1, CHART, SCENES = LECTURE.names.section, LECTURE.names.chart, LECTURE.scenes
FRC, (BARS,) = B1.concrete, B1.bars
CRACK, DRAFT = ft.crack_width(B1, 15), ft.crack_width(B1, 15, "taheri2012")
MOMENT, BOND, RELIEF = CRACK.state.moment, CRACK.tau_bm / CRACK.f_ctm, 0.6


def without_fibres(section):
    frc = section.concrete
    return replace(section, concrete=ft.plain_concrete(frc.f_c, frc.E, frc.sigma_cr))


def with_bars(section, **changes):
    return replace(section, bars=[replace(section.bars[0], **changes)])


def published(section, moment=MOMENT):
    crack = ft.crack_width(section, moment=moment, model="mc2010")
    assert crack.valid
    return crack


def peak(section):
    return ft.moment_curvature(section).peak.moment / 1e6


BARE = published(without_fibres(B1))


def the_formula():
    assert CRACK.strain == pytest.approx((CRACK.sigma_s - RELIEF * CRACK.sigma_sr) / CRACK.E_s)
    forming = ft.crack_width(B1, 2)
    assert forming.sigma_s < forming.sigma_sr and ft.crack_width(B1, 2, "taheri2012").width == 0
    yield (
        "limit them to between",
        0.1,
        0.4,
        gain(peak(B1), peak(BARE.state.section)),
        -gain(CRACK.width, BARE.width),
    )
    yield "This is beam B1", B1.b, B1.h, BARS.diameter, 60
    yield "It is the lesser of", 2.5
    yield "We take $", BOND, 100 * RELIEF, RELIEF, RELIEF
    yield "take the extra strain as", forming.strain * forming.E_s / forming.sigma_s, 2
    bars = ft.Bars(BARS.material, 603, 50, 16)
    stiffened, brittle = (
        ft.crack_width(ft.Section(250, 500, ft.plain_concrete(38, alpha=alpha), [bars]), moment=70e6).width
        for alpha in (10, 1)
    )
    yield "the widest ones", BOND, RELIEF, stiffened, 10, brittle, 1, 0.45


def by_hand():
    """Each step goes on from the rounded figures before it, as a student's would."""
    c, k, E_s, f_y, strain = CRACK, CRACK.state.k, CRACK.E_s, BARS.material.f_y, 15 * FRC.eps_cr
    lost, depth, n = c.f_ctm - c.f_Fts, (1 - k) * B1.h, E_s / FRC.E
    rho = BARS.area / (B1.b * round(c.h_ef))
    length, new = c.cover + lost / (4 * c.tau_bm) * c.diameter / rho, lost / rho * (1 + n * rho)
    assert (length, new) == pytest.approx((c.transfer_length, c.sigma_sr), rel=0.005)
    yield "B1 has", FRC.E / 1000, FRC.sigma_cr, FRC.mu, BARS.area, E_s / 1000, f_y, BARS.y, 15, strain, k
    yield "and $M$ =", MOMENT / 1e6, c.f_ctm, 1, FRC.mu, lost, BOND, c.f_ctm, c.tau_bm, 1, k, B1.h, depth
    yield "| the lesser of", 2.5, BARS.y, depth, 3, c.h_ef, BARS.area, B1.b, c.h_ef, rho
    yield "| Cover", BARS.y, c.diameter, 2, c.cover, c.cover, lost, 4, c.tau_bm, c.diameter, rho, length
    yield "by similar triangles", E_s, strain, depth, BARS.y, depth, c.sigma_s
    yield "| Ratio $E_s", E_s / 1000, FRC.E / 1000, n
    yield "| Stress at a new", lost, rho, 1, n, rho, new, c.sigma_s, RELIEF, new, E_s, 1000 * c.strain
    yield "The width** is", 2, length, 1000 * c.strain, c.width, new, c.sigma_s, f_y


def what_fibres_do():
    rows = []
    for name, unit in (("transfer_length", 1), ("sigma_s", 1), ("strain", 1000), ("width", 1)):
        without, own = (unit * getattr(crack, name) for crack in (BARE, CRACK))
        rows += [without, own, gain(own, without)]
    yield "| Without fibres", *rows
    share = math.log(CRACK.strain / BARE.strain) / math.log(CRACK.width / BARE.width)
    yield "In this beam that is about", round(100 * share, -1)


def the_draft():
    assert DRAFT.width / CRACK.width == pytest.approx(4 / 3, abs=0.01)
    yield "B1 in our example", CRACK.transfer_length, CRACK.width, DRAFT.transfer_length, DRAFT.width
    yield (
        "By the draft",
        1000 * ft.crack_width(without_fibres(B1), model="taheri2012", moment=MOMENT).strain,
        1000 * DRAFT.strain,
    )


def sizes():
    B2, large = ft.examples.B2, with_bars(replace(B1, b=2 * B1.b, h=2 * B1.h), area=4 * BARS.area)
    sections = B2, with_bars(large, y=2 * BARS.y, diameter=2 * BARS.diameter), large
    small, doubled, detailed = cracks = [ft.crack_width(each, 15, "mc2010") for each in sections]
    assert all(crack.valid for crack in cracks) and doubled.width == pytest.approx(2 * CRACK.width)
    assert small.width / CRACK.width == pytest.approx(0.5, abs=0.03)
    yield (
        "is small:",
        B2.b,
        B2.h,
        B2.bars[0].diameter,
        B2.concrete.mu,
        small.width,
        doubled.width,
        detailed.width,
    )


def the_trade():
    first, too_little = CHART.section(0.01, 0.4), CHART.section(0.006, 0.8)
    moment = CHART.ratio[4, 2] * first.M_cr
    rho = brentq(lambda rho: published(CHART.section(rho, 0.8), moment).width - CHART.width, 0.006, 0.008)
    assert CHART.model == "mc2010" and CHART.valid[2:].all() and rho / 0.01 == pytest.approx(2 / 3, abs=0.04)
    draft = ft.design_chart(CHART.width, CHART.diameter, "taheri2012").ratio
    yield "answers for a", first.b, first.h, CHART.diameter, CHART.width
    yield "Start from", 1, 0.4, CHART.ratio[4, 2], 0.8, 100 * rho
    yield "Would $", 0.6, CHART.ratio[2, 4], published(too_little, moment).width, draft[2, 4], draft[4, 2]
    yield "In our example,", peak(first), peak(CHART.section(rho, 0.8))
    assert CHART.valid.all() and ft.design_chart(0.2).past_yield.any()
    yield "It does at", CHART.valid.size, first.bars[0].material.f_y


def scenes():
    a, b, c, d = SCENES.values()
    thin = published(with_bars(B1, diameter=a.diameter))
    assert thin.width / CRACK.width == pytest.approx(0.75, abs=0.02)
    assert ft.crack_width(thin.state.section, 15, "taheri2012").width == pytest.approx(DRAFT.width / 2)
    count = round(BARS.area / (math.pi * a.diameter**2 / 4))
    assert count == 8 and (B1.b - 2 * CRACK.cover - count * a.diameter) / (count - 1) < 20  # mm between bars
    yield "Halve the diameter", a.diameter, CRACK.width, CRACK.width / 2, thin.width, thin.width

    better, covered = published(with_frc(B1, mu=b.mu)), published(with_bars(B1, y=c.y))
    assert (better.state.beta, covered.state.beta) == pytest.approx((b.beta, c.beta), abs=0.005)
    yield "Double μ", b.mu, MOMENT / 1e6, CRACK.width, better.width, CRACK.transfer_length
    yield "to 46", better.transfer_length, 1000 * CRACK.strain, 1000 * better.strain, 1
    assert covered.width / CRACK.width == pytest.approx(1.5, abs=0.02)
    yield "raise them from", BARS.y, c.y, CRACK.width, thin.width, 1.1 * CRACK.width, covered.width
    yield "It widens by half", covered.width, covered.transfer_length, covered.sigma_s

    rho, mu = d.cell
    bare, few, more = (ft.moment_curvature(CHART.section(rho, each)) for each in (mu, 0.2, 0.4))
    assert CHART.ratio[0, 0] < 1 and bare.peak.beta < 3 and few.peak.beta < 3 < 100 < more.peak.beta
    assert ft.moment_curvature(with_bars(CHART.section(rho, mu), material=BARS.material)).peak.beta > 100
    yield "the beam with", 100 * rho, mu, BARS.material.f_y, 0.4


def test_every_number():
    LECTURE.check(the_formula, by_hand, what_fibres_do, the_draft, sizes, the_trade, scenes)


def test_the_trade_is_much_the_same_with_ordinary_steel_and_a_wider_limit():
    def allowed(rho, mu):
        section = with_bars(CHART.section(rho, mu), material=BARS.material)
        return published(section, ft.state_at_crack_width(section, 0.2, "mc2010").moment).state.moment

    assert allowed(0.0065, 0.8) < allowed(0.01, 0.4) < allowed(0.007, 0.8)


@pytest.mark.parametrize("area", [400, 628, 1200])
@pytest.mark.parametrize(("alpha", "mu"), [(1.5, 0.15), (1.5, 0.7), (10, 0.35)])
def test_fibres_cut_both_the_length_and_the_strain_in_other_sections(area, alpha, mu):
    section = with_bars(with_frc(B1, alpha=alpha, mu=mu), area=area)
    plain = without_fibres(section)
    moment = 0.7e6 * peak(plain)
    own, bare = published(section, moment), published(plain, moment)
    assert own.transfer_length < bare.transfer_length and own.strain < bare.strain


@pytest.mark.parametrize("student", [None, *"abcdefgh"])
def test_the_exercises_conclusions_hold_by_the_published_form(student):
    quiz = ft.quiz("07_crack_width", student=student)
    section, design = quiz["read_the_curve"].section, quiz["design"]
    assert ft.crack_width(section, first_yield(section).beta, "mc2010").width > 0.25
    moment = 1e6 * float(re.search(r"Crack width at (\d+)", design.criteria[0].text)[1])
    best = design.solution().value
    own, fewer = published(best, moment), published(with_frc(best, mu=0.7), moment)
    assert own.transfer_length < fewer.transfer_length and own.strain < fewer.strain
    before = published(design.start, moment).width
    assert f"{before:.2f} mm before the trade, and {own.width:.2f} mm after" in design.working
    assert own.width == pytest.approx(before, rel=0.1)
    draft_before, draft_after = (
        ft.crack_width(each, model="taheri2012", moment=moment).width for each in (design.start, best)
    )
    assert draft_after / draft_before < own.width / before


@pytest.mark.parametrize("student", [None, *"abcdefgh"])
def test_the_design_needs_more_fibres_and_allows_round_numbers(student):
    task = ft.quiz("07_crack_width", student=student)["design"]
    best = task.solution().value
    (bars,), price = best.bars, 0.006 * best.b * best.h

    def passes(mu):
        at_the_same_cost = replace(bars, area=bars.area + price * (best.concrete.mu - mu))
        return task.check(
            replace(best, concrete=replace(best.concrete, mu=mu), bars=[at_the_same_cost])
        ).correct

    assert not any(passes(mu) for mu in (0, 0.2, 0.4, 0.95))
    assert passes(0.7) or passes(0.8)
