"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.explorers.controls import MOST_UPLOAD_BYTES
from frc_teach.lab.series import fractile_factor
from frc_teach.widgets.explorers.lab import BEAM
from tests.lessons.printed import Lecture, gain

LECTURE = Lecture("08_lab_test")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.test, lesson.fit, lesson.series = LECTURE.names.test, LECTURE.names.fit, LECTURE.names.series
    lesson.frc, lesson.scenes, lesson.mean, lesson.low = (
        lesson.fit.concrete,
        LECTURE.scenes,
        lesson.series.mean,
        lesson.series.characteristic,
    )
    lesson.section = LECTURE.names.section
    (lesson.bars,), (lesson.f_R1, _, lesson.f_R3, _) = lesson.section.bars, lesson.test.f_R
    return lesson


# Gao and others: dosage, first peak, f_R1, f_R3.
GAO = [
    (10, 11.94, 1.45, 1.16),
    (20, 12.03, 2.16, 2.08),
    (30, 14.10, 2.91, 3.07),
    (40, 14.61, 3.65, 4.82),
    (40, 16.35, 4.95, 6.86),
]


def residual(frc):
    return frc.mu * frc.sigma_cr


def the_test(lesson):
    yield "A prism 150", lesson.test.b, lesson.test.span, lesson.test.b - lesson.test.h_sp
    other = ft.fit_frc(ft.read_bending_test(ft.examples.prism_file(5)))
    law = other.concrete
    yield "the error below", 4, law.sigma_cr, law.alpha, law.mu, 100 * other.relative_error
    yield "wrote it, of up to", MOST_UPLOAD_BYTES / 1e6
    yield "keeps five loads", 0.05, 0.5, 1.5, 2.5, 3.5, lesson.test.h_sp
    yield "each kN gives", 1500 * lesson.test.span / (lesson.test.b * lesson.test.h_sp**2)
    yield "so our", np.interp(0.5, lesson.test.cmod, lesson.test.load) / 1000, 0.5, lesson.f_R1


def scenes(lesson):
    yield (
        "better: at a CMOD of",
        2.5,
        lesson.f_R3,
        lesson.f_R3,
        2 * lesson.f_R3 / 3,
        lesson.f_R3 / 3,
        residual(lesson.frc),
        lesson.frc.sigma_cr,
    )
    length = lesson.scenes["B"].length
    long = ft.fit_frc(lesson.test, length=length).concrete
    yield "the best fit, with", lesson.frc.alpha, residual(lesson.frc), length, lesson.fit.length
    yield "α falls to", long.alpha, long.sigma_cr, residual(long)
    rising = ft.fit_frc(ft.read_bending_test(ft.examples.prism_file(1, lesson.scenes["C"].before["sample"])))
    narrow, record = [0.2, 0.3, 0.5], rising.test
    assert (
        np.interp(narrow, rising.cmod, rising.load) > 1.1 * np.interp(narrow, record.cmod, record.load)
    ).all()
    yield "The error is", 100 * rising.relative_error


def two_ways(lesson):
    law = ft.frc_from_residuals(lesson.f_R1, f_c=45, limit_state="serviceability")
    yield "Equate that moment", lesson.f_R3 / 3, lesson.test.f_L, law.f_c, law.sigma_cr / 37 ** (2 / 3), law.f_c
    yield "^{2/3}$ =", law.sigma_cr, residual(law) / lesson.f_R1, law.alpha, 100 * law.beta_tu * law.eps_cr
    yield "analysis of our first record", lesson.fit.cmod[-1]
    yield "The fit finds", residual(lesson.frc), lesson.f_R3 / 3, residual(law)
    yield "and the limit of", 100 * law.beta_tu * law.eps_cr


def dosages(lesson):
    yield "| Fibre | kg", *(value for row in GAO for value in (*row, row[-1] / 3))
    assert GAO[2][2] < lesson.mean.f_R1 < GAO[3][2] and GAO[2][3] < lesson.mean.f_R3 < GAO[3][3]
    assert round(GAO[3][3] / GAO[0][3]) == 4
    yield "raise the first peak", gain(GAO[3][1], GAO[0][1]), GAO[2][0], GAO[3][0]
    yield "Building Engineering*", 99, 111680


def the_class(lesson):
    yield "has only a", 5, *(fractile_factor(n) for n in (3, 6, 10**6))
    yield "Here $f_{R1k}$", lesson.mean.f_R1, fractile_factor(6), lesson.series.deviation.f_R1, lesson.low.f_R1
    yield "rounded down to", 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 0.5, 0.7, 0.9, 1.1, 1.3
    assert lesson.series.frc_class == "2.5c"
    yield "Ours is 2", 2.5, 0.4, 0.5
    yield "which we have taken as", 1


def the_design_resistance(lesson):
    def moment(f_ck, f_R3, factors=(1, 1, 1), section=lesson.section):
        return ft.design_resistance(section, f_ck, f_R3, None, *factors).moment / 1e6

    result, factors = ft.design_resistance(lesson.section, 37, lesson.low.f_R3), (1.5, 1.5, 1.15)
    (concrete, fibres, steel), design = result.forces, result.moment / 1e6
    peak = ft.moment_curvature(lesson.section).peak.moment / 1e6
    yield (
        "law in a beam",
        lesson.section.b,
        lesson.section.h,
        lesson.bars.area,
        lesson.section.h - lesson.bars.y,
        peak,
    )
    yield "strengths, here", 45, 8, 37, lesson.low.f_R3, lesson.bars.material.f_y
    yield "by a partial factor", 1.5, -concrete.stress, 1.5, fibres.stress, 1.15, steel.stress
    parts = (part.force * (concrete.y - part.y) / 1e6 for part in (steel, fibres))
    yield "pushes over", 0.8, 0.8, result.x, 0.4, 0.5, 0.1, *parts, design
    blocks, low = moment(45, lesson.mean.f_R3), moment(37, lesson.low.f_R3)
    assert 0 < peak - blocks < 1 and blocks - moment(45, lesson.low.f_R3) > (blocks - low) / 2
    yield "the difference between 2", peak, design, peak, blocks, low, design, 1, blocks - low, low - design
    light, three = (
        replace(lesson.section, bars=[replace(lesson.bars, area=200)]),
        ft.classify(LECTURE.names.tests[:3]),
    )
    mean = moment(45, three.mean.f_R3, section=light)
    cautious, factored = (moment(37, three.characteristic.f_R3, each, light) for each in ((1, 1, 1), factors))
    assert abs(gain(mean - cautious, cautious - factored)) < 5
    yield "carry more: with", light.bars[0].area
    yield (
        "and keep only",
        100 * fibres.stress / (lesson.mean.f_R3 / 3),
        100 * steel.stress / lesson.bars.material.f_y,
    )
    yield "So they add", blocks - moment(45, 0), design - moment(37, 0, factors)


def test_every_number(lesson):
    LECTURE.check(
        the_test(lesson),
        scenes(lesson),
        two_ways(lesson),
        dosages(lesson),
        the_class(lesson),
        the_design_resistance(lesson),
    )


def test_the_beam_is_the_explorers(lesson):
    assert replace(BEAM.section, concrete=lesson.frc) == lesson.section


def test_the_design_needs_a_much_deeper_section():
    for student in (None, *"abcde"):
        task = ft.quiz("08_lab_test", student=student)["design"]
        b, h = task.start.b, task.start.h
        assert not task.check(replace(task.solution().value, b=b - 25, h=b * h // (b - 25))).correct


def test_a_record_that_keeps_falling_does_not_fix_the_residual_stress(tmp_path):
    cmod = np.linspace(0, 4, 801)
    load = np.interp(cmod, [0, 0.04, 0.5, 1.5, 2.5, 3.5, 4], [0, 14, 11, 9, 6.5, 4.5, 3.7])
    path = tmp_path / "falling.csv"
    np.savetxt(path, np.c_[cmod, load], delimiter=",", header="CMOD (mm),Load (kN)", comments="")
    falling = ft.read_bending_test(path)
    short, usual = (residual(ft.fit_frc(falling, length=length).concrete) for length in (75, 125))
    assert abs(gain(short, usual)) > 20 and usual < 0.7 * falling.f_R[2] / 3
