"""Inputs as JSON data, for the website's worker and its links. Reading runs only their own checks."""

import math
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import TypeAlias

import numpy as np

# The kinds of input, by their modules. An explorer with another kind adds it here.
_INPUTS = {
    "mechanics.materials.linear": "FRC Steel FRP",
    "mechanics.sections.bars": "Bars",
    "mechanics.sections.section": "Section",
    "mechanics.beams.beam": "Beam",
    "mechanics.beams.loadings": "ThreePoint FourPoint Uniform Cantilever",
    "mechanics.beams.two_spans": "TwoSpanBeam",
    "mechanics.cells.section": "FibreSection",
    "mechanics.materials.karpenko": "KarpenkoConcrete KarpenkoSteel",
    "mechanics.materials.creep": "ModelCodeConcrete",
    "lab.record": "BendingTest GaugeRows",
    "lab.beam_test": "BeamTest",
    "mechanics.materials.fibres": "Fibres",
    "explorers.own_beam": "OwnBeam DesignValues",
    "explorers.cases.lab": "Sample",
}
_MODULES = {kind: f"frc_teach.{module}" for module, kinds in _INPUTS.items() for kind in kinds.split()}
_MOST_READINGS = 50_000  # of one array
_MOST_READINGS_IN_A_LINK = 100

Data: TypeAlias = "str | int | float | list[Data] | dict[str, Data] | None"


class MissingRecord(ValueError):
    """A link names a long record by its checksum, and the page does not hold it."""


def as_data(value: object, for_link: bool = False) -> Data:
    """Raises a ValueError for what could not be rebuilt, such as a user's own subclass.

    With `for_link`, a long array is written as its checksum, since no address could hold it.
    """
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        if not math.isfinite(value):
            return {"is": "float", "text": str(value)}
        # As a browser writes it, so that one setting has one link.
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, np.ndarray):
        if value.size > _MOST_READINGS:
            raise ValueError(f"it holds a record of over {_MOST_READINGS:,} readings")
        if for_link and value.size > _MOST_READINGS_IN_A_LINK:
            return {"is": "record", "checksum": _checksum(value)}
        return {"is": "array", "values": as_data(value.tolist())}
    kind = type(value)
    if _MODULES.get(kind.__name__) == kind.__module__:
        return {"is": kind.__name__} | {name: as_data(each, for_link) for name, each in _parts(value).items()}
    if isinstance(value, tuple | list):
        return [as_data(each, for_link) for each in value]
    raise ValueError(f"it holds a {kind.__name__}, which is not one of frc_teach's own inputs")


def from_data(data: Data) -> object:
    """The inverse of `as_data`. A field that the data lacks takes its default."""
    if isinstance(data, list):
        return tuple(map(from_data, data))
    if not isinstance(data, dict):
        return data
    kind, parts = str(data["is"]), {name: from_data(each) for name, each in data.items() if name != "is"}
    if kind == "float":
        return float(str(parts["text"]))
    if kind == "array":
        return np.array(parts["values"], float)
    return getattr(import_module(_MODULES[kind]), kind)(**parts)


def with_records(data: Data, page: Data) -> Data:
    """`data` from a link, with each long array put back from the data of the `page`."""
    if isinstance(data, list):
        return [with_records(each, page) for each in data]
    if not isinstance(data, dict):
        return data
    if data.get("is") != "record":
        return {name: with_records(each, page) for name, each in data.items()}
    for array in _arrays_in(page):
        if _checksum(from_data(array)) == data["checksum"]:
            return array
    raise MissingRecord("This link needs a test's record that is no longer on this page.")


def _arrays_in(data: Data) -> Iterator[Data]:
    if isinstance(data, dict) and data.get("is") == "array":
        yield data
    elif isinstance(data, dict | list):
        for each in data.values() if isinstance(data, dict) else data:
            yield from _arrays_in(each)


def _checksum(array: object) -> int:
    """A NaN and a zero each have two signs, which JSON does not keep."""
    return zlib.crc32((np.nan_to_num(np.asarray(array, "<f8")) + 0.0).tobytes())


def _parts(value: object) -> Mapping[str, object]:
    if is_dataclass(value):
        return {each.name: getattr(value, each.name) for each in fields(value) if each.init}
    return dict(getattr(value, "_asdict")())  # noqa: B009 (a named tuple has no type to name)
