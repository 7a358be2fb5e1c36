"""Questions on the stages: read a curve, name a stage, then solve one section by hand."""

import math
from dataclasses import replace
from functools import partial

from ... import FRC, FRP, Bars, Section, Steel, moment_curvature
from ..._support.report import KN, KNM, PER_M, brief, figures
from .. import (
    STAGES,
    Choice,
    Criterion,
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
from ..criteria import Restriction
from ..views import curve_view
from .measures import first_yield, peak_moment

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)


def _section(draw: Draw) -> Section:
    """The student's section, which is the same in every question after the first."""
    b = draw.between("b", 200, 300, 25, default=250)
    h = draw.between("h", 400, 500, 25, default=450)
    mu = draw.between("mu", 0.4, 0.6, 0.05, default=0.5)
    area = round(draw.between("rho", 0.006, 0.008, 0.0005, default=0.007) * b * h, -1)
    frc = FRC(E=30_000, eps_cr=1e-4, alpha=10, mu=mu, beta_tu=150, omega=12, lambda_cu=35)
    return Section(b, h, frc, [Bars(STEEL, area, y=draw.pick("y", 70, 75, 80))])


def read_the_curve(draw: Draw) -> Number:
    # FRP keeps the curve climbing and a high ω delays the top's yield, so no other dot has nearly this moment.
    usual = _section(draw)
    frp = Bars(FRP(E=50_000, eps_u=0.02), round(0.6 * usual.bars[0].area, -1), y=40)
    section = Section(usual.b, usual.h + 100, replace(usual.concrete, omega=20), [*usual.bars, frp])
    curve, yielding = moment_curvature(section), first_yield(section)
    cracking, residual, *_, top = (event.moment / KNM for event in curve.events)
    return Number(
        "This is the moment–curvature curve of a section with steel and FRP bars. Each dot is a change of "
        "stage, and the cross is failure. At what **moment** does the steel yield? Read it from the plot, "
        "to within 5 %.",
        plot=curve.plot,
        given={"section": section},
        answer=yielding.moment / KNM,
        unit="kN·m",
        tolerance=0.05,
        slips=[
            Slip(cracking, "That is the wrong stage: the first dot is cracking. The curve rises far above it."),
            Slip(residual, "That is the wrong stage: the second dot is β = α, and the curve stays steep."),
            Slip(top, "That dot is the top face turning plastic. The sharp bend comes before it."),
            Slip(curve.failure.moment / KNM, "That is failure. The steel yields long before."),
            Slip(yielding.curvature / PER_M, "That is a curvature. Read the moment, from the other axis."),
        ],
        marks=1,
        hints=[
            "While the steel is elastic, more curvature brings more steel force, and so more moment.",
            "Look for the sharp bend, long after cracking, where the curve loses most of its slope.",
        ],
        working="Once the steel yields its force cannot grow. The FRP's still does, so the curve still rises, "
        f"but far less steeply. That bend is at β = {figures(yielding.beta, 3)} and a curvature of "
        f"{figures(yielding.curvature / PER_M, 3)} 1/m.",
    )


def stage(draw: Draw) -> Text:
    section = _section(draw)
    curve = moment_curvature(section)
    ends = [*curve.events, curve.failure]
    i = draw.pick("stage", -2, 0, 1)
    state = section.at(round((ends[i].beta + ends[i + 1].beta) / 2))
    frc, strain = section.concrete, state.bar_strains[0]
    T, C, S, _ = state.stage.split(".")
    top = f"λ = {figures(state.lambda_top, 3)} is {'above' if C == '2' else 'below'} ω = {brief(frc.omega)}"
    steel = f"{figures(strain, 3)} is {'above' if S == '2' else 'below'} f_y/E_s = {brief(STEEL.eps_y)}"
    return Text(
        f"{describe(section)}\n\nGauges on this section read a strain of {brief(state.beta * frc.eps_cr)} at "
        f"the bottom face, {figures(-state.lambda_top * frc.eps_cr, 3)} at the top face and "
        f"{figures(strain, 3)} in the steel. Which **stage** is it in?",
        shows=section,
        answer=state.stage,
        vocabulary=STAGES,
        slips=[
            Slip(f"{5 - int(T)}.{C}.{S}.1", "The first digit is the wrong stage: compare β with 1 and with α."),
            Slip(f"{T}.{3 - int(C)}.{S}.1", "Look at the second digit: compare the top face's λ with ω."),
            Slip(
                f"{T}.{C}.{3 - int(S)}.1", "Look at the third digit: compare the steel's strain with f_y/E_s."
            ),
        ],
        marks=3,
        formulas=[formulas.STAGE_NAMES],
        hints=[
            "Divide the strains of the two faces by ε_cr, to get β and λ.",
            "T is 2 from β = 1 to α, and then 3. C is 2 once λ passes ω. S is 2 once the steel has yielded.",
        ],
        working=f"- Bottom: β = {brief(state.beta)} is {'above' if T == '3' else 'between 1 and'} "
        f"α = {brief(frc.alpha)}, so T = {T}.\n- Top: {top}, so C = {C}.\n- Steel: {steel}, so S = {S}.",
    )


def steel_stress(draw: Draw) -> Number:
    state = _section(draw).at(draw.between("early beta", 5, 9, 1, default=8))
    section, (layer,) = state.section, state.section.bars
    bottom, below = state.beta * section.concrete.eps_cr, (1 - state.k) * section.h
    return Number(
        f"{describe(section)}\n\nAt β = {brief(state.beta)} the neutral axis lies at k = {figures(state.k)}. "
        "What is the **stress in the steel**?",
        shows=section,
        answer=state.bar_stresses[0],
        unit="MPa",
        slips=[
            Slip(STEEL.E * bottom, "You used h for the bar's depth. The bars lie above the bottom face."),
            Slip(STEEL.f_y, "That is the wrong stage: the steel has not yielded. Find its strain first."),
            Slip(
                STEEL.E * bottom * (1 - layer.y / (state.k * section.h)),
                "You measured k·h up from the bottom face. It is the depth of the axis below the top.",
            ),
            Slip(state.bar_stresses[0] * section.concrete.E / STEEL.E, "You used the concrete's E. Use E_s."),
        ],
        marks=3,
        formulas=[formulas.STEEL_LAW, formulas.STRAINS],
        hints=[
            "Plane sections stay plane: strain grows in a straight line from zero at the neutral axis.",
            "The bottom face is (1 − k)·h below the axis and has strain β·ε_cr. How far below it are the bars?",
        ],
        working=f"The bottom face is (1 − k)·h = {figures(below)} mm below the axis, and the bars are "
        f"{figures(below - layer.y)} mm below it. By similar triangles:\n"
        f"    ε_s = {brief(bottom)} × {figures(below - layer.y)} / {figures(below)} = "
        f"{figures(state.bar_strains[0])}\n"
        f"That is less than the yield strain of {brief(STEEL.eps_y)}, so σ_s = E_s·ε_s.",
    )


def _balance(beta: float, fibres: float, steel: float, depth: float) -> float:
    """The k between 0 and 1 at which β·k²/2 = fibres·(1 − k)² + steel·(depth − k), as a student finds it."""
    a, b, c = beta / 2 - fibres, 2 * fibres + steel, -fibres - steel * depth
    return -2 * c / (b + math.sqrt(b * b - 4 * a * c))


def neutral_axis(draw: Draw) -> Number:
    state = _section(draw).at(draw.between("beta", 12, 16, 1, default=15))
    section, frc, beta, (layer,) = state.section, state.section.concrete, state.beta, state.section.bars
    area = 0.5 + (1 + frc.mu) * (frc.alpha - 1) / 2 + frc.mu * (beta - frc.alpha)
    fibres, depth = area / beta, 1 - layer.y / section.h
    steel = beta * STEEL.E / frc.E * layer.area / (section.b * section.h)
    return Number(
        f"{describe(section)}\n\nAt β = {brief(beta)} the top face and the steel are still elastic. "
        "Balance the forces to find **k**, the depth of the neutral axis over h.",
        given={"section": section},
        answer=state.k,
        unit="",
        tolerance=0.01,
        slips=[
            Slip(_balance(beta, 0, steel, depth), "You left out the fibre tension: cracked FRC still pulls."),
            Slip(_balance(beta, fibres, steel, 1), "You used h for the bar's depth, which is d = h − y."),
            Slip(
                _balance(beta, beta / 2, steel, depth),
                "That is the wrong stage: you kept the concrete elastic in tension, but it cracked at β = 1.",
            ),
            Slip(1 - state.k, "That is the height of the axis above the bottom. Measure k down from the top."),
            Slip(_balance(beta, frc.mu, steel, depth), "Near the axis the FRC carries more than μ·σ_cr."),
            Slip(
                _balance(2 * beta, fibres, steel, depth), "The compression is a triangle: you left out its ½."
            ),
        ],
        marks=7,
        formulas=[formulas.TENSION_LAW, formulas.STRAINS],
        hints=[
            "Write three forces in terms of k: the compression triangle, the FRC in tension, and the steel.",
            "The FRC in tension has a mean stress of σ_cr·G/β, where G is the area under its law up to β: "
            "G = ½ + (1 + μ)(α − 1)/2 + μ(β − α). It acts over a depth (1 − k)·h.",
            "Divide by σ_cr·b·h and multiply by (1 − k). With n = E_s/E, ρ = A_s/(b·h) and d = h − y, that "
            "leaves β·k²/2 = (G/β)(1 − k)² + n·ρ·β·(d/h − k).",
        ],
        working="Compression equals fibre tension plus steel force. Divided by σ_cr·b·h/(1 − k), that reads:\n"
        "    β·k²/2 = (G/β)(1 − k)² + n·ρ·β·(d/h − k)\n"
        f"    G = ½ + (1 + μ)(α − 1)/2 + μ(β − α) = {figures(area)}\n"
        f"    n·ρ·β = (E_s/E) × A_s/(b·h) × β = {figures(steel)}\n"
        f"    {brief(beta / 2)} k² = {figures(fibres)} (1 − k)² + {figures(steel)} ({figures(depth)} − k)\n"
        f"Take the root between 0 and 1. Then λ = β·k/(1 − k) = {figures(state.lambda_top, 3)}, which is "
        "below ω, so the top face is elastic, as assumed.",
    )


def moment(draw: Draw) -> Number:
    # Still in stage 3.1.1.1, but at a β of its own, so that its k does not answer the question before.
    state = _section(draw).at(draw.between("later beta", 21, 24, 1, default=22))
    section, (compression, *blocks, steel) = state.section, state.forces
    fibres = sum(block.force for block in blocks)
    fibres_y = sum(block.force * block.y for block in blocks) / fibres
    steel_part = steel.force * (compression.y - steel.y) / KNM
    fibre_part = fibres * (compression.y - fibres_y) / KNM
    return Number(
        f"This section (h = {brief(section.h)} mm) at β = {brief(state.beta)} has k = {figures(state.k, 3)} "
        "and a triangular compression block. Two forces pull against it:\n\n"
        f"- the FRC, with {figures(fibres / KN)} kN at {figures(fibres_y)} mm above the bottom face\n"
        f"- the steel, with {figures(steel.force / KN)} kN at {brief(steel.y)} mm above the bottom face\n\n"
        "What **moment** does the section carry?",
        shows=section,
        answer=state.moment / KNM,
        unit="kN·m",
        slips=[
            Slip(steel_part, "You left out the fibre tension. It has a lever arm too."),
            Slip(
                fibre_part + steel.force * compression.y / KNM,
                "You used h for the bar's depth, so the steel's lever arm is too long.",
            ),
            Slip(
                state.moment / KNM - (fibres + steel.force) * state.k * section.h / 6 / KNM,
                "You put the compression at the middle of its block. A triangle's force acts at a third.",
            ),
            Slip((fibres * fibres_y + steel.force * steel.y) / KNM, "Those are heights, and not lever arms."),
            Slip(
                (fibres + steel.force) * (compression.y - steel.y) / KNM,
                "You gave the FRC the steel's lever arm. It acts higher up.",
            ),
        ],
        marks=4,
        formulas=[formulas.STRAINS],
        hints=[
            "Take moments about the compression force, so that you do not need its size.",
            "The compression acts k·h/3 below the top face.",
        ],
        working=f"The compression acts at h − k·h/3 = {figures(compression.y)} mm above the bottom. About it:\n"
        f"    FRC: {figures(fibres / KN)} kN × {figures((compression.y - fibres_y) / 1000)} m = "
        f"{figures(fibre_part)} kN·m\n"
        f"    steel: {figures(steel.force / KN)} kN × {figures((compression.y - steel.y) / 1000)} m = "
        f"{figures(steel_part)} kN·m\n"
        f"The FRC carries {100 * fibre_part * KNM / state.moment:.0f} % of the moment. "
        "A calculation for ordinary reinforced concrete would leave that out.",
    )


def rising_axis(draw: Draw) -> Choice:
    section = _section(draw)
    yielding, failure = first_yield(section), moment_curvature(section).failure
    return Choice(
        f"Between yield and failure, k of this section falls from {figures(yielding.k, 2)} to "
        f"{figures(failure.k, 2)}. **Why** does the neutral axis rise?",
        shows=section,
        answer="The tension hardly changes, but the top works at a higher stress.",
        slips=[
            Slip(
                "The steel force keeps growing, and the concrete has to match it.",
                "Yielded steel stays at f_y. And more tension would need a deeper block, not a shallower.",
            ),
            Slip(
                "The top of the concrete has crushed and carries nothing.",
                "Past ω the concrete is plastic, but carries its full strength. Crushing would end the curve.",
            ),
            Slip(
                "The fibres have pulled out, so the cracked concrete carries nothing.",
                "The fibres carry μ·σ_cr all the way to β_tu, where the curve ends.",
            ),
        ],
        marks=2,
        formulas=[formulas.STRAINS],
        hints=["Compression must equal tension. Which of the forces can still grow after yield?"],
        working="The steel is held at f_y and the fibres at μ·σ_cr, so the compression force is nearly fixed. "
        "The top strain still grows and the block grows fuller, so less depth is needed to supply that force.",
    )


def flange(draw: Draw) -> Number:
    usual = _section(draw)
    b, area = draw.between("flange", 700, 1000, 50, default=800), round(3 * usual.bars[0].area, -2)
    tee = Section.tee(b, usual.h, usual.b, 100, usual.concrete, [replace(usual.bars[0], area=area)])
    f_c, residual, steel = tee.concrete.f_c, tee.concrete.mu * tee.concrete.sigma_cr, area * STEEL.f_y

    def depth(width: float, concrete: float) -> float:
        return (steel + residual * concrete) / (width * (f_c + residual))

    return Number(
        f"This T is {brief(tee.h)} mm deep. Its web is {brief(usual.b)} mm wide, and its flange is {b} mm wide "
        f"and 100 mm thick. Near failure its {brief(area)} mm² of steel carry {brief(STEEL.f_y)} MPa. Take the "
        f"concrete above the neutral axis at {brief(f_c)} MPa in compression, and all the concrete below it "
        f"at {brief(residual)} MPa in tension. **How deep** is the compression zone?",
        shows=tee,
        answer=depth(b, tee.area),
        unit="mm",
        slips=[
            Slip(
                depth(usual.b, usual.b * tee.h),
                "That is for the web alone. The whole flange takes compression.",
            ),
            Slip(steel / (b * f_c), "You left out the fibres. They pull on all the concrete below the axis."),
            Slip(
                depth(b, b * tee.h),
                "Below the flange, the fibres pull only on the web.",
            ),
        ],
        marks=3,
        hints=[
            "Suppose that the axis lies in the flange, at a depth c, and check that afterwards.",
            "The compression acts on b·c. The fibres act on the area of the T, less b·c.",
        ],
        working=f"The T has an area of {tee.area:,.0f} mm². Compression equals tension when\n"
        f"    {brief(f_c)} × {b}·c = {brief(area)} × {brief(STEEL.f_y)} + "
        f"{brief(residual)} × ({tee.area:,.0f} − {b}·c)\n"
        "That c is less than 100 mm, so the axis does lie in the flange.",
    )


def design(draw: Draw) -> Design:
    start = _section(draw)
    (layer,) = start.bars
    lower = replace(start, bars=[replace(layer, area=round(1.1 * layer.area, -1), y=40)])
    answer = replace(lower, concrete=replace(start.concrete, omega=15))
    target = math.floor(peak_moment(answer) * 0.99)

    def steel_first(section: Section) -> tuple[bool, str]:
        met = any(event.stage.endswith(".1.2.1") for event in moment_curvature(section, points=2).events)
        return met, "" if met else "the top yields first"

    def same_steel(section: Section) -> tuple[bool, str]:
        return all(bars.material == STEEL for bars in section.bars), ""

    return Design(
        f"{describe(start)}\n\nThis section must carry more, and still warn before it fails. Change its bars, "
        "and its compressive strength through ω.",
        start=start,
        criteria=[
            at_least("Peak moment", peak_moment, target, "kN·m"),
            Criterion("The steel yields while the top face is still elastic", steel_first),
            at_most("Compressive strength ω·σ_cr", lambda section: section.concrete.f_c, 45, "MPa"),
            Restriction("All bars are of the same steel", same_steel),
            buildable(),
            only_changes("Only the bars and ω change", start, "bars", "omega"),
        ],
        dials=[
            DesignDial("bars[0].area", "Steel area", 200, 2000, 10, "mm²"),
            DesignDial("bars[0].y", "Bar height y", 40, 120, 5, "mm"),
            DesignDial("concrete.omega", "Compression ω", 8, 20, 0.5),
        ],
        view=["section", partial(curve_view, y_goal=target)],
        answer=answer,
        marks=10,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW],
        hints=[
            "More steel gives more moment, but needs more compression, so the top face reaches ω sooner.",
            "Lower bars have a longer lever arm and also yield earlier. A higher ω keeps the top elastic.",
        ],
        working="Lower the bars to y = 40 mm, which lengthens their lever arm and makes them yield sooner. "
        f"Raise ω to 15, so that the top stays elastic for longer. Then A_s = {brief(answer.bars[0].area)} mm² "
        "is enough.",
    )


QUESTIONS = [read_the_curve, stage, steel_stress, neutral_axis, moment, rising_axis, flange, design]
