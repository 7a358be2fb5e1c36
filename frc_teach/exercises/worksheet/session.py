"""All that a worksheet does: a message from its page comes in, and what the page should show goes out."""

import re
from collections import deque
from collections.abc import Callable, Collection, Sequence

from ..quiz import Builder, Quiz, quiz
from ..saving.saved_quiz import SavedQuiz
from ..saving.saved_record import SavedRecord
from ..saving.stores import AnswerStore, BrowserStore
from .card import Card
from .header import Header
from .messages import CardView, File, Message, Reply, Views

_FILE_NAME = re.compile(r"\w[\w .-]{0,59}")
_REMEMBERED_IDS = 100  # a page repeats only its latest message, so this is enough for many pages


def file_name(lesson: str | Sequence[Builder], name: object) -> str:
    """The name under which the answers to `lesson` are saved."""
    if name is None and isinstance(lesson, str):
        return lesson
    if not isinstance(name, str) or not _FILE_NAME.fullmatch(name):
        raise ValueError(
            f"name = {name!r} must be a name for the answers file, such as 'week_3': up to 60 letters, "
            "digits, spaces, points, hyphens and underscores."
        )
    return name


class WorksheetSession:
    """One open worksheet. A host passes each message of its page to `handle`, and the reply back.

    lesson   such as "02_stages", or a list of question functions
    name     under which its answers are saved
    store    where they are saved
    student  None is the name last used
    keys     of the questions to offer; None is all

    `on_change` is called when Python code, and not a message, has checked an answer or taken a hint.

    >>> from frc_teach.exercises.saving.stores import AnswerStore
    >>> session = WorksheetSession("02_stages", "02_stages", AnswerStore())
    >>> session.handle({"action": "check", "key": "stage", "typed": "1"})["header"]["solved"]
    0
    """

    def __init__(
        self,
        lesson: str | Sequence[Builder],
        name: str,
        store: AnswerStore,
        student: str | None = None,
        keys: Collection[str] | None = None,
    ) -> None:
        self.store = store
        self.on_change: Callable[[], None] = lambda: None
        keys = [key for key in quiz(lesson).question_keys if keys is None or key in keys]
        self._saved = SavedQuiz(lesson, keys, SavedRecord(name, store), student)
        self._saved.on_change = self._changed
        self.header = Header(self._saved)
        self.cards = {key: Card(self._saved, key) for key in keys}
        self._ids = deque[str](maxlen=_REMEMBERED_IDS)
        self._sent: dict[str, CardView] = {}
        self._is_handling = False

    @property
    def quiz(self) -> Quiz:
        """That of the present name, with its saved verdicts."""
        return self._saved.quiz

    def views(self) -> Views:
        return {"header": self.header.view(), "cards": {key: card.view() for key, card in self.cards.items()}}

    def has_handled(self, message: Message) -> bool:
        """A page sends a message again if no reply comes."""
        return message.get("id") in self._ids

    def handle(self, message: Message) -> Reply:
        is_repeat = self.has_handled(message)
        if "id" in message and not is_repeat:
            self._ids.append(message["id"])
        self._is_handling = True
        try:
            self._read_storage(message)
            download = None if is_repeat and message["action"] != "download" else self._act(message)
            self._saved.catch_up()
        finally:
            self._is_handling = False
        views = self.views()
        cards = {key: view for key, view in views["cards"].items() if is_repeat or view != self._sent.get(key)}
        self._sent = views["cards"]
        reply: Reply = {"id": message.get("id", ""), "header": views["header"], "cards": cards}
        if download:
            reply["download"] = download
        if isinstance(self.store, BrowserStore) and (request := self.store.take_request()):
            reply["storage"] = request
        return reply

    def _read_storage(self, message: Message) -> None:
        if isinstance(self.store, BrowserStore) and "storage" in message:
            is_first = not self.store.has_report
            self.store.take_report(message["storage"])
            if is_first and "name" not in message:
                self._saved.record.refresh()
                self._saved.rename(self._saved.name or self._saved.record.last_name())

    def _act(self, message: Message) -> File | None:
        """Act as the message's author, and then change to the present student. Returns a file to download."""
        present, download = message.get("name", self._saved.name), None
        if self._saved.rename(message.get("author", present)):
            if message["action"] == "download":
                self._saved.catch_up()
                download = self.header.file()
            elif message.get("key") in self.cards:
                self.cards[message["key"]].act(message)
        self._saved.rename(present)
        if message["action"] == "load":
            self.header.load(message)
        return download

    def _changed(self) -> None:
        if not self._is_handling:
            self.on_change()
