"""Reads a lecture, and holds every number in its prose and its scenes to a value that a test gives.

A claim is a tuple: some words that stand once in the lecture, then the values of the numbers that come next.
"""

import ast
import re
from dataclasses import replace
from functools import cached_property
from types import SimpleNamespace

import nbformat

from tests.project import ROOT

# Digits that name something, and measure nothing.
_NAMES = re.compile(
    r"""
      ^\#\ \d+ | ^(?:\*\*)?\d\.\  | \[[^\]]*\]\([^)]*\) | </?[a-z][^>]*> | `[^`]*`
    | \b[Ll]essons?\ \d+(?:\ and\ \d+)? | (?:\bstep|\bstrip|\b[Pp]art|,\ section)\ \d\b
    | \(\d{4}\) | about\ \d+\ minutes
    | Model\ Code\ \d{4} | EN\ 14651 | ACI\ 440\.1R | \b\dD\b | \b1/m\b
    """,
    re.M | re.X,
)
_MATHS = re.compile(r"\$\$.*?\$\$|\$.*?\$", re.S)
# In a formula: an index or a power; and a lone digit, unless it is the result, as in β = 2.
_ALGEBRA = re.compile(
    r"(?<!\})[_^](?:\{[^}]*\}|\d)|\\t?frac\d\d|(?<![\d.,}])(?<!= )\d(?![\d.{])|(?<== )\d(?![\d.{$])"
)
_NUMBER = re.compile(r"(?:(?<![\w)}])[-−])?(?:(?<![\w.])|(?<=\\times))\d+(?:(?:,|\{,\})\d{3})*(?:\.\d+)*")


def _blanked(pattern, text):
    return pattern.sub(lambda found: " " * len(found[0]), text)


def numbers_in(text):
    """Each number that needs a claim, as a match."""
    text = _MATHS.sub(lambda formula: _blanked(_ALGEBRA, formula[0]), _blanked(_NAMES, text))
    return list(_NUMBER.finditer(text))


def _agrees(figure, value):
    """A value has to round to the figure. A string, such as a stage, has to be it."""
    if isinstance(value, str):
        return figure == value
    figure = re.sub(r"[{,}]", "", figure).replace("−", "-")
    return abs(float(figure) - value) <= 0.5000001 * 10 ** -len(figure.partition(".")[2])


def faults(text, claims):
    """Each number of `text` that differs from its claim or has none, and each claim that is out of place."""
    numbers, checked, found = numbers_in(text), set(), []

    def about(number):
        return repr(f"{text[max(0, number.start() - 30) : number.start()]}«{number[0]}»")

    for words, *values in claims:
        following = [number for number in numbers if number.start() >= text.find(words)]
        if text.count(words) != 1 or len(following) < len(values):
            found.append(f"{words!r} must stand once, before {len(values)} numbers")
            continue
        for number, value in zip(following, values, strict=False):
            checked.add(number)
            if not _agrees(number[0], value):
                found.append(f"{about(number)} should be {value}")
    return found + [f"{about(number)} has no claim" for number in numbers if number not in checked]


class Lecture:
    def __init__(self, name):
        self.cells = nbformat.read(ROOT / "lessons" / f"{name}.ipynb", as_version=4).cells

    @cached_property
    def names(self):
        """What the code cells import and define. Figures are left to the test that runs the notebook."""
        defined = {}
        for cell in self.cells:
            for line in ast.parse(cell.source).body if cell.cell_type == "code" else ():
                is_figure = re.search(r"Explorer\(|\.plot\(", ast.unparse(line))
                if isinstance(line, ast.Import | ast.ImportFrom | ast.Assign) and not is_figure:
                    exec(ast.unparse(line), defined)
        return SimpleNamespace(**defined)

    @property
    def questions(self):
        """The scenes of every dict whose name ends in "questions", in the lecture's order."""
        dicts = (value for name, value in vars(self.names).items() if name.endswith("questions"))
        return {name: scene for each in dicts for name, scene in each.items()}

    @property
    def scenes(self):
        """By the letter of each."""
        return {name[0]: SimpleNamespace(**scene) for name, scene in self.questions.items()}

    @property
    def text(self):
        """The prose, then each scene's name, question, choices and explanation."""
        parts = [cell.source for cell in self.cells if cell.cell_type == "markdown"]
        for name, scene in self.questions.items():
            parts += [name, scene["question"], *scene.get("choices", ()), scene["explanation"]]
        return "\n".join(parts)

    def check(self, *passages):
        """Each of `passages` gives claims: a generator, or a function that needs no argument."""
        claims = [claim for each in passages for claim in (each() if callable(each) else each)]
        found = faults(self.text, claims)
        assert not found, "\n".join(found)


def with_frc(section, **changes):
    return replace(section, concrete=replace(section.concrete, **changes))


def gain(new, old):
    """In per cent."""
    return 100 * (new / old - 1)
