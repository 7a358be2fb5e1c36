"""What equilibrium alone says about a beam.

One description serves every loading. The distance s runs from a place of zero moment (a support, or the tip
of a cantilever) to the critical section at s = `length`. Half a simple span is a cantilever upside down.
The beam's weight adds a parabola to the moment of the load, and both are largest at the critical section.
"""

import numpy as np

from ..._support.checks import Array
from ..._support.refusal import ForPython, Given, Limit, Refusal
from ..._support.report import KNM, brief
from ..sections.section import Section

WEIGHT_UNIT = "Is it in N/m, or the total? Give it in N/mm, which is kN/m."

_TINY = 1e-300  # makes 0/0 come out as 0


class Statics:
    """Point loads: the moment rises in a straight line as far as s = `ramp`, and then stays level.

    name, words  the loading in a menu, and in a sentence
    a            from a support to its load, if there are two loads
    """

    def __init__(
        self,
        name: str,
        words: str,
        span: float,
        weight: float,
        a: float | None = None,
        cantilever: bool = False,
    ) -> None:
        self.name, self.words, self.span, self.a, self.cantilever = name, words, span, a, cantilever
        self.length = span if cantilever else span / 2
        self.ramp = a or self.length
        self.reaction = 1.0 if cantilever else 0.5  # of a unit load
        self.weight = weight
        self.weight_moment = weight * self.length**2 / 2  # at the critical section

    def edge_of(self, hinge: float) -> float:
        """The s at which a `hinge` of that length at the critical section begins."""
        return self.length - hinge * self.reaction

    @property
    def lever(self) -> float:
        """The largest moment over the total load, mm."""
        return self.reaction * self.ramp

    @property
    def fixed_lever(self) -> float:
        """The elastic moment over the total load, at an end of a simple span that is held level, mm."""
        return 0.75 * self.ramp * (1 - self.ramp / self.span)

    @property
    def load_points(self) -> tuple[float, ...]:
        """The x of the point loads, which share the load equally."""
        return (self.span,) if self.cantilever else tuple(sorted({self.ramp, self.span - self.ramp}))

    def share_at(self, s: Array) -> Array:
        """The moment at `s`, as a share of the largest."""
        return np.minimum(s / self.ramp, 1.0)

    def reach(self, share: Array) -> Array:
        """The s at which the moment first reaches `share` of the largest."""
        return self.ramp * share

    def mean_square_reach(self, shares: Array) -> Array:
        """The exact mean of reach² between each share and the next, along the last axis."""
        low, high = shares[..., :-1], shares[..., 1:]
        return (low * low + high * (low + high)) * (self.ramp**2 / 3)

    def weight_moment_at(self, s: Array) -> Array:
        """The moment of the weight alone at `s`."""
        t = s / self.length
        return self.weight_moment * t * (t if self.cantilever else 2 - t)

    def moment_at(self, s: Array, critical_moment: Array | float) -> Array:
        """The moment of weight and load at `s`, when the critical section carries `critical_moment`."""
        if not self.weight:
            return critical_moment * self.share_at(s)
        return self.weight_moment_at(s) + (critical_moment - self.weight_moment) * self.share_at(s)

    def reach_with_weight(self, share: Array, critical_moment: Array | float) -> Array:
        """The s at which weight and load together first reach `share` of `critical_moment`."""
        if not self.weight:
            return self.reach(share)
        dead = np.minimum(self.weight_moment / critical_moment, 1.0)
        slope = (1 - dead) * self.length / self.ramp
        # Along the ramp, share = slope·t + bend·t², with t = s/length.
        slope, bend = (slope, dead) if self.cantilever else (slope + 2 * dead, -dead)
        t = 2 * share / (slope + np.sqrt(np.abs(slope**2 + 4 * bend * share)) + _TINY)
        if not self.cantilever:  # between the loads only the weight's parabola still rises
            t = np.maximum(t, 1 - np.sqrt((1 - share) / (dead + _TINY)))
        return self.length * np.minimum(t, 1.0)

    def check_carries_weight(self, s: float, section: Section, most: float) -> None:
        """Refuse a weight whose moment at `s` is the `most` that the `section` there can carry, or more."""
        if self.weight and (moment := float(self.weight_moment_at(np.array(s)))) >= most:
            limit = "strength is" if section.creep is None else "service model ends by"
            raise Refusal(
                Given("weight", self.weight, "N/mm"),
                f" is more than this beam can carry: alone it makes {brief(moment / KNM)} kN·m in a section "
                f"whose {limit} {brief(most / KNM)} kN·m. Over this span it must be below ",
                Limit(self.weight * most / moment, "N/mm", figures=4),
                ".",
                ForPython(f" {WEIGHT_UNIT}" if moment > 30 * most else ""),
            )

    def loaded_beta(self, beta: float, first_beta: float) -> float:
        """`beta`, unless it lies before `first_beta`, to which the weight alone takes the critical section."""
        if not self.weight:
            return beta
        if beta < first_beta - 1e-8 * max(1.0, abs(first_beta)):
            raise ValueError(
                f"beta = {beta:.10g} is below the state under weight = {self.weight:g} N/mm alone, and needs "
                f"an upward load: beta must be at least {first_beta:.9g}."
            )
        return max(beta, first_beta)

    def distance_of(self, x: Array) -> Array:
        """The s of each x."""
        return self.span - x if self.cantilever else np.minimum(x, self.span - x)

    def positions(self, s: Array) -> Array:
        """The x, in rising order, that a rising `s` stands for. `unfold` puts values in the same order."""
        return self.span - s[::-1] if self.cantilever else np.concatenate([s, self.span - s[-2::-1]])

    def unfold(self, values: Array) -> Array:
        """Values along s, as values along the whole beam."""
        return values[::-1] if self.cantilever else np.concatenate([values, values[-2::-1]])


class UniformStatics(Statics):
    """A uniform load: the share of the moment is the parabola 1 − q², with q = 1 − s/length."""

    @property
    def lever(self) -> float:
        return self.span / 8

    @property
    def fixed_lever(self) -> float:
        return self.span / 8

    @property
    def load_points(self) -> tuple[float, ...]:
        return ()

    def share_at(self, s: Array) -> Array:
        return 1 - (1 - s / self.length) ** 2

    def reach(self, share: Array) -> Array:
        return self.length * (1 - np.sqrt(1 - share))

    def reach_with_weight(self, share: Array, critical_moment: Array | float) -> Array:
        return self.reach(share)  # the weight has the shape of the load

    def mean_square_reach(self, shares: Array) -> Array:
        squared = 1 - shares
        q = np.sqrt(squared)
        low, high = q[..., :-1], q[..., 1:]
        squares = squared[..., :-1] + squared[..., 1:]
        mean_q = (2 / 3) * (squares + low * high) / (low + high + _TINY)
        return (1 - 2 * mean_q + squares / 2) * self.length**2
