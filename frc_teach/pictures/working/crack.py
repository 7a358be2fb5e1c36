"""A crack width worked out term by term."""

import math

from ..._support.report import brief, figures
from ...mechanics.sections.crack_formula import PUBLISHED
from ...mechanics.sections.cracks import Crack
from .section import working_html


def crack_working(crack: Crack) -> str:
    state, section = crack.state, crack.state.section
    if state.beta <= 1 or math.isnan(crack.width):
        return working_html(crack.note)
    width = f"<b>{figures(crack.width, 3)} mm</b>"
    if math.isnan(crack.transfer_length):
        numbers = f"({brief(state.beta)} − 1) × {brief(section.concrete.eps_cr)} × {brief(section.h)}"
        return working_html(crack.note, f"<b>Width.</b> w = (β − 1)·ε_cr·h = {numbers} = {width}.")
    published, k = crack.model == PUBLISHED, brief(crack.k)
    lost, bond, rho_ef = (figures(x) for x in (max(crack.f_ctm - crack.f_Fts, 0), crack.tau_bm, crack.rho_ef))
    length, stress, new = (figures(value) for value in (crack.transfer_length, crack.sigma_s, crack.sigma_sr))
    depth = "the lesser of 2.5·y and a third of the depth in tension" if published else "the depth in tension"
    rho = ("ρ_ef", rho_ef) if published else ("ρ", figures(crack.area / section.area))
    cover = ("cover + ", f"{brief(crack.cover)} + ") if published else ("", "")
    fibres = f", f_Fts = μ·σ_cr = {figures(crack.f_Fts)} MPa" if section.concrete.fibres else ", f_Fts = 0"
    if published and crack.sigma_s < crack.sigma_sr:
        share = brief(1 - crack.k)
        strain = f"Since σ_s is below σ_sr, w = 2·l·{share}·σ_s/E_s = 2 × {length} × {share} × {stress}"
    else:
        strain = f"w = 2·l·(σ_s − {k}·σ_sr)/E_s = 2 × {length} × ({stress} − {k} × {new})"
    return working_html(
        f"<b>1. Strengths.</b> f_ctm = σ_cr = {figures(crack.f_ctm)} MPa{fibres} and τ_bm = 1.8·f_ctm = "
        f"{bond} MPa. Bond supplies Δf = f_ctm − f_Fts, if that is positive: {lost} MPa.",
        f"<b>2. Concrete round the bars.</b> h_ef = {depth} = {figures(crack.h_ef)} mm. The concrete below "
        f"it is A_ef, so ρ_ef = A_s/A_ef = {brief(crack.area)} / {crack.area / crack.rho_ef:,.0f} = {rho_ef}.",
        f"<b>3. Transfer length.</b> l = {cover[0]}Δf/(4·τ_bm) · Ø/ρ_ef = {cover[1]}{lost} / "
        f"(4 × {bond}) × {brief(crack.diameter)} / {rho_ef} = {length} mm.",
        f"<b>4. Bar stress at a new crack.</b> σ_sr = Δf/ρ_ef · (1 + {rho[0]}·E_s/E) = "
        f"{lost} / {rho_ef} × (1 + {rho[1]} × {figures(crack.E_s / section.concrete.E)}) = {new} MPa.",
        f"<b>5. Width.</b> {strain} / {crack.E_s:,.0f}{' is negative, so w' * (crack.strain < 0)} = {width}.",
    )
