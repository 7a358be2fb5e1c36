"""A made-up class that hands in its answers files, and the truth about what it did."""

import random
from collections import Counter
from dataclasses import dataclass, field, replace
from zipfile import ZIP_DEFLATED, ZipFile

import frc_teach as ft
from frc_teach.exercises import Design, Number
from frc_teach.exercises.saving.record import Entry, Record

LESSON = "02_stages"


def typed(question, value):
    return f"{value:.4g}" if isinstance(question, Number) else value


def right_answer(question):
    return (
        question.settings_of(question.worked().value)
        if isinstance(question, Design)
        else typed(question, question.answer)
    )


def tried(question, *answers, entry=None, verdict=None):
    """The entry that a worksheet saves after those tries. With `verdict`, each claims that one."""
    entry = entry or Entry()
    for answer in answers:
        said = verdict or question.judge_saved(answer).status
        entry = entry.with_try(answer, said, question.fingerprint)
        entry = replace(entry, answer=answer, verdict=said, fingerprint=question.fingerprint)
    return entry


def answers_file(lesson, name, **entries):
    record = Record(lesson, name)
    for key, entry in entries.items():
        record.put(name, key, entry)
    return record.to_bytes()


def zipped(path, files):
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def solved(name, *keys):
    quiz = ft.quiz(LESSON, name)
    return answers_file(LESSON, name, **{key: tried(quiz[key], right_answer(quiz[key])) for key in keys})


def results_of(tmp_path, files, roster=None, **options):
    if roster:
        (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
    return ft.class_results(
        zipped(tmp_path / "class.zip", files), roster and tmp_path / "roster.csv", **options
    )


@dataclass
class Class:
    """`files` are by their path in Moodle's zip. The counts are of students."""

    files: dict = field(default_factory=dict)
    scores: Counter = field(default_factory=Counter)  # by name and lesson
    slips: Counter = field(default_factory=Counter)  # by lesson, key and message
    at_first: Counter = field(default_factory=Counter)  # by lesson and key


def simulated(size, lessons, seed=0):
    rng, made = random.Random(seed), Class()
    for number in range(size):
        name = "Student " + "".join(rng.choices("abcdefghiklmnoprstuvé", k=8)).title()
        for lesson in lessons:
            entries = {
                q.key: _worked_at(q, name, lesson, rng, made)
                for q in ft.quiz(lesson, name)
                if rng.random() < 0.93
            }
            path = f"{name}_{number + 100}_assignsubmission_file/{lesson}.answers.json"
            made.files[path] = answers_file(lesson, name, **entries)
    return made


def _worked_at(question, name, lesson, rng, made):
    if isinstance(question, Design):
        wrong = [question.settings_of(question.start)][: rng.randrange(2)]
    else:
        slips = [s for s in question.slips if question.judge(typed(question, s.value)).message == s.message]
        slips = [slip for i, slip in enumerate(slips) if rng.random() < 0.4 / (i + 1) ** 2]
        made.slips.update((lesson, question.key, slip.message) for slip in slips)
        wrong = [typed(question, slip.value) for slip in slips]
        if isinstance(question, Number) and rng.random() < 0.15:
            wrong.append(typed(question, 31.4 * question.answer))
    entry = tried(question, *wrong)
    if wrong:
        entry = replace(entry, hints=rng.randrange(2), solution_seen=rng.random() < 0.2)
        if rng.random() < 0.25:
            return entry
    made.at_first[lesson, question.key] += not wrong
    made.scores[name, lesson] += 1
    return tried(question, right_answer(question), entry=entry)
