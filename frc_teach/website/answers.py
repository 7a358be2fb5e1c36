"""Keeps answers off a page. noticing.py says what each cell did, and this decides what may be published."""

from __future__ import annotations

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # each notebook's kernel imports this module, and nbformat would add a second to its start
    from nbformat import NotebookNode

NOTICED = "application/x-frc-teach-noticed+json"  # the kind of output that carries a `Noticed`
_WITHHELD = "it works with an answer, so it is run but shown only with --solutions."
_BESIDE = 'the code beside its .check(...) is shown. If it gives the answer away, tag the cell "solution".'


@dataclass
class Noticed:
    """What the kernel saw a cell do."""

    calls: list[int] = field(default_factory=list)  # its statements that are only a `.check(…)` or the like
    uses_an_answer: bool = False  # in any other way
    sets_a_question: bool = False
    uses_own_question: bool = False  # one that some cell of this notebook sets
    shows_a_card: bool = False


class Code(NamedTuple):
    """What may be published of a code cell."""

    shown: str  # on the page
    copied: str | None  # in the notebook's copy. None if that could not run without giving an answer away
    has_outputs: bool = True
    warning: str = ""


def parsed(source: str) -> ast.Module | None:
    try:
        return ast.parse(source)
    except SyntaxError:
        return None


def publishable(cells: Mapping[int, NotebookNode], solutions: bool) -> dict[int, Code]:
    """For all the code `cells` of a notebook, after those of its page have run."""
    noticed = {number: _noticed(cell) for number, cell in cells.items()}
    # A question that is never asked for is never noticed, so the import counts too.
    sets_questions = any(each and each.uses_own_question for each in noticed.values()) or any(
        re.search(r"\.exercises\b|\bimport\b.*\bexercises\b", cell.source) for cell in cells.values()
    )
    return {
        number: _code(cell.source, noticed[number], sets_questions, solutions) for number, cell in cells.items()
    }


def _noticed(cell: NotebookNode) -> Noticed | None:
    reports = (output.data[NOTICED] for output in cell.outputs if NOTICED in output.get("data", {}))
    return next((Noticed(**report) for report in reports), None)


def _code(source: str, noticed: Noticed | None, sets_questions: bool, solutions: bool) -> Code:
    if noticed is None:  # it was not run, so there is only its text to go by
        has_an_answer = re.search(r"\.check\((?!\.\.\.\))", source) is not None
        noticed = Noticed(uses_an_answer=has_an_answer, sets_a_question="working=" in source)
    statements = tree.body if (tree := parsed(source)) else []
    calls = {
        statement: statement.value
        for index, statement in enumerate(statements)
        if index in noticed.calls and isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Call)
    }
    rest = [statement for statement in statements if statement not in calls]
    shown = _replaced(source, dict.fromkeys(calls, "")).strip()
    only_looks_up = all(isinstance(each, ast.Expr) and isinstance(each.value, ast.Subscript) for each in rest)
    if statements and only_looks_up and (calls or noticed.shows_a_card):
        shown = ""
    if solutions:
        return Code(shown, source)
    # A question is a function, and so, as a rule, is whatever works out its answer.
    is_secret = noticed.sets_a_question or (sets_questions and re.search(r"\b(def|lambda)\b", source))
    if noticed.uses_an_answer:
        return Code("", None if is_secret else "", False, _WITHHELD)
    if is_secret:
        return Code("", None)
    given = {each: [*call.args, *(keyword.value for keyword in call.keywords)] for each, call in calls.items()}
    blanks = {each: f"{ast.unparse(call.func)}({'...' if given[each] else ''})" for each, call in calls.items()}
    is_worked_out = any(not isinstance(each, ast.Constant) for answer in given.values() for each in answer)
    return Code(shown, _replaced(source, blanks), warning=_BESIDE if shown and is_worked_out else "")


def _replaced(source: str, replacements: Mapping[ast.Expr, str]) -> str:
    """A comment after a statement goes with it, since it may well hold the answer."""
    lines = source.encode().splitlines(keepends=True)  # ast counts columns in bytes
    for statement, text in reversed(list(replacements.items())):
        first, last = statement.lineno - 1, (statement.end_lineno or statement.lineno) - 1
        after = re.sub(rb"^[ \t;]*#.*", b"", lines[last][statement.end_col_offset :])
        lines[first : last + 1] = [lines[first][: statement.col_offset] + text.encode() + after]
    return b"".join(lines).decode()
