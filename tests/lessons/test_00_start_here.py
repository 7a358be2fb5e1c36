"""The numbers and the claims of the first page."""

import re
from dataclasses import replace
from itertools import pairwise
from types import SimpleNamespace

import pytest

import frc_teach as ft
from frc_teach.mechanics.sections.landmarks import landmarks
from tests.lessons.printed import Lecture, with_frc
from tests.project import LESSONS

LECTURE = Lecture("00_start_here")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.section = LECTURE.names.beam.section
    lesson.curve = ft.moment_curvature(lesson.section)
    return lesson


def the_beam(lesson):
    yield (
        "You are bending",
        lesson.section.b,
        lesson.section.h,
        lesson.curve.events[0].beta,
        lesson.curve.failure.beta,
    )
    yield "Once β passes", lesson.curve.events[0].beta
    yield "labels such as", ft.moment_curvature(LECTURE.names.mine).events[0].stage


def the_contents():
    assert "fourteen lessons" in LECTURE.text and len(LESSONS) == 1 + 2 * 14 + 1
    for path in LESSONS[1:-1]:
        if not path.stem.endswith("_exercises"):
            yield f"]({path.name}) |", *map(int, re.findall(r"about (\d+) minutes", Lecture(path.stem).text))


def route(name):
    (line,) = re.findall(rf"\*\*The {name} route\*\*.*", LECTURE.text)
    return re.findall(r"\((\w+)\.ipynb", line)


def test_the_routes_cover_the_course():
    lectures = {path.stem.removesuffix("_exercises") for path in LESSONS if path.stem.endswith("_exercises")}
    assert {*route("behaviour"), *route("design")} == lectures


@pytest.mark.parametrize("name", ["behaviour", "design"])
def test_a_lesson_says_where_its_route_leaves_the_order_of_the_numbers(name):
    for lesson, following in pairwise(route(name)):
        if int(following[:2]) != int(lesson[:2]) + 1:
            for page in (lesson, f"{lesson}_exercises"):
                foot = Lecture(page).cells[-1].source
                assert re.search(rf"On the {name} route.*\({following}\.ipynb\)", foot), page


def test_every_number(lesson):
    LECTURE.check(the_beam(lesson), the_contents())


def test_too_much_steel_gives_no_warning(lesson):
    steel, frp = lesson.section.bars
    heavy = replace(
        lesson.section, bars=[replace(steel, area=LECTURE.names.scenes["Too much steel"]["area"]), frp]
    )
    assert (
        landmarks(lesson.curve).yielding is not None and landmarks(ft.moment_curvature(heavy)).yielding is None
    )
    ours, its = (
        ft.load_deflection(replace(LECTURE.names.beam, section=each)) for each in (lesson.section, heavy)
    )
    assert its.failure.deflection < ours.failure.deflection / 2
    assert ft.crack_width(heavy, its.failure.beta, "mc2010").width < 0.4


def test_fibres_carry_more_and_leave_finer_cracks(lesson):
    scenes = LECTURE.names.scenes
    sections = (
        scenes["No fibres"]["section"],
        lesson.section,
        with_frc(lesson.section, mu=scenes["Better fibres"]["mu"]),
    )
    none, ours, better = (ft.crack_width(section, 20, "mc2010") for section in sections)
    assert none.width > ours.width > better.width
    assert none.state.moment < ours.state.moment < better.state.moment


def test_fibres_need_not_narrow_cracks_that_are_still_forming(lesson):
    none, ours = (ft.crack_width(section, 8, "mc2010") for section in (LECTURE.names.plain, lesson.section))
    assert none.width < ours.width and none.sigma_s < none.sigma_sr
