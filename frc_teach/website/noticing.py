"""In the export's kernel: notices what each cell does with a question's answer, however it reaches it."""

import ast
import inspect
import linecache
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from functools import partial
from types import FrameType, FunctionType, ModuleType
from typing import Any

from IPython.core.interactiveshell import ExecutionInfo, ExecutionResult, InteractiveShell
from IPython.display import display

from .._support.exporting import exporting_solutions
from ..exercises.question import Question
from .answers import NOTICED, Noticed, parsed

_PACKAGE = __name__.partition(".")[0]
_CALLS = {"check", "hint", "solution", "worked"}
_TELLING = {*_CALLS, "judge", "judge_settings", "judge_saved", "answer", "working", "slips"}


class AnswerWatch:
    """Ends each cell's outputs with a `Noticed`."""

    def __init__(self, shell: InteractiveShell) -> None:
        self._shell = shell
        self._depth = 0  # a cell magic runs a cell inside a cell
        self._noticed, self._source = Noticed(), ""
        self._before: dict[str, object] = {}
        self._may_hold_answers: set[str] = set()
        self._solved: list[Question] = []

    def start(self) -> None:
        self._shell.events.register("pre_run_cell", self._begin)
        self._shell.events.register("post_run_cell", self._end)
        watched: Any = Question
        watched.__getattribute__ = lambda question, name: self._read(question, name)
        watched.__setattr__ = lambda question, name, value: self._set(question, name, value)

    def _read(self, question: Question, name: str) -> object:
        value = object.__getattribute__(question, name)
        if name not in _TELLING:
            return value
        # The package itself reads answers, to build and to show a question. What was it asked to do?
        ours = [frame.f_code.co_name for frame in _stack(sys._getframe(2)) if _is_the_packages(frame)]
        if ours and ours[-1] not in _TELLING:
            return value
        if name in _CALLS and (statement := self._whole_statement(sys._getframe(2), name)) is not None:
            self._noticed.calls.append(statement)
            return partial(self._instead_of_a_call, question)
        self._noticed.uses_an_answer = True
        return value

    def _set(self, question: Question, name: str, value: object) -> None:
        object.__setattr__(question, name, value)
        if name != "working":
            return
        for frame in _stack(sys._getframe(2)):  # out to the quiz that asked for it, if one did
            if frame.f_globals is self._shell.user_global_ns:
                self._noticed.sets_a_question |= frame.f_code.co_name == "<module>"
                self._noticed.uses_own_question = True
            elif frame.f_globals.get("__name__") == f"{_PACKAGE}.exercises.quiz":
                break

    def _whole_statement(self, frame: FrameType, name: str) -> int | None:
        """The index of the cell's statement that `frame` is in, if that is only a call of this method."""
        running = "".join(linecache.getlines(frame.f_code.co_filename))
        tree, place = parsed(running), inspect.getframeinfo(frame, 0).positions
        if not tree or not place or running.strip() != self._source.strip():
            return None
        for index, statement in enumerate(tree.body):
            match statement:
                case ast.Expr(ast.Call(ast.Attribute(attr=called) as method)) if called == name:
                    if (method.end_lineno, method.end_col_offset) == (place.end_lineno, place.end_col_offset):
                        return index
        return None

    def _instead_of_a_call(self, question: Question, *_: object, **__: object) -> None:
        if exporting_solutions() and not any(question is each for each in self._solved):
            self._solved.append(question)
            display(question.solution())

    def _begin(self, info: ExecutionInfo) -> None:
        self._depth += 1
        if self._depth == 1:
            self._noticed, self._source, self._before = Noticed(), info.raw_cell or "", self._variables()

    def _end(self, result: ExecutionResult) -> None:
        self._depth -= 1
        if self._depth:
            return
        noticed, changed = self._noticed, {name for name, _ in self._variables().items() - self._before.items()}
        # An answer that one cell has stored may be printed by another.
        noticed.uses_an_answer |= bool(self._may_hold_answers & self._names_read())
        self._may_hold_answers -= changed
        if noticed.uses_an_answer:
            self._may_hold_answers |= changed
        noticed.shows_a_card = _is_of_the_exercises(result.result)
        display({NOTICED: asdict(noticed)}, raw=True)

    def _variables(self) -> dict[str, object]:
        """For each name that could hold an answer, something that changes when it is set or filled."""
        return {
            name: (id(value), len(value) if isinstance(value, list | dict | set) else 0)
            for name, value in self._shell.user_ns.items()
            if name not in self._shell.user_ns_hidden
            and not (isinstance(value, FunctionType | ModuleType | type) or _is_of_the_exercises(value))
        }

    def _names_read(self) -> set[str]:
        """Those that the cell reads before it sets them."""
        first: dict[str, bool] = {}
        with suppress(SyntaxError):
            for name in _names_in_order(ast.parse(self._shell.transform_cell(self._source))):
                first.setdefault(name.id, isinstance(name.ctx, ast.Load))
        return {name for name, is_read in first.items() if is_read}


def _names_in_order(node: ast.AST) -> Iterator[ast.Name]:
    """As Python meets them: a value before the name that it is given, and a loop's source before its body."""
    if isinstance(node, ast.Name):
        yield node
    early = [getattr(node, "value", None), getattr(node, "iter", None), *getattr(node, "generators", ())]
    for child in sorted(ast.iter_child_nodes(node), key=lambda child: child not in early):
        yield from _names_in_order(child)


def _stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame:
        yield frame
        frame = frame.f_back


def _is_the_packages(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] == _PACKAGE


def _is_of_the_exercises(value: object) -> bool:
    """A question, a quiz or a piece of a worksheet. None of these shows an answer by itself."""
    holders = (f"{_PACKAGE}.exercises.quiz", f"{_PACKAGE}.widgets.worksheet")
    return isinstance(value, Question) or type(value).__module__.startswith(holders)
