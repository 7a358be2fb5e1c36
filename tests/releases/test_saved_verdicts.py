"""Answers that a release saved as right are still right, and every name still has its numbers."""

import json
import shutil

import pytest

import frc_teach as ft
from tests.releases.recording import HERE, fingerprints_of

# Questions whose released answer was itself wrong, each with the reason that the changelog gives.
# The entry, its tries and its hints still open, with no verdict where the answer has changed.
CORRECTED = {
    "13_design:design": "it left out the long term and the conditions on the mix, which check_beam makes",
    # "lesson:key": "why",
}
SAVED = sorted(HERE.glob("*/*.answers.json"))
FINGERPRINTS = json.loads((HERE / "0.3.0" / "fingerprints.json").read_bytes())


def test_the_record_has_both_versions_of_the_file_and_all_13_lessons():
    files = [json.loads(path.read_bytes()) for path in SAVED]
    assert [file["version"] for file in files] == [1] * 11 + [2] * 13


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name} {path.name}")
def test_a_saved_file_reopens_with_its_verdicts_tries_and_hints(path, tmp_path):
    shutil.copy(path, tmp_path)
    saved = json.loads(path.read_bytes())
    for student in saved["students"]:
        quiz = ft.Worksheet(saved["lesson"], student["name"], tmp_path).quiz
        for key, entry in student["questions"].items():
            question = quiz[key]
            has_changed = (
                f"{saved['lesson']}:{key}" in CORRECTED and question.fingerprint != entry["fingerprint"]
            )
            expected = ("not_attempted" if has_changed else "right", entry["tries"], entry["hints"])
            assert (question.status, question.tries, question.hints_seen) == expected, (student["name"], key)


@pytest.mark.slow
@pytest.mark.parametrize("lesson", FINGERPRINTS)
def test_other_names_keep_their_fingerprints_but_for_the_corrected_questions(lesson):
    new = fingerprints_of(lesson)
    changed = {f"{lesson}:{key}" for key, old in FINGERPRINTS[lesson].items() if new[key] != old}
    assert changed == {name for name in CORRECTED if name.startswith(f"{lesson}:")}
