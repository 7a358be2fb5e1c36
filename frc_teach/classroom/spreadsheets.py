"""A class's results as CSV files, for a spreadsheet or a gradebook."""

import csv
import re
from collections.abc import Iterable, Sequence
from io import StringIO

from .roster import CANVAS_POINTS, Roster
from .students import Student
from .writing import writable

ANSWER_HEADINGS = ("student", "lesson", "question", "verdict", "tries", "hints", "solution_seen")

_IN_PYTHON = "Designs passed in Python (not scored)"
# A formula starts a cell; and a spreadsheet that expects another separator starts a cell at that.
_FORMULA = re.compile(r'(^|[,;\t\n])(?=[\s"]*[=+\-@＝＋－＠])')
# What a spreadsheet would make a number, a date or a truth value of.
_MONTH = "(jan|febr?)(uary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|oct(ober)?|(sept?|nov|dec)(ember)?"
_VALUE = re.compile(rf"(?i)(?=.*\d)([\d\s.,:/%$€£()e-]|{_MONTH}|[ap]m)+|true|false")
_SAFE_NUMBER = re.compile(r"[1-9]\d{0,10}")


def answer_rows(students: Iterable[Student]) -> list[tuple[str, str, str, str, int, int, bool]]:
    return [
        (student.name, lesson, key, each.verdict, each.tries, each.hints, each.solution_seen)
        for student in students
        for lesson, outcomes in sorted(student.outcomes.items())
        for key, each in outcomes.items()
    ]


def spreadsheets(
    students: Sequence[Student], lessons: Sequence[str], roster: Roster | None
) -> dict[str, bytes]:
    """By file name. Those who are not on the roster are kept apart, since a gradebook would refuse them."""
    separator = roster.separator if roster else ","
    answers = [(_as_name(name), *rest) for name, *rest in answer_rows(students)]
    files: dict[str, Sequence[Sequence[object]]] = {"answers.csv": [ANSWER_HEADINGS, *answers]}
    in_python = any(row[3] == "right_in_python" for row in answers)
    headings = [*lessons, *[_IN_PYTHON] * in_python]

    def scores(student: Student) -> list[int | str]:
        # Whole numbers: "3/7" would become a date, and the decimal mark differs between countries.
        verdicts = {lesson: [each.verdict for each in its.values()] for lesson, its in student.outcomes.items()}
        right: list[int | str] = [
            verdicts[lesson].count("right") if lesson in verdicts else "" for lesson in lessons
        ]
        return right + [sum(each.count("right_in_python") for each in verdicts.values())] * in_python

    if others := [(_as_name(each.name), *scores(each)) for each in students if each.person is None]:
        files["unmatched.csv" if roster else "scores.csv"] = [("Name", *headings), *others]
    if roster:
        rows: list[Sequence[object]] = [(*roster.headings, *headings)]
        if roster.has_points_row:
            most = {lesson: len(its) for each in students for lesson, its in each.outcomes.items()}
            blanks = [""] * (len(roster.headings) - 1)
            rows.append((CANVAS_POINTS, *blanks, *(most.get(heading, 0) for heading in headings)))
        files["scores.csv"] = rows + [(*each.person.cells, *scores(each)) for each in students if each.person]
    return {name: _csv(rows, separator) for name, rows in files.items()}


def _as_name(typed: str) -> str:
    """A name such as 007 or May 5 stays as it is written."""
    return f"'{typed}" if _VALUE.fullmatch(typed) and not _SAFE_NUMBER.fullmatch(typed) else typed


def _csv(rows: Iterable[Sequence[object]], separator: str) -> bytes:
    text = StringIO()
    cells = ([_FORMULA.sub(r"\1'", writable(str(cell))) for cell in row] for row in rows)
    csv.writer(text, delimiter=separator).writerows(cells)
    return text.getvalue().encode("utf-8-sig")  # without its mark, Excel garbles every accent
