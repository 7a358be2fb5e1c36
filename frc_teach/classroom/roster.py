"""Reading a class list, as a platform exports it or a person saves it."""

import csv
import re
from collections.abc import Iterable
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from typing import Literal

from .names import Person, words_of

MAX_BYTES = 20_000_000
MAX_STUDENTS = 20_000

Role = Literal["name", "first", "middle", "last", "number", "alias", "group", ""]

# Headings, without accents, capitals, spaces or punctuation.
_HEADINGS: dict[Role, str] = {
    "name": "names?|(full|student|sortable|display)name|students?|participants?|namesurname|surnamename"
    "|firstnamesurname|(first|last)name(first|last)name|(last|first)(first|last)|nombrecompleto|nomecompleto"
    "|vollstandigername|nomcomplet|nomprenom|etudiante?|alumno|estudiante|aluno|naam|姓名|氏名",
    "first": "(first|given|fore)(names?)?|vorname|prenom|nombres?|nome|primeironome|voornaam|fornamn|imie|名",
    "middle": "middlenames?|tussenvoegsel",
    "last": "(last|family)(names?)?|surnames?|nachname|familienname|nom(defamille)?|apellidos?|cognome"
    "|sobrenome|apelido|achternaam|efternamn|nazwisko|姓",
    "number": "(student|sis|sisuser|sislogin|user|login|integration|org|orgdefined)?(id|ids|idnumber|idno)"
    "|(student|matriculation|matric|registration|reg|roll|candidate)?(number|no|nr|num)|identifier"
    "|e?mail(address|adresse)?|studentemail|username|login|matrikel(nummer|nr)|idnummer|studentnummer"
    "|matricul[ae]|matricola|numero(d?etudiant|didentification|deid)?|adressedecourriel|correo|学号",
    "alias": "alias(es)?|also(knownas)?|nickname|preferredname|typedname",
    "group": "section|group|rootaccount",  # Canvas wants its columns up to Section back
}
_SEPARATORS = "\t;|,"
_TITLE_ROWS = 30
_WESTERN = ("cp1252", "mac_roman", "cp850")
_CODE_PAGES = (*_WESTERN, "cp1250", "cp1254", "cp1257", "cp1251", "cp1253", "gb18030", "cp932")
_SAMPLE = 100_000  # characters
_GUESSED = "Its encoding had to be guessed. If the accents look wrong, save it as CSV UTF-8."
CANVAS_POINTS = "Points Possible"
_NO_STUDENT = re.compile(r"(?i)student, test|test student|(grand )?(total|sum|average|mean|count)\b[\W\d]*")


@dataclass(frozen=True)
class Roster:
    """The people, and how the file wrote them, so that the scores can go back in the same form."""

    people: list[Person]
    headings: tuple[str, ...]
    separator: str
    has_points_row: bool
    notes: list[str]


def read_roster(path: Path, typed: Iterable[str] = ()) -> Roster:
    """A text file or a workbook, with a student on each row. The `typed` names help to tell its encoding."""
    if not path.is_file():
        raise ValueError(f"roster = {str(path)!r} was not found: it must be a CSV file or a workbook.")
    try:
        if path.stat().st_size > MAX_BYTES:
            raise ValueError(f"It is over the limit of {MAX_BYTES / 1e6:g} MB.")
        texts, notes = _texts(path, typed)
        tables = [(_rows(text, separator), separator) for text in texts for separator in _separators(text)]
        headed = [(*found, separator) for rows, separator in tables if (found := _under_headings(rows))]
        if headed:
            # The separator that brings out the most known headings is the right one.
            headings, rows, separator = max(headed, key=lambda table: sum(map(bool, _roles(table[0]))))
        else:
            rows, separator = tables[0]
            headings = _guessed_headings(rows)
        return _roster(headings, rows, separator, [f"{path.name}: {note}" for note in notes])
    except (ValueError, csv.Error) as error:
        raise ValueError(f"The roster {path.name} cannot be read. {error}") from None


def _texts(path: Path, typed: Iterable[str]) -> tuple[list[str], list[str]]:
    """The text of the file, or of each of its sheets; and notes."""
    from ..lab.tables.decoding import decode, tidy
    from ..lab.tables.workbook import is_workbook, read_workbook  # it loads pandas

    content = path.read_bytes()
    notes: list[str] = []
    if is_workbook(content):
        texts = [sheet.text for sheet in read_workbook(path.name, content).sheets if sheet.visible]
    else:
        try:
            text, notes = decode(content)
        except ValueError:
            text = "%PDF"
        if text.startswith(("%PDF", "<", "{\\rtf")):
            raise ValueError("It is not a table. Save it as CSV or .xlsx.")
        if notes:  # the encoding was guessed, and a few names give a guess little to go on
            readings = [text, *(content.decode(page, "replace") for page in _CODE_PAGES)]
            text, notes = _spelling_most(typed, readings), [_GUESSED]
        texts = [text]
    texts = [tidy(text) for text in texts if text.strip()]
    if not texts:
        raise ValueError("It is empty.")
    return texts, notes


def _spelling_most(typed: Iterable[str], readings: list[str]) -> str:
    """The first of the `readings` that holds the most words of the `typed` names."""
    wanted = set(words_of(" ".join(typed)))
    return max(readings, key=lambda text: len(wanted.intersection(words_of(text[:_SAMPLE]))))


def _separators(text: str) -> list[str]:
    """Those that may part the columns, the likeliest first. A comma may also stand within a name."""
    lines = [line for line in text.splitlines()[:200] if line.strip()]
    return [each for each in _SEPARATORS[:-1] if 2 * sum(each in line for line in lines) >= len(lines)] + [","]


def _rows(text: str, separator: str) -> list[list[str]]:
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    rows = ([" ".join(cell.split()) for cell in row] for row in reader)
    return [row for row in rows if any(row)]


def _roles(headings: list[str]) -> list[Role]:
    roles: list[Role] = []
    for heading in headings:
        plain = "".join(words_of(re.sub(r"\(.*?\)", "", heading)))
        roles.append(next((role for role, known in _HEADINGS.items() if re.fullmatch(known, plain)), ""))
    # "Name" beside "Vorname" is the last name, and beside "Surname" the first.
    if ("first" in roles) != ("last" in roles):
        return [("last" if "first" in roles else "first") if role == "name" else role for role in roles]
    return roles


def _under_headings(rows: list[list[str]]) -> tuple[list[str], list[list[str]]] | None:
    """The row that names the columns, and those below it. A title such as "Students" may stand above it."""
    known = [[role for role in _roles(row) if role] for row in rows[:_TITLE_ROWS]]
    named = [i for i, roles in enumerate(known) if {"name", "first", "last"} & set(roles)]
    if not named:
        return None
    at = max(named, key=lambda i: (len(known[i]), sum(map(bool, rows[i]))))
    if len(rows[at]) == 1:  # so a comma below is that of "Lovelace, Ada"
        return rows[at], [[", ".join(filter(None, row))] for row in rows[at + 1 :]]
    return rows[at], rows[at + 1 :]


def _guessed_headings(rows: list[list[str]]) -> list[str]:
    """For a bare list: one or two columns of words are the name, and those with digits or @ are numbers."""
    headings: list[str] = []
    for i in range(max(map(len, rows), default=0)):
        cells = [row[i] for row in rows if i < len(row) and row[i]]
        numbers = sum(bool(re.search(r"[\d@]", cell)) for cell in cells)
        if cells and 2 * numbers > len(cells) and not re.search(r"[\d@]", cells[0]):
            headings = []  # the first row holds headings, but none that is known
            break
        headings.append("" if not cells else "ID" if 2 * numbers > len(cells) else "Name")
    if headings.count("Name") not in (1, 2):
        raise ValueError(
            "It does not say which column holds the names. Head that column Name, or two of them First name "
            "and Last name, and head any student numbers ID."
        )
    if headings.count("Name") == 2:
        headings[headings.index("Name")] = "Last name" if len(headings) == 2 else "First name"
    return headings


def _is_no_student(name: str, row: list[str], headings: list[str]) -> bool:
    """The headings once more, a total, or the student that Canvas makes up."""
    is_heading = row[: len(headings)] == headings or _roles([name]) == ["name"]
    label = name if re.search(r"[^\W\d]", name) else row[0]  # a total may stand under the names
    return is_heading or bool(_NO_STUDENT.fullmatch(label))


def _roster(headings: list[str], rows: list[list[str]], separator: str, notes: list[str]) -> Roster:
    if len(rows) > MAX_STUDENTS:
        raise ValueError(f"It has {len(rows):,} rows, and the limit is {MAX_STUDENTS:,}.")
    roles = _roles(headings)
    kept = [i for i, role in enumerate(roles) if role not in ("", "alias")]
    people, has_points_row = [], False
    for row in rows:
        row = [*row, *[""] * (len(headings) - len(row))]
        cells = {
            role: [cell for cell, its in zip(row, roles, strict=False) if its == role and cell]
            for role in _HEADINGS
        }
        parts = " ".join([*cells["first"], *cells["middle"], *cells["last"]])
        name = parts or next(iter(cells["name"]), "")
        if CANVAS_POINTS in row:
            has_points_row = True
        elif words_of(name) and not _is_no_student(name, row, headings):
            aliases = [each for cell in cells["alias"] for each in cell.split("/")] + cells["name"]
            if cells["middle"]:
                aliases.append(" ".join([*cells["first"], *cells["last"]]))
            people.append(Person(name, tuple(cells["number"]), tuple(aliases), tuple(row[i] for i in kept)))
    if not people:
        raise ValueError("It lists no students.")
    # Two rows with one name and no number may be two people; with one number they are not.
    distinct = list({person if person.numbers else i: person for i, person in enumerate(people)}.values())
    separator = ";" if separator == ";" else ","
    return Roster(distinct, tuple(headings[i] for i in kept), separator, has_points_row, notes)
