"""The closed form against a sum over fibres that are thrown into a block at random."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.mechanics.materials.pullout import breaking_opening, end_of_debonding

HOOKED = ft.Fibres(length=60, diameter=0.9, volume=0.005)
MIXES = {
    "hooked steel": (HOOKED, 11),
    "short and fine": (ft.Fibres(length=13, diameter=0.2, volume=0.02), 6),
    "soft, and slow to debond": (ft.Fibres(length=50, diameter=0.7, volume=0.006, E=4000, density=910), 4),
    "out before 2.5 mm": (ft.Fibres(length=4, diameter=0.1, volume=0.01), 3),
}
THROWN = 400_000


def thrown(fibres, orientation, seed=1):
    """The shorter end of each fibre that crosses the plane x = 0, and the area of that plane."""
    random = np.random.default_rng(seed)
    direction = random.normal(size=(THROWN, 3))
    direction[:, {"aligned": 1, "planar": 2, "random": 3}[orientation] :] = 0
    cosine = np.abs(direction[:, 0]) / np.linalg.norm(direction, axis=1)
    centre = random.uniform(-fibres.length / 2, fibres.length / 2, THROWN)  # none further away can cross
    shorter = fibres.length / 2 - np.abs(centre) / cosine
    block = THROWN * math.pi * fibres.diameter**2 / 4 * fibres.length / fibres.volume
    return shorter[shorter > 0], block / fibres.length


def pull_to_open(fibres, bond, w):
    """Of a long fibre: sum its strain along both sides for many pulls, and read the table backwards."""
    pulls = np.linspace(0, 1, 1500)[:, None] * math.pi * fibres.diameter * bond * fibres.length / 2
    x = np.linspace(0, fibres.length / 2, 1500)
    strain = (pulls - math.pi * fibres.diameter * bond * x).clip(0) / (
        fibres.E * math.pi * fibres.diameter**2 / 4
    )
    return np.interp(w, 2 * np.trapezoid(strain, x), pulls[:, 0])


def summed_stress(fibres, bond, orientation, openings):
    shorter, area = thrown(fibres, orientation)
    held = math.pi * fibres.diameter * bond
    pulls = pull_to_open(fibres, bond, openings)
    return (
        np.array([(held * (shorter - w)).clip(0, pull).sum() for w, pull in zip(openings, pulls, strict=True)])
        / area
    )


@pytest.mark.parametrize("orientation", ["random", "planar", "aligned"])
@pytest.mark.parametrize(("fibres", "bond"), MIXES.values(), ids=MIXES)
def test_the_count_and_the_stress_are_those_of_random_fibres(fibres, bond, orientation):
    law = ft.bridging(fibres, bond=bond, orientation=orientation)
    shorter, area = thrown(fibres, orientation)
    assert law.count == approx(len(shorter) / area, rel=0.005)
    openings = np.geomspace(1e-5, 0.6, 30) * fibres.length
    summed = summed_stress(fibres, bond, orientation, openings)
    assert law.stress(openings) == approx(summed, abs=0.006 * summed.max())
    assert summed[-1] == law.stress(fibres.length / 2) == law.stress(0) == 0


@pytest.mark.parametrize(("fibres", "bond"), MIXES.values(), ids=MIXES)
def test_f_R3_is_the_moment_of_those_fibres_about_the_top_of_a_prism(fibres, bond):
    b, h, strips = 150, 125, 100
    depth = (np.arange(strips) + 0.5) * h / strips
    moment = summed_stress(fibres, bond, "random", 2.5 * depth / h) * b * h / strips @ depth
    assert ft.bridging(fibres, bond=bond).f_R3 == approx(moment / (b * h**2 / 6), rel=0.006)


def test_the_stress_without_the_fibres_that_break():
    law = ft.bridging(replace(HOOKED, strength=1100), bond=12)
    shorter, area = thrown(HOOKED, "random")
    held, early = math.pi * 0.9 * 12, np.linspace(0, 0.3, 3000)
    pulls = pull_to_open(HOOKED, 12, early)
    broken_at = early[(pulls > 1100 * HOOKED.area).argmax()]
    unbroken = shorter[held * (shorter - broken_at) < 1100 * HOOKED.area]
    openings = np.array([0.5, 2.5, 10, 25])
    summed = [(held * (unbroken - w)).clip(0).sum() / area for w in openings]
    assert breaking_opening(law) == approx(broken_at, rel=0.002)
    assert law.stress(openings) == approx(summed, rel=0.006)


def test_the_textbook_formulas():
    law = ft.bridging(HOOKED, f_c=36)
    sigma_0, w_d = 0.5 * 10.8 * 0.005 * 60 / 0.9, 10.8 * 60**2 / (200_000 * 0.9)
    assert law.bond == approx(10.8) and end_of_debonding(law) == approx(w_d, rel=0.02)
    assert law.stress([0.5, 15]) == approx([sigma_0 * (1 - 1 / 60) ** 2, sigma_0 / 4])
    assert law.stress(w_d / 4) == approx(sigma_0 * (2 * 0.5 - 0.25), rel=0.005)
    assert law.force([2, 20, 25], embedded=20) == approx([math.pi * 0.9 * 10.8 * 18, 0, 0])
    assert law.force(0.04, 20) == approx(2 * law.force(0.01, 20))
    assert law.f_R1 == approx(law.stress(0.5) / 0.37)
    assert law.concrete == ft.frc_from_residuals(law.f_R1, law.f_R3, 36)


def test_no_fibres_carry_nothing():
    law = ft.bridging(replace(HOOKED, volume=0))
    assert law.count == law.f_R1 == law.f_R3 == law.concrete.mu == 0


def test_fibres_print_as_their_python_and_the_law_as_a_table():
    assert eval(f"ft.{HOOKED!r}") == HOOKED and HOOKED.dosage == approx(39.25)
    law = ft.bridging(HOOKED)
    assert f"{law.f_R3:.2f}" in repr(law) and "is a fit" in law._repr_html_()
    assert law.plot().lines[0].get_ydata().max() == approx(law.stress(np.linspace(0, 1, 999)).max(), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "given", "said"),
    [
        ({}, {}, ["is a fit"]),
        ({}, {"bond": 5}, []),
        ({"strength": 1100}, {"bond": 8}, []),  # 4·τ·l/d is 1067 MPa
        ({"strength": 1100}, {"bond": 8.5}, ["break before they slide"]),
        ({"strength": 1100}, {}, ["is a fit", "cannot tell whether the fibres break"]),
        ({"E": 5000, "density": 910}, {"bond": 1}, []),
        ({"volume": 0.002}, {"f_c": 20}, ["is a fit", "volume 0.32 to 1 %; f_c 25 to 74 MPa"]),
        ({"volume": 0.01}, {"bond": 11}, ["more cracks would form"]),
    ],
)
def test_notes_say_how_far_to_trust_it(changes, given, said):
    notes = ft.bridging(replace(HOOKED, **changes), **given).notes
    assert len(notes) == len(said) and all(words in note for words, note in zip(said, notes, strict=True))


@pytest.mark.parametrize("changes", [{"E": 5000}, {"density": 910}])
def test_other_fibres_do_not_get_the_bond_of_hooked_steel(changes):
    with pytest.raises(ValueError, match=r"not that of steel.*bond="):
        ft.bridging(replace(HOOKED, **changes))


def test_an_ordinary_dosage_does_not_harden():
    law = ft.bridging(ft.Fibres(60, 0.9, 0.005), 40)
    assert law.concrete.mu * law.concrete.sigma_cr == pytest.approx(law.f_R3 / 3)
    slab = ft.moment_curvature(ft.Section(1000, 200, ft.frc_from_residuals(5, 2.5, 38)))
    assert slab.peak.moment == pytest.approx(22.0e6, abs=0.05e6) and slab.failure.moment < slab.peak.moment


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ft.Fibres(0.06, 0.9, 0.005), "length = 0.06.*metres"),
        (lambda: ft.Fibres(60, 900, 0.005), "diameter = 900.*µm"),
        (lambda: ft.Fibres(60, 0.9, 0.5), "volume = 0.5.*percent"),
        (lambda: ft.Fibres(60, 0.9, 40), "volume = 40.*kg/m³"),
        (lambda: ft.Fibres(3, 2, 0.005), "no fibre"),
        (lambda: ft.Fibres(60, 0.9, 0.005, strength=1.1), "strength = 1.1.*GPa"),
        (lambda: ft.bridging("steel"), "fibres must be an ft.Fibres"),
        (lambda: ft.bridging(HOOKED, f_c=40e6), "f_c"),
        (lambda: ft.bridging(HOOKED, bond=0), "bond = 0"),
        (lambda: ft.bridging(HOOKED, orientation="3D"), "'random', 'planar', 'aligned'"),
        (lambda: ft.bridging(HOOKED, orientation=45), "angle"),
        (lambda: ft.bridging(HOOKED).stress([1, -1]), "w = -1"),
        (lambda: ft.bridging(HOOKED).stress(math.nan), "NaN"),
        (lambda: ft.bridging(HOOKED).force(1, 31), "embedded = 31"),
        (lambda: ft.bridging(replace(HOOKED, volume=0.08)).concrete, "too much for concrete"),
    ],
)
def test_bad_input_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
