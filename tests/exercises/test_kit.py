"""The checker itself, on small questions whose answers are plain to see."""

import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import frc_teach as ft
from frc_teach import exercises as ex
from frc_teach.exercises.markup import to_html
from tests.explorers.driving import opened

HELP = {"hints": ["first nudge", "second nudge"], "working": "because"}


def number(answer=12.5, unit="kN·m", **more):
    return ex.Number("How much?", answer=answer, unit=unit, **HELP, **more)


def stage(answer="3.1.1.1"):
    return ex.Text("Which?", answer=answer, vocabulary=ex.STAGES, **HELP)


def choice():
    return ex.Choice("Which?", answer="+5 %", slips=[ex.Slip("−5 %", "It rises.")], **HELP)


def design():
    start = ft.examples.hybrid
    criteria = [
        ex.at_least("Steel", lambda section: section.bars[0].area, 700, "mm²"),
        ex.at_most("Depth", lambda section: section.h, 500, "mm"),
        ex.only_changes("The fibres stay", start, "bars", "h"),
    ]
    answer = replace(start, bars=[replace(start.bars[0], area=700)])
    return ex.Design("Add steel.", start=start, criteria=criteria, answer=lambda: answer, **HELP)


@pytest.mark.parametrize(
    ("answer", "unit", "typed"),
    [
        (12.5, "kN·m", ["12,5", " 12.5 ", "+12.5", "12.5 kN·m", "12,5kNm", "12.5 kN-m", "M = 12.5 kN m"]),
        (12.5, "kN·m", ["12500 N·m", "1.25e7 Nmm", "1.25 × 10^1", "１２.５", "12,500"]),
        (12.5, "kN·m", [np.float32(12.5), np.array(12.5), np.array([12.5]), Decimal("12.5"), Fraction(25, 2)]),
        (-0.0042, "1/m", ["−0.0042", "– 0,0042", "-.0042 1/m", "−4.2×10⁻³ m⁻¹", "-4,2E-6 1/mm", "-0.0042/m"]),
        (1250, "mm²", ["1,250", "1 250", "1\u202f250,0", "1'250", "1.250,0", "1,250.0 mm2", "12.5 cm^2"]),
        (1_250_000, "N", ["1,250,000", "1.250.000", "1 250 kN", np.int64(1_250_000)]),
        (0.31, "", ["31 %", "k=0,31"]),
        (60, "%", ["60%", "60 per cent"]),
    ],
)
def test_a_number_is_read_as_meant(answer, unit, typed):
    assert [text for text in typed if not number(answer, unit).check(text).correct] == []


@pytest.mark.parametrize("typed", ["twelve", "12.5 MPa", "12..5", "12 5", "nan", "1e999", np.nan, True, [1, 2]])
def test_what_is_not_a_number_is_not_a_try(typed):
    question = number()
    assert question.check(typed).status == "unreadable"
    assert question.status == "not_attempted"


def test_a_decimal_comma_outside_quotes_is_explained():
    assert "comma" in number().check(12, 5).message


@pytest.mark.parametrize("blank", [..., None, "", " ", "..."])
def test_not_attempted_is_not_wrong(blank):
    feedback = number().check(blank)
    assert (feedback.status, feedback.correct, bool(feedback)) == ("not_attempted", False, False)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        (12_500, "1,000 times too large"),
        (0.0125, "1,000 times too small"),
        (12.5e6, "1,000,000 times too large"),
        ("12.5 N·m", "1,000 times too small"),
        (-12.5, "sign"),
        (-12_500, "sign"),
        (13, "close"),
        (20, "too high"),
        (0, "too low"),
        (7.03, "no fibres"),
    ],
)
def test_the_slip_is_named(typed, words):
    feedback = number(slips=[ex.Slip(7, "no fibres")]).check(typed)
    assert feedback.status == "wrong" and words in feedback.message


def test_a_percentage_given_as_a_share_is_a_slip_of_unit():
    assert "100 times too small" in number(60, "%").check(0.6).message


def test_words_are_read_as_meant():
    assert all(stage().check(typed).correct for typed in (" 3.1.1.1 ", "3,1,1,1", "Stage 3.1.1.1", 3111))
    assert all(stage("1").check(typed).correct for typed in (1, 1.0, np.int64(1), "1.1.1.1"))
    assert stage().check("2.1.1.1").status == "wrong"
    assert stage().check("3.1.1").status == "unreadable"
    mode = ex.Text("How?", answer="frp_rupture", vocabulary=ex.FAILURE_MODES, **HELP)
    assert mode.check("FRP rupture").correct and mode.check("The FRP ruptures.").correct


def test_a_choice_takes_its_letter_or_its_statement():
    question = choice()
    letter = question.solution().value
    assert f"**({letter})** +5 %" in question.prompt
    assert question.check(f" ({letter.upper()}) ").correct and question.check("+5 %").correct
    assert question.check("−5 %").message == "It rises."
    assert question.check("z").status == "unreadable"


def test_a_design_is_told_which_criteria_it_meets():
    question = design()
    lines = question.check(replace(question.start, h=600)).message.splitlines()
    assert lines[0] == "Your design meets 1 of 3 criteria."
    assert [line.strip() for line in lines[2:]] == [
        "✗ Steel: at least 700 mm² (found: 630 mm²)",
        "✗ Depth: at most 500 mm (found: 600 mm)",
        "✓ The fibres stay",
    ]
    assert "you changed `mu`" in question.check(ft.examples.hybrid_mu_100).message
    assert "not judged" in question.check(ft.examples.plain_softening).message
    assert question.check(question.solution().value).correct
    assert question.check(question.start.concrete).status == "unreadable"


def test_only_the_named_fields_may_change():
    start = ft.Beam(ft.examples.hybrid, 5000)
    test = ex.only_changes("", start, "area", "mu").test
    steel, frp = start.section.bars

    def with_bars(*bars):
        return replace(start, section=replace(ft.examples.hybrid, bars=bars))

    assert test(with_bars(replace(steel, area=900), frp)) == (True, "")
    assert test(with_bars(steel, replace(frp, y=40, area=99))) == (False, "you changed `y`")
    assert test(replace(with_bars(steel), span=4000)) == (False, "you changed `bars`, `span`")


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text() | st.text("0123456789.,eE-− '×^⁻³kNm") | st.floats() | st.integers() | st.lists(st.floats()))
def test_no_answer_raises(typed):
    for question in (number(), stage(), choice(), design()):
        assert type(question.check(typed).correct) is bool


def test_a_students_text_stays_text():
    html = stage().check("`<b>**x**</b>` $a$")._repr_html_()
    assert "<code>'&lt;b&gt;**x**&lt;/b&gt;' $a$</code>" in html
    assert "<img" not in ft.quiz("02_stages", "<img src=x>")._repr_html_()


def test_markup():
    html = to_html("σ_cr < **f_R1** in `a_b`, not frp_rupture\n\n- item")
    assert "σ<sub>cr</sub> &lt; <b>f<sub>R1</sub></b> in <code>a_b</code>, not frp_rupture" in html
    assert "<li>item</li>" in html


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("h_sp² and 2λ_cu", "h<sub>sp</sub>² and 2λ<sub>cu</sub>"),
        ("f_ctk,0.05, ε_bottom.", "f<sub>ctk,0.05</sub>, ε<sub>bottom</sub>."),
        ("a_b.csv, beta_tu, a_long_name", "a_b.csv, beta_tu, a_long_name"),
        ("10^-4, but `10^-4`", "10<sup>−4</sup>, but <code>10^-4</code>"),
        (
            "*less* than b*h*d or A_s*f_y*(d − a)",
            "<i>less</i> than b*h*d or A<sub>s</sub>*f<sub>y</sub>*(d − a)",
        ),
    ],
)
def test_a_question_and_a_scene_share_their_markup(text, html):
    assert f">{html} </p>" in to_html(text)
    (scene,) = opened("Material", scenes={"A": {"question": text}}).scenes
    assert scene.words["question"] == html


def test_a_bare_power_of_ten_is_a_number():
    assert all(number(1e-4, "").check(typed).correct for typed in ("10^-4", "10⁻⁴", "10**(-4)"))
    assert number(1e-4, "").check("10-4").status == "unreadable"


def test_hints_come_one_at_a_time():
    question = number()
    first, second, third = (question.hint().text for _ in range(3))
    assert "first nudge" in first and "second nudge" not in first
    assert "second nudge" in second and third == second


def test_the_summary_follows_the_tries():
    def one(draw):
        return number()

    def two(draw):
        return stage()

    quiz = ft.quiz([one, two], student="Ada")
    for typed in (1, 12.5, ...):
        quiz["one"].check(typed)
    quiz["two"].hint()
    quiz["two"].solution()
    assert quiz.summary().title.endswith("for Ada: 1 of 2 right")
    assert quiz.summary().rows == [
        ("1. one", "✓ Right", "2", "0 of 2", "–"),
        ("2. two", "○ Not attempted", "0", "1 of 2", "seen"),
    ]


def test_draws_are_fixed_for_ever():
    # printf '02_stages\0ada\0h' | sha256sum ends in a037.
    assert ex.Draw("02_stages", "Ada").between("h", 0, 65535, 1, default=0) == 0xA037


def test_a_name_is_the_same_however_it_is_typed():
    def paper(student):
        return [question.prompt for question in ft.quiz("02_stages", student)]

    assert paper("José Díaz") == paper(" jose\u0301  DI\u0301AZ ") != paper("José")
    assert paper(1234) == paper("1234") != paper(None) == paper("")


def test_draws_cover_their_range_in_round_numbers():
    values = {ex.Draw("x", str(i)).between("mu", 0.1, 0.4, 0.1, default=0.2) for i in range(60)}
    assert values == {0.1, 0.2, 0.3, 0.4}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ft.quiz("stages"), "'02_stages'"),
        (lambda: ft.quiz(None), "lesson"),
        (lambda: ft.quiz("02_stages")["axis"], "'neutral_axis'"),
        (lambda: ft.quiz("02_stages", student=["Ada"]), "student"),
        (lambda: list(ft.quiz([lambda draw: 3])), "a Number"),
        (lambda: number(answer=0), "zero"),
        (lambda: number(tolerance=2), "percent"),
        (lambda: stage("4.1.1.1"), "answer"),
    ],
)
def test_refusals_say_what_is_allowed(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_a_quiz_loads_only_its_own_lesson_and_no_widgets():
    code = "import sys, frc_teach as ft; ft.quiz('02_stages').summary(); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"ipywidgets", "bqplot", "matplotlib"} & set(loaded)
    assert [name for name in loaded if ".lesson_" in name] == ["frc_teach.exercises.lessons.lesson_02_stages"]
