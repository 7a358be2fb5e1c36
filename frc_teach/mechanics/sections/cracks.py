"""The width of a bending crack under short-term load, in mm.

Both forms say the same thing. On each side of a crack the bars slip over a transfer length l, and the crack
is as wide as they stretch more than the concrete over those two lengths:

    w = 2·l·(σs − 0.6·σsr)/Es         l = (f_ctm − f_Fts)/(4·τbm) · Ø/ρef

"taheri2012" is Eqs. 15 to 19 of the parametric study, from the 2010 draft of the fib Model Code. "mc2010",
the published form, adds the cover to l and counts less concrete round the bars.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._support.checks import IN_METRES, IN_PASCALS, Array, Range, instance, one_of
from ..._support.report import KNM, Result, Table, brief, figures
from ..._support.roots import root_between
from ..materials.linear import Steel
from .path import path_of
from .section import Section
from .state import CRACKING_BETA, State

MODELS = {"taheri2012": "Taheri et al. (Model Code draft)", "mc2010": "Model Code 2010"}
WIDTH = Range(0.001, 100, "mm", too_low=IN_METRES, too_high="Is it in µm? Give it in mm.")

BOND_FACTOR = 1.8  # τbm/f_ctm, Eq. 17
MEAN_STRAIN_FACTOR = 0.6  # k1 of Eq. 15
RESIDUAL_FACTOR = 0.45  # f_Fts/f_R1, Eq. 16

_SEARCH_POINTS = 200
_JUST_CRACKED = CRACKING_BETA + 1e-9


@dataclass(frozen=True, repr=False)
class Crack(Result):
    """A crack width and every step towards it, in mm and MPa. A step that has no meaning is NaN.

    valid            False where the formula does not hold; `note` says why
    f_ctm, f_Fts     tensile strength, and the residual stress that the fibres carry across the crack
    tau_bm           mean bond stress
    area, diameter   of the bars that govern; the diameter is their equivalent one
    cover            to those bars
    h_ef, rho_ef     depth of the concrete that the bars pull on, and their share of its area
    transfer_length  l, on each side of the crack
    E_s, sigma_s     modulus of the bars, and E_s times their strain without the prestrain
    sigma_sr         their stress when a new crack forms
    strain           (σs − 0.6·σsr)/Es, by which the bars outstretch the concrete
    """

    state: State
    model: str
    note: str
    valid: bool
    width: float
    f_ctm: float
    f_Fts: float
    tau_bm: float
    area: float
    diameter: float
    cover: float
    h_ef: float
    rho_ef: float
    transfer_length: float
    E_s: float
    sigma_s: float
    sigma_sr: float
    strain: float

    def _table(self) -> Table:
        bridged = self.state.section.concrete.fibres or self.f_Fts > 0
        rows = (
            ("Tensile strength f_ctm (MPa)", self.f_ctm),
            *([("Residual stress f_Fts (MPa)", self.f_Fts)] if bridged else []),
            ("Bond stress τ_bm (MPa)", self.tau_bm),
            ("Bar diameter Ø (mm)", self.diameter),
            *([("Cover c (mm)", self.cover)] if self.model == "mc2010" else []),
            ("Effective depth of concrete h_ef (mm)", self.h_ef),
            ("Effective ratio ρ_ef (%)", 100 * self.rho_ef),
            ("Transfer length l (mm)", self.transfer_length),
            ("Bar stress σ_s (MPa)", self.sigma_s),
            ("Bar stress at a new crack σ_sr (MPa)", self.sigma_sr),
            ("Strain difference (‰)", 1000 * self.strain),
            ("Crack width w (mm)", self.width),
        )
        title = (
            f"Crack width by {MODELS[self.model]}, at β = {brief(self.state.beta)} "
            f"and M = {figures(self.state.moment / KNM)} kN·m"
        )
        return Table(title, (), [(name, figures(value)) for name, value in rows], [self.note])


class Steps(NamedTuple):
    """The quantities of `Crack` that change with β, as arrays, and the conditions behind its note."""

    width: Array
    area: Array
    diameter: Array
    cover: Array
    h_ef: Array
    rho_ef: Array
    transfer_length: Array
    E_s: Array
    sigma_s: Array
    sigma_sr: Array
    strain: Array
    valid: NDArray[np.bool_]
    yielded: NDArray[np.bool_]
    by_frp: NDArray[np.bool_]


class CrackFormula:
    """One form of the formula, for one section."""

    def __init__(
        self, section: Section, model: str, f_ctm: float | None = None, f_R1: float | None = None
    ) -> None:
        self.section = instance("section", section, Section)
        self.model = one_of("model", model, MODELS)
        frc, bars = section.concrete, section.bars
        self.f_ctm, self.f_Fts = frc.sigma_cr, frc.mu * frc.sigma_cr
        if f_ctm is not None:
            self.f_ctm = Range(0.05, 100, "MPa", too_high=IN_PASCALS).check("f_ctm", f_ctm)
        if f_R1 is not None:
            self.f_Fts = RESIDUAL_FACTOR * Range(0, 200, "MPa", too_high=IN_PASCALS).check("f_R1", f_R1)
        self.tau_bm = BOND_FACTOR * self.f_ctm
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
            for layer in bars
        ]
        self._area, self._y, self._diameter, self._E, self._to_yield = np.reshape(layers, (-1, 5)).T[:, :, None]

    def _governing(self, strain: Array) -> NDArray[np.bool_]:
        """Which layers hold the crack: of those in tension, the lower half's first, and steel before FRP."""
        chosen = strain > 0
        for preferred in (self._y <= self.section.h / 2, np.isfinite(self._to_yield)):
            if not preferred.all():
                chosen &= preferred | ~(chosen & preferred).any(axis=0)
        for i in (i for i, layer in enumerate(self.section.bars) if not layer.diameter and chosen[i].any()):
            raise ValueError(
                f"bars[{i}].diameter is None, but the crack width depends on it: thin bars bond better. "
                "Give the diameter of one bar in mm, as in ft.Bars(..., diameter=16)."
            )
        return chosen

    def steps(self, beta: Array) -> Steps:
        """The formula at each β."""
        section, frc = self.section, self.section.concrete
        curvature = self.path.solve(beta)[0]
        strains = beta * frc.eps_cr - curvature * self._y  # prestrain opens no crack
        chosen = self._governing(strains)
        areas = chosen * self._area
        lost = self.f_ctm - self.f_Fts if self.f_Fts < self.f_ctm else math.nan
        with np.errstate(divide="ignore", invalid="ignore"):
            area = np.where(chosen.any(axis=0), areas.sum(axis=0), np.nan)
            y, E_s, bar_strain = ((areas * value).sum(axis=0) / area for value in (self._y, self._E, strains))
            diameter = area / np.where(chosen, areas / self._diameter, 0).sum(axis=0)  # ΣnØ²/ΣnØ
            cover = np.fmin.reduce(np.where(chosen, self._y - self._diameter / 2, np.nan), initial=np.nan)
            in_tension = np.where(
                beta > 0, np.minimum(beta * frc.eps_cr / np.abs(curvature), section.h), np.nan
            )
            published = self.model == "mc2010"
            h_ef = np.minimum(2.5 * y, in_tension / 3) if published else in_tension
            rho_ef = area / (section.b * h_ef)  # Eq. 19
            rho = rho_ef if published else area / (section.b * section.h)
            sigma_sr = lost / rho_ef * (1 + E_s / frc.E * rho)  # Eq. 18
            length = lost / (4 * self.tau_bm) * diameter / rho_ef + (cover if published else 0)
            sigma_s = E_s * bar_strain
            strain = (sigma_s - MEAN_STRAIN_FACTOR * sigma_sr) / E_s
        cracked = beta > CRACKING_BETA
        width = np.where(cracked, np.maximum(2 * length * strain, 0), 0.0)  # Eq. 15
        yielded = (chosen & (strains > self._to_yield * (1 + 1e-9))).any(axis=0)
        valid = ~cracked | ((sigma_s >= sigma_sr) & ~yielded)
        by_frp = (chosen & np.isinf(self._to_yield)).any(axis=0)
        return Steps(
            width,
            area,
            diameter,
            cover,
            h_ef,
            rho_ef,
            length,
            E_s,
            sigma_s,
            sigma_sr,
            strain,
            valid,
            yielded,
            by_frp,
        )

    def at(self, beta: float) -> Crack:
        """The formula at one β, with a note on how far to trust it."""
        state = self.section.at(beta)
        steps = self.steps(np.array([state.beta]))
        values = {name: array.item() for name, array in steps._asdict().items()}
        del values["yielded"], values["by_frp"]
        values |= {"f_ctm": self.f_ctm, "f_Fts": self.f_Fts, "tau_bm": self.tau_bm}
        return Crack(state, self.model, self._note(state.beta, steps), **values)

    def _note(self, beta: float, steps: Steps) -> str:
        if beta <= CRACKING_BETA:
            return "The bottom face has not cracked yet."
        if np.isnan(steps.area[0]):
            return "There are no bars in tension. The formula rests on their bond, so it gives no width."
        if self.f_Fts >= self.f_ctm:
            return (
                "The fibres carry at least the cracking stress (μ ≥ 1), so they spread fine cracks without "
                "help from the bars. The formula is for softening FRC and gives no width."
            )
        if steps.yielded[0]:
            return "The steel has yielded. The formula takes it as elastic, so do not rely on this width."
        if not steps.valid[0]:
            return (
                "Cracks are still forming (σ_s < σ_sr). The formula is for a finished crack pattern, "
                "so a real crack may be wider than this."
            )
        if steps.by_frp[0]:
            return "The crack pattern is complete. The FRP governs, and is taken to bond like ribbed steel."
        return "The crack pattern is complete and the steel is elastic, so the formula holds."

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


def crack_width(
    section: Section,
    beta: float | None = None,
    model: str = "taheri2012",
    f_ctm: float | None = None,
    f_R1: float | None = None,
    *,
    moment: float | None = None,
) -> Crack:
    """The crack at one state of a section: its `.width` (mm), whether that is `.valid`, and every step.

    section      an ft.Section whose bars have a diameter
    beta         strain at the bottom face, over the cracking strain
    model        the form of the formula, "taheri2012" or "mc2010"
    f_ctm, f_R1  measured strengths, MPa. By default f_ctm = σ_cr and f_Fts = μ·σ_cr. These replace them in
                 the formula, with f_Fts = 0.45·f_R1; the section's own analysis stays as it is
    moment       N·mm, in place of beta: the first state that carries it

    >>> import frc_teach as ft
    >>> crack = ft.crack_width(ft.examples.B1, beta=15)
    >>> round(crack.width, 2), crack.valid
    (0.21, True)
    """
    return CrackFormula(section, model, f_ctm, f_R1).at(section.at(beta, moment=moment).beta)


def state_at_crack_width(
    section: Section,
    width: float,
    model: str = "taheri2012",
    f_ctm: float | None = None,
    f_R1: float | None = None,
) -> State:
    """The first state in which the crack has a given width. `ft.crack_width` says if that is valid.

    section      an ft.Section whose bars have a diameter
    width        mm
    model        the form of the formula, "taheri2012" or "mc2010"
    f_ctm, f_R1  measured strengths, MPa, as for ft.crack_width

    >>> import frc_teach as ft
    >>> state = ft.state_at_crack_width(ft.examples.B1, width=0.1)
    >>> round(ft.crack_width(ft.examples.B1, state.beta).width, 3)
    0.1
    """
    formula = CrackFormula(section, model, f_ctm, f_R1)
    beta, largest = formula.first_beta(WIDTH.check("width", width))
    if beta is not None:
        return section.at(beta)
    if math.isnan(largest):
        raise ValueError(f"width = {width:g} mm is never reached. {formula.at(formula.path.end).note}")
    raise ValueError(
        f"width = {width:g} mm is never reached: the largest crack width before this section fails is "
        f"{figures(largest)} mm."
    )
