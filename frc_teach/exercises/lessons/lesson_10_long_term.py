"""Questions on creep and shrinkage: superposition, load shed to the bars, the overload, and a beam's sag."""

import math
from dataclasses import replace
from functools import lru_cache

from ..._support.plots import Plot
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...examples.cell_sections import GLASS, STEEL
from ...mechanics.cells.section import FibreSection
from ...mechanics.cells.sustained import percent, sustained_load
from ...mechanics.materials.creep import YEAR, Ageing, ModelCodeConcrete
from ...mechanics.materials.residuals import frc_from_residuals
from ...mechanics.sections.bars import Bars
from ...mechanics.sections.section import Section
from ...mechanics.studies.sag import LastingLoad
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
    formulas,
    only_changes,
)

# A class shares a few dozen sections, so each is solved once.
_aged = lru_cache(maxsize=128)(sustained_load)


def _beam(draw: Draw) -> FibreSection:
    concrete = ModelCodeConcrete(draw.pick("f_cm", 38, 33, 48))
    return FibreSection.rectangle(300, draw.pick("h", 600, 500, 700), concrete, [Bars(STEEL, 2000, 50)])


def _ageing(draw: Draw) -> Ageing:
    humidity = draw.between("humidity", 50, 75, 5, default=60)
    return Ageing(ModelCodeConcrete(draw.pick("f_cm", 38, 33, 48)), humidity, 200, "normal", False)


def read_the_growth(draw: Draw) -> Number:
    aged = _aged(_beam(draw))
    first, year, last = (aged.at(days).curvature / PER_M for days in (0, 365, aged.days[-1]))

    def plot() -> Plot:
        return replace(Plot.of(aged), x_limits=(1, None))  # so that every power of ten has room for its number

    return Number(
        f"A beam takes a curvature of {figures(first, 3)} 1/m as it is loaded, and the plot shows what "
        "follows. By what **factor** has its curvature grown after one year? Read it from the plot, to within "
        "5 %.",
        plot=plot,
        shows=aged.section,
        answer=year / first,
        unit="",
        tolerance=0.05,
        slips=[
            Slip(last / first, "That is the end of the plot, 150 years. The time axis is logarithmic."),
            Slip(year / first - 1, "That is the increase alone. Divide the whole curvature by the first."),
        ],
        marks=2,
        hints=["On a logarithmic axis, 365 days lies a little over halfway from 100 to 1000."],
        working=f"At 365 days the plot reads {figures(year, 3)} 1/m. Divide by {figures(first, 3)} 1/m. "
        f"That first year brings {100 * (year - first) / (last - first):.0f} % of all the growth.",
    )


def two_loads(draw: Draw) -> Number:
    ageing, end = _ageing(draw), 50 * YEAR
    first, second = draw.between("first", 4, 6, 1, default=5), draw.between("second", 3, 5, 1, default=4)
    early, late = (round(float(ageing.creep(end, age)), 2) for age in (28, 1000))
    E, shrinkage = round(ageing.concrete.modulus, -2), round(-1000 * float(ageing.shrinkage(end - 28)), 3)

    def shortening(phi_1: float, phi_2: float) -> float:
        return 1000 * (first * (1 + phi_1) + second * (1 + phi_2)) / E

    return Number(
        f"A plain concrete prism (E = {brief(E / 1000)} GPa) is compressed by {brief(first)} MPa at an age of "
        f"28 days, and by a further {brief(second)} MPa at 1000 days. At 50 years the creep coefficient is "
        f"{early} for the first load and {late} for the second, and the prism has shrunk by {shrinkage} ‰. "
        "By how much has it **shortened** in all? Give a positive strain.",
        answer=shortening(early, late) + shrinkage,
        unit="‰",
        size_only=True,
        slips=[
            Slip(shortening(early, late) - shrinkage, "Shrinkage shortens the prism too, so it adds."),
            Slip(shortening(early, late), "You left out the shrinkage."),
            Slip(shortening(early, early) + shrinkage, "Each load creeps from its own date, with its own ϕ."),
            Slip(shortening(early - 1, late - 1) + shrinkage, "You left out the elastic strain: use 1 + ϕ."),
        ],
        marks=3,
        formulas=[formulas.CREEP],
        hints=["Each step of stress gives Δσ·(1 + ϕ)/E. Add them, and add the shrinkage."],
        working=f"    first load: {brief(first)} × (1 + {early}) / E = {figures(shortening(early, -1))} ‰\n"
        f"    second load: {brief(second)} × (1 + {late}) / E = {figures(shortening(-1, late))} ‰\n"
        f"    shrinkage: {shrinkage} ‰",
    )


def column_steel(draw: Draw) -> Number:
    ageing, area = _ageing(draw), draw.between("column steel", 2000, 4000, 400, default=3200)
    load = draw.between("load", 1200, 1500, 100, default=1400) * KN
    E, phi = round(ageing.concrete.modulus, -2), round(float(ageing.creep(150 * YEAR, 28)), 2)
    shrinkage = round(-float(ageing.shrinkage(150 * YEAR)), 6)

    def stress(phi: float, shrinkage: float) -> float:
        concrete = E / (1 + phi) * 400**2
        return STEEL.E * (load + concrete * shrinkage) / (concrete + STEEL.E * area)

    return Number(
        f"A column 400 mm square with {brief(area)} mm² of steel (E_s = 200 GPa) carries a compression of "
        f"{brief(load / KN)} kN for life. The concrete has E = {brief(E / 1000)} GPa and ϕ = {phi}, and would "
        f"shrink freely by {brief(1000 * shrinkage)} ‰. Using the effective modulus, find the final "
        "**compressive stress in the steel**, as a positive number. The bars displace no concrete.",
        shows=FibreSection.rectangle(400, 400, ageing.concrete, [Bars(STEEL, area / 2, y) for y in (50, 350)]),
        answer=stress(phi, shrinkage),
        unit="MPa",
        size_only=True,
        slips=[
            Slip(stress(0, 0), "That is the day of loading, before any creep or shrinkage."),
            Slip(stress(phi, 0), "You left out the shrinkage, which loads the steel too."),
            Slip(stress(phi - 1, shrinkage), "The effective modulus is E/(1 + ϕ), not E/ϕ."),
            Slip(stress(phi, 0) + STEEL.E * shrinkage, "The bars hold back part of the shrinkage."),
            Slip(stress(0, shrinkage), "You left out the creep. Use E/(1 + ϕ) for the concrete."),
        ],
        marks=5,
        formulas=[formulas.CREEP],
        hints=[
            "Steel and concrete share one strain ε, but only ε − ε_sh stresses the concrete.",
            "N = E_eff·A_c·(ε − ε_sh) + E_s·A_s·ε, with E_eff = E/(1 + ϕ).",
        ],
        working=f"Counting shortening as positive:\n    E_eff = E/(1 + ϕ) = {figures(E / (1 + phi))} MPa\n"
        "    ε = (N + E_eff·A_c·ε_sh) / (E_eff·A_c + E_s·A_s) = "
        f"{figures(1000 * stress(phi, shrinkage) / STEEL.E)} ‰\n"
        f"Then σ_s = E_s·ε. On the day of loading it was only {figures(stress(0, 0), 3)} MPa.",
    )


def residual_strain(draw: Draw) -> Number:
    beam = _beam(draw)
    state, E = _aged(beam).at(draw.pick("years", 10, 2, 50) * YEAR), _ageing(draw).concrete.modulus
    total, elastic = 1000 * float(state.strains[-1]), 1000 * float(state.stresses[-1]) / E
    return Number(
        f"After {brief(state.days / YEAR)} years under load, the top strip of a beam has a strain of "
        f"{figures(total)} ‰ and a stress of {figures(state.stresses[-1])} MPa. The concrete has "
        f"E = {figures(E / 1000)} GPa. What is the strip's **delayed strain**, which it would show just after "
        "its stress was taken away? Tension is positive.",
        shows=beam,
        answer=1000 * float(state.residual_strains[-1]),
        unit="‰",
        slips=[
            Slip(elastic, "That is the elastic part, which springs back at once. What is left?"),
            Slip(total + elastic, "Unloading undoes the elastic strain, so subtract it."),
            Slip(total, "That is the whole strain. Part of it is elastic, and springs back at once."),
        ],
        marks=2,
        hints=["Quick unloading is elastic, with the modulus E."],
        working=f"    elastic part: σ/E = {figures(elastic)} ‰\nTake that from {figures(total)} ‰. In an "
        "overload, this strip's stress–strain curve starts from what is left. It is not all permanent: left "
        "unloaded, the strip would slowly recover part of its creep.",
    )


def who_gains(draw: Draw) -> Choice:
    beam = _beam(draw)
    steel, crushing, rupture = (
        percent(_aged(replace(beam, bars=[Bars(material, area, 50)])).gain)
        for material, area in ((STEEL, 2000), (GLASS, 3000), (GLASS, 500))
    )
    return Choice(
        "Three beams hold their load for 150 years, with no growth in the strength of the concrete, and are "
        "then overloaded. Which one **gains** most strength from the wait?",
        answer="The one with plenty of glass FRP, which fails by crushing.",
        slips=[
            Slip("The one with steel, which yields.", "Yielded steel gives A_s·f_y whatever its history."),
            Slip(
                "The one with little glass FRP, which ruptures.", "Its force at failure is fixed by the bars."
            ),
            Slip(
                "All three lose strength.",
                "Creep adds strain, but uses up no strength.",
            ),
        ],
        marks=2,
        hints=["The wait lets a section bend further before it crushes. Whose bars turn that into more force?"],
        working="Delayed strain delays crushing, and elastic bars turn the extra curvature into force. For "
        f"your beam the changes are {crushing} with plenty of FRP, {rupture} with little, and {steel} with "
        "steel.",
    )


def final_sag(draw: Draw) -> Number:
    area, load = (
        draw.between("sag steel", 1200, 1600, 100, default=1400),
        draw.between("sag load", 16, 20, 1, default=18),
    )
    phi, shrinkage = draw.pick("sag creep", 2.0, 2.2, 2.5), draw.pick("sag shrinkage", 0.5, 0.45, 0.55) / 1000
    b, d, span, E = 300, 450, 7000, 33_000
    moment = load * span**2 / 8

    def cracked(phi: float) -> tuple[float, float, float, float]:
        """x and I, and the deflections from the load and from the shrinkage."""
        bars = STEEL.E / E * (1 + phi) * area
        x = (math.sqrt(bars**2 + 2 * b * bars * d) - bars) / b
        inertia = b * x**3 / 3 + bars * (d - x) ** 2
        curvatures = moment * (1 + phi) / (E * inertia), shrinkage * bars * (d - x) / inertia
        return x, inertia, 5 / 48 * curvatures[0] * span**2, curvatures[1] * span**2 / 8

    x, inertia, by_load, by_shrinkage = cracked(phi)
    new = cracked(0)[2]
    return Number(
        f"A simply supported beam of 7 m carries {brief(load)} kN/m for life, weight included. It is {b} mm "
        "wide, "
        f"and has {brief(area)} mm² of steel (E_s = 200 GPa) at d = {d} mm. The concrete has E = 33 GPa "
        f"and ϕ = {phi}, and shrinks by {brief(1000 * shrinkage)} ‰. Take the beam as cracked all along, with "
        "fibres that carry nothing. What is its **final deflection**?",
        answer=by_load + by_shrinkage,
        unit="mm",
        slips=[
            Slip(by_load, "You left out the shrinkage, which bends the beam too."),
            Slip(new, "That is the day of loading. Use the effective modulus, and add the shrinkage."),
            Slip(new * (1 + phi), "Only the concrete creeps. Find x and I again with the effective modulus."),
            Slip(by_load + by_shrinkage * 5 / 6, "Shrinkage bends every section alike, so its factor is 1/8."),
        ],
        marks=7,
        formulas=[formulas.SHRINKAGE_CURVATURE, formulas.DEFLECTIONS],
        hints=[
            "With n = E_s/E_eff, the neutral axis follows from b·x²/2 = n·A_s·(d − x).",
            "I = b·x³/3 + n·A_s·(d − x)². The load gives φ = M/(E_eff·I), and shrinkage ε_sh·n·A_s·(d − x)/I.",
        ],
        working=f"    E_eff = E/(1 + ϕ) = {figures(E / (1 + phi))} MPa, and M = {figures(moment / KNM)} kN·m\n"
        f"    x = {figures(x)} mm, and I = {figures(inertia / 1e9)} × 10⁹ mm⁴\n"
        f"    load: (5/48)·M·L²/(E_eff·I) = {figures(by_load, 3)} mm\n"
        f"    shrinkage: φ_sh·L²/8 = {figures(by_shrinkage, 3)} mm\nAdd the two.",
    )


def two_bounds(draw: Draw) -> Choice:
    concrete = frc_from_residuals(draw.pick("f_R1", 4.5, 4, 5), f_c=43, limit_state="serviceability")
    section = Section(250, 500, concrete, [Bars(STEEL, 1257, 50)])
    beam = LastingLoad(section, 7000, draw.pick("lasting load", 18, 17, 17.5))
    holding, letting_go = (figures(each.at(50 * YEAR).beam.deflection, 3) for each in (beam, beam.letting_go()))
    return Choice(
        f"An FRC beam may sag 28 mm. After 50 years it is calculated to sag {holding} mm if its fibres keep "
        f"their stress, and {letting_go} mm if they lose all of it. **What can you conclude?**",
        answer="It meets the limit only if its fibres keep enough of their stress.",
        slips=[
            Slip("It meets the limit, because fibres do not creep.", "Fibres across a crack can slowly slip."),
            Slip(
                "It will certainly sag more than the limit.", "The larger value is a bound, not a prediction."
            ),
            Slip(
                "It will sag by the mean of the two values.",
                "Nothing in the calculation says where the beam lies between them.",
            ),
        ],
        marks=2,
        hints=["Which of the two assumptions has been tested for this beam?"],
        working="The two values are bounds on what the fibres do, and the limit lies between them. Get creep "
        "tests of the cracked FRC, or make the beam deeper until both values meet the limit.",
    )


def design(draw: Draw) -> Design:
    beam = _beam(draw)

    def reinforced(bottom: float, top: float) -> FibreSection:
        return replace(beam, bars=[Bars(STEEL, bottom, 50), Bars(STEEL, top, beam.h - 50)])

    start, answer = reinforced(2000, 100), reinforced(2200, 1300)
    best = _aged(answer)
    most_curvature = float(f"{1.03 * best.curvature[-1] / PER_M:.3g}")

    def growth(section: FibreSection) -> Graph:
        aged, axes = _aged(section), ("Years under load", "Curvature (1/m)")
        return Graph("Sagging with age", *axes, aged.days / YEAR, aged.curvature / PER_M, y_goal=most_curvature)

    return Design(
        f"A beam 300 × {brief(beam.h)} mm sags too much with age. It has a layer of steel 50 mm from each "
        "face. Choose the two areas. The sustained moment is the one that takes the concrete "
        "to 0.3·(f_cm − 8), and it stays for 150 years.",
        start=start,
        criteria=[
            at_least(
                "Sustained moment",
                lambda s: _aged(s).moment / KNM,
                math.floor(0.97 * best.moment / KNM),
                "kN·m",
            ),
            at_most("Final curvature", lambda s: _aged(s).curvature[-1] / PER_M, most_curvature, "1/m"),
            at_most("Steel in all", lambda s: sum(layer.area for layer in s.bars), 3600, "mm²"),
            buildable(),
            only_changes("Only the two areas change", start, "area"),
        ],
        dials=[
            DesignDial("bars[0].area", "Bottom steel", 1000, 3500, 50, "mm²"),
            DesignDial("bars[1].area", "Top steel", 100, 2500, 50, "mm²"),
        ],
        view=["section", growth],
        answer=answer,
        marks=10,
        formulas=[formulas.CREEP],
        hints=[
            "Which face of the beam shortens with age? Put something there that does not creep.",
            "Top bars do little on the day of loading, but take over load as the concrete creeps, as in a "
            "column.",
        ],
        working="Bottom bars raise the moment, but hardly slow the creep of the top. Top bars do, and they "
        "even out the shrinkage. 2200 mm² at the bottom and 1300 mm² at the top meet every criterion.",
    )


QUESTIONS = [
    read_the_growth,
    two_loads,
    column_steel,
    residual_strain,
    who_gains,
    final_sag,
    two_bounds,
    design,
]
