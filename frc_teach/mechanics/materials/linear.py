"""Fibre-reinforced concrete, steel and FRP. Moduli and stresses are in MPa; strains are plain ratios."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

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
    wrong_kind,
)
from ..._support.refusal import Given, Limit, Refusal
from ..._support.report import short_repr
from .branches import Law, frc_law, frp_law, steel_law

_A_MULTIPLE = "Is it a strain? Give it as a multiple of eps_cr."
STEEL_MODULUS = Range(
    50_000, MODULUS.high, "MPa", "Is it in GPa or ksi? Steel has about 200,000 MPa.", IN_PASCALS
)


@dataclass(frozen=True)
class FRC:
    """Fibre-reinforced concrete: three straight branches in tension, two in compression.

    E          modulus in tension, MPa
    eps_cr     strain at cracking; the cracking stress is σ_cr = E·eps_cr
    alpha      strain at which the residual stress is reached, over eps_cr
    mu         residual stress over σ_cr: below 1 the FRC softens, above 1 it hardens
    beta_tu    strain at which the fibres fail, over eps_cr
    omega      strain at which compression turns plastic, over eps_cr
    lambda_cu  crushing strain, over eps_cr
    gamma      modulus in compression, over E
    fibres     False for concrete without them, as `ft.plain_concrete` makes it: mu is 0, and beta_tu is unused

    >>> import frc_teach as ft
    >>> frc = ft.FRC(E=30_000, eps_cr=1e-4, alpha=10, mu=0.33, beta_tu=150, omega=10, lambda_cu=40)
    >>> round(frc.sigma_cr, 2), round(frc.f_c, 1)
    (3.0, 30.0)
    """

    E: float
    eps_cr: float
    alpha: float
    mu: float
    beta_tu: float
    omega: float
    lambda_cu: float
    gamma: float = 1
    fibres: bool = True

    def __post_init__(self) -> None:
        check_fields(
            self,
            E=MODULUS,
            eps_cr=Range(1e-6, 0.005, too_high=IN_PERCENT),
            alpha=Range(1, 20_000, too_low=_A_MULTIPLE),
            mu=Range(0, 10, too_high=IN_PERCENT),
            beta_tu=Range(1, 20_000, too_low=_A_MULTIPLE),
            omega=Range(0.05, 20_000, too_low=_A_MULTIPLE),
            lambda_cu=Range(0.05, 20_000, too_low=_A_MULTIPLE),
            gamma=Range(0.05, 20, too_high="Is it a modulus, or in percent? Give E_c / E."),
        )
        if not isinstance(self.fibres, bool | np.bool_):
            raise wrong_kind("FRC: fibres", self.fibres, "True or False")
        object.__setattr__(self, "fibres", bool(self.fibres))
        if self.mu and not self.fibres:
            raise ValueError(
                f"FRC: mu = {self.mu:g} must be 0 in plain concrete, whose open cracks carry nothing. "
                "For a residual stress, set fibres=True as well."
            )
        if self.fibres and self.alpha > self.beta_tu:
            raise Refusal(
                Given("FRC: alpha", self.alpha),
                " must not exceed ",
                Given("beta_tu", self.beta_tu),
                ": the residual stress has to be reached before the fibres fail.",
            )
        if self.omega > self.lambda_cu:
            raise Refusal(
                Given("FRC: omega", self.omega),
                " must not exceed ",
                Given("lambda_cu", self.lambda_cu),
                ": the concrete has to turn plastic before it crushes.",
            )

    def __repr__(self) -> str:
        return short_repr(self, "fibres")

    @property
    def sigma_cr(self) -> float:
        """Cracking stress E·ε_cr, MPa."""
        return self.E * self.eps_cr

    @property
    def f_c(self) -> float:
        """Compressive strength γ·ω·σ_cr, MPa."""
        return self.gamma * self.omega * self.sigma_cr

    @property
    def eta(self) -> float:
        """Slope just after cracking, over E: η = (μ − 1)/(α − 1). A vertical step gives ±∞."""
        if self.alpha > 1:
            return (self.mu - 1) / (self.alpha - 1)
        return 0.0 if self.mu == 1 else math.copysign(math.inf, self.mu - 1)

    def stress(self, strain: ArrayLike) -> Array:
        """Stress in MPa at a strain or an array of strains; zero past either limit."""
        return self.sigma_cr * normalised_law(self).stress(finite_array("strain", strain) / self.eps_cr)


class BarMaterial(ABC):
    """What `Bars` needs of its material."""

    E: float

    @property
    @abstractmethod
    def reference_strain(self) -> float:
        """The strain of which `Bars.prestress` is a share."""

    @abstractmethod
    def stress(self, strain: ArrayLike) -> Array:
        """Stress in MPa at a strain or an array of strains; zero after failure."""


@dataclass(frozen=True)
class Steel(BarMaterial):
    """Steel that is elastic, and then plastic until it ruptures.

    E      modulus, MPa
    f_y    yield stress, MPa
    eps_u  strain at rupture, as a plain ratio

    >>> import frc_teach as ft
    >>> ft.Steel(E=200_000, f_y=500, eps_u=0.045).eps_y
    0.0025
    """

    E: float
    f_y: float
    eps_u: float

    def __post_init__(self) -> None:
        check_fields(self, E=STEEL_MODULUS, f_y=BAR_STRENGTH, eps_u=Range(1e-4, 0.5, too_high=IN_PERCENT))
        if self.eps_u < self.eps_y:
            raise Refusal(
                Given("Steel: eps_u", self.eps_u),
                " must be at least the yield strain f_y / E = ",
                Limit(self.eps_y, "", figures=4),
                ". Use FRP for a bar that never yields.",
            )

    @property
    def eps_y(self) -> float:
        """Yield strain f_y/E."""
        return self.f_y / self.E

    @property
    def reference_strain(self) -> float:
        return self.eps_y

    def stress(self, strain: ArrayLike) -> Array:
        return bar_law(self).stress(finite_array("strain", strain))


@dataclass(frozen=True)
class FRP(BarMaterial):
    """Fibre-reinforced polymer, which is elastic until it ruptures.

    E              modulus, MPa
    eps_u          strain at rupture, as a plain ratio
    E_compression  modulus in compression, MPa; by default E
    f_compression  strength in compression, MPa, as a positive number; by default it never fails there

    >>> import frc_teach as ft
    >>> round(ft.FRP(E=60_000, eps_u=0.012).f_u)
    720
    """

    E: float
    eps_u: float
    E_compression: float | None = None
    f_compression: float | None = None

    def __post_init__(self) -> None:
        check_fields(self, E=MODULUS, eps_u=Range(1e-4, 0.15, too_high=IN_PERCENT))
        if self.E_compression is not None:
            check_fields(self, E_compression=MODULUS)
        if self.f_compression is not None:
            check_fields(self, f_compression=BAR_STRENGTH)

    @property
    def f_u(self) -> float:
        """Tensile strength E·ε_u, MPa."""
        return self.E * self.eps_u

    @property
    def reference_strain(self) -> float:
        return self.eps_u

    def stress(self, strain: ArrayLike) -> Array:
        return bar_law(self).stress(finite_array("strain", strain))


def normalised_law(frc: FRC) -> Law:
    """The law s(e) of `frc`, in units of its ε_cr and σ_cr. Plain concrete has no limit in tension."""
    beta_tu = frc.beta_tu if frc.fibres else math.inf
    return frc_law(frc.alpha, frc.mu, beta_tu, frc.gamma, frc.omega, frc.lambda_cu)


def bar_law(material: BarMaterial, strain_unit: float = 1.0, stress_unit: float = 1.0) -> Law:
    """The law of steel or FRP, with strains and stresses counted in the given units."""
    modulus_unit = stress_unit / strain_unit
    if isinstance(material, Steel):
        return steel_law(material.E / modulus_unit, material.f_y / stress_unit, material.eps_u / strain_unit)
    assert isinstance(material, FRP)
    return frp_law(
        material.E / modulus_unit,
        material.eps_u / strain_unit,
        (material.E_compression or material.E) / modulus_unit,
        (material.f_compression or math.inf) / stress_unit,
    )
