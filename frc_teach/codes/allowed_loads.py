"""The checks turned round: the variable load (N/mm) that each allows. It is negative where none is allowed.

Service is read from tables of the beam's curves, which is quick, and right to about 0.1 %.
"""

import numpy as np

from .._support.checks import Array
from ..mechanics.materials.linear import FRP
from ..mechanics.sections.section import Section
from .actions import midspan_moment
from .designed_beam import DesignedBeam
from .in_service import InService, after_losses, aged, least_cracking_moment, new
from .service import SPAN_OVER_DEFLECTION
from .shear import prestress_force
from .strength import bending_of, shear_of

_LEVELS = 9  # of lasting moment, under which a chart finds the losses of prestress
_MOST_ROUNDS = 10
_NEVER = 1e9  # stands for a demand that is past every limit


def allowed_loads(beam: DesignedBeam) -> dict[str, float]:
    """On the beam's own span. A prestress has the losses that go with the least of these loads."""
    least, section = 0.0, None
    for _ in range(_MOST_ROUNDS):
        left = after_losses(beam, midspan_moment(beam.permanent + beam.psi_2 * least, beam.span))
        if left == section:
            break
        section, before = left, least
        loads = {name: each.item() for name, each in _loads(beam, section, np.array([beam.span])).items()}
        least = max(min(loads.values()), 0)
        if abs(least - before) <= 0.002 * least:
            break
    return loads


def allowed_loads_by_span(beam: DesignedBeam, spans: Array) -> dict[str, Array]:
    """On other spans. Under one mid-span moment, deflection is taken to go with the square of the span.

    That is exact but for the hinge in which a beam crosses a dip, which does not grow with the span.
    """
    if not prestress_force(beam.section) or (peak := aged(beam, cracked=False).peak) < 0:
        return _loads(beam, after_losses(beam, 0), spans)
    # The losses depend on the lasting moment. So try a few, and find the one that the allowed load causes.
    trials = peak * np.linspace(0, 1, _LEVELS) ** 2
    tried = [_loads(beam, after_losses(beam, moment), spans) for moment in trials.tolist()]
    allowed = {}
    for name in tried[0]:
        loads = np.column_stack([each[name] for each in tried])
        excess = trials - (beam.permanent + beam.psi_2 * loads) * midspan_moment(1, 1) * spans[:, None] ** 2
        allowed[name] = np.array([np.interp(0, *row) for row in zip(excess, loads, strict=True)])
    return allowed


def _loads(beam: DesignedBeam, section: Section, spans: Array) -> dict[str, Array]:
    """With the prestress of `section` left."""
    per_load, young = midspan_moment(1, 1) * spans**2, new(beam, section)
    factored = beam.gamma_G * beam.permanent
    uncracked = least_cracking_moment(beam, section) / per_load - beam.permanent
    moment = bending_of(section, beam.f_ck, beam.f_R3k).moment
    force = shear_of(section, beam.f_ck, beam.f_R1k, beam.f_R3k).force

    def lasting(name: str, cracked: bool) -> Array:
        ages = [aged(beam, cracked), *([new(beam, beam.section, cracked)] if name == "FRP stress" else [])]
        most = np.min([_moment_at_limit(name, age, beam, spans) for age in ages], axis=0)
        return (most / per_load - beam.permanent) / max(beam.psi_2, 1 / _NEVER)

    def long_term(name: str) -> Array:
        """Once the whole load has cracked the beam, it stays cracked."""
        loads = lasting(name, cracked=True)
        if (is_intact := (loads < uncracked) & (uncracked > 0)).any():
            loads = np.where(is_intact, np.minimum(uncracked, lasting(name, cracked=False)), loads)
        return loads

    loads = {
        "bending": (moment / per_load - factored) / beam.gamma_Q,
        "shear": (2 * force / spans - factored) / beam.gamma_Q,
    }
    for name in ("crack width", "deflection"):
        whole = _moment_at_limit(name, young, beam, spans) / per_load - beam.permanent
        loads[name] = np.minimum(whole, long_term(name))
    if any(isinstance(layer.material, FRP) for layer in section.bars):
        loads["FRP stress"] = long_term("FRP stress")
    return loads


def _moment_at_limit(name: str, age: InService, beam: DesignedBeam, spans: Array) -> Array:
    """The mid-span moment at which that check's demand first reaches its limit, on each span."""
    if age.peak < 0:
        return np.zeros(len(spans))
    if name == "crack width":
        demands, limits = np.minimum(age.widths, _NEVER), np.full(len(spans), beam.width)
    elif name == "FRP stress":
        demands, limits = age.frp_shares(age.response.beta).max(axis=0), np.ones(len(spans))
    else:
        demands, limits = age.response.deflection, spans / SPAN_OVER_DEFLECTION * (beam.span / spans) ** 2
    return np.interp(limits, np.maximum.accumulate(demands), age.moments)
