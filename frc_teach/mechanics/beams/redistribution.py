"""One of two equal spans, loaded alike: pinned at x = 0, and held level at the middle support, x = L.

Two critical sections fix the load and the whole moment diagram: one in the span, and one over the support.
The beam stays level there if ∫ φ·x dx = 0. Each step takes one of the two to the next stop on its curve, and
solves that equation for the other, which goes on less far or unloads. So no step can fail or turn back,
whatever the load and the deflection do.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from ..._support.arrays import steps
from ..._support.checks import Array
from ..._support.refusal import ForPython, Given, Limit, Refusal
from ..._support.roots import root_between
from ..sections.equilibrium import nonzero
from ..sections.section import Section
from ..sections.state import restraint
from .elements import mesh
from .hinge import Hinge
from .statics import WEIGHT_UNIT, Statics

SPAN, SUPPORT = 0, 1
_NEAREST = 0.1  # the span's critical section is at least this share of the span from the end
# ∫ φ·x dx counts as zero at this share of ∫ |φ|·x dx: for a step of the curve, and for a point on its own.
_STEP_TOLERANCE, _POINT_TOLERANCE = 2e-4, 1e-7

Places = tuple[float, float]


class History(NamedTuple):
    """The furthest place of each hinge, and the largest sagging and hogging moments of each node."""

    places: Places
    sagging: Array
    hogging: Array


class Bent(NamedTuple):
    """The span in equilibrium. It fits its supports if `mismatch`, which is ∫ φ·x dx, is zero."""

    places: Places
    before: History
    load: float  # without the weight
    critical_x: float  # of the span's critical section
    moment: Array  # at each node
    curvature: Array  # of each element
    mismatch: float

    @property
    def after(self) -> History:
        (span, support), sagging, hogging = self.before
        places = max(span, self.places[SPAN]), max(support, self.places[SUPPORT])
        return History(places, np.maximum(sagging, self.moment), np.minimum(hogging, self.moment))


class Redistribution:
    """`steps` runs from no applied load until a hinge is at the end of its curve."""

    def __init__(self, section: Section, statics: Statics, hinge: float, stops: int, elements: int) -> None:
        self.statics, self.hinge_length, span = statics, hinge, statics.span
        self.hinges = sagging, hogging = Hinge(section, stops), Hinge(section.flipped(), stops)
        edges = [(span - hinge) / 2, span / 2, (span + hinge) / 2, span - hinge / 2]
        self.x = x = mesh(span, edges, elements)
        centres, self._lengths = (x[1:] + x[:-1]) / 2, steps(x)
        self._levers = centres * self._lengths
        self._unit_moments = statics.distance_of(centres) / 2 * self._lengths
        # The moments of a unit load at mid-span, of one that is spread, and of the support's moment.
        self._diagrams = np.array([statics.distance_of(x) / 2, x * (span - x) / (2 * span), -x / span])
        self._moments = np.append(-hogging.moments[::-1], sagging.moments)
        self._flexibility = np.append(-hogging.flexibility[::-1], sagging.flexibility)
        self._hinge_flexibility = np.append(-hogging.hinge_flexibility[::-1], sagging.hinge_flexibility)
        # Keeps the ends of an element apart in the table, where the moment is level.
        self._apart = 1e-9 * min(sagging.peak, hogging.peak) * (-1.0) ** np.arange(len(x))
        self._in_hinge = {at: self._covered(at) for at in (span / 2, span)}

        self._is_spread = True  # as the weight is
        start = self._under_weight(self._restrained())
        self._is_spread = not statics.load_points
        self.steps = [start, *self._steps_from(start)]

    def _covered(self, centre: float) -> Array:
        """The share of each element that lies in a hinge at `centre`."""
        half = self.hinge_length / 2
        return steps(np.minimum(np.maximum(self.x, centre - half), centre + half)) / self._lengths

    def _critical_x(self, top: float, hogging: float) -> float:
        """Where the span's moment is largest, if that is `top`. While the support sags, it is mid-span."""
        span, root = self.statics.span, math.sqrt(max(top, 0))
        if hogging <= 0:
            return span / 2
        if self._is_spread:
            share = root / (root + math.sqrt(max(top, 0) + hogging))
        else:
            share = root * math.sqrt(2 / (self.statics.weight or 1e-200)) / span
        return span * min(max(share, _NEAREST), 0.5)

    def _bent(self, places: Places, before: History) -> Bent:
        span, weight = self.statics.span, self.statics.weight * self.statics.span
        sagging, span_shared, top, _ = self.hinges[SPAN].at(places[SPAN], before.places[SPAN])
        hogging, support_shared, _, _ = self.hinges[SUPPORT].at(places[SUPPORT], before.places[SUPPORT])
        x = self._critical_x(top, hogging)
        # The left reaction, were the span simply supported, less what a spread load takes of it by x.
        lifted, spread = sagging / x + hogging / span, (1 - x / span) / 2
        load = lifted / spread - weight if self._is_spread else 2 * (lifted - weight * spread)
        sizes = (0, weight + load, hogging) if self._is_spread else (load, weight, hogging)
        moment = np.dot(sizes, self._diagrams)

        largest = np.where(moment > 0, np.maximum(moment, before.sagging), np.minimum(moment, before.hogging))
        largest += self._apart
        flexibility = steps(np.interp(largest, self._moments, self._flexibility))
        mean = (moment[1:] + moment[:-1]) / 2
        added: Array | float = self.hinges[SPAN].unloaded
        if span_shared or support_shared:
            in_span = self._in_hinge[x] if x in self._in_hinge else self._covered(x)
            in_support = self._in_hinge[span]
            by_hinge = steps(np.interp(largest, self._moments, self._hinge_flexibility))
            flexibility -= by_hinge * np.where(mean > 0, in_span, in_support)
            added = added + span_shared * in_span - support_shared * in_support
        curvature = added + mean * flexibility / nonzero(steps(largest))
        return Bent(places, before, load, x, moment, curvature, float(curvature @ self._levers))

    def deflection(self, bent: Bent) -> float:
        """At mid-span, by virtual work."""
        return float(bent.curvature @ self._unit_moments)

    def _fitted(self, bent_at: Callable[[float], Bent], low: float, high: float, tolerance: float) -> Bent:
        """The state between two places at which the span fits its supports."""
        sides: dict[bool, Bent] = {}

        def fits(bent: Bent) -> bool:
            return abs(bent.mismatch) <= tolerance * float(np.abs(bent.curvature) @ self._levers)

        def mismatch(place: float) -> float:
            bent = bent_at(place)
            sides[bent.mismatch > 0] = bent
            return 0.0 if fits(bent) else bent.mismatch

        bent = bent_at(root_between(mismatch, low, high, tolerance=1e-3 * tolerance))
        if fits(bent):
            return bent
        # The curvature jumps here, as when a stretch of level moment cracks. Only a part of it need jump.
        other = sides[bent.mismatch < 0]
        share = bent.mismatch / (bent.mismatch - other.mismatch)
        load, moment, curvature = (
            getattr(bent, name) * (1 - share) + getattr(other, name) * share
            for name in ("load", "moment", "curvature")
        )
        return bent._replace(load=load, moment=moment, curvature=curvature, mismatch=0.0)

    def _balanced(self, corner: Bent, free: int, near: float, tolerance: float) -> Bent:
        """With the hinge `free` moved back from `corner`, to about the place `near`, until the span fits."""
        high, held, sign = corner.places[free], corner.places[1 - free], 1 if free == SPAN else -1

        @cache
        def bent_at(place: float) -> Bent:
            places = (place, held) if free == SPAN else (held, place)
            return corner if place == high else self._bent(places, corner.before)

        if sign * corner.mismatch <= 0:
            return corner
        low, above, stride = near, high, 0.5
        while sign * bent_at(low).mismatch > 0:
            low, above, stride = low - stride, low, 3 * stride
        return self._fitted(bent_at, low, above, tolerance)

    def _steps_from(self, bent: Bent) -> Iterator[Bent]:
        while all(place < hinge.end for place, hinge in zip(bent.places, self.hinges, strict=True)):
            history = bent.after
            corner = self._bent((int(history.places[SPAN]) + 1, int(history.places[SUPPORT]) + 1), history)
            free = SPAN if corner.mismatch > 0 else SUPPORT
            yield (bent := self._balanced(corner, free, bent.places[free], _STEP_TOLERANCE))

    def between(self, start: Bent, end: Bent, share: float) -> Bent:
        """The state a `share` of the way through a step."""
        if share in (0, 1):
            return end if share else start
        furthest = end.before.places
        free = SUPPORT if end.places[SPAN] == int(furthest[SPAN]) + 1 else SPAN
        span, support = (old + share * (new - old) for old, new in zip(start.places, end.places, strict=True))
        stop = int(furthest[free]) + 1
        corner = self._bent((stop, support) if free == SPAN else (span, stop), end.before)
        return self._balanced(corner, free, (span, support)[free], _POINT_TOLERANCE)

    def reaching(self, start: Bent, end: Bent, measure: Callable[[Bent], float], target: float) -> Bent:
        """The state within a step whose `measure` is `target`."""
        at = cache(lambda share: self.between(start, end, share))
        return at(root_between(lambda share: measure(at(share)) - target, 0, 1, tolerance=1e-7))

    def _restrained(self) -> Bent:
        """With no load at all. The middle support holds back the camber, or the sag of shrinkage."""
        history = History((0, 0), np.zeros(len(self.x)), np.zeros(len(self.x)))
        bent = self._bent((0, 0), history)
        leader = SUPPORT if bent.mismatch > 0 else SPAN
        hinge, other = self.hinges[leader], self.hinges[1 - leader]

        def bent_at(place: float) -> Bent:
            # The moment diagram is a straight line, so the other section is bent the wrong way.
            moment = hinge.at(place, 0)[0] * (_NEAREST if leader == SUPPORT else 2)
            behind = -max(moment, 0) * other.end / other.peak
            return self._bent((place, behind) if leader == SPAN else (behind, place), history)

        if not bent.mismatch:
            return bent
        for stop in range(1, hinge.end):
            if (further := bent_at(stop)).mismatch * bent.mismatch <= 0:
                bent = self._fitted(bent_at, stop - 1, stop, _POINT_TOLERANCE)
                if bent.moment[-1] < self.hinges[SPAN].peak:
                    return bent
                break
            history = further.after
        raise ValueError(
            f"{restraint(hinge.section)} alone is more than this beam can hold: the middle support keeps it "
            "from curving, and that takes the section there to the end of its curve. Use less of it, or give "
            "the top and the bottom more equal bars."
        )

    def _under_weight(self, bent: Bent) -> Bent:
        statics, most = self.statics, bent.load
        if not statics.weight:
            return bent._replace(load=0.0)
        for further in self._steps_from(bent):
            if further.load > 0:
                return self.reaching(bent, further, lambda each: each.load, 0)._replace(load=0.0)
            bent, most = further, max(most, further.load)
        limit = statics.weight + most / statics.span
        raise Refusal(
            Given("weight", statics.weight, "N/mm"),
            " is more than this beam can carry. Over these spans it must be below ",
            Limit(limit, "N/mm", figures=4),
            ".",
            ForPython(f" {WEIGHT_UNIT}" if statics.weight > 30 * limit else ""),
        )
