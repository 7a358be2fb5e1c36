"""A lesson's answers in memory, kept in step with their store."""

from collections.abc import Iterator
from contextlib import contextmanager

from .record import MAX_BYTES, Record, Student, TooNew, Unusable, parse
from .stores import AnswerStore

_WAY_OUT = "Your answers last only while this page runs: press Download to keep them."


class SavedRecord:
    """Memory holds everything, so a store that fails or is emptied loses nothing while Python runs.

    contents  all students' answers
    trouble   why nothing is being saved, or ""
    is_busy   the trouble is only that another writer holds the store
    news      what had to be done about a damaged file, or ""
    """

    def __init__(self, lesson: str, store: AnswerStore) -> None:
        self.contents, self.store = Record(lesson), store
        self.trouble, self.is_busy, self.news = "", False, ""
        # The store's bytes when they were last read or written, and what they hold.
        self._seen: bytes | None = None
        self._stored = Record(lesson)

    def last_name(self) -> str:
        """The name last used in any lesson, or else in this one."""
        return self.store.last_name() or self._stored.last_name

    def refresh(self) -> None:
        """Take in what another tab has saved. A file is only ever replaced whole, so this needs no lock."""
        with self._noting_trouble():
            try:
                self._read()
            except TooNew:
                raise
            except Unusable:
                with self.store.locked():
                    self._read_or_set_aside()
            self.store.check_writable()

    def save(self) -> None:
        with self._noting_trouble(), self.store.locked():
            self._read_or_set_aside()
            data = self.contents.to_bytes()
            if len(data) > MAX_BYTES:
                raise OSError(f"it would be over {MAX_BYTES / 1e6:g} MB")
            if data != self._seen:
                self.store.write(data)
                self._seen, self._stored = data, Record(self.contents.lesson, self.contents.last_name)
                self._stored.merge(self.contents)

    def catch_up(self) -> None:
        """Refresh, and save whatever answers the store lacks.

        It does not write for the name's sake, or two computers with two names would write in turn for ever.
        """
        self.refresh()
        if any(map(self._has_unsaved, self.contents.students.values())):
            self.save()

    def _has_unsaved(self, student: Student) -> bool:
        stored = self._stored.entries(student.name)
        return any(
            key not in stored or (stored[key] != entry and stored[key].merged(entry) != stored[key])
            for key, entry in student.questions.items()
        )

    @contextmanager
    def _noting_trouble(self) -> Iterator[None]:
        self.trouble, self.is_busy = "", False
        try:
            yield
        except TooNew as reason:
            self.trouble = f"{self.store.name} {reason}, so it is left alone. {_WAY_OUT}"
        except TimeoutError:
            self.is_busy = True
            self.trouble = (
                f"{self.store.name} is in use by another program, so your latest answers are not saved yet. "
                "Keep this page open while it tries again, or press Download."
            )
        except OSError as error:
            self.trouble = f"{self.store.name} cannot be saved ({error.strerror or error}). {_WAY_OUT}"

    def _read(self) -> None:
        data, lesson = self.store.read(), self.contents.lesson
        if data is None and not self.store.may_drop_a_write:
            self._seen = None  # it was deleted, perhaps to start afresh, so only a new answer brings it back
        elif data != self._seen:
            self._stored = Record(lesson) if data is None else parse(data, lesson)
            self._seen = data
            self.contents.merge(self._stored)

    def _read_or_set_aside(self) -> None:
        try:
            self._read()
        except TooNew:
            raise
        except Unusable as reason:
            self.news = f"{self.store.name} {reason}. It is kept as {self.store.set_aside()}."
            self._seen, self._stored = None, Record(self.contents.lesson)
