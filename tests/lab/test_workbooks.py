import datetime
import subprocess
import sys
import zipfile
from io import BytesIO

import pytest
import xlwt

from tests.lab.records import CMOD, LOAD, assert_right, noted, read, workbook

HEAD = ["CMOD (mm)", "Load (kN)"]
ROWS = list(zip(CMOD.tolist(), LOAD.tolist(), strict=True))
DATA = ("Data", [HEAD, *ROWS])
RESULTS = ("Results", [["Prism", "Max load (kN)", "CMOD (mm)"], *([n, 15.5, 0.04] for n in range(1, 7))])
START = datetime.datetime(2024, 3, 1, 10)


def merge(*ranges):
    return lambda book: [book.active.merge_cells(cells) for cells in ranges]


def hide_first(book):
    book.worksheets[0].sheet_state = "hidden"
    book.active = 1


BOOKS = {
    "plain": lambda: workbook(DATA),
    "not at A1": lambda: workbook(("S", [[], ["Prism 3"], [], *([None, None, *row] for row in (HEAD, *ROWS))])),
    "not the first sheet": lambda: workbook(
        ("Cover", [["Load test"], ["b", 150]]), ("Empty", []), RESULTS, DATA
    ),
    "a hidden copy": lambda: workbook(("Old", [HEAD, *((c, 2 * F) for c, F in ROWS)]), DATA, change=hide_first),
    "numbers as text": lambda: workbook(("S", [HEAD, *([f"{c:.3f}", f" {F:.4f}"] for c, F in ROWS)])),
    "some as text, with commas": lambda: workbook(
        ("S", [HEAD, *([f"{c:.3f}".replace(".", ",") if i % 3 else c, F] for i, (c, F) in enumerate(ROWS))])
    ),
    "all in column A": lambda: workbook(("S", [[",".join(HEAD)], *([f"{c},{F}"] for c, F in ROWS)])),
    "dates and truth values": lambda: workbook(
        (
            "S",
            [
                ["When", *HEAD, "OK"],
                *([START + datetime.timedelta(seconds=i), *row, True] for i, row in enumerate(ROWS)),
            ],
        )
    ),
    "names over two lines": lambda: workbook(("S", [["CMOD\n(mm)", 'Load "A"\n(kN)'], *ROWS])),
    "a merged title": lambda: workbook(("S", [["Load against CMOD"], HEAD, *ROWS]), change=merge("A1:B1")),
    "a name merged over two gauges": lambda: workbook(
        ("S", [["Load (kN)", "CMOD (mm)"], [None, "left", "right"], *([F, 0.9 * c, 1.1 * c] for c, F in ROWS)]),
        change=merge("A1:A2", "B1:C1"),
    ),
    "a name merged over two units": lambda: workbook(
        ("S", [["Load", "CMOD"], ["kN", "mm", "mm"], *([F, 0.9 * c, 1.1 * c] for c, F in ROWS)]),
        change=merge("B1:C1"),
    ),
    "a summary of formulas": lambda: workbook(("S", [HEAD, *ROWS, [], ["Max", "=MAX(B2:B222)"]])),
    "a stray cell far away": lambda: workbook(DATA, change=lambda book: book.active.cell(3000, 300, "x")),
}


@pytest.mark.parametrize("make", BOOKS.values(), ids=BOOKS)
def test_a_workbook_reads_like_the_clean_table(make):
    test = read(make())
    assert_right(test)
    assert test.cmod == pytest.approx(CMOD)


def rewritten(book, change):
    """`book` with the XML of its first sheet changed."""
    result = BytesIO()
    with zipfile.ZipFile(BytesIO(book)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return result.getvalue()


def test_formulas_give_their_stored_results():
    book = rewritten(workbook(DATA), lambda xml: xml.replace(b'"n"><v>', b'"n"><f>1*Z1</f><v>'))
    assert b"<f>" in zipfile.ZipFile(BytesIO(book)).read("xl/worksheets/sheet1.xml")
    assert_right(read(book))


def test_formulas_that_were_never_calculated_are_named_as_the_cause():
    book = workbook(("S", [HEAD, *([c, f"={F}*1"] for c, F in ROWS)]))
    with pytest.raises(ValueError, match="formulas with no stored results"):
        read(book)


def test_a_wrong_stated_size_loses_no_rows():
    book = workbook(DATA)
    shrunk = rewritten(book, lambda xml: xml.replace(b"A1:B222", b"A1:A1"))
    assert b"A1:A1" in shrunk
    assert_right(read(shrunk))


def test_one_of_several_tests_must_be_chosen():
    book = workbook(("Prism 1", [HEAD, *((c, F / 2) for c, F in ROWS)]), ("Prism 2", DATA[1]))
    with pytest.raises(ValueError, match=r"'Prism 1', 'Prism 2'.*sheet="):
        read(book)
    for sheet in ("Prism 2", " prism 2", 1):
        assert_right(read(book, sheet=sheet))
    for sheet in ("Prism 3", 2, -1, True):
        with pytest.raises(ValueError, match=r"not in the workbook.*'Prism 1'"):
            read(book, sheet=sheet)


def test_the_sheet_that_was_picked_is_noted():
    assert noted(read(workbook(RESULTS, DATA)), "'Data' was read")


@pytest.mark.parametrize(
    "spoil", [lambda book: book[:3000], lambda book: rewritten(book, lambda xml: xml[:5000])]
)
def test_a_damaged_workbook_is_refused(spoil):
    with pytest.raises(ValueError, match="damaged"):
        read(spoil(workbook(DATA)))


def test_the_unpacked_size_is_limited(monkeypatch):
    book = workbook(DATA)
    monkeypatch.setattr("frc_teach._support.tables.MAX_BYTES", len(book) + 1)
    with pytest.raises(ValueError, match="when unpacked"):
        read(book)


def test_another_kind_of_archive_is_refused():
    archive = BytesIO()
    with zipfile.ZipFile(archive, "w") as file:
        file.writestr("content.xml", "<table/>")
    with pytest.raises(ValueError, match="no workbook"):
        read(archive.getvalue())


def old_workbook(*strays):
    book, file = xlwt.Workbook(), BytesIO()
    book.add_sheet("Cover").write(0, 0, "Prism 3")
    sheet = book.add_sheet("Data")
    for i, row in enumerate(DATA[1], 2):
        for j, cell in enumerate(row, 1):
            sheet.write(i, j, cell)
    for i, j in strays:
        sheet.write(i, j, "x")
    book.save(file)
    return file.getvalue()


def open_document(more="", load='office:value-type="float" office:value="{F}"'):
    """An .ods file, padded with empty rows and columns as LibreOffice pads it."""
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    cells = ["".join(map(text.format, HEAD))]
    cells += [
        f'<table:table-cell office:value-type="float" office:value="{c}"/>'
        f"<table:table-cell {load.format(F=F)}/>"
        for c, F in ROWS
    ]
    padding = '<table:table-cell table:number-columns-repeated="16382"/>'
    rows = "".join(f"<table:table-row>{row}{padding}</table:table-row>" for row in cells)
    rows += f'<table:table-row table:number-rows-repeated="1048000">{padding}</table:table-row>{more}'
    spaces = (f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    file = BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {' '.join(spaces)}><office:body><office:spreadsheet>"
            f'<table:table table:name="Data">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def strict(book):
    """`book` with the namespaces of Strict Open XML."""
    result = BytesIO()
    with zipfile.ZipFile(BytesIO(book)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            xml = old.read(name)
            for part in (b"spreadsheetml", b"officeDocument"):
                xml = xml.replace(
                    b"schemas.openxmlformats.org/%s/2006/" % part, b"purl.oclc.org/ooxml/%s/" % part
                )
            new.writestr(name, xml)
    return result.getvalue()


@pytest.mark.parametrize("make", [old_workbook, open_document, lambda: strict(workbook(DATA))])
def test_other_formats_read_like_xlsx(make):
    test = read(make())
    assert_right(test)
    assert test.cmod == pytest.approx(CMOD)


def test_a_position_counts_from_column_A():
    assert_right(read(old_workbook(), cmod=1, load=2))


def test_a_formula_whose_result_is_empty_has_been_calculated():
    empty = b'<row r="230"><c r="A230" t="str"><f>IF(Z1,1,"")</f><v></v></c></row></sheetData>'
    test = read(rewritten(workbook(DATA), lambda xml: xml.replace(b"</sheetData>", empty)))
    assert_right(test)
    assert test.notes == ()


def test_formulas_that_were_never_calculated_in_an_open_document():
    with pytest.raises(ValueError, match="formulas with no stored results"):
        read(open_document(load='table:formula="of:={F}*1"'))


def test_a_password_is_named_as_the_cause():
    with pytest.raises(ValueError, match="password"):
        read(b"\xd0\xcf\x11\xe0" + bytes(1020) + "EncryptedPackage".encode("utf-16-le"))


_UNDER_A_CAP = """
import resource, sys
from frc_teach import read_bending_test
cap = 2 * 10**9
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in sys.argv[1:]:
    try:
        print(round(read_bending_test(path).f_L, 2))
    except ValueError as error:
        print(error)
"""


def with_stray_cell(row, column):
    return workbook(DATA, change=lambda book: book.active.cell(row, column, "x"))


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
def test_no_workbook_ends_the_process_under_a_cap_on_memory(tmp_path):
    far = '<table:table-row><table:table-cell table:number-columns-repeated="1000"/>{}</table:table-row>'
    books = [
        with_stray_cell(1_048_576, 19),
        with_stray_cell(3, 16_384),
        with_stray_cell(1_048_576, 90),
        strict(with_stray_cell(1_048_576, 16_384)),
        open_document(far.format('<table:table-cell office:value-type="float" office:value="1"/>')),
    ]
    for i, book in enumerate(books):
        (tmp_path / str(i)).write_bytes(book)
    command = [sys.executable, "-c", _UNDER_A_CAP, *sorted(tmp_path.iterdir())]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert lines[:2] == ["5.12", "5.12"]
    assert ["stray cell" in line for line in lines[2:]] == [True] * 3
