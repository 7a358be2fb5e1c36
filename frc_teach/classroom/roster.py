"""Reading a class list. Its cells say what each column is, so its headings may be in any language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, takewhile
from math import isqrt
from pathlib import Path

from .._support.tables import Row, cell_text, decode, is_workbook, separator_of, text_rows, workbook_sheets
from .names import Person, is_identifier, is_words, words_of

MAX_BYTES = 20_000_000
MAX_STUDENTS = 20_000
CANVAS_POINTS = "Points Possible"

_TITLE_ROWS = 30
_CANVAS_ASSIGNMENT = re.compile(r".* \(\d+\)")
# In a list of names alone, nothing else can tell a heading from a student.
_NAME_HEADING = re.compile(r"(?i)\D*\b(names?|students?)\b\D*")
_NO_STUDENT = re.compile(r"(?i)student, test|test student|(grand )?(total|sum|average|mean|count)\b[\W\d]*")


@dataclass(frozen=True)
class Roster:
    """The people, and how the file wrote them, so that the scores can go back in the same form.

    marks_from  the first of a Canvas gradebook's columns of marks; None for any other roster
    """

    people: list[Person]
    headings: list[str]
    separator: str
    marks_from: int | None


def read_roster(path: Path, encoding: str | None = None) -> Roster:
    """A text file, or the longest sheet of a workbook, with a student on each row."""
    if not path.is_file():
        raise ValueError(f"roster = {str(path)!r} was not found: it must be a CSV file or a workbook.")
    try:
        if path.stat().st_size > MAX_BYTES:
            raise ValueError(f"It is over the limit of {MAX_BYTES / 1e6:g} MB.")
        if is_workbook(content := path.read_bytes()):
            sheets = [_filled(sheet.rows) for sheet in workbook_sheets(content) if sheet.visible]
            return _roster(max(sheets, key=len, default=[]), ",")
        separator = separator_of(text := decode(content, encoding))
        return _roster(_filled(list(text_rows(text, separator))), ";" if separator == ";" else ",")
    except ValueError as error:
        raise ValueError(f"The roster {path.name} cannot be read. {error}") from None


def _filled(rows: Sequence[Row]) -> list[list[str]]:
    """The rows that hold a letter or a digit, as text, and all of one length."""
    texts = [cells for row in rows if re.search(r"[^\W_]", "".join(cells := list(map(cell_text, row))))]
    if len(texts) > MAX_STUDENTS:
        raise ValueError(f"It has {len(texts):,} rows, and the limit is {MAX_STUDENTS:,}.")
    width = max(map(len, texts), default=0)
    return [row + [""] * (width - len(row)) for row in texts]


def _roster(rows: list[list[str]], separator: str) -> Roster:
    headings = _headings(rows)
    if headings:
        rows = [row for row in rows[rows.index(headings) :] if row != headings]
    marks_from = None
    if points := next((row for row in rows[:2] if row[0] == CANVAS_POINTS), None):
        rows = rows[rows.index(points) + 1 :]
        is_marks = [points[i] or _CANVAS_ASSIGNMENT.fullmatch(heading) for i, heading in enumerate(headings)]
        marks_from = next((i for i, found in enumerate(is_marks) if i and found), len(headings))
    columns = _name_columns(rows)
    people = [_person(row, columns, row[:marks_from]) for row in rows]
    people = [person for person in people if not _NO_STUDENT.fullmatch(person.name)]
    if not people:
        raise ValueError("It lists no students.")
    # Two equal rows with no number may be two people; with a number they are not.
    distinct = list({person if person.numbers else i: person for i, person in enumerate(people)}.values())
    return Roster(distinct, headings or [f"Column {i + 1}" for i in range(len(rows[0]))], separator, marks_from)


def _headings(rows: list[list[str]]) -> list[str]:
    """The fullest row near the top that has words where the others have their numbers. There may be none."""
    table = [row for row in rows if sum(map(bool, row)) > 1] or rows
    counts = [sum(map(is_identifier, column)) for column in zip(*table, strict=True)]
    numbers = next((i for i, count in enumerate(counts) if 2 * count >= len(table)), None)

    def is_heading(row: list[str]) -> bool:
        return (numbers is not None and is_words(row[numbers])) or any(map(_NAME_HEADING.fullmatch, row))

    def likelihood(i: int) -> tuple[int, int]:
        # A title may be as wide as the headings, but has no students straight below it.
        return sum(map(bool, rows[i])), -sum(map(is_heading, rows[i + 1 : i + 3]))

    found = [i for i, row in enumerate(rows[:_TITLE_ROWS]) if is_heading(row)]
    return rows[max(found, key=likelihood)] if found else []


def _name_columns(rows: list[list[str]]) -> list[int]:
    """The first neighbouring columns of words that differ from row to row, as a group or a course does not."""
    columns = {i: cells for i, cells in enumerate(zip(*rows, strict=True)) if 2 * cells.count("") < len(rows)}

    def holds_names(i: int) -> bool:
        words = list(filter(is_words, columns[i]))
        return 2 * len(words) > len(rows) and len(set(words)) >= isqrt(len(rows))

    first = next(filter(holds_names, columns), 0)
    return list(takewhile(holds_names, (i for i in columns if i >= first)))[:3]


def _person(row: list[str], name_columns: list[int], about: list[str]) -> Person:
    """`about` are the cells that are no marks."""
    parts = [row[i] for i in name_columns if any(map(str.isalpha, row[i]))]
    # A first name alone may be anyone's, so only what stands outside the name may be a single word.
    others = [cell for cell in about if cell not in parts or len(parts) == 1 or len(words_of(cell)) > 1]
    aliases = [alias for cell in others for alias in cell.split("/") if "@" not in alias]
    words = list(filter(is_words, about))[:4]
    aliases += [" ".join(cells) for count in (2, 3) for cells in combinations(words, count)]
    name = " ".join(parts or filter(None, row))
    return Person(name, tuple(filter(is_identifier, about)), tuple(filter(None, aliases)), tuple(row))
