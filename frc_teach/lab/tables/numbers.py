"""Numbers as people write them: 1234.5, 1.234,5, 1 234,5, 1'234.5 and (12.5)."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import cast

import numpy as np

from ..._support.checks import Array
from ..._support.tables import Cell


def _written_with(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{groups}]\d{{3}})+|\d+"
    return re.compile(rf"[-+]? *(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_NUMBER = {".": _written_with(".", ", '"), ",": _written_with(",", ". '")}
_OTHER = {".": ",", ",": "."}
_TO_PYTHON = {mark: str.maketrans(mark, ".", f"{other} '") for mark, other in _OTHER.items()}
_PLAIN = str.maketrans("−–－．’\xa0\u202f\u2009", "---.'   ")
_SWAP = str.maketrans(",.", ".,")


def to_number(cell: Cell, mark: str = ".") -> float:
    """The value of `cell`, or NaN. The decimal `mark` decides only where both would do, as in 1,234."""
    if not isinstance(cell, str):
        return cell
    if mark == "." and cell.replace(".", "", 1).isdecimal():
        return float(cell)
    text = _bare(cell)
    for tried in (mark, _OTHER[mark]):
        if _NUMBER[tried].fullmatch(text):
            return float(text.translate(_TO_PYTHON[tried]))
    return math.nan


def to_numbers(cells: Sequence[Cell], mark: str) -> Array:
    """`to_number` for a column, and far quicker if all its cells are plain."""
    try:
        plain = cells if mark == "." else "\x1f".join(cast(list[str], cells)).translate(_SWAP).split("\x1f")
        values = np.fromiter(map(float, plain), float, len(cells))
    except (TypeError, ValueError):
        values = np.array([to_number(cell, mark) if cell != "" else math.nan for cell in cells])
    return np.where(np.isfinite(values), values, np.nan)


def is_number(cell: Cell) -> bool:
    return not math.isnan(to_number(cell))


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The decimal mark that the typed cells of one column show, or '' if they leave it open."""
    votes = {".": 0, ",": 0}
    either, small_whole_numbers = "", 0
    for text in (_bare(cell) for cell in cells if isinstance(cell, str)):
        fits = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)]
        if len(fits) == 1:
            votes[fits[0]] += 1
        elif fits and (found := re.search("[.,]", text)):
            either = found[0]
        elif fits:
            small_whole_numbers += 10 <= abs(to_number(text)) < 1000
    if any(votes.values()):
        return max(votes, key=votes.__getitem__)
    # In 250, 750, 1,250 the comma groups thousands: a writer of decimals would have put 1,25.
    return _OTHER[either] if either and small_whole_numbers else ""


def _bare(cell: str) -> str:
    """Without a spreadsheet's wrapping or a footnote's star, and with any minus sign in front."""
    text = cell.translate(_PLAIN).strip(" \t'\"=*\0") if len(cell) < 100 else ""
    if text.endswith("-") and text[:1].isdigit():
        return "-" + text[:-1]
    return "-" + text[1:-1] if text.startswith("(") and text.endswith(")") else text
