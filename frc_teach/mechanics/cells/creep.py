"""A section that holds a constant load while it creeps and shrinks, strip by strip (Pisani, Eqs. 12 to 25)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..._support.checks import Array
from ..._support.report import Table, brief
from ..materials.branches import Law
from ..materials.creep import YEAR, Ageing, ModelCodeConcrete
from ..materials.linear import FRC
from ..sections.state import check_moment_unit
from .assembly import ENDINGS, Assembly
from .balance import BEND, STRETCH, balance, by_newton
from .chords import OPEN_CRACK, Concrete, law_of
from .curve import FibreCurve, check_carries, curve_of, unbent
from .section import FibreSection
from .state import FibreState
from .sweep import bending_machine
from .trace import Machine

CURVE_POINTS = 200
_GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_NO_LOAD = np.zeros(3)


@dataclass(frozen=True, repr=False, eq=False)
class CreepState(FibreState):
    """A state after `days` under load.

    top_stress         at the top face, MPa
    compression_depth  depth of concrete under stress, mm; shrinkage keeps it short of the neutral axis
    residual_strains   what each strip would keep if it were unloaded now (Eq. 25)
    """

    days: float
    top_stress: float
    compression_depth: float
    residual_strains: Array

    def _table(self) -> Table:
        table = super()._table()
        years = f" (year {brief(self.days / YEAR, 3)})" if self.days >= YEAR else ""
        return replace(table, title=f"Day {brief(self.days)}{years} under {table.title}")


def _with_fibres(law: Law, modulus: float, concrete: Concrete) -> Law:
    """`law`, which has no tension, with what any fibres of `concrete` carry across a crack.

    A crack does not heal, so the tension has no peak above their residual stress.
    """
    if not (isinstance(concrete, FRC) and concrete.fibres):
        return law
    residual = concrete.mu * concrete.sigma_cr
    first = min(residual, concrete.sigma_cr)
    start, length = first / modulus, (concrete.alpha - 1) * concrete.eps_cr
    slope = (residual - first) / length if length else 0.0
    return Law(
        (*law.corners, start, start + length),
        (*law.intercepts[:-1], 0.0, first - slope * start, residual),
        (*law.slopes[:-1], modulus, slope, 0.0),
        law.lowest,
        concrete.beta_tu * concrete.eps_cr,
    )


def _tested(concrete: ModelCodeConcrete, section: FibreSection) -> Law:
    """The law in a quick test."""
    return _with_fibres(law_of(concrete), concrete.modulus, section.concrete)


def _machine(assembly: Assembly, eccentricity: float | None) -> Machine:
    """Pure bending; or a thrust at the eccentricity, about whose line the section is free to turn."""
    if eccentricity is None:
        return bending_machine(assembly)
    elastic = np.linalg.solve(assembly.elastic[:2, :2], [-1, eccentricity])
    return Machine(assembly, np.append(elastic, 0), [eccentricity * STRETCH + BEND])


@lru_cache(maxsize=4)  # the air and the years do not change it
def _quick_test(section: FibreSection, concrete: ModelCodeConcrete, eccentricity: float | None) -> FibreCurve:
    assembly = Assembly(section).with_concrete(_tested(concrete, section))
    return curve_of(_machine(assembly, eccentricity), unbent(assembly), _NO_LOAD, CURVE_POINTS)


class Creep:
    """The stress history of `section`, loaded at `age` and followed to each of `days` after that.

    Arrays over the depth hold the bottom face, each strip, and the top face.
    """

    def __init__(
        self,
        section: FibreSection,
        ageing: Ageing,
        age: float,
        days: Array,
        eccentricity: float | None,
        moment: float | None = None,
    ) -> None:
        self.section, self.ageing, self.age, self.days = section, ageing, age, days
        self.eccentricity, self.moment = eccentricity, moment
        self._strips = Assembly(section)
        plane, self.loads = self._service_load() if moment is None else self._given_load(moment)
        self.planes = np.tile(plane, (len(days), 1))
        self.stresses = np.zeros((len(days), len(self._strips.heights)))
        # Step 0 is the loading itself, which takes no time.
        starts = np.append(0, days[:-1])
        self._gauss_ages = age + starts[:, None] + (days - starts)[:, None] * _GAUSS_POINTS
        self._ends = {}  # the first and the last step, which tables, axes and the overload all ask for
        for step, day in enumerate(days):
            _, self.planes[step], self.stresses[step], _ = solved = self._advance(step, day)
            if step in (0, len(days) - 1):
                self._ends[step] = solved

    def _linear(self, modulus: float, lowest: float = -1.0) -> Law:
        """Eq. 14: linear in compression."""
        law = Law((0.0,), (0.0, 0.0), (modulus, 0.0), lowest, OPEN_CRACK)
        return _with_fibres(law, modulus, self.section.concrete)

    def _given_load(self, moment: float) -> tuple[Array, Array]:
        """The plane under a `moment` of the user's choice, and that load."""
        strength = self.instant().peak.moment
        check_moment_unit("moment", moment, strength)
        if moment >= strength:
            raise ValueError(
                f"moment = {moment:g} N·mm is out of range: it must be below the section's strength at "
                f"loading, {strength:.4g} N·mm."
            )
        assembly = self._strips.with_concrete(self._linear(float(self.ageing.modulus(self.age))))
        loads = moment * BEND
        # Step 0 refuses the plane if it is not in equilibrium.
        return balance(assembly, unbent(assembly)[None], loads[None], [STRETCH, BEND]).planes[0], loads

    def _service_load(self) -> tuple[Array, Array]:
        """The plane and the load at which the concrete reaches 0.3·(f_cm − 8)."""
        stress, modulus = 0.3 * (self.ageing.concrete.f_cm - 8), float(self.ageing.modulus(self.age))
        unbent(self._strips)  # refuses a prestress that the section cannot hold
        start = unbent(self._strips.with_concrete(self._linear(modulus)))
        assembly = self._strips.with_concrete(self._linear(modulus, -stress / modulus))
        if assembly.usage(start) >= 1:
            assembly.limits[0, 0] = -np.inf  # prestress has put more on the bottom face, so watch the top alone
        if assembly.usage(start) >= 1:
            raise ValueError(
                f"prestress alone takes the concrete past the sustained stress of {stress:.3g} MPa, so no load "
                "can be added. Lower the prestress."
            )
        machine = _machine(assembly, self.eccentricity)
        (trace,) = machine.run(start[None], _NO_LOAD[None])
        check_carries(machine, trace)
        if trace.failure_mode != "crushing":
            raise ValueError(
                f"section cannot take the sustained load: {ENDINGS[trace.failure_mode]} before the concrete "
                f"reaches 0.3·(f_cm − 8) = {stress:.3g} MPa. Give it more bars in tension."
            )
        axial, moment, _ = trace.forces[-1]
        if self.eccentricity is None:
            return trace.planes[-1], moment * BEND
        return trace.planes[-1], axial * (STRETCH - self.eccentricity * BEND)

    def _advance(self, step: int, day: float) -> tuple[Assembly, Array, Array, Array]:
        """Time step number `step`, ending on `day`: its assembly, plane, stresses and residual strains.

        By Eq. 15 the strain is Σ Δσ·J + shrinkage. All of it is known but the term of this step, so each
        strip is a linear spring of modulus E* (Eq. 17) that is slack until its strain passes an offset.
        """
        before = max(step - 1, 0)
        start, now = self.days[before], self.age + day
        ages = np.vstack([self._gauss_ages[:step], self.age + start + (day - start) * _GAUSS_POINTS])
        compliance = self.ageing.compliance(now, ages).mean(axis=1)
        # Σ Δσ·J over the past, summed by parts, less what this step's Δσ would undo.
        offset = -np.diff(compliance) @ self.stresses[:step] + self.ageing.shrinkage(day)
        modulus = 1 / compliance[-1]
        assembly = self._strips.with_concrete(law := self._linear(modulus), offset)
        last, second, third = (self.planes[max(before - back, 0)] for back in range(3))
        guess = 3 * (last - second) + third
        plane, is_found = by_newton(assembly, guess, self.loads), True
        if plane is None:
            (plane,), _, (is_found,) = balance(assembly, guess[None], self.loads[None], [STRETCH, BEND])
        if not is_found or assembly.usage(plane) > 1:
            raise ValueError(
                f"section cannot hold the sustained load for {day:.3g} days: as it creeps, "
                f"{ENDINGS[assembly.failure_mode(plane)]}. Give it more bars in tension."
            )
        stresses = law.unlimited(self._strains(plane) - offset)
        stresses[1:-1] = assembly.stresses(plane[None])[0][0, : assembly.cells]
        residual = offset + stresses * (1 / modulus - 1 / self.ageing.modulus(now))  # Eq. 25
        return assembly, plane, stresses, residual

    def _strains(self, plane: Array) -> Array:
        return plane[0] - plane[1] * (self._strips.heights - self.section.centroid[1])

    def state(self, day: float) -> CreepState:
        """The section on any day, by one more time step from the history."""
        step = int(np.searchsorted(self.days, day))
        is_known = day == self.days[step] and step in self._ends
        assembly, plane, stresses, residual = self._ends[step] if is_known else self._advance(step, day)
        elastic = self._strains(plane) - residual
        ends = np.sort([elastic[:-1], elastic[1:]], axis=0)
        compressed = np.clip(-ends[0] / np.maximum(ends[1] - ends[0], 1e-30), 0, 1)
        depth = float(compressed @ np.diff(self._strips.heights))
        return CreepState(assembly, plane, self.loads, day, float(stresses[-1]), depth, residual[1:-1].copy())

    def instant(self) -> FibreCurve:
        """The curve of a quick test at the age of loading, with arrays of its own."""
        curve = _quick_test(self.section, self.ageing.concrete_at(self.age), self.eccentricity)
        curvature, moment, axial, eps_0, chi_y = np.array(
            [curve.curvature, curve.moment, curve.axial, curve.eps_0, curve.chi_y]
        )
        return replace(curve, curvature=curvature, moment=moment, axial=axial, eps_0=eps_0, chi_y=chi_y)

    def overload(self, points: int) -> FibreCurve:
        """The curve of a quick test on the last day, in which each strip keeps its residual strain (Eq. 10)."""
        _, plane, _, residual = self._ends[len(self.days) - 1]
        concrete = self.ageing.concrete_at(self.age + self.days[-1])
        assembly = self._strips.with_concrete(_tested(concrete, self.section), residual)
        start = unbent(assembly, plane - self.planes[0])  # it springs back by about its first strains
        return curve_of(_machine(assembly, self.eccentricity), start, _NO_LOAD, points)
