"""An explorer in a notebook: its session, with widgets to show it and traits to reach it."""

import base64
import json
import threading
from collections.abc import Mapping
from dataclasses import replace
from html import escape
from os import PathLike
from pathlib import Path
from typing import Generic, TypeAlias, TypeVar, cast

from ipywidgets import HTML, Layout, VBox
from traitlets import Bunch, TraitError

from ..._support.checks import wrong_kind
from ..._support.exporting import RECORDING, exporting, exporting_live
from ...explorers.case import AnyCase, View
from ...explorers.downloads import caption
from ...explorers.messages import FileReply, FileRequest, FramesReply, FramesRequest, Request, Update
from ...explorers.own_beam import OwnBeam, takes_a_beam
from ...explorers.scenes import solved_scenes
from ...explorers.session import ExplorerSession
from ...explorers.state import ExplorerState
from ...pictures.saving import save_picture
from ...pictures.svg import svg_document
from ..control_widgets import ControlWidgets, styled, widgets_in
from ..player import Player
from .traits import RefusedError

C = TypeVar("C", bound=AnyCase)
Scenes = Mapping[str, Mapping[str, object]] | None
LayoutLike: TypeAlias = Layout | Mapping[str, str] | None

# JupyterLab prints a notebook's stored outputs, which a dial does not change.
_STILL = (
    "<p><b>This is the explorer’s first picture, whatever its dials now read.</b> "
    "To print another setting, press Save in the explorer.</p>"
)

# JupyterLab may deliver a widget's messages on another thread than the cells'. Links join explorers, so one
# lock serves them all.
LOCK = threading.RLock()


class Explorer(VBox, Generic[C]):
    """A subclass gives its first case, and declares a `SessionTrait` for each value that a program may set."""

    def __init__(
        self, case: C, value: float | None, scenes: Scenes, layout: LayoutLike, pane: str = ""
    ) -> None:
        # Whatever can refuse comes before any widget exists, so that none is left behind.
        first = ExplorerState(case.solved(), case.first_value(value), View(pane=pane))
        self._scenes = solved_scenes(scenes, first)
        first = next((scene.asking for scene in self._scenes if scene.opens), first)
        self._session = ExplorerSession.with_scenes(first, self._scenes)
        self._is_follower = False
        self._borrowed = [layout]  # other widgets may share it, so it is not ours to close
        try:
            super().__init__(**({} if layout is None else {"layout": layout}))
        except TraitError as refusal:
            raise RefusedError(str(refusal)) from None
        self.add_class("frc")
        self._player = Player(self._handle, [scene.words for scene in self._scenes])
        self._notice = styled(HTML(), "frc-notice")
        self._controls = ControlWidgets(self._session.layout, self._handle)
        self.children = [self._player, self._notice, *self._controls.rows]
        self._announced = self._trait_readings()
        self._show(self._session.update())

    @property
    def message(self) -> str:
        """Why the last setting was refused, or "" if it was not."""
        return self._session.message

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> Path:
        """Write the present picture as PDF, SVG or PNG, by the ending of `path`.

        With the ending .html, it writes one file that has the slider and the scenes, and needs no Python.
        """
        state = replace(self._session.state, case=self._case)  # which refuses while there is no picture
        return save_picture(self._session.frames.on_a_page(state), caption(state), path, overwrite, self._page)

    def close(self) -> None:
        """Close this explorer and every widget in it."""
        if getattr(self, "comm", None) is not None:
            parts = widgets_in([self, self._controls.panes], but=self._borrowed)
            super().close()
            for part in parts:
                part.close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: open this notebook in JupyterLab to use it>"

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:
        """The live widget and, for a notebook that is read without a kernel, its picture and its questions."""
        if self._session.is_blank:
            refusal = {"text/plain": self.message, "text/html": f"<p>{escape(self.message)}</p>"}
            return {**({} if exporting() else super()._repr_mimebundle_(**options)), **refusal}
        if exporting():
            from ...explorers.recording import recording

            recorded = recording(self._session.state, self._scenes, exporting_live())
            if "live" in recorded:
                recorded["live"]["follows"] = self._is_follower
            return {"text/plain": repr(self), RECORDING: json.dumps(recorded, separators=(",", ":"))}
        words = caption(self._session.state)
        picture = svg_document(self._session.frames.on_a_page(self._session.state), words)
        # JupyterLab shows no SVG in a notebook that it does not trust, but it does show an image in HTML.
        address = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
        html = f'<img src="{address}" alt="{escape(words)}">{_STILL}'
        html += "".join(scene.html for scene in self._scenes)
        return super()._repr_mimebundle_(**options) | {"image/svg+xml": picture, "text/html": html}

    @property
    def _case(self) -> C:
        if self._session.is_blank:  # its case is that of an earlier beam
            raise ValueError(self.message)
        return cast(C, self._session.state.case)

    def _page(self, title: str) -> str:
        from ...explorers.recording import recording
        from ...frontend.figure import single_page

        return single_page(title, recording(self._session.state, self._scenes))

    def _setting(self, name: str) -> object:
        state = self._session.state
        return state.value if name == state.slider_name else getattr(state.case, name)

    def _trait_readings(self) -> dict[str, object]:
        """The slider's comes last: a linked explorer must have the new curve before a value on it."""
        names = sorted(
            self.trait_names(is_setting=True), key=lambda name: name == self._session.state.slider_name
        )
        return {name: self._setting(name) for name in names}

    def _assign(self, name: str, value: object) -> None:
        with LOCK:
            before = self._session.state, self.message
            self._session.assign(name, value)
            if (self._session.state, self.message) != before:
                self._show(self._session.update())
                self._notify()

    def _handle(self, request: Request | FramesRequest | FileRequest) -> None:
        with LOCK:
            reply = self._session.handle(request)
            if "request" in reply:
                self._player.send_reply(cast(FramesReply | FileReply, reply))
                return
            try:
                self._show(reply)  # first, since that is what the user is waiting for
                self._notify()
            except Exception as error:  # raised in a callback, it would reach nobody
                self._show(self._session.failed(error))

    def _show(self, update: Update) -> None:
        if self.comm is not None:
            (self.add_class if update["isBlank"] else self.remove_class)("frc-blank")
            self._player.show(update)
            self._controls.show(update["pane"], update["controls"])
            message = update["message"]
            self._notice.value = f'<div class="frc-message" role="alert">{message}</div>' if message else ""

    def _notify(self) -> None:
        """Tell the observers of each trait that has changed. One of them may set another meanwhile."""
        for name in self._announced:
            if (new := self._setting(name)) != (old := self._announced[name]):
                self._announced[name] = new
                self.notify_change(Bunch(name=name, old=old, new=new, owner=self, type="change"))


def follow_beam(explorer: Explorer[AnyCase], beam: OwnBeam) -> None:
    """Make `explorer` show `beam`, or only why it cannot."""
    if not isinstance(explorer, Explorer) or not takes_a_beam(explorer._session.state.case):
        raise wrong_kind("explorer", explorer, "an explorer that takes a section")
    with LOCK:
        explorer._is_follower = True
        try:
            explorer._session.show_beam(beam, follows=True)
            explorer._show(explorer._session.update())
            explorer._notify()
        except Exception as error:  # the other followers must still hear of the beam
            explorer._show(explorer._session.failed(error))
