"""Which column holds the whole load on one specimen, if the names leave no doubt."""

import re
from collections.abc import Sequence

import numpy as np

from .refusals import ask
from .signals import without_codes
from .tables.numbers import is_number
from .tables.readings import Cells, Column
from .tables.vocabulary import LOAD_UNITS, NOT_A_READING, SPECIMEN, STRESS_UNITS, TOTAL, as_unit, role_of, says

_PART = (
    r"each|per|half|one|single|je|pro|par|por|left|right|links|rechts|reactions?|support|shear|querkraft"
    r"|auflager\w*|tranchant|cortante|reaccion"
)


def with_role(role: str, columns: Sequence[Column], fitting: dict[str, float]) -> list[Column]:
    """Of the columns so named, those in a fitting unit if there are any: not a raw voltage beside them."""
    named = [column for column in columns if column.role == role]
    return [column for column in named if column.unit in fitting or not column.unit] or named


def possible_loads(columns: Sequence[Column]) -> list[Column]:
    """Several tests may each be headed by no more than a specimen's name and a unit."""
    unnamed = [c for c in columns if c.unit in LOAD_UNITS | STRESS_UNITS and not says(NOT_A_READING, c.name)]
    return with_role("load", columns, LOAD_UNITS) or with_role("stress", columns, STRESS_UNITS) or unnamed


def titles_of(loads: Sequence[Column], heading: Sequence[Cells]) -> dict[Column, str]:
    """What the heading says over each of several loads, such as 'Prism A'; '' if it says nothing."""
    for row in sorted(heading, key=lambda row: says(SPECIMEN, " ".join(row)))[::-1]:
        over = [row[load.position] if load.position < len(row) else "" for load in loads]
        caption = row[0] if all(over) and row[0] not in over and says(SPECIMEN, row[0]) else ""
        titles = over if all(over) else [cell for cell in row if cell]
        # P1 and F2 may be codes of specimens, and a number is a title only after a caption.
        is_names = any(
            as_unit(t) or (role_of(t) and len(t) > 3) or (is_number(t) and not caption) for t in titles
        )
        if 1 < len(loads) == len(titles) == len(set(titles)) and not is_names:
            return {load: f"{caption} {title}".strip() for load, title in zip(loads, titles, strict=True)}
    return {load: load.name * says(SPECIMEN, load.name) for load in loads}


def only_load(columns: Sequence[Column], titles: dict[Column, str]) -> Column:
    """The one of the possible loads, which have these `titles`, that is the whole load."""
    found = list(titles)
    if not found or (len(found) == 1 and not found[0].role):
        raise ask("No column is plainly named as the load: choose which it is", "load=")
    # A load that is plainly named may still be one load point's, beside a greater force under any other name.
    forces = [c for c in columns if c.unit in LOAD_UNITS or re.fullmatch(TOTAL, c.name.lower())]
    peak = max(map(_peak, found)) if found[0].role == "load" else np.inf
    rivals = [c for c in forces if c not in found and not says(NOT_A_READING, c.name) and _peak(c) > 1.1 * peak]
    found = sorted(found + rivals, key=lambda column: column.position)
    totals = [c for c in found if says(TOTAL, c.name) and _peak(c) >= 0.99 * max(map(_peak, found))]
    are_specimens = any(says(SPECIMEN, title) for title in titles.values())
    if len(totals) == 1 and not (are_specimens and len(titles) > 1):
        return totals[0]
    first = f"load={found[0].position}"
    if len(found) > 1 and not _is_one_load_in_several_units(found):
        listed = ", ".join(f"{(titles.get(c) or c.name)[:40]!r} in column {c.position}" for c in found[:30])
        choose = f"Several columns could be the load: {listed}. Choose the total load on one specimen"
        if rivals or are_specimens or found[0].role != "load":
            raise ask(choose, f"as in {first}")
        cells = [column.position for column in found]
        raise ask(f"{choose} or all the load cells under it", f"as in {first} or load={cells}")
    if says(_PART, found[0].name) or re.search(r"\b[PF] ?/ ?2\b|½", found[0].name):
        fault = f"Column {found[0]} may be only a part of the load."
        raise ask(f"{fault} Add a column with the total or, if this is the total, choose it", first)
    return found[0]


def _peak(column: Column) -> float:
    """In N. Without a unit, it can be compared only with others that have none."""
    return float(np.nanmax(np.abs(without_codes(column, []).values), initial=0)) * LOAD_UNITS.get(
        column.unit, 1
    )


def _is_one_load_in_several_units(columns: list[Column]) -> bool:
    peaks, units = [_peak(column) for column in columns], {column.unit for column in columns}
    return len(units & set(LOAD_UNITS)) == len(columns) and min(peaks) > 0.99 * max(peaks)
