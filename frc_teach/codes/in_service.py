"""A designed beam in service, with mean strengths: new, or after years under load. Units are N and mm."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from .._support.checks import Array
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.deflection import Response, load_deflection
from ..mechanics.beams.loadings import Uniform
from ..mechanics.materials.linear import FRC, FRP
from ..mechanics.materials.residuals import FIBRE_STRAIN_LIMIT, frc_from_residuals, frc_of
from ..mechanics.sections.crack_formula import CrackFormula, crack_formula
from ..mechanics.sections.path import path_of
from ..mechanics.sections.section import Section
from ..mechanics.sections.state import CRACKING_BETA, State
from .designed_beam import DesignedBeam
from .material import mean_compressive_strength, mean_residual_strength, mean_tensile_strength

_LEAST_CRACKING_STRAIN = 1.001e-6  # that an FRC may have


class InService:
    """One section on one span. If prestress or shrinkage is more than it can hold, it carries no moment."""

    def __init__(self, section: Section, span: float, f_ctm: float) -> None:
        self.section, self.span, self.f_ctm = section, span, f_ctm
        try:
            path = path_of(section)
        except ValueError:
            self.peak = self.cracking = -np.inf
            return
        keys = np.array(path.key_betas)
        moments = path.solve(keys)[1]
        self.peak = float(moments.max())
        self.cracking = float(moments[keys <= CRACKING_BETA + 1e-9].max(initial=0))

    def state(self, moment: float) -> State | None:
        """At mid-span; None if `moment` is past the end of the curve."""
        return self.section.at(moment=moment) if moment <= self.peak else None

    @cached_property
    def response(self) -> Response:
        return load_deflection(Beam(self.section, self.span, Uniform()))

    @cached_property
    def moments(self) -> Array:
        """The largest so far, along the response. A load passes the top of a dip before what lies in it."""
        return np.maximum.accumulate(self.response.load) * self.span / 8

    @cached_property
    def widths(self) -> Array:
        """Of the crack, along the response. It is infinite once steel has yielded."""
        steps = self.crack_formula.steps(self.response.beta)
        return np.where(steps.valid, steps.width, np.inf)

    @cached_property
    def crack_formula(self) -> CrackFormula:
        return crack_formula(self.section, f_ctm=self.f_ctm)

    def strain(self, beta: Array, y: float) -> Array:
        """Of the concrete at the height `y`, at each β."""
        return beta * self.section.concrete.eps_cr - path_of(self.section).solve(beta)[0] * y

    def frp_shares(self, beta: Array) -> Array:
        """The stress of each layer (rows) at each β, over what it may carry for a long time. Steel has 0."""
        shares = np.zeros((len(self.section.bars), len(beta)))
        for row, layer in zip(shares, self.section.bars, strict=True):
            if isinstance(frp := layer.material, FRP):
                row[:] = (self.strain(beta, layer.y) + layer.prestrain) / (lasting_share(frp) * frp.eps_u)
        return shares


def lasting_share(frp: FRP) -> float:
    """The share of f_u that FRP may carry for a long time: 0.2 for glass, and 0.55 for carbon (ACI 440.1R)."""
    return 0.55 if frp.E > 100_000 else 0.2


def new(beam: DesignedBeam, section: Section, cracked: bool = False) -> InService:
    """`section` in the beam's concrete. One that is `cracked` carries no more than the fibres' stress."""
    return _in_service(section, beam.span, beam.f_ck, beam.f_R1k, cracked, None)


def aged(beam: DesignedBeam, cracked: bool) -> InService:
    """The beam after its years, over which the prestress of transfer falls."""
    return _in_service(beam.section, beam.span, beam.f_ck, beam.f_R1k, cracked, (beam.years, beam.humidity))


def least_cracking_moment(beam: DesignedBeam, section: Section) -> float:
    """The moment that cracks the beam at some time, N·mm. The whole load may also come after shrinkage."""
    return min(new(beam, section).cracking, aged(beam, cracked=False).cracking)


@lru_cache(maxsize=32)  # an explorer checks one beam under many loads
def _in_service(
    section: Section, span: float, f_ck: float, f_R1k: float, cracked: bool, ageing: tuple[float, float] | None
) -> InService:
    concrete = service_concrete(f_ck, f_R1k)
    section = replace(section, concrete=_once_cracked(concrete) if cracked else concrete)
    return InService(section.aged(*ageing) if ageing else section, span, mean_tensile_strength(f_ck))


def service_concrete(f_ck: float, f_R1k: float) -> FRC:
    """The FRC of the mean strengths, across narrow cracks."""
    f_R1, f_c = mean_residual_strength(f_R1k), mean_compressive_strength(f_ck)
    return frc_from_residuals(f_R1, f_c=f_c, limit_state="serviceability")


def _once_cracked(frc: FRC) -> FRC:
    """With no peak in tension: it is elastic up to the residual stress, and then level."""
    if frc.mu >= 1:
        return frc
    residual = frc.mu * frc.sigma_cr
    peak = max(residual, _LEAST_CRACKING_STRAIN * frc.E)
    return frc_of(frc.E, frc.f_c, peak, frc.alpha, residual / peak, FIBRE_STRAIN_LIMIT)


def after_losses(beam: DesignedBeam, lasting_moment: float) -> Section:
    """The section with what creep and shrinkage leave of its prestress, under that moment.

    A tendon loses the shrinkage, and the creep of the concrete beside it: φ/(1 + φ) of the aged shortening.
    """
    if not any(layer.prestress for layer in beam.section.bars):
        return beam.section
    old = aged(beam, cracked=False)
    state, creep = old.state(max(min(lasting_moment, old.peak), 0)), old.section.creep or 0
    bars = []
    for i, layer in enumerate(beam.section.bars):
        left = 0.0  # of a prestress that the section cannot hold, none is counted on
        if state:
            shortening = max(old.section.bars[i].prestrain - float(state.bar_strains[i]), 0)
            loss = max(old.section.shrinkage, 0) + creep / (1 + creep) * shortening
            left = max(layer.prestress - loss / layer.material.reference_strain, 0)
        bars.append(replace(layer, prestress=left))
    return replace(beam.section, bars=bars)
