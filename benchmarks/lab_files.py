"""Reading a record: against pandas on the same rows, and against the size of the file."""

import time
from collections.abc import Callable
from functools import partial
from io import BytesIO

import numpy as np
import openpyxl
import pandas as pd

import frc_teach as ft

from .timing import median_seconds, report

USUAL_ROWS = 20_000
WORKBOOK_ROWS = 278_000


def record(rows: int) -> pd.DataFrame:
    """A made-up test with noise on both channels, so that the reader has to sort and to average."""
    random = np.random.default_rng(0)
    cmod = np.linspace(0, 4, rows)
    load = np.interp(cmod, [0, 0.04, 0.3, 1.5, 4], [0, 15, 10, 12.5, 9.5])
    return pd.DataFrame(
        {"CMOD (mm)": cmod + random.normal(0, 2e-4, rows), "Load (kN)": load + random.normal(0, 0.05, rows)}
    )


def in_blocks(text: str) -> str:
    """Tabs, a preamble, the header again every thousand rows, and a summary."""
    head, *rows = text.replace(",", "\t").splitlines()
    blocks = (f"\nBlock\t{i}\n{head}\n" + "\n".join(rows[i : i + 1000]) for i in range(0, len(rows), 1000))
    return "Test\tnotched prism\n" + "\n".join(blocks) + "\nMax\t15\n"


def layouts(rows: int) -> dict[str, object]:
    frame = record(rows)
    clean = frame.to_csv(index=False, float_format="%.6f", lineterminator="\n")
    german = "Biegeprüfung\n\n" + clean.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    return {
        "clean": clean.encode(),
        "semicolons, decimal commas, cp1252": german.encode("cp1252"),
        "tabs in blocks, UTF-16": in_blocks(clean).encode("utf-16"),
        "aligned with spaces": clean.replace(",", "   ").encode(),
        "quoted": ('"' + clean.replace(",", '","').replace("\n", '"\n"')[:-1]).encode(),
        "a DataFrame": frame,
    }


def workbook(rows: int) -> bytes:
    frame, book, file = record(rows), openpyxl.Workbook(write_only=True), BytesIO()
    sheet = book.create_sheet()
    for row in (frame.columns.tolist(), *frame.to_numpy().tolist()):
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def read(source: object) -> None:
    assert abs(ft.read_bending_test(source).f_R[2] - 0.32 * 11.3) < 0.005


def cpu_seconds(task: Callable[[], object]) -> float:
    start = time.process_time()
    task()
    return time.process_time() - start


def main() -> None:
    usual, long = layouts(USUAL_ROWS), layouts(25 * USUAL_ROWS)
    for name in usual:
        small, large = median_seconds(partial(read, usual[name]), partial(read, long[name]), rounds=3)
        report(f"{name}: milliseconds for {USUAL_ROWS:,} rows", 1000 * small, at_most=200)
        report(f"{name}: time for 25 times the rows (25 is linear)", large / small, at_most=31)
    report(
        f".xlsx: milliseconds for {USUAL_ROWS:,} rows", 1000 * cpu_seconds(partial(read, workbook(USUAL_ROWS)))
    )
    book = workbook(WORKBOOK_ROWS)
    ours = cpu_seconds(partial(read, book))
    theirs = cpu_seconds(lambda: pd.read_excel(BytesIO(book), engine="openpyxl"))
    report(f".xlsx: seconds for {WORKBOOK_ROWS:,} rows", ours)
    report(".xlsx: times faster than pandas.read_excel with openpyxl", theirs / ours, at_least=2)


if __name__ == "__main__":
    main()
