from dataclasses import replace

import pytest

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import landmarks, limits_used


def of(section):
    return landmarks(ft.moment_curvature(section))


@pytest.mark.parametrize("section", ft.examples.sections.values(), ids=ft.examples.sections)
def test_at_failure_one_limit_is_used_up_and_none_is_passed(section):
    curve = ft.moment_curvature(section)
    used = limits_used(curve.failure)
    assert max(used, key=used.get) == curve.failure_mode
    assert used[curve.failure_mode] == pytest.approx(1)


def test_landmarks_of_a_prestressed_section_meet_their_definitions():
    section = ft.examples.prestressed_50
    found = of(section)
    assert (found.decompression.beta, found.cracking.beta) == (0, 1)
    assert found.yielding.bar_strains[0] == pytest.approx(section.bars[0].material.eps_y)


def test_what_never_happens_is_none():
    found = of(ft.examples.plain_softening)
    assert found.decompression is found.yielding is found.ductility is None
    assert of(ft.examples.over_reinforced).ductility is None


def test_energy_of_an_elastic_section_is_a_triangle():
    plain = ft.examples.plain_softening
    brittle = replace(plain, concrete=replace(plain.concrete, alpha=1, beta_tu=1))
    assert of(brittle).energy == pytest.approx(plain.M_cr * plain.phi_cr / 2)


def test_only_softening_dips():
    assert of(ft.examples.plain_softening).dips
    assert not of(ft.examples.plain_hardening).dips
