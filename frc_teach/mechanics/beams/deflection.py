"""The load–deflection curve of a beam. Loads are totals in N; deflections are in mm, positive downwards."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, overload

import numpy as np

from ..._support.checks import Array, count, one_of, wrong_kind
from ..._support.plots import Line, Plot, Plottable
from ..._support.report import KN, Table, brief, figures
from ..._support.roots import root_between
from ..sections.curve import Curve, closed_form_curve
from ..sections.state import CRACKING_BETA, State, ending
from ..sections.unit_slips import section_notes
from .beam import Beam
from .beam_state import BeamState
from .results import first_reaching, last_names, one_given
from .stiffness import Stiffness
from .two_spans import TwoSpanBeam, TwoSpanResponse
from .virtual_work import VirtualWork

if TYPE_CHECKING:
    from pandas import DataFrame

METHODS = {"virtual_work": "virtual work", "tangent": "tangent stiffness", "secant": "secant stiffness"}
MAX_POINTS = 20_000
MAX_ELEMENTS = 10_000
_SEARCH_POINTS = 200
_LAST_FALL = "falls for good, a hinge"


class Response(Plottable):
    """Arrays of β, total load (N) and deflection (mm), from no applied load on.

    The deflection is at mid-span, or at the tip of a cantilever, and is measured from the straight line.
    So the first one is that of the beam's weight and camber. The load leaves the weight out.
    """

    def __init__(self, beam: Beam, method: str, solver: VirtualWork | Stiffness, points: int) -> None:
        self.beam = beam
        self.method = method
        self._solver = solver
        self.beta = solver.betas(points)
        self.load, self.deflection = solver.solve(self.beta)

    def at(
        self, beta: float | None = None, *, load: float | None = None, deflection: float | None = None
    ) -> BeamState:
        """The beam at a β of its critical section, or when it first reaches a load (N) or a deflection (mm)."""
        name, value = one_given(beta=beta, load=load, deflection=deflection)
        return self._solver.at(value if name == "beta" else self._first_beta(name, value))

    @cached_property
    def _search_grid(self) -> tuple[Array, tuple[Array, Array]]:
        beta = self._solver.betas(_SEARCH_POINTS)
        return beta, self._solver.solve(beta)

    def _first_beta(self, name: str, target: float) -> float:
        column = 0 if name == "load" else 1
        beta, solved = self._search_grid
        i, is_exact = first_reaching(name, target, solved[column])
        jumped = isinstance(self._solver, Stiffness) and beta[i - 1] in {
            d.top for d in self._solver.envelope.dips
        }
        if is_exact or jumped:
            return float(beta[i])
        return root_between(
            lambda b: self._solver.solve(np.array([b]))[column][0] - target, beta[i - 1], beta[i]
        )

    @cached_property
    def _curve(self) -> Curve:
        return closed_form_curve(self._solver.envelope.path.section, points=2)

    def _beam_at(self, state: State) -> BeamState:
        return replace(self._solver.at(state.beta), state=state)

    @cached_property
    def events(self) -> tuple[BeamState, ...]:
        """The beam at each change of stage of its critical section that the method passes through."""
        return tuple(self._beam_at(event) for event in self._curve.events if event.beta in self.beta)

    @cached_property
    def peak(self) -> BeamState:
        """The beam under its largest load."""
        return self._solver.at(self._solver.envelope.beta[-1])

    @cached_property
    def failure(self) -> BeamState | None:
        """The beam at failure, or where an aged section's service model ends.

        None if the stiffness method stops at an earlier peak.
        """
        return self._beam_at(self._curve.failure) if self._curve.failure.beta == self.beta[-1] else None

    @property
    def notes(self) -> tuple[str, ...]:
        """What the curve rests on, in words."""
        sections = self.beam.section, *(zone[2] for zone in self.beam.zones)
        notes = [*self._curve.notes, *(note for each in sections for note in section_notes(each))]
        notes += self._weight_notes()
        if isinstance(self._solver, Stiffness):
            if self.beam.zones:
                section = self._curve.section
                zones = [f"from {brief(a)} to {brief(b)} mm" for a, b, own in self.beam.zones if own == section]
                where = "the beam's main section" if section == self.beam.section else f"the section {zones[0]}"
                notes.append(f"β is that of {where}, which reaches its peak first.")
            if self._solver.envelope.jumps.size:
                notes.append("The load cannot fall in this method, so an element crosses a dip in one jump.")
        else:
            (start, end), hinge = self.beam.critical_zone, self.beam.hinge_length or self.beam.section.h
            for dip in self._solver.envelope.dips:
                where, length = ("dips, a zone", end - start) if dip.recovery < np.inf else (_LAST_FALL, hinge)
                notes.append(
                    f"Where the load {where} {brief(length)} mm long softens and the rest of the beam "
                    "unloads. From there on, the deflection depends on that length."
                )
        return tuple(dict.fromkeys(notes))

    def _weight_notes(self) -> Iterator[str]:
        if not self.beam.weight:
            return
        yield (
            f"The load leaves out the weight of {brief(self.beam.weight)} kN/m, under which the deflection is "
            f"already {figures(self.deflection[0], 3)} mm. Subtract that to compare with a gauge zeroed there."
        )
        if self.beta[0] > CRACKING_BETA >= self._curve.unloaded.beta:
            yield "The weight alone cracks the beam."
        if self.load.min() < 0:
            yield "Where the load is negative, the beam no longer carries its weight and has to be held up."

    def _plot(self) -> Plot:
        """With dots at the events and a cross at failure."""
        x, y = self.deflection, self.load / KN
        events = np.isin(self.beta, [state.beta for state in self._curve.events])
        end = self.beta == self._curve.failure.beta
        marks = [Line(x[events], y[events], "dot", follows=True), Line(x[end], y[end], "cross", follows=True)]
        return Plot("Deflection (mm)", "Total load (kN)", [Line(x, y), *marks])

    def to_frame(self) -> DataFrame:
        """One row a point, in N and mm."""
        from pandas import DataFrame

        return DataFrame({"beta": self.beta, "load": self.load, "deflection": self.deflection})

    def _table(self) -> Table:
        first = "weight alone" if self.beam.weight else "unloaded"
        named = [(first, self.at(self.beta[0])), *((f"enters {e.state.stage}", e) for e in self.events)]
        peak, failure = last_names(self._curve.section)
        named.append((peak, self.peak))
        if self.failure:
            named.append((failure, self.failure))
        rows = [
            (name, brief(point.beta), figures(point.deflection), figures(point.load / KN))
            for name, point in sorted(named, key=lambda pair: pair[1].beta)
        ]
        end = f"until {ending(self._curve.section)}" if self.failure else "up to the largest load"
        title = f"Load–deflection by {METHODS[self.method]}, {end}"
        return Table(title, ("Point", "β", "Deflection (mm)", "Total load (kN)"), rows, self.notes)


@overload
def load_deflection(beam: Beam, method: str = ..., points: int = ..., elements: int = ...) -> Response: ...
@overload
def load_deflection(
    beam: TwoSpanBeam, method: str = ..., points: int = ..., elements: int = ...
) -> TwoSpanResponse: ...
def load_deflection(
    beam: Beam | TwoSpanBeam, method: str = "virtual_work", points: int = 200, elements: int = 200
) -> Response | TwoSpanResponse:
    """Total load (N) against deflection (mm).

    beam      an ft.Beam, or an ft.TwoSpanBeam, whose load is the total on one span
    method    "virtual_work" goes through dips and past the peak, and has no mesh. "tangent" and "secant" are
              stiffness methods, which take zones and stop at the peak load
    points    how finely the curve is reported
    elements  how many a stiffness method uses, or each of two spans

    >>> import frc_teach as ft
    >>> response = ft.load_deflection(ft.Beam(ft.examples.hybrid, span=5000))
    >>> round(response.at(load=80e3).deflection, 1)
    5.9
    """
    if not isinstance(beam, Beam | TwoSpanBeam):
        raise wrong_kind("beam", beam, "an ft.Beam or an ft.TwoSpanBeam")
    one_of("method", method, METHODS)
    points, elements = count("points", points, 2, MAX_POINTS), count("elements", elements, 2, MAX_ELEMENTS)
    if isinstance(beam, TwoSpanBeam):
        if method != "virtual_work":
            raise ValueError(f'method = "{method}" is for one span: an ft.TwoSpanBeam takes "virtual_work".')
        return TwoSpanResponse(beam, points, elements)
    solver = VirtualWork(beam) if method == "virtual_work" else Stiffness(beam, elements, method == "tangent")
    return Response(beam, method, solver, points)
