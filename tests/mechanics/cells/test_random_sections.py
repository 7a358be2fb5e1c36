"""Odd shapes, laws and loads: each run ends in true equilibrium, or in a refusal that names its cause."""

import numpy as np
import pytest

import frc_teach as ft
from tests.mechanics.cells.sections import CFRP, GFRP, STEEL, integrated

# In a unit square. Each holds the points (0.5, 0.1) and (0.5, 0.9).
SHAPES = [
    ([(0, 0), (1, 0), (1, 1), (0, 1)], []),
    ([(0, 0), (1, 0), (1, 1), (0, 1)], [[(0.2, 0.2), (0.8, 0.2), (0.8, 0.8), (0.2, 0.8)]]),
    ([(0, 0), (1, 0), (1, 0.2), (0.6, 0.2), (0.6, 1), (0.4, 1), (0.4, 0.2), (0, 0.2)], []),
    ([(0, 0), (1, 0), (0.5, 1)], []),
    ([(0, 0), (0.6, 0), (0.6, 0.8), (1, 0.8), (1, 1), (0, 1)], []),
]


def random_section(random, concrete, shapes):
    def pick(*options):
        return options[random.integers(len(options))]

    size = random.uniform(100, 1500, 2)
    outline, holes = pick(*shapes)
    materials = STEEL, CFRP, GFRP, ft.KarpenkoSteel(195_000, 1670, 1860, 0.035, plateau=0)
    bars = [
        ft.Bars(
            pick(*materials),
            size.prod() * 10 ** random.uniform(-3, -2),
            share * size[1],
            prestress=pick(0, 0, 0, random.uniform(0, 0.6)),
            x=size[0] / 2,
        )
        for share in pick([0.1], [0.1], [0.1, 0.9], [0, 0.1], *[[]] * isinstance(concrete, ft.FRC))
    ]
    return ft.FibreSection(outline * size, concrete, bars, [hole * size for hole in holes], columns=15)


@pytest.mark.parametrize("seed", range(30))
def test_curves(seed):
    random = np.random.default_rng(seed)
    alpha, mu = random.choice([1, 1.01, 12]), random.choice([0, 0.4, 1, 2])
    frc = ft.FRC(30_000, 1e-4, alpha, mu, beta_tu=200, omega=13, lambda_cu=35)
    concrete = [frc, frc, ft.KarpenkoConcrete(40), ft.ModelCodeConcrete(40)][seed % 4]
    section = random_section(random, concrete, SHAPES)
    squash = 40 * section.area
    axial = [0, 0, -random.uniform(0, 0.9), random.uniform(0, 0.03), 0][seed % 5] * squash
    try:
        curve = ft.moment_curvature(section, points=60, axial=axial)
    except ValueError as refusal:
        assert str(refusal).startswith("axial =" if axial else "prestress =")
        return
    assert (np.diff(curve.curvature) > 0).all() and curve.axial == pytest.approx(axial, abs=1e-8 * squash)
    for state in (curve.unloaded, curve.peak, curve.failure):
        left_over = integrated(state, 60, 1500) - [axial, state.moment, 0]
        assert np.abs(left_over / [1, section.h, section.h]).max() < 1e-3 * squash


@pytest.mark.parametrize("seed", range(12))
def test_creep(seed):
    random = np.random.default_rng(seed)
    section = random_section(random, ft.ModelCodeConcrete(random.uniform(20, 80)), SHAPES[:-1])
    eccentricity = [None, 0, random.uniform(0, section.h)][seed % 3]
    try:
        aged = ft.sustained_load(section, eccentricity=eccentricity, humidity=random.uniform(40, 99))
    except ValueError as refusal:
        assert str(refusal).startswith("prestress")
        return
    for state in (aged.at(0), aged.at(1000), aged.long_term.unloaded, aged.long_term.failure):
        bars = np.array([layer.area for layer in section.bars]) @ state.bar_stresses
        assert state.to_frame().area @ state.stresses + bars == pytest.approx(
            state.axial, abs=1e-6 * section.area
        )
    assert -0.05 < aged.gain < 0.2
