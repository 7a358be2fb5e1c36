from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.mechanics.cells import secant
from tests.mechanics.cells.sections import ELASTIC, ELL, STEEL, integrated, tee

BEAM = tee(ft.KarpenkoConcrete(45), ft.Bars(STEEL, 2000, 60))


def test_biaxial_bending_of_an_angle_matches_elastic_theory():
    # Two rectangles: width, depth, and centre.
    b, d, x, y = np.array([(250, 480, 125, 240), (600, 120, 300, 540)], float).T
    area = b * d
    x, y = x - area @ x / area.sum(), y - area @ y / area.sum()
    Ixx, Iyy, Ixy = area @ (d**2 / 12 + y**2), area @ (b**2 / 12 + x**2), area @ (x * y)
    N, Mx, My, E = -8e5, 2e8, -6e7, ELASTIC.E
    state = ft.FibreSection(ELL, ELASTIC, columns=60).solve(N, Mx, My)
    stiffness = E * (Ixx * Iyy - Ixy**2)
    assert state.eps_0 == pytest.approx(N / (E * area.sum()), rel=1e-9)
    assert state.chi_x == pytest.approx((Mx * Iyy - My * Ixy) / stiffness, rel=1e-3)
    assert state.chi_y == pytest.approx((My * Ixx - Mx * Ixy) / stiffness, rel=1e-3)
    assert state.iterations == 1


def test_a_positive_my_compresses_the_side_of_larger_x():
    state = ft.FibreSection.rectangle(300, 500, ELASTIC).solve(My=5e7)
    assert ELASTIC.E * state.strain(250, x=300) == pytest.approx(-5e7 / (500 * 300**2 / 6), rel=2e-3)


def test_cracked_section_matches_the_transformed_section():
    concrete = ft.FRC(E=30_000, eps_cr=1e-6, alpha=1, mu=0, beta_tu=20_000, omega=3000, lambda_cu=3500)
    state = ft.FibreSection.rectangle(300, 550, concrete, [ft.Bars(STEEL, 1500, 50)]).solve(Mx=1.5e8)
    n_rho = 200 / 30 * 1500 / (300 * 500)
    k = np.sqrt(n_rho**2 + 2 * n_rho) - n_rho
    assert state.neutral_axis_depth == pytest.approx(500 * k, rel=1e-3)
    assert state.bar_stresses[0] == pytest.approx(1.5e8 / (1500 * 500 * (1 - k / 3)), rel=1e-3)


@pytest.mark.parametrize("loads", [(0, 3e8, 0), (0, 5.2e8, 0), (-3e6, 6e8, 0), (-1e6, 3e8, 1e8), (0, -4e7, 0)])
def test_no_force_is_left_over(loads):
    state = BEAM.solve(*loads)
    assert np.abs((integrated(state) - loads) / [1e6, 5e8, 5e8]).max() < 3e-3
    assert state.unbalanced[-1] < 1e-9 and state.history[-1].tolist() == [state.eps_0, state.chi_x, state.chi_y]


@pytest.mark.parametrize("name", ["hybrid", "prestressed_50", "top_bars", "plain_hardening"])
def test_it_finds_the_state_of_the_closed_form(name):
    section = ft.examples.sections[name]
    for beta in (ft.moment_curvature(section).unloaded.beta, 0.5, 20):
        exact = section.at(beta)
        state = ft.FibreSection.from_section(section, rows=400).solve(Mx=exact.moment)
        assert state.chi_x == pytest.approx(exact.curvature, rel=1e-3)
        assert state.bar_stresses == pytest.approx(exact.bar_stresses, rel=1e-3)


def test_each_step_is_the_papers_secant_step():
    fine = replace(BEAM, rows=2000)  # so that the stress at a cell's centre is its mean
    solved = fine.solve(Mx=3e8)
    first, second = solved.history[:2, :2]
    strips = solved.to_frame()
    y, area = np.append(strips.y, 60), np.append(strips.area, 2000)
    arms = np.array([np.ones_like(y), fine.centroid[1] - y])
    strain = first @ arms
    secants = np.append(fine.concrete.stress(strain[:-1]), STEEL.stress(strain[-1])) / strain
    assert np.linalg.solve(arms * secants * area @ arms.T, [0, 3e8]) == pytest.approx(second, rel=0.002)


def test_a_law_that_steps_up_converges():
    frc = ft.FRC(E=30_000, eps_cr=1e-4, alpha=1, mu=5, beta_tu=100, omega=20, lambda_cu=35)
    exact = ft.Section(200, 400, frc).at(1.5)
    assert ft.FibreSection.from_section(exact.section).solve(Mx=exact.moment).chi_x == pytest.approx(
        exact.curvature, rel=2e-3
    )


def test_capacity_is_the_peak_of_the_curve():
    peak = ft.moment_curvature(BEAM).peak.moment
    assert BEAM.solve(Mx=0.99 * peak).bar_stresses[0] == 500
    for loads in ({"Mx": 1.01 * peak}, {"Mx": 1e15}, {"N": -2e7}, {"N": 2e6}, {"My": 2e9}):
        with pytest.raises(ValueError, match="past the section's capacity"):
            BEAM.solve(**loads)


@pytest.mark.parametrize("loads", [(0, 3e8, 0), (-1e6, 3e8, 5e7), (-1e6, -1e8, 0)])
def test_an_unfinished_iteration_is_finished_on_the_curve(monkeypatch, loads):
    settled = BEAM.solve(*loads)
    monkeypatch.setattr(secant, "MAX_ITERATIONS", 3)
    followed = BEAM.solve(*loads)
    assert followed.from_curve and not settled.from_curve and "following the curve" in repr(followed)
    assert followed.history[-1] == pytest.approx(settled.history[-1], rel=1e-6)
    assert followed.unbalanced[-1] < 1e-8


def test_no_load_and_bad_loads():
    assert BEAM.solve().history.tolist() == [[0, 0, 0]]
    with pytest.raises(ValueError, match="Mx = '5'"):
        BEAM.solve(Mx="5")


def test_a_solution_shows_itself():
    state = BEAM.solve(-1e6, 3e8, 1e8)
    assert "M_y = 100 kN·m" in repr(state) and "<table" in state._repr_html_()
    frame = state.to_frame()
    assert frame.area @ frame.stress + 2000 * state.bar_stresses[0] == pytest.approx(-1e6)
    assert len(state.plot().collections[0].get_paths()) == len(frame)
    assert len(state.plot_history().lines[0].get_xdata()) == state.iterations


@pytest.mark.parametrize("loads", [{"Mx": 300}, {"N": -5e5, "Mx": -30}, {"Mx": 300e6, "My": 50}])
def test_a_moment_in_kilonewton_metres_is_refused(loads):
    with pytest.raises(ValueError, match="Is it in kN·m"):
        BEAM.solve(**loads)
    assert BEAM.solve(Mx=1e4).chi_x > 0
