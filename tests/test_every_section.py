"""Eight everyday sections, through nine analyses."""

from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.explorers.driving import opened

HYBRID = ft.examples.hybrid
STEEL, FRP = HYBRID.bars
SECTIONS = {
    "FRC with steel": replace(HYBRID, bars=[STEEL]),
    "hybrid": HYBRID,
    "FRP only": replace(HYBRID, bars=[FRP]),
    "prestressed hybrid": ft.examples.prestressed_50,
    "hardening": replace(ft.examples.plain_hardening, bars=[STEEL]),
    "no bars": ft.examples.plain_softening,
    "plain concrete": replace(HYBRID, concrete=ft.plain_concrete(38), bars=[STEEL]),
    "T": ft.Section.tee(1000, 500, 250, 100, HYBRID.concrete, HYBRID.bars),
}


def stepped_through(section):
    explorer = opened("Section", section)
    explorer.press("Working")
    for position in (0, 30, 70, -1):
        explorer.slide(position)
        assert explorer.message == "" and "nan" not in explorer.text
    return explorer.state.moment


def sag(section):
    response = ft.load_deflection(ft.Beam(section, 5000, ft.Uniform()))
    return response.at(load=0.6 * response.peak.load).deflection - response.deflection[0]


ANALYSES = {
    "curve": lambda section: ft.moment_curvature(section).peak.moment,
    "β explorer": stepped_through,
    "deflection": sag,
    "crack width": lambda section: ft.crack_width(section, beta=8).width,
    "long term": lambda section: sag(section.aged()) * stepped_through(section.aged()),
    "hogging": lambda section: ft.moment_curvature(section.flipped()).peak.moment,
    "design bending": lambda section: ft.design_resistance(section, 35, 3).moment,
    "shear": lambda section: ft.shear_resistance(section, 35, 3.2, 3).force,
    "whole check": lambda section: ft.check_beam(section, 5000, 8, 5, 35, 3.2, 3).governing.used,
}
REFUSED = {("no bars", "shear"), ("no bars", "whole check")}


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("name", SECTIONS)
def test_each_pair_gives_a_result_unless_no_rule_covers_it(name, analysis):
    if (name, analysis) in REFUSED:
        with pytest.raises(ValueError, match="bars"):
            ANALYSES[analysis](SECTIONS[name])
    else:
        assert 0 < ANALYSES[analysis](SECTIONS[name]) < np.inf
