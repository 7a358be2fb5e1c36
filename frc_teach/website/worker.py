"""Runs in a page's worker, inside Pyodide. It opens sessions, and passes messages to them."""

import json
import random
import sys
import traceback
from importlib import import_module
from pathlib import Path
from typing import NotRequired, Protocol, TypedDict

# For each kind of spec, the function that opens its session, as "module:function".
KINDS = {
    "explorer": "frc_teach.explorers.live:open_session",
    "beam": "frc_teach.explorers.stored_beam:BeamReader",
    "worksheet": "frc_teach.exercises.worksheet.live:LiveWorksheet",
}


class Spec(TypedDict):
    """Each kind adds its own keys."""

    kind: str
    files: NotRequired[dict[str, str]]


class Session(Protocol):
    def handle(self, message: object) -> object: ...


class Worker:
    """The sessions of one page. `folder` takes the lecturer's own files."""

    def __init__(self, folder: str) -> None:
        self._folder = Path(folder)
        self._sessions: dict[int, Session] = {}
        random.seed()  # every reader starts from the same saved memory

    def answer(self, request: str) -> str:
        """JSON in and out: {session, message, spec if it is not yet open} gives {reply} or {error}."""
        number = None
        try:
            asked = json.loads(request)
            number = asked["session"]
            if number not in self._sessions:
                self._sessions[number] = self._open(asked["spec"])
            reply = self._sessions[number].handle(asked.get("message"))
            return json.dumps({"reply": reply, "isOpen": True}, allow_nan=False, separators=(",", ":"))
        except (Exception, SystemExit) as error:
            if not isinstance(error, ValueError):  # which is a refusal, and not a fault
                traceback.print_exc()
            words = str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
            return json.dumps({"error": words, "isOpen": number in self._sessions})

    def _open(self, spec: Spec) -> Session:
        if spec.get("kind") not in KINDS:
            raise ValueError(f"kind must be one of {', '.join(KINDS)}; got {spec.get('kind')!r}")
        if files := spec.get("files"):
            self._add(files)
        module, _, function = KINDS[spec["kind"]].partition(":")
        session: Session = getattr(import_module(module), function)(spec)
        return session

    def _add(self, files: dict[str, str]) -> None:
        """Make `files` importable. They are sources by relative path, as own_files.py finds them."""
        for name, source in files.items():
            path = self._folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(source, encoding="utf-8")
        if str(self._folder) not in sys.path:
            sys.path.insert(0, str(self._folder))
        sys.path_importer_cache.clear()  # invalidate_caches() needs importlib.metadata, which is left out
