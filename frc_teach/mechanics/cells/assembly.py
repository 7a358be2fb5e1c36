"""Cells and bars as arrays: from a plane of strain to forces (Eqs. 14 to 29 of Oukaili and Al-Asadi).

A plane is (ε₀, χx, χy) and its forces are (N, Mx, My). Each fibre has the arms a = (1, yc − y, xc − x), so

    strain = initial strain + a·plane        forces = Σ σ·A·a        stiffness = Σ E·A·a·aᵀ

Every method takes many planes at once, one to a row.
"""

from __future__ import annotations

from copy import copy
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..materials.branches import Law
from ..materials.linear import FRP
from ..sections.state import FAILURES
from .chords import LawTable, cracking_strain, has_fibres, law_of
from .section import FibreSection, geometry_of

ENDINGS = FAILURES

# Planes are taken in batches of about this many fibres, which fit the processor's cache.
_BATCH = 12_000
# Once it has freed a block this large, Linux's allocator keeps memory between batches instead of asking the
# system for it each time. That halves the time on a fine mesh.
np.empty(64 * _BATCH)


class Resultants(NamedTuple):
    """For each plane: its forces, its tangent stiffness, and Σ|σ·A|, by which an imbalance is judged."""

    forces: Array
    tangent: Array
    gross: Array


class Assembly:
    """The cells of `section`, then its bars. Unless it may bend `sideways`, each row of cells is one strip."""

    def __init__(self, section: FibreSection, sideways: bool = False) -> None:
        self.section, bars, geometry = section, section.bars, geometry_of(section)
        self.sideways = sideways or not geometry.symmetrical
        self.mesh = mesh = geometry.cells if self.sideways else geometry.strips
        self.cells = len(mesh.area)
        nothing = np.zeros(len(bars))
        self.area = np.append(mesh.area, [layer.area for layer in bars])
        self.arms = self._arms(
            np.append(mesh.x, geometry.bar_x), np.append(mesh.y, [layer.y for layer in bars])
        )
        self.initial = np.append(np.zeros(self.cells), [layer.prestrain for layer in bars])
        self._half_height, self._half_width = (
            np.append(mesh.height / 2, nothing),
            np.append(mesh.width / 2, nothing),
        )
        # How much more strain a cell has at its bottom edge than at its centre: by the plane, and when slack.
        self._rises, self._residual_rise = np.outer([0, 1, 0], self._half_height), np.zeros(len(self.area))
        self._first_moments = (self.area * self.arms).T.copy()
        self._second_moments = (self._first_moments[:, :, None] * self.arms.T[:, None, :]).reshape(-1, 9)

        # Limits are tested at the bars and the corners, since the centre of a cell lags behind the face.
        left, bottom, right, top = geometry.shape.bounds
        self.extent = np.array([1, (top - bottom) / 2, (right - left) / 2])
        self.heights = np.concatenate([[bottom], mesh.y, [top]])
        faces = (
            self._arms(*geometry.shape.hull.T)
            if self.sideways
            else self._arms(np.zeros(2), self.heights[[0, -1]])
        )
        self._corners = faces.shape[1]
        self._gauges = np.hstack([faces, self.arms[:, self.cells :]])
        self._gauge_initial = np.append(np.zeros(self._corners), self.initial[self.cells :])

        materials = list(dict.fromkeys(layer.material for layer in bars))
        self._bar_laws = [law_of(material) for material in materials]
        self._which = np.array([0] * self.cells + [1 + materials.index(layer.material) for layer in bars])
        self._set_concrete(law_of(section.concrete))

    def with_concrete(self, law: Law, residual: Array | None = None) -> Assembly:
        """A copy whose concrete follows `law`, and is free of stress at the strains `residual`.

        Those are given at `heights`: the bottom face, each strip, and the top face.
        """
        other = copy(self)
        other._set_concrete(law)
        if residual is not None:
            bars = slice(self.cells, None)
            slopes = (residual[2:] - residual[:-2]) / (self.heights[2:] - self.heights[:-2])
            other.initial = np.append(-residual[1:-1], self.initial[bars])
            other._gauge_initial = np.append(-residual[[0, -1]], self.initial[bars])
            other._residual_rise = np.concatenate([-slopes, self._residual_rise[bars]]) * self._half_height
        return other

    def _set_concrete(self, law: Law) -> None:
        laws = [law, *self._bar_laws]
        self._table = LawTable(laws, self._which)
        initial = [max(each.slopes[each.branch(strain)] for strain in (-1e-12, 1e-12)) for each in laws]
        self.moduli = np.array(initial, dtype=float)[self._which]
        self.elastic = self.stiffness(self.moduli)
        gauged = [law] * self._corners + [laws[i] for i in self._which[self.cells :]]
        self.limits = np.array([(each.lowest, each.highest) for each in gauged]).T

    def _arms(self, x: Array, y: Array) -> Array:
        xc, yc = self.section.centroid
        return np.array([np.ones_like(y), yc - y, (xc - x) * self.sideways])

    def strains(self, planes: Array) -> Array:
        """The strain that stresses each fibre, at its centre."""
        return planes.dot(self.arms) + self.initial

    def stresses(self, planes: Array) -> tuple[Array, Array]:
        """Stress and tangent modulus of each fibre.

        A cell takes the mean over its range of strain, so that a crack crosses it gradually. With the stress
        at its centre it would crack all at once, and some curvatures would have no equilibrium.
        """
        spread = np.abs(planes.dot(self._rises) - self._residual_rise)
        if self.sideways:
            spread = np.sqrt(spread**2 + (planes[:, 2:] * self._half_width) ** 2)
        strains = self.strains(planes)
        # Even a straight section needs a little spread, to rest part of the way up a step in its law.
        return self._table.mean(strains, np.maximum(spread, 1e-6 * np.abs(strains)))

    def forces(self, stresses: Array) -> Array:
        """N, Mx and My (Eq. 14)."""
        return stresses.dot(self._first_moments)

    def stiffness(self, moduli: Array) -> Array:
        """The matrix C of Eqs. 24 to 29, for a modulus in each fibre."""
        return moduli.dot(self._second_moments).reshape(*moduli.shape[:-1], 3, 3)

    def respond(self, planes: Array) -> Resultants:
        """What each plane does to the section."""
        batch = 1 + _BATCH // len(self.area)
        if len(planes) > batch:
            parts = [self.respond(planes[i : i + batch]) for i in range(0, len(planes), batch)]
            return Resultants(*map(np.concatenate, zip(*parts, strict=True)))
        stresses, moduli = self.stresses(planes)
        return Resultants(self.forces(stresses), self.stiffness(moduli), np.abs(stresses).dot(self.area))

    def size(self, planes: Array) -> Array:
        """About the largest strain that each plane causes."""
        return np.abs(planes).dot(self.extent)

    def gauge_strains(self, planes: Array) -> list[Array]:
        """The strains at the corners, and those at the bars."""
        return np.split(planes @ self._gauges + self._gauge_initial, [self._corners], axis=-1)

    def _usages(self, planes: Array) -> Array:
        strains = planes.dot(self._gauges) + self._gauge_initial
        return np.maximum(strains / self.limits[0], strains / self.limits[1])

    def usage(self, planes: Array) -> Array:
        """The largest ratio of a strain to its limit: past 1, something has failed."""
        return self._usages(planes).max(axis=-1)

    def failure_mode(self, plane: Array) -> str:
        """Which of ENDINGS `plane` is nearest to, or furthest past."""
        gauge = int(self._usages(plane).argmax())
        pulled = plane @ self._gauges[:, gauge] + self._gauge_initial[gauge] > 0
        if gauge >= self._corners:
            if isinstance(self.section.bars[gauge - self._corners].material, FRP):
                return "frp_rupture" if pulled else "frp_compression"
            return "steel_rupture"
        if pulled:
            return "frc_tension" if has_fibres(self.section.concrete) else "cracking"
        return "crushing"


def assembly_under(section: FibreSection, axial: float, sideways: bool = False) -> Assembly:
    """The assembly for bending under `axial`. With no fibres, bars or thrust, the first crack is failure."""
    assembly = Assembly(section, sideways)
    if axial < 0:
        return assembly
    if not section.bars and not cracking_strain(section.concrete):
        raise ValueError(
            f"bars = [] with an axial force of {axial:g} N leaves nothing to carry tension: this concrete has "
            "no tensile strength, so the section needs bars or a compressive (negative) axial force."
        )
    return ending_at_first_crack(assembly)


def ending_at_first_crack(assembly: Assembly) -> Assembly:
    """`assembly` with a limit at the cracking strain, if it has neither fibres nor bars to bridge a crack."""
    concrete = assembly.section.concrete
    if assembly.section.bars or has_fibres(concrete) or not (limit := cracking_strain(concrete)):
        return assembly
    return assembly.with_concrete(law_of(concrete)._replace(highest=limit))
