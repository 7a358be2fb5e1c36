"""All that an explorer does, with no widget in it: a JSON message in, and a JSON message out."""

import re
from base64 import b64decode
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from typing import NamedTuple

from .._support.checks import finite
from .._support.symbols import symbols_html
from ..pictures.words import SYMBOLS
from .case import MOST_KEPT, AnyCase, layout_of, settings_of
from .control_states import control_states
from .controls import MOST_UPLOAD_BYTES, Control, FileButton, Settings
from .dial import typed_number
from .downloads import download
from .frames import FrameSet, RecentFrames
from .messages import (
    Drag,
    FileReply,
    FileRequest,
    FramesReply,
    FramesRequest,
    Request,
    SceneState,
    Sent,
    Update,
    Upload,
)
from .own_beam import OwnBeam, refusal_words, with_beam
from .refusals import dial_settings, in_words_of_dials
from .scenes import Scene, opening_scene
from .state import ExplorerState

UNEXPECTED = "Something went wrong in frc_teach itself"
# These speak of the picture that was on show, and so mean nothing after a scene or a Reset.
_POINTING = ("move", "type", "drag", "nudge")
_LONG_NAMES = re.compile(rf"\b({'|'.join(name for name in SYMBOLS if '_' in name)})\b")


class SceneStates(NamedTuple):
    """Functions, so that a browser solves only the scenes that are opened."""

    asking: Callable[[], ExplorerState]
    shown: Callable[[], ExplorerState]


class ExplorerSession:
    """Holds one `ExplorerState`. `handle` changes it for the user, and `assign` for a program.

    scene       the one that is open on arrival
    on_website  whether the panels come as tiles, with no controls that need files
    message     why the last setting was refused, or what to know about this one
    is_blank    whether the beam that it follows was refused, so that only the message may be shown
    """

    def __init__(
        self,
        first: ExplorerState,
        scenes: Sequence[SceneStates] = (),
        scene: SceneState | None = None,
        on_website: bool = False,
    ) -> None:
        self.state = self._first = first
        self.message = first.case.notice
        self.layout = layout_of(first.case)
        self.frames = RecentFrames(tiled=on_website)
        self._scenes, self._scene, self._on_website = scenes, scene, on_website
        self._epoch, self._heard = 0, ""
        self._refused: dict[str, object] = {}
        self._is_value_refused = False
        self._drag_start: FrameSet | None = None
        self.is_blank = False

    @classmethod
    def with_scenes(cls, first: ExplorerState, scenes: Sequence[Scene]) -> "ExplorerSession":
        def states(scene: Scene) -> SceneStates:
            return SceneStates(lambda: scene.asking, lambda: scene.shown)

        return cls(first, list(map(states, scenes)), opening_scene(first, scenes))

    def handle(self, request: Request | FramesRequest | FileRequest) -> Update | FramesReply | FileReply:
        """Never raises: what goes wrong is in the reply's `message`."""
        if request["kind"] == "frames" or request["kind"] == "file":
            try:
                if request["kind"] == "frames":
                    return self.frames.reply(request)
                name, text = download(self.state, self.frames, request["what"])
                return {"request": request["request"], "name": name, "text": text}
            except Exception as error:
                return self.failed(error)
        self._act(request)
        self._heard = request.get("serial", self._heard)
        if request["kind"] != "move":
            return self.update()
        went_there = (request.get("frameSet"), request["value"]) == (self.frames.number, self.state.value)
        return self.update(answers_move=True, is_echo=went_there)

    def assign(self, name: str, value: object) -> None:
        """Set one setting from Python. A refusal is raised, to reach whoever set it."""
        if name == self.state.slider_name:
            self._move(finite(name, value))
        elif (state := self.state.with_settings({name: value})) != self.state:
            self._accept(state)

    def show_beam(self, beam: OwnBeam, follows: bool) -> None:
        """Show the reader's beam. An explorer that `follows` it shows no other, not even after Reset."""
        self.is_blank = follows
        try:
            state = with_beam(replace(self._first, view=replace(self.state.view, anchor=None)), beam)
            self.frames.show(state).frames([state.value])
        except ValueError as refusal:
            other = "" if follows else " The picture is not of your beam."
            self._say(f"This explorer cannot show your beam: {refusal_words(refusal)}{other}")
            return
        self._first = state if follows else self._first
        self._accept(state)
        self._epoch, self._scene, self._drag_start = self._epoch + 1, None, None

    def update(self, answers_move: bool = False, is_echo: bool = False) -> Update:
        """All that is on show."""
        state, track = self.state, self.state.case.track
        frame_set = self.frames.show(state)
        try:
            drawn = frame_set.frames([] if is_echo else [state.value])
            controls = control_states(state, self._refused, state.view.pane, has_files=not self._on_website)
        except Exception as error:
            drawn, controls = frame_set.frames([]), {}
            self._report(error)
        update: Update = {
            "frames": drawn["frames"],
            "backdrops": drawn["backdrops"],
            "frameSet": frame_set.description(),
            "position": track.position_of(state.value) if track else 0,
            "value": state.value,
            "chunk": frame_set.chunk,
            "epoch": self._epoch,
            "scene": self._scene,
            "isSceneChanged": self._is_scene_changed(),
            "isBlank": self.is_blank,
            "heard": self._heard,
            "answersMove": answers_move,
            "isEcho": is_echo,
            "pane": state.view.pane,
            "controls": controls,
            "message": symbols_html(_LONG_NAMES.sub(lambda found: SYMBOLS[found[0]], self.message)),
        }
        return update

    def failed(self, error: Exception) -> Update:
        """Show an error that would reach nobody, such as one in an observer of a trait."""
        self._report(error)
        return self.update()

    def open_file(self, name: str, source: object) -> None:
        """As if `source` had been uploaded with the button `name`."""
        try:
            self._load_file(self._control(name), source)
        except ValueError as refusal:
            self._report(refusal)

    def _act(self, request: Request) -> None:
        if request["kind"] in _POINTING and request.get("epoch", self._epoch) != self._epoch:
            return
        try:
            self._obey(request)
        except Exception as error:
            self._report(error)

    def _obey(self, request: Request) -> None:
        if request["kind"] == "move":
            self._move(request["value"])
        elif request["kind"] == "type":
            self._type(request["text"])
        elif request["kind"] == "set":
            self._set(self._control(request["name"]), request["value"])
        elif request["kind"] == "upload":
            button = self._control(request["name"])
            assert isinstance(button, FileButton)
            self._load_file(button, button.opens(_file_in(request)))
        elif request["kind"] == "pane":
            self._look({"pane": request["title"]})
        elif request["kind"] == "scene":
            self._start_at({"index": request["index"], "isShown": request["isShown"]})
        elif request["kind"] == "drag":
            self._drag(request)
        elif request["kind"] == "nudge":
            panel = self.frames.show(self.state).panels[request["panel"]]
            self._load(panel.nudged(request["name"], request["right"], request["up"]))
        elif request["kind"] == "viewport":
            self.frames.resize(request)
        elif request["kind"] == "batch":
            for each in request["requests"]:
                self._act(each)

    def _control(self, name: str) -> Control[AnyCase]:
        control = settings_of(self.state.case)[name]
        assert isinstance(control, Control)
        return control

    def _set(self, control: Control[AnyCase], sent: Sent) -> None:
        case, view = self.state.case, self.state.view
        if control.name == "reset":
            self._start_at(None, pane=view.pane)
        elif control.name == "keep":
            if not any(case.is_same(other) for other in view.kept):
                self._look({"keep": [*view.kept, case][-MOST_KEPT:]})
        elif control.name == "clear":
            self._look({"keep": []})
        elif control.name == "zoom":
            self._look(control.changes(case, sent))
        elif control.starts_afresh:
            self._load(control.changes(case, sent))
        else:
            waits = control.follows in self._refused
            self._edit(control.changes(case.with_inputs(self._refused) if waits else case, sent), waits)

    def _edit(self, changes: Settings, waits: bool) -> None:
        """A control is changed. If that is refused, it waits for a second change to put it right.

        A change that can be shown by itself is shown meanwhile, unless it `waits` for what was refused.
        """
        case, earlier = self.state.case, self._refused
        self._refused = earlier | case.expand_shorthands(changes)
        try:
            self._accept(self.state.with_settings(self._refused))
        except ValueError as refusal:
            if earlier and not waits and not earlier.keys() & changes.keys():
                with suppress(ValueError):
                    self._show(self.state.with_settings(changes))
                    self._refused = earlier
            raise ValueError(in_words_of_dials(refusal, dial_settings(case, self._refused))) from None

    def _load(self, changes: Settings) -> None:
        """Something ready-made is chosen, which takes the place of any refused change."""
        self._refused = {}
        self._accept(self.state.with_settings(changes))

    def _load_file(self, button: Control[AnyCase], source: object) -> None:
        """A file that is refused waits for its columns to be chosen, if that can help."""
        assert isinstance(button, FileButton)
        try:
            self._load({button.name: source})
        except ValueError as refusal:
            if pane := button.pane_for(refusal):
                self._refused = self.state.case.expand_shorthands({button.name: source})
                self._look({"pane": self.state.view.pane or pane})
            raise

    def _look(self, changes: Settings) -> None:
        """The view changes, and the case stays. So does a refusal, since its control still shows it."""
        self._show(self.state.with_settings(changes))

    def _move(self, value: float) -> None:
        if self._is_value_refused:
            self._say("")
        if track := (case := self.state.case.reaching(value)).track:
            self.state = replace(self.state, case=case, value=track.clamped(value))

    def _type(self, text: str) -> None:
        if track := self.state.case.track:
            quantity, (low, high) = track.quantity, (track.bounds[0], track.bounds[-1])
            try:
                typed = quantity.unit * typed_number(
                    quantity.symbol, text, low / quantity.unit, high / quantity.unit
                )
                self._move(typed)
                words = self.state.case.out_of_range_note(typed, self.state.value)
            except ValueError as refusal:
                words = str(refusal)
            if words:
                self.message, self._is_value_refused = words, True

    def _drag(self, drag: Drag) -> None:
        """A drag is read on the axes at its start, which hold still until it ends."""
        start = self._drag_start or self.frames.show(self.state)
        self._drag_start = None if drag["isLast"] else start
        changes = start.dragged(drag["panel"], drag["name"], drag["x"], drag["y"], self.state.value)
        self.state = replace(
            self.state, view=replace(self.state.view, anchor=None if drag["isLast"] else start.case)
        )
        self._load(changes)

    def _is_scene_changed(self) -> bool:
        if not (self._scene and self._scene["isShown"]):
            return False
        own, case = self._state_of(self._scene).case, self.state.case
        return not (own is case or own.is_same(case))

    def _state_of(self, scene: SceneState | None) -> ExplorerState:
        if scene is None:
            return self._first
        states = self._scenes[scene["index"]]
        return states.shown() if scene["isShown"] else states.asking()

    def _start_at(self, scene: SceneState | None, pane: str | None = None) -> None:
        """Go to a scene, or to the first picture."""
        state = self._state_of(scene)
        if pane is not None:
            state = replace(state, view=replace(state.view, pane=pane))
        self._accept(state)
        self._epoch, self._scene, self._drag_start = self._epoch + 1, scene, None

    def _show(self, state: ExplorerState) -> None:
        self.frames.show(state)  # an analysis in a pane may refuse
        self.state = state

    def _accept(self, state: ExplorerState) -> None:
        self._show(state)
        self._refused, self.is_blank = {}, False
        self._say(state.case.notice)

    def _say(self, message: str) -> None:
        self.message, self._is_value_refused = message, False

    def _report(self, error: Exception) -> None:
        if isinstance(error, ValueError):
            self._say(f"{error} The picture shows the last setting that worked.")
        else:
            self._say(f"{UNEXPECTED} ({type(error).__name__}: {error}). The picture may be out of date.")


def _file_in(upload: Upload) -> BytesIO:
    if "content" not in upload or upload["size"] > MOST_UPLOAD_BYTES:
        raise ValueError(
            f"{upload['fileName']} is too large to upload: it has {upload['size'] / 1e6:.1f} MB, and at most "
            f"{MOST_UPLOAD_BYTES / 1e6:g} are allowed. Put it beside the notebook, and read it in a code cell."
        )
    file = BytesIO(b64decode(upload["content"]))
    file.name = upload["fileName"]
    return file
