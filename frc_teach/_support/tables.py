"""From the bytes of a user's file, be it text or a workbook, to rows of cells."""

import csv
import re
import zipfile
from collections.abc import Iterator, Sequence
from io import BytesIO, TextIOWrapper
from typing import NamedTuple

MAX_BYTES = 200_000_000
MAX_COLUMNS = 500
SPACES = " "

Cell = str | float
Row = Sequence[Cell]

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# A short file gives a guess little to go on: each further code page would spoil some of these.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "cp1252"]
_NO_TABLE = re.compile(r"\A\s*(%PDF|<\?xml|<html|<!DOCTYPE|\{\\rtf)|[\x01-\x08]", re.IGNORECASE)
_NUMBER_AMID_SPACES = re.compile(r"(?<!\S)[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?(?!\S)")
_MAX_EXTENT = 20_000_000  # cells; calamine takes about 60 bytes for each, filled or not


class Sheet(NamedTuple):
    name: str
    rows: list[Row]  # from row 1 and column A; they may differ in length, and an empty cell is ''
    visible: bool


def cell_text(cell: Cell) -> str:
    """A cell as a spreadsheet shows it: a whole number has no decimals."""
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}"


def decode(content: bytes, encoding: str | None = None) -> str:
    """The text of a file, with plain line ends. UTF-8, UTF-16 and Windows-1252 need no `encoding`."""
    from charset_normalizer import from_bytes

    if encoding is None:
        match = from_bytes(content, cp_isolation=_ENCODINGS).best()
        if match is None:
            advice = "Save it as CSV UTF-8 or .xlsx, or name its encoding, such as 'cp1250'."
            raise ValueError(f"It is binary, or not in UTF-8, UTF-16 or Windows-1252. {advice}")
        text = str(match)
    else:
        try:
            text = content.decode(encoding)
        except (LookupError, TypeError, UnicodeError) as error:
            raise ValueError(f"encoding = {encoding!r} must be that of the file: {error}.") from None
    if _NO_TABLE.search(text[:2000]):
        raise ValueError("It is a document or a binary file, not a table. Save it as CSV or .xlsx.")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def sample_lines(text: str) -> list[str]:
    """Lines from all over `text`, so that neither a long title nor a footer decides."""
    starts = {text.rfind("\n", 0, len(text) * i // 100) + 1 for i in range(100)}
    return [text[start : start + 20_000].partition("\n")[0] for start in sorted(starts)]


def separator_of(text: str) -> str:
    """What stands between the cells in most lines. Commas come last: they stand in numbers and names too."""
    lines = [re.sub('"[^"]*"', "0", line).strip() for line in sample_lines(text.strip())]
    counts = {separator: sum(separator in line for line in lines) for separator in f"\t;|{SPACES},"}
    counts[SPACES] = sum(len(_NUMBER_AMID_SPACES.findall(line)) >= 2 and ", " not in line for line in lines)
    most = max(counts.values())
    return next(separator for separator, count in counts.items() if count >= 0.7 * most) if most else ","


def text_rows(text: str, separator: str) -> Iterator[list[str]]:
    """The cells of each line. A blank line gives none."""
    lines = TextIOWrapper(BytesIO(text.encode(errors="replace")), "utf-8")  # a quarter of StringIO's memory
    try:
        if separator == SPACES:
            yield from map(_spaced_cells, lines)
        else:
            yield from csv.reader(lines, delimiter=separator, skipinitialspace=True)
    except csv.Error as error:
        raise ValueError(f"It is not a table ({error}). Is a quotation mark left open?") from None


def _spaced_cells(line: str) -> list[str]:
    """In a line of words that is set out with wide gaps, a single space stands within a cell."""
    cells = line.split()
    if not cells or (cells[-1][-1].isdigit() and '"' not in line):
        return cells
    if '"' in line:
        return next(csv.reader([" ".join(cells)], delimiter=SPACES))
    return re.split(r"\s{2,}", line.strip()) if "  " in line.strip() and not cells[0][-1].isdigit() else cells


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def workbook_sheets(content: bytes) -> list[Sheet]:
    """Every sheet of cells. A formula gives its stored result, and a date its text."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets = []
    try:
        if not (excess := content.startswith(_ZIP) and _excess(zipfile.ZipFile(BytesIO(content)))):
            book = CalamineWorkbook.from_filelike(BytesIO(content))
            for about in (about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet):
                sheet = book.get_sheet_by_name(about.name, load_merged_cells=False)
                rows = [_row(cells, sheet.start[1]) for cells in sheet.iter_rows()] if sheet.start else []
                sheets.append(Sheet(about.name, rows, about.visible == SheetVisibleEnum.Visible))
    except Exception as error:  # a damaged archive raises errors of many kinds
        fault = f"It is no workbook, or is damaged or has a password ({str(error)[:200]})."
        raise ValueError(f"{fault} Save it again as .xlsx or CSV.") from None
    if excess:
        raise ValueError(excess)
    return sheets


def _row(cells: Sequence[object], margin: int) -> Row:
    """calamine leaves out the empty columns on the left: `margin` puts them back."""
    if cells.count("") == len(cells):
        return ()
    row = [cell if type(cell) is float else str(cell) for cell in cells[:MAX_COLUMNS]]
    while row and row[-1] == "":
        row.pop()
    return ("",) * min(margin, MAX_COLUMNS) + tuple(row)


def _excess(archive: zipfile.ZipFile) -> str:
    """calamine allocates the whole rectangle around a sheet's cells, and ends the process if it cannot."""
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        return f"It is over the limit of {MAX_BYTES // 10**6} MB when unpacked. Export fewer rows."
    for name in archive.namelist():
        extent = _ods_extent if name == "content.xml" else _xlsx_extent if "worksheets/" in name else None
        if extent and extent(archive.read(name)) > _MAX_EXTENT:
            return "A sheet has a stray cell far below and to the right. Copy the table to a new workbook."
    return ""


def _xlsx_extent(xml: bytes) -> int:
    """A cell that has only a format closes its own tag, and does not count."""
    columns = set(re.findall(rb' r="([A-Z]+)\d+"[^>/]*>', xml))
    last = re.search(rb'(?s).* r="[A-Z]+(\d+)"[^>/]*>', xml) if columns else None
    widths = (sum((letter - 64) * 26**i for i, letter in enumerate(reversed(name))) for name in columns)
    return max(widths) * int(last[1]) if last else 0


def _ods_extent(xml: bytes) -> int:
    """The sum over all sheets, which are loaded together. Empty cells after the last value do not count."""

    def count(part: bytes, tag: bytes, repeated: bytes) -> int:
        filled = part[: part.find(b">", part.rfind(b"value-type"))] if b"value-type" in part else b""
        return filled.count(tag) + sum(map(int, re.findall(repeated + rb'-repeated="(\d+)"', filled)))

    def width(table: bytes) -> int:
        return max(count(row, b"<table:table-cell", b"columns") for row in table.split(b"<table:table-row"))

    return sum(count(each, b"<table:table-row", b"rows") * width(each) for each in xml.split(b"<table:table "))
