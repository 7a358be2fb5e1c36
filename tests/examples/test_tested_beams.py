from pathlib import Path

import numpy as np
import pytest

import frc_teach as ft
from docs import make_validation
from frc_teach.examples.tested_long_term import long_term_tests

BEAMS = ft.examples.tested_beams
WITH_CURVES = [name for name, tested in BEAMS.items() if tested.test]


def test_the_page_is_what_the_script_writes():
    page = Path(make_validation.__file__).with_name("validation.md")
    assert page.read_text(encoding="utf-8") == make_validation.page(), "Run python -m docs.make_validation"
    assert page.with_suffix(".png").exists() and page.with_name("validation-curves.png").exists()


def test_every_poor_fit_has_a_cause_and_every_beam_is_plotted():
    ratios = {name: make_validation.ratio(beam) for name, beam in BEAMS.items()}
    assert {name for name in BEAMS if abs(ratios[name] - 1) > make_validation.POOR} == set(
        make_validation.CAUSES
    )
    markers = make_validation.plot().axes[1].lines[1:]
    assert sorted(x for line in markers for x in line.get_xdata()) == sorted(ratios.values())


def test_a_long_term_test_is_loaded_as_its_moments_and_its_coefficient_say():
    """In a beam that cannot crack, δ = (5/48·M_uniform + K·M_point)·L²/EI."""
    strong = ft.FRC(E=30_000, eps_cr=0.005, alpha=1, mu=1, beta_tu=2, omega=10, lambda_cu=10)
    for test in {test.K: test for test in long_term_tests()}.values():
        expected = 1000 * (5 / 48 * test.uniform + test.K * test.point) * test.span**2 / (30_000 * 300**4 / 12)
        assert test.deflection(ft.Section(300, 300, strong)) == pytest.approx(expected, rel=0.005)


def test_a1500_agrees_with_oukailis_own_calculation():
    assert BEAMS["Nguyen A1500"].curve.peak.moment == pytest.approx(23.066e6, rel=0.01)


def test_the_closed_form_gives_the_same_peaks_for_beams_with_fibres():
    with_fibres = [beam.section for beam in BEAMS.values() if isinstance(beam.section.concrete, ft.FRC)]
    assert len(with_fibres) == 5
    for cells in with_fibres:
        exact = ft.moment_curvature(ft.Section(cells.area / cells.h, cells.h, cells.concrete, cells.bars))
        assert ft.moment_curvature(cells).peak.moment == pytest.approx(exact.peak.moment, rel=1e-3)


def test_a_beam_carries_its_prestress_credit_and_assumptions():
    beam = BEAMS["Zou B5"]
    sheet = beam.section.bars[1]
    assert sheet.area * sheet.material.stress(sheet.prestrain) == pytest.approx(22_000)
    assert "Zou, Shang" in repr(beam) and "second-hand" in repr(beam) and "bars at y = 30 mm" in beam.assumed


def test_eleven_beams_have_a_curve_and_each_is_drawn_as_points():
    assert len(WITH_CURVES) == 11
    assert [name for name in BEAMS if BEAMS[name].beam] == WITH_CURVES
    for name, ax in zip(WITH_CURVES, make_validation.plot_curves().axes, strict=False):
        line, points = ax.lines
        assert line.get_xydata()[0].tolist() == [0, 0] and points.get_linestyle() == "None"
        assert points.get_xdata().tolist() == BEAMS[name].test.deflection.tolist()


@pytest.mark.parametrize("name", WITH_CURVES)
def test_the_readings_and_both_models_describe_one_beam(name):
    tested = BEAMS[name]
    beam, test, section = tested.beam, tested.test, tested.beam.section
    assert test.peak_load * beam.loading.a / 2 == pytest.approx(tested.measured_moment, rel=0.004)
    assert test.load[:6] / test.peak_load == pytest.approx([0.2, 0.4, 0.6, 0.8, 0.9, 1])
    assert np.all(np.diff(test.deflection) > 0) and not test.is_record
    assert tested.tested_by in repr(test) and (tested.doi or "") in repr(tested)
    assert (section.b * section.h, section.bars) == (tested.section.area, tested.section.bars)
    assert section.concrete.f_c == pytest.approx(tested.section.concrete.f_c)
    assert section.concrete.fibres == (section.concrete.f_c > 150)
    assert beam.weight * 1e6 / tested.section.area == pytest.approx(25)


def test_a_cracked_frp_beam_matches_the_cracked_elastic_formula():
    beam = BEAMS["El Ghadioui B-M-C-K1"].beam
    n_rho, d, L, a, P = 135_121 / 33_525 * 140.2 / (400 * 165), 165, 4700, 1925, 30_000
    k = np.sqrt(2 * n_rho + n_rho**2) - n_rho
    EI = 135_121 * 140.2 * d**2 * (1 - k) * (1 - k / 3)
    all_cracked = (P * a * (3 * L**2 - 4 * a**2) / 48 + 5 * 2.0 * L**4 / 384) / EI
    assert 0.97 < ft.load_deflection(beam).at(load=P).deflection / all_cracked < 1


def test_what_the_page_says_of_the_misses_is_so():
    def ratios(name, change=lambda beam: beam):
        return make_validation.curve_ratios(change(BEAMS[name].beam), BEAMS[name].test)

    long = BEAMS["El Ghadioui B-M-C-K1"].beam
    assert round(ft.moment_curvature(long.section).peak.moment / (long.weight * long.span**2 / 8)) == 8
    plain = [name for name in WITH_CURVES if not BEAMS[name].beam.section.concrete.fibres]
    assert sum(ratios(name)[1] > 1.1 for name in plain) == 6 and len(plain) == 8
    for name in set(WITH_CURVES) - set(plain):
        flat, soft = ratios(name), ratios(name, make_validation.softened)
        assert flat[-1] > 2 and 0.85 < soft[-1] < 1.05 and soft[0] < flat[0] < 1
    for name in plain:
        exact = ft.moment_curvature(BEAMS[name].beam.section)
        assert exact.failure_mode != "crushing" or exact.peak.moment > BEAMS[name].curve.peak.moment
    strips, twin = BEAMS["Hong AMII-2"], BEAMS["Hong AMII"]
    assert strips.test.load[-1] == pytest.approx(twin.test.load[-1], rel=0.02)
    assert ft.moment_curvature(strips.beam.section).failure_mode == "frp_rupture"
