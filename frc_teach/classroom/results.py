"""A class's results, from the answers files that it handed in."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .._support.checks import wrong_kind
from .._support.report import Result, Table, counted
from .identity import authors_of, on_roster, shared_work, without_roster
from .question_sets import QuestionSet, own_sets
from .roster import Roster, read_roster
from .spreadsheets import ANSWER_HEADINGS, answer_rows, spreadsheets
from .students import Student, lessons_of, students_of
from .tally import CommonSlip, tally, worth_going_over
from .uploads import read_uploads
from .writing import page, save_together, writable

if TYPE_CHECKING:
    from pandas import DataFrame

REPORT = "report.html"


class ClassResults(Result):
    """How a class did.

    slips  the commonest first, each with .lesson, .question, .message and .students, a count
    notes  who shares a file; who is unknown, ambiguous or missing; files left out, and why
    """

    def __init__(
        self,
        students: list[Student],
        lessons: Mapping[str, QuestionSet],
        roster: Roster | None,
        notes: list[str],
    ) -> None:
        self._students, self._roster = students, roster
        self._tallies = {
            lesson: [
                tally(
                    lesson,
                    number,
                    question,
                    [each.outcomes[lesson][key] for each in students if lesson in each.outcomes],
                )
                for number, (key, question) in enumerate(questions.defaults.items(), start=1)
            ]
            for lesson, questions in lessons.items()
        }
        slips = (slip for tallies in self._tallies.values() for each in tallies for slip in each.slips)
        self.slips: list[CommonSlip] = sorted(slips, key=lambda slip: -slip.students)
        self.notes: list[str] = list(map(writable, notes))

    def to_frame(self) -> DataFrame:
        """A row for each answer: student, lesson, question, verdict, tries, hints, solution_seen."""
        from pandas import DataFrame

        return DataFrame(answer_rows(self._students), columns=list(ANSWER_HEADINGS))

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write the report and the CSV files to `folder`, and return their paths. Nothing is overwritten."""
        tallies = [each for its in self._tallies.values() for each in its]
        report = page(
            "report",
            "Class results",
            students=self._handed_in,
            lessons=self._tallies,
            tallies=tallies,
            going_over=worth_going_over(tallies),
            notes=self.notes,
        )
        sizes = {lesson: len(its) for lesson, its in self._tallies.items()}
        files = {REPORT: report, **spreadsheets(self._students, sizes, self._roster)}
        return save_together(_path("folder", folder), files)

    @property
    def _handed_in(self) -> int:
        return sum(bool(student.outcomes) for student in self._students)

    def _table(self) -> Table:
        rows = []
        for lesson, tallies in self._tallies.items():
            students, right = tallies[0].verdicts.total(), sum(each.verdicts["right"] for each in tallies)
            rows.append((lesson, f"{students:,}", f"{right / students:.1f} of {len(tallies)}"))
        notes = [f"See .notes for {counted(len(self.notes), 'note')} on files and names."] if self.notes else []
        return Table(
            f"Results of {counted(self._handed_in, 'student')}",
            ("Lesson", "Students", "Mean score"),
            rows,
            notes,
        )


def class_results(
    source: str | os.PathLike[str],
    roster: str | os.PathLike[str] | None = None,
    questions: str | os.PathLike[str] | Sequence[object] | Mapping[str, object] | None = None,
    encoding: str | None = None,
) -> ClassResults:
    """Read a class's answers files, and judge every answer afresh.

    source     a folder, searched to any depth, or a .zip
    roster     a CSV file or a workbook of the students' names, and perhaps their numbers
    questions  your own: a .py file that has QUESTIONS, a list of question functions, a list of those, or a
               dict of them by the worksheet's name
    encoding   of the roster, such as "cp1250"; UTF-8, UTF-16 and Windows-1252 need none

    >>> import tempfile
    >>> import frc_teach as ft
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sheet = ft.Worksheet("02_stages", student="Ada", folder=folder)
    ...     _ = sheet.quiz["steel_stress"].check(500)
    ...     ft.class_results(folder).slips[0].message
    'That is the wrong stage: the steel has not yielded. Find its strain first.'
    """
    source = _path("source", source)
    own = own_sets(questions)
    listed = None if roster is None else read_roster(_path("roster", roster), encoding)
    uploads, on_files = read_uploads(source)
    lessons = lessons_of(uploads, own, on_files)
    authors = authors_of([each for each in uploads if each.record.lesson in lessons], on_files)
    if not authors:
        raise ValueError(
            writable(" ".join([f"{source} holds no answers that can be judged.", *on_files[-10:]]))
        )
    lessons = {name: its for name, its in lessons.items() if any(name in each.lessons for each in authors)}
    on_names: list[str] = []
    authors = on_roster(authors, listed.people, on_names) if listed else without_roster(authors, on_names)
    students = students_of(authors, lessons, on_files)
    # The command shows only the first notes, so those that decide a score come first.
    return ClassResults(students, lessons, listed, [*shared_work(authors), *on_names, *on_files])


def _path(name: str, value: object) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise wrong_kind(name, value, "a path")
    return Path(value).expanduser()
