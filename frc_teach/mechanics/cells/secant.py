"""The secant iteration of Oukaili and Al-Asadi, for given N, Mx and My (Eqs. 30 to 32)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..._support.checks import Array, Range
from ..._support.plots import Line, Plot
from ..._support.report import KN, KNM, Table, brief
from ..sections.state import check_moment_unit
from .assembly import ENDINGS, Assembly, assembly_under
from .balance import STRETCH
from .section import FibreSection, unit_notes_on
from .state import FibreState
from .sweep import from_moment, sweep

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORCE = Range(-1e12, 1e12, "N")
_MOMENT = Range(-1e16, 1e16, "N·mm")
_TOLERANCE = 1e-9
MAX_ITERATIONS = 20_000
_MAX_WORK = 2e8  # iterations times cells, so that a fine mesh also gives up within seconds


@dataclass(frozen=True, repr=False, eq=False)
class SolvedState(FibreState):
    """A state, and how it was found.

    history     one row (eps_0, chi_x, chi_y) for each iteration; the first is the uncracked elastic answer
    unbalanced  the force left over after each, as a share of the load
    from_curve  whether the iteration failed, so that the last row was found on the moment–curvature curve
    """

    history: Array
    unbalanced: Array
    from_curve: bool = False

    @property
    def iterations(self) -> int:
        return len(self.history)

    def plot_history(self, ax: Axes | None = None, **line: object) -> Axes:
        """Draw the force left over against the iteration. `line` goes to matplotlib."""
        history = Line(np.arange(1.0, self.iterations + 1), np.maximum(self.unbalanced, 1e-16))
        ax = Plot("Iteration", "Force left over / load", [history]).draw(ax, **line)
        ax.set_yscale("log")
        return ax

    def _table(self) -> Table:
        note = f"Secant iterations: {self.iterations:,}."
        if self.from_curve:
            note = "The secant iteration did not settle, so this state was found by following the curve."
        return replace(super()._table(), notes=[note, *unit_notes_on(self.section)])


def _check_moment_units(assembly: Assembly, loads: Array) -> None:
    """The peak takes a whole curve, so it is sought only for a moment that is small beside any peak."""
    beyond_any_peak = 0.01 * assembly.elastic.item(0) * assembly.extent.max()
    for name, moment in zip(("Mx", "My"), loads[1:].tolist(), strict=True):
        # Below the first bound lies the rounding of a moment that was calculated to be 0.
        if 1e-13 < abs(moment) / beyond_any_peak < 1e-5 and (trace := sweep(assembly, loads * STRETCH)):
            check_moment_unit(name, moment, np.abs(trace.forces[:, 1]).max())


def solve(section: FibreSection, N: float, Mx: float, My: float) -> SolvedState:
    """Freeze each fibre's secant modulus, solve the linear section, update the moduli, and repeat.

    The paper's C·λ = F is solved for the change in λ, as C·Δλ = F − (the fibres' forces). That is the same
    iteration, and it takes in the force of the prestrains.
    """
    loads = np.array([FORCE.check("N", N), _MOMENT.check("Mx", Mx), _MOMENT.check("My", My)], dtype=float)
    assembly = assembly_under(section, loads[0], sideways=My != 0)
    _check_moment_units(assembly, loads)
    used = slice(3 if assembly.sideways else 2)
    named = f"N = {brief(N / KN)} kN, Mx = {brief(Mx / KNM)} kN·m, My = {brief(My / KNM)} kN·m"

    def size(forces: Array) -> float:
        return float(np.abs(forces) @ (1 / assembly.extent))

    plane, moduli = np.zeros(3), assembly.moduli
    left_over = loads - assembly.forces(assembly.stresses(plane[None])[0][0])
    scale = max(size(loads), size(left_over), 1e-6)
    history, unbalanced, damping, last_change = [], [], 1.0, np.zeros(3)
    for _ in range(min(MAX_ITERATIONS, int(_MAX_WORK / assembly.cells))):
        # A trace of the elastic stiffness keeps the matrix solvable when every cell has cracked.
        stiffness = assembly.stiffness(moduli + 1e-12 * assembly.moduli)
        change = np.zeros(3)
        change[used] = np.linalg.lstsq(stiffness[used, used], left_over[used], rcond=1e-20)[0]
        # A law that stiffens, which the paper's do not, makes the iteration swing to and fro.
        if left_over @ last_change < -0.7 * abs(last_change @ stiffness @ last_change) / damping:
            damping /= 2
        plane = plane + (last_change := damping * change)
        if (usage := assembly.usage(plane)) > 5:
            break
        strains, ((stresses,), (tangents,)) = assembly.strains(plane), assembly.stresses(plane[None])
        left_over = loads - assembly.forces(stresses)
        history.append(plane)
        unbalanced.append(size(left_over) / scale)
        if unbalanced[-1] <= _TOLERANCE:
            if usage > 1:
                break
            return SolvedState(assembly, plane, loads, np.array(history), np.array(unbalanced))
        secants = np.divide(stresses, strains, out=assembly.moduli.copy(), where=strains != 0)
        # A cell on the neutral axis has stress but almost no strain, so its secant alone would mislead.
        moduli = np.maximum(np.clip(secants, 0, 20 * assembly.moduli), tangents)
    # The iteration can overshoot a limit strain, or crawl near a peak. Only the curve shows what is carried.
    trace = sweep(assembly, loads)
    if trace and (rest := from_moment(assembly, trace, loads[1])):
        plane = rest.planes[0]
        unbalanced.append(size(loads - assembly.respond(plane[None]).forces[0]) / scale)
        return SolvedState(assembly, plane, loads, np.array([*history, plane]), np.array(unbalanced), True)
    reach = ""
    if trace:
        if trace.forces[0, 1] < Mx < trace.forces[:, 1].max():
            raise ValueError(
                f"No equilibrium was found for {named}: under this axial force the section jumps past that "
                "moment as it cracks through. ft.interaction gives the least moment that it then holds."
            )
        least, most = (brief(round(each / KNM, 6)) for each in (trace.forces[0, 1], trace.forces[:, 1].max()))
        reach = f"With this N and My, Mx must be from {least} to {most} kN·m. "
    if usage > 1:
        raise ValueError(
            f"The load {named} is past the section's capacity: {ENDINGS[assembly.failure_mode(plane)]}. "
            f"{reach}Loads are in N and N·mm; ft.moment_curvature and ft.interaction give the capacity."
        )
    raise ValueError(
        f"The secant iteration did not converge for {named}: {unbalanced[-1]:.1e} of the load is left over "
        f"after {len(history):,} iterations. The load is probably at a peak of the section's curve; "
        f"ft.moment_curvature can pass one. {reach}".rstrip()
    )
