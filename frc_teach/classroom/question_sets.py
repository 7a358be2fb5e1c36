"""The questions that a lecturer names: a lesson of the course, one question of it, or a file of their own."""

import os
import runpy
import sys
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeGuard

from .._support.checks import one_of, wrong_kind
from ..exercises.question import Question
from ..exercises.quiz import Builder, Quiz, lesson_names, quiz


@dataclass(frozen=True, eq=False)
class QuestionSet:
    """The questions of one worksheet. `lesson` is what ft.quiz takes."""

    name: str
    lesson: str | Sequence[Builder]

    def quiz_for(self, student: str | None) -> Quiz:
        return quiz(self.lesson, student)

    @cached_property
    def defaults(self) -> dict[str, Question]:
        """Each question by its key, as a worksheet with no name sets it."""
        try:
            return {question.key: question for question in self.quiz_for(None)}
        except Exception as error:
            raise ValueError(f"The questions of {self.name} cannot be set: {explained(error)}") from error


class Selection(NamedTuple):
    """Some questions of a set. `named` are those that were asked for one by one."""

    questions: QuestionSet
    keys: list[str]
    named: set[str]

    @property
    def designs(self) -> list[str]:
        return [key for key in self.keys if not self.questions.defaults[key].has_one_answer]


def explained(error: Exception) -> str:
    """An error in a lecturer's code, with the last line of theirs that it passed through."""
    installed = (str(Path(__file__).parents[1]), sys.prefix, sys.base_prefix, "<")
    theirs = [at for at in traceback.extract_tb(error.__traceback__) if not at.filename.startswith(installed)]
    where = f" ({Path(theirs[-1].filename).name}, line {theirs[-1].lineno})" if theirs else ""
    return f"{type(error).__name__}: {error}{where}"


def selections(arguments: Sequence[str]) -> list[Selection]:
    """What LESSON, LESSON:key, FILE.py and FILE.py:key stand for: each set once, in the order given."""
    found: dict[str, Selection] = {}
    for argument in arguments:
        source, colon, key = argument.rpartition(":")
        if not colon or key.endswith(".py"):  # the colon of C:\week_3.py
            source, key = argument, ""
        if source not in found:
            found[source] = Selection(_named(source), [], set())
        questions, keys, named = found[source]
        if key:
            named.add(one_of(f"The question of {questions.name}", key, list(questions.defaults)))
        keys += [each for each in ([key] if key else questions.defaults) if each not in keys]
    names = [each.questions.name for each in found.values()]
    if twice := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"Two sets of questions are called {twice[0]}. Rename one of the files.")
    return list(found.values())


def own_sets(questions: object) -> list[QuestionSet]:
    """The sets in the `questions` argument of ft.class_results."""
    if questions is None:
        return []
    if isinstance(questions, Mapping):
        return [
            QuestionSet(str(name), own.lesson) for name, each in questions.items() for own in own_sets(each)
        ]
    if isinstance(questions, str | os.PathLike):
        return [_named(os.fspath(questions))]
    if _are_functions(questions):
        return [QuestionSet("your list", questions)]
    if isinstance(questions, list | tuple):
        return [own for each in questions for own in own_sets(each)]
    raise wrong_kind("questions", questions, "a .py file, a list of question functions, or a dict of those")


def _are_functions(items: object) -> TypeGuard[Sequence[Builder]]:
    return isinstance(items, list | tuple) and bool(items) and all(map(callable, items))


def _named(source: str) -> QuestionSet:
    if source in lesson_names():
        return QuestionSet(source, source)
    if not source.endswith(".py"):
        raise ValueError(f"{source!r} is no lesson. Give a .py file, or one of: {', '.join(lesson_names())}.")
    path = Path(source).expanduser().absolute()
    if not path.is_file():
        raise ValueError(f"{source} was not found. Paths start from {Path.cwd()}.")
    names = _run(path)
    functions = names.get("QUESTIONS", names.get("questions"))
    if not _are_functions(functions):
        raise ValueError(f"{path.name} must list its question functions, as in QUESTIONS = [capacity, mode].")
    return QuestionSet(path.stem, list(functions))


def _run(path: Path) -> dict[str, object]:
    """The names that a lecturer's file defines. It may import the files beside it."""
    sys.path.insert(0, str(path.parent))
    try:
        return runpy.run_path(str(path), run_name=f"frc_teach_questions_{path.stem}")
    except Exception as error:
        raise ValueError(f"{path.name} cannot be run: {explained(error)}") from error
    finally:
        sys.path.remove(str(path.parent))
