from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.mechanics.beams.elements import Elements, mesh
from frc_teach.mechanics.beams.loadings import statics_of
from tests.mechanics.beams.cases import FALLING, LOADINGS, SPAN, moment_diagrams

every_loading = pytest.mark.parametrize("loading", LOADINGS, ids=repr)
both_forms = pytest.mark.parametrize("method", ["secant", "tangent"])
HYBRID = ft.examples.hybrid
LIGHT = replace(HYBRID, bars=[replace(HYBRID.bars[0], area=315), HYBRID.bars[1]])


@pytest.mark.parametrize(
    ("loading", "held", "loaded"), [(ft.ThreePoint(), [0, 16], 8), (ft.Cantilever(), [0, 1], 16)]
)
def test_solving_by_factors_equals_the_assembled_textbook_matrix(loading, held, loaded):
    x = mesh(SPAN, [SPAN / 2], 8)
    EI = np.random.default_rng(1).uniform(1e12, 1e14, 8)
    K, F = np.zeros((18, 18)), np.zeros(18)
    for i, n in enumerate(np.diff(x)):
        k = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] * np.outer(*2 * [[1, n, 1, n]])
        K[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += EI[i] / n**3 * k
    F[loaded] = 1000
    free, u = np.delete(np.arange(18), held), np.zeros(18)
    u[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    elements = Elements(x, statics_of(loading, SPAN))
    assert elements.under_load(1000, 1 / EI) == pytest.approx(u[::2], rel=1e-8)


@every_loading
@pytest.mark.parametrize("name", ft.examples.sections)
def test_rising_curves_agree_with_virtual_work(name, loading):
    beam = ft.Beam(ft.examples.sections[name], SPAN, loading)
    work = ft.load_deflection(beam)
    first_fall = work.beta[np.append(np.diff(work.load) < 0, True).argmax()]
    secant, tangent = (ft.load_deflection(beam, method, points=12) for method in ("secant", "tangent"))
    rising = secant.beta <= first_fall
    expected = np.array([work.at(beta).deflection for beta in secant.beta[rising]]) - work.deflection[0]
    for response in (secant, tangent):
        assert response.deflection[0] == pytest.approx(work.deflection[0])
        assert response.deflection[rising] - work.deflection[0] == pytest.approx(expected, rel=0.01, abs=1e-9)
        assert response.load[-1] == pytest.approx(work.load.max())
        assert (np.diff(response.load) > 0).all()


@every_loading
def test_a_very_flat_plateau_keeps_its_digits_on_any_mesh(loading):
    frc = replace(HYBRID.concrete, mu=1, beta_tu=2000, lambda_cu=2000)
    beam = ft.Beam(ft.Section(250, 500, frc), SPAN, loading)
    exact = ft.load_deflection(beam).deflection[-1]
    for elements in (200, 10_000):
        assert ft.load_deflection(beam, "tangent", 20, elements).deflection[-1] == pytest.approx(
            exact, rel=0.01
        )


def test_a_finer_mesh_comes_closer():
    beam = ft.Beam(HYBRID, SPAN)
    exact = ft.load_deflection(beam).deflection[-1]
    errors = [abs(ft.load_deflection(beam, "secant", 2, n).deflection[-1] / exact - 1) for n in (4, 16, 200)]
    assert errors[0] > errors[1] > errors[2]
    assert errors[2] < 1e-3


@both_forms
def test_the_length_between_the_loads_crosses_a_dip_in_one_jump(method):
    beam = ft.Beam(ft.examples.B2, 1250, ft.FourPoint(a=375))
    response, work = ft.load_deflection(beam, method), ft.load_deflection(beam)
    i = np.flatnonzero(response.beta < 3)[-1]
    assert response.beta[i] < 1.01 < 3.5 < response.beta[i + 1]
    assert response.load[i + 1] == pytest.approx(response.load[i], rel=1e-5)
    for j in (i, i + 1, -1):
        assert response.deflection[j] == pytest.approx(work.at(response.beta[j]).deflection, rel=0.01)
    assert response.at(deflection=response.deflection[i : i + 2].mean()).beta > 3.5
    with pytest.raises(ValueError, match=r"beta = 2 is in a dip.*virtual_work"):
        response.at(beta=2)


def test_the_method_stops_at_the_peak():
    response = ft.load_deflection(ft.Beam(FALLING["falls for good"], SPAN), "secant")
    assert response.failure is None
    assert response.peak.beta == response.beta[-1]
    assert "up to the largest load" in repr(response)
    with pytest.raises(ValueError, match="past the peak load"):
        response.at(beta=12)


@both_forms
@every_loading
def test_zones_match_a_direct_integration(method, loading):
    zones = [(0, 700, ft.examples.prestressed_25), (3100, 5000, LIGHT)]
    response = ft.load_deflection(ft.Beam(HYBRID, SPAN, loading, zones), method, points=10)
    x = np.arange(0.25, SPAN, 0.5)
    pattern, unit = moment_diagrams(loading, SPAN, x)
    parts = [(start < x) & (x < end) for start, end in ((0, 700), (700, 3100), (3100, 5000))]
    curves = [ft.moment_curvature(section, 5000) for section in (zones[0][2], HYBRID, LIGHT)]
    peak = min(curve.peak.moment / pattern[part].max() for part, curve in zip(parts, curves, strict=True))
    assert response.load[-1] == pytest.approx(peak, rel=1e-3)
    for beta, load, deflection in zip(response.beta, response.load, response.deflection, strict=True):
        curvature = np.select(parts, [np.interp(load * pattern, c.moment, c.curvature) for c in curves])
        assert deflection == pytest.approx(curvature @ unit * 0.5, rel=0.01, abs=1e-3)
        assert response.at(beta).deflection == pytest.approx(deflection, rel=1e-9)


def test_bars_curtailed_too_early_govern():
    beam = ft.Beam(HYBRID, SPAN, ft.Uniform(), zones=[(0, 1800, LIGHT), (3200, 5000, LIGHT)])
    response = ft.load_deflection(beam, "secant", points=2)
    assert response.peak.state.section == LIGHT
    assert response.load[-1] * 1800 * 3200 / (2 * SPAN) == pytest.approx(ft.moment_curvature(LIGHT).peak.moment)
    assert "from 0 to 1800 mm" in response.notes[0]


def test_a_zone_may_cover_the_whole_beam():
    covered = ft.load_deflection(ft.Beam(LIGHT, SPAN, zones=[(0, SPAN, HYBRID)]), "secant", points=2)
    assert covered.deflection == pytest.approx(
        ft.load_deflection(ft.Beam(HYBRID, SPAN), "secant", 2).deflection
    )


def test_cracked_and_yielded_lengths_agree_with_virtual_work():
    beam = ft.Beam(HYBRID, SPAN, ft.Uniform())
    elements, work = ft.load_deflection(beam, "secant", 2, 2000).at(90), ft.load_deflection(beam).at(90)
    assert elements.cracked_length == pytest.approx(work.cracked_length, abs=5)
    assert elements.yielded_length == pytest.approx(work.yielded_length, abs=5)
    assert np.interp(work.x, elements.x, elements.shape) == pytest.approx(work.shape, abs=0.02)


def test_virtual_work_refuses_zones_and_names_the_method():
    with pytest.raises(ValueError, match=r'zones.*method="secant"'):
        ft.load_deflection(ft.Beam(HYBRID, SPAN, zones=[(0, 1000, LIGHT)]))
