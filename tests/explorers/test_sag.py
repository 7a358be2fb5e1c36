from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.explorers.cases.sag import SAGGING, SagCase
from frc_teach.mechanics.studies.sag import LastingLoad
from frc_teach.pictures.panels.sag import HOLD
from tests.explorers.driving import opened


def test_it_shows_the_aged_beam_with_its_fibres_and_without():
    explorer = opened("Sag", value=3652.5)
    for mu, words in ((SAGGING.concrete.mu, "beam deflects"), (0, "let go,")):
        old = replace(SAGGING, concrete=replace(SAGGING.concrete, mu=mu)).aged(10)
        point = ft.load_deflection(ft.Beam(old, 7000, ft.Uniform())).at(load=18 * 7000)
        assert f"{words} {point.deflection:.1f} mm" in explorer.text
        assert f"{ft.crack_width(old, point.beta).width:.3f}" in explorer.figure("Crack width").words


def test_the_drawn_history_follows_the_solved_one():
    beam, days = LastingLoad(SAGGING, 7000, 18), np.array([1, 7, 120, 1000, 5000])
    drawn = beam.history({day: beam.at(day) for day in (0, 30, 365.25, 18_262.5)}, days)
    solved = [(sag.beam.deflection, sag.width) for sag in map(beam.at, days)]
    assert drawn == pytest.approx(np.array(solved), rel=0.02)


@pytest.mark.parametrize("name", ft.examples.sections)
def test_it_takes_any_section(name):
    section = ft.examples.sections[name]
    span = 12 * section.h
    explorer = opened(
        "Sag", section, span=span, load=0.2 * 8 * ft.moment_curvature(section).peak.moment / span**2
    )
    explorer.slide(-1)
    assert explorer.message == "" and "Year 50." in explorer.text


def test_too_much_load_and_ageing_twice_are_refused():
    with pytest.raises(ValueError, match="load = 60 N/mm is too much"):
        opened("Sag", load=60)
    with pytest.raises(ValueError, match="aged already"):
        opened("Sag", SAGGING.aged())


def test_a_softening_beam_is_refused_at_its_largest_moment_and_not_at_the_end_of_its_curve():
    with pytest.raises(ValueError, match="kN/m the section reaches its largest moment"):
        opened("Sag", ft.examples.plain_softening)


def test_an_aged_section_has_no_strength_for_the_prestress_explorer_to_show():
    with pytest.raises(ValueError, match="section is aged"):
        opened("Prestress", ft.examples.prestressed_50.aged())


@pytest.mark.parametrize("section", [ft.examples.B2, ft.examples.plain_softening, ft.examples.prestressed_50])
def test_any_section_gets_a_span_and_a_load_that_suit_it(section):
    case = SagCase.of(section, None, None, 60, 28).solved()
    assert 0.1 < case.at(case.track.bounds[-1]).sags[HOLD].beam.deflection / (case.span / 250) < 2
