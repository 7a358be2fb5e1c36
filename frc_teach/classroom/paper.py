"""Exam papers for printing, one for each variant, and their key."""

import math
from collections.abc import Sequence
from itertools import combinations, cycle, starmap
from pathlib import Path

from .._support import checks
from .._support.report import counted
from ..exercises.formula import with_needs
from ..exercises.question import Question
from .question_sets import Selection
from .variants import chosen, drawn, share_an_answer
from .writing import listed, page, save_together

KEY = "key.html"
MINUTES_A_MARK = 2


def write_papers(
    selections: Sequence[Selection], folder: Path, count: int, seed: str, title: str, minutes: int | None = None
) -> list[str]:
    """Write paper-1.html and so on, and the key. Returns what the lecturer should know of them."""
    if minutes is not None:
        checks.count("minutes", minutes, 1, 1440)
    papers: list[list[Question]] = [[] for _ in range(count)]
    sources, designs = [], []
    for selection in selections:
        # A design is found by trial with the model, which nobody has in an exam.
        unasked = [key for key in selection.designs if key not in selection.named]
        keys = [key for key in selection.keys if key not in unasked]
        designs += [f"{selection.questions.name}:{key}" for key in unasked]
        sources += [f"{selection.questions.name}:{key}" for key in keys]
        # One draw serves all of a lesson's questions, since they speak of one section.
        variants = chosen(drawn(selection._replace(keys=keys), count, seed, "paper"), count)
        for paper, variant in zip(papers, cycle(variants)):
            paper += variant
    if not sources:
        raise ValueError(f"There are only designs, which are set only by name, as in {designs[0]}.")
    totals = [sum(question.marks for question in its) for its in papers]
    minutes = minutes or 5 * math.ceil(MINUTES_A_MARK * max(totals) / 5)
    files = {KEY: page("key", f"{title}, key", title=title, seed=seed, papers=papers, sources=sources)}
    for number, (its, marks) in enumerate(zip(papers, totals, strict=True), start=1):
        formulas = with_needs(formula for question in its for formula in question.formulas)
        heading = {"title": title, "number": number, "marks": marks, "minutes": minutes}
        files[f"paper-{number}.html"] = page(
            "paper", f"{title}, paper {number}", questions=its, formulas=formulas, **heading
        )
    save_together(folder, files)
    size = f"{counted(len(sources), 'question')} ({counted(max(totals), 'mark')}, {minutes} minutes)"
    notes = [f"Wrote {counted(count, 'paper')} of {size}, and {KEY}, to {folder}."]
    if designs:
        notes.append(f"Designs are left out, unless you name them: {', '.join(designs)}.")
    versions = enumerate(zip(*papers, strict=True), start=1)
    if shared := [str(n) for n, its in versions if any(starmap(share_an_answer, combinations(its, 2)))]:
        notes.append(f"One paper's answer passes on another in these questions: {listed(shared, 30)}.")
    return notes
