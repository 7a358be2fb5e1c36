"""One question, with its box or its dials, its buttons, and all that they have brought."""

from ipywidgets import HTML

from ..._support.exporting import exporting_solutions
from ...exercises import Design
from ...exercises.markup import inline
from ...exercises.question import Question
from ...exercises.reading import MAX_CHARACTERS
from ...exercises.saving.record import Answer
from ...exercises.saving.sitting import Sitting
from . import writing
from .bench import Bench
from .parts import Form, Part, note, warning

_TRY_FIRST = note("hint", "Have one try first. Then Solution shows the working.")


class Card(Part):
    def __init__(self, sitting: Sitting, key: str) -> None:
        self._sitting, self.key = sitting, key
        self._heading, self._prompt, self.form = HTML(), HTML(), Form(self._act)
        self.bench: Bench | None = None
        self._drawn: Question | None = None
        # The answer to the last press, where that left nothing in the record.
        self._reply, self._was_used = "", False
        super().__init__([], "frc-sheet", "frc-card")
        self.follow()

    @property
    def _question(self) -> Question:
        return self._sitting.quiz[self.key]

    def follow(self) -> None:
        question, standing = self._question, self._sitting.standing(self.key)
        if question is not self._drawn:
            self._draw(question)
        if self.bench:
            self.bench.show(standing.shown if isinstance(standing.shown, dict) else {})
        progress = self._sitting.progress
        # The header says so too, but may be far up the page.
        trouble = warning(progress.trouble) if self._was_used else ""
        self._heading.value = writing.heading(question)
        self.form.show(
            kind=self._kind(question),
            text=standing.shown if isinstance(standing.shown, str) else "",
            maxLength=MAX_CHARACTERS,
            unit=inline(question.unit),
            choices=[[answer, inline(words)] for answer, words in question.choices.items()],
            hasHint=question.hints_seen < len(question.hints),
            verdict=(self._reply or writing.last_try(question, standing)) + trouble,
            notes=writing.help_taken(question),
        )

    def still(self) -> str:
        return writing.still_card(self._question, with_solution=exporting_solutions())

    def __repr__(self) -> str:
        return f"{self._question.heading}\n{writing.full_prompt(self._question)}"

    def _kind(self, question: Question) -> str:
        if isinstance(question, Design):
            return "dials" if question.dials else "python"
        return "choices" if question.choices else "box"

    def _draw(self, question: Question) -> None:
        """Start afresh, with one student's numbers."""
        self._drawn, self._reply, before = question, "", self.bench
        self._prompt.value = writing.prompt(question)
        self.bench = Bench(question, self._turned) if isinstance(question, Design) and question.dials else None
        self.children = [self._heading, self._prompt, *([self.bench] if self.bench else []), self.form]
        if before:
            before.close()

    def _turned(self, settings: dict[str, float]) -> None:
        self._reply, self._was_used = "", True
        self._sitting.draft(self.key, settings)

    def _act(self, action: str, text: str, _: bytes) -> None:
        self._was_used = True
        answer: Answer = self.bench.settings if self.bench else text
        try:
            if action == "check":
                self._check(answer)
                return
            if not isinstance(self._question, Design):
                self._sitting.draft(self.key, answer)
            if action == "hint":
                self._question.hint()
            elif action == "solution" and self._question.tries:
                self._question.solution()
            elif action == "solution":
                self._reply = _TRY_FIRST
        except Exception as error:  # or it would reach only the browser's log
            self._reply = warning(f"That did not work. {type(error).__name__}: {error}")
        finally:
            self.follow()

    def _check(self, answer: Answer) -> None:
        self._reply = ""
        feedback = self._sitting.check(self.key, answer)
        if feedback != self._sitting.standing(self.key).feedback:
            self._reply = writing.verdict(self._question, feedback)
