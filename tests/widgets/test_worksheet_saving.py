"""Nothing that a student has done is lost."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import frc_teach as ft
from tests.project import ROOT
from tests.widgets.worksheets import QUESTIONS, length, own_sheet, press, statuses, turn, with_steel, words

# Written by the first version that saved answers. Never change it: add a file for each new version.
VERSION_1 = ROOT / "tests" / "exercises" / "version-1.answers.json"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "week.answers.json"


def download(sheet):
    return sheet.header.form.state["download"].encode()


def solved_file():
    sheet = own_sheet(None)
    press(sheet["length"], "check", "12")
    return download(sheet)


def test_everything_comes_back_after_a_restart(tmp_path):
    sheet = own_sheet(tmp_path)
    assert list(tmp_path.iterdir()) == []
    press(sheet.header, "name", "Ada")
    press(sheet["length"], "check", "1")
    press(sheet["length"], "hint", "not checked yet")
    press(sheet["length"], "solution")
    press(sheet["why"], "check", "σ_cr falls.")
    sheet.quiz["mode"].check("FRP ruptures")
    sheet.quiz["by_python"].check(with_steel(750))
    turn(sheet["steel"], 800)
    press(sheet["steel"], "check")
    turn(sheet["steel"], 900)
    again = own_sheet(tmp_path)
    assert words(again) == words(sheet) and repr(again.quiz) == repr(sheet.quiz)
    assert "for Ada: 4 of 5 right" in repr(again.quiz) and "area=750" in words(again["by_python"])
    assert [card.form.state["text"] for card in again][:3] == ["not checked yet", "frp_rupture", "σ_cr falls."]
    assert again["steel"].bench.dials["bars[0].area"].value == 900
    assert ft.Worksheet(QUESTIONS, folder=tmp_path, name="next week").quiz.student == "Ada"


def test_a_file_of_version_1_opens_whole(tmp_path):
    file = Path(shutil.copy(VERSION_1, tmp_path / "02_stages.answers.json"))
    sheet = ft.Worksheet("02_stages", folder=tmp_path)
    assert sheet.quiz.student == "Maya Okafor"
    assert statuses(sheet) == {"stage": "right", "moment": "wrong", "rising_axis": "right", "design": "right"}
    moment = sheet.quiz["moment"]
    assert (moment.tries, moment.hints_seen, moment.solution_seen) == (2, 1, True)
    assert sheet["neutral_axis"].form.state["text"] == "0,3"
    assert sheet["design"].bench.settings == {"bars[0].area": 890, "bars[0].y": 40, "concrete.omega": 15}
    press(sheet.header, "name", "王小明")
    assert statuses(sheet) == {"steel_stress": "right"}
    saved = json.loads(file.read_bytes())["students"]
    for student in saved:
        for entry in student["questions"].values():
            del entry["history"], entry["undated"]
    assert saved == json.loads(VERSION_1.read_bytes())["students"]


def test_changed_numbers_lose_their_verdict_and_a_question_that_has_gone_is_kept(tmp_path):
    sheet = own_sheet(tmp_path)
    press(sheet["length"], "check", "12")
    press(sheet["why"], "check", "σ_cr falls.")

    def changed(**changes):
        def question(draw):
            return replace(length(draw), **changes)

        question.__name__ = "length"
        return own_sheet(tmp_path, questions=[question])

    assert statuses(changed(task="What is 6 mm, doubled?")) == {"length": "right"}
    for other in (changed(task="Twice 7 mm?"), changed(answer=12.1)):
        assert statuses(other) == {} and other["length"].form.state["text"] == "12"
        assert "has changed since you answered 12" in press(other["length"], "hint")
    assert statuses(own_sheet(tmp_path)) == {"length": "right", "why": "right"}


def test_two_tabs_keep_each_others_answers(tmp_path):
    one, other = own_sheet(tmp_path), own_sheet(tmp_path)
    press(one["length"], "check", "12")
    assert "That is once" in press(other["length"], "check", "6")
    press(other["mode"], "check", "crushing")
    press(one["mode"], "hint", "")
    press(other.header, "name", "Bo")
    press(other["why"], "check", "It rises.")
    press(one["why"], "check", "σ_cr falls.")
    again = own_sheet(tmp_path)
    assert statuses(again) == {"length": "right", "mode": "wrong", "why": "right"}
    assert again.quiz["length"].tries == 2
    assert statuses(own_sheet(tmp_path, "Bo")) == {"why": "wrong"}


def test_a_kill_during_a_write_leaves_the_last_whole_file(tmp_path, file):
    code = (
        "import os, sys; from tests.widgets.worksheets import *; sheet = own_sheet(sys.argv[1]);"
        "press(sheet['length'], 'check', '12'); os.fsync = lambda file: os.ftruncate(file, 99) or os._exit(9);"
        "press(sheet['why'], 'check', 'It rises.')"
    )
    assert subprocess.run([sys.executable, "-c", code, tmp_path], cwd=ROOT).returncode == 9
    (left,) = set(tmp_path.iterdir()) - {file}
    os.utime(left, (0, 0))
    sheet = own_sheet(tmp_path)
    assert statuses(sheet) == {"length": "right"}
    press(sheet["why"], "hint")
    assert list(tmp_path.iterdir()) == [file]


def test_a_folder_that_cannot_be_written_is_said_so_and_caught_up_with(tmp_path, file, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "access", lambda *_: False)  # the tests may run as root, whom no mode stops
        sheet = own_sheet(tmp_path)
        assert "cannot be saved" in words(sheet.header) and "saved as you go" not in words(sheet.header)
        assert "press Download" in press(sheet["length"], "check", "12") and not file.exists()
    assert "cannot be saved" not in press(sheet["why"], "hint")
    assert statuses(own_sheet(tmp_path)) == {"length": "right"}
    assert "cannot be saved" in press(own_sheet(file / "inside")["length"], "check", "12")


def spoilt(**changes):
    whole = json.loads(solved_file())
    whole["students"][0]["questions"]["length"] |= changes
    return json.dumps(whole).encode()


BAD_FILES = {
    "cut short": (lambda: solved_file()[:150], "is damaged"),
    "empty": (lambda: b"", "is empty"),
    "a picture": (lambda: b"\x89PNG\r\n\x1a\n\x00\xff", "is not an answers file"),
    "a notebook": (lambda: b'{"cells": []}', "is not an answers file"),
    "deep": (lambda: b"[" * 100_000, "is not an answers file"),
    "huge": (lambda: b" " * 7_000_000, "too large"),
    "another lesson": (VERSION_1.read_bytes, "another lesson, “02_stages”"),
    "tries": (lambda: spoilt(tries="many"), "“tries”"),
    "verdict": (lambda: spoilt(verdict="perfect"), "“verdict”"),
    "dials": (lambda: spoilt(answer={"b": float("nan")}), "“answer”"),
    "time": (lambda: spoilt(time="9999-12-31T23:59:59.999999"), "“time”"),
}


@pytest.mark.parametrize(("make", "reason"), BAD_FILES.values(), ids=BAD_FILES)
def test_a_bad_file_is_set_aside_and_is_refused_by_load(tmp_path, file, make, reason):
    data, earlier = make(), tmp_path / "week.answers.set-aside-1.json"
    file.write_bytes(data)
    earlier.write_text("earlier")
    sheet = own_sheet(tmp_path)
    assert reason in words(sheet.header) and "kept as week.answers.set-aside-2.json" in words(sheet.header)
    press(sheet["length"], "check", "12")
    assert (
        tmp_path / "week.answers.set-aside-2.json"
    ).read_bytes() == data and earlier.read_text() == "earlier"

    sheet, saved = own_sheet(tmp_path), file.read_bytes()
    shown = press(sheet.header, "load", "mine.json", data)
    assert reason in shown and "Nothing was loaded" in shown
    assert file.read_bytes() == saved and statuses(sheet) == {"length": "right"}


def test_a_file_from_a_newer_version_is_left_alone(tmp_path, file):
    data = b'{"format": "frc_teach.answers", "version": 3}'
    file.write_bytes(data)
    sheet = own_sheet(tmp_path)
    assert "newer version" in press(sheet["length"], "check", "12") and statuses(sheet) == {"length": "right"}
    assert list(tmp_path.iterdir()) == [file] and file.read_bytes() == data


def test_a_file_that_goes_while_the_sheet_is_open_is_written_again(tmp_path, file):
    sheet = own_sheet(tmp_path)
    press(sheet["length"], "check", "12")
    for spoil in (file.unlink, lambda: file.write_text("oops")):
        spoil()
        press(sheet["why"], "check", "It rises.")
        assert statuses(own_sheet(tmp_path)) == {"length": "right", "why": "wrong"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_download_and_load_merge_right_over_wrong_and_then_newer_over_older(tmp_path, encoding):
    binder, home = own_sheet(None, "Bo"), own_sheet(tmp_path, "ada")
    press(binder["why"], "hint")
    press(binder.header, "name", "Ada")
    press(binder["why"], "check", "σ_cr falls.")
    press(home["why"], "check", "It rises.")
    press(home["mode"], "check", "frp_rupture")
    press(binder["mode"], "check", "crushing")
    press(home["length"], "check", "1")
    press(binder["length"], "check", "2")
    assert b"Bo" not in download(binder)
    press(home.header, "name", "")
    data = download(binder).decode().replace("\n", "\r\n").encode(encoding)
    assert "Loaded the answers of Ada" in press(home.header, "load", "mine.json", data)
    for sheet in (home, own_sheet(tmp_path)):
        assert statuses(sheet) == {"why": "right", "mode": "right", "length": "wrong"}
        assert sheet["length"].form.state["text"] == "2"


def test_a_verdict_that_was_written_by_hand_does_not_stand(tmp_path, file):
    file.write_bytes(spoilt(answer="13"))
    assert statuses(own_sheet(tmp_path)) == {}


@pytest.mark.parametrize("sign", [("SERVER_SOFTWARE", "voila/0.5.13"), ("VOILA_PREHEAT", "True")])
def test_the_app_neither_reads_nor_writes_the_folder(tmp_path, file, monkeypatch, sign):
    own_sheet(tmp_path, "Ada")
    saved = file.read_bytes()
    monkeypatch.setenv(*sign)
    sheet = own_sheet(tmp_path)
    press(sheet["length"], "check", "12")
    assert sheet.quiz.student is None and file.read_bytes() == saved and "this browser" in words(sheet.header)


def test_a_quiz_and_a_sheet_with_no_folder_write_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ft.quiz(QUESTIONS, "Ada")["length"].check(3)
    press(own_sheet(None, "Ada")["length"], "check", "3")
    assert list(tmp_path.iterdir()) == []
