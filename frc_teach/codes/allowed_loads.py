"""The checks turned round: the variable load (N/mm) that each allows. NaN is a check that cannot be made."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._support.checks import Array
from ..mechanics.beams.deflection import Response, load_deflection
from ..mechanics.sections.crack_formula import crack_formula
from .actions import midspan_moment
from .beam import BeamCheck
from .service import SPAN_OVER_DEFLECTION, service_response
from .shear import tension_layers


def allowed_loads(result: BeamCheck) -> dict[str, float]:
    """On the beam's own span."""
    response, span = service_response(result.beam), result.beam.span
    limit = span / SPAN_OVER_DEFLECTION
    beta = response.at(deflection=limit).beta if limit < response.peak.deflection else response.peak.beta
    loads = _loads(result, np.asarray(span), _most_moment(response, beta))
    return {name: float(load) for name, load in loads.items()}


def allowed_loads_by_span(result: BeamCheck, spans: Array) -> dict[str, Array]:
    """On other spans. Under one mid-span moment, deflection is taken to go with the square of the span.

    That is exact but for the hinge in which a beam crosses a dip, which does not grow with the span.
    """
    response, span = load_deflection(service_response(result.beam).beam), result.beam.span
    moments = np.maximum.accumulate(response.load) * span / 8
    limits = spans / SPAN_OVER_DEFLECTION * (span / spans) ** 2
    return _loads(result, spans, np.interp(limits, np.maximum.accumulate(response.deflection), moments))


def _loads(result: BeamCheck, spans: Array, at_deflection_limit: ArrayLike) -> dict[str, Array]:
    beam, per_load = result.beam, midspan_moment(1, 1) * spans**2
    resistance = {check.name: check.resistance for check in result.checks}
    factored = beam.gamma_G * beam.permanent
    return {
        "bending": (resistance["bending"] / per_load - factored) / beam.gamma_Q,
        "shear": (2 * resistance["shear"] / spans - factored) / beam.gamma_Q,
        "crack width": _moment_at_crack_limit(result) / per_load - beam.permanent,
        "deflection": np.divide(at_deflection_limit, per_load) - beam.permanent,
    }


def _moment_at_crack_limit(result: BeamCheck) -> float:
    response = service_response(result.beam)
    section = response.beam.section
    if any(layer.diameter is None for layer in tension_layers(section)):
        return math.nan
    formula = crack_formula(section, "mc2010")
    if formula.f_Fts >= formula.f_ctm:
        return math.nan
    beta, _ = formula.first_beta(result.beam.width)
    return _most_moment(response, response.peak.beta if beta is None else beta)


def _most_moment(response: Response, beta: float) -> float:
    """The largest on the way to `beta`: a load passes the top of a dip before it reaches what lies in it."""
    earlier = response.load[response.beta < beta].max(initial=0) * response.beam.span / 8
    return max(float(earlier), response.beam.section.at(beta).moment)
