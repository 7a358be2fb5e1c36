"""A recorded explorer as HTML: still pictures, and the data and script with which site.js plays them."""

import json
import re
from html import escape
from typing import Any

from ..pictures.picture import ANCHORS, PENS, Path, Picture, Words
from ..pictures.svg import svg_elements
from .assets import script

# A lesson's prose speaks of the slider, which a reader of the still pictures would look for in vain.
_STANDS_STILL = (
    '<p class="frc-still-note">This is a still picture. Its slider and Play work on the course’s website, '
    "with scripts on.</p>"
)


def has_slider(recorded: Any) -> bool:
    return bool(recorded["frameSets"][0]["frameSet"]["track"])


def player_script() -> str:
    """Not as a module, which a page that is opened from a disk may not load."""
    plain = re.sub(r"^export ", "", script("site/site"), flags=re.M)
    return f'(() => {{\n"use strict";\n{plain}}})();\n'


def figure(recorded: Any, files: list[Any] | None, caption: str) -> str:
    """The still pictures, and the data that site.js plays. `files` holds or names each frame set."""
    sets, first, scenes = recorded["frameSets"], recorded["first"], recorded["scenes"]
    still = _still(sets, first) + (_STANDS_STILL if has_slider(recorded) else "")
    still += "".join(_scene(sets, first, scene) for scene in scenes)
    data = ""
    if files:
        opening = sets[first["frameSet"]]
        frame = opening["frames"][first["frame"]]
        backdrops = {number: opening["backdrops"][str(number)] for number in frame["backdrops"]}
        explorer = {name: recorded[name] for name in ("first", "scene", "scenes", "live") if name in recorded}
        explorer |= {"opening": opening | {"frames": [frame], "backdrops": backdrops}, "files": files}
        text = ascii_json(explorer | {"pens": PENS, "anchors": ANCHORS}).replace("<", r"\u003c")
        data = f'<script type="application/json">{text}</script>'
    content = f'<div class="frc-still">{still}</div>{data}<figcaption>{caption}</figcaption>'
    return f'<figure class="frc">{content}</figure>'


def ascii_json(value: object) -> str:
    """In ASCII, which reads the same whatever encoding a host claims for it."""
    return json.dumps(value, separators=(",", ":"))


def _scene(sets: list[Any], first: Any, scene: Any) -> str:
    name, answer = escape(scene["name"]), _still(sets, scene["shown"])
    shown = f"<p>{scene['explanation']}</p>{answer}" if scene["explanation"] else answer
    if not scene["question"]:
        return f'<div class="frc-still-scene"><details><summary>{name}</summary>{shown}</details></div>'
    choices = "".join(f"<li>{choice}</li>" for choice in scene["choices"])
    return (
        f'<div class="frc-still-scene"><p><b>{name}.</b> {scene["question"]}</p>'
        f"{f'<ul>{choices}</ul>' if choices else ''}"
        f"{_still(sets, scene['asking']) if scene['asking'] != first else ''}"
        f"<details><summary>Explanation</summary>{shown}</details></div>"
    )


def _still(sets: list[Any], state: Any) -> str:
    """frontend/js/site/tiles.js builds the same tiles."""
    recorded = sets[state["frameSet"]]
    frame_set, frame = recorded["frameSet"], recorded["frames"][state["frame"]]
    rows, track = frame_set["rows"], frame_set["track"]
    widest, tall = (
        max(sum(tile["width"] for tile in row) for row in rows),
        sum(row[0]["height"] for row in rows),
    )
    tiles = "".join(f"<div>{''.join(_tile(recorded, frame, tile) for tile in row)}</div>" for row in rows)
    value = f"<b>{escape(track['boxLabel'])} {frame['value']:.4g}</b> · " if track else ""
    notice = f'<p class="frc-notice">{recorded["notice"]}</p>' if recorded["notice"] else ""
    working = f'<div class="frc-worked">{frame["working"]}</div>' if "working" in frame else ""
    return (
        f'<div class="frc-shot"><div class="frc-sentence">{value}{frame["readout"]}</div>'
        f'<div class="frc-tiles" style="--frc-wide:{widest};--frc-tall:{tall}">{tiles}</div></div>'
        f"{notice}{working}"
    )


def _tile(recorded: Any, frame: Any, tile: Any) -> str:
    drawn, titles = [], []
    for panel in tile["panels"]:
        backdrop = _picture(recorded["backdrops"][str(frame["backdrops"][panel])])
        elements = svg_elements([backdrop, _picture(frame["moving"][panel])])
        drawn.append(f'<g transform="translate({recorded["frameSet"]["panels"][panel]["x"]})">{elements}</g>')
        titles += [words.text for words in backdrop.words if words.kind == "title"]
    return (
        f'<div class="frc-tile" style="--frc-own:{tile["width"]};--frc-urgency:{tile["urgency"]}">'
        f'<svg viewBox="0 0 {tile["width"]} {tile["height"]}" role="img" '
        f'aria-label="{escape("; ".join(titles))}">{"".join(drawn)}</svg></div>'
    )


def _picture(recorded: list[Any]) -> Picture:
    paths, words, _ = recorded
    return Picture([Path(*path) for path in paths], [Words(*each) for each in words], [])
