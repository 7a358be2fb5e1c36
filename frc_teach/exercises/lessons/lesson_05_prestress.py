"""Questions on prestress: its force, the camber, decompression, and the strain that it uses up."""

import math
from dataclasses import replace
from functools import partial

from ... import FRC, FRP, Bars, Section, Steel, moment_curvature
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.deflection import load_deflection
from ...pictures.beam_drawing import beam_drawing
from .. import (
    Choice,
    Design,
    DesignDial,
    Draw,
    Number,
    Slip,
    at_least,
    at_most,
    describe,
    formulas,
    only_changes,
)
from ..views import curve_view
from .measures import first_yield

STRAND = Steel(E=200_000, f_y=1500, eps_u=0.035)
GLASS = FRP(E=60_000, eps_u=0.016)


def _section(draw: Draw) -> Section:
    b, h = draw.between("b", 200, 300, 25, default=250), draw.between("h", 400, 500, 25, default=450)
    frc = FRC(E=35_000, eps_cr=1e-4, alpha=10, mu=0.5, beta_tu=150, omega=20, lambda_cu=35)
    area = round(draw.between("rho", 0.0014, 0.0018, 0.0002, default=0.0016) * b * h, -1)
    level = draw.between("level", 0.35, 0.5, 0.05, default=0.4)
    return Section(
        b, h, frc, [Bars(STRAND, area, y=80, prestress=level), Bars(GLASS, area, y=50, prestress=level)]
    )


def _at_levels(section: Section, *levels: float) -> Section:
    layers = zip(section.bars, levels, strict=True)
    return replace(section, bars=[replace(layer, prestress=level) for layer, level in layers])


def _forces(section: Section) -> list[float]:
    """The prestressing force of each layer, N."""
    return [layer.area * layer.material.E * layer.prestrain for layer in section.bars]


def _cracking_moment(section: Section) -> float:
    return section.at(beta=1).moment / KNM


def read_cracking(draw: Draw) -> Number:
    section = _section(draw)
    plain = _cracking_moment(_at_levels(section, 0, 0))
    return Number(
        "This is the curve of a prestressed section, with a dot at each change of stage. At what **moment** "
        "does it crack? Read the plot to within 7 %.",
        plot=moment_curvature(section).plot,
        shows=section,
        answer=_cracking_moment(section),
        unit="kN·m",
        tolerance=0.07,
        slips=[
            Slip(first_yield(section).moment / KNM, "That is the wrong stage: the steel yields there."),
            Slip(section.at(beta=10).moment / KNM, "That is the wrong stage: the second dot is β = α."),
        ],
        marks=1,
        hints=[
            "Stage 1 is a straight line. It ends at the first dot, a little before the curve visibly bends."
        ],
        working=f"Cracking is the first dot. Without prestress it would be at {figures(plain, 3)} kN·m.",
    )


def force(draw: Draw) -> Number:
    section = _section(draw)
    (steel, frp), (in_steel, in_frp) = section.bars, _forces(section)
    return Number(
        f"{describe(section)}\n\nWhat is the total **prestressing force F_p**: the force in the bars while the "
        "concrete beside them has no strain?",
        shows=section,
        answer=(in_steel + in_frp) / KN,
        unit="kN",
        slips=[
            Slip(in_steel / KN, "You left out the FRP, which is prestressed too."),
            Slip(
                (in_steel + frp.area * GLASS.E * steel.prestrain) / KN,
                "The FRP's prestrain is a share of its own rupture strain, not of the steel's yield strain.",
            ),
            Slip((in_steel + in_frp) / steel.prestress / KN, "That is their full strength. Take the share."),
            Slip(in_frp / KN, "You left out the steel, which is prestressed too."),
        ],
        marks=3,
        hints=["Find each prestrain, and then A·E·ε for each layer."],
        working=f"    steel: {brief(steel.area)} × {STRAND.E:,} × {brief(steel.prestrain)} = "
        f"{figures(in_steel / KN)} kN\n    FRP: {brief(frp.area)} × {GLASS.E:,} × {brief(frp.prestrain)} = "
        f"{figures(in_frp / KN)} kN",
    )


def camber(draw: Draw) -> Number:
    section = _section(draw)
    beam = Beam(section, draw.between("span", 6000, 9000, 500, default=8000))
    state, eps_cr = moment_curvature(section, points=2).unloaded, section.concrete.eps_cr
    bottom, top = state.beta * eps_cr, -state.lambda_top * eps_cr
    deflection = load_deflection(beam, points=2).deflection[0]
    return Number(
        f"With no load, this section (h = {brief(section.h)} mm) has a strain of {figures(bottom, 3)} at the "
        f"bottom and +{figures(top, 3)} at the top, all along a span of {brief(beam.span)} mm. What is the "
        "**deflection** at mid-span? Downward is positive; leave out self-weight.",
        shows=[section, beam_drawing(beam, loaded=False)],
        answer=deflection,
        unit="mm",
        slips=[
            Slip(deflection * 5 / 6, "5/48 is for a uniform load. This curvature is the same all along."),
            Slip(
                deflection * (bottom + top) / (bottom - top),
                "The faces have strains of opposite sign, so the curvature comes from the sum of their sizes.",
            ),
            Slip(deflection * 2 / 3, "L²/12 is for one load at mid-span. A constant curvature gives L²/8."),
            Slip(deflection * 2, "The two strains are the whole depth apart: divide by h, and not by h/2."),
        ],
        marks=3,
        formulas=[formulas.DEFLECTIONS],
        hints=["φ = (ε_bottom − ε_top)/h.", "Constant curvature bends the beam into an arc: δ = φ·L²/8."],
        working=f"    φ = ({figures(bottom, 3)} − {figures(top, 3)}) / {brief(section.h)} mm = "
        f"{figures(state.curvature / PER_M, 3)} 1/m\n    δ = φ·L²/8, with L = {brief(beam.span / 1000)} m\n"
        "It is negative: the beam bends upwards.",
    )


def decompression(draw: Draw) -> Number:
    section = _section(draw)
    h, forces = section.h, _forces(section)
    couple = sum(F_p * (h / 2 - layer.y) for F_p, layer in zip(forces, section.bars, strict=True)) / KNM
    squeeze = sum(forces) * h / 6 / KNM
    return Number(
        f"{describe(section)}\n\nAt what **moment** is the bottom face back at zero stress? "
        "Use the rectangle without its bars, and the prestressing force of each layer.",
        shows=section,
        answer=section.at(beta=0).moment / KNM,
        unit="kN·m",
        slips=[
            Slip(couple, "That only straightens the beam. The uniform compression, F_p/(b·h), is still there."),
            Slip(squeeze, "You left out the eccentricity of the bars."),
            Slip(couple - squeeze, "The uniform compression must be removed too, so it adds: e + h/6."),
            Slip(4 * squeeze, "You used h for the bars' depth. Each eccentricity is h/2 − y."),
            Slip(
                _cracking_moment(section), "That is the wrong stage: it cracks there, at σ_cr and not at zero."
            ),
        ],
        marks=5,
        hints=[
            "Each force F_p at eccentricity e puts −F_p/(b·h) − F_p·e/W on the bottom face, with W = b·h²/6.",
            "Set M/W equal to that, and you have M = Σ F_p·(e + h/6).",
        ],
        working=f"F_p is {figures(forces[0] / KN)} kN in the steel and {figures(forces[1] / KN)} kN in "
        "the FRP.\n"
        f"    Σ F_p·e = {figures(couple)} kN·m\n    Σ F_p·h/6 = {figures(squeeze)} kN·m\n"
        f"Together {figures(couple + squeeze)} kN·m. The model also counts the bars' own stiffness.",
    )


def frp_stress(draw: Draw) -> Number:
    section = _section(draw)
    state, frp = section.at(draw.between("beta", 55, 75, 5, default=60)), section.bars[1]
    bottom, added = state.beta * section.concrete.eps_cr, state.bar_strains[1] - frp.prestrain
    return Number(
        f"{describe(section)}\n\nAt β = {brief(state.beta)}, k = {figures(state.k)}. "
        "What is the **stress in the FRP**?",
        shows=section,
        answer=state.bar_stresses[1],
        unit="MPa",
        tolerance=0.015,
        slips=[
            Slip(GLASS.E * added, "You left out the prestrain."),
            Slip(GLASS.E * (bottom + frp.prestrain), "You used h for the bar's depth."),
            Slip(GLASS.E * frp.prestrain, "That is the prestress alone. Add the strain that bending brings."),
            Slip(STRAND.E / GLASS.E * state.bar_stresses[1], "You used the modulus of the steel. Use E_f."),
        ],
        marks=4,
        formulas=[formulas.FRP_LAW, formulas.STRAINS, formulas.PRESTRAIN],
        hints=["The bar's strain is that of the concrete beside it, plus its prestrain."],
        working=f"    beside the bar: {brief(bottom)} × (1 − {brief(frp.y)} / "
        f"{figures((1 - state.k) * section.h)}) = {figures(added)}\n"
        f"    σ_f = {GLASS.E:,} × ({figures(added)} + {brief(frp.prestrain)})\n"
        f"The FRP has used {100 * state.bar_stresses[1] / GLASS.f_u:.0f} % of its strength already.",
    )


def winning_it_back(draw: Draw) -> Choice:
    section = _section(draw)

    def end(variant: Section) -> str:
        return figures(moment_curvature(variant, points=2).failure.curvature / PER_M, 3)

    level = section.bars[0].prestress
    more_alpha = replace(section, concrete=replace(section.concrete, alpha=150))
    stronger = replace(section, concrete=replace(section.concrete, omega=30))
    return Choice(
        f"Prestress has reduced the curvature at which this section fails from "
        f"{end(_at_levels(section, 0, 0))} to {end(section)} 1/m, and its FRP now ruptures. "
        "**What restores most of it?**",
        shows=section,
        answer="Prestress only the steel.",
        slips=[
            Slip(
                "Raise α from 10 to 150.",
                f"That gives {end(more_alpha)} 1/m. Fibres add force, not bar strain.",
            ),
            Slip(
                "Prestress only the FRP.",
                f"That gives {end(_at_levels(section, 0, level))} 1/m: the same bar fails.",
            ),
            Slip(
                "Use concrete half as strong again.", f"That gives {end(stronger)} 1/m. It is not what fails."
            ),
        ],
        marks=2,
        formulas=[formulas.TENSION_LAW],
        hints=["The curve ends when one strain reaches its limit. Which strain, and what makes it so large?"],
        working=f"That gives {end(_at_levels(section, level, 0))} 1/m. The FRP gets its whole rupture strain "
        "back, and the steel is far from its limit.",
    )


def design(draw: Draw) -> Design:
    # A wider beam, or this task would show the cracking moment that the first question asks for.
    narrow = _section(draw)
    b = narrow.b + 125
    bars = [replace(layer, area=round(layer.area * b / narrow.b, -1), prestress=0) for layer in narrow.bars]
    start = replace(narrow, b=b, bars=bars)
    answer = _at_levels(start, draw.between("steel level", 0.6, 0.7, 0.05, default=0.65), 0.2)

    def final_curvature(section: Section) -> float:
        return moment_curvature(section, points=2).failure.curvature / PER_M

    least_moment = math.floor(0.98 * _cracking_moment(answer))
    least_curvature = round(0.95 * final_curvature(answer), 3)
    return Design(
        f"{describe(start)}\n\nThis wider beam must stay uncracked in service, and still bend a long way "
        "before it fails. Choose the prestress of each layer.",
        start=start,
        criteria=[
            at_least("Cracking moment", _cracking_moment, least_moment, "kN·m"),
            at_least("Curvature at failure", final_curvature, least_curvature, "1/m"),
            at_most("Prestress of the steel", lambda section: 100 * section.bars[0].prestress, 75, "%"),
            only_changes("Only the two levels of prestress change", start, "prestress"),
        ],
        dials=[
            DesignDial("bars[0].prestress", "Steel prestress", 0, 90, 5, "%", scale=0.01),
            DesignDial("bars[1].prestress", "FRP prestress", 0, 70, 5, "%", scale=0.01),
        ],
        view=partial(curve_view, x_goal=least_curvature, y_goal=least_moment),
        answer=answer,
        marks=10,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.FRP_LAW, formulas.PRESTRAIN],
        hints=["Force from either layer delays cracking. Only one of them also makes the failure earlier."],
        working=f"Put most of the prestress in the steel, {brief(100 * answer.bars[0].prestress)} %, "
        "and only 20 % in the FRP, whose rupture ends the curve.",
    )


QUESTIONS = [read_cracking, force, camber, decompression, frp_stress, winning_it_back, design]
