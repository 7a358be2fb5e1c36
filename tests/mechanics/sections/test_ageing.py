"""The aged section, against hand calculation, Eurocode 2's interpolation and the step-by-step creep model."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from tests.mechanics import brute_force
from tests.mechanics.sections.random_sections import GLASS, STEEL, STRAND, solvable_sections

FLOOR = ft.Section(
    250, 500, ft.frc_from_residuals(3.2 / 0.7, 3 / 0.7, 43, "serviceability"), [ft.Bars(STEEL, 1257, 50, 20)]
)


def test_strains_grow_and_stresses_stay():
    aged, strains = FLOOR.aged(creep=2, shrinkage=400e-6), np.linspace(-0.003, 0.019, 500)
    assert aged.concrete.stress(3 * strains) == approx(FLOOR.concrete.stress(strains))
    assert (aged.bars[0].prestrain, aged.creep, aged.shrinkage) == (-400e-6, 2, 400e-6)
    assert replace(aged, bars=FLOOR.bars) == aged
    assert replace(FLOOR, bars=aged.bars) == FLOOR


def test_a_floor_beam_after_fifty_years():
    aged = FLOOR.aged()
    assert (aged.creep, aged.shrinkage * 1e6) == (approx(2.15, abs=0.005), approx(468, abs=0.5))
    sags = [
        ft.load_deflection(ft.Beam(section, 7000, ft.Uniform())).at(load=18 * 7000).deflection
        for section in (aged, replace(aged, concrete=replace(aged.concrete, mu=0)))
    ]
    assert sags == approx([26.0, 31.6], abs=0.05)


def test_no_time_changes_no_state():
    assert FLOOR.aged(0).at(moment=100e6).curvature == approx(FLOOR.at(moment=100e6).curvature)


def test_shrinkage_alone_bends_the_section_as_eurocode_2_says():
    """ε_sh·α_e·S/I, of the uncracked transformed section."""
    aged = FLOOR.aged(creep=2, shrinkage=400e-6)
    steel = 1257 * 200_000 / aged.concrete.E
    y = (125_000 * 250 + steel * 50) / (125_000 + steel)
    inertia = 250 * 500**3 / 12 + 125_000 * (250 - y) ** 2 + steel * (y - 50) ** 2
    unloaded = ft.moment_curvature(aged).unloaded
    assert unloaded.beta > 0
    assert unloaded.curvature == approx(400e-6 * steel * (y - 50) / inertia)


@pytest.mark.parametrize("area", [1500, 2200, 3500])
def test_brittle_concrete_that_shrinkage_cracks_starts_from_a_true_zero(area):
    aged = ft.Section(120, 900, ft.plain_concrete(26), [ft.Bars(STEEL, area, 50)]).aged(
        creep=0.8, shrinkage=500e-6
    )
    curve = ft.moment_curvature(aged)
    assert curve.unloaded.beta > 1 and curve.unloaded.lambda_top > 0
    start = brute_force.resultants(aged, curve.unloaded.beta, curve.unloaded.curvature)
    assert start == approx((0, 0), abs=1)


def test_a_central_tendon_loses_stress_as_by_hand():
    tendon = ft.Bars(STRAND, 600, 250, 15, prestress=0.7)
    aged = ft.Section(250, 500, ft.plain_concrete(48), [tendon]).aged(creep=2, shrinkage=400e-6)
    expected = (0.7 * 1600 - 195_000 * 400e-6) / (1 + 195_000 * 600 / (aged.concrete.E * 125_000))
    assert ft.moment_curvature(aged).unloaded.bar_stresses[0] == approx(expected)


@pytest.mark.parametrize(
    "bars",
    [
        [ft.Bars(STEEL, 1257, 50)],
        [ft.Bars(STEEL, 2500, 50), ft.Bars(STEEL, 600, 450)],
        [ft.Bars(GLASS, 2000, 50)],
    ],
)
def test_with_no_tension_it_is_near_the_step_by_step_model(bars):
    stepwise = ft.sustained_load(
        ft.FibreSection.rectangle(250, 500, ft.ModelCodeConcrete(43), bars), 50, moment=80e6
    )
    aged = ft.Section(250, 500, ft.plain_concrete(43, f_t=0.1), bars).aged(50)
    assert aged.at(moment=80e6).curvature == approx(stepwise.curvature[-1], rel=0.03)


def test_it_ends_at_the_first_limit_of_service():
    aged = [section for section in solvable_sections(150) if section.creep is not None]
    assert any(ft.moment_curvature(section, 2).unloaded.beta > 1 for section in aged)
    for section in aged:
        curve, frc = ft.moment_curvature(section, 2), section.concrete
        end, used = curve.failure, []
        for layer, strain in zip(section.bars, end.bar_strains, strict=True):
            used.append(abs(strain) / layer.material.reference_strain)
        used.append(-frc.stress(-end.lambda_top * frc.eps_cr) / (0.6 * frc.f_c))
        if frc.fibres or not section.bars:
            used.append(end.beta / (frc.beta_tu if frc.fibres else 1))
        assert (curve.failure_mode, max(used)) == ("service_limit", approx(1))
        assert "end of service model" in repr(curve) and "failure" not in repr(curve)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: FLOOR.aged().aged(), "aged already"),
        (lambda: FLOOR.aged(18_250), "years = 18250.*days"),
        (lambda: FLOOR.aged(humidity=0.6), "humidity = 0.6.*percent"),
        (lambda: FLOOR.aged(creep=-1), "creep = -1"),
        (lambda: FLOOR.aged(shrinkage=400), "shrinkage = 400.*microstrain"),
        (lambda: FLOOR.aged(shrinkage=-400e-6), "shortening is positive"),
        (lambda: replace(FLOOR, concrete=ft.plain_concrete(160)).aged(), "Give creep= and shrinkage="),
        (lambda: FLOOR.aged().at(moment=300e6), "end of the service model"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()
