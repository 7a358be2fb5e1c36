"""Lesson 13's questions, worked from their prompts alone."""

import math
from itertools import product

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


def precast_moment(read):
    steel, frp = read("two layers of bars") * 1600 / 1.15, read("60 % of that") * 1080 / 1.5
    arm = read("precast T is") - (steel + frp) / (2 * read("flange is") * 50 / 1.5)
    return (steel * (arm - 150) + frp * (arm - 40)) / 1e6


@pytest.mark.parametrize(
    "method", [design_shear, fibre_stress, shear, least_bars, longest_span, precast_moment]
)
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


def test_the_design_asks_for_all_that_check_beam_does():
    task, verdicts = ft.quiz("13_design")["design"], set()
    fibres, depth, area = task.dials
    for f_Rk, h, steel in product((2, 2.5), (450, 525), (1000, 1200, 2000)):
        section = task.design_at({fibres.field: f_Rk * fibres.scale, depth.field: h, area.field: steel})
        passes = ft.check_beam(section, 7000, 18, 10, 35, f_Rk, f_Rk).passes
        assert all(criterion.test(section)[0] for criterion in task.criteria[:5]) is passes
        verdicts.add(passes)
    assert verdicts == {True, False}
