"""Lines, labels and cracks, as they are drawn."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

import frc_teach as ft
from frc_teach.mechanics.sections.crack_formula import crack_formula
from frc_teach.pictures.canvas import Canvas
from frc_teach.pictures.clipping import visible_parts
from frc_teach.pictures.panel import Backdrop
from frc_teach.pictures.panels.crack import MomentWidthPanel, width_curve
from frc_teach.pictures.panels.elevation import ElevationPanel
from frc_teach.pictures.panels.forces import ForcePanel
from frc_teach.pictures.panels.material import TensionBlockPanel
from frc_teach.pictures.panels.stages import Stages, Step
from frc_teach.pictures.picture import Box, Picture, Placed
from frc_teach.pictures.placing import LINE_HEIGHT, Obstacles, text_width
from frc_teach.pictures.saving import save_picture
from frc_teach.pictures.sketch import Sketch
from frc_teach.pictures.spans import Span
from frc_teach.pictures.theme import FIBRES, GREY, INK, SERIES


def blank():
    return Sketch(Canvas((0, 200)), Span(0, 300), Span(0, 200), Obstacles(300, 200))


def lines(picture, **style):
    """In pixels, from the top left."""
    paths = (path for path in picture.paths if all(getattr(path, name) == own for name, own in style.items()))
    return [np.reshape(line, (-1, 2)) / 10 for path in paths for line in path.lines]


def box_of(picture, text):
    (words,), wide, tall = (
        [each for each in picture.words if each.text == text],
        text_width(text) / 2,
        LINE_HEIGHT / 2,
    )
    return shapely.box(words.x / 10 - wide, words.y / 10 - tall, words.x / 10 + wide, words.y / 10 + tall)


def nearest_curve(picture, text):
    """Its pen and its colour."""
    curves = [(path.pen, path.colour) for path in picture.paths if path.pen in ("line", "dashed")]
    box = box_of(picture, text)
    return min(
        curves, key=lambda c: box.distance(shapely.MultiLineString(lines(picture, pen=c[0], colour=c[1])))
    )


def test_what_shows_of_a_line_is_what_shapely_finds():
    random, frame = np.random.default_rng(0), shapely.box(-0.5, -0.5, 300.5, 200.5)
    for _ in range(200):
        points = random.uniform(-100, 400, (random.integers(2, 12), 2))
        points[random.random(len(points)) < 0.15] = np.nan
        steps = [step for i in range(len(points) - 1) if np.isfinite(step := points[i : i + 2]).all()]
        expected = sum((shapely.LineString(step) & frame).length for step in steps)
        for given in (points, points.tolist()):
            parts = [shapely.LineString(part) for part in visible_parts(given, 300, 200)]
            assert sum(part.length for part in parts) == pytest.approx(expected)
            assert all(frame.buffer(1e-9).covers(part) for part in parts)


def test_lists_and_arrays_draw_the_same():
    pictures = []
    for kind in (list, np.array):
        sketch, x, y = blank(), kind([-20.0, 33.33, 250.07, 310.0]), kind([10.0, 150.26, 230.0, 5.0])
        sketch.shape(x, y, INK)
        sketch.line(x, y)
        sketch.line(x, 7)
        sketch.dots(40, y)
        pictures.append(sketch.canvas.picture())
    assert pictures[0] == pictures[1] and len(lines(pictures[0])) == 8


@pytest.mark.parametrize("slope", [0, 0.3, -0.6, 2])
@pytest.mark.parametrize("apart", [-30, -22, -9, 9, 22, 30])
def test_a_label_is_nearest_to_its_own_curve_or_has_a_leader(slope, apart):
    sketch, x = blank(), np.array([0, 300])
    for offset in (0, apart):
        sketch.line(x, 100 + offset + slope * (x - 150))
    sketch.label(150, 100, "this one")
    picture = sketch.canvas.picture()
    own, other = (
        box_of(picture, "this one").distance(shapely.LineString(line)) for line in lines(picture, pen="line")
    )
    assert min(own, other) > 0
    assert own < other or lines(picture, colour=GREY)


@pytest.mark.parametrize("width", [300, 380, 460])
@pytest.mark.parametrize("diameter", [10, 20])
def test_the_lessons_curves_have_their_names_beside_them(width, diameter):
    box, section = Box(0, 0, width, 330), ft.examples.B1
    section = replace(section, bars=[replace(layer, diameter=diameter) for layer in section.bars])
    curves = [width_curve(crack_formula(section, model)) for model in ("taheri2012", "mc2010")]
    cracks = Backdrop(MomentWidthPanel(curves), box, 0).picture
    assert nearest_curve(cracks, "Taheri et al.") == ("line", INK)
    assert nearest_curve(cracks, "Model Code 2010") == ("line", SERIES[1])
    block = Backdrop(
        TensionBlockPanel(ft.moment_curvature(ft.examples.plain_softening).failure), box, None
    ).picture
    assert nearest_curve(block, "at failure") == ("line", FIBRES)
    assert nearest_curve(block, "at cracking") == ("dashed", INK)


@pytest.mark.parametrize("loading", [ft.ThreePoint(), ft.Uniform(), ft.Cantilever()], ids=repr)
def test_cracks_stay_over_the_whole_cracked_length_when_the_beam_unloads(loading):
    section = ft.examples.plain_softening
    response = ft.load_deflection(ft.Beam(section, 7000, loading))
    backdrop = Backdrop(ElevationPanel(response, ft.moment_curvature(section)), Box(0, 0, 732, 200), None)
    for point in (response.peak, response.failure):
        cracks = lines(backdrop.moving(Step(point.state, 0, point)), fill=INK, opacity=0.85)
        drawn = np.ptp([crack[:, 0].mean() for crack in cracks]) * 10  # a pixel is 10 mm
        assert point.cracked_length - 330 < drawn <= point.cracked_length


@pytest.mark.parametrize("name", ft.examples.sections)
def test_the_longest_arrow_of_all_fills_the_room_for_it(name):
    curve = ft.moment_curvature(ft.examples.sections[name], 60)
    backdrop = Backdrop(ForcePanel(Stages(curve)), Box(0, 0, 300, 300), None)
    pictures = (backdrop.moving(Step(curve.section.at(beta), 0)) for beta in curve.beta)
    longest = max(np.ptp(arrow[:, 0]) for picture in pictures for arrow in lines(picture, pen="dot"))
    assert longest == pytest.approx(150, abs=1)


@pytest.mark.filterwarnings("error")
def test_a_control_character_in_a_name_breaks_no_file(tmp_path):
    name, sketch = "a\x01b\x1b\udce9\uffff<.csv", blank()
    sketch.text(100, 100, name)
    panels = [Placed(Box(0, 0, 300, 200), sketch.canvas.picture(), Picture([], [], []))]
    svg = ElementTree.parse(save_picture(panels, name, tmp_path / "a.svg", False, str))
    assert list(svg.getroot().itertext()) == ["a?b???<.csv"] * 3
    assert save_picture(panels, name, tmp_path / "a.png", False, str).stat().st_size


_TURNS = np.linspace(0, 4 * np.pi, 801)
_LONG_LINES = {
    "spiral": (150 + 7 * _TURNS * np.cos(_TURNS), 100 + 7 * _TURNS * np.sin(_TURNS)),
    "spike": (20 * _TURNS, np.where(np.arange(801) == 333, 180, 20)),
    "there and back": (280 - abs(np.arange(801) - 401) / 2, 0 * _TURNS + 50),
    "noise": (20 * _TURNS, 100 + np.random.default_rng(1).normal(0, 0.04, 801)),
}


@pytest.mark.parametrize(("x", "y"), _LONG_LINES.values(), ids=_LONG_LINES)
def test_a_long_line_loses_points_but_not_its_shape(x, y):
    sketch = blank()
    sketch.line(x, y)
    (drawn,) = lines(sketch.canvas.picture())
    given = shapely.LineString(np.column_stack([x, 200 - y]))
    assert len(drawn) < 0.8 * len(x)
    assert given.hausdorff_distance(shapely.LineString(drawn)) < 0.09 + 0.071  # thinned, then rounded
