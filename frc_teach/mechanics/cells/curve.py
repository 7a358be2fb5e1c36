"""The moment–curvature curve of a fibre section, up to failure."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..._support.checks import Array, Range
from ..._support.plots import Line, Plot, Plottable
from ..._support.refusal import ForPython, Given, Refusal
from ..._support.report import KN, KNM, PER_M, Table, brief, figures
from .assembly import ENDINGS, Assembly, assembly_under
from .balance import BEND, STRETCH, balance, freedoms_of
from .chords import cracking_strain
from .secant import FORCE
from .section import FibreSection, unit_notes_on
from .state import FibreState
from .sweep import bending_machine, from_moment, sweep
from .trace import Machine, Trace

if TYPE_CHECKING:
    from pandas import DataFrame

MAX_WORK = 50_000_000  # points times cells
_FEWEST_POINTS = 60  # with fewer, a narrow peak could be missed


@dataclass(frozen=True, repr=False, eq=False)
class FibreCurve(Plottable):
    """Arrays of curvature (1/mm), moment (N·mm), axial force (N), eps_0 and chi_y, and the key states."""

    section: FibreSection
    curvature: Array
    moment: Array
    axial: Array
    eps_0: Array
    chi_y: Array
    unloaded: FibreState
    peak: FibreState
    failure: FibreState
    failure_mode: str
    notes: tuple[str, ...]
    _machine: Machine
    _trace: Trace

    def at(self, curvature: float) -> FibreState:
        """The state in which the curve first reaches `curvature` (1/mm)."""
        low, high = self.curvature.min(), self.curvature.max()
        slack = 1e-9 * (high - low)
        allowed = Range(low - slack, high + slack, "1/mm", too_high="Is it in 1/m? Divide it by 1000.")
        beyond = self.curvature - allowed.check("curvature", curvature)
        reached = np.maximum.accumulate(beyond * (1 if beyond[0] <= slack else -1))
        near = self._trace.only(slice(None))
        travel = np.interp([0], reached, near.travel)
        self._machine.fill([near], [travel])
        point = int(np.abs(near.travel - travel).argmin())
        return FibreState(self._machine.assembly, near.planes[point], near.forces[point])

    def _plot(self) -> Plot:
        """With a cross at failure."""
        x, y = self.curvature / PER_M, self.moment / KNM
        return Plot(
            "Curvature (1/m)", "Moment (kN·m)", [Line(x, y), Line(x[-1:], y[-1:], "cross", follows=True)]
        )

    def to_frame(self) -> DataFrame:
        """One row a point, in N and mm."""
        from pandas import DataFrame

        return DataFrame(
            {name: getattr(self, name) for name in ("curvature", "moment", "axial", "eps_0", "chi_y")}
        )

    def _table(self) -> Table:
        first = "least moment" if self.unloaded.moment else "unloaded"
        rows = [
            (name, figures(s.curvature / PER_M), figures(s.moment / KNM), brief(round(s.axial / KN, 3)))
            for name, s in ((first, self.unloaded), ("peak", self.peak), ("failure", self.failure))
        ]
        header = ("Point", "Curvature (1/m)", "Moment (kN·m)", "Axial force (kN)")
        return Table(f"Moment–curvature, until {ENDINGS[self.failure_mode]}", header, rows, self.notes)


def strains_along(curve: FibreCurve) -> list[Array]:
    """The strains at the faces, and those in the bars, with a row for each point of the curve."""
    return curve._machine.assembly.gauge_strains(curve._trace.planes)


def fibre_curve(section: FibreSection, points: int = 200, axial: float = 0) -> FibreCurve:
    """The curve under a constant `axial` force (N, tension positive) at the centroid, with My = 0.

    It starts at zero moment, or at the least moment if the section cannot hold that force without one.
    """
    axial = FORCE.check("axial", axial)
    assembly = assembly_under(section, axial)
    machine, loads = bending_machine(assembly), axial * STRETCH
    if not axial:
        return curve_of(machine, unbent(assembly), loads, points)
    _check_work(assembly, points)
    (start,), held = at_zero_moment(assembly, loads[None])
    if held[0]:
        return curve_of(machine, start, loads, points)
    if (trace := sweep(assembly, loads)) is None or len(trace.travel) == 1:
        raise Refusal(
            Given("axial", axial, "N"),
            f" is past the section's capacity: {_cause(assembly, start)}.",
            ForPython(" Tension is positive; ft.interaction gives the range."),
        )
    return _curve_along(machine, from_moment(assembly, trace, 0) or trace, points)


def at_zero_moment(assembly: Assembly, loads: Array, guess: Array | None = None) -> tuple[Array, np.ndarray]:
    """The plane that balances each of `loads` when the section is free to bend, and whether it is intact."""
    guesses = np.zeros_like(loads) if guess is None else guess
    planes, _, found = balance(assembly, guesses, loads, freedoms_of(assembly, STRETCH, BEND))
    return planes, found & (assembly.usage(planes) < 1)


def _cause(assembly: Assembly, plane: Array) -> str:
    return ENDINGS[assembly.failure_mode(plane)].removesuffix(" at the bottom face")


def unbent(assembly: Assembly, guess: Array | None = None) -> Array:
    """The plane under no load, which prestress moves away from zero."""
    if guess is None and not assembly.initial.any():
        return np.zeros(3)
    (plane,), held = at_zero_moment(assembly, np.zeros((1, 3)), None if guess is None else guess[None])
    if held[0]:
        return plane
    cause = _cause(assembly, plane)
    levels = ", ".join(f"{layer.prestress:g}" for layer in assembly.section.bars if layer.prestress)
    raise ValueError(
        f"prestress = {levels} is more than this section can hold: {cause} before any load is applied. "
        "Lower the prestress, use less bar area, or add bars near the other face."
    )


def _check_work(assembly: Assembly, points: int) -> None:
    if points * assembly.cells > MAX_WORK:
        raise ValueError(
            f"points = {points:,} is too many for a mesh of {assembly.cells:,} cells: "
            f"at most {MAX_WORK // assembly.cells:,} are allowed."
        )


def curve_of(machine: Machine, start: Array, loads: Array, points: int) -> FibreCurve:
    """Run `machine` from the plane `start` to failure, and give the curve `points` points."""
    _check_work(machine.assembly, points)
    (trace,) = machine.run(start[None], loads[None])
    if len(trace.travel) == 1:
        raise Refusal(
            Given("axial", loads[0], "N"),
            f" is at the section's capacity: as soon as it bends, {ENDINGS[trace.failure_mode]}.",
            ForPython(" ft.interaction gives the range."),
        )
    trace.forces[0] = loads
    # The last steps crowd at the failure, and would only waste points.
    trace = trace.only(np.append(trace.travel[:-1] < 0.99 * trace.travel[-1], True))
    machine.spread([trace], (max(points, _FEWEST_POINTS) - 1) // 2)
    return _curve_along(machine, trace, points)


def _curve_along(machine: Machine, trace: Trace, points: int) -> FibreCurve:
    """`trace` with its peak, and with more points where it bends most."""
    assembly, wanted = machine.assembly, max(points, _FEWEST_POINTS) - 1
    for rounds_left in (3, 2, 1, 1, 1):
        if (missing := wanted - len(trace.travel)) > 0:
            machine.sharpen(trace, -(-missing // rounds_left))
    (top,) = machine.peaks([trace])
    trace.add(top.travel, top.planes, top.forces)
    if len(trace.travel) < points:  # the peak was a point already
        machine.sharpen(trace, points - len(trace.travel))

    peak = int(machine.load(trace).argmax())
    check_carries(machine, trace)
    shown = trace.only(_thinned(len(trace.travel), peak, points))
    unloaded, highest, failure = (FibreState(assembly, trace.planes[i], trace.forces[i]) for i in (0, peak, -1))
    (eps_0, curvature, chi_y), (axial, moment, _) = shown.planes.T.copy(), shown.forces.T.copy()
    arrays = curvature, moment, axial, eps_0, chi_y
    ending = trace.failure_mode, _notes(assembly, trace)
    return FibreCurve(assembly.section, *arrays, unloaded, highest, failure, *ending, machine, shown)


def check_carries(machine: Machine, trace: Trace) -> None:
    """Refuse a section that bends with no resistance at all."""
    load = machine.load(trace)
    if load.max() - load[0] < 1e-11 * machine.assembly.elastic[0, 0]:
        raise ValueError(
            "bars are all at the top, so this section carries no sagging moment: its concrete has no tensile "
            "strength. y is measured up from the bottom face. Bars in the top row of cells need more rows=."
        )


def _thinned(length: int, peak: int, points: int) -> np.ndarray:
    """Indices of `points` points, or of the start, the peak and the end if that is more."""
    is_kept = np.zeros(length, dtype=bool)
    is_kept[[0, peak, -1]] = True
    others = np.flatnonzero(~is_kept)
    spare = min(max(0, points - length + len(others)), len(others))
    is_kept[others[((np.arange(spare) + 0.5) * len(others) / max(spare, 1)).astype(int)]] = True
    return np.flatnonzero(is_kept)


def _notes(assembly: Assembly, trace: Trace) -> tuple[str, ...]:
    notes = list(unit_notes_on(assembly.section))
    if start := trace.forces[0, 1]:
        notes.append(
            "The section cannot hold this axial force at its centroid alone, so the curve starts at the least "
            f"moment that it can hold with it: {figures(start / KNM)} kN·m."
        )
    elif 0 < cracking_strain(assembly.section.concrete) < assembly.gauge_strains(trace.planes[0])[0].max():
        notes.append("The concrete is cracked at zero moment already, by the prestress or the axial force.")
    if assembly.usage(trace.planes[-1]) < 0.999:
        notes.append(
            "The curve ends short of the limit strain: bent any further, the section gives way at once."
        )
    return tuple(notes)
