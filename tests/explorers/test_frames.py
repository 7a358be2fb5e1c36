"""The slider's positions, the frames, and the updates."""

from itertools import groupby, pairwise

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.pictures.placing import LINE_HEIGHT, text_width
from frc_teach.pictures.theme import GREY
from tests.explorers.driving import CASES, STEPPING, opened, plain

HYBRID = ft.examples.hybrid
VIEWPORTS = {
    "phone": (280, 400),
    "laptop": (919, 470),
    "laptop with a pane open": (919, 300),
    "wide": (1250, 700),
}


@pytest.fixture
def explorer():
    return opened("Section", HYBRID, value=20)


@pytest.mark.parametrize("name", ft.examples.sections)
def test_positions_are_distinct_and_shared_equally_among_the_stages(explorer, name):
    explorer.section = section = ft.examples.sections[name]
    curve = ft.moment_curvature(section)
    stops = explorer.stops
    assert all(before < after for before, after in pairwise(stops)) and 115 <= len(stops) <= 127
    assert (stops[0], stops[-1]) == (curve.unloaded.beta, curve.failure.beta)
    runs = [(stage, list(run)) for stage, run in groupby(stops[:-1], lambda beta: section.at(beta).stage)]
    assert [stage for stage, _ in runs] == [state.stage for state in (curve.unloaded, *curve.events)]
    assert len({len(run) for _, run in runs}) == 1
    assert [run[0] for _, run in runs[1:]] == approx([event.beta for event in curve.events], rel=1e-11)
    frames = explorer.fetch(range(len(stops)))["frames"]
    assert len({frame["value"] for frame in frames}) == len(stops)
    # The axes hold still within a stage.
    assert len({tuple(frame["backdrops"]) for frame in frames}) == len(runs)


@pytest.mark.parametrize("name", STEPPING)
def test_a_frame_is_the_picture_that_setting_its_place_gives(name):
    explorer = opened(name)
    trait = explorer.session.state.slider_name
    assert all(before < after for before, after in pairwise(explorer.stops))
    for position in (0, 37, len(explorer.stops) - 1):
        (frame,) = explorer.fetch([position])["frames"]
        setattr(explorer, trait, explorer.stops[position])
        assert (explorer.update["position"], explorer.update["frames"]) == (position, [frame])


def test_a_move_is_echoed_without_a_frame(explorer):
    explorer.slide(100)
    assert explorer.beta == explorer.stops[100]
    assert (explorer.update["isEcho"], explorer.update["frames"]) == (True, [])


def test_a_beta_between_two_stops_gets_its_own_frame(explorer):
    explorer.beta = (explorer.stops[50] + explorer.stops[51]) / 2
    assert explorer.update["position"] == approx(50.5)
    spoken = f"stage 3.1.1.1, residual, moment {explorer.state.moment / 1e6:.4g} kN·m"
    assert explorer.frame()["spoken"] == f"β = {explorer.beta:.4g}, {spoken}"


def test_frames_of_an_older_setting_are_not_drawn(explorer):
    old, place = explorer.update["frameSet"]["number"], explorer.stops[110]
    explorer.section = ft.examples.over_reinforced
    reply = explorer.send("frames", request="", frameSet=old, positions=[1, 2], known=[])
    assert reply["frames"] == []
    # A move that crossed with the change is taken as a value, and answered with its frame.
    explorer.send("move", frameSet=old, value=place)
    assert explorer.state == ft.moment_curvature(explorer.section).failure and not explorer.update["isEcho"]


def test_a_move_from_before_a_reset_is_ignored(explorer):
    move = {
        "frameSet": explorer.update["frameSet"]["number"],
        "value": explorer.stops[100],
        "epoch": explorer.update["epoch"],
    }
    explorer.press("Reset")
    explorer.send("move", **move, serial="late")
    assert (explorer.beta, explorer.update["heard"]) == (20, "late")


def test_a_pane_of_controls_or_a_little_less_room_keeps_the_frames(explorer):
    explorer.send("viewport", width=919, height=480)
    number = explorer.update["frameSet"]["number"]
    explorer.send("viewport", width=919, height=400)
    explorer.press("Size")
    assert explorer.update["frameSet"]["number"] == number
    explorer.send("viewport", width=919, height=280)
    assert explorer.update["frameSet"]["size"] == [919, 280]


def test_the_working_follows_the_slider(explorer):
    explorer.press("Working")
    explorer.slide(100)
    assert f"M = {explorer.state.moment / 1e6:.4g} kN·m" in explorer.text
    assert f"= {explorer.state.moment / 1e6:.4g} kN·m" in plain(explorer.update["controls"]["working"]["html"])


def boxes_of_words(figure):
    """Left, right, top and bottom, in pixels."""
    for kind, _, x, y, text in (*figure.still.words, *figure.moving.words):
        half = np.array([0.93 * text_width(text), LINE_HEIGHT - 4]) / 2
        centre = np.array([x, y]) / 10 + ({"start": half[0], "end": -half[0]}.get(kind, 0), 0)
        half = half[::-1] if kind == "upright" else half
        yield plain(text), centre - half, centre + half


@pytest.mark.parametrize("viewport", VIEWPORTS)
@pytest.mark.parametrize("name", CASES)
def test_words_keep_clear_of_each_other_and_inside_the_board(name, viewport):
    explorer = opened(name)
    (width, height) = VIEWPORTS[viewport]
    explorer.send("viewport", width=width, height=height)
    arrived = explorer.fetch(range(0, 121, 8)) if explorer.track else explorer.update
    assert explorer.update["frameSet"]["size"][0] == width
    for index in range(len(arrived["frames"])):
        words = [
            (text, low + corner, high + corner)
            for figure in explorer.figures(arrived, index)
            for corner in [(figure.box["x"], figure.box["y"])]
            for text, low, high in boxes_of_words(figure)
        ]
        texts, low, high = (np.array(column) for column in zip(*words, strict=True))
        assert texts[(low < -1).any(axis=1) | (high[:, 0] > width + 1)].tolist() == []
        touching = np.triu((np.minimum(high, high[:, None]) > np.maximum(low, low[:, None])).all(axis=2), 1)
        assert texts[np.argwhere(touching)].tolist() == [], index


@pytest.mark.parametrize("viewport", VIEWPORTS)
@pytest.mark.parametrize("name", ft.examples.sections)
def test_a_label_is_nearest_to_its_own_point_or_has_a_leader(explorer, name, viewport):
    explorer.section = ft.examples.sections[name]
    curve = ft.moment_curvature(explorer.section)
    explorer.send("viewport", width=VIEWPORTS[viewport][0], height=VIEWPORTS[viewport][1])
    figure, names = explorer.figure("Moment"), explorer.update["frameSet"]["track"]["names"][1:]
    states = dict(zip(names, (*curve.events, curve.failure), strict=True))
    if "peak" in figure.words:
        states["peak"] = curve.peak
    points = {
        words: np.array([figure.place(0, state.curvature * 1e3), figure.place(1, state.moment / 1e6)]) / 10
        for words, state in states.items()
    }
    leaders = [line / 10 for line in figure.lines("still", "thin", GREY) if len(line) == 2]
    labels = [
        label for label in boxes_of_words(figure) if label[0].split(", ")[-1] in points or label[0] in points
    ]
    assert names[-1] in [text for text, _, _ in labels]
    for text, low, high in labels:
        own = [words for words in points if words in text]
        nearest = min(points, key=lambda words: np.hypot(*(np.clip(points[words], low, high) - points[words])))
        has_leader = any(
            np.hypot(*(start - points[words])) < 1 and np.hypot(*(np.clip(end, low, high) - end)) < 6
            for start, end in leaders
            for words in own
        )
        assert nearest in own or has_leader, text
