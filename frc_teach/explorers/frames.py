"""The frames of one case, laid out for one viewport. Frames are drawn when they are asked for."""

import time
from collections import deque
from collections.abc import Collection, Hashable, Iterable
from dataclasses import replace
from itertools import count, groupby

from .._support.report import brief
from ..pictures.arranging import Viewport, arrange, groups_of
from ..pictures.panel import Backdrop, Panel
from ..pictures.picture import Picture, Placed, size_of
from .case import AnyCase, View, layout_of
from .messages import Frame, Frames, FramesReply, FramesRequest, Resize
from .state import ExplorerState

_CHUNK_SECONDS = 0.03
_SETS_KEPT = 4  # as many as the browser keeps
_WIDTHS, _HEIGHTS = (240, 2400), (100, 1200)
_set_numbers = count(1)
_ROW_WIDTH = 1110  # px, shared by the tiles of a row
_WIDEST, _WIDEST_PAIR = 390, 430  # so that a phone need shrink a tile only a little
_HEIGHT_ALONE, _HEIGHT_SHARED = 270, 195  # of a row that has the screen to itself, and of one among others


class FrameSet:
    """What `description` and `frames` give is ready for JSON."""

    def __init__(self, case: AnyCase, view: View[AnyCase], viewport: Viewport) -> None:
        self.case, self.view, self.number = case, view, next(_set_numbers)
        self._rows = case.rows(view)
        arranged = arrange(self._rows, viewport)
        self.panels, self.boxes = [panel for panel, _ in arranged], [box for _, box in arranged]
        self._backdrops: dict[tuple[int, Hashable], tuple[int, Backdrop]] = {}
        self._backdrop_numbers = count()
        self._frame_seconds = _CHUNK_SECONDS / 5

    def inherit(self, earlier: "FrameSet") -> None:
        """Take over the backdrops of `earlier` that would be drawn just the same."""
        for (i, phase), (_, backdrop) in earlier._backdrops.items():
            was = earlier.panels[i].subject, earlier.boxes[i]
            if was[0] is not None and i < len(self.panels) and was == (self.panels[i].subject, self.boxes[i]):
                self._backdrops[i, phase] = next(self._backdrop_numbers), backdrop.behind(self.panels[i])

    def fits(self, viewport: Viewport) -> bool:
        """Whether it would be laid out just the same in `viewport`."""
        return arrange(self._rows, viewport) == list(zip(self.panels, self.boxes, strict=True))

    def description(self) -> dict[str, object]:
        track, groups = self.case.track, [group for row in groups_of(self._rows) for group in row]
        numbers = {panel: number for number, group in enumerate(groups) for panel in group}
        return {
            "number": self.number,
            "size": size_of(self.boxes),
            "panels": [
                box._asdict() | {"clickable": panel.clickable, "group": numbers[panel]}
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

    def frames(self, values: Iterable[float], known: Collection[int] = ()) -> Frames:
        """A frame for each of `values`, and the backdrops of theirs that are not yet `known`."""
        backdrops: dict[int, Picture] = {}
        frames, started = list[Frame](), time.perf_counter()
        for value in values:
            now = self.case.at(value)
            numbered = [self._backdrop(i, now) for i in range(len(self.panels))]
            backdrops |= {number: backdrop.picture for number, backdrop in numbered if number not in known}
            readout = self.case.readout(now)
            frame: Frame = {
                "backdrops": [number for number, _ in numbered],
                "moving": [backdrop.moving(now) for _, backdrop in numbered],
                "readout": readout.html,
            }
            if track := self.case.track:
                shown = value / track.quantity.unit
                frame["value"] = float(f"{shown:.{6 if shown >= 0 else 4}g}")  # a minus needs room in the box
                frame["stage"] = track.stage_at(value) + (value == track.bounds[-1])
                frame["spoken"] = f"{track.quantity.box_label} {brief(shown)}, {readout.spoken}"
            frames.append(frame)
        if frames and not backdrops:
            self._frame_seconds = (self._frame_seconds + (time.perf_counter() - started) / len(frames)) / 2
        return {"frames": frames, "backdrops": backdrops}

    def placed(self, value: float) -> list[Placed]:
        """The whole picture at `value`."""
        now = self.case.at(value)
        backdrops = (self._backdrop(i, now)[1] for i in range(len(self.panels)))
        return [Placed(box, b.picture, b.moving(now)) for box, b in zip(self.boxes, backdrops, strict=True)]

    def dragged(self, panel: int, name: str, x: float, y: float, value: float) -> dict[str, object]:
        """The settings that put a grip at (x, y), a point in the picture of that panel."""
        backdrop = self._backdrop(panel, self.case.at(value))[1]
        return self.panels[panel].dragged(name, *backdrop.in_units(x, y))

    def _backdrop(self, panel: int, now: object) -> tuple[int, Backdrop]:
        key = panel, self.panels[panel].phase(now)
        if key not in self._backdrops:
            drawn = Backdrop(self.panels[panel], self.boxes[panel], key[1])
            self._backdrops.setdefault(key, (next(self._backdrop_numbers), drawn))
        return self._backdrops[key]


class TiledFrameSet(FrameSet):
    """For every screen. Panels that belong side by side make a tile; the page wraps and scales those."""

    def __init__(self, case: AnyCase, view: View[AnyCase], viewport: Viewport) -> None:
        super().__init__(case, view, viewport)
        self._presented = viewport if viewport.is_presented else None
        if self._presented:  # the screen is known, so each line of panels is one tile
            lines = (list(line) for _, line in groupby(range(len(self.boxes)), lambda i: self.boxes[i].y))
            self._tiles = [[_tile(viewport.width, self.boxes[line[0]].height, 0, line)] for line in lines]
            return
        self.panels, self.boxes, rows = [], [], groups_of(self._rows)
        self._tiles = [self._tiled(row, _HEIGHT_ALONE if len(rows) == 1 else _HEIGHT_SHARED) for row in rows]

    def fits(self, viewport: Viewport) -> bool:
        return self._presented == (viewport if viewport.is_presented else None)

    def description(self) -> dict[str, object]:
        return super().description() | {"rows": self._tiles}

    def _tiled(self, row: list[tuple[Panel, ...]], wanted: int) -> list[dict[str, object]]:
        least, most = (max(panel.heights[end] for group in row for panel in group) for end in (0, 1))
        height, tiles = max(least, min(wanted, most)), []
        for group in row:
            needed = sum(panel.width for panel in group) - sum(panel.left for panel in group[1:])
            width = max(min(_ROW_WIDTH // len(row), _WIDEST), min(needed, _WIDEST_PAIR))
            arranged, first = arrange([[group]], Viewport(width)), len(self.panels)
            self.panels += [panel for panel, _ in arranged]
            self.boxes += [box._replace(height=height) for _, box in arranged]
            urgency = max(panel.urgency for panel in group)
            tiles.append(_tile(width, height, urgency, range(first, len(self.panels))))
        return tiles


def _tile(width: int, height: int, urgency: int, panels: Iterable[int]) -> dict[str, object]:
    return {"width": width, "height": height, "urgency": urgency, "panels": list(panels)}


class RecentFrames:
    """The last few frame sets, so that going back to a scene or a pane finds its frames in the browser."""

    def __init__(self, tiled: bool) -> None:
        self._kind, self._viewport = TiledFrameSet if tiled else FrameSet, Viewport()
        self._sets: deque[FrameSet] = deque(maxlen=_SETS_KEPT)

    @property
    def number(self) -> int:
        """That of the frame set on show."""
        return self._sets[-1].number if self._sets else 0

    def resize(self, request: Resize) -> None:
        self._viewport = Viewport(
            min(max(request["width"], _WIDTHS[0]), _WIDTHS[1]),
            min(max(request["height"], _HEIGHTS[0]), _HEIGHTS[1]),
            request.get("isPresented", False),
            request.get("enlarged"),
        )

    def show(self, state: ExplorerState) -> FrameSet:
        case, view = state.case, drawn_view(state)
        alike = (
            each for each in self._sets if each.case is case and each.view == view and each.fits(self._viewport)
        )
        frame_set = next(alike, None) or self._kind(case, view, self._viewport)
        if frame_set in self._sets:
            self._sets.remove(frame_set)
        elif self._sets:
            frame_set.inherit(self._sets[-1])
        self._sets.append(frame_set)
        return frame_set

    def on_a_page(self, state: ExplorerState) -> list[Placed]:
        """The picture, laid out for a page whatever the screen."""
        frame_set = self.show(state)
        if isinstance(frame_set, TiledFrameSet) or not frame_set.fits(Viewport()):
            frame_set = FrameSet(frame_set.case, frame_set.view, Viewport())
        return frame_set.placed(state.value)

    def reply(self, request: FramesRequest) -> FramesReply:
        frame_set = self._sets[-1]
        stops = frame_set.case.track.stops if frame_set.case.track else ()
        positions = request["positions"] if stops and request["frameSet"] == frame_set.number else []
        drawn = frame_set.frames([stops[position] for position in positions], known=set(request["known"]))
        return {"request": request["request"], "positions": positions, "chunk": frame_set.chunk, **drawn}


def drawn_view(state: ExplorerState) -> View[AnyCase]:
    """Without a pane that only holds controls, so that opening one keeps the frames."""
    view = state.view
    return view if layout_of(state.case).draws(view.pane) else replace(view, pane="")
