import copy
import pickle
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from tests.mechanics import brute_force

HYBRID = ft.examples.hybrid

# From a separate brute-force integration: unloaded β, β of the last stage change, peak (kN·m), and the mode,
# β and curvature (1/m) of failure.
REFERENCE = {
    "plain_softening": (0.0, 141.863636, 53.8436764, "frc_tension", 150.0, 0.0320537),
    "plain_hardening": (0.0, 30.5, 155.287391, "frc_tension", 150.0, 0.03678),
    "hybrid": (0.0, 31.7727337, 243.133388, "frp_rupture", 137.296634, 0.0345932675),
    "hybrid_mu_033": (0.0, 69.3673861, 84.5210065, "frp_rupture", 135.020158, 0.030040316),
    "hybrid_mu_100": (0.0, 37.5337316, 135.632011, "frp_rupture", 136.0363, 0.0320725995),
    "prestressed_0": (0.0, 110.38631, 247.836816, "frc_tension", 150.0, 0.0348215887),
    "prestressed_25": (-0.882225754, 102.832041, 264.459915, "frp_rupture", 141.604935, 0.03315987),
    "prestressed_50": (-1.76445151, 50, 263.627851, "frp_rupture", 94.8193462, 0.0229386925),
    "over_reinforced": (0.0, 11.3565229, 580.678933, "crushing", 30.2821586, 0.0140564317),
    "steel_rupture": (0.0, 60, 122.879694, "steel_rupture", 112.953093, 0.0259061864),
    "top_bars": (0.0, 29.8202265, 479.11745, "crushing", 102.096218, 0.0284192436),
    "B1": (0.0, 79.1265063, 106.971115, "frc_tension", 190.0, 0.0625011299),
    "B2": (0.0, 61.7084644, 7.51969389, "frc_tension", 180.0, 0.169792562),
}


@pytest.mark.parametrize("name", ft.examples.sections)
def test_reference_sections(name):
    curve = ft.moment_curvature(ft.examples.sections[name])
    start, last_event, peak, mode, *failure = REFERENCE[name]
    assert (curve.beta[0], curve.events[-1].beta) == approx((start, last_event), rel=1e-6)
    assert (curve.peak.moment / 1e6, curve.failure_mode) == (approx(peak, rel=1e-6), mode)
    assert [curve.failure.beta, curve.failure.curvature * 1e3] == approx(failure, rel=1e-6)
    assert len(curve.beta) == 200
    assert {state.beta for state in (*curve.events, curve.peak, curve.failure)} <= set(curve.beta)


def with_frc(section, **changes):
    return replace(section, concrete=replace(section.concrete, **changes))


def tendon(area, y, prestress, **frc):
    bars = [ft.Bars(ft.Steel(E=200_000, f_y=1500, eps_u=0.03), area, y, prestress=prestress)]
    return with_frc(replace(ft.examples.prestressed_0, bars=bars), **frc)


def test_uncracked_rectangle_follows_the_textbook():
    state = ft.examples.plain_softening.at(1)
    assert (state.stage, state.k) == ("1", approx(0.5))
    assert state.moment == approx(3 * 250 * 500**2 / 6)
    assert state.moment / state.curvature == approx(30_000 * 250 * 500**3 / 12)


def test_no_load_has_the_elastic_axis():
    state = HYBRID.at(0)
    assert (state.moment, state.curvature, state.k) == (0, 0, approx(HYBRID.at(0.5).k))


def test_no_bars_and_no_residual_stress_avoids_the_false_root():
    section = with_frc(ft.examples.plain_softening, alpha=1, mu=0)
    curve = ft.moment_curvature(section)
    # Only the uncracked ligament is left, a beam of depth 2·k·h at its cracking stress.
    assert section.at(9).k == approx(0.1)
    assert section.at(9).moment == approx(3 * 250 * 100**2 / 6)
    assert (curve.peak.beta, [event.stage for event in curve.events]) == (1, ["3.1.1.1"])


def test_a_cambered_section_passes_through_straight():
    section = ft.examples.prestressed_50
    curve = ft.moment_curvature(section)
    straight = float(np.interp(0, curve.curvature, curve.beta))
    assert curve.curvature[0] < 0
    for beta in (straight - 1e-9, straight, straight + 1e-9):
        state = section.at(beta)
        assert state.moment == approx(brute_force.resultants(section, straight, 0)[1], rel=1e-8)
        assert not 0 <= state.k <= 1 and "whole section is in compression" in state.notes[0]


def test_a_bar_on_the_neutral_axis_finds_its_side():
    bars = [ft.Bars(ft.FRP(E=150_000, eps_u=0.017, E_compression=20_000), area=1000, y=250)]
    section = replace(HYBRID, bars=bars)
    assert section.at(5).moment == approx(brute_force.solve(section, 5)[1], rel=1e-9)


def test_stages_that_the_papers_miss():
    assert ft.moment_curvature(tendon(200, 80, 0.999)).events[0].stage == "1.1.2.1"
    assert ft.moment_curvature(tendon(2500, 240, 0.5, omega=6)).events[0].stage == "1.2.1.1"


def test_prestress_that_cracks_the_top_is_reported():
    curve = ft.moment_curvature(tendon(1200, 40, 0.7))
    assert curve.unloaded.lambda_top < -1
    assert "cracks the top face" in curve.notes[0] and curve.notes[0] in repr(curve)
    assert ft.moment_curvature(HYBRID).notes == ()


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        (tendon(9000, 100, 0.9, omega=8, lambda_cu=12), "crushes"),
        (tendon(2500, 20, 0.8, alpha=2, mu=0.05, beta_tu=10, omega=35), "no unloaded state"),
    ],
)
def test_too_much_prestress_is_refused(section, cause):
    with pytest.raises(ValueError, match=f"prestress = .*{cause}"):
        ft.moment_curvature(section)


def test_a_hundred_layers_act_like_one():
    (steel, _) = HYBRID.bars
    many = ft.moment_curvature(replace(HYBRID, bars=[replace(steel, area=6.3, diameter=None)] * 100))
    one = ft.moment_curvature(replace(HYBRID, bars=[steel]))
    assert many.moment == approx(one.moment)


def test_an_analysis_leaves_its_input_alone():
    bars = list(HYBRID.bars)
    section = replace(HYBRID, bars=bars)
    before = copy.deepcopy(vars(section))
    ft.moment_curvature(section).moment[:] = 0
    bars.clear()
    assert vars(section) == before
    assert ft.moment_curvature(section).moment.max() > 0


def test_inputs_rebuild_from_their_repr_and_results_pickle():
    section = with_frc(ft.examples.prestressed_25, mu=np.float64(0.5), alpha=np.int64(4))
    assert (
        eval(repr(section), {name: getattr(ft, name) for name in ("Section", "FRC", "Bars", "Steel", "FRP")})
        == section
    )
    curve = ft.moment_curvature(section)
    assert pickle.loads(pickle.dumps(curve)).peak == curve.peak


def test_table_plot_and_frame():
    curve = ft.moment_curvature(HYBRID)
    assert "243.1" in repr(curve) and "kN·m" in curve._repr_html_()
    ax = curve.plot()
    assert ax.lines[0].get_ydata().max() == approx(243.133, rel=1e-5)
    assert ax._repr_png_()[0].startswith(b"\x89PNG") and curve.plot(ax) is ax
    assert curve.to_frame().iloc[-1].to_dict()["stage"] == "3.2.2.1"


def test_a_calculation_loads_no_widget_or_plotting_library():
    code = (
        "import sys, frc_teach as ft; s = ft.examples.hybrid; repr(ft.moment_curvature(s));"
        "ft.load_deflection(ft.Beam(s, 5000, ft.Uniform())); ft.crack_width(s, 12);"
        "ft.moment_curvature(ft.FibreSection.from_section(s));"
        "print(*{'bqplot', 'ipywidgets', 'matplotlib', 'pandas', 'IPython'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b""
