"""Every frame of an explorer and of its scenes, for a page that has no Python, or has not started it yet.

frontend/figure.py puts it in a page, and frontend/js/shared/types.d.ts describes its parts.
"""

import re
from collections.abc import Sequence
from typing import NotRequired, TypedDict

from .._support.symbols import symbols_html
from ..pictures.arranging import Viewport
from .case import layout_of
from .control_states import control_states
from .controls import WORKING
from .downloads import inputs_html, working_html
from .frames import TiledFrameSet, drawn_view
from .live import live_spec
from .scenes import Scene, opening_scene
from .state import ExplorerState

_INVITATION = re.compile(r": drag .*| \(click .*")  # in a title, to use a grip that needs Python
_NO_WORKING = "<p>To print the Working of this picture too, first open the tab Working.</p>"


class Recording(TypedDict):
    """`live` is what a live site needs besides, and `whyNotLive` says why this explorer cannot have it."""

    first: dict[str, object]
    scene: object
    scenes: list[dict[str, object]]
    frameSets: list[dict[str, object]]
    live: NotRequired[dict[str, object]]
    whyNotLive: NotRequired[str]


def recording(first: ExplorerState, scenes: Sequence[Scene], is_live: bool = False) -> Recording:
    """Scenes that differ only in the value of the slider share their frames."""
    live, why_not_live = None, ""
    if is_live:
        try:
            layout = layout_of(first.case).description(has_files=False)
            live = {"spec": live_spec(first, scenes), "layout": layout}
        except ValueError as reason:
            why_not_live, is_live = str(reason), False
    sets: dict[tuple[object, ...], tuple[TiledFrameSet, list[float]]] = {}
    opened_at: set[tuple[object, float]] = set()

    def recorded(state: ExplorerState) -> dict[str, object]:
        case, view, track = state.case, drawn_view(state), state.case.track
        if (key := (case, view, state.view.pane == WORKING.title)) not in sets:
            sets[key] = TiledFrameSet(case, view, Viewport()), list(track.stops) if track else []
        if state.value not in (values := sets[key][1]):
            values.append(state.value)
        opened_at.add((case, state.value))
        shown: dict[str, object] = {
            "frameSet": list(sets).index(key),
            "position": track.position_of(state.value) if track else 0,
            "frame": values.index(state.value),
        }
        if is_live:
            controls = control_states(state, {}, None, has_files=False)
            shown |= {"pane": state.view.pane, "controls": controls | {"working": {"html": ""}}}
        return shown

    result: Recording = {
        "first": recorded(first),
        "scene": opening_scene(first, scenes),
        "scenes": [
            each.words | {"asking": recorded(each.asking), "shown": recorded(each.shown)} for each in scenes
        ],
        "frameSets": [
            _drawn(number, *pair, opened_at, has_working=bool(key[2]), is_live=is_live)
            for number, (key, pair) in enumerate(sets.items())
        ],
    }
    if live:
        result["live"] = dict(live)
    elif why_not_live:
        result["whyNotLive"] = why_not_live
    return result


def _drawn(
    number: int,
    frame_set: TiledFrameSet,
    values: list[float],
    opened_at: set[tuple[object, float]],
    has_working: bool,
    is_live: bool,
) -> dict[str, object]:
    case, drawn = frame_set.case, frame_set.frames(values)
    inputs = inputs_html(case)
    note = _NO_WORKING if is_live and not has_working and WORKING in layout_of(case).panes else ""
    for picture in () if is_live else drawn["backdrops"].values():
        picture.words[:] = [words._replace(text=_INVITATION.sub("", words.text)) for words in picture.words]
    for value, frame in zip(values, drawn["frames"], strict=True):
        if has_working:
            frame["working"] = case.working(case.at(value))
        if (case, value) in opened_at:  # for every frame, it would double what a reader downloads
            frame["printed"] = inputs + working_html(case, value)
    # Below zero, so that none can be taken for one that Python draws later.
    description = frame_set.description() | {"number": -1 - number}
    return {"frameSet": description, "notice": symbols_html(case.notice), "inputs": inputs + note, **drawn}
