"""A recorded explorer as HTML: still pictures, and the data and script with which site.js plays them."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from .._support.templates import render
from ..pictures.picture import ANCHORS, PENS, Path, Picture, Words
from ..pictures.svg import svg_elements
from .assets import classic_script

Recorded = Mapping[str, Any]  # a `Recording` of explorers/recording.py, or a part of one, read from JSON


def has_slider(recorded: Recorded) -> bool:
    return bool(recorded["frameSets"][0]["frameSet"]["track"])


def figure(recorded: Recorded, files: Sequence[str | Recorded] | None, notebook: str = "") -> str:
    """The still pictures, and the data that site.js plays. `files` names or holds each frame set."""
    sets, first, data = recorded["frameSets"], recorded["first"], None
    if files:
        opening = sets[first["frameSet"]]
        frame = opening["frames"][first["frame"]]
        backdrops = {number: opening["backdrops"][str(number)] for number in frame["backdrops"]}
        explorer = {name: recorded[name] for name in ("first", "scene", "scenes", "live") if name in recorded}
        explorer |= {"opening": opening | {"frames": [frame], "backdrops": backdrops}, "files": files}
        data = explorer | {"pens": PENS, "anchors": ANCHORS}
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
    player = classic_script("site/site")
    return render("frontend/templates/explorer.html.jinja", title=title, figure=html, player=player)


def ascii_json(value: object) -> str:
    """In ASCII, which reads the same whatever encoding a host claims for it."""
    return json.dumps(value, separators=(",", ":"))


def _picture(recorded: list[Any]) -> Picture:
    paths, words, _ = recorded
    return Picture([Path(*path) for path in paths], [Words(*each) for each in words], [])
