"""A deflection worked out as a student would by hand: the load, a table of φ·m, and its sum."""

import numpy as np

from ..._support.arrays import distinct
from ..._support.checks import Array
from ..._support.report import KN, KNM, PER_M, Table, brief, figures
from ...mechanics.beams.beam_state import BeamState
from ...mechanics.beams.deflection import Response
from ...mechanics.beams.loadings import statics_of
from ..panels.deflection import SERVICE_LIMIT
from .section import working_html

_STRIPS = 8
_NEAR = 0.03


def _strip_edges(point: BeamState, length: float) -> Array:
    """Equal strips, if their sum is near the integral. A hinge, or a peak of curvature, needs better ones."""
    x, curvature = point.x, point.curvature
    product = curvature * point.unit_moment
    integral = np.append(0, np.cumsum(np.diff(x) * (product[:-1] + product[1:]) / 2))

    def errors(edges: Array) -> Array:
        centres = (edges[:-1] + edges[1:]) / 2
        read = np.interp(centres, x, curvature) * np.interp(centres, x, point.unit_moment)
        return np.abs(read * np.diff(edges) - np.diff(np.interp(edges, x, integral)))

    equal = np.linspace(0, length, _STRIPS + 1)
    jumps = np.abs(np.diff(curvature)) * ((np.diff(x) == 0) & (x[1:] > 0) & (x[1:] < length))
    hinges = [x[i] for i in np.argsort(-jumps)[:2] if jumps[i] > 0.1 * np.abs(curvature).max()]
    if not hinges and errors(equal).sum() <= _NEAR * abs(np.interp(length, x, integral)):
        return equal
    edges = distinct([0, *hinges, length])
    while len(edges) <= _STRIPS:  # halve the strip that is furthest out
        worst = int(errors(edges).argmax())
        edges = np.insert(edges, worst + 1, edges[worst : worst + 2].mean())
    return edges


def beam_working(response: Response, point: BeamState) -> str:
    beam = response.beam
    statics = statics_of(beam.loading, beam.span, beam.weight)
    name, length = ("a", statics.a) if statics.a else ("L", beam.span)
    factor, halves = round(length / statics.lever), round(beam.span / statics.length)
    edges = _strip_edges(point, beam.span / halves)
    x, step = (edges[:-1] + edges[1:]) / 2, np.diff(edges)
    is_even = np.allclose(step, step[0])
    uneven = "that are narrow where φ changes fast, with an edge wherever it jumps"
    widths = f"of Δx = {brief(step[0] / 1000)} m" if is_even else uneven
    moment, curvature, unit = (
        np.interp(x, point.x, y) for y in (point.moment, point.curvature, point.unit_moment)
    )
    parts = curvature * unit * step
    rows = (
        *([] if is_even else [("Δx (m)", step / 1000)]),
        ("M (kN·m)", moment / KNM),
        ("φ (1/m)", curvature / PER_M),
        ("m (m)", unit / 1000),
        ("φ·m·Δx (mm)", parts),
    )
    limit = beam.span / SERVICE_LIMIT
    symbol, applied = "M", figures(point.state.moment / KNM)
    if beam.weight:
        symbol, applied = "(M − M_w)", f"({applied} − {figures(statics.weight_moment / KNM)})"
    doubled = "2 × " if halves == 2 else ""
    return working_html(
        f"<b>1. Load.</b> P = {factor}·{symbol}/{name} = {factor} × {applied} / "
        f"{brief(length / 1000)} = <b>{figures(point.load / KN)} kN</b>.",
        f"<b>2. Strips.</b> Cut {'the left half' if halves == 2 else 'the beam'} into {_STRIPS} strips "
        f"{widths}, and read each diagram at their centres, as in the table.",
        Table(
            "",
            ("x (m)", *(figures(at / 1000, 3) for at in x)),
            [(label, *(figures(value, 3) for value in values)) for label, values in rows],
        ),
        f"<b>3. Sum.</b> δ ≈ {doubled}Σ φ·m·Δx = {figures(halves * parts.sum(), 3)} mm. "
        f"With ever thinner strips it becomes <b>{figures(point.deflection, 3)} mm</b>, which is "
        f"{'within' if point.deflection <= limit else 'beyond'} L/{SERVICE_LIMIT} = {brief(limit)} mm."
        + " Creep and shrinkage will add to δ."
        * (beam.section.creep is None),
        *response.notes,
    )
