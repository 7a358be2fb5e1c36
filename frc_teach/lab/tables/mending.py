"""Three habits of writing that would hide a table's columns, and their cures."""

import re

from .dialect import SPACES, Dialect, find_dialect, sample_lines, split
from .numbers import is_number

_DATE_AND_TIME = re.compile(r"(\d[-./]\d{1,4}) (\d\d?:\d\d)")
_DATE_THEN_TIME = re.compile(r"\b(date|datum|fecha|data)\s+(time|\w*zeit|heure|h?ora)\b", re.IGNORECASE)
_UNIT_AFTER_NUMBER = re.compile(r"(?<=\d) ?(kN|N|lbf|mm|[µμu]m|in|s)(?=\"|\s|[,;|]|$)")


def mend(text: str) -> tuple[str, Dialect | None]:
    """`text` with plain numbers in its rows, and its dialect if it has a table."""
    lines = sample_lines(text)
    if _most(re.compile(r'^"[^"]*"[,;]*$'), lines):
        # A spreadsheet that took each line for one cell has put it in quotes.
        text = re.sub(r'(?m)^"(.*)"[,;]*$', r"\1", text).replace('""', '"')
        lines = sample_lines(text)
    if _most(_UNIT_AFTER_NUMBER, lines):
        text = _with_a_unit_row(text, lines)
        lines = sample_lines(text)
    dialect = find_dialect(lines)
    is_spaced = dialect is not None and dialect.separator == SPACES
    if is_spaced and _most(_DATE_AND_TIME, lines) and not _DATE_THEN_TIME.search(text, 0, 50_000):
        text = _DATE_AND_TIME.sub(r"\1T\2", text)  # one name, so one cell
        dialect = find_dialect(sample_lines(text))
    return text, dialect


def _most(pattern: re.Pattern[str], lines: list[str]) -> bool:
    return sum(bool(pattern.search(line)) for line in lines) > len(lines) / 2


def _with_a_unit_row(text: str, sample: list[str]) -> str:
    """Move units that were typed beside each number into a row of their own."""
    typed = [line for line in sample if _UNIT_AFTER_NUMBER.search(line)]
    example = typed[len(typed) // 2]
    units = _UNIT_AFTER_NUMBER.findall(example)
    dialect = find_dialect([_UNIT_AFTER_NUMBER.sub("", line) for line in typed])
    if dialect is None:
        return text
    cells = split(_UNIT_AFTER_NUMBER.sub(r"~\1", example), dialect.separator)
    unit_row = dialect.separator.join(cell.partition("~")[2] or "-" for cell in cells) + "\n"
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        found = _UNIT_AFTER_NUMBER.findall(line)
        if len(found) == len(units) and _is_row(line, dialect):
            if found != units:
                raise ValueError(f"Its units change at line {number}, {line[:60]!r}. Use one for each column.")
            line, unit_row = unit_row + _UNIT_AFTER_NUMBER.sub("", line), ""
        lines.append(line)
    return "\n".join(lines)


def _is_row(line: str, dialect: Dialect) -> bool:
    """Whether `line` holds readings, and not a setting such as 'Width, 150 mm'."""
    if re.match(r"\W*\d", line):
        return True
    cells = split(_UNIT_AFTER_NUMBER.sub("", line), dialect.separator)
    return len(cells) == dialect.width and all(is_number(cells[i]) for i in dialect.marks)
