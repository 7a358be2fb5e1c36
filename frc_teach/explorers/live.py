"""An explorer as data, and the session that the website's worker builds from it. No notebook is run there."""

import zlib
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from typing import cast

from .links import DAMAGED, TooNew, packed, unpacked, write_input
from .messages import OpenLink, OpenOldLink, Request, SceneState, Update
from .old_links import Linked, migrated
from .own_beam import beam_from, takes_a_beam
from .scenes import Scene
from .session import ExplorerSession, SceneStates
from .settings_data import SettingData, Spec, changes_between, scene_setting, setting_of, state_from
from .state import ExplorerState
from .state_data import Data, MissingRecord, from_data, with_records
from .stored_beam import read_beam


def live_spec(first: ExplorerState, scenes: Sequence[Scene]) -> dict[str, object]:
    """A `Spec`, and the links of the recorded pictures, with which a page copies and opens those by itself.

    Raises a ValueError that says why, if the explorer cannot be rebuilt from data.
    """
    kind, setting = type(first.case), setting_of(first)

    def changes(state: ExplorerState) -> object:
        return changes_between(setting, setting_of(state))

    def link(state: ExplorerState) -> dict[str, object]:
        return {"set": link_text(state), "at": state.value}

    beam = {"slider": first.slider_name, "entered": _entered_beam(first)}
    names = "\n".join(scene.name for scene in scenes) or link_text(first)
    return {
        "kind": "explorer",
        "case": [kind.__module__, kind.__name__],
        "first": setting,
        "beam": beam if takes_a_beam(first.case) else None,
        "scenes": [
            {"name": each.name, "asking": changes(each.asking), "shown": changes(each.shown)} for each in scenes
        ],
        "links": {
            "mark": f"{zlib.crc32(names.encode(errors='replace')) % 0x10000:04x}",
            "first": link(first),
            "scenes": [{"asking": link(each.asking), "shown": link(each.shown)} for each in scenes],
        },
    }


def link_text(state: ExplorerState) -> str:
    """All of the state but the slider's value, which the page adds, since it moves without Python."""
    return packed({name: data for name, data in setting_of(state, for_link=True).items() if name != "at"})


def _entered_beam(state: ExplorerState) -> str:
    """Its text, if this is the explorer in which a beam is entered."""
    return write_input(beam_from(state.case.inputs)) if "values" in state.case.inputs else ""


class LiveSession(ExplorerSession):
    """An explorer's session on the website, where it also writes and opens links."""

    def __init__(self, spec: Spec) -> None:
        module, name = spec["case"]
        inputs = {name: from_data(data) for name, data in spec["first"]["inputs"].items()}
        case = getattr(import_module(module), name)(**inputs).solved()
        self._spec = spec
        self._state_from = partial(state_from, known=case, known_inputs=spec["first"]["inputs"])
        self._link_text = ""
        self._linked: tuple[object, object] | None = None

        def state(index: int, is_shown: bool) -> ExplorerState:
            return self._state_from(scene_setting(spec, index, is_shown))

        scenes = [
            SceneStates(cache(partial(state, index, False)), cache(partial(state, index, True)))
            for index in range(len(spec["scenes"]))
        ]
        super().__init__(self._state_from(spec["first"]), scenes, on_website=True)

    def update(self, answers_move: bool = False, is_echo: bool = False) -> Update:
        update = super().update(answers_move, is_echo)
        if (shown := (self.state.case, self.state.view)) != self._linked:
            self._linked, self._link_text = shown, link_text(self.state)
        update["link"], update["beam"] = self._link_text, _entered_beam(self.state)
        return update

    def _obey(self, request: Request) -> None:
        if request["kind"] == "beam":
            self._show_stored(request["text"], request["follows"])
        elif request["kind"] != "link" and request["kind"] != "oldLink":
            super()._obey(request)
        elif reason := self._follow(request):
            self._start_at(None)
            self._say(f"{reason} The explorer shows its first picture.")

    def _show_stored(self, text: str, follows: bool) -> None:
        try:
            beam = read_beam(text)
        except ValueError as refusal:
            self._say(f"Your stored beam cannot be opened. {refusal} The picture is not of your beam.")
        else:
            self.show_beam(beam, follows)

    def _follow(self, link: OpenLink | OpenOldLink) -> str:
        """Returns why it cannot be opened, if so. A link can hold anything, and so raise any exception."""
        try:
            if link["kind"] == "oldLink":
                linked = migrated(link["text"], link["spec"])
            else:
                setting = cast(SettingData, with_records(unpacked(link["set"]), cast(Data, self._spec)))
                setting["at"] = link["at"]
                linked = Linked(setting, link.get("scene"), link.get("isShown", False))
        except Exception as error:
            return str(error) if isinstance(error, TooNew | MissingRecord) else DAMAGED
        try:
            state = self._state_from(linked.setting)
            self.frames.show(state).frames([state.value])
        except Exception as error:
            return f"This link cannot be opened. {error}" if isinstance(error, ValueError) else DAMAGED
        self._start_at(self._scene_showing(setting_of(state), linked.scene, linked.is_shown))
        self._accept(state)
        self._say(" ".join([*linked.notes, self.message]).strip())
        return ""

    def _scene_showing(self, setting: SettingData, name: str | None, is_shown: bool) -> SceneState | None:
        """A scene's words are true only of its own inputs, and the lesson may have changed those."""
        for index, scene in enumerate(self._spec["scenes"]):
            if (
                scene["name"] == name
                and scene_setting(self._spec, index, is_shown)["inputs"] == setting["inputs"]
            ):
                return {"index": index, "isShown": is_shown}
        return None


def open_session(spec: Spec) -> ExplorerSession:
    return LiveSession(spec)
