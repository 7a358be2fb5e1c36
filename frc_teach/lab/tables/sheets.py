"""Tell a file's format from its content, whatever its name says, and pick the sheet with the record."""

from dataclasses import replace
from numbers import Integral

from .decoding import decode, tidy
from .files import File
from .readings import Readings, Remarks
from .surroundings import shortened
from .table import NoTableError, read_table
from .workbook import Sheet, Workbook, is_workbook

_FOREIGN = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"TDSm": "a TDMS file",
    b"<?xml": "an XML document",
    b"<html": "a web page",
    b"<!DOCTYPE": "a web page",
}
_BARE_FORMULAS = (
    "The workbook has formulas with no stored results, which count as empty cells: "
    "open it in a spreadsheet program and save it again."
)
_REMARK_ROWS = 300  # of each sheet that holds no record


def sheet_names(file: File) -> list[str]:
    """The sheets that the user can see; none for a text file."""
    return [sheet.name for sheet in file.workbook.sheets if sheet.visible] if is_workbook(file.content) else []


def readings_in(file: File, sheet: object = None) -> Readings:
    """The table in `file`, or in one `sheet` of it."""
    for signature, kind in _FOREIGN.items():
        if file.content.startswith(signature):
            raise ValueError(f"It is {kind}, which cannot be read. Save the test as .xlsx or CSV.")
    try:
        if is_workbook(file.content):
            return _from_workbook(file.workbook, sheet)
        if sheet is not None:
            raise ValueError(f"sheet = {sheet!r} was given, but this source has no sheets. Leave it out.")
        text, notes = decode(file.content)
        readings = read_table(text)
    except MemoryError:
        raise ValueError("It is too large for this computer's memory. Export fewer rows or columns.") from None
    return replace(readings, notes=(*notes, *readings.notes))


def _from_workbook(book: Workbook, choice: object) -> Readings:
    doubts = (_BARE_FORMULAS,) if book.has_bare_formulas else ()
    visible = [sheet for sheet in book.sheets if sheet.visible]
    found, refusals = {}, []
    for sheet in visible if choice is None else [_sheet_called(choice, book.sheets)]:
        try:
            if sheet.damage:
                raise ValueError(sheet.damage)
            found[sheet.name] = read_table(sheet.text)
        except NoTableError as error:
            refusals.append(f"Sheet {sheet.name!r}: {error}")
        except ValueError as error:
            advice = " Or choose another sheet (sheet=)." if len(book.sheets) > 1 else ""
            raise ValueError(f"Sheet {sheet.name!r}: {error}{advice}") from None
    if not found:
        raise ValueError(
            " ".join([*refusals[:3], *doubts]) or "All its sheets are hidden. Choose one (sheet=)."
        )
    name, *others = [name for name, readings in found.items() if _is_record(readings)] or _with_load(found)
    if others:
        raise ValueError(
            f"Several sheets hold a table: {_listed([name, *others])}. Choose one (as in sheet={name!r})."
        )
    readings, notes = found[name], []
    if choice is None and len(book.sheets) > 1:
        notes.append(f"Of the workbook's {len(book.sheets)} sheets, {name!r} was read.")
    elsewhere = (_remarks(sheet) for sheet in visible if sheet.name != name)
    return replace(
        readings,
        notes=(*notes, *readings.notes),
        doubts=(*doubts, *readings.doubts),
        remarks=(readings.remarks[0]._replace(sheet=name), *(found for found in elsewhere if found.rows)),
    )


def _is_record(readings: Readings) -> bool:
    """Whether a load stands beside a gauge. A list of specimens may have a load too, beside their sizes."""
    roles = {column.role for column in readings.columns} - {""}
    return "load" in roles and (len(roles) > 1 or len(readings.columns[0].values) > 50)


def _with_load(tables: dict[str, Readings]) -> list[str]:
    for role in ("load", "stress"):
        if names := [name for name, table in tables.items() if any(c.role == role for c in table.columns)]:
            return names
    return list(tables)


def _remarks(sheet: Sheet) -> Remarks:
    """The first rows of another sheet, unless they belong to a record of its own."""
    text = tidy("\n".join(sheet.text.split("\n", _REMARK_ROWS)[:_REMARK_ROWS]) + "\n")
    lines = text.split("\n")
    try:
        other = read_table(text)
        if _is_record(other) and len(other.columns[0].values) > 30:
            return Remarks(sheet.name, ())
    except ValueError:
        pass
    return Remarks(sheet.name, tuple(shortened(line.split("\t")) for line in lines if line.strip()))


def _sheet_called(choice: object, sheets: tuple[Sheet, ...]) -> Sheet:
    if isinstance(choice, Integral) and not isinstance(choice, bool) and 0 <= int(choice) < len(sheets):
        return sheets[int(choice)]
    for sheet in sheets:
        if isinstance(choice, str) and choice.strip().casefold() == sheet.name.strip().casefold():
            return sheet
    names = _listed([sheet.name for sheet in sheets])
    raise ValueError(
        f"sheet = {choice!r} is not in the workbook: it must be one of {names}, or a position from 0."
    )


def _listed(names: list[str]) -> str:
    return ", ".join(map(repr, names[:30]))
