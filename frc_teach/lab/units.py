"""Bring columns to N and mm."""

import re
from collections.abc import Sequence

import numpy as np

from .._support.checks import Array, one_of
from .signals import without_codes
from .tables.readings import Column
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, STRESS_UNITS, as_unit, words_of

_PRESSURE = r"\b(pressure|\w*druck|pression|presion|pressao|pressione|oil|hydraulic|pump)\b"


def known_unit(argument: str, unit: object, units: dict[str, float]) -> str | None:
    """The usual spelling of the unit that the user gave, if one was given."""
    if unit is None:
        return None
    spelt = as_unit(unit) if isinstance(unit, str) else ""
    return one_of(argument, spelt if spelt in units else unit, units)


def is_stress(column: Column, unit: str | None) -> bool:
    """Whether `column`, chosen as the load with load_unit=`unit`, holds a stress.

    A unit of force overrules the file's unit, unless the column's name says stress as well.
    """
    if unit in LOAD_UNITS:
        return column.role == "stress" and column.unit in STRESS_UNITS
    return bool(unit) or column.unit in STRESS_UNITS or (column.role == "stress" and not column.unit)


def check_load_unit(loads: Sequence[Column], columns: Sequence[Column], unit: str | None) -> None:
    """Refuse `loads` that need a unit; or, while none are chosen, a table in which any would."""
    if not loads and not any(column.unit in STRESS_UNITS for column in columns):
        check_any_states(columns, "load_unit", unit, LOAD_UNITS)
    for column in loads:
        _check_states(column, "load_unit", unit, STRESS_UNITS if is_stress(column, unit) else LOAD_UNITS)


def check_any_states(
    columns: Sequence[Column], argument: str, unit: str | None, units: dict[str, float]
) -> None:
    if not unit and not any(column.unit in units for column in columns):
        raise ValueError(
            f"No column states a unit of {argument.removesuffix('_unit')}: {_ask(argument, units)}"
        )


def in_newtons(column: Column, unit: str | None, notes: list[str]) -> Array:
    return _converted(without_codes(column, notes), "load_unit", unit, LOAD_UNITS, notes)


def in_megapascals(column: Column, unit: str | None, notes: list[str]) -> Array:
    if re.search(_PRESSURE, words_of(column.name)):
        raise ValueError(
            f"Column {column} is a pressure, and the area of the jack is not known. Work out the load, "
            "or choose another column (load=)."
        )
    if unit in LOAD_UNITS:
        notes.append(f"The unit {unit} was not used, since column {column} is a stress by name and unit.")
        unit = None
    return _converted(without_codes(column, notes), "load_unit", unit, STRESS_UNITS, notes)


def in_millimetres(column: Column, unit: str | None, usual: tuple[float, float], notes: list[str]) -> Array:
    """With no unit stated, a gauge whose travel lies in the `usual` range can only be in mm."""
    column = without_codes(column, notes)
    if not unit and not column.unit and not np.isnan(column.values).all():
        low, high = np.nanquantile(column.values, (0.01, 0.99), method="nearest")
        if usual[0] <= high - low <= usual[1]:
            notes.append(f"Column {column} states no unit, and was taken to be in mm.")
            return column.values
    return _converted(column, "length_unit", unit, LENGTH_UNITS, notes)


def _converted(
    column: Column, argument: str, unit: str | None, units: dict[str, float], notes: list[str]
) -> Array:
    _check_states(column, argument, unit, units)
    if unit and column.unit and unit != column.unit:
        notes.append(f"Column {column} was read in {unit}, as chosen, although the file says otherwise.")
    return column.values * units[unit or column.unit]


def _check_states(column: Column, argument: str, unit: str | None, units: dict[str, float]) -> None:
    if not unit and column.unit not in units:
        fault = f"is in {column.unit[:40]!r}, which is not known here" if column.unit else "states no unit"
        raise ValueError(f"Column {column} {fault}: {_ask(argument, units)}")


def _ask(argument: str, units: dict[str, float]) -> str:
    return f"choose one ({argument}=) of {', '.join(map(repr, units))}."
