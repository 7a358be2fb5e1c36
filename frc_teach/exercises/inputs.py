"""How a worksheet's card takes an answer. Each kind of question brings one of these."""

from collections.abc import Mapping
from typing import Literal, TypedDict

from .._support.symbols import inline
from .markup import quoted
from .reading import MAX_CHARACTERS
from .saving.tries import Answer

# What stands in a card: the text of its box, the statement picked, or the text of each dial's box.
Typed = str | dict[str, str]


class InputView(TypedDict, total=False):
    """What frontend/js/shared/worksheet-inputs.js draws. Its types say which fields each kind has."""

    kind: Literal["none", "box", "choices", "dials"]
    text: str
    maxLength: int
    unit: str
    choices: list[list[str]]
    dials: list[dict[str, object]]
    criteria: str
    panels: str


class Input:
    """No input at all, for a question that is answered in Python.

    instruction  markup that the card adds to the task
    figure       HTML to show in place of the question's own figure, where the input draws some of that
    """

    figure: str | None = None

    def __init__(self, instruction: str = "") -> None:
        self.instruction = instruction

    def view(self, shown: Answer | None) -> InputView:
        """With `shown` standing in it."""
        return {"kind": "none"}

    def read(self, typed: Typed, shown: Answer | None) -> Answer:
        """`typed`, as it is judged and saved. `shown` stood there before. Raises ValueError to refuse it."""
        if not isinstance(typed, str):
            raise ValueError("This question has no dials.")
        return typed

    def in_words(self, answer: Answer) -> str:
        """A saved answer, in markup."""
        return quoted(answer) if isinstance(answer, str) else "it"


class BoxInput(Input):
    """A box to type in, with the `unit` after it."""

    def __init__(self, unit: str = "", instruction: str = "") -> None:
        super().__init__(instruction)
        self._unit = unit

    def view(self, shown: Answer | None) -> InputView:
        return {"kind": "box", "text": _text(shown), "unit": inline(self._unit), "maxLength": MAX_CHARACTERS}


class ChoiceInput(Input):
    """Radio buttons. `choices` has each answer, and the words that offer it."""

    def __init__(self, choices: Mapping[str, str]) -> None:
        super().__init__()
        self._choices = choices

    def view(self, shown: Answer | None) -> InputView:
        choices = [[answer, inline(words)] for answer, words in self._choices.items()]
        return {"kind": "choices", "text": _text(shown), "choices": choices}

    def in_words(self, answer: Answer) -> str:
        words = self._choices.get(_text(answer))
        return f"“{words}”" if words else super().in_words(answer)


def _text(shown: Answer | None) -> str:
    return shown if isinstance(shown, str) else ""
