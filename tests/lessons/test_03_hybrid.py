"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from docs.make_validation import WITH_CURVES, curve_ratios
from frc_teach.mechanics.sections.landmarks import landmarks, limits_used
from frc_teach.mechanics.studies.mode_map import NO_YIELD, mode_regions, with_ratios
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("03_hybrid")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.names, lesson.scenes = LECTURE.names, LECTURE.scenes
    lesson.section = lesson.names.section
    lesson.frc, (lesson.steel, lesson.frp), lesson.curve = (
        lesson.section.concrete,
        lesson.section.bars,
        ft.moment_curvature(lesson.section),
    )
    lesson.area, lesson.peak, lesson.marks = (
        lesson.section.b * lesson.section.h,
        lesson.curve.peak.moment / 1e6,
        landmarks(lesson.curve),
    )
    lesson.crushing, lesson.rupture = lesson.frc.lambda_cu * lesson.frc.eps_cr, lesson.frp.material.eps_u
    return lesson


def curve_at(lesson, steel=None, frp=None):
    steel = lesson.steel.area / lesson.area if steel is None else steel
    frp = lesson.frp.area / lesson.area if frp is None else frp
    return ft.moment_curvature(with_ratios(lesson.section, steel, frp))


def the_limits(lesson):
    yield (
        "Every point of the map",
        lesson.section.b,
        lesson.section.h,
        lesson.steel.y,
        lesson.frp.y,
        lesson.marks.yielding.moment / 1e6,
        lesson.peak,
    )
    assert 0.2 < limits_used(lesson.marks.yielding)["frp_rupture"] < 0.25
    used = limits_used(lesson.curve.failure)
    yield "| top face", 100 * lesson.crushing, 100 * used["crushing"]
    yield "| steel |", 100 * lesson.steel.material.eps_u, 100 * used["steel_rupture"]
    yield "| FRP |", 100 * lesson.rupture, 100 * used["frp_rupture"]
    yield "| bottom face", 100 * lesson.frc.beta_tu * lesson.frc.eps_cr, 100 * used["frc_tension"]
    yield (
        "at first yield",
        1e3 * lesson.curve.failure.curvature,
        1e3 * lesson.marks.yielding.curvature,
        lesson.marks.ductility,
    )


def the_border(lesson):
    d = lesson.section.h - lesson.frp.y
    c = d * lesson.crushing / (lesson.crushing + lesson.rupture)
    yield (
        "Keep our",
        lesson.steel.area,
        lesson.crushing,
        d,
        lesson.rupture,
        lesson.crushing,
        lesson.crushing,
        lesson.rupture,
        c,
    )
    push = lesson.frc.f_c * lesson.section.b * c * (1 - lesson.frc.omega / (2 * lesson.frc.lambda_cu)) / 1e3
    fibres, steel = (
        lesson.frc.mu * lesson.frc.sigma_cr * lesson.section.b * (lesson.section.h - c) / 1e3,
        lesson.steel.area * 500 / 1e3,
    )
    yield (
        "a rectangle at",
        lesson.frc.f_c,
        lesson.frc.omega,
        lesson.frc.lambda_cu,
        push,
        fibres,
        steel,
        lesson.frp.material.f_u,
    )
    area = 1000 * (push - fibres - steel) / lesson.frp.material.f_u
    yield "$$A_f", push, fibres, steel, lesson.frp.material.f_u, 1000, area, 100 * area / lesson.area
    assert [curve_at(lesson, frp=each / lesson.area).failure_mode for each in (444.5, 445.5)] == [
        "frp_rupture",
        "crushing",
    ]
    yield "The model finds", 445


def the_paper(lesson):
    low, high = lesson.names.softening, lesson.names.level
    assert low.failure_mode == high.failure_mode == "frp_rupture"
    mus = low.section.concrete.mu, high.section.concrete.mu
    yield "report that raising", *mus, 100 * lesson.names.gain, *(layer.area for layer in low.section.bars)
    yield "Raising μ from", *mus, 100 * lesson.names.gain


def scenes(lesson):
    a, b, c, d = lesson.scenes.values()
    alone = curve_at(lesson, a.steel, a.FRP)
    assert alone.failure.curvature == approx(lesson.curve.failure.curvature, rel=0.005)
    soft, stiff = (np.interp(120e6, curve.moment, curve.curvature) for curve in (alone, lesson.curve))
    yield "raise the FRP to", 100 * (lesson.steel.area * 500 / 720 + lesson.frp.area) / lesson.area
    yield "raise the FRP to", 100 * a.FRP, alone.peak.moment / 1e6, lesson.peak, 120, soft / stiff

    heavy = curve_at(lesson, b.steel)
    assert heavy.failure_mode == "crushing" and round(limits_used(heavy.failure)["frp_rupture"], 1) == 0.5
    assert landmarks(curve_at(lesson, 0.028)).yielding is None
    yield "the ductility, now", lesson.marks.ductility, 100 * b.steel, landmarks(heavy).ductility, 2.8

    limits = zip(lesson.section.bars, (c.steel_eps_u, c.FRP_eps_u), strict=True)
    bars = [replace(layer, material=replace(layer.material, eps_u=limit)) for layer, limit in limits]
    assert len(mode_regions(replace(lesson.section, bars=bars), 0.03, 0.012).keys() - {NO_YIELD}) == 4
    assert "steel_rupture" not in mode_regions(lesson.section, 0.03, 0.012)
    yield "Here the steel ruptures", 100 * c.steel_eps_u, 100 * c.FRP_eps_u

    level = ft.moment_curvature(with_frc(lesson.section, mu=d.mu))
    assert level.failure_mode == "crushing"
    yield "Much more\nOnly", gain(level.peak.moment / 1e6, lesson.peak), lesson.peak, level.peak.moment / 1e6


def top_bars(lesson):
    bottom = replace(lesson.steel, area=lesson.scenes["B"].steel * lesson.area)
    both = replace(lesson.section, bars=[bottom, lesson.frp, replace(bottom, y=lesson.section.h - 50)])
    assert ft.moment_curvature(both).failure_mode == "frp_rupture"
    yield "and the axis rises", bottom.area, 50


def the_test(lesson):
    tested = lesson.names.tested
    assert (
        max(WITH_CURVES.values(), key=lambda each: abs(curve_ratios(each.beam, each.test)[0] - 1)).name
        == tested.name
    )
    yield "It reaches", ft.load_deflection(tested.beam).peak.load / 1e3, tested.test.peak_load / 1e3


def test_every_number(lesson):
    LECTURE.check(
        the_limits(lesson),
        the_border(lesson),
        the_paper(lesson),
        scenes(lesson),
        top_bars(lesson),
        the_test(lesson),
    )


def test_light_steel_without_fibres_crushes_long_after_it_yields(lesson):
    curve = ft.moment_curvature(
        replace(lesson.section, concrete=ft.plain_concrete(30, 30_000, 3), bars=[lesson.steel])
    )
    assert curve.failure_mode == "crushing" and landmarks(curve).ductility > 5
