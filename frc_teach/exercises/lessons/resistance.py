"""The two questions of lesson 8 on the design resistance of a section."""

import math
from dataclasses import replace
from itertools import count

from ... import Bars, Section, Steel
from ..._support.report import KN, KNM, brief, figures
from ...codes.bending import design_resistance
from ...mechanics.materials.residuals import frc_from_residuals
from .. import (
    Design,
    DesignDial,
    Draw,
    Graph,
    Number,
    Slip,
    at_least,
    at_most,
    buildable,
    formulas,
    only_changes,
)
from ..criteria import Restriction
from .measures import clear_of

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)


def student_mix(draw: Draw) -> tuple[float, float, float]:
    """The student's f_R1k and f_R3k, clear of the edges of their class, and f_ck."""
    f_R1k = draw.pick("f_R1k", 3.8, 2.4, 2.9, 3.7, 4.7, 4.9)
    return f_R1k, round(f_R1k * draw.pick("ratio", 0.85, 0.65, 1.05, 1.25), 1), draw.pick("f_ck", 35, 30, 40)


def _section(draw: Draw) -> Section:
    b, h = draw.between("width", 275, 325, 25, default=300), draw.between("h", 400, 500, 25, default=450)
    _, f_R3k, f_ck = student_mix(draw)
    concrete = frc_from_residuals(f_R3=f_R3k, f_c=f_ck + 8, limit_state="ultimate")
    return Section(b, h, concrete, [Bars(STEEL, area=round(0.005 * b * h, -1), y=60)])


def _data(section: Section, draw: Draw) -> str:
    _, f_R3k, f_ck = student_mix(draw)
    return (
        f"A section is {brief(section.b)} mm wide and {brief(section.h)} mm deep, with "
        f"{brief(section.bars[0].area)} mm² of steel 60 mm above its bottom face. It has f_ck = {f_ck} MPa, "
        f"f_R3k = {brief(f_R3k)} MPa and f_yk = 500 MPa."
    )


def design_moment(draw: Draw) -> Number:
    section, (_, f_R3k, f_ck) = _section(draw), student_mix(draw)
    result = design_resistance(section, f_ck, f_R3k)
    concrete, fibres, steel = result.forces
    undivided = design_resistance(section, f_ck, 3 * f_R3k).moment / KNM

    def with_factors(gamma_c: float, gamma_f: float, gamma_s: float) -> float:
        return design_resistance(section, f_ck, f_R3k, None, gamma_c, gamma_f, gamma_s).moment / KNM

    slips = clear_of(
        result.moment / KNM,
        0.01,
        Slip(design_resistance(section, f_ck, 0).moment / KNM, "You left out the fibre tension."),
        Slip(with_factors(1, 1, 1), "You left out the partial factors."),
        Slip(with_factors(1, 1.5, 1.15), "You left out the partial factor of the concrete."),
        Slip(with_factors(1.5, 1, 1.15), "You left out the partial factor of the fibres."),
        Slip(with_factors(1.5, 1.5, 1), "You left out the partial factor of the steel."),
        Slip(undivided, "You took f_R3k for the stress in the fibres, which is a third of it."),
        Slip((result.moment + steel.force * steel.y) / KNM, "You used h for the bar's depth, which is h − y."),
    )
    return Number(
        f"{_data(section, draw)} With partial factors of 1.5 for concrete and fibres and 1.15 for steel, "
        "and the design stress blocks, what is its design resistance **M_Rd**?",
        given={"section": section},
        answer=result.moment / KNM,
        unit="kN·m",
        tolerance=0.01,
        slips=slips,
        marks=7,
        formulas=[formulas.STRESS_BLOCKS],
        hints=[
            "The design stresses are f_ck/1.5, f_R3k/(3 × 1.5) and f_yk/1.15.",
            "Find the axis depth c from 0.8·c·b·f_cd = A_s·f_yd + f_Ftud·b·(h − c).",
            "About the compression force, the steel's arm is d − 0.4·c and the fibres' is 0.5·h + 0.1·c.",
        ],
        working=f"    f_cd = {figures(-concrete.stress, 3)}, f_Ftud = {figures(fibres.stress, 3)} and "
        f"f_yd = {figures(steel.stress, 3)} MPa\n"
        f"    c = (A_s·f_yd + f_Ftud·b·h)/(0.8·b·f_cd + f_Ftud·b) = {figures(result.x, 3)} mm\n"
        + "\n".join(
            f"    {part.name}: {figures(part.force / KN)} kN × {figures((concrete.y - part.y) / 1000)} m"
            for part in (steel, fibres)
        ),
    )


def design(draw: Draw) -> Design:
    # A deeper section, or the target would be the answer to `design_moment`.
    shallow, (_, f_R3k, f_ck) = _section(draw), student_mix(draw)
    layer = replace(shallow.bars[0], area=shallow.bars[0].area + 200)
    start = replace(shallow, h=shallow.h + 50, bars=[layer])

    def resistance(section: Section) -> float:
        return design_resistance(section, f_ck, f_R3k).moment / KNM

    def allowed_shape(section: Section) -> tuple[bool, str]:
        return section.b >= 225 and all(bars.material == STEEL and bars.y >= 45 for bars in section.bars), ""

    def reshaped(area: float) -> Section:
        return replace(
            start, b=225, h=start.b * start.h // 225 // 5 * 5, bars=[replace(layer, area=area, y=45)]
        )

    # A little more steel than the best shape needs, so that a half-hearted change falls short.
    needed = math.floor(resistance(start))
    allowed = 30 + next(area for area in count(300, 10) if resistance(reshaped(area)) >= needed)
    answer = reshaped(allowed)

    def against_steel(section: Section) -> Graph:
        (bars,), areas = section.bars, range(200, 1201, 200)
        moments = [resistance(replace(section, bars=[replace(bars, area=area)])) for area in areas]
        axes, yours = (
            ("Steel area (mm²)", "Design resistance (kN·m)"),
            (bars.area, resistance(section), "yours"),
        )
        return Graph("With this shape", *axes, areas, moments, points=[yours], x_goal=allowed, y_goal=needed)

    return Design(
        f"{_data(start, draw)} Save steel without using more concrete: change b, h and the bars. "
        "The width has to stay at 225 mm or more.",
        start=start,
        given={"f_ck": f_ck, "f_R3k": f_R3k},
        criteria=[
            at_least("Design resistance M_Rd", resistance, needed, "kN·m"),
            at_most("Area of steel", lambda section: sum(bars.area for bars in section.bars), allowed, "mm²"),
            at_most("Area of concrete", lambda section: section.b * section.h, start.b * start.h, "mm²"),
            Restriction(
                "It is 225 mm wide or more, with the same steel 45 mm or more above the bottom", allowed_shape
            ),
            buildable(),
            only_changes("Only b, h and the bars change", start, "b", "h", "bars"),
        ],
        dials=[
            DesignDial("b", "Width b", 225, 350, 5, "mm"),
            DesignDial("h", "Depth h", 400, 850, 5, "mm"),
            DesignDial("bars[0].area", "Steel area", 200, 1200, 10, "mm²"),
            DesignDial("bars[0].y", "Bar height y", 45, 100, 5, "mm"),
        ],
        view=["section", against_steel],
        answer=answer,
        marks=10,
        formulas=[formulas.STRESS_BLOCKS],
        hints=[
            "The two areas are limited, and so are the two forces. What else makes a moment?",
            "Lengthen the lever arms: make the section narrower and deeper, and lower the bars.",
        ],
        working=f"Take b = 225 mm, h = {brief(answer.h)} mm, and {brief(allowed)} mm² of steel at y = 45 mm. "
        "The same concrete pulls with nearly the same force, and both lever arms are longer. "
        f"That gives M_Rd = {figures(resistance(answer))} kN·m.",
    )
