"""A model's refusal in the words of the controls: "Own weight = 500 kN/m" for "Beam: weight = 500"."""

from collections.abc import Sequence
from typing import NamedTuple

from .._support.refusal import ForPython, Given, Limit, Refusal
from .case import AnyCase, settings_of
from .controls import Dial, Settings
from .dial import Scale


class DialSetting(NamedTuple):
    """Where a dial stands. `path` leads to its value among the inputs, as "bars[0].area" does."""

    scale: Scale
    path: str
    value: object
    is_turned: bool

    def holds(self, given: Given) -> bool:
        """A field such as E may belong to two dials, so the value has to agree as well."""
        return self.value == given.value and self.path.rpartition(".")[2] == given.field


def dial_settings(case: AnyCase, changes: Settings) -> list[DialSetting]:
    """The dials of `case`, after `changes`."""
    found = []
    for name, dial in settings_of(case).items():
        if isinstance(dial, Dial) and dial.applies_to(case):
            is_turned = isinstance(changes.get(name), float)
            value = changes[name] if is_turned else dial.value_in(case)
            found.append(DialSetting(dial.scale, dial.path_in(case) or name, value, is_turned))
    return found


def in_words_of_dials(error: ValueError, dials: Sequence[DialSetting]) -> str:
    """A refusal that no dial has caused only loses its words for Python."""
    refusal = error if isinstance(error, Refusal) else Refusal(str(error))
    if not (turned := [dial for dial in dials if dial.is_turned]):
        return refusal.plain
    named = {
        part: next((dial for dial in (*turned, *dials) if dial.holds(part)), None)
        for part in refusal.parts
        if isinstance(part, Given)
    }
    subject = None
    if given := refusal.given:
        # A model may know a dial's number by another name.
        alike = (dial for dial in turned if dial.value == given.value)
        subject = named[given] = named[given] or next(alike, None)

    def written(part: str | Given | Limit) -> str:
        if isinstance(part, Given):
            dial = named[part]
            return dial.scale.written(part.value) if dial else str(Given(part.field, part.value, part.unit))
        if isinstance(part, Limit) and subject:
            number = subject.scale.number(part.value, min(part.figures, 6))
            return number if part.unit is None else f"{number} {subject.scale.unit}".rstrip()
        return "" if isinstance(part, ForPython) else str(part)

    text = "".join(map(written, refusal.parts)).strip()
    if any(dial in turned for dial in named.values()):
        return text
    settings = (dial.scale.written(dial.value) for dial in turned if isinstance(dial.value, float))
    return f"With {' and '.join(settings)}: {text}"
