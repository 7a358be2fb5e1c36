"""The first state that carries a moment, against a walk along the independent integrator's curve."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from tests.mechanics import brute_force

BRITTLE = replace(ft.examples.hybrid.concrete, alpha=1.5, mu=0.1)
STEEL = ft.Steel(E=200_000, f_y=500, eps_u=0.045)
DIPPING = ft.Section(250, 500, BRITTLE, [ft.Bars(STEEL, area=250, y=50, diameter=12)])
SECTIONS = {
    "dips and recovers": DIPPING,
    "falls for good": ft.examples.plain_softening,
    "hardens": ft.examples.plain_hardening,
    "prestressed": ft.examples.prestressed_50,
    "crushes": ft.examples.over_reinforced,
}


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_the_state_carries_the_moment_and_no_earlier_one_does(section):
    curve = ft.moment_curvature(section)
    start = curve.unloaded.beta
    betas = start + np.geomspace(1e-3, curve.failure.beta - start, 120)
    walked = np.array([brute_force.solve(section, beta)[1] for beta in betas])
    for moment in np.linspace(0.02, 0.999, 25) * curve.peak.moment:
        state = section.at(moment=moment)
        assert brute_force.solve(section, state.beta) == approx((state.curvature, moment), rel=1e-7)
        assert (walked[betas < state.beta] < moment).all()


def test_a_little_more_than_the_top_of_a_dip_jumps_across_it():
    curve = ft.moment_curvature(DIPPING)
    top = int((np.diff(curve.moment) < 0).argmax())
    assert top > 0 and curve.moment[top] < curve.peak.moment
    assert DIPPING.at(moment=curve.moment[top]).beta == curve.beta[top]
    assert DIPPING.at(moment=1.0001 * curve.moment[top]).beta > 3 * curve.beta[top]


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_no_moment_is_the_unloaded_state_and_the_largest_is_the_peak(section):
    curve = ft.moment_curvature(section)
    assert section.at(moment=0) == curve.unloaded
    assert section.at(moment=curve.peak.moment) == curve.peak


def test_above_the_peak_the_error_names_a_peak_that_can_be_asked_for():
    peak = ft.moment_curvature(DIPPING).peak
    with pytest.raises(ValueError, match=f"above this section's peak of {peak.moment / 1e6:.1f}") as refusal:
        DIPPING.at(moment=1.000001 * peak.moment)
    assert DIPPING.at(moment=float(str(refusal.value).split()[-2])) == peak


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({}, "got neither"),
        ({"beta": 2, "moment": 1e6}, "got both"),
        ({"moment": -1e6}, "hogging"),
        ({"moment": 1e12}, "above this section's peak"),
        ({"moment": float("nan")}, "moment = nan"),
        ({"moment": "57"}, "not a number"),
    ],
)
def test_bad_input_is_refused(asked, cause):
    for ask in (DIPPING.at, lambda **given: ft.crack_width(DIPPING, **given)):
        with pytest.raises(ValueError, match=cause):
            ask(**asked)


@pytest.mark.parametrize("model", ["taheri2012", "mc2010"])
def test_a_crack_by_moment_is_the_crack_at_that_state(model):
    by_beta = ft.crack_width(ft.examples.B1, 15, model, f_R1=2)
    by_moment = ft.crack_width(ft.examples.B1, moment=by_beta.state.moment, model=model, f_R1=2)
    assert (by_moment.state.beta, by_moment.width) == approx((15, by_beta.width))
    assert by_moment.width > 0
