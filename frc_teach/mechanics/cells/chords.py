"""Every material as a chain of straight branches, so that one table serves all cells and bars."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..._support.arrays import distinct
from ..._support.checks import Array
from ..materials.branches import Law
from ..materials.creep import PEAK_STRAIN, ModelCodeConcrete
from ..materials.karpenko import KarpenkoConcrete, KarpenkoSteel, corner_strains
from ..materials.linear import FRC, BarMaterial, bar_law, normalised_law

Concrete = FRC | KarpenkoConcrete | ModelCodeConcrete

# Where a curve's chords end, from 0 to 1. They are shortest at the two ends, where curves bend most.
_SPACING = (1 - np.cos(np.linspace(0, np.pi, 129))) / 2
# Concrete without fibres has no limit in tension; at this strain the section has plainly broken in two.
OPEN_CRACK = 1.0
# Laws are laid side by side on one strain axis, this far apart.
_APART = 64.0
# With fewer strains than this, it is not worth picking out the cells that straddle a corner of their law.
_FEW_FIBRES = 500


@lru_cache(maxsize=256)
def law_of(material: Concrete | BarMaterial) -> Law:
    """The law of `material` in MPa. A curve's chords stay within 0.1 % of its strength."""
    if isinstance(material, FRC):
        law, unit = normalised_law(material), material.eps_cr
        return Law(
            tuple(corner * unit for corner in law.corners),
            tuple(intercept * material.sigma_cr for intercept in law.intercepts),
            tuple(slope * material.E for slope in law.slopes),
            law.lowest * unit,
            law.highest * unit if material.fibres else OPEN_CRACK,
        )
    if isinstance(material, KarpenkoConcrete):
        peak = min(material.peak_strain, material.eps_cu)
        strains = _spread(-material.eps_cu, -peak, 0, material.cracking_strain)
        return _chords(strains, material.stress(strains), 0, -material.eps_cu, OPEN_CRACK)
    if isinstance(material, ModelCodeConcrete):
        strains = _spread(-material.eps_cu, -PEAK_STRAIN, 0)
        return _chords(strains, material.stress(strains), 0, -material.eps_cu, OPEN_CRACK)
    if isinstance(material, KarpenkoSteel):
        strains = _spread(*corner_strains(material))
        strains = np.concatenate([-strains[::-1], strains])
        return _chords(strains, material.stress(strains), material.f_u, -math.inf, material.eps_u)
    return bar_law(material)


def has_fibres(concrete: Concrete) -> bool:
    return isinstance(concrete, FRC) and concrete.fibres


def cracking_strain(concrete: Concrete) -> float:
    """Zero for concrete that carries no tension."""
    return concrete.eps_cr if isinstance(concrete, FRC) else law_of(concrete).corners[-1]


def _spread(*corners: float) -> Array:
    places = (np.arange(len(corners) - 1)[:, None] + _SPACING).ravel()
    return distinct(np.interp(places, np.arange(len(corners)), corners))


def _chords(strains: Array, stresses: Array, last_stress: float, lowest: float, highest: float) -> Law:
    slopes = np.diff(stresses) / np.diff(strains)
    intercepts = stresses[1:] - slopes * strains[1:]
    intercepts[(strains[:-1] <= 0) & (strains[1:] >= 0)] = 0  # no stress at no strain, to the last digit
    return Law(
        tuple(strains.tolist()),
        (float(stresses[0]), *intercepts.tolist(), last_stress),
        (0.0, *slopes.tolist(), 0.0),
        lowest,
        highest,
    )


class LawTable:
    """The laws of many fibres: fibre i follows `laws[which[i]]`, carried on past its limit strains."""

    def __init__(self, laws: Sequence[Law], which: np.ndarray) -> None:
        self._shift = _APART * which
        branches = np.concatenate([_branches(law) for law in laws], axis=1)
        self._ends, self._lines = branches[0], branches[1:]
        self._ends += _APART * np.arange(len(laws)).repeat([len(law.slopes) for law in laws])
        self._ends[-1] = np.inf

    def mean(self, strain: Array, spread: Array) -> tuple[Array, Array]:
        """Mean stress and mean slope over the strains from `strain − spread` to `strain + spread`.

        The mean is [G(upper) − G(lower)]/(upper − lower), with G the integral of the law, as in the closed
        form. That is the stress at `strain` on the lower end's branch, plus what the upper end's adds to G.
        """
        shifted = strain + self._shift
        first = self._ends.searchsorted(shifted - spread)
        shifted += spread
        if strain.size < _FEW_FIBRES:
            lower = self._lines.take(first, axis=1)
            stress, slope = self._added(lower, shifted, strain, spread)
            return stress + lower[0] + lower[1] * strain, slope + lower[1]
        slope = self._lines[1].take(first)
        stress = self._lines[0].take(first) + slope * strain
        bent = (shifted > self._ends.take(first)).ravel().nonzero()[0]
        lower = self._lines.take(first.take(bent), axis=1)
        added = self._added(lower, shifted.take(bent), strain.take(bent), spread.take(bent))
        stress.ravel()[bent] += added[0]
        slope.ravel()[bent] += added[1]
        return stress, slope

    def _added(self, lower: Array, shifted_upper: Array, strain: Array, spread: Array) -> tuple[Array, Array]:
        """What the upper end's branch adds to the means. It is exactly zero if that is the `lower` one."""
        change = self._lines.take(self._ends.searchsorted(shifted_upper), axis=1) - lower
        upper, width = strain + spread, np.maximum(spread + spread, 1e-300)
        step = change[0] + change[1] * upper
        return (change[2] + upper * (change[0] + step) / 2) / width, step / width


@lru_cache(maxsize=256)
def _branches(law: Law) -> Array:
    """Each branch's end, intercept and slope, and the constant that makes G continuous, with G(0) = 0."""
    corners, intercepts, slopes = map(np.array, law[:3])
    steps = corners * (intercepts[1:] - intercepts[:-1] + (slopes[1:] - slopes[:-1]) * corners / 2)
    # Summing outwards from zero keeps the rounding of large strains away from the small ones.
    zero = law.branch(0.0)
    constants = np.concatenate([steps[:zero][::-1].cumsum()[::-1], [0], -steps[zero:].cumsum()])
    return np.array([np.append(corners, np.inf).clip(-_APART / 2, _APART / 2), intercepts, slopes, constants])
