"""What is particular to the explorers of lessons 1, 3, 4 and 5."""

from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.explorers.session import UNEXPECTED
from tests.explorers.driving import opened


def test_a_second_dial_can_put_right_what_the_first_made_impossible():
    explorer = opened("Material")
    explorer.type_into("α", 200)
    assert "β_tu" in explorer.message and explorer.concrete.alpha == 10
    explorer.type_into("βtu", 250)
    assert (explorer.concrete.alpha, explorer.concrete.beta_tu, explorer.message) == (200, 250, "")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"mu": 0.33}, "softens. In bending the moment peaks, and ends below"),
        ({"mu": 0.5}, "softens. In bending the moment peaks, and ends above"),
        ({"mu": 0.5, "alpha": 2}, "softens. In bending the moment dips, and then climbs"),
        ({"mu": 2}, "hardens. In bending the moment never falls"),
    ],
)
def test_tension_and_bending_are_told_apart(changes, words):
    explorer = opened("Material")
    explorer.concrete = replace(explorer.concrete, **changes)
    assert words in explorer.text


def test_a_layer_taken_out_comes_back_as_it_was():
    explorer = opened("Hybrid", ft.examples.hybrid_mu_033)
    explorer.type_into("FRP", 0)
    explorer.press("Materials")
    assert len(explorer.section.bars) == 1
    assert not [dial for dial in explorer.controls("dial") if "modulus" in dial["label"]]
    explorer.type_into("FRP", 0.1)
    assert explorer.section == ft.examples.hybrid_mu_033


@pytest.mark.parametrize("name", ft.examples.sections)
@pytest.mark.parametrize("kind", ["Hybrid", "Prestress"])
def test_every_example_is_shown_or_clearly_refused(kind, name):
    section = ft.examples.sections[name]
    if (kind, name) == ("Hybrid", "top_bars") or (kind == "Prestress" and not section.bars):
        with pytest.raises(ValueError, match="section must have"):
            opened(kind, section)
        return
    explorer = opened(kind, section)
    explorer.press(explorer.layout["panes"][0]["title"])
    assert explorer.section == section and UNEXPECTED not in explorer.message


def test_a_refused_section_leaves_the_explorer_as_it_was():
    explorer = opened("Hybrid")
    with pytest.raises(ValueError, match="one layer of steel"):
        explorer.section = ft.examples.top_bars
    assert explorer.section == ft.examples.hybrid and "As = 630 mm²" in explorer.text


def test_each_layer_has_its_own_prestress():
    explorer = opened("Prestress")
    explorer.type_into("FRP", 10)
    assert [layer.prestress for layer in explorer.section.bars] == [0.5, 0.1]
    explorer.type_into("Steel", 120)
    assert "prestress" in explorer.message and explorer.section.bars[0].prestress == 0.5


def test_the_parameter_explorer_follows_its_traits():
    explorer = opened("Parameter", rho=0)
    assert "greatest at φ′ = 4.2" in explorer.text
    explorer.rho, explorer.view = 0.008, "beam"
    assert "greatest at u′ = 2.7" in explorer.text
    explorer.study = "hardening_mu"
    assert [section.concrete.mu for section in explorer.sections] == [1.02, 1.66, 2.32, 2.98]
    assert explorer.chosen("Study") == "Vary μ of a hardening FRC"


def test_every_corner_follows_the_pointer_but_none_crosses_another_or_leaves_the_frame():
    explorer = opened("Material")

    def drag(corner, strain, stress):
        law = explorer.figure("Tension")
        places, numbers = law.ticks(0)
        explorer.drag("Tension", corner, np.interp(strain, numbers, places), law.place(1, stress))
        return explorer.concrete

    assert (drag("residual", 0.402, 2.403).alpha, explorer.concrete.mu) == (4, 0.8)
    assert (drag("end", 0, -3).beta_tu, explorer.concrete.mu) == (4, 0)
    assert (drag("residual", 30, 99).alpha, explorer.concrete.mu, explorer.message) == (4, 2, "")
    assert (drag("cracking", 1, 4.5).sigma_cr, explorer.concrete.E) == (pytest.approx(4.5), 30_000)
    explorer.send("nudge", panel=0, name="end", right=1, up=0)
    explorer.send("nudge", panel=0, name="residual", right=0, up=-1)
    assert (explorer.concrete.beta_tu, explorer.concrete.mu) == (9, 1.99)


def test_the_axes_hold_still_under_a_drag_and_the_map_grows_afterwards():
    explorer = opened("Hybrid", ft.examples.over_reinforced)
    before = explorer.figure("How it fails")
    places, numbers = before.ticks(0)
    assert numbers.max() == 6
    for is_last, most in ((False, 6), (True, 3)):
        explorer.drag(
            "How it fails", "ratios", np.interp(2, numbers, places), before.grips["ratios"][1], is_last
        )
        assert explorer.section.bars[0].area == 0.02 * 250 * 500
        assert explorer.figure("How it fails").ticks(0)[1].max() == most
