"""A model's refusal in the words of the controls: "Own weight = 500 kN/m" for "Beam: weight = 500"."""

import re
from collections.abc import Mapping

from .._support.report import brief
from .case import AnyCase, settings_of
from .controls import Dial, Settings

_NUMBER = r"-?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?"
_UNIT = r"(?: (?:N/mm|mm²|mm|MPa|kN|N|days|%)(?![\w·]))?"
# Not "the bars' area", which is no dial's.
_NAMED_VALUE = re.compile(
    rf"(?<!s' )(?<!'s )\b(?P<path>[\w.\[\]]*?(?P<field>\w+)) = (?P<value>{_NUMBER}){_UNIT}"
)
_RANGE = re.compile(rf"(?<=it must be )from (?P<low>{_NUMBER}) to (?P<below>below )?(?P<high>{_NUMBER}){_UNIT}")
_OWNER = re.compile(r"\b[A-Z][A-Za-z]+: (?=[a-zA-Z])")
# Advice for someone who calls Python: a dial has its own unit, and takes no arguments.
_FOR_PYTHON = re.compile(r"^(Is it (in|a) |Are .* in mm|Give (it|a) )|\w=[^ ]|\bft\.")


def in_words_of_dials(refusal: str, case: AnyCase, changes: Settings) -> str:
    """`refusal` is of `changes` to `case`. One that no dial has caused is left as it is."""
    dials = {name: each for name, each in settings_of(case).items() if isinstance(each, Dial)}
    turned = {
        dials[name]: value for name, value in changes.items() if name in dials and isinstance(value, float)
    }
    if not turned:
        return refusal
    # A field such as E may belong to two dials. One that was turned comes last, and so is taken.
    by_field = {key: dial for dial in (*dials.values(), *turned) for key in _names_of(dial, case)}
    text = " ".join(
        each for each in re.split(r"(?<=[.?]) ", _OWNER.sub("", refusal)) if not _FOR_PYTHON.search(each)
    )
    if first := _NAMED_VALUE.search(text):
        # A model may know a dial's number by another name.
        alike = (dial for dial, value in turned.items() if value == _number(first["value"]))
        if subject := next(alike, by_field.get(first["field"])):
            by_field[first["field"]] = subject
            text = _RANGE.sub(lambda found: _range(subject, found), text, count=1)
    text = _NAMED_VALUE.sub(lambda found: _named_value(by_field, found), text).replace(" N/mm", " kN/m")
    if any(_written(dial, value) in text for dial, value in turned.items()):
        return text
    return f"With {' and '.join(_written(dial, value) for dial, value in turned.items())}: {text}"


def _names_of(dial: Dial[AnyCase], case: AnyCase) -> list[str]:
    return [dial.name, path.rpartition(".")[2]] if (path := dial.path_in(case)) else []


def _named_value(by_field: Mapping[str, Dial[AnyCase]], found: re.Match[str]) -> str:
    dial = by_field.get(found["field"])
    return _written(dial, _number(found["value"])) if dial else found[0].replace(found["path"], found["field"])


def _written(dial: Dial[AnyCase], value: float) -> str:
    return f"{dial.scale.label} = {brief(value / dial.scale.factor, 6)} {dial.scale.unit}".rstrip()


def _range(dial: Dial[AnyCase], found: re.Match[str]) -> str:
    low, high = (brief(_number(found[end]) / dial.scale.factor, 6) for end in ("low", "high"))
    return f"from {low} to {found['below'] or ''}{high} {dial.scale.unit}".rstrip()


def _number(text: str) -> float:
    return float(text.replace(",", ""))
