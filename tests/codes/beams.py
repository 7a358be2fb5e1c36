"""Beams for the tests of the checks and of their sheet."""

import random
from dataclasses import replace

import frc_teach as ft

STEEL = ft.Steel(E=200_000, f_y=500, eps_u=0.045)
BARS = ft.Bars(STEEL, area=1257, y=50, diameter=20)
SECTION = ft.Section(250, 500, ft.plain_concrete(43), [BARS])
GIVEN = {"span": 7000, "permanent": 15, "variable": 10, "f_ck": 35, "f_R1k": 3.2, "f_R3k": 3, "f_Lk": 4.5}


def check(section=SECTION, **changes):
    return ft.check_beam(section, **GIVEN | changes)


def named(result):
    return {each.name: each for each in result.checks}


def with_bars(**changes):
    return replace(SECTION, bars=[replace(BARS, **changes)])


def at_random(seed):
    """Up to three layers, from too little steel to too much, and from no load to collapse."""
    draw = random.Random(seed)
    b, h = draw.randrange(150, 1000, 10), draw.randrange(200, 1500, 10)
    shares = draw.sample([draw.uniform(0.15, 0.5), draw.uniform(0.6, 0.9)], draw.choice([0, 0, 1, 2]))
    bars = [
        ft.Bars(
            replace(STEEL, f_y=draw.choice([400, 500])), round(b * h * 10 ** draw.uniform(-3.2, -1.3)), y, 16
        )
        for y in (40, *(round(share * h) for share in shares))
    ]
    span, f_R1k = h * draw.randint(2, 25), draw.choice([0, 1, 2.5, 4, 7])
    load = 8 * (bars[0].area * 400 + b * h / 2) * h / span**2
    loads = (round(min(load * draw.uniform(0, 0.8), 2000), 2) for _ in range(2))
    strengths = draw.choice([20, 35, 50, 60, 95]), f_R1k, round(f_R1k * draw.uniform(0.3, 1.4), 1)
    return ft.check_beam(
        ft.Section(b, h, SECTION.concrete, bars), span, *loads, *strengths, draw.choice([None, 5])
    )
