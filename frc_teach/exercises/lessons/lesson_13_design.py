"""Questions on design: read a chart, work one beam's checks by hand, then find a cheaper beam that passes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._support.plots import Line, Plot, Style
from ..._support.report import KN, KNM, brief, figures
from ...codes.actions import design_load
from ...codes.allowed_loads import allowed_loads, allowed_loads_by_span
from ...codes.bending import GAMMA_F, GAMMA_S
from ...codes.conditions import cracking_moment
from ...codes.designed_beam import DesignedBeam
from ...codes.material import mean_tensile_strength
from ...codes.shear import ShearResistance, fibre_factor, shear_resistance
from ...mechanics.materials.residuals import plastic_stress, ultimate_stress
from ...mechanics.sections.section import Section
from ...pictures.panels.checks import CHECK_COLOURS
from .. import Choice, Draw, Number, Slip, formulas
from .cheapest_beam import STEEL, design, student_beam, to_show
from .measures import clear_of
from .precast_beam import precast_moment


def _data(beam: DesignedBeam) -> str:
    section, (bars,) = beam.section, beam.section.bars
    return (
        f"- Section: b = {brief(section.b)} mm, h = {brief(section.h)} mm\n"
        f"- Steel: A_s = {brief(bars.area)} mm², {brief(bars.y)} mm above the bottom face\n"
        f"- FRC: f_ck = {beam.f_ck} MPa, f_R1k = {brief(beam.f_R1k)} MPa, f_R3k = {brief(beam.f_R3k)} MPa"
    )


def _shear(beam: DesignedBeam, **changes: float) -> ShearResistance:
    strengths = {"f_ck": beam.f_ck, "f_R1k": beam.f_R1k, "f_R3k": beam.f_R3k} | changes
    return shear_resistance(beam.section, **strengths)


def read_the_chart(draw: Draw) -> Number:
    beam = replace(student_beam(draw), permanent=5, span=draw.pick("short span", 5000, 4500))
    allowed, spans = allowed_loads(beam), np.linspace(3000, 12_000, 60)

    def plot() -> Plot:
        lines = []
        for name, loads in allowed_loads_by_span(beam, spans).items():
            style: Style = "line" if name in ("bending", "shear") else "dashed"
            lines.append(Line(spans / 1000, loads, style, colour=CHECK_COLOURS[name], label=name))
        top = 1.15 * allowed["bending"]
        return Plot("Span (m)", "Variable load (kN/m)", lines, x_limits=(3, 12), y_limits=(0, top))

    return Number(
        "Each curve is the variable load that one check allows on a beam with no stirrups. What **variable "
        f"load** may the beam carry on a span of {brief(beam.span / 1000)} m? Read it from the plot, to within "
        "5 %.",
        plot=plot,
        answer=min(allowed.values()),
        unit="kN/m",
        tolerance=0.05,
        slips=[
            Slip(allowed["bending"], "That is what bending allows. Another check fails under less load."),
            Slip(allowed["shear"] / 1.5, "The curves already include the partial factors."),
        ],
        marks=1,
        hints=["The beam has to pass every check.", "Go up from the span to the first curve that you meet."],
        working="The lowest curve governs, and on this short span it is that of shear. The load that shear "
        "allows falls with the span, but the load that bending allows falls with its square, so the two "
        "curves cross.",
    )


def design_shear(draw: Draw) -> Number:
    beam = student_beam(draw)
    permanent, variable, half = beam.permanent, beam.variable, beam.span / 2000
    load = design_load(permanent, variable, beam.gamma_G, beam.gamma_Q)
    slips = [
        Slip((permanent + variable) * half, "You left out the partial factors on the loads."),
        Slip(1.5 * (permanent + variable) * half, "The permanent load is better known, and takes only 1.35."),
        Slip(
            (1.5 * permanent + 1.35 * variable) * half, "You swapped the factors: the variable load takes 1.5."
        ),
        Slip(2 * load * half, "That is the whole load. Each support takes half."),
        Slip(load * half**2 / 2, "That is the moment at mid-span, in kN·m."),
    ]
    return Number(
        f"This beam spans {brief(beam.span / 1000)} m. It carries a permanent load of {brief(permanent)} kN/m, "
        f"its own weight included, and a variable load of {brief(variable)} kN/m. With the partial "
        "factors, what is the **design shear** V_Ed at a support?",
        shows=to_show(beam),
        answer=load * half,
        unit="kN",
        tolerance=0.007,
        slips=clear_of(load * half, 0.007, *slips),
        marks=2,
        formulas=[formulas.LOAD_FACTORS],
        hints=["The design load is 1.35 times the permanent load, and 1.5 times the variable one."],
        working=f"    p_d = 1.35 × {brief(permanent)} + 1.5 × {brief(variable)} = {brief(load)} kN/m\n"
        f"    V_Ed = p_d·L/2 = {brief(load)} × {brief(half)}",
    )


def fibre_stress(draw: Draw) -> Number:
    beam = student_beam(draw)
    f_R1k, f_R3k, stress = beam.f_R1k, beam.f_R3k, _shear(beam).f_Ftuk
    start, end = (ultimate_stress(f_R1k, f_R3k, opening) for opening in (0, 2.5))
    slips = [
        Slip(f_R3k / 3, "That is the fibres' stress for bending. Shear uses the linear law."),
        Slip(start, "That is where the linear law starts. Go on to an opening of 1.5 mm."),
        Slip(end, "That is the stress at 2.5 mm. The shear rule takes it at 1.5 mm."),
        Slip(stress / 1.5, "That is a design value. In shear, γ_c divides the whole resistance later."),
        Slip(
            f_R3k, "A residual strength is a prism's moment over b·h_sp²/6. The fibres' stress is much lower."
        ),
    ]
    return Number(
        f"An FRC has f_R1k = {brief(f_R1k)} MPa and f_R3k = {brief(f_R3k)} MPa. What **stress f_Ftuk** does "
        "the shear rule let its fibres carry across the crack?",
        answer=stress,
        unit="MPa",
        tolerance=0.01,
        slips=clear_of(stress, 0.01, *slips),
        marks=2,
        formulas=[formulas.SHEAR_FIBRE_STRESS],
        hints=[
            "The linear law runs from 0.45·f_R1k at no opening to 0.5·f_R3k − 0.2·f_R1k at 2.5 mm.",
            "The shear crack is taken to be 1.5 mm wide, which is 60 % of the way.",
        ],
        working=f"The law runs from {figures(start, 3)} MPa to {figures(end, 3)} MPa. At 60 % of the way:\n"
        f"    f_Ftuk = 0.06·f_R1k + 0.30·f_R3k = 0.06 × {brief(f_R1k)} + 0.30 × {brief(f_R3k)}",
    )


def shear(draw: Draw) -> Number:
    beam = student_beam(draw)
    found, section, f_ctm = _shear(beam), beam.section, mean_tensile_strength(beam.f_ck)
    force, deeper = found.force / KN, replace(section, h=section.h + section.bars[0].y)

    def with_factor(k_F: float) -> float:
        return force * (k_F / found.k_F) ** (1 / 3)

    slips = [
        Slip(with_factor(1), "You left out the fibres: that is the beam in plain concrete."),
        Slip(1.5 * force, "You left out the partial factor γ_c = 1.5."),
        Slip(force / found.k_d, "You left out the size factor."),
        Slip(force / 100 ** (1 / 3), "The bracket holds 100·ρ_l, which is the ratio in per cent."),
        Slip(
            with_factor(fibre_factor(found.f_Ftuk, f_ctm)), "You used f_ctm. The rule takes f_ctk = 0.7·f_ctm."
        ),
        Slip(
            with_factor(fibre_factor(beam.f_R3k, found.f_ctk)), "You took f_R3k for the fibres' stress f_Ftuk."
        ),
        Slip(
            _shear(replace(beam, section=deeper)).force / KN, "You used h for the bars' depth, which is h − y."
        ),
    ]
    return Number(
        f"{_data(beam)}\n\nThe concrete has f_ctm = {figures(f_ctm, 3)} MPa, and the beam has no stirrups. "
        "What is its design **shear resistance** V_Rd?",
        given={"section": section},
        answer=force,
        unit="kN",
        tolerance=0.01,
        slips=clear_of(force, 0.01, *slips),
        marks=6,
        formulas=[formulas.SHEAR],
        hints=[
            "Find d first. Then ρ_l = A_s/(b·d), and k_d = 1 + √(200/d) with d in mm.",
            "The fibre factor is k_F = 1 + 7.5·f_Ftuk/f_ctk, with f_ctk = 0.7·f_ctm.",
            "V_Rd = (0.18/1.5)·k_d·∛(100·ρ_l·k_F·f_ck)·b·d, in N.",
        ],
        working=f"    d = {brief(found.d)} mm, ρ_l = {figures(found.rho_l)} and k_d = {figures(found.k_d)}\n"
        f"    k_F = 1 + 7.5 × {figures(found.f_Ftuk)} / {figures(found.f_ctk)} = {figures(found.k_F)}\n"
        f"    v = 0.12 × {figures(found.k_d)} × ∛({figures(100 * found.rho_l)} × {figures(found.k_F)} × "
        f"{beam.f_ck}) = {figures(found.v)} MPa\n"
        f"That is above the minimum of {figures(found.v_min, 2)} MPa, so V_Rd = v·b·d.",
    )


def least_bars(draw: Draw) -> Number:
    beam = student_beam(draw)
    b, h, f_ctm = beam.section.b, beam.section.h, mean_tensile_strength(beam.f_ck)
    cracking, fibres = cracking_moment(f_ctm, beam.section), plastic_stress(beam.f_R3k) / GAMMA_F * b * h**2 / 2
    arm = 0.95 * (h - beam.section.bars[0].y)
    per_area = STEEL.f_y / GAMMA_S * arm
    area = (cracking - fibres) / per_area
    slips = [
        Slip(cracking / per_area, "You left out the fibres' moment: that is the steel for plain concrete."),
        Slip(area / 1.15, "You left out the partial factor of the steel."),
        Slip((cracking - 1.5 * fibres) / per_area, "You left out the partial factor of the fibres."),
        Slip(
            (cracking - fibres / 3) / per_area, "The fibres' stress block is a rectangle: b·h²/2, not b·h²/6."
        ),
        Slip(area * arm / (0.95 * h), "You used h for the bars' depth, which is h − y."),
    ]
    return Number(
        f"A lightly loaded beam has b = {brief(b)} mm, h = {brief(h)} mm, f_ctm = {figures(f_ctm)} MPa and "
        f"f_R3k = {brief(beam.f_R3k)} MPa. Its bars, with f_yk = 500 MPa, lie {brief(beam.section.bars[0].y)} "
        "mm above the bottom face. What **area of steel** makes M_Rd equal to the cracking moment?\n\n"
        "The compression zone is thin. So let the fibres pull on the whole depth with an arm of h/2, and give "
        "the bars an arm of 0.95·d.",
        shows=replace(beam.section, bars=[]),
        answer=area,
        unit="mm²",
        slips=clear_of(area, 0.02, *(slip for slip in slips if slip.value > 0)),
        marks=5,
        formulas=[formulas.FIBRE_STRESSES, formulas.MATERIAL_FACTORS, formulas.CRACKING_MOMENT],
        hints=[
            "The cracking moment is f_ctm·b·h²/6. The bars carry what the fibres leave of it.",
            "The design stresses are f_R3k/(3 × 1.5) in the fibres and f_yk/1.15 in the bars.",
        ],
        working=f"    M_cr = f_ctm·b·h²/6 = {figures(cracking / KNM)} kN·m\n"
        f"    fibres: f_R3k/(3 × 1.5) × b·h²/2 = {figures(fibres / KNM)} kN·m\n"
        f"    A_s = {figures((cracking - fibres) / KNM)} kN·m / (434.8 MPa × {figures(arm)} mm)\n"
        f"The fibres replace {100 * fibres / cracking:.0f} % of the minimum reinforcement.",
    )


def longest_span(draw: Draw) -> Number:
    span = student_beam(draw).span / 1000
    limit = 1000 * span / 250
    sag = round(limit * draw.between("used", 0.66, 0.8, 0.02, default=0.7), 1)
    spare = limit / sag
    return Number(
        f"On a span of {brief(span)} m, a beam deflects by {brief(sag)} mm in service. Now lengthen the "
        "span, and lighten the load so that the moment at mid-span stays the same. At what **span** does the "
        "deflection reach its limit, span/250?",
        answer=span * spare,
        unit="m",
        slips=[
            Slip(span * spare ** (1 / 2), "You kept the old limit. It grows with the span too."),
            Slip(
                span * spare ** (1 / 3), "That is for the same load on each metre. Here the moment is the same."
            ),
            Slip(span / spare, "The ratio is inverted: the beam is below its limit, so it can be longer."),
        ],
        marks=3,
        formulas=[formulas.DEFLECTIONS],
        hints=[
            "The same moment gives the same curvature φ, and the deflection grows with φ·L².",
            "So the deflection grows with the square of the span, and its limit only with the span.",
        ],
        working=f"Now the beam uses {brief(sag)}/{brief(limit)} = {figures(1 / spare, 3)} of its "
        f"limit. That share grows with L²/L, so it reaches 1 at L = {brief(span)} m / {figures(1 / spare, 3)}.",
    )


def best_for_shear(draw: Draw) -> Choice:
    beam = student_beam(draw)
    section, (bars,) = beam.section, beam.section.bars

    def gain(changed: Section | None = None, **strengths: float) -> str:
        force = _shear(replace(beam, section=changed or section), **strengths).force
        return f"{100 * (force / _shear(beam).force - 1):.0f} %"

    more_bars = replace(section, bars=[replace(bars, area=1.3 * bars.area)])
    return Choice(
        "This beam needs more shear resistance, and is to have no stirrups. You may raise one thing by 30 %, "
        "and leave the rest as it is. **Which** raises V_Rd most?",
        shows=section,
        answer="The width, b.",
        slips=[
            Slip("The area of the bars, A_s.", f"That adds {gain(more_bars)}: A_s stands under a cube root."),
            Slip(
                "The residual strength, f_R3k.",
                f"That adds {gain(f_R3k=1.3 * beam.f_R3k)}. The first fibres do much, and further ones little.",
            ),
            Slip(
                "The compressive strength, f_ck.",
                f"That adds {gain(f_ck=1.3 * beam.f_ck)}. It raises f_ctk too, which lowers the fibre factor.",
            ),
        ],
        marks=2,
        formulas=[formulas.SHEAR],
        hints=["Look at what stands under the cube root, and what stands outside it."],
        working=f"The width adds {gain(replace(section, b=1.3 * section.b))}. It multiplies the resistance "
        "directly, and gives back only a cube root through ρ_l. The other three stand under that root, where "
        "30 % can make 9 % at most.",
    )


QUESTIONS = [
    read_the_chart,
    design_shear,
    fibre_stress,
    shear,
    least_bars,
    longest_span,
    best_for_shear,
    precast_moment,
    design,
]
