"""Every frame of an explorer and of its scenes, for a page that has no kernel.

player/js/types.d.ts describes the result, as `Shot` and `Recorded`.
"""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .._support.symbols import symbols_html
from ..pictures.arranging import Room, arrange
from ..pictures.panel import Panel
from .base import WORKING, Exhibit, View
from .frames import Reel
from .scenes import Scene
from .state import Showing

_ROW_WIDTH = 1110  # px, shared by the tiles of a row
_WIDEST, _WIDEST_PAIR = 390, 430  # so that a phone need shrink a tile only a little
_HEIGHT_ALONE, _HEIGHT_SHARED = 270, 195  # of a row that has the screen to itself, and of one among others
_INVITATION = re.compile(r": drag .*| \(click .*")  # in a title, to use a grip that needs Python


class TiledReel(Reel):
    """A reel for every screen. Panels that belong side by side make a tile; the page wraps and scales those."""

    def __init__(self, exhibit: Exhibit, view: View, number: int) -> None:
        super().__init__(exhibit, view, Room())
        self.number, self.panels, self.boxes = number, [], []
        rows = [[each if isinstance(each, tuple) else (each,) for each in row] for row in exhibit.rows(view)]
        self._tiles = [self._tiled(row, _HEIGHT_ALONE if len(rows) == 1 else _HEIGHT_SHARED) for row in rows]

    def description(self) -> dict[str, Any]:
        return super().description() | {"rows": self._tiles}

    def _tiled(self, row: list[tuple[Panel, ...]], wanted: int) -> list[dict[str, Any]]:
        least, most = (max(panel.heights[end] for group in row for panel in group) for end in (0, 1))
        height, tiles = max(least, min(wanted, most)), []
        for group in row:
            needed = sum(panel.width for panel in group) - sum(panel.left for panel in group[1:])
            width = max(min(_ROW_WIDTH // len(row), _WIDEST), min(needed, _WIDEST_PAIR))
            arranged, first = arrange([[group]], Room(width)), len(self.panels)
            self.panels += [panel for panel, _ in arranged]
            self.boxes += [box._replace(height=height) for _, box in arranged]
            urgency = max(panel.urgency for panel in group)
            panels = list(range(first, len(self.panels)))
            tiles.append({"width": width, "height": height, "urgency": urgency, "panels": panels})
        return tiles


def recording(first: Showing, scenes: Sequence[Scene]) -> str:
    """As JSON. Scenes that differ only in the place of the slider share a reel."""
    reels: list[tuple[TiledReel, list[float]]] = []

    def shot(showing: Showing) -> dict[str, Any]:
        exhibit, view, track = showing.exhibit, showing.view, showing.exhibit.track
        if view.pane not in (exhibit.DRAWN_PANE, WORKING):  # the others hold controls
            view = replace(view, pane="")
        alike = (pair for pair in reels if pair[0].exhibit is exhibit and pair[0].view == view)
        if not (pair := next(alike, None)):
            reels.append(pair := (TiledReel(exhibit, view, len(reels)), list(track.stops) if track else []))
        reel, places = pair
        if showing.place not in places:
            places.append(showing.place)
        return {
            "reel": reel.number,
            "position": track.position_of(showing.place) if track else 0,
            "frame": places.index(showing.place),
        }

    shots = {
        "first": shot(first),
        "scenes": [
            scene.words | {"asking": shot(scene.asking), "answer": shot(scene.answer)} for scene in scenes
        ],
    }
    return json.dumps(shots | {"reels": [_recorded(*pair) for pair in reels]}, separators=(",", ":"))


def _recorded(reel: TiledReel, places: list[float]) -> dict[str, Any]:
    exhibit, drawn = reel.exhibit, reel.frames(places)
    for picture in drawn["backdrops"].values():
        picture.words[:] = [words._replace(text=_INVITATION.sub("", words.text)) for words in picture.words]
    if reel.view.pane == WORKING:
        for place, frame in zip(places, drawn["frames"], strict=True):
            frame["working"] = exhibit.working(exhibit.at(place))
    return {"reel": reel.description(), "notice": symbols_html(exhibit.notice), **drawn}
