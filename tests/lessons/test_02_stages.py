"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("02_stages")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.section, lesson.scenes = LECTURE.names.section, LECTURE.scenes
    lesson.frc, (lesson.steel, lesson.frp) = lesson.section.concrete, lesson.section.bars
    lesson.curve, lesson.state = ft.moment_curvature(lesson.section, points=2000), lesson.section.at(20)
    lesson.parts_of_g = (
        0.5,
        (1 + lesson.frc.mu) * (lesson.frc.alpha - 1) / 2,
        lesson.frc.mu * (20 - lesson.frc.alpha),
    )
    return lesson


def opening(lesson):
    assert round(lesson.curve.peak.moment / lesson.curve.events[0].moment) == 7
    yield "A beam cracks at", lesson.curve.events[0].moment / 1e6, lesson.curve.peak.moment / 1e6
    yield "This section is", lesson.section.b, lesson.section.h, lesson.steel.area, lesson.frp.area
    yield "| Digit | Describes", 1, 2, 3, 1, "1.1.1.1", lesson.section.at(0.5).stage


def the_neutral_axis(lesson):
    depths = [lesson.section.h - layer.y for layer in lesson.section.bars]
    yield (
        "Take $",
        20,
        lesson.frc.E / 1000,
        lesson.frc.eps_cr,
        lesson.frc.sigma_cr,
        lesson.frc.alpha,
        lesson.frc.mu,
        lesson.frc.omega,
    )
    yield "The steel has $E_s$", lesson.steel.material.E / 1000, lesson.steel.material.f_y, depths[0]
    yield (
        "The FRP has",
        lesson.frp.material.E / 1000,
        depths[1],
        3,
        lesson.state.stage,
        *lesson.parts_of_g,
        sum(lesson.parts_of_g),
    )
    steel, frp = (20 * layer.material.E / lesson.frc.E * layer.area / 125_000 for layer in lesson.section.bars)
    fibres, k = sum(lesson.parts_of_g) / 20, lesson.state.k
    assert 10 * k**2 == approx(fibres * (1 - k) ** 2 + steel * (0.84 - k) + frp * (0.9 - k))
    yield "$$10", 10, fibres, steel, depths[0] / 500, frp, depths[1] / 500, k
    yield (
        "The top has",
        lesson.state.lambda_top,
        lesson.state.bar_strains[0] / lesson.frc.eps_cr,
        lesson.state.bar_stresses[0],
    )


def the_moment(lesson):
    compression, *blocks, steel, frp = lesson.state.forces
    depths = np.array([block.y_top - block.y_bottom for block in blocks])
    yield "which acts", 500 - compression.y, lesson.frc.sigma_cr * 125, depths.sum(), *depths / depths[0]
    pull = sum(block.force for block in blocks)
    for name, block, part in zip(
        ("Triangle", "Trapezium", "Rectangle"), blocks, lesson.parts_of_g, strict=True
    ):
        assert block.force / pull == approx(part / sum(lesson.parts_of_g))
        yield f"| {name}", block.y_bottom, block.y_top, block.y, part
    assert (blocks[1].y - blocks[1].y_bottom) / depths[1] == approx(
        (2 + lesson.frc.mu) / (3 + 3 * lesson.frc.mu)
    )
    terms = [each for block, part in zip(blocks, lesson.parts_of_g, strict=True) for each in (block.y, part)]
    yield (
        "Together they act",
        *terms,
        sum(lesson.parts_of_g),
        sum(block.force * block.y for block in blocks) / pull,
    )
    for name, parts in (("FRC", blocks), ("Steel", [steel]), ("FRP", [frp])):
        force = sum(part.force for part in parts)
        moment = sum(part.force * (compression.y - part.y) for part in parts)
        yield f"| {name} |", force / 1e3, moment / force, moment / 1e6
    yield "**Sum**", -compression.force / 1e3, lesson.state.moment / 1e6


def scenes(lesson):
    highest = np.argmin(lesson.curve.k)
    assert lesson.section.at(lesson.curve.beta[highest]).lambda_top > lesson.frc.omega
    yield (
        "It rises, from",
        lesson.curve.k[0],
        lesson.curve.k[highest],
        lesson.curve.beta[highest],
        lesson.curve.k[-1],
    )

    knee, end = lesson.section.at(lesson.scenes["B"].before["beta"]), lesson.curve.failure
    yield "The steel yields here", knee.moment / 1e6, (end.moment - knee.moment) / 1e6
    yield "its force grows from", *(state.forces[-1].force / 1e3 for state in (knee, end))
    steel_only = ft.moment_curvature(lesson.scenes["B"].section)
    yielding = next(event for event in steel_only.events if event.stage.endswith(".2.1"))
    yield (
        "at all: by",
        (steel_only.peak.moment - yielding.moment) / 1e6,
        steel_only.failure.forces[-1].force / 1e3,
    )

    bare = ft.moment_curvature(lesson.scenes["C"].before["section"])
    states = bare.events[0], bare.peak
    pulls = [-state.forces[0].force for state in states]
    yield "will rise by", gain(states[1].moment, states[0].moment), *(pull / 1e3 for pull in pulls)
    yield "lever arm shrinks", *(state.moment / pull for state, pull in zip(states, pulls, strict=True))

    more, heavy = (
        ft.moment_curvature(replace(lesson.section, bars=[replace(lesson.steel, area=area), lesson.frp]))
        for area in (lesson.scenes["D"].area, 4000)
    )
    assert (heavy.failure_mode, heavy.failure.stage) == ("crushing", "3.2.1.1")
    assert lesson.curve.events[-2].moment == approx(lesson.curve.events[-1].moment, rel=0.06)
    top, steel = more.events[-2:]
    assert (top.stage, steel.stage) == ("3.2.1.1", "3.2.2.1")
    yield (
        "Raise the steel",
        lesson.steel.area,
        lesson.scenes["D"].area,
        top.moment / 1e6,
        steel.moment / 1e6,
        4000,
    )


def flanges(lesson):
    e, f = lesson.scenes["E"], lesson.scenes["F"]
    tee, heavy, heavy_tee = map(ft.moment_curvature, (e.section, f.before["section"], f.section))
    assert tee.peak.moment / lesson.curve.peak.moment == approx(1.1, abs=0.01)
    assert heavy_tee.peak.moment / heavy.peak.moment == approx(5 / 3, abs=0.02)
    assert (heavy.failure_mode, heavy.failure.stage, heavy_tee.failure.stage) == (
        "crushing",
        "3.2.1.1",
        "3.2.2.1",
    )
    depths = (curve.failure.k * 500 for curve in (lesson.curve, tee))
    yield (
        "This beam carries",
        lesson.curve.peak.moment / 1e6,
        e.section.webs[0][2],
        tee.peak.moment / 1e6,
        *depths,
    )
    yield "mm² of steel, the rectangle", heavy.peak.moment / 1e6, heavy_tee.peak.moment / 1e6
    yield "with much steel\nWith", f.section.bars[0].area


def all_claims(lesson):
    return [*flanges(lesson), *opening(lesson), *the_neutral_axis(lesson), *the_moment(lesson), *scenes(lesson)]


def test_every_number(lesson):
    LECTURE.check(all_claims(lesson))


def test_one_moment_can_have_three_states(lesson):
    dipping = replace(with_frc(lesson.section, alpha=2, mu=0.15), bars=[replace(lesson.steel, area=400)])
    assert np.count_nonzero(np.diff(ft.moment_curvature(dipping).moment > 38e6)) == 3


def test_the_concretes_share_of_the_moment_falls_as_the_bars_take_more(lesson):
    def share(state):
        compression, *_, steel, frp = state.forces
        return 1 - sum(bar.force * (compression.y - bar.y) for bar in (steel, frp)) / state.moment

    assert share(lesson.section.at(5)) > share(lesson.state) > share(lesson.section.at(30))
    assert share(lesson.state) == approx(0.25, abs=0.02)
