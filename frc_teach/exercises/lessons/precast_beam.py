"""The question of lesson 13 on a precast T with prestressed steel and FRP."""

from dataclasses import replace

from ... import FRP, Bars, Section, Steel, plain_concrete
from ..._support.report import KN, KNM, brief, figures
from ...codes.bending import design_resistance
from .. import Draw, Number, Slip, formulas
from .measures import clear_of

STRAND, GLASS, F_CK = Steel(E=195_000, f_y=1600, eps_u=0.035), FRP(E=60_000, eps_u=0.018), 50


def precast_moment(draw: Draw) -> Number:
    b, h = draw.between("flange", 500, 700, 50, default=550), draw.between("tee", 550, 700, 25, default=650)
    strands = Bars(STRAND, draw.between("strands", 300, 500, 100, default=400), 150, 13, prestress=0.6)
    glass = Bars(GLASS, draw.pick("glass", 603, 402, 509), 40, 16, prestress=0.1)
    tee = Section.tee(b, h, 200, 100, plain_concrete(F_CK + 8), [strands, glass])
    found = design_resistance(tee, F_CK, 0)
    concrete, _, steel, frp = found.forces

    def by_hand(steel_force: float, frp_force: float, width: float = b) -> float:
        half_block = (steel_force + frp_force) / (2 * width * -concrete.stress)
        return (steel_force * (h - steel.y - half_block) + frp_force * (h - frp.y - half_block)) / KNM

    answer, alone = found.moment / KNM, design_resistance(replace(tee, bars=[strands]), F_CK, 0).moment / KNM
    slips = [
        Slip(alone, "You left out the FRP."),
        Slip(by_hand(steel.force, GLASS.f_u * glass.area), "You left out the partial factor of the FRP."),
        Slip(by_hand(STRAND.f_y * strands.area, frp.force), "You left out the partial factor of the steel."),
        Slip(
            by_hand(steel.force, frp.force, 200), "You used the web's width. The compression is in the flange."
        ),
        Slip(
            by_hand(STRAND.f_y * strands.prestress * strands.area, frp.force),
            "You used the strands' prestress. At failure they have been stretched further, and have yielded.",
        ),
    ]
    return Number(
        f"A precast T is {brief(h)} mm deep. Its flange is {brief(b)} mm wide and 100 mm thick, and f_ck = "
        f"{F_CK} MPa. It has two layers of bars:\n\n"
        f"- {brief(strands.area)} mm² of strands with f_yk = 1600 MPa, 150 mm above the bottom face. After "
        "losses they are prestressed to 60 % of that\n"
        f"- {brief(glass.area)} mm² of glass FRP with f_u = 1080 MPa, 40 mm above the bottom face, and "
        "prestressed to 10 % of that\n\n"
        "The strands yield before the FRP reaches its design strength. Leave out the fibres. What is the "
        "design resistance **M_Rd**?",
        given={"section": tee},
        answer=answer,
        unit="kN·m",
        tolerance=0.01,
        slips=clear_of(answer, 0.01, *slips),
        marks=5,
        formulas=[formulas.STRESS_BLOCKS, formulas.FRP_STRENGTH],
        hints=[
            "Both layers are at their design strength, so the prestress does not enter.",
            "The block's depth is the whole pull over b·f_cd. Check that it stays in the flange.",
            "Take moments about the middle of the block.",
        ],
        working=f"    strands: {brief(strands.area)} × 1600/1.15 = {figures(steel.force / KN)} kN\n"
        f"    FRP: {brief(glass.area)} × 1080/1.5 = {figures(frp.force / KN)} kN\n"
        f"The block is {figures(2 * (h - concrete.y), 3)} mm deep, so the lever arms are "
        f"{figures(concrete.y - steel.y)} and {figures(concrete.y - frp.y)} mm. The strands alone would give "
        f"{figures(alone, 3)} kN·m. The FRP adds the rest, but it breaks without yielding.",
    )
