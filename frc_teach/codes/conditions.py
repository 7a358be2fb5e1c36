"""The checks that judge the mix and the section, and not the load. Each yields those that apply."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..mechanics.materials.linear import Steel
from ..mechanics.sections.section import Section, shape_of
from .bending import GAMMA_S
from .classes import FIRST_RATIO, SECOND_RATIO, STRENGTH_CLASSES, frc_class, keeps_more_than
from .designed_beam import DesignedBeam
from .material import assumed_limit_of_proportionality
from .shear import layer_prestress_force, prestress_force, stress_in_place_of_stirrups, tension_layers
from .steps import Calculation, Check
from .strength import layer_symbols

TRANSFER_STRESS = 0.6  # of f_ck
LEAST_RUPTURE_STRAIN = 0.01  # of steel in tension

_OUR_DUCTILITY = "This rule is our own: steel must yield, and stretch, before the beam fails."
_TOO_BRITTLE = "So brittle a mix may not replace bars."


def cracking_moment(f_ctm: float, section: Section) -> float:
    """M_cr = f_ctm·W + P·(e + W/A) of the bare shape, in N·mm. A rectangle has W = b·h²/6."""
    shape, (force, height) = shape_of(section), _tendon(section)
    modulus = shape.inertia / shape.centroid
    return f_ctm * modulus + force * (shape.centroid - height + modulus / shape.area)


def _tendon(section: Section) -> tuple[float, float]:
    """The prestressing force (N), and the height at which it acts (mm)."""
    if not (force := prestress_force(section)):
        return 0.0, 0.0
    return force, sum(layer_prestress_force(bars) * bars.y for bars in section.bars) / force


def class_checks(beam: DesignedBeam, work: Calculation) -> Iterator[Check]:
    """The conditions under which fibres may be counted on for strength."""
    if not beam.has_fibres:
        return
    found = frc_class(beam.f_R1k, beam.f_R3k)
    named = f"The mix is of class {found}." if found else "The mix has no class."
    if beam.f_R1k < STRENGTH_CLASSES[0]:
        work.step("f_R1k of the lowest class", "f_min", STRENGTH_CLASSES[0], "MPa")
        yield work.check("class", "f_min", "f_R1k", "MPa", named)
    else:
        yield _ratio_check(work, "class", "f_R3k", SECOND_RATIO, "f_R1k", named)
    if beam.f_Lk is None:
        assumed = assumed_limit_of_proportionality(beam.f_ck)
        work.step("Not given, so assumed", "f_Lk = 1.6·f_ctm", assumed, "MPa")
    else:
        work.given(f_Lk=beam.f_Lk)
    yield _ratio_check(work, "drop at cracking", "f_R1k", FIRST_RATIO, "f_Lk")


def _ratio_check(work: Calculation, name: str, later: str, share: float, earlier: str, *notes: str) -> Check:
    work.step(f"{later} must exceed", f"f_min = {share}·{earlier}", share * work[earlier], "MPa")
    check = work.check(name, "f_min", later, "MPa", *notes)
    if keeps_more_than(share, work[later], work[earlier]):
        return check
    return replace(check, holds=False, notes=(*notes, _TOO_BRITTLE))


def transfer_checks(beam: DesignedBeam, work: Calculation) -> Iterator[Check]:
    """The stresses of the whole prestress in the uncracked section, at a support, where no weight helps."""
    section, shape = beam.section, shape_of(beam.section)
    force, height = _tendon(section)
    if not force:
        return
    areas = np.array([shape.area, *(bars.area * bars.material.E / work["E"] for bars in section.bars)])
    heights = np.array([shape.centroid, *(bars.y for bars in section.bars)])
    work.step("Force at transfer", "P_0", force, "kN")
    area = work.step("Area, with the bars as concrete", "A_i", float(areas.sum()), "mm²")
    centroid = work.step("Height of its centroid", "y_i", float(areas @ heights) / area, "mm")
    inertia = work.step(
        "Its second moment", "I_i", shape.inertia + float(areas @ (heights - centroid) ** 2), "mm⁴"
    )
    moment = force * work.step("The force's eccentricity", "e_i", centroid - height, "mm")
    top = -force / area + moment * (section.h - centroid) / inertia
    work.step("Stress at the top", "σ_top = −P_0/A_i + P_0·e_i·(h − y_i)/I_i", top, "MPa")
    bottom = -force / area - moment * centroid / inertia
    work.step("Stress at the bottom", "σ_bot = −P_0/A_i − P_0·e_i·y_i/I_i", bottom, "MPa")
    tension = work.step("Largest tension", "σ_t = max(σ_top, σ_bot, 0)", max(top, bottom, 0), "MPa")
    push = work.step("Largest compression", "σ_c = −min(σ_top, σ_bot)", -min(top, bottom), "MPa")
    limit = work.step("Its limit", f"σ_lim = {TRANSFER_STRESS}·f_ck", TRANSFER_STRESS * beam.f_ck, "MPa")
    worse = ("σ_t", "f_ctm") if tension / work["f_ctm"] > push / limit else ("σ_c", "σ_lim")
    basis = (
        "This is the worse of σ_t ≤ f_ctm and σ_c ≤ σ_lim, at a support. Both limits are our own choice, and "
        "the concrete is assumed to have its full strength at transfer."
    )
    yield work.check("transfer", *worse, "MPa", basis=basis)


def ductility_checks(section: Section, work: Calculation) -> Iterator[Check]:
    """Steel in tension must not be brittle, and some must yield. It follows bending.

    Beside FRP it is listed only if it fails: the steel pulls more than the FRP, and none of it yields.
    """
    lower = tension_layers(section)
    strains = [layer.material.eps_u for layer in lower if isinstance(layer.material, Steel)]
    if strains and min(strains) < LEAST_RUPTURE_STRAIN:
        work.step("The steel's strain at rupture", "ε_su", min(strains), "‰")
        work.step("The least that we allow", "ε_min", LEAST_RUPTURE_STRAIN, "‰")
        yield work.check("ductility", "ε_min", "ε_su", "‰", "The steel is brittle.", basis=_OUR_DUCTILITY)
        return
    steel, pulls = [], []
    for symbols, layer in zip(layer_symbols(section), section.bars, strict=True):
        if layer in lower:
            pulls.append(work[symbols.A] * work[symbols.stress])
            if isinstance(layer.material, Steel):
                steel.append(symbols)
    if not steel:
        return
    first = max(steel, key=lambda each: work[each.strain] * work[each.E] / work[each.f])
    strain = work[first.f] / (GAMMA_S * work[first.E])
    if len(steel) < len(lower):
        # A little FRP must not excuse a section with too much steel.
        steel_pull = sum(work[each.A] * work[each.stress] for each in steel)
        if work[first.strain] >= strain or 2 * steel_pull <= sum(pulls):
            return
    work.step(f"Yield strain of {first.where}", f"ε_yd = {first.f}/(γ_s·{first.E})", strain, "‰")
    yield work.check("ductility", "ε_yd", first.strain, "‰", basis=_OUR_DUCTILITY)


def minimum_checks(beam: DesignedBeam, section: Section, work: Calculation) -> Iterator[Check]:
    """Whether the fibres stand in for the minimum stirrups, and the cracked section carries what cracked it."""
    least = stress_in_place_of_stirrups(beam.f_ck)
    work.step("Stress that replaces them", "f_min = 0.08·√f_ck", least, "MPa")
    yield work.check("least stirrups", "f_min", "f_Ftuk", "MPa", basis="We found this rule in one source only.")

    shape, (force, height) = shape_of(section), _tendon(section)
    modulus = shape.inertia / shape.centroid
    work.step("Section modulus, at the bottom", "W" if section.webs else "W = b·h²/6", modulus, "mm³")
    if force:
        work.step("The prestress's eccentricity", "e", shape.centroid - height, "mm")
    formula = "M_cr = f_ctm·W + P·(e + W/A)" if force else "M_cr = f_ctm·W"
    work.step("Cracking moment", formula, cracking_moment(work["f_ctm"], section), "kN·m")
    basis = "This is the reason behind the code's rule, and not the rule itself, on which our sources differ."
    yield work.check("least reinforcement", "M_cr", "M_Rd", "kN·m", basis=basis)
