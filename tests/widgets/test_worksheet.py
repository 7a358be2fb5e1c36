"""What a worksheet's cards say and do."""

import re

import pytest

import frc_teach as ft
from frc_teach import exercises as ex
from frc_teach.exercises.quiz import lesson_names
from frc_teach.widgets.worksheet.writing import prompt
from tests.widgets.worksheets import QUESTIONS, markup, own_sheet, press, statuses, turn, with_steel, words


@pytest.fixture
def sheet():
    return own_sheet(None)


def test_an_answer_is_judged_and_counted(sheet):
    card = sheet["length"]
    assert "Give an answer first" in press(card, "check", " ")
    assert "is not one finite number" in press(card, "check", "twelve")
    assert sheet.quiz["length"].tries == 0 and card.form.state["text"] == "twelve"
    assert "That is once." in press(card, "check", "6")
    assert "Press Hint" in press(card, "check", "40")
    assert "✓ Solved · 3 tries" in press(card, "check", "1,2 cm")
    assert "1 of 5 solved" in words(sheet.header)


def test_a_hint_adds_to_the_card_and_removes_nothing(sheet):
    card = sheet["length"]
    press(card, "check", "6")
    assert "second nudge" not in press(card, "hint")
    shown = press(card, "hint", "7")
    assert all(part in shown for part in ("Twice", "That is once.", "first nudge", "second nudge"))
    assert card.form.state["text"] == "7" and not card.form.state["hasHint"]


def test_the_solution_asks_for_one_try_first(sheet):
    card = sheet["length"]
    assert "one try first" in press(card, "solution", "") and "secret" not in markup(sheet)
    press(card, "check", "nonsense")
    assert "secret" not in press(card, "solution")
    press(card, "check", "5")
    assert "The secret working. Answer: 12.00 mm" in press(card, "solution")


def test_statements_and_failure_modes_are_picked(sheet):
    for key, right in (("why", "σ_cr falls."), ("mode", "frp_rupture")):
        offered = dict(sheet[key].form.state["choices"])
        assert [answer for answer in offered if "✓ Right" in press(sheet[key], "check", answer)] == [right]
        assert "_" not in "".join(offered.values())


def test_criteria_tick_as_the_dials_move_and_only_check_is_a_try(sheet):
    card = sheet["steel"]
    assert "✗ Steel: at least 700 mm² 630 mm²" in words(card) and "Only the areas" not in words(card)
    assert "✓ Steel: at least 700 mm² 800 mm²" in turn(card, 800)
    assert (sheet.quiz["steel"].tries, statuses(sheet)) == (0, {})
    assert "✓ Solved · 1 try" in press(card, "check")
    assert "Your last try was Steel area = 800 mm²" in turn(card, 300)
    assert "must be from 100 to 2000 mm²" in turn(card, -5)
    assert card.bench.dials["bars[0].area"].value == 300
    assert "One criterion is still to meet" in press(card, "check")


def test_the_panels_follow_the_dials(sheet):
    def panels():
        return re.findall(r"<svg.*?</svg>", markup(sheet["steel"]))

    before = panels()
    assert "250 × 500 mm" in before[0] and "Moment–curvature" in before[1] and "steel yields" in before[1]
    turn(sheet["steel"], 1500)
    assert all(old != new for old, new in zip(before, panels(), strict=True))
    turn(sheet["steel"], 630)
    assert panels() == before


def test_a_design_with_no_dials_is_answered_in_python(sheet):
    assert 'sheet.quiz["by_python"].check(mine)' in words(sheet["by_python"])
    for key in ("by_python", "steel"):
        sheet.quiz[key].check(with_steel(900))
        assert "✓ Solved" in words(sheet[key])
    assert sheet["steel"].bench.dials["bars[0].area"].value == 900
    assert "2 of 5 solved" in words(sheet.header)


def test_a_prompt_keeps_a_value_with_its_symbol_and_unit_and_leaves_code_alone():
    task = "A depth d = 165 mm and 2 more bars: `d = 165`."
    question = ex.Number(task, answer=1, unit="", hints=["Look."], working="One.")
    assert "depth d~=~165~mm and 2 more bars: <code>d = 165</code>" in prompt(question).replace("\xa0", "~")


def test_the_same_answer_again_is_no_new_try(sheet):
    for answer in ("1", "1", "2"):
        press(sheet["length"], "check", answer)
    assert sheet.quiz["length"].tries == 2


def test_every_card_follows_the_name_and_changing_it_back_loses_nothing(sheet):
    press(sheet.header, "name", "Ada Lovelace")
    expected = ft.quiz(QUESTIONS, "Ada Lovelace")["length"]
    assert expected.task in words(sheet["length"])
    press(sheet["length"], "check", str(expected.answer))
    press(sheet["why"], "hint")
    turn(sheet["steel"], 900)
    before = [words(card) for card in sheet]
    press(sheet.header, "name", "Bo")
    assert statuses(sheet) == {} and "nudge" not in words(sheet) and "900" not in words(sheet["steel"].bench)
    assert sheet["length"].form.state["text"] == ""
    press(sheet.header, "name", " ada  LOVELACE")
    assert [words(card) for card in sheet] == before
    assert "at most 100" in press(sheet.header, "name", "x" * 101) and statuses(sheet) == {"length": "right"}


@pytest.mark.parametrize(
    "text", ["<img src=x onerror=alert(1)>", '"O\'Neil" `**x**` & co', "../../王小明", "a\ud83d"]
)
def test_a_students_text_stays_text(tmp_path, text):
    first = own_sheet(tmp_path / "class")
    press(first.header, "name", text)
    press(first["length"], "check", text)
    again = own_sheet(tmp_path / "class")
    kept = text.replace("\ud83d", "?")
    assert again.quiz.student == again["length"].form.state["text"] == kept
    press(again.header, "load", text[:3], first.header.form.state["download"].encode())
    for sheet in (first, again):
        assert "<img" not in markup(sheet) + sheet._repr_mimebundle_()["text/html"]
    assert re.fullmatch(r"week(\.[\w-]+)?\.answers\.json", first.header.form.state["fileName"])
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["week.answers.json"]


def test_a_question_that_fails_for_one_name_says_so_and_keeps_the_sheet():
    def fragile(draw):
        return ex.Number("?", answer=0 if draw.student else 1, unit="", hints=[], working="")

    sheet = own_sheet(None, questions=[fragile])
    assert "must not be zero" in press(sheet.header, "name", "Ada")
    assert "✓ Right" in press(sheet["fragile"], "check", "1")


def test_the_still_copy_has_the_question_and_never_the_solution(sheet, monkeypatch, tmp_path):
    press(sheet["length"], "check", "5")
    press(sheet["length"], "solution")
    page = sheet._repr_mimebundle_()["text/html"]
    assert all(part._repr_mimebundle_()["text/html"] in page for part in (sheet.header, *sheet))
    assert all(
        text in page for text in ("Twice 6 mm?", "σ<sub>cr</sub> falls.", "The FRP ruptures.", "700 mm²")
    )
    assert page.count("<details") == 10 and "secret" not in page and "12.00" not in page

    own_sheet(tmp_path, "Ada")
    saved = (tmp_path / "week.answers.json").read_bytes()
    for purpose, count in (("", 0), ("questions", 0), ("solutions", 5)):
        monkeypatch.setenv("FRC_TEACH_EXPORT", purpose)
        exported = own_sheet(tmp_path)
        press(exported["length"], "check", "12")
        assert exported.quiz.student is None and (tmp_path / "week.answers.json").read_bytes() == saved
        assert exported._repr_mimebundle_()["text/html"].count("secret") == count


@pytest.mark.parametrize("lesson", lesson_names())
def test_a_whole_lesson_is_solved_with_buttons_and_speaks_of_no_python(lesson):
    sheet = ft.Worksheet(lesson, "Maya Okafor", folder=None)
    assert sheet._repr_mimebundle_()["text/html"].count("Plot of") == 1
    for card, question in zip(sheet, sheet.quiz, strict=True):
        value = question.worked().value
        seen = [press(card, "check", "?"), press(card, "check", "1"), press(card, "hint")]
        if card.bench:
            for name, setting in question.settings_of(value).items():
                card.bench.dials[name].box.value = setting / {d.field: d.scale for d in question.dials}[name]
        typed = f"{value:.3g}" if isinstance(value, float) else str(question.as_saved(value))
        seen += [press(card, "check", typed), press(card, "solution")]
        assert not re.findall(r"\S*(?:_|\(\)|quiz|in quotes|three dots|did not work)\S*", " ".join(seen))
    assert set(statuses(sheet).values()) == {"right"} and len(statuses(sheet)) == len(sheet.quiz)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ft.Worksheet("stages"), "'02_stages'"),
        (lambda: ft.Worksheet(QUESTIONS), "name = None"),
        (lambda: ft.Worksheet(QUESTIONS, name="../week"), "name = '../week'"),
        (lambda: ft.Worksheet("02_stages", student=["Ada"]), "student"),
        (lambda: ft.Worksheet("02_stages", folder=3), "folder"),
        (lambda: own_sheet(None)["width"], "'length'"),
        (lambda: ex.DesignDial("bars[0].area", "Area", 100, 50, 10), "steps upwards"),
        (lambda: ex.DesignDial("bars[0].areas", "Area", 1, 50, 1).read(with_steel(9)), "name a number"),
        (
            lambda: ex.Design("", start=with_steel(9), criteria=[], answer=0, view="map", hints=[], working=""),
            "'law'",
        ),
    ],
)
def test_refusals_say_what_is_allowed(call, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        call()
