"""A beam's load against its deflection, from arrays and from files."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import frc_teach as ft
from frc_teach.lab.beam_test import BeamTest
from tests.lab.records import table, workbook


@pytest.mark.parametrize(("is_record", "style"), [(True, ("-", "None")), (False, ("None", "o"))])
def test_a_record_is_a_line_and_readings_are_points(is_record, style):
    test = BeamTest(load=[0, 95e3, 90e3], deflection=[0, 18, 30], name="B1", is_record=is_record)
    (line,) = test.plot().lines
    assert (line.get_linestyle(), line.get_marker()) == style
    assert line.get_xydata().tolist() == [[0, 0], [18, 95], [30, 90]]
    assert test.peak_load == test.to_frame()["load"].max() == 95e3
    assert repr(test).splitlines()[2].split() == ["Highest", "load", "95.00", "18.0"]


@pytest.mark.parametrize(
    ("load", "words"), [([0, 1], "as many"), ([0, np.nan, 1], "NaN"), (5, "a list"), ([], "a list")]
)
def test_bad_arrays_are_refused(load, words):
    with pytest.raises(ValueError, match=words):
        BeamTest(load=load, deflection=[0, 1, 2])


def test_the_class_needs_no_pandas():
    program = "import sys, frc_teach.lab.beam_test; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


# A beam that cracks at 2 mm, yields at 20 mm and fails at 60 mm.
DEFLECTION = np.round(np.r_[np.linspace(0, 2, 21), np.linspace(2.5, 62, 120)], 3)
LOAD = np.round(np.interp(DEFLECTION, [0, 2, 20, 60, 62], [0, 30, 110, 125, 70]), 3)


def beam_file(head="Deflection (mm),Load (kN)", row="{c},{F}", deflection=DEFLECTION, load=LOAD, **options):
    return table(head, row, cmod=deflection, load=load, **options).encode()


def assert_whole(test):
    assert test.deflection == pytest.approx(DEFLECTION, abs=1e-4)
    assert test.load == pytest.approx(1000 * LOAD, rel=1e-5)
    assert test.is_record


FILES = {
    "German": beam_file("Balken 3\nKraft [N];Durchbiegung [µm]", "{N:.1f};{um:.1f}", swap=(".", ",")),
    "American": beam_file("Force,Midspan deflection\nlbf,in", "{lbf},{inch}"),
    "negative": beam_file(deflection=-DEFLECTION, load=-LOAD),
    "not zeroed": beam_file(deflection=40 - DEFLECTION),
    "newest first": beam_file(deflection=DEFLECTION[::-1], load=LOAD[::-1]),
    "no unit": beam_file("Deflection,Load (kN)"),
    "a displacement": beam_file("Displacement (mm),Load (kN)"),
    "with the stroke": beam_file("Stroke (mm),Deflection (mm),Load (kN)", "{i},{c},{F}"),
    "gauges along the span": beam_file("LVDT quarter (mm),LVDT mid (mm),Load (kN)", "{d},{c},{F}"),
    "symbols along the span": beam_file("δ (mm),δ mid (mm),F2 (kN)", "{d},{c},{F}"),
    "named by place alone": beam_file("Support (mm),Mid-span (mm),Load (kN)", "{d},{c},{F}"),
    "a gauge on each face": beam_file("Deflection front (mm),Deflection back (mm),Load (kN)", "{c},{c},{F}"),
    "with a crack gauge": beam_file("Crack width (mm),Flèche (mm),Charge (kN)", "{d},{c},{F}"),
    "overflow": beam_file(deflection=np.r_[DEFLECTION, [9999] * 20], load=np.r_[LOAD, [60] * 20]),
    "a workbook": workbook(("B1", [["δ (mm)", "P (kN)"], *zip(DEFLECTION, LOAD, strict=True)])),
    "a DataFrame": pd.DataFrame({"Deflection (mm)": DEFLECTION, "Load (kN)": LOAD}),
    "an upload": {"name": "b1.csv", "content": memoryview(beam_file())},
}


@pytest.mark.parametrize("source", FILES.values(), ids=FILES)
def test_a_beam_file_reads_like_the_clean_one(source):
    assert_whole(ft.read_beam_test(source))


def test_a_clean_beam_file_has_its_name_and_no_notes(tmp_path):
    (tmp_path / "b1.csv").write_bytes(beam_file())
    test = ft.read_beam_test(tmp_path / "b1.csv")
    assert (test.name, test.notes, test.peak_load) == ("b1.csv", (), 125_000)


def test_columns_units_and_beams_are_chosen():
    jacks = beam_file("", "{F},{F},{um}", load=LOAD / 2)
    assert_whole(ft.read_beam_test(jacks, load=[0, 1], deflection=2, load_unit="kN", length_unit="µm"))
    beams = beam_file("Beam 1,,Beam 2,\nδ (mm),P (kN),δ (mm),P (kN)", "{d},{i},{c},{F}")
    assert_whole(ft.read_beam_test(beams, load="Beam 2"))


@pytest.mark.parametrize("first", [1, 4, 30])
def test_a_record_that_starts_under_load_is_not_shifted(first):
    test = ft.read_beam_test(beam_file(deflection=DEFLECTION[first:], load=LOAD[first:]))
    assert test.deflection == pytest.approx(DEFLECTION[first:])


def test_unloading_stays_in_the_record():
    deflection, load = np.r_[DEFLECTION[:80], 28:14:-2, 16:32:2], np.r_[LOAD[:80], 96:-2:-14, 12:124:14]
    test = ft.read_beam_test(beam_file(deflection=deflection, load=load))
    assert (test.deflection, test.load) == (pytest.approx(deflection), pytest.approx(1000 * load))


def test_a_gauge_that_runs_out_before_the_peak_does_not_lower_it():
    test = ft.read_beam_test(beam_file(deflection=np.minimum(DEFLECTION, 40)))
    assert (test.deflection[-1], test.load.max(), test.peak_load) == (40, 117_500, 125_000)
    assert "125.0" in repr(test)
    taken_off = pd.DataFrame(
        {"Deflection (mm)": np.where(DEFLECTION > 40, np.nan, DEFLECTION), "Load (kN)": LOAD}
    )
    taken_off.loc[100, "Load (kN)"] = 400  # a spike
    assert ft.read_beam_test(taken_off).peak_load == 125_000


def with_half_and_whole(names):
    rows = (f"{F / 2},{F},{deflection}\n" for F, deflection in zip(LOAD, DEFLECTION, strict=True))
    return "".join([f"{names},Deflection (mm)\n", *rows]).encode()


@pytest.mark.parametrize(
    "names",
    [
        "F (kN),F total (kN)",
        "P (kN),Ptot (kN)",
        "Load (kN),Total (kN)",
        "Load per jack (kN),Total load (kN)",
        "Kraft (kN),Gesamtlast (kN)",
    ],
)
def test_the_load_that_is_named_as_the_total_is_taken(names):
    assert_whole(ft.read_beam_test(with_half_and_whole(names)))


@pytest.mark.parametrize("names", ["P (kN),2P (kN)", "Load (kN),Actuator (kN)", "Total load (kN),Ch 2 (kN)"])
def test_a_greater_force_beside_the_load_is_a_question(names):
    with pytest.raises(ValueError, match="Choose the total load"):
        ft.read_beam_test(with_half_and_whole(names))
    assert_whole(ft.read_beam_test(with_half_and_whole(names), load=1))


@pytest.mark.parametrize("name", ["Load per jack", "P/2", "Shear force", "Reaction force", "Load left"])
def test_a_load_that_may_be_a_part_must_be_chosen(name):
    file = beam_file(f"Deflection (mm),{name} (kN)")
    with pytest.raises(ValueError, match=r"only a part.*load=1"):
        ft.read_beam_test(file)
    assert_whole(ft.read_beam_test(file, load=1))


BY_LOAD = np.argsort(np.r_[LOAD, LOAD[:60] + 0.01], kind="stable")
REFUSED = {
    "gauges that differ": (beam_file("Deflection 1 mm,Deflection 2 mm,Load kN", "{d},{c},{F}"), "deflection=0"),
    "several displacements": (beam_file("LVDT 1 (mm),LVDT 2 (mm),Load (kN)", "{d},{c},{F}"), "deflection=0"),
    "a support alone": (beam_file("Deflection at support (mm),Load (kN)"), "deflection="),
    "the stroke alone": (beam_file("Stroke (mm),Load (kN)"), r"deflection=.*0 'Stroke \(mm\)'"),
    "perhaps inches": (beam_file("Deflection,Load (kN)", "{inch},{F}"), "length_unit="),
    "µm for mm": (beam_file(row="{um},{F}"), "length_unit="),
    "no load at all": (beam_file(load=0 * LOAD), "highest load is 0 kN"),
    "N for kN": (beam_file(row="{c},{N}"), "load_unit="),
    "a stress": (beam_file("Deflection (mm),Stress (MPa)"), "is a stress"),
    "sorted by load": (
        beam_file(
            deflection=np.r_[DEFLECTION, DEFLECTION[:60] + 30][BY_LOAD],
            load=np.r_[LOAD, LOAD[:60] + 0.01][BY_LOAD],
        ),
        "sorted",
    ),
    "empty": (b"", "empty"),
}


@pytest.mark.parametrize(("source", "words"), REFUSED.values(), ids=REFUSED)
def test_refusals_of_a_beam_file_name_the_cause(source, words):
    with pytest.raises(ValueError, match=words):
        ft.read_beam_test(source)
