"""The student's beam of lesson 13, and its design task: the cheapest mix of depth, bars and fibres."""

import math
from dataclasses import replace
from functools import lru_cache
from heapq import heappop, heappush

from ... import Bars, Beam, Section, Steel, Uniform
from ..._support.report import brief
from ...codes.actions import design_load, midspan_moment, support_shear
from ...codes.beam_check import checked, percent
from ...codes.bending import design_resistance
from ...codes.classes import may_replace_bars
from ...codes.designed_beam import DesignedBeam
from ...codes.in_service import service_concrete
from ...codes.material import assumed_limit_of_proportionality
from ...codes.shear import shear_resistance
from ...codes.steps import label
from ...pictures.beam_drawing import beam_drawing
from .. import Criterion, Design, DesignDial, Draw, Graph, at_most, buildable, formulas, only_changes
from ..criteria import Restriction

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)
DEPTHS, AREAS, STRENGTHS = range(400, 701, 25), range(500, 2001, 25), [half / 2 for half in range(9)]

_check = lru_cache(maxsize=16)(checked)  # each criterion asks for it


def student_beam(draw: Draw) -> DesignedBeam:
    """The same in every question. Its steel ratio is within the range of the shear tests."""
    b, h = draw.between("b", 275, 325, 25, default=300), draw.between("h", 450, 550, 25, default=500)
    area = 25 * round(draw.between("rho", 0.011, 0.0125, 0.0005, default=0.0115) * b * (h - 55) / 25)
    f_ck, f_R1k = draw.pick("f_ck", 35, 30, 40), draw.between("f_R1k", 2.6, 3.6, 0.2, default=3)
    f_R3k = round(f_R1k * draw.pick("ratio", 0.8, 0.7, 0.9), 1)
    section = Section(b, h, service_concrete(f_ck, f_R1k), [Bars(STEEL, area, y=55, diameter=25)])
    loads = draw.between("permanent", 17, 20, 1, default=18), draw.between("variable", 8, 11, 1, default=10)
    return DesignedBeam(section, 500 * round(14 * h / 500), *loads, f_ck, f_R1k, f_R3k)


def to_show(beam: DesignedBeam) -> Beam:
    return Beam(beam.section, beam.span, Uniform())


def price(section: Section, f_Rk: float) -> float:
    """In made-up points."""
    return _price(section.b, section.h, sum(layer.area for layer in section.bars), f_Rk)


def _price(b: float, h: float, area: float, f_Rk: float) -> float:
    return b * h / 1000 * (1 + 0.3 * f_Rk) + area / 10


def _cheapest(beam: DesignedBeam) -> DesignedBeam:
    """Of the beams on the dials' steps that pass."""
    load = design_load(beam.permanent, beam.variable, beam.gamma_G, beam.gamma_Q)
    moment, force = midspan_moment(load, beam.span), support_shear(load, beam.span)
    queue: list[tuple[float, int, float, int]] = []

    def section_with(h: float, area: float) -> Section:
        return replace(beam.section, h=h, bars=[replace(beam.section.bars[0], area=area)])

    def try_later(h: int, f_Rk: float, least_area: float) -> None:
        if (area := max(AREAS[0], AREAS.step * math.ceil(least_area / AREAS.step))) in AREAS:
            heappush(queue, (_price(beam.section.b, h, area, f_Rk), h, f_Rk, area))

    # Each depth and mix starts from the steel that shear needs, which goes with the cube of the force.
    f_Lk = assumed_limit_of_proportionality(beam.f_ck)
    mixes = [f_Rk for f_Rk in STRENGTHS if may_replace_bars(f_Lk, f_Rk, f_Rk)]
    for h in DEPTHS:
        section = section_with(h, 1000)
        for f_Rk in mixes:
            try_later(h, f_Rk, 1000 * (force / shear_resistance(section, beam.f_ck, f_Rk, f_Rk).force) ** 3)

    # Strength and stiffness grow no faster than the steel, so a failure tells how much is needed at least.
    # A shallower beam of that mix needs no less.
    needs: dict[tuple[int, float], float] = {}
    while True:
        _, h, f_Rk, area = heappop(queue)
        if (least := max(needs.get((deeper, f_Rk), 0) for deeper in DEPTHS if deeper >= h)) > area:
            try_later(h, f_Rk, least)
            continue
        section = section_with(h, area)
        used = moment / design_resistance(section, beam.f_ck, f_Rk).moment
        if used <= 1 and buildable().test(section)[0]:
            tried = replace(beam, section=section, f_R1k=f_Rk, f_R3k=f_Rk)
            if (result := checked(tried)).passes:
                return tried
            used = next(min(each.used, 2) for each in result.checks if each.name == "deflection")
        if used > 1:
            needs[h, f_Rk] = area * used
        try_later(h, f_Rk, area + AREAS.step)


def design(draw: Draw) -> Design:
    beam = student_beam(draw)
    # Too deep to be cheap, so that adding fibres is not enough.
    start = replace(beam.section, h=beam.section.h + 125, concrete=service_concrete(beam.f_ck, 0))
    mu_per_MPa = service_concrete(beam.f_ck, 1).mu

    def strength(section: Section) -> float:
        """A section knows its fibres by μ in service, which is in proportion to f_R1k."""
        return round(section.concrete.mu / mu_per_MPa, 6)

    def with_section(section: Section) -> DesignedBeam:
        return replace(beam, section=section, f_R1k=strength(section), f_R3k=strength(section))

    def holds(text: str, *names: str) -> Criterion:
        def test(section: Section) -> tuple[bool, str]:
            checks = [each for each in _check(with_section(section)).checks if each.name in names]
            if not checks:
                return False, "no fibres"
            worst = max(checks, key=lambda each: (not each.holds, each.used))
            reading = percent(worst) if math.isfinite(worst.used) else "fails"
            return worst.holds, f"{label(worst.name)} {reading}" if len(names) > 1 else reading

        return Criterion(text, test)

    def used_against_fibres(section: Section) -> Graph:
        force = next(each.demand for each in _check(with_section(section)).checks if each.name == "shear")

        def used(f_Rk: float) -> float:
            return 100 * force / shear_resistance(section, beam.f_ck, f_Rk, f_Rk).force

        axes, x = ("Residual strength f_Rk (MPa)", "Shear resistance used (%)"), [i / 5 for i in range(21)]
        yours = (strength(section), used(strength(section)), "yours")
        return Graph("With this depth and these bars", *axes, x, list(map(used, x)), points=[yours], y_goal=100)

    best = _cheapest(beam)
    answer = replace(best.section, concrete=service_concrete(beam.f_ck, best.f_R3k))
    budget = math.ceil(1.03 * price(answer, best.f_R3k))
    return Design(
        f"This beam spans {brief(beam.span / 1000)} m under {brief(beam.permanent)} kN/m of permanent and "
        f"{brief(beam.variable)} kN/m of variable load, whatever its depth. It has f_ck = {beam.f_ck} MPa, and "
        "so far no fibres. Make it pass **without stirrups**, and within the budget.\n\n"
        "Take f_R1k = f_R3k = f_Rk, and f_Lk = 1.6·f_ctm. Of the variable load, 30 % lasts for 50 years, in "
        "air of 60 % humidity. The prices are made up: a point for 10 mm² of steel, and 1 + 0.3·f_Rk points "
        "for 1000 mm² of section.",
        start=start,
        shows=beam_drawing(to_show(replace(beam, section=start))),  # the card draws the section
        criteria=[
            holds("The design may use the fibres", "class", "drop at cracking"),
            holds("Bending holds, and the steel yields", "bending", "ductility"),
            holds("Shear holds", "shear"),
            holds("Both minimums hold", "least stirrups", "least reinforcement"),
            holds("It is fit for service, new and after 50 years", "crack width", "deflection"),
            at_most("Price", lambda section: price(section, strength(section)), budget, "points"),
            Restriction(
                "The bars are of the same steel, and 25 mm thick",
                lambda section: (
                    all((bars.material, bars.diameter) == (STEEL, 25) for bars in section.bars),
                    "",
                ),
            ),
            buildable(),
            only_changes("Only h, the bars and the fibres change", start, "h", "bars", "mu"),
        ],
        dials=[
            DesignDial("concrete.mu", "Fibres f_Rk", 0, STRENGTHS[-1], 0.5, "MPa", scale=mu_per_MPa),
            DesignDial("h", "Depth h", DEPTHS[0], DEPTHS[-1], DEPTHS.step, "mm"),
            DesignDial("bars[0].area", "Steel area", AREAS[0], AREAS[-1], AREAS.step, "mm²"),
        ],
        view=["section", used_against_fibres],
        answer=answer,
        marks=15,
        formulas=[
            formulas.LOAD_FACTORS,
            formulas.FIBRE_CONDITIONS,
            formulas.STRESS_BLOCKS,
            formulas.SHEAR,
            formulas.CRACKING_MOMENT,
            formulas.CRACK_WIDTH,
            formulas.TRANSFER_LENGTH,
            formulas.DEFLECTIONS,
            formulas.LONG_TERM_CHECK,
        ],
        hints=[
            "Start with the weakest fibres that the design may use. Choose a depth, and add enough bars.",
            "If shear only just fails, a little more steel may be cheaper than the next step of fibres.",
            "Try the next depth up and down. A deeper beam needs fewer bars, but has more concrete to fill.",
        ],
        working="The fibres must keep enough of the prism's strength, and that sets the weakest mix. Stronger "
        "fibres give little more shear resistance, since they stand under a cube root. At these prices, bars "
        "and depth are the cheap way to carry the moment and to limit deflection. The "
        f"cheapest beam costs {brief(price(answer, best.f_R3k))} points.",
    )
