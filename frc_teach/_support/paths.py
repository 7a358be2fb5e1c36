"""Reading and replacing a value deep inside frozen inputs, by a path such as "bars[0].material.E"."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

T = TypeVar("T")
_STEP = re.compile(r"\w+")


def value_at(whole: object, path: str) -> Any:
    found: Any = whole
    for step in _STEP.findall(path):
        found = found[int(step)] if step.isdigit() else getattr(found, step)
    return found


def with_values(whole: T, values: Mapping[str, object]) -> T:
    """`whole`, with a new value at each path.

    Each object on the way is rebuilt once, so two values that are possible only together are accepted.
    """
    return _rebuilt(whole, {tuple(_STEP.findall(path)): value for path, value in values.items()})


def _rebuilt(whole: Any, values: Mapping[tuple[str, ...], object]) -> Any:
    whole, parts = values.get((), whole), {}
    for step in dict.fromkeys(path[0] for path in values if path):
        inner = {path[1:]: value for path, value in values.items() if path[:1] == (step,)}
        parts[step] = _rebuilt(value_at(whole, step), inner)
    if isinstance(whole, tuple | list) and parts:
        return tuple(parts.get(str(i), item) for i, item in enumerate(whole))
    return replace(whole, **parts) if parts else whole
