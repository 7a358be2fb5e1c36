"""A beam that is continuous over two equal spans, and its response. Hogging is negative."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._support.checks import Array, wrong_kind
from ..._support.plots import Line, Plot, Plottable
from ..._support.report import KN, KNM, Result, Table, brief, figures
from ..sections.curve import closed_form_curve
from ..sections.section import Section, shape_of
from ..sections.state import CRACKING_BETA, State, ending
from .beam import check_beam_fields
from .elements import Elements
from .loadings import Loading, ThreePoint, statics_of
from .redistribution import SPAN, SUPPORT, Bent, Redistribution
from .results import first_reaching, last_names, one_given

if TYPE_CHECKING:
    from pandas import DataFrame

PLACES = ("span", "support")
_LOADINGS = "ft.ThreePoint() or ft.Uniform()"
FEWEST_POINTS = 36  # with fewer steps, the beam's history would depend on their number
_SMALL = 0.1  # of the cracking moment, or of the moment of restraint: a share of less than that means nothing


@dataclass(frozen=True)
class TwoSpanBeam:
    """A beam of one section, continuous over two equal spans that are loaded alike.

    section       an ft.Section. Over the middle support its top is in tension, so it needs top bars
    span          the length of one span, mm
    loading       on each span: ft.ThreePoint(), which is one load at its middle, or ft.Uniform()
    hinge_length  the length that yields or softens with a critical section, mm; None stands for the depth h
    weight        a uniform load in N/mm (= kN/m) that is in place before the test; 0 leaves it out

    >>> import frc_teach as ft
    >>> response = ft.load_deflection(ft.TwoSpanBeam(ft.examples.plain_hardening, span=6000))
    >>> round(response.at(load=16e3).support_moment / 1e6)  # kN·m: −3·P·L/16 while it is uncracked
    -18
    """

    section: Section
    span: float
    loading: Loading = ThreePoint()  # noqa: RUF009 (it is frozen)
    hinge_length: float | None = None
    weight: float = 0

    def __post_init__(self) -> None:
        check_beam_fields(self, _LOADINGS)
        statics = statics_of(self.loading, self.span)
        if statics.cantilever or statics.a:
            raise wrong_kind("TwoSpanBeam: loading", self.loading, _LOADINGS)


class CriticalSection(NamedTuple):
    """The section in the span, or over the support, at `x` mm from the end of the beam.

    state         if it hogs, of the flipped section. While it unloads, the furthest that it has been
    moment        N·mm
    curvature     1/mm
    has_hinge     whether it has yielded, or softened for good
    """

    x: float
    state: State
    moment: float
    curvature: float
    is_hogging: bool
    is_unloading: bool
    has_hinge: bool


@dataclass(frozen=True, repr=False, eq=False)
class TwoSpanState(Result):
    """One point of the load–deflection curve, and the diagrams along the left span.

    load            the total that is applied to one span, N; the weight is not counted
    deflection      at mid-span, mm
    span, support   the two critical sections, each with a .state, .moment and .curvature
    redistribution  1 less the support's moment over that of the uncracked elastic beam
    x               mm, from the end support to the middle one
    moment          N·mm, and `elastic_moment` in the uncracked elastic beam under the same load
    shape           the deflection at each x, mm
    event           what happens here, such as "support yields", if this is one of a response's events
    """

    load: float
    deflection: float
    span: CriticalSection
    support: CriticalSection
    redistribution: float
    x: Array
    moment: Array
    elastic_moment: Array
    shape: Array
    event: str = ""

    @property
    def support_moment(self) -> float:
        """Over the middle support, N·mm. Hogging is negative."""
        return self.support.moment

    @property
    def span_moment(self) -> float:
        """At the span's critical section, N·mm."""
        return self.span.moment

    def _table(self) -> Table:
        notes = dict.fromkeys((*self.span.state.notes, *self.support.state.notes))
        return Table("The beam on two spans", (), list(zip(_HEADER, _cells(self), strict=True)), list(notes))


_HEADER = ("Load on a span (kN)", "Deflection (mm)", "Support (kN·m)", "Span (kN·m)", "Redistribution (%)")


def _cells(point: TwoSpanState) -> tuple[str, ...]:
    values = point.load / KN, point.deflection, point.support_moment / KNM, point.span_moment / KNM
    return *map(figures, values), brief(round(100 * point.redistribution))


def ending_of(last: TwoSpanState) -> str:
    """Why a curve ends at `last`, as a clause."""
    if last.event.startswith("span"):
        where, why = "in the span", ending(last.span.state.section)
    else:
        where, why = "over the support", ending(last.support.state.section).replace("bottom", "top")
    cause, comma, rest = why.partition(",")
    return f"{cause} {where}{comma}{rest}"


def _restraint_moment(section: Section) -> float:
    """The support's moment in the unloaded elastic beam: 1.5 times that which would hold it straight."""
    shape, bars = shape_of(section), section.bars
    stiffness = np.array([section.concrete.E * shape.area, *(each.material.E * each.area for each in bars)])
    heights = np.array([shape.centroid, *(each.y for each in bars)])
    forces = stiffness * [0, *(each.prestrain for each in bars)]
    return 1.5 * float(forces @ (stiffness @ heights / stiffness.sum() - heights))


class TwoSpanResponse(Plottable):
    """Arrays of the load on one span (N), the deflection at mid-span (mm) and the support's moment (N·mm)."""

    def __init__(self, beam: TwoSpanBeam, points: int, elements: int = 200) -> None:
        self.beam, statics = beam, statics_of(beam.loading, beam.span, beam.weight)
        hinge, stops = beam.hinge_length or beam.section.h, max(FEWEST_POINTS, points) // 2 + 1
        self._solver = solver = Redistribution(beam.section, statics, hinge, stops, elements)
        self._elements, self._steps = Elements(solver.x, statics), solver.steps
        self.load, self.deflection, self.support_moment = np.transpose(
            [(step.load, solver.deflection(step), step.moment[-1]) for step in solver.steps]
        )
        self._unloaded = _restraint_moment(beam.section)
        self._ended = SPAN if solver.steps[-1].places[SPAN] == solver.hinges[SPAN].end else SUPPORT

    def at(self, *, load: float | None = None, deflection: float | None = None) -> TwoSpanState:
        """The beam when it first reaches a load on each span (N), or a deflection (mm)."""
        name, target = one_given(load=load, deflection=deflection)
        i, is_exact = first_reaching(name, target, getattr(self, name))
        if is_exact:
            return self._state(self._steps[i])
        measure: Callable[[Bent], float] = self._solver.deflection if load is None else lambda bent: bent.load
        return self._state(self._solver.reaching(self._steps[i - 1], self._steps[i], measure, target))

    def _critical(self, bent: Bent, which: int) -> CriticalSection:
        hinge, place, furthest = self._solver.hinges[which], bent.places[which], bent.after.places[which]
        moment, shared, _, curvature = hinge.at(place, furthest)
        beta, is_hogging = hinge.beta_at(furthest), which == SUPPORT
        has_hinge = shared != 0 and beta > hinge.forming_beta
        is_unloading = 0 <= place < furthest and beta > max(CRACKING_BETA, hinge.path.start)
        if place < furthest and not is_unloading:  # it is still elastic, or is bent the other way
            if place < 0:
                hinge, moment, is_hogging = self._solver.hinges[1 - which], -moment, not is_hogging
            beta = hinge.envelope.beta_under(min(moment, hinge.peak))
        state, sign = hinge.section.at(beta), -1 if is_hogging else 1
        curvature = curvature + hinge.unloaded if is_unloading else state.curvature
        x = self.beam.span if which == SUPPORT else bent.critical_x
        return CriticalSection(x, state, sign * moment, sign * curvature, is_hogging, is_unloading, has_hinge)

    def _state(self, bent: Bent, event: str = "") -> TwoSpanState:
        beam, x, actual = self.beam, self._solver.x, float(bent.moment[-1])
        elastic = self._unloaded - (
            bent.load * self._solver.statics.fixed_lever + beam.weight * beam.span**2 / 8
        )
        is_small = abs(elastic) < _SMALL * max(beam.section.M_cr, abs(self._unloaded))
        return TwoSpanState(
            bent.load,
            self._solver.deflection(bent),
            self._critical(bent, SPAN),
            self._critical(bent, SUPPORT),
            0.0 if is_small else 1 - actual / elastic,
            x,
            bent.moment,
            bent.moment + (elastic - actual) * x / beam.span,
            self._elements.when_curved(bent.curvature),
            event,
        )

    def _named_steps(self) -> Iterator[tuple[int, str]]:
        for which, hinge in enumerate(self._solver.hinges):
            for beta, verb in ((CRACKING_BETA, "cracks"), (hinge.envelope.yield_beta, "yields")):
                place = hinge.place_of(beta)
                reached = (i for i, step in enumerate(self._steps) if max(step.places[which], 0) >= place)
                if (i := next(reached, None)) is not None:
                    yield i, f"{PLACES[which]} {verb}"

    @cached_property
    def events(self) -> tuple[TwoSpanState, ...]:
        """Where each critical section cracks and yields under the load, in order. `.event` says which."""
        return tuple(self._state(self._steps[i], name) for i, name in sorted(self._named_steps()) if i)

    @cached_property
    def peak(self) -> TwoSpanState:
        """The beam under its largest load."""
        return self._state(self._steps[self.load.argmax()], last_names(self.beam.section)[0])

    @cached_property
    def failure(self) -> TwoSpanState:
        """The beam at the first limit strain, or where an aged section's service model ends."""
        verb = "fails" if self.beam.section.creep is None else "ends the service model"
        return self._state(self._steps[-1], f"{PLACES[self._ended]} {verb}")

    @property
    def notes(self) -> tuple[str, ...]:
        """What the curve rests on, in words."""
        last, notes = self._steps[-1], [*closed_form_curve(self.beam.section, 2).notes]
        if self._solver.hinges[SUPPORT].path.jumps:
            notes.append("Over the support the crack runs on at once, so that curve jumps to its next state.")
        notes += [f"The {name} before any load is applied." for i, name in self._named_steps() if not i]
        if self.beam.weight:
            notes.append(f"The load leaves out the weight of {brief(self.beam.weight)} kN/m.")
        if any(
            hinge.at(place, 0)[1] for hinge, place in zip(self._solver.hinges, last.after.places, strict=True)
        ):
            notes.append(
                f"Once a section yields or softens, a hinge {brief(self._solver.hinge_length)} mm long shares "
                "its curvature. From there on, loads and deflections depend on that length."
            )
        return tuple(notes)

    def _plot(self) -> Plot:
        """With dots at the events and a cross at failure."""
        x, y, events = self.deflection, self.load / KN, [i for i, _ in self._named_steps() if i]
        marks = [Line(x[events], y[events], "dot", follows=True), Line(x[-1:], y[-1:], "cross", follows=True)]
        return Plot("Deflection (mm)", "Load on one span (kN)", [Line(x, y), *marks])

    def to_frame(self) -> DataFrame:
        """One row a point, in N and mm."""
        from pandas import DataFrame

        return DataFrame({name: getattr(self, name) for name in ("load", "deflection", "support_moment")})

    def _table(self) -> Table:
        named = [(0, "no load"), *(each for each in self._named_steps() if each[0])]
        named += [(int(self.load.argmax()), self.peak.event), (len(self.load) - 1, self.failure.event)]
        named.sort(key=lambda each: each[0])
        rows = [(name, *_cells(self._state(self._steps[i]))) for i, name in named]
        title = f"Two spans, until {ending_of(self.failure)}"
        return Table(title, ("Point", *_HEADER), rows, self.notes)
