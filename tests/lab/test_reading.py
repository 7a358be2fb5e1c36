"""Sources, choices of columns, and what is refused."""

import datetime
import io

import ipywidgets
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import frc_teach as ft
from frc_teach.lab.sample import prism_file
from tests.lab.records import CMOD, LOAD, LOADS, assert_right, noted, read, table, workbook

CLEAN = table()
MACHINE = table(
    "Time\tStroke\tForce\tGauge 1\tGauge 2\ns\tmm\tkN\tmm\tmm", "{i}\t{i}e-2\t-{F:.4f}\t{d:.5f}\t{c:.4f}"
)
LOGGER = "samples=221\n\n force , force , disp , disp ,\n" + "".join(
    f"{0.4 * F:.4f},{0.6 * F:.4f},{0.9 * c:.5f},{1.1 * c:.5f},\n" for c, F in zip(CMOD, LOAD, strict=True)
)


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "prüfung 1.csv"
    path.write_bytes(table("CMOD (µm),Load (kN)", "{um:.1f},{F:.4f}").encode("cp1252"))
    content = path.read_bytes()
    upload = ipywidgets.FileUpload()
    upload.value = (
        {
            "name": path.name,
            "content": memoryview(content),
            "size": 1,
            "type": "",
            "last_modified": datetime.datetime(2024, 3, 1),
        },
    )
    with path.open("rb") as binary, path.open(encoding="utf-8") as text:
        for source in (path, str(path), binary, text, upload, upload.value, upload.value[0]):
            test = ft.read_bending_test(source)
            assert_right(test)
            assert test.name == path.name
        assert not binary.closed
    for source in (content, bytearray(content), io.BytesIO(content), io.StringIO(CLEAN)):
        assert_right(ft.read_bending_test(source))


def test_an_open_file_is_read_whole_and_left_where_it_was():
    stream = io.BytesIO(CLEAN.encode())
    stream.seek(50)
    assert_right(read(stream))
    assert stream.tell() == 50


def test_the_content_decides_and_not_the_extension(tmp_path):
    (tmp_path / "a.xls").write_text(CLEAN)
    (tmp_path / "b.csv").write_bytes(workbook(("S", [["CMOD mm", "Load kN"], *zip(CMOD, LOAD, strict=True)])))
    assert_right(ft.read_bending_test(tmp_path / "a.xls"))
    assert_right(ft.read_bending_test(tmp_path / "b.csv"))


def test_sources_that_are_no_file(tmp_path):
    closed = io.BytesIO()
    closed.close()
    for source, words in [
        (tmp_path, "folder"),
        (tmp_path / "absent.csv", "not found"),
        ("x" * 5000, "cannot be opened|not found"),
        (CLEAN, "StringIO"),
        (None, "must be a path"),
        (closed, "source.*closed"),
        (ipywidgets.FileUpload(), "0 files"),
        ([b"1", b"2"], "one at a time"),
    ]:
        with pytest.raises(ValueError, match=words):
            ft.read_bending_test(source)


def test_a_huge_file_is_refused_unread(tmp_path, monkeypatch):
    path = tmp_path / "huge.csv"
    with path.open("wb") as file:
        file.truncate(200_000_001)
    monkeypatch.setattr("pathlib.Path.read_bytes", None)
    with pytest.raises(ValueError, match="200 MB"):
        ft.read_bending_test(path)


def test_a_clean_file_needs_no_notes():
    assert read(CLEAN).notes == ()


def test_strengths_follow_the_size_of_the_prism():
    test = read(CLEAN, b=100, h_sp=83, span=300)
    assert (test.f_L, *test.f_R) == pytest.approx([1000 * F * 300 / 4 / (100 * 83**2 / 6) for F in LOADS])


@pytest.mark.parametrize("choice", ["Gauge 2", "gauge_2", "Gauge 2 (mm)", 4, np.int64(4), [4]])
def test_a_column_is_chosen_by_name_or_position(choice):
    test = read(MACHINE, cmod=choice)
    assert_right(test)
    assert noted(test, "the CMOD is column 4 'Gauge 2'")
    assert noted(test, "load is negative")


def test_a_deflection_can_be_chosen():
    assert_right(read(MACHINE, deflection="Gauge 1"))


def test_loads_are_summed_and_gauges_averaged():
    test = read(LOGGER, load=[0, 1], cmod=[2, 3], load_unit="KN")
    assert_right(test)
    assert noted(test, "taken to be in mm")


def test_a_table_with_no_header():
    assert_right(read(table("Load cell,100 kN"), cmod=0, load=1, load_unit="kN"))


@pytest.mark.parametrize(
    ("more", "cells"),
    [
        ("Deflection (mm)", "{d}"),
        ("CMOD rate (mm/min)", "0.2"),
        ("CMOD command (mm)", "{i}"),
        ("Load (V)", "{c}"),
        ("Load (N)", "{N}"),
        ("Load point displacement (mm)", "{d}"),
        ("Load step", "{i}"),
    ],
)
def test_a_look_alike_column_does_not_mislead(more, cells):
    assert_right(read(table(f"{more},CMOD (mm),Load (kN)", cells + ",{c},{F}")))


def test_a_vague_displacement_is_used_with_a_warning():
    test = read(table("Weg (mm),Kraft (kN)", "{d},{F}"))
    assert_right(test)
    assert noted(test, "taken as the deflection")


def test_a_unit_argument_overrules_the_file_and_says_so():
    test = read(table("CMOD (mm),Load (N)"), load_unit="kN")
    assert_right(test)
    assert noted(test, "file says otherwise")


REFUSED = {
    "empty": ("", {}, "empty"),
    "blank": (" \r\n\n", {}, "empty"),
    "names only": ("CMOD (mm),Load (kN)\n", {}, "no table"),
    "one column": (table("Load (kN)", "{F}"), {}, "two columns"),
    "three rows": (table(cmod=CMOD[:3], load=LOAD[:3]), {}, "fewer than 5"),
    "along rows": (
        "CMOD," + ",".join(map(str, CMOD)) + "\nLoad," + ",".join(map(str, LOAD)),
        {},
        "down a column",
    ),
    "too wide": ("1," * 600 + "\n", {}, "limit"),
    "a stump of a workbook": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), {}, "damaged"),
    "binary": (np.random.default_rng(0).bytes(5000), {}, "binary"),
    "binary floats": (LOAD.tobytes(), {}, "binary"),
    "no gauge named": (MACHINE, {}, r"cmod=.*0 'Time' in s, 1 'Stroke' in mm.*4 'Gauge 2' in mm"),
    "no load named": (table("CMOD (mm),Ch 2 (kN)"), {}, "load=.*'Ch 2 \\(kN\\)'"),
    "two loads": (LOGGER, {}, r"load=\[0, 1\]"),
    "two tests side by side": (
        table("CMOD mm,Load kN,CMOD mm,Load kN", "{c},{F},{c},{F}"),
        {},
        "Several columns",
    ),
    "two tests stacked": (CLEAN + CLEAN, {}, "several tests"),
    "a change of unit midway": (
        CLEAN + table("CMOD (mm),Load (N)", "{c},{N}", cmod=4 + CMOD),
        {},
        "different headers",
    ),
    "a repeated name": (LOGGER, {"load": "force"}, r"fits the columns \[0, 1\]"),
    "an unknown name": (CLEAN, {"cmod": "Gauge"}, "not a column.*'CMOD \\(mm\\)'"),
    "a position too far": (CLEAN, {"load": 2}, "counted from 0"),
    "a column twice": (CLEAN, {"load": [1, 1]}, "once"),
    "one column for both": (CLEAN, {"cmod": 1}, "both"),
    "CMOD and deflection": (MACHINE, {"cmod": 4, "deflection": 3}, "only one"),
    "no load unit": (table("CMOD (mm),Load"), {}, "states no unit.*load_unit="),
    "no length unit, in inches": (table("CMOD,Load (kN)", "{inch},{F}"), {}, "length_unit="),
    "no length unit, in µm": (table("CMOD,Load (kN)", "{um},{F}"), {}, "length_unit="),
    "raw and corrected": (table("CMOD raw mm,CMOD corrected mm,Load kN", "{d},{c},{F}"), {}, r"cmod=\[0, 1\]"),
    "no start and no zero": (table(cmod=CMOD[:2:-1], load=LOAD[:2:-1]), {}, "zero is unknown"),
    "volts": (table("CMOD (V),Load (kN)"), {}, "'v'.*length_unit="),
    "a scaled unit": (table("CMOD x 0.1 mm,Load (kN)"), {}, "not known.*length_unit="),
    "a scaled unit in brackets": (table("CMOD (1/10 mm),Load (kN)"), {}, "not known.*length_unit="),
    "an unknown unit": (CLEAN, {"load_unit": "stone"}, "load_unit = 'stone'"),
    "N for kN": (table("CMOD (mm),Load (N)"), {}, "load_unit="),
    "kN for N": (table(row="{c},{N}"), {}, "load_unit="),
    "mm for µm": (table(row="{um},{F}"), {}, "length_unit="),
    "µm for mm": (table("CMOD (µm),Load (kN)"), {}, "length_unit="),
    "the machine's travel": (MACHINE.replace("e-2", "e-1"), {"cmod": "Stroke"}, "so soft"),
    "swapped columns": (table(""), {"load": 0, "cmod": 1, "load_unit": "kN"}, "cmod="),
    "a dead gauge": (table("CMOD 1 (mm),CMOD 2 (mm),Load (kN)", "{c},0.001,{F}"), {}, "cannot be averaged"),
    "sorted by load": (table(cmod=CMOD[LOAD.argsort()], load=np.sort(LOAD)), {}, "sorted"),
    "a comma in some numbers": (table("CMOD (mm),Load (N)", "{c},{N:,.1f}"), {}, "commas inside the numbers"),
    "commas for both": (table(swap=(".", ",")), {}, "commas inside the numbers"),
    "a sheet of a text file": (CLEAN, {"sheet": "Data"}, "no sheets"),
    "metres": (CLEAN, {"b": 0.15}, "b = 0.15.*metres"),
    "span and depth swapped": (CLEAN, {"span": 125, "h_sp": 500}, "wrong way round"),
}


@pytest.mark.parametrize(("content", "options", "words"), REFUSED.values(), ids=REFUSED)
def test_refusals_name_the_cause(content, options, words):
    with pytest.raises(ValueError, match=words):
        read(content, **options)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.integers(0, len(CLEAN)), st.integers(0, 30), st.text(',;\t\n\r" .-e#([µ\0x', max_size=6))
@pytest.mark.filterwarnings("error")
def test_local_damage_is_refused_or_does_little_harm(start, length, junk):
    try:
        test = read(CLEAN[:start] + junk + CLEAN[start + length :])
    except ValueError as error:
        assert "column" in str(error).lower()
    else:
        assert_right(test, rel=0.1)


def test_a_result_shows_names_as_text():
    stream = io.StringIO(table("<img src=x>,CMOD <b>left</b> (mm),Load (kN)", "{i},{c},{F}"))
    stream.name = "<script>.csv"
    html = read(stream)._repr_html_()
    assert "&lt;script&gt;" in html
    assert "&lt;b&gt;left" in html


def test_plot_and_frame():
    test = read(CLEAN)
    curve, dots = test.plot().lines
    assert curve.get_ydata() == pytest.approx(LOAD, abs=1e-4)
    assert dots.get_xydata() == pytest.approx(np.c_[[0.04, 0.5, 1.5, 2.5, 3.5], LOADS])
    assert test.to_frame()["load"].max() == pytest.approx(16_000)


def test_the_sample_says_that_it_is_made_up():
    assert prism_file().getvalue().startswith(b"Made-up")
    assert "made-up" in repr(read(prism_file(6, "rising")))
    with pytest.raises(ValueError, match="number = 7"):
        prism_file(7)
