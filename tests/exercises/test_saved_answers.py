"""Nothing that a student has done is lost."""

import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest
from filelock import FileLock

from frc_teach.exercises.saving.record import parse
from frc_teach.exercises.saving.stores import BrowserStore
from frc_teach.exercises.worksheet.session import WorksheetSession
from tests.exercises.worksheets import (
    QUESTIONS,
    Page,
    download,
    length,
    open_sheet,
    own_sheet,
    press,
    statuses,
    turn,
    with_steel,
    words,
)
from tests.project import ROOT

# Written by the first version that saved answers. Never change it: add a file for each new version.
VERSION_1 = ROOT / "tests" / "exercises" / "version-1.answers.json"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "week.answers.json"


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
    assert [card.typed for card in again][:3] == ["not checked yet", "frp_rupture", "σ_cr falls."]
    assert again["steel"].typed == {"bars[0].area": "900"}
    assert open_sheet(QUESTIONS, "next week", tmp_path).quiz.student == "Ada"


def test_a_sheet_starts_with_the_name_last_used_in_any_lesson(tmp_path, file):
    press(own_sheet(tmp_path, "Ada")["length"], "check", "1")
    os.utime(file, (0, 0))
    press(open_sheet(QUESTIONS, "next week", tmp_path).header, "name", "Bob")
    assert own_sheet(tmp_path).quiz.student == "Bob"


def test_brackets_in_an_answer_are_not_taken_for_nesting(tmp_path):
    typed = '\\"' + "[" * 70 + "\\"
    press(own_sheet(tmp_path)["length"], "draft", typed)
    assert own_sheet(tmp_path)["length"].typed == typed


def test_a_file_of_version_1_opens_whole(tmp_path):
    file = Path(shutil.copy(VERSION_1, tmp_path / "02_stages.answers.json"))
    sheet = open_sheet("02_stages", "02_stages", tmp_path)
    assert sheet.quiz.student == "Maya Okafor"
    assert statuses(sheet) == {"stage": "right", "moment": "wrong", "rising_axis": "right", "design": "right"}
    moment = sheet.quiz["moment"]
    assert (moment.tries, moment.hints_seen, moment.solution_seen) == (2, 1, True)
    assert sheet["neutral_axis"].typed == "0,3"
    assert sheet["design"].typed == {"bars[0].area": "890", "bars[0].y": "40", "concrete.omega": "15"}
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
        assert statuses(other) == {} and other["length"].typed == "12"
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
        "import os, sys; from tests.exercises.worksheets import *; sheet = own_sheet(sys.argv[1]);"
        "press(sheet['length'], 'check', '12'); os.fsync = lambda file: os.ftruncate(file, 99) or os._exit(9);"
        "press(sheet['why'], 'check', 'It rises.')"
    )
    assert subprocess.run([sys.executable, "-c", code, tmp_path], cwd=ROOT).returncode == 9
    (left,) = tmp_path.glob(".*.part")
    os.utime(left, (0, 0))
    sheet = own_sheet(tmp_path)
    assert statuses(sheet) == {"length": "right"}
    press(sheet["why"], "hint")
    assert not left.exists()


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
    assert list(tmp_path.glob("[!.]*")) == [file] and file.read_bytes() == data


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
        assert sheet["length"].typed == "2"


def test_a_verdict_that_was_written_by_hand_does_not_stand(tmp_path, file):
    file.write_bytes(spoilt(answer="13"))
    assert statuses(own_sheet(tmp_path)) == {}


def test_a_design_that_is_saved_as_text_keeps_its_verdict_and_is_marked(tmp_path, file):
    press(own_sheet(tmp_path)["steel"], "check")
    whole = json.loads(file.read_bytes())
    whole["students"][0]["questions"]["steel"] |= {"answer": "I did it", "verdict": "right"}
    file.write_text(json.dumps(whole))
    sheet = own_sheet(tmp_path)
    shown = words(sheet["steel"])
    assert statuses(sheet) == {"steel": "right"} and "✓ Right" not in shown
    assert "Checked in Python" in shown and "not been judged again" in shown and "I did it" in shown
    assert "Question 4: checked in Python" in sheet.header.view["progress"]


def test_a_deleted_file_is_not_brought_back_by_a_mere_look_at_the_sheet(tmp_path, file):
    sheet = own_sheet(tmp_path)
    press(sheet["length"], "check", "12")
    file.unlink()
    sheet.send(action="sync")
    assert not file.exists()


def test_download_has_what_another_tab_has_saved(tmp_path):
    one, other = own_sheet(tmp_path), own_sheet(tmp_path)
    press(one["length"], "check", "12")
    assert parse(download(other)).entries("")["length"].verdict == "right"


def test_nothing_is_written_while_another_holds_the_lock_and_it_is_saved_later(tmp_path, file):
    sheet = own_sheet(tmp_path, patience=0.02)
    with FileLock(tmp_path / ".week.answers.json.lock"):
        assert "not saved yet" in press(sheet["length"], "check", "12")
        sheet.send(action="sync")
        assert sheet.header.view["wantsRetry"] and not file.exists()
    sheet.send(action="sync")
    assert not sheet.header.view["wantsRetry"] and "not saved yet" not in words(sheet)
    assert statuses(own_sheet(tmp_path)) == {"length": "right"}


def test_a_file_that_windows_holds_open_is_saved_later(tmp_path, file, monkeypatch):
    def refuse(*_):
        error = PermissionError()
        error.winerror = 5
        raise error

    sheet = own_sheet(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        assert "not saved yet" in press(sheet["length"], "check", "12") and sheet.header.view["wantsRetry"]
    sheet.send(action="sync")
    assert statuses(own_sheet(tmp_path)) == {"length": "right"}


def test_twelve_writers_at_once_lose_nothing(tmp_path, file):
    def work(number):
        sheet = own_sheet(tmp_path, f"Student {number}", QUESTIONS[:3], patience=0.02)
        press(sheet["length"], "check", "1")
        press(sheet["why"], "check", "It rises.")
        while sheet.header.view["wantsRetry"]:
            sheet.send(action="sync")

    with ThreadPoolExecutor(12) as pool:
        list(pool.map(work, range(12)))
    students = parse(file.read_bytes()).students.values()
    assert sum(entry.tries for student in students for entry in student.questions.values()) == 24


class Tab(Page):
    """Does with `storage`, a dict, what answer-storage.js does with the browser's."""

    def __init__(self, storage, name=""):
        self.storage, self.name = storage, name
        super().__init__(WorksheetSession(QUESTIONS[:3], "week", BrowserStore()))

    def send(self, **message):
        self.name = message.setdefault("name", self.name)
        super().send(**message, storage={"text": None, "isRefusing": False} | self.storage)
        if not self.storage.get("isRefusing"):
            self.storage |= self.reply.get("storage", {})


def test_two_tabs_of_a_browser_merge_and_then_fall_quiet():
    storage = {}
    one, other = Tab(storage), Tab(storage)
    press(one.header, "name", "Ada")
    before = dict(storage)
    press(one["why"], "check", "σ_cr falls.")
    storage |= before  # the other writes at the same moment, and last
    press(other["length"], "check", "12")
    one.send(action="sync")
    assert statuses(Tab(dict(storage), "Ada")) == {"why": "right"}
    assert parse(storage["text"].encode()).entries("")["length"].verdict == "right"
    for tab in (other, one):
        tab.send(action="sync")
        assert "storage" not in tab.reply


@pytest.mark.parametrize("is_at_once", [True, False])
def test_two_tabs_that_both_file_a_closed_tab_s_answer_make_one_try(is_at_once):
    storage = {}
    tabs = Tab(storage), Tab(storage)
    for tab in tabs:
        if is_at_once:
            storage.clear()
        tab.send(action="check", key="length", typed="11", time="2026-03-02T10:15:00.000Z")
    tabs[0].send(action="sync")
    history = parse(storage["text"].encode()).entries("")["length"].history
    assert history.count == 1 and history.first.time.isoformat() == "2026-03-02T10:15:00+00:00"


def test_a_browser_that_refuses_is_said_so_and_caught_up_with():
    storage = {"isRefusing": True}
    tab = Tab(storage, "Ada")
    assert tab.quiz.student == "Ada" and "full or switched off" in words(tab.header)
    assert "press Download" in press(tab["why"], "check", "σ_cr falls.") and "text" not in storage
    storage["isRefusing"] = False
    tab.send(action="sync")
    assert "cannot be saved" not in words(tab) and statuses(Tab(storage, "Ada")) == {"why": "right"}


def test_rubbish_in_a_browser_is_set_aside():
    storage = {"text": "rubbish"}
    assert "is not an answers file" in words(Tab(storage).header) and storage["setAside"]
