"""Exam papers for printing, one for each variant, and their key."""

from collections.abc import Sequence
from html import escape
from itertools import combinations, cycle, islice
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from .._support.report import brief, figures
from .._support.symbols import unbroken
from ..exercises.design import Design
from ..exercises.markup import inline, to_html
from ..exercises.number import Number
from ..exercises.question import Question
from .judging import statement
from .question_sets import Selection
from .variants import Variant, chosen, drawn
from .writing import counted, listed, page, save_together

KEY = "key.html"

_RULES = (
    "Show your working, and give numbers to three figures. Tension, sagging and downward deflection are "
    "positive, unless a question says otherwise."
)


def write_papers(selections: Sequence[Selection], folder: Path, count: int, seed: str, title: str) -> list[str]:
    """Write paper-1.html and so on, and the key. Returns what the lecturer should know of them."""
    papers: list[list[Variant]] = [[] for _ in range(count)]
    sources, designs = [], []
    for selection in selections:
        # A design is found by trial with the model, which nobody has in an exam.
        unasked = [key for key in selection.designs if key not in selection.named]
        keys = [key for key in selection.keys if key not in unasked]
        designs += [f"{selection.questions.name}:{key}" for key in unasked]
        sources += [f"{selection.questions.name}:{key}" for key in keys]
        # One draw serves all of a lesson's questions, since they speak of one section.
        variants = chosen(drawn(selection._replace(keys=keys), count, seed, "paper"), count)
        for paper, variant in zip(papers, islice(cycle(variants), count), strict=True):
            paper.append(variant)
    if not sources:
        raise ValueError(f"There are only designs, which are set only by name, as in {designs[0]}.")
    whole = [
        Variant([q for v in paper for q in v.questions], [a for v in paper for a in v.answers])
        for paper in papers
    ]
    files = {f"paper-{n}.html": _paper(title, n, paper.questions) for n, paper in enumerate(whole, start=1)}
    save_together(folder, files | {KEY: _key(title, seed, whole, sources)})
    notes = [f"Wrote {counted(count, 'paper')} of {counted(len(sources), 'question')}, and {KEY}, to {folder}."]
    if designs:
        notes.append(f"Designs are left out, unless you name them: {', '.join(designs)}.")
    if shared := _shared(whole):
        notes.append(f"One paper's answer passes on another in these questions: {listed(shared, 30)}.")
    return notes


def _shared(papers: Sequence[Variant]) -> list[str]:
    singles = zip(*([Variant([q], [a]) for q, a in zip(*paper, strict=True)] for paper in papers), strict=True)
    return [
        str(number)
        for number, variants in enumerate(singles, start=1)
        if any(one.shared_with(other) for one, other in combinations(variants, 2))
    ]


def _asked(question: Question) -> str:
    """The figures stand beside the room to answer, which goes below them if they are wide."""
    room, lines = '<div class="room long">Your working</div>', _line("Answer", question.unit)
    if isinstance(question, Design):
        room = '<div class="room long">Your design, and how it meets each requirement</div>'
        lines = "".join(_line(escape(dial.label), dial.unit) for dial in question.dials)
    elif question.choices:
        room, lines = '<div class="room">Your reason</div>', _line("One letter")
    elif question.plot or not isinstance(question, Number):
        room = '<div class="room">Your working</div>'
    lettered = (f"    {_written(question, answer)}" for answer in question.choices)
    prompt = "\n".join([question.task, "", *lettered]) if question.choices else question.printed_prompt
    answer = f'<div class="answer">{room}{lines}</div>'
    return f'{to_html(unbroken(prompt))}<div class="beside">{question.picture}{answer}</div>'


def solved(question: Question, find_design: bool = True) -> str:
    """The working and the answer. Finding a design that passes may take seconds."""
    if isinstance(question, Design):
        return to_html(question.worked().text if find_design and question.dials else question.working)
    return to_html(f"{question.working.rstrip()}\n\nAnswer: {_marked(question)}")


def _written(question: Question, value: Any) -> str:
    """An answer as it stands on a paper."""
    if isinstance(question, Number):
        return f"{figures(value)} {question.unit}".rstrip()
    if value in question.choices:
        return f"({ascii_lowercase[list(question.choices).index(value)]}) {statement(question, value)}"
    return str(value)


def _marked(question: Question) -> str:
    """The right answer, and what else passes."""
    if isinstance(question, Design):
        return "Any design that meets the requirements"
    answer = f"**{_written(question, question.answer)}**"
    if not isinstance(question, Number):
        return answer
    low, high = sorted(question.answer * (1 + side * question.tolerance) for side in (-1, 1))
    return f"{answer} (within {brief(100 * question.tolerance)} %: {figures(low)} to {figures(high)})"


def _line(label: str, unit: str = "") -> str:
    return f'<p class="line">{label} <span></span> {inline(unit)}</p>'


def _paper(title: str, number: int, questions: Sequence[Question]) -> bytes:
    head = (
        f"<header><h1>{escape(title)} <small>Paper {number}</small></h1>"
        f'<div class="who">{_line("Name")}{_line("Student number")}</div>'
        f"<p>{counted(len(questions), 'question')}. {_RULES}</p></header>"
    )
    body = "".join(
        f"\n<article><h2>Question {n}</h2>{_asked(question)}</article>"
        for n, question in enumerate(questions, start=1)
    )
    return page(f"{title}, paper {number}", head + body, "paper", footer=f"{title}, paper {number}")


def _key(title: str, seed: str, papers: Sequence[Variant], sources: Sequence[str]) -> bytes:
    parts = []
    for number, paper in enumerate(papers, start=1):
        answers = "".join(f"<li>{inline(_marked(q))}</li>" for q in paper.questions)
        workings = "".join(
            f"\n<article><h2>Question {n} <small>{escape(source)}</small></h2>{solved(q)}{_slips(q)}</article>"
            for n, (q, source) in enumerate(zip(paper.questions, sources, strict=True), start=1)
        )
        parts.append(
            f'<section class="key"><h1>{escape(title)} <small>Key to paper {number}</small></h1>'
            f"<p>For the examiner only. The seed is <code>{escape(seed)}</code>.</p>"
            f'<ol class="answers">{answers}</ol>{workings}</section>'
        )
    return page(f"{title}, key", "\n".join(parts), "paper", footer=f"{title}, key")


def _slips(question: Question) -> str:
    if isinstance(question, Design):
        return ""
    rows = "".join(
        f"<tr><td>{inline(_written(question, slip.value))}</td><td>{inline(slip.message)}</td></tr>"
        for slip in question.slips
        if not question.judge(slip.value).correct
    )
    return f"<table><tr><th>A known slip gives</th><th>Its cause</th></tr>{rows}</table>" if rows else ""
