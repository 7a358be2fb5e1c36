"""A deflection worked out as a student would by hand: the load, a table of φ·m, and its sum."""

import numpy as np

from ..._support.report import KN, KNM, PER_M, Table, brief, figures
from ...mechanics.beams.beam_state import BeamState
from ...mechanics.beams.deflection import Response
from ...mechanics.beams.loadings import Cantilever, FourPoint, ThreePoint, Uniform
from ...mechanics.beams.statics import statics_of
from ..panels.deflection import SERVICE_LIMIT
from .section import working_html

_STRIPS = 8
# The factor in P = factor·M/length.
_FACTORS = {ThreePoint: 4, FourPoint: 2, Uniform: 8, Cantilever: 1}


def beam_working(response: Response, point: BeamState) -> str:
    beam, loading = response.beam, response.beam.loading
    name, length = ("a", loading.a) if isinstance(loading, FourPoint) else ("L", beam.span)
    factor = next(factor for kind, factor in _FACTORS.items() if isinstance(loading, kind))
    halves = 1 if isinstance(loading, Cantilever) else 2
    step = beam.span / halves / _STRIPS
    x = step * (np.arange(_STRIPS) + 0.5)
    moment, curvature, unit = (
        np.interp(x, point.x, y) for y in (point.moment, point.curvature, point.unit_moment)
    )
    parts = curvature * unit * step
    rows = (
        ("M (kN·m)", moment / KNM),
        ("φ (1/m)", curvature / PER_M),
        ("m (m)", unit / 1000),
        ("φ·m·Δx (mm)", parts),
    )
    limit = beam.span / SERVICE_LIMIT
    symbol, applied = "M", figures(point.state.moment / KNM)
    if beam.weight:
        symbol, applied = "(M − M_w)", f"({applied} − {figures(statics_of(beam).weight_moment / KNM)})"
    doubled = "2 × " if halves == 2 else ""
    return working_html(
        f"<b>1. Load.</b> P = {factor}·{symbol}/{name} = {factor} × {applied} / "
        f"{brief(length / 1000)} = <b>{figures(point.load / KN)} kN</b>.",
        f"<b>2. Strips.</b> Cut {'the left half' if halves == 2 else 'the beam'} into {_STRIPS} strips of "
        f"Δx = {brief(step / 1000)} m, and read each diagram at their centres, as in the table.",
        Table(
            "",
            ("x (m)", *(figures(at / 1000, 3) for at in x)),
            [(label, *(figures(value, 3) for value in values)) for label, values in rows],
        ),
        f"<b>3. Sum.</b> δ ≈ {doubled}Σ φ·m·Δx = {figures(halves * parts.sum(), 3)} mm. "
        f"With ever thinner strips it becomes <b>{figures(point.deflection, 3)} mm</b>, which is "
        f"{'within' if point.deflection <= limit else 'beyond'} L/{SERVICE_LIMIT} = {brief(limit)} mm.",
        *response.notes,
    )
