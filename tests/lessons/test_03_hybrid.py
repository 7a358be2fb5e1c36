"""The numbers and the claims of the lesson."""

from dataclasses import replace

import numpy as np
from pytest import approx

import frc_teach as ft
from docs.make_validation import WITH_CURVES, curve_ratios
from frc_teach.mechanics.sections.landmarks import landmarks, limits_used
from frc_teach.mechanics.studies.mode_map import NO_YIELD, mode_regions, with_ratios
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("03_hybrid")
NAMES, SCENES = LECTURE.names, LECTURE.scenes
SECTION = NAMES.section
FRC, (STEEL, FRP), CURVE = SECTION.concrete, SECTION.bars, ft.moment_curvature(SECTION)
AREA, PEAK, MARKS = SECTION.b * SECTION.h, CURVE.peak.moment / 1e6, landmarks(CURVE)
CRUSHING, RUPTURE = FRC.lambda_cu * FRC.eps_cr, FRP.material.eps_u


def curve_at(steel=STEEL.area / AREA, frp=FRP.area / AREA):
    return ft.moment_curvature(with_ratios(SECTION, steel, frp))


def the_race():
    yield "Every point of the map", SECTION.b, SECTION.h, STEEL.y, FRP.y, MARKS.yielding.moment / 1e6, PEAK
    assert 0.2 < limits_used(MARKS.yielding)["frp_rupture"] < 0.25
    used = limits_used(CURVE.failure)
    yield "| top face", 100 * CRUSHING, 100 * used["crushing"]
    yield "| steel |", 100 * STEEL.material.eps_u, 100 * used["steel_rupture"]
    yield "| FRP |", 100 * RUPTURE, 100 * used["frp_rupture"]
    yield "| bottom face", 100 * FRC.beta_tu * FRC.eps_cr, 100 * used["frc_tension"]
    yield "at first yield", 1e3 * CURVE.failure.curvature, 1e3 * MARKS.yielding.curvature, MARKS.ductility


def the_border():
    d = SECTION.h - FRP.y
    c = d * CRUSHING / (CRUSHING + RUPTURE)
    yield "Keep our", STEEL.area, CRUSHING, d, RUPTURE, CRUSHING, CRUSHING, RUPTURE, c
    push = FRC.f_c * SECTION.b * c * (1 - FRC.omega / (2 * FRC.lambda_cu)) / 1e3
    fibres, steel = FRC.mu * FRC.sigma_cr * SECTION.b * (SECTION.h - c) / 1e3, STEEL.area * 500 / 1e3
    yield "a rectangle at", FRC.f_c, FRC.omega, FRC.lambda_cu, push, fibres, steel, FRP.material.f_u
    area = 1000 * (push - fibres - steel) / FRP.material.f_u
    yield "$$A_f", push, fibres, steel, FRP.material.f_u, 1000, area, 100 * area / AREA
    assert [curve_at(frp=each / AREA).failure_mode for each in (444.5, 445.5)] == ["frp_rupture", "crushing"]
    yield "The model finds", 445


def the_paper():
    low, high = NAMES.softening, NAMES.level
    assert low.failure_mode == high.failure_mode == "frp_rupture"
    mus = low.section.concrete.mu, high.section.concrete.mu
    yield "report that raising", *mus, 100 * NAMES.gain, *(layer.area for layer in low.section.bars)
    yield "Raising μ from", *mus, 100 * NAMES.gain


def scenes():
    a, b, c, d = SCENES.values()
    alone = curve_at(a.steel, a.FRP)
    assert alone.failure.curvature == approx(CURVE.failure.curvature, rel=0.005)
    soft, stiff = (np.interp(120e6, curve.moment, curve.curvature) for curve in (alone, CURVE))
    yield "raise the FRP to", 100 * (STEEL.area * 500 / 720 + FRP.area) / AREA
    yield "raise the FRP to", 100 * a.FRP, alone.peak.moment / 1e6, PEAK, 120, soft / stiff

    heavy = curve_at(b.steel)
    assert heavy.failure_mode == "crushing" and round(limits_used(heavy.failure)["frp_rupture"], 1) == 0.5
    assert landmarks(curve_at(0.028)).yielding is None
    yield "the ductility, now", MARKS.ductility, 100 * b.steel, landmarks(heavy).ductility, 2.8

    limits = zip(SECTION.bars, (c.steel_eps_u, c.FRP_eps_u), strict=True)
    bars = [replace(layer, material=replace(layer.material, eps_u=limit)) for layer, limit in limits]
    assert len(mode_regions(replace(SECTION, bars=bars), 0.03, 0.012).keys() - {NO_YIELD}) == 4
    assert "steel_rupture" not in mode_regions(SECTION, 0.03, 0.012)
    yield "Here the steel ruptures", 100 * c.steel_eps_u, 100 * c.FRP_eps_u

    level = ft.moment_curvature(with_frc(SECTION, mu=d.mu))
    assert level.failure_mode == "crushing"
    yield "Much more\nOnly", gain(level.peak.moment / 1e6, PEAK), PEAK, level.peak.moment / 1e6


def top_bars():
    bottom = replace(STEEL, area=SCENES["B"].steel * AREA)
    both = replace(SECTION, bars=[bottom, FRP, replace(bottom, y=SECTION.h - 50)])
    assert ft.moment_curvature(both).failure_mode == "frp_rupture"
    yield "and the axis rises", bottom.area, 50


def the_test():
    tested = NAMES.tested
    assert (
        max(WITH_CURVES.values(), key=lambda each: abs(curve_ratios(each.beam, each.test)[0] - 1)).name
        == tested.name
    )
    yield "The model reaches", ft.load_deflection(tested.beam).peak.load / 1e3, tested.test.peak_load / 1e3


def test_every_number():
    LECTURE.check(the_race, the_border, the_paper, scenes, top_bars, the_test)


def test_light_steel_without_fibres_crushes_long_after_it_yields():
    curve = ft.moment_curvature(replace(SECTION, concrete=ft.plain_concrete(30, 30_000, 3), bars=[STEEL]))
    assert curve.failure_mode == "crushing" and landmarks(curve).ductility > 5
