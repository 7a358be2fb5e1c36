import re
from dataclasses import replace
from itertools import permutations

import ipywidgets as w
import numpy as np
import pytest
import traitlets

import frc_teach as ft
from frc_teach._support.report import figures
from frc_teach.pictures.theme import FIBRES, INK, MEASURED, NOW, SERIES
from tests.mechanics.beams.cases import LOADINGS
from tests.widgets.inspecting import Screen, area_of, choose, find, on_screen, press, text_of, type_into, upload

EXAMPLES = ft.examples


@pytest.fixture
def explorer():
    explorer = ft.BeamExplorer(ft.Beam(EXAMPLES.hybrid_mu_033, 5000, ft.FourPoint(a=1500)))
    yield explorer
    explorer.close()


def plot(explorer):
    return Screen(explorer).figure("Load–deflection")


def test_the_dot_follows_beta_and_the_loading(explorer):
    for name, loading in zip(("Three-point", "Four-point", "Uniform", "Cantilever"), LOADINGS, strict=True):
        choose(explorer, "Loading", name)
        assert explorer.beam.loading == loading
        for beta in (0, 25, 135):
            explorer.beta = beta
            point = ft.load_deflection(explorer.beam).at(beta)
            assert plot(explorer).has_dot_at(point.deflection, point.load / 1000) and explorer.message == ""


def test_the_shaded_area_is_in_proportion_to_the_deflection(explorer):
    def area_over_deflection(beta):
        explorer.beta = beta
        (outline,) = Screen(explorer).figure("Along").lines("moving", fill=NOW)
        return area_of(outline) / ft.load_deflection(explorer.beam).at(beta).deflection

    ratios = [area_over_deflection(beta) for beta in (47, 68, 130)]  # all on the widest scale
    assert ratios == pytest.approx([ratios[0]] * 3, rel=0.01)


def test_the_span_carries_the_loads_with_it_and_a_bad_one_is_explained(explorer):
    press(explorer, "Span and hinge")
    type_into(explorer, "Span", 8)
    assert (explorer.beam.span, explorer.beam.loading.a) == (8000, 2400)
    before = plot(explorer).grips
    type_into(explorer, "Load point", 0.7)
    assert "beyond mid-span" in explorer.message and plot(explorer).grips == before
    type_into(explorer, "Load point", 0.25)
    assert (explorer.beam.loading.a, explorer.message) == (2000, "")


def test_the_hinge_follows_the_depth_until_it_is_set(explorer):
    press(explorer, "Span and hinge")
    explorer.section = replace(explorer.section, h=600)
    assert find(explorer, w.FloatText, "Hinge").value == 600
    type_into(explorer, "Hinge", 200)
    explorer.section = replace(explorer.section, h=700)
    assert explorer.beam.hinge_length == 200


def test_the_stiffness_method_and_kept_curves_are_overlaid_until_reset(explorer):
    first = explorer.beam
    choose(explorer, "Stiffness", "tangent")
    press(explorer, "Keep this curve")
    choose(explorer, "Loading", "Uniform")
    assert {"tangent stiffness", "four-point", "L/250"} <= set(plot(explorer).words)
    loads = ft.load_deflection(explorer.beam, "tangent").load / 1000
    assert plot(explorer).curve("dashed", SERIES[0])[1] == pytest.approx(loads, abs=0.2)
    press(explorer, "Reset")
    assert (explorer.beam, plot(explorer).lines("still", "dashed")) == (first, [])


def test_beta_stops_where_the_weight_has_taken_the_beam(explorer):
    explorer.beam, explorer.beta = ft.Beam(EXAMPLES.hybrid, 9000, weight=4), 0
    assert explorer.state.moment == pytest.approx(4 * 9000**2 / 8) and "its own weight" in text_of(explorer)
    assert Screen(explorer).stops[0] == explorer.beta > 1
    explorer.beta = 20
    press(explorer, "Working")
    assert "4 × (119.9 − 40.50) / 9" in text_of(explorer)
    press(explorer, "Bars and prestress")
    press(explorer, "Remove layer")
    before = explorer.beam
    press(explorer, "Size")
    type_into(explorer, "Depth", 200)
    assert "more than this beam can carry" in explorer.message and explorer.beam == before


@pytest.mark.parametrize("kind", ["BeamExplorer", "OverviewExplorer"])
def test_a_test_is_drawn_behind_the_model_from_the_gauge_s_zero(kind):
    tested = next(each for each in EXAMPLES.tested_beams.values() if each.beam and each.beam.weight)
    explorer = getattr(ft, kind)(tested.beam, measured=tested.test)
    figure, response = plot(explorer), ft.load_deflection(tested.beam)
    rings = np.array([ring[:-1].mean(axis=0) for ring in figure.lines("still", fill=MEASURED)][:-1])
    assert figure.value(1, rings[:, 1]) == pytest.approx(
        tested.test.load / 1000, abs=tested.test.peak_load / 4e5
    )
    point = response.at(explorer.beta)
    assert figure.has_dot_at(point.deflection - response.deflection[0], point.load / 1000)
    assert f"or {figures(point.deflection - response.deflection[0], 3)} mm since" in text_of(explorer)

    press(explorer, "Test")
    upload(explorer, "<b>.csv", "Load (kN);Deflection (mm)\n" + "".join(f"{i};{i / 4}\n" for i in range(60)))
    assert explorer.measured.peak_load == 59_000 and "<b>.csv" in text_of(explorer)
    assert plot(explorer).curve("thin", MEASURED)[1].max() == pytest.approx(59, abs=0.3)
    upload(explorer, "photo.png", b"\x89PNG")
    assert "photo.png" in explorer.message and explorer.measured.peak_load == 59_000
    press(explorer, "Take the test away")
    assert explorer.measured is None and "measured" not in plot(explorer).words
    explorer.close()


def test_the_overview_moves_all_three_dots_and_cracks_the_beam():
    explorer = ft.OverviewExplorer(ft.Beam(EXAMPLES.hybrid, 5000, ft.FourPoint(1500)))
    screen, reaches = Screen(explorer), []
    for beta in (0.5, 8, 20):
        explorer.beta = beta
        point, width = (
            ft.load_deflection(explorer.beam).at(beta),
            ft.crack_width(EXAMPLES.hybrid, beta, "mc2010").width,
        )
        moment, beam = point.state.moment / 1e6, screen.figure("The beam")
        assert screen.figure("Moment–").has_dot_at(point.state.curvature * 1000, moment)
        assert plot(explorer).has_dot_at(point.deflection, point.load / 1000)
        assert screen.figure("Moment and crack").has_dot_at(width, moment)
        whole = np.ptp(beam.lines("moving", "thin", INK)[0][:, 0])
        zones = beam.lines("moving", "thin", "none", FIBRES)
        reaches.append((np.ptp(zones[0][:, 0]) / whole * 5000 if zones else 0, point.cracked_length))
    drawn, cracked = np.transpose(reaches)
    assert drawn == pytest.approx(cracked, abs=3) and cracked[0] == 0 < cracked[1] < cracked[2]
    explorer.section = replace(EXAMPLES.B1, bars=[replace(EXAMPLES.B1.bars[0], diameter=None)])
    assert "w needs a bar diameter" in text_of(explorer) and len(screen.figures()) == 5
    explorer.close()


def test_a_section_deeper_than_the_span_lengthens_the_beam_and_says_so(explorer):
    explorer.section = replace(explorer.section, h=6000)
    assert (explorer.beam.span, explorer.beam.section.h) == (60_000, 6000)
    assert "span is now 60 m" in explorer.message


@pytest.mark.parametrize("loading", LOADINGS, ids=repr)
def test_the_working_adds_up_to_the_deflection(explorer, loading):
    explorer.beam, explorer.beta = ft.Beam(EXAMPLES.hybrid, 5000, loading), 20
    press(explorer, "Working")
    working, point = on_screen(explorer, w.HTML)[-1].value, ft.load_deflection(explorer.beam).at(20)
    load, exact = map(float, re.findall(r"<b>([\d.]+) (?:kN|mm)", working))
    factor, moment, length = map(float, re.search(r"= (\d) × ([\d.]+) / ([\d.]+)", working).groups())
    assert (exact, 1000 * load) == pytest.approx((point.deflection, point.load), rel=5e-3)
    assert factor * moment / length == pytest.approx(load, rel=1e-3)
    assert float(re.search(r"Δx = ([\d.]+) mm", working)[1]) == pytest.approx(exact, rel=0.02)


def test_what_it_cannot_show_is_refused(explorer):
    zoned = replace(explorer.beam, zones=[(0, 1000, EXAMPLES.hybrid)])
    with pytest.raises(ValueError, match=r'zones.*method="secant"'):
        ft.BeamExplorer(zoned)
    with pytest.raises(ValueError, match=r"beam must be an ft\.Beam"):
        ft.BeamExplorer(EXAMPLES.hybrid)
    crushed = replace(EXAMPLES.prestressed_50, bars=[replace(EXAMPLES.prestressed_50.bars[0], area=30_000)])
    before = explorer.beam
    with pytest.raises(ValueError, match="prestress"):
        explorer.beam = ft.Beam(crushed, 4000)
    assert explorer.beam == before


def test_linked_explorers_agree_whichever_one_leads():
    three = [ft.SectionExplorer(), ft.BeamExplorer(), ft.CrackExplorer()]
    for follower in three[1:]:
        traitlets.link((three[0], "section"), (follower, "section"))
        traitlets.link((three[0], "beta"), (follower, "beta"))
    for first, second in permutations(three, 2):
        # Each change of section leaves β beyond one end of the new curve.
        for start, beta, end in (
            (EXAMPLES.B1, 180, EXAMPLES.over_reinforced),
            (EXAMPLES.prestressed_50, -1, EXAMPLES.B2),
        ):
            first.section, first.beta = start, beta
            assert [explorer.beta for explorer in three] == [beta] * 3
            second.section = end
            curve = ft.moment_curvature(end)
            clamped = curve.failure if beta > 0 else curve.unloaded
            assert [(explorer.state, explorer.message) for explorer in three] == [(clamped, "")] * 3
            point = ft.load_deflection(ft.Beam(end, 5000, ft.FourPoint(1500))).at(clamped.beta)
            assert plot(three[1]).has_dot_at(point.deflection, point.load / 1000)
    for explorer in three:
        explorer.close()
