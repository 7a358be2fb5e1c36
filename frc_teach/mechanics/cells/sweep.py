"""Every moment that a section can hold under an axial force: load it while straight, then bend it both ways.

This needs no state of zero moment, which a section with unequal bars lacks under a large pull or thrust.
"""

import numpy as np

from ..._support.checks import Array
from .assembly import Assembly
from .balance import BEND, STRETCH, balance, freedoms_of
from .trace import Machine, Trace

_NO_LOAD = np.zeros((1, 3))
_POINTS = 24  # added to each run, so that a narrow peak is not missed


def bending_machine(assembly: Assembly, drive: Array = BEND) -> Machine:
    """Imposes curvature about x, and holds N and My."""
    return Machine(assembly, drive, freedoms_of(assembly, STRETCH))


def straight_run(assembly: Assembly, drive: Array) -> Trace:
    """The section pulled or squashed along `drive` while it is held straight, as far as its greatest force."""
    start = balance(assembly, _NO_LOAD, _NO_LOAD, freedoms_of(assembly, STRETCH)).planes
    return runs_to_peak(Machine(assembly, drive, freedoms_of(assembly)), start, _NO_LOAD, 60)[0]


def runs_to_peak(machine: Machine, starts: Array, loads: Array, points: int = _POINTS) -> list[Trace]:
    """From each balanced plane to the greatest load that `machine` meets before failure."""
    traces = machine.run(starts, loads, to_peak=True)
    machine.spread(traces, points)
    peaks = machine.peaks(traces)
    for trace, peak in zip(traces, peaks, strict=True):
        trace.add(peak.travel, peak.planes, peak.forces)
    return [trace.only(trace.travel <= peak.travel[0]) for trace, peak in zip(traces, peaks, strict=True)]


def held_straight(assembly: Assembly, run: Trace, loads: Array) -> tuple[Array, np.ndarray]:
    """The plane in which the straight `run` first carries each of `loads`, and whether it does."""
    carried = np.abs(run.forces[:, 0]) >= np.abs(loads[:, :1])
    just_short = np.maximum(carried.argmax(axis=1) - 1, 0)
    planes, _, found = balance(assembly, run.planes[just_short], loads, freedoms_of(assembly, STRETCH))
    return planes, found & carried.any(axis=1) & (assembly.usage(planes) < 1)


def sweep(assembly: Assembly, loads: Array) -> Trace | None:
    """From the least moment under N and My of `loads`, through the straight state, to failure in sagging.

    None if the section cannot hold those loads while it is straight.
    """
    run = straight_run(assembly, STRETCH if loads[0] > 0 else -STRETCH)
    starts, held = held_straight(assembly, run, loads[None])
    if not held[0]:
        return None
    (back,) = runs_to_peak(bending_machine(assembly, -BEND), starts, loads[None])
    machine = bending_machine(assembly)
    (trace,) = machine.run(starts, loads[None])
    machine.spread([trace], _POINTS)
    (top,) = machine.peaks([trace])
    trace.add(top.travel, top.planes, top.forces)
    trace.add(-back.travel, back.planes, back.forces)
    return trace


def moment_after_gap(machine: Machine, trace: Trace) -> float | None:
    """Where the moment lands after its last jump upwards, if it makes one.

    Under a pull, brittle concrete cracks right through at once and leaves the force to the bars. If they lie
    below the centroid, the section skips every moment up to theirs.
    """
    least_gap = 1e-4 * np.abs(trace.forces[:, 1]).max()
    for point in np.flatnonzero(machine.leaps(trace) & (np.diff(trace.forces[:, 1]) > least_gap))[::-1]:
        near = trace.only(slice(point, point + 2))
        for _ in range(5):
            machine.fill([near], [near.inside()])
            steepest = np.diff(near.forces[:, 1]).argmax()
            near = near.only(slice(steepest, steepest + 2))
            if near.forces[1, 1] - near.forces[0, 1] < least_gap:
                break
        else:
            return float(near.forces[1, 1])
    return None


def from_moment(assembly: Assembly, trace: Trace, moment: float) -> Trace | None:
    """The rest of a sweep, from where it rises through `moment` nearest to straight; None if it never does."""
    machine, loads = bending_machine(assembly), np.array([trace.loads[0], moment, trace.loads[2]])

    def rising(part: Trace) -> list[np.intp]:
        points = np.flatnonzero((part.forces[:-1, 1] <= moment) & (moment <= part.forces[1:, 1]))
        return sorted(points, key=lambda point: abs(part.travel[point]))

    for point in rising(trace):
        near = trace.only(slice(point, point + 2))
        for _ in range(4):
            machine.fill([near], [near.inside()])
            point = rising(near)[0]
            near = near.only(slice(point, point + 2))
        planes, _, found = balance(assembly, near.planes[:1], loads[None], freedoms_of(assembly, STRETCH, BEND))
        if found[0] and assembly.usage(planes[0]) <= 1:
            rest = trace.only(trace.travel >= near.travel[1])
            rest.add(near.travel[:1], planes, loads[None])
            return rest
    return None
