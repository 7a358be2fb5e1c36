"""Python's end of the player: the slider's positions, the frames, and the cues."""

from dataclasses import replace
from itertools import groupby, pairwise

import ipywidgets as w
import numpy as np
import pytest
import traitlets
from pytest import approx

import frc_teach as ft
from frc_teach.pictures.placing import LINE_HEIGHT, text_width
from frc_teach.pictures.theme import GREY
from tests.widgets.inspecting import EXPLORERS, STEPPING, Screen, on_screen, plain, press, text_of

HYBRID = ft.examples.hybrid
ROOMS = {"phone": (280, 400), "laptop": (919, 470), "laptop with a pane open": (919, 300), "wide": (1250, 700)}


@pytest.fixture
def explorer():
    explorer = ft.SectionExplorer(HYBRID, beta=20)
    yield explorer
    explorer.close()


@pytest.mark.parametrize("name", ft.examples.sections)
def test_positions_are_distinct_and_shared_equally_among_the_stages(explorer, name):
    explorer.section = section = ft.examples.sections[name]
    curve, screen = ft.moment_curvature(section), Screen(explorer)
    stops = screen.stops
    assert all(before < after for before, after in pairwise(stops)) and 115 <= len(stops) <= 127
    assert (stops[0], stops[-1]) == (curve.unloaded.beta, curve.failure.beta)
    runs = [(stage, list(run)) for stage, run in groupby(stops[:-1], lambda beta: section.at(beta).stage)]
    assert [stage for stage, _ in runs] == [state.stage for state in (curve.unloaded, *curve.events)]
    assert len({len(run) for _, run in runs}) == 1
    assert [run[0] for _, run in runs[1:]] == approx([event.beta for event in curve.events], rel=1e-11)
    frames = screen.fetch(range(len(stops)))["frames"]
    assert len({frame["value"] for frame in frames}) == len(stops)
    # The axes hold still within a stage.
    assert len({tuple(frame["backdrops"]) for frame in frames}) == len(runs)


@pytest.mark.parametrize("name", STEPPING)
def test_a_frame_is_the_picture_that_setting_its_place_gives(name):
    explorer = getattr(ft, name)()
    screen, trait = Screen(explorer), next(t for t in ("beta", "curvature", "days") if explorer.has_trait(t))
    assert all(before < after for before, after in pairwise(screen.stops))
    for position in (0, 37, len(screen.stops) - 1):
        (frame,) = screen.fetch([position])["frames"]
        setattr(explorer, trait, screen.stops[position])
        assert (screen.cue["position"], screen.cue["frames"]) == (position, [frame])
    explorer.close()


def test_a_move_is_echoed_without_a_frame_and_a_link_follows_it(explorer):
    follower, screen = ft.SectionExplorer(), Screen(explorer)
    traitlets.link((explorer, "beta"), (follower, "beta"))
    screen.slide(100)
    assert explorer.beta == follower.beta == screen.stops[100]
    assert (screen.cue["isEcho"], screen.cue["frames"]) == (True, [])
    assert (Screen(follower).cue["isEcho"], Screen(follower).cue["position"]) == (False, 100)
    follower.close()


def test_a_beta_between_two_stops_gets_its_own_frame(explorer):
    screen = Screen(explorer)
    explorer.beta = (screen.stops[50] + screen.stops[51]) / 2
    assert screen.cue["position"] == approx(50.5)
    spoken = f"stage 3.1.1.1, residual, moment {explorer.state.moment / 1e6:.4g} kN·m"
    assert screen.frame()["spoken"] == f"β = {explorer.beta:.4g}, {spoken}"


def test_frames_of_an_older_setting_are_not_drawn(explorer):
    screen = Screen(explorer)
    old, place = screen.cue["reel"]["number"], screen.stops[110]
    explorer.section = ft.examples.over_reinforced
    (reply,) = screen.send("frames", request="", reel=old, positions=[1, 2], known=[])
    assert reply["frames"] == []
    # A move that crossed with the change is taken as a value, and answered with its frame.
    screen.send("move", reel=old, place=place)
    assert explorer.state == ft.moment_curvature(explorer.section).failure and not screen.cue["isEcho"]


def test_a_move_from_before_a_reset_is_ignored(explorer):
    screen = Screen(explorer)
    move = {"reel": screen.cue["reel"]["number"], "place": screen.stops[100], "take": screen.cue["take"]}
    press(explorer, "Reset")
    screen.send("move", **move, serial="late")
    assert (explorer.beta, screen.cue["heard"]) == (20, "late")


def test_a_pane_of_controls_or_a_little_less_room_keeps_the_frames(explorer):
    screen = Screen(explorer)
    screen.send("room", width=919, height=480)
    number = screen.cue["reel"]["number"]
    screen.send("room", width=919, height=400)
    press(explorer, "Size")
    assert screen.cue["reel"]["number"] == number
    screen.send("room", width=919, height=280)
    assert screen.cue["reel"]["size"] == [919, 280]


def test_the_working_follows_the_slider(explorer):
    press(explorer, "Working")
    Screen(explorer).slide(100)
    assert f"M = {explorer.state.moment / 1e6:.4g} kN·m" in text_of(explorer)
    assert f"= {explorer.state.moment / 1e6:.4g} kN·m" in plain(on_screen(explorer, w.HTML)[-1].value)


def test_observers_see_all_traits_changed_together():
    explorer, seen = ft.BeamExplorer(beta=130), []
    explorer.observe(
        lambda change: seen.append((change["name"], explorer.beam.section, explorer.beta)),
        ["beam", "section", "beta"],
    )
    explorer.beam = replace(explorer.beam, section=ft.examples.over_reinforced)
    assert sorted(seen) == [(name, explorer.section, explorer.beta) for name in ("beam", "beta", "section")]
    explorer.close()
    explorer.beta = 5  # a link may outlive it
    assert explorer.state.beta == 5


def boxes_of_words(figure):
    """Left, right, top and bottom, in pixels."""
    for kind, _, x, y, text in (*figure.still.words, *figure.moving.words):
        half = np.array([0.93 * text_width(text), LINE_HEIGHT - 4]) / 2
        centre = np.array([x, y]) / 10 + ({"start": half[0], "end": -half[0]}.get(kind, 0), 0)
        half = half[::-1] if kind == "upright" else half
        yield plain(text), centre - half, centre + half


@pytest.mark.parametrize("room", ROOMS)
@pytest.mark.parametrize("name", EXPLORERS)
def test_words_keep_clear_of_each_other_and_inside_the_board(name, room):
    explorer = getattr(ft, name)()
    screen, (width, height) = Screen(explorer), ROOMS[room]
    screen.send("room", width=width, height=height)
    arrived = screen.fetch(range(0, 121, 8)) if name in STEPPING else screen.cue
    assert screen.cue["reel"]["size"][0] == width
    for index in range(len(arrived["frames"])):
        words = [
            (text, low + corner, high + corner)
            for figure in screen.figures(arrived, index)
            for corner in [(figure.box["x"], figure.box["y"])]
            for text, low, high in boxes_of_words(figure)
        ]
        texts, low, high = (np.array(column) for column in zip(*words, strict=True))
        assert texts[(low < -1).any(axis=1) | (high[:, 0] > width + 1)].tolist() == []
        touching = np.triu((np.minimum(high, high[:, None]) > np.maximum(low, low[:, None])).all(axis=2), 1)
        assert texts[np.argwhere(touching)].tolist() == [], index
    explorer.close()


@pytest.mark.parametrize("room", ROOMS)
@pytest.mark.parametrize("name", ft.examples.sections)
def test_a_label_is_nearest_to_its_own_point_or_has_a_leader(explorer, name, room):
    explorer.section = ft.examples.sections[name]
    screen, curve = Screen(explorer), ft.moment_curvature(explorer.section)
    screen.send("room", width=ROOMS[room][0], height=ROOMS[room][1])
    figure, names = screen.figure("Moment"), screen.cue["reel"]["track"]["names"][1:]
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
