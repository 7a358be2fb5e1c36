"""The fit is the one that the data give, and its stated range is theirs."""

import numpy as np
from pytest import approx

from frc_teach.examples.tested_prisms import prism_tests, ratios, usual_ratios
from frc_teach.mechanics.materials.pullout import FITTED_BOND, FITTED_RANGE

TESTS = prism_tests()


def test_all_the_published_series_are_there():
    published = [*TESTS.fitted, *(upright for _, upright in TESTS.twins)]
    assert (len(TESTS.fitted), len(published), sum(each.prisms for each in published)) == (77, 81, 528)
    assert all(flat.law == upright.law and flat in TESTS.fitted for flat, upright in TESTS.twins)


def test_a_held_out_series_is_the_mix_in_its_name():
    for series in TESTS.held_out:
        fibres = series.law.fibres
        assert series.name[2:] == f"{fibres.slenderness:.0f}/{fibres.length}-{fibres.dosage:.0f}"


def test_fitting_again_gives_the_same_bond():
    for strength in ("f_R1", "f_R3"):
        assert FITTED_BOND * ratios(TESTS.fitted, strength).mean() == approx(FITTED_BOND, abs=0.05)


def test_the_stated_range_is_that_of_the_fitted_series():
    laws = [series.law for series in TESTS.fitted]
    values = np.array(
        [(law.fibres.length, law.fibres.slenderness, 100 * law.fibres.volume, law.f_c) for law in laws]
    )
    low, high, _ = zip(*FITTED_RANGE.values(), strict=True)
    assert values.min(axis=0) == approx(low, rel=0.01) and values.max(axis=0) == approx(high, rel=0.01)
    assert not [note for law in laws for note in law.notes if "outside" in note]


def test_nine_series_in_ten_have_a_usual_ratio():
    for strength in ("f_R1", "f_R3"):
        assert usual_ratios(strength) == approx(np.quantile(ratios(TESTS.fitted, strength), [0.05, 0.95]))
