"""The pull-out explorer's pictures, read as a student reads them."""

import math
import re

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.pictures.picture import FINENESS
from frc_teach.pictures.theme import CONCRETE, FIBRES, INK
from tests.explorers.driving import opened


def counts(explorer):
    """Of the fibres that debond, slide and are out."""
    key = [
        re.fullmatch(r"(\d+) (?:debond|bonded|slide|out)", words) for words in explorer.figure("Across").words
    ]
    return [int(found[1]) for found in key if found]


@pytest.mark.parametrize("w", [1, 2.5, 12])
def test_the_dots_stand_on_one_fibre_s_force_and_on_the_law(w):
    explorer, bond = opened("Pullout", value=w), 1.8 * math.sqrt(40)
    assert explorer.figure("One fibre").has_dot_at(w, math.pi * 0.9 * bond * (15 - w))
    assert explorer.figure("All the fibres").has_dot_at(w, 0.5 * bond * 0.005 * 60 / 0.9 * (1 - w / 30) ** 2)


def test_the_fibres_debond_then_slide_then_drop_out():
    explorer, seen = opened("Pullout"), []
    for w in (0, 0.055, 0.5, 15, 30):
        explorer.w = w
        seen.append(counts(explorer))
        crack = explorer.figure("Across")
        # The key has one line of each colour.
        assert [len(crack.lines("moving", "line", colour)) - 1 for colour in (CONCRETE, FIBRES)] == seen[-1][:2]
    assert seen == [[16, 0, 0], [8, 8, 0], [0, 16, 0], [0, 8, 8], [0, 0, 16]]


def test_the_crack_and_its_fibres_are_drawn_to_scale():
    crack = opened("Pullout", value=10, orientation="aligned").figure("Across")
    assert "10 mm" in crack.words
    mm = np.ptp(crack.lines("still", "line", INK)[0][:, 0]) / 10
    longer, shorter = (crack.lines("moving", pen, FIBRES) for pen in ("thin", "line"))
    pairs = list(zip(longer, shorter, strict=False))
    assert [np.ptp(loose[:2, 0]) for _, loose in pairs] == approx([10 * mm] * 21, abs=FINENESS)
    # The longest ends run out of the picture.
    lengths = [
        np.ptp(held[:, 0]) + np.ptp(loose[:, 0]) for held, loose in pairs if np.ptp(held[:, 0]) < 48 * mm
    ]
    assert len(lengths) > 15 and lengths == approx([60 * mm] * len(lengths), abs=FINENESS)


@pytest.mark.parametrize(
    ("dial", "value", "times"), [("Dosage", 78.5, 2), ("Diameter", 0.45, 4), ("Orientation", 0.25, 0.5)]
)
def test_more_fibres_across_the_crack_are_more_in_the_picture(dial, value, times):
    explorer = opened("Pullout")
    explorer.type_into(dial, value)
    assert sum(counts(explorer)) == approx(16 * times, abs=1)


def test_the_beam_ends_at_about_the_moment_that_f_R3_stands_for():
    explorer = opened("Pullout")
    _, moment = explorer.figure("Beam").curve("line", INK)
    assert moment[-1] == approx(explorer.law.f_R3 * 250 * 500**2 / 6e6, rel=0.06)
    assert f"beam ends at {moment[-1]:.0f}." in explorer.text


def test_the_bond_is_called_a_fit_until_it_is_turned():
    explorer = opened("Pullout", f_c=49)
    assert explorer.box("Bond") == 12.6 and "τ is a fit" in explorer.text
    explorer.type_into("Bond", 5)
    assert explorer.law.bond == 5 and "τ is a fit" not in explorer.text
    explorer.press("Fitted")
    assert explorer.law == ft.bridging(explorer.fibres, 49)


def test_a_kept_curve_is_named_by_what_differs():
    explorer = opened("Pullout")
    explorer.press("Keep")
    explorer.type_into("Length", 40)
    assert "60 × 0.9 mm" in explorer.figure("All the fibres").words


def test_the_mix_is_laid_over_every_tested_series():
    explorer = opened("Pullout")
    explorer.press("Tested prisms")
    scatter = explorer.figure("fR3 of tested")
    rings = [line for line in scatter.lines("still", "thin") if len(line) == 15]
    assert len(rings) == 77 + 1  # with the key's
    (spread,) = scatter.lines("moving", "line")
    assert scatter.value(0, spread[:, 0]) == approx(explorer.law.f_R3, abs=0.02)
    assert scatter.value(1, spread[:, 1]) / explorer.law.f_R3 == approx([0.66, 1.36], abs=0.01)


@pytest.mark.parametrize(
    "fibres",
    [
        ft.Fibres(60, 0.9, 0),
        ft.Fibres(13, 0.2, 0.02),
        ft.Fibres(2, 0.005, 0.001),
        ft.Fibres(200, 5, 0.001),
        ft.Fibres(50, 0.7, 0.006, strength=400, E=1000, density=910),
    ],
)
@pytest.mark.parametrize("bond", [None, 3])
def test_unusual_fibres_are_drawn_at_every_stage(fibres, bond):
    bond = bond or (None if fibres.density == 7850 else 11)  # other fibres need their own
    explorer = opened("Pullout", fibres, bond=bond)
    explorer.press("Working")
    for position in (0, 20, 60, 100, -1):
        explorer.slide(position)
        assert explorer.message == "" and len(explorer.figures()) == 4
        shown = float(re.search(r"σ = ([\d.]+) MPa", explorer.text)[1])
        assert shown == approx(explorer.law.stress(explorer.w), rel=0.005, abs=1e-9)
