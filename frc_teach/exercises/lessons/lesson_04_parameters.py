"""Questions on the parametric study: normalised curves, effectiveness, and spending a budget."""

import math
from dataclasses import replace
from functools import partial

from ... import FRC, Bars, Section, Steel
from ..._support.plots import Line, Plot
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.deflection import load_deflection
from ...mechanics.beams.loadings import Uniform
from ...mechanics.studies.parametric import section_line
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
from ..views import curve_view, deflection_view
from .measures import deflection_under, final_moment, mix_price

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)


def _section(draw: Draw, alpha: float) -> Section:
    b, h = draw.between("b", 200, 300, 25, default=200), draw.between("h", 350, 450, 25, default=400)
    mu = draw.between("mu", 0.3, 0.45, 0.05, default=0.4)
    frc = FRC(E=30_000, eps_cr=1e-4, alpha=alpha, mu=mu, beta_tu=150, omega=10, lambda_cu=40)
    area = round(draw.between("rho", 0.003, 0.004, 0.0005, default=0.003) * b * h, -1)
    return Section(b, h, frc, [Bars(STEEL, area, y=60)])


def _beam(draw: Draw, section: Section) -> Beam:
    return Beam(section, draw.between("span", 4000, 6000, 500, default=4500), Uniform())


def read_the_family(draw: Draw) -> Number:
    weak, strong = _section(draw, 1.01), _section(draw, 15)
    at = draw.pick("phi", 5, 7.5)
    low, high = (float(section_line(section).at(at)) for section in (weak, strong))
    M_cr = strong.M_cr / KNM

    def plot() -> Plot:
        lines = [
            Line(*section_line(strong), label="α = 15"),
            Line(*section_line(weak), "dashed", label="α = 1.01"),
        ]
        return Plot("φ′", "M′", lines, x_limits=(0, 20), y_limits=(0, 4.5))

    return Number(
        f"These curves are for b = {brief(strong.b)} mm, h = {brief(strong.h)} mm, σ_cr = 3 MPa and ε_cr = "
        f"0.0001. What **moment** does the section with α = 15 carry at a curvature of "
        f"{figures(at * strong.phi_cr / PER_M, 3)} 1/m? Read the plot to within 5 %.",
        plot=plot,
        shows=strong,
        answer=high * M_cr,
        unit="kN·m",
        tolerance=0.05,
        slips=[
            Slip(high, "That is M′. Multiply it by M_cr = σ_cr·b·h²/6."),
            Slip(low * M_cr, "That is the dashed curve, for α = 1.01."),
            Slip(high * M_cr / 2, "The section modulus is b·h²/6, and not b·h²/12."),
        ],
        marks=3,
        formulas=[formulas.NORMALISED],
        hints=[
            "φ′ = φ/φ_cr, with φ_cr = 2·ε_cr/h. Check the unit of length.",
            "M = M′·M_cr, with M_cr = σ_cr·b·h²/6.",
        ],
        working=f"    φ_cr = 2·ε_cr/h = {figures(strong.phi_cr / PER_M)} 1/m, so φ′ = {brief(at)}\n"
        f"    M = M′·M_cr = {figures(high, 3)} × {figures(M_cr)} kN·m",
    )


def gain(draw: Draw) -> Number:
    weak, strong = _section(draw, 1.01), _section(draw, 15)
    low, high = (float(section_line(section).at(3)) for section in (weak, strong))
    late = 100 * (final_moment(strong) / final_moment(weak) - 1)
    return Number(
        "At φ′ = 3, two sections that differ only in α carry "
        f"{figures(low * weak.M_cr / KNM)} kN·m (α = 1.01) and "
        f"{figures(high * weak.M_cr / KNM)} kN·m (α = 15). What is the **effectiveness** of α there?",
        shows=strong,
        answer=100 * (high / low - 1),
        unit="%",
        slips=[
            Slip(100 * (1 - low / high), "Divide the gain by the smaller moment, M_min."),
            Slip(100 * high / low, "That is the ratio of the moments. Effectiveness counts only the gain."),
            Slip((high - low) * weak.M_cr / KNM, "That is the gain in kN·m. Divide it by M_min."),
        ],
        marks=1,
        formulas=[formulas.EFFECTIVENESS],
        hints=["Effectiveness is ΔM/M_min, at equal curvature."],
        working=f"    ΔM/M_min = {figures((high - low) * weak.M_cr / KNM)} / {figures(low * weak.M_cr / KNM)}\n"
        f"At failure, the same change of α gives {late:.1f} %.",
    )


def cracking_deflection(draw: Draw) -> Number:
    section = replace(_section(draw, 10), bars=())
    beam = _beam(draw, section)
    deflection = load_deflection(beam, points=2).at(beta=1).deflection
    return Number(
        f"A simply supported beam with no bars spans {brief(beam.span)} mm under uniform load. It has "
        f"h = {brief(section.h)} mm and ε_cr = 0.0001. What is **u_cr**, its deflection when it first cracks?",
        shows=beam,
        answer=deflection,
        unit="mm",
        slips=[
            Slip(deflection / 2, "The neutral axis is at mid-depth, so φ_cr = ε_cr/(h/2)."),
            Slip(section.phi_cr * beam.span**2 / 12, "φ·L²/12 is for a point load. This load is uniform."),
            Slip(section.phi_cr * beam.span**2 / 8, "φ·L²/8 is for constant curvature. Here it is a parabola."),
        ],
        marks=2,
        formulas=[formulas.DEFLECTIONS],
        hints=["Put M = p·L²/8 and φ = M/EI into u = 5·p·L⁴/(384·EI)."],
        working=f"    u_cr = (5/48)·φ_cr·L² = (5/48) × (0.0002 / {brief(section.h)}) × {brief(beam.span)}²\n"
        f"A limit of L/250 is then u′ = {beam.span / 250 / deflection:.0f}: service reaches far past cracking.",
    )


def strength(draw: Draw) -> Number:
    section = _section(draw, 5)
    frc, (layer,), b, h = section.concrete, section.bars, section.b, section.h
    residual, steel = frc.mu * frc.sigma_cr, layer.area * STEEL.f_y

    def by_hand(fibre_stress: float, depth: float) -> tuple[float, float, float]:
        """Depth of the compression block, and the moments of the steel and of the fibres in kN·m."""
        c = (steel + fibre_stress * b * h) / (b * (frc.f_c + fibre_stress))
        return c, steel * (depth - c / 2) / KNM, fibre_stress * b * (h - c) * h / 2 / KNM

    c, of_steel, of_fibres = by_hand(residual, h - layer.y)
    return Number(
        f"{describe(section)}\n\nEstimate the **moment at failure** with rectangular stress blocks. "
        "Notice which of α and μ you never need.",
        shows=section,
        answer=final_moment(section),
        unit="kN·m",
        slips=[
            Slip(sum(by_hand(0, h - layer.y)[1:]), "You left out the fibre tension."),
            Slip(sum(by_hand(residual, h)[1:]), "You used h for the bar's depth, which is d = h − y."),
            Slip(sum(by_hand(frc.sigma_cr, h - layer.y)[1:]), "You used σ_cr for the fibres, and not μ·σ_cr."),
            Slip(of_steel, "That is the steel's part. Add that of the fibres."),
            Slip(
                of_steel + of_fibres * (h - layer.y - c / 2) / (h / 2),
                "You gave the fibres the steel's lever arm. Theirs is h/2.",
            ),
        ],
        marks=6,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW],
        hints=[
            "Balance ω·σ_cr·b·c against A_s·f_y + μ·σ_cr·b·(h − c), to find the depth c.",
            "About the compression, the steel's lever arm is d − c/2 and that of the fibres is h/2.",
        ],
        working=f"    c = (A_s·f_y + μ·σ_cr·b·h) / ((ω + μ)·σ_cr·b) = {figures(c)} mm\n"
        f"    steel: A_s·f_y·(d − c/2) = {figures(of_steel)} kN·m\n"
        f"    fibres: μ·σ_cr·b·(h − c)·h/2 = {figures(of_fibres)} kN·m\n"
        f"Together {figures(of_steel + of_fibres)} kN·m, with no use of α. The full model is very close.",
    )


def which_alpha(draw: Draw) -> Choice:
    mu = draw.pick("hardening mu", 2, 1.5, 2.5, 3)
    return Choice(
        f"Two hardening mixes both have μ = {brief(mu)}. One has α = 5 and the other α = 20. "
        "**Which makes the better beam?**",
        answer="α = 5: it is stiffer after cracking, and about as strong.",
        slips=[
            Slip(
                "α = 20: it is stiffer after cracking, and about as strong.", "That holds only for μ below 1."
            ),
            Slip(
                "α = 5: it is about as stiff, and much stronger.",
                "At failure both carry μ·σ_cr nearly throughout.",
            ),
            Slip("Neither: α matters only when the FRC softens.", "α sets the slope η whenever μ is not 1."),
        ],
        marks=2,
        formulas=[formulas.TENSION_LAW],
        hints=["Sketch both laws. Which encloses more area at a small strain?"],
        working="α is the strain at which the stress arrives at μ·σ_cr. A softening FRC should arrive late, "
        "and a hardening one early. By failure, both have long arrived.",
    )


def _price(beam: Beam) -> float:
    return sum(layer.area for layer in beam.section.bars) / 10 + mix_price(beam.section.concrete)


def design(draw: Draw) -> Design:
    # A wider beam, or this task would show the moment that `strength` asks for.
    narrow = _section(draw, 2)
    more_steel = replace(narrow.bars[0], area=round(1.2 * narrow.bars[0].area, -1))
    start = _beam(draw, replace(narrow, b=round(1.2 * narrow.b), bars=[more_steel]))
    section, (layer,) = start.section, start.section.bars
    bars = [replace(layer, area=layer.area + 150)]
    answer = replace(
        start, section=replace(section, concrete=replace(section.concrete, alpha=15, mu=0.2), bars=bars)
    )
    service = round(8 * 2.3 * section.M_cr / start.span / KN)

    limit = round(1.08 * deflection_under(answer, service), 1)
    least_moment = math.floor(0.97 * final_moment(answer.section))
    return Design(
        f"{describe(section)}\n\nThis beam spans {brief(start.span)} mm under uniform load, "
        "and deflects too much. Improve it within a budget. The prices are made up: a beam costs "
        f"100·μ + α + A_s/10 points, with A_s in mm², so this one costs {brief(_price(start))}.",
        start=start,
        criteria=[
            at_most(
                f"Deflection at a total load of {service} kN",
                partial(deflection_under, load=service),
                limit,
                "mm",
            ),
            at_least("Moment at failure", lambda beam: final_moment(beam.section), least_moment, "kN·m"),
            at_most("Price", _price, _price(answer) + 2, "points"),
            at_least("μ (α needs some fibres)", lambda beam: beam.section.concrete.mu, 0.2),
            buildable(),
            only_changes("Only α, μ and the area of steel change", start, "alpha", "mu", "area"),
        ],
        dials=[
            DesignDial("section.concrete.alpha", "Transition strain α", 1, 30, 1),
            DesignDial("section.concrete.mu", "Residual stress μ", 0, 0.9, 0.05),
            DesignDial("section.bars[0].area", "Steel area", 100, 1200, 10, "mm²"),
        ],
        view=[
            partial(deflection_view, up_to=4 * limit, x_goal=limit, y_goal=service),
            partial(curve_view, y_goal=least_moment),
        ],
        answer=answer,
        marks=10,
        formulas=[formulas.COMPRESSION_LAW, formulas.STEEL_LAW, formulas.VIRTUAL_WORK],
        hints=[
            "Which parameter stiffens a beam just after cracking, and which two make it strong?",
            "Buy α for the deflection. Then compare what a point of steel and a point of μ add at failure.",
        ],
        working="α = 15 keeps the deflection small. At these prices steel is the cheaper way to strength, "
        f"so lower μ to 0.2 and raise A_s to {brief(bars[0].area)} mm².",
    )


QUESTIONS = [read_the_family, gain, cracking_deflection, strength, which_alpha, design]
