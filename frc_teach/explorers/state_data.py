"""An explorer's state as JSON, for the website's worker and its links.

A state is written as its differences from another, so that a link is short. Reading one runs nothing but the
checks of the classes below.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import Any

import numpy as np

from .._support.checks import instance
from .._support.paths import with_values
from .case import MOST_KEPT, Case
from .state import ExplorerState

# The kinds of input, by their modules. An explorer with another kind adds it here.
_INPUTS = {
    "mechanics.materials.linear": "FRC Steel FRP",
    "mechanics.sections.bars": "Bars",
    "mechanics.sections.section": "Section",
    "mechanics.beams.beam": "Beam",
    "mechanics.beams.loadings": "ThreePoint FourPoint Uniform Cantilever",
    "mechanics.cells.section": "FibreSection",
    "mechanics.materials.karpenko": "KarpenkoConcrete KarpenkoSteel",
    "mechanics.materials.creep": "ModelCodeConcrete",
    "lab.record": "BendingTest GaugeRows",
    "lab.beam_test": "BeamTest",
    "mechanics.materials.fibres": "Fibres",
    "explorers.cases.lab": "Sample",
}
_MODULES = {kind: f"frc_teach.{module}" for module, kinds in _INPUTS.items() for kind in kinds.split()}
_PATH = re.compile(r"[a-zA-Z]\w*(\.[a-zA-Z]\w*|\[\d+\])*")
_MOST_READINGS = 50_000  # of one array


def as_data(value: object) -> object:
    """Raises a ValueError for what could not be rebuilt, such as a user's own subclass."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return {"is": "float", "text": str(value)}
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, np.ndarray):
        if value.size > _MOST_READINGS:
            raise ValueError(f"it holds a record of over {_MOST_READINGS:,} readings")
        return {"is": "array", "values": as_data(value.tolist())}
    kind = type(value)
    if _MODULES.get(kind.__name__) == kind.__module__:
        return {"is": kind.__name__} | {name: as_data(each) for name, each in _parts(value).items()}
    if isinstance(value, tuple | list):
        return [as_data(each) for each in value]
    raise ValueError(f"it holds a {kind.__name__}, which is not one of frc_teach's own inputs")


def from_data(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(from_data, data))
    if not isinstance(data, dict):
        return data
    kind, parts = data["is"], {name: from_data(each) for name, each in data.items() if name != "is"}
    if kind == "float":
        return float(parts["text"])
    if kind == "array":
        return np.array(parts["values"], float)
    return getattr(import_module(_MODULES[kind]), kind)(**parts)


def state_data(state: ExplorerState, base: ExplorerState) -> dict[str, object]:
    """How `state` differs from `base`."""
    view, origin = state.view, base.case.portable()

    def changes(case: Case[Any]) -> dict[str, object]:
        return dict(_differences(origin, case.portable(), ""))

    data = {
        "set": changes(state.case) or None,
        "at": state.value if state.value != base.value else None,
        "keep": list(map(changes, view.kept)) if view.kept != base.view.kept else None,
        "pane": view.pane if view.pane != base.view.pane else None,
        "zoom": view.zoom if view.zoom != base.view.zoom else None,
    }
    return {name: value for name, value in data.items() if value is not None}


def state_from(data: Mapping[str, Any], base: ExplorerState) -> ExplorerState:
    """The inverse of `state_data`. Data from a link may be anything, and may so raise any exception."""

    def case(changes: Mapping[str, object]) -> Case[Any]:
        if not all(map(_PATH.fullmatch, changes)):
            raise ValueError("it names no input")
        values = {path: from_data(each) for path, each in changes.items()}
        return with_values(base.case, values).solved() if values else base.case

    settings = {name: data[name] for name in ("pane", "zoom") if name in data}
    if "keep" in data:
        settings["keep"] = [case(each) for each in instance("keep", data["keep"], list)[:MOST_KEPT]]
    return ExplorerState(case(data.get("set", {})), data.get("at", base.value), base.view).with_settings(
        settings
    )


def _parts(value: Any) -> dict[str, object]:
    if is_dataclass(value):
        return {each.name: getattr(value, each.name) for each in fields(value) if each.init}
    return value._asdict()


def _differences(old: Any, new: Any, path: str) -> Iterator[tuple[str, object]]:
    if old is new:
        return
    if type(old) is type(new) and (not path or (is_dataclass(old) and type(old).__eq__ is not object.__eq__)):
        for name, part in _parts(new).items():
            yield from _differences(getattr(old, name), part, f"{path}.{name}".lstrip("."))
    elif type(old) is type(new) is tuple and len(old) == len(new):
        for i, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from _differences(before, after, f"{path}[{i}]")
    elif as_data(old) != (data := as_data(new)):
        yield path, data
