"""A wrong number in a lecture fails a test, and so does one that nobody has checked."""

import pytest

from docs.lesson_pictures.cells import PICTURES, PREFIX, markdown
from tests.lessons.printed import Lecture, faults, numbers_in
from tests.lessons.test_02_stages import LECTURE, all_claims, lesson  # noqa: F401 (a fixture)
from tests.project import LESSONS, ROOT

LECTURES = [path.stem for path in LESSONS if not path.stem.endswith("_exercises")]


@pytest.fixture(scope="module")
def claims(lesson):  # noqa: F811
    return all_claims(lesson)


def test_a_change_to_any_number_is_found(claims):
    text = LECTURE.text
    assert faults(text, claims) == []
    assert "«999»' should be 243." in faults(text.replace("243", "999"), claims)[0]
    for number in numbers_in(text):
        last = number.end() - 1
        assert faults(f"{text[:last]}{(int(text[last]) + 2) % 10}{text[last + 1 :]}", claims), number


@pytest.mark.parametrize("words", ["It sags 7 mm.", "So $\\beta = 7$.", "$$M = 3 \\times 0.25$$", "| 12 |"])
def test_a_new_number_needs_a_claim(claims, words):
    (fault,) = faults(f"{LECTURE.text}\n{words}", claims)
    assert "has no claim" in fault


@pytest.mark.parametrize("name", LECTURES)
def test_every_lecture_has_its_numbers_checked(name):
    source = (ROOT / "tests" / "lessons" / f"test_{name}.py").read_text(encoding="utf-8")
    assert f'Lecture("{name}")' in source and "LECTURE.check(" in source


def test_the_pictures_are_current():
    cells = [cell for name in LECTURES for cell in Lecture(name).cells if cell.id.startswith(PREFIX)]
    assert sorted(cell.id.removeprefix(PREFIX) for cell in cells) == sorted(PICTURES)
    stale = [cell.id for cell in cells if cell.source != markdown(cell.id)]
    assert not stale, "Run: python -m docs.lesson_pictures"
