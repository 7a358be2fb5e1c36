"""The checks in service: crack width and deflection, by the course's model with mean strengths."""

import math
from dataclasses import replace
from functools import lru_cache

from ..mechanics.beams.beam import Beam
from ..mechanics.beams.deflection import Response, load_deflection
from ..mechanics.beams.loadings import Uniform
from ..mechanics.materials.residuals import frc_from_residuals, service_stress
from ..mechanics.sections.cracks import Crack, crack_width
from ..mechanics.sections.section import Section
from ..mechanics.sections.state import CRACKING_BETA, State
from .actions import midspan_moment
from .designed_beam import DesignedBeam
from .material import mean_compressive_strength, mean_residual_strength
from .shear import centroid, tension_layers
from .steps import Calculation, Check
from .strength import compared

SPAN_OVER_DEFLECTION = 250

_CRACK = ("w", "w_lim")


def service_response(beam: DesignedBeam) -> Response:
    """The load–deflection curve of `beam`, in concrete of its mean strengths."""
    return _response(beam.section, beam.span, beam.f_ck, beam.f_R1k, beam.f_R3k)


@lru_cache(maxsize=8)  # an explorer checks one beam under many loads
def _response(section: Section, span: float, f_ck: float, f_R1k: float, f_R3k: float) -> Response:
    f_R1, f_R3 = mean_residual_strength(f_R1k), mean_residual_strength(f_R3k)
    concrete = frc_from_residuals(f_R1, f_R3, mean_compressive_strength(f_ck))
    return load_deflection(Beam(replace(section, concrete=concrete), span, Uniform()), points=2)


def service_checks(beam: DesignedBeam, work: Calculation) -> list[Check]:
    """Crack width and deflection, under the whole load without its factors."""
    response, limit = service_response(beam), beam.span / SPAN_OVER_DEFLECTION
    section = response.beam.section
    moment = work.step("Service moment", "M_s = p_s·L²/8", midspan_moment(work["p_s"], beam.span), "kN·m")
    if moment > response.peak.state.moment:
        notes = ("The beam collapses before it reaches its service load, even with mean strengths.",)
        return [
            Check("crack width", math.inf, beam.width, False, _CRACK, "mm", work.take(), notes),
            Check("deflection", math.inf, limit, False, ("δ", "δ_lim"), "mm", (), notes),
        ]
    state = section.at(moment=moment)
    work.step("Modulus", "E = 21500·((f_ck + 8)/10)^(1/3)", section.concrete.E, "MPa")
    f_Fts = service_stress(mean_residual_strength(beam.f_R1k))
    work.step("Fibres' mean stress", "f_Fts = 0.45·f_R1k/0.7", f_Fts, "MPa")
    work.step("Neutral axis at M_s, from the section model", "c_s", state.k * section.h, "mm")
    work.step("Curvature at M_s, from the section model", "φ", state.curvature, "1/m")
    crack = _crack_check(beam, state, work)

    estimate = 5 / 48 * state.curvature * beam.span**2
    work.step("Estimate, with the mid-span's stiffness throughout", "δ_0 = 5/48·φ·L²", estimate, "mm")
    work.step("Deflection, by virtual work along the span", "δ", response.at(state.beta).deflection, "mm")
    work.step("Limit", f"δ_lim = L/{SPAN_OVER_DEFLECTION}", limit, "mm")
    note = "This is the short-term deflection. Creep and shrinkage will add to it."
    return [crack, compared(work, "deflection", "δ", "δ_lim", "mm", note)]


def _crack_check(beam: DesignedBeam, state: State, work: Calculation) -> Check:
    def without_formula(width: float, holds: bool | None, note: str) -> Check:
        return Check("crack width", width, beam.width, holds, _CRACK, "mm", work.take(), (note,))

    if state.beta <= CRACKING_BETA:
        return without_formula(0.0, True, "This load does not crack the beam, though restrained shrinkage may.")
    if any(layer.diameter is None for layer in tension_layers(state.section)):
        return without_formula(math.nan, None, "The bars have no diameter, and the width depends on it.")
    crack = crack_width(state.section, state.beta, model="mc2010")
    if math.isnan(crack.width):
        return without_formula(math.nan, None, crack.note)
    _crack_steps(crack, work)
    check = compared(work, "crack width", *_CRACK, "mm")
    # Outside its range the formula gives too little, so it can fail a beam but cannot pass one.
    return check if crack.valid else replace(check, holds=None if check.holds else False, notes=(crack.note,))


def _moment_by_hand(work: Calculation) -> None:
    """A triangle of compression against the steel and an even pull of the fibres, to check the model by."""
    b, h, d, c = (work[symbol] for symbol in ("b", "h", "d", "c_s"))
    moment = work["A_s"] * work["σ_s"] * (d - c / 3) + work["f_Fts"] * b * (h - c) * (h / 2 + c / 6)
    equation = "M_0 = A_s·σ_s·(d − c_s/3) + f_Fts·b·(h − c_s)·(h/2 + c_s/6)"
    work.step("Rough check of the model, to compare with M_s", equation, moment, "kN·m")


def _crack_steps(crack: Crack, work: Calculation) -> None:
    state, section = crack.state, crack.state.section
    pulled = [layer for layer in tension_layers(section) if layer.y < (1 - state.k) * section.h]
    work.given(A_s=crack.area, d=section.h - centroid(pulled), Ø=crack.diameter, E_s=crack.E_s, c_b=crack.cover)
    work.step("Steel's stress", "σ_s = E_s·φ·(d − c_s)", crack.sigma_s, "MPa")
    if crack.valid and len(section.bars) == 1:
        _moment_by_hand(work)
    work.step("Concrete round the bars", "h_ef = min(2.5·(h − d), (h − c_s)/3)", crack.h_ef, "mm")
    work.step("Effective ratio", "ρ_ef = A_s/(b·h_ef)", crack.rho_ef)
    length = "l = c_b + (f_ctm − f_Fts)/(4·1.8·f_ctm)·Ø/ρ_ef"
    work.step("Transfer length, with the cover c_b", length, crack.transfer_length, "mm")
    work.step("Stress at a new crack", "σ_sr = (f_ctm − f_Fts)/ρ_ef·(1 + ρ_ef·E_s/E)", crack.sigma_sr, "MPa")
    width = "2·l·(σ_s − 0.6·σ_sr)/E_s"
    work.step("Crack width", f"w = {width if crack.width else f'max({width}, 0)'}", crack.width, "mm")
