"""What every question of every lesson must do. A new lesson module is picked up by itself."""

import json
import re
from functools import cache
from pathlib import Path

import pytest

import frc_teach as ft
from frc_teach.exercises import Choice, Design, Number
from frc_teach.exercises.markup import to_html
from frc_teach.exercises.quiz import lesson_names

LESSONS = Path(__file__).parents[2] / "lessons"
CLASS = [None, *(f"student {number}" for number in range(200))]
# Solving a design task can be slow, so a smaller class hands one in.
DESIGN_CLASS = CLASS[:25]
JUNK = ["<script>x</script>", float("nan"), float("inf"), [1, 2], {}, object(), True, 1j, 10**5000, b"1", len]

every_lesson = pytest.mark.parametrize("lesson", lesson_names())


def check_number(question):
    value = question.solution().value
    assert question.check(float(f"{value:.3g}")).correct
    assert question.check(f"{value:.5g} {question.unit}".replace(".", ",", 1)).correct
    assert question.check(1.1 * value).status == question.check(0.9 * value).status == "wrong"
    assert "unit" in question.check(1000 * value).message
    assert "unit" in question.check(value / 1000).message
    assert "sign" in question.check(-value).message
    assert (question.unit or "no unit") in question.prompt
    for slip in question.slips:
        # A slip worked by hand is a little off too, and must still be named.
        for rounding in (0.995, 1.005):
            assert slip.message in question.check(slip.value * rounding).message, (slip, value)


def check_dials(question, solved):
    """The dials start at the start, and one setting of their sliders passes."""
    assert 2 <= len(question.dials) <= 4 and question.views
    settings = {}
    for dial in question.dials:
        assert dial.low <= dial.read(question.start) / dial.scale <= dial.high
        steps = round((dial.read(solved) / dial.scale - dial.low) / dial.step)
        settings[dial.field] = float(f"{(dial.low + steps * dial.step) * dial.scale:.12g}")
    assert question.judge_settings(settings).correct, settings


def check_question(question):
    solution = question.solution()
    assert question.check(solution.value).correct is True, question.check(solution.value)
    assert not re.search(r"\b(nan|inf|None)\b|np\.float|[{}]", question.prompt + solution.text)
    words = [question.task, solution.text, *question.hints, *question.choices.values()]
    shown = to_html("\n".join([*words, *(slip.message for slip in question.slips)]))
    assert not re.findall(r"\S*_\S*|<code>", shown)
    assert len({slip.message for slip in question.slips}) == len(question.slips)
    for slip in question.slips:
        feedback = question.check(slip.value)
        assert feedback.status == "wrong" and slip.message in feedback.message, (slip, solution.value)
    if isinstance(question, Number):
        check_number(question)
    if isinstance(question, Design):
        assert question.check(question.start).status == "wrong"
        check_dials(question, solution.value)


@every_lesson
def test_every_student_gets_well_posed_questions_of_their_own(lesson):
    papers, answers = set(), {}
    kinds = {question.key: type(question) for question in ft.quiz(lesson)}
    for student in CLASS:
        quiz = ft.quiz(lesson, student)
        questions = [quiz[key] for key in kinds if kinds[key] is not Design or student in DESIGN_CLASS]
        for question in questions:
            try:
                check_question(question)
            except AssertionError as error:
                error.add_note(f"ft.quiz({lesson!r}, {student!r})[{question.key!r}]")
                raise
            if isinstance(question, Number):
                answers.setdefault(question.key, set()).add(question.answer)
        papers.add(tuple(question.prompt for question in questions))
    assert len(papers) > 0.75 * len(CLASS)
    assert [key for key, values in answers.items() if len(values) < 5] == []


@every_lesson
def test_a_lesson_rises_to_a_design_task(lesson):
    questions = list(ft.quiz(lesson))
    assert len(questions) >= 5
    assert any(isinstance(question, Design) for question in questions[-2:])
    assert any(isinstance(question, Number) and question.slips for question in questions)
    assert all(question.hints and question.working for question in questions)


@every_lesson
def test_questions_show_themselves_and_survive_any_answer(lesson):
    for question in ft.quiz(lesson):
        assert question.picture in question._repr_html_() and "<img" not in question.picture
        assert ('aria-label="Plot of' in question.picture) == (question.plot is not None)
        assert question.check(...).status == question.check(None).status == "not_attempted"
        for junk in JUNK:
            feedback = question.check(junk)
            assert feedback.correct is False
            assert "<script" not in feedback._repr_html_()
        if isinstance(question, Choice):
            assert sum(question.check(letter).correct for letter in "abcdefgh") == 1


@cache
def code_cells(lesson):
    notebook = json.loads((LESSONS / f"{lesson}_exercises.ipynb").read_text(encoding="utf-8"))
    return ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code"]


@every_lesson
def test_the_notebook_shows_the_header_and_each_card_in_order(lesson):
    first, *cards = code_cells(lesson)
    assert first.endswith(f'sheet = ft.Worksheet("{lesson}")\nsheet.header')
    assert cards == [f'sheet["{question.key}"]' for question in ft.quiz(lesson)]


# Saved answers and students' own notebooks find a question by its key. Each lesson also has "design".
RELEASED_KEYS = {
    "01_materials": "read_the_law slope stress two_bars slab_moment the_surprise",
    "02_stages": "read_the_curve stage steel_stress neutral_axis moment rising_axis",
    "03_hybrid": "read_ductility failure_mode frp_at_yield balanced_area swap",
    "04_parameters": "read_the_family gain cracking_deflection strength which_alpha",
    "05_prestress": "read_cracking force camber decompression frp_stress winning_it_back",
    "06_deflection": "read_the_curve yield_load at_cracking virtual_work camber dip",
    "07_crack_width": "read_the_curve transfer_length bar_stress width thinner_bars validity",
    "08_lab_test": "read_the_record residual_strength characteristic frc_class_name mu design_moment "
    "more_prisms",
    "09_fibre_model": "read_the_diagram tendon_stress sum_the_strips secant_step tee_capacity debonding",
    "10_long_term": "read_the_growth two_loads column_steel residual_strain who_gains",
}


@pytest.mark.parametrize("lesson", RELEASED_KEYS)
def test_every_question_keeps_its_key(lesson):
    assert [key for key in (*RELEASED_KEYS[lesson].split(), "design") if key not in ft.quiz(lesson)] == []
