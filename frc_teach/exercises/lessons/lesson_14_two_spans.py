"""Questions on two spans: the elastic limit, the collapse load, and the rotation that lies between them."""

import math
from dataclasses import replace
from functools import lru_cache, partial

from ... import FRC, FRP, Bars, Section, Steel, moment_curvature
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...mechanics.beams.two_spans import FEWEST_POINTS, TwoSpanBeam, TwoSpanResponse
from .. import (
    Choice,
    Design,
    DesignDial,
    Draw,
    Graph,
    Number,
    Slip,
    at_least,
    at_most,
    buildable,
    describe,
    formulas,
    only_changes,
)
from .measures import first_yield, peak_moment

STEEL, GLASS = Steel(E=200_000, f_y=500, eps_u=0.045), FRP(E=60_000, eps_u=0.012)


def _with_bars(beam: TwoSpanBeam, bottom: float, top: float) -> TwoSpanBeam:
    bars = [Bars(STEEL, round(bottom, -1), y=50), Bars(STEEL, round(top, -1), y=beam.section.h - 50)]
    return replace(beam, section=replace(beam.section, bars=bars))


def _beam(draw: Draw) -> TwoSpanBeam:
    """The student's beam: ductile, and weaker over the support than an elastic analysis would ask."""
    h = draw.between("h", 450, 600, 50, default=550)
    frc = FRC(30_000, 1e-4, 10, draw.between("mu", 0.3, 0.4, 0.05, default=0.35), 250, 12, 40)
    bottom = draw.between("bottom", 1000, 1400, 50, default=1100)
    beam = TwoSpanBeam(Section(250, h, frc), draw.between("span", 5500, 7000, 500, default=6500))
    return _with_bars(beam, bottom, draw.between("top share", 0.65, 0.75, 0.05, default=0.7) * bottom)


@lru_cache(maxsize=8)
def _response(beam: TwoSpanBeam) -> TwoSpanResponse:
    return TwoSpanResponse(beam, FEWEST_POINTS)


def _strengths(beam: TwoSpanBeam) -> tuple[int, int]:
    """In the span and over the support, kN·m."""
    return round(peak_moment(beam.section)), round(peak_moment(beam.section.flipped()))


def _opening(beam: TwoSpanBeam) -> str:
    return f"This beam has two spans of {brief(beam.span / 1000)} m, with a load P in the middle of each."


def read_the_curve(draw: Draw) -> Number:
    response = _response(_beam(draw))
    _, cracks, support, span = (event.load / KN for event in response.events)
    return Number(
        f"{_opening(response.beam)} The dots on its curve show where the support and the span crack and yield. "
        "Under what **load** does the first hinge form? Read it from the plot, to within 5 %.",
        plot=response.plot,
        given={"beam": response.beam},
        answer=support,
        unit="kN",
        tolerance=0.05,
        slips=[
            Slip(span, "That is the second hinge, in the span. After it the load hardly rises."),
            Slip(cracks, "That is only cracking. A hinge forms when the steel yields."),
        ],
        marks=1,
        hints=["The two low dots are cracks.", "The support has the larger elastic moment and the less steel."],
        working=f"The support yields at the third dot. The load then rises to {figures(span, 3)} kN, because "
        "the span can still take more moment.",
    )


def elastic_limit(draw: Draw) -> Number:
    beam = _beam(draw)
    (sagging, hogging), span = _strengths(beam), beam.span / 1000
    return Number(
        f"{_opening(beam)} Its strength is {sagging} kN·m in sagging and {hogging} kN·m in hogging. By an "
        "**elastic** analysis, under what **load** P does the first section reach its strength?",
        shows=beam,
        answer=16 * hogging / (3 * span),
        unit="kN",
        slips=[
            Slip(
                32 * sagging / (5 * span), "That is the span's limit. The support reaches its strength first."
            ),
            Slip(4 * hogging / span, "P·L/4 is for one simple span. The support's moment is 3·P·L/16."),
            Slip(32 * hogging / (5 * span), "5·P·L/32 is the moment in the span, and not over the support."),
        ],
        marks=2,
        formulas=[formulas.TWO_SPANS],
        hints=["Find the load that each of the two sections allows.", "The smaller load governs."],
        working=f"    span: P = 32·M_span/(5·L) = {figures(32 * sagging / (5 * span), 3)} kN\n"
        f"    support: P = 16·M_sup/(3·L) = 16 × {hogging} / (3 × {brief(span)}), which is less",
    )


def collapse_load(draw: Draw) -> Number:
    beam = _beam(draw)
    (sagging, hogging), span = _strengths(beam), beam.span / 1000
    return Number(
        f"{_opening(beam)} Its strength is {sagging} kN·m in sagging and {hogging} kN·m in hogging. Both "
        "sections are very ductile. What is its **collapse load** P, on one span?",
        shows=beam,
        answer=(4 * sagging + 2 * hogging) / span,
        unit="kN",
        slips=[
            Slip(4 * (sagging + hogging) / span, "At mid-span, only half of the support's moment helps."),
            Slip(
                4 * sagging / span, "That is a simple span. The hinge over the support still holds its moment."
            ),
            Slip(
                (4 * hogging + 2 * sagging) / span, "You swapped them. It is the hogging moment that is halved."
            ),
            Slip((4 * sagging - 2 * hogging) / span, "The support's moment lifts the span, so it adds to P."),
        ],
        marks=3,
        hints=[
            "Sketch the moment diagram with both sections at their strength.",
            "The triangle of a simple span, P·L/4 high, hangs from the line that joins the end moments.",
        ],
        working="By statics, P·L/4 = M_span + M_sup/2, so\n"
        f"    P = 4 × ({sagging} + {hogging}/2) / {brief(span)}",
    )


def redistribution(draw: Draw) -> Number:
    beam = _beam(draw)
    response, span = _response(beam), beam.span / 1000
    load = round(float(response.events[2].load + response.peak.load) / 2 / KN)  # between the hinges
    moment = round(-response.at(load=load * KN).support_moment / KNM)
    elastic = 3 * load * span / 16
    return Number(
        f"{_opening(beam)} Under P = {load} kN, the hogging moment over the support is {moment} kN·m. What is "
        "the **redistribution** of that moment, in per cent?",
        shows=beam,
        answer=100 * (1 - moment / elastic),
        unit="%",
        tolerance=0.03,
        slips=[
            Slip(
                100 * moment / elastic, "That is the share that stays. Redistribution is the share that moves."
            ),
            Slip(100 * (elastic / moment - 1), "Divide by the elastic moment, and not by the actual one."),
            Slip(100 * (1 - 0.75 * moment / elastic), "The elastic moment is 3·P·L/16, and not P·L/4."),
        ],
        marks=2,
        formulas=[formulas.TWO_SPANS, formulas.REDISTRIBUTION],
        hints=["What would the support's moment be, if the beam were elastic under the same load?"],
        working=f"    elastic: 3·P·L/16 = 3 × {load} × {brief(span)} / 16 = {figures(elastic)} kN·m\n"
        f"    redistribution = 1 − {moment}/{figures(elastic)}",
    )


def rotation(draw: Draw) -> Number:
    beam = _beam(draw)
    hogging, hinge = beam.section.flipped(), draw.between("hinge", 250, 450, 50, default=400)
    states = first_yield(hogging), moment_curvature(hogging, points=2).failure
    yields, fails = (round(state.curvature / PER_M, 4) for state in states)
    return Number(
        f"Over the support, this beam yields at a curvature of {brief(yields)} 1/m and fails at {brief(fails)} "
        f"1/m. Its hinge there is {brief(hinge)} mm long in all. Through what **angle** can the hinge turn, "
        "between yield and failure?",
        shows=beam,
        answer=(fails - yields) * hinge,
        unit="mrad",
        slips=[
            Slip(fails * hinge, "That counts the curvature before yield too. Only the rest is the hinge's."),
            Slip((fails - yields) * hinge / 2, "That is one side of the support. The hinge has two."),
            Slip(yields * hinge, "That is the angle before yield. The hinge turns after it."),
        ],
        marks=2,
        formulas=[formulas.HINGE_ROTATION],
        hints=["A curvature is an angle for each metre of length.", "1 mrad is 0.001 radians."],
        working=f"    θ = (φ_u − φ_y)·l_p = ({brief(fails)} − {brief(yields)}) × {brief(hinge / 1000)} rad",
    )


def frp(draw: Draw) -> Choice:
    beam = _beam(draw)
    section = replace(beam.section, bars=[replace(layer, material=GLASS) for layer in beam.section.bars])
    beam = replace(beam, section=section)
    sagging, hogging = _strengths(beam)
    return Choice(
        f"{_opening(beam)} It has FRP bars, and strengths of {sagging} kN·m in sagging and {hogging} kN·m in "
        f"hogging. A designer finds a collapse load of {(4000 * sagging + 2000 * hogging) / beam.span:.0f} kN "
        "from those two, as for steel. **Is that safe?**",
        shows=beam,
        answer="No. The support fails as it reaches its strength, and the span is then still below its own.",
        slips=[
            Slip(
                "Yes. Statics holds for any material.",
                "Statics holds, but the two strengths must be there at the same time. That takes ductility.",
            ),
            Slip(
                "Yes. FRP is soft, so the beam bends far enough to use both strengths.",
                "The span is soft too. Only a section that bends further at a steady moment can wait for it.",
            ),
            Slip(
                "No. A beam with FRP keeps exactly its elastic moments, because nothing yields.",
                "Cracking alone moves some moment. But it does not move enough here.",
            ),
        ],
        marks=2,
        hints=["What does the support do between reaching its strength and failing?"],
        working="FRP does not yield, so the support fails before the span reaches its strength. The beam "
        f"fails under {figures(_response(beam).peak.load / KN, 3)} kN.",
    )


def _view(beam: TwoSpanBeam, load: float) -> Graph:
    response = _response(beam)
    points = [
        (each.deflection, each.load / KN, each.event) for each in response.events if "yields" in each.event
    ]
    axes = "Deflection (mm)", "Load on one span (kN)", response.deflection, response.load / KN
    return Graph("Load–deflection", *axes, points=points, ending=response.failure.event, y_goal=load)


def design(draw: Draw) -> Design:
    beam = _beam(draw)
    beam, area = replace(beam, hinge_length=beam.section.h / 2), 1.15 * beam.section.bars[0].area
    start, answer = _with_bars(beam, 0.5 * area, 0.25 * area), _with_bars(beam, area, 0.8 * area)
    bottom, top = (layer.area for layer in answer.section.bars)
    load = math.floor(0.99 * _response(answer).peak.load / KN)
    return Design(
        f"{describe(start.section)}\n\n{_opening(beam)} It must carry P = {load} kN. To be cautious, its "
        "hinges are only half as long as it is deep. Choose the areas of its bottom and top steel.",
        start=start,
        criteria=[
            at_least("Peak load", lambda each: _response(each).peak.load / KN, load, "kN"),
            at_most(
                "Redistribution at the peak", lambda each: 100 * _response(each).peak.redistribution, 25, "%"
            ),
            at_most(
                "Steel in all", lambda each: sum(bars.area for bars in each.section.bars), bottom + top, "mm²"
            ),
            buildable(),
            only_changes("Only the two areas change", start, "area"),
        ],
        dials=[
            DesignDial("section.bars[0].area", "Bottom steel", 400, 2000, 10, "mm²"),
            DesignDial("section.bars[1].area", "Top steel", 200, 2000, 10, "mm²"),
        ],
        view=partial(_view, load=load),
        answer=answer,
        marks=10,
        formulas=[formulas.STRESS_BLOCKS, formulas.TWO_SPANS, formulas.REDISTRIBUTION],
        hints=[
            "In P·L/4 = M_span + M_sup/2, which steel gives more load?",
            "The limit on redistribution sets the least moment over the support. Start from that.",
        ],
        working="Bottom steel gives twice as much load as top steel, so the cheapest beam has a weak support. "
        "The limit on redistribution stops that. Give the support just enough, and the span the rest: "
        f"{brief(top)} mm² at the top and {brief(bottom)} mm² at the bottom.",
    )


QUESTIONS = [read_the_curve, elastic_limit, collapse_load, redistribution, rotation, frp, design]
