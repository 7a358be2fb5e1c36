"""Settle a prism's sizes: from the arguments, else from the file, else those of the standard prism."""

from statistics import fmean
from typing import NamedTuple

import numpy as np

from .._support.checks import IN_METRES, Range
from .._support.refusal import Given, Refusal
from .._support.report import brief
from .refusals import SizeRefusal, ask
from .size_labels import StatedSize, sizes_in
from .tables.readings import Readings

_SIZE = Range(20, 5_000, "mm", too_low=f"{IN_METRES} Inches and centimetres will not do either.")
_SAME = 0.02  # values that differ by no more than this are measurements of one size
# What a file may say, without settling a size, and still mean the standard prism. In mm, with a margin.
_STANDARD = {
    "b": {"b": [(147, 153)]},
    "h_sp": {"h_sp": [(122, 128)], "height": [(122, 128), (147, 153)], "notch": [(22, 28)]},
    "span": {"span": [(498, 502)], "L": [(498, 502), (539, 700)], "length": [(539, 700)]},
}


class Prism(NamedTuple):
    b: float = 150
    h_sp: float = 125
    span: float = 500


class GivenSizes(NamedTuple):
    """The sizes that the user gave, mm."""

    b: float | None = None
    h_sp: float | None = None
    span: float | None = None


def checked_prism(b: float, h_sp: float, span: float) -> Prism:
    prism = Prism(_SIZE.check("b", b), _SIZE.check("h_sp", h_sp), _SIZE.check("span", span))
    if prism.span <= prism.h_sp:
        depth = Given("h_sp", h_sp, "mm")
        raise Refusal(Given("span", span), " must be more than ", depth, ". Are they the wrong way round?")
    return prism


def checked_given(b: float | None, h_sp: float | None, span: float | None) -> GivenSizes:
    named = {"b": b, "h_sp": h_sp, "span": span}
    return GivenSizes(*(None if size is None else _SIZE.check(name, size) for name, size in named.items()))


def settle(given: GivenSizes, readings: Readings, is_one_of_several: bool, notes: list[str]) -> Prism:
    """The sizes to use. The notes say what the file has to do with them."""
    constant = [(c.name, f"{c.values[0]:g}", c.unit) for c in readings.columns if np.ptp(c.values) == 0]
    own = list(sizes_in([*readings.remarks, *constant]))
    others = [found for found in sizes_in(readings.elsewhere) if found.size not in {o.size for o in own}]
    # Measurements that differ are averaged only if they are surely all of this prism.
    stated = _settled(others, 0) | _settled(own, 0 if is_one_of_several else _SAME)
    if "h_sp" not in stated and "height" in stated and "notch" in stated:
        (height, first), (notch, second) = stated["height"], stated["notch"]
        stated["h_sp"] = height - notch, f"{first} less {second}"
    elif "h_sp" in stated and "L" in stated and stated["L"][0] != 550:  # it is the L of the formula
        stated.setdefault("span", stated["L"])
    sizes, used, standard, doubts = [], [], [], {}
    for size, chosen, default in zip(Prism._fields, given, Prism(), strict=True):
        mm, quote = stated.get(size, (default, ""))
        sizes.append(chosen or mm)
        if chosen and quote and abs(mm - chosen) > 0.001 * mm:
            notes.append(f"{size} = {brief(chosen)} mm was used, as given, although the file says {brief(mm)}.")
        elif quote and not chosen:
            used.append(f"{size} = {brief(mm)} mm ({quote})")
        elif not chosen:
            standard.append(f"{size} = {default} mm")
            if quotes := [repr(found.quote) for found in own + others if _differs(found, size)]:
                doubts[size] = quotes[0]
    if doubts:
        finding = f"The file has {' and '.join(dict.fromkeys(doubts.values()))}, which leaves a doubt."
        raise ask(f"{finding} Give the prism's {' and '.join(doubts)}", "=, ".join(doubts) + "=", SizeRefusal)
    notes += [f"From the file: {', '.join(used)}."] * bool(used)
    # A length of about a prism's size may be one, in a language that is not known here.
    unknown = [f.quote for f in own if not f.size and 70 <= f.mm <= 1000 and f.mm not in (*Prism(), 550)]
    if standard and (used or unknown):
        passed_over = f" The file's {unknown[0]!r} was not taken for a size." if unknown else ""
        notes.append(f"From the standard prism: {', '.join(standard)}.{passed_over}")
    return checked_prism(*sizes)


def _differs(found: StatedSize, size: str) -> bool:
    allowed = _STANDARD[size].get(found.size)
    return allowed is not None and not any(low <= found.mm <= high for low, high in allowed)


def _settled(stated: list[StatedSize], spread: float) -> dict[str, tuple[float, str]]:
    """Each size on which the file agrees, with a quote. What was measured goes before the nominal."""
    settled = {}
    for size in {found.size for found in stated}:
        same = [found for found in stated if found.size == size]
        same = [found for found in same if not found.is_nominal] or same
        values = [found.mm for found in same]
        if all(found.is_sure for found in same) and max(values) <= (1 + spread) * min(values):
            mean = f"the mean of {len(values)} values, such as " if len(set(values)) > 1 else ""
            settled[size] = round(fmean(values), 6), f"{mean}{same[0].quote!r}"
    return settled
