"""`ft.Worksheet`: a header and a card for each question, all following one sitting."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..._support.checks import one_of, wrong_kind
from ..._support.exporting import exporting
from ...exercises.quiz import Builder, Quiz, quiz
from ...exercises.saving.places import AnswersFile, Place
from ...exercises.saving.progress import Progress
from ...exercises.saving.sitting import Sitting
from .browser import BrowserStore, in_the_app
from .card import Card
from .header import Header
from .parts import Part

_FILE_NAME = re.compile(r"\w[\w .-]{0,59}")


class Worksheet(Part):
    """A lesson's exercises, answered with boxes, dials and buttons, and saved as they are answered.

    lesson   such as "02_stages", or a list of your own question functions
    student  a name or a whole number, which draws numbers of its own; None is the name last used
    folder   where `<name>.answers.json` is kept; None saves nothing
    name     of that file; a list of your own needs one

    It shows `header` and every card. `sheet[key]` is one card, so that prose can stand between them.

    >>> import frc_teach as ft
    >>> sheet = ft.Worksheet("02_stages", student="Ada", folder=None)
    >>> card = sheet["neutral_axis"]
    >>> sheet.quiz["neutral_axis"].status
    'not_attempted'
    """

    def __init__(
        self,
        lesson: str | Sequence[Builder],
        student: str | int | None = None,
        folder: str | os.PathLike[str] | None = ".",
        *,
        name: str | None = None,
    ) -> None:
        asked = quiz(lesson, student)  # refuses a lesson or a student that cannot be
        if folder is not None and not isinstance(folder, str | os.PathLike):
            raise wrong_kind("folder", folder, "a path, or None to save nothing")
        if name is None and (isinstance(lesson, str) or folder is None):
            name = asked.lesson
        if not isinstance(name, str) or not _FILE_NAME.fullmatch(name):
            raise ValueError(
                f"name = {name!r} must be a name for the answers file, such as 'week_3': up to 60 letters, "
                "digits, spaces, points, hyphens and underscores."
            )
        place = _place_for(name, folder)
        typed = None if student is None else str(student)
        self._sitting = Sitting(lesson, Progress(name, place), typed)
        self.header = Header(self._sitting)
        self._cards = {question.key: Card(self._sitting, question.key) for question in self.quiz}
        super().__init__([self.header, *self._cards.values()], "frc-worksheet")
        self._sitting.on_change = self._follow
        if isinstance(place, BrowserStore):
            place.connect(self._sitting.resume, self._sitting.save)

    @property
    def quiz(self) -> Quiz:
        """The `ft.quiz` of the present name, with its saved verdicts. What is checked there is saved too."""
        return self._sitting.quiz

    def __getitem__(self, key: str) -> Card:
        return self._cards[one_of("question", key, self._cards)]

    def __iter__(self) -> Iterator[Card]:
        return iter(self._cards.values())

    def __contains__(self, key: object) -> bool:
        return key in self.quiz

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self.children))

    def still(self) -> str:
        return "".join(part.still() for part in self.children)

    def _follow(self) -> None:
        for part in (self.header, *self):
            part.follow()


def _place_for(name: str, folder: str | os.PathLike[str] | None) -> Place:
    if folder is None or exporting():
        return Place()
    return BrowserStore(name) if in_the_app() else AnswersFile(Path(folder), name)
