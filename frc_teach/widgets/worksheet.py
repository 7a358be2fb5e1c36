"""`ft.Worksheet`: the Jupyter host of a worksheet's session. It carries messages, and decides nothing."""

import os
import secrets
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from anywidget import AnyWidget
from ipywidgets import VBox, Widget
from traitlets import Dict, Unicode

from .._support.checks import one_of, wrong_kind
from .._support.exporting import exporting, exporting_solutions
from ..exercises.draw import fingerprint
from ..exercises.quiz import Builder, Quiz, quiz
from ..exercises.saving.stores import AnswersFile, AnswerStore, BrowserStore
from ..exercises.worksheet.card import still_card
from ..exercises.worksheet.messages import Message
from ..exercises.worksheet.session import WorksheetSession, file_name
from ..frontend.assets import script, style

# Voila sets the first in a kernel that it starts for a visitor, and the others in one started beforehand.
_SIGNS_OF_VOILA = ("VOILA_REQUEST_URL", "VOILA_PREHEAT", "VOILA_KERNEL_ID")


class Arguments(NamedTuple):
    """What a worksheet was made with. The export opens the same one on a live site."""

    lesson: str | Sequence[Builder]
    name: str
    student: str | None
    is_saved: bool


class Part(AnyWidget):
    """The header or one card, drawn by worksheet-kernel.js. It has a still copy, for readers with no kernel.

    sheet  tells the page which parts belong together, and where the answers are kept
    key    the question's, or "" for the header
    """

    _esm = script("notebook/worksheet-kernel")
    _css = style("dial", "worksheet")
    sheet = Dict().tag(sync=True)
    key = Unicode().tag(sync=True)
    view = Dict().tag(sync=True)

    def __init__(
        self, arguments: Arguments, text: Callable[[], str], still: Callable[[], str], **traits: object
    ) -> None:
        self.arguments, self._text, self.still = arguments, text, still
        super().__init__(**traits)

    def __repr__(self) -> str:
        return self._text()

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:  # type: ignore[override]
        data, _ = super()._repr_mimebundle_() or ({}, {})
        return data | {"text/plain": repr(self), "text/html": self.still()}


class Worksheet(VBox):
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
        name = file_name(lesson, asked.lesson if name is None and folder is None else name)
        store, student = _store_for(name, folder), None if student is None else str(student)
        self._session = session = WorksheetSession(lesson, name, store, student)
        about = {
            "id": secrets.token_hex(8),
            "lesson": name,
            "isInBrowser": isinstance(store, BrowserStore),
            "isApp": _in_the_app(),
            "isNamedInCode": student is not None,
            "folder": None if folder is None else _folder_id(Path(folder)),
            "questionIds": _question_ids(lesson) if exporting() or _in_the_app() else [],
        }
        views = session.views()
        part = partial(Part, Arguments(lesson, name, student, is_saved=folder is not None), sheet=about)
        self.header = part(lambda: self.quiz.summary().title, session.header.still, view=views["header"])
        self._cards = {
            key: part(partial(self._text, key), partial(self._still, key), key=key, view=view)
            for key, view in views["cards"].items()
        }
        super().__init__([self.header, *self._cards.values()])
        self.add_class("frc-worksheet")
        self.header.on_msg(self._received)
        session.on_change = self._show

    @property
    def quiz(self) -> Quiz:
        """The `ft.quiz` of the present name, with its saved verdicts. What is checked there is saved too."""
        return self._session.quiz

    def __getitem__(self, key: str) -> Part:
        return self._cards[one_of("question", key, self._cards)]

    def __iter__(self) -> Iterator[Part]:
        return iter(self._cards.values())

    def __contains__(self, key: object) -> bool:
        return key in self.quiz

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self.children))

    def still(self) -> str:
        return "".join(part.still() for part in self.children)

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:
        return super()._repr_mimebundle_(**options) | {"text/plain": repr(self), "text/html": self.still()}

    def close(self) -> None:
        """Close the header and the cards too."""
        if self.comm is not None:
            for widget in self.children:
                widget.layout.close()
                widget.close()
            self.layout.close()
        super().close()

    def _text(self, key: str) -> str:
        return f"{self.quiz[key].heading}\n{self.quiz[key].printed_prompt}"

    def _still(self, key: str) -> str:
        return still_card(self.quiz[key], with_solution=exporting_solutions())

    def _received(self, _: Widget, message: Message, __: list[memoryview]) -> None:
        is_repeat = self._session.has_handled(message)
        reply = dict(self._session.handle(message))
        del reply["cards"]  # they go as traits, which a page that is opened later finds too
        self._show()
        for part in self.children if is_repeat else ():
            part.send_state("view")  # the first reply's may have been lost with it
        self.header.send(reply)

    def _show(self) -> None:
        views = self._session.views()
        self.header.view = dict(views["header"])
        for key, view in views["cards"].items():
            self._cards[key].view = dict(view)


def _in_the_app() -> bool:
    by_name = os.environ.get("SERVER_SOFTWARE", "").startswith("voila/")
    return by_name or any(name in os.environ for name in _SIGNS_OF_VOILA)


def _folder_id(folder: Path) -> str:
    """The users of a hub share one web address, and often one path too."""
    return f"{fingerprint(os.environ.get('JUPYTERHUB_USER', ''), str(folder.expanduser().absolute())):x}"[:12]


def _question_ids(lesson: str | Sequence[Builder]) -> list[str]:
    """By these a browser knows a lecturer's worksheet again at another address. Ours are the same anywhere."""
    questions = [] if isinstance(lesson, str) else list(quiz(lesson))
    return [f"{fingerprint(Path.cwd().name, each.key, each.fingerprint):x}"[:12] for each in questions]


def _store_for(name: str, folder: str | os.PathLike[str] | None) -> AnswerStore:
    """In the app, visitors share a folder, so each one's answers are kept in their own browser."""
    if folder is None or exporting():
        return AnswerStore()
    return BrowserStore() if _in_the_app() else AnswersFile(Path(folder), name)
