"""The checks of the material and of strength, each with its steps."""

import math

from .._support.report import brief
from .actions import design_load, midspan_moment, support_shear
from .bending import compression_block, design_resistance, strain_at
from .classes import frc_class
from .designed_beam import DesignedBeam
from .material import mean_tensile_strength
from .shear import shear_resistance, stress_in_place_of_stirrups, tension_layers
from .steps import Calculation, Check

GAMMA_C, GAMMA_F, GAMMA_S = 1.5, 1.5, 1.15


def cracking_moment(f_ctm: float, b: float, h: float) -> float:
    """M_cr = f_ctm·b·h²/6, in N·mm."""
    return f_ctm * b * h**2 / 6


def compared(work: Calculation, name: str, demand: str, resistance: str, unit: str, *notes: str) -> Check:
    """The check that the symbol `demand` does not exceed the symbol `resistance`."""
    holds = bool(work[demand] <= work[resistance])
    return Check(name, work[demand], work[resistance], holds, (demand, resistance), unit, work.take(), notes)


def common_steps(beam: DesignedBeam, work: Calculation) -> None:
    """What several checks need."""
    section = beam.section
    work.given(b=section.b, h=section.h, L=beam.span, p_G=beam.permanent, p_Q=beam.variable)
    work.given(f_ck=beam.f_ck, f_R1k=beam.f_R1k, f_R3k=beam.f_R3k, w_lim=beam.width)
    work.given(γ_G=beam.gamma_G, γ_Q=beam.gamma_Q, γ_c=GAMMA_C, γ_F=GAMMA_F, γ_s=GAMMA_S)
    for i, layer in zip(layer_indices(beam), section.bars, strict=True):
        work.given(**{f"A_s{i}": layer.area, f"d{i and '_' + i}": section.h - layer.y})
    load = design_load(beam.permanent, beam.variable, beam.gamma_G, beam.gamma_Q)
    work.step("Design load", "p_d = γ_G·p_G + γ_Q·p_Q", load, "N/mm")
    work.step("Service load", "p_s = p_G + p_Q", beam.permanent + beam.variable, "N/mm")
    formula = "0.3·f_ck^(2/3)" if beam.f_ck <= 50 else "2.12·ln(1 + (f_ck + 8)/10)"
    work.step("Mean tensile strength", f"f_ctm = {formula}", mean_tensile_strength(beam.f_ck), "MPa")


def layer_indices(beam: DesignedBeam) -> list[str]:
    """What follows a layer's symbols: its number, or nothing if it is the only one."""
    count = len(beam.section.bars)
    return [""] if count == 1 else [str(i + 1) for i in range(count)]


def class_checks(beam: DesignedBeam, work: Calculation) -> list[Check]:
    """The two conditions under which fibres may be counted on for strength."""
    found = frc_class(beam.f_R1k, beam.f_R3k)
    named = f"The mix is of class {found}." if found else "The mix has no class: it is too weak or too brittle."
    return [
        _ratio_check(beam, work, "class", "f_R3k", 0.5, "f_R1k", beam.f_R1k, named),
        _ratio_check(beam, work, "drop at cracking", "f_R1k", 0.4, "f_Lk", beam.f_Lk),
    ]


def _ratio_check(
    beam: DesignedBeam,
    work: Calculation,
    name: str,
    later: str,
    share: float,
    earlier: str,
    strength: float | None,
    *notes: str,
) -> Check:
    """The check that a prism keeps more than `share` of its `earlier` strength."""
    symbols = ("f_min", later)
    if not beam.has_fibres or strength is None:
        reason = "f_Lk is not given." if beam.has_fibres else "There are no fibres."
        return Check(name, math.nan, work[later], None, symbols, "MPa", notes=(reason,))
    work.given(**{earlier: strength})
    least = work.step(f"{later} must exceed", f"f_min = {share}·{earlier}", share * strength, "MPa")
    holds = bool(work[later] > least * (1 + 1e-9))
    if not holds:
        notes += ("So brittle a mix may not replace bars, and the resistances that count on it are void.",)
    return Check(name, least, work[later], holds, symbols, "MPa", work.take(), notes)


def bending_check(beam: DesignedBeam, work: Calculation) -> Check:
    """By the rigid-plastic blocks of `design_resistance`."""
    section = beam.section
    found = design_resistance(section, beam.f_ck, beam.f_R3k, None, GAMMA_C, GAMMA_F, GAMMA_S)
    concrete, fibres, *bars = found.forces
    depth_share, stress_share, eps_cu = compression_block(beam.f_ck)
    work.step("Moment at mid-span", "M_Ed = p_d·L²/8", midspan_moment(work["p_d"], beam.span), "kN·m")
    reduced = "" if stress_share == 1 else f"{brief(stress_share, 6)}·"
    work.step("Concrete's stress", f"f_cd = {reduced}f_ck/γ_c", -concrete.stress, "MPa")
    work.step("Fibres' stress", "f_Ftud = f_R3k/(3·γ_F)", fibres.stress, "MPa")

    # The stress of a layer that has not yielded depends on c, so then c cannot be had directly.
    indices = layer_indices(beam)
    depths = [f"d{i and '_' + i}" for i in indices]
    limits = [layer.material.E * layer.material.reference_strain / GAMMA_S for layer in section.bars]
    by_trial = any(not math.isclose(part.stress, limit) for part, limit in zip(bars, limits, strict=True))
    if by_trial:
        work.step("Neutral axis, by trial until the forces balance", "c", found.x, "mm")
    work.given(ε_cu=eps_cu)
    for i, d, layer, part, limit in zip(indices, depths, section.bars, bars, limits, strict=True):
        work.given(f_yk=limit * GAMMA_S, E_s=layer.material.E)
        yielded = math.isclose(abs(part.stress), limit)
        formula = f"{'−' * (part.stress < 0)}f_yk/γ_s" if yielded else f"E_s·ε_cu·({d} − c)/c"
        title = f"Steel's stress{i and ' in layer ' + i}, {'at yield' if yielded else 'below yield'}"
        work.step(title, f"σ_sd{i} = {formula}", part.stress, "MPa")

    block, half = brief(depth_share, 6), brief(depth_share / 2, 6)
    pull = " + ".join(f"A_s{i}·σ_sd{i}" for i in indices)
    balance = f"c = ({pull} + f_Ftud·b·h)/({block}·b·f_cd + f_Ftud·b)"
    work.step("Neutral axis, from the balance of forces", balance, found.x, "mm")
    if not by_trial:
        for i, d, layer in zip(indices, depths, section.bars, strict=True):
            strain = strain_at(section.h - layer.y, found.x, eps_cu)
            work.step("Steel's strain, which is past yield", f"ε_s{i} = ε_cu·({d} − c)/c", strain, "‰")
    arms = " + ".join(f"A_s{i}·σ_sd{i}·({d} − {half}·c)" for i, d in zip(indices, depths, strict=True))
    of_bars = sum(part.force * (concrete.y - part.y) for part in bars)
    work.step("Bars' moment", f"M_b = {arms}", of_bars, "kN·m")
    of_fibres = fibres.force * (concrete.y - fibres.y)
    work.step("Fibres' moment", f"M_F = f_Ftud·b·(h − c)·((h + c)/2 − {half}·c)", of_fibres, "kN·m")
    work.step("Resistance", "M_Rd = M_b + M_F", found.moment, "kN·m")
    return compared(work, "bending", "M_Ed", "M_Rd", "kN·m", *found.notes)


def shear_check(beam: DesignedBeam, work: Calculation) -> Check:
    """At the support, where the shear is greatest."""
    found = shear_resistance(beam.section, beam.f_ck, beam.f_R1k, beam.f_R3k, None, GAMMA_C)
    work.step("Shear at the support", "V_Ed = p_d·L/2", support_shear(work["p_d"], beam.span), "kN")
    if len(beam.section.bars) > 1:
        lower = tension_layers(beam.section)
        indices = [i for i, layer in enumerate(beam.section.bars, start=1) if layer in lower]
        areas, moments = (" + ".join(term.format(i) for i in indices) for term in ("A_s{0}", "A_s{0}·d_{0}"))
        work.step("Bars in the lower half", f"A_s = {areas}", found.area, "mm²")
        work.step("Their depth", f"d = ({moments})/A_s", found.d, "mm")
    work.step("Steel ratio", "ρ_l = min(A_s/(b·d), 0.02)", found.rho_l)
    work.step("Size factor", "k_d = min(1 + √(200/d), 2)", found.k_d)
    work.step("Tensile strength", "f_ctk = 0.7·f_ctm", found.f_ctk, "MPa")
    work.step("Fibres' stress at 1.5 mm", "f_Ftuk = 0.06·f_R1k + 0.3·f_R3k", found.f_Ftuk, "MPa")
    work.step("Fibre factor", "k_F = 1 + 7.5·f_Ftuk/f_ctk", found.k_F)
    work.step("Shear stress", "v = 0.18/γ_c·k_d·(100·ρ_l·k_F·f_ck)^(1/3)", found.v, "MPa")
    work.step("Its floor", "v_min = 0.035·k_d^1.5·√f_ck", found.v_min, "MPa")
    work.step("Resistance", "V_Rd = max(v, v_min)·b·d", found.force, "kN")
    return compared(work, "shear", "V_Ed", "V_Rd", "kN", *found.notes)


def stirrups_check(beam: DesignedBeam, work: Calculation) -> Check:
    """Whether the beam may do without the least stirrups."""
    least = stress_in_place_of_stirrups(beam.f_ck)
    work.step("Least stress in place of stirrups", "f_min = 0.08·√f_ck", least, "MPa")
    return compared(work, "least stirrups", "f_min", "f_Ftuk", "MPa", "We found this rule in one source only.")


def least_reinforcement_check(beam: DesignedBeam, work: Calculation) -> Check:
    """The cracked section must carry the moment that cracked it."""
    moment = cracking_moment(work["f_ctm"], beam.section.b, beam.section.h)
    work.step("Cracking moment", "M_cr = f_ctm·b·h²/6", moment, "kN·m")
    note = "This is the reason behind the code's rule, and not the rule itself, on which our sources differ."
    return compared(work, "least reinforcement", "M_cr", "M_Rd", "kN·m", note)
