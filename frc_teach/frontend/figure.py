"""A recorded explorer as HTML: still pictures, and the data and script with which site.js plays them."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from .._support.templates import render
from ..pictures.picture import ANCHORS, PENS, Path, Picture, Words
from ..pictures.svg import svg_elements
from .assets import script

Recorded = Mapping[str, Any]  # a `Recording` of explorers/recording.py, or a part of one, read from JSON


def has_slider(recorded: Recorded) -> bool:
    return bool(recorded["frameSets"][0]["frameSet"]["track"])


def player_script() -> str:
    """Not as a module, which a page that is opened from a disk may not load."""
    plain = re.sub(r"^export ", "", script("site/site"), flags=re.M)
    return f'(() => {{\n"use strict";\n{plain}}})();\n'


def figure(recorded: Recorded, files: Sequence[str | Recorded] | None, notebook: str = "") -> str:
    """The still pictures, and the data that site.js plays. `files` names or holds each frame set."""
    sets, first, data = recorded["frameSets"], recorded["first"], ""
    if files:
        opening = sets[first["frameSet"]]
        frame = opening["frames"][first["frame"]]
        backdrops = {number: opening["backdrops"][str(number)] for number in frame["backdrops"]}
        explorer = {name: recorded[name] for name in ("first", "scene", "scenes", "live") if name in recorded}
        explorer |= {"opening": opening | {"frames": [frame], "backdrops": backdrops}, "files": files}
        data = ascii_json(explorer | {"pens": PENS, "anchors": ANCHORS}).replace("<", r"\u003c")
    return render(
        "frontend/templates/figure.html.jinja",
        recorded=recorded,
        data=data,
        notebook=notebook,
        picture=_picture,
        svg_elements=svg_elements,
    )


def single_page(title: str, recording: object) -> str:
    """One explorer as one HTML file, for a slide or a course page."""
    recorded = json.loads(json.dumps(recording))  # as the export gets it, with lists for tuples
    html = figure(recorded, recorded["frameSets"])
    return render("frontend/templates/explorer.html.jinja", title=title, figure=html, player=player_script())


def ascii_json(value: object) -> str:
    """In ASCII, which reads the same whatever encoding a host claims for it."""
    return json.dumps(value, separators=(",", ":"))


def _picture(recorded: list[Any]) -> Picture:
    paths, words, _ = recorded
    return Picture([Path(*path) for path in paths], [Words(*each) for each in words], [])
