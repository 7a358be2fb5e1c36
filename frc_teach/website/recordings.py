"""The explorers of a page: still pictures in the page itself, and scripts that bring them to life."""

import json
import re
from hashlib import sha256
from html import escape
from typing import Any

from ..frontend.assets import script
from ..pictures.picture import ANCHORS, PENS, Path, Picture, Words
from ..pictures.svg import svg_elements

FOLDER = "site-files"
# A lesson's prose speaks of the slider, which a reader of the still pictures would look for in vain.
_STANDS_STILL = (
    '<p class="frc-still-note">This is a still picture. Its slider and Play work on the course’s website, '
    "with scripts on.</p>"
)


class Recordings:
    """`files` gathers the scripts. Each is named after its content, so no page can meet another's."""

    def __init__(self, notebook: str) -> None:
        self.files: dict[str, bytes] = {}
        self.notebook = notebook
        self._first_reels: list[str] = []

    def explorer(self, recording: str) -> str:
        recorded = json.loads(recording)
        reels, first, scenes = recorded["reels"], recorded["first"], recorded["scenes"]
        has_slider = reels[first["reel"]]["reel"]["track"]
        still = _still(reels, first) + (_STANDS_STILL if has_slider else "")
        still += "".join(_scene(reels, first, scene) for scene in scenes)
        programme = ""
        if scenes or has_slider:
            text = _json(self._programme(reels, first, scenes)).replace("<", r"\u003c")
            programme = f'<script type="application/json">{text}</script>'
        return (
            f'<figure class="frc"><div class="frc-still">{still}</div>{programme}<figcaption>'
            f"The full explorer, with dials for your own numbers, is in the notebook {escape(self.notebook)}."
            "</figcaption></figure>"
        )

    def scripts(self, room: int) -> str:
        """The player, and as many first reels as fit in `room` bytes. The rest wait for a touch."""
        if not self._first_reels:
            return ""
        # A page that is opened from a disk may load no module.
        plain = re.sub(r"^export ", "", script("site"), flags=re.M)
        player, early = self._file("player", f'(() => {{\n"use strict";\n{plain}}})();\n'), []
        room -= len(self.files[player])
        for name in dict.fromkeys(self._first_reels):
            if len(self.files[name]) <= room:
                room -= len(self.files[name])
                early.append(name)
        return f'<script src="{player}" data-early="{" ".join(early)}"></script>'

    def _programme(self, reels: list[Any], first: Any, scenes: list[Any]) -> dict[str, Any]:
        files = [self._file("frames", f"document.currentScript.reel = {_json(reel)};\n") for reel in reels]
        self._first_reels.append(files[first["reel"]])
        reel = reels[first["reel"]]
        frame = reel["frames"][first["frame"]]
        backdrops = {number: reel["backdrops"][str(number)] for number in frame["backdrops"]}
        opening = reel | {"frames": [frame], "backdrops": backdrops}
        drawing = {"pens": PENS, "anchors": ANCHORS}
        return {"first": first, "opening": opening, "scenes": scenes, "files": files, **drawing}

    def _file(self, kind: str, text: str) -> str:
        name = f"{FOLDER}/{kind}-{sha256(text.encode()).hexdigest()[:16]}.js"
        self.files[name] = text.encode()
        return name


def _json(value: object) -> str:
    """In ASCII, which reads the same whatever encoding a host claims for it."""
    return json.dumps(value, separators=(",", ":"))


def _scene(reels: list[Any], first: Any, scene: Any) -> str:
    name, answer = escape(scene["name"]), _still(reels, scene["answer"])
    shown = f"<p>{scene['explanation']}</p>{answer}" if scene["explanation"] else answer
    if not scene["question"]:
        return f'<div class="frc-still-scene"><details><summary>{name}</summary>{shown}</details></div>'
    choices = "".join(f"<li>{choice}</li>" for choice in scene["choices"])
    return (
        f'<div class="frc-still-scene"><p><b>{name}.</b> {scene["question"]}</p>'
        f"{f'<ul>{choices}</ul>' if choices else ''}"
        f"{_still(reels, scene['asking']) if scene['asking'] != first else ''}"
        f"<details><summary>Explanation</summary>{shown}</details></div>"
    )


def _still(reels: list[Any], shot: Any) -> str:
    """player/js/tiles.js builds the same tiles."""
    recorded = reels[shot["reel"]]
    reel, frame = recorded["reel"], recorded["frames"][shot["frame"]]
    rows, track = reel["rows"], reel["track"]
    widest, tall = (
        max(sum(tile["width"] for tile in row) for row in rows),
        sum(row[0]["height"] for row in rows),
    )
    tiles = "".join(f"<div>{''.join(_tile(recorded, frame, tile) for tile in row)}</div>" for row in rows)
    place = f"<b>{escape(track['boxLabel'])} {frame['value']:.4g}</b> · " if track else ""
    notice = f'<p class="frc-notice">{recorded["notice"]}</p>' if recorded["notice"] else ""
    working = f'<div class="frc-worked">{frame["working"]}</div>' if "working" in frame else ""
    return (
        f'<div class="frc-shot"><div class="frc-sentence">{place}{frame["readout"]}</div>'
        f'<div class="frc-tiles" style="--frc-wide:{widest};--frc-tall:{tall}">{tiles}</div></div>'
        f"{notice}{working}"
    )


def _tile(recorded: Any, frame: Any, tile: Any) -> str:
    drawn, titles = [], []
    for panel in tile["panels"]:
        backdrop = _picture(recorded["backdrops"][str(frame["backdrops"][panel])])
        elements = svg_elements([backdrop, _picture(frame["moving"][panel])])
        drawn.append(f'<g transform="translate({recorded["reel"]["panels"][panel]["x"]})">{elements}</g>')
        titles += [words.text for words in backdrop.words if words.kind == "title"]
    return (
        f'<div class="frc-tile" style="--frc-own:{tile["width"]};--frc-urgency:{tile["urgency"]}">'
        f'<svg viewBox="0 0 {tile["width"]} {tile["height"]}" role="img" '
        f'aria-label="{escape("; ".join(titles))}">{"".join(drawn)}</svg></div>'
    )


def _picture(recorded: list[Any]) -> Picture:
    paths, words, _ = recorded
    return Picture([Path(*path) for path in paths], [Words(*each) for each in words], [])
