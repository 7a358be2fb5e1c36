"""Stress–strain laws made of straight branches, in any consistent units. Tension is positive."""

import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array

# Branches of the FRC law, in order of strain.
PLASTIC, COMPRESSED, UNCRACKED, TRANSITION, RESIDUAL = range(5)
# The last of the three branches of the steel law.
YIELDED = 2

# A limit strain that has been through a division still counts as inside the law.
_ROUNDING = 1 + 1e-9


class Law(NamedTuple):
    """On branch i, which ends at corners[i], stress = intercepts[i] + slopes[i]·strain."""

    corners: tuple[float, ...]
    intercepts: tuple[float, ...]
    slopes: tuple[float, ...]
    lowest: float  # the limit strain in compression
    highest: float  # the limit strain in tension

    def branch(self, strain: float) -> int:
        """The branch that holds `strain`. A corner belongs to the branch below it."""
        return bisect_left(self.corners, strain)

    def on(self, branch: int, strain: float) -> float:
        """Stress on the line of `branch`."""
        return self.intercepts[branch] + self.slopes[branch] * strain

    def limits_by_branch(self) -> list[tuple[float, ...]]:
        """For each branch, the limit strains that lie on it, either end included."""
        found: list[tuple[float, ...]] = [()] * len(self.slopes)
        for limit in filter(math.isfinite, (self.lowest, self.highest)):
            for branch in range(bisect_left(self.corners, limit), bisect_right(self.corners, limit) + 1):
                found[branch] += (limit,)
        return found

    def unlimited(self, strain: Array) -> Array:
        """Stress with the outer branches carried on past the limit strains."""
        branch = np.searchsorted(self.corners, strain)
        return np.take(self.intercepts, branch) + np.take(self.slopes, branch) * strain

    def stress(self, strain: Array) -> Array:
        """Stress, which is zero once the material has failed."""
        intact = (strain >= self.lowest * _ROUNDING) & (strain <= self.highest * _ROUNDING)
        return np.where(intact, self.unlimited(strain), 0.0)[()]


def frc_law(alpha: float, mu: float, beta_tu: float, gamma: float, omega: float, lambda_cu: float) -> Law:
    """FRC in units of ε_cr and σ_cr (Eqs. 2 and 3 of the parametric study)."""
    # With α = 1 the transition branch has no length, so any slope serves.
    eta = (mu - 1) / (alpha - 1) if alpha > 1 else 0.0
    return Law(
        corners=(-omega, 0.0, 1.0, alpha),
        intercepts=(-gamma * omega, 0.0, 0.0, 1 - eta, mu),
        slopes=(0.0, gamma, 1.0, eta, 0.0),
        lowest=-lambda_cu,
        highest=beta_tu,
    )


def steel_law(modulus: float, strength: float, rupture: float) -> Law:
    """Elastic, then perfectly plastic, both ways (Eq. 4). It ruptures only in tension."""
    yield_strain = strength / modulus
    return Law(
        (-yield_strain, yield_strain), (-strength, 0.0, strength), (0.0, modulus, 0.0), -math.inf, rupture
    )


def frp_law(modulus: float, rupture: float, modulus_compression: float, strength_compression: float) -> Law:
    """Elastic to failure, both ways."""
    lowest = -strength_compression / modulus_compression
    if modulus_compression == modulus:
        return Law((), (0.0,), (modulus,), lowest, rupture)
    return Law((0.0,), (0.0, 0.0), (modulus_compression, modulus), lowest, rupture)
