"""Lesson 13's questions, worked from their prompts alone."""

import math

import pytest

import frc_teach as ft
from tests.exercises.test_by_hand import reader


def design_shear(read):
    return (1.35 * read("permanent load of") + 1.5 * read("variable load of")) * read("spans") / 2


def fibre_stress(read):
    return 0.06 * read("f_R1k =") + 0.3 * read("f_R3k =")


def shear(read):
    b, d = read("b ="), read("h =") - read("A_s =", 1)
    inside = 100 * read("A_s =") / (b * d) * (1 + 7.5 * fibre_stress(read) / (0.7 * read("f_ctm =")))
    return 0.12 * (1 + math.sqrt(200 / d)) * math.cbrt(inside * read("f_ck =")) * b * d / 1000


def least_bars(read):
    left = (read("f_ctm =") / 6 - read("f_R3k =") / 9) * read("b =") * read("h =") ** 2
    return left / (read("f_yk =") / 1.15 * 0.95 * (read("h =") - read("lie")))


def longest_span(read):
    return read("span of") * 4 * read("span of") / read("deflects by")


@pytest.mark.parametrize("method", [design_shear, fibre_stress, shear, least_bars, longest_span])
def test_the_hand_method_passes(method):
    for student in (None, *range(40)):
        question = ft.quiz("13_design", student)[method.__name__]
        assert question.check(method(reader(question.prompt))).correct, student


def test_the_design_needs_fibres_but_not_as_many_as_can_be_had():
    for student in (None, *range(5)):
        task = ft.quiz("13_design", student)["design"]
        best, fibres = task.settings_of(task.solution().value), task.dials[0]
        assert "✗ Shear" in task.check(task.design_at(best | {fibres.field: 0})).message
        with_fibres = (task.design_at({fibres.field: half / 2 * fibres.scale}) for half in range(9))
        assert not any(task.check(each).correct for each in with_fibres)
        everything = {dial.field: dial.high * dial.scale for dial in task.dials}
        assert "✗ Price" in task.check(task.design_at(everything)).message
