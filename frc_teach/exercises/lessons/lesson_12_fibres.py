"""Questions on fibre pull-out: from one fibre's force to the dosage of a mix."""

import math
from dataclasses import replace

import numpy as np

from ..._support.plots import Line, Plot
from ..._support.report import brief, figures
from ...mechanics.materials.fibres import STEEL_DENSITY, Fibres
from ...mechanics.materials.pullout import CMOD_3, Bridging, bridging, end_of_debonding, openings_up_to
from .. import Choice, Design, DesignDial, Draw, Graph, Number, Slip, at_least, at_most, formulas, only_changes

_PRISM = 150 * 125  # mm² above the notch
_MOST_SLENDER = 80


def _law(draw: Draw) -> Bridging:
    length, diameter = draw.pick("fibre", (50, 0.75), (50, 0.9), (35, 0.55), (60, 0.8), (40, 0.7), (45, 0.7))
    dosage = draw.between("dosage", 26, 44, 2, default=30)
    f_c = draw.between("f_c", 36, 52, 4, default=44)
    return bridging(Fibres(length, diameter, dosage / STEEL_DENSITY), f_c)


def _size(fibres: Fibres) -> str:
    return f"{brief(fibres.length)} mm long and {brief(fibres.diameter)} mm thick"


def _mix(fibres: Fibres) -> str:
    return (
        f"A mix has {brief(fibres.dosage)} kg/m³ of steel fibres, {_size(fibres)}, which point in all "
        f"directions in space. Steel weighs {STEEL_DENSITY} kg/m³."
    )


def read_the_pull(draw: Draw) -> Number:
    bond, embedded = draw.between("measured bond", 3, 4.4, 0.2, default=3.6), draw.pick("embedded", 20, 16, 24)
    fibres = Fibres(60, draw.pick("tested diameter", 0.6, 0.5, 0.7))
    law = bridging(fibres, bond=bond)
    w = np.append(end_of_debonding(law, embedded) * np.linspace(0, 1, 10) ** 2, embedded)
    force, diameter = law.force(w, embedded), fibres.diameter

    def plot() -> Plot:
        top = 50 * math.ceil(force.max() / 50 + 0.1)
        return Plot("Crack opening w (mm)", "Force (N)", [Line(w, force)], x_limits=(-1, 25), y_limits=(0, top))

    return Number(
        f"One straight steel fibre, {brief(diameter)} mm thick, bridges a crack and is pulled out. What is its "
        "**bond τ**? Read the plot to within 6 %.",
        plot=plot,
        answer=bond,
        unit="MPa",
        tolerance=0.06,
        slips=[
            Slip(force.max() / fibres.area, "That is the stress in the steel. The bond acts on its surface."),
            Slip(bond * math.pi, "The surface is π·d_f·l_e. You left out π."),
            Slip(bond * 2, "A fibre's perimeter is π times its diameter, and not its radius."),
            Slip(bond / 2, "Use the peak force, and the length of the one end that slides."),
            Slip(bond * math.pi * diameter, "That is the force on each mm of length. Divide it by π·d_f."),
        ],
        marks=3,
        formulas=[formulas.PULL_OUT],
        hints=[
            "The force reaches zero when the fibre leaves its hole. That tells you how far it was embedded.",
            "At the peak the bond acts on nearly all of that length: F = π·d_f·l_e·τ.",
        ],
        working=f"The force ends at an opening of {embedded} mm, so that is l_e. Its peak is "
        f"{figures(force.max(), 3)} N.\n"
        f"    τ = F/(π·d_f·l_e) = {figures(force.max(), 3)} / (π × {brief(diameter)} × {embedded})",
    )


def count(draw: Draw) -> Number:
    law = _law(draw)
    fibres, crossing = law.fibres, law.count * _PRISM
    return Number(
        f"{_mix(fibres)}\n\nA prism of it cracks above its notch, over an area of 150 × 125 mm. **How many "
        "fibres** cross that crack, on average?",
        answer=crossing,
        unit="fibres",
        slips=[
            Slip(2 * crossing, "So many would cross if all were aligned. These have all directions: α_f = ½."),
            Slip(4 / math.pi * crossing, "2/π is for fibres that lie in a plane. In space, α_f = ½."),
            Slip(math.pi / 4 * crossing, "A fibre's area is π·d_f²/4, and not d_f²."),
            Slip(crossing / 4, "You took the diameter for the radius. A fibre's area is π·d_f²/4."),
            Slip(1.2 * crossing, "No fibre crosses the notch. The crack is 125 mm deep, and not 150."),
        ],
        marks=3,
        formulas=[formulas.FIBRE_COUNT],
        hints=[
            "Turn the dosage into a share of the volume, V_f.",
            "Each mm² is crossed by α_f·V_f/A_f fibres.",
        ],
        working=f"    V_f = {brief(fibres.dosage)} / {STEEL_DENSITY} = {figures(fibres.volume, 3)}\n"
        f"    A_f = π × {brief(fibres.diameter)}² / 4 = {figures(fibres.area, 3)} mm²\n"
        f"    α_f·V_f/A_f × area = 0.5 × {figures(fibres.volume, 3)} / {figures(fibres.area, 3)} × 150 × 125\n"
        "A prism meets so few that chance matters, which is one reason why prisms scatter.",
    )


def stress(draw: Draw) -> Number:
    fibres, bond = _law(draw).fibres, round(_law(draw).bond, 1)
    law, w = bridging(fibres, bond=bond), draw.pick("w", 4, 5)
    inside, answer = 1 - 2 * w / fibres.length, float(law.stress(w))
    return Number(
        f"{_mix(fibres)} Take a bond of τ = {brief(bond)} MPa.\n\nWhat **stress** do the fibres carry across "
        f"a crack that has opened by {w} mm?",
        answer=answer,
        unit="MPa",
        slips=[
            Slip(law.sigma_0, "That is σ_0, before any fibre has slid. The stress falls as the crack opens."),
            Slip(law.sigma_0 * inside, "It falls for two reasons: fewer fibres are left, and each grips less."),
            Slip(
                law.sigma_0 * (1 - w / fibres.length) ** 2,
                "The last fibre leaves at w = l_f/2, since it is the shorter end that slides.",
            ),
            Slip(2 * answer, "You left out the orientation factor, α_f = ½."),
        ],
        marks=3,
        formulas=[formulas.BRIDGING],
        hints=[
            "Start from σ_0 = α_f·τ·V_f·l_f/d_f.",
            "Every fibre is sliding by now, so σ = σ_0·(1 − 2w/l_f)².",
        ],
        working=f"    σ_0 = α_f·τ·V_f·l_f/d_f = 0.5 × {brief(bond)} × {figures(fibres.volume, 3)} × "
        f"{figures(fibres.slenderness, 3)} = {figures(law.sigma_0)} MPa\n"
        f"A share 1 − 2w/l_f = {figures(inside, 3)} of the fibres is left, and their mean grip is that share "
        "of what it was.\n"
        f"    σ = {figures(law.sigma_0)} × {figures(inside, 3)}²",
    )


def dosage(draw: Draw) -> Number:
    law, wanted = _law(draw), draw.between("f_R3", 5.6, 6.4, 0.2, default=6)
    fibres, fade = law.fibres, (1 - 2 * 1.67 / law.fibres.length) ** 2
    needed = fibres.dosage * wanted / law.f_R3
    return Number(
        f"A concrete of f_c = {law.f_c} MPa is to reach a mean f_R3 of {brief(wanted)} MPa, with hooked steel "
        f"fibres that are {_size(fibres)} and point in all directions. Take the fitted bond, τ = 1.8·√f_c, and "
        f"{STEEL_DENSITY} kg/m³ for steel.\n\nWhat **dosage** would you try first?",
        answer=needed,
        unit="kg/m³",
        slips=[
            Slip(3 * needed, "f_R3 is not the fibres' stress. It is about three times that stress."),
            Slip(needed / 2, "You left out the orientation factor, α_f = ½."),
            Slip(needed * fade, "By then the fibres have slid, and carry less than σ_0. Use σ at 1.67 mm."),
            Slip(100 * needed / STEEL_DENSITY, "That is the volume in percent. Turn it into a mass."),
        ],
        marks=5,
        formulas=[formulas.PRISM_FROM_FIBRES],
        hints=[
            "f_R3 is three times the stress at an opening of 1.67 mm.",
            "Work back from that stress to σ_0, then to V_f, and then to a mass.",
        ],
        working=f"    τ = 1.8 × √{law.f_c} = {figures(law.bond)} MPa\n"
        f"    σ_0 = (f_R3/3) / (1 − 2 × 1.67/l_f)² = {figures(wanted / 3)} / {figures(fade, 3)} = "
        f"{figures(wanted / 3 / fade)} MPa\n"
        f"    V_f = σ_0/(α_f·τ·l_f/d_f) = {figures(wanted / 3 / fade)} / (0.5 × {figures(law.bond)} × "
        f"{figures(fibres.slenderness, 3)}) = {figures(needed / STEEL_DENSITY, 3)}\n"
        f"Multiply by {STEEL_DENSITY} kg/m³. That is a first trial: prisms have to confirm it.",
    )


def longest_fibre(draw: Draw) -> Number:
    strength, bond = draw.between("strength", 1100, 1500, 100, default=1200), draw.pick("true bond", 5, 5.5, 6)
    diameter = draw.pick("thin", 0.2, 0.16, 0.22)
    longest = strength * diameter / (2 * bond)
    return Number(
        f"A straight steel fibre is {brief(diameter)} mm thick, and breaks at {strength} MPa. Pull-out tests "
        f"give it a bond of τ = {brief(bond)} MPa.\n\n**How long** may such fibres be, if every one of them "
        "is to slide out and none is to break?",
        answer=longest,
        unit="mm",
        slips=[
            Slip(
                longest / 2, "That is the longest end that can slide. A fibre's shorter end is at most l_f/2."
            ),
            Slip(2 * longest, "That is safe for the average fibre, with l_e = l_f/4. The worst has l_f/2."),
            Slip(4 * longest, "A fibre's area is π·d_f²/4, and not π·d_f²."),
        ],
        marks=4,
        formulas=[formulas.PULL_OUT],
        hints=[
            "The fibre that pulls hardest is the one that the crack meets in its middle.",
            "Set the force that makes it slide, π·d_f·τ·l_f/2, equal to the force that breaks it.",
        ],
        working="Sliding takes a stress of 4·τ·l_e/d_f in the steel, and l_e is at most l_f/2.\n"
        f"    l_f = strength × d_f/(2·τ) = {strength} × {brief(diameter)} / (2 × {brief(bond)})\n"
        "A fibre that breaks carries nothing more, so a better bond needs a stronger steel.",
    )


def the_wall(draw: Draw) -> Choice:
    return Choice(
        "A mix reaches its class in prisms that were cast flat. The same mix goes into a wall, where "
        "the fibres are found to have settled nearly level. The wind bends the wall, and opens a **level "
        "crack**. What do the fibres carry across it?",
        answer="Less than in the prisms, because fewer of them cross the crack.",
        slips=[
            Slip(
                "The same as in the prisms, because the dosage is the same.",
                "The dosage counts the fibres in a volume. Only those that cross the crack pull.",
            ),
            Slip(
                "More than in the prisms, because they are lined up.",
                "They are lined up along this crack. That would help across an upright crack, but not here.",
            ),
            Slip(
                "Less than in the prisms, because each of them is embedded less far.",
                "The shorter end is still anything from 0 to l_f/2. Think of how many cross.",
            ),
        ],
        marks=2,
        hints=["Sketch the crack and the fibres. What does their angle do to α_f?"],
        working="α_f is the mean cosine of the angle between a fibre and the pull. Here the pull is upright "
        "and the fibres are nearly level, so α_f is small. It belongs to the member, and not to the mix.",
    )


def design(draw: Draw) -> Design:
    f_c, most = _law(draw).f_c, draw.between("most dosage", 30, 40, 2, default=34)
    length, diameter = draw.pick("best fibre", (50, 0.65), (55, 0.7), (45, 0.6))
    start, answer = Fibres(40, 0.9, 26 / STEEL_DENSITY), Fibres(length, diameter, most / STEEL_DENSITY)

    def f_R3(fibres: Fibres) -> float:
        return bridging(fibres, f_c).f_R3

    def crossing(fibres: Fibres) -> float:
        return bridging(fibres, f_c).count * _PRISM

    least_f_R3, least_count = round(0.96 * f_R3(answer), 1), 5 * math.floor(0.9 * crossing(answer) / 5)

    def law_view(fibres: Fibres) -> Graph:
        w = openings_up_to(law := bridging(fibres, f_c), fibres.length / 2)
        read = [(CMOD_3, float(law.stress(CMOD_3)), "2.5 mm")]
        return Graph("Across a crack", "Opening w (mm)", "Stress (MPa)", w, law.stress(w), points=read)

    def dosage_view(fibres: Fibres) -> Graph:
        line = [0, 60], [0, f_R3(replace(fibres, volume=60 / STEEL_DENSITY))]
        axes, yours = ("Dosage (kg/m³)", "f_R3 (MPa)"), [(fibres.dosage, f_R3(fibres), "your mix")]
        return Graph("What this fibre gives", *axes, *line, points=yours, x_goal=most, y_goal=least_f_R3)

    return Design(
        f"Choose the hooked steel fibres for a trial mix, in concrete of f_c = {f_c} MPa. The fibres point "
        "in all directions, and have the fitted bond.\n\nThe limits are made up, but their reasons are real: "
        "steel costs money, slender fibres tangle in the mixer, and prisms that few fibres cross scatter "
        "widely.",
        start=start,
        criteria=[
            at_least("Mean f_R3", f_R3, least_f_R3, "MPa"),
            at_most("Dosage", lambda fibres: fibres.dosage, most, "kg/m³"),
            at_most("Length over diameter", lambda fibres: fibres.slenderness, _MOST_SLENDER),
            at_least("Fibres across a prism's crack", crossing, least_count),
            only_changes("Only the size and the dosage change", start, "length", "diameter", "volume"),
        ],
        dials=[
            DesignDial("length", "Length", 30, 80, 5, "mm"),
            DesignDial("diameter", "Diameter", 0.4, 1.1, 0.05, "mm"),
            DesignDial("volume", "Dosage", 20, 60, 1, "kg/m³", scale=1 / STEEL_DENSITY),
        ],
        view=[law_view, dosage_view],
        answer=answer,
        marks=8,
        formulas=[formulas.PRISM_FROM_FIBRES],
        hints=[
            "The stress grows with the dosage times l_f/d_f, so take nearly all that is allowed of both.",
            "The count depends on the diameter, and not on the length. Choose the diameter first.",
        ],
        working=f"Use all {most} kg/m³. The count then needs thin fibres, such as {brief(diameter)} mm. "
        f"Make them as long as the mixer allows: {length} mm gives l_f/d_f = {answer.slenderness:.0f}.",
    )


QUESTIONS = [read_the_pull, count, stress, dosage, longest_fibre, the_wall, design]
