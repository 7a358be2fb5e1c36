from dataclasses import replace
from itertools import repeat

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft

SECTION = ft.examples.hybrid
FRC, (BARS, FRP_BARS) = SECTION.concrete, SECTION.bars
STEEL, FRP = BARS.material, FRP_BARS.material


@pytest.mark.parametrize(
    ("original", "change", "message"),
    [
        (FRC, {"E": 30}, "E = 30 .*GPa"),
        (FRC, {"E": 3e10}, "E = 3e.10 .*Pa or kPa"),
        (FRC, {"E": "30000"}, "E = '30000' is not a number"),
        (FRC, {"eps_cr": 0.01}, "eps_cr = 0.01 .*percent"),
        (FRC, {"mu": 33}, "mu = 33 .*percent"),
        (FRC, {"mu": float("nan")}, "mu = nan"),
        (FRC, {"mu": True}, "mu = True"),
        (FRC, {"alpha": 0.001}, "alpha = 0.001 .*multiple of eps_cr"),
        (FRC, {"alpha": 200}, "alpha = 200 .*beta_tu = 150"),
        (FRC, {"omega": 50}, "omega = 50 .*lambda_cu = 40"),
        (STEEL, {"E": 200}, "E = 200 .*GPa"),
        (STEEL, {"eps_u": 4.5}, "eps_u = 4.5 .*percent"),
        (STEEL, {"eps_u": 0.001}, "eps_u = 0.001 .*yield strain"),
        (FRP, {"eps_u": 1.2}, "eps_u = 1.2 .*percent"),
        (FRP, {"f_compression": -500}, "f_compression = -500"),
        (BARS, {"prestress": 25}, "prestress = 25 .*percent"),
        (BARS, {"prestress": 1}, "prestress = 1 .*below 1"),
        (BARS, {"area": 630e-6}, "area = 0.00063 .*m²"),
        (BARS, {"area": 0}, "area = 0 .*leave the layer out"),
        (BARS, {"diameter": 0.02}, "diameter = 0.02 .*metres"),
        (BARS, {"material": FRC}, "material must be a steel or an FRP"),
        (SECTION, {"h": 0.5}, "h = 0.5 .*metres"),
        (SECTION, {"b": float("inf")}, "b = inf"),
        (SECTION, {"concrete": STEEL}, "concrete must be an ft.FRC"),
        (SECTION, {"bars": BARS}, "bars must be a list"),
        (SECTION, {"bars": [replace(BARS, y=520)]}, "y = 520 is outside"),
        (SECTION, {"bars": [replace(BARS, y=0.08)]}, "y = 0.08 .*metres"),
        (SECTION, {"bars": [replace(BARS, y=5)]}, "y = 5 .*partly outside"),
        (SECTION, {"bars": [replace(BARS, area=0.004, diameter=None)]}, "area = 0.004 .*m²"),
        (SECTION, {"bars": [replace(BARS, area=60_000)]}, "area = 60000 .*48%"),
        (SECTION, {"bars": [BARS] * 101}, "101 layers.*100"),
        (SECTION, {"bars": repeat(BARS)}, "more than 100 layers"),
    ],
)
def test_a_slip_is_named(original, change, message):
    with pytest.raises(ValueError, match=message):
        replace(original, **change)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: SECTION.at(140), "beta = 140 is past failure.*frp_rupture.*137.297"),
        (lambda: SECTION.at(-1), "beta = -1 is below the unloaded state"),
        (lambda: SECTION.at(float("nan")), "beta = nan"),
        (lambda: SECTION.at([1, 2]), "beta = .* one finite number"),
        (lambda: ft.moment_curvature(SECTION, points=10**9), "points = 1000000000 .*1,000,000"),
        (lambda: ft.moment_curvature(SECTION, points=2.5), "whole number"),
        (lambda: ft.moment_curvature(SECTION.aged(), axial=-1e5), "aged already"),
        (lambda: ft.moment_curvature(FRC), "section must be an ft.Section"),
        (lambda: FRC.stress([0, float("nan")]), "strain = .*NaN"),
    ],
)
def test_a_bad_call_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_material_laws():
    strains = np.array([-41, -40, -5, 0.5, 5.5, 150, 151]) * 1e-4
    assert FRC.stress(strains) == approx([0, -30, -15, 1.5, 3 * 0.665, 0.99, 0])
    assert STEEL.stress([-0.01, 0.001, 0.045, 0.046]) == approx([-500, 200, 500, 0])
    assert FRP.stress([-0.02, 0.012, 0.013]) == approx([-1200, 720, 0])
    assert replace(FRP, E_compression=30_000, f_compression=300).stress([-0.011, -0.01]) == approx([0, -300])
    assert isinstance(STEEL.stress(0.001), float)
    assert (FRC.eta, replace(FRC, alpha=1).eta) == (approx(-0.67 / 9), -np.inf)
