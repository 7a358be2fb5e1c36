"""However a notebook reaches an answer, the site holds it only when asked to."""

import re

import nbformat
import pytest

from tests.website.exporting import code, everything_in, export, export_as_live, page, words, write

QUESTIONS = """
from frc_teach.exercises import Number

def span(draw):
    return Number("How long?", answer=4321, unit="mm", hints=["Measure it."], working="Secret working")
"""
SET_UP = """
from frc_teach import quiz as make
from mine import span
tasks, found = make([span]), []
"""
WAYS_TO_AN_ANSWER = [
    "for n, q in enumerate(tasks, 1): display(q.solution())",
    "for n, q in zip('ab', tasks): print(q.worked().text)",
    "display(list(tasks)[0].solution())",
    "(only,) = tasks\nprint(only.working, only.answer)",
    "list(map(type(only).solution, tasks))",
    "show = getattr(only, 'solution')\nshow()",
    "%time only.solution()",
    "%%capture caught\ndisplay(only.solution())",
    "caught.show()",
    "assert only.check(4321).correct",
    "value = only.solution().value",
    "value = value + 0\nprint(value)",
    "found.append(only.solution())",
    "found",
]
HARMLESS = ["for n in range(2): print('Row', n)", "only", "print(only.unit, len(tasks))"]


@pytest.fixture(scope="module")
def ways(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ways")
    write(folder, ways=[code(cell) for cell in [SET_UP, *WAYS_TO_AN_ANSWER, *HARMLESS]])
    (folder / "source" / "mine.py").write_text(QUESTIONS)
    return folder, export(folder)


def test_every_way_to_an_answer_is_withheld_with_a_warning(ways):
    folder, report = ways
    assert report.status == 0 and not re.search(r"Secret|\b4,?321\b", everything_in(folder / "site"))
    warned = re.findall(r"cell (\d+) .*works with an answer", report.err)
    assert list(map(int, warned)) == list(range(2, 2 + len(WAYS_TO_AN_ANSWER)))


def test_the_cells_that_follow_are_shown(ways):
    text = page(ways[0], "ways").main.text
    assert "Row 1" in text and "How long?" in text and "mm 1" in text and "make([span])" in text


def test_a_question_that_a_cell_sets_keeps_its_code_off_the_page(tmp_path):
    cells = [
        "from kit import Number, quiz",
        "def worked_out():\n    return 4321",
        "Number('How long?', answer=worked_out(), unit='mm', hints=['Look.'], working='Secret working')",
    ]
    write(tmp_path, mine=[code(cell) for cell in cells])
    (tmp_path / "source" / "kit.py").write_text("from frc_teach import quiz\n" + QUESTIONS)
    assert export(tmp_path).status == 0 and "How long?" in page(tmp_path, "mine").text
    assert not re.search(r"Secret|\b4,?321\b", everything_in(tmp_path / "site"))


@pytest.mark.parametrize("tag", ["solution", "Solution"])
def test_an_opening_cell_tagged_solution_is_in_no_title_and_no_link(tmp_path, tag):
    secret = words("# Secret title\n\n**Secret question?**", tag)
    write(tmp_path, a=[words("# First <!-- Secret note -->")], b=[secret, words("# Second")])
    export(tmp_path)
    assert "Secret" not in everything_in(tmp_path / "site")
    assert page(tmp_path, "a").select_one("[rel=next]")["title"] == page(tmp_path, "b").title.text == "Second"


def copy_of(folder, name):
    link = page(folder, name).select_one("a[download]")
    assert link["download"] == f"{name}.ipynb"
    return nbformat.read(folder / "site" / link["href"], as_version=4)


def test_a_live_page_offers_its_notebook_without_what_it_withholds(tmp_path):
    stored = code("1 + 1")
    stored.outputs = [nbformat.v4.new_output("stream", text="Secret output")]
    cells = [
        words("# Mine<!-- Secret note -->"),
        code("import frc_teach as ft\nquiz = ft.quiz('02_stages')"),
        code("quiz['moment'].check(4321)  # Secret comment"),
        code("if quiz['moment'].check(4321): print('Secret cell')"),
        code("quiz['moment'].check(4321)", "needs-code"),
        code("print('Edit me')", "needs-code"),
        words("Secret words", "solution"),
        code("print('Secret code')", "solution", "needs-code"),
        stored,
    ]
    write(tmp_path, mine=cells, sets=[code(QUESTIONS)])
    report = export_as_live(tmp_path)
    assert not re.search(r"Secret|\b4,?321\b", everything_in(tmp_path / "site"))
    assert [cell.source for cell in copy_of(tmp_path, "mine").cells[:-1]] == [
        "# Mine",
        cells[1].source,
        "quiz['moment'].check(...)",
        "print('Edit me')",
        "1 + 1",
    ]
    assert not page(tmp_path, "sets").select("a[download]")
    assert re.search(r"sets.ipynb, cell 1 .*offers no copy", report.err)

    (tmp_path / "site" / "mine.html").unlink()
    export_as_live(tmp_path, "--solutions")
    assert [cell.source for cell in copy_of(tmp_path, "mine").cells[:-1]] == [cell.source for cell in cells]
