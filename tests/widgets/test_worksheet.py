"""The Jupyter host of a worksheet. What a worksheet does is tested at its session, in tests/exercises."""

import re

import pytest
from ipywidgets import Widget

import frc_teach as ft
from frc_teach import exercises as ex
from tests.exercises.worksheets import QUESTIONS, with_steel


def own_sheet(folder, student=None):
    return ft.Worksheet(QUESTIONS, student, folder, name="week")


def send(sheet, **message):
    sheet.header.comm.handle_msg({"content": {"data": {"method": "custom", "content": message}}, "buffers": []})


def test_the_parts_follow_messages_and_python_alike(monkeypatch):
    sheet, replies = own_sheet(None), []
    monkeypatch.setattr(sheet.header, "send", replies.append)
    send(sheet, action="check", key="length", typed="12", id="1")
    assert (
        replies == [{"id": "1", "header": sheet.header.view}] and "✓ Right" in sheet["length"].view["verdict"]
    )
    sheet.quiz["steel"].check(with_steel(900))
    assert sheet.header.view["solved"] == 2 and "✓ Solved" in sheet["steel"].view["heading"]
    assert [card.key for card in sheet] == [each.__name__ for each in QUESTIONS] and "why" in sheet


def test_closing_leaves_no_widget_open(monkeypatch):
    opened = []
    monkeypatch.setattr(Widget, "_widget_construction_callback", opened.append)
    sheet = own_sheet(None)
    send(sheet, action="name", name="Ada")
    sheet.close()
    assert len(opened) > len(QUESTIONS) and [widget for widget in opened if widget.comm] == []


def test_the_still_copy_has_the_question_and_never_the_solution(monkeypatch, tmp_path):
    sheet = own_sheet(None)
    sheet.quiz["length"].check(5)
    sheet.quiz["length"].solution()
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
        exported.quiz["length"].check(12)
        assert exported.quiz.student is None and (tmp_path / "week.answers.json").read_bytes() == saved
        assert exported._repr_mimebundle_()["text/html"].count("secret") == count


@pytest.mark.parametrize("sign", [("SERVER_SOFTWARE", "voila/0.5.13"), ("VOILA_PREHEAT", "True")])
def test_the_app_neither_reads_nor_writes_the_folder(tmp_path, monkeypatch, sign):
    own_sheet(tmp_path, "Ada")
    saved = (tmp_path / "week.answers.json").read_bytes()
    monkeypatch.setenv(*sign)
    sheet = own_sheet(tmp_path)
    send(sheet, action="check", key="length", typed="12")
    assert sheet.quiz.student is None and (tmp_path / "week.answers.json").read_bytes() == saved
    assert "this browser" in sheet.header.view["notes"]


def test_a_quiz_and_a_sheet_with_no_folder_write_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ft.quiz(QUESTIONS, "Ada")["length"].check(3)
    own_sheet(None, "Ada").quiz["length"].check(3)
    assert list(tmp_path.iterdir()) == []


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
        (lambda: ex.DesignDial("bars[0].areas", "Area", 1, 50, 1).read(with_steel(90)), "name a number"),
        (
            lambda: ex.Design(
                "", start=with_steel(90), criteria=[], answer=0, view="map", hints=[], working=""
            ),
            "'law'",
        ),
    ],
)
def test_refusals_say_what_is_allowed(call, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        call()
