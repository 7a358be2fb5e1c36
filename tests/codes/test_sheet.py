"""The sheet is read as a student reads it: from the page, with a calculator."""

import math
import re
from dataclasses import replace

import pytest
from bs4 import BeautifulSoup

from tests.codes.beams import BARS, SECTION, at_random, check

UNITS = {"kN": 1e3, "kN·m": 1e6, "1/m": 1e-3, "‰": 1e-3}
SIGNS = {"×": "*", "−": "-", "10³": "1e3", "10⁶": "1e6", "10⁻³": "1e-3", "²": "**2"}
DECIMAL = re.compile(r"(?<![\d.e-])\d+\.?\d*(?![\d.e])|(?<=[( ]-)\d+\.?\d*")


def calculate(python):
    return eval(python, {"min": min, "max": max, "ln": math.log, "sqrt": math.sqrt})


def lines(path):
    """Each line that has numbers, as Python; and its result in N and mm, with half of its last place."""
    page = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    for numbers in page.select("section div span"):
        for power in numbers.select("sup"):
            power.replace_with(f"**({power.text})")
        python = re.sub(r"√([\d.]+)", r"√(\1)", numbers.text.removeprefix("= ")).replace("√", "sqrt")
        for sign, plain in SIGNS.items():
            python = python.replace(sign, plain)
        _, figure, *unit = numbers.parent.find_next_sibling("div").text.replace("−", "-").split()
        scale = UNITS.get("".join(unit), 1)
        yield python, float(figure) * scale, half_a_place(figure) * scale


def half_a_place(figure):
    return 0.5 * 10 ** -len(figure.partition(".")[2])


def rounding(python):
    """How far the result can move because numbers of four figures or more were rounded for the page."""
    value, moved = calculate(python), 0
    for number in DECIMAL.finditer(python):
        if len(number[0].replace(".", "").lstrip("0")) >= 4:
            before, after = python[: number.start()], python[number.end() :]
            nudged = f"{before}{float(number[0]) + half_a_place(number[0])}{after}"
            moved += abs(calculate(nudged) - value)
    return moved


TOP_BARS = replace(SECTION, bars=[replace(BARS, area=3000), replace(BARS, area=400, y=460)])


@pytest.mark.parametrize("seed", [*range(60), "top bars that yield"])
def test_each_steps_numbers_give_its_result(seed, tmp_path):
    path = (at_random(seed) if isinstance(seed, int) else check(TOP_BARS)).save(tmp_path / "sheet.html")
    found = list(lines(path))
    assert len(found) >= 22
    for python, result, half in found:
        assert abs(calculate(python) - result) <= 1.01 * (half + rounding(python)), (python, result)
    assert not re.search(
        r"\b(nan|inf|None)\b|\w_\w|\^", BeautifulSoup(path.read_bytes(), "html.parser").body.text
    )


def test_those_beams_take_every_route():
    text = "".join(repr(each.steps) + repr(each.notes) for seed in range(60) for each in at_random(seed).checks)
    routes = ("below yield", "design strength", "FRP ruptures", "fibres reach", "σ_cp", "b_w", "σ_top")
    routes += ("collapses", "Neither the load", "Their depth", "E_s/E_l", "E_s/E)", "carbon", "glass")
    assert [route for route in routes if route not in text] == []


def test_the_hand_checks_are_near_the_model():
    steps = {step.symbol: step.result.value for each in check().checks for step in each.steps}
    assert steps["F_t"] == pytest.approx(steps["F_c"])
    assert all(steps[f"δ_{i}"] < steps[f"δ_0{i}"] < 1.1 * steps[f"δ_{i}"] for i in "sl")


def test_it_says_what_it_is_and_needs_no_other_file(tmp_path):
    page = check().save(str(tmp_path / "Träger 1.HTML")).read_text(encoding="utf-8")
    assert "for teaching" in page and "second-hand" in page and "class 3c" in page
    assert not re.search("src=|href=|<script", page)


def test_it_overwrites_only_when_asked(tmp_path):
    path = tmp_path / "sheet.html"
    path.write_text("mine")
    with pytest.raises(ValueError, match="overwrite=True"):
        check().save(path)
    assert path.read_text() == "mine"
    assert "Calculation sheet" in check().save(path, overwrite=True).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "words"), [("sheet.pdf", "print"), ("nowhere/sheet.html", "cannot be written")]
)
def test_a_name_that_will_not_do(name, words, tmp_path):
    with pytest.raises(ValueError, match=words):
        check().save(tmp_path / name)
    assert list(tmp_path.iterdir()) == []
