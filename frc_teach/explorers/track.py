"""The positions of the slider: the same number for every stage, and each a state of its own."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

POSITIONS = 120  # or the nearest number that the stages divide


class Quantity(NamedTuple):
    """What a slider moves. One `unit` on the slider and in its box is that much in the model's terms."""

    name: str
    symbol: str
    box_label: str
    meaning: str
    unit: float = 1


@dataclass(frozen=True)
class Track:
    """`bounds` are where each stage starts and the last ends. `names` are the stages', and then the end's."""

    quantity: Quantity
    bounds: tuple[float, ...]
    names: tuple[str, ...]

    @property
    def per_stage(self) -> int:
        return round(POSITIONS / (len(self.bounds) - 1))

    @cached_property
    def stops(self) -> tuple[float, ...]:
        """The value, in the model's units, at each position."""
        stops = [stop for start, end in pairwise(self.bounds) for stop in self._stage_stops(start, end)]
        return (self.bounds[0], *stops[1:], self.bounds[-1])

    def clamped(self, value: float) -> float:
        return float(min(max(value, self.bounds[0]), self.bounds[-1]))

    def own_value(self, value: float) -> float:
        """The bound or stop that `value` stands for, if another machine has rounded it in its own way."""
        nearest = min((*self.bounds, *self.stops), key=lambda own: abs(own - value))
        return nearest if math.isclose(nearest, value, rel_tol=1e-9) else value

    def stage_at(self, value: float) -> int:
        """A bound belongs to the stage that it ends."""
        return bisect_left(self.bounds[1:-1], value)

    def position_of(self, value: float) -> float:
        """Where the handle stands. It is whole only at a stop."""
        before = max(0, bisect_right(self.stops, value) - 1)
        if value == self.stops[before]:
            return before
        share = (value - self.stops[before]) / (self.stops[before + 1] - self.stops[before])
        return before + min(max(share, 0.001), 0.999)

    def _stage_stops(self, start: float, end: float) -> list[float]:
        unit, count = self.quantity.unit, self.per_stage
        # Most happens early in a stage, so the slider lingers there.
        reach = math.log1p((end - start) / unit)
        exact = [start / unit + math.expm1(reach * i / count) for i in range(count)]
        # The first lies a hair past the bound, so as to be in this stage.
        stops = [start + min(1e-12 * max(unit, abs(start)), (end - start) / (4 * count))]
        for before, value in pairwise(exact):
            decimals = -math.floor(math.log10(max((value - before) / 2, 1e-300)))
            stops.append(round(value, decimals) * unit)
        return stops
