"""An FRC from residual strengths, and from a fit."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from structuralcodes.codes import mc2010

import frc_teach as ft
from frc_teach.lab.fitting import Fitter, prism_load
from frc_teach.lab.sample import prism_file
from tests.lab.records import CMOD, LOAD, noted, read, table


@pytest.mark.parametrize("f_c", [28, 45, 58, 59, 98, 200])
def test_the_direct_law_follows_the_model_code(f_c):
    service, ultimate = (
        ft.frc_from_residuals(3.5, 3.7, f_c, state) for state in ("serviceability", "ultimate")
    )
    assert (service.E, service.sigma_cr) == pytest.approx((mc2010.Eci(f_c), mc2010.fctm(f_c - 8)))
    assert service.stress([0.01, 0.02, 0.0201, -0.0035]) == pytest.approx(
        [1.575, 1.575, 0, -min(f_c, 0.0035 * service.E)]
    )
    assert ultimate.stress(0.01) == pytest.approx(3.7 / 3)
    assert (service.alpha, service.f_c) == pytest.approx((1.5, f_c))


def test_only_the_strength_in_use_is_needed():
    assert ft.frc_from_residuals(3.5, math.nan, 45, "serviceability") == ft.frc_from_residuals(3.5, 9, 45)
    assert ft.frc_from_residuals(f_R3=0, f_c=45, limit_state="ultimate").mu == 0


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"f_R1": None}, "f_R1 is missing"),
        ({"f_c": None}, "f_c is missing"),
        ({"f_R1": math.nan}, "f_R1 = nan"),
        ({"f_R3": -1}, "f_R3 = -1"),
        ({"f_R1": 40}, "load in kN"),
        ({"f_c": 45e6}, "Pa"),
        ({"limit_state": "ULS"}, "'ultimate'"),
        ({"eps_tu": 2}, "percent"),
    ],
)
def test_refusals_of_the_direct_law(change, words):
    with pytest.raises(ValueError, match=words):
        ft.frc_from_residuals(**{"f_R1": 3.5, "f_R3": 3.7, "f_c": 45} | change)


def layered_load(cmod, sigma_cr, alpha, mu, length=125, E=30_000, f_c=45):
    """The load in kN on a standard prism, from 4000 layers: no part of the closed form is used."""
    y = (np.arange(4000) + 0.5) / 4000 * 125
    law = ([-f_c / E, sigma_cr / E, alpha * sigma_cr / E], [-f_c, sigma_cr, mu * sigma_cr])

    def stress(top):
        return np.interp(cmod / length + (top - cmod / length) * y / 125, *law)

    top = brentq(lambda top: stress(top).sum(), -0.1, 0, xtol=1e-12) if cmod else 0
    return -4 * 150 * 125 * np.mean(stress(top) * y) / 500 / 1000


def test_the_prism_agrees_with_layers():
    frc = ft.FRC(E=30_000, eps_cr=1e-4, alpha=8, mu=0.4, beta_tu=50, omega=15, lambda_cu=16)
    cmod = np.array([0, 0.005, 0.04, 0.3, 4])
    expected = [1000 * layered_load(c, 3, 8, 0.4) for c in cmod]
    assert prism_load(read(table()), frc, 125, cmod) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("sigma_cr", "alpha", "mu", "length"),
    [(3, 10, 0.33, 125), (2.4, 3, 0.6, 125), (4, 40, 0.1, 125), (3.5, 60, 1.6, 125), (3, 12, 0.4, 62.5)],
)
def test_the_fit_recovers_a_known_law_through_noise(sigma_cr, alpha, mu, length):
    coarse, cmod = 4 * np.linspace(0, 1, 150) ** 3, 4 * np.linspace(0, 1, 1500) ** 2
    load = np.interp(cmod, coarse, [layered_load(c, sigma_cr, alpha, mu, length) for c in coarse])
    load += np.random.default_rng(1).normal(0, 0.01 * load.max(), cmod.size)
    fit = ft.fit_frc(read(table(row="{c:.6f},{F:.4f}", cmod=cmod, load=load)), length=length)
    assert (fit.concrete.sigma_cr, fit.concrete.mu) == pytest.approx((sigma_cr, mu), rel=0.02)
    assert fit.concrete.alpha == pytest.approx(alpha, rel=0.05)
    assert 0 < fit.relative_error < 0.01
    assert fit.notes == ()
    assert fit.concrete.beta_tu * fit.concrete.eps_cr == pytest.approx(0.02)


@pytest.mark.parametrize("mix", ["flat", "rising"])
def test_no_law_on_a_grid_beats_the_fit(mix):
    fitter = Fitter(read(prism_file(1, mix)), 30_000, 45, None, 0.02)
    grid = [
        (s, a, r / s) for s in (1.5, 2, 2.5, 3, 4) for a in (1, 3, 8, 30, 100) for r in np.arange(1, 2, 0.1)
    ]
    assert fitter.best().error <= min(fitter.score(fitter.law(*law)).error for law in grid)


def test_the_fit_says_when_a_record_hardens_again():
    flat, rising = (ft.fit_frc(read(prism_file(1, mix))) for mix in ("flat", "rising"))
    assert flat.notes == ()
    assert noted(rising, "hardens again")
    assert rising.error > 3 * flat.error


def test_the_fit_says_when_it_is_poor():
    load = np.interp(CMOD, [0, 0.03, 0.3, 2.5, 4], [0, 15, 20, 19, 2])
    assert noted(ft.fit_frc(read(table(load=load))), "poor")


def test_a_short_record_gives_a_short_law():
    fit = ft.fit_frc(read(table(cmod=CMOD[CMOD <= 1], load=LOAD[CMOD <= 1])))
    assert fit.concrete.beta_tu * fit.concrete.eps_cr == pytest.approx(1 / 125)
    assert noted(fit, "strain of 0.800 %")
    with pytest.raises(ValueError, match=r"must reach 0\.5 mm"):
        ft.fit_frc(read(table(cmod=CMOD[:30], load=LOAD[:30])))


@pytest.mark.parametrize("options", [{"E": 1000}, {"E": 1.5e6}, {"f_c": 12}, {"length": 10}, {"length": 2000}])
def test_odd_settings_still_give_a_usable_law(options):
    fit = ft.fit_frc(read(prism_file()), **options)
    assert ft.moment_curvature(ft.Section(200, 400, fit.concrete)).peak.moment > 0


def test_a_fit_plots_over_its_record():
    fit = ft.fit_frc(read(table()))
    assert [text.get_text() for text in fit.plot().get_legend().get_texts()] == ["record", "model"]
    assert fit.to_frame()["cmod"].max() == 4


@pytest.mark.parametrize(
    ("options", "words"),
    [({"E": 30}, "GPa"), ({"length": 0.125}, "metres"), ({"test": "a.csv"}, "read_bending_test")],
)
def test_refusals_of_the_fit(options, words):
    with pytest.raises(ValueError, match=words):
        ft.fit_frc(**{"test": read(table())} | options)


def test_a_tail_past_the_end_of_the_law_does_not_steer_the_fit():
    tail = np.linspace(4.1, 12, 80)
    record = read(table(cmod=np.r_[CMOD, tail], load=np.r_[LOAD, 8 * np.exp(4 - tail)]))
    fit = ft.fit_frc(record)
    assert fit.concrete == ft.fit_frc(read(table())).concrete
    assert noted(fit, "up to a CMOD of 4 mm")
    assert ft.fit_frc(record, eps_tu=0.08).cmod[-1] == pytest.approx(0.08 * 125)
