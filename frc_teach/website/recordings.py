"""The explorers of a page: their figures, and the files that hold their frames."""

import json
from collections.abc import Callable
from hashlib import sha256
from html import escape

from ..frontend.figure import ascii_json, figure, has_slider, player_script

FOLDER = "site-files"


class Recordings:
    """`files` gathers the scripts. Each is named after its content, so no page can meet another's."""

    def __init__(self, notebook: str) -> None:
        self.files: dict[str, bytes] = {}
        self.notebook = notebook
        self._first_files: list[str] = []

    def explorer(self, recording: str, warn: Callable[[str], None]) -> str:
        """HTML for a `Recording` that has come from a kernel, as JSON."""
        recorded, notebook = json.loads(recording), escape(self.notebook)
        if reason := recorded.get("whyNotLive"):
            warn(f"its explorer has no dials on the site, since {reason}.")
        whole = f"The full explorer, with dials for your own numbers, is in the notebook {notebook}."
        caption = f'<span class="frc-without-controls">{whole}</span>'
        if lacks := recorded.get("live", {}).get("layout", {}).get("lacks"):
            names = " and ".join(f"<b>{escape(name)}</b>" for name in lacks)
            caption += f'<span class="frc-with-controls">For {names}, use the notebook {notebook}.</span>'
        files = None
        if "live" in recorded or recorded["scenes"] or has_slider(recorded):
            texts = (f"document.currentScript.frames = {ascii_json(each)};\n" for each in recorded["frameSets"])
            files = [self._file("frames", text) for text in texts]
            self._first_files.append(files[recorded["first"]["frameSet"]])
        return figure(recorded, files, caption)

    def scripts(self, room: int) -> str:
        """The player, and as many first frames as fit in `room` bytes. The rest wait for a touch."""
        if not self._first_files:
            return ""
        player, early = self._file("player", player_script()), []
        room -= len(self.files[player])
        for name in dict.fromkeys(self._first_files):
            if len(self.files[name]) <= room:
                room -= len(self.files[name])
                early.append(name)
        return f'<script src="{player}" data-early="{" ".join(early)}"></script>'

    def _file(self, kind: str, text: str) -> str:
        name = f"{FOLDER}/{kind}-{sha256(text.encode()).hexdigest()[:16]}.js"
        self.files[name] = text.encode()
        return name
