"""Deflection by the stiffness method (§2.3 of the parametric study): raise the load in steps, up to its peak.

At each step the moment at the centre of an element is known from statics, and the element's own curve gives
its curvature φ and so its stiffness:

    secant    EI = M/(φ − φ₀), from the camber       solve K·u = F for the whole load
    tangent   EI = ΔM/Δφ, over this step             solve K·Δu = ΔF, and add up

The load cannot fall, so an element crosses a dip in one jump. The beam's weight is the first step.
"""

import numpy as np

from ..._support.arrays import distinct
from ..._support.checks import Array
from ..sections.equilibrium import nonzero
from ..sections.path import path_of
from ..sections.state import CRACKING_BETA
from .beam import Beam
from .beam_state import BeamState
from .elements import Elements, mesh
from .envelope import Envelope
from .loadings import statics_of

_FINENESS = 5  # of the table that elements read their curvature from
# The step that crosses a dip lands this far past the recovery, in β, so that the load has risen.
_PAST_RECOVERY = 1e-6


class Stiffness:
    """The response of a beam with any zones. β is that of the section which reaches its peak first."""

    def __init__(self, beam: Beam, elements: int, tangent: bool) -> None:
        self.statics = statics = statics_of(beam.loading, beam.span, beam.weight)
        self.tangent = tangent
        edges = [x for zone in beam.zones for x in zone[:2] if x < beam.span]
        self.elements = Elements(
            mesh(beam.span, [*edges, *statics.load_points, statics.length], elements), statics
        )
        x = self.elements.x
        self.gauge = self.elements.node_at(statics.length)
        centres = (x[:-1] + x[1:]) / 2
        self.shares = statics.share_at(statics.distance_of(centres))
        self.weight_moments = statics.weight_moment_at(statics.distance_of(centres))

        sections = list(dict.fromkeys([beam.section, *(zone[2] for zone in beam.zones)]))
        owner = np.zeros(len(centres), dtype=int)
        for start, end, section in beam.zones:
            owner[(start < centres) & (centres < end)] = sections.index(section)
        self.groups = [
            (Envelope(path_of(sections[i]), _FINENESS), np.flatnonzero(owner == i)) for i in distinct(owner)
        ]
        # A section is most loaded at an end of one of its elements, not at a centre.
        ends = np.maximum(statics.distance_of(x[:-1]), statics.distance_of(x[1:]))
        candidates = []
        for envelope, members in self.groups:
            s = ends[members].max()
            statics.check_carries_weight(s, envelope.path.section, envelope.moment[-1])
            candidates.append((envelope, float(statics.share_at(s)), float(statics.weight_moment_at(s))))
        self.envelope, self.critical_share, self.critical_weight_moment = min(
            candidates, key=lambda each: (each[0].moment[-1] - each[2]) / each[1]
        )
        self.first_beta = self.envelope.beta_under(self.critical_weight_moment)
        self.unloaded = self._curvatures(np.zeros_like(centres))
        self.camber = self.elements.when_curved(-self.unloaded if statics.cantilever else self.unloaded)
        self.weighted = self._curvatures(self.weight_moments)
        self.sag = self._secant_shape(0.0, self.weighted)

    def betas(self, points: int) -> Array:
        """The β of at least `points` load steps: every corner of the curve, and both sides of every jump."""
        table = self.envelope.beta
        ahead = np.append(self.first_beta, table[table > self.first_beta])
        rows = np.linspace(0, len(ahead) - 1, points)
        beta = np.concatenate([np.interp(rows, np.arange(len(ahead)), ahead), self.envelope.path.key_betas])
        landings = table[self.envelope.jumps + 1] + _PAST_RECOVERY
        return distinct(self.envelope.top_of(np.append(beta, landings).clip(self.first_beta, table[-1])))

    def _applied(self, beta: Array) -> Array:
        """The moment that the load adds to the weight's, at the critical section."""
        moment = self.envelope.path.solve(beta)[1]
        return np.where(beta == self.first_beta, 0.0, moment - self.critical_weight_moment)

    def _load(self, applied: float) -> float:
        return applied / (self.critical_share * self.statics.lever)

    def _moments(self, applied: float) -> Array:
        """What the load adds at the centre of each element, when it adds `applied` at the critical section."""
        return applied * (self.shares / self.critical_share)

    def _curvatures(self, moments: Array) -> Array:
        """The curvature of each element under its own moment."""
        curvature = np.empty_like(moments)
        for envelope, members in self.groups:
            curvature[members] = envelope.curvature_at(moments[members])
        return curvature

    def _secant_shape(self, applied: float, curvature: Array) -> Array:
        """The nodal deflections under the weight and the whole load."""
        flexibility = (curvature - self.unloaded) / nonzero(self.weight_moments + self._moments(applied))
        return self.camber + self.elements.under_load(self._load(applied), flexibility, self.statics.weight)

    def _tangent_step(self, applied: float, curvature: Array) -> Array:
        """The nodal deflections that a rise in the applied moment causes, with its rise in curvature."""
        return self.elements.under_load(self._load(applied), curvature / nonzero(self._moments(applied)))

    def solve(self, beta: Array) -> tuple[Array, Array]:
        """Total load (N) and deflection (mm), with a load step to each β in turn."""
        applied = self._applied(beta)
        from_moment, from_curvature, shape = 0.0, self.weighted, self.sag
        deflections = np.empty_like(beta)
        for i, moment in enumerate(applied.tolist()):
            curvature = self._curvatures(self.weight_moments + self._moments(moment))
            if self.tangent:
                shape = shape + self._tangent_step(moment - from_moment, curvature - from_curvature)
                from_moment, from_curvature = moment, curvature
            else:
                shape = self._secant_shape(moment, curvature)
            deflections[i] = shape[self.gauge]
        return applied * self._load(1.0), deflections

    def at(self, beta: float) -> BeamState:
        """The beam, with its diagrams, when the critical section is at `beta`."""
        statics, elements = self.statics, self.elements
        state = self.envelope.path.section.at(self._reachable(statics.loaded_beta(beta, self.first_beta)))
        applied = float(self._applied(np.array([state.beta]))[0])
        load, moments = self._load(applied), self.weight_moments + self._moments(applied)
        curvature = self._curvatures(moments)
        if self.tangent:  # one step serves, because every step ends on the curve
            shape = self.sag + self._tangent_step(applied, curvature - self.weighted)
        else:
            shape = self._secant_shape(applied, curvature)
        cracked = yielded = 0.0
        for envelope, members in self.groups:
            lengths = elements.lengths[members]
            cracked += lengths[moments[members] > envelope.moment_to_pass(CRACKING_BETA)].sum()
            yielded += lengths[moments[members] > envelope.moment_to_pass(envelope.yield_beta)].sum()
        x = np.repeat(elements.x, 2)[1:-1]
        s = statics.distance_of(x)
        return BeamState(
            state,
            load,
            float(shape[self.gauge]),
            x=x,
            moment=statics.moment_at(s, statics.weight_moment + load * statics.lever),
            curvature=np.repeat(curvature, 2),
            unit_moment=statics.reaction * s,
            shape=np.repeat(shape, 2)[1:-1],
            cracked_length=float(cracked),
            yielded_length=float(yielded),
        )

    def _reachable(self, beta: float) -> float:
        """Refuse a β that a rising load never rests at."""
        for dip in self.envelope.dips:
            if dip.top + 1e-8 * abs(dip.top) < beta < dip.recovery:
                skipped = (
                    f"in a dip: the stiffness method jumps from beta = {dip.top:.6g} to {dip.recovery:.6g}"
                    if np.isfinite(dip.recovery)
                    else f"past the peak load: the stiffness method ends at beta = {dip.top:.9g}"
                )
                raise ValueError(
                    f'beta = {beta:.10g} is {skipped}. Only method="virtual_work" follows a falling load.'
                )
        return float(self.envelope.top_of(np.array(beta)))
