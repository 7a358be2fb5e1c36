"""The path of a section from zero moment to failure, as a chain of pieces that each obey one equation."""

import math
from bisect import bisect_left
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from ..._support.arrays import steps
from ..._support.checks import Array
from ..._support.roots import root_between
from ..materials.branches import PLASTIC, UNCRACKED, YIELDED
from ..materials.linear import Steel
from .equilibrium import Equation, Equilibrium
from .section import Section
from .unloaded import unloaded_beta

# Corners closer than this share of β count as one.
_SAME_BETA = 1e-10
# Where in a piece the sign of dM/dβ is probed. The moment turns fastest just after a corner.
_PROBES = np.linspace(0.01, 1, 34) ** 4
_FEW = 12  # so many β are solved sooner one by one than by NumPy


class Piece(NamedTuple):
    """A range of β in which no face and no bar changes branch. A stage is one piece, or several."""

    start: float
    end: float
    stage: str
    equation: Equation


class SectionPath:
    """Every piece of a section's response. Get one from `path_of`, which remembers it."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.equilibrium = Equilibrium(section)
        self.moment_unit = 6 * section.M_cr
        self.curvature_unit = section.phi_cr / 2
        self.start = self.end = unloaded_beta(section, self.equilibrium)
        self.pieces: list[Piece] = []
        self.failure_mode = ""
        while not self.failure_mode:
            self._add_piece()
        self._ends = [piece.end for piece in self.pieces[:-1]]
        self._coefficients = np.array([piece.equation for piece in self.pieces]).T.copy()

    def _add_piece(self) -> None:
        """Follow one equation until a level reaches the end of its branch, or its limit."""
        branches = self.equilibrium.branches(_just_after(self.end))
        equation, end, mode = self._follow(branches)
        # A level that starts on a corner, such as a bar on the neutral axis, shows its side only later.
        middle = (self.end + end) / 2
        if (later := self.equilibrium.branches_of(middle, equation.root(middle))) != branches:
            branches = later
            equation, end, mode = self._follow(branches)
        self.pieces.append(Piece(self.end, end, self._stage(branches), equation))
        self.end, self.failure_mode = end, mode

    def _follow(self, branches: tuple[int, ...]) -> tuple[Equation, float, str]:
        """The equation of `branches`, the β at which it stops holding, and the failure there, if any."""
        inside, equation = _just_after(self.end), self.equilibrium.equation(branches)
        corner_beta, limit_beta, mode = math.inf, math.inf, ""
        for i, (level, branch) in enumerate(zip(self.equilibrium.levels, branches, strict=True)):
            for corner in level.law.corners[max(0, branch - 1) : branch + 1]:
                for beta in equation.reaches(level, corner):
                    if inside < beta < corner_beta:
                        corner_beta = beta
            for limit in filter(math.isfinite, (level.law.lowest, level.law.highest)):
                for beta in equation.reaches(level, limit):
                    if self.end < beta < limit_beta:
                        limit_beta, mode = beta, self._mode(i, in_tension=limit > 0)
        if limit_beta <= _just_after(corner_beta):
            return equation, float(limit_beta), mode
        return equation, float(corner_beta), ""

    def _mode(self, level: int, in_tension: bool) -> str:
        if level < 2:
            tension_mode = "frc_tension" if self.section.concrete.fibres else "cracking"
            return tension_mode if in_tension else "crushing"
        if isinstance(self.section.bars[level - 2].material, Steel):
            return "steel_rupture"
        return "frp_rupture" if in_tension else "frp_compression"

    def _stage(self, branches: tuple[int, ...]) -> str:
        """The papers' label T.C.S.1: tension branch, top plastic, steel yielded."""
        tension = 1 + max(0, branches[0] - UNCRACKED)
        label = f"{tension}.{1 + (branches[1] == PLASTIC)}.{1 + (YIELDED in branches[2:])}.1"
        return "1" if label == "1.1.1.1" else label

    def piece_at(self, beta: float) -> Piece:
        """The piece that holds `beta`. As in the papers, a boundary belongs to the piece that it ends."""
        return self.pieces[bisect_left(self._ends, beta)]

    def solve(self, beta: Array) -> tuple[Array, Array]:
        """Curvature (1/mm) and moment (N·mm) for an array of β between `start` and `end`."""
        if 0 < len(beta) <= _FEW:
            curvature, moment = np.array([self._solve_one(each) for each in beta.tolist()]).T
            return curvature, moment
        equation = Equation(*self._coefficients.take(np.array(self._ends).searchsorted(beta), axis=1))
        u = equation.roots(beta)
        moment = equation.moment(beta, u) * self.moment_unit
        moment[beta == self.start] = 0
        return u * self.curvature_unit, moment

    def _solve_one(self, beta: float) -> tuple[float, float]:
        equation = self.piece_at(beta).equation
        u = equation.root(beta)
        return u * self.curvature_unit, 0.0 if beta == self.start else equation.moment(
            beta, u
        ) * self.moment_unit

    @cached_property
    def key_betas(self) -> list[float]:
        """The start, every corner, every maximum and minimum of the moment, and the end, in order.

        Between two neighbours the moment is smooth and only rises or only falls.
        """
        bounds = np.array([self.start, *self._ends, self.end])
        probes = bounds[:-1, None] + steps(bounds)[:, None] * _PROBES
        equations = Equation(*self._coefficients[:, :, None])
        rising = equations.moment_slope(probes, equations.roots(probes)) > 0
        turns = []
        for piece, probe in zip(*np.nonzero(rising[:, :-1] != rising[:, 1:]), strict=True):
            low, high = probes[piece, probe : probe + 2].tolist()
            equation = self.pieces[piece].equation
            if _slope(low, equation) * _slope(high, equation) < 0:
                turns.append(root_between(partial(_slope, equation=equation), low, high, tolerance=1e-13))
        return sorted({*bounds.tolist(), *turns})

    def betas(self, points: int, first: float | None = None) -> Array:
        """`points` values of β from `first` on, with every key one, crowded where the curve bends most."""
        first = self.start if first is None else first
        keys = np.array([first, *(key for key in self.key_betas if key > first)])
        spread = np.log1p(keys - first)
        spare = max(0, points - len(keys))
        places = np.arange(len(keys)) + np.rint(spare * spread / spread[-1]).astype(int)
        beta = first + np.expm1(np.interp(np.arange(places[-1] + 1), places, spread))
        beta[places] = keys
        return beta


def _slope(beta: float, equation: Equation) -> float:
    return equation.moment_slope(beta, equation.root(beta))


def _just_after(beta: float) -> float:
    return beta + _SAME_BETA * max(1.0, abs(beta))


@lru_cache(maxsize=128)
def path_of(section: Section) -> SectionPath:
    """The path of `section`. Sections are frozen, so stepping β never solves one twice."""
    return SectionPath(section)
