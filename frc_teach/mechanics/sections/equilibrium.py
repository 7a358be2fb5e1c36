"""The closed form: one equation for every stage.

Strains are in units of ε_cr and stresses in units of σ_cr. The bottom face has strain β and the top face
β − u, so the curvature is u·ε_cr/h. With s(e) the FRC law and G its integral, the axial force over σ_cr·b·h is

    N = [G(β) − G(β − u)]/u + Σ ρ_i·s_i(β + p_i − u·y_i/h)

While each face and each bar stays on one branch of its law, u·N = 0 is a quadratic in u.
"""

import math
from bisect import bisect_left
from typing import Any, NamedTuple

import numpy as np

from ..._support.checks import Array
from ..materials.branches import COMPRESSED, Law
from ..materials.linear import bar_law, normalised_law
from .section import Section


class Level(NamedTuple):
    """A height at which the strain is watched: a face of the section, or a layer of bars."""

    law: Law
    height: float  # y/h
    prestrain: float = 0.0
    ratio: float = 0.0  # ρ = A/(b·h)

    def strain(self, beta: float, u: float) -> float:
        return beta + self.prestrain - u * self.height


class Equation(NamedTuple):
    """Axial force and moment while no level changes branch.

    Suppose first that the top face's branch held over the whole depth. Then concrete and bars are all
    linear in β and u. What the true law adds to that depends on β alone: it is D(β), the bottom branch's
    G less the top branch's, with K(β) its integral.

        N              = n0 + n1·β + n2·u + D/u            D = d0 + d1·β + d2·β²
        M/(σ_cr·b·h²)  = m0 + m1·β + m2·u + D/2u − K/u²    K = k0 + d0·β + d1·β²/2 + d2·β³/3

    The fields are numbers for one stage, or arrays for many stages at once.
    """

    n0: Any
    n1: Any
    n2: Any
    m0: Any
    m1: Any
    m2: Any
    d0: Any
    d1: Any
    d2: Any
    k0: Any
    side: Any  # the sign of u; 0 when both faces are on one branch, so that D = K = 0

    def D(self, beta: Any) -> Any:
        return self.d0 + beta * (self.d1 + beta * self.d2)

    def K(self, beta: Any) -> Any:
        return self.k0 + beta * (self.d0 + beta * (self.d1 / 2 + beta * self.d2 / 3))

    def root(self, beta: float) -> float:
        """The u at which N = 0. Of the two roots it is the one where N falls as u grows."""
        b, c = self.n0 + self.n1 * beta, self.D(beta)
        # This form of the quadratic formula never subtracts nearly equal numbers.
        q = -(b + math.copysign(math.sqrt(abs(b * b - 4 * self.n2 * c)), b)) / 2
        if q == 0:
            return 0.0
        return c / q if self.side * q > 0 else q / self.n2

    def roots(self, beta: Array) -> Array:
        """`root` for an array of β."""
        b, c = self.n0 + self.n1 * beta, self.D(beta)
        q = -(b + np.copysign(np.sqrt(np.abs(b * b - 4 * self.n2 * c)), b)) / 2
        second = self.side * q > 0
        return np.where(second, c, q) / nonzero(np.where(second, q, self.n2))

    def moment(self, beta: Any, u: Any) -> Any:
        """Moment about mid-depth, over σ_cr·b·h²."""
        over_u = 1 / nonzero(u)
        return self.m0 + self.m1 * beta + self.m2 * u + (self.D(beta) / 2 - self.K(beta) * over_u) * over_u

    def moment_slope(self, beta: Any, u: Any) -> Any:
        """dM/dβ with N held at zero, by the chain rule."""
        over_u = 1 / nonzero(u)
        D, dD = self.D(beta) * over_u, (self.d1 + 2 * self.d2 * beta) * over_u
        du = -(self.n1 + dD) / nonzero(self.n2 - D * over_u)
        by_beta = self.m1 + dD / 2 - D * over_u
        by_u = self.m2 + (2 * self.K(beta) * over_u**2 - D / 2) * over_u
        return by_beta + by_u * du

    def reaches(self, level: Level, strain: float) -> list[float]:
        """Every β at which `level` has `strain` in equilibrium.

        That strain ties β to u, as β = start + height·u, which turns u·N = 0 into another quadratic.
        """
        start, height = strain - level.prestrain, level.height
        if height == 0:
            return [start]
        a = self.n2 + height * (self.n1 + height * self.d2)
        b = self.n0 + self.n1 * start + height * (self.d1 + 2 * self.d2 * start)
        if self.side == 0:
            return [start - height * b / a] if a else []
        c = self.D(start)
        if (discriminant := b * b - 4 * a * c) < 0:
            return []
        q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        found = []
        for u in (q / a if a else 0.0, c / q if q else 0.0):
            beta = start + height * u
            if u * self.side > 0 and self.n2 * u * u < self.D(beta):  # the true root: dN/du < 0
                found.append(beta)
        return found


def nonzero(value: Any) -> Any:
    """Replace 0 by 1 in a divisor. Wherever that happens here, the dividend is 0 too."""
    return value + (value == 0)


class Equilibrium:
    """A section in normalised units, and the equations that it obeys."""

    def __init__(self, section: Section) -> None:
        frc, h = section.concrete, section.h
        self.law = normalised_law(frc)
        if not frc.fibres and not section.bars:  # nothing bridges the first crack
            self.law = self.law._replace(highest=1.0)
        self.bars = [
            Level(
                bar_law(layer.material, frc.eps_cr, frc.sigma_cr),
                layer.y / h,
                layer.prestrain / frc.eps_cr,
                layer.area / (section.b * h),
            )
            for layer in section.bars
        ]
        self.levels = [Level(self.law, 0.0), Level(self.law, 1.0), *self.bars]
        self._G0, self._K0 = _integration_constants(self.law)

    def G(self, strain: float) -> float:
        """The area under the FRC law from zero to `strain`."""
        i = self.law.branch(strain)
        return self._G0[i] + strain * (self.law.intercepts[i] + strain * self.law.slopes[i] / 2)

    def axial_force(self, beta: float, u: float) -> float:
        """N, for any plane of strain."""
        if abs(u) > 1e-9 * abs(beta):
            force = (self.G(beta) - self.G(beta - u)) / u
        else:
            force = self.law.on(self.law.branch(beta), beta)
        for bar in self.bars:
            strain = bar.strain(beta, u)
            force += bar.ratio * bar.law.on(bar.law.branch(strain), strain)
        return force

    def branches(self, beta: float) -> tuple[int, ...]:
        """The branch that each level is on in equilibrium: bottom face, top face, then the bars.

        N falls as u grows, so its sign at the few u where a level turns a corner brackets the root.
        """
        corners = sorted(
            (beta + level.prestrain - corner) / level.height
            for level in self.levels[1:]
            for corner in level.law.corners
        )
        if beta > 0:
            # The top has to be in compression. This rules out the false root of a wholly cracked section.
            corners = [u for u in corners if u >= beta]
        corners = [corners[0] - 1, *corners, corners[-1] + 1]
        after = bisect_left(corners, True, 1, len(corners) - 1, key=lambda u: self.axial_force(beta, u) < 0)
        return self.branches_of(beta, (corners[after - 1] + corners[after]) / 2)

    def branches_of(self, beta: float, u: float) -> tuple[int, ...]:
        """The branch that each level is on, for any plane of strain."""
        return tuple(level.law.branch(level.strain(beta, u)) for level in self.levels)

    def equation(self, branches: tuple[int, ...]) -> Equation:
        """Collect the coefficients for one set of branches."""
        bottom, top = branches[:2]
        intercepts, slopes = self.law.intercepts, self.law.slopes
        n0, n1, n2 = intercepts[top], slopes[top], -slopes[top] / 2
        m0, m1, m2 = 0.0, 0.0, slopes[top] / 12
        for bar, branch in zip(self.bars, branches[2:], strict=True):
            force = bar.ratio * bar.law.on(branch, bar.prestrain)
            stiffness = bar.ratio * bar.law.slopes[branch]
            arm = 0.5 - bar.height
            n0, n1, n2 = n0 + force, n1 + stiffness, n2 - stiffness * bar.height
            m0, m1, m2 = m0 + force * arm, m1 + stiffness * arm, m2 - stiffness * bar.height * arm
        d0 = self._G0[bottom] - self._G0[top]
        d1 = intercepts[bottom] - intercepts[top]
        d2 = (slopes[bottom] - slopes[top]) / 2
        k0 = self._K0[bottom] - self._K0[top]
        # With γ = 1 the two elastic branches are one line.
        side = 0 if d0 == d1 == d2 == k0 == 0 else 1 if bottom > top else -1
        return Equation(n0, n1, n2, m0, m1, m2, d0, d1, d2, k0, side)


def _integration_constants(law: Law) -> tuple[list[float], list[float]]:
    """Per branch, the constants that make G and its integral continuous, and zero at zero strain."""
    G0, K0 = [0.0], [0.0]
    for i, corner in enumerate(law.corners):
        step, bend = law.intercepts[i] - law.intercepts[i + 1], law.slopes[i] - law.slopes[i + 1]
        G0.append(G0[-1] + corner * (step + corner * bend / 2))
        K0.append(K0[-1] - corner**2 * (step / 2 + corner * bend / 3))
    return [G - G0[COMPRESSED] for G in G0], [K - K0[COMPRESSED] for K in K0]
