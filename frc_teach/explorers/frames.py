"""A reel: the frames of one exhibit, laid out for one room. Frames are drawn when they are asked for."""

import time
from collections.abc import Collection, Hashable, Iterable
from itertools import count
from typing import Any

from .._support.report import brief
from ..pictures.arranging import Room, arrange
from ..pictures.panel import Backdrop
from ..pictures.picture import Picture, Placed, size_of
from .base import Exhibit, View

_CHUNK_SECONDS = 0.03
_reel_numbers = count(1)


class Reel:
    """What `description` and `frames` give is ready for JSON; js/types.d.ts says what the browser expects."""

    def __init__(self, exhibit: Exhibit, view: View, room: Room) -> None:
        self.exhibit, self.view, self.number = exhibit, view, next(_reel_numbers)
        self._rows = exhibit.rows(view)
        arranged = arrange(self._rows, room)
        self.panels, self.boxes = [panel for panel, _ in arranged], [box for _, box in arranged]
        self._backdrops: dict[tuple[int, Hashable], tuple[int, Backdrop]] = {}
        self._backdrop_numbers = count()
        self._frame_seconds = _CHUNK_SECONDS / 5

    def inherit(self, earlier: "Reel") -> None:
        """Take over the backdrops of `earlier` that would be drawn just the same."""
        for (i, phase), (_, backdrop) in earlier._backdrops.items():
            was = earlier.panels[i].subject, earlier.boxes[i]
            if was[0] is not None and i < len(self.panels) and was == (self.panels[i].subject, self.boxes[i]):
                self._backdrops[i, phase] = next(self._backdrop_numbers), backdrop.behind(self.panels[i])

    def fits(self, room: Room) -> bool:
        """Whether it would be laid out just the same in `room`."""
        return arrange(self._rows, room) == list(zip(self.panels, self.boxes, strict=True))

    def description(self) -> dict[str, Any]:
        track = self.exhibit.track
        return {
            "number": self.number,
            "size": size_of(self.boxes),
            "panels": [
                box._asdict() | {"clickable": panel.clickable}
                for panel, box in zip(self.panels, self.boxes, strict=True)
            ],
            "track": track
            and {
                "stops": track.stops,
                "perStage": track.per_stage,
                "names": track.names,
                "symbol": track.quantity.symbol,
                "boxLabel": track.quantity.box_label,
                "meaning": track.quantity.meaning,
                "unit": track.quantity.unit,
            },
        }

    @property
    def chunk(self) -> int:
        """How many frames to ask for at once, so that the kernel is soon free for anything else."""
        return max(1, round(_CHUNK_SECONDS / self._frame_seconds))

    def frames(self, places: Iterable[float], known: Collection[int] = ()) -> dict[str, Any]:
        """A frame for each of `places`, and the backdrops of theirs that are not yet `known`."""
        backdrops: dict[int, Picture] = {}
        frames, started = [], time.perf_counter()
        for place in places:
            now = self.exhibit.at(place)
            numbered = [self._backdrop(i, now) for i in range(len(self.panels))]
            backdrops |= {number: backdrop.picture for number, backdrop in numbered if number not in known}
            readout = self.exhibit.readout(now)
            frames.append(
                {
                    "backdrops": [number for number, _ in numbered],
                    "moving": [backdrop.moving(now) for _, backdrop in numbered],
                    "readout": readout.html,
                    **self._on_slider(place, readout.spoken),
                }
            )
        if frames and not backdrops:
            self._frame_seconds = (self._frame_seconds + (time.perf_counter() - started) / len(frames)) / 2
        return {"frames": frames, "backdrops": backdrops}

    def placed(self, place: float) -> list[Placed]:
        """The whole picture at `place`."""
        now = self.exhibit.at(place)
        backdrops = (self._backdrop(i, now)[1] for i in range(len(self.panels)))
        return [Placed(box, b.picture, b.moving(now)) for box, b in zip(self.boxes, backdrops, strict=True)]

    def dragged(self, panel: int, name: str, x: float, y: float, place: float) -> dict[str, Any]:
        """The settings that put a grip at (x, y), a place in the picture of that panel."""
        backdrop = self._backdrop(panel, self.exhibit.at(place))[1]
        return self.panels[panel].dragged(name, *backdrop.in_units(x, y))

    def _backdrop(self, panel: int, now: Any) -> tuple[int, Backdrop]:
        key = panel, self.panels[panel].phase(now)
        if key not in self._backdrops:
            drawn = Backdrop(self.panels[panel], self.boxes[panel], key[1])
            self._backdrops.setdefault(key, (next(self._backdrop_numbers), drawn))
        return self._backdrops[key]

    def _on_slider(self, place: float, spoken: str) -> dict[str, Any]:
        if not (track := self.exhibit.track):
            return {}
        shown = place / track.quantity.unit
        return {
            "value": float(f"{shown:.6g}"),
            "stage": track.stage_at(place) + (place == track.bounds[-1]),
            "spoken": f"{track.quantity.box_label} {brief(shown)}, {spoken}",
        }
