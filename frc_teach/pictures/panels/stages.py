"""The stages of a closed-form curve, and one step along them: what its panels are given to draw."""

from collections.abc import Sequence
from typing import NamedTuple

from ...mechanics.beams.beam_state import BeamState
from ...mechanics.sections.cracks import Crack
from ...mechanics.sections.curve import Curve
from ...mechanics.sections.state import State
from ..words import FAILURE_LABELS, stage_names


class Stages:
    """`states` holds the first state, each change of stage and the failure. `names` holds a name for each.

    A beam's weight takes its section part of the way along `curve`, as far as `first_beta`.
    """

    def __init__(self, curve: Curve, first_beta: float | None = None) -> None:
        self.curve, self.section = curve, curve.section
        first = curve.unloaded if first_beta is None else curve.section.at(first_beta)
        passed = sum(event.beta <= first.beta for event in curve.events)
        self.states = (first, *curve.events[passed:], curve.failure)
        self.names = (*stage_names(curve)[passed:], FAILURE_LABELS[curve.failure_mode])
        self.bounds = tuple(state.beta for state in self.states)

    def ends(self, stage: int) -> tuple[State, State]:
        return self.states[stage], self.states[stage + 1]


class Step(NamedTuple):
    """The section at one β, the number of its stage, and the beam and the cracks if they are on show."""

    state: State
    stage: int
    beam: BeamState | None = None
    cracks: Sequence[Crack] = ()

    @property
    def point(self) -> BeamState:
        assert self.beam
        return self.beam
