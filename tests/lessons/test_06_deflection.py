"""The numbers and the claims of the lesson."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq

import frc_teach as ft
from tests.lessons.printed import Lecture, gain, with_frc

LECTURE = Lecture("06_deflection")


@pytest.fixture(scope="module")
def lesson():
    lesson = SimpleNamespace()
    lesson.names, lesson.scenes = LECTURE.names, LECTURE.scenes
    lesson.beam, lesson.response = lesson.names.beam, lesson.names.response
    lesson.section, lesson.span, lesson.limit = (
        lesson.beam.section,
        lesson.beam.span / 1000,
        lesson.beam.span / 250,
    )
    lesson.point, lesson.at_limit = lesson.response.at(beta=20), lesson.response.at(deflection=lesson.limit)
    return lesson


def by_hand(lesson):
    yield "A floor beam spans", lesson.span, lesson.response.peak.load / 1e3
    yield "Imagine a load of", 1, 12, 48
    moment = lesson.point.state.moment / 1e6
    yield "Take $", lesson.point.beta, moment, 8, moment, lesson.span, lesson.point.load / 1e3
    x = np.linspace(0, lesson.beam.span / 2, 5)
    curvature = 1e6 * np.interp(x, lesson.point.x, lesson.point.curvature)
    products = (curvature * x / 2000).round(2)
    yield (
        "| $x$ (m)",
        *x / 1000,
        *np.interp(x, lesson.point.x, lesson.point.moment) / 1e6,
        0.001,
        *curvature,
        *x / 2000,
    )
    yield "| $\\varphi\\,m$", 0.001, *products
    simpson = 2 * x[1] / 3000 * products @ [1, 4, 2, 4, 1]
    assert simpson == pytest.approx(lesson.point.deflection, abs=0.05)
    total = products @ [1, 4, 2, 4, 1]
    yield "Multiply the five", 1, 4, 2, 4, 1, 0, 4, products[1], 2, products[2], 4, *products[3:], total
    yield "the other half", total / 1000, x[1], 3, 2, simpson
    cracking, middle = lesson.response.at(beta=1), np.linspace(1750, 5250, 2001)
    short_cuts = (
        cracking.deflection * lesson.point.load / cracking.load,
        5 / 48 * lesson.point.state.curvature * lesson.beam.span**2,
    )
    share = np.trapezoid(
        np.interp(middle, lesson.point.x, lesson.point.curvature * lesson.point.unit_moment), middle
    )
    yield "Could one stiffness", *short_cuts, 100 * share / lesson.point.deflection


def interpolated(lesson, section, load):
    """The deflection, with a share (M_cr/M)² of each curvature taken from the uncracked section."""
    x, cracks, cracked = np.linspace(0, lesson.beam.span / 2, 2001)[1:], section.at(1), section.at(15)
    moment = load * x * (lesson.beam.span - x) / (2 * lesson.beam.span)
    share = np.minimum(1, (cracks.moment / moment) ** 2)
    flexibility = share * cracks.curvature / cracks.moment + (1 - share) * cracked.curvature / cracked.moment
    return np.trapezoid(moment * flexibility * x, x)


def in_service(lesson):
    assert lesson.at_limit.yielded_length == 0
    yield "Codes apply", 250
    yield (
        "A common limit",
        250,
        lesson.limit,
        lesson.at_limit.load / 1e3,
        100 * lesson.at_limit.load / lesson.response.peak.load,
    )
    test, model = lesson.names.tested.test, ft.load_deflection(lesson.names.tested.beam)
    first, second, *_, last = (
        gain(model.at(load=load).deflection - model.deflection[0], reading)
        for load, reading in zip(test.load, test.deflection, strict=True)
    )
    yield "The calculated deflection is", first, last, test.load[-1] / 1e3, model.peak.load / 1e3
    yield "The calculated deflection is", second
    weight = 25 * lesson.section.b * lesson.section.h / 1e6
    lost = lesson.response.peak.load - ft.load_deflection(replace(lesson.beam, weight=weight)).peak.load
    yield "**The 7", lesson.span, weight, lost / 1e3


def what_fibres_save(lesson):
    cautious = ft.frc_from_residuals(3, 3, f_c=45).alpha
    sections = lesson.names.plain, with_frc(lesson.section, alpha=cautious), lesson.section
    plain, quick, own = (
        (each.at(load=100e3).deflection, each.at(deflection=lesson.limit).load / 1e3, each.peak.load / 1e3)
        for each in (ft.load_deflection(replace(lesson.beam, section=section)) for section in sections)
    )
    at_limit = brentq(lambda load: interpolated(lesson, lesson.names.plain, load) - lesson.limit, 50e3, 200e3)
    stiffened = interpolated(lesson, lesson.names.plain, 100e3), at_limit / 1e3, plain[2]
    alpha = lesson.section.concrete.alpha
    yield "Under 100", 100, plain[0], own[0], alpha, cautious
    yield "| Concrete |", 100, 250, *plain, *stiffened, cautious, *quick, alpha, *own
    yield (
        "the fibres save 3",
        -gain(own[0], stiffened[0]),
        -gain(quick[0], stiffened[0]),
        gain(own[2], plain[2]),
    )
    yield "They add", gain(quick[2], plain[2])
    strong = with_frc(lesson.section, alpha=cautious, mu=2 * lesson.section.concrete.mu)
    deflection = ft.load_deflection(replace(lesson.beam, section=strong)).at(load=100e3).deflection
    yield "keeps that stress high", cautious, strong.concrete.mu, -gain(deflection, stiffened[0])
    yield (
        "depends on the load",
        lesson.point.load / 1e3,
        -gain(lesson.point.deflection, interpolated(lesson, lesson.names.plain, lesson.point.load)),
    )


def the_stiffness_method(lesson):
    jumping = ft.load_deflection(lesson.names.dipping, "secant")
    i = np.diff(jumping.deflection).argmax()
    assert jumping.load[i + 1] == pytest.approx(jumping.load[i], rel=0.01)
    yield "This beam jumps", *jumping.deflection[i : i + 2], jumping.load[i] / 1e3
    near, far = (
        ft.load_deflection(
            replace(lesson.beam, zones=[(0, end, lesson.names.half), (7000 - end, 7000, lesson.names.half)]),
            "secant",
        )
        for end in (1500, 2500)
    )
    assert (
        near.peak.load == pytest.approx(lesson.response.peak.load)
        and far.peak.state.section == lesson.names.half
    )
    yield "the ends of our", lesson.span, 1.5, 2.5, 1.5, lesson.point.load / 1e3
    yield (
        "grows by only",
        gain(near.at(load=lesson.point.load).deflection, lesson.point.deflection),
        2.5,
        far.peak.load / 1e3,
    )


def scenes(lesson):
    _, b, c, d = lesson.scenes.values()
    one, uniform = (
        ft.load_deflection(replace(lesson.beam, loading=ft.ThreePoint())).failure,
        lesson.response.failure,
    )
    yield "fails at a deflection of", uniform.deflection, one.deflection
    yield "yields over only", one.yielded_length / 1e3, uniform.yielded_length / 1e3

    tough = ft.load_deflection(replace(lesson.beam, section=with_frc(lesson.section, alpha=b.alpha)))
    shown = tough.at(beta=b.beta)
    assert shown.deflection == pytest.approx(lesson.limit, abs=0.05), tough.at(deflection=lesson.limit).beta
    assert 0 < gain(tough.peak.load, lesson.response.peak.load) < 1
    yield "at its limit of", 250, lesson.at_limit.load / 1e3, lesson.section.concrete.alpha, b.alpha, 250, 250
    yield "L/250 gains", 250, gain(shown.load, lesson.at_limit.load), shown.load / 1e3, 1

    hinges = lesson.section.h, c.hinge_length, c.keep[1]["hinge_length"]
    full, half, short = (
        ft.load_deflection(ft.Beam(c.before["section"], lesson.beam.span, hinge_length=each)) for each in hinges
    )
    falling = short.deflection[short.load.argmax() :]
    yield "It ends at a", full.failure.deflection, *hinges[:2], half.failure.deflection
    yield "before the peak. With", hinges[2], falling[0], falling.min()
    assert half.peak.deflection == pytest.approx(full.peak.deflection)

    two, sixteen = (ft.load_deflection(lesson.beam, d.method, elements=n) for n in (d.elements, 16))
    for beta in (20, uniform.beta):
        assert sixteen.at(beta).deflection == pytest.approx(lesson.response.at(beta).deflection, rel=0.01)
    yield "Virtual work ends at", uniform.deflection, two.failure.deflection, 1


def test_every_number(lesson):
    LECTURE.check(
        by_hand(lesson),
        in_service(lesson),
        what_fibres_save(lesson),
        the_stiffness_method(lesson),
        scenes(lesson),
    )


def test_the_normalised_curves_of_the_parametric_study():
    bare = ft.examples.plain_softening
    u_cr = ft.load_deflection(ft.Beam(bare, 5000, ft.Uniform())).at(beta=1).deflection
    assert round(u_cr, 2) == 1.04
    bars, u = [ft.Bars(ft.Steel(300_000, 360, 0.012), 1000, 50)], np.arange(1, 6, 0.01)
    loads = []
    for alpha in (15, 1.01):
        section = replace(bare, concrete=replace(bare.concrete, alpha=alpha, mu=0.333), bars=bars)
        response = ft.load_deflection(ft.Beam(section, 5000, ft.Uniform()), points=2000)
        loads.append(np.interp(u * u_cr, response.deflection, response.load))
    # The study reads 2.6 from its figure for the u′ at which α gains most.
    assert u[(loads[0] / loads[1]).argmax()] == pytest.approx(2.6, abs=0.15)


@pytest.mark.parametrize("student", [None, *"abcde"])
def test_the_design_needs_both_steel_and_fibres(student):
    task = ft.quiz("06_deflection", student=student)["design"]
    section, (layer,) = task.start.section, task.start.section.bars
    mu = section.concrete.mu
    for share, alpha, new_mu in ((1.35, 10, mu), (1.7, 10, 0), (1.35, 40, 0), (1.1, 100, 0), (1, 40, mu)):
        concrete = replace(section.concrete, alpha=alpha, mu=new_mu)
        changed = replace(section, concrete=concrete, bars=[replace(layer, area=share * layer.area - 5)])
        assert not task.check(replace(task.start, section=changed)).correct
