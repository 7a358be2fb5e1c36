"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import frc_teach as ft
from docs.make_validation import WITH_CURVES, curve_ratios
from docs.validation_long_term import deflections, frc_ratios
from frc_teach.exercises.lessons.lesson_11_trust import PEAK_LOAD, SERVICE_DEFLECTION
from frc_teach.explorers.controls import MOST_UPLOAD_BYTES
from tests.exercises.test_by_hand import reader
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("11_trust")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.names, lesson.scenes = LECTURE.names, LECTURE.scenes
    lesson.blind, lesson.slender, lesson.ordinary = (
        lesson.names.blind,
        lesson.names.slender,
        lesson.names.ordinary,
    )
    return lesson


def of_frc(tested, **changes):
    return replace(tested.beam, section=with_frc(tested.beam.section, **changes))


def peak(beam):
    """In kN, and mm on the gauge."""
    response = ft.load_deflection(beam)
    return response.peak.load / 1e3, response.peak.deflection - response.deflection[0]


def measured_peak(tested):
    i = tested.test.load.argmax()
    return tested.test.load[i] / 1e3, tested.test.deflection[i]


def the_blind_beam(lesson):
    beam, test = lesson.blind.beam, lesson.blind.test
    section, bars = beam.section, beam.section.bars[0]
    d, f_c, pull = section.h - bars.y, section.concrete.f_c, bars.area * bars.material.f_y
    yield "| Section", section.b, section.h, f_c, bars.area, d, bars.material.f_y
    yield "| Span", beam.span / 1000, beam.loading.a / 1000, beam.weight
    c, weight = pull / (f_c * section.b), beam.weight * beam.span**2 / 8
    moment = pull * (d - c / 2)
    yield "pulls with", pull / 1e3, c, moment / 1e6, weight / 1e6, 2 * (moment - weight) / beam.loading.a / 1e3
    own, stiffened = (
        curve_ratios(beam, test),
        curve_ratios(of_frc(lesson.blind, alpha=lesson.scenes["D"].alpha), test),
    )
    load = peak(beam)[0]
    slips = (d - c, d, section.h - c / 2)  # lever arms
    short, *long = (2 * (pull * arm - weight) / beam.loading.a / 1e3 for arm in slips)
    yield "that you calculated?", short, load, *long, load
    yield "a deflection of 3", own[1] * test.deflection[0]
    yield "the test reached", test.peak_load / 1e3, test.deflection[0], gain(own[1], 1)
    assert stiffened[0] == pytest.approx(own[0], abs=0.005)
    yield "fade slowly instead", lesson.scenes["D"].alpha
    yield "At the first reading, the", own[1], stiffened[1], own[4], stiffened[4]
    yield "may have up to", MOST_UPLOAD_BYTES / 1e6


def the_weight(lesson):
    beam, weightless = lesson.slender.beam, replace(lesson.slender.beam, weight=0)
    yield "with carbon bars", beam.span / 1000, beam.weight * beam.span / 1e3
    yield "The peak falls", peak(weightless)[0], peak(beam)[0], measured_peak(lesson.slender)[0]
    moment = beam.weight * beam.span**2 / 8
    assert moment / ft.moment_curvature(beam.section).peak.moment == pytest.approx(1 / 8, abs=0.01)
    heavy, light = ft.load_deflection(beam), ft.load_deflection(weightless)
    assert heavy.load.min() < 0
    yield "For the slender beam", heavy.deflection[0], 100 * moment / beam.section.at(1).moment
    yield "the jack cracks", *(each.at(beta=1).load / 1e3 for each in (heavy, light))


def the_other_scenes(lesson):
    beam, f_u = lesson.ordinary.beam, lesson.scenes["E"].f_y
    steel, top = beam.section.bars
    hard = replace(beam.section, bars=[replace(steel, material=replace(steel.material, f_y=f_u)), top])
    yield "but stops at", peak(beam)[0], measured_peak(lesson.ordinary)[0]
    yield "question E that was", steel.material.f_y, f_u
    strong = replace(beam.section, concrete=ft.plain_concrete(1.5 * beam.section.concrete.f_c))
    yield "full strength the model gives", peak(replace(beam, section=hard))[0]
    yield "would add only", gain(peak(replace(beam, section=strong))[0], peak(beam)[0])

    uhpc = lesson.names.uhpc
    level, fading, real = peak(uhpc.beam), peak(of_frc(uhpc, **lesson.scenes["F"].keep[0])), measured_peak(uhpc)
    yield "and peaks at", *level, -gain(level[0], real[0]), real[1]
    assert level[1] > 2 * real[1]
    yield "Ours puts the peak", fading[1], -gain(fading[0], real[0])

    strips = lesson.names.with_strips
    assert ft.moment_curvature(strips.beam.section).failure_mode == "frp_rupture"
    yield "on to rupture", *peak(strips.beam), *measured_peak(strips)
    yield "then still carried", strips.test.load[-1] / 1e3, lesson.ordinary.test.load[-1] / 1e3


def all_the_beams():
    table = np.array([curve_ratios(tested.beam, tested.test) for tested in WITH_CURVES.values()])
    with_fibres = [tested.beam.section.concrete for tested in WITH_CURVES.values()]
    assert len(table) == 11 and [frc.f_c > 150 for frc in with_fibres if frc.fibres] == [True] * 3
    assert not any(layer.prestress for tested in WITH_CURVES.values() for layer in tested.beam.section.bars)

    def spread(ratios):
        return ratios.mean(), ratios.min(), ratios.max()

    yield "| Peak load", *spread(table[:, 0]), 60, 80, *spread(table[:, 3:5]), 20, *spread(table[:, 1])
    yield "| Deflection at the peak", *spread(table[:, -1])
    mean, least, most = spread(table[:, 0])
    yield "A mean of", mean, 100, 100 / round(most, 2), 100 / round(least, 2)


def frc_and_the_long_term():
    frc, found = frc_ratios(with_fibres=True), deflections()
    assert len(frc) == 12
    yield "calculated strength is", np.mean(frc), min(frc), max(frc), np.mean(frc_ratios(with_fibres=False))
    ratios = found.aged / found.last
    yield "is one of", len(ratios), np.median(found.new / found.last), np.median(ratios)
    yield "But the ratios run", ratios.min(), ratios.max(), (ratios < 1).sum(), ratios[found.is_light].mean()


def fitting(lesson):
    real = measured_peak(lesson.ordinary)[0]
    yield "question E reached", real, lesson.names.harder.material.f_y, lesson.names.fibrous.mu
    for section in lesson.names.fits.values():
        assert peak(replace(lesson.ordinary.beam, section=section))[0] == pytest.approx(real, rel=0.005)
    alpha = 4.9
    assert curve_ratios(of_frc(lesson.blind, alpha=alpha), lesson.blind.test)[1] == pytest.approx(1, abs=0.01)
    others = [each for each in WITH_CURVES.values() if not each.beam.section.concrete.fibres]
    others = [each for each in others if each.name != lesson.blind.name]
    before, after = (
        np.array([curve_ratios(of_frc(each, alpha=value), each.test)[1] for each in others])
        for value in (1, alpha)
    )
    closer = abs(before - 1) - abs(after - 1)
    assert (len(others), (closer > 0.01).sum(), (closer < -0.01).sum()) == (7, 4, 2)
    yield "predict another", alpha, after.min(), after.max()


def test_every_number(lesson):
    LECTURE.check(
        the_blind_beam(lesson),
        the_weight(lesson),
        the_other_scenes(lesson),
        all_the_beams(),
        frc_and_the_long_term(),
        fitting(lesson),
    )


def test_the_exercises_quote_the_same_ratios():
    table = np.array([curve_ratios(tested.beam, tested.test) for tested in WITH_CURVES.values()])
    for quoted, ratios in ((PEAK_LOAD, table[:, 0]), (SERVICE_DEFLECTION, table[:, 3:5])):
        assert quoted == pytest.approx((ratios.mean(), ratios.min(), ratios.max()), abs=0.005)


@pytest.mark.parametrize("student", [None, *"abcdefgh"])
def test_the_model_of_the_strip_in_the_prompt_passes(student):
    question = ft.quiz("11_trust", student)["jack_load"]
    read = reader(question.prompt)
    b, h, steel = read("b ="), read("h ="), ft.Steel(200_000, read("f_y ="), 0.1)
    section = ft.Section(
        b, h, ft.plain_concrete(read("f_c =")), [ft.Bars(steel, read("A_s ="), h - read("d ="))]
    )
    beam = ft.Beam(section, 1000 * read("L ="), ft.FourPoint(1000 * read("a =")), weight=25 * b * h / 1e6)
    assert question.check(peak(beam)[0]).correct


@pytest.mark.parametrize("student", [None, *"abcde"])
def test_a_design_that_takes_the_model_at_its_word_fails(student):
    task = ft.quiz("11_trust", student)["design"]
    read, best = reader(task.prompt), task.solution().value
    trusting = replace(best, section=replace(best.section, h=490))
    response = ft.load_deflection(trusting)
    assert response.peak.load > 1000 * read("it will carry")
    assert response.at(load=task.load).deflection < read("no more than")
    assert not task.check(trusting).correct
