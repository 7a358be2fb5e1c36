"""The page that a lecturer looks at before the next class. Only its last part, folded away, names students."""

import re
from collections.abc import Mapping, Sequence
from html import escape

from ..exercises.markup import inline, to_html
from .paper import solved
from .tally import CommonSlip, Tally, worth_going_over
from .writing import counted, page

_SENTENCE = re.compile(r".+?(?:[.?!](?:\*\*)?(?= +[A-Z*])|$)")
_MOST_SLIPS = 5  # for each question
_KEY = (
    ("right", "right"),
    ("hints", "right after hints"),
    ("solution", "right after the solution"),
    ("wrong", "wrong"),
    ("unknown", "first try not saved"),
)


def report(lessons: Mapping[str, Sequence[Tally]], students: int, notes: Sequence[str]) -> bytes:
    tallies = [each for its in lessons.values() for each in its]
    parts = [
        f"<h1>Class results</h1><p>{counted(students, 'student')}, {counted(len(lessons), 'lesson')}. "
        "Every answer was judged afresh, with that student's own numbers. Every count is of students.</p>",
        _going_over(tallies),
        *(_lesson(name, its, tallies) for name, its in lessons.items()),
        _notes(notes),
    ]
    return page("Class results", "\n".join(parts), "report", footer="Class results")


def _anchor(tally: Tally, tallies: Sequence[Tally]) -> str:
    return f"question-{next(i for i, each in enumerate(tallies, start=1) if each is tally)}"


def _ask(tally: Tally) -> str:
    """The sentence of the task that asks, which the course marks in bold."""
    sentences = [each for line in tally.question.task.splitlines() for each in _SENTENCE.findall(line)]
    asking = [each for each in sentences if "?" in each or "**" in each] or sentences[-1:]
    return f'<p class="ask">{inline(" ".join(each.strip() for each in asking))}</p>'


def _going_over(tallies: Sequence[Tally]) -> str:
    items = []
    for tally in worth_going_over(tallies):
        title = f'<a href="#{_anchor(tally, tallies)}">{escape(tally.lesson)}, question {tally.number}</a>'
        slip = ""
        if tally.slips:
            commonest = tally.slips[0]
            count = f"<b>{commonest.students:,} of {tally.judged:,}</b>"
            slip = f'<p class="slip">{count} {"" if commonest.picked else "were told: "}{_words(commonest)}</p>'
        wrong = tally.verdicts["wrong"]
        ending = f"<b>{wrong:,} of {tally.judged:,}</b> still had it wrong." if wrong else "All put it right."
        items.append(f"<li><h3>{title}</h3>{_ask(tally)}{slip}<p>{ending}</p></li>")
    found = (
        f'<ol class="first">{"".join(items)}</ol>' if items else "<p>No answer that was judged is wrong.</p>"
    )
    return f'<section id="going-over"><h2>Most worth going over</h2>{found}</section>'


def _words(slip: CommonSlip) -> str:
    message = inline(slip.message)
    return f'picked “{inline(slip.picked)}” <span class="why">{message}</span>' if slip.picked else message


def _lesson(name: str, own: Sequence[Tally], tallies: Sequence[Tally]) -> str:
    unknown = any(each.at_first[None] for each in own)
    key = "".join(f'<span><i class="{kind}"></i>{words}</span>' for kind, words in _KEY[: 4 + unknown])
    title = f"{escape(name)} <small>{counted(own[0].verdicts.total(), 'student')}</small>"
    return (
        f'<section class="lesson"><h2>{title}</h2><p class="key">{key}<span><i></i>no answer judged</span></p>'
        f"{''.join(_question(each, _anchor(each, tallies)) for each in own)}</section>"
    )


def _question(tally: Tally, anchor: str) -> str:
    total, verdicts, first, helped = tally.verdicts.total(), tally.verdicts, tally.at_first, tally.help
    at_first = {"right": first[True], "wrong": first[False], "unknown": first[None]}
    at_end = {
        "right": helped["none"],
        "hints": helped["hints"],
        "solution": helped["solution"],
        "wrong": verdicts["wrong"],
    }
    in_python = verdicts["right_in_python"] + verdicts["wrong_in_python"]
    remarks = {
        "right after hints": helped["hints"],
        "right after the solution": helped["solution"],
        "wrong": verdicts["wrong"],
        "did not answer": verdicts["not_attempted"],
        "could not be judged": verdicts["not_judged"],
        "checked a design in Python, which cannot be judged again": in_python,
        "of those saved it as right": verdicts["right_in_python"],
    }
    progress = (
        f"<div>Right at first </div><b>{first[True]:,}</b>{_bar(at_first, total)}"
        f"<div>Right in the end </div><b>{verdicts['right']:,}</b>{_bar(at_end, total)}"
    )
    said = ", ".join(f"{count:,}\xa0{words}" for words, count in remarks.items() if count)
    question = tally.question
    title = f"Question {tally.number} <small>{escape(question.key)}</small>"
    return (
        f'<article id="{anchor}"><div><h3>{title}</h3>{_ask(tally)}<div class="progress">{progress}</div>'
        f'<p class="why">{said}</p></div><div class="slips">{_slips(tally)}</div>'
        "<details><summary>The question and its working, with the default numbers</summary>"
        f"{to_html(question.printed_prompt)}{question.picture}<hr>{solved(question, find_design=False)}"
        "</details></article>"
    )


def _slips(tally: Tally) -> str:
    rows = [(slip.students, _words(slip), "wrong") for slip in tally.slips[:_MOST_SLIPS]]
    rows += [
        (each.students, f"Not met at first: {inline(each.message)}", "wrong")
        for each in tally.missed[:_MOST_SLIPS]
    ]
    if tally.unexplained and not tally.missed:
        rows.append(
            (tally.unexplained, '<span class="why">A wrong answer that fits no known slip</span>', "unknown")
        )
    total = tally.verdicts.total()
    drawn = "".join(
        f"<b>{count:,}</b><div>{_bar({kind: count}, total)}{words}</div>" for count, words, kind in rows
    )
    rarer = len(tally.slips) - _MOST_SLIPS
    return drawn + (f'<b></b><div class="why">And {counted(rarer, "rarer slip")}</div>' if rarer > 0 else "")


def _bar(counts: Mapping[str, int], total: int) -> str:
    words = dict(_KEY)
    parts = (f'<i class="{kind}" style="width:{100 * n / total:.1f}%"></i>' for kind, n in counts.items() if n)
    label = ", ".join(f"{n} {words[kind]}" for kind, n in counts.items() if n) if len(counts) > 1 else ""
    described = f'role="img" aria-label="{label}" title="{label}"' if label else 'aria-hidden="true"'
    return f'<div class="bar" {described}>{"".join(parts)}</div>'


def _notes(notes: Sequence[str]) -> str:
    if not notes:
        return ""
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return (
        f'<details id="notes"><summary>{counted(len(notes), "note")} on files and names. '
        f"They name students: do not project them.</summary><ul>{items}</ul></details>"
    )
