"""What a worksheet's cards say and do."""

import re
from dataclasses import replace

import pytest

import frc_teach as ft
from frc_teach import exercises as ex
from frc_teach.exercises.quiz import lesson_names
from frc_teach.exercises.views import section_of
from tests.exercises.worksheets import (
    HELP,
    QUESTIONS,
    download,
    markup,
    open_sheet,
    own_sheet,
    press,
    statuses,
    steel,
    turn,
    with_steel,
    words,
)


@pytest.fixture
def sheet():
    return own_sheet(None)


def test_an_answer_is_judged_and_counted(sheet):
    card = sheet["length"]
    assert "Give an answer first" in press(card, "check", " ")
    assert "is not one finite number" in press(card, "check", "twelve")
    assert sheet.quiz["length"].tries == 0 and card.typed == "twelve"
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
    assert card.typed == "7" and not card.view["hasHint"]


def test_the_solution_asks_for_one_try_first(sheet):
    card = sheet["length"]
    assert "one try first" in press(card, "solution", "") and "secret" not in markup(sheet)
    press(card, "check", "nonsense")
    assert "secret" not in press(card, "solution")
    press(card, "check", "5")
    assert "The secret working. Answer: 12.00 mm" in press(card, "solution")


def test_statements_and_failure_modes_are_picked(sheet):
    for key, right in (("why", "σ_cr falls."), ("mode", "frp_rupture")):
        offered = dict(sheet[key].view["input"]["choices"])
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
    assert card.view["isRefused"] and card.typed == {"bars[0].area": "300"}
    assert (
        "is not a number" in press(card, "check", {"bars[0].area": "lots"}) and sheet.quiz["steel"].tries == 1
    )
    assert "One criterion is still to meet" in press(card, "check") and not card.view["isRefused"]


def test_the_panels_follow_the_dials(sheet):
    def panels():
        return re.findall(r"<svg.*?</svg>", sheet["steel"].view["input"]["panels"])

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
    assert sheet["steel"].typed == {"bars[0].area": "900"}
    assert "2 of 5 solved" in words(sheet.header)


def test_a_prompt_keeps_a_value_with_its_symbol_and_unit_and_leaves_code_alone():
    task = "A depth d = 165 mm and 2 more bars: `d = 165`."

    def depth(draw):
        return ex.Number(task, answer=1, unit="", **HELP)

    prompt = own_sheet(None, questions=[depth])["depth"].view["prompt"]
    assert "depth d~=~165~mm and 2 more bars: <code>d = 165</code>" in prompt.replace("\xa0", "~")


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
    assert (
        statuses(sheet) == {}
        and "nudge" not in words(sheet)
        and sheet["steel"].typed == {"bars[0].area": "630"}
    )
    assert sheet["length"].typed == ""
    press(sheet.header, "name", " ada  LOVELACE")
    assert [words(card) for card in sheet] == before
    assert "at most 100" in press(sheet.header, "name", "x" * 101) and sheet.quiz.student is None


@pytest.mark.parametrize(
    "text", ["<img src=x onerror=alert(1)>", '"O\'Neil" `**x**` & co', "../../王小明", "a\ud83d"]
)
def test_a_students_text_stays_text(tmp_path, text):
    first = own_sheet(tmp_path / "class")
    press(first.header, "name", text)
    press(first["length"], "check", text)
    again = own_sheet(tmp_path / "class")
    kept = text.replace("\ud83d", "?")
    assert again.quiz.student == again["length"].typed == kept
    press(again.header, "load", text[:3], download(first))
    for sheet in (first, again):
        assert "<img" not in markup(sheet) + sheet.session.header.still()
    assert re.fullmatch(r"week(\.[\w-]+)?\.answers\.json", first.reply["download"]["name"])
    assert [path.name for path in tmp_path.rglob("[!.]*") if path.is_file()] == ["week.answers.json"]


def test_a_question_that_fails_for_one_name_says_so_and_keeps_the_sheet(tmp_path):
    def fragile(draw):
        return ex.Number("?", answer=0 if draw.student else 1, unit="", hints=[], working="")

    sheet = own_sheet(None, questions=[fragile])
    assert "must not be zero" in press(sheet.header, "name", "Ada")
    assert "✓ Right" in press(sheet["fragile"], "check", "1")
    own_sheet(tmp_path, "Ada")
    assert "cannot be set for Ada" in words(own_sheet(tmp_path, questions=[fragile]).header)


def test_a_figure_that_fails_for_one_name_spoils_only_its_card():
    def fragile(draw):
        return replace(steel(draw), view=lambda section: 1 / 0 if draw.student else section_of(section))

    sheet = own_sheet(None, questions=[fragile, QUESTIONS[2]])
    press(sheet.header, "name", "Ada")
    assert "ZeroDivisionError" in words(sheet["fragile"])
    assert "✓ Right" in press(sheet["why"], "check", "σ_cr falls.")
    press(sheet.header, "name", "")
    assert "630 mm²" in words(sheet["fragile"])


@pytest.mark.parametrize("lesson", lesson_names())
def test_a_whole_lesson_is_solved_with_buttons_and_speaks_of_no_python(lesson):
    sheet = open_sheet(lesson, lesson, None, "Maya Okafor")
    assert markup(sheet).count("Plot of") == 1
    for card, question in zip(sheet, sheet.quiz, strict=True):
        value = question.worked().value
        if isinstance(card.typed, dict):
            seen = [press(card, "check"), press(card, "hint")]
            typed = {dial.field: f"{dial.read(value) / dial.scale:.12g}" for dial in question.dials}
        else:
            seen = [press(card, "check", "?"), press(card, "check", "1"), press(card, "hint")]
            typed = f"{value:.3g}" if isinstance(value, float) else str(question.as_saved(value))
        seen += [press(card, "check", typed), press(card, "solution")]
        assert not re.findall(r"\S*(?:_|\(\)|quiz|in quotes|three dots|did not work)\S*", " ".join(seen))
    assert set(statuses(sheet).values()) == {"right"} and len(statuses(sheet)) == len(sheet.quiz)


@pytest.mark.parametrize("text", ["800,5", "800.5", " 800,50 "])
def test_a_dial_takes_a_decimal_comma(sheet, text):
    assert "800.5 mm²" in turn(sheet["steel"], text) and sheet["steel"].typed == {"bars[0].area": "800.5"}


def test_a_dial_that_was_not_touched_keeps_more_figures_than_it_shows(sheet):
    sheet.quiz["steel"].check(with_steel(699.9999))
    assert sheet["steel"].typed == {"bars[0].area": "700"}
    assert "still to meet" in press(sheet["steel"], "check")


def test_a_message_that_comes_twice_is_acted_on_once_and_answered_in_full(sheet):
    for _ in range(2):
        sheet.send(action="hint", key="length", id="page/1")
    assert sheet.quiz["length"].hints_seen == 1 and len(sheet.reply["cards"]) == len(QUESTIONS)
    sheet.send(action="hint", key="length", id="page/2")
    assert sheet.quiz["length"].hints_seen == 2 and list(sheet.reply["cards"]) == ["length"]


def test_a_check_of_numbers_that_a_new_name_has_replaced_is_no_try(sheet):
    seen = sheet["length"].view["numbers"]
    press(sheet.header, "name", "Ada")
    sheet.send(action="check", key="length", typed="12", numbers=seen)
    assert "other numbers" in words(sheet["length"]) and sheet.quiz["length"].tries == 0
    assert sheet["length"].typed == "12"


def test_what_was_done_under_one_name_is_filed_under_it_and_the_sheet_shows_the_present_one(sheet):
    sheet.send(action="check", key="why", typed="σ_cr falls.", author="Ada", name="Bob")
    assert sheet.quiz.student == "Bob" and statuses(sheet) == {}
    sheet.send(action="check", key="why", typed="It rises.", author="x" * 101, name="Bob")
    sheet.send(action="download", author="Ada", name="Bob")
    assert '"verdict": "right"' in sheet.reply["download"]["text"] and sheet.header.view["name"] == "Bob"
    assert b"rises" not in download(sheet, "Bob") + download(sheet, "")


def test_download_gives_the_name_in_the_box_or_nothing(sheet):
    for name in ("Ada", "Bo"):
        press(sheet.header, "name", name)
        press(sheet["length"], "check", f"{len(name)}")
    assert b"Bo" not in download(sheet, "Ada") and sheet.reply["download"]["name"] == "week.Ada.answers.json"
    assert b'"answer": "3"' in download(sheet)
    assert "at most 100" in press(sheet.header, "download", "x" * 101) and "download" not in sheet.reply


@pytest.mark.parametrize("name", ["प्रिया", "प्रेया", "น้ำ", "Zoë"])
def test_a_downloads_name_keeps_the_marks_of_any_script(sheet, name):
    download(sheet, f"{name} / 7")
    assert sheet.reply["download"]["name"] == f"week.{name}-7.answers.json"


@pytest.mark.parametrize(
    ("saved", "typed"),
    [
        ("Sean O'Neil", "Sean O’Neil"),
        ("Sean O'Neil", "sean oneil"),
        ("IŞIK", "Işık"),
        ("José", "Jose"),
        ("Łukasz Sørensen", "Sorensen, Lukasz"),
        ("Anne-Marie", "Anne Marie"),
        ("Dee", "Dee 20235555"),
        ("Dee 20235555", "Dee"),
        ("Dee 20235555", "20235555"),
    ],
)
def test_a_saved_name_that_looks_like_the_one_typed_is_offered(sheet, saved, typed):
    for name in ("Josef 20231111", saved):
        press(sheet.header, "name", name)
        assert sheet.header.view["offers"] == []
        press(sheet["why"], "check", "σ_cr falls.")
    assert f"Did you mean {saved}? That name has 1 saved answer." in press(sheet.header, "name", typed)
    (offer,) = sheet.header.view["offers"]
    assert statuses(sheet) == {} and "1 of 5 solved" in press(sheet.header, "name", offer["name"])


def test_a_line_says_where_the_answers_given_with_no_name_are(sheet):
    press(sheet["length"], "check", "12")
    assert "1 answer given with no name is kept apart" in press(sheet.header, "name", "Ada")
    assert "1 of 5 solved" in press(sheet.header, "name", sheet.header.view["offers"][0]["name"])
    press(sheet.header, "name", "Ada")
    press(sheet["length"], "check", "1")
    assert sheet.header.view["offers"] == []


@pytest.mark.parametrize(
    ("measure", "error"),
    [
        (lambda section: eval("arae"), "has a fault, NameError: name 'arae' is not defined"),
        (lambda section: section.depth, "has a fault, AttributeError"),
        (lambda section: section.bars[5].area, "nothing to measure, IndexError"),
    ],
)
def test_an_author_sees_the_error_of_a_criterion(measure, error):
    def faulty(draw):
        return replace(steel(draw), criteria=[ex.at_least("Steel", measure, 1)])

    sheet = own_sheet(None, questions=[faulty])
    assert error in words(sheet["faulty"])
    assert error in sheet.quiz["faulty"].check(with_steel(900)).message.replace("`", "")


def test_a_dials_refusal_shows_its_symbol_with_a_subscript():
    def widen(draw):
        start, dial = ft.examples.hybrid, ex.DesignDial("b", "Width b_w", 200, 400, 10, "mm")
        return ex.Design("Widen it.", start=start, criteria=[], dials=[dial], answer=start, **HELP)

    card = own_sheet(None, questions=[widen])["widen"]
    press(card, "check", {"b": "5"})
    assert "Width b<sub>w</sub> must be" in str(card.view) and "b_w must" not in str(card.view)
