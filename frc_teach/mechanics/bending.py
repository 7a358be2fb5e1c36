"""`ft.moment_curvature`, which hands each kind of section to its own model."""

from __future__ import annotations

from typing import TYPE_CHECKING, overload

from .._support.checks import count, wrong_kind
from .sections.curve import MAX_POINTS, Curve, closed_form_curve
from .sections.section import Section

if TYPE_CHECKING:
    from .cells.curve import FibreCurve
    from .cells.section import FibreSection


@overload
def moment_curvature(section: Section, points: int = 200, *, axial: float = 0) -> Curve: ...
@overload
def moment_curvature(section: FibreSection, points: int = 200, *, axial: float = 0) -> FibreCurve: ...
def moment_curvature(
    section: Section | FibreSection, points: int = 200, *, axial: float = 0
) -> Curve | FibreCurve:
    """Moment (N·mm) against curvature (1/mm), from no load to failure.

    section  an ft.Section, for the closed form, or an ft.FibreSection, for the fibre model
    points   on the curve; there are more if its stage changes and turning points need them
    axial    a constant force at the centroid, N, tension positive. Only an ft.FibreSection takes one

    >>> import frc_teach as ft
    >>> curve = ft.moment_curvature(ft.examples.hybrid)
    >>> round(curve.peak.moment / 1e6), curve.failure_mode
    (243, 'frp_rupture')
    >>> column = ft.FibreSection.from_section(ft.examples.hybrid)
    >>> round(ft.moment_curvature(column, axial=-500e3).peak.moment / 1e6)
    278
    """
    points = count("points", points, 2, MAX_POINTS)
    if isinstance(section, Section):
        return closed_form_curve(section, points, axial)

    # Loaded here, so that the closed form never waits for the fibre model.
    from .cells.curve import fibre_curve
    from .cells.section import FibreSection

    if isinstance(section, FibreSection):
        return fibre_curve(section, points, axial)
    raise wrong_kind("section", section, "an ft.Section or an ft.FibreSection")
