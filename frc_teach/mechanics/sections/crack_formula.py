"""The two forms of the formula for a crack's width, in mm and MPa.

Both say the same thing. On each side of a crack the bars slip over a transfer length l, and the crack is as
wide as they stretch more than the concrete over those two lengths:

    w = 2·l·(σs − k·σsr)/Es         l = c + (f_ctm − f_Fts)/(4·τbm) · Ø/ρef
"""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._support.checks import IN_PASCALS, Array, Range, one_of
from ..._support.roots import root_between
from ..materials.linear import Steel
from ..materials.residuals import service_stress
from .path import path_of
from .section import Section, checked_section, shape_of
from .state import CRACKING_BETA

PUBLISHED, DRAFT = "mc2010", "taheri2012"
MODELS = {PUBLISHED: "Model Code 2010", DRAFT: "Taheri et al. (Model Code draft)"}

BOND_FACTOR = 1.8  # τbm/f_ctm, Eq. 17
MEAN_STRAIN_FACTOR = 0.6  # k, which is k1 of Eq. 15
LONG_TERM_FACTOR = 0.4  # k for an aged section, as in EN 1992-1-1:2023

_NEAR_LOWEST = 150  # mm
_SEARCH_POINTS = 200
_JUST_CRACKED = CRACKING_BETA + 1e-9

Flags = NDArray[np.bool_]


class Steps(NamedTuple):
    """The quantities of `Crack` that change with β, as arrays."""

    width: Array
    area: Array
    y: Array
    diameter: Array
    cover: Array
    h_ef: Array
    rho_ef: Array
    transfer_length: Array
    E_s: Array
    sigma_s: Array
    sigma_sr: Array
    strain: Array
    valid: Flags


class CrackFormula(ABC):
    """One form of the formula, for one section. Get one from `crack_formula`."""

    model: str

    def __init__(self, section: Section, f_ctm: float | None = None, f_R1: float | None = None) -> None:
        self.section, frc = section, section.concrete
        self.f_ctm, self.f_Fts = frc.sigma_cr, frc.mu * frc.sigma_cr
        if f_ctm is not None:
            self.f_ctm = Range(0.05, 100, "MPa", too_high=IN_PASCALS).check("f_ctm", f_ctm)
        if f_R1 is not None:
            self.f_Fts = service_stress(Range(0, 200, "MPa", too_high=IN_PASCALS).check("f_R1", f_R1))
        self.tau_bm = BOND_FACTOR * self.f_ctm
        self.k = MEAN_STRAIN_FACTOR
        self.path = path_of(section)
        # One row a layer, to broadcast against β.
        layers = [
            (
                layer.area,
                layer.y,
                layer.diameter or math.nan,
                layer.material.E,
                layer.material.eps_y - layer.prestrain if isinstance(layer.material, Steel) else math.inf,
            )
            for layer in section.bars
        ]
        self._area, self._y, self._diameter, self._E, self._to_yield = np.reshape(layers, (-1, 5)).T[:, :, None]

    @abstractmethod
    def steps(self, beta: Array) -> Steps:
        """The formula at each β."""

    @abstractmethod
    def note(self, beta: float, steps: Steps) -> str:
        """How far to trust the `steps` at one cracked β."""

    def _plane(self, beta: Array) -> tuple[Array, Array, Array]:
        """The strain at the bottom face, the curvature, and the depth in tension (NaN if there is none)."""
        bottom, curvature = beta * self.section.concrete.eps_cr, self.path.solve(beta)[0]
        depth = bottom / np.maximum(curvature, np.abs(bottom) / self.section.h + 1e-300)
        return bottom, curvature, np.where(beta > 0, depth, np.nan)

    def _check_diameters(self, used: Flags) -> None:
        for i in (i for i, layer in enumerate(self.section.bars) if used[i] and not layer.diameter):
            raise ValueError(
                f"bars[{i}].diameter is None, but the crack width depends on it: thin bars bond better. "
                "Give the diameter of one bar in mm, as in ft.Bars(..., diameter=16)."
            )

    def _past_yield(self, strains: Array) -> Flags:
        return strains > self._to_yield * (1 + 1e-9)

    def first_beta(self, width: float) -> tuple[float | None, float]:
        """The β at which the crack first reaches `width`, if it does; and the largest width (NaN if none)."""
        beta = self.path.betas(_SEARCH_POINTS)
        if beta[0] < _JUST_CRACKED < beta[-1]:  # the width may leap as the face cracks
            beta = np.append(_JUST_CRACKED, beta[beta > _JUST_CRACKED])
        widths = self.steps(beta).width
        largest = float(np.fmax.reduce(widths))
        if not largest >= width * (1 - 1e-12):
            return None, largest
        i = int((widths >= min(width, largest)).argmax())
        if i == 0 or not widths[i - 1] < width < widths[i]:
            return float(beta[i]), largest
        found = root_between(
            lambda b: self.steps(np.array([b])).width[0] - width, beta[i - 1], beta[i], tolerance=1e-13
        )
        return min(found * (1 + 1e-12), beta[i]), largest  # past any leap, as when other bars take over


_YIELDED = "The steel has yielded. The formula takes it as elastic, so do not rely on this width."
_HOLDS = "The crack pattern is complete and the steel is elastic, so the formula holds."
_BY_FRP = "The crack pattern is complete. The FRP is taken to bond like ribbed steel."


def holding_layers(section: Section) -> list[int]:
    """Which layers hold a crack shut: the lowest in the lower half, and those near it and the bottom face."""
    heights = [layer.y for layer in section.bars]
    if (lowest := min(heights, default=math.inf)) > section.h / 2:
        return []
    reach = max(lowest, min(section.h / 4, lowest + _NEAR_LOWEST))
    return [i for i, y in enumerate(heights) if y <= reach]


class PublishedFormula(CrackFormula):
    """The Model Code 2010's form. The same layers count at every β, so the width has no jumps."""

    model = PUBLISHED

    def __init__(self, section: Section, f_ctm: float | None = None, f_R1: float | None = None) -> None:
        super().__init__(section, f_ctm, f_R1)
        if section.creep is not None:
            self.k = LONG_TERM_FACTOR
        self._layers = holding_layers(section)

    def steps(self, beta: Array) -> Steps:
        section, cracked = self.section, beta > CRACKING_BETA
        bottom, curvature, depth = self._plane(beta)
        valid = ~cracked | ~self._past_yield(bottom - curvature * self._y).any(axis=0)
        if not self._layers:  # one crack gathers the strain of a length h
            strain = np.maximum(bottom - section.concrete.eps_cr, 0)
            unused = dict.fromkeys(Steps._fields, np.full(len(beta), np.nan))
            return Steps(**unused | {"width": strain * section.h, "strain": strain, "valid": valid})

        area, y, diameter, cover, E_s = self._bars(needed=bool(cracked.any()))
        h_ef = np.minimum(2.5 * y, depth / 3)
        rho_ef = area / shape_of(section).area_below(h_ef)
        lost = max(self.f_ctm - self.f_Fts, 0)
        length = cover + lost / (4 * self.tau_bm) * diameter / rho_ef
        sigma_sr = lost * (1 / rho_ef + E_s / section.concrete.E)
        # Prestrain opens no crack. One that has not reached the bars is read half way up its depth.
        sigma_s = E_s * (bottom - curvature * np.fmin(y, depth / 2))
        strain = np.maximum(sigma_s - self.k * sigma_sr, (1 - self.k) * sigma_s) / E_s
        width = np.where(cracked, 2 * length * strain, 0.0)
        bars = np.outer([area, y, diameter, cover, E_s], np.ones(len(beta)))
        return Steps(
            width,
            bars[0],
            bars[1],
            bars[2],
            bars[3],
            h_ef,
            rho_ef,
            length,
            bars[4],
            sigma_s,
            sigma_sr,
            strain,
            valid,
        )

    def _bars(self, needed: bool) -> tuple[float, float, float, float, float]:
        """The layers that count, as one: area, height, equivalent diameter, least cover and modulus."""
        area, y, diameter, E = (
            each[self._layers, 0] for each in (self._area, self._y, self._diameter, self._E)
        )
        total, cover = area.sum(), (y - diameter / 2).min()
        if needed and not cover > 0:
            self._check_diameters(np.isin(np.arange(len(self._y)), self._layers))
            raise ValueError(
                f"Bars at y = {y.min():g} mm have no cover, and the crack width rests on their bond: "
                "y must be more than half their diameter."
            )
        return total, (E * area) @ y / (E @ area), total / (area / diameter).sum(), cover, E @ area / total

    def note(self, beta: float, steps: Steps) -> str:
        if not steps.valid[0]:
            return _YIELDED
        if not self._layers:
            return "An upper estimate: with no bars in the lower half, one crack opens over a length h."
        if self.f_Fts >= self.f_ctm:
            return "An upper estimate: the fibres carry the cracking stress, so l is only the cover."
        if steps.sigma_s[0] < steps.sigma_sr[0]:
            return f"Cracks are still forming (σ_s < σ_sr), so the strain difference is {1 - self.k:g}·σ_s/E_s."
        return _BY_FRP if np.isinf(self._to_yield[self._layers]).any() else _HOLDS


class DraftFormula(CrackFormula):
    """Eqs. 15 to 19 of the parametric study, from the code's draft. It is here to reproduce that paper.

    It has no cover in l, counts all the concrete in tension, and has no floor under the strain difference.
    """

    model = DRAFT

    def _governing(self, strain: Array) -> Flags:
        """Which layers hold the crack: of those in tension, the lower half's first, and steel before FRP."""
        chosen = strain > 0
        for preferred in (self._y <= self.section.h / 2, np.isfinite(self._to_yield)):
            chosen &= preferred | ~(chosen & preferred).any(axis=0)
        self._check_diameters(np.asarray(chosen.any(axis=1)))
        return chosen

    def steps(self, beta: Array) -> Steps:
        section = self.section
        bottom, curvature, h_ef = self._plane(beta)
        strains = bottom - curvature * self._y  # prestrain opens no crack
        chosen = self._governing(strains)
        areas = chosen * self._area
        lost = self.f_ctm - self.f_Fts if self.f_Fts < self.f_ctm else math.nan
        with np.errstate(divide="ignore", invalid="ignore"):
            area = np.where(chosen.any(axis=0), areas.sum(axis=0), np.nan)
            y, E_s, bar_strain = ((areas * value).sum(axis=0) / area for value in (self._y, self._E, strains))
            diameter = area / np.where(chosen, areas / self._diameter, 0).sum(axis=0)  # ΣnØ²/ΣnØ
            cover = np.fmin.reduce(np.where(chosen, self._y - self._diameter / 2, np.nan), initial=np.nan)
            rho_ef = area / shape_of(section).area_below(h_ef)  # Eq. 19
            sigma_sr = lost / rho_ef * (1 + E_s / section.concrete.E * area / section.area)  # Eq. 18
            length = lost / (4 * self.tau_bm) * diameter / rho_ef
            sigma_s = E_s * bar_strain
            strain = (sigma_s - self.k * sigma_sr) / E_s
        cracked = beta > CRACKING_BETA
        width = np.where(cracked, np.maximum(2 * length * strain, 0), 0.0)  # Eq. 15
        valid = ~cracked | ((sigma_s >= sigma_sr) & ~(chosen & self._past_yield(strains)).any(axis=0))
        return Steps(
            width, area, y, diameter, cover, h_ef, rho_ef, length, E_s, sigma_s, sigma_sr, strain, valid
        )

    def note(self, beta: float, steps: Steps) -> str:
        if np.isnan(steps.area[0]):
            return "There are no bars in tension. The draft rests on their bond, so it gives no width."
        if self.f_Fts >= self.f_ctm:
            return "The fibres carry the cracking stress. The draft is for softening FRC, and gives no width."
        bottom, curvature, _ = self._plane(np.array([beta]))
        strains = bottom - curvature * self._y
        chosen = self._governing(strains)
        if (chosen & self._past_yield(strains)).any():
            return _YIELDED
        if not steps.valid[0]:
            return (
                "Cracks are still forming (σ_s < σ_sr). The draft is for a finished crack pattern, "
                "so a real crack may be wider than this."
            )
        return _BY_FRP if (chosen & np.isinf(self._to_yield)).any() else _HOLDS


def crack_formula(
    section: Section, model: str = PUBLISHED, f_ctm: float | None = None, f_R1: float | None = None
) -> CrackFormula:
    """The form of the formula that `model` names."""
    form = PublishedFormula if one_of("model", model, MODELS) == PUBLISHED else DraftFormula
    return form(checked_section("section", section), f_ctm, f_R1)
