"""Links of release 0.3.0, which hold only their differences from a first setting or from a scene."""

import json
import math
from dataclasses import replace
from typing import NamedTuple

from .._support.checks import finite, instance
from .._support.report import brief
from ..codes.designed_beam import LEAST_COVER, own_weight
from ..mechanics.sections.bars import thickest_bar
from ..mechanics.sections.section import Section
from .settings_data import Inputs, SettingData, Spec, scene_setting, with_changes
from .state_data import Data, as_data, from_data

_MOST_CHARACTERS = 8000
# Today's title of each pane that has been renamed, by its case and its old title.
RENAMED_PANES: dict[tuple[str, str], str] = {}


class Linked(NamedTuple):
    """What a link asks for. `scene` is a name, and `notes` say what had to be changed in an old one."""

    setting: SettingData
    scene: str | None
    is_shown: bool
    notes: tuple[str, ...] = ()


def migrated(text: str, spec: Spec) -> Linked:
    """`spec` is of the explorer that the link was copied from. For the course, it is in links_0_3_0.json."""
    if len(text) > _MOST_CHARACTERS:
        raise ValueError("it is too long")
    changes, kind, notes = json.loads(text), spec["case"][1], list[str]()
    base, name, is_shown = spec["first"], None, False
    if (scene := changes.get("scene")) is not None:
        index, is_shown = range(len(spec["scenes"])).index(scene["index"]), scene["isShown"] is True
        base, name = scene_setting(spec, index, is_shown), spec["scenes"][index]["name"]
    setting = with_changes(base, changes)
    setting["inputs"] = _todays_inputs(kind, setting["inputs"], notes)
    setting["keep"] = [_todays_inputs(kind, each, []) for each in setting["keep"]]
    setting["pane"] = RENAMED_PANES.get((kind, setting["pane"]), setting["pane"])
    return Linked(setting, name, is_shown, tuple(dict.fromkeys(notes)))


def _todays_inputs(kind: str, old: Inputs, notes: list[str]) -> Inputs:
    """What stands today for inputs that have been renamed, or are now refused."""
    inputs = {name: _with_possible_bars(data, notes) for name, data in old.items()}
    if kind == "PulloutCase" and inputs["bond"] is None:
        # Fibres of any material had the bond that was fitted to steel ones.
        fibres = instance("fibres", inputs["fibres"], dict)
        if not (170_000 <= fibres["E"] <= 220_000 and 7500 <= fibres["density"] <= 8100):
            inputs["bond"] = 1.8 * math.sqrt(finite("f_c", inputs["f_c"]))
    if kind == "DesignCase":
        section = instance("section", from_data(inputs["section"]), Section)
        if (covered := _with_cover(section)) != section:
            inputs["section"] = as_data(covered)
            notes.append(f"The link's bars had under {LEAST_COVER} mm of cover, so they have been moved in.")
        if finite("permanent", inputs["permanent"]) < (weight := own_weight(section)):
            inputs["permanent"] = weight
            notes.append(
                f"The link's permanent load has been raised to the beam's own weight, {weight:g} kN/m."
            )
    return inputs


def _with_possible_bars(data: Data, notes: list[str]) -> Data:
    """A dial could take the area of a layer far below that of one of its bars."""
    if isinstance(data, list):
        return [_with_possible_bars(each, notes) for each in data]
    if not isinstance(data, dict):
        return data
    if data.get("is") == "Bars" and data["diameter"] is not None:
        thickest = thickest_bar(finite("area", data["area"]))
        if finite("diameter", data["diameter"]) > thickest:
            notes.append(
                f"The link's bars were too thick for their area, so they are now {brief(thickest, 3)} mm."
            )
            return data | {"diameter": thickest}
    return {name: _with_possible_bars(each, notes) for name, each in data.items()}


def _with_cover(section: Section) -> Section:
    layers = []
    for layer in section.bars:
        least = (layer.diameter or 0) / 2 + LEAST_COVER
        has_cover = least <= layer.y <= section.h - least
        inside = min(max(layer.y, math.ceil(least)), math.floor(section.h - least))
        layers.append(layer if has_cover else replace(layer, y=inside))
    return replace(section, bars=layers)
