"""What every explorer does. It holds one `Showing`, and keeps player, controls and traits in step with it."""

import base64
import re
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from ipywidgets import HTML, Layout, VBox, Widget
from traitlets import Bunch, TraitError

from ..._support.checks import finite
from ..._support.exporting import RECORDING, exporting
from ..._support.report import brief
from ..._support.symbols import symbols_html
from ...explorers.base import WORKING, Exhibit, Settings
from ...explorers.recording import recording
from ...explorers.scenes import solved_scenes
from ...explorers.state import MOST_KEPT, Showing
from ...pictures.saving import save_picture
from ...pictures.svg import svg_document
from ...pictures.words import SYMBOLS
from ..controls.desk import Desk
from ..layout import Panes, styled, widgets_in
from ..player.widget import Player
from .traits import HasSettings, RefusedError

UNEXPECTED = "Something went wrong in frc_teach itself"
Scenes = Mapping[str, Mapping[str, Any]] | None
LayoutLike: TypeAlias = Layout | Mapping[str, str] | None

# JupyterLab may deliver a widget's messages on another thread than the cells'. Links join explorers, so one
# lock serves them all.
_LOCK = threading.RLock()
_LONG_NAMES = re.compile(rf"\b({'|'.join(name for name in SYMBOLS if '_' in name)})\b")


class Explorer(VBox, HasSettings):
    """A subclass solves its first exhibit, and lays out its controls in `_furnish`."""

    def __init__(self, exhibit: Exhibit, place: float | None, scenes: Scenes, layout: LayoutLike) -> None:
        # Whatever can refuse comes before any widget exists, so that none is left behind.
        if exhibit.track:
            place = exhibit.track.clamped(finite(exhibit.track.quantity.name, place))
        self._showing = self._first = Showing(exhibit, place or 0.0)
        self._scenes = solved_scenes(scenes, self._first)
        self._borrowed = [layout]  # other widgets may share it, so it is not ours to close
        self._message, self._is_place_refused = "", False
        self._refused_edits: Settings = {}
        self._drag_start: Any = None
        try:
            super().__init__(**({} if layout is None else {"layout": layout}))
        except TraitError as refusal:
            raise RefusedError(str(refusal)) from None
        self.add_class("frc")
        self._player = Player(self._heard, self._guard, [scene.words for scene in self._scenes])
        self._notice = styled(HTML(), "frc-notice")
        self._desk = Desk(*(partial(self._guard, action) for action in (self._edit, self._load, self._look)))
        self._working: HTML | None = None
        self._panes = Panes(lambda title: self._guard(self._look, {"pane": title}))
        self.children = [self._player, self._notice, *self._furnish(self._desk, self._panes)]
        if self._scenes and self._scenes[0].question and self._scenes[0].asking == self._first:
            self._player.cut({"index": 0, "isShown": False})  # it is there on arrival, which saves a click
        self._present(self._first, is_new=True)
        self._say(exhibit.notice)

    @property
    def message(self) -> str:
        """Why the last setting was refused, or "" if it was not."""
        return self._message

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> Path:
        """Write the present picture as PDF, SVG or PNG, by the ending of `path`."""
        return save_picture(self._player.placed(), self._caption(), path, overwrite)

    def close(self) -> None:
        """Close this explorer and every widget in it."""
        if getattr(self, "comm", None) is not None:
            parts = widgets_in([self, self._panes.contents], but=self._borrowed)
            super().close()
            for part in parts:
                part.close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: open this notebook in JupyterLab to use it>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live widget and, for a notebook that is read without a kernel, its picture and its questions."""
        if exporting():
            return {"text/plain": repr(self), RECORDING: recording(self._showing, self._scenes)}
        caption = self._caption()
        picture = svg_document(self._player.placed(), caption)
        # JupyterLab shows no SVG in a notebook that it does not trust, but it does show an image in HTML.
        address = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
        html = f'<img src="{address}" alt="{escape(caption)}">{"".join(scene.html for scene in self._scenes)}'
        return super()._repr_mimebundle_(**options) | {"image/svg+xml": picture, "text/html": html}

    def _furnish(self, desk: Desk, panes: Panes) -> Sequence[Widget]:
        """The rows under the figures."""
        raise NotImplementedError

    def _tools(self) -> list[Widget]:
        """Those of Zoom, Keep, Clear, the presets and Reset that this explorer has."""
        desk, exhibit, tools = self._desk, self._showing.exhibit, []
        if exhibit.CAN_ZOOM:
            tools.append(desk.toggle("zoom", "Zoom", "Fit the curve's axes to the present stage", desk.look))
        if exhibit.KEEPS:
            tip = f"Leave this curve behind for comparison (the last {MOST_KEPT} stay)"
            tools.append(desk.button("Keep this curve", tip, lambda: self._guard(self._keep)))
            tools.append(
                desk.button("Clear", "Remove the kept curves", lambda: desk.look({"keep": []}), "keep")
            )
        if exhibit.PRESETS:
            presets = {name: name for name in exhibit.PRESETS}
            tools.append(desk.picker("preset", "Presets…", "Load a ready-made section", presets))
        return [*tools, desk.button("Reset", "Go back to the first picture", lambda: self._guard(self._reset))]

    def _working_pane(self) -> Widget:
        self._working = styled(HTML(), "frc-live")
        return self._working

    def _control_values(self) -> Settings:
        exhibit, view = self._showing.exhibit, self._showing.view
        return exhibit.controls() | {"preset": exhibit.preset, "zoom": view.zoom, "keep": bool(view.kept)}

    def _caption(self) -> str:
        """Plain text above a saved picture."""
        exhibit, place = self._showing.exhibit, self._showing.place
        readout = exhibit.readout(exhibit.at(place))
        if exhibit.track and exhibit.track.quantity.name == "beta":
            readout = readout._replace(numbers=[*readout.numbers, f"at β = {brief(place)}"])
        return readout.text

    # The ways in which what is on show changes.

    def _setting(self, name: str) -> Any:
        showing = self._showing
        return showing.place if name == showing.place_name else getattr(showing.exhibit, name)

    def _assign(self, name: str, value: object) -> None:
        """A trait is set. A refusal is raised, to reach whoever set it."""
        with _LOCK:
            is_place = name == self._showing.place_name
            showing = self._showing.changed({name: finite(name, value) if is_place else value})
            if is_place:
                self._go_to(showing.place)
            elif showing != self._showing:
                self._settle(showing)

    def _edit(self, changes: Settings) -> None:
        """A dial is turned. If that is refused, it waits for a second dial to put it right."""
        self._refused_edits |= changes
        self._settle(self._showing.changed(self._refused_edits))

    def _load(self, changes: Settings) -> None:
        """Something ready-made is chosen, which takes the place of any refused edit."""
        self._refused_edits = {}
        try:
            self._settle(self._showing.changed(changes))
        except ValueError:
            self._desk.show(self._control_values())
            raise

    def _look(self, changes: Settings) -> None:
        """The view changes, and the exhibit stays. So does a refusal, since its control still shows it."""
        self._present(self._showing.changed(changes))

    def _keep(self) -> None:
        exhibit, kept = self._showing.exhibit, self._showing.view.kept
        if not any(other.has_setup(exhibit.setup) for other in kept):
            self._look({"keep": [*kept, exhibit][-MOST_KEPT:]})

    def _reset(self) -> None:
        self._player.cut()
        self._settle(replace(self._first, view=replace(self._first.view, pane=self._showing.view.pane)))

    def _go_to(self, place: float) -> None:
        if self._is_place_refused:
            self._say("")
        if place != self._showing.place:
            self._present(replace(self._showing, place=place))

    def _beyond(self, asked: float) -> str:
        """Why a value that was typed is not the one on show, if that needs saying."""
        return ""

    def _heard(self, message: dict[str, Any]) -> None:
        """The player asks for something."""
        kind, track = message["kind"], self._showing.exhibit.track
        if kind == "move" and track:
            self._go_to(track.clamped(message["place"]))
        elif kind == "type" and track:
            self._go_to(track.clamped(asked := message["value"] * track.quantity.unit))
            if words := self._beyond(asked):
                self._say(words)
                self._is_place_refused = True
        elif kind == "scene":
            scene = self._scenes[message["index"]]
            self._player.cut({"index": message["index"], "isShown": message["isShown"]})
            self._settle(scene.answer if message["isShown"] else scene.asking)
        elif kind == "nudge":
            panel = self._player.reel.panels[message["panel"]]
            self._load(panel.nudged(message["name"], message["right"], message["up"]))
        elif kind == "drag":
            self._dragged(message)

    def _dragged(self, message: dict[str, Any]) -> None:
        """A drag is read on the axes at its start, which hold still until it ends."""
        reel = self._drag_start or self._player.reel
        self._drag_start = None if message["isLast"] else reel
        changes = reel.dragged(
            message["panel"], message["name"], message["x"], message["y"], self._showing.place
        )
        anchor = None if message["isLast"] else reel.exhibit
        self._showing = replace(self._showing, view=replace(self._showing.view, anchor=anchor))
        self._load(changes)

    def _settle(self, showing: Showing) -> None:
        """Show a setting that has been accepted."""
        self._refused_edits = {}
        self._say(showing.exhibit.notice)
        self._present(showing, is_new=True)

    def _present(self, showing: Showing, is_new: bool = False) -> None:
        """The picture goes first, since that is what the user is waiting for."""
        before, names = self._showing, self.trait_names(is_setting=True)
        old = {name: self._setting(name) for name in names}
        exhibit, view = showing.exhibit, showing.view
        if self.comm is not None:
            try:
                self._player.show(exhibit, view, showing.place)
            except ValueError:  # of an analysis in a pane
                self._panes.show(before.view.pane)
                raise
        self._showing = showing
        if self.comm is not None:
            self._panes.show(view.pane)
            if is_new or view != before.view:
                self._desk.show(self._control_values() | self._refused_edits)
            if self._working and view.pane == WORKING:
                self._working.value = exhibit.working(exhibit.at(showing.place))
        # The slider's trait comes last: a linked explorer must have the new curve before a place on it.
        for name in sorted(names, key=lambda name: name == showing.place_name):
            if (new := self._setting(name)) != old[name]:
                self.notify_change(Bunch(name=name, old=old[name], new=new, owner=self, type="change"))

    def _say(self, message: str) -> None:
        self._message, self._is_place_refused = message, False
        shown = symbols_html(_LONG_NAMES.sub(lambda found: SYMBOLS[found[0]], message))
        self._notice.value = f'<div class="frc-message" role="alert">{shown}</div>' if message else ""

    def _guard(self, action: Callable[..., None], *arguments: Any) -> None:
        """Run `action`, and show an error beside the controls. Raised in a callback, it would reach nobody."""
        with _LOCK:
            try:
                action(*arguments)
            except ValueError as refusal:
                self._say(f"{refusal} The picture shows the last setting that worked.")
            except Exception as error:
                self._say(f"{UNEXPECTED} ({type(error).__name__}: {error}). The picture may be out of date.")
