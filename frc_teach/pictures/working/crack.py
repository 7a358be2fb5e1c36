"""A crack width worked out term by term."""

import math

from ..._support.report import brief, figures
from ...mechanics.sections.cracks import Crack
from .section import working_html


def crack_working(crack: Crack) -> str:
    if crack.state.beta <= 1 or math.isnan(crack.width):
        return working_html(crack.note)
    section, published = crack.state.section, crack.model == "mc2010"
    lost, bond, rho_ef = figures(crack.f_ctm - crack.f_Fts), figures(crack.tau_bm), figures(crack.rho_ef)
    length, stress, new = (figures(value) for value in (crack.transfer_length, crack.sigma_s, crack.sigma_sr))
    depth = "the lesser of 2.5·y and (1 − k)·h/3" if published else "(1 − k)·h"
    rho = ("ρ_ef", rho_ef) if published else ("ρ", figures(crack.area / (section.b * section.h)))
    cover = ("cover + ", f"{brief(crack.cover)} + ") if published else ("", "")
    negative = " is negative, so w" if crack.strain < 0 else ""
    fibres = f", f_Fts = μ·σ_cr = {figures(crack.f_Fts)} MPa" if section.concrete.fibres else ", f_Fts = 0"
    steps = (
        f"<b>1. Strengths.</b> f_ctm = σ_cr = {figures(crack.f_ctm)} MPa{fibres} "
        f"and τ_bm = 1.8·f_ctm = {bond} MPa.",
        f"<b>2. Concrete round the bars.</b> h_ef = {depth} = {figures(crack.h_ef)} mm, so ρ_ef = "
        f"A_s/(b·h_ef) = {brief(crack.area)} / ({brief(section.b)} × {figures(crack.h_ef)}) = {rho_ef}.",
        f"<b>3. Transfer length.</b> l = {cover[0]}(f_ctm − f_Fts)/(4·τ_bm) · Ø/ρ_ef = {cover[1]}{lost} / "
        f"(4 × {bond}) × {brief(crack.diameter)} / {rho_ef} = {length} mm.",
        f"<b>4. Bar stress at a new crack.</b> σ_sr = (f_ctm − f_Fts)/ρ_ef · (1 + {rho[0]}·E_s/E) = "
        f"{lost} / {rho_ef} × (1 + {rho[1]} × {figures(crack.E_s / section.concrete.E)}) = {new} MPa.",
        f"<b>5. Width.</b> w = 2·l·(σ_s − 0.6·σ_sr)/E_s = 2 × {length} × ({stress} − 0.6 × {new}) / "
        f"{crack.E_s:,.0f}{negative} = <b>{figures(crack.width, 3)} mm</b>.",
    )
    return working_html(*steps)
