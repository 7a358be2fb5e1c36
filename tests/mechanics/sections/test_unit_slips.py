"""A slip of unit is refused where it cannot be real, and gets a note where it can."""

from dataclasses import replace

import pytest

import frc_teach as ft
from frc_teach.examples import cell_sections as samples
from frc_teach.mechanics.cells.section import unit_notes_on

HYBRID = ft.examples.hybrid
STEEL = HYBRID.bars[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"bars": [replace(STEEL, material=ft.FRP(E=6_500, eps_u=0.015))]}, "Is it in ksi?"),
        ({"concrete": replace(HYBRID.concrete, E=4_350)}, "concrete's E = 4350 MPa"),
        ({"b": 12, "h": 20, "bars": []}, "Is it in inches or cm?"),
        ({"b": 30, "h": 60, "bars": [ft.Bars(STEEL.material, 6, 5, 2)]}, "Is it in inches or cm?"),
    ],
)
def test_every_result_carries_the_note(change, words):
    section = replace(HYBRID, **change)
    cells = ft.FibreSection.from_section(section, rows=20)
    beam = ft.Beam(section, 10 * section.h, ft.Uniform())
    results = (
        ft.moment_curvature(section),
        section.at(1),
        ft.crack_width(section, 1.5),
        ft.load_deflection(beam),
        ft.moment_curvature(cells, 2),
    )
    for result in (*results, cells.solve(), ft.interaction(cells, 5)):
        assert repr(result).count(words) == 1


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ft.Steel(E=29_000, f_y=60, eps_u=0.045), "E = 29000.*ksi"),
        (lambda: ft.KarpenkoSteel(E=29_000, f_y=60, f_u=90, eps_u=0.1), "E = 29000.*ksi"),
        (lambda: replace(STEEL, area=6.28, diameter=20), "area = 6.28.*cm²"),
        (lambda: HYBRID.at(moment=120), "moment = 120 .*kN·m"),
        (lambda: ft.crack_width(ft.examples.B1, moment=57), "moment = 57 .*kN·m"),
    ],
)
def test_what_cannot_be_real_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_real_sections_get_none():
    tested = [each.section for each in ft.examples.tested_beams.values()]
    for section in (
        *ft.examples.sections.values(),
        *tested,
        HYBRID.aged(creep=4),
        ft.Section(40, 40, HYBRID.concrete),
    ):
        assert "Is it" not in repr(ft.moment_curvature(section, 2))
    assert not any(unit_notes_on(each) for each in vars(samples).values() if isinstance(each, ft.FibreSection))


@pytest.mark.parametrize("rho", [10**400, [0.01, -(10**5000)]], ids=["one", "in a list"])
def test_a_number_past_all_floats_is_refused_by_name(rho):
    with pytest.raises(ValueError, match=r"^rho "):
        ft.design_chart(rho=rho)
