"""Tell several tests that stand side by side from one test with several load cells."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from .tables.readings import Cells, Column, Readings
from .tables.vocabulary import as_unit, role_of, words_of

GAUGE_ROLES = ("cmod", "deflection", "displacement", "w")  # the best first
SPECIMEN = (
    r"prism[ae]?s?|specimens?|spec|beams?|samples?|tests?|probe|probekorper|prufkorper|balken|versuch|eprouvette"
    r"|poutre|essai|probeta|viga|muestra|ensayo|provete|corpo de prova|cp|amostra|ensaio|provino|trave|campione"
)
_PART_OF_A_RIG = (
    r"left|right|front|back|rear|north|south|east|west|top|bottom|links|rechts|gauche|droite|izquierda|derecha"
    r"|esquerda|direita|sinistra|destra|cell|cellule|celula|cella|\w*dose|ch|channel|kanal|support|auflager|jack"
    r"|actuator|ram|total|sum|machine|external|raw|filtered|corrected"
)


class Specimen(NamedTuple):
    label: str  # such as 'Prism A'; '' if it has none
    load: Column
    gauges: list[Column]  # its own; none, if it shares the file's
    positions: range  # of its own columns

    @property
    def is_named(self) -> bool:
        """Whether the file says in so many words that this is a specimen."""
        return _says_specimen(self.label)


def side_by_side(readings: Readings, loads: Sequence[Column]) -> list[Specimen]:
    """A specimen for each of the `loads`, or none if they may all belong to one test."""
    if len(loads) < 2:
        return []
    gauges = [column for column in readings.columns if column.role in GAUGE_ROLES]
    best = next((found for role in GAUGE_ROLES if (found := [g for g in gauges if g.role == role])), [])
    title_row, labels = _titles(readings.heading, loads, in_pairs=bool(_pairs(loads, best)))
    labels = labels or [_label(load) for load in loads]
    keys = _distinguishing(labels)
    is_labelled = bool(title_row) or _are_specimens(labels, keys)
    pairs = (_pairs(loads, gauges) if is_labelled else {}) or _pairs(loads, best)
    is_rig = any(re.search(rf"\b({_PART_OF_A_RIG})\b", words_of(label)) for label in labels)
    if not pairs and (is_rig or not (is_labelled or len(loads) > 2 or _end_apart(loads))):
        return []

    specimens = []
    for load, label, key in zip(loads, labels, keys, strict=True):
        own = pairs.get(load) or [gauge for gauge in gauges if key and _bears(gauge, key, title_row)]
        positions = [column.position for column in (load, *pairs.get(load, ()))]
        specimens.append(Specimen(label if key else "", load, own, range(min(positions), max(positions) + 1)))
    return specimens


def called(choice: str, specimens: Sequence[Specimen]) -> list[Specimen]:
    """Those whose label is `choice`, whole or by what sets it apart: 'Prism B', or 'B'."""
    keys = _distinguishing([specimen.label for specimen in specimens])
    wanted = words_of(choice)
    return [
        specimen
        for specimen, key in zip(specimens, keys, strict=True)
        if wanted and (wanted == key or f" {words_of(specimen.label)}".endswith(f" {wanted}"))
    ]


def _pairs(loads: Sequence[Column], gauges: Sequence[Column]) -> dict[Column, list[Column]]:
    """The gauges of each load, if loads and gauges take turns across the table."""
    columns = sorted([*loads, *gauges], key=lambda column: column.position)
    runs = [list(run) for _, run in groupby(columns, key=lambda column: column in loads)]
    if len(runs) < 4 or len(runs) % 2:
        return {}
    load_runs, gauge_runs = (runs[::2], runs[1::2]) if columns[0] in loads else (runs[1::2], runs[::2])
    return {load: own for run, own in zip(load_runs, gauge_runs, strict=True) for load in run}


def _titles(heading: Sequence[Cells], loads: Sequence[Column], in_pairs: bool) -> tuple[Cells, list[str]]:
    """The row of the heading that gives each load a title, and those titles."""
    likely: list[tuple[Cells, list[str]]] = []
    for row in reversed(heading):
        if not (titles := _one_for_each(row, loads)):
            continue
        caption = row[0].rstrip(":") if row[0] not in titles else ""
        if all(map(_says_specimen, titles)):
            return row, titles
        if re.fullmatch(rf"({SPECIMEN})( id| name| no| nr)?", words_of(caption)):
            return row, [f"{caption} {title}" for title in titles]
        # 'Operator; Smith' also has a cell over each of two loads.
        is_text = not any(re.fullmatch(r"[-\d.,: ]+", title) or "=" in title for title in titles)
        if is_text and not caption and (in_pairs or not row[0] or all(_is_id(words_of(t)) for t in titles)):
            likely.append((row, titles))
    return likely[0] if likely else ((), [])


def _one_for_each(row: Cells, loads: Sequence[Column]) -> list[str]:
    """A different text for each load, if `row` has that and is not the row of names or of units."""
    over = [row[load.position] if load.position < len(row) else "" for load in loads]
    titles = over if all(over) else [cell for cell in row if cell]
    if not len(set(titles)) == len(titles) == len(loads):
        return []
    for title, load in zip(titles, loads, strict=True):
        is_a_code = re.fullmatch(r"[A-Za-z]\W?\d*", title)  # P1 and F2 would pass for loads
        if load.name.endswith(title) or (role_of(title) and not is_a_code):
            return []
    return [] if any(map(as_unit, titles)) else titles


def _says_specimen(label: str) -> bool:
    return bool(re.search(rf"\b({SPECIMEN})\b", words_of(label)))


def _are_specimens(labels: Sequence[str], keys: Sequence[str]) -> bool:
    """'A', 'P1' and 'Prism 1' name specimens. A bare '1' may as well name a load cell."""
    if len(set(keys)) < len(keys) or not all(map(_is_id, keys)):
        return False
    return not all(map(str.isdigit, keys)) or all(
        _says_specimen(label) or re.search(r"\b[a-z]\b", words_of(label)) for label in labels
    )


def _label(load: Column) -> str:
    """What a load's name says besides the quantity and the unit: 'Prism A', of 'Load Prism A (kN)'."""
    words = re.findall(r"[^\s_()\[\]/,:]+", load.name)
    kept = [word for word in words if not (word.isalpha() and role_of(word))]
    return " ".join(word for word in kept if not load.unit or as_unit(word) != load.unit)


def _distinguishing(labels: Sequence[str]) -> list[str]:
    """Each label without the words that all of them have."""
    words = [words_of(label).split() for label in labels]
    common = {word for word in words[0] if all(word in other for other in words)} if words else set()
    return [" ".join(word for word in label if word not in common) for label in words]


def _is_id(words: str) -> bool:
    return bool(re.search(r"\d|\b[a-z]\b", words)) and words not in ("l", "r")


def _bears(gauge: Column, key: str, titles: Cells) -> bool:
    title = titles[gauge.position] if gauge.position < len(titles) else ""
    return f" {key} " in f" {words_of(f'{title} {gauge.name}')} "


def _end_apart(loads: Sequence[Column]) -> bool:
    """The load cells of one rig are logged for as long as each other."""
    counts = [int(np.sum(~np.isnan(load.values))) for load in loads]
    return min(counts) < 0.9 * max(counts)
