"""Questions on deflection: read a curve, integrate curvature by hand, then stiffen a beam."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ... import FRC, Bars, Section, Steel, moment_curvature
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.deflection import load_deflection
from ...mechanics.beams.loadings import FourPoint, ThreePoint, Uniform
from .. import (
    Choice,
    Design,
    DesignDial,
    Draw,
    Number,
    Slip,
    at_least,
    at_most,
    buildable,
    describe,
    formulas,
    only_changes,
)
from ..criteria import Restriction
from ..views import deflection_view
from .measures import deflection_under, first_yield

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)
STRAND = Steel(E=195_000, f_y=1600, eps_u=0.035)


def _beam(draw: Draw) -> Beam:
    """The student's beam: slender, so that it reaches span/250 before the steel yields."""
    b = draw.between("b", 200, 300, 25, default=250)
    h = draw.between("h", 350, 450, 25, default=400)
    mu = draw.between("mu", 0.3, 0.45, 0.05, default=0.4)
    area = round(draw.between("rho", 0.006, 0.008, 0.0005, default=0.007) * b * h, -1)
    frc = FRC(E=30_000, eps_cr=1e-4, alpha=10, mu=mu, beta_tu=150, omega=12, lambda_cu=35)
    return Beam(Section(b, h, frc, [Bars(STEEL, area, y=50)]), h * draw.pick("slenderness", 16, 18), Uniform())


def read_the_curve(draw: Draw) -> Number:
    beam = _beam(draw)
    response, limit = load_deflection(beam), beam.span / 250
    return Number(
        f"This is the load–deflection curve of a beam, which spans {brief(beam.span / 1000)} m under a "
        "uniform load. What **total load** bends it to span/250? Read it from the plot, to within 5 %.",
        plot=response.plot,
        given={"beam": beam},
        answer=response.at(deflection=limit).load / KN,
        unit="kN",
        tolerance=0.05,
        slips=[
            Slip(response.peak.load / KN, "That is the wrong stage: the peak load. The limit comes sooner."),
            Slip(response.events[0].load / KN, "That is the wrong stage: the first dot is only cracking."),
            Slip(
                response.at(deflection=limit).load / beam.span,
                "That is the load on each metre. Give the total.",
            ),
        ],
        marks=2,
        hints=["First calculate span/250 in mm.", "Go up from that deflection to the curve, then across."],
        working=f"The limit is {brief(beam.span)}/250 = {brief(limit)} mm. The beam gets there well before its "
        f"peak load of {figures(response.peak.load / KN, 3)} kN. Safety factors would keep the service load "
        "below that peak too, so a designer has to check both stiffness and strength.",
    )


def yield_load(draw: Draw) -> Number:
    beam = _beam(draw)
    a = round(0.22 * beam.span, -2)
    state = first_yield(beam.section)
    tested = replace(beam, loading=FourPoint(a))
    load = load_deflection(tested, points=2).at(state.beta).load / KN
    moment = state.moment / KNM
    return Number(
        f"The steel of this section yields at {figures(moment)} kN·m. The beam spans "
        f"{brief(beam.span / 1000)} m and is tested with two equal loads, each {brief(a / 1000)} m from its "
        "support. At what **total load** does the steel yield?",
        shows=tested,
        answer=load,
        unit="kN",
        slips=[
            Slip(load / 2, "That is one of the two loads. The total is twice as much."),
            Slip(4000 * moment / beam.span, "You used P·L/4, which is for one load at mid-span."),
            Slip(8000 * moment / beam.span, "You used P·L/8, which is for a uniform load."),
        ],
        marks=2,
        hints=["Each support carries half of the total load P.", "Take moments about one of the load points."],
        working="Between the loads the moment is (P/2)·a, so\n"
        f"    P = 2·M/a = 2 × {figures(moment)} / {brief(a / 1000)}",
    )


def at_cracking(draw: Draw) -> Number:
    beam = _beam(draw)
    plain = replace(beam.section, bars=[])
    bare = replace(beam, section=plain)
    deflection = load_deflection(bare, points=2).at(beta=1).deflection
    elastic = plain.phi_cr * beam.span**2
    return Number(
        f"This beam has no bars.\n\n{describe(plain)}\n\nIt spans {brief(beam.span / 1000)} m under a "
        "uniform load. What is its mid-span **deflection** as the first crack forms?",
        shows=bare,
        answer=deflection,
        unit="mm",
        slips=[
            Slip(deflection / 2, "You used ε_cr/h for the curvature. The neutral axis is h/2 from the face."),
            Slip(elastic / 8, "L²/8 is for a constant curvature. Here it falls to zero at the supports."),
            Slip(elastic / 12, "L²/12 is for one load at mid-span. A uniform load gives a fuller diagram."),
        ],
        marks=2,
        formulas=[formulas.DEFLECTIONS],
        hints=[
            "You do not need the load. The bottom face has the strain ε_cr: what is the curvature?",
            "The curvature diagram is a parabola, for which ∫ φ·m dx = (5/48)·φ_max·L².",
        ],
        working=f"    φ_cr = 2·ε_cr/h = {figures(plain.phi_cr / PER_M)} 1/m\n"
        f"    δ = (5/48)·φ_cr·L² = (5/48) × {figures(plain.phi_cr / PER_M)} × {brief(beam.span / 1000)}² m",
    )


def virtual_work(draw: Draw) -> Number:
    beam = _beam(draw)
    point = load_deflection(beam, points=2).at(draw.between("beta", 4, 7, 0.5, default=6))
    x = np.linspace(0, beam.span / 2, 5)
    curvature = np.interp(x, point.x, point.curvature)
    products = curvature * x / 2
    by_hand = 2 * x[1] / 3 * products @ [1, 4, 2, 4, 1]
    first_crack = beam.section.at(1)
    uncracked = point.state.moment * first_crack.curvature / first_crack.moment
    stations = "\n".join(
        f"- x = {brief(at / 1000)} m: φ = {figures(value / PER_M, 3)} 1/m"
        for at, value in zip(x, curvature, strict=True)
    )
    terms = " + ".join(
        f"{n} × {figures(1000 * value, 3)}" for n, value in zip("4241", products[1:], strict=True)
    )
    return Number(
        f"This beam spans {brief(beam.span / 1000)} m and has cracked under a uniform load. From a support to "
        f"mid-span its curvature is:\n\n{stations}\n\n"
        "Use virtual work, with Simpson's rule, to find the mid-span **deflection**.",
        shows=beam,
        answer=point.deflection,
        unit="mm",
        tolerance=0.03,
        slips=[
            Slip(by_hand / 2, "That is one half of the beam. The other half adds the same."),
            Slip(by_hand * 2, "You took m = x. Each support carries only half of the unit load."),
            Slip(
                5 / 48 * point.state.curvature * beam.span**2,
                "(5/48)·φ·L² makes every section as soft as the middle one. The ends are stiffer.",
            ),
            Slip(
                5 / 48 * uncracked * beam.span**2,
                "That is the wrong stage: the uncracked beam. Use the curvatures that are given.",
            ),
        ],
        marks=5,
        formulas=[formulas.VIRTUAL_WORK],
        hints=[
            "A unit load at mid-span causes the moment m = x/2. Work out φ·m at each of the five places.",
            "Simpson's rule is (Δx/3)·(f_0 + 4·f_1 + 2·f_2 + 4·f_3 + f_4). Double it, for the other half.",
        ],
        working="With m = x/2, the product φ·m has no unit. In thousandths, and with Δx in m:\n"
        f"    δ = 2 × ({brief(x[1] / 1000)}/3) × (0 + {terms}) = {figures(by_hand, 3)} mm\n"
        "The model, which integrates the whole diagram, gives nearly the same.",
    )


def camber(draw: Draw) -> Number:
    beam = _beam(draw)
    tendon = Bars(STRAND, round(0.003 * beam.section.b * beam.section.h, -1), y=60, prestress=0.6)
    section = replace(beam.section, bars=[tendon])
    response = load_deflection(Beam(section, beam.span, ThreePoint()), points=2)
    start, point = response.at(load=0), response.at(draw.between("uncracked beta", 0.7, 1, 0.1, default=1))
    before, after = start.state.curvature, point.state.curvature
    added, span = point.deflection - start.deflection, beam.span / 1000
    triangle = after * beam.span**2 / 12
    slips = [
        Slip(added, "You left out the prestrain's camber: that is only how far the load moves the beam."),
        Slip(
            triangle, "You took the whole diagram as a triangle. The camber's part is a rectangle, with L²/8."
        ),
        Slip(added - start.deflection, "The camber is upwards, so it counts against the load's part."),
        Slip(
            start.deflection + triangle,
            "The load's triangle stands on the camber, so its height is φ − φ_0, not φ.",
        ),
        Slip(start.deflection + 1.25 * added, "5/48 is for a uniform load. One load at mid-span gives L²/12."),
        Slip(
            1.5 * triangle,
            "You took the whole diagram as a rectangle. The load's part is a triangle, with L²/12.",
        ),
    ]
    return Number(
        f"A prestressed beam spans {brief(span)} m. Its straight strands alone give every section a curvature "
        f"of {figures(before / PER_M)} 1/m. One load at mid-span then raises the curvature there to "
        f"{figures(after / PER_M)} 1/m, without cracking it. What is the mid-span **deflection**, measured "
        "down from the straight line between the supports?",
        shows=response.beam,
        answer=point.deflection,
        unit="mm",
        slips=slips,
        marks=4,
        formulas=[formulas.DEFLECTIONS],
        hints=[
            "Split the curvature diagram into a rectangle from the prestress and a triangle from the load.",
            "The rectangle gives φ_0·L²/8. The triangle, of height φ − φ_0, gives (φ − φ_0)·L²/12.",
        ],
        working=f"    camber: φ_0·L²/8 = {figures(before / PER_M)} × {brief(span)}²/8 m = "
        f"{figures(start.deflection)} mm\n"
        f"    load: (φ − φ_0)·L²/12 = {figures((after - before) / PER_M)} × {brief(span)}²/12 m = "
        f"{figures(added)} mm\nAdd the two.",
    )


def dip(draw: Draw) -> Choice:
    beam = _beam(draw)
    section = replace(beam.section, concrete=replace(beam.section.concrete, alpha=1, mu=0.1))
    curve = moment_curvature(section, points=400)
    top = section.at(1).moment
    fall = 1 - curve.moment[curve.beta > 1].min() / top
    return Choice(
        f"With few fibres, this section's moment falls by {100 * fall:.0f} % just after cracking, and then "
        "recovers as the bars take over. The beam is loaded with sandbags, one at a time. "
        "**What do you see** when it cracks?",
        shows=beam,
        answer="It sags suddenly by a little, under the same load, and then carries more sandbags.",
        slips=[
            Slip(
                "The load falls for a while, and then rises again.",
                "A jack that controls the deflection would show that. Sandbags cannot get lighter.",
            ),
            Slip(
                "It collapses, since its moment has passed a peak.",
                "It would if the curve never came back. Here the bars carry the same moment further on.",
            ),
            Slip(
                "Nothing sudden: the deflection just grows a little faster with each bag.",
                "That needs a curve that keeps rising. Inside the dip no state can carry the bags.",
            ),
        ],
        marks=2,
        hints=["Statics fixes the moment. Where is the next point of the curve that can carry it?"],
        working=f"The moment stays at {figures(top / KNM, 3)} kN·m, so the cracked sections jump across the "
        "dip to the recovered branch. The stiffness method, which steps the load, does the same.",
    )


def _cost(beam: Beam) -> float:
    """Made-up prices, as the area of steel (mm²) that would cost the same."""
    frc = beam.section.concrete
    return sum(layer.area for layer in beam.section.bars) + 600 * frc.mu + 4 * frc.alpha


def _on_offer(beam: Beam) -> tuple[bool, str]:
    frc = beam.section.concrete
    return frc.mu >= 0.25 and frc.alpha <= 40, ""


def design(draw: Draw) -> Design:
    start = _beam(draw)
    section, (layer,), limit = start.section, start.section.bars, start.span / 250
    bars = replace(layer, area=round(1.3 * layer.area, -1))
    answer = replace(start, section=replace(section, concrete=replace(section.concrete, alpha=25), bars=[bars]))
    response = load_deflection(answer, points=2)
    load = math.floor(0.98 * response.at(deflection=limit).load / KN)
    peak = math.floor(0.97 * response.peak.load / KN)

    return Design(
        f"{describe(section)}\n\nThis beam spans {brief(start.span / 1000)} m and must carry a uniform service "
        f"load of {load} kN in all. It deflects too far, and it cannot be made deeper. Change its fibres and "
        "its area of steel; there is room for only a little more. "
        f"At our made-up prices it costs A_s + 600·μ + 4·α = {brief(_cost(start))} now.",
        start=start,
        given={"load": load * KN},
        criteria=[
            at_most(f"Deflection under {load} kN", partial(deflection_under, load=load), limit, "mm"),
            at_least("Peak load", lambda beam: load_deflection(beam, points=2).peak.load / KN, peak, "kN"),
            at_most("Cost", _cost, round(1.01 * _cost(answer) + 5, -1)),
            at_most(
                "Area of steel", lambda beam: beam.section.bars[0].area, round(1.35 * layer.area, -1), "mm²"
            ),
            Restriction("The mix is available: μ of 0.25 or more, and α up to 40", _on_offer),
            buildable(),
            only_changes("Only μ, α and the steel's area change", start, "mu", "alpha", "area"),
        ],
        dials=[
            DesignDial("section.concrete.alpha", "Transition strain α", 1, 40, 1),
            DesignDial("section.concrete.mu", "Residual stress μ", 0.25, 0.9, 0.05),
            DesignDial("section.bars[0].area", "Steel area", 300, 1600, 10, "mm²"),
        ],
        view=partial(deflection_view, x_goal=limit, y_goal=load),
        answer=answer,
        marks=10,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.VIRTUAL_WORK],
        hints=[
            "Spend 60 of the budget on steel, then on μ instead, then on α. "
            "Note what each does to the deflection and the peak.",
            "At the service load β is about 20. What stress do the fibres carry at strains below that?",
        ],
        working="Steel is the cheapest way to raise the peak load. α does little for the peak, but keeps the "
        "fibres near their full stress at service strains, so its stiffness is cheap. "
        f"Take A_s = {brief(bars.area)} mm² and α = 25, and leave μ alone.",
    )


QUESTIONS = [read_the_curve, yield_load, at_cracking, virtual_work, camber, dip, design]
