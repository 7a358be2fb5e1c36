"""Read the record of a three-point bending test on a notched prism (EN 14651)."""

import math
from typing import Any

import numpy as np

from .._support.checks import Array
from .._support.report import KN, brief
from . import columns, units
from .channels import combine
from .columns import Choice, Loads
from .first_loading import CMOD_L, CMOD_R, first_loading, key_loads, merged
from .kinds import Kind, stated_kind
from .opening import HABITS, check_magnitudes, check_shape, cmod_from_deflection, gauge_zero
from .record import BendingTest, GaugeRows, stress_per_load
from .sizes import Given, Prism, checked_given, settle
from .tables.files import open_file
from .tables.readings import Column, Readings
from .tables.sheets import readings_in
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, STRESS_UNITS

_TRAVEL_IN_MM = (0.4, 25.0)


def read_bending_test(
    source: Any,
    b: float | None = None,
    h_sp: float | None = None,
    span: float | None = None,
    sheet: str | int | None = None,
    load: Choice = None,
    cmod: Choice = None,
    deflection: Choice = None,
    load_unit: str | None = None,
    length_unit: str | None = None,
) -> BendingTest:
    """Read a text file, a workbook or a DataFrame, and work out f_L and f_R1 to f_R4.

    source                  a path, an open file, bytes, an upload, or a pandas DataFrame
    b, h_sp, span           width, depth above the notch, and span of the prism, mm. By default they are the
                            file's, or else 150, 125 and 500. Giving h_sp says that the prism is notched and in
                            three-point bending, whatever the file says
    sheet                   a sheet's name, or its position from 0
    load, cmod, deflection  a column's name or position from 0, or a list: loads are summed, gauges averaged.
                            Of prisms side by side, `load` names one
    load_unit, length_unit  such as "kN" and "mm", where the file states none

    Whatever had to be assumed is in the result's `notes`. What is ambiguous is refused.

    >>> import frc_teach as ft
    >>> test = ft.read_bending_test(ft.examples.prism_file(1))
    >>> round(test.f_R[2], 2)
    3.46
    """
    given = checked_given(b, h_sp, span)
    file = open_file(source)
    try:
        readings = readings_in(file, sheet)
        return interpret(file.name, readings, given, load, cmod, deflection, load_unit, length_unit)
    except ValueError as error:
        raise ValueError(f"Cannot read {file.name}. {error}") from None


def interpret(
    name: str,
    readings: Readings,
    given: Given | Prism,
    load: Choice = None,
    cmod: Choice = None,
    deflection: Choice = None,
    load_unit: str | None = None,
    length_unit: str | None = None,
) -> BendingTest:
    """The test that a table's columns describe. A refusal lists those columns."""
    given = checked_given(*given)
    load_unit = units.known_unit("load_unit", load_unit, LOAD_UNITS | STRESS_UNITS)
    length_unit = units.known_unit("length_unit", length_unit, LENGTH_UNITS)
    notes = [*readings.doubts, *readings.notes]
    kind = stated_kind(readings)
    other_kind = _other_kind(kind, given, notes)
    try:
        loads, gauges, lengths = columns.channels(
            readings,
            load,
            lambda loads: _gauge_columns(readings, loads, cmod, deflection, notes),
            load_unit,
            length_unit,
            _TRAVEL_IN_MM,
            notes,
        )
        prism = settle(given, name, readings, loads.specimen, [] if other_kind else notes)
        is_cmod = cmod is not None or (deflection is None and gauges[0].role == "cmod")
        measured = "cmod" if is_cmod else "deflection"
        if len(readings.columns) > 2:
            notes.append(columns.columns_read(loads.columns, gauges, "CMOD" if is_cmod else measured))
        forces = _in_newtons(loads.columns, load_unit, prism, other_kind, notes)
        opening, force, raw_gauges, raw_load = combine(forces, lengths, list(map(str, gauges)), HABITS, notes)
        zero = gauge_zero(opening, force, notes)
        opening, *raw_gauges = (gauge - zero for gauge in (opening, *raw_gauges))
        if measured == "deflection" and not other_kind:
            notes += _deflection_notes(prism, is_assumed=not kind.is_stated and given.h_sp is None)
            opening, *raw_gauges = map(cmod_from_deflection, (opening, *raw_gauges))
        if not other_kind:
            check_magnitudes(opening, force, prism)
        loading = first_loading(opening, force, notes)
        if not other_kind:
            check_shape(loading.cmod, loading.load, notes)
    except ValueError as error:
        raise columns.refusal(error, readings) from None
    key = [math.nan] * (1 + len(CMOD_R)) if other_kind else key_loads(loading, notes)
    f_L, *f_R = (F * stress_per_load(*prism) for F in key)
    raw = tuple(
        GaugeRows(c.name or f"Column {c.position}", gauge, raw_load)
        for c, gauge in zip(gauges, raw_gauges, strict=True)
    )
    curve = merged(loading.cmod, loading.load, loading.cmod)
    return BendingTest(name, *curve, f_L, tuple(f_R), tuple(notes), *prism, raw, measured, other_kind)


def _other_kind(kind: Kind, given: Given, notes: list[str]) -> str:
    if not kind.other:
        return ""
    finding = f"The file says that this is another kind of test ({kind.other}): {kind.quote!r}."
    if given.h_sp is not None:
        notes.append(
            f"{finding} Since h_sp was given, it was taken as a notched three-point test all the same."
        )
        return ""
    notes.append(
        f"{finding} The strengths of EN 14651 are for a notched prism in three-point bending, so none "
        "is given. If it is such a prism, give its depth above the notch (h_sp=)."
    )
    return kind.other


def _gauge_columns(
    readings: Readings, loads: Loads, cmod: Choice, deflection: Choice, notes: list[str]
) -> list[Column]:
    """The columns whose mean is the CMOD, or else the deflection."""
    if cmod is not None and deflection is not None:
        raise ValueError("Choose only one kind of gauge (cmod= or deflection=): the CMOD, if it was measured.")
    for measured, choice in (("cmod", cmod), ("deflection", deflection)):
        if choice is not None:
            return columns.chosen_gauges(measured, choice, readings, loads)
    for measured in ("cmod", "deflection"):
        if found := columns.named_gauges(measured, readings, loads):
            columns.check_one_gauge(measured, found, loads)
            return found
    vague = columns.named_gauges("displacement", readings, loads)
    lengths = [column for column in columns.own_columns(readings, loads) if column.unit in LENGTH_UNITS]
    if len(vague) == 1 and set(lengths) <= set(vague):
        notes.append(
            f"Column {vague[0]} was taken as the deflection at mid-span. If it is the CMOD, choose it as that "
            f"(cmod={vague[0].position}). If it is the machine's own travel, the results are not valid."
        )
        return vague
    raise ValueError("No column is named as the CMOD or the deflection: choose one (cmod= or deflection=).")


def _in_newtons(
    loads: list[Column], unit: str | None, prism: Prism, other_kind: str, notes: list[str]
) -> list[Array]:
    stresses = [column for column in loads if units.is_stress(column, unit)]
    if not stresses:
        return [units.in_newtons(column, unit, notes) for column in loads]
    if len(loads) > 1:
        raise ValueError(
            f"Column {stresses[0]} is a stress, and stresses do not add up. Choose one column (load=)."
        )
    if other_kind:
        raise ValueError(
            f"Column {stresses[0]} is a stress, in another kind of test ({other_kind}), so the load is not "
            "known. Choose a load (load=) or, for a notched three-point test, give its depth above the notch "
            "(h_sp=)."
        )
    stress = units.in_megapascals(stresses[0], unit, notes)
    notes.append(
        f"Column {stresses[0]} is a stress, and was taken as 3·F·l/(2·b·h_sp²). The load was worked back "
        f"from it, at {brief(1 / stress_per_load(*prism) / KN)} kN for each MPa."
    )
    return [stress / stress_per_load(*prism)]


def _deflection_notes(prism: Prism, is_assumed: bool) -> list[str]:
    notes = [
        "The CMOD was worked out from the deflection, by δ = 0.85·CMOD + 0.04 mm (EN 14651). "
        f"f_L comes from the highest load up to δ = {0.85 * CMOD_L + 0.04:g} mm."
    ]
    if is_assumed:
        notes.append(
            "The file does not say what kind of test this is: a notched three-point test was assumed. "
            "For any other, the strengths are wrong."
        )
    if not np.allclose(prism, Prism(), rtol=0.05):
        notes.insert(1, "That relation is for the standard prism; for this one it is only a rough guide.")
    return notes
