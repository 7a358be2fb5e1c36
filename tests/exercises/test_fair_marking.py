"""The checker passes what is right, fails what is wrong, and says only what it knows."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach import exercises as ex
from frc_teach.exercises.quiz import lesson_names
from frc_teach.exercises.views import section_of
from tests.exercises.plotting import axes_of

MAYA = "Maya Okafor"
CLASS = [None, MAYA, *range(22)]
HELP = {"hints": ["nudge"], "working": "because"}


def with_bars(design, *bars):
    if isinstance(design, ft.Beam | ft.TwoSpanBeam):
        return replace(design, section=replace(design.section, bars=bars))
    return replace(design, bars=bars)


def test_a_crack_is_judged_at_the_service_moment():
    task = ft.quiz("07_crack_width", MAYA)["design"]
    feedback = task.check(task.design_at({"concrete.mu": 0.9, "bars[0].area": 585, "bars[0].diameter": 16}))
    assert feedback.correct and "Crack width at 124 kN·m" in feedback.message
    assert "it fails at" in task.check(task.design_at({"concrete.mu": 0.1, "bars[0].area": 500})).message
    assert "μ below 1" in task.check(replace(task.start, concrete=replace(task.start.concrete, mu=1))).message


def test_a_token_bar_cannot_stand_in_for_the_steel_that_has_to_yield():
    task = ft.quiz("02_stages", MAYA)["design"]
    best = task.solution().value
    steel = best.bars[0].material
    feedback = task.check(with_bars(best, ft.Bars(steel, 8000, 45), ft.Bars(steel, 1, 45, prestress=0.99)))
    assert not feedback.correct
    assert all(fault in feedback.message for fault in ("4 % of the section;", "too small", "are prestressed"))


@pytest.mark.parametrize("lesson", sorted({*lesson_names()} - {"01_materials", "12_fibres"}))  # no bars
def test_no_design_passes_that_cannot_be_built(lesson):
    task = ft.quiz(lesson, MAYA)["design"]
    best = task.solution().value
    section = section_of(best)
    first, *others = section.bars
    spoilt = [
        [first, *others, replace(first, area=1, diameter=None)],
        [first, *others, replace(first, area=100, diameter=None, y=section.h - 5)],
        [replace(first, y=20), *others],
        [replace(first, x=15), *others],
        [replace(first, area=9000), *others],
        [replace(first, prestress=0.99), *others],
        [replace(first, prestress=0.99 if lesson == "05_prestress" else 0.02), *others],
    ]
    assert [bars for bars in spoilt if task.check(with_bars(best, *bars)).correct] == []


def test_bars_have_to_fit_side_by_side():
    # 200 mm takes four 16 mm bars: 40 mm to each face, and 40 mm from centre to centre.
    steel = ft.Steel(200_000, 500, 0.05)
    sections = [
        ft.Section(200, 500, ft.examples.hybrid.concrete, [ft.Bars(steel, 201 * n, 50, 16)]) for n in (4, 5)
    ]
    assert [ex.buildable().test(section)[0] for section in sections] == [True, False]


@pytest.mark.parametrize(
    ("lesson", "key", "typed", "words"),
    [
        ("08_lab_test", "design_moment", 152.9, "factor of the concrete"),
        ("08_lab_test", "design_moment", 160, "factor of the fibres"),
        ("09_fibre_model", "tee_capacity", 726, "d − c/2"),
        ("06_deflection", "camber", -1.83, "φ − φ_0"),
        ("07_crack_width", "transfer_length", 261.6, "whole depth"),
        ("10_long_term", "column_steel", None, "positive number"),
    ],
)
def test_a_common_slip_has_its_name(lesson, key, typed, words):
    question = ft.quiz(lesson, MAYA)[key]
    feedback = question.check(typed or -question.answer)
    assert feedback.status == "wrong" and words in feedback.message


def test_a_cause_is_named_only_where_it_is_known():
    slips = [ex.Slip(100, "No fibres."), ex.Slip(101, "No steel.")]
    question = ex.Number("?", answer=147.4, unit="kN", tolerance=0.01, slips=slips, **HELP)
    assert "figures" not in question.check(152.9).message
    assert "two figures" in question.check(150).message
    assert question.check(100.5).message.splitlines()[1:] == ["- No fibres.", "- No steel."]


@pytest.mark.parametrize(
    ("answer", "unit", "right", "not_right"),
    [
        (27.3, "kN·m", ["≈ 27.3", "about 27.3 kNm", "M = 3 × 9.1 = 27.3", "27.3 kNm sagging"], ["27.3 kNm/m"]),
        (27.3, "kN·m", ["27.3 kilonewton metres", "27.3 [kN.m]", "2730 kNcm"], ["27.3 kNm hogging"]),
        (-5.4, "mm", ["5.4 mm upwards", "−5.4 mm (up)", "-5.4 millimetres"], ["5.4 mm down", "-5.4 mm down"]),
        (121, "MPa", ["121 MPa (tension)", "121 MN/m²", "121 N mm-2", "121 megapascals"], ["121 kPa"]),
        (0.52, "‰", ["0.52 per mille", "520 µm/m", "0.52 o/oo"], ["0.52 %"]),
        (0.0104, "1/m", ["0.0104 per m", "10.4 /km", "1.04x10-2", "1.04 × 10^(-2) rad/m"], ["0.0104 m"]),
        (-0.14, "", ["-7/50"], ["7/50", "1/0"]),
        (2.1, "", ["2.1 times", "2.1x"], ["2.1 mm"]),
    ],
)
def test_what_an_engineer_writes_is_read(answer, unit, right, not_right):
    question = ex.Number("?", answer=answer, unit=unit, **HELP)
    assert [typed for typed in (*right, *not_right) if question.check(typed).correct] == right


def test_the_course_reads_a_slab_a_class_and_a_compression():
    slab = ft.quiz("01_materials", MAYA)["slab_moment"]
    assert all(slab.check(f"27.3 {unit}").correct for unit in ("kNm/m", "kN·m per metre", "kNm/m width", "kNm"))
    named = ft.quiz("08_lab_test", MAYA)["frc_class_name"]
    assert all(named.check(typed).correct for typed in ("3.0d", "3,0 D", "class 3d", "FRC 3.00d"))
    assert named.check("30d").status == named.check("3").status == "unreadable"
    assert not ex.Text("?", answer="2.5c", **HELP).check("25c").correct
    column = ft.quiz("10_long_term", MAYA)["column_steel"]
    assert column.check(f"{column.answer:.0f} MPa compression").correct


def landmarks_in(question, lesson):
    """What a student would answer who read another dot, corner, end or band of the figure."""
    ax = axes_of(question)
    dots = [point for line in ax.lines if line.get_marker() != "None" for point in line.get_xydata()]
    curves = [line.get_xydata() for line in ax.lines if line.get_marker() == "None"]
    ends = [point for xy in curves for point in (xy[0], xy[-1], xy[np.nanargmax(xy[:, 1])])]
    x, y = np.array([*dots, *ends]).T
    if lesson == "01_materials":
        return y / y.max()
    if lesson == "03_hybrid":
        return x.max() / x[x > 0]
    if lesson == "04_parameters":
        b, h = map(float, re.findall(r"[bh] = (\d+)", question.task))
        return y * 3 * b * h**2 / 6e6
    if lesson == "09_fibre_model":
        return [*x, curves[0][:, 0].max()]
    if lesson == "10_long_term":
        return y / float(re.search(r"of ([\d.]+)", question.task)[1])
    if lesson == "11_trust":
        return x.max() / ax.lines[1].get_xdata()
    bands = [edge for band in ax.patches for edge in (band.get_y(), band.get_y() + band.get_height())]
    return x if question.unit == "1/m" else [*y, *bands]


@pytest.mark.parametrize("lesson", lesson_names())
def test_no_other_landmark_of_a_figure_passes(lesson):
    for student in CLASS:
        question = next(iter(ft.quiz(lesson, student)))
        others = [value for value in landmarks_in(question, lesson) if abs(value / question.answer - 1) > 1e-6]
        assert others and not [value for value in others if question.check(value).correct], student


def test_the_crack_plot_draws_no_width_while_cracks_are_forming():
    question = ft.quiz("07_crack_width", MAYA)["read_the_curve"]
    ax = axes_of(question)
    width, moment = ax.lines[0].get_xydata().T
    assert moment[width == 0].max() == pytest.approx(29.6, abs=0.05)
    assert moment[width > 0].min() > 56 and "still forming" in ax.texts[0].get_text()


@pytest.mark.parametrize("lesson", lesson_names())
def test_no_question_gives_away_another(lesson):
    """Numbers of one unit meet by chance for a few students. A give-away does so for most."""
    given_away = Counter()
    for student in CLASS:
        *questions, design = ft.quiz(lesson, student)
        pages = {question.key: question.task for question in questions}
        pages["design"] = " ".join(f"{f}" for f in design.findings(design.start) if f.criterion in design.goals)
        for question in (each for each in questions if isinstance(each, ex.Number)):
            unit = rf" {re.escape(question.unit)}(?![²·\w])" if question.unit else r"(?! ?[\w%‰])"
            for key, page in pages.items():
                numbers = re.findall(rf"(?<![\w.])(−?\d+(?:\.\d+)?){unit}", page)
                given_away[question.key, key] += any(question.judge(number).correct for number in numbers)
    assert {pair: count for pair, count in given_away.items() if count > len(CLASS) / 4} == {}


def test_residual_strain_is_not_called_permanent():
    question = ft.quiz("10_long_term")["residual_strain"]
    assert "just after" in question.task and "recover" in question.working
