"""The design explorer shows what `ft.check_beam` gives."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.codes.beam_check import percent
from frc_teach.codes.steps import title
from frc_teach.examples.tested_shear import shear_tests
from frc_teach.pictures.panels.checks import CHECK_COLOURS
from frc_teach.pictures.theme import INK, MEASURED, NOW
from tests.codes.beams import BARS, GIVEN, PRECAST, PRECAST_GIVEN, SECTION, check, named, with_bars
from tests.explorers.driving import opened, plain

USAGE = "How much of each check"


def test_each_bar_is_as_long_as_its_check_is_used():
    explorer = opened("Design")
    for words, value in (("Span", 6), ("Lowest bars", 900), ("fR1k", 2.5), ("fR3k", 2)):
        explorer.type_into(words, value)
    explorer.variable = 12
    expected = named(check(with_bars(area=900), span=6000, f_R1k=2.5, f_R3k=2, variable=12))
    figure = explorer.figure(USAGE)
    for name in ("bending", "shear", "crack width", "deflection"):
        (bar,) = figure.lines("moving", fill=CHECK_COLOURS[name])
        assert figure.value(0, bar[:, 0].max()) == approx(100 * expected[name].used, abs=0.2)
    assert "The beam fails: shear" in explorer.text
    assert f"✗ fails {100 * expected['shear'].used:.0f} %" in figure.words


def test_the_slider_s_stages_part_where_the_first_check_fails():
    explorer = opened("Design")
    assert explorer.track.names[:2] == ("up to 10.7 kN/m", "shear fails")
    verdicts = [check(variable=load).passes for load in explorer.stops]
    assert verdicts == [explorer.track.stage_at(load) == 0 for load in explorer.stops]


def test_a_weaker_beam_keeps_its_load_and_a_stronger_one_can_be_loaded_until_it_fails():
    explorer = opened("Design")
    explorer.type_into("Span", 16)
    assert explorer.variable == 10 and explorer.track.names[0] == "fails at any load"
    explorer.type_into("Span", 3)
    assert not explorer.at(explorer.stops[-1]).passes


def test_the_slider_grows_for_a_load_beyond_it():
    explorer = opened("Design")
    explorer.variable = 50
    assert (
        explorer.variable == 50
        and explorer.stops[-1] >= 50
        and "permanent 15 + variable 50" in str(explorer.figure("250 ×").words)
    )
    case = explorer.session.state.case
    assert case.out_of_range_note(50, 50) == "" and "0 to 2000 kN/m" in case.out_of_range_note(-1, 0)


def test_a_kept_beam_is_marked_and_named():
    explorer = opened("Design")
    explorer.press("Keep this beam")
    explorer.type_into("fR3k", 2)
    figure = explorer.figure(USAGE)
    marks = sorted(figure.value(0, mark[:-1, 0].mean()) for mark in figure.lines("moving", fill=INK))
    assert marks == approx(sorted(100 * each.used for each in check().checks), abs=0.2)
    assert "fR3k = 3 MPa" in figure.words


def test_a_load_is_never_lowered_for_the_user():
    explorer = opened("Design")
    explorer.type_into("Span", 3.5)
    explorer.variable = 40
    for span in (5, 16, 3.5):
        explorer.type_into("Span", span)
        assert explorer.variable == 40 and "The beam fails" in explorer.text


def test_a_mix_with_no_class_is_allowed_no_load():
    explorer = opened("Design")
    explorer.type_into("fR3k", 1.5)
    assert explorer.track.names[0] == "fails at any load" and "The beam fails: class" in explorer.text


def test_the_papers_beam_shows_every_check():
    explorer = opened("Design")
    explorer.session.state = explorer.session.state.with_settings({"section": PRECAST, **PRECAST_GIVEN})
    explorer.variable = PRECAST_GIVEN["variable"]
    expected = ft.check_beam(PRECAST, **GIVEN | PRECAST_GIVEN)
    assert {"transfer", "FRP stress"} < set(named(expected))
    words = " ".join(explorer.figure(USAGE).words)
    assert all(title(each.name) in words and percent(each) in words for each in expected.checks)
    verdicts = [explorer.at(load).passes for load in explorer.stops[50:70]]
    assert verdicts == [True] * 10 + [False] * 10


def test_the_span_chart_passes_through_the_load_that_is_allowed():
    explorer = opened("Design")
    explorer.press("Span chart")
    spans, loads = explorer.figure("The load that").curve("line", CHECK_COLOURS["shear"])
    assert np.interp(7, spans, loads) == approx(explorer.track.bounds[1], abs=0.1)


def test_every_shear_test_is_drawn_and_the_deepest_lie_low():
    explorer = opened("Design")
    explorer.press("Shear tests")
    figure = explorer.figure("With measured")
    deep = figure.lines("still", "dot", fill=NOW)
    ratios = sorted(figure.value(1, mark[:-1, 1].mean()) for mark in deep)
    assert ratios == approx(sorted(t.force / t.predicted for t in shear_tests() if t.d >= 940), abs=0.005)
    assert len(figure.lines("still", fill=MEASURED)) == 43 - 4 - 4


def test_the_working_has_the_steps_of_the_sheet():
    explorer = opened("Design")
    explorer.press("Working")
    working = plain(explorer.update["controls"]["working"]["html"])
    assert "= 35.25 × 7000/2= 123.4 kN" in working and "second-hand" in working


def test_the_bars_dial_turns_the_lowest_layer():
    top = replace(BARS, area=300, y=450)
    explorer = opened("Design", replace(SECTION, bars=[top, BARS]))
    explorer.type_into("Lowest bars", 1000)
    assert explorer.section.bars == (top, replace(BARS, area=1000))


def test_a_flange_adds_bending_resistance_and_leaves_shear_to_the_web():
    state = opened("Design").session.state
    before, after = (named(each.case.at(10)) for each in (state, state.with_settings({"shape": "T"})))
    assert after["bending"].resistance > 1.05 * before["bending"].resistance
    assert after["shear"].resistance == before["shear"].resistance


def test_a_section_is_not_given_a_better_concrete_than_its_own():
    beam = ft.DesignExplorer(replace(SECTION, concrete=ft.plain_concrete(28)), f_R3k=0).check.beam
    assert (beam.f_ck, beam.f_R1k, beam.f_R3k) == (20, 0, 0)
    assert ft.DesignExplorer().check.beam.f_R1k == 3.2


def test_a_section_with_no_bars_is_refused():
    with pytest.raises(ValueError, match="no bars"):
        ft.DesignExplorer(replace(SECTION, bars=[]))
