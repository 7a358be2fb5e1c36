"""The head of a worksheet: the name, the line of progress, Download and Load."""

from base64 import b64decode
from html import escape

from ..._support.report import counted
from ..feedback import GREY
from ..markup import card, note, warning
from ..names import file_safe, look_alike
from ..saving.record import MAX_BYTES, MAX_NAME, TOO_LARGE, Unusable
from ..saving.saved_quiz import SavedQuiz
from .messages import File, HeaderView, Message, Offer

_MARKS = {
    "right": ("✓", "solved"),
    "python": ("✓", "checked in Python"),
    "wrong": ("✗", "not solved yet"),
    "not_attempted": ("", "not tried"),
}
_MOST_OFFERS = 3
_ASK_FOR_NAME = "Type your name and your student number. The questions then get numbers of your own."


class Header:
    def __init__(self, saved: SavedQuiz) -> None:
        self._saved = saved
        self._load_note = ("", "")  # the student whom the last Load left on the sheet, and its outcome in HTML

    def load(self, message: Message) -> None:
        try:
            if "data" not in message:
                raise Unusable(TOO_LARGE)
            self._saved.load(b64decode(message["data"]))
            owner = f" of {self._saved.name}" if self._saved.name else ""
            outcome = note("right", escape(f"Loaded the answers{owner}."))
        except Unusable as reason:
            file = message.get("fileName", "")[:MAX_NAME]
            outcome = warning(f"“{file}” {reason}. Nothing was loaded, and nothing has changed.")
        except Exception as error:  # or it would reach only the browser's log
            outcome = warning(f"That did not work, and nothing has changed. {error}")
        self._load_note = self._saved.name, outcome

    def view(self) -> HeaderView:
        saved, record = self._saved, self._saved.record
        tries = sum(entry.tries for entry in record.contents.entries(saved.name).values())
        whose = "These numbers are your own." if saved.name else _ASK_FOR_NAME
        if saved.name and not tries and not any(map(str.isdigit, saved.name)):
            whose += " If you have a student number, add it to your name before you start."
        loaded = self._load_note[1] if self._load_note[0] == saved.name else ""
        promise = "" if record.trouble else record.store.promise
        marks = [
            "python" if saved.standing(key).is_solved_in_python else saved.quiz[key].status
            for key in saved.keys
        ]
        solved = marks.count("right") + marks.count("python")
        return {
            "name": saved.name,
            "maxLength": MAX_NAME,
            "maxBytes": MAX_BYTES,
            "solved": solved,
            "total": len(marks),
            "tries": tries,
            "progress": f"<b>{solved} of {len(marks)} solved</b> <span>{self._marks(marks)}</span>",
            "notes": f"<p>{whose} {promise}</p>{warning(record.news)}{warning(record.trouble)}{loaded}",
            "offers": self._offers(),
            "copy": self.file(),
            "wantsRetry": record.is_busy,
        }

    def still(self) -> str:
        name = self._saved.name
        whose = f"the numbers of {escape(name)}" if name else "the same numbers for every reader"
        return card(counted(len(self._saved.quiz), "question"), f", with {whose}.", GREY)

    def _marks(self, marks: list[str]) -> str:
        numbers = [self._saved.quiz.question_keys.index(key) + 1 for key in self._saved.keys]
        return "".join(
            f'<span class="frc-mark frc-mark-{mark}" title="Question {number}: {_MARKS[mark][1]}">'
            f"{number}{_MARKS[mark][0]}</span>"
            for number, mark in zip(numbers, marks, strict=True)
        )

    def _offers(self) -> list[Offer]:
        """For a name that has no answers yet: where the student's earlier ones may be."""
        name, record = self._saved.name, self._saved.record.contents

        def answers_of(name: str) -> int:
            return sum(entry.answer is not None for entry in record.entries(name).values())

        if not name or answers_of(name):
            return []
        offers: list[Offer] = [
            {
                "line": f"Did you mean {other}? That name has {counted(answers_of(other), 'saved answer')}.",
                "button": f"Continue as {other}",
                "name": other,
            }
            for other in look_alike(name, [student.name for student in record.students.values()])
            if answers_of(other)
        ]
        if count := answers_of(""):
            kept = f"{counted(count, 'answer')} given with no name {'is' if count == 1 else 'are'} kept apart"
            line = f"{kept}, because each name has its own numbers."
            offers.append({"line": line, "button": "Go back to no name", "name": ""})
        return offers[:_MOST_OFFERS]

    def file(self) -> File:
        """The present student's part. It bears their name, so that a class's files can share a folder."""
        name, record = self._saved.name, self._saved.record.contents
        file = ".".join(filter(None, (record.lesson, file_safe(name), "answers.json")))
        return {"name": file, "text": record.part_of(name).to_bytes().decode()}
