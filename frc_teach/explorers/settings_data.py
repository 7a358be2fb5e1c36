"""An explorer's whole setting as JSON data, and the differences between two settings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import TypedDict

from .case import MOST_KEPT, AnyCase, layout_of
from .state import ExplorerState
from .state_data import Data, as_data, from_data

Inputs = dict[str, Data]  # a case's, by name
Paths = dict[str, Data]  # new values, by a path such as "section.bars[0].area"


class SettingData(TypedDict):
    """`at` is the slider's value, and `keep` has the inputs of each kept curve."""

    inputs: Inputs
    at: float
    keep: list[Inputs]
    pane: str
    zoom: bool


class Changes(TypedDict, total=False):
    """How a setting differs from another. Kept curves are given by how they differ from the other's inputs."""

    set: Paths
    at: float
    keep: list[Paths]
    pane: str
    zoom: bool


class SceneData(TypedDict):
    """Each picture is given by how it differs from the explorer's first setting."""

    name: str
    asking: Changes
    shown: Changes


class Spec(TypedDict):
    """An explorer. `case` is the module and the name of its class."""

    case: list[str]
    first: SettingData
    scenes: list[SceneData]


def setting_of(state: ExplorerState, for_link: bool = False) -> SettingData:
    view = state.view
    inputs, *kept = (
        {name: as_data(value, for_link) for name, value in case.portable().inputs.items()}
        for case in (state.case, *view.kept)
    )
    return {"inputs": inputs, "at": state.value, "keep": kept, "pane": view.pane, "zoom": view.zoom}


def state_from(setting: SettingData, known: AnyCase, known_inputs: Inputs) -> ExplorerState:
    """The inverse of `setting_of`. Data from a link may be anything, and may so raise any exception.

    `known` is a solved case of the right kind. What is the same as its `known_inputs` is not built again.
    """

    def case(inputs: Inputs) -> AnyCase:
        if inputs == known_inputs:
            return known
        same = {name: known.inputs[name] for name, data in inputs.items() if known_inputs[name] == data}
        built = {name: from_data(data) for name, data in inputs.items() if name not in same}
        return type(known)(**same, **built).solved()

    # A later lesson may have dropped the pane, and the beam matters more.
    has_pane = any(pane.title == setting["pane"] for pane in layout_of(known).panes)
    view = {
        "keep": [case(each) for each in setting["keep"][:MOST_KEPT]],
        "pane": setting["pane"] if has_pane else "",
        "zoom": setting["zoom"],
    }
    state = ExplorerState(case(setting["inputs"]), setting["at"]).with_settings(view)
    return replace(state, value=track.own_value(state.value)) if (track := state.case.track) else state


def changes_between(base: SettingData, setting: SettingData) -> Changes:
    changes: Changes = {}
    if paths := dict(_differences(base["inputs"], setting["inputs"], "")):
        changes["set"] = paths
    if setting["keep"] != base["keep"]:
        changes["keep"] = [dict(_differences(base["inputs"], each, "")) for each in setting["keep"]]
    for name in ("at", "pane", "zoom"):
        if setting[name] != base[name]:
            changes[name] = setting[name]
    return changes


def with_changes(base: SettingData, changes: Changes) -> SettingData:
    """The inverse of `changes_between`."""

    def inputs(paths: Paths) -> Inputs:
        whole = dict(base["inputs"])
        for path, value in paths.items():
            name, *steps = re.findall(r"\w+", path)
            whole[name] = _replaced(whole[name], steps, value)
        return whole

    return {
        "inputs": inputs(changes.get("set", {})),
        "at": changes.get("at", base["at"]),
        "keep": [inputs(each) for each in changes["keep"]] if "keep" in changes else base["keep"],
        "pane": changes.get("pane", base["pane"]),
        "zoom": changes.get("zoom", base["zoom"]),
    }


def scene_setting(spec: Spec, index: int, is_shown: bool) -> SettingData:
    scene = spec["scenes"][index]
    return with_changes(spec["first"], scene["shown"] if is_shown else scene["asking"])


def _differences(old: Data, new: Data, path: str) -> Iterator[tuple[str, Data]]:
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict) and old.get("is") == new.get("is") != "array":
        for name, part in new.items():
            yield from _differences(old[name], part, f"{path}.{name}".lstrip("."))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for i, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from _differences(before, after, f"{path}[{i}]")
    else:
        yield path, new


def _replaced(whole: Data, steps: list[str], value: Data) -> Data:
    if not steps:
        return value
    step, *rest = steps
    if isinstance(whole, dict):
        return whole | {step: _replaced(whole[step], rest, value)}
    if isinstance(whole, list):
        i = int(step)
        return [*whole[:i], _replaced(whole[i], rest, value), *whole[i + 1 :]]
    raise ValueError(f"{step} names no input")
