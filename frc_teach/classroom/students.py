"""Each student's work, judged by the questions of its lesson."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import get_args

from .._support.report import counted
from ..exercises.draw import student_key
from ..exercises.quiz import lesson_names
from .identity import Author, Work
from .judging import Help, Outcome, Verdict, is_current, outcome_of
from .names import Person
from .question_sets import QuestionSet, explained
from .uploads import Upload
from .writing import listed, with_progress

_SAMPLE = 30  # answers, by which a worksheet's questions are recognised


@dataclass
class Student:
    """`outcomes` are by lesson, and then by question. `person` is their row of the roster, if they have one."""

    name: str
    person: Person | None = None
    outcomes: dict[str, dict[str, Outcome]] = field(default_factory=dict)

    def count(self, lesson: str, verdict: Verdict = "right") -> int:
        return sum(each.verdict == verdict for each in self.outcomes[lesson].values())


def lessons_of(
    uploads: Iterable[Upload], own: Sequence[QuestionSet], notes: list[str]
) -> dict[str, QuestionSet]:
    """The questions of each lesson that the uploads answer, where those can be found."""
    known = [*own, *(QuestionSet(name, name) for name in lesson_names())]
    by_lesson = defaultdict(list)
    for upload in uploads:
        by_lesson[upload.record.lesson].append(upload)
    lessons = {}
    for lesson, its in sorted(by_lesson.items()):
        named = next((each for each in known if each.name == lesson), None)
        if questions := named or _recognised(its, known):
            lessons[lesson] = questions
        else:
            notes.append(
                f"The questions of “{lesson[:100]}” are not known, so {counted(len(its), 'file')} cannot be "
                f"judged: {listed([each.path for each in its])}. "
                "Give their .py file with --questions, or questions=."
            )
    return lessons


def _recognised(uploads: Sequence[Upload], known: Sequence[QuestionSet]) -> QuestionSet | None:
    """A worksheet may have any name. Its questions are those that have the numbers it was saved with."""
    answers = [
        (part.name, key, entry)
        for upload in uploads
        for part in upload.record.students.values()
        for key, entry in part.questions.items()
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
    authors: Sequence[Author], lessons: Mapping[str, QuestionSet], notes: list[str]
) -> list[Student]:
    students = []
    troubles: dict[str, list[str]] = defaultdict(list)
    for author in with_progress(authors, "Judging"):
        students.append(student := Student(author.name, author.person))
        by_name = defaultdict(list)
        for work in author.works:
            by_name[work.lesson, student_key(work.name)].append(work)
        for (lesson, _), works in by_name.items():
            outcomes = student.outcomes.setdefault(lesson, {})
            judged, its_troubles = _judged(works, lessons[lesson])
            for key, outcome in judged.items():
                outcomes[key] = _together(outcomes[key], outcome) if key in outcomes else outcome
            for trouble in its_troubles:
                troubles[trouble].append(author.name)
    notes += [f"{trouble}: {listed(names)}." for trouble, names in troubles.items()]
    if merged := [author.name for author in authors if len(author.works) > len(author.lessons)]:
        notes.append(
            f"Several files or spellings were merged for {counted(len(merged), 'student')}: {listed(merged)}."
        )
    return students


def _judged(works: Sequence[Work], questions: QuestionSet) -> tuple[dict[str, Outcome], list[str]]:
    """The outcomes of the copies of one name's work, and what could not be judged."""
    outcomes, troubles = dict.fromkeys(questions.defaults, Outcome()), []
    quiz = questions.quiz_for(works[0].name)
    for key in dict.fromkeys(key for work in works for key in work.entries):
        which = f"{works[0].lesson}:{key[:100]}"
        copies = [work.entries[key] for work in works if key in work.entries]
        if key not in quiz:
            troubles.append(f"There is no question {which}, so these students' answers to it are left out")
            continue
        try:
            outcomes[key] = outcome_of(quiz[key], copies)
        except Exception as error:  # a lecturer's question may fail for one name, and the rest still count
            outcomes[key] = Outcome("not_judged", max(entry.tries for entry in copies))
            troubles.append(f"{which} fails with {explained(error)}. It is not judged for")
        else:
            if outcomes[key].verdict == "not_judged":
                troubles.append(
                    f"{which} was answered with other numbers than the name gives now, and is not judged for"
                )
    return outcomes, troubles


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
