from dataclasses import replace

import pytest
from pytest import approx

import frc_teach as ft
from tests.explorers.driving import opened

HYBRID = ft.examples.hybrid
TOUGHER = replace(HYBRID, concrete=replace(HYBRID.concrete, mu=1))


@pytest.fixture
def explorer():
    scenes = {
        "It cracks": {"beta": 1},
        "It fails": {"beta": "end"},
        "B": {
            "question": "Higher?",
            "explanation": "No.",
            "section": TOUGHER,
            "keep": [HYBRID],
            "pane": "Working",
        },
        "By dial": {"mu": 1, "keep": [{}], "zoom": True},
        "Elsewhere": {"question": "Then?", "before": {"preset": "No bars, softening"}, "beta": "peak"},
    }
    return opened("Section", HYBRID, value=20, scenes=scenes)


def test_a_scene_is_the_same_whatever_was_changed_before(explorer):
    explorer.scene("B")
    clean = explorer.text, explorer.figure("Moment").still
    assert (explorer.section, explorer.beta) == (TOUGHER, 20)
    assert "μ = 0.33" in explorer.figure("Moment").words and "Equilibrium" in clean[0]
    explorer.section, explorer.beta = ft.examples.B1, 3
    for words in ("Keep this curve", "Zoom", "Concrete"):
        explorer.press(words)
    explorer.type_into("α", 999)
    explorer.scene("B")
    assert (explorer.text, explorer.figure("Moment").still, explorer.message) == (*clean, "")
    explorer.scene("It cracks")
    assert (explorer.state, explorer.figure("Moment").lines("still", "dashed")) == (HYBRID.at(1), [])
    assert "Equilibrium" not in explorer.text


def test_a_question_stands_over_the_first_picture_or_its_own(explorer):
    plain = ft.examples.plain_softening
    explorer.scene("It fails")
    explorer.scene("B", is_shown=False)
    assert (explorer.state, explorer.update["scene"]) == (HYBRID.at(20), {"index": 2, "isShown": False})
    explorer.scene("Elsewhere", is_shown=False)
    assert explorer.state == plain.at(20)
    explorer.scene("Elsewhere")
    assert explorer.beta == ft.moment_curvature(plain).peak.beta
    explorer.press("Reset")
    assert (explorer.state, explorer.update["scene"]) == (HYBRID.at(20), None)


def test_controls_can_be_set_by_name_and_then_show_it(explorer):
    explorer.scene("By dial")
    explorer.press("Concrete")
    assert explorer.section == TOUGHER and explorer.box("μ") == 1
    assert explorer.control("toggle", "Zoom")["isOn"]


def test_scenes_with_one_section_share_their_frames(explorer):
    first = explorer.update["frameSet"]["number"]
    for name in ("It cracks", "B", "It fails"):
        explorer.scene(name)
    assert explorer.update["frameSet"]["number"] == first


@pytest.mark.parametrize(
    ("kind", "settings", "check"),
    [
        (
            "Overview",
            {"loading": "Cantilever", "span": 3000},
            lambda e: e.beam == ft.Beam(HYBRID, 3000, ft.Cantilever()),
        ),
        ("Beam", {"method": "secant", "elements": 6}, lambda e: e.chosen("Elements") == "6"),
        (
            "Beam",
            {"layer": 2, "prestress": 0.3},
            lambda e: [bars.prestress for bars in e.section.bars] == [0, 0.3],
        ),
        (
            "Crack",
            {"cell": (0.008, 0.4), "pane": "Design chart"},
            lambda e: "w = 0.100 mm by Model Code" in e.text,
        ),
        ("Material", {"omega": 20, "keep": [HYBRID.concrete]}, lambda e: e.concrete.f_c == approx(60)),
        ("Hybrid", {"steel": 0, "FRP": 0.0062}, lambda e: [bars.area for bars in e.section.bars] == [775]),
        ("Parameter", {"study": "hardening_mu", "rho": 0}, lambda e: (e.study, e.rho) == ("hardening_mu", 0)),
        ("Prestress", {"steel": 0}, lambda e: [bars.prestress for bars in e.section.bars] == [0, 0.5]),
        (
            "Lab",
            {"sample": "rising", "length": 200, "best_fit": True},
            lambda e: e.fit.concrete == ft.fit_frc(e.test, length=200).concrete and "rising" in e.test.name,
        ),
        (
            "Fibre",
            {"preset": "Column", "axial": -2e6, "curvature": "peak"},
            lambda e: e.state.axial == approx(-2e6),
        ),
        (
            "Creep",
            {"humidity": 90, "days": "end"},
            lambda e: e.state.curvature == approx(ft.sustained_load(e.section, humidity=90).curvature[-1]),
        ),
    ],
)
def test_every_explorer_has_scenes(kind, settings, check):
    explorer = opened(kind, scenes={"A": settings})
    explorer.scene("A")
    assert check(explorer) and explorer.message == ""


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"betta": 1}, "'betta' is not a setting here. These are: beta, section"),
        ({"beta": 500}, "beta = 500 is off the curve"),
        ({"beta": "late"}, "beta = 'late'"),
        ({"alpha": 500}, "alpha = 500"),
        ({"section": HYBRID.concrete}, "section must be an ft.Section"),
        ({"pane": "Workings"}, "pane = 'Workings'"),
        ({"keep": HYBRID}, "keep must be a list"),
        ({"keep": [3]}, r"keep\[0\] must be an ft.Section"),
        ({"layer": 3}, "layer = 3"),
        ({"layer": 2, "f_y": 400}, "f_y does not apply"),
        ({"preset": "Tested"}, "preset = 'Tested'"),
        ({"question": 7}, "question must be text"),
        ({"choices": ["up"]}, "go with a question"),
        ({"question": "Up?", "answer": "Up"}, "answer names one of choices"),
        ({"question": "Up?", "choices": ["Up", "Down"], "answer": "up"}, "answer = 'up'.*'Up', 'Down'"),
        (HYBRID, "a dict of settings"),
    ],
)
def test_a_bad_scene_is_refused_by_name(settings, words):
    with pytest.raises(ValueError, match=f"Scene 'Second': .*{words}"):
        opened("Section", scenes={"First": {}, "Second": settings})


def test_a_scene_s_words_stay_text_and_are_read_without_a_kernel():
    scene = {"question": "<img src=x> Is σ_cr **high**, or 2*3*4?", "explanation": "a < b", "choices": ["<u>"]}
    explorer = opened("Section", scenes={"<i>": scene})
    words = explorer.scenes[0].words
    assert words["question"] == "&lt;img src=x&gt; Is σ<sub>cr</sub> <b>high</b>, or 2*3*4?"
    assert (words["explanation"], words["choices"]) == ("a &lt; b", ["&lt;u&gt;"])
    assert f"<b>&lt;i&gt;.</b> {words['question']}" in explorer.scenes[0].html


def test_a_first_question_is_open_on_arrival(explorer):
    asking = opened("Section", scenes={"A": {"question": "Why?", "beta": 1}})
    assert (asking.update["scene"], explorer.update["scene"]) == (
        {"index": 0, "isShown": False},
        None,
    )


def test_a_scene_says_which_guess_is_right_if_it_is_told():
    asked = {"question": "Which way?", "choices": ["Higher", "Lower"]}
    explorer = opened("Section", scenes={"A": asked | {"answer": "Lower"}, "B": asked})
    assert [scene.words["answer"] for scene in explorer.scenes] == [1, None]


def test_a_scene_knows_when_its_inputs_have_been_changed():
    explorer = opened("Section", scenes={"A": {"question": "?", "explanation": "So.", "mu": 0.8, "beta": 12}})
    shown = explorer.send("scene", index=0, isShown=True)
    assert not shown["isSceneChanged"] and shown["position"] == explorer.scenes[0].words["position"]
    assert not explorer.press("Concrete")["isSceneChanged"]
    assert explorer.send("set", name="mu", value="0.5")["isSceneChanged"]
    assert not explorer.send("set", name="mu", value="0.8")["isSceneChanged"]
