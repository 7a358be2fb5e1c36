"""The course's scenes mark every guess, and none opens on its answer."""

import ast
import re
from collections import Counter

import pytest

import frc_teach as ft
from tests.lessons.printed import Lecture
from tests.project import LESSONS
from tests.widgets.test_explorers import update_of

LECTURES = [path.stem for path in LESSONS[1:-1] if not path.stem.endswith("_exercises")]

BLIND = {"question": "How strong?", "before": {"mu": 0.1}, "mu": 0.5}


def calls_in(name):
    """The keywords of every dict(question=…) in a lecture, wherever it stands. Nothing is run."""
    trees = (ast.parse(cell.source) for cell in Lecture(name).cells if cell.cell_type == "code")
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    keywords = ({each.arg: each.value for each in call.keywords} for call in calls)
    return [each for each in keywords if "question" in each]


def places(name):
    """Where each scene's answer stands among its choices."""
    scenes = calls_in(name)
    assert all({"choices", "answer", "explanation"} <= scene.keys() for scene in scenes)
    return [ast.literal_eval(scene["choices"]).index(ast.literal_eval(scene["answer"])) for scene in scenes]


@pytest.mark.parametrize("name", LECTURES)
def test_every_scene_marks_the_guess_and_its_answer_moves_about(name):
    assert len(set(places(name))) > 1


def test_no_place_is_a_good_guess():
    counts = Counter(place for name in LECTURES for place in places(name))
    assert max(counts.values()) < 0.45 * counts.total()


def opening_words(explorer):
    """The read-out and every label of the picture on arrival."""
    picture = explorer._repr_mimebundle_()["image/svg+xml"]
    explorer.close()
    return re.sub(r"<[^>]*>", " ", picture)


def first_explorer(name):
    lecture = Lecture(name)
    lines = (line for cell in lecture.cells if cell.cell_type == "code" for line in cell.source.splitlines())
    return eval(next(line for line in lines if "Explorer(" in line), vars(lecture.names))


def test_the_blind_beam_opens_on_a_plot_that_stops_short_of_its_peak():
    words = opening_words(first_explorer("11_trust"))
    assert "crushes" not in words and "steel yields" not in words and "Load–deflection" in words


def test_no_residual_stress_is_on_show_before_the_prisms_is_asked():
    explorer = first_explorer("08_lab_test")
    assert explorer.concrete.mu == 0
    explorer.close()


def test_a_first_scene_can_choose_the_first_picture():
    usual, chosen = (ft.SectionExplorer(scenes={"A": BLIND | {"opens": opens}}) for opens in (False, True))
    assert (usual.section.concrete.mu, update_of(usual)["scene"]) == (0.33, None)
    assert chosen.section.concrete.mu == 0.1
    assert update_of(chosen)["scene"] == {"index": 0, "isShown": False}
    usual.close(), chosen.close()


@pytest.mark.parametrize("scenes", [{"A": {}, "B": BLIND | {"opens": True}}, {"A": {"opens": True}}])
def test_only_a_first_question_can(scenes):
    with pytest.raises(ValueError, match="opens is only for the first scene"):
        ft.SectionExplorer(scenes=scenes)


@pytest.mark.parametrize(("given", "words"), [({}, "Model Code"), ({"form": "taheri2012"}, "Taheri")])
def test_the_crack_explorer_starts_with_either_form(given, words):
    explorer = ft.CrackExplorer(beta=15, **given)
    assert update_of(explorer)["frames"][0]["readout"].split("mm by ")[1].startswith(words)
    explorer.close()
