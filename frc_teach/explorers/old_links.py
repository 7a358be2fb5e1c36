"""Links of release 0.3.0, which hold only their differences from a first setting or from a scene."""

import json
import math

from ..mechanics.sections.bars import thickest_bar
from .settings_data import Inputs, SettingData, Spec, scene_setting, with_changes
from .state_data import Data

_MOST_CHARACTERS = 8000


def migrated(text: str, spec: Spec) -> tuple[SettingData, str | None, bool]:
    """The link's whole setting, the name of its scene, and whether that scene's answer is on show.

    `spec` is of the explorer that the link was copied from. For the course, website/links_0_3_0.json has it.
    """
    if len(text) > _MOST_CHARACTERS:
        raise ValueError("it is too long")
    changes = json.loads(text)
    base, name, is_shown = spec["first"], None, False
    if (scene := changes.get("scene")) is not None:
        index, is_shown = range(len(spec["scenes"])).index(scene["index"]), scene["isShown"] is True
        base, name = scene_setting(spec, index, is_shown), spec["scenes"][index]["name"]
    setting = with_changes(base, changes)
    setting["inputs"], *setting["keep"] = map(_todays_inputs, [setting["inputs"], *setting["keep"]])
    return setting, name, is_shown


def _todays_inputs(old: Inputs) -> Inputs:
    """Where a field has been renamed, or an input is now refused, this says what stands for it today."""
    inputs = {name: _with_possible_bars(data) for name, data in old.items()}
    match inputs:
        case {"fibres": {"E": int(E) | float(E), "density": int(density) | float(density)}, "bond": None}:
            # Fibres of any material had the bond that was fitted to steel ones.
            if not (170_000 <= E <= 220_000 and 7500 <= density <= 8100):
                inputs["bond"] = 1.8 * math.sqrt(float(str(inputs["f_c"])))
    return inputs


def _with_possible_bars(data: Data) -> Data:
    """A dial could take the area of a layer far below that of one of its bars."""
    match data:
        case {
            "is": "Bars",
            "area": int(area) | float(area),
            "diameter": int(diameter) | float(diameter),
            **rest,
        }:
            return {**rest, "is": "Bars", "area": area, "diameter": min(diameter, thickest_bar(area))}
        case dict():
            return {name: _with_possible_bars(each) for name, each in data.items()}
        case list():
            return [_with_possible_bars(each) for each in data]
    return data
