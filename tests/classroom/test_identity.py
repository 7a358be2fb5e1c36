"""Whose work each upload is."""

import pytest

import frc_teach as ft
from frc_teach.exercises.saving.record import parse
from tests.classroom.simulating import LESSON, answers_file, results_of, right_answer, solved, tried

ONE, THREE = ["stage"], ["stage", "moment", "steel_stress"]
WORKSHEET = "Identifier,Full name\nParticipant 7001,Wei Wang\nParticipant 7002,Wei Wang\n"
GRADEBOOK = "Nome,Cognome,Codice\nWei,Wang,204811\nAda,Byron,204812\nBob,Stone,7002\n"


def moodle(name, number):
    return f"{name}_{number}_assignsubmission_file/answers.json"


def scores(results):
    frame = results.to_frame()
    return (frame.verdict == "right").groupby(frame.student).sum().to_dict()


@pytest.mark.parametrize("typed", ["", "Wei Wang"])
@pytest.mark.parametrize("uploader", ["Wei Wang", "Participant", "Teilnehmerin"])
def test_two_uploaders_are_two_people_and_their_numbers_say_who(tmp_path, uploader, typed):
    files = {moodle(uploader, 7002): solved(typed, *THREE), moodle(uploader, 7001): solved(typed, *ONE)}
    assert scores(results_of(tmp_path, files)) == {f"{uploader} 7001": 1, f"{uploader} 7002": 3}
    results = results_of(tmp_path, files, WORKSHEET)
    assert scores(results) == {"Wei Wang (Participant 7001)": 1, "Wei Wang (Participant 7002)": 3}
    assert not results.notes


def test_canvas_tells_namesakes_apart_too(tmp_path):
    files = {
        "wangwei_502_90001_a.json": solved("Wei", *THREE),
        "wangwei_LATE_501_90002_a.json": solved("", *ONE),
    }
    roster = 'Student,ID\n"Wang, Wei",501\n"Wang, Wei",502\n'
    assert scores(results_of(tmp_path, files, roster)) == {"Wang, Wei (501)": 1, "Wang, Wei (502)": 3}


def test_the_typed_number_decides_where_the_roster_lacks_the_platforms(tmp_path):
    files = {
        moodle("Wei Wang", 7001): solved("Wei Wang 204812", *THREE),
        moodle("Wei Wang", 7002): solved("Wei Wang 204811", *ONE),
    }
    results = results_of(tmp_path, files, "Nom,Cognoms,SID\nWei,Wang,204811\nWei,Wang,204812\n")
    assert scores(results) == {"Wei Wang (204811)": 1, "Wei Wang (204812)": 3}


def test_two_uploaders_who_fit_one_row_are_never_merged(tmp_path):
    files = {moodle("Participant", n): solved("Wei Wang", *keys) for n, keys in ((7001, ONE), (7002, THREE))}
    results = results_of(tmp_path, files, GRADEBOOK)  # in which 7002 is Bob's number, by chance
    assert scores(results) == {"Participant 7001": 1, "Participant 7002": 3}
    assert sum(note.startswith("Ambiguous") for note in results.notes) == 2


def test_the_uploader_outranks_the_typed_name(tmp_path):
    files = {
        moodle("Ada Byron", 1): solved("Ada Byron", *ONE),
        moodle("Bob Stone", 2): solved("Ada Byron", *THREE),
        moodle("Guest User", 3): solved("Ada Byron", *THREE),
    }
    results = results_of(tmp_path, files, GRADEBOOK)
    assert scores(results) == {"Ada Byron": 1, "Bob Stone": 3, "Guest User": 3}
    assert results.notes[0].startswith("Check: “Bob Stone”")


@pytest.mark.parametrize("roster", [None, GRADEBOOK])
def test_one_student_has_another_number_in_each_assignment(tmp_path, roster):
    slope = ft.quiz("01_materials", "Ada")["slope"]
    files = {
        moodle("1/Ada Byron", 11): answers_file("01_materials", "Ada", slope=tried(slope, right_answer(slope))),
        moodle("2/Ada Byron", 52): solved("Ada", *THREE),
    }
    assert scores(results_of(tmp_path, files, roster)) == {"Ada Byron": 4}


@pytest.mark.parametrize("typed", ["", "Ada Byron"])
def test_two_who_hand_in_one_file_are_named_before_all_else(tmp_path, typed):
    original = solved(typed, *ONE)
    continued = parse(original)
    continued.merge(parse(solved(typed, "moment")))
    files = {moodle("Ada Byron", 1): original, moodle("Bob Stone", 2): continued.to_bytes()}
    files |= {f"{moodle('Wei Wang', 3)} ({i})": copy for i, copy in enumerate([solved("Wei", *THREE)] * 30)}
    results = results_of(tmp_path, files, GRADEBOOK)
    assert scores(results) == {"Ada Byron": 1, "Bob Stone": 2, "Wei Wang": 3}
    assert [name in results.notes[0] for name in ("One file", "Ada", "Bob", "Wei")] == [True, True, True, False]
    assert len(results.notes) <= 3


def test_an_uploader_gets_only_their_own_part_of_a_shared_computers_file(tmp_path):
    record = parse(solved("Bob", *THREE), LESSON)
    record.merge(parse(solved("Ada 204812", *ONE)))
    results = results_of(tmp_path, {moodle("Ada Byron", 1): record.to_bytes()})
    assert scores(results) == {"Ada Byron": 1} and "“Bob”, which are left out" in results.notes[0]


def test_a_date_in_a_files_name_is_no_uploader(tmp_path):
    files = {f"{name}/answers_2027_01_15_final.json": solved(name, *ONE) for name in ("Ada", "Bob")}
    assert scores(results_of(tmp_path, files)) == {"Ada": 1, "Bob": 1}
