import math

import numpy as np
import pytest
from scipy import stats

import frc_teach as ft
from frc_teach.codes.classes import frc_class
from frc_teach.lab.series import fractile_factor
from tests.lab.records import LOAD, STRENGTHS, noted, read, table


def test_a_series_by_hand():
    """Scales 0.9, 1, 1.1, twice: mean 1, s = 0.0894, and t = 2.015 from tables for 5 degrees of freedom."""
    series = ft.classify(read(table(load=scale * LOAD)) for scale in (0.9, 1, 1.1) * 2)
    assert series.n == 6
    assert series.mean == pytest.approx(STRENGTHS, rel=1e-4)
    assert series.deviation.f_R1 == pytest.approx(0.0894 * 3.36, rel=1e-3)
    share = 1 - 2.015 * math.sqrt(7 / 6) * 0.08944
    assert series.characteristic == pytest.approx([share * f for f in STRENGTHS], rel=1e-4)
    assert (series.frc_class, series.may_replace_bars) == ("2.5c", True)
    assert "class 2.5c" in repr(series)


def test_the_table_of_students_t_is_scipys_and_longer_series_go_on_from_it():
    for n in range(2, 30):
        assert fractile_factor(n) == pytest.approx(stats.t.ppf(0.95, n - 1) * math.sqrt(1 + 1 / n), rel=1e-8)


@pytest.mark.parametrize("n", [3, 12])
def test_one_more_prism_falls_below_the_characteristic_value_one_time_in_twenty(n):
    draws = np.random.default_rng(n).normal(4, 0.6, (200_000, n + 1))
    low = draws[:, 1:].mean(axis=1) - fractile_factor(n) * draws[:, 1:].std(axis=1, ddof=1)
    assert np.mean(draws[:, 0] < low) == pytest.approx(0.05, abs=0.002)


@pytest.mark.parametrize(
    ("f_R1k", "f_R3k", "expected"),
    [
        (1, 0.5, "1a"), (1.49, 1.04, "1a"), (1.5, 1.05, "1.5b"), (2.2, 1.8, "2b"),
        (3, 2.7, "3c"), (3, 3.3, "3d"), (3.99, 5.18, "3d"), (4, 5.2, "4e"), (20, 20, "8c"),
        (0.99, 1, None), (3, 1.49, None), (0, 0, None),
    ],
)  # fmt: skip
def test_classes_and_their_edges(f_R1k, f_R3k, expected):
    assert frc_class(f_R1k, f_R3k) == expected


@pytest.mark.parametrize(("f_R1", "f_R3", "allowed"), [(2.1, 1.1, True), (2, 2, False), (3, 1.5, False)])
def test_fibres_may_replace_bars_only_above_both_limits(f_R1, f_R3, allowed):
    assert ft.classify([(5, f_R1, 2, f_R3, 1)] * 3).may_replace_bars is allowed


def test_a_missing_strength_is_left_out_and_noted():
    series = ft.classify([(5, 3, 3, 3.0, None), (5, 3, 3, 3.2, None), (5, 3, 3, math.nan, 2)])
    assert series.characteristic.f_R3 == pytest.approx(3.1 - 6.314 * math.sqrt(1.5) * 0.14142, rel=1e-4)
    assert math.isnan(series.characteristic.f_R4)
    assert noted(series, "Only 2 of the 3 records give f_R3")


def test_no_strength_is_negative():
    series = ft.classify(np.array([(5, 1, 1, 1, 1), (5, 3, 3, 3, 3)]))
    assert (series.characteristic.f_R1, series.frc_class, series.may_replace_bars) == (0, None, False)


@pytest.mark.parametrize(
    ("tests", "words"),
    [
        ([], "from 2"),
        (read(table()), "a list"),
        (["a.csv", "b.csv"], "read_bending_test"),
        ([(3, 3, 3, 3)] * 2, "five numbers"),
        ([(5000, 3, 3, 3, 3)] * 2, r"tests\[0\]: f_L = 5000"),
    ],
)
def test_refusals(tests, words):
    with pytest.raises(ValueError, match=words):
        ft.classify(tests)
