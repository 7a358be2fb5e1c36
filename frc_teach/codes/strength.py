"""The checks of bending and shear, each with its steps. Their `section` has the prestress that is left."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .._support.report import brief
from ..mechanics.materials.linear import FRP
from ..mechanics.sections.section import Section, shape_of
from ..mechanics.sections.unit_slips import section_notes
from .actions import design_load, midspan_moment, support_shear
from .bending import GAMMA_C, GAMMA_F, GAMMA_FRP, GAMMA_S, compression_block, design_bars, design_resistance
from .designed_beam import DesignedBeam
from .material import mean_tensile_strength
from .shear import STEEL_MODULUS, shear_resistance, tension_layers
from .steps import Calculation, Check

# An explorer checks one beam under many loads.
bending_of, shear_of = lru_cache(maxsize=16)(design_resistance), lru_cache(maxsize=16)(shear_resistance)


class LayerSymbols(NamedTuple):
    """A layer's `number`, which is empty if it is the only one, and its symbols on the sheet."""

    number: str
    A: str
    d: str
    E: str
    f: str
    strain: str
    stress: str

    @property
    def where(self) -> str:
        return f"layer {self.number}" if self.number else "the bars"


def layer_symbols(section: Section) -> Iterator[LayerSymbols]:
    for number, layer in enumerate(section.bars, start=1):
        i = str(number) if len(section.bars) > 1 else ""
        kind, f = ("f", "f_u") if isinstance(layer.material, FRP) else ("s", "f_yk")
        d = f"d_{i}" if i else "d"
        yield LayerSymbols(i, f"A_{kind}{i}", d, f"E_{kind}{i}", f"{f}{i}", f"ε_{kind}{i}", f"σ_{kind}d{i}")


def common_steps(beam: DesignedBeam, work: Calculation) -> None:
    """What several checks need."""
    section = beam.section
    work.given(b=section.b, h=section.h, L=beam.span, p_G=beam.permanent, p_Q=beam.variable, ψ_2=beam.psi_2)
    work.given(f_ck=beam.f_ck, f_R1k=beam.f_R1k, f_R3k=beam.f_R3k, w_lim=beam.width)
    work.given(γ_G=beam.gamma_G, γ_Q=beam.gamma_Q, γ_c=GAMMA_C, γ_F=GAMMA_F, γ_s=GAMMA_S, γ_frp=GAMMA_FRP)
    for symbols, layer in zip(layer_symbols(section), section.bars, strict=True):
        E, strain = layer.material.E, layer.material.reference_strain
        work.given(
            **{symbols.A: layer.area, symbols.d: section.h - layer.y, symbols.E: E, symbols.f: E * strain}
        )
    load = design_load(beam.permanent, beam.variable, beam.gamma_G, beam.gamma_Q)
    work.step("Design load", "p_d = γ_G·p_G + γ_Q·p_Q", load, "N/mm")
    work.step("Area of concrete", "A" if section.webs else "A = b·h", section.area, "mm²")
    formula = "0.3·f_ck^(2/3)" if beam.f_ck <= 50 else "2.12·ln(1 + (f_ck + 8)/10)"
    work.step("Mean tensile strength", f"f_ctm = {formula}", mean_tensile_strength(beam.f_ck), "MPa")


def bending_check(beam: DesignedBeam, section: Section, work: Calculation) -> Check:
    """By the rigid-plastic blocks of `design_resistance`."""
    found, h = bending_of(section, beam.f_ck, beam.f_R3k), section.h
    concrete, fibres, *bars = found.forces
    depth_share, stress_share, _ = compression_block(beam.f_ck)
    work.step("Moment at mid-span", "M_Ed = p_d·L²/8", midspan_moment(work["p_d"], beam.span), "kN·m")
    reduced = "" if stress_share == 1 else f"{brief(stress_share, 6)}·"
    work.step("Concrete's stress", f"f_cd = {reduced}f_ck/γ_c", -concrete.stress, "MPa")
    work.step("Fibres' stress", "f_Ftud = f_R3k/(3·γ_F)", fibres.stress, "MPa")
    work.step("Neutral axis, by trial until F_t = F_c", "c", found.x, "mm")
    work.step(f"Strain at the top, when {found.ending}", "ε_c", found.top_strain, "‰")
    layers = list(layer_symbols(section))
    for symbols, law, part, given in zip(layers, design_bars(section), bars, beam.section.bars, strict=True):
        before = f"σ_p{symbols.number}/{symbols.E} + " if given.prestress else ""
        strain = law.strain(h - found.x, found.top_strain / found.x)
        work.step(
            f"Strain in {symbols.where}", f"{symbols.strain} = {before}ε_c·({symbols.d} − c)/c", strain, "‰"
        )
        if part.name == "FRP":
            state, formula = "elastic", f"max({symbols.E}·{symbols.strain}, 0)"
            if math.isclose(part.stress, law.most):
                state, formula = "at its design strength", f"{symbols.f}/γ_frp"
        elif math.isclose(abs(part.stress), law.most):
            state, formula = "at yield", f"{'−' * (part.stress < 0)}{symbols.f}/γ_s"
        else:
            state, formula = "below yield", f"{symbols.E}·{symbols.strain}"
        work.step(f"Its stress, {state}", f"{symbols.stress} = {formula}", part.stress, "MPa")

    def of_block(words: str, symbol: str, in_a_rectangle: str, value: float, unit: str) -> None:
        equation = symbol if section.webs else f"{symbol} = {in_a_rectangle}"
        work.step(words, equation, value, unit)

    block = brief(depth_share, 6)
    of_block(f"Area of the top {block}·c", "A_c", f"{block}·c·b", concrete.force / concrete.stress, "mm²")
    of_block("Depth of its centroid", "a_c", f"{block}·c/2", h - concrete.y, "mm")
    of_block("Area below the axis", "A_F", "b·(h − c)", float(shape_of(section).area_below(h - found.x)), "mm²")
    of_block("Depth of its centroid", "a_F", "(h + c)/2", h - fibres.y, "mm")
    pulls = [f"{symbols.A}·{symbols.stress}" for symbols in layers]
    work.step("Compression", "F_c = f_cd·A_c", -concrete.force, "kN")
    tension = sum(part.force for part in (*bars, fibres))
    work.step("Tension", f"F_t = {' + '.join(pulls)} + f_Ftud·A_F", tension, "kN")
    arms = " + ".join(f"{pull}·({symbols.d} − a_c)" for pull, symbols in zip(pulls, layers, strict=True))
    work.step("Bars' moment", f"M_b = {arms}", sum(part.force * (concrete.y - part.y) for part in bars), "kN·m")
    work.step("Fibres' moment", "M_F = f_Ftud·A_F·(a_F − a_c)", fibres.force * (concrete.y - fibres.y), "kN·m")
    work.step("Resistance", "M_Rd = M_b + M_F", found.moment, "kN·m")
    has_frp = any(part.name == "FRP" for part in bars)
    basis = "FRP is assumed to carry no compression, and γ_frp is our own choice." if has_frp else ""
    return work.check("bending", "M_Ed", "M_Rd", "kN·m", *_own(found.notes, section), basis=basis)


def shear_check(beam: DesignedBeam, section: Section, work: Calculation) -> Check:
    """At the support, where the shear is greatest."""
    found, lower = shear_of(section, beam.f_ck, beam.f_R1k, beam.f_R3k), tension_layers(section)
    work.step("Shear at the support", "V_Ed = p_d·L/2", support_shear(work["p_d"], beam.span), "kN")
    terms = [
        (
            f"{symbols.A}·{symbols.E}/{STEEL_MODULUS}" if isinstance(layer.material, FRP) else symbols.A,
            symbols.d,
        )
        for symbols, layer in zip(layer_symbols(section), section.bars, strict=True)
        if layer in lower
    ]
    if terms[0][0] != "A_s":
        areas = " + ".join(area for area, _ in terms)
        work.step("Bars in the lower half, as steel", f"A_s = {areas}", found.area, "mm²")
    if len(section.bars) > 1:
        work.step("Their depth", f"d = ({' + '.join(map('·'.join, terms))})/A_s", found.d, "mm")
    b, basis = "b", ["The cap on ρ_l is our own choice."]
    if section.webs:
        b = "b_w"
        work.step("Least width in the tension zone", b, found.b_w, "mm")
        basis.append("The width is taken as in Eurocode 2.")
    work.step("Bars' ratio", f"ρ_l = min(A_s/({b}·d), 0.02)", found.rho_l)
    work.step("Size factor", "k_d = min(1 + √(200/d), 2)", found.k_d)
    work.step("Tensile strength", "f_ctk = 0.7·f_ctm", found.f_ctk, "MPa")
    work.step("Fibres' stress at 1.5 mm", "f_Ftuk = 0.06·f_R1k + 0.3·f_R3k", found.f_Ftuk, "MPa")
    work.step("Fibre factor", "k_F = 1 + 7.5·f_Ftuk/f_ctk", found.k_F)
    work.step("Shear stress", "v = 0.18/γ_c·k_d·(100·ρ_l·k_F·f_ck)^(1/3)", found.v, "MPa")
    work.step("Its floor", "v_min = 0.035·k_d^1.5·√f_ck", found.v_min, "MPa")
    stress = "max(v, v_min)"
    if found.sigma_cp:
        work.step("Mean prestress", "σ_cp = min(P/A, 0.2·f_ck/γ_c)", found.sigma_cp, "MPa")
        stress = f"({stress} + 0.15·σ_cp)"
        basis.append("The term for prestress is that of Eurocode 2, from one source.")
    work.step("Resistance", f"V_Rd = {stress}·{b}·d", found.force, "kN")
    return work.check("shear", "V_Ed", "V_Rd", "kN", *_own(found.notes, section), basis=" ".join(basis))


def _own(notes: tuple[str, ...], section: Section) -> list[str]:
    """Those that the beam's result does not give already."""
    return [note for note in notes if note not in section_notes(section)]
