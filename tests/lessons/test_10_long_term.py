"""The numbers and the claims of the lesson."""

from dataclasses import replace
from unittest.mock import patch

import pytest

import frc_teach as ft
from frc_teach.examples.cell_sections import CARBON, GLASS
from frc_teach.mechanics.materials.creep import Ageing
from frc_teach.mechanics.studies.sag import LastingLoad
from tests.exercises.test_by_hand import reader
from tests.lessons.printed import Lecture, gain

LECTURE = Lecture("10_long_term")
NAMES, SCENES = LECTURE.names, LECTURE.scenes
BEAM, CONCRETE, STEEL = NAMES.beam, NAMES.concrete, NAMES.steel
YEARS, AGE, HUMIDITY = 150, 28, 60
LIFE, AGED = YEARS * 365.25, ft.sustained_load(BEAM)
AGEING = Ageing(CONCRETE, HUMIDITY, 200, "normal", strength_growth=False)
CREEP, SHRINKAGE, E = AGEING.creep(AGE + LIFE, AGE), AGEING.shrinkage(LIFE), CONCRETE.modulus


def aged(material, **options):
    return ft.sustained_load(replace(BEAM, bars=[replace(BEAM.bars[0], material=material)]), **options)


def the_laws():
    assert AGED.days[-1] == LIFE
    for words in ("the same load for", "none of which lasted"):
        yield words, YEARS
    yield "This beam is", BEAM.area / BEAM.h, BEAM.h, BEAM.bars[0].area, CONCRETE.f_cm, AGE
    top = AGED.top_stress[0]
    yield "the top reaches", -top / (CONCRETE.f_cm - 8), -top, AGED.moment / 1e6
    yield "in air of", HUMIDITY, CREEP, YEARS, 1e3 * SHRINKAGE, 1e3 * top / E
    left = AGEING.creep(1000, AGE) - AGEING.creep(1000, 365)
    yield "in the picture", 100 * (1 - left / AGEING.creep(365, AGE))
    yield "can matter more: with only", 40, *-aged(STEEL, moment=40e6).top_stress[[0, -1]]
    yield "only up to about", 0.4


def the_column():
    column, area = NAMES.column, sum(layer.area for layer in NAMES.column.bars)
    run = ft.sustained_load(column, eccentricity=0)
    first, load = run.at(0), run.axial / 1e3
    yield "Take one", column.h, column.area, area, round(E, -1), STEEL.E
    yield "the concrete has −", first.top_stress, 1e3 * first.eps_0, first.bar_stresses[0], load
    effective = E / (1 + CREEP)
    concrete, steel = effective * column.area / 1e3, STEEL.E * area / 1e3
    yield "from its shrinkage", round(E, -1), 1 + CREEP, round(effective, -1)
    strain = (round(load) + round(concrete * SHRINKAGE)) / (round(concrete, -3) + steel)
    yield "The load has not", load, -concrete * SHRINKAGE, round(concrete, -3), steel, 1e3 * strain
    assert round(STEEL.E * strain / first.bar_stresses[0]) == 4
    yield "The steel now has", STEEL.E * strain, run.at(LIFE).bar_stresses[0]


def scenes():
    first, last = AGED.at(0), AGED.at(LIFE)
    yield "stress starts at", first.bar_stresses[0], YEARS, last.bar_stresses[0]
    yield (
        "the axis moves down, from",
        first.neutral_axis_depth,
        last.neutral_axis_depth,
        *-AGED.top_stress[[0, -1]],
    )
    yield "the compression. After", YEARS, last.neutral_axis_depth, last.compression_depth

    damp, late = aged(STEEL, humidity=SCENES["B"].humidity), aged(STEEL, age=365)
    yield "has grown from", *1e3 * AGED.curvature[[0, -1]], SCENES["B"].humidity
    yield "It ends at", 1e3 * damp.curvature[-1], 1e3 * late.curvature[-1]
    shrinkage, dried = Ageing.shrinkage, 365 - AGE
    with patch.object(
        Ageing, "shrinkage", lambda self, days: shrinkage(self, days + dried) - shrinkage(self, dried)
    ):
        yield "had dried for that year", 1e3 * aged(STEEL, age=365).curvature[-1]

    d = SCENES["C"]
    run = ft.sustained_load(d.section, moment=d.moment)
    topped, own = run.curvature[[0, -1]], AGED.curvature[[0, -1]]
    assert run.at(LIFE).compression_depth == 0
    yield "Add 2", d.section.bars[1].area, AGED.moment / 1e6, YEARS, YEARS, *-gain(topped, own)
    yield "Add 2", d.section.bars[1].area, d.moment / 1e6
    yield "the curvature grows", topped[1] / topped[0], own[1] / own[0]

    for curve in (AGED.instant, AGED.long_term):
        yield "steel beam stays at", curve.peak.moment / 1e6
    yield "*stronger*", 100 * aged(CARBON).gain, 100 * aged(GLASS).gain


def the_overload():
    glass = aged(NAMES.glass)
    yield "at crushing rises", *(curve.peak.bar_stresses[0] for curve in (glass.instant, glass.long_term))
    yield "shallow compression zone", glass.moment / 1e6, -glass.top_stress[0], AGE
    yield "hardening, by", gain(replace(AGEING, strength_growth=True).maturity(LIFE), 1)
    yield "steel beam gains", *(100 * aged(bars, strength_growth=True).gain for bars in (STEEL, NAMES.glass))
    column = NAMES.carbon_column
    yield "This column has", sum(layer.area for layer in column.bars), column.concrete.f_cm
    yield "It gains", *(100 * ft.sustained_load(column, eccentricity=e).gain for e in (0, None))
    weak = replace(column, concrete=ft.ModelCodeConcrete(20), bars=[ft.Bars(STEEL, 1920, y) for y in (40, 360)])
    yield "columns can lose", -100 * ft.sustained_load(weak, eccentricity=200).gain
    strand = ft.Bars(ft.Steel(E=195_000, f_y=1600, eps_u=0.035), area=1600, y=200, prestress=0.6)
    slackened = ft.sustained_load(replace(BEAM, bars=[strand]))
    assert slackened.instant.peak.bar_stresses[0] < strand.material.f_y
    yield "still elastic can lose", -100 * slackened.gain


def the_sag():
    floor, span, load, life = NAMES.floor, 7000, 18, 50 * 365.25
    beam, bars = LastingLoad(floor, span, load), floor.bars[0]
    first, holding, slipping = beam.at(0), beam.at(life), beam.letting_go().at(life)
    sags = [each.beam.deflection for each in (first, holding, slipping)]
    assert sags[1] < span / 250 < sags[2] and 1.9 < slipping.width / holding.width < 2
    yield "Take a beam of FRC", floor.b, floor.h, bars.area, span / 1000, load, 50, 250, span / 250
    yield "carry nothing (", 0
    yield "far inside its limit", span / 250, 50, *sags, first.width, holding.width, slipping.width
    half = replace(beam, load=SCENES["F"].load)
    start, end = half.at(0).beam, half.at(life).beam
    assert half.load == load / 2 and end.cracked_length > start.cracked_length
    yield "this beam ends at", sags[1] / sags[0], end.deflection / start.deflection
    yield "final sag grows by", gain(sags[2], sags[1])

    old, d, moment = floor.aged(), floor.h - bars.y, load * span**2 / 8
    effective = floor.concrete.E / (1 + old.creep)
    area = STEEL.E / effective * bars.area
    x = ((area**2 + 2 * floor.b * area * d) ** 0.5 - area) / floor.b
    inertia = floor.b * x**3 / 3 + area * (d - x) ** 2
    bent, shrunk = (
        5 / 48 * moment * span**2 / effective / inertia,
        old.shrinkage * area * (d - x) / inertia * span**2 / 8,
    )
    yield "cracked all along", d, round(floor.concrete.E, -1), 50, old.creep, 1e3 * old.shrinkage
    yield "Soften the concrete", round(effective, -1), STEEL.E / effective, x, inertia / 1e9
    yield "The load** gives", moment / 1e6, 48, bent, shrunk, bent + shrunk, sags[2]


@pytest.mark.parametrize("student", [None, *"abcde"])
def test_the_model_agrees_with_the_questions_on_sag(student):
    quiz = ft.quiz("10_long_term", student)
    read = reader(quiz["final_sag"].prompt)
    section = ft.Section(
        300, 500, ft.plain_concrete(38, E=33_000, f_t=0.1), [ft.Bars(STEEL, read("and has"), 50)]
    )
    old = section.aged(creep=read("ϕ ="), shrinkage=read("shrinks by") / 1000)
    sag = ft.load_deflection(ft.Beam(old, 7000, ft.Uniform(), weight=read("carries"))).deflection[0]
    assert quiz["final_sag"].check(sag).correct
    read = reader(quiz["two_bounds"].prompt)
    assert read("calculated to sag") < 28 < read("stress, and")


def test_it_is_shrinkage_that_brings_the_top_stress_back_up(monkeypatch):
    assert AGED.top_stress[-1] < AGED.top_stress.max() - 0.3
    assert AGED.at(LIFE).compression_depth < AGED.at(365).compression_depth
    monkeypatch.setattr(Ageing, "shrinkage", lambda self, days: 0 * days)
    unshrunk = ft.sustained_load(BEAM).top_stress
    assert unshrunk[-1] > unshrunk.max() - 0.05


def test_every_number():
    LECTURE.check(the_laws, the_column, scenes, the_overload, the_sag)


def test_the_design_needs_top_bars():
    question = ft.quiz("10_long_term")["design"]
    bottom, top = question.start.bars
    heavy = replace(question.start, bars=[replace(bottom, area=3500), top])
    assert not question.check(heavy).correct


def test_prestressed_frp_that_crushes_loses_a_few_per_cent():
    run = ft.sustained_load(replace(BEAM, bars=[ft.Bars(CARBON, area=1500, y=150, prestress=0.4)]))
    assert run.instant.failure_mode == run.long_term.failure_mode == "crushing" and -0.05 < run.gain < -0.02


def test_the_bars_stress_stays_and_frp_gains_in_dry_air_too():
    for material in (STEEL, GLASS):
        run = aged(material, humidity=40)
        assert abs(gain(run.at(LIFE).bar_stresses[0], run.at(0).bar_stresses[0])) < 5
    assert 0.01 < run.gain < 0.05
