"""The moment–curvature curve as a rising load meets it: its dips, and the rising stretches between them."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._support.arrays import distinct, running_sum, steps
from ..._support.checks import Array
from ..._support.roots import root_between
from ..sections.equilibrium import nonzero
from ..sections.path import SectionPath

_FIRST_ROWS = 5
# The curve is taken as straight between rows, and may stray from that by this share of its curvature.
_STRAY = 1.5e-4
# A rise of less than this share of the peak moment is rounding. So a level plateau counts as a dip.
_LEVEL = 1e-13


class Dip(NamedTuple):
    """The β at which the moment starts to fall, and the β at which it is back (infinite if never)."""

    top: float
    recovery: float


class Envelope:
    """A table of β, curvature and moment that leaves out the inside of every dip.

    The moment never falls along it. A dip that recovers is a `jump`: two rows with one moment.
    """

    def __init__(self, path: SectionPath, fineness: int = 1) -> None:
        self.path = path
        self.dips = _dips(path)
        self._recoveries = [dip.recovery for dip in self.dips if dip.recovery < math.inf]
        self.beta = self._table_betas(fineness)
        self.curvature, moment = path.solve(self.beta)
        self.jumps = self.beta.searchsorted(self._recoveries) - 1
        moment[self.jumps + 1] = moment[self.jumps]
        self.moment = np.maximum.accumulate(moment)  # rounding must not make a plateau fall

    def _table_betas(self, fineness: int) -> Array:
        """A first few rows in every stretch, and then more wherever the curve strays from its chord."""
        keys = np.array(sorted({*self.path.key_betas, *self._recoveries}))
        keys = keys[self.top_of(keys) == keys]
        beta = self._divided(keys, _FIRST_ROWS * (1 + steps(np.arcsinh(keys))))
        solved = np.array(self.path.solve(np.concatenate([beta, (beta[:-1] + beta[1:]) / 2])))
        (curvature, moment), (mid_curvature, mid_moment) = solved[:, : len(beta)], solved[:, len(beta) :]
        along = ((mid_moment - moment[:-1]) / nonzero(steps(moment))).clip(0, 1)
        stray = np.abs(curvature[:-1] + along * steps(curvature) - mid_curvature)
        stray /= nonzero(np.abs(mid_curvature - curvature[0]))
        # Halving a chord brings it four times as close.
        return self._divided(beta, fineness * (1 + np.sqrt(np.minimum(stray, 1) / _STRAY)))

    def _divided(self, beta: Array, parts: Array) -> Array:
        """`beta` with each gap cut into so many parts, which lengthen as β grows. A jump stays whole."""
        counts = parts.astype(int)
        counts[beta.searchsorted(self._recoveries) - 1] = 1
        places = running_sum(counts)
        finer = np.sinh(np.interp(np.arange(places[-1] + 1), places, np.arcsinh(beta)))
        finer[places] = beta
        return distinct(
            self.top_of(np.minimum(np.maximum(finer, beta[0]), beta[-1]))
        )  # in case rounding strays into a dip

    def betas(self, points: int, first: float) -> Array:
        """`points` values of β from `first` to failure, with every corner, turning point and recovery."""
        recoveries = [beta for beta in self._recoveries if beta > first]
        beta = self.path.betas(points - len(recoveries), first)
        return distinct(beta, recoveries) if recoveries else beta

    def beta_under(self, moment: float) -> float:
        """The β at which a rising load first reaches `moment`, which must be below the peak."""
        row = int(self.moment.searchsorted(moment))
        if row == 0:
            return self.path.start
        return _beta_between(self.path, float(self.beta[row - 1]), float(self.beta[row]), moment)

    def top_of(self, beta: Array) -> Array:
        """The β of the largest moment so far: β itself, except inside a dip."""
        for dip in self.dips:
            beta = np.where((dip.top < beta) & (beta < dip.recovery), dip.top, beta)
        return beta

    def moment_to_pass(self, beta: float) -> float:
        """The moment that takes a section as far as `beta`; infinite if it fails first.

        It is minus infinity if the section is past that with no load, as when shrinkage has cracked it.
        """
        return float(np.interp(beta, self.beta, self.moment, -math.inf)) if beta <= self.path.end else math.inf

    def curvature_at(self, moment: Array) -> Array:
        """The curvature under a rising `moment`. At the very top of a dip the section has not yet jumped."""
        # Read backwards, because np.interp takes the last of equal abscissae.
        return np.interp(-moment, -self.moment[::-1], self.curvature[::-1])

    @property
    def yield_beta(self) -> float:
        """The β past which some steel has yielded; infinite if none does."""
        return next((piece.start for piece in self.path.pieces if piece.stage.endswith("2.1")), math.inf)


def _dips(path: SectionPath) -> list[Dip]:
    keys = path.key_betas
    moments = path.solve(np.array(keys))[1].tolist()
    dips, top, largest = [], keys[0], 0.0
    for (low, high), moment in zip(pairwise(keys), moments[1:], strict=True):
        if moment > largest + _LEVEL * max(moments):
            if low > top:
                dips.append(Dip(top, _beta_between(path, low, high, largest)))
            top, largest = high, moment
    if top < path.end:
        dips.append(Dip(top, math.inf))
    return dips


def _beta_between(path: SectionPath, low: float, high: float, moment: float) -> float:
    """The β at which a stretch that rises from `low` to `high` has `moment`."""
    equation = path.piece_at(high).equation

    def excess(beta: float) -> float:
        reached = 0.0 if beta == path.start else equation.moment(beta, equation.root(beta))
        return reached * path.moment_unit - moment

    if excess(low) * excess(high) >= 0:  # the dip, or the rise after it, is no more than rounding
        return min(low, high, key=lambda beta: abs(excess(beta)))
    return root_between(excess, low, high, tolerance=1e-13)
