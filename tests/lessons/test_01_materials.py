"""The numbers and the claims of the lesson."""

from itertools import permutations
from types import SimpleNamespace

import pytest
from pytest import approx

import frc_teach as ft
from tests.lessons.printed import Lecture, gain, with_frc

STEEL_DENSITY = 7850
LECTURE = Lecture("01_materials")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.frc, lesson.scenes = LECTURE.names.frc, LECTURE.scenes
    lesson.section = ft.Section(250, 500, lesson.frc)
    lesson.threshold = lesson.frc.omega / (3 * lesson.frc.omega - 1)
    return lesson


def peak_and_end(lesson, **changes):
    curve = ft.moment_curvature(with_frc(lesson.section, **changes))
    return curve.peak.moment / lesson.section.M_cr, curve.failure.moment / lesson.section.M_cr


def the_law(lesson):
    yield "cracks at (", 1, 1
    # The dosages are those of the lesson's sources.
    yield (
        "before it can slide",
        10,
        40,
        100 * 10 / STEEL_DENSITY,
        100 * 40 / STEEL_DENSITY,
        2,
        1.8,
        12,
        0.3,
        0.9,
    )
    yield "Our modulus is", lesson.frc.E / 1000
    yield "the fibres keep: below", 1, 1, lesson.frc.mu, lesson.frc.stress(0.005), lesson.frc.sigma_cr
    yield "the stress gets there", lesson.frc.alpha, 1000 * lesson.frc.alpha * lesson.frc.eps_cr, lesson.frc.eta
    yield "the fibres last |", lesson.frc.beta_tu, 1000 * lesson.frc.beta_tu * lesson.frc.eps_cr
    yield (
        "Ours has",
        lesson.frc.omega,
        lesson.frc.lambda_cu,
        lesson.frc.f_c,
        1000 * lesson.frc.lambda_cu * lesson.frc.eps_cr,
    )


def by_hand(lesson):
    M_cr, k = lesson.section.M_cr / 1e6, lesson.frc.mu / (lesson.frc.omega + lesson.frc.mu)
    factor, curve = 3 * lesson.frc.omega * k, ft.moment_curvature(lesson.section)
    yield "Take a section", lesson.section.b, lesson.section.h, M_cr, k, lesson.frc.mu, factor, M_cr * factor
    yield "almost the same moment", curve.failure.moment / 1e6, lesson.threshold, curve.peak.stage
    assert (
        peak_and_end(lesson, mu=lesson.threshold - 0.005)[1]
        < 1
        < peak_and_end(lesson, mu=lesson.threshold + 0.005)[1]
    )


def residual_strengths(lesson):
    f_R3 = ft.moment_curvature(lesson.section).failure.moment / (lesson.section.b * lesson.section.h**2 / 6)
    yield "It is used for", 0.5, 2.5  # EN 14651
    yield "whose fibres still hold", lesson.frc.mu * lesson.frc.sigma_cr, f_R3


def scenes(lesson):
    a, b, c, d = lesson.scenes.values()
    assert (
        peak_and_end(lesson, mu=0.65)[1] < peak_and_end(lesson, mu=0.65)[0]
        and len(set(peak_and_end(lesson, mu=a.mu))) == 1
    )
    assert len(set(peak_and_end(lesson, mu=0.5, alpha=1.5))) == 1
    low, half = (each["mu"] for each in a.keep)
    (hump, tail), (higher, later) = peak_and_end(lesson, mu=low), peak_and_end(lesson, mu=half)
    yield "that early peak?", low, half, a.mu, 1, a.mu, lesson.threshold, low, hump, -gain(tail, hump)
    yield "%. At", half, -gain(later, higher)
    (peak, end), (lower, same) = peak_and_end(lesson), peak_and_end(lesson, alpha=b.alpha)
    yield "drop at once", b.alpha, lesson.frc.alpha, peak, lower, end
    yield "the end stays at", same
    assert peak_and_end(lesson, omega=c.omega) == approx((peak, end), rel=1e-3)
    assert ft.plain_concrete(60).sigma_cr > ft.plain_concrete(30).sigma_cr
    yield "Double the compressive", lesson.frc.f_c, c.omega * lesson.frc.sigma_cr, c.omega * lesson.frc.sigma_cr
    late, soon = (
        ft.moment_curvature(each).failure
        for each in (lesson.section, with_frc(lesson.section, beta_tu=d.beta_tu))
    )
    assert soon.moment >= late.moment
    yield (
        "a third of the strain",
        d.beta_tu,
        lesson.frc.beta_tu,
        *(end.curvature / lesson.section.phi_cr for end in (late, soon)),
    )


def bars():
    steel, frp = (layer.material for layer in ft.examples.hybrid.bars)
    yield "| Modulus", steel.E / 1000, frp.E / 1000
    yield "Stress at a strain of", 100 * steel.eps_y, steel.stress(steel.eps_y), frp.stress(steel.eps_y)
    yield "| Stress at 1", 100 * frp.eps_u, steel.stress(frp.eps_u), frp.f_u, 100 * steel.eps_u, 100 * frp.eps_u


def test_every_number(lesson):
    LECTURE.check(the_law(lesson), by_hand(lesson), scenes(lesson), residual_strengths(lesson), bars())


def test_the_rules_of_thumb_are_for_softening_frc(lesson):
    def end(mu, omega=lesson.frc.omega):
        return (
            ft.moment_curvature(with_frc(lesson.section, mu=mu, omega=omega)).failure.moment
            / lesson.section.M_cr
        )

    for mu in (0.1, 0.5, 0.99):
        assert end(mu) == approx(3 * mu, rel=0.1) and end(mu, omega=20) == approx(end(mu), rel=0.03)
    assert end(3) < 0.8 * 3 * 3 and end(3, omega=20) > 1.1 * end(3)


def test_a_long_falling_branch_lifts_the_end_too(lesson):
    assert peak_and_end(lesson, alpha=100)[1] > 1.25 * peak_and_end(lesson)[1]


def test_short_lived_fibres_cost_strength_where_the_curve_climbs():
    own, short = (ft.moment_curvature(with_frc(ft.examples.hybrid, beta_tu=end)).peak for end in (150, 50))
    assert short.moment < 0.8 * own.moment


def test_a_classmates_first_answer_often_passes_as_the_guide_warns():
    sheets = [ft.quiz("01_materials", student=f"Student {i}")["read_the_law"] for i in range(60)]
    passes = [mine.judge(theirs.answer).correct for mine, theirs in permutations(sheets, 2)]
    assert 0.4 < sum(passes) / len(passes) < 0.5
