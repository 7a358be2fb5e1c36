"""Karpenko's curves for concrete and steel. Equation numbers are those of Oukaili and Al-Asadi."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..._support.checks import (
    BAR_STRENGTH,
    IN_PASCALS,
    IN_PERCENT,
    MODULUS,
    Array,
    Range,
    check_fields,
    finite_array,
)
from .linear import STEEL_MODULUS, BarMaterial

PROOF_STRAIN = 0.002
_CONCRETE_STRAIN = Range(1e-6, 0.05, too_high=IN_PERCENT)


class Arc(NamedTuple):
    """One smooth part of a curve, which is level where it reaches `peak_stress` at `peak_strain`.

    The stress is σ = E·ε·v (Eq. 2), and v, the secant modulus over E, follows the stress level η (Eqs. 3 to 5):

        (v − v̂)² = (v₀ − v̂)²·(1 − e₁·η − e₂·η²)     η = (σ − start_stress)/(peak_stress − start_stress)
    """

    E: float
    start_stress: float
    peak_stress: float
    peak_strain: float
    v_0: float
    e_1: float

    def stress(self, strain: Array) -> Array:
        """With η = a·v + b the equation is a quadratic in v, so it needs no iteration."""
        v_peak = self.peak_stress / (self.E * self.peak_strain)
        rise = self.peak_stress - self.start_stress
        a, b = self.E * strain / rise, -self.start_stress / rise
        e_1, e_2, drop = self.e_1, 1 - self.e_1, (self.v_0 - v_peak) ** 2
        A = 1 + drop * e_2 * a**2
        B = drop * a * (e_1 + 2 * e_2 * b) - 2 * v_peak
        C = v_peak**2 - drop * (1 - e_1 * b - e_2 * b**2)
        root = np.sqrt(np.maximum(B**2 - 4 * A * C, 0))
        # Two forms of one root; each is used where it subtracts no near-equal numbers.
        v = np.where(B < 0, root - B, -2 * C) / np.where(B < 0, 2 * A, root + B)
        return self.E * strain * v


def _e_2(eta: float, share: float) -> float:
    """Eq. 9, rearranged: the e₂ for which (v − v̂)/(v₀ − v̂) is `share` at the stress level `eta`."""
    return (share**2 / (1 - eta) - 1) / eta


@dataclass(frozen=True)
class KarpenkoConcrete:
    """Concrete without fibres, for the fibre model. Give all values as positive numbers.

    f_c     cylinder strength, MPa
    E       initial modulus, MPa; by default 4730·√f_c (Eq. 34)
    eps_0   strain at f_c; by default (0.71·f_c + 168)·10⁻⁵ (Eq. 35)
    f_r     modulus of rupture, MPa; by default 0.62·√f_c (Eq. 33), and 0 for no tension
    eps_r   strain at f_r, after which the stress is zero; by default f_r/E. A larger one bends the tension
            curve, which makes f_r a direct tensile strength
    eps_cu  crushing strain

    A value left as None follows `f_c`; the properties give the values in use.

    >>> import frc_teach as ft
    >>> section = ft.FibreSection.rectangle(300, 300, ft.KarpenkoConcrete(f_c=30))
    >>> state = section.solve(N=-900e3)
    >>> round(float(state.stresses.mean()), 1)  # MPa
    -10.0
    """

    f_c: float
    E: float | None = None
    eps_0: float | None = None
    f_r: float | None = None
    eps_r: float | None = None
    eps_cu: float = 0.0035

    def __post_init__(self) -> None:
        check_fields(self, f_c=Range(2, 400, "MPa", too_high=IN_PASCALS), eps_cu=_CONCRETE_STRAIN)
        optional = {
            "E": MODULUS,
            "eps_0": _CONCRETE_STRAIN,
            "f_r": Range(0, self.f_c, "MPa", too_high=IN_PASCALS),
            "eps_r": _CONCRETE_STRAIN,
        }
        check_fields(self, **{name: r for name, r in optional.items() if getattr(self, name) is not None})
        for name, strain, stress in (
            ("eps_0", self.peak_strain, self.f_c),
            ("eps_r", self.cracking_strain, self.tensile_strength),
        ):
            elastic = stress / self.modulus
            if stress and not elastic * (1 - 1e-9) <= strain <= 10 * elastic:
                raise ValueError(
                    f"KarpenkoConcrete: {name} = {strain:.4g} must be from 1 to 10 times the elastic strain "
                    f"{stress:.4g} MPa / E = {elastic:.4g}. Give another {name} or another E."
                )

    @property
    def modulus(self) -> float:
        """Initial modulus, MPa."""
        return self.E or 4730 * math.sqrt(self.f_c)

    @property
    def peak_strain(self) -> float:
        """Strain at the compressive strength."""
        return self.eps_0 or (0.71 * self.f_c + 168) * 1e-5

    @property
    def tensile_strength(self) -> float:
        """Peak of the tension curve, MPa."""
        return 0.62 * math.sqrt(self.f_c) if self.f_r is None else self.f_r

    @property
    def cracking_strain(self) -> float:
        """Strain at the tensile strength."""
        return (self.eps_r or self.tensile_strength / self.modulus) if self.tensile_strength else 0.0

    def stress(self, strain: ArrayLike) -> Array:
        """Stress in MPa at a strain or an array of strains; zero once cracked or crushed."""
        strain = finite_array("strain", strain)
        stress = np.zeros_like(strain)
        rising = (strain < 0) & (strain >= -min(self.peak_strain, self.eps_cu))
        falling = (strain < -self.peak_strain) & (strain >= -self.eps_cu)
        stress[rising] = -self._rising(self.f_c, self.peak_strain).stress(-strain[rising])
        stress[falling] = -self._falling().stress(-strain[falling])
        if self.tensile_strength:
            pulled = (strain > 0) & (strain <= self.cracking_strain)
            stress[pulled] = self._rising(self.tensile_strength, self.cracking_strain).stress(strain[pulled])
        return stress[()]

    def _rising(self, strength: float, strain: float) -> Arc:
        v_peak = strength / (self.modulus * strain)
        return Arc(self.modulus, 0, strength, strain, v_0=1, e_1=1.72 - 1.82 * v_peak)  # Eqs. 6 and 7

    def _falling(self) -> Arc:
        v_peak = self.f_c / (self.modulus * self.peak_strain)
        return Arc(self.modulus, 0, self.f_c, self.peak_strain, v_0=2.05 * v_peak, e_1=1.95 * v_peak - 0.138)


@dataclass(frozen=True)
class KarpenkoSteel(BarMaterial):
    """Steel that hardens after it yields. It is the same in compression.

    E              modulus, MPa
    f_y, f_u       yield stress and strength, MPa
    eps_u          strain at rupture
    plateau        length of mild steel's yield plateau, as a strain, usually 0.008 to 0.015;
                   0 gives high-strength steel, for which `f_y` is the 0.2 % proof stress
    elastic_limit  proportional limit over the proof stress, β_el of Eq. 8

    >>> import frc_teach as ft
    >>> steel = ft.KarpenkoSteel(E=200_000, f_y=400, f_u=600, eps_u=0.1)
    >>> round(float(steel.stress(0.001))), round(float(steel.stress(0.1)))
    (200, 600)
    """

    E: float
    f_y: float
    f_u: float
    eps_u: float
    plateau: float = 0.012
    elastic_limit: float = 0.9

    def __post_init__(self) -> None:
        check_fields(
            self,
            E=STEEL_MODULUS,
            f_y=BAR_STRENGTH,
            f_u=BAR_STRENGTH,
            eps_u=Range(1e-3, 0.5, too_high=IN_PERCENT),
            plateau=Range(0, 0.05, too_high=IN_PERCENT),
            elastic_limit=Range(0.3, 0.99, too_high=IN_PERCENT),
        )
        if 0 < self.plateau < 0.003:
            raise ValueError(
                f"KarpenkoSteel: plateau = {self.plateau:g} must be from 0.003 to 0.05, or 0 for steel "
                "with no yield point."
            )
        least, most = (1.03, 2) if self.plateau else (1.01, 1.5)
        if not least <= self.f_u / self.f_y <= most:
            raise ValueError(
                f"KarpenkoSteel: f_u = {self.f_u:g} must be from {least:g} to {most:g} times "
                f"f_y = {self.f_y:g} MPa. For steel that does not harden, use ft.Steel."
            )
        yielded = self._plateau_end if self.plateau else (self.f_y, self.f_y / self.E + PROOF_STRAIN)
        if self.eps_u <= (least := 1.05 * yielded[1] * self.f_u / yielded[0]):
            raise ValueError(
                f"KarpenkoSteel: eps_u = {self.eps_u:g} must be above {least:.3g}, to leave room for hardening."
                + " For high-strength steel, give plateau=0." * bool(self.plateau)
            )
        if self._arcs[0].start_stress <= 0:
            raise ValueError(
                f"KarpenkoSteel: no curve joins f_y = {self.f_y:g} to f_u = {self.f_u:g} MPa at "
                f"eps_u = {self.eps_u:g} with plateau = {self.plateau:g}. Lower f_u, or change the plateau."
            )

    @property
    def reference_strain(self) -> float:
        return self.f_y / self.E

    def stress(self, strain: ArrayLike) -> Array:
        strain = finite_array("strain", strain)
        size = np.minimum(np.abs(strain), self.eps_u)
        stress = np.array(self.E * size)
        for arc in self._arcs:
            on_arc = (size > arc.start_stress / (self.E * arc.v_0)) & (size <= arc.peak_strain)
            stress[on_arc] = arc.stress(np.asarray(size)[on_arc])
        return np.where(strain <= self.eps_u, np.sign(strain) * stress, 0.0)[()]

    @property
    def _plateau_end(self) -> tuple[float, float]:
        """Stress and strain by Eq. 10, in the middle of its range of 1.01 to 1.03 times f_y."""
        return 1.02 * self.f_y, 1.02 * self.f_y / self.E + self.plateau

    @property
    def _arcs(self) -> tuple[Arc, ...]:
        if not self.plateau:
            return (self._yielding(self.f_y, self.f_u, self.eps_u),)
        return self._yielding(0.99 * self.f_y, *self._plateau_end), self._hardening()

    def _yielding(self, proof: float, peak_stress: float, peak_strain: float) -> Arc:
        """From the proportional limit, through the 0.2 % proof stress."""
        v_peak = peak_stress / (self.E * peak_strain)
        share = (proof / (proof + self.E * PROOF_STRAIN) - v_peak) / (1 - v_peak)
        eta = proof * (1 - self.elastic_limit) / (peak_stress - self.elastic_limit * proof)
        # The curve exists only for e₁ from 0 to 2. Moving the proportional limit keeps the proof stress true.
        eta = min(max(eta, 1 - share), math.sqrt(1 - share**2))
        start = (proof - eta * peak_stress) / (1 - eta)
        return Arc(self.E, start, peak_stress, peak_strain, v_0=1, e_1=1 - _e_2(eta, share))

    def _hardening(self) -> Arc:
        """From the end of the plateau, as near to the point c of Eq. 11 as e₁ from 0 to 2 allows."""
        start, start_strain = self._plateau_end
        v_0, v_peak = start / (self.E * start_strain), self.f_u / (self.E * self.eps_u)
        stress_c = 1.2 * self.f_y
        eta = (stress_c - start) / (self.f_u - start)  # Eq. 12
        share = max(0, (stress_c / (stress_c + 0.05 * self.E) - v_peak) / (v_0 - v_peak))
        e_1 = min(max(1 - _e_2(eta, share), 0), 2) if eta < 1 else 0
        return Arc(self.E, start, self.f_u, self.eps_u, v_0, e_1)


def corner_strains(steel: KarpenkoSteel) -> list[float]:
    """The strain at the proportional limit, then at the end of each arc."""
    arcs = steel._arcs
    return [arcs[0].start_stress / steel.E, *(arc.peak_strain for arc in arcs)]
