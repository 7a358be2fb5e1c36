"""Equilibrium for many planes at once: Newton's method, kept safe by bisection."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from .assembly import Assembly, Resultants

# The ways in which a plane can move. Each is resisted by one force: N, Mx and My.
STRETCH, BEND, BEND_SIDEWAYS = np.eye(3)

_TOLERANCE = 1e-10  # of the force left over, as a share of all the force in the section
_NEARLY = 1e4  # times the tolerance
_LEAST_STRAIN = 1e-3  # an unloaded section is judged by the force that this strain would need
_MAX_STRAIN = 8
_MAX_ITERATIONS = 120
_PATIENCE = 4  # iterations, after which a search is hurried, or given up if it runs away


class Balanced(NamedTuple):
    """Planes and their response. Where `found` is False, no equilibrium lay near the first guess."""

    planes: Array
    response: Resultants
    found: np.ndarray


def freedoms_of(assembly: Assembly, *others: Array) -> list[Array]:
    """`others`, and bending sideways if the section can."""
    return [*others[:1], *[BEND_SIDEWAYS] * assembly.sideways, *others[1:]]


def balance(assembly: Assembly, planes: Array, loads: Array, freedoms: Sequence[Array]) -> Balanced:
    """Move `planes` along each of `freedoms` until the force that resists it equals the load.

    The last freedom is searched, and the others are balanced afresh at each trial. A plane always moves the
    way that the force left over pushes it, so it comes to rest where a real section would.
    """
    if not len(freedoms):
        return Balanced(planes, assembly.respond(planes), np.ones(len(planes), dtype=bool))
    *inner, freedom = freedoms
    unit, stiffness = float(assembly.size(freedom)), assembly.elastic.item(0)
    least_force, least_slope = _LEAST_STRAIN * stiffness, 1e-12 * stiffness * unit**2
    sizes = assembly.size(planes).tolist()
    searches = [_Search(row, (0.02 * size + 2e-5) / unit, bool(inner)) for row, size in enumerate(sizes)]
    found, last_moves = np.zeros(len(planes), dtype=bool), np.zeros((len(planes), 1))
    targets, result = loads.dot(freedom).tolist(), None
    for iteration in range(_MAX_ITERATIONS):
        if inner:
            planes, response, held = balance(assembly, planes, loads, inner)
            direction, is_lost = _followed(assembly, response.tangent, freedom, inner), (~held).tolist()
        else:
            response, direction, is_lost = assembly.respond(planes), freedom, [False] * len(planes)
        if result is None or len(planes) == len(found):
            result = Balanced(planes.copy(), response, found)
        else:
            rows = np.array([search.row for search in searches])
            for whole, part in zip((result.planes, *result.response), (planes, *response), strict=True):
                whole[rows] = part
        is_over = is_lost if iteration <= _PATIENCE else _hopeless(assembly, planes, searches, is_lost)
        forces, gross = response.forces.dot(freedom).tolist(), response.gross.tolist()
        slopes = np.vecdot(response.tangent.dot(freedom), direction).tolist()
        going, moves = [], []
        for i, search in enumerate(searches):
            excess, allowed = forces[i] - targets[search.row], _TOLERANCE * unit * (gross[i] + least_force)
            slope = slopes[i] if slopes[i] > least_slope else least_slope
            if -allowed <= excess <= allowed:
                found[search.row] = not is_lost[i]
            elif abs(excess) < _NEARLY * allowed and search.needs_one_move(excess, slope, allowed):
                found[search.row], last_moves[search.row, 0] = True, -excess / slope
            elif not is_over[i]:
                going.append(i)
                moves.append(search.move(excess, slope, iteration))
        if not going:
            break
        if len(going) < len(searches):
            searches, planes = [searches[i] for i in going], planes.take(going, axis=0)
            if inner:
                loads, direction = loads[going], direction[going]
        planes = planes + np.array(moves)[:, None] * direction
    assert result
    result.planes[:] += last_moves * freedom
    result.response.forces[:] += last_moves * result.response.tangent.dot(freedom)
    return result


def by_newton(assembly: Assembly, plane: Array, loads: Array) -> Array | None:
    """`plane` balanced in N and Mx at once; None if that does not soon converge.

    It is quicker than `balance`, but only for laws that never soften, so that there is one equilibrium.
    """
    (axial, moment, _), least_force = loads.tolist(), _LEAST_STRAIN * assembly.elastic.item(0)
    for _ in range(2 * _PATIENCE):
        forces, tangent, gross = assembly.respond(plane[None])
        n, m = forces.item(0) - axial, forces.item(1) - moment
        left_over = max(abs(n), abs(m) / assembly.extent.item(1)) / (gross.item() + least_force)
        if left_over <= _TOLERANCE:
            return plane
        (a, b, _), (_, d, _), _ = tangent[0].tolist()
        if not (determinant := a * d - b * b) > 1e-9 * a * d:
            break
        plane = plane - np.array([d * n - b * m, a * m - b * n, 0]) / determinant
        if left_over <= _NEARLY * _TOLERANCE:  # that step has squared the error
            return plane
    return None


def _hopeless(assembly: Assembly, planes: Array, searches: list["_Search"], is_lost: list[bool]) -> list[bool]:
    """Which searches to give up: those that are running away, far past failure."""
    each = zip(searches, is_lost, assembly.usage(planes).tolist(), assembly.size(planes).tolist(), strict=True)
    return [lost or size > _MAX_STRAIN or (used > 3 and not s.is_bracketed) for s, lost, used, size in each]


class _Search:
    """The search along one freedom for the plane in one `row`. Its few sums are quicker outside NumPy."""

    __slots__ = ("_before", "_high", "_is_outer", "_low", "_reach", "row")

    def __init__(self, row: int, reach: float, is_outer: bool) -> None:
        self.row, self._reach, self._is_outer = row, reach, is_outer
        # The root lies between these two moves from the present plane.
        self._low, self._high = -math.inf, math.inf
        self._before = math.inf  # the force that was left over

    @property
    def is_bracketed(self) -> bool:
        return self._high - self._low < math.inf

    def needs_one_move(self, excess: float, slope: float, allowed: float) -> bool:
        """Whether the error is being squared so fast that the next move need not be tried, only added."""
        is_plain = not self._is_outer and self._before < math.inf and abs(excess) < 1e-4 * slope * self._reach
        return is_plain and abs(excess) ** 3 < 0.01 * allowed * self._before**2

    def move(self, excess: float, slope: float, iteration: int) -> float:
        """How far to go next, given the force that is left over and its rate of change."""
        low, high = (0.0, self._high) if excess < 0 else (self._low, 0.0)
        move, reach, is_slow = -excess / slope, self._reach, abs(excess) > self._before / 2
        is_bracketed = high - low < math.inf
        if is_slow and iteration > _PATIENCE and not is_bracketed:
            # Newton's method crawls where an equilibrium has just ceased to exist.
            move *= 2.0 ** (iteration - _PATIENCE)
        if not -reach < move < reach:
            move = math.copysign(reach, move)
        if is_bracketed and (is_slow or not low < move < high):
            move = (low + high) / 2
        if self._is_outer and high - low < 1e-11 * reach:
            # A crack may have jumped in an inner search, and taken the root out of the bracket.
            low, high = -math.inf, math.inf
        self._low, self._high, self._before = low - move, high - move, abs(excess)
        if 2 * abs(move) > reach:
            self._reach = 2 * abs(move)
        return move


def _followed(assembly: Assembly, tangent: Array, freedom: Array, inner: Sequence[Array]) -> Array:
    """`freedom`, with as much of the `inner` freedoms as keeps their forces unchanged."""
    others = np.array(inner)
    coupling = others @ (tangent + 1e-9 * assembly.elastic)
    direction = freedom - np.linalg.solve(coupling @ others.T, (coupling @ freedom)[..., None])[..., 0] @ others
    direction[assembly.size(direction) > 20 * assembly.size(freedom)] = freedom
    return direction
