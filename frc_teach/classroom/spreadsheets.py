"""A class's results as CSV files, for a spreadsheet or a gradebook."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from io import StringIO
from urllib.parse import quote

from .roster import CANVAS_POINTS, Roster
from .students import Student
from .writing import writable

ANSWER_HEADINGS = ("student", "lesson", "question", "verdict", "tries", "hints", "solution_seen")

_IN_PYTHON = "Designs passed in Python (not scored)"
# A formula starts a cell; and a spreadsheet that expects another separator starts a cell at that.
_FORMULA = re.compile(r'(^|[,;\t\n])(?=[\s"]*[=+\-@＝＋－＠].)', re.S)
# What a spreadsheet would make a number, a date or a truth value of.
_MONTH = "(jan|febr?)(uary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|oct(ober)?|(sept?|nov|dec)(ember)?"
_VALUE = re.compile(rf"(?i)(?=.*\d)([\d\s.,:/%$€£()e-]|{_MONTH}|[ap]m)+|true|false")
_SAFE_NUMBER = re.compile(r"[1-9]\d{0,10}")

Rows = list[Sequence[object]]


def answer_rows(students: Iterable[Student]) -> list[tuple[str, str, str, str, int, int, bool]]:
    return [
        (student.name, lesson, key, each.verdict, each.tries, each.hints, each.solution_seen)
        for student in students
        for lesson, outcomes in sorted(student.outcomes.items())
        for key, each in outcomes.items()
    ]


def spreadsheets(
    students: Sequence[Student], sizes: Mapping[str, int], roster: Roster | None
) -> dict[str, bytes]:
    """By file name. `sizes` is the number of questions in each lesson."""
    answers = [(_as_name(name), *rest) for name, *rest in answer_rows(students)]
    files: dict[str, Rows] = {"answers.csv": [ANSWER_HEADINGS, *answers]}
    in_python = any(row[3] == "right_in_python" for row in answers)
    headings = [*sizes, *[_IN_PYTHON] * in_python]

    def scores(student: Student) -> list[int | str]:
        # Whole numbers: "3/7" would become a date, and the decimal mark differs between countries.
        right: list[int | str] = [student.count(each) if each in student.outcomes else "" for each in sizes]
        return right + [sum(student.count(each, "right_in_python") for each in student.outcomes)] * in_python

    if others := [(_as_name(each.name), *scores(each)) for each in students if each.person is None]:
        files["unmatched.csv" if roster else "scores.csv"] = [("Name", *headings), *others]
    if roster:
        everyone = [(*each.person.cells, *scores(each)) for each in students if each.person]
        files["overview.csv"] = [(*roster.headings, *headings), *everyone]
        # A gradebook takes a blank for "erase the mark", so lessons share a file only if that leaves none.
        if all(len(each.outcomes) in (0, len(sizes)) for each in students if each.person):
            files["scores.csv"] = _for_gradebook(students, sizes, roster)
        else:
            for lesson, size in sizes.items():
                # A student's file names the lesson, so it must not be able to name a folder.
                files[f"scores-{quote(lesson, safe=' ')[:100]}.csv"] = _for_gradebook(
                    students, {lesson: size}, roster
                )
    return {name: _csv(rows, roster.separator if roster else ",") for name, rows in files.items()}


def _for_gradebook(students: Iterable[Student], sizes: Mapping[str, int], roster: Roster) -> Rows:
    """Only those who have a score. Canvas imports every column, so its older marks are left out."""
    kept = [i for i, heading in enumerate(roster.headings[: roster.marks_from]) if heading not in sizes]
    rows: Rows = [(*(roster.headings[i] for i in kept), *sizes)]
    if roster.marks_from is not None:
        rows.append((CANVAS_POINTS, *[""] * (len(kept) - 1), *sizes.values()))
    return rows + [
        (*(each.person.cells[i] for i in kept), *map(each.count, sizes))
        for each in students
        if each.person and sizes.keys() <= each.outcomes.keys()
    ]


def _as_name(typed: str) -> str:
    """A name such as 007 or May 5 stays as it is written."""
    return f"'{typed}" if _VALUE.fullmatch(typed) and not _SAFE_NUMBER.fullmatch(typed) else typed


def _csv(rows: Rows, separator: str) -> bytes:
    text = StringIO()
    cells = ([_FORMULA.sub(r"\1'", writable(str(cell))) for cell in row] for row in rows)
    csv.writer(text, delimiter=separator).writerows(cells)
    return text.getvalue().encode("utf-8-sig")  # without its mark, Excel garbles every accent
