"""One question on a worksheet: what its buttons do, and what it shows."""

from datetime import datetime
from html import escape

from ..._support.symbols import symbols_html, unbroken
from ..feedback import BLUE, GREY, VERDICTS, Feedback
from ..markup import card, note, to_html, warning
from ..question import Question
from ..saving.saved_quiz import SavedQuiz, Standing
from .messages import CardView, Message

_STATES = {"right": "✓ Solved", "wrong": "Not solved yet", "not_attempted": ""}
_TRY_FIRST = note("hint", "Have one try first. Then Solution shows the working.")
_OTHER_NUMBERS = warning("That was not checked, because this name has other numbers. Read the question again.")


class Card:
    def __init__(self, saved: SavedQuiz, key: str) -> None:
        self._saved, self.key = saved, key
        self._was_used = False
        self._start(saved.quiz[key])

    def _start(self, question: Question) -> None:
        """Start afresh, with one student's numbers."""
        self._question, self._input = question, question.make_input()
        # The answer to the last press, where that left nothing in the record.
        self._reply, self._is_refused = "", False
        self._solution = ""

    @property
    def question(self) -> Question:
        """With the numbers of the present name."""
        if (question := self._saved.quiz[self.key]) is not self._question:
            self._start(question)
        return question

    def act(self, message: Message) -> None:
        self._was_used = True
        try:
            question, action = self.question, message["action"]
            if action == "check" and message.get("numbers", question.fingerprint) != question.fingerprint:
                self._take(message | {"action": "draft"})
                self._reply = _OTHER_NUMBERS
            elif action in ("draft", "check"):
                self._take(message)
            elif action == "hint":
                question.hint()
            elif action == "solution" and question.tries:
                question.solution()
            elif action == "solution":
                self._reply = _TRY_FIRST
        except Exception as error:  # or it would reach only the browser's log
            self._reply = warning(f"That did not work. {type(error).__name__}: {error}")

    def _take(self, message: Message) -> None:
        try:
            answer = self._input.read(message.get("typed", ""), self._saved.standing(self.key).shown)
        except ValueError as error:
            self._reply, self._is_refused = note("warning", symbols_html(str(error))), True
            return
        if self._is_refused or message["action"] == "check":
            self._reply, self._is_refused = "", False
        if message["action"] == "draft":
            self._saved.draft(self.key, answer)
            return
        pressed = datetime.fromisoformat(message["time"]) if "time" in message else None
        feedback = self._saved.check(self.key, answer, pressed)
        if feedback != self._saved.standing(self.key).feedback:
            self._reply = self._verdict(feedback)

    def view(self) -> CardView:
        try:
            return self._view()
        except Exception as error:  # a lecturer's figure may fail for one name, and the other cards must go on
            return {
                "heading": f"<b>{self._saved.quiz[self.key].heading}</b>",
                "prompt": warning(f"This question cannot be shown. {type(error).__name__}: {error}"),
                "numbers": "",
                "input": {"kind": "none"},
                "isRefused": False,
                "hasHint": False,
                "verdict": "",
                "help": "",
            }

    def _view(self) -> CardView:
        question, standing = self.question, self._saved.standing(self.key)
        # The header says so too, but may be far up the page.
        trouble = warning(self._saved.record.trouble) if self._was_used else ""
        task = f"{unbroken(question.task.strip())}\n\n{self._input.instruction}"
        figure = question.picture if self._input.figure is None else self._input.figure
        return {
            "heading": self._heading(standing),
            "prompt": f"<div>{to_html(task)}</div>{figure}",
            "numbers": question.fingerprint,
            "input": self._input.view(standing.shown),
            "isRefused": self._is_refused,
            "hasHint": question.hints_seen < len(question.hints),
            "verdict": (self._reply or self._last_try(standing)) + trouble,
            "help": self._help_taken(),
        }

    def _heading(self, standing: Standing) -> str:
        question = self._question
        tries = {0: "", 1: "1 try"}.get(question.tries, f"{question.tries} tries")
        state = _STATES[question.status] + (" in Python" if standing.is_solved_in_python else "")
        state = " · ".join(filter(None, (state, tries)))
        return f'<b>{question.heading}</b><span class="frc-state frc-state-{question.status}">{state}</span>'

    def _verdict(self, feedback: Feedback, about: str = "") -> str:
        """`about` is markup that says which answer was judged."""
        if self._question.hints_seen < len(self._question.hints):
            feedback = feedback.offering("Stuck? Press Hint.")
        title = "" if feedback.status == "not_attempted" else f"**{VERDICTS[feedback.status][0]}.** "
        return note(feedback.status, to_html(f"{about}{title}{feedback.message}"))

    def _last_try(self, standing: Standing) -> str:
        entry, feedback = standing.entry, standing.feedback
        if entry.answer is None:
            return ""
        answer = self._input.in_words(entry.answer)
        if feedback is None:
            words = f"This question has changed since you answered {answer}. Check it again."
            return note("warning", to_html(words))
        if standing.is_from_python:
            python = (
                f"<details><summary>That design</summary><code>{escape(str(entry.answer))}</code></details>"
            )
            return note("python", to_html(f"**Checked in Python.** {feedback.message}")) + python
        return self._verdict(feedback, "" if entry.draft is None else f"Your last try was {answer}\n\n")

    def _help_taken(self) -> str:
        question = self._question
        hints = "".join(
            note("hint", to_html(f"**Hint {number} of {len(question.hints)}.** {hint}"))
            for number, hint in enumerate(question.hints[: question.hints_seen], start=1)
        )
        if question.solution_seen and not self._solution:
            try:
                self._solution = note("hint", f"<b>Solution</b>{to_html(question.worked().text)}")
            except Exception as error:  # it is saved as seen, so it would stop the sheet at every opening
                self._solution = warning(f"The solution has a fault. {type(error).__name__}: {error}")
        return hints + self._solution


def still_card(question: Question, with_solution: bool) -> str:
    """The question and its hints as HTML, for a reader who has no Python."""
    hints = "".join(
        f'<details class="frc-hint"><summary>Hint {number}</summary>{to_html(hint)}</details>'
        for number, hint in enumerate(question.hints, start=1)
    )
    html = card(question.heading, to_html(question.printed_prompt) + question.picture + hints, GREY)
    if with_solution:
        html += card("Solution", to_html(question.worked().text), BLUE)
    return f'<div class="frc-still-card" style="margin:0.6em 0">{html}</div>'
