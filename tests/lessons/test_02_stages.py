"""The numbers and the claims of the lesson."""

from dataclasses import replace

import numpy as np
from pytest import approx

import frc_teach as ft
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("02_stages")
SECTION, SCENES = LECTURE.names.section, LECTURE.scenes
FRC, (STEEL, FRP) = SECTION.concrete, SECTION.bars
CURVE, STATE = ft.moment_curvature(SECTION, points=2000), SECTION.at(20)
PARTS_OF_G = 0.5, (1 + FRC.mu) * (FRC.alpha - 1) / 2, FRC.mu * (20 - FRC.alpha)


def opening():
    assert round(CURVE.peak.moment / CURVE.events[0].moment) == 7
    yield "A beam cracks at", CURVE.events[0].moment / 1e6, CURVE.peak.moment / 1e6
    yield "This section is", SECTION.b, SECTION.h, STEEL.area, FRP.area
    yield "| Digit | Watches", 1, 2, 3, 1, "1.1.1.1", SECTION.at(0.5).stage


def the_neutral_axis():
    depths = [SECTION.h - layer.y for layer in SECTION.bars]
    yield "Take $", 20, FRC.E / 1000, FRC.eps_cr, FRC.sigma_cr, FRC.alpha, FRC.mu, FRC.omega
    yield "The steel has $E_s$", STEEL.material.E / 1000, STEEL.material.f_y, depths[0]
    yield "The FRP has", FRP.material.E / 1000, depths[1], 3, STATE.stage, *PARTS_OF_G, sum(PARTS_OF_G)
    steel, frp = (20 * layer.material.E / FRC.E * layer.area / 125_000 for layer in SECTION.bars)
    fibres, k = sum(PARTS_OF_G) / 20, STATE.k
    assert 10 * k**2 == approx(fibres * (1 - k) ** 2 + steel * (0.84 - k) + frp * (0.9 - k))
    yield "$$10", 10, fibres, steel, depths[0] / 500, frp, depths[1] / 500, k
    yield "The top has", STATE.lambda_top, STATE.bar_strains[0] / FRC.eps_cr, STATE.bar_stresses[0]


def the_moment():
    compression, *blocks, steel, frp = STATE.forces
    depths = np.array([block.y_top - block.y_bottom for block in blocks])
    yield "which acts", 500 - compression.y, FRC.sigma_cr * 125, depths.sum(), *depths / depths[0]
    pull = sum(block.force for block in blocks)
    for name, block, part in zip(("Triangle", "Trapezium", "Rectangle"), blocks, PARTS_OF_G, strict=True):
        assert block.force / pull == approx(part / sum(PARTS_OF_G))
        yield f"| {name}", block.y_bottom, block.y_top, block.y, part
    assert (blocks[1].y - blocks[1].y_bottom) / depths[1] == approx((2 + FRC.mu) / (3 + 3 * FRC.mu))
    terms = [each for block, part in zip(blocks, PARTS_OF_G, strict=True) for each in (block.y, part)]
    yield "Together they act", *terms, sum(PARTS_OF_G), sum(block.force * block.y for block in blocks) / pull
    for name, parts in (("FRC", blocks), ("Steel", [steel]), ("FRP", [frp])):
        force = sum(part.force for part in parts)
        moment = sum(part.force * (compression.y - part.y) for part in parts)
        yield f"| {name} |", force / 1e3, moment / force, moment / 1e6
    yield "**Sum**", -compression.force / 1e3, STATE.moment / 1e6


def scenes():
    highest = np.argmin(CURVE.k)
    assert SECTION.at(CURVE.beta[highest]).lambda_top > FRC.omega
    yield "It rises, from", CURVE.k[0], CURVE.k[highest], CURVE.beta[highest], CURVE.k[-1]

    knee, end = SECTION.at(SCENES["B"].before["beta"]), CURVE.failure
    yield "The steel yields here", knee.moment / 1e6, (end.moment - knee.moment) / 1e6
    yield "its force grows from", *(state.forces[-1].force / 1e3 for state in (knee, end))
    steel_only = ft.moment_curvature(SCENES["B"].section)
    yielding = next(event for event in steel_only.events if event.stage.endswith(".2.1"))
    yield (
        "at all: by",
        (steel_only.peak.moment - yielding.moment) / 1e6,
        steel_only.failure.forces[-1].force / 1e3,
    )

    bare = ft.moment_curvature(SCENES["C"].before["section"])
    states = bare.events[0], bare.peak
    pulls = [-state.forces[0].force for state in states]
    yield "will rise by", gain(states[1].moment, states[0].moment), *(pull / 1e3 for pull in pulls)
    yield "lever arm shrinks", *(state.moment / pull for state, pull in zip(states, pulls, strict=True))

    more, heavy = (
        ft.moment_curvature(replace(SECTION, bars=[replace(STEEL, area=area), FRP]))
        for area in (SCENES["D"].area, 4000)
    )
    assert (heavy.failure_mode, heavy.failure.stage) == ("crushing", "3.2.1.1")
    assert CURVE.events[-2].moment == approx(CURVE.events[-1].moment, rel=0.06)
    top, steel = more.events[-2:]
    assert (top.stage, steel.stage) == ("3.2.1.1", "3.2.2.1")
    yield "Raise the steel", STEEL.area, SCENES["D"].area, top.moment / 1e6, steel.moment / 1e6, 4000


PASSAGES = opening, the_neutral_axis, the_moment, scenes


def test_every_number():
    LECTURE.check(*PASSAGES)


def test_one_moment_can_have_three_states():
    dipping = replace(with_frc(SECTION, alpha=2, mu=0.15), bars=[replace(STEEL, area=400)])
    assert np.count_nonzero(np.diff(ft.moment_curvature(dipping).moment > 38e6)) == 3


def test_the_concretes_share_of_the_moment_falls_as_the_bars_take_more():
    def share(state):
        compression, *_, steel, frp = state.forces
        return 1 - sum(bar.force * (compression.y - bar.y) for bar in (steel, frp)) / state.moment

    assert share(SECTION.at(5)) > share(STATE) > share(SECTION.at(30))
    assert share(STATE) == approx(0.25, abs=0.02)
