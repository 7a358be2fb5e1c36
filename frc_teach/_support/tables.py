"""From the bytes of a user's file, be it text or a workbook, to rows of cells."""

import csv
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO, StringIO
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
    name: str  # '' for a text file
    rows: list[Row]  # from row 1 and column A; they may differ in length, and an empty cell is ''
    visible: bool = True


def read_sheets(content: bytes, encoding: str | None = None) -> list[Sheet]:
    """The sheets of an .xlsx, .xls or .ods workbook, or the one table of a text file, whatever its name."""
    if is_workbook(content):
        return workbook_sheets(content)
    text = decode(content, encoding)
    return [Sheet("", list(text_rows(text, separator_of(text))))]


def cell_text(cell: Cell) -> str:
    """A cell as a spreadsheet shows it: a whole number has no decimals."""
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}"


def decode(content: bytes, encoding: str | None = None) -> str:
    """The text of a file, with plain line ends. UTF-8, UTF-16 and Windows-1252 need no `encoding`."""
    from charset_normalizer import from_bytes

    if encoding is None:
        match = from_bytes(content, cp_isolation=_ENCODINGS).best()
        if match is None:
            raise ValueError(
                "It is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8 or .xlsx "
                "(or name its encoding, as in encoding='cp1250')."
            )
        text = str(match)
    else:
        try:
            text = content.decode(encoding)
        except (LookupError, TypeError, UnicodeError) as error:
            raise ValueError(f"encoding = {encoding!r} must be that of the file: {error}.") from None
    if _NO_TABLE.search(text[:2000]):
        raise ValueError("It is a document or a binary file, not a table. Save it as CSV or .xlsx.")
    return StringIO(text.removeprefix("\ufeff"), newline=None).read()


def separator_of(text: str) -> str:
    """What stands between the cells in most lines. Lines from all over are asked, so that no title decides."""
    text = text.strip()
    starts = {text.rfind("\n", 0, len(text) * i // 100) + 1 for i in range(100)}
    lines = [re.sub('"[^"]*"', "x", text[start : start + 2000].partition("\n")[0]) for start in starts]
    counts = {separator: sum(separator in line.strip() for line in lines) for separator in "\t;|,"}
    counts[SPACES] = sum(len(_NUMBER_AMID_SPACES.findall(line)) >= 2 for line in lines)
    # Commas come last, since they also stand within numbers and names.
    order = ("\t", ";", "|", SPACES, ",")
    most = max(counts.values())
    return next(separator for separator in order if counts[separator] >= 0.7 * most) if most else ","


def text_rows(text: str, separator: str) -> Iterator[list[str]]:
    """The cells of each line. A blank line gives none."""
    lines: Iterable[str] = StringIO(text)
    if separator == SPACES:
        lines = map(str.strip, StringIO(text.replace("\t", " ")))
    try:
        yield from csv.reader(lines, delimiter=separator, skipinitialspace=True)
    except csv.Error as error:
        raise ValueError(f"It is not a table ({error}). Is a quotation mark left open?") from None


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def workbook_sheets(content: bytes) -> list[Sheet]:
    """Every sheet of cells. A formula gives its stored result, and a date its text."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if content.startswith(_ZIP):
            _check_extent(zipfile.ZipFile(BytesIO(content)))
        book = CalamineWorkbook.from_filelike(BytesIO(content))
        sheets = []
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name, load_merged_cells=False)
                rows = [_row(cells, sheet.start[1]) for cells in sheet.iter_rows()] if sheet.start else []
                sheets.append(Sheet(about.name, rows, about.visible == SheetVisibleEnum.Visible))
    except (_TooLargeError, MemoryError):
        raise
    except Exception as error:  # a damaged archive raises errors of many kinds
        raise ValueError(
            f"It is no workbook, or is damaged or has a password ({str(error)[:200]}). "
            "Save it again as .xlsx or CSV."
        ) from None
    return sheets


def _row(cells: Sequence[object], margin: int) -> Row:
    """calamine leaves out the empty columns on the left: `margin` puts them back."""
    if cells.count("") == len(cells):
        return ()
    row = [cell if type(cell) is float else str(cell) for cell in cells[:MAX_COLUMNS]]
    while row and row[-1] == "":
        row.pop()
    return ("",) * min(margin, MAX_COLUMNS) + tuple(row)


class _TooLargeError(ValueError):
    """A sound workbook that is past a limit."""


def _check_extent(archive: zipfile.ZipFile) -> None:
    """calamine allocates the whole rectangle around a sheet's cells, and ends the process if it cannot."""
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise _TooLargeError(
            f"It is over the limit of {MAX_BYTES // 10**6} MB when unpacked. Export fewer rows."
        )
    for name in archive.namelist():
        extent = _ods_extent if name == "content.xml" else _xlsx_extent if "worksheets/" in name else None
        if extent and extent(archive.read(name)) > _MAX_EXTENT:
            raise _TooLargeError(
                "A sheet reaches too far. Is there a stray cell far below the table and to its right? "
                "Delete it, or copy the table into a new workbook."
            )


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

    return sum(
        count(table, b"<table:table-row", b"rows")
        * max(
            count(row, b"<table:table-cell", b"columns")
            for row in table.split(b"<table:table-row")[1:] or [b""]
        )
        for table in xml.split(b"<table:table ")
    )
