"""The moment–curvature curve, from zero moment to failure."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ..._support.checks import Array
from ..._support.plots import Line, Plot, Plottable
from ..._support.report import KNM, PER_M, Table, brief, figures
from .path import path_of
from .section import Section
from .state import State, ending, restraint, state_on
from .unit_slips import section_notes

if TYPE_CHECKING:
    from pandas import DataFrame

MAX_POINTS = 1_000_000


@dataclass(frozen=True, repr=False, eq=False)
class Curve(Plottable):
    """Arrays of β, curvature (1/mm), moment (N·mm) and k, and the states that matter along them.

    Each of `events` is a change of stage, and carries the stage that it enters.
    """

    section: Section
    beta: Array
    curvature: Array
    moment: Array
    k: Array
    unloaded: State
    events: tuple[State, ...]
    peak: State
    failure: State
    failure_mode: str

    @property
    def notes(self) -> tuple[str, ...]:
        """What is unusual about this curve, in words."""
        section = self.section
        faces = (("top", -self.unloaded.lambda_top), ("bottom", self.unloaded.beta))
        notes = [
            f"{restraint(section)} alone cracks the {face} face; the curve goes on with the same tension law."
            for face, strain in faces
            if strain > 1
        ]
        notes += [
            f"At β = {brief(beta)} the crack runs on at once, so the curve jumps to its next state."
            for beta in path_of(section).jumps
        ]
        if section.creep and section.concrete.mu:
            notes.append(
                "The fibres are taken to keep their residual stress. With mu=0 they let go: the other bound."
            )
        return (*section_notes(section), *notes)

    def _plot(self) -> Plot:
        """With dots at the events and a cross at failure."""
        x, y = self.curvature / PER_M, self.moment / KNM
        events = [s.curvature / PER_M for s in self.events], [s.moment / KNM for s in self.events]
        end = [self.failure.curvature / PER_M], [self.failure.moment / KNM]
        lines = [Line(x, y), Line(*events, "dot", follows=True), Line(*end, "cross", follows=True)]
        return Plot("Curvature (1/m)", "Moment (kN·m)", lines)

    def to_frame(self) -> DataFrame:
        """One row a point, in N and mm."""
        from pandas import DataFrame

        path = path_of(self.section)
        stages = [path.piece_at(beta).stage for beta in self.beta.tolist()]
        return DataFrame(
            {
                "beta": self.beta,
                "curvature": self.curvature,
                "moment": self.moment,
                "k": self.k,
                "stage": stages,
            }
        )

    def _table(self) -> Table:
        named = [("unloaded", self.unloaded), *((f"enters {event.stage}", event) for event in self.events)]
        last = ("peak", "failure") if self.section.creep is None else ("largest moment", "end of service model")
        named += zip(last, (self.peak, self.failure), strict=True)
        rows = [
            (name, brief(state.beta), figures(state.curvature / PER_M), figures(state.moment / KNM))
            for name, state in sorted(named, key=lambda pair: pair[1].beta)
        ]
        title = f"Moment–curvature, until {ending(self.section)}"
        return Table(title, ("Point", "β", "Curvature (1/m)", "Moment (kN·m)"), rows, self.notes)


def closed_form_curve(section: Section, points: int = 200) -> Curve:
    """The curve of a section, by the closed form."""
    path = path_of(section)
    beta = path.betas(points)
    curvature, moment = path.solve(beta)
    unloaded = state_on(path, path.pieces[0], path.start)
    with np.errstate(divide="ignore", invalid="ignore"):
        k = 1 - beta * path.curvature_unit / curvature
    k[0] = unloaded.k
    events = tuple(
        state_on(path, after, after.start)
        for before, after in pairwise(path.pieces)
        if after.stage != before.stage
    )
    peak_beta = float(beta[moment.argmax()])  # every maximum is a point of the curve
    peak = state_on(path, path.piece_at(peak_beta), peak_beta)
    failure = state_on(path, path.pieces[-1], path.end)
    return Curve(section, beta, curvature, moment, k, unloaded, events, peak, failure, path.failure_mode)
