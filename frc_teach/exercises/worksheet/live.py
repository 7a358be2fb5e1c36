"""A worksheet in a browser's own Python, opened from the data that the export wrote down."""

from collections.abc import Mapping
from importlib import import_module
from typing import Literal, NamedTuple, NoReturn, TypedDict

from ..draw import Draw
from ..quiz import Builder
from ..saving.stores import AnswerStore, BrowserStore
from .messages import Message, Reply
from .session import WorksheetSession


class Source(NamedTuple):
    """Where a lecturer's question function is: under a `name` in a `module`, or in a list of that name."""

    module: str
    name: str
    index_in_list: int | None = None

    def load(self) -> Builder:
        found = getattr(import_module(self.module), self.name)
        builder: Builder = found if self.index_in_list is None else found[self.index_in_list]
        return builder


class Spec(TypedDict):
    """All that opens a worksheet.

    lesson   a lesson's name; or for each of a lecturer's questions its `Source`, or None if it is only printed
    name     under which the answers are saved
    student  None is the name last used
    files    the lecturer's files, which website/worker.py makes importable
    """

    kind: Literal["worksheet"]
    lesson: str | Mapping[str, Source | None]
    name: str
    student: str | None
    isSaved: bool
    files: dict[str, str]


class LiveWorksheet:
    """Opens its session at the first message. That brings the name, so each question is set only once."""

    def __init__(self, spec: Spec) -> None:
        self._spec = spec
        self._session: WorksheetSession | None = None

    def handle(self, message: Message) -> Reply:
        if self._session is None:
            store = (BrowserStore if self._spec["isSaved"] else AnswerStore)(message.get("name", ""))
            if isinstance(store, BrowserStore) and "storage" in message:
                store.take_report(message["storage"])
            lesson, keys = self._questions()
            self._session = WorksheetSession(lesson, self._spec["name"], store, self._spec["student"], keys)
        return self._session.handle(message)

    def _questions(self) -> tuple[str | list[Builder], list[str] | None]:
        lesson = self._spec["lesson"]
        if isinstance(lesson, str):
            return lesson, None
        builders = [Source(*source).load() if source else _printed(key) for key, source in lesson.items()]
        return builders, [key for key, source in lesson.items() if source]


def _printed(key: str) -> Builder:
    """Holds a printed question's place, so that the others keep their numbers."""

    def builder(draw: Draw) -> NoReturn:
        raise ValueError(f"{key} can be answered only in the notebook.")

    builder.__name__ = key
    return builder
