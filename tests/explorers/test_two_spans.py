import pytest

import frc_teach as ft
from frc_teach.explorers.session import UNEXPECTED
from tests.explorers.driving import opened
from tests.mechanics.sections.random_sections import random_section


def test_the_dots_stand_where_the_model_puts_them():
    explorer = opened("TwoSpan", value=15)
    point = ft.load_deflection(explorer.beam).at(deflection=15)
    assert explorer.figure("Load–").has_dot_at(15, point.load / 1e3)
    assert explorer.figure("Moment–").has_dot_at(1e3 * -point.support.curvature, -point.support_moment / 1e6)
    assert any(words.endswith("500 MPa") for words in explorer.figure("Over the support").words)
    assert "hinge" in explorer.figure("Two spans").words


def test_a_section_with_no_top_bars_gains_them_and_loses_them():
    explorer = opened("TwoSpan", ft.TwoSpanBeam(ft.examples.hybrid, 6000))
    explorer.type_into("Top bars", 300)
    assert [(layer.area, layer.y) for layer in explorer.section.bars] == [(340, 50), (630, 80), (300, 450)]
    explorer.type_into("Top bars", 0)
    assert set(explorer.section.bars) == set(ft.examples.hybrid.bars)


@pytest.mark.parametrize("seed", range(12))
def test_any_section_is_drawn_from_end_to_end(seed):
    section = random_section(seed)
    explorer = opened(
        "TwoSpan", ft.TwoSpanBeam(section, 12 * section.h, (ft.ThreePoint(), ft.Uniform())[seed % 2])
    )
    assert len(explorer.fetch([0, 1, 40, 80, len(explorer.track.stops) - 1])["frames"]) == 5
    assert UNEXPECTED not in explorer.message
