"""A critical section of a continuous beam, and the curvature that it shares with its hinge."""

import math

import numpy as np

from ..._support.arrays import distinct, running_sum, steps
from ..._support.checks import Array
from ..sections.equilibrium import nonzero
from ..sections.path import path_of
from ..sections.section import Section
from ..sections.state import CRACKING_BETA
from .envelope import Envelope

_PARTS = 16  # rows of the table, from one stop to the next
_FAR = 1e4  # a search may try moments of so many times the peak


class Hinge:
    """Follows the curve of `section`. Moments are positive, and curvatures count from the unloaded state.

    Its `place` counts the `stops`: values of β that include every corner and turning point of the curve.
    Short of the furthest place so far, it is on its secant. Below 0 it is bent the other way, with no hinge.
    """

    def __init__(self, section: Section, stops: int) -> None:
        self.section, self.path = section, path_of(section)
        self.envelope = envelope = Envelope(self.path)
        # A dip that recovers, as at cracking, makes no hinge: the section goes on to take more moment.
        last_falls = (dip.top for dip in envelope.dips if dip.recovery == math.inf)
        self.forming_beta = min([envelope.yield_beta, *last_falls])
        # Nothing is lost by crossing the uncracked part in one step.
        cracked = envelope.betas(stops, max(self.path.start, min(CRACKING_BETA, self.path.end - 1e-6)))
        self.stops = distinct(envelope.betas(2, self.path.start), cracked)
        self.end = len(self.stops) - 1
        beta = np.interp(np.arange(self.end * _PARTS + 1) / _PARTS, np.arange(self.end + 1), self.stops)
        curvature, moment = self.path.solve(beta)
        self.unloaded, self.peak = float(curvature[0]), float(moment.max())
        curvature -= self.unloaded

        # A section in the hinge bends by its own moment too, but not across a dip and not past yield.
        is_rising = envelope.top_of(beta) == beta
        rows, top = np.flatnonzero(is_rising), is_rising.cumsum() - 1
        is_own = (steps(rows) == 1) & (beta[rows[1:]] <= envelope.yield_beta)
        by_hinge = running_sum(steps(curvature[rows]) * ~is_own)
        rising = np.maximum.accumulate(moment[rows])
        shared = curvature - (curvature[rows] - by_hinge)[top] * (moment / nonzero(rising[top]))
        shared[is_rising] = by_hinge
        self._rows = np.column_stack([moment, shared, rising[top], curvature])
        self.moments = np.append(rising, _FAR * self.peak)
        self.flexibility, self.hinge_flexibility = map(self._integrated, (curvature[rows], by_hinge))

    def _integrated(self, curvature: Array) -> Array:
        """∫ φ/M dM, from which an element gets its mean secant flexibility even where φ jumps."""
        secant = curvature[1:] / nonzero(self.moments[1:-1])
        secant = np.concatenate([secant[:1], secant, secant[-1:]])
        return running_sum(steps(self.moments) * (secant[1:] + secant[:-1]) / 2)

    def at(self, place: float, furthest: float) -> list[float]:
        """Its moment, the curvature that its hinge shares, the moment that located the hinge, its curvature."""
        if place <= 0:
            return [moment := place * self.peak / self.end, 0.0, moment, 0.0]
        if place < furthest:
            (moment, shared, top, curvature), left = self.at(furthest, furthest), place / furthest
            return [left * moment, left * shared, top if shared else left * moment, left * curvature]
        row = min(int(place * _PARTS), len(self._rows) - 2)
        share = place * _PARTS - row
        return [low + share * (high - low) for low, high in self._rows[row : row + 2].T.tolist()]

    def beta_at(self, place: float) -> float:
        """The β of a place on the curve."""
        return float(np.interp(place, np.arange(self.end + 1), self.stops))

    def place_of(self, beta: float) -> float:
        """The first stop at or past `beta`; infinite if the curve ends first."""
        place = int(self.stops.searchsorted(beta - 1e-9))
        return place if place <= self.end else math.inf
