"""The read-out and the working say what is true of the state on show."""

import re
from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.pictures.words import sentence
from frc_teach.pictures.working.deflection import beam_working

LOADINGS = [ft.ThreePoint(), ft.FourPoint(2000), ft.Uniform(), ft.Cantilever()]


def row(html, name):
    cells = re.search(rf">{re.escape(name)}</t[dh]>(.*?)</tr>", html)[1]
    return np.array([float(cell.replace("−", "-")) for cell in re.findall(r">([^<]+)<", cells)])


@pytest.mark.parametrize("loading", LOADINGS, ids=repr)
@pytest.mark.parametrize("name", ["hybrid", "plain_softening", "plain_hardening", "steel_rupture", "B1"])
def test_the_strips_sum_to_near_the_deflection(name, loading):
    response = ft.load_deflection(ft.Beam(ft.examples.sections[name], 6000, loading), points=12)
    for beta in response.beta[1:]:
        point = response.at(beta)
        parts = row(beam_working(response, point), "φ·m·Δx (mm)")
        assert len(parts) == 8
        assert parts.sum() * (1 if loading == ft.Cantilever() else 2) == pytest.approx(
            point.deflection, rel=0.05
        )


@pytest.mark.parametrize("hinge", [50, 250, 500])
def test_a_strip_has_its_edge_at_the_hinge(hinge):
    response = ft.load_deflection(
        ft.Beam(ft.examples.plain_softening, 7000, ft.ThreePoint(), hinge_length=hinge)
    )
    html = beam_working(response, response.failure)
    assert np.abs(row(html, "Δx (m)")[::-1].cumsum() - hinge / 2000).min() < 1e-3
    assert 2 * row(html, "φ·m·Δx (mm)").sum() == pytest.approx(response.failure.deflection, rel=0.02)


def test_at_a_change_of_stage_the_sentence_says_what_changes():
    section = ft.examples.hybrid
    curve = ft.moment_curvature(section)
    cracking, residual, top, steel = (sentence(section.at(event.beta), curve) for event in curve.events)
    assert "just reached its cracking stress" in cracking and "just reached its residual stress" in residual
    assert "the top yields here and the steel is elastic" in top and "the steel yields here" in steel
    assert "the steel is elastic" in sentence(section.at(0.999 * curve.events[-1].beta), curve)
    assert "the steel has yielded" in sentence(section.at(1.001 * curve.events[-1].beta), curve)
    for each in (*ft.examples.sections.values(), replace(section, concrete=ft.plain_concrete(38))):
        curve = ft.moment_curvature(each)
        assert all(sentence(each.at(event.beta), curve).endswith(".") for event in curve.events)
