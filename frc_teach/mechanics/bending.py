"""`ft.moment_curvature`, which hands each kind of section to its own model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, overload

from .._support.checks import count, finite
from .sections.curve import MAX_POINTS, Curve, closed_form_curve
from .sections.section import Section

if TYPE_CHECKING:
    from .cells.curve import FibreCurve
    from .cells.section import FibreSection


@overload
def moment_curvature(section: Section, points: int = 200, *, axial: Literal[0] = 0) -> Curve: ...
@overload
def moment_curvature(section: Section, points: int = 200, *, axial: float) -> Curve | FibreCurve: ...
@overload
def moment_curvature(section: FibreSection, points: int = 200, *, axial: float = 0) -> FibreCurve: ...
def moment_curvature(
    section: Section | FibreSection, points: int = 200, *, axial: float = 0
) -> Curve | FibreCurve:
    """Moment (N·mm) against curvature (1/mm), from no load to failure.

    section  an ft.Section, for the closed form, or an ft.FibreSection, for the fibre model
    points   on the curve; there are more if its stage changes and turning points need them
    axial    a constant force at the centroid, N, tension positive. With one, the fibre model does any section

    >>> import frc_teach as ft
    >>> curve = ft.moment_curvature(ft.examples.hybrid)
    >>> round(curve.peak.moment / 1e6), curve.failure_mode
    (243, 'frp_rupture')
    >>> round(ft.moment_curvature(ft.examples.hybrid, axial=-500e3).peak.moment / 1e6)
    278
    """
    points = count("points", points, 2, MAX_POINTS)
    if isinstance(section, Section) and not finite("axial", axial):
        return closed_form_curve(section, points)

    # Loaded here, so that the closed form never waits for the fibre model.
    from .cells.curve import fibre_curve
    from .cells.section import as_cells

    return fibre_curve(as_cells(section), points, axial)
