"""The formulas of Taheri, Barros and Salehian, wherever they are printed correctly."""

from dataclasses import replace
from itertools import pairwise, product
from math import sqrt

import pytest
from pytest import approx

import frc_teach as ft

NINE_STAGES = {"1", *(f"{t}.{c}.{s}.1" for t, c, s in product("23", "12", "12"))}
GAMMA, GAMMA_S, ZETA, DELTA, MU = 0.9, 10, 12, 0.1, 0.4


def states(sections):
    """One state in every stage of every section."""
    for section in sections:
        curve = ft.moment_curvature(section)
        for start, end in pairwise((curve.unloaded, *curve.events, curve.failure)):
            yield section.at(max(0.5, (start.beta + end.beta) / 2))


def parametric_section(alpha, rho):
    frc = ft.FRC(E=30_000, eps_cr=1e-4, alpha=alpha, mu=MU, beta_tu=150, omega=10, lambda_cu=40, gamma=GAMMA)
    steel = ft.Steel(E=GAMMA_S * 30_000, f_y=GAMMA_S * ZETA * 3, eps_u=0.012)
    return ft.Section(250, 500, frc, [ft.Bars(steel, area=rho * 250 * 500, y=DELTA * 500)])


PARAMETRIC = list(states(parametric_section(alpha, rho) for alpha in (3, 100) for rho in (0.002, 0.03)))


def test_these_sections_visit_all_nine_stages():
    assert {state.stage for state in PARAMETRIC} == NINE_STAGES


def tension_terms(state):
    """The papers' D and C, before the terms for a plastic top."""
    frc, b = state.section.concrete, state.beta
    a, eta, mu = frc.alpha, frc.eta, frc.mu
    if state.stage[0] == "2":
        return eta * (b - 1) ** 2 + 2 * b - 1, (2 * eta * b**3 - 3 * eta * b**2 + 3 * b**2 + eta - 1) / b**2
    D = eta * (a - 1) ** 2 + 2 * a - 1 + 2 * mu * (b - a)
    return D, (3 * (mu * b**2 - mu * a**2 - eta * a**2 + a**2) + 2 * eta * a**3 + eta - 1) / b**2


@pytest.mark.parametrize("state", PARAMETRIC, ids=lambda state: state.stage)
def test_parametric_study_table_3(state):
    b, k, g, w, d = state.beta, state.k, GAMMA, 10, DELTA
    n = GAMMA_S * state.section.bars[0].area / (250 * 500)
    C = tension_terms(state)[1]
    plastic = C - w**3 * g / b**2
    if state.stage == "1":
        printed = (
            2
            * b
            * ((g - 1) * k**3 + (3 * n + 3) * k**2 + (6 * n * (d - 1) - 3) * k + 3 * n * (d - 1) ** 2 + 1)
            / (1 - k)
        )
    elif state.stage[2:5] == "1.1":
        printed = (
            (C - 2 * b * g) * k**3
            - 3 * (2 * n * b + C) * k**2
            + 3 * (C - 4 * n * b * (d - 1)) * k
            - 6 * n * b * (d - 1) ** 2
            - C
        ) / (k - 1)
    elif state.stage[2:5] == "1.2":
        printed = (
            (C - 2 * b * g) * k**3
            - 3 * (2 * n * ZETA + C) * k**2
            + 3 * (C + 2 * n * ZETA * (2 - d)) * k
            + 6 * n * ZETA * (d - 1)
            - C
        ) / (k - 1)
    elif state.stage[2:5] == "2.1":
        printed = (
            -(3 * w * g + plastic) * k**3
            + 3 * (w * g + plastic + 2 * n * b) * k**2
            + 3 * (4 * n * b * (d - 1) - plastic) * k
            + 6 * n * b * (d - 1) ** 2
            + plastic
        ) / (1 - k)
    else:
        printed = (
            (3 * w * g + plastic) * k**2 - 2 * (3 * ZETA * n + plastic) * k + 6 * ZETA * n * (1 - d) + plastic
        )
    assert state.moment / state.section.M_cr == approx(printed, rel=1e-9)
    assert state.curvature / state.section.phi_cr == approx(b / (2 * (1 - k)), rel=1e-9)


MISPRINTED_K = {"2.1.2.1", "2.2.1.1", "3.2.1.1"}


@pytest.mark.parametrize("state", [s for s in PARAMETRIC if s.stage not in MISPRINTED_K], ids=lambda s: s.stage)
def test_parametric_study_table_2(state):
    b, g, w, d = state.beta, GAMMA, 10, DELTA
    n = GAMMA_S * state.section.bars[0].area / (250 * 500)
    D = tension_terms(state)[0]
    if state.stage == "1":
        printed = (-(1 + n) + sqrt(2 * n * (0.5 * n + g - g * d + d) + g)) / (g - 1)
    elif state.stage[2:5] == "2.2":
        printed = (D + w**2 * g + 2 * b * ZETA * n) / (D + w**2 * g + 2 * w * g * b)
    else:
        half, last = (
            (n * b**2, 2 * n * b**2 * (1 - d)) if state.stage[4] == "1" else (ZETA * n * b, 2 * ZETA * n * b)
        )
        printed = (D + half - sqrt((D + half) ** 2 - (D - b**2 * g) * (D + last))) / (D - b**2 * g)
    assert state.k == approx(printed, rel=1e-9)


def prestressed_section(alpha, omega):
    section = ft.examples.prestressed_25
    return replace(section, concrete=replace(section.concrete, alpha=alpha, omega=omega, gamma=GAMMA))


# With yielded steel, that paper counts the prestress twice.
ELASTIC_STEEL = [s for s in states(prestressed_section(a, 8) for a in (5, 100)) if s.stage[4:5] == "1"]


@pytest.mark.parametrize("state", ELASTIC_STEEL, ids=lambda state: state.stage)
def test_prestress_paper_table_1(state):
    section, b, g = state.section, state.beta, GAMMA
    frc, area = section.concrete, section.b * section.h
    B = [(layer.material.E / frc.E * layer.area / area, 1 - layer.y / section.h) for layer in section.bars]
    F = sum(layer.prestrain * layer.material.E * layer.area for layer in section.bars) / (frc.sigma_cr * area)
    plastic = state.stage[2] == "2"
    D = tension_terms(state)[0] + plastic * frc.omega**2 * g
    half = D + plastic * frc.omega * g * b + b**2 * sum(n for n, _ in B) + b * F
    first = D + 2 * frc.omega * g * b if plastic else D - b**2 * g
    last = D + 2 * b**2 * sum(n * depth for n, depth in B) + 2 * b * F
    assert state.k == approx((half - sqrt(half**2 - first * last)) / first, rel=1e-9)


def test_the_prestressed_sections_visit_four_stages():
    assert {state.stage for state in ELASTIC_STEEL} == {"2.1.1.1", "2.2.1.1", "3.1.1.1", "3.2.1.1"}
