"""Following a section to failure, as a testing machine does: impose a deformation and let the rest balance."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._support.arrays import steps
from ..._support.checks import Array
from .assembly import Assembly
from .balance import balance

_FIRST_STEP = 5e-5
_AT_LIMIT = 1e-7  # a strain this near its limit has reached it
_SHORTEST_STEP = 1e-6  # as a share of the travel so far
_ROUGH_STEP = 0.02  # also as a share of that
_GROWTH = 3
_LEVEL = 1e-7  # of the load
_MAX_STEPS = 400
# A section that turns about a point inside itself strains at most about twice as fast as it is driven.
_JUMP_RATE = 3
_EIGHT = np.arange(1, 9)


@dataclass
class Trace:
    """Points in equilibrium, in order of travel: the strain that the machine has imposed."""

    loads: Array
    travel: Array
    planes: Array
    forces: Array
    failure_mode: str = ""

    def add(self, travel: Array, planes: Array, forces: Array) -> None:
        travel = np.concatenate([self.travel, travel])
        order = travel.argsort(kind="stable")
        order = order[np.concatenate([[True], steps(travel[order]) > 0])]
        self.travel = travel[order]
        self.planes = np.concatenate([self.planes, planes]).take(order, axis=0)
        self.forces = np.concatenate([self.forces, forces]).take(order, axis=0)

    def only(self, keep: np.ndarray | slice) -> "Trace":
        return Trace(self.loads, self.travel[keep], self.planes[keep], self.forces[keep], self.failure_mode)

    def inside(self) -> Array:
        """Eight travels, evenly between its ends."""
        return self.travel[0] + _EIGHT * ((self.travel[-1] - self.travel[0]) / 9)

    def around(self, point: int | np.intp) -> "Trace":
        return self.only(slice(max(0, int(point) - 1), point + 2))


def _trace_of(loads: Array, points: Sequence[tuple[float, Array, Array]], failure_mode: str) -> Trace:
    travel, planes, forces = map(np.array, zip(*points, strict=True))
    return Trace(loads, travel, planes, forces, failure_mode)


class Machine:
    """Pushes `assembly` along the plane `drive`, while the forces that resist `freedoms` are held."""

    def __init__(self, assembly: Assembly, drive: Array, freedoms: Sequence[Array]) -> None:
        self.assembly, self.freedoms = assembly, freedoms
        self.drive = drive / assembly.size(drive)

    def run(self, starts: Array, loads: Array, to_peak: bool = False) -> list[Trace]:
        """From each balanced plane to its failure, in steps that grow until a limit strain is near.

        A trace also ends, short of any limit, where the section can no longer hold its `loads`.
        With `to_peak`, a failure that comes while the load is falling is found only roughly.
        """
        assembly, n = self.assembly, len(starts)
        planes, usage = starts.copy(), assembly.usage(starts)
        travel, step, rate = np.zeros(n), np.full(n, _FIRST_STEP), np.tile(self.drive, (n, 1))
        points = [[(0.0, *first)] for first in zip(starts, assembly.respond(starts).forces, strict=True)]
        misses, modes = [0] * n, [""] * n
        for _ in range(_MAX_STEPS):
            rows = [row for row in range(n) if not modes[row]]
            if not rows:
                return [_trace_of(*each) for each in zip(loads, points, modes, strict=True)]
            trial = balance(
                assembly, (planes + step[:, None] * rate).take(rows, 0), loads.take(rows, 0), self.freedoms
            )
            outcomes = (
                trial.planes,
                trial.response.forces,
                trial.found.tolist(),
                assembly.usage(trial.planes).tolist(),
            )
            for row, plane, forces, found, used in zip(rows, *outcomes, strict=True):
                gain = used - usage[row]
                to_limit = (1 - _AT_LIMIT / 2 - usage[row]) / gain if found and gain > 0 else np.inf
                if found and used <= 1:
                    rate[row], planes[row], usage[row] = (plane - planes[row]) / step[row], plane, used
                    travel[row] += step[row]
                    points[row].append((travel[row], plane, forces))
                    step[row] *= min(1 if misses[row] else _GROWTH, to_limit - 1)
                    misses[row] = 0
                    if used > 1 - _AT_LIMIT:
                        modes[row] = assembly.failure_mode(plane)
                elif used > 1 and step[row] < _SHORTEST_STEP * (travel[row] + _FIRST_STEP):
                    modes[row] = assembly.failure_mode(plane)
                else:
                    step[row] *= min(max(to_limit, 0.3), 0.5 if misses[row] else 1) if found else 0.3
                    misses[row] += 1
                if to_peak and step[row] < _ROUGH_STEP * travel[row]:
                    *_, (_, _, before), (_, _, last) = points[row]
                    if last.dot(self.drive) < before.dot(self.drive):
                        modes[row] = assembly.failure_mode(planes[row])
        raise ValueError(
            f"The search for this section's failure did not converge in {_MAX_STEPS} steps. "
            "Try other rows= and columns=."
        )

    def fill(self, traces: Sequence[Trace], travels: Sequence[Array]) -> None:
        """Add to each trace the points at its `travels`, all solved at once."""
        owner = np.arange(len(traces)).repeat([len(each) for each in travels])
        guesses = np.concatenate(
            [self._guess(trace, each) for trace, each in zip(traces, travels, strict=True)]
        )
        loads = np.array([trace.loads for trace in traces])[owner]
        planes, response, found = balance(self.assembly, guesses, loads, self.freedoms)
        intact, travel = found & (self.assembly.usage(planes) <= 1), np.concatenate(travels)
        for i, trace in enumerate(traces):
            new = intact & (owner == i)
            trace.add(travel[new], planes[new], response.forces[new])

    def _guess(self, trace: Trace, travel: Array) -> Array:
        """Between the neighbours; but straight on from a peak or a leap, which may end past a jump."""
        if len(trace.travel) == 1:
            return np.repeat(trace.planes, len(travel), axis=0)
        rates = steps(trace.planes) / steps(trace.travel)[:, None]
        leaps = self.assembly.size(rates) > _JUMP_RATE
        rates[leaps] = self.drive
        straight_on = (self._tops(trace)[:-1] | leaps)[:, None]
        rates = np.where(straight_on, np.concatenate([self.drive[None], rates[:-1]]), rates)
        before = trace.travel[1:-1].searchsorted(travel, side="right")
        onwards = (travel - trace.travel[before])[:, None]
        return trace.planes.take(before, axis=0) + rates.take(before, axis=0) * onwards

    def leaps(self, trace: Trace) -> np.ndarray:
        """Which intervals change their strains so fast that they may hold a jump."""
        return self.assembly.size(steps(trace.planes)) > _JUMP_RATE * steps(trace.travel)

    def _tops(self, trace: Trace) -> np.ndarray:
        """Which points are higher than their neighbours."""
        rises = np.concatenate([[True], steps(self.load(trace)) > 0, [False]])
        return rises[:-1] > rises[1:]

    def spread(self, traces: Sequence[Trace], points: int) -> None:
        """Add `points` points to each trace, closest together at small strains, where concrete cracks."""
        shares = np.arange(1, points + 1) / (points + 1)
        scale = 2 * _FIRST_STEP
        self.fill(traces, [scale * np.expm1(shares * np.log1p(each.travel[-1] / scale)) for each in traces])

    def sharpen(self, trace: Trace, points: int) -> None:
        """Halve the `points` intervals in which a straight line is likely to be furthest from the curve."""
        lengths = steps(trace.travel)
        turns = np.abs(steps(steps(self.load(trace)) / lengths))
        error = (np.concatenate([[0], turns]) + np.concatenate([turns, [0]])) * lengths
        worst = np.argsort(-error, kind="stable")[:points]
        self.fill([trace], [trace.travel[worst] + lengths[worst] / 2])

    def load(self, trace: Trace) -> Array:
        """What the machine's own load cell reads."""
        return trace.forces.dot(self.drive)

    def peaks(self, traces: Sequence[Trace]) -> list[Trace]:
        """The point of greatest load on each trace, found by closing in on its two best humps."""
        owners, near = [], []
        for owner, trace in enumerate(traces):
            load, tops = self.load(trace), np.flatnonzero(self._tops(trace))
            for top in tops[np.argsort(-load[tops])[:2]]:
                if load[top] >= load.max() - 0.3 * np.ptp(load):
                    owners.append(owner)
                    near.append(trace.around(top))
        unsettled = list(range(len(near)))
        for _ in range(5):
            self.fill([near[i] for i in unsettled], [near[i].inside() for i in unsettled])
            for i in unsettled.copy():
                load = self.load(near[i])
                top = int(load.argmax())
                near[i] = near[i].around(top)
                # It is still rising at failure, or its top is level.
                if top == len(load) - 1 or load[top] - self.load(near[i]).min() < _LEVEL * abs(load[top]):
                    unsettled.remove(i)
            if not unsettled:
                break
        by_height = sorted(zip(owners, near, strict=True), key=lambda pair: self.load(pair[1]).max())
        return [
            hump.only(self.load(hump).argmax(axis=0, keepdims=True))
            for _, hump in sorted(dict(by_height).items())
        ]
