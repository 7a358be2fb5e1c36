"""Questions on steel and FRP together: ductility, the failure modes and the border between two of them."""

import math
from dataclasses import replace
from functools import partial

from ... import FRC, FRP, Bars, Section, Steel, moment_curvature
from ..._support.report import KN, PER_M, brief, figures
from ..._support.roots import root_between
from ...mechanics.sections.landmarks import limits_used
from .. import (
    FAILURE_MODES,
    Choice,
    Design,
    DesignDial,
    Draw,
    Number,
    Slip,
    Text,
    at_least,
    at_most,
    buildable,
    describe,
    formulas,
    only_changes,
)
from ..views import curve_view
from .measures import first_yield, peak_moment

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)
GLASS = FRP(E=60_000, eps_u=0.012)


def _section(draw: Draw) -> Section:
    b, h = draw.between("b", 200, 300, 25, default=250), draw.between("h", 400, 500, 25, default=450)
    # With μ near 0.5, two slips in `balanced_area` would give the same number.
    mu = draw.between("mu", 0.3, 0.4, 0.02, default=0.4)
    frc = FRC(E=30_000, eps_cr=1e-4, alpha=5, mu=mu, beta_tu=160, omega=12, lambda_cu=35)
    steel = round(draw.between("steel", 0.003, 0.005, 0.0005, default=0.004) * b * h, -1)
    return Section(b, h, frc, [Bars(STEEL, steel, y=80), Bars(GLASS, round(0.0015 * b * h, -1), y=40)])


def _with_areas(section: Section, *areas: float) -> Section:
    return replace(section, bars=[replace(bar, area=a) for bar, a in zip(section.bars, areas, strict=True)])


def _ductility(section: Section) -> float:
    return moment_curvature(section, points=2).failure.curvature / first_yield(section).curvature


def read_ductility(draw: Draw) -> Number:
    section = _section(draw)
    curve, yielding = moment_curvature(section), first_yield(section)
    return Number(
        "This section has steel and FRP bars. The steel yields at the sharp bend after the long, steep rise. "
        "What is its **curvature ductility**, φ_u/φ_y? Read the plot to within 8 %.",
        plot=curve.plot,
        shows=section,
        answer=_ductility(section),
        unit="",
        tolerance=0.08,
        slips=[
            Slip(curve.failure.moment / yielding.moment, "That is a ratio of moments. Compare curvatures."),
            Slip(1 / _ductility(section), "That is the inverse: divide failure by yield."),
            Slip(
                curve.failure.curvature / curve.events[1].curvature,
                "You divided by the second dot, where β = α. The steel yields at the top of the steep rise.",
            ),
            Slip(_ductility(section) - 1, "That counts only what comes after yield. Divide the whole of φ_u."),
        ],
        marks=2,
        formulas=[formulas.DUCTILITY],
        hints=["Read the curvature at the cross, and at the bend where the steep, cracked part ends."],
        working=f"    φ_u/φ_y = {figures(curve.failure.curvature / PER_M, 3)} / "
        f"{figures(yielding.curvature / PER_M, 3)}\nThe curve still rises after yield, because of the FRP.",
    )


def failure_mode(draw: Draw) -> Text:
    section = _section(draw)
    steel, frp = section.bars
    bars = draw.pick(
        "bars",
        (steel, replace(frp, material=replace(GLASS, eps_u=0.018))),
        (steel, frp),
        (replace(steel, area=4 * steel.area), frp),
        (replace(steel, material=replace(STEEL, eps_u=0.009)), frp),
    )
    curve = moment_curvature(section := replace(section, bars=bars), points=2)
    state = section.at(round(0.85 * curve.failure.beta))
    used, eps_cr = limits_used(state), section.concrete.eps_cr
    names = {
        "frc_tension": "bottom face",
        "crushing": "top face",
        "steel_rupture": "steel",
        "frp_rupture": "FRP",
    }
    shares = {
        mode: f"The {name} has used {100 * used[mode]:.0f} % of its limit" for mode, name in names.items()
    }
    in_steel, in_frp = (figures(strain, 3) for strain in state.bar_strains)
    return Text(
        f"{describe(section)}\n\nLate in a test, strains are {brief(state.beta * eps_cr)} at the bottom face, "
        f"{in_frp} in the FRP, {in_steel} in the steel and {figures(-state.lambda_top * eps_cr, 3)} at the top "
        "face. **How will it fail?**",
        shows=section,
        answer=curve.failure_mode,
        vocabulary=FAILURE_MODES,
        slips=[
            Slip(mode, f"{shares[mode]}. Another is nearer.") for mode in names if mode != curve.failure_mode
        ],
        marks=3,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.FRP_LAW],
        hints=[
            "The largest strain need not be the one that fails. Divide each by its own limit.",
            "The limits of the two faces are β_tu·ε_cr and λ_cu·ε_cr.",
        ],
        working="\n".join(f"- {share}." for share in shares.values()),
    )


def frp_at_yield(draw: Draw) -> Number:
    section = _section(draw)
    state, (steel, frp) = first_yield(section), section.bars
    below = (1 - state.k) * section.h
    return Number(
        f"{describe(section)}\n\nWhen the steel starts to yield, k = {figures(state.k)}. "
        "What is the **stress in the FRP** at that moment?",
        shows=section,
        answer=state.bar_stresses[1],
        unit="MPa",
        slips=[
            Slip(GLASS.E * STEEL.eps_y, "The FRP lies lower than the steel, so its strain is greater."),
            Slip(GLASS.E * STEEL.eps_y * below / (below - steel.y), "You used h for the FRP bar's depth."),
            Slip(GLASS.f_u, "That is the wrong stage: the FRP reaches its strength only at rupture."),
            Slip(STEEL.E * state.bar_strains[1], "You used the modulus of the steel. Use E_f."),
            Slip(STEEL.f_y, "That is the steel's stress. The two share a plane of strain, not a stress."),
            Slip(
                GLASS.E * STEEL.eps_y * (below - steel.y) / (below - frp.y),
                "Your ratio of distances is inverted. The FRP is further from the axis than the steel.",
            ),
        ],
        marks=3,
        formulas=[formulas.FRP_LAW, formulas.STRAINS],
        hints=["The steel's strain is f_y/E_s. Strain is proportional to the distance below the neutral axis."],
        working=f"The steel is {figures(below - steel.y)} mm below the axis and the FRP "
        f"{figures(below - frp.y)} mm.\n    σ_f = {GLASS.E:,} × {brief(STEEL.eps_y)} × "
        f"{figures(below - frp.y)} / {figures(below - steel.y)}\n"
        f"That is {100 * state.bar_stresses[1] / GLASS.f_u:.0f} % of its strength. The rest is in reserve.",
    )


def balanced_area(draw: Draw) -> Number:
    section = _section(draw)
    frc, (steel, frp), b, h = section.concrete, section.bars, section.b, section.h

    def crushing_lead(area: float) -> float:
        used = limits_used(moment_curvature(_with_areas(section, steel.area, area), points=2).failure)
        return used["crushing"] - used["frp_rupture"]

    c = (h - frp.y) * frc.lambda_cu / (frc.lambda_cu + GLASS.eps_u / frc.eps_cr)
    compression = frc.f_c * b * c * (1 - frc.omega / (2 * frc.lambda_cu))
    fibres = frc.mu * frc.sigma_cr * b * (h - c)
    estimate = (compression - fibres - steel.area * STEEL.f_y) / GLASS.f_u
    area = root_between(crushing_lead, 1, 0.02 * b * h, tolerance=0.01)
    return Number(
        f"{describe(section)}\n\nKeep the steel and change the FRP. At what **area A_f** does the FRP rupture "
        "just as the concrete crushes? Let the fibres carry μ·σ_cr over all the depth in tension.",
        shows=section,
        answer=area,
        unit="mm²",
        tolerance=0.03,
        slips=[
            Slip(estimate + fibres / GLASS.f_u, "You left out the fibre tension."),
            Slip(
                estimate + (frc.f_c * b * c - compression) / GLASS.f_u,
                "You took the compression block for a full rectangle. Near the axis it is still elastic.",
            ),
            Slip(estimate + steel.area * STEEL.f_y / GLASS.f_u, "You left out the steel, which has yielded."),
        ],
        marks=7,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.FRP_LAW],
        hints=[
            "Two strains are known, λ_cu·ε_cr at the top and ε_fu in the FRP. They fix the axis depth c.",
            "The compression block is a rectangle less a corner: F_c = ω·σ_cr·b·c·(1 − ω/(2λ_cu)).",
            "F_c = μ·σ_cr·b·(h − c) + A_s·f_y + A_f·E_f·ε_fu.",
        ],
        working=f"    c = {brief(h - frp.y)} × 0.0035 / (0.0035 + {brief(GLASS.eps_u)}) = {figures(c)} mm\n"
        f"    F_c = ω·σ_cr·b·c·(1 − ω/(2λ_cu)) = {figures(compression / KN)} kN\n"
        f"    fibres: {figures(fibres / KN)} kN; steel: {figures(steel.area * STEEL.f_y / KN)} kN\n"
        f"    A_f = (F_c − fibres − steel) / {brief(GLASS.f_u)} MPa = {figures(estimate, 3)} mm²\n"
        "With less FRP it ruptures, and with more the concrete crushes. The full model gives slightly less, as "
        "the fibres carry more than μ·σ_cr near the axis.",
    )


def swap(draw: Draw) -> Choice:
    section = _section(draw)
    steel = section.bars[0]
    area = round(steel.area * STEEL.f_y / GLASS.f_u)
    return Choice(
        f"To avoid rust, a designer exchanges this section's {brief(steel.area)} mm² of steel for {area} mm² "
        "more of the glass FRP, in the same place. Both have the same strength, area × stress. "
        "**What changes most?**",
        shows=section,
        answer="The cracked beam is much softer, and its curve has no knee.",
        slips=[
            Slip("It cracks at a much lower moment.", "Before cracking the bars do very little, of any kind."),
            Slip(
                "Nothing much: the strengths are equal.", "Strength is only the end of the curve. Compare E·A."
            ),
            Slip("It is more ductile, as it deflects more.", "FRP gives that deflection back. Nothing yields."),
        ],
        marks=2,
        hints=["Once the section has cracked, its stiffness comes mostly from E·A of the bars."],
        working=f"The new bars have only {100 * GLASS.E * area / (STEEL.E * steel.area):.0f} % of the steel's "
        "E·A, so deflections and cracks grow in service. They stay elastic until they break.",
    )


def design(draw: Draw) -> Design:
    # Another FRP, or this task would show the ductility that the first question asks for.
    steel, frp = _section(draw).bars
    start = replace(_section(draw), bars=[steel, replace(frp, material=replace(GLASS, eps_u=0.009))])
    answer = _with_areas(start, round(1.5 * steel.area, -1), round(1.8 * frp.area, -1))

    def after_fire(section: Section) -> float:
        return peak_moment(replace(section, bars=[bar for bar in section.bars if bar.material == STEEL]))

    least_peak = math.floor(0.97 * peak_moment(answer))
    return Design(
        f"{describe(start)}\n\nThis beam is for a jetty, so it should hold little steel. Its FRP "
        "ruptures sooner than before. A fire would destroy the FRP, and the beam must then still stand. "
        "Choose the two areas.",
        start=start,
        criteria=[
            at_least("Peak moment", peak_moment, least_peak, "kN·m"),
            at_least("Peak moment without the FRP", after_fire, math.floor(0.95 * after_fire(answer)), "kN·m"),
            at_least("Ductility φ_u/φ_y", _ductility, round(_ductility(answer) - 0.25, 1)),
            at_most("Steel", lambda section: section.bars[0].area, round(1.1 * answer.bars[0].area, -1), "mm²"),
            buildable(),
            only_changes("Only the two areas change", start, "area"),
        ],
        dials=[
            DesignDial("bars[0].area", "Steel area", 100, 1600, 10, "mm²"),
            DesignDial("bars[1].area", "FRP area", 100, 1600, 10, "mm²"),
        ],
        view=["section", partial(curve_view, y_goal=least_peak)],
        answer=answer,
        marks=10,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.FRP_LAW, formulas.DUCTILITY],
        hints=[
            "Size the steel first, for the fire: the FRP has no effect on that criterion.",
            "Then add FRP for strength. Once the concrete crushes first, ductility falls quickly.",
        ],
        working=f"The fire sets the steel, A_s = {brief(answer.bars[0].area)} mm². The FRP gives the rest "
        f"of the peak moment, A_f = {brief(answer.bars[1].area)} mm². Much more of it would crush the "
        "concrete early.",
    )


QUESTIONS = [read_ductility, failure_mode, frp_at_yield, balanced_area, swap, design]
