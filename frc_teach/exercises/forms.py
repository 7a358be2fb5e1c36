"""How a question is set away from the worksheet: on an exam paper, and in Moodle. All text is markup."""

from collections.abc import Sequence
from typing import Literal, NamedTuple


class PaperForm(NamedTuple):
    """What a paper prints under a task, and what its key says.

    room      the label of the box to write in
    is_long   whether that box takes a whole calculation
    lines     the label and unit of each line for an answer
    answer    the right one
    accepted  what else passes
    slips     each known wrong answer, and its cause
    """

    room: str
    is_long: bool
    lines: Sequence[tuple[str, str]]
    answer: str
    accepted: str = ""
    slips: Sequence[tuple[str, str]] = ()


class MoodleAnswer(NamedTuple):
    """Moodle takes the first answer that fits. Its `tolerance` is absolute."""

    text: str
    is_right: bool
    feedback: str = ""
    tolerance: float | None = None


class MoodleForm(NamedTuple):
    """`kind` is Moodle's type of question. Only the answers of a "multichoice" are markup."""

    kind: Literal["numerical", "multichoice", "shortanswer"]
    answers: Sequence[MoodleAnswer]
    instruction: str = ""
