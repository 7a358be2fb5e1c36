"""Read the record of a three-point bending test on a notched prism (EN 14651)."""

import math
from functools import partial

from .._support.checks import Array
from .._support.report import KN, brief
from ..mechanics.materials.residuals import CMOD_R
from . import columns, units
from .channels import combine
from .columns import Choice, Loads
from .first_loading import first_loading, key_loads, merged
from .kinds import other_kind_in
from .opening import HABITS, check_magnitudes, check_shape, cmod_from_deflections, gauge_zero
from .record import BendingTest, GaugeRows, stress_per_load
from .refusals import GAUGE, SizeRefusal, ask
from .sizes import Prism, checked_given, settle
from .tables.readings import Column, Readings
from .tables.vocabulary import LENGTH_UNITS, LOAD_UNITS, STRESS_UNITS

_TRAVEL_IN_MM = (0.4, 25.0)


def read_bending_test(
    source: object,
    b: float | None = None,
    h_sp: float | None = None,
    span: float | None = None,
    sheet: str | int | None = None,
    load: Choice = None,
    cmod: Choice = None,
    deflection: Choice = None,
    load_unit: str | None = None,
    length_unit: str | None = None,
    encoding: str | None = None,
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
    encoding                of a text that is not UTF-8, UTF-16 or Windows-1252, such as "cp1251"

    Whatever had to be assumed is in the result's `notes`. What is ambiguous is refused.

    >>> import frc_teach as ft
    >>> test = ft.read_bending_test(ft.examples.prism_file(1))
    >>> round(test.f_R[2], 2)
    3.46
    """
    given = checked_given(b, h_sp, span)
    load_unit = units.known_unit("load_unit", load_unit, LOAD_UNITS | STRESS_UNITS)
    with columns.table_in(source, sheet, encoding) as (name, readings):
        notes = list(readings.notes)
        other_kind = _other_kind(readings, h_sp is not None, notes)
        gauges_of = partial(_gauge_columns, readings, cmod, deflection, notes)
        found = columns.channels(readings, load, gauges_of, load_unit, length_unit, _TRAVEL_IN_MM, notes)
        loads, gauges, lengths = found
        prism = settle(given, Readings(()) if other_kind else readings, bool(loads.others), notes)
        is_cmod = cmod is not None or (deflection is None and gauges[0].role == "cmod")
        measured = "cmod" if is_cmod else "deflection"
        if len(readings.columns) > 2:
            notes.append(columns.columns_read(loads.columns, gauges, "CMOD" if is_cmod else measured))
        forces = _in_newtons(loads.columns, load_unit, prism, other_kind, notes)
        opening, force, raw_gauges, raw_load = combine(forces, lengths, list(map(str, gauges)), HABITS, notes)
        zero = gauge_zero(opening, force, notes)
        opening, *raw_gauges = (gauge - zero for gauge in (opening, *raw_gauges))
        if not other_kind:
            if not is_cmod:
                opening, *raw_gauges = cmod_from_deflections([opening, *raw_gauges], prism, notes)
            check_magnitudes(opening, force, prism)
        loading = first_loading(opening, force, notes)
        if not other_kind:
            is_vague = cmod is None and deflection is None and gauges[0].role == "displacement"
            check_shape(loading.cmod, loading.load, may_be_travel=is_vague)
    key = [math.nan] * (1 + len(CMOD_R)) if other_kind else key_loads(loading, notes)
    f_L, *f_R = (F * stress_per_load(*prism) for F in key)
    names = [column.name or f"Column {column.position}" for column in gauges]
    raw = tuple(GaugeRows(*gauge, raw_load) for gauge in zip(names, raw_gauges, strict=True))
    curve = merged(loading.cmod, loading.load, loading.cmod)
    return BendingTest(name, *curve, f_L, tuple(f_R), tuple(notes), *prism, raw, measured, other_kind)


def _other_kind(readings: Readings, has_h_sp: bool, notes: list[str]) -> str:
    kind, quote = other_kind_in(readings)
    finding = f"The file says that this is another kind of test ({kind}): {quote!r}."
    if kind and has_h_sp:
        notes.append(f"{finding} Since h_sp was given, it was taken as a notched prism all the same.")
    elif kind:
        notes.append(f"{finding} If it is a notched prism in three-point bending, give h_sp for its strengths.")
    return "" if has_h_sp else kind


def _gauge_columns(
    readings: Readings, cmod: Choice, deflection: Choice, notes: list[str], loads: Loads
) -> list[Column]:
    """The columns whose mean is the CMOD, or else the deflection."""
    if cmod is not None and deflection is not None:
        raise ask("Choose only one kind of gauge: the CMOD, if it was measured", GAUGE)
    for measured, choice in (("cmod", cmod), ("deflection", deflection)):
        if choice is not None:
            return columns.chosen_gauges(measured, choice, readings, loads)
    for measured in ("cmod", "deflection"):
        if found := columns.named_gauges(measured, loads):
            columns.check_one_gauge(measured, found, loads)
            return found
    vague = columns.named_gauges("displacement", loads)
    lengths = [column for column in loads.own if column.unit in LENGTH_UNITS]
    if len(vague) == 1 and set(lengths) <= set(vague):
        notes.append(f"Column {vague[0]} was taken as the deflection. If it is the CMOD, choose it as that.")
        return vague
    raise ask("No column is named as the CMOD or the deflection: choose one", GAUGE)


def _in_newtons(
    loads: list[Column], unit: str | None, prism: Prism, other_kind: str, notes: list[str]
) -> list[Array]:
    stresses = [column for column in loads if units.is_stress(column, unit)]
    if not stresses:
        return [units.in_newtons(column, unit, notes) for column in loads]
    if len(loads) > 1:
        raise ValueError(f"Column {stresses[0]} is a stress, and stresses do not add up. Choose one column.")
    if other_kind:
        fault = f"Column {stresses[0]} is a stress in another kind of test ({other_kind}): the load is unknown."
        raise ask(f"{fault} If it is a notched prism, give its depth above the notch", "h_sp=", SizeRefusal)
    stress = units.in_megapascals(stresses[0], unit, notes)
    notes.append(
        f"Column {stresses[0]} is a stress, and was taken as 3·F·l/(2·b·h_sp²). The load was worked back "
        f"from it, at {brief(1 / stress_per_load(*prism) / KN)} kN for each MPa."
    )
    return [stress / stress_per_load(*prism)]
