"""From the uploads to the students: whose work each is, and how it is judged."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import get_args

from ..exercises.draw import student_key
from ..exercises.quiz import lesson_names
from ..exercises.saving.record import Entry
from .judging import Help, Outcome, Verdict, is_current, outcome_of
from .names import Directory, Person, without_numbers, words_of
from .question_sets import QuestionSet, explained
from .roster import Roster
from .uploads import Upload
from .writing import counted, listed, with_progress

_SAMPLE = 30  # answers, by which a worksheet's questions are recognised


@dataclass
class Sheet:
    """What is saved under one name in one lesson, from every upload that holds it.

    name   as typed, which fixes its numbers
    owner  that name, or for work with no name, whoever handed it in
    """

    lesson: str
    name: str
    owner: str
    paths: list[str] = field(default_factory=list)
    copies: dict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))


@dataclass
class Student:
    """`outcomes` are by lesson, and then by question. `person` is their row of the roster, if they have one."""

    name: str
    person: Person | None = None
    outcomes: dict[str, dict[str, Outcome]] = field(default_factory=dict)


def sheets_in(uploads: Iterable[Upload], notes: list[str]) -> list[Sheet]:
    sheets: dict[tuple[str, str, str], Sheet] = {}
    for upload in uploads:
        path, record = upload
        parts = [each for each in record.students.values() if each.questions]
        named = [each for each in parts if each.name]
        if not parts:
            notes.append(f"{path} holds no answers.")
        elif named and len(named) < len(parts):
            notes.append(f"{path} also holds answers with no name, which are left out.")
        for part in named or parts:
            owner = part.name or upload.uploader or f"(no name) {path}"
            key = (record.lesson, student_key(part.name), student_key(owner))
            sheet = sheets.setdefault(key, Sheet(record.lesson, part.name, owner))
            sheet.paths.append(path)
            for question, entry in part.questions.items():
                sheet.copies[question].append(entry)
    for sheet in sheets.values():
        if len(sheet.paths) > 1:
            files = f"{len(sheet.paths)} files for {sheet.lesson}"
            notes.append(f"{sheet.owner} is in {files}, which are merged: {listed(sheet.paths)}.")
    return list(sheets.values())


def lessons_of(sheets: Iterable[Sheet], own: Sequence[QuestionSet], notes: list[str]) -> dict[str, QuestionSet]:
    """The questions of each lesson that the sheets name, where those can be found."""
    known = [*own, *(QuestionSet(name, name) for name in lesson_names())]
    by_lesson = defaultdict(list)
    for sheet in sheets:
        by_lesson[sheet.lesson].append(sheet)
    lessons = {}
    for lesson, its in sorted(by_lesson.items()):
        named = next((each for each in known if each.name == lesson), None)
        if questions := named or _recognised(its, known):
            lessons[lesson] = questions
        else:
            paths = list(dict.fromkeys(path for sheet in its for path in sheet.paths))
            notes.append(
                f"The questions of “{lesson[:100]}” are not known, so {counted(len(paths), 'file')} cannot be "
                f"judged: {listed(paths)}. Give their .py file with --questions, or questions=."
            )
    return lessons


def _recognised(sheets: Sequence[Sheet], known: Sequence[QuestionSet]) -> QuestionSet | None:
    """A worksheet may have any name. Its questions are those that have the numbers it was saved with."""

    answers = [
        (sheet.name, key, entry)
        for sheet in sheets
        for key, (entry, *_) in sheet.copies.items()
        if entry.answer is not None
    ][:_SAMPLE]

    def agreeing(questions: QuestionSet) -> int:
        count = 0
        for name, key, entry in answers:
            quiz = questions.quiz_for(name)
            with suppress(Exception):  # the lecturer hears of it when the question is judged
                count += key in quiz and is_current(quiz[key], entry)
        return count

    counts = {questions: agreeing(questions) for questions in known}
    best = max(counts, key=counts.__getitem__)
    # A lecturer's worksheet may borrow a question from a lesson, and is not that lesson.
    least = len(answers) / 2 if isinstance(best.lesson, str) else 0
    return best if counts[best] > least else None


def students_of(
    sheets: Sequence[Sheet], lessons: Mapping[str, QuestionSet], roster: Roster | None, notes: list[str]
) -> list[Student]:
    """Everyone on the roster, in its order, and then the others by name."""
    sheets = [sheet for sheet in sheets if sheet.lesson in lessons]
    students, owners = _identified(sheets, roster, notes)
    troubles: dict[str, list[str]] = defaultdict(list)
    for sheet in with_progress(sheets, "Judging"):
        outcomes = owners[student_key(sheet.owner)].outcomes.setdefault(sheet.lesson, {})
        for key, outcome in _judged(sheet, lessons[sheet.lesson], troubles).items():
            outcomes[key] = _together(outcomes[key], outcome) if key in outcomes else outcome
    notes += [f"{trouble}: {listed(names)}." for trouble, names in troubles.items()]
    return students


def _judged(sheet: Sheet, questions: QuestionSet, troubles: dict[str, list[str]]) -> dict[str, Outcome]:
    outcomes = dict.fromkeys(questions.defaults, Outcome())
    quiz = questions.quiz_for(sheet.name)
    for key, copies in sheet.copies.items():
        which = f"{sheet.lesson}:{key[:100]}"
        if key not in quiz:
            troubles[f"There is no question {which}, so these students' answers to it are left out"].append(
                sheet.owner
            )
            continue
        try:
            outcomes[key] = outcome_of(quiz[key], copies)
        except Exception as error:  # a lecturer's question may fail for one name, and the rest still count
            outcomes[key] = Outcome("not_judged", max(entry.tries for entry in copies))
            troubles[f"{which} fails with {explained(error)}. It is not judged for"].append(sheet.owner)
        else:
            if outcomes[key].verdict == "not_judged":
                troubles[
                    f"{which} was answered with other numbers than the name gives now, and is not judged for"
                ].append(sheet.owner)
    return outcomes


def _together(one: Outcome, other: Outcome) -> Outcome:
    """One person's work under two spellings of their name: the better verdict, and the rest of both."""
    best, rest = sorted((one, other), key=lambda each: -get_args(Verdict).index(each.verdict))
    return replace(
        best,
        tries=one.tries + other.tries,
        hints=max(one.hints, other.hints),
        solution_seen=one.solution_seen or other.solution_seen,
        right_at_first=False if rest.right_at_first is False else best.right_at_first,
        help=max(one.help, other.help, key=get_args(Help).index),
        slips=tuple({cause.kind: cause for cause in (*rest.slips, *best.slips)}.values()),
        unexplained=one.unexplained or other.unexplained,
    )


def _identified(
    sheets: Sequence[Sheet], roster: Roster | None, notes: list[str]
) -> tuple[list[Student], dict[str, Student]]:
    """All the students, and the one whom each sheet's owner stands for."""
    people = roster.people if roster else []
    directory = Directory(people)
    listed_students = [Student(person.name, person) for person in people]
    labels = _labels(people)
    first_sheets = {student_key(sheet.owner): sheet for sheet in reversed(sheets)}
    owners, spellings = {}, defaultdict(list)
    for key, sheet in sorted(first_sheets.items(), key=lambda item: (words_of(item[1].owner), item[0])):
        nameless = sheet.owner.startswith("(no name) ") and not sheet.name
        meant = set() if nameless else directory.meant_by(sheet.owner)
        who = sheet.owner if nameless else f"“{sheet.owner}” ({sheet.paths[0]})"
        owners[key] = listed_students[min(meant)] if len(meant) == 1 else Student(sheet.owner)
        if len(meant) == 1:
            spellings[min(meant)].append(f"“{sheet.owner}”")
        elif meant:
            notes.append(f"Ambiguous: {who} may be {' or '.join(labels[i] for i in sorted(meant)[:10])}.")
        elif roster:
            like = set() if nameless else directory.resembling(sheet.owner)
            perhaps = f" Is it {labels[min(like)]}?" if len(like) == 1 else ""
            notes.append(f"Unknown: {who} is not on the roster.{perhaps}")
    for i, typed in spellings.items():
        if len(typed) > 1:
            notes.append(f"{labels[i]} worked as {listed(typed)}. Each question takes the best verdict.")
    others = [student for student in owners.values() if student.person is None]
    if not roster:
        notes += _alike(student.name for student in others)
    notes += [f"Missing: no file was matched to {labels[i]}." for i in range(len(people)) if i not in spellings]
    return [*listed_students, *others], owners


def _labels(people: Sequence[Person]) -> list[str]:
    """Each person's name, with their number where another has that name too."""
    counts = Counter(_likeness(person.name) for person in people)
    return [
        f"{name} ({numbers[0]})" if numbers and counts[_likeness(name)] > 1 else name
        for name, numbers, *_ in people
    ]


def _likeness(name: str) -> tuple[str, ...]:
    return tuple(sorted(words_of(without_numbers(name))))


def _alike(names: Iterable[str]) -> list[str]:
    groups = defaultdict(list)
    for name in names:
        groups[_likeness(name)].append(f"“{name}”")
    return [
        f"{listed(group)} may be one student. They are kept apart, unless a roster joins them."
        for words, group in groups.items()
        if words and len(group) > 1 and not group[0].startswith("“(no name)")
    ]
