"""What a design card draws, as plain data in the units of its axes."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._support.checks import instance, one_of, wrong_kind
from .._support.report import KN, KNM, PER_M
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.deflection import load_deflection
from ..mechanics.bending import moment_curvature
from ..mechanics.cells.section import FibreSection
from ..mechanics.materials.linear import FRC
from ..mechanics.sections.section import Section
from ..pictures.words import FAILURE_LABELS

_POINTS = 80


@dataclass(frozen=True, eq=False)
class Graph:
    """A curve of one design. The card adds the starting design's, dashed.

    title, x_label, y_label  plain words, with the units
    x, y                     the curve, in those units
    points                   (x, y, words) of each dot
    ending                   words for a cross at the curve's end
    x_goal, y_goal           where to rule a line that a criterion sets

    >>> from frc_teach.exercises import Graph
    >>> Graph("Cost", "Area (mm²)", "Points", [0, 900], [10, 100], y_goal=60).y_goal
    60
    """

    title: str
    x_label: str
    y_label: str
    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    points: Sequence[tuple[float, float, str]] = ()
    ending: str = ""
    x_goal: float | None = None
    y_goal: float | None = None


View = Callable[..., Graph | Section | FibreSection]  # of one design, whatever its kind


def section_of(design: object) -> Section | FibreSection:
    section = getattr(design, "section", design)  # a beam's, of one span or two
    if not isinstance(section, Section | FibreSection):
        raise wrong_kind("The design", design, "a section or a beam")
    return section


def law_view(design: object) -> Graph:
    frc = design if isinstance(design, FRC) else instance("concrete", section_of(design).concrete, FRC)
    # Not to the law's end, where its start would be too small to see.
    last = min(frc.beta_tu, max(50, 1.2 * frc.alpha))
    strain = np.array([0, 1, frc.alpha, last]) * frc.eps_cr
    stress = np.array([0, 1, frc.mu, frc.mu]) * frc.sigma_cr
    title = "Tension law" if last == frc.beta_tu else "Start of the tension law"
    return Graph(title, "Strain (‰)", "Stress (MPa)", 1000 * strain, stress)


def curve_view(design: object, x_goal: float | None = None, y_goal: float | None = None) -> Graph:
    curve = moment_curvature(section_of(design), points=_POINTS)
    points, stage = [], "1.1.1.1"
    for event in curve.events if isinstance(curve.section, Section) else ():
        if words := _change(stage, event.stage):
            points.append((event.curvature / PER_M, event.moment / KNM, words))
        stage = event.stage if event.stage != "1" else "1.1.1.1"
    axes = ("Curvature (1/m)", "Moment (kN·m)", curve.curvature / PER_M, curve.moment / KNM)
    ending = FAILURE_LABELS[curve.failure_mode]
    return Graph("Moment–curvature", *axes, points=points, ending=ending, x_goal=x_goal, y_goal=y_goal)


def _change(before: str, after: str) -> str:
    """What is worth naming of a change of stage."""
    names = ("cracks", "top yields", "steel yields")
    digits = zip(names, before.split("."), after.split("."), strict=False)
    return ", ".join(name for name, old, new in digits if old == "1" and new != "1")


def deflection_view(
    beam: Beam, up_to: float = np.inf, x_goal: float | None = None, y_goal: float | None = None
) -> Graph:
    """As far as a deflection of `up_to` mm."""
    response = load_deflection(beam, points=_POINTS)
    x, y = response.deflection, response.load / KN
    ending = FAILURE_LABELS[moment_curvature(beam.section, points=2).failure_mode]
    if (x > up_to).any():
        end = int((x > up_to).argmax()) + 1
        last = np.interp(up_to, x[end - 2 : end], y[end - 2 : end])
        x, y, ending = np.append(x[: end - 1], up_to), np.append(y[: end - 1], last), ""
    return Graph(
        "Load–deflection", "Deflection (mm)", "Load (kN)", x, y, ending=ending, x_goal=x_goal, y_goal=y_goal
    )


_NAMED: dict[str, View] = {
    "section": section_of,
    "law": law_view,
    "moment_curvature": curve_view,
    "load_deflection": deflection_view,
}


def checked_views(view: object, start: object) -> tuple[View, ...]:
    """The functions that `view` stands for."""
    views = view if isinstance(view, list | tuple) else [] if view is None else [view]
    if len(views) > 2:
        raise wrong_kind("view", view, "one view, or a list of two")
    section = getattr(start, "section", start)
    concrete = getattr(section, "concrete", start)
    fits = {
        "section": hasattr(section, "bars"),
        "law": isinstance(concrete, FRC),
        "moment_curvature": hasattr(section, "bars"),
        "load_deflection": isinstance(start, Beam),
    }
    allowed = [name for name in _NAMED if fits[name]]
    return tuple(each if callable(each) else _NAMED[one_of("view", each, allowed)] for each in views)
