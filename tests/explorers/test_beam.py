import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import KDTree
from shapely import LineString

import frc_teach as ft
from frc_teach._support.report import figures
from frc_teach.pictures.theme import FIBRES, INK, MEASURED, NOW, SERIES
from tests.explorers.driving import area_of, opened
from tests.mechanics.beams.cases import LOADINGS

EXAMPLES = ft.examples


@pytest.fixture
def explorer():
    return opened("Beam", ft.Beam(EXAMPLES.hybrid_mu_033, 5000, ft.FourPoint(a=1500)))


def plot(explorer):
    return explorer.figure("Load–deflection")


def test_the_dot_follows_beta_and_the_loading(explorer):
    for name, loading in zip(("Three-point", "Four-point", "Uniform", "Cantilever"), LOADINGS, strict=True):
        explorer.choose("Loading", name)
        assert explorer.beam.loading == loading
        for beta in (0, 25, 135):
            explorer.beta = beta
            point = ft.load_deflection(explorer.beam).at(beta)
            assert plot(explorer).has_dot_at(point.deflection, point.load / 1000) and explorer.message == ""


def test_the_shaded_area_is_in_proportion_to_the_deflection(explorer):
    def area_over_deflection(beta):
        explorer.beta = beta
        (outline,) = explorer.figure("Along").lines("moving", fill=NOW)
        return area_of(outline) / ft.load_deflection(explorer.beam).at(beta).deflection

    ratios = [area_over_deflection(beta) for beta in (47, 68, 130)]  # all on the widest scale
    assert ratios == pytest.approx([ratios[0]] * 3, rel=0.01)


def test_the_span_carries_the_loads_with_it_and_a_bad_one_is_explained(explorer):
    explorer.press("Span and hinge")
    explorer.type_into("Span", 8)
    assert (explorer.beam.span, explorer.beam.loading.a) == (8000, 2400)
    before = plot(explorer).grips
    explorer.type_into("Load point", 0.7)
    assert "beyond mid-span" in explorer.message and plot(explorer).grips == before
    explorer.type_into("Load point", 0.25)
    assert (explorer.beam.loading.a, explorer.message) == (2000, "")


def test_the_hinge_follows_the_depth_until_it_is_set(explorer):
    explorer.press("Span and hinge")
    explorer.section = replace(explorer.section, h=600)
    assert explorer.box("Hinge") == 600
    explorer.type_into("Hinge", 200)
    explorer.section = replace(explorer.section, h=700)
    assert explorer.beam.hinge_length == 200


def test_the_stiffness_method_and_kept_curves_are_overlaid_until_reset(explorer):
    first = explorer.beam
    explorer.choose("Stiffness", "tangent")
    explorer.press("Keep this curve")
    explorer.choose("Loading", "Uniform")
    assert {"tangent stiffness", "four-point", "L/250"} <= set(plot(explorer).words)
    response, panel = ft.load_deflection(explorer.beam, "tangent"), plot(explorer)
    places = [
        (panel.place(0, u), panel.place(1, P / 1000))
        for u, P in zip(response.deflection, response.load, strict=True)
    ]
    drawn = max(panel.lines("still", "dashed", SERIES[0]), key=len)
    assert LineString(drawn).hausdorff_distance(LineString(places)) < 2  # tenths of a pixel
    loads = response.load[KDTree(places).query(drawn)[1]] / 1000
    assert panel.curve("dashed", SERIES[0])[1] == pytest.approx(loads, abs=0.2)
    explorer.press("Reset")
    assert (explorer.beam, plot(explorer).lines("still", "dashed")) == (first, [])


def test_beta_stops_where_the_weight_has_taken_the_beam(explorer):
    explorer.beam, explorer.beta = ft.Beam(EXAMPLES.hybrid, 9000, weight=4), 0
    assert explorer.state.moment == pytest.approx(4 * 9000**2 / 8) and "its own weight" in explorer.text
    assert explorer.stops[0] == explorer.beta > 1
    explorer.beta = 20
    explorer.press("Working")
    assert "4 × (119.9 − 40.50) / 9" in explorer.text
    explorer.press("Bars and prestress")
    explorer.press("Remove layer")
    before = explorer.beam
    explorer.press("Size")
    explorer.type_into("Depth", 200)
    assert "more than this beam can carry" in explorer.message and explorer.beam == before


@pytest.mark.parametrize("kind", ["Beam", "Overview"])
def test_a_test_is_drawn_behind_the_model_from_the_gauge_s_zero(kind):
    tested = next(each for each in EXAMPLES.tested_beams.values() if each.beam and each.beam.weight)
    explorer = opened(kind, tested.beam, measured=tested.test)
    figure, response = plot(explorer), ft.load_deflection(tested.beam)
    rings = np.array([ring[:-1].mean(axis=0) for ring in figure.lines("still", fill=MEASURED)][:-1])
    assert figure.value(1, rings[:, 1]) == pytest.approx(
        tested.test.load / 1000, abs=tested.test.peak_load / 4e5
    )
    point = response.at(explorer.beta)
    assert figure.has_dot_at(point.deflection - response.deflection[0], point.load / 1000)
    assert f"or {figures(point.deflection - response.deflection[0], 3)} mm since" in explorer.text

    explorer.press("Test")
    explorer.upload("<b>.csv", "Load (kN);Deflection (mm)\n" + "".join(f"{i};{i / 4}\n" for i in range(60)))
    assert explorer.measured.peak_load == 59_000 and "<b>.csv" in explorer.text
    assert plot(explorer).curve("thin", MEASURED)[1].max() == pytest.approx(59, abs=0.3)
    explorer.upload("photo.png", b"\x89PNG")
    assert "photo.png" in explorer.message and explorer.measured.peak_load == 59_000
    explorer.press("Take the test away")
    assert explorer.measured is None and "measured" not in plot(explorer).words


def test_the_overview_moves_all_three_dots_and_cracks_the_beam():
    explorer = opened("Overview", ft.Beam(EXAMPLES.hybrid, 5000, ft.FourPoint(1500)))
    reaches = []
    for beta in (0.5, 8, 20):
        explorer.beta = beta
        point, width = (
            ft.load_deflection(explorer.beam).at(beta),
            ft.crack_width(EXAMPLES.hybrid, beta, "mc2010").width,
        )
        moment, beam = point.state.moment / 1e6, explorer.figure("The beam")
        assert explorer.figure("Moment–").has_dot_at(point.state.curvature * 1000, moment)
        assert plot(explorer).has_dot_at(point.deflection, point.load / 1000)
        assert explorer.figure("Moment and crack").has_dot_at(width, moment)
        whole = np.ptp(beam.lines("moving", "thin", INK)[0][:, 0])
        zones = beam.lines("moving", "thin", "none", FIBRES)
        reaches.append((np.ptp(zones[0][:, 0]) / whole * 5000 if zones else 0, point.cracked_length))
    drawn, cracked = np.transpose(reaches)
    assert drawn == pytest.approx(cracked, abs=3) and cracked[0] == 0 < cracked[1] < cracked[2]
    explorer.section = replace(EXAMPLES.B1, bars=[replace(EXAMPLES.B1.bars[0], diameter=None)])
    assert "w needs a bar diameter" in explorer.text and len(explorer.figures()) == 5


def test_a_section_deeper_than_the_span_lengthens_the_beam_and_says_so(explorer):
    explorer.section = replace(explorer.section, h=6000)
    assert (explorer.beam.span, explorer.beam.section.h) == (60_000, 6000)
    assert "span is now 60 m" in explorer.message


@pytest.mark.parametrize("loading", LOADINGS, ids=repr)
def test_the_working_adds_up_to_the_deflection(explorer, loading):
    explorer.beam, explorer.beta = ft.Beam(EXAMPLES.hybrid, 5000, loading), 20
    explorer.press("Working")
    working, point = explorer.update["controls"]["working"]["html"], ft.load_deflection(explorer.beam).at(20)
    load, exact = map(float, re.findall(r"<b>([\d.]+) (?:kN|mm)", working))
    factor, moment, length = map(float, re.search(r"= (\d) × ([\d.]+) / ([\d.]+)", working).groups())
    assert (exact, 1000 * load) == pytest.approx((point.deflection, point.load), rel=5e-3)
    assert factor * moment / length == pytest.approx(load, rel=1e-3)
    assert float(re.search(r"Δx = ([\d.]+) mm", working)[1]) == pytest.approx(exact, rel=0.02)


def test_the_load_point_is_remembered_through_another_loading(explorer):
    explorer.press("Span and hinge")
    explorer.type_into("Load point", 0.2)
    for loading in ("Uniform", "Four-point"):
        explorer.choose("Loading", loading)
    assert explorer.beam.loading == ft.FourPoint(1000)


def test_a_file_that_is_too_large_is_refused_unread(explorer):
    explorer.press("Test")
    explorer.send("upload", name="measured", fileName="long.csv", size=11_500_000)
    assert "long.csv is too large" in explorer.message and "11.5 MB" in explorer.message
