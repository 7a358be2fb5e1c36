"""The closed form: one equation for every stage.

Strains are in units of ε_cr and stresses in units of σ_cr. The bottom face has strain β and the top face
β − u, so the curvature is u·ε_cr/h. Let s(e) be the FRC law and G its integral. At each height y_j where the
width grows by w_j·b, the two faces included, the strain is e_j. Then the axial force over σ_cr·b·h is

    N = Σ w_j·G(e_j)/u + Σ ρ_i·s_i(β + p_i − u·y_i/h)

In a rectangle the first sum is G(β) − G(β − u). While each of those heights and each bar stays on one branch of
its law, u·N = 0 is a quadratic in u.
"""

import math
from bisect import bisect_left
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..._support.checks import Array
from ..materials.branches import COMPRESSED, Law
from ..materials.linear import Steel, bar_law, normalised_law
from .section import Section, shape_of

# An aged section is followed until its concrete carries this share of f_c.
SERVICE_STRESS = 0.6


class Level(NamedTuple):
    """A height at which the strain is watched: a face of the section, a change of width, or a layer of bars."""

    law: Law
    height: float  # y/h
    prestrain: float = 0.0
    ratio: float = 0.0  # of bars, ρ = A/(b·h); of concrete, w = the growth in width over b

    def strain(self, beta: float, u: float) -> float:
        return beta + self.prestrain - u * self.height


class Equation(NamedTuple):
    """Axial force and moment while no level changes branch.

    Suppose first that the top face's branch held over the whole depth. Then concrete and bars are all
    linear in β and u. What the true law adds to that is linear too, but for a part that depends on β alone:
    D(β), the sum of w·G on each level's own branch, with K(β) its integral.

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
        n0, n1, n2, _, _, _, d0, d1, d2, _, side = self
        b, c = n0 + n1 * beta, d0 + beta * (d1 + beta * d2)
        # This form of the quadratic formula never subtracts nearly equal numbers.
        q = -(b + math.copysign(math.sqrt(abs(b * b - 4 * n2 * c)), b)) / 2
        if q == 0:
            return 0.0
        return c / q if side * q > 0 else q / n2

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
        _, height, prestrain, _ = level
        start = strain - prestrain
        if height == 0:
            return [start]
        n0, n1, n2, _, _, _, d0, d1, d2, _, side = self
        a = n2 + height * (n1 + height * d2)
        b = n0 + n1 * start + height * (d1 + 2 * d2 * start)
        if side == 0:
            return [start - height * b / a] if a else []
        found = []
        for u in _quadratic_roots(a, b, d0 + start * (d1 + start * d2)):
            beta = start + height * u
            if u * side > 0 and n2 * u * u < d0 + beta * (d1 + beta * d2):  # the true root: dN/du < 0
                found.append(beta)
        return found

    def turning_betas(self) -> tuple[float, ...]:
        """Every β at which the two roots meet. There the equilibrium path turns back in β."""
        n0, n1, n2 = self.n0, self.n1, self.n2
        if not (self.side and n2):
            return ()
        return _quadratic_roots(
            n1 * n1 - 4 * n2 * self.d2, 2 * n0 * n1 - 4 * n2 * self.d1, n0 * n0 - 4 * n2 * self.d0
        )

    def has_root_between(self, beta: float, one: float, other: float) -> bool:
        """Whether `root` is real, and lies between two values of u."""
        b = self.n0 + self.n1 * beta
        return (
            bool(self.side and self.n2)
            and b * b > 4 * self.n2 * self.D(beta)
            and (min(one, other) < self.root(beta) < max(one, other))
        )


def _quadratic_roots(a: float, b: float, c: float) -> tuple[float, ...]:
    if (discriminant := b * b - 4 * a * c) < 0:
        return ()
    if not (q := -(b + math.copysign(math.sqrt(discriminant), b)) / 2):
        return (0.0,)
    return (q / a, c / q) if a else (c / q,)


def nonzero(value: Any) -> Any:
    """Replace 0 by 1 in a divisor. Wherever that happens here, the dividend is 0 too."""
    return value + (value == 0)


class Equilibrium:
    """A section in normalised units, and the equations that it obeys."""

    def __init__(self, section: Section) -> None:
        frc, b, h = section.concrete, section.b, section.h
        is_aged = section.creep is not None
        self.law = normalised_law(frc)
        if not frc.fibres and not section.bars:  # nothing bridges the first crack
            self.law = self.law._replace(highest=1.0)
        if is_aged:
            self.law = self.law._replace(lowest=-SERVICE_STRESS * frc.omega)
        self.bars = []
        for layer in section.bars:
            law = bar_law(layer.material, frc.eps_cr, frc.sigma_cr)
            if is_aged and isinstance(layer.material, Steel):
                law = law._replace(lowest=law.corners[0], highest=law.corners[1])
            self.bars.append(Level(law, layer.y / h, layer.prestrain / frc.eps_cr, layer.area / (b * h)))
        strips = shape_of(section).strips
        self.fill = section.area / (b * h)
        # A face always reaches a limit strain before the concrete inside it.
        inside = self.law._replace(lowest=-math.inf, highest=math.inf)
        self.concrete = [
            Level(self.law, 0.0, ratio=strips[0].width / b),
            Level(self.law, 1.0, ratio=-strips[-1].width / b),
            *(Level(inside, low.top / h, ratio=(high.width - low.width) / b) for low, high in pairwise(strips)),
        ]
        self.levels = [*self.concrete, *self.bars]
        self._G0, self._K0 = _integration_constants(self.law)

    def G(self, strain: float) -> float:
        """The area under the FRC law from zero to `strain`."""
        i = self.law.branch(strain)
        return self._G0[i] + strain * (self.law.intercepts[i] + strain * self.law.slopes[i] / 2)

    def concrete_force(self, beta: float, u: float) -> float:
        """The concrete's part of N, for any plane of strain."""
        if abs(u) > 1e-9 * abs(beta):
            return sum([level.ratio * self.G(beta - u * level.height) for level in self.concrete]) / u
        return self.fill * self.law.on(self.law.branch(beta), beta)

    def axial_force(self, beta: float, u: float) -> float:
        """N, for any plane of strain."""
        force = self.concrete_force(beta, u)
        for bar in self.bars:
            strain = bar.strain(beta, u)
            force += bar.ratio * bar.law.on(bar.law.branch(strain), strain)
        return force

    def solve(self, beta: float, near: float) -> tuple[tuple[int, ...], Equation]:
        """The branch of each level in equilibrium at `beta`, and their equation.

        With a wide flange in tension, one β can have several states. This is the one that is met first from
        u = `near`, going the way that N pushes. Its sign at the few u where a level turns a corner brackets it.
        """
        corners = sorted(
            [
                (beta + level.prestrain - corner) / level.height
                for level in self.levels[1:]
                for corner in level.law.corners
            ]
        )
        pulls = self.axial_force(beta, near) > 0
        place = bisect_left(corners, near)
        ends = corners[place:] if pulls else corners[:place][::-1]
        for start, end in pairwise([near, *ends]):
            if start != end:
                branches = self.branches_of(beta, (start + end) / 2)
                equation = self.equation(branches)
                if equation.has_root_between(beta, start, end) or (self.axial_force(beta, end) > 0) != pulls:
                    return branches, equation
        branches = self.branches_of(beta, max(near, corners[-1]) + 1 if pulls else min(near, corners[0]) - 1)
        return branches, self.equation(branches)

    def branches_of(self, beta: float, u: float) -> tuple[int, ...]:
        """The branch that each level is on, for any plane of strain: the concrete's levels, then the bars."""
        return tuple([bisect_left(law.corners, beta + p - u * y) for law, y, p, _ in self.levels])

    def equation(self, branches: tuple[int, ...]) -> Equation:
        """Collect the coefficients for one set of branches."""
        bottom, top = branches[:2]
        intercepts, slopes = self.law.intercepts, self.law.slopes
        n0 = n1 = n2 = m0 = m1 = m2 = d0 = d1 = d2 = k0 = 0.0
        for (_, y, _, w), branch in zip(self.concrete, branches, strict=False):
            force, stiffness, lever = w * intercepts[branch], w * slopes[branch], y * (y - 1) / 2
            n0, n1, n2 = n0 - force * y, n1 - stiffness * y, n2 + stiffness * y * y / 2
            m0, m1, m2 = m0 + force * lever, m1 + stiffness * lever, m2 + stiffness * y * y * (3 - 4 * y) / 12
            # The w sum to zero, so counting from the top's branch changes nothing, and makes a zero exact.
            d0 += w * (self._G0[branch] - self._G0[top])
            d1 += w * (intercepts[branch] - intercepts[top])
            d2 += w * (slopes[branch] - slopes[top]) / 2
            k0 += w * (self._K0[branch] - self._K0[top])
        for (law, y, prestrain, rho), branch in zip(self.bars, branches[len(self.concrete) :], strict=True):
            force, stiffness, arm = rho * law.on(branch, prestrain), rho * law.slopes[branch], 0.5 - y
            n0, n1, n2 = n0 + force, n1 + stiffness, n2 - stiffness * y
            m0, m1, m2 = m0 + force * arm, m1 + stiffness * arm, m2 - stiffness * y * arm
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
