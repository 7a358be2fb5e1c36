"""The checks in service. Each is made twice: new under the whole load, and aged under the lasting load."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._support.report import figures
from ..mechanics.materials.linear import FRP
from ..mechanics.materials.residuals import service_stress
from ..mechanics.sections.crack_formula import LONG_TERM_FACTOR
from ..mechanics.sections.cracks import Crack, crack_at
from ..mechanics.sections.path import path_of
from ..mechanics.sections.section import Section, shape_of
from ..mechanics.sections.state import State
from .actions import midspan_moment
from .designed_beam import DesignedBeam
from .in_service import InService, after_losses, aged, lasting_share, least_cracking_moment, new
from .material import mean_residual_strength
from .shear import prestress_force
from .steps import Calculation, Check
from .strength import layer_symbols

SPAN_OVER_DEFLECTION = 250


class _Loaded(NamedTuple):
    """The beam at one time. `subscript` marks its symbols: s under the service load, and l in the long term."""

    words: str
    subscript: str
    beam: InService
    state: State


def long_term_steps(beam: DesignedBeam, work: Calculation) -> Section:
    """The moments in service, creep and shrinkage. Returns the section with the prestress that is left."""
    whole, lasting = beam.permanent + beam.variable, beam.permanent + beam.psi_2 * beam.variable
    work.step("Moment of the whole load", "M_s = (p_G + p_Q)·L²/8", midspan_moment(whole, beam.span), "kN·m")
    moment = midspan_moment(lasting, beam.span)
    work.step("Moment of the lasting load", "M_l = (p_G + ψ_2·p_Q)·L²/8", moment, "kN·m")
    section = after_losses(beam, moment)
    young = new(beam, section)
    old = aged(beam, cracked=False).section  # cracks change neither creep nor shrinkage
    work.step("Modulus", "E = 21500·((f_ck + 8)/10)^(1/3)", young.section.concrete.E, "MPa")
    work.step(f"Creep after {beam.duration}", "φ_c", old.creep or 0)
    work.step("Shrinkage by then", "ε_sh", old.shrinkage, "‰")
    work.step("Effective modulus", "E_l = E/(1 + φ_c)", old.concrete.E, "MPa")
    pulls = []
    for symbols, before, layer in zip(layer_symbols(section), beam.section.bars, section.bars, strict=True):
        if before.prestress:
            words = f"Prestress left in {symbols.where}, of {figures(before.prestress * work[symbols.f])} MPa"
            work.step(words, f"σ_p{symbols.number}", layer.prestress * work[symbols.f], "MPa")
            pulls.append(f"{symbols.A}·σ_p{symbols.number}")
    if pulls:
        work.step("Force after losses", f"P = {' + '.join(pulls)}", prestress_force(section), "kN")
    return section


def service_checks(beam: DesignedBeam, section: Section, work: Calculation) -> Iterator[Check]:
    """Crack width, deflection and the lasting stress of any FRP. `section` has the prestress that is left."""
    young = new(beam, section)
    cracked = work["M_s"] > least_cracking_moment(beam, section)
    old = aged(beam, cracked)
    first, last = young.state(work["M_s"]), old.state(work["M_l"])
    limit = beam.span / SPAN_OVER_DEFLECTION
    if first and last:
        times = (
            _Loaded("under the whole load", "s", young, first),
            _Loaded(f"after {beam.duration}", "l", old, last),
        )
        yield _crack_check(beam, times, cracked, work)
        yield _deflection_check(times, limit, work)
    else:
        note = "The beam collapses under its service load, even with mean strengths."
        if old.peak < 0:
            note = "Prestress or shrinkage alone overstresses the beam."
        elif first:
            note = "The lasting load overstresses the beam: steel yields, or concrete or FRP reaches its limit."
        yield Check("crack width", math.inf, beam.width, False, ("w", "w_lim"), "mm", notes=(note,))
        yield Check("deflection", math.inf, limit, False, ("δ", "δ_lim"), "mm", notes=(note,))
    if any(isinstance(layer.material, FRP) for layer in section.bars):
        yield _frp_check(beam, (new(beam, beam.section, cracked), old), work)


def _both(times: tuple[_Loaded, _Loaded], values: list[float]) -> str:
    """Such as "26.2 mm after 50 years, and 18.0 mm under the whole load.", with the worse first."""
    pairs = sorted(zip(values, (time.words for time in times), strict=True), reverse=True)
    return ", and ".join(f"{figures(value, 3)} mm {words}" for value, words in pairs) + "."


def _crack_check(beam: DesignedBeam, times: tuple[_Loaded, _Loaded], cracked: bool, work: Calculation) -> Check:
    cracks = [crack_at(time.beam.crack_formula, time.state.beta) for time in times]
    if not all(crack.valid for crack in cracks):
        notes = ("Steel yields in service, so nothing holds the cracks shut.",)
        return Check("crack width", math.inf, beam.width, False, ("w", "w_lim"), "mm", notes=notes)
    if not any(widths := [crack.width for crack in cracks]):
        work.step("Crack width", "w", 0, "mm")
        note = "Neither the load nor shrinkage cracks the beam."
        if cracked:
            note = (
                "The whole load cracks the beam once it has shrunk, but the lasting load keeps no crack open."
            )
        return work.check("crack width", "w", "w_lim", "mm", note)
    worse = int(widths[1] > widths[0])
    f_Fts = service_stress(mean_residual_strength(beam.f_R1k))
    work.step("Fibres' mean stress", "f_Fts = 0.45·f_R1k/0.7", f_Fts, "MPa")
    _crack_steps(cracks[worse], times[worse], work)
    other = times[1 - worse]
    work.step(f"In the same way, {other.words}", f"w_{other.subscript}", widths[1 - worse], "mm")
    work.step("The wider", "w = max(w_s, w_l)", widths[worse], "mm")
    basis = f"The floor under ε_d, and {LONG_TERM_FACTOR} for the long term, are those of Eurocode 2 (2023)."
    if cracked:
        basis += (
            " The whole load cracks the beam, new or shrunk, so in the end only bars and fibres carry tension."
        )
    return work.check("crack width", "w", "w_lim", "mm", _both(times, widths), basis=basis)


def _crack_steps(crack: Crack, time: _Loaded, work: Calculation) -> None:
    state, section, E = crack.state, crack.state.section, "E_l" if time.subscript == "l" else "E"
    work.given(A_s=crack.area, d=section.h - crack.y, Ø=crack.diameter, E_s=crack.E_s, c_b=crack.cover)
    if len(section.bars) > 1 or isinstance(section.bars[0].material, FRP):
        work.step("The lowest bars, as one layer", "A_s", crack.area, "mm²")
        work.step("Their depth", "d", section.h - crack.y, "mm")
        work.step("Their mean modulus", "E_s", crack.E_s, "MPa")
        work.step("Their mean diameter", "Ø", crack.diameter, "mm")
    # Shrinkage can leave all the concrete in tension, and prestress a crack that has not reached the bars.
    if state.k > 0 and 2 * crack.y < (1 - state.k) * section.h and state.curvature > 0:
        work.step(f"Neutral axis {time.words}, from the section model", "c", state.k * section.h, "mm")
        work.step("Its curvature", "φ", state.curvature, "1/m")
        work.step("Bars' stress, beyond any prestrain", "σ_s = E_s·φ·(d − c)", crack.sigma_s, "MPa")
        work.step("Concrete round the bars", "h_ef = min(2.5·(h − d), (h − c)/3)", crack.h_ef, "mm")
    else:
        work.step(f"Bars' stress {time.words}, from the section model", "σ_s", crack.sigma_s, "MPa")
        work.step("Concrete round the bars", "h_ef", crack.h_ef, "mm")
    area = float(shape_of(section).area_below(crack.h_ef))
    work.step("Its area", "A_ef" if section.webs else "A_ef = b·h_ef", area, "mm²")
    work.step("Ratio of the lowest bars", "ρ_ef = A_s/A_ef", crack.rho_ef)
    work.step(
        "Stress that a crack releases", "f_r = max(f_ctm − f_Fts, 0)", max(crack.f_ctm - crack.f_Fts, 0), "MPa"
    )
    length = "l = c_b + f_r/(4·1.8·f_ctm)·Ø/ρ_ef"
    work.step("Transfer length, with the cover c_b", length, crack.transfer_length, "mm")
    work.step("Stress at a new crack", f"σ_sr = f_r·(1/ρ_ef + E_s/{E})", crack.sigma_sr, "MPa")
    strain = f"ε_d = max(σ_s − {crack.k}·σ_sr, {1 - crack.k:g}·σ_s)/E_s"
    work.step("Strain difference", strain, crack.strain, "‰")
    work.step(f"Crack width {time.words}", f"w_{time.subscript} = 2·l·ε_d", crack.width, "mm")


def _deflection_check(times: tuple[_Loaded, _Loaded], limit: float, work: Calculation) -> Check:
    sags = []
    for words, i, beam, state in times:
        ends = beam.section.at(path_of(beam.section).start).curvature
        work.step(f"Curvature at mid-span {words}", f"φ_{i}", state.curvature, "1/m")
        formula = f"5/48·φ_{i}·L²"
        if ends:
            work.step("And at the supports", f"φ_0{i}", ends, "1/m")
            formula = f"(5·φ_{i} + φ_0{i})/48·L²"
        estimate = (5 * state.curvature + ends) / 48 * beam.span**2
        work.step("Estimate, with a parabola of curvature", f"δ_0{i} = {formula}", estimate, "mm")
        sag = beam.response.at(state.beta).deflection
        sags.append(work.step("Deflection, by virtual work", f"δ_{i}", sag, "mm"))
    work.step("The larger", "δ = max(δ_s, δ_l)", max(sags), "mm")
    work.step("Limit", f"δ_lim = L/{SPAN_OVER_DEFLECTION}", limit, "mm")
    basis = "A negative deflection is a camber." if min(sags) < 0 else ""
    return work.check("deflection", "δ", "δ_lim", "mm", _both(times, sags), basis=basis)


def _frp_check(beam: DesignedBeam, ages: tuple[InService, InService], work: Calculation) -> Check:
    """The layer that is nearest its limit under the lasting load, at mid-span or at a support."""
    shares = np.full((len(ages), len(beam.section.bars)), math.inf)
    for row, age in zip(shares, ages, strict=True):
        if state := age.state(work["M_l"]):
            row[:] = age.frp_shares(np.array([path_of(age.section).start, state.beta])).max(axis=1)
    frp = {i: bars.material for i, bars in enumerate(beam.section.bars) if isinstance(bars.material, FRP)}
    i = max(frp, key=lambda each: shares[:, each].max())
    symbols, share = list(layer_symbols(beam.section))[i], lasting_share(frp[i])
    kind = "carbon" if share > 0.5 else "glass"
    limit = work.step(f"Limit for {kind}", f"σ_lim = {share}·{symbols.f}", share * frp[i].f_u, "MPa")
    early, late = (limit * shares[:, i]).tolist()
    if math.isinf(max(early, late)):
        return Check("FRP stress", math.inf, limit, False, ("σ_f", "σ_lim"), "MPa", work.take())
    work.step(f"Stress in {symbols.where} under the lasting load, at first", "σ_f0", early, "MPa")
    work.step(f"And after {beam.duration}", "σ_fl", late, "MPa")
    work.step("The larger", "σ_f = max(σ_f0, σ_fl)", max(early, late), "MPa")
    basis = (
        "The limit guards against creep rupture, and is from one source. E above 100 GPa is taken for carbon."
    )
    return work.check("FRP stress", "σ_f", "σ_lim", "MPa", basis=basis)
