"""A class's files, from the platform's zip to the scores and the report."""

import csv
import json
import re
import runpy
from dataclasses import replace
from pathlib import Path
from zipfile import ZipFile

import pytest
from bs4 import BeautifulSoup

import frc_teach as ft
from frc_teach.classroom import uploads
from frc_teach.cli import main
from tests.classroom.simulating import (
    LESSON,
    answers_file,
    results_of,
    right_answer,
    simulated,
    solved,
    tried,
    zipped,
)
from tests.project import ROOT


def verdicts(results):
    frame = results.to_frame().query("verdict != 'not_attempted'")
    return {(row.student, row.question): row.verdict for row in frame.itertuples()}


def rows(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=separator))


def report_of(results, folder):
    return BeautifulSoup(results.save(folder)[0].read_bytes(), "html.parser")


def test_a_simulated_class_gets_back_its_scores_and_every_slip(tmp_path, capsys):
    made = simulated(25, [LESSON])
    source, out = zipped(tmp_path / "class.zip", made.files | {"broken.json": b"{"}), tmp_path / "out"
    assert main(["results", str(source), "--out", str(out)]) == 0
    assert "broken.json is not an answers file" in capsys.readouterr().out
    assert {(name, LESSON): int(score) for name, score in rows(out / "scores.csv")[1:]} == made.scores
    slips = ft.class_results(source).slips
    assert {(slip.lesson, slip.question, slip.message): slip.students for slip in slips} == made.slips
    assert [slip.students for slip in slips] == sorted(made.slips.values(), reverse=True)

    page = BeautifulSoup((out / "report.html").read_bytes(), "html.parser")
    at_first = {(LESSON, each.small.text): int(each.select_one(".progress b").text) for each in page("article")}
    assert at_first == made.at_first
    first = page.select("#going-over li")
    assert len(first) == 3 and first[0].select_one(".slip b").text.startswith(f"{slips[0].students} of")

    before = (out / "scores.csv").read_bytes()
    assert main(["results", str(source), "--out", str(out)]) == 1
    assert "exists already" in capsys.readouterr().err and (out / "scores.csv").read_bytes() == before


def test_only_the_folded_notes_name_a_student(tmp_path):
    question = ft.quiz(LESSON, "Zebedee")["steel_stress"]
    file = answers_file(LESSON, "Zebedee", steel_stress=tried(question, "Zebedee = 500", "Zebedee = 7"))
    page = report_of(results_of(tmp_path, {"Zebedee <i>.json": file}, "Name\nQuillon"), tmp_path / "out")
    notes = page.select_one("details#notes:not([open])").extract()
    assert "Zebedee <i>.json" in notes.text and "Quillon" in notes.text
    assert "has not yielded" in page.text and not re.search("Zebedee|Quillon", str(page))


def test_what_a_real_worksheet_saves_is_read_with_its_help(tmp_path):
    quiz = ft.Worksheet(LESSON, student="Ada", folder=tmp_path / "in").quiz
    stress, moment = quiz["steel_stress"], quiz["moment"]
    stress.check(500), stress.hint(), stress.check(stress.answer), stress.solution()
    moment.check(-moment.answer), moment.solution(), moment.check(moment.answer)
    results = ft.class_results(tmp_path / "in")
    frame = results.to_frame().set_index("question")
    assert list(frame.loc["steel_stress"]) == ["Ada", LESSON, "right", 2, 1, True]
    assert [slip.message[:18] for slip in results.slips] == ["That is the wrong ", "The size is right."]
    page = report_of(results, tmp_path / "out")
    # A solution that is opened after the right answer was no help to it.
    assert page.select_one("#question-3 p.why").text == "1\xa0right after hints"
    assert page.select_one("#question-5 p.why").text == "1\xa0right after the solution"


def test_no_saved_verdict_is_believed(tmp_path):
    quiz = ft.quiz(LESSON, "Ada")
    first = {
        "moment": tried(quiz["moment"], "1", verdict="right"),
        "stage": tried(quiz["stage"], quiz["stage"].answer, verdict="wrong"),
        "steel_stress": tried(quiz["steel_stress"], "I did it", verdict="right"),
        "neutral_axis": tried(quiz["neutral_axis"], "9", verdict="right"),
        "design": tried(quiz["design"], "I did it", verdict="right"),
    }
    later = tried(quiz["neutral_axis"], right_answer(quiz["neutral_axis"]), verdict="wrong")
    files = {
        "1.json": answers_file(LESSON, "Ada", **first),
        "2.json": answers_file(LESSON, "Ada", neutral_axis=later),
    }
    files["copied.json"] = solved("Ada", "moment").replace(b"Ada", b"Bob")
    results = results_of(tmp_path, files)
    assert verdicts(results) == {
        ("Ada", "moment"): "wrong",
        ("Ada", "stage"): "right",
        ("Ada", "steel_stress"): "wrong",
        ("Ada", "neutral_axis"): "right",
        ("Ada", "design"): "right_in_python",
        ("Bob", "moment"): "not_judged",
    }
    results.save(tmp_path / "out")
    assert rows(tmp_path / "out/scores.csv")[1:] == [["Ada", "2", "1"], ["Bob", "0", "0"]]
    assert any("other numbers" in note and "Bob" in note for note in results.notes)


def test_a_file_of_version_1_counts_but_its_first_tries_are_not_guessed(tmp_path):
    results = ft.class_results(ROOT / "tests/exercises/version-1.answers.json")
    assert sorted(verdicts(results).values()) == ["right"] * 4 + ["wrong"]
    moment = report_of(results, tmp_path).select_one("#question-5 .bar")
    assert moment["aria-label"] == "1 first try not saved"


@pytest.mark.parametrize("as_folder", [False, True])
def test_files_are_found_however_they_were_handed_in(tmp_path, as_folder):
    stage = ft.quiz(LESSON, "Ada")["stage"]
    early = tried(stage, stage.slips[0].value)
    files = {
        "Ada_1_assignsubmission_file/a.json": answers_file(LESSON, "Ada", stage=early),
        "Ada_1_assignsubmission_file/a (1).json": answers_file(
            LESSON, "ada", stage=tried(stage, stage.answer, entry=early)
        ),
        "bob_LATE_12_3456_homework.txt": solved("Bob", "moment").decode().encode("utf-16"),
        "a/b/c/work.ZIP": zipped(tmp_path / "inner.zip", {"x/mine": solved("Cy", "moment")}).read_bytes(),
        "Di Ng_7_assignsubmission_file/x.json": solved("", "moment"),
        "ed_9_9999_x.json": solved("", "stage"),
        "loose.json": solved("", "stage", "moment"),
        "cut.json": solved("Flo", "moment")[:-40],
        "cut.zip": b"PK\x03\x04 and no more",
        "newer.json": json.dumps({"format": "frc_teach.answers", "version": 99}).encode(),
        "essay.pdf": b"%PDF",
        "__MACOSX/._a.json": b"\0\5",
    }
    files["twice.txt"] = files["loose.json"]
    if as_folder:
        ZipFile(zipped(tmp_path / "class.zip", files)).extractall(tmp_path / "in")
    results = ft.class_results(tmp_path / "in") if as_folder else results_of(tmp_path, files)
    assert set(verdicts(results).values()) == {"right"}
    assert {name.title() for name, _ in verdicts(results)} == {
        "Ada",
        "Bob",
        "Cy",
        "Di Ng",
        "Ed",
        "(No Name) Loose.Json",
        "(No Name) Twice.Txt",
    }
    assert results.to_frame().tries.max() == 2 and results.slips[0].students == 1
    said = [
        "cut.json is damaged",
        "cut.zip is damaged",
        "newer version",
        "essay.pdf",
        "more than once",
        "merged for 1 student",
    ]
    assert [sum(words in note for note in results.notes) for words in said] == [1] * len(results.notes)


def test_a_damaged_member_of_a_zip_is_named_and_the_rest_are_read(tmp_path):
    path = zipped(
        tmp_path / "class.zip", {"a.json": solved("Ada", "moment"), "b.json": solved("Bob", "moment")}
    )
    content = bytearray(path.read_bytes())
    content[60:70] = bytes(10)
    path.write_bytes(content)
    results = ft.class_results(path)
    assert list(verdicts(results)) == [("Bob", "moment")] and results.notes[0].startswith("a.json is ")


@pytest.mark.parametrize(("limit", "message"), [("MAX_FILES", "holds 3 files"), ("MAX_UNPACKED", "unpacks to")])
def test_a_zip_is_refused_for_what_it_says_it_holds(tmp_path, monkeypatch, limit, message):
    monkeypatch.setattr(uploads, limit, {"MAX_FILES": 2, "MAX_UNPACKED": 10_000}[limit])
    path = zipped(tmp_path / "class.zip", dict.fromkeys("abc", bytes(10_000)))
    content = path.read_bytes()
    with pytest.raises(ValueError, match=message):
        ft.class_results(path)
    results = results_of(tmp_path, {"inner.zip": bytes(content), "b.json": solved("Bob", "moment")})
    assert len(verdicts(results)) == 1 and re.match(f"inner.zip .*{message}", results.notes[0])


@pytest.mark.parametrize("limit", ["MAX_FILES", "MAX_ANSWERS"])
def test_a_folder_has_limits_too(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(uploads, limit, 1)
    for name in ("Ada", "Bob"):
        (tmp_path / f"{name}.json").write_bytes(solved(name, "moment"))
    with pytest.raises(ValueError, match="the limit"):
        ft.class_results(tmp_path)


def test_a_source_that_cannot_be_used_is_refused_with_its_cause(tmp_path):
    (tmp_path / "half.zip").write_bytes(b"PK\3\4")
    for source, cause in (
        (3, "a path"),
        (tmp_path / "no", "not found"),
        (tmp_path / "half.zip", "damaged or incomplete"),
        (tmp_path, "no answers.*half.zip"),
    ):
        with pytest.raises(ValueError, match=cause):
            ft.class_results(source)


def test_names_stay_text_in_a_spreadsheet(tmp_path):
    names = ["=1+1", "@A1", "-2", "x;=1", "007", "May 5", "1e5", "20231234", "Zoë, 王", "Mark 2"]
    results = results_of(tmp_path, {f"{i}.json": solved(name, "stage") for i, name in enumerate(names)})
    results.save(tmp_path / "out")
    expected = {"'=1+1", "'@A1", "'-2", "x;'=1", "'007", "'May 5", "'1e5", "20231234", "Zoë, 王", "Mark 2"}
    for file in ("scores.csv", "answers.csv"):
        assert (tmp_path / "out" / file).read_bytes().startswith(b"\xef\xbb\xbf")
        assert {row[0] for row in rows(tmp_path / "out" / file)[1:]} == expected
    assert set(results.to_frame().student) == set(names)


def test_the_scores_go_back_in_the_rosters_own_columns(tmp_path):
    roster = (
        "Student;ID;SIS User ID;SIS Login ID;Section;Quiz 1 (55)\n    Points Possible;;;;;10\n"
        "García, José;501;0042001;jg;A;7\nWei, Li;502;0042002;lw;A;7\nLi, Wei;503;0042003;wl;B;\n"
        "Ng, Di;504;0042004;dn;B;\nStudent, Test;999;;abc;A;\n"
    )
    work = {
        "jose garcia": "stage",
        "José García": "moment",
        "Li Wei": "stage",
        "Wei Li 42003": "stage",
        "Di": "stage",
    }
    files = {f"{i}.json": solved(name, key) for i, (name, key) in enumerate(work.items())}
    results = results_of(tmp_path, files, roster)
    results.save(tmp_path / "out")
    assert rows(tmp_path / "out/scores.csv", ";") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", LESSON],
        ["Points Possible", "", "", "", "", "8"],
        ["García, José", "501", "0042001", "jg", "A", "2"],
        ["Li, Wei", "503", "0042003", "wl", "B", "1"],
    ]
    assert rows(tmp_path / "out/unmatched.csv", ";")[1:] == [["Di", "1"], ["Li Wei", "1"]]
    assert rows(tmp_path / "out/overview.csv", ";")[2] == ["Wei, Li", "502", "0042002", "lw", "A", "7", ""]
    assert results.notes == [
        "Unknown: “Di” (4.json) is not on the roster. Is it Ng, Di?",
        "Ambiguous: “Li Wei” (2.json) may be Wei, Li (502) or Li, Wei (503).",
        "Missing: no file was matched to 2 students: Wei, Li (502); Ng, Di.",
        "Several files or spellings were merged for 1 student: García, José.",
    ]


def test_no_file_for_a_gradebook_has_a_blank_score_or_a_column_that_is_no_lesson(tmp_path):
    slope, design = ft.quiz("01_materials", "Bo Ek")["slope"], ft.quiz(LESSON, "Al Oz")["design"]
    files = {
        "1.json": answers_file(LESSON, "Al Oz", design=tried(design, "mine", verdict="right")),
        "2.json": answers_file("01_materials", "Bo Ek", slope=tried(slope, right_answer(slope))),
    }
    paths = results_of(tmp_path, files, "Name,ID\nAl Oz,101\nBo Ek,102\nCy Wu,103").save(tmp_path / "out")
    assert {path.name: rows(path) for path in paths if path.name.startswith("scores")} == {
        "scores-01_materials.csv": [["Name", "ID", "01_materials"], ["Bo Ek", "102", "1"]],
        "scores-02_stages.csv": [["Name", "ID", LESSON], ["Al Oz", "101", "0"]],
    }


def own_class(own, lesson):
    questions, files = runpy.run_path(str(own))["QUESTIONS"], {}
    for name in ("Ada", "Bob", "Cy"):
        length, _, sign, width = ft.quiz(questions, name)
        files[f"{name}.json"] = answers_file(
            lesson,
            name,
            length=tried(length, str(length.answer / 2), str(length.answer / 2 + 0.01), str(length.answer)),
            sign=tried(sign, "It is 0." if name == "Ada" else "It is < 0."),
            width=tried(width, {"b": 250}, {"b": 300}),
        )
    return questions, files


@pytest.mark.parametrize("lesson", ["week_3", "saved under another name"])
def test_a_lecturers_questions_are_judged_and_a_slip_is_one_whatever_its_numbers(tmp_path, own, lesson):
    questions, files = own_class(own, lesson)
    with pytest.raises(ValueError, match="--questions"):
        results_of(tmp_path, files)
    for given in (own, [str(own)], questions, {lesson: questions}):
        results = results_of(tmp_path, files, questions=given)
        assert [(slip.message, slip.students, slip.picked) for slip in results.slips] == [
            ("You left … mm as it was.", 3, ""),
            ("No.", 2, "It is < 0."),
            ("No.", 1, "It is 0."),
        ]
    page = report_of(results, tmp_path / "out")
    assert page.select_one("#question-4 .slips").text.strip() == "3Not met at first: Width: at least 300 mm"
    assert page.select_one("#question-4 .ask").text == "Widen it. Then see why."


def test_a_lesson_that_is_saved_under_another_name_is_recognised(tmp_path):
    results = results_of(tmp_path, {"a.json": solved("Ada", "moment").replace(b"02_stages", b"homework")})
    assert verdicts(results) == {("Ada", "moment"): "right"}


def test_a_question_that_fails_for_one_name_is_reported_and_the_rest_count(tmp_path, own):
    questions, files = own_class(own, "week_3")

    def length(draw):
        return questions[0](replace(draw, student={"Ada": "Ada", "Cy": "Cy", None: None}[draw.student]))

    results = results_of(tmp_path, files, questions=[length, *questions[1:]])
    assert [verdicts(results)[name, "length"] for name in ("Ada", "Bob")] == ["right", "not_judged"]
    assert f"KeyError: 'Bob' ({Path(__file__).name}, line" in results.notes[0]
