"""A beam of two-node Euler–Bernoulli elements. Each node has a deflection v and a slope θ.

An element bends by its two end rotations from the chord, e = B·u, and resists with the end moments D·e:

    B = [ 1/l  1  −1/l  0 ]      D = EI/l · [ 4  2 ]
        [ 1/l  0  −1/l  1 ]                 [ 2  4 ]

Bᵀ·D·B is the familiar 4 × 4 stiffness matrix, and the beam's K is the same product with B and D assembled.
A statically determinate beam has a square B, so K·u = F can be solved one factor at a time. That gives the
same u as multiplying K out, and keeps its digits when a yielding element is a million times softer than
the rest. Each factor links only neighbouring nodes, so it is solved by running sums along the beam.
"""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from ..._support.arrays import distinct
from ..._support.checks import Array
from .statics import Statics


def mesh(span: float, fixed: Iterable[float], elements: int) -> Array:
    """Nodes that include every `fixed` x and crowd towards them, since curvature peaks there."""
    places = distinct([0, span, *fixed])
    places = places[np.append(np.diff(places) > 1e-8 * span, True)]
    spare = max(0, elements - (len(places) - 1))
    counts = 1 + np.diff(np.rint(spare * places / span)).astype(int)
    stretches = [
        start + (end - start) * np.sin(np.linspace(0, np.pi / 2, count, endpoint=False)) ** 2
        for (start, end), count in zip(pairwise(places), counts, strict=True)
    ]
    return np.concatenate([*stretches, [span]])


class Elements:
    """The elements between the nodes `x`, on the supports and under the load pattern of `statics`."""

    def __init__(self, x: Array, statics: Statics) -> None:
        self.x = x
        self.lengths = np.diff(x)
        self._cantilever = statics.cantilever
        spread = self._spread_forces()
        forces = self._point_forces(statics) if statics.load_points else spread / statics.span
        # Six times each element's end rotations for EI = 1: under a load of 1 N, and a weight of 1 N/mm.
        self._by_load, self._by_weight = (
            self._end_moments(each) @ np.array([[2, -1], [-1, 2]]) for each in (forces, spread)
        )

    def node_at(self, x: float) -> int:
        """The index of the node nearest to `x`."""
        return int(np.abs(self.x - x).argmin())

    def _end_moments(self, forces: Array) -> Array:
        """Solve Bᵀ·m = F for each element's two end moments, from the right end of the beam to the left."""
        force, couple = forces.T.copy()
        if not self._cantilever:
            force[-1] -= (force @ self.x + couple.sum()) / self.x[-1]  # the right support's reaction
        both = -self.lengths * force[:0:-1].cumsum()[::-1]  # the shear times the length
        left = (both - couple[1:])[::-1].cumsum()[::-1]
        return np.column_stack([left, both - left])

    def _point_forces(self, statics: Statics) -> Array:
        """F for point loads of 1 N in all."""
        forces = np.zeros((len(self.x), 2))
        for x in statics.load_points:
            forces[self.node_at(x), 0] += 1 / len(statics.load_points)
        return forces

    def _spread_forces(self) -> Array:
        """F for a uniform load of 1 N/mm: its consistent nodal forces and moments."""
        forces = np.zeros((len(self.x), 2))
        force, moment = self.lengths / 2, self.lengths**2 / 12
        forces[:-1] += np.column_stack([force, moment])
        forces[1:] += np.column_stack([force, -moment])
        return forces

    def under_load(self, load: float, flexibility: Array, weight: float = 0) -> Array:
        """The deflection of each node under a total `load` and a `weight`, given each element's 1/EI."""
        rotations = load * self._by_load + weight * self._by_weight
        return self._deflections(rotations * (flexibility * self.lengths / 6)[:, None])

    def when_curved(self, curvature: Array) -> Array:
        """The deflection of each node when each element has a sagging `curvature` of its own, and no load."""
        return self._deflections(np.outer(curvature * self.lengths / 2, [1, -1]))

    def _deflections(self, rotations: Array) -> Array:
        """Solve B·u = e from a level left end, and then turn a simple span down onto its right support."""
        left, right = rotations.T
        chords = (right - left).cumsum() - right
        v = np.append(0, (chords * self.lengths).cumsum())
        return v if self._cantilever else v - v[-1] * (self.x / self.x[-1])
