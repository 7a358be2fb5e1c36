"""Which of a lecturer's questions a live site can check, and which files it publishes for that."""

import json
import sys
from importlib import import_module

import pytest

import frc_teach as ft
from frc_teach.exercises.lessons import lesson_02_stages
from frc_teach.exercises.worksheet.live import LiveWorksheet
from frc_teach.website.own_questions import publish
from frc_teach.website.worksheets import WORKSHEET, LiveSheets, SheetWriter
from tests.exercises.worksheets import HELP

FILES = {
    "term_sizes.py": "SPAN = 6",
    "term_private.py": "MARKS = {}",
    "term_questions.py": """
from pathlib import Path
import frc_teach as ft
from frc_teach import exercises as ex
import term_sizes

HELP = dict(hints=[], working="")
print("A file may print.")

def made(key):
    def question(draw):
        return ex.Number("One?", answer=1, unit="", **HELP)
    question.__name__ = key
    return question

def by_scipy(draw):
    from scipy.special import gamma
    return ex.Number("Γ(4)?", answer=gamma(4), unit="", **HELP)

def by_xml(draw):
    import xml.dom
    return ex.Number("One?", answer=1, unit="", **HELP)

def by_criterion(draw):
    def measure(section):
        import pandas
        return 1
    start = ft.examples.hybrid
    return ex.Design("?", start=start, criteria=[ex.at_least("It", measure, 1)], answer=start, **HELP)

def no_dials(draw):
    return ex.Design("?", start=ft.examples.hybrid, criteria=[], answer=ft.examples.hybrid, **HELP)

def from_data(draw):
    return ex.Number("?", answer=float(Path(__file__).with_name("span.txt").read_text()), unit="", **HELP)

def changed(draw):
    return ex.Number("?", answer=term_sizes.SPAN, unit="", **HELP)

QUESTIONS = [by_scipy, made("one"), by_criterion, no_dials, from_data, changed, by_xml]
""",
    "span.txt": "6",
}


def in_the_notebook(draw):
    return ft.exercises.Number("Two?", answer=2, unit="", **HELP)


in_the_notebook.__module__ = "__main__"


@pytest.fixture
def questions(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    modules = [import_module(f"term_{name}") for name in ("questions", "sizes", "private")]
    modules[1].SPAN = 7  # as a notebook may
    yield [*modules[0].QUESTIONS, in_the_notebook, lesson_02_stages.stage]
    for module in modules:
        del sys.modules[module.__name__]


def test_what_cannot_run_on_numpy_alone_is_named_and_printed_and_the_rest_is_live(questions):
    sheet, warnings = ft.Worksheet(questions, name="term", folder=None), []
    output = SheetWriter().output(sheet)[WORKSHEET]
    html = LiveSheets().html(output, warnings.append)
    causes = {
        "by_scipy": "needs scipy",
        "by_xml": "needs xml",
        "by_criterion": "needs more than NumPy",
        "no_dials": "answered in Python",
        "from_data": "FileNotFoundError",
        "changed": "another question",
        "in_the_notebook": "imported .py file",
        "publishes term_questions.py": "solutions",
        "publishes term_sizes.py": "solutions",
    }
    assert len(warnings) == len(causes)
    assert all(any(name in line and cause in line for line in warnings) for name, cause in causes.items())
    assert html.count("frc-still-card") == 9 and html.count("frc-only-printed") == 7

    spec = json.loads(output)["spec"]
    assert list(spec["files"]) == ["term_questions.py", "term_sizes.py"]
    reply = LiveWorksheet(spec).handle({"action": "check", "key": "one", "typed": "1"})
    assert list(reply["cards"]) == ["one", "stage"] and "Question 9 of 9" in reply["cards"]["stage"]["heading"]
    assert (reply["header"]["solved"], reply["header"]["total"]) == (1, 2)


def test_a_file_none_of_whose_questions_is_live_is_not_published(questions):
    assert publish([questions[0], in_the_notebook]).files == {}
