from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.mechanics.cells.peer import peer_moments, peer_section
from tests.mechanics.cells.sections import CFRP, ELL, STEEL, column, integrated, tee

C45 = ft.KarpenkoConcrete(45)
FRC = ft.examples.hybrid.concrete
EXTREMES = {
    "step down to nothing": ft.Section(250, 500, replace(FRC, alpha=1, mu=0)),
    "step up": ft.Section(250, 500, replace(FRC, alpha=1, mu=3)),
    "step down, with bars": replace(ft.examples.hybrid, concrete=replace(FRC, alpha=1, mu=0)),
}


@pytest.mark.parametrize("name", [*ft.examples.sections, *EXTREMES])
def test_agrees_with_the_closed_form(name):
    section = (ft.examples.sections | EXTREMES)[name]
    exact = ft.moment_curvature(section, points=2000)
    curve = ft.moment_curvature(ft.FibreSection.from_section(section))
    assert len(curve.moment) == 200 and curve.moment[0] == 0 and (np.diff(curve.curvature) > 0).all()
    error = np.interp(exact.curvature, curve.curvature, curve.moment) - exact.moment
    assert np.abs(error).max() < 0.005 * exact.peak.moment
    assert curve.peak.moment == pytest.approx(exact.peak.moment, rel=0.005)
    assert curve.unloaded.curvature == pytest.approx(exact.unloaded.curvature, rel=1e-3)
    assert curve.failure.curvature == pytest.approx(exact.failure.curvature, rel=0.01)
    assert curve.failure_mode == exact.failure_mode


@pytest.mark.parametrize("axial", [0, -1.5e6])
def test_a_tee_agrees_with_structuralcodes(axial):
    section = tee(FRC, ft.Bars(STEEL, 3000, 60), ft.Bars(ft.FRP(60_000, 0.02), 500, 40))
    curve = ft.moment_curvature(section, axial=axial)
    # In longer steps the peer strays to a root beyond crushing.
    curvatures = np.geomspace(0.01, 0.98, 40) * curve.failure.curvature
    peer = peer_moments(peer_section(section, mesh_size=0.0005), curvatures, axial)
    assert [curve.at(each).moment for each in curvatures] == pytest.approx(peer, abs=0.003 * curve.peak.moment)


def test_an_unsymmetrical_section_bends_sideways_with_no_moment_about_y():
    section = ft.FibreSection(ELL, C45, [ft.Bars(STEEL, 2000, 60, x=125)], rows=60)
    curve = ft.moment_curvature(section, points=60)
    assert (curve.chi_y[1:] < 0).all()
    assert curve.failure.strain(600, x=0) == pytest.approx(-0.0035)
    for state in (curve.at(0.3 * curve.peak.curvature), curve.peak):
        assert np.abs((integrated(state) - [0, state.moment, 0]) / [1e6, 5e8, 5e8]).max() < 5e-3


def test_one_bar_off_centre_is_enough_to_bend_sideways():
    def sideways(*places):
        bars = [ft.Bars(STEEL, 500, 50, x=x) for x in places]
        return ft.moment_curvature(
            ft.FibreSection.rectangle(300, 500, C45, bars, rows=20, columns=8), 2
        ).peak.chi_y

    assert sideways(50, 250) == 0 and sideways(50) == pytest.approx(-sideways(250)) and sideways(50) != 0


@pytest.mark.parametrize(
    ("bars", "mode", "place", "limit"),
    [
        ([ft.Bars(STEEL, 3000, 60)], "crushing", 600, -0.0035),
        ([ft.Bars(replace(STEEL, eps_u=0.02), 900, 60)], "steel_rupture", 60, 0.02),
        ([ft.Bars(CFRP, 200, -1, prestress=0.5)], "frp_rupture", -1, 0.0061),
        (
            [ft.Bars(STEEL, 6000, 60), ft.Bars(ft.FRP(4e4, 0.02, 2e4, 20), 99, 570)],
            "frp_compression",
            570,
            -0.001,
        ),
        ([], "cracking", 0, C45.cracking_strain),
    ],
)
def test_each_failure_is_at_its_limit_strain(bars, mode, place, limit):
    curve = ft.moment_curvature(tee(C45, *bars))
    assert curve.failure_mode == mode and curve.failure.strain(place) == pytest.approx(limit, rel=1e-5)


def test_a_light_beam_goes_on_past_its_cracking_peak():
    curve = ft.moment_curvature(ft.FibreSection.rectangle(300, 500, C45, [ft.Bars(STEEL, 150, 50)]))
    assert curve.peak.strain(0) == pytest.approx(C45.cracking_strain, rel=0.02)
    assert curve.failure.moment == pytest.approx(150 * 500 * 450, rel=0.02)


def test_a_peak_just_before_a_flange_snaps_is_found():
    brittle = replace(FRC, alpha=1.01, mu=0)
    girder = ft.FibreSection.i_section(600, 500, 80, 60, brittle)
    cracking = brittle.sigma_cr * (600 * 500**3 - 520 * 380**3) / 12 / 250
    assert ft.moment_curvature(girder).peak.moment == pytest.approx(cracking, rel=0.01)


def test_a_heavy_thrust_ends_the_curve_where_it_can_no_longer_be_held():
    curve = ft.moment_curvature(column(ft.ModelCodeConcrete(30), STEEL, 1000), axial=-5e6)
    assert curve.failure_mode == "crushing" and "short of the limit" in curve.notes[0]
    assert curve.axial == pytest.approx(-5e6) and curve.failure.moment < curve.peak.moment
    assert integrated(curve.failure)[0] == pytest.approx(-5e6, rel=1e-3)


@pytest.mark.parametrize("points", [2, 7, 59, 60, 1000])
def test_any_number_of_points_keeps_the_peak(points):
    section = ft.FibreSection.from_section(ft.examples.plain_softening)
    curve = ft.moment_curvature(section, points)
    assert len(curve.moment) == max(points, 3) and curve.moment.max() == curve.peak.moment
    assert curve.peak.moment == pytest.approx(ft.moment_curvature(section).peak.moment, rel=1e-6)


@pytest.mark.parametrize(
    ("section", "axial", "words"),
    [
        (column(C45, STEEL, 1000), -9e6, "axial = -9000000.*crushes"),
        (column(C45, STEEL, 1000), 9e5, "axial = 900000.*ruptures"),
        (column(C45, STEEL, 1000), None, "axial = None"),
        (tee(ft.ModelCodeConcrete(40)), 0, "nothing to carry tension"),
        (tee(ft.ModelCodeConcrete(40), ft.Bars(STEEL, 500, 601)), 0, "no sagging moment"),
        (tee(C45, ft.Bars(CFRP, 9000, 40, prestress=0.9)), 0, "prestress = 0.9 is more"),
    ],
)
def test_refusals(section, axial, words):
    with pytest.raises(ValueError, match=words):
        ft.moment_curvature(section, axial=axial)


def test_a_curve_shows_itself():
    curve = ft.moment_curvature(ft.FibreSection.from_section(ft.examples.hybrid))
    assert "FRP ruptures" in repr(curve)
    assert curve.to_frame().moment.tolist() == curve.moment.tolist()
    assert curve.plot(label="cells").lines[0].get_ydata()[-1] == curve.failure.moment / 1e6
    assert curve.at(curve.failure.curvature).moment == curve.failure.moment
    with pytest.raises(ValueError, match="1/m"):
        curve.at(0.01)
