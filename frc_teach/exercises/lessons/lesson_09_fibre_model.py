"""Questions on the fibre model: from one fibre, through a sum of strips, to strengthening a beam."""

import math
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from ..._support.report import KN, KNM, PER_M, brief, figures
from ...examples.cell_sections import CARBON, STEEL
from ...mechanics.cells.curve import fibre_curve
from ...mechanics.cells.interaction import interaction
from ...mechanics.cells.section import FibreSection
from ...mechanics.materials.karpenko import KarpenkoConcrete
from ...mechanics.materials.linear import FRP
from ...mechanics.sections.bars import Bars
from ...pictures.drawing import Drawing, Sheet, mm
from ...pictures.theme import BAR_COLOURS, GREY
from .. import Choice, Design, DesignDial, Draw, Graph, Number, Slip, at_least, at_most, formulas, only_changes
from ..criteria import Restriction
from ..views import curve_view

# The plate's strain is capped at this value, for debonding.
PLATE = FRP(E=165_000, eps_u=0.008)

# Saved answers were worked with a tension curve that bends over, to twice the elastic strain.
CONCRETE = KarpenkoConcrete(35, eps_r=2 * KarpenkoConcrete(35).cracking_strain)

# A class shares a few dozen sections, so each is solved once.
_diagram = cache(interaction)
_curve = lru_cache(maxsize=256)(fibre_curve)


def read_the_diagram(draw: Draw) -> Number:
    size, area = draw.pick("column", 400, 450, 500), draw.pick("column steel", 2400, 1800)
    layers = [Bars(STEEL, area / 2, y) for y in (50, size - 50)]
    diagram = _diagram(FibreSection.rectangle(size, size, CONCRETE, layers, rows=40))
    thrust = round(-diagram.axial[0] / KN * draw.pick("thrust", 0.6, 0.65, 0.55), -2)
    return Number(
        f"This is the N–M diagram of a column {size} mm square: it can carry any axial force and moment "
        f"inside the curve. What **moment** can it carry together with a compression of {brief(thrust)} kN? "
        "Read it from the plot, to within 5 %.",
        plot=diagram.plot,
        shows=diagram.section,
        answer=float(np.interp(-thrust * KN, diagram.axial, diagram.moment)) / KNM,
        unit="kN·m",
        tolerance=0.05,
        slips=[
            Slip(diagram.moment.max() / KNM, "That is the widest point. Your compression is above it."),
            Slip(float(np.interp(0, diagram.axial, diagram.moment)) / KNM, "That is with no axial force."),
        ],
        marks=1,
        hints=[
            "Tension is positive, so compression is negative, and is drawn upwards.",
            f"Go across from −{brief(thrust)} kN to the curve, and then down to the moment.",
        ],
        working=f"Go across from −{brief(thrust)} kN to the curve, and then down. You are above its "
        "widest point, so the concrete governs, and more compression would leave less moment.",
    )


def _tendon_drawing(right: float, below: float) -> Drawing:
    """The task gives no outline, so this has only the centroid, the axes and the tendon."""
    sheet, (x, y) = Sheet(230, 180), (100, 135)
    across, down = x + 0.38 * right, y - 0.38 * below
    sheet.line([x, x, across, across, x], [y, down, down, y, y], GREY, "fine")
    for tip, name, shift in (((x + 90, y), "x", (8, 0)), ((x, y + 30), "y", (0, 9))):
        sheet.arrow((x, y), tip)
        sheet.text(*tip, name, shift=shift)
    sheet.dots(x, y)
    sheet.text(x - 8, y + 10, "centroid", "end")
    sheet.dots(across, down, BAR_COLOURS["frp"], "square")
    sheet.text(across + 10, down, "tendon", "start")
    sheet.dimensions([x, across], [mm(right)], down - 11)
    sheet.dimensions([down, y], [mm(below)], x - 12, upright=True)
    return sheet.drawing(f"A tendon {mm(below)} below the centroid and {mm(right)} to its right.")


def tendon_stress(draw: Draw) -> Number:
    eps_0, chi_x = (
        draw.between("eps_0", 0.3, 0.8, 0.1, default=0.5),
        draw.between("chi_x", 9, 12, 1, default=10),
    )
    chi_y, below = draw.between("chi_y", 4, 6, 1, default=5), draw.between("below", 220, 280, 20, default=240)
    right, share = 120, draw.pick("prestress", 0.2, 0.15, 0.22)
    prestrain = 1000 * Bars(CARBON, 100, 0, prestress=share).prestrain
    down, across = chi_x * below / 1000, chi_y * right / 1000

    def stress(per_mille: float) -> float:
        return float(CARBON.stress(per_mille / 1000))

    return Number(
        f"A section has ε_0 = {brief(eps_0)} ‰, χ_x = {brief(chi_x / 1000)} 1/m and χ_y = "
        f"{brief(chi_y / 1000)} 1/m. A carbon tendon (E = {brief(CARBON.E / 1000)} GPa) lies {brief(below)} mm "
        f"below the centroid and {right} mm to its right, where x is larger. Its prestrain is "
        f"{brief(prestrain)} ‰. What is its **stress**?",
        shows=_tendon_drawing(right, below),
        answer=stress(eps_0 + down - across + prestrain),
        unit="MPa",
        slips=[
            Slip(stress(eps_0 + down - across), "You left out the prestrain. It adds to the plane's strain."),
            Slip(stress(eps_0 + down + across + prestrain), "A positive χ_y compresses the side of larger x."),
            Slip(stress(eps_0 + down + prestrain), "You left out χ_y. The plane tilts sideways too."),
            Slip(stress(down - across + prestrain), "You left out ε_0, the strain at the centroid."),
            Slip(stress(eps_0 - down - across + prestrain), "Below the centroid, y − y_c is negative."),
        ],
        marks=3,
        formulas=[formulas.STRAIN_PLANE, formulas.PRESTRAIN],
        hints=[
            "ε = ε_0 − χ_x·(y − y_c) − χ_y·(x − x_c), and then add the prestrain.",
            "A curvature in 1/m times a distance in mm is a strain in ‰.",
        ],
        working=f"    ε = {brief(eps_0)} + {brief(down)} − {brief(across)} + {brief(prestrain)} = "
        f"{figures(eps_0 + down - across + prestrain)} ‰\nThe tendon is elastic, so σ = E·ε.",
    )


def sum_the_strips(draw: Draw) -> Number:
    width, area = (
        draw.between("flange", 600, 900, 50, default=750),
        draw.between("area", 1000, 1500, 100, default=1200),
    )
    depth, E = draw.pick("axis", 150, 160, 170), 30_000
    curvature, centres, widths = 4e-6, np.array([25, 75, 125]), np.array([width, width, 250])
    stresses = E * curvature * (centres - depth)
    forces = stresses * widths * 50 / KN
    steel_stress = float(STEEL.stress(curvature * (540 - depth)))
    steel, concrete = area * steel_stress / KN, float(forces.sum())
    lines = "\n".join(
        f"    {z} mm down: {figures(s)} MPa × {w} × 50 mm² = {figures(f)} kN"
        for z, s, w, f in zip(centres, stresses, widths, forces, strict=True)
    )
    return Number(
        f"A T-beam 600 mm deep has a flange {brief(width)} × 100 mm, a web 250 mm wide, and {brief(area)} mm² "
        "of steel (E_s = 200 GPa) 60 mm above the bottom. The concrete is linear in compression, with E = 30 "
        f"GPa, and carries no tension. At a curvature of 0.004 1/m you guess that the neutral axis is {depth} "
        "mm below the top.\n\nUse the top three strips, each 50 mm thick, with the stress at the centre of "
        "each. What **axial force** N does your guess give? Tension is positive.",
        shows=FibreSection.tee(width, 600, 250, 100, CONCRETE, [Bars(STEEL, area, 60)]),
        answer=steel + concrete,
        unit="kN",
        slips=[
            Slip(concrete, "That is the concrete alone. The steel is a fibre too."),
            Slip(
                area * STEEL.E * curvature * (600 - depth) / KN + concrete,
                "You used h for the bar's depth. The bars lie 60 mm above the bottom.",
            ),
            Slip(steel - concrete, "The concrete is in compression, so its force counts against the steel's."),
            Slip(steel + concrete + forces[2] * (width / 250 - 1), "The third strip lies in the web."),
        ],
        marks=5,
        hints=[
            "Each strain is the curvature times the distance below the axis.",
            "Two strips lie in the flange, and the third in the web.",
        ],
        working=f"{lines}\n    steel: {figures(steel_stress)} MPa × {brief(area)} mm² = {figures(steel)} kN\n"
        "The sum is negative: there is too much compression, so the next guess should put the axis higher.",
    )


def secant_step(draw: Draw) -> Number:
    area, frp_area = (
        draw.between("tie steel", 400, 600, 50, default=500),
        draw.between("tie FRP", 300, 500, 50, default=400),
    )
    steel, frp = STEEL.E * area, CARBON.E * frp_area
    load = round((steel + frp) * STEEL.eps_y * draw.pick("overload", 1.8, 1.6, 2) / KN, -1) * KN
    first = load / (steel + frp)
    secant = float(STEEL.stress(first)) / first
    final = (load - area * STEEL.f_y) / frp
    return Number(
        f"A cracked tie has just two fibres: {brief(area)} mm² of steel (E_s = 200 GPa, f_y = 500 MPa) and "
        f"{brief(frp_area)} mm² of carbon FRP (147 GPa). It is pulled with N = {brief(load / KN)} kN. Round 1 "
        "of the secant iteration uses the initial moduli. What **strain** does round 2 give?",
        answer=1000 * load / (secant * area + frp),
        unit="‰",
        slips=[
            Slip(1000 * first, "That is round 1. Now give the steel its secant modulus at that strain."),
            Slip(1000 * final, "That is where the iteration ends. Round 2 gets only part of the way."),
            Slip(1000 * load / frp, "You used the tangent modulus, zero. The secant is stress over strain."),
        ],
        marks=4,
        formulas=[formulas.STEEL_LAW, formulas.SECANT_ITERATION],
        hints=["In each round ε = N / Σ E·A.", "Past yield, the steel's secant modulus is f_y/ε."],
        working=f"    round 1: ε = N / (E_s·A_s + E_f·A_f) = {figures(1000 * first)} ‰, which is past yield\n"
        f"    secant modulus of the steel: 500 MPa / ε = {figures(secant / 1000)} GPa\n"
        f"Round 2 repeats the first line with that modulus. Later rounds approach {figures(1000 * final)} "
        "‰.",
    )


def tee_capacity(draw: Draw) -> Number:
    width, area = draw.pick("slab", 900, 1000, 1200), draw.between("tee steel", 3000, 4000, 250, default=3500)
    tee = FibreSection.tee(width, 600, 250, 150, CONCRETE, [Bars(STEEL, area, 60)])
    force = area * STEEL.f_y

    def by_block(b: float, d: float) -> float:
        return force * (d - force / (0.85 * 35 * b) / 2) / KNM

    return Number(
        f"Never trust a program that you have not checked. A T-beam 600 mm deep has a flange {width} × 150 mm, "
        f"a web 250 mm wide, f_c = 35 MPa, and {brief(area)} mm² of steel (f_y = 500 MPa) 60 mm above the "
        "bottom. Estimate its **peak moment** by hand, with a uniform block of 0.85·f_c. "
        "Your answer is compared with the fibre model's.",
        given={"section": tee},
        answer=_curve(tee, 2).peak.moment / KNM,
        unit="kN·m",
        slips=[
            Slip(by_block(250, 540), "You made the block as narrow as the web. It lies in the flange."),
            Slip(by_block(width, 600), "You used h for the bar's depth, which is 540 mm."),
            Slip(force * 540 / KNM, "The lever arm ends at the middle of the block, not at the top face."),
            Slip(
                2 * by_block(width, 540) - force * 540 / KNM, "You took d − c for the lever arm. It is d − c/2."
            ),
            Slip(force * 0.9 * 540 / KNM, "0.9·d is only an estimate. Calculate the depth of the block."),
            Slip(force * (540 - 75) / KNM, "You let the block fill the flange. It needs only part of it."),
        ],
        marks=4,
        hints=["The steel yields. How deep a block, as wide as the flange, balances A_s·f_y?"],
        working=f"    F = A_s·f_y = {figures(force / KN)} kN\n"
        f"    c = F / (0.85·f_c·b) = {figures(force / (0.85 * 35 * width))} mm deep, so inside the flange\n"
        f"    M = F·(d − c/2) = {figures(by_block(width, 540))} kN·m\n"
        "The fibre model agrees closely: once the steel yields, the shape of the concrete's law hardly "
        "matters.",
    )


def debonding(draw: Draw) -> Choice:
    return Choice(
        "The fibre model says that a beam with a glued carbon plate fails by crushing. In the laboratory the "
        f"plate peels off at {draw.pick('peeling', 75, 70, 80)} % of that load. **Why** did the model miss it?",
        answer="It sees one section, not the change of force along the plate.",
        slips=[
            Slip("The mesh was too coarse near the plate.", "However fine the cells, bond stays perfect."),
            Slip(
                "The plate lies outside the outline, so its strain was not counted.",
                "The plane of strain reaches the plate, and its force is counted like any bar's.",
            ),
            Slip(
                "The secant iteration stopped before it had converged.",
                "An unfinished iteration is an error. The forces balanced; an assumption was wrong.",
            ),
        ],
        marks=2,
        hints=["What puts the glue in shear?"],
        working="The glue carries the difference between the plate's forces at neighbouring sections. A "
        "section model assumes that it always can. Limit the plate's strain, and check its ends separately.",
    )


def design(draw: Draw) -> Design:
    steel = Bars(STEEL, draw.pick("old steel", 940, 800, 1100), 50)
    h = draw.pick("old depth", 500, 450, 550)
    start = FibreSection.rectangle(300, h, CONCRETE, [steel, Bars(PLATE, 40, -0.6)])
    answer = replace(start, bars=[steel, Bars(PLATE, 140, -0.6, prestress=0.25)])
    service = round(0.75 * steel.area * STEEL.f_y * (h - 50) / KNM, -1)

    def steel_stress(section: FibreSection) -> float:
        return float(section.solve(Mx=service * KNM).bar_stresses[0])

    best = _curve(answer, 2)
    least_moment = math.floor(0.97 * best.peak.moment / KNM)
    least_curvature = float(f"{0.9 * best.failure.curvature / PER_M:.3g}")

    def bending(section: FibreSection) -> Graph:
        graph = curve_view(section, x_goal=least_curvature, y_goal=least_moment)
        return replace(graph, ending=graph.ending.replace("FRP ruptures", "plate fails"))

    return Design(
        f"A beam 300 × {h} mm has {brief(steel.area)} mm² of steel and must carry more. Choose the area and "
        "the prestress of a carbon plate (E = 165 GPa) on its soffit. The plate counts as failed at a strain "
        "of 0.8 %, to guard against debonding, and its prestress is a share of that.",
        start=start,
        criteria=[
            at_least("Peak moment", lambda s: _curve(s, 2).peak.moment / KNM, least_moment, "kN·m"),
            at_most(
                f"Steel stress at {brief(service)} kN·m",
                steel_stress,
                math.ceil(1.04 * steel_stress(answer)),
                "MPa",
            ),
            at_least(
                "Curvature at failure", lambda s: _curve(s, 2).failure.curvature / PER_M, least_curvature, "1/m"
            ),
            at_most("Area of the plate", lambda s: s.bars[-1].area, 150, "mm²"),
            Restriction("The old steel stays as it is", lambda s: (s.bars[:1] == (steel,), "")),
            only_changes("Only the plate's area and prestress change", start, "area", "prestress"),
        ],
        dials=[
            DesignDial("bars[1].area", "Plate area", 20, 200, 5, "mm²"),
            DesignDial("bars[1].prestress", "Plate prestress", 0, 60, 5, "%", scale=0.01),
        ],
        view=bending,
        answer=answer,
        marks=10,
        formulas=[formulas.STEEL_LAW, formulas.FRP_LAW, formulas.PRESTRAIN],
        hints=[
            "The peak depends on the plate's area, since the plate fails at the same strain with any "
            "prestress.",
            "Prestress takes load off the steel in service, but uses up strain, and so costs curvature.",
        ],
        working="An area of 140 mm² gives the strength. Without prestress, it leaves the steel too highly "
        "stressed, and a prestress of 25 % relieves it while leaving enough curvature.",
    )


QUESTIONS = [read_the_diagram, tendon_stress, sum_the_strips, secant_step, tee_capacity, debonding, design]
