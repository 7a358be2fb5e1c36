"""The numbers and the claims of the lesson."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import limits_used
from frc_teach.mechanics.studies.prestress import ALPHAS, LEVELS, SLENDERNESS, behaviour, study, with_prestress
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("05_prestress")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.section, lesson.scenes = LECTURE.names.section, LECTURE.scenes
    lesson.frc, (lesson.steel, lesson.frp) = lesson.section.concrete, lesson.section.bars
    lesson.own, lesson.slack, lesson.level = (
        at_levels(lesson),
        at_levels(lesson, 0, 0),
        100 * lesson.steel.prestress,
    )
    return lesson


def at_levels(lesson, steel=None, frp=None, section=None):
    steel = lesson.steel.prestress if steel is None else steel
    frp = lesson.frp.prestress if frp is None else frp
    return behaviour(with_prestress(section or lesson.section, steel, frp))


def final_curvature(found):
    return 1e3 * found.marks.curve.failure.curvature


def peak(found):
    return found.marks.curve.peak.moment / 1e6


def frp_used(found):
    return 100 * limits_used(found.marks.curve.failure)["frp_rupture"]


def the_section(lesson):
    assert lesson.frp.material.eps_u > 0.01 and lesson.frp.prestress == lesson.steel.prestress
    yield "stretch by more than", 1, 100 * lesson.frc.eps_cr
    yield (
        "This section is 2",
        lesson.section.b,
        lesson.section.h,
        lesson.steel.area,
        lesson.steel.y,
        lesson.frp.area,
        lesson.frp.y,
    )
    yield "The steel yields at", round(lesson.steel.material.f_y, -1), 100 * lesson.steel.material.eps_u
    yield (
        "the FRP ruptures at",
        100 * lesson.frp.material.eps_u,
        lesson.level,
        lesson.frc.alpha,
        lesson.frc.mu,
        lesson.level,
    )


def by_hand(lesson):
    yield "without its bars is enough", lesson.frc.E / 1000, lesson.frc.sigma_cr, 12
    force = couple = 0
    for name, layer in (("| Steel", lesson.steel), ("| FRP", lesson.frp)):
        pull, e = round(layer.area * layer.material.E * layer.prestrain / 1e3), lesson.section.h / 2 - layer.y
        force, couple = force + pull, couple + pull * e / 1e3
        yield name, layer.material.E / 1000, layer.prestrain, pull, e, pull * e / 1e3
    span, curvature = (
        SLENDERNESS * lesson.section.h,
        -1e6 * couple / (lesson.frc.E * lesson.section.b * lesson.section.h**3 / 12),
    )
    yield "**Sum**", force, couple, span / 1000, 1e3 * curvature, curvature * span**2 / 8
    squeeze, cracking = force * lesson.section.h / 6e3, lesson.section.M_cr / 1e6
    yield "back to zero needs", couple, squeeze, couple + squeeze, cracking, couple + squeeze + cracking
    states = lesson.own.marks.decompression, lesson.own.marks.cracking, lesson.slack.marks.cracking
    yield (
        "stiffness of the bars, gives",
        -lesson.own.response.deflection[0],
        *(state.moment / 1e6 for state in states),
    )
    yield (
        "a little less than",
        *(part.force / 1e3 for part in ft.moment_curvature(lesson.section).unloaded.forces[-2:]),
    )


def scenes(lesson):
    a, b, c, d, _ = lesson.scenes.values()
    frp_only, steel_only, usual = (
        at_levels(lesson, steel=a.steel),
        at_levels(lesson, frp=c.FRP),
        gain(peak(lesson.own), peak(lesson.slack)),
    )
    assert peak(frp_only) == approx(peak(lesson.own)) and lesson.slack.marks.curve.failure_mode == "frc_tension"
    yield "it adds only", usual, peak(lesson.slack), peak(frp_only), frp_used(lesson.slack), frp_used(frp_only)

    slack, taut = (at_levels(lesson, 0, level, b.before["section"]) for level in (0, b.FRP))
    yield "that FRP to just", 100 * b.FRP, usual, gain(peak(taut), peak(slack)), peak(slack), peak(taut)
    yield "The FRP goes from", frp_used(slack), frp_used(taut)

    assert round(steel_only.marks.cracking.moment / lesson.slack.marks.cracking.moment, 1) == 2
    assert final_curvature(steel_only) > 0.9 * final_curvature(lesson.slack)
    yield (
        "moves the end, so",
        steel_only.marks.ductility,
        final_curvature(lesson.slack),
        final_curvature(frp_only),
    )
    yield "just as the steel yields", frp_only.marks.ductility

    much = at_levels(lesson, d.steel, d.FRP)
    assert "cracks the top" in much.marks.curve.notes[0]
    ends = [each.response.deflection[-1] for each in (much, lesson.slack)]
    yield "Raise the prestress", lesson.level, 100 * d.steel, much.marks.cracking.moment / 1e6, *ends


def winning_it_back(lesson):
    least, most = lesson.scenes["E"].before["alpha"], lesson.scenes["E"].alpha
    slack, low, high = (
        study(lesson.section, 0)[least],
        study(lesson.section, 0.5)[least],
        study(lesson.section, 0.5)[most],
    )

    def won_back(measure):
        return 100 * (measure(high) - measure(low)) / (measure(slack) - measure(low))

    yield "With α =", least, slack.cracked_deflection, low.cracked_deflection, most, high.cracked_deflection
    yield "does add moment", gain(peak(high), peak(low))
    yield "At 5", lesson.level, won_back(final_curvature), won_back(lambda each: each.marks.energy)
    yield "*rises* with prestress", slack.marks.ductility, low.marks.ductility
    assert final_curvature(low) / final_curvature(slack) == approx(2 / 3, abs=0.01)
    yield "has limited", 20, 55  # ACI 440.1R


def test_every_number(lesson):
    LECTURE.check(the_section(lesson), by_hand(lesson), scenes(lesson), winning_it_back(lesson))


def test_the_papers_trends(lesson):
    grid = [[study(lesson.section, level)[alpha] for alpha in ALPHAS] for level in LEVELS]

    def steps(measure, axis):
        return np.diff([[measure(each) for each in row] for row in grid], axis=axis)

    assert (steps(lambda each: each.marks.cracking.moment, 0) > 0).all()
    for falls in (
        final_curvature,
        lambda each: each.marks.yielding.curvature,
        lambda each: each.cracked_deflection,
    ):
        assert (steps(falls, 0) < 0).all()
    for rises in (lambda each: each.marks.yielding.moment, lambda each: each.marks.yielding.curvature):
        assert (steps(rises, 1) > 0).all()


def test_prestress_can_cost_strength(lesson):
    early = at_levels(lesson, steel=0, frp=0.7)
    assert early.marks.yielding is None and peak(early) < 0.9 * peak(lesson.slack)


def test_prestress_can_add_a_little_strength_through_the_fibres_alone(lesson):
    tough = with_frc(ft.examples.hybrid, alpha=50)
    slack, taut = (at_levels(lesson, 0, level, tough).marks.curve.peak for level in (0, 0.7))
    assert taut.bar_stresses == approx(slack.bar_stresses) and 3 < gain(taut.moment, slack.moment) < 10


def test_alpha_returns_no_deformation_with_other_fibres_or_more_frp(lesson):
    for section in (
        with_frc(lesson.section, mu=0.2),
        with_frc(lesson.section, mu=0.95),
        LECTURE.names.more_frp,
    ):
        low, high = (behaviour(with_frc(section, alpha=alpha)) for alpha in (1.01, 150))
        assert high.cracked_deflection == approx(low.cracked_deflection, rel=0.02)
        assert final_curvature(high) == approx(final_curvature(low), rel=0.04)


def test_the_steels_prestress_leaves_more_warning_in_other_sections(lesson):
    for section in (LECTURE.names.more_frp, ft.examples.hybrid):
        steel, frp = (at_levels(lesson, *levels, section).marks.ductility for levels in ((0.5, 0), (0, 0.5)))
        assert steel > 2 * frp
