"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.examples.cell_sections import COLUMN, ELL
from tests.lessons.printed import Lecture, gain

LECTURE = Lecture("09_fibre_model")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.names, lesson.scenes = LECTURE.names, LECTURE.scenes
    lesson.rectangle, lesson.tee = lesson.names.rectangle, lesson.names.tee
    lesson.curve = ft.moment_curvature(lesson.tee)
    return lesson


def peak(section, axial=0):
    return ft.moment_curvature(section, axial=axial).peak


def in_rows(lesson, rows, curvature):
    return ft.moment_curvature(ft.FibreSection.from_section(lesson.rectangle, rows=rows)).at(curvature)


def five_strips(lesson):
    assert lesson.curve.failure.stresses.argmin() < len(lesson.curve.failure.stresses) - 1
    yield "This T-beam is", lesson.tee.h, lesson.tee.bars[0].area, lesson.tee.concrete.f_c
    state = lesson.rectangle.at(20)
    yield (
        "know the answer",
        lesson.rectangle.b,
        lesson.rectangle.h,
        20,
        -state.lambda_top / 10,
        2,
        0,
        state.moment / 1e6,
    )
    y, areas = np.array([450, 350, 250, 150, 50, 80, 50]), [*[25_000] * 5, 630, 340]
    strain = 0.002 - state.curvature * y
    stress = np.append(lesson.rectangle.concrete.stress(strain[:5]), state.bar_stresses)
    force = stress * areas / 1e3
    moment = force * (250 - y) / 1e3
    table = np.column_stack([y, 1e3 * strain, stress, force, moment])
    yield "five strips of", areas[0], *table.ravel(), force.sum(), moment.sum()
    cells = in_rows(lesson, 5, state.curvature)
    yield "The moment is 8", -gain(1e6 * moment.sum(), state.moment), force.sum()
    yield "over its strains", cells.stresses[-2], cells.moment / 1e6


def the_iteration(lesson):
    steel, frp = 500 * 200 / 1e3, 1000 * 50 / 1e3
    first = 450 / (steel + frp)
    softer = 500 * 500 / first / 1e3
    assert first > 500 / 200
    yield "Take 500", 500, 500, 1000, 50, 450, 450, steel, frp, first, 500, first, 500 / first
    yield "The second gives", 450, softer, frp, 450 / (softer + frp), (450 - 500 * 500 / 1e3) / frp
    state, slow = lesson.tee.solve(Mx=600e6), lesson.tee.solve(Mx=980e6)
    assert slow.bar_stresses[0] == 500
    yield "At 600", 600, 100 * state.history[0, 1] / state.chi_x, state.iterations
    yield "At 980", 980, round(slow.iterations, -2), lesson.curve.peak.moment / 1e6


def scenes(lesson):
    a, b, c, _ = lesson.scenes.values()
    curvature = 0.3e-6
    exact = lesson.rectangle.at(0.5).moment * curvature / lesson.rectangle.at(0.5).curvature
    five, ten, usual = (in_rows(lesson, rows, curvature).moment for rows in (5, a.rows, 100))
    yield "Five rows give", five / 1e6, exact / 1e6, -gain(five, exact), -gain(ten, exact)
    yield "program's usual", ft.FibreSection.from_section(lesson.rectangle).rows, -gain(usual, exact)

    heavy = ft.moment_curvature(replace(lesson.tee, bars=[replace(lesson.tee.bars[0], area=b.steel)]))
    web = ft.moment_curvature(ft.FibreSection.rectangle(250, 600, lesson.tee.concrete, lesson.tee.bars))
    for brittle in (heavy, web):
        assert brittle.failure.bar_stresses[0] < 500
        assert brittle.failure.curvature / lesson.curve.failure.curvature == pytest.approx(1 / 3, 0.05)
    yield "The T-beam peaks", lesson.curve.peak.moment / 1e6, b.steel, heavy.peak.moment / 1e6
    yield (
        "axis moves down from",
        *(each.failure.neutral_axis_depth for each in (lesson.curve, heavy)),
        web.peak.moment / 1e6,
    )

    forces = 0, c.axial, c.keep[1]["axial"]
    none, some, much = (peak(COLUMN, axial).moment / 1e6 for axial in forces)
    yield "this column carries", none, -forces[1] / 1e3, some, -forces[2] / 1e3, much

    edge = peak(ELL)
    yield "it slopes at", np.degrees(np.arctan(-edge.chi_y / edge.chi_x))


def two_axes(lesson):
    column, thrust = lesson.names.column, -1500e3
    yield "This one is", column.h, column.bars[0].area, -thrust / 1e3, peak(column, thrust).moment / 1e6, 230
    column.solve(thrust, 233.5e6, 233.5e6)
    with pytest.raises(ValueError, match="crushes"):
        column.solve(thrust, 234.5e6, 234.5e6)
    yield "crush this column at", 234, 300


def strengthening(lesson):
    old, (plate, strips, capped) = lesson.names.old, lesson.names.repairs.values()

    def repaired(*layers):
        return replace(old, bars=[*old.bars, *layers])

    yield "A 300", old.area / old.h, old.h, old.bars[0].area, plate.area
    plated = peak(repaired(plate))
    yield "raises the peak", peak(old).moment / 1e6, plated.moment / 1e6, peak(repaired(strips)).moment / 1e6
    yield "Do not believe", plated.moment / 1e6, 100 * plated.bar_strains[1]
    yield "A limit of", 100 * capped.material.eps_u, peak(repaired(capped)).moment / 1e6
    sections = old, repaired(plate), repaired(replace(plate, prestress=0.2))
    bare, slack, taut = (section.solve(Mx=150e6).bar_stresses[0] for section in sections)
    yield "barely stretched", 150, bare, slack, 20, taut
    slack, taut = (ft.moment_curvature(section).failure.curvature for section in sections[1:])
    assert taut < slack


def the_tested_beams(lesson):
    ratios = {name: b.curve.peak.moment / b.measured_moment for name, b in ft.examples.tested_beams.items()}
    assert len(ratios) == 15 and max(ratios, key=lambda name: abs(ratios[name] - 1)) == "Qu B3"
    concretes = [each.curve.section.concrete for each in ft.examples.tested_beams.values()]
    assert sorted(frc.f_c > 100 for frc in concretes if isinstance(frc, ft.FRC)) == [False, *[True] * 4]
    yield "crushing at", 100 * lesson.tee.concrete.eps_cu, min(ratios.values()), max(ratios.values())


def test_every_number(lesson):
    LECTURE.check(
        five_strips(lesson),
        the_iteration(lesson),
        scenes(lesson),
        two_axes(lesson),
        strengthening(lesson),
        the_tested_beams(lesson),
    )


def test_the_hand_estimate_passes_and_the_design_needs_prestress():
    for student in (None, *map(str, range(12))):
        quiz = ft.quiz("09_fibre_model", student=student)
        tee = quiz["tee_capacity"].section
        force, width = 500 * tee.bars[0].area, max(x for x, _ in tee.outline)
        assert quiz["tee_capacity"].check(force * (540 - force / (1.7 * 35 * width)) / 1e6).correct
        start = quiz["design"].start
        for prestress in (0, 0.6):
            plate = replace(start.bars[1], area=150, prestress=prestress)
            assert not quiz["design"].check(replace(start, bars=[start.bars[0], plate])).correct


def test_the_error_quarters_only_once_several_rows_are_in_compression(lesson):
    light = replace(lesson.names.old, bars=[replace(lesson.names.old.bars[0], area=400)], columns=2)
    *meshes, fine = (peak(replace(light, rows=rows)).moment for rows in (5, 10, 20, 40, 400))
    errors = np.array(meshes) - fine
    assert errors[1] / errors[0] > 1 / 3 and errors[3] / errors[2] == pytest.approx(0.25, abs=0.05)


def test_compression_helps_light_steel_but_not_light_carbon(lesson):
    steel = replace(lesson.names.old, columns=2)
    carbon = replace(steel, bars=[ft.Bars(lesson.names.carbon, area=750, y=50)])
    assert peak(steel, -500e3).moment > peak(steel).moment
    assert peak(carbon, -500e3).moment < peak(carbon).moment
