"""However a table was saved, it reads like the clean one: every row, and nothing else."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.lab.records import CMOD, LOAD, assert_right, lines, load_at, noted, read, table, with_lines

CLEAN = table()
COMMAS = (".", ",")
BOTH = (".,", ",.")
LONG_RESULTS = "\n".join(f"{n},{14 + n / 10},{0.04 + n / 1000}" for n in range(1, 13))

LAYOUTS = {
    "clean": CLEAN,
    "no last line end": CLEAN.rstrip(),
    "CR": CLEAN.replace("\n", "\r"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "CRLF then CR": CLEAN.replace("\n", "\r\n", 3).replace("0\n", "0\r"),
    "double spaced": CLEAN.replace("\n", "\n\n"),
    "DOS end of file": CLEAN + "\x1a",
    "padded with zero bytes": CLEAN + "\0" * 9000,
    "sep line": table("sep=;\nCMOD (mm);Load (kN)", "{c:.4f};{F:.4f}", swap=COMMAS),
    "tabs and decimal commas": table("CMOD (mm)\tLoad (kN)", "{c:.4f}\t{F:.4f}", swap=COMMAS),
    "bars": table("| CMOD (mm) | Load (kN) |\n|---|---|", "| {c:.4f} | {F:.4f} |"),
    "quoted": table('"CMOD (mm)","Load (kN)"', '"{c:.4f}","{F:.4f}"'),
    "quoted decimal commas": table('"CMOD, mm","Load, kN"', '"{c:.4f}";"{F:.4f}"', swap=(".;", ",,")),
    "quoted whole lines": table('"CMOD (mm),Load (kN)"', '"{c:.4f},{F:.4f}"'),
    "names over two lines": table('"CMOD\n(mm)","Load\n(kN)"'),
    "thousands with commas": table("CMOD (µm)\tLoad (N)", "{um:,.1f}\t{N:,.1f}"),
    "thousands in quotes": table("CMOD (mm),Load (N)", '{c:.4f},"{N:,.1f}"'),
    "thousands with points": table("CMOD (µm);Load (N)", "{um:,.1f};{N:,.1f}", swap=BOTH),
    "whole thousands with points": table("CMOD (µm);Load (N)", "{um:,.0f};{N:,.0f}", swap=BOTH),
    "whole thousands with commas": table("CMOD (µm)\tLoad (N)", "{um:,.0f}\t{N:,.0f}"),
    "whole thousands beside decimals": table("CMOD (mm);Load (N)", "{c:.3f};{N:,.0f}", swap=BOTH),
    "thousands with spaces": table("CMOD (µm);Load (N)", "{um:,.1f};{N:,.1f}", swap=(",.", " ,")),
    "non-breaking spaces": table("CMOD\xa0(µm);Load\xa0(N)", "{um:,.1f};{N:,.1f}", swap=(",.", "\u202f,")),
    "Swiss thousands": table("CMOD (µm);Load (N)", "{um:,.1f};{N:,.1f}", swap=(",", "’")),
    "three decimals": table("CMOD (mm);Load (kN)", "{c:.3f};{F:.3f}", swap=COMMAS),
    "full-width digits": table(swap=("12.", "１２．")),
    "true minus signs": table(row="{c:.4f},−{F:.4f}"),
    "minus signs behind": table(row="{c:.4f},{F:.4f}-"),
    "accountants' brackets": table(row="{c:.4f},({F:.4f})"),
    "exponents": table(row="{c:+.5E},{F:+.5e}"),
    "units in the cells": table("CMOD,Load", "{c:.4f} mm,{F:.4f} kN"),
    "aligned": table("   Time s   Crack opening (mm)   Applied load (kN)", "{i:9d} {c:20.4f} {F:19.4f}"),
    "aligned, decimal commas": table("  CMOD [mm]  Kraft [kN]", "{c:11.4f} {F:11.4f}", swap=COMMAS),
    "aligned, names touching": table(
        "  Time Crack opening Applied load\n     s            mm           kN", "{i:6d} {c:13.4f} {F:12.4f}"
    ),
    "aligned by tabs": table("CMOD (mm)\tLoad (kN)", "{c:.4f}\t\t{F:.4f}"),
    "single spaces": table("Crack opening (mm) Applied load (kN)", "{c:.4f} {F:.4f}"),
    "single spaces, bare units": table("Time s CMOD mm Load kN", "{i} {c:.4f} {F:.4f}"),
    "single spaces, quoted": table('"Crack opening mm" "Load kN"', "{c:.4f} {F:.4f}"),
    "numpy's header": table("# made by a script\n# CMOD_mm Load_kN", "{c:.6e} {F:.6e}"),
    "pandas' index": table(",CMOD (mm),Load (kN)", "{i},{c:.4f},{F:.4f}"),
    "time stamps": table("Time,CMOD (mm),Load (kN)", "2024-03-01 10:{m:02d}:{s:02d},{c:.4f},{F:.4f}"),
    "date and time": table(
        "Datum;Zeit;CMOD [mm];Kraft [kN]", "01/03/2024;10:{m:02d}:{s:02d},5;{c:.4f};{F:.4f}", swap=COMMAS
    ),
    "time stamps among spaces": table(
        "Timestamp CMOD(mm) Load(kN)", "2024-03-01 10:{m:02d}:{s:02d} {c:.4f} {F:.4f}"
    ),
    "date and time among spaces": table(
        "Date Time CMOD(mm) Load(kN)", "01.03.2024 10:{m:02d}:{s:02d} {c:.4f} {F:.4f}"
    ),
    "text columns": table("Specimen,CMOD (mm),Status,Load (kN)", "Max 3,{c:.4f},OK,{F:.4f}"),
    "an empty column": table("CMOD (mm),Strain,Load (kN),,", "{c:.4f},,{F:.4f},,"),
    "padded with empty rows": CLEAN + ",\n" * 100_000,
    "a logger's four header rows": table(
        '"TOA5","CR1000","1234","55"\n"TIMESTAMP","RECORD","Load","CMOD"\n"TS","RN","kN","mm"\n"","","Smp","Smp"',
        '"2024-03-01 10:{m:02d}:{s:02d}",{i},{F:.4f},{c:.4f}',
    ),
    "comments": with_lines(
        CLEAN, {0: "# load, CMOD", 3: "# paused, resumed", 90: "// 1.5, 99", 200: "% check"}
    ),
    "remarks among the rows": with_lines(
        CLEAN, {4: "Crack seen", 100: "Paused, then resumed", 215: "Rate changed, again"}
    ),
    "remarks beside the rows": CLEAN.replace("0.5000,10.5000", "0.5000,10.5000,crack seen"),
    "results beside the table": CLEAN.replace("0.0000\n", "0.0000,,Max load,16\n", 1).replace(
        "2.4000\n", "2.4000,,Mean,11\n", 1
    ),
    "settings that mention load": table(
        "Load cell,100 kN\nLoad rate,0.05\nControl,CMOD\nMax load (N),16000\n\nCMOD (mm),Load (kN)"
    ),
    "numbers above": table("Batch,Age\n150,125\n500,25\nCMOD (mm),Load (kN)"),
    "results above": table("Load (N),CMOD (µm)\n16000,40\n\nCMOD (mm),Load (kN)"),
    "a table of results above": table(
        f"Specimen,Max load (kN),CMOD at max (mm)\n{LONG_RESULTS}\n\nTime,CMOD,Load\n(s),(mm),(kN)",
        "{i},{c:.4f},{F:.4f}",
    ),
    "a long preamble": table("".join(f"Setting {n},{n}.5\n" for n in range(400)) + "CMOD (mm),Load (kN)"),
    "lines between names and rows": table(
        "CMOD\tLoad\nmm\tkN\nMX840 CH1\tMX840 CH2\nZero off\tZero off", "{c:.4f}\t{F:.4f}"
    ),
    "units above the names": table("mm,kN\nCMOD,Load"),
    "a rule under the names": table("CMOD,Load\n-----,-----\n[mm],[kN]\n=====,====="),
    "names split over rows": table("Crack,Applied\nwidth,load\nmm,kN"),
    "a title that names both": table("Load-CMOD curve,\nCMOD (mm),Load (kN)"),
    "summary under": table(foot="Max,16\nMean,11.2\n\nEnd of test"),
    "summary under an index": table(
        "No,CMOD (mm),Load (kN)", "{i},{c:.4f},{F:.4f}", "Maximum,4.1,16\nSum,400,2500"
    ),
    "summary under times": table(
        "Time,CMOD (mm),Load (kN)", "10:{m:02d}:{s:02d},{c:.4f},{F:.4f}", "Mean,4.1,11\nRange,4.2,16"
    ),
    "summary labelled on the right": table(foot="4.1,16,max\n4.2,11,mean"),
    "summary with a title": table(foot="\nSummary\n4.1,16\n4.2,11"),
    "summary with a header": table(foot="\nfR1,fR3\n4.1,16"),
    "summary over the rows": table(
        "Time,CMOD (mm),Load (kN)\nMax,4,16\nMin,0,0", "10:{m:02d}:{s:02d},{c:.4f},{F:.4f}"
    ),
    "a header on every page": with_lines(
        CLEAN, {n: f"\fPage {n}\nCMOD (mm),Load (kN)" for n in range(20, 222, 20)}
    ),
    "a machine's blocks": with_lines(
        table(
            "Block\t1\t\nTime\tStroke\tForce\tCMOD\t\ns\tmm\tkN\tmm\t", "{i}\t-{um:.0f}\t-{F:.4f}\t{c:.4f}\t"
        ),
        {90: "\nBlock\t2\t\nTime\tStroke\tForce\tCMOD\t\ns\tmm\tkN\tmm\t"},
    ),
    "newest row first": table(cmod=CMOD[::-1], load=LOAD[::-1]),
}
LAYOUTS["a mark for each column"] = "CMOD (mm);Load (kN)\n" + "".join(
    row.replace(".", ",", 1) + "\n" for row in lines("{c:.3f};{F:.3f}")
)
LAYOUTS["an unused channel out of range"] = "CMOD (mm),Load (kN),Strain\n" + "".join(
    f"{row},{i if i < 120 else 'OVER'}\n" for i, row in enumerate(lines())
)


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_a_layout_reads_like_the_clean_table(text):
    test = read(text)
    assert_right(test)
    assert test.cmod == pytest.approx(CMOD, abs=1e-6)
    assert test.load == pytest.approx(1000 * LOAD, abs=0.6)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("head", ["Prüfkörper 3\nRissöffnung [µm];Kraft [N]", "CMOD [µm];Força [N]"])
def test_encodings(encoding, head):
    assert_right(read(table(head, "{um:.1f};{N:.1f}").encode(encoding)))


@pytest.mark.parametrize(
    ("encoding", "load", "gauge"),
    [
        ("cp1251", "Нагрузка на образец", "Раскрытие трещины"),
        ("cp932", "試験荷重の値", "ひび割れ開口変位"),
        ("cp850", "Meßdose", "Fühler"),
    ],
)
def test_another_encoding_takes_an_argument(encoding, load, gauge):
    content = table(f"{gauge} (mm),{load} (kN)").encode(encoding)
    assert_right(read(content, load=load, cmod=gauge, encoding=encoding))
    with pytest.raises(ValueError, match=r"encoding|not a column"):
        read(content, load=load, cmod=gauge)
    with pytest.raises(ValueError, match="encoding = 'utf-8'"):
        read(content, encoding="utf-8")


@pytest.mark.parametrize(
    "text",
    [
        table("CMOD (avg, mm),Load (total, kN)"),
        table("\x1b[1mCMOD (mm)\x1b[0m,Load (kN)"),
        table("CMOD (mm), Load (kN)", "{c:.4f}\t{F:.4f}"),
        table("Load and CMOD\nCh 2 CMOD Ch 2 Force Time\nmm kN s", "{c} {F} {i}"),
    ],
)
def test_names_that_are_garbled_are_not_guessed_at(text):
    with pytest.raises(ValueError, match="choose"):
        read(text)
    assert_right(read(text, cmod=0, load=1, load_unit="kN", length_unit="mm"))


@pytest.mark.parametrize(
    "head",
    [
        "CMOD [mm];Load [kN]", "CMOD/mm;F/kN", "CMOD / mm;F / kN", "cmod_mm;load_kn", "CMOD MM;FORCE KN",
        "CMOD in mm;Kraft in kN", "CMOD, mm;P, kN", "CMODmm;LoadkN", "CrackOpening(mm);AppliedLoad(kN)",
        "CMOD（mm）;Load（kN）", "Clip gauge <mm>;Load cell 100 kN <kN>", "COD (ch 2) (mm);Standard force (kN)",
        "Crack mouth opening displacement (mm);Ch1:Force (kN)", "Rissbreite (mm);Standardkraft (kN)",
        "Rissoeffnung (mm);Last (kN)", "Ouverture de fissure (en mm);Charge (en kN)",
        "Abertura de fisura (mm);Fuerza (kN)", "Abertura da fenda (mm);Carga (kN)",
        "Apertura della fessura (mm);Carico (kN)", "CMOD (mm);Forza (kN)", "CMOD (mm);Effort (kN)",
    ],
)  # fmt: skip
def test_names_and_units(head):
    assert_right(read(table(head, "{c:.4f};{F:.4f}")))


@pytest.mark.parametrize("unit", ["µm", "μm", "um", "UM", "microns"])
def test_spellings_of_micrometres(unit):
    assert_right(read(table(f"CMOD ({unit}),Load (N)", "{um:.1f},{N:.1f}")))


@pytest.mark.parametrize("head", ["CMOD (in),Load (lbf)", "CMOD,Load\ninches,lbs", "CMOD_in,Load_lb"])
def test_inches_and_pounds(head):
    assert_right(read(table(head, "{inch:.7f},{lbf:.3f}")))


@pytest.mark.parametrize(
    "name",
    ["Deflection", "Mid-span deflection", "Durchbiegung", "Flèche", "Flecha", "Deflexão", "Freccia", "δ"],
)
def test_a_deflection_is_converted(name):
    test = read(table(f"{name} (mm),Load (kN)", "{d:.5f},{F:.4f}"))
    assert_right(test)
    assert noted(test, "0.85·CMOD + 0.04")


@pytest.mark.parametrize("odd", ["Paused;resumed", "", "0,5", "1,2,3;4", "# 1;2", "CMOD (mm);Load (kN)"])
def test_an_odd_line_deep_in_a_long_file(odd):
    cmod = np.linspace(0, 4, 20_001)
    text = table("CMOD (mm);Load (kN)", "{c:.4f};{F:.4f}", swap=COMMAS, cmod=cmod, load=load_at(cmod))
    test = read(with_lines(text, {9_000: odd}))
    assert_right(test)
    assert np.allclose(test.cmod, cmod)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    separator=st.sampled_from([";", "\t", "|", "   ", " ; "]),
    order=st.permutations(range(4)),
    commas=st.booleans(),
    unit_row=st.booleans(),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
    title=st.sampled_from(["", "Load test 12\n\n", "Span: 500 mm, width: 150 mm\n"]),
    quote=st.sampled_from(["", '"']),
    encoding=st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_habits_in_combination(separator, order, commas, unit_row, end, title, quote, encoding):
    columns = [
        ("Time", "s", "{i}"),
        ("Crack opening", "µm", "{um:.2f}"),
        ("Force", "kN", "-{F:.4f}"),
        ("Stroke", "mm", "{d:.3f}"),
    ]
    names, units, cells = zip(*(columns[i] for i in order), strict=True)

    def joined(parts):
        return separator.join(f"{quote}{part}{quote}" for part in parts)

    head = joined(names) + "\n" + joined(units) if unit_row else joined(map("{} [{}]".format, names, units))
    text = table(title + head, joined(cells), swap=COMMAS if commas else ("", ""))
    test = read(text.replace("\n", end).encode(encoding))
    assert_right(test)
    assert np.allclose(test.cmod, CMOD)
