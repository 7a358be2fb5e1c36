"""Beams for the tests of the checks and of their sheet."""

import random
from dataclasses import replace

import frc_teach as ft

STEEL = ft.Steel(E=200_000, f_y=500, eps_u=0.045)
BARS = ft.Bars(STEEL, area=1257, y=50, diameter=20)
SECTION = ft.Section(250, 500, ft.plain_concrete(43), [BARS])
GIVEN = {"span": 7000, "permanent": 15, "variable": 10, "f_ck": 35, "f_R1k": 3.2, "f_R3k": 3, "f_Lk": 4.5}
STRAND, GLASS, CARBON = ft.Steel(195_000, 1600, 0.035), ft.FRP(60_000, 0.018), ft.FRP(150_000, 0.015)
TENDONS = [ft.Bars(STRAND, 200, 130, 12.5, prestress=0.6), ft.Bars(GLASS, 400, 45, 16, prestress=0.1)]
PRECAST = ft.Section.tee(600, 600, 180, 100, SECTION.concrete, TENDONS)
PRECAST_GIVEN = {"span": 10_000, "permanent": 7, "variable": 5, "f_ck": 50, "f_R1k": 5, "f_R3k": 5}


def check(section=SECTION, **changes):
    return ft.check_beam(section, **GIVEN | changes)


def named(result):
    return {each.name: each for each in result.checks}


def with_bars(**changes):
    return replace(SECTION, bars=[replace(BARS, **changes)])


def random_section(draw):
    """Any shape, with up to three layers of steel or FRP, from too little to too much, some prestressed."""
    b, h = draw.randrange(200, 1000, 10), draw.randrange(250, 1500, 10)
    web, flange = round(b * draw.uniform(0.3, 0.7)), round(h * draw.uniform(0.05, 0.3))
    strips = draw.choice(
        [
            [(b, h)],
            [(b, h)],
            [(web, h - flange), (b, flange)],
            [(b, flange), (web, h - 2 * flange), (b, flange)],
        ]
    )
    bars = []
    for share in (0, *draw.sample([draw.uniform(0.15, 0.5), draw.uniform(0.6, 0.9)], draw.choice([0, 1, 2]))):
        material = draw.choice([STEEL, STEEL, STEEL, STRAND, GLASS, CARBON])
        prestress = 0 if material is STEEL else draw.choice([0, 0.1, 0.5])
        area = max(50, round(web * h * 10 ** draw.uniform(-2.8, -1.8 if prestress else -1.2)))
        bars.append(ft.Bars(material, area, max(40, round(share * h)), 16, prestress))
    return ft.Section.stepped(strips, SECTION.concrete, bars)


def at_random(seed):
    """From hardly any load to collapse."""
    draw = random.Random(seed)
    section = random_section(draw)
    span, f_R1k = section.h * draw.randint(3, 25), draw.choice([0, 0.8, 2.5, 3, 4, 7])
    load = 8 * (section.bars[0].area * 400 + section.area / 2) * section.h / span**2
    permanent, variable = (round(min(load * draw.uniform(0, 0.8) ** 2, 900), 2) for _ in range(2))
    strengths = draw.choice([20, 35, 50, 60, 95]), f_R1k, round(f_R1k * draw.uniform(0.4, 1.4), 1)
    permanent += round(25e-6 * section.area, 2)
    lasting = {"psi_2": draw.choice([0, 0.3, 0.3, 1]), "humidity": draw.choice([40, 60, 90])}
    return ft.check_beam(section, span, permanent, variable, *strengths, draw.choice([None, 5]), **lasting)
