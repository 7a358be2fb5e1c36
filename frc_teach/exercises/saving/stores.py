"""Where a lesson's answers are kept: nowhere, in a file, or in a browser."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from itertools import count
from pathlib import Path
from typing import TypedDict

from ..._support.writing import write_over
from .record import MAX_BYTES, Unusable, parse

_SUFFIX = ".answers.json"


class AnswerStore:
    """Keeps nothing. The others keep one file's bytes, and raise OSError when they cannot."""

    name = "The saved copy"  # at the start of a sentence
    promise = "Your answers are not saved. Download keeps a copy."
    may_drop_a_write = False

    def __init__(self, last_name: str = "") -> None:
        self._data: bytes | None = None
        self._last_name = last_name

    def read(self) -> bytes | None:
        """None if nothing is saved."""
        return self._data

    def write(self, data: bytes) -> None:
        """All or nothing."""
        self._data = data

    def check_writable(self) -> None:
        """Raise what `write` would, where that can be told beforehand."""

    def set_aside(self) -> str:
        """Move what is saved out of the way, and return its new name."""
        raise NotImplementedError

    def locked(self) -> AbstractContextManager[None]:
        """Hold other writers off, between a reading and a writing. Raises TimeoutError if one holds on."""
        return nullcontext()

    def last_name(self) -> str:
        """The name last used in any lesson, or "". A worksheet starts with it, until its page gives one."""
        return self._last_name


class AnswersFile(AnswerStore):
    """`<lesson>.answers.json` in `folder`. Nothing is made until there is something to save.

    patience  the seconds to wait for another writer
    """

    promise = "Your answers are saved as you go."

    def __init__(self, folder: Path, lesson: str, patience: float = 3) -> None:
        self.name, self._patience, self._has_waited = lesson + _SUFFIX, patience, False
        self._folder = folder.expanduser().absolute()
        # Through any link, so that every way to the file finds the same lock.
        self._path = Path(os.path.realpath(self._folder / self.name))

    def read(self) -> bytes | None:
        return _start_of(self._path)

    def check_writable(self) -> None:
        folder = next(parent for parent in self._path.parents if parent.exists())
        if not folder.is_dir() or not os.access(folder, os.W_OK):
            raise PermissionError("the folder cannot be written")
        if self._path.exists() and not os.access(self._path, os.W_OK):
            raise PermissionError("the file is read-only")

    def write(self, data: bytes) -> None:
        try:
            write_over(self._path, data)
        except PermissionError as error:
            if hasattr(error, "winerror"):  # Windows refuses for as long as any program has the file open
                raise TimeoutError from None
            raise

    def set_aside(self) -> str:
        names = (self._path.with_suffix(f".set-aside-{number}.json") for number in count(1))
        return self._path.rename(next(path for path in names if not os.path.lexists(path))).name

    @contextmanager
    def locked(self) -> Iterator[None]:
        from filelock import FileLock  # a browser has neither files nor this package

        self.check_writable()
        self._path.parent.mkdir(parents=True, exist_ok=True)
        # The answers file is replaced at each write, so it cannot carry the lock. Every user of a shared
        # folder has to be able to open the file that does.
        lock = FileLock(self._path.with_name(f".{self._path.name}.lock"), mode=0o666)
        # After one long wait in vain, the buttons should not be held up again.
        patience, self._has_waited = self._patience / (10 if self._has_waited else 1), True
        with lock.acquire(timeout=patience, poll_interval=0.01):
            self._has_waited = False
            yield

    def last_name(self) -> str:
        with suppress(OSError):
            for path in sorted(self._folder.glob(f"*{_SUFFIX}"), key=lambda path: -path.lstat().st_mtime):
                with suppress(OSError, Unusable):
                    return parse(_start_of(path) or b"").last_name
        return ""


def _start_of(path: Path) -> bytes | None:
    """Enough of a file to tell that it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        return None


class StorageReport(TypedDict):
    """What a browser holds: this lesson's `text`."""

    text: str | None
    isRefusing: bool


class StorageRequest(TypedDict, total=False):
    """What it should do: first move the lesson's text to another entry, and then keep `text`."""

    setAside: bool
    text: str


class BrowserStore(AnswerStore):
    """A browser's local storage. Python cannot reach it, so it is reported with each message of the page.

    The page carries out a request only if the storage is still as reported. Otherwise it reports again.
    """

    name = "The copy in this browser"
    promise = "Your answers are saved in this browser as you go."
    may_drop_a_write = True

    def __init__(self, last_name: str = "") -> None:
        super().__init__(last_name)
        self.has_report = self._is_refusing = False
        self._request: StorageRequest = {}

    def take_report(self, report: StorageReport) -> None:
        self._data = None if report["text"] is None else report["text"].encode(errors="replace")
        self._is_refusing, self.has_report, self._request = report["isRefusing"], True, {}

    def take_request(self) -> StorageRequest:
        request, self._request = self._request, {}
        return request

    def check_writable(self) -> None:
        if self._is_refusing:
            raise OSError("its storage is full or switched off")

    def write(self, data: bytes) -> None:
        # Asked even of a storage that has refused, since room may have been made.
        self._request["text"] = data.decode()
        self.check_writable()
        self._data = data

    def set_aside(self) -> str:
        self._data, self._request = None, {"setAside": True}
        return "a separate entry in the browser's storage"
