"""Deflection by virtual work: δ = ∫ φ·m dx, with m the moment of a unit load.

For every loading this is ∫ φ·s ds, from the place of zero moment to the critical section at s = ℓ. Think of
the curvature as a stack of thin layers. The layer Δφ that the curve adds at some moment lies on all of the
beam that carries more than that moment, from its reach s to ℓ, and so adds Δφ·(ℓ² − s²)/2. There is no mesh.

In a dip the beam unloads on its secants, and the critical zone takes the critical section's extra curvature.
Once the moment is back, that extra is one more layer, and it covers at least the critical zone.
If the moment never comes back, one crack opens and the others close, so the hinge alone takes the extra.

Under its own weight the beam's moment diagram changes shape as the load changes, so the layers no longer
unload in proportion. The integral is then taken by Gauss points, between the same reaches.
"""

from typing import NamedTuple

import numpy as np

from ..._support.arrays import distinct, running_sum, steps
from ..._support.checks import Array
from ..sections.equilibrium import nonzero
from ..sections.path import path_of
from ..sections.state import CRACKING_BETA
from .beam import Beam
from .beam_state import BeamState
from .envelope import Envelope
from .loadings import statics_of

# So many β are solved at once: enough for NumPy to be quick, and few enough to stay in the cache.
_BLOCK = 48
# The diagrams have at least these points, as shares of the length.
_DIAGRAM_SHARES = np.linspace(0, 1, 61)
_GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


class _Critical(NamedTuple):
    """The critical section at each β. Its `top` is the β of its largest moment so far."""

    moment: Array
    top: Array
    top_curvature: Array
    top_moment: Array
    extra: Array  # the curvature beyond its secant's
    edge: Array  # the s from which the beam shares that extra


class VirtualWork:
    """The response of a beam with one section, from no applied load to failure."""

    def __init__(self, beam: Beam) -> None:
        if beam.zones:
            raise ValueError(
                'method = "virtual_work" needs one section along the whole beam, and this beam has zones. '
                'Use the stiffness method: method="secant" or method="tangent".'
            )
        self.statics = statics_of(beam.loading, beam.span, beam.weight)
        self.hinge_edge = self.statics.edge_of(beam.hinge_length or beam.section.h)
        self.zone_edge = min(self.hinge_edge, self.statics.ramp)
        self.envelope = Envelope(path_of(beam.section))
        self.statics.check_carries_weight(self.statics.length, beam.section, self.envelope.moment[-1])
        self.first_beta = self.envelope.beta_under(self.statics.weight_moment)

    def betas(self, points: int) -> Array:
        """The β at which to report the curve."""
        return self.envelope.betas(points, self.first_beta)

    def solve(self, beta: Array) -> tuple[Array, Array]:
        """Total load (N) and deflection (mm) at each β, which must be in rising order."""
        return self._load_and_deflection(beta, self._critical(beta))

    def _load_and_deflection(self, beta: Array, critical: _Critical) -> tuple[Array, Array]:
        statics, unloaded = self.statics, self.envelope.curvature[0]
        moment, top, top_curvature, top_moment, extra, edge = critical
        if statics.load_points and not statics.weight and len(beta) > 1:
            bent = self._by_running_sums(moment, top, top_curvature, top_moment)
        else:
            blocks = (slice(i, i + _BLOCK) for i in range(0, len(beta), _BLOCK))
            summed = self._by_gauss_points if statics.weight else self._by_layers
            bent = np.concatenate([summed(moment[i], top[i], top_curvature[i], top_moment[i]) for i in blocks])
        whole, zone = statics.length**2 / 2, (statics.length**2 - edge**2) / 2
        load = np.where(beta == self.first_beta, 0.0, (moment - statics.weight_moment) / statics.lever)
        return load, unloaded * whole + bent + extra * zone

    def _critical(self, beta: Array) -> _Critical:
        envelope, unloaded = self.envelope, self.envelope.curvature[0]
        curvature, moment = envelope.path.solve(beta)
        top = envelope.top_of(beta)
        edge = np.where(beta > envelope.beta[-1], self.hinge_edge, self.zone_edge)
        if (top == beta).all():
            return _Critical(moment, top, curvature, moment, np.zeros(len(beta)), edge)
        top_curvature, top_moment = envelope.path.solve(top)
        extra = curvature - unloaded - (top_curvature - unloaded) * moment / nonzero(top_moment)
        return _Critical(moment, top, top_curvature, top_moment, np.where(top == beta, 0.0, extra), edge)

    def _table_up_to(self, top: Array, top_curvature: Array, top_moment: Array) -> tuple[Array, Array]:
        """A row for each `top`: the table's curvatures, and shares of the moment, cut off at that point."""
        envelope = self.envelope
        rows = slice(envelope.beta.searchsorted(top[-1]) + 1)
        passed = envelope.beta[rows] < top[:, None]
        shares = np.minimum(envelope.moment[rows] / nonzero(np.abs(top_moment))[:, None], 1.0)
        return np.where(passed, envelope.curvature[rows], top_curvature[:, None]), shares

    def _by_layers(self, moment: Array, top: Array, top_curvature: Array, top_moment: Array) -> Array:
        """Σ Δφ·(ℓ² − s²)/2: the deflection, from the camber, at each `top` and then unloaded to `moment`."""
        statics = self.statics
        curvature, shares = self._table_up_to(top, top_curvature, top_moment)
        reach_squared = statics.mean_square_reach(shares)
        jumps = self.envelope.jumps[self.envelope.jumps < reach_squared.shape[1]]
        reach_squared[:, jumps] = np.minimum(reach_squared[:, jumps], self.zone_edge**2)
        at_top = np.vecdot(curvature[:, 1:] - curvature[:, :-1], statics.length**2 - reach_squared) / 2
        return at_top * moment / nonzero(top_moment)

    def _by_running_sums(self, moment: Array, top: Array, top_curvature: Array, top_moment: Array) -> Array:
        """The same under point loads. A reach is then in proportion to its moment, so all β share one sum."""
        statics, envelope = self.statics, self.envelope
        curvature, table, over_top = envelope.curvature, envelope.moment, 1 / nonzero(np.abs(top_moment))
        layers = steps(curvature)
        sums = running_sum(layers * statics.mean_square_reach(table))
        last = np.maximum(envelope.beta.searchsorted(top) - 1, 0)  # the row before each top
        shares = np.column_stack([np.minimum(table[last] * over_top, 1), np.ones(len(top))])
        uncovered = sums[last] * over_top**2
        uncovered += (top_curvature - curvature[last]) * statics.mean_square_reach(shares)[:, 0]
        for row in envelope.jumps:
            excess = statics.reach(np.minimum(table[row] * over_top, 1)) ** 2 - self.zone_edge**2
            uncovered -= (top >= envelope.beta[row + 1]) * layers[row] * np.maximum(excess, 0)
        at_top = ((top_curvature - curvature[0]) * statics.length**2 - uncovered) / 2
        return at_top * moment / nonzero(top_moment)

    def _by_gauss_points(self, moment: Array, top: Array, top_curvature: Array, top_moment: Array) -> Array:
        """The same with a weight. Between two reaches φ·s is a cubic under a rising load, so this is exact."""
        statics, envelope = self.statics, self.envelope
        shares = self._table_up_to(top, top_curvature, top_moment)[1]
        moment, top, top_moment = moment[:, None], top[:, None], top_moment[:, None]
        corners = np.tile([statics.ramp, self.zone_edge, statics.length], (len(top), 1))
        edges = np.sort(np.hstack([statics.reach_with_weight(shares, top_moment), corners]))
        lengths = np.diff(edges)
        s = edges[:, :-1] + lengths * _GAUSS_POINTS[:, None, None]
        largest = np.minimum(statics.moment_at(s, top_moment), top_moment)
        curvature = envelope.curvature_at(largest) - envelope.curvature[0]
        for row in envelope.jumps:
            in_zone_only = (s > self.zone_edge) & (largest <= envelope.moment[row])
            gain = envelope.curvature[row + 1] - envelope.curvature[row]
            curvature += gain * (in_zone_only & (top >= envelope.beta[row + 1]))
        if (moment != top_moment).any():
            curvature *= statics.moment_at(s, moment) / nonzero(largest)
        return np.vecdot((curvature * s).mean(axis=0), lengths)

    def at(self, beta: float) -> BeamState:
        """The beam, with its diagrams, when the critical section is at `beta`."""
        statics = self.statics
        state = self.envelope.path.section.at(statics.loaded_beta(beta, self.first_beta))
        one = np.array([state.beta])
        critical = self._critical(one)
        load, deflection = (value.item() for value in self._load_and_deflection(one, critical))
        s, curvature = self._curvature_diagram(critical)
        rise = _integrated_twice(s, curvature)
        largest = critical.top_moment.item()
        return BeamState(
            state,
            load,
            deflection,
            x=statics.positions(s),
            moment=statics.unfold(statics.moment_at(s, state.moment)),
            curvature=statics.unfold(curvature),
            unit_moment=statics.unfold(statics.reaction * s),
            shape=statics.unfold(rise[-1] - rise if statics.cantilever else rise),
            cracked_length=self._length_past(CRACKING_BETA, state.beta, largest),
            yielded_length=self._length_past(self.envelope.yield_beta, state.beta, largest),
        )

    def _curvature_diagram(self, critical: _Critical) -> tuple[Array, Array]:
        """s and the curvature there, for one β: a smooth part, and a step for each dip."""
        statics, unloaded = self.statics, self.envelope.curvature[0]
        moment, top, top_curvature, top_moment, extra, edge = critical
        (curvature,), (shares,) = self._table_up_to(top, top_curvature, top_moment)
        layers = steps(curvature)
        jumps = self.envelope.jumps[self.envelope.jumps < len(layers)]
        step_at = np.minimum(statics.reach_with_weight(shares[jumps], top_moment), self.zone_edge)
        step = layers[jumps]
        layers[jumps] = 0
        step_at, step = step_at[step != 0], step[step != 0]
        doubled = distinct(np.append(step_at, edge) if extra.any() else step_at)

        grid = statics.length * _DIAGRAM_SHARES
        reaches = statics.reach_with_weight(shares, top_moment)
        s = distinct(grid, reaches, doubled, [statics.ramp])
        s = np.sort(np.concatenate([s, doubled]))
        largest = statics.moment_at(s, top_moment)
        smooth = np.interp(largest / nonzero(top_moment), shares, running_sum(layers))
        places = np.arange(len(s))
        at_top = smooth + (places[:, None] > s.searchsorted(step_at)) @ step
        left = statics.moment_at(s, moment) / nonzero(largest)  # of each section's largest moment
        left[largest == 0] = moment[0] / nonzero(top_moment[0])
        return s, unloaded + at_top * left + extra * (places > s.searchsorted(edge))

    def _length_past(self, event: float, beta: float, largest_moment: float) -> float:
        """The length of beam that has gone past the β `event`. A zone that softens counts as a whole."""
        statics, envelope = self.statics, self.envelope
        if beta <= event:
            return 0.0
        share = min(max(envelope.moment_to_pass(event), 0.0) / nonzero(largest_moment), 1.0)
        s = float(statics.reach_with_weight(np.array(share), largest_moment))
        if event >= envelope.beta[-1]:
            s = statics.length  # only in the last fall, so not all along a level moment
        for dip in envelope.dips:
            if dip.top < beta and event < dip.recovery:
                s = min(s, self.zone_edge if dip.recovery < np.inf else self.hinge_edge)
        return (statics.length - s) / statics.reaction


def _integrated_twice(s: Array, curvature: Array) -> Array:
    """How far each s lies below s = 0, given zero slope at the last s and linear curvature between."""
    ds, left, right = steps(s), curvature[:-1], curvature[1:]
    turn = ds * (left + right) / 2
    slope_at_right = turn.sum() - turn.cumsum()
    return running_sum(slope_at_right * ds + (left + 2 * right) * ds**2 / 6)
