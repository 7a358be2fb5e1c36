"""A question's data in words, and whether its bars fit, for sections that are no rectangle."""

import pytest

import frc_teach as ft
from frc_teach.codes.classes import LETTERS, STRENGTH_CLASSES
from frc_teach.exercises import Number, buildable, describe, formulas

STEEL = ft.Steel(200_000, 500, 0.045)


def tee(*bars):
    return ft.Section.tee(900, 600, 200, 120, ft.examples.hybrid.concrete, bars)


def test_any_section_is_described():
    assert "width × thickness = 200 × 480, 900 × 120 mm" in describe(tee())
    assert "ϕ = 2 and a shrinkage of 0.0004" in describe(tee().aged(creep=2, shrinkage=400e-6))
    bars = [ft.Bars(ft.KarpenkoSteel(200_000, 500, 600, 0.1), 600, 50, x=100)]
    shape, concrete, steel = describe(ft.FibreSection.rectangle(200, 400, ft.KarpenkoConcrete(25), bars)).split(
        "\n"
    )
    assert "(0, 0), (200, 0), (200, 400), (0, 400) mm" in shape
    assert "f_c = 25 MPa, E = 23,650 MPa" in concrete and "x = 100 mm, E_s = 200,000 MPa, f_y = 500" in steel
    with pytest.raises(ValueError, match="subject"):
        describe(3)


def test_bars_have_to_fit_the_part_that_they_lie_in():
    assert [buildable().test(tee(ft.Bars(STEEL, 3000, y)))[0] for y in (50, 500, 540)] == [False, False, True]


def test_the_formula_sheet_has_the_classes_of_the_code():
    assert ", ".join(map(str, STRENGTH_CLASSES)) in formulas.CLASSES.text
    assert ", ".join(f"{letter} from {least}" for letter, least in LETTERS.items()) in formulas.CLASSES.text


@pytest.mark.parametrize("wrong", [{"marks": 0}, {"marks": "two"}, {"formulas": ["σ = E·ε"]}])
def test_marks_and_formulas_are_checked(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        Number("Find it.", answer=1, unit="", hints=["Think."], working="So.", **wrong)
