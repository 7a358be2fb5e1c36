"""Bring columns to N and mm."""

from collections.abc import Sequence

import numpy as np

from .._support.checks import Array, one_of
from .._support.refusal import Refusal
from .refusals import ask
from .signals import without_codes
from .tables.readings import Column
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, STRESS_UNITS, as_unit, says

_PRESSURE = r"pressure|\w*druck|pression|presion|pressao|pressione|oil|hydraulic|pump"


def known_unit(name: str, unit: object, units: dict[str, float]) -> str | None:
    """The usual spelling of the unit that the user gave, if one was given."""
    if unit is None:
        return None
    spelt = as_unit(unit) if isinstance(unit, str) else ""
    return one_of(name, spelt if spelt in units else unit, units)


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


def check_any_states(columns: Sequence[Column], name: str, unit: str | None, units: dict[str, float]) -> None:
    if not unit and not any(column.unit in units for column in columns):
        raise _choose_unit(f"No column states a unit of {name.removesuffix('_unit')}", name, units)


def in_newtons(column: Column, unit: str | None, notes: list[str]) -> Array:
    return _converted(without_codes(column, notes), "load_unit", unit, LOAD_UNITS, notes)


def in_megapascals(column: Column, unit: str | None, notes: list[str]) -> Array:
    if says(_PRESSURE, column.name):
        raise ValueError(f"Column {column} is a pressure, and the area of the jack is not known.")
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


def _converted(column: Column, name: str, unit: str | None, units: dict[str, float], notes: list[str]) -> Array:
    _check_states(column, name, unit, units)
    if unit and column.unit and unit != column.unit:
        notes.append(f"Column {column} was read in {unit}, as chosen, although the file says otherwise.")
    return column.values * units[unit or column.unit]


def _check_states(column: Column, name: str, unit: str | None, units: dict[str, float]) -> None:
    if not unit and column.unit not in units:
        fault = f"is in {column.unit[:40]!r}, which is not known here" if column.unit else "states no unit"
        raise _choose_unit(f"Column {column} {fault}", name, units)


def _choose_unit(fault: str, name: str, units: dict[str, float]) -> Refusal:
    return ask(f"{fault}: choose one of {', '.join(map(repr, units))}", f"{name}=")
