"""Numbers as people write them: 1234.5, 1.234,5, 1 234,5, 1'234.5, (12.5) and 1.2D+03."""

import math
import re
from collections.abc import Iterable


def _written_with(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{groups}]\d{{3}})+|\d+"
    return re.compile(rf"[-+]? *(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eEdD][-+]?\d+)?", re.ASCII)


_NUMBER = {".": _written_with(".", ", '"), ",": _written_with(",", ". '")}
_OTHER = {".": ",", ",": "."}
_TO_PYTHON = {mark: str.maketrans(f"{mark}dD", ".ee", f"{other} '") for mark, other in _OTHER.items()}
_LONGEST = 40


def to_number(cell: str, mark: str = ".") -> float:
    """The value of `cell`, or NaN. The decimal `mark` decides only where both would do, as in 1,234."""
    text = _bare(cell)
    for tried in (mark, _OTHER[mark]):
        if _NUMBER[tried].fullmatch(text):
            return float(text.translate(_TO_PYTHON[tried]))
    return math.nan


def is_number(cell: str) -> bool:
    return not math.isnan(to_number(cell))


def decimal_mark(cells: Iterable[str]) -> str:
    """The decimal mark that the cells of one column show, or '' if they leave it open."""
    votes = {".": 0, ",": 0}
    either, small_whole_numbers = "", 0
    for text in map(_bare, cells):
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
    text = cell.strip(" \t'\"=*")
    if len(text) > _LONGEST:
        return ""
    if text.endswith("-") and text[:1].isdigit():
        return "-" + text[:-1]
    return "-" + text[1:-1] if text.startswith("(") and text.endswith(")") else text
