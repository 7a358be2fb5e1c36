"""A question's figures: what they say, and that a value read from a plot is the right one."""

import re
from functools import partial
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.spatial import KDTree
from shapely import LineString, clip_by_rect

import frc_teach as ft
from frc_teach.exercises import Number, Plot
from frc_teach.exercises.quiz import lesson_names
from tests.exercises.plotting import axes_of

SVG = "{http://www.w3.org/2000/svg}"
HYBRID = ft.examples.hybrid
STEEL = HYBRID.bars[0].material


def figures(question):
    return [ElementTree.fromstring(svg) for svg in re.findall("<svg.*?</svg>", question.picture)]


def words(figure):
    return ["".join(text.itertext()) for text in figure.iter(f"{SVG}text")]


def asked(**arguments):
    return Number("?", answer=1, unit="", hints=[], working="", **arguments)


def scale_of(plot, axis):
    """From pixels to values along x (0) or y (1), by the numbers that stand at the ticks."""
    ticks = {}
    for text in plot.iter(f"{SVG}text"):
        if re.fullmatch(r"−?[\d.]+", text.text) and text.get("text-anchor") == ("middle", "end")[axis]:
            ticks[float(re.findall(r"[\d.]+", text.get("transform"))[axis])] = float(
                text.text.replace("−", "-")
            )
    return list(ticks), list(ticks.values())


@pytest.mark.parametrize("lesson", ["02_stages", "05_prestress", "09_fibre_model", "10_long_term"])
def test_the_curve_read_against_its_axes_is_the_one_that_matplotlib_draws(lesson):
    question = next(iter(ft.quiz(lesson)))
    plot, ax = figures(question)[0], axes_of(question)
    (curve,) = (path for path in plot.iter(f"{SVG}path") if path.get("stroke-width") == "22")
    pixels = np.array(curve.get("d").split("M")[1].split(), float).reshape(-1, 2) / 10
    drawn, given = [], []  # as shares of each axis
    for axis, expected in enumerate(ax.lines[0].get_xydata().T):
        places, values = scale_of(plot, axis)
        if axis == 0 and ax.get_xscale() == "log":
            values, expected = np.log10(values), np.log10(expected)
        drawn.append(np.polyval(np.polyfit(places, values, 1), pixels[:, axis]) / np.ptp(values))
        given.append(expected / np.ptp(values))
    drawn, given = np.transpose(drawn), np.transpose(given)
    # Each corner is a point of the curve, but for the first, where the frame may cut it.
    assert drawn[1:] == pytest.approx(given[KDTree(given).query(drawn[1:])[1]], abs=0.002)
    left = 0 if ax.get_xscale() == "log" else -9  # both logarithmic axes start at one day, later than the curve
    drawn, given = (clip_by_rect(LineString(each), left, -9, 9, 9) for each in (drawn, given))
    assert drawn.hausdorff_distance(given) < 0.002


@pytest.mark.parametrize("lesson", lesson_names())
def test_each_figure_stands_alone_and_a_described_section_is_drawn_with_its_own_numbers(lesson):
    for question in ft.quiz(lesson, "Ana Ruiz"):
        assert all(figure.tag == f"{SVG}svg" for figure in figures(question))
        assert "var(" not in question.picture and "nan" not in question.picture
        drawn = " ".join(word for figure in figures(question) for word in words(figure))
        sizes = re.findall(
            r"(?:Section: b|, h|: A_[sf]) = (\d+ mm²?)|(\d+ mm) above the bottom face, E", question.task
        )
        assert [size for size in map("".join, sizes) if size not in drawn] == [], question.key


def test_a_beam_is_shown_from_given_once_and_can_be_left_out():
    beam = ft.Beam(HYBRID, 5000, ft.FourPoint(1500))
    given = {"beam": beam, "section": HYBRID, "load": 1e5}
    section, side = map(words, figures(asked(given=given)))
    assert {"250 mm", "500 mm", "Steel, 630 mm², Ø20", "80 mm from the bottom", "FRP, 340 mm², Ø12"} < {
        *section
    }
    assert {"L = 5000 mm", "a = 1500 mm", "P/2"} < {*side}
    assert asked(given=given, shows=[]).picture == ""
    assert asked(given=given).fingerprint == asked().fingerprint
    with pytest.raises(ValueError, match="shows"):
        _ = asked(shows="section").picture


def test_a_tee_has_its_web_and_flange_and_many_layers_share_a_label():
    bars = [ft.Bars(STEEL, 100, y) for y in range(50, 600, 50)]
    (tee,) = figures(asked(shows=ft.FibreSection.tee(900, 600, 250, 150, HYBRID.concrete, bars)))
    assert {"900 mm", "600 mm", "250", "150", "Steel, 1100 mm²", "in 11 layers"} < {*words(tee)}


def test_a_lecturers_plot_is_sketched_from_data_and_left_to_matplotlib_if_it_gives_axes():
    curve = ft.load_deflection(ft.Beam(HYBRID, 5000))

    def two_curves():
        return Plot.of(curve, ft.load_deflection(ft.Beam(HYBRID, 6000)), labels=["<b> & bars", "none"])

    def annotated():
        ax = curve.plot()
        ax.annotate("here", (0.01, 100))
        return ax

    assert {"<b> & bars", "none"} < {*words(figures(asked(plot=two_curves))[0])}
    for plot in (annotated, partial(curve.plot, color="red"), partial(curve.plot, label="$M$")):
        assert 'src="data:image/png' in asked(plot=plot).picture
    with pytest.raises(ValueError, match="What plot returns must be a Plot"):
        _ = asked(plot=lambda: curve).picture
    with pytest.raises(ZeroDivisionError):
        _ = asked(plot=lambda: 1 / 0).picture
