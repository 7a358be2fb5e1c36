"""The explorers of a page: their figures, and the files that hold their frames."""

import json
from collections.abc import Callable, Sequence

from ..explorers.settings_data import Spec
from ..frontend.assets import classic_script
from ..frontend.figure import ascii_json, figure, has_slider
from .folder import file_name


class Recordings:
    """`files` gathers the scripts, and `figures` the HTML of each explorer.

    `released` has the page's explorers in release 0.3.0. Its first live explorer carries them, for old links.
    """

    def __init__(self, notebook: str, released: Sequence[Spec] = ()) -> None:
        self.files: dict[str, bytes] = {}
        self.figures: list[str] = []
        self.notebook = notebook
        self._released = released
        self._first_files: list[str] = []

    def explorer(self, recording: str, warn: Callable[[str], None]) -> str:
        """HTML for a `Recording` that has come from a kernel, as JSON."""
        recorded = json.loads(recording)
        if reason := recorded.get("whyNotLive"):
            warn(f"its explorer has no dials on the site, since {reason}.")
        if "live" in recorded and self._released:
            recorded["live"]["released"], self._released = self._released, ()
        files = None
        if "live" in recorded or recorded["scenes"] or has_slider(recorded):
            texts = (f"document.currentScript.frames = {ascii_json(each)};\n" for each in recorded["frameSets"])
            files = [self._file("frames", text) for text in texts]
            self._first_files.append(files[recorded["first"]["frameSet"]])
        self.figures.append(figure(recorded, files, self.notebook))
        return self.figures[-1]

    def early_files(self, room: int) -> list[str]:
        """The player, and as many first frames as fit in `room` bytes. The rest wait for a touch."""
        if not self._first_files:
            return []
        player, early = self._file("player", classic_script("site/site")), []
        room -= len(self.files[player])
        for name in dict.fromkeys(self._first_files):
            if len(self.files[name]) <= room:
                room -= len(self.files[name])
                early.append(name)
        return [player, *early]

    def _file(self, kind: str, text: str) -> str:
        name = file_name(kind, text.encode(), "js")
        self.files[name] = text.encode()
        return name
