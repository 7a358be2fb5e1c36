"""Settle a prism's sizes: from the arguments, else from the file, else those of the standard prism."""

import re
from collections.abc import Sequence
from pathlib import PurePath
from statistics import fmean
from typing import NamedTuple

from .._support.checks import IN_METRES, Range
from .._support.report import brief
from .size_labels import SizeFinding, findings_in
from .specimens import SPECIMEN, Specimen
from .tables.readings import Readings, Remarks
from .tables.vocabulary import words_of

_SIZE = Range(20, 5_000, "mm", too_low=f"{IN_METRES} Inches and centimetres will not do either.")
_STANDARD_HEIGHT, _STANDARD_NOTCH = 150, 25
_SAME = 0.02  # values that differ by no more than this are measurements of one size


class Prism(NamedTuple):
    b: float = 150
    h_sp: float = 125
    span: float = 500


class Given(NamedTuple):
    """The sizes that the user gave, mm."""

    b: float | None = None
    h_sp: float | None = None
    span: float | None = None


class _Stated(NamedTuple):
    mm: float | None  # None if it is not understood
    quote: str


def checked_prism(b: float, h_sp: float, span: float) -> Prism:
    prism = Prism(_SIZE.check("b", b), _SIZE.check("h_sp", h_sp), _SIZE.check("span", span))
    if prism.span <= prism.h_sp:
        raise ValueError(f"span = {span:g} must be more than h_sp = {h_sp:g} mm. Are they the wrong way round?")
    return prism


def checked_given(b: float | None, h_sp: float | None, span: float | None) -> Given:
    named = {"b": b, "h_sp": h_sp, "span": span}
    return Given(*(None if size is None else _SIZE.check(name, size) for name, size in named.items()))


def settle(given: Given, name: str, readings: Readings, specimen: Specimen | None, notes: list[str]) -> Prism:
    """The sizes to use for the file called `name`. The notes say what the file has to do with them."""
    findings = _findings(name, readings, specimen)
    stated = _stated(findings)
    sizes, used, unclear, standard = [], [], [], []
    for size, argument, default in zip(("b", "h_sp", "span"), given, Prism(), strict=True):
        mm, quote = stated.get(size, _Stated(None, ""))
        if argument is not None:
            sizes.append(argument)
            if mm is not None and abs(mm - argument) > 0.001 * mm:
                notes.append(
                    f"{size} = {brief(argument)} mm was used, as given, although the file says {brief(mm)}."
                )
        elif mm is not None:
            sizes.append(mm)
            used.append(f"{size} = {brief(mm)} mm ({quote})")
        else:
            sizes.append(default)
            if quote:
                unclear.append(
                    f"The file has {quote}, which does not settle {size}. The standard prism's {default} mm "
                    f"was used: if that is wrong, give the right one ({size}=)."
                )
            else:
                standard.append(f"{size} = {default} mm")
    if used:
        rest = f" The rest is that of the standard prism: {', '.join(standard)}." if standard else ""
        notes.append(f"From the file: {', '.join(used)}.{rest}")
    notes += unclear
    if standard and (unknown := _unknown_lengths(findings)):
        notes.append(
            f"The file has {unknown}, which was not understood, and {', '.join(standard)} was assumed. "
            "If the prism differs, give its sizes (b=, h_sp=, span=)."
        )
    return checked_prism(*sizes)


def _unknown_lengths(findings: list[tuple[SizeFinding, int]]) -> str:
    """Lengths that could be sizes of a prism other than the standard one, as in a language not known here."""
    quotes = [
        repr(finding.quote[:60])
        for finding, _ in findings
        if finding.size == "unknown" and 70 <= (finding.mm or 0) <= 1000 and finding.mm not in (*Prism(), 550)
    ]
    return " and ".join(quotes[:3])


def _stated(findings: list[tuple[SizeFinding, int]]) -> dict[str, _Stated]:
    """What the file says of b, h_sp and the span."""
    stated = {size: _agreed(size, findings) for size in {finding.size for finding, _ in findings}}
    nothing = _Stated(None, "")
    height, notch = stated.get("height", nothing), stated.get("notch", nothing)
    if "span" not in stated and "L" in stated:
        # Beside h_sp it is the L of the formula. Elsewhere it may be the length of the prism.
        mm, quote = stated["L"]
        stated["span"] = _Stated(mm if "h_sp" in stated and mm != 550 else None, quote)
    if (
        "span" not in stated
        and "length" in stated
        and not 550 * (1 - _SAME) <= (stated["length"].mm or 0) <= 700
    ):
        stated["span"] = _Stated(None, stated["length"].quote)
    if "h_sp" not in stated and (height.quote or notch.quote):
        quote = " and ".join(filter(None, (height.quote, notch.quote)))
        if height.mm and notch.mm and height.mm - notch.mm >= _SIZE.low:
            stated["h_sp"] = _Stated(height.mm - notch.mm, f"{height.quote} less {notch.quote}")
        elif (
            height.mm not in (None, _STANDARD_HEIGHT)
            or notch.mm not in (None, _STANDARD_NOTCH)
            or not (height.mm or notch.mm)
        ):
            stated["h_sp"] = _Stated(None, quote)
    return stated


def _agreed(size: str, findings: list[tuple[SizeFinding, int]]) -> _Stated:
    """The value of one size, from the findings that are most surely this specimen's."""
    found = [
        (finding, (finding.mm is None, finding.is_nominal, rank))
        for finding, rank in findings
        if finding.size == size
    ]
    best = min(order for _, order in found)
    nearest = [finding for finding, order in found if order == best]
    quotes = list(dict.fromkeys(repr(finding.quote[:60]) for finding in nearest))
    values = [finding.mm for finding in nearest if finding.mm is not None]
    if not values or max(values) > (1 + _SAME) * min(values):
        return _Stated(None, " and ".join(quotes[:3]))
    mean = f"the mean of {len(values)} values, such as " if len(set(values)) > 1 else ""
    return _Stated(round(fmean(values), 6), mean + quotes[0])


def _findings(name: str, readings: Readings, specimen: Specimen | None) -> list[tuple[SizeFinding, int]]:
    """Each with its rank: 0 if it is marked as this specimen's, 1 if it is on its sheet, and otherwise 2."""
    own = readings.remarks[0]
    names = (
        [specimen.label] if specimen and specimen.label else [*_names_in(own), own.sheet, PurePath(name).stem]
    )
    ranked = []
    for remarks in readings.remarks:
        places = _places_of(names, remarks)
        rows, tops = {row for row, _ in places}, {position: row for row, position in reversed(places)}
        for finding in findings_in(remarks):
            is_marked = finding.row in rows or tops.get(finding.position, finding.row) < finding.row
            if remarks is own:
                is_marked |= specimen is not None and finding.position in specimen.positions
                ranked.append((finding, 0 if is_marked else 1))
            else:
                quote = f"{remarks.sheet}: {finding.quote}"
                ranked.append((finding._replace(quote=quote), 0 if is_marked else 2))
    return ranked


def _names_in(remarks: Remarks) -> list[str]:
    """What rows such as 'Specimen; P7' call it."""
    rows = (words_of(" ".join(row)[:200]) for row in remarks.rows)
    return [found[3] for row in rows if (found := re.fullmatch(rf"({SPECIMEN})( id| name| no| nr)? (.+)", row))]


def _places_of(names: Sequence[str], remarks: Remarks) -> list[tuple[int, int]]:
    """The rows and positions of the cells that hold one of `names`, with a word such as Prism or without."""

    def bare(text: str) -> str:
        return re.sub(rf"^({SPECIMEN}) ", "", words_of(text[:200]))

    wanted = {bare(name) for name in names} - {""}
    return [
        (number, position)
        for number, row in enumerate(remarks.rows)
        for position, cell in enumerate(row)
        if cell and bare(cell) in wanted
    ]
