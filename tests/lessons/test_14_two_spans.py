"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import landmarks
from tests.explorers.driving import opened
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("14_two_spans")
HINGES = (100, 250, 500, 1000)


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace(**vars(LECTURE.names))
    lesson.curves = [ft.moment_curvature(each) for each in (lesson.section, lesson.section.flipped())]
    lesson.strengths = [curve.peak.moment / 1e6 for curve in lesson.curves]
    lesson.span, lesson.peak = lesson.beam.span / 1000, lesson.response.peak.load / 1e3
    lesson.support_yields, lesson.span_yields = lesson.response.events[2:]
    return lesson


def by_hand(lesson):
    (sagging, hogging), span, section = map(round, lesson.strengths), lesson.span, lesson.section
    elastic, collapse = 16 * hogging / (3 * span), 4 * (sagging + hogging / 2) / span
    assert lesson.peak < collapse
    yield "Over its middle support", hogging, elastic, lesson.peak
    yield "This beam runs", span, section.b, section.h, *(layer.area for layer in section.bars)
    yield "that means", 0, 16, 32
    yield "They are", sagging, hogging
    yield "so it governs", 16, hogging, 3, span, elastic, 5 * elastic * span / 32
    yield "into the boxed", 4, sagging, hogging, 2, span, collapse, lesson.peak

    first, (in_span, over_support) = lesson.support_yields, (landmarks(each).yielding for each in lesson.curves)
    stiffness = round(in_span.moment / in_span.curvature / 1e9, -2)
    needed = 2 * (collapse - first.load / 1e3) * span**2 / (16 * stiffness)
    yield "The support yields under", first.load / 1e3, 100 * first.redistribution, 16
    yield "cracked span at yield", in_span.moment / 1e6, 1e3 * in_span.curvature, stiffness
    yield "the hinge must give", 2, collapse, first.load / 1e3, span, 16, stiffness, needed
    yields, fails = 1e3 * over_support.curvature, 1e3 * lesson.curves[1].failure.curvature
    given = (fails - yields) * section.h / 1000
    yield "The support yields at", yields, fails, fails, yields, section.h / 1000, given
    assert (lesson.span_yields.support.state.curvature - over_support.curvature) * section.h == pytest.approx(
        needed, rel=0.1
    )
    yield "the model agrees", 250, ft.load_deflection(replace(lesson.beam, hinge_length=250)).peak.load / 1e3
    yield "Our beam redistributes", 100 * lesson.response.peak.redistribution, first.load / 10 / lesson.peak


def scenes(lesson):
    """From the explorer itself, so that each number is the one on the screen."""
    states = {
        each.name[0]: (each.asking, each.shown)
        for each in opened("TwoSpan", lesson.beam, scenes=lesson.questions).scenes
    }
    (a0, a1), (b0, b1), (c0, c1), (d0, d1) = ([s.case.at(s.value) for s in pair] for pair in states.values())
    yield "has just yielded", a0.load / 1e3, a1.load / 1e3, a0.support_moment / 1e6, a1.support_moment / 1e6
    yield "its moment grows", a0.span_moment / 1e6, a1.span_moment / 1e6
    frp = states["B"][1].case
    assert all(curve.peak.moment / 1e6 > old for curve, old in zip(frp.curves, lesson.strengths, strict=True))
    bar = frp.section.bars[0].material
    yield "It breaks at", bar.E * bar.eps_u, lesson.steel.f_y, b0.load / 1e3, b1.load / 1e3
    yield "carries only 20", b1.span_moment / 1e6, frp.curves[0].peak.moment / 1e6
    assert c1.load / c0.load == pytest.approx(0.75, abs=0.03) and not c1.span.has_hinge
    yield "shorten the hinge", lesson.section.h, states["C"][1].case.hinge_length, c0.load / 1e3, c1.load / 1e3
    yield (
        "and a uniform load. Under",
        d0.load / 1e3,
        d1.load / 1e3,
        d0.support_moment / 1e6,
        d1.support_moment / 1e6,
    )

    beams = lesson.beam, frp.beam, lesson.bare
    rows = [[ft.load_deflection(replace(beam, hinge_length=n), points=60) for n in HINGES] for beam in beams]
    yield "| Hinge (mm)", *HINGES, *(each.peak.load / 1e3 for row in rows for each in row)
    brittle = ft.load_deflection(replace(lesson.bare, section=with_frc(lesson.bare.section, mu=0.1, alpha=2)))
    *gains, small = (
        gain(each.peak.load, each.load[each.support_moment.argmin()]) for each in (*rows[2], brittle)
    )
    yield "carries at least", min(gains), 0.1, 2, small


def test_every_number(lesson):
    LECTURE.check(by_hand(lesson), scenes(lesson))


@pytest.mark.parametrize("student", [None, *"abcdefgh"])
def test_the_questions_agree_with_the_model(student):
    quiz = ft.quiz("14_two_spans", student)
    beam, task = quiz["read_the_curve"].given["beam"], quiz["design"]
    assert quiz["collapse_load"].check(ft.load_deflection(beam, points=2).peak.load / 1e3).correct
    bars = [replace(layer, material=ft.FRP(60_000, 0.012)) for layer in beam.section.bars]
    end = ft.load_deflection(replace(beam, section=replace(beam.section, bars=bars)), points=2).failure
    assert end.event == "support fails" and end.redistribution > 0.02
    assert end.span_moment < 0.95 * ft.moment_curvature(end.span.state.section).peak.moment
    bottom, top = task.solution().value.section.bars
    for moved in (-150, 150):  # the same steel, shared out otherwise
        bars = [replace(bottom, area=bottom.area + moved), replace(top, area=top.area - moved)]
        assert not task.check(replace(task.start, section=replace(task.start.section, bars=bars))).correct
