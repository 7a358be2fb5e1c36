"""What several lessons measure, and how they choose their slips."""

from ... import FRC, Section, moment_curvature
from ..._support.report import KN, KNM, figures
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.deflection import load_deflection
from ...mechanics.sections.landmarks import landmarks
from ...mechanics.sections.state import State
from .. import Slip


def peak_moment(section: Section) -> float:
    """kN·m."""
    return moment_curvature(section, points=2).peak.moment / KNM


def final_moment(section: Section) -> float:
    """The moment at failure, kN·m."""
    return moment_curvature(section, points=2).failure.moment / KNM


def deflection_under(beam: Beam, load: float) -> float:
    """mm, under a total `load` in kN."""
    response = load_deflection(beam, points=2)
    if response.peak.load < load * KN:
        raise ValueError(f"the beam fails at {figures(response.peak.load / KN, 3)} kN")
    return response.at(load=load * KN).deflection


def clear_of(answer: float, tolerance: float, *slips: Slip) -> list[Slip]:
    """Those `slips` that, with this student's numbers, end far enough from `answer` to be seen."""
    return [slip for slip in slips if abs(slip.value / answer - 1) > tolerance + 0.006]


def mix_price(frc: FRC) -> float:
    """In made-up points, so that a design task has something to trade."""
    return 100 * frc.mu + frc.alpha


def first_yield(section: Section) -> State:
    """The state in which the steel starts to yield."""
    state = landmarks(moment_curvature(section, points=2)).yielding
    if state is None:
        raise ValueError("no steel yields before the section fails")
    return state
