"""Prisms side by side, stresses, names with spaces, and DataFrames."""

import io

import numpy as np
import pandas as pd
import pytest

from tests.lab.records import CMOD, LOAD, assert_right, noted, read, table, workbook

# The first prism is weaker, and is read at other openings, so that its gauge would spoil the second's result.
OTHER = 0.5 * CMOD
SHARED, PAIRS, LOAD_FIRST = "{c},{other},{F}", "{half},{other},{c},{F}", "{other},{half},{F},{c}"


def prisms(head, row, rows_of_the_first=None):
    lines = [
        row.format(c=c, F=F, half=half, other=0.8 * F)
        if i < (rows_of_the_first or len(CMOD))
        else row.format(c=c, F=F, half="", other="")
        for i, (c, F, half) in enumerate(zip(CMOD, LOAD, OTHER, strict=True))
    ]
    return "\n".join([head, *lines]) + "\n"


SIDE_BY_SIDE = {
    "titles over the loads": (",Prism A,Prism B\nCMOD (mm),Load (kN),Load (kN)", SHARED, "Prism B"),
    "titles under the names": ("CMOD,Load,Load\nmm,kN,kN\n,Probe 1,Probe 2", SHARED, "Probe 2"),
    "a caption and numbers": ("Specimen,S1,S2\nCMOD (mm),Load (kN),Load (kN)", SHARED, "S2"),
    "codes for titles": (",P1,P2\nCMOD (mm),Load (kN),Load (kN)", SHARED, "P2"),
    "names of mixes": (",Plain,Steel\nCMOD (mm),Load (kN),Load (kN)", SHARED, "Steel"),
    "in the names": ("CMOD (mm),Load prism 1 (kN),Load prism 2 (kN)", SHARED, "prism 2"),
    "letters in the names": ("CMOD (mm),Load A (kN),Load B (kN)", SHARED, "B"),
    "codes in the names": ("CMOD (mm),P1 Force (kN),P2 Force (kN)", SHARED, "P2"),
    "nothing but names": ("CMOD (mm),Beam 1 (kN),Beam 2 (kN)", SHARED, "Beam 2"),
    "a load over two titles": ("CMOD (mm),Load (kN),\n,Prism A,Prism B", SHARED, "Prism B"),
    "pairs": ("CMOD (mm),Load (kN),CMOD (mm),Load (kN)", PAIRS, 3),
    "pairs, titles on the left": (
        "Prism A,,Prism B,\nCMOD (mm),Load (kN),CMOD (mm),Load (kN)",
        PAIRS,
        "Prism B",
    ),
    "pairs, titles on the right": (
        ",Prism A,,Prism B\nCMOD (mm),Load (kN),CMOD (mm),Load (kN)",
        PAIRS,
        "Prism B",
    ),
    "pairs, titles repeated": ("A,A,B,B\nCMOD (mm),Load (kN),CMOD (mm),Load (kN)", PAIRS, "B"),
    "pairs, numbered": ("CMOD 1 (mm),Load 1 (kN),CMOD 2 (mm),Load 2 (kN)", PAIRS, "Load 2"),
    "pairs, load first": (
        "Éprouvette 1,,Éprouvette 2,\nCharge,CMOD,Charge,CMOD\nkN,mm,kN,mm",
        LOAD_FIRST,
        "Éprouvette 2",
    ),
    "pairs with a gap": (
        "Prism A,,,Prism B,\nCMOD (mm),Load (kN),,CMOD (mm),Load (kN)",
        "{half},{other},,{c},{F}",
        "Prism B",
    ),
}


@pytest.mark.parametrize(("head", "row", "choice"), SIDE_BY_SIDE.values(), ids=SIDE_BY_SIDE)
@pytest.mark.parametrize("rows_of_the_first", [None, 30])
def test_prisms_side_by_side_are_separate_tests(head, row, choice, rows_of_the_first):
    text = prisms(head, row, rows_of_the_first)
    with pytest.raises(ValueError, match="Several columns could be the load"):
        read(text)
    test = read(text, load=choice)
    assert_right(test)
    assert test.cmod == pytest.approx(CMOD)


def test_a_prism_whose_columns_end_early_and_leave_no_cells():
    text = prisms("CMOD (mm),Load (kN),CMOD (mm),Load (kN)", "{c},{F},{half},{other}", 40).replace(",,\n", "\n")
    with pytest.raises(ValueError, match=r"in column 1, .* in column 3"):
        read(text)
    assert_right(read(text, load=1))
    shorter = read(text, load=3)
    assert shorter.cmod == pytest.approx(OTHER[:40])
    assert not noted(shorter, "missing")


@pytest.mark.parametrize(
    ("choice", "words"),
    [
        (None, "'Prism A' in column 1, 'Prism B' in column 2"),
        ([1, 2], "separate tests"),
        (["Prism A", "Prism B"], "separate tests"),
        ("Load (kN)", "by position"),
        ("Prism D", "not a column"),
    ],
)
def test_two_prisms_are_never_summed(choice, words):
    with pytest.raises(ValueError, match=words) as refusal:
        read(prisms(*SIDE_BY_SIDE["titles over the loads"][:2]), load=choice)
    assert "load=[" not in str(refusal.value)


def test_gauges_that_stand_apart_from_their_loads_must_be_chosen():
    text = prisms("CMOD A (mm),CMOD B (mm),Load A (kN),Load B (kN)", "{half},{c},{other},{F}")
    with pytest.raises(ValueError, match="could be the gauge"):
        read(text, load="B")
    assert_right(read(text, load="B", cmod="CMOD B"))


@pytest.mark.parametrize(
    "names", ["Load left (kN),Load right (kN)", "Load cell A (kN),Load cell B (kN)", "Load 1 (kN),Load 2 (kN)"]
)
def test_load_cells_of_one_rig_are_still_summed(names):
    text = table(f"Operator,Smith\nCMOD (mm),{names}", "{c},{F},{F}", load=LOAD / 2)
    with pytest.raises(ValueError, match=r"load=\[1, 2\]"):
        read(text)
    assert_right(read(text, load=[1, 2]))


@pytest.mark.parametrize(
    ("name", "per_MPa", "options"),
    [
        ("Stress (MPa)", 1, {}),
        ("Stress (MPa)", 1, {"load": 1, "load_unit": "kN"}),
        ("Biegespannung [N/mm²]", 1, {}),
        ("Contrainte N/mm2", 1, {}),
        ("σ (kPa)", 1000, {}),
        ("f (MPa)", 1, {}),
        ("Flexural stress (psi)", 145.0377, {}),
        ("Ch 2 (MPa)", 1, {"load": "Ch 2"}),
        ("Stress", 1, {"load_unit": "MPa"}),
    ],
)
def test_a_stress_gives_the_strengths_whatever_the_sizes(name, per_MPa, options):
    text = table(f"CMOD (mm),{name}", load=0.32 * per_MPa * LOAD)
    test, narrow = read(text, **options), read(text, b=75, **options)
    assert_right(test)
    assert_right(narrow)
    assert (test.load.max(), narrow.load.max()) == pytest.approx((16_000, 8_000), rel=1e-4)
    assert noted(test, "is a stress")


@pytest.mark.parametrize("name", ["Stress (MPa)", "Spannung (V)"])
def test_a_load_goes_before_a_stress(name):
    assert_right(read(table(f"CMOD (mm),{name},Load (kN)", "{c},{i},{F}")))


@pytest.mark.parametrize(
    ("head", "words"),
    [
        ("CMOD (mm),Oil pressure (MPa)", "area of the jack"),
        ("CMOD (mm),Stress", "'MPa'.*load_unit="),
        ("Four-point test\nCMOD (mm),Stress (MPa)", "four-point.*h_sp="),
    ],
)
def test_a_stress_that_gives_no_load_is_refused(head, words):
    with pytest.raises(ValueError, match=words):
        read(table(head), load=1)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Running Time   Axial Force   Clip Gauge\ns kN mm", "{i} {F} {c}"),
        ("Tiempo total Carga aplicada Abertura de fisura\ns kN mm", "{i} {F} {c}"),
        ("Room humidity Applied load Crack opening\n% kN mm", "{i} {F} {c}"),
    ],
)
def test_names_with_spaces_among_spaces(head, row):
    assert_right(read(table(f"Rig Label: frame-2.cfg\nLoad and CMOD\n{head}", row)))


def test_names_that_cannot_be_told_apart_leave_the_positions():
    text = table("Made by Smith\nBig Box Applied Load Raw CMOD\nV kN mm", "{d} {F} {c}")
    with pytest.raises(ValueError, match=r"load=.*1 with no name in kN"):
        read(text)
    assert_right(read(text, load=1, cmod=2))


FRAME = pd.DataFrame({"CMOD (mm)": CMOD, "Load (kN)": LOAD})
FRAMES = {
    "plain": FRAME,
    "the CMOD as the index": FRAME.set_index("CMOD (mm)"),
    "other columns": FRAME.assign(read="yes", value=pd.Timestamp("2024-03-01"), ok=True).iloc[::-1],
    "single precision": FRAME.astype("float32"),
    "nullable, with a gap": FRAME.astype("Float64").reindex([*range(100), -1, *range(100, len(FRAME))]),
    "text with commas": FRAME.map(lambda value: f"{value:.4f}".replace(".", ",")),
    "two levels of names": FRAME.set_axis(pd.MultiIndex.from_tuples([("CMOD", "mm"), ("Load", "kN")]), axis=1),
    "read with its preamble": pd.read_csv(io.StringIO(table("Prism 7,\nCMOD,Load\nmm,kN"))),
    "read with no header": pd.read_csv(io.StringIO(table()), header=None),
}


@pytest.mark.parametrize("frame", FRAMES.values(), ids=FRAMES)
def test_a_dataframe_reads_like_a_file_and_is_left_alone(frame):
    before = frame.copy()
    test = read(frame)
    assert_right(test)
    assert test.cmod == pytest.approx(CMOD, abs=1e-6)
    pd.testing.assert_frame_equal(frame, before)


def test_columns_of_a_dataframe_are_chosen_as_pandas_names_them():
    assert_right(read(pd.DataFrame(np.c_[LOAD, CMOD]), load=0, cmod=1, load_unit="kN"))
    assert_right(read(read(table()).to_frame(), load_unit="N"))
    pairs = pd.read_csv(io.StringIO(prisms("CMOD mm,Load kN,CMOD mm,Load kN", PAIRS)))
    assert_right(read(pairs, load="Load kN.1"))
    with pytest.raises(ValueError, match="DataFrame"):
        read(FRAME[:0])


def test_a_true_number_is_never_taken_for_thousands():
    cmod = [0, 0.04, 0.5, 1.5, 2.5, 3.5]
    load = [0, 16, 10.125, 12.375, 11, 9]
    for source in (
        pd.DataFrame({"CMOD (mm)": cmod, "Load (kN)": load}),
        workbook(("S", [["CMOD (mm)", "Load (kN)"], *zip(cmod, load, strict=True)])),
    ):
        assert read(source).load == pytest.approx(1000 * np.array(load))
