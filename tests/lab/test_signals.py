"""What real channels do: offsets, signs, loops, noise, spikes and gaps."""

import math

import numpy as np
import pytest

from frc_teach.lab.signals import noise
from tests.lab.records import CMOD, LOAD, STRENGTHS, assert_right, load_at, noted, read, table

DENSE = np.concatenate([np.arange(0, 0.1, 0.0002), np.linspace(0.1, 4, 1951)])


def read_curve(cmod, load):
    return read(table(row="{c:.6f},{F:.5f}", cmod=cmod, load=load))


def with_loop(cmod, load, at, back, rows=12):
    i = np.searchsorted(cmod, at)
    down = np.concatenate([np.linspace(0, 1, rows)[1:], np.linspace(1, 0, rows)[1:-1]])
    return np.insert(cmod, i + 1, cmod[i] - back * down), np.insert(load, i + 1, load[i] * (1 - 0.95 * down))


@pytest.mark.parametrize("offset", [0, 0.01, -0.3, 2.5, -4, 12])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_gauge_with_an_offset_or_a_negative_sign(offset, sign):
    test = read_curve(sign * CMOD + offset, LOAD)
    assert_right(test)
    assert noted(test, "from zero") == bool(offset)
    assert noted(test, "sign was changed") == (sign < 0)


@pytest.mark.parametrize("first", [1, 3, 5, 8])
def test_a_record_that_starts_under_load_is_not_shifted(first):
    assert_right(read_curve(CMOD[first:], LOAD[first:]))


def test_a_record_that_starts_after_the_peak_has_no_f_L():
    test = read_curve(CMOD[30:], LOAD[30:])
    assert math.isnan(test.f_L)
    assert test.f_R == pytest.approx(STRENGTHS[1:])


@pytest.mark.parametrize("before", [np.full(20, 1.3), np.linspace(-0.3, 0, 20), np.zeros(1)])
@pytest.mark.parametrize("after", [np.full(30, -9.5), np.full(30, 9.5)])
def test_a_gauge_that_is_handled_before_and_after_the_test(before, after):
    test = read_curve(np.r_[before, CMOD, after], np.r_[0 * before, LOAD, 0 * after])
    assert_right(test)
    assert test.cmod == pytest.approx(CMOD)
    assert noted(test, "moved with no load")


@pytest.mark.parametrize("seed", range(8))
def test_a_gauge_that_is_zeroed_beside_a_noisy_load_cell(seed):
    cmod = np.r_[np.full(100, 1.3), np.zeros(50), np.linspace(0, 4, 4000)]
    load = np.r_[np.zeros(150), load_at(cmod[150:])] + np.random.default_rng(seed).normal(0, 0.3, cmod.size)
    assert read_curve(cmod, load).f_R == pytest.approx(STRENGTHS[1:], rel=0.02)


def test_a_first_reading_from_a_gauge_that_had_not_settled_is_left_out():
    assert_right(read_curve(np.r_[0.3, CMOD[1:]], LOAD))


def test_a_first_load_below_zero_is_an_offset_and_one_above_it_a_preload():
    assert_right(read_curve(CMOD, LOAD - 0.5))
    preloaded = read_curve(CMOD, LOAD + 0.5)
    assert preloaded.load[0] == 500 and noted(preloaded, "preload")


@pytest.mark.parametrize(("at", "back"), [(0.54, 0.2), (1.6, 0.2), (1.5, 0.0), (3.52, 0.6)])
def test_an_unload_loop_is_left_out(at, back):
    test = read_curve(*with_loop(CMOD, LOAD, at, back))
    assert_right(test)
    assert test.load == pytest.approx(1000 * LOAD)
    assert noted(test, "unloaded")


@pytest.mark.parametrize("cmod_noise", [0, 0.001])
def test_noise_raises_no_strength(cmod_noise):
    """Noise of 2 % of the peak. The highest reading near each point would be about 5 % too high."""
    errors = []
    for seed in range(12):
        random = np.random.default_rng(seed)
        cmod, load = with_loop(DENSE, load_at(DENSE), 1.6, 0.2, rows=100)
        test = read_curve(
            cmod + random.normal(0, cmod_noise, cmod.size), load + random.normal(0, 0.3, cmod.size)
        )
        errors.append(np.array([test.f_L, *test.f_R]) / STRENGTHS - 1)
        assert np.mean(test.load - 1000 * load_at(test.cmod)) == pytest.approx(0, abs=25)
        assert noted(test, "averaged")
    assert np.abs(np.mean(errors, axis=0)[1:]).max() < 0.003
    assert -0.015 < np.mean(errors, axis=0)[0] < 0.003
    assert np.abs(errors).max() < 0.025


def test_noise_is_measured_and_a_coarse_curve_has_none():
    assert noise(np.random.default_rng(0).normal(5, 0.2, 20_000)) == pytest.approx(0.2, rel=0.05)
    assert noise(LOAD[::4]) == 0


def test_a_gauge_of_coarse_resolution():
    assert_right(read_curve(np.round(DENSE, 2), load_at(DENSE)), rel=2e-3)


@pytest.mark.parametrize("rows", [slice(45, 46), slice(44, 47), slice(43, 48, 2), slice(7, 8)])
@pytest.mark.parametrize(("channel", "value"), [(0, 3.9), (0, -9999), (0, 9.9e37), (1, 99), (1, 0), (1, -9999)])
def test_spikes_are_left_out(rows, channel, value):
    curve = [CMOD.copy(), LOAD.copy()]
    curve[channel][rows] = value
    test = read_curve(*curve)
    assert_right(test)
    assert noted(test, "left out")


@pytest.mark.parametrize("value", [-9999, 9999, 400])
@pytest.mark.parametrize("channel", [0, 1])
@pytest.mark.parametrize("row", [0, -1])
def test_a_wild_first_or_last_reading_is_left_out(row, channel, value):
    curve = [CMOD.copy(), LOAD.copy()]
    curve[channel][row] = value
    assert_right(read_curve(*curve))


@pytest.mark.parametrize("cell", ["", "NaN", "n/a", "#N/A", "#DIV/0!", "-", "inf", "1.2.3", "OVER"])
@pytest.mark.parametrize("row", ["0.5000,{}", "{},10.5000"])
def test_a_missing_cell_costs_one_row(row, cell):
    test = read(table().replace("0.5000,10.5000", row.format(cell)))
    assert_right(test)
    assert len(test.cmod) == len(CMOD) - 1
    assert noted(test, "left out")


@pytest.mark.parametrize("cut", range(2, 15))
def test_a_last_line_cut_short_is_not_believed(cut):
    text = table(cmod=CMOD[CMOD <= 2.5], load=LOAD[CMOD <= 2.5])
    test = read(text[:-cut])
    assert test.cmod[-1] == 2.48
    assert math.isnan(test.f_R[2])


def test_a_record_that_stops_early_is_not_extrapolated():
    test = read_curve(CMOD[CMOD < 2.49], LOAD[CMOD < 2.49])
    assert test.f_R[:2] == pytest.approx(STRENGTHS[1:3])
    assert np.isnan(test.f_R[2:]).all()
    assert noted(test, "stops at a CMOD of 2.48 mm, so it gives no f_R3, f_R4")


def test_a_wide_gap_is_not_bridged():
    kept = (CMOD < 0.1) | (CMOD > 0.9) & (np.abs(CMOD - 2.5) > 0.15)
    test = read_curve(CMOD[kept], LOAD[kept])
    assert math.isnan(test.f_R[0])
    assert test.f_R[1:] == pytest.approx(STRENGTHS[2:])
    assert noted(test, "0.5 mm is unknown")
    assert noted(test, "2.5 mm comes from a straight line")


def test_six_rows_typed_by_hand():
    cmod = np.array([0, 0.04, 0.5, 1.5, 2.5, 3.5])
    test = read_curve(cmod, load_at(cmod))
    assert_right(test)


def test_there_is_no_f_L_without_a_reading_near_the_first_peak():
    cmod = np.arange(0, 4.05, 0.1)
    test = read_curve(cmod, load_at(cmod))
    assert math.isnan(test.f_L) and noted(test, "no f_L")
    assert test.f_R == pytest.approx(STRENGTHS[1:])


def test_a_gauge_with_slack_gives_no_f_L_and_a_vague_one_is_refused():
    soft = CMOD + 0.15 * np.minimum(CMOD / 0.04, 1)
    test = read_curve(soft, LOAD)
    assert math.isnan(test.f_L) and noted(test, "slack")
    with pytest.raises(ValueError, match="machine's travel"):
        read(table("Displacement (mm),Load (kN)", cmod=0.85 * soft + 0.04 * (soft > 0)))


def test_f_L_of_a_hardening_frc_is_the_load_at_the_limit():
    cmod = np.arange(0, 4, 0.008)
    test = read_curve(cmod, np.interp(cmod, [0, 0.024, 1.024, 4], [0, 30, 80, 40]))
    assert test.f_L == pytest.approx(0.32 * (30 + 50 * 0.026))


@pytest.mark.parametrize("order", [1, -1])
def test_plain_concrete_ends_at_no_load(order):
    load = np.interp(CMOD, [0, 0.032, 0.2, 1, 4], [0, 13, 3, 0.2, 0])
    test = read_curve(CMOD[::order], load[::order])
    assert (test.f_L, test.f_R[0]) == pytest.approx((0.32 * 13, 0.32 * 1.95))
