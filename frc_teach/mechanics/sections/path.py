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
from .unloaded import unloaded_plane

SERVICE_LIMIT = "service_limit"

# Corners closer than this share of β count as one.
_SAME_BETA = 1e-10
# Where in a piece the sign of dM/dβ is probed. The moment turns fastest just after a corner.
_PROBES = np.linspace(0.01, 1, 34) ** 4
# A change in u of more than this share, at one β, is a jump and not rounding.
_JUMP = 1e-5
_FEW = 12  # so many β are solved sooner one by one than by NumPy


class Piece(NamedTuple):
    """A range of β in which no face and no bar changes branch. A stage is one piece, or several."""

    start: float
    end: float
    stage: str
    equation: Equation


class SectionPath:
    """Every piece of a section's response. Get one from `path_of`, which remembers it.

    β only grows along it. Where the equilibrium path turns back in β, as it can when a wide flange cracks,
    it jumps to the next state at that β.

    jumps  the β of those places
    limit  the limit strain at which it ends. That is the `failure_mode`, unless the section is aged
    """

    def __init__(self, section: Section) -> None:
        self.section = section
        self.equilibrium = Equilibrium(section)
        self.moment_unit = section.concrete.sigma_cr * section.b * section.h**2
        self.curvature_unit = section.concrete.eps_cr / section.h
        self.start, self._u = unloaded_plane(section, self.equilibrium)
        self.end = self.start
        self.pieces: list[Piece] = []
        self.jumps: list[float] = []
        self.limit = ""
        self._limits = [level.law.limits_by_branch() for level in self.equilibrium.levels]
        while not self.limit:
            self._add_piece()
        self.failure_mode = self.limit if section.creep is None else SERVICE_LIMIT
        self._ends = [piece.end for piece in self.pieces[:-1]]
        self._coefficients = np.array(list(zip(*(piece.equation for piece in self.pieces), strict=True)))

    def _add_piece(self) -> None:
        """Follow one equation until a level reaches the end of its branch, or its limit."""
        inside = _just_after(self.end)
        branches, equation, u = self._next_state(inside)
        if self.pieces and abs(u - self._u) > _JUMP * (1 + abs(u)):
            for i, level in enumerate(self.equilibrium.levels):
                if not level.law.lowest <= (strain := level.strain(inside, u)) <= level.law.highest:
                    self.limit = self._mode(i, in_tension=strain > 0)
                    return
            self.jumps.append(self.end)
        end, mode = self._follow(branches, equation)
        # A level that starts on a corner, such as a bar on the neutral axis, shows its side only later.
        middle = (self.end + end) / 2
        if (later := self.equilibrium.branches_of(middle, equation.root(middle))) != branches:
            branches, equation = later, self.equilibrium.equation(later)
            end, mode = self._follow(branches, equation)
        self.pieces.append(Piece(self.end, end, self._stage(branches), equation))
        self.end, self._u, self.limit = end, equation.root(end), mode

    def _next_state(self, beta: float) -> tuple[tuple[int, ...], Equation, float]:
        """The branches, their equation and u, just after the end so far."""
        equilibrium = self.equilibrium
        if self.pieces:  # nearly always, the last piece runs on round its corner, and no search is needed
            branches = equilibrium.branches_of(beta, self.pieces[-1].equation.root(beta))
            equation = equilibrium.equation(branches)
            if equation.has_root_between(beta, self._u - _JUMP, self._u + _JUMP):
                u = equation.root(beta)
                if equilibrium.branches_of(beta, u) == branches:
                    return branches, equation, u
        branches, equation = equilibrium.solve(beta, self._u)
        return branches, equation, equation.root(beta)

    def _follow(self, branches: tuple[int, ...], equation: Equation) -> tuple[float, str]:
        """The β at which the `equation` of `branches` stops holding, and the failure there, if any."""
        inside = _just_after(self.end)
        corner_beta, limit_beta, mode = math.inf, math.inf, ""
        for beta in equation.turning_betas():
            if inside < beta < corner_beta:
                corner_beta = beta
        for i, (level, branch) in enumerate(zip(self.equilibrium.levels, branches, strict=True)):
            for corner in level.law.corners[max(0, branch - 1) : branch + 1]:
                for beta in equation.reaches(level, corner):
                    if inside < beta < corner_beta:
                        corner_beta = beta
            for limit in self._limits[i][branch]:
                for beta in equation.reaches(level, limit):
                    if self.end < beta < limit_beta:
                        limit_beta, mode = beta, self._mode(i, in_tension=limit > 0)
        if limit_beta <= _just_after(corner_beta):
            return float(limit_beta), mode
        return float(corner_beta), ""

    def _mode(self, level: int, in_tension: bool) -> str:
        layer = level - len(self.equilibrium.concrete)
        if layer < 0:
            tension_mode = "frc_tension" if self.section.concrete.fibres else "cracking"
            return tension_mode if in_tension else "crushing"
        if isinstance(self.section.bars[layer].material, Steel):
            return "steel_rupture"
        return "frp_rupture" if in_tension else "frp_compression"

    def _stage(self, branches: tuple[int, ...]) -> str:
        """The papers' label T.C.S.1: tension branch, top plastic, steel yielded."""
        tension = 1 + max(0, branches[0] - UNCRACKED)
        yielded = YIELDED in branches[len(self.equilibrium.concrete) :]
        label = f"{tension}.{1 + (branches[1] == PLASTIC)}.{1 + yielded}.1"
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

        Between two neighbours the moment only rises or only falls. A jump has one on each side.
        """
        bounds = np.array([self.start, *self._ends, self.end])
        probes = bounds[:-1, None] + steps(bounds)[:, None] * _PROBES
        # Flat arrays are quicker than broadcasting, at this size.
        equations = Equation(*self._coefficients.repeat(len(_PROBES), axis=1))
        flat = probes.ravel()
        rising = (equations.moment_slope(flat, equations.roots(flat)) > 0).reshape(probes.shape)
        turns = []
        for piece, probe in zip(*np.nonzero(rising[:, :-1] != rising[:, 1:]), strict=True):
            low, high = probes[piece, probe : probe + 2].tolist()
            equation = self.pieces[piece].equation
            if _slope(low, equation) * _slope(high, equation) < 0:
                turns.append(root_between(partial(_slope, equation=equation), low, high, tolerance=1e-13))
        return sorted({*bounds.tolist(), *turns, *map(_just_after, self.jumps)})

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
