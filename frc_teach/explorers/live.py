"""An explorer as data, and the session that the website's worker builds from it. No notebook is run there."""

from collections.abc import Mapping, Sequence
from functools import cache, partial
from importlib import import_module
from typing import Any

from .scenes import Scene
from .session import ExplorerSession, SceneStates
from .state import ExplorerState
from .state_data import as_data, from_data, state_data, state_from


def live_spec(first: ExplorerState, scenes: Sequence[Scene]) -> dict[str, object]:
    """Raises a ValueError that says why, if the explorer cannot be rebuilt from data."""
    kind = type(first.case)
    return {
        "kind": "explorer",
        "case": [kind.__module__, kind.__name__],
        "inputs": {name: as_data(value) for name, value in first.case.portable().inputs.items()},
        "value": first.value,
        "view": state_data(first, ExplorerState(first.case, first.value)),
        "scenes": [[state_data(state, first) for state in (scene.asking, scene.shown)] for scene in scenes],
    }


def open_session(spec: Mapping[str, Any]) -> ExplorerSession:
    module, name = spec["case"]
    inputs = {name: from_data(data) for name, data in spec["inputs"].items()}
    case = getattr(import_module(module), name)(**inputs).solved()
    first = state_from(spec["view"], ExplorerState(case, spec["value"]))
    scenes = [
        SceneStates(*(cache(partial(state_from, data, first)) for data in pair)) for pair in spec["scenes"]
    ]
    return ExplorerSession(first, scenes, on_website=True)
