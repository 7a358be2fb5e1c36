"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import landmarks
from frc_teach.mechanics.studies.parametric import (
    RATIOS,
    SPAN,
    STUDIES,
    beam_line,
    cracking_deflection,
    section_line,
)
from tests.lessons.printed import Lecture, with_frc
from tests.mechanics.studies.test_parametric import gain

LECTURE = Lecture("04_parameters")
ALPHA, MU = STUDIES["softening_alpha"], STUDIES["softening_mu"]


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.scenes = LECTURE.scenes
    lesson.section = MU.section(0.33, 0.004)
    lesson.frc, (lesson.bars,) = lesson.section.concrete, lesson.section.bars
    lesson.M_cr, lesson.u_cr, lesson.limits = (
        lesson.section.M_cr / 1e6,
        cracking_deflection(lesson.section),
        (SPAN / 500, SPAN / 250),
    )
    return lesson


def final(study, value, rho):
    return section_line(study.section(value, rho)).y[-1]


def the_units(lesson):
    yield (
        "The section is",
        lesson.section.b,
        lesson.section.h,
        lesson.frc.sigma_cr,
        lesson.frc.omega,
        lesson.bars.y,
        SPAN / 1000,
    )
    yield (
        "| Normalised",
        lesson.M_cr,
        1e3 * lesson.section.phi_cr,
        8 * lesson.section.M_cr / SPAN**2,
        48,
        lesson.u_cr,
    )
    yield "The usual limits", 500, 250, *lesson.limits, *(limit / lesson.u_cr for limit in lesson.limits)


def effectiveness(lesson):
    least, *_, most = ALPHA.values
    high, low = (section_line(ALPHA.section(alpha, 0.002)).at(3) for alpha in (most, least))
    yield (
        "For example, with",
        0.2,
        3,
        most,
        high,
        least,
        low,
        lesson.M_cr * high,
        lesson.M_cr * low,
        100 * (high / low - 1),
    )
    (at, bare), (later, heavy) = (gain("softening_alpha", rho).highest for rho in (0, 0.008))
    yield "the gain peaks at", 100 * bare, at, 0.8, 100 * heavy, later
    yield "and in the beam at", gain("softening_alpha", 0.008, beam_line).highest[0]
    yield "the paper prints", 4.2, 2.4, 2.6
    left = max(gain(name, rho).y[-1] for name in ("softening_alpha", "hardening_alpha") for rho in RATIOS)
    yield "At failure the gain", 100 * left
    lines = [section_line(ALPHA.section(alpha, rho)) for rho in (0, 0.002) for alpha in (least, most)]
    assert all(line.y[-1] < 0.9 * line.y.max() for line in lines[1::2])
    yield "the peak $M'$ rises", *(line.y.max() for line in lines), 0.2


def by_hand(lesson):
    pull, stress = lesson.bars.area * lesson.bars.material.f_y, lesson.frc.mu * lesson.frc.sigma_cr
    c = (pull + stress * 250 * 500) / (250 * (lesson.frc.f_c + stress))
    steel, fibres = pull * (450 - c / 2) / 1e6, stress * 250 * (500 - c) * 250 / 1e6
    yield (
        "as in lesson 1. Take",
        lesson.frc.mu,
        0.4,
        lesson.bars.area,
        lesson.bars.material.f_y,
        lesson.section.h - lesson.bars.y,
        c,
    )
    yield (
        "about the middle of",
        steel,
        fibres,
        steel + fibres,
        (steel + fibres) / lesson.M_cr,
        final(MU, 0.33, 0.004),
    )
    area = lesson.bars.area * fibres / steel
    yield "the same moment as", area, area / 1250, 0.1, area / 1250 * 0.1 / lesson.frc.mu


def scenes(lesson):
    a, b, c, d = lesson.scenes.values()
    of_alpha, of_mu = (gain(name, 0.004, beam_line) for name in (a.study, "softening_mu"))
    assert min(of_mu.at(u / lesson.u_cr) for u in range(10, 21)) > 0.7
    near, far = (100 * of_alpha.at(limit / lesson.u_cr) for limit in lesson.limits)
    yield "gains more than", 70, 100 * of_alpha.highest[1], near, 500, far, 250
    for alpha in ALPHA.values:
        section = ALPHA.section(alpha, 0.004)
        beta = landmarks(ft.moment_curvature(section)).yielding.beta
        assert 8 < ft.load_deflection(ft.Beam(section, SPAN, ft.Uniform())).at(beta=beta).deflection < 10
    ordinary = replace(lesson.bars, material=ft.Steel(E=200_000, f_y=500, eps_u=0.045))
    sections = (replace(ALPHA.section(alpha, 0.004), bars=[ordinary]) for alpha in ALPHA.values)
    low, *_, high = (
        ft.load_deflection(ft.Beam(each, SPAN, ft.Uniform())).at(deflection=lesson.limits[0])
        for each in sections
    )
    yield "ordinary bars that yield", ordinary.material.f_y, 100 * (high.load / low.load - 1), 500

    ratios = b.before["rho"], b.rho
    few, many = ([final(MU, mu, rho) for mu in (MU.values[-1], MU.values[0])] for rho in ratios)
    before, after = few[0] - few[1], many[0] - many[1]
    yield "With ρ =", 100 * ratios[0], *few, before, before / 4, after, 4 * before, *many, after

    worse, *_, better = STUDIES[c.study].values
    yield "Here α =", better, worse, 100 * gain(c.study, c.before["rho"]).highest[1]

    hardening = STUDIES[d.before["study"]]
    yield "FRC reaches M′", final(hardening, hardening.values[-1], 0), lesson.frc.mu, 0.2, 0.5, 100 * d.rho, 2
    yield "About 1 %", 100 * d.rho, final(MU, lesson.frc.mu, d.rho)


def limits(lesson):
    peaks = [[beam_line(MU.section(mu, rho)).y.max() for mu in (0.01, 0.99)] for rho in (0, 0.002)]
    yield "can mislead", MU.values[0], *(100 * (high / low - 1) for low, high in peaks), 0.2
    yield "greatest gain at", gain("softening_alpha", 0, beam_line).highest[0], 5.1
    yield "steel is unusual", lesson.bars.material.E / 1000, 100 * lesson.bars.material.eps_y


def test_every_number(lesson):
    LECTURE.check(the_units(lesson), effectiveness(lesson), by_hand(lesson), scenes(lesson), limits(lesson))


def test_what_fibres_add_shrinks_beside_heavy_bars():
    def added(rho):
        worst, best = (ft.moment_curvature(MU.section(mu, rho)).failure.moment for mu in (0.01, 0.99))
        return best - worst

    moments = [added(rho) for rho in (0, 0.002, 0.008, 0.02, 0.04)]
    assert moments == sorted(moments, reverse=True) and moments[-1] < moments[0] / 3


def test_a_large_alpha_lifts_even_a_late_peak():
    own, near, far = (ft.moment_curvature(with_frc(ft.examples.hybrid, alpha=alpha)) for alpha in (10, 30, 150))
    assert own.peak.beta == own.failure.beta and far.peak.beta == far.failure.beta
    assert near.peak.moment < 1.01 * own.peak.moment and far.peak.moment > 1.05 * own.peak.moment


def test_mu_lifts_the_start_only_if_alpha_is_small():
    def lift(alpha):
        low, high = (section_line(with_frc(MU.section(mu, 0.002), alpha=alpha)).at(3) for mu in (0.33, 0.99))
        return high / low

    assert lift(10) < 1.1 and lift(1.5) > 1.5
