"""Answers that a release saved as right are still right, and every name still has its numbers."""

import json
import shutil

import pytest

import frc_teach as ft
from tests.releases.recording import HERE, OTHER_STUDENTS, STUDENTS, fingerprints_of

SAVED = sorted(HERE.glob("*/*.answers.json"))


def test_the_record_of_0_2_0_has_all_75_questions():
    files = [json.loads(path.read_bytes()) for path in SAVED if path.parent.name == "0.2.0"]
    for i in range(len(STUDENTS)):
        assert sum(len(file["students"][i]["questions"]) for file in files) == 75


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name} {path.name}")
def test_a_saved_file_reopens_with_every_answer_right(path, tmp_path):
    shutil.copy(path, tmp_path)
    saved = json.loads(path.read_bytes())
    for student in saved["students"]:
        quiz = ft.Worksheet(saved["lesson"], student["name"], tmp_path).quiz
        found = {key: (quiz[key].status, quiz[key].tries) for key in student["questions"]}
        assert found == dict.fromkeys(student["questions"], ("right", 1)), student["name"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lesson", "old"),
    [
        pytest.param(lesson, old, id=f"{path.parent.name} {lesson}")
        for path in sorted(HERE.glob("*/fingerprints.json"))
        for lesson, old in json.loads(path.read_bytes()).items()
    ],
)
def test_other_names_keep_their_fingerprints(lesson, old):
    new = [fingerprints_of(lesson, student) for student in OTHER_STUDENTS]
    assert {key: " ".join(each[key] for each in new) for key in old} == old
