"""What the readers choose for themselves, and how they ask for the rest."""

import re
from io import BytesIO

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.explorers.cases.lab_controls import Choices
from frc_teach.explorers.cases.lab_source import Source
from tests.lab.records import assert_right, read, table

DEFLECTION, LOAD = [0, 1.5, 3, 5, 8, 12, 18], [0, 20, 45, 70, 82, 76, 60]


def beam(head, row="{c},{F}"):
    return table(head, row, cmod=DEFLECTION, load=LOAD).encode()


def assert_whole(test):
    assert (test.deflection.tolist(), (test.load / 1000).tolist()) == (DEFLECTION, LOAD)


def refusal(reader, *source, **options):
    with pytest.raises(ValueError) as refused:
        reader(*source, **options)
    return refused.value


@pytest.mark.parametrize("cracks", [6, 15, 60])
def test_a_load_that_drops_at_each_early_crack_loses_no_row(cracks):
    tops = np.linspace(2, 12, cracks)
    load = np.r_[0, 1, np.column_stack([tops, tops - 1.5]).ravel(), 16, 22, 30]
    deflection = np.r_[0, 5, np.column_stack([5 * tops, 5 * tops + 0.3]).ravel(), 90, 140, 200]
    test = ft.read_beam_test(table("w (mm),Load (kN)", cmod=deflection, load=load).encode())
    assert (test.deflection, test.load) == (
        pytest.approx(deflection, abs=1e-4),
        pytest.approx(1000 * load, abs=0.1),
    )


@pytest.mark.parametrize(
    ("head", "missing"),
    [
        ("", {"load": 1, "deflection": 0, "load_unit": "kN", "length_unit": "mm"}),
        ("Deflection,Load", {"load_unit": "kN", "length_unit": "in"}),
        ("Ch 1 (mm),Load", {"deflection": 0, "load_unit": "kN"}),
        ("Ch 1 (mm),Ch 2 (kN)", {"load": 1, "deflection": 0}),
    ],
)
def test_one_refusal_asks_for_all_that_is_missing_and_no_more(head, missing):
    file = beam(head, "{inch},{F}" if "in" in missing.values() else "{c},{F}")
    assert re.findall(r"(\w+)=", str(refusal(ft.read_beam_test, file))) == list(missing)
    assert ft.read_beam_test(file, **missing).deflection == pytest.approx(DEFLECTION)


def test_a_prism_with_no_header_is_refused_once():
    assert {"load", "cmod", "load_unit"} < {*re.findall(r"(\w+)=", str(refusal(read, table(""))))}


@pytest.mark.parametrize("names", ["load_min,load_max", "Min load (kN),Max load (kN)"])
def test_of_a_least_and_a_greatest_load_neither_is_taken_unasked(names):
    text = table(f"CMOD (mm),{names}", "{c},{F},{N}")
    assert "(load=)" in str(refusal(read, text, load_unit="kN"))
    assert "'min'" not in str(refusal(read, table("CMOD (mm),load_min"), load=1))
    assert_right(read(text, load=1, load_unit="kN"))


def test_columns_named_for_beams_are_not_offered_as_loads():
    file = beam("beam 1 curvature,beam 1 moment,beam 2 curvature,beam 2 moment", "{inch},{F},{c},{F}")
    words = str(refusal(ft.read_beam_test, file))
    assert "No column is plainly named as the load" in words and "as in load=" not in words


@pytest.mark.parametrize("head", ["B2_w (mm),B2_F (kN)", "W [MM],P [KN]", "Beam 3 δ (mm),Beam 3 P (kN)"])
def test_a_symbol_may_follow_a_specimens_code(head):
    assert_whole(ft.read_beam_test(beam(head)))


def test_w_is_the_last_choice_for_a_beam_and_none_for_a_prism():
    assert_whole(ft.read_beam_test(beam("w (mm),Displacement (mm),Load (kN)", "{inch},{c},{F}")))
    pairs = beam("B1_w (mm),B1_F (kN),B2_w (mm),B2_F (kN)", "{inch},{i},{c},{F}")
    assert_whole(ft.read_beam_test(pairs, load="B2"))
    assert read("w (mm),100\n" + table()).b == 100
    assert "cmod=" in str(refusal(read, table("P1_w (mm),P1_F (kN)")))
    assert "load=" in str(refusal(ft.read_beam_test, beam("Deflection (mm),Sensor 1 F")))


@pytest.mark.parametrize("name", ["#1", "#B1", "*"])
@pytest.mark.parametrize("separator", ",; ")
def test_a_specimens_name_may_start_like_a_comment(name, separator):
    file = beam("Specimen,Deflection(mm),Load(kN)", name + ",{c},{F}").replace(b",", separator.encode())
    assert_whole(ft.read_beam_test(file))


@pytest.mark.parametrize("row", [0, 4])
@pytest.mark.parametrize(("first", "mark"), [("", "*"), ("B1,", "*")])
def test_one_marked_row_is_read(first, mark, row):
    head, *rows = beam(f"{'Name,' * bool(first)}Deflection (mm),Load (kN)", first + "{c},{F}").splitlines()
    rows[row] = mark.encode() + rows[row]
    assert_whole(ft.read_beam_test(b"\n".join([head, *rows, b""])))


def test_units_typed_beside_the_numbers_after_a_specimens_name():
    assert_whole(ft.read_beam_test(beam("Span,2000 mm\nName,Deflection,Load", "B1,{c} mm,{F} kN")))


def test_a_row_that_is_commented_out_stays_out():
    file = beam("Time,Deflection (mm),Load (kN)", "10:00:{s:02},{c},{F}")
    assert_whole(ft.read_beam_test(file.replace(b"10:00:04", b"#10:00:03,4,50\n10:00:04")))


@pytest.mark.parametrize(("name", "shown"), [("pr\udcfcf.csv", "pr?f.csv"), ("a\x07\ud83d.csv", "a??.csv")])
def test_any_file_name_can_be_shown(name, shown):
    file = BytesIO(table().encode())
    file.name = name
    assert read(file).name == read({"name": name, "content": file.getvalue()}).name == shown
    assert shown in ft.LabExplorer(file)._repr_mimebundle_()["image/svg+xml"].encode().decode()


def test_an_explorers_refusals_speak_no_python():
    error = refusal(Source(table("CMOD (mm),Load").encode()).test, Choices())
    assert "states no unit: choose one of 'N'" in str(error) and "=" not in str(error)
    side_by_side = table(",Prism A (old),Prism B\nCMOD (mm),Load (kN),Load (kN)", "{c},{F},{F}")
    assert "on one specimen. The columns" in refusal(read, side_by_side).plain
