"""The options of frc-teach results, paper and moodle, and what each prints."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from textwrap import shorten

from .._support.console import printable

COMMANDS = {
    "results": "Judge a class's answers files, and write a report and the scores.",
    "paper": "Write exam papers for printing, and their key.",
    "moodle": "Write a question bank in Moodle XML.",
}
_NOTES_SHOWN = 20


def add_options(command: str, parser: ArgumentParser) -> None:
    add = parser.add_argument
    if command == "results":
        add("SOURCE", type=_path, help="a folder or a .zip, as Moodle or Canvas hands it over")
        add("--roster", type=_path, metavar="FILE", help="the class list, as CSV or a workbook")
        add("--encoding", metavar="NAME", help="of the roster, if its accents come out wrong: cp1250, say")
        add(
            "--questions",
            action="append",
            metavar="FILE.py",
            help="your own questions; give it once for each file",
        )
    else:
        add("LESSON", nargs="+", help="such as 02_stages, 02_stages:moment, week_3.py or week_3.py:capacity")
        count = 2 if command == "paper" else 30
        add("--variants", type=int, default=count, metavar="N", help="how many (default: %(default)s)")
        add("--seed", required=True, metavar="TEXT", help="words that fix the numbers; keep them from students")
    if command == "paper":
        add(
            "--title",
            default="Fibre-reinforced concrete beams",
            metavar="TEXT",
            help="at the head of each paper",
        )
        add("--minutes", type=int, metavar="N", help="the time allowed (default: two for each mark)")
    kind = "FILE.xml" if command == "moodle" else "DIR"
    add("--out", type=_path, required=True, metavar=kind, help="where to write")


def run(command: str, options: Namespace) -> None:
    # Imported here, so that the other commands start without the mechanics.
    from .moodle import write_bank
    from .paper import write_papers
    from .question_sets import selections

    if command == "results":
        lines = _results(options)
    elif command == "paper":
        lines = write_papers(
            selections(options.LESSON),
            options.out,
            options.variants,
            options.seed,
            options.title,
            options.minutes,
        )
    else:
        lines = write_bank(selections(options.LESSON), options.out, options.variants, options.seed)
    print(printable("\n".join(lines)))


def _results(options: Namespace) -> list[str]:
    from .results import REPORT, class_results
    from .writing import taken

    if os.path.lexists(options.out / REPORT):  # said before the wait, and not after it
        raise taken(options.out / REPORT)
    results = class_results(options.SOURCE, options.roster, options.questions, options.encoding)
    paths = results.save(options.out)
    notes = [shorten(note, 400, placeholder=f" … (see {REPORT})") for note in results.notes[:_NOTES_SHOWN]]
    if more := len(results.notes) - len(notes):
        notes.append(f"And {more:,} more, at the end of {REPORT}.")
    table = [line for line in repr(results).splitlines() if not line.startswith("See .notes")]
    return [*table, *notes, f"Wrote {', '.join(path.name for path in paths)} to {options.out}."]


def _path(name: str) -> Path:
    return Path(name).expanduser()
