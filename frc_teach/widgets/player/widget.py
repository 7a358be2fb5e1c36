"""The player's end in Python: it cues the browser, and answers its calls for frames.

The trait `cue` says what is on show, and so survives a reload of the page. All else goes in messages.
js/kernel.js is the other end.
"""

import json
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import traitlets
from anywidget import AnyWidget
from ipywidgets import Widget, widget_serialization

from ...explorers.base import Exhibit, View
from ...explorers.frames import Reel
from ...frontend.assets import script, style
from ...pictures.arranging import Room
from ...pictures.picture import Placed
from .marks import blank_figure

_REELS_KEPT = 4  # so that going back to a scene or a pane finds its frames in the browser
_WIDTHS, _HEIGHTS = (240, 2400), (100, 1200)


def _as_json(value: object) -> str:
    """One string, since ipywidgets would otherwise walk through every number in search of buffers."""
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


class Player(AnyWidget):
    """Shows an exhibit: its read-out, its panels and, if it has a track, the slider.

    `listener` is called with each message that asks for another place, setting or scene. It runs inside
    `guard`, as does all drawing that the browser asks for.
    """

    _esm = script("kernel")
    _css = style("player", "board", "controls")

    figure = traitlets.Instance(Widget).tag(sync=True, **widget_serialization)
    roles: traitlets.List = traitlets.List().tag(sync=True)
    scenes: traitlets.List = traitlets.List().tag(sync=True)
    cue = traitlets.Unicode().tag(sync=True)

    def __init__(
        self,
        listener: Callable[[dict[str, Any]], None] = lambda message: None,
        guard: Callable[[Callable[[], None]], None] = lambda action: action(),
        scenes: Sequence[dict[str, Any]] = (),
    ) -> None:
        figure, roles = blank_figure()
        super().__init__(figure=figure, roles=roles, scenes=list(scenes))
        self._listener, self._guard = listener, guard
        self._room, self._place = Room(), 0.0
        self._reels: deque[Reel] = deque(maxlen=_REELS_KEPT)
        self._take, self._scene = 0, None
        self._heard = ""
        self._is_answering = False
        self.on_msg(self._received)

    @property
    def reel(self) -> Reel:
        return self._reels[-1]

    def show(self, exhibit: Exhibit, view: View | None = None, place: float = 0.0) -> None:
        """Put `exhibit` on show, at `place` on its track."""
        view = view or View()
        if view.pane != exhibit.DRAWN_PANE:  # so that opening any other pane keeps the frames
            view = replace(view, pane="")
        alike = (r for r in self._reels if r.exhibit is exhibit and r.view == view and r.fits(self._room))
        reel = next(alike, None) or Reel(exhibit, view, self._room)
        if reel in self._reels:
            self._reels.remove(reel)
        elif self._reels:
            reel.inherit(self.reel)
        self._reels.append(reel)
        self._place = place
        if not self._is_answering:
            self._send_cue()

    def cut(self, scene: Any = None) -> None:
        """Stop Play, and ignore the moves that are still on their way. `scene` is the one that follows."""
        self._take, self._scene = self._take + 1, scene

    def placed(self) -> list[Placed]:
        """The present picture, laid out for a page whatever the screen."""
        reel = self.reel if self.reel.fits(Room()) else Reel(self.reel.exhibit, self.reel.view, Room())
        return reel.placed(self._place)

    def _send_cue(self, answers_move: bool = False, is_echo: bool = False) -> None:
        """An echo has no frame, since the browser went there by itself."""
        reel, track = self.reel, self.reel.exhibit.track
        cue = {
            "reel": reel.description(),
            "position": track.position_of(self._place) if track else 0,
            "place": self._place,
            "chunk": reel.chunk,
            "take": self._take,
            "scene": self._scene,
            "heard": self._heard,
            "answersMove": answers_move,
            "isEcho": is_echo,
        }
        self.cue = _as_json(cue | reel.frames([] if is_echo else [self._place]))

    def _received(self, _: Widget, message: dict[str, Any], __: object) -> None:
        if message["kind"] == "frames":
            self._guard(lambda: self._send_frames(message))
        elif message["kind"] == "room":
            self._guard(lambda: self._fit(message["width"], message["height"]))
        else:
            self._answer(message)

    def _send_frames(self, message: dict[str, Any]) -> None:
        reel, positions = self.reel, message["positions"]
        track = reel.exhibit.track
        if message["reel"] != reel.number or not track:
            positions = []
        places = [track.stops[position] for position in positions] if track else []
        found = reel.frames(places, known=set(message["known"]))
        self.send(
            _as_json({"request": message["request"], "positions": positions, "chunk": reel.chunk} | found)
        )

    def _fit(self, width: int, height: int) -> None:
        self._room = Room(min(max(width, _WIDTHS[0]), _WIDTHS[1]), min(max(height, _HEIGHTS[0]), _HEIGHTS[1]))
        if self._reels and not self.reel.fits(self._room):
            self.show(self.reel.exhibit, self.reel.view, self._place)

    def _answer(self, message: dict[str, Any]) -> None:
        """Every such message gets exactly one cue in reply, by which the browser knows that it was heard."""
        take, self._is_answering = self._take, True
        try:
            if message["take"] == take or message["kind"] == "scene":
                self._guard(lambda: self._listener(message))
        finally:
            self._heard, self._is_answering = message["serial"], False
        went_there = (message.get("reel"), message.get("place")) == (self.reel.number, self._place)
        is_move = message["kind"] == "move"
        self._guard(lambda: self._send_cue(is_move, is_echo=is_move and went_there))
