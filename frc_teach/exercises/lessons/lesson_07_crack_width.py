"""Questions on crack width: read a curve, work the formula term by term, then trade bars for fibres."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ... import FRC, Bars, Section, Steel
from ..._support.plots import Line, Plot
from ..._support.report import KNM, brief, figures
from ...mechanics.sections.crack_formula import DRAFT
from ...mechanics.sections.cracks import Crack, crack_width, state_at_crack_width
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
from ..views import curve_view
from .crack_measures import finished_pattern, width_under
from .measures import first_yield, peak_moment

STEEL = Steel(E=200_000, f_y=500, eps_u=0.045)
_TO_COMPARE = "That older form is here for comparison: in design, use the published one."


def _section(draw: Draw) -> Section:
    """The student's section, which is the same in every question."""
    b = draw.between("b", 200, 300, 25, default=250)
    h = draw.between("h", 350, 450, 25, default=400)
    mu = draw.between("mu", 0.25, 0.4, 0.05, default=0.3)
    area = round(draw.between("rho", 0.009, 0.011, 0.0005, default=0.01) * b * h, -1)
    frc = FRC(E=30_000, eps_cr=1e-4, alpha=3, mu=mu, beta_tu=150, omega=15, lambda_cu=35)
    return Section(
        b, h, frc, [Bars(STEEL, area, y=draw.pick("y", 50, 45, 55), diameter=draw.pick("bar", 20, 25))]
    )


def _service_crack(draw: Draw) -> Crack:
    """A crack in a finished pattern, with the steel elastic."""
    return crack_width(_section(draw), draw.between("beta", 16, 22, 1, default=18), DRAFT)


def read_the_curve(draw: Draw) -> Number:
    section, limit = _section(draw), draw.pick("limit", 0.2, 0.25)
    widths, moments = finished_pattern(section)
    cracking, formed, yielding = section.at(1).moment / KNM, moments[0], moments[-1]

    def plot() -> Plot:
        middle = widths[-1] / 2
        return Plot(
            "Crack width (mm)",
            "Moment (kN·m)",
            [Line([0, 0, np.nan, *widths], [0, cracking, np.nan, *moments])],
            x_limits=(0, None),
            y_limits=(0, None),
            bands=[(cracking, formed)],
            notes=[
                (middle, (cracking + formed) / 2, "cracks are still forming:\nthe formula does not hold"),
                (middle, cracking / 2, "uncracked"),
            ],
        )

    return Number(
        "This is the crack width of this section by the form of Taheri et al., up to the yield of its steel. "
        f"{_TO_COMPARE} The cracks must stay within {limit} mm. What **moment** may it carry? "
        "Read it from the plot, to within 5 %.",
        plot=plot,
        given={"section": section},
        answer=state_at_crack_width(section, limit, DRAFT).moment / KNM,
        unit="kN·m",
        tolerance=0.05,
        slips=[
            Slip(yielding, "That is the wrong stage: yield. The cracks are too wide before that."),
            Slip(formed, "That is where the last new crack forms. The limit lets the cracks open further."),
            Slip(cracking, "That is the first crack. Cracks are allowed, up to the limit."),
        ],
        marks=1,
        hints=[f"Go up from {limit} mm to the curve, then across to the moment."],
        working=f"The steel yields only at {figures(yielding, 3)} kN·m, so the limit on the cracks is reached "
        "before the section reaches its strength. The published Model Code would allow another moment, but "
        "that too comes before yield.",
    )


def transfer_length(draw: Draw) -> Number:
    crack = _service_crack(draw)
    section, k, length = crack.state.section, crack.state.k, crack.transfer_length
    return Number(
        f"{describe(section)}\n\nAt β = {brief(crack.state.beta)} the neutral axis lies at "
        f"k = {figures(k, 3)}. By the form of Taheri et al., what is the **transfer length** "
        f"on one side of a crack? {_TO_COMPARE}",
        given={"section": section},
        answer=length,
        unit="mm",
        slips=[
            Slip(
                crack_width(section, crack.state.beta, DRAFT, f_R1=0).transfer_length,
                "You left out the fibre tension. Bond has to supply only f_ctm − f_Fts.",
            ),
            Slip(
                crack_width(section, crack.state.beta).transfer_length,
                "That is by the published form. Taheri et al. take all the depth in tension, and no cover.",
            ),
            Slip(length / (1 - k), "You took ρ_ef on the whole depth. Count only the concrete in tension."),
            Slip(length * k / (1 - k), "You used the depth in compression, k·h. The bars pull on (1 − k)·h."),
            Slip(length * 2, "That is 2·l, the length that slips on both sides of a crack together."),
            Slip(length * 4, "You left out the 4, which comes from a bar's perimeter over its area, 4/Ø."),
        ],
        marks=4,
        formulas=[formulas.STRAINS, formulas.DRAFT_TRANSFER_LENGTH],
        hints=[
            "Take f_ctm = E·ε_cr, f_Fts = μ·f_ctm and τ_bm = 1.8·f_ctm.",
            "ρ_ef = A_s/(b·h·(1 − k)), and l = (f_ctm − f_Fts)/(4·τ_bm) × Ø/ρ_ef.",
        ],
        working=f"    f_ctm = {brief(crack.f_ctm)} MPa, f_Fts = {brief(crack.f_Fts)} MPa, "
        f"τ_bm = {brief(crack.tau_bm)} MPa\n"
        f"    ρ_ef = {brief(crack.area)} / ({brief(section.b)} × {figures(crack.h_ef)}) = "
        f"{figures(crack.rho_ef)}\n"
        f"    l = {brief(crack.f_ctm - crack.f_Fts)} / (4 × {brief(crack.tau_bm)}) × {brief(crack.diameter)} / "
        f"{figures(crack.rho_ef)}\n\n"
        "The published Model Code counts less concrete and adds the cover, so its length differs.",
    )


def bar_stress(draw: Draw) -> Number:
    plain = _section(draw)
    layer = replace(plain.bars[0], prestress=draw.pick("prestress", 0.4, 0.45))
    crack = crack_width(
        replace(plain, bars=[layer]), draw.between("prestressed beta", 7, 11, 1, default=9), DRAFT
    )
    state, bottom = crack.state, crack.state.beta * plain.concrete.eps_cr
    return Number(
        f"This section is {brief(plain.h)} mm deep, and its steel (E_s = 200,000 MPa) lies {brief(layer.y)} mm "
        f"above the bottom face. Before casting, the steel was stretched to a prestrain of "
        f"{brief(layer.prestrain)}. Under load the bottom face has a strain of {brief(bottom)}, and "
        f"k = {figures(state.k, 3)}. Which **stress σ_s** belongs in the crack formula?",
        shows=state.section,
        answer=crack.sigma_s,
        unit="MPa",
        slips=[
            Slip(STEEL.E * bottom, "You used h for the bar's depth. The bars lie above the bottom face."),
            Slip(
                state.bar_stresses[0],
                "That is the bars' whole stress. The prestrain was there before the crack, and opens nothing.",
            ),
        ],
        marks=3,
        formulas=[formulas.STRAINS, formulas.CRACK_WIDTH],
        hints=[
            "A crack opens by what the bars stretch while the concrete beside them is in tension.",
            "Use similar triangles. The bottom face is (1 − k)·h below the neutral axis.",
        ],
        working=f"Leave the prestrain out. The bottom face is {figures(crack.h_ef)} mm below the axis, so\n"
        f"    σ_s = 200,000 × {brief(bottom)} × ({figures(crack.h_ef)} − {brief(layer.y)}) / "
        f"{figures(crack.h_ef)}",
    )


def width(draw: Draw) -> Number:
    # Thinner bars, or this prompt would print the transfer length that an earlier question asks for.
    section = _section(draw)
    section = replace(section, bars=[replace(section.bars[0], diameter=16)])
    crack = crack_width(section, draw.between("later beta", 17, 23, 1, default=20), DRAFT)
    length, stress, new = (figures(x, 3) for x in (crack.transfer_length, crack.sigma_s, crack.sigma_sr))
    return Number(
        f"A section, with no prestress, has a transfer length of {length} mm. The steel "
        f"(E_s = 200,000 MPa) has σ_s = {stress} MPa, and a new crack forms at σ_sr = {new} MPa. "
        "What is the **crack width**?",
        answer=crack.width,
        unit="mm",
        slips=[
            Slip(crack.width / 2, "That is the slip on one side. The bars slip on both sides of a crack."),
            Slip(
                2 * crack.transfer_length * crack.sigma_s / crack.E_s,
                "You left out 0.6·σ_sr. Between the cracks the concrete takes some of the force.",
            ),
            Slip(
                2 * crack.transfer_length * (crack.sigma_s - crack.sigma_sr) / crack.E_s,
                "You took off the whole of σ_sr. On average the concrete takes only 0.6 of it.",
            ),
        ],
        marks=2,
        formulas=[formulas.CRACK_WIDTH],
        hints=[
            "A width is a length times a strain: the length over which the bars slip, and their extra strain.",
            "w = 2·l·(σ_s − 0.6·σ_sr)/E_s.",
        ],
        working=f"    w = 2 × {length} × ({stress} − 0.6 × {new}) / 200,000\n"
        "σ_s is above σ_sr, so the crack pattern is complete, and it is below f_y, so the formula holds.",
    )


def thinner_bars(draw: Draw) -> Number:
    section, beta = _section(draw), _service_crack(draw).state.beta
    (layer,), diameter = section.bars, draw.pick("thinner", 12, 10)
    before = crack_width(section, beta)
    bond = before.transfer_length - before.cover
    after = crack_width(replace(section, bars=[replace(layer, diameter=diameter)]), beta)
    share = diameter / before.diameter
    return Number(
        f"By the published Model Code 2010, this section has a crack of {figures(before.width, 3)} mm. Its "
        f"transfer length is {figures(before.transfer_length, 3)} mm, of which {brief(before.cover)} mm is the "
        f"cover. You exchange the {brief(before.diameter)} mm bars for {diameter} mm bars, with the same total "
        f"area and their centres still {brief(layer.y)} mm above the bottom face. What is the "
        "**new crack width** under the same moment?",
        shows=section,
        answer=after.width,
        unit="mm",
        slips=[
            Slip(before.width, "The stresses stay, but thin bars have more surface, so l is shorter."),
            Slip(before.width * share, "You scaled all of l with the diameter. The cover does not shrink."),
            Slip(
                before.width * (before.cover + bond * share) / before.transfer_length,
                "Nearly: thinner bars about the same centres have a little more cover, which is y − Ø/2.",
            ),
        ],
        marks=4,
        formulas=[formulas.CRACK_WIDTH, formulas.TRANSFER_LENGTH],
        hints=[
            "The area and height stay, so k, σ_s and σ_sr do too. The width changes only through l.",
            "l is the cover, y − Ø/2, plus a part in proportion to Ø.",
        ],
        working=f"    l = ({brief(layer.y)} − {diameter}/2) + {figures(bond, 3)} × {diameter}/"
        f"{brief(before.diameter)} = {figures(after.transfer_length, 3)} mm\n"
        f"    w = {figures(before.width, 3)} × {figures(after.transfer_length, 3)} / "
        f"{figures(before.transfer_length, 3)}\n\n"
        "In practice, check that so many thin bars fit. A second layer would raise their centre.",
    )


def validity(draw: Draw) -> Choice:
    section = _section(draw)
    crack = crack_width(section, round(1.5 * first_yield(section).beta), DRAFT)
    return Choice(
        f"For this section, whose steel has f_y = {brief(STEEL.f_y)} MPa, a spreadsheet reports "
        f"σ_s = {figures(crack.sigma_s, 3)} MPa, σ_sr = {figures(crack.sigma_sr, 3)} MPa and "
        f"w = {figures(crack.width, 2)} mm. **How far can you trust** that width?",
        shows=section,
        answer="Not far: the steel has yielded, and the formula takes it as elastic.",
        slips=[
            Slip(
                "Fully: σ_s is above σ_sr, so the crack pattern is complete.",
                "The pattern is complete, but the steel must be elastic too. Compare σ_s with f_y.",
            ),
            Slip(
                "Not far: cracks are still forming.",
                "That is the wrong stage. New cracks form only until σ_s passes σ_sr.",
            ),
            Slip(
                "It is on the safe side, since the true stress cannot exceed f_y.",
                "The stress cannot, but the strain can. Yielding gathers in the cracks, which may open wider.",
            ),
        ],
        marks=2,
        formulas=[formulas.CRACK_WIDTH],
        hints=["What does the formula assume when it divides σ_s by E_s?"],
        working="The formula holds only up to σ_s = f_y. A σ_s above f_y is only E_s times the strain, and no "
        "real stress. A beam that yields in service needs redesign, not a better crack formula.",
    )


def design(draw: Draw) -> Design:
    start = _section(draw)
    (layer,) = start.bars
    bars = replace(layer, area=round(0.6 * layer.area, -1), diameter=16)
    answer = replace(start, concrete=replace(start.concrete, mu=0.75), bars=[bars])
    price = round(0.006 * start.b * start.h, -1)
    service = math.floor(0.96 * state_at_crack_width(answer, 0.2, DRAFT).moment / KNM)
    peak = math.floor(0.96 * peak_moment(answer))
    before, after = (crack_width(each, moment=service * KNM).width for each in (start, answer))

    def cost(section: Section) -> float:
        return section.bars[0].area + price * section.concrete.mu

    def cracks(section: Section) -> Graph:
        axes = ("Crack width (mm)", "Moment (kN·m)", *finished_pattern(section))
        return Graph("Cracks, until yield", *axes, x_goal=0.2, y_goal=service)

    return Design(
        f"{describe(start)}\n\nThis section is stronger than it needs to be, and costs too much: at our "
        f"made-up prices, A_s + {brief(price)}·μ = {brief(cost(start))}. Trade some of its steel for fibres. "
        f"Narrow its cracks too, which are too wide by the form of Taheri et al. {_TO_COMPARE}",
        start=start,
        criteria=[
            at_most(f"Crack width at {service} kN·m", partial(width_under, moment=service), 0.2, "mm"),
            at_least("Peak moment", peak_moment, peak, "kN·m"),
            at_most("Cost", cost, round(1.01 * cost(answer) + 5, -1)),
            at_least("Bar diameter", lambda section: section.bars[0].diameter, 16, "mm"),
            buildable(),
            only_changes("Only μ and the bars' area and diameter change", start, "mu", "area", "diameter"),
        ],
        dials=[
            DesignDial("concrete.mu", "Residual stress μ", 0, 0.95, 0.05),
            DesignDial("bars[0].area", "Steel area", 200, 1500, 5, "mm²"),
            DesignDial("bars[0].diameter", "Bar diameter", 10, 25, 1, "mm"),
        ],
        view=[cracks, partial(curve_view, y_goal=peak)],
        answer=answer,
        marks=10,
        formulas=[
            formulas.COMPRESSION_LAW,
            formulas.STEEL_LAW,
            formulas.CRACK_WIDTH,
            formulas.DRAFT_TRANSFER_LENGTH,
        ],
        hints=[
            "One change costs nothing, and shortens the transfer length. Make that first.",
            "More fibres shorten the transfer length, and take tension from the bars. Keep just enough steel "
            "for the peak, and spend the rest on μ.",
        ],
        working=f"Take A_s = {brief(bars.area)} mm² in 16 mm bars, and μ = 0.75. The fibres carry part of the "
        "tension of the removed steel, and both they and the thinner bars shorten the transfer length.\n\n"
        "In practice, check such a trade by the published Model Code, which gives a smaller gain. That gives "
        f"{before:.2f} mm before the trade, and {after:.2f} mm after. So the saving is in cost, and the cracks "
        "stay about as wide.",
    )


QUESTIONS = [read_the_curve, transfer_length, bar_stress, width, thinner_bars, validity, design]
