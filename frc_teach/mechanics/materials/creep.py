"""Concrete, its ageing, creep and shrinkage by Model Code 1990. Equation numbers are Pisani's."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..._support.checks import MODULUS, Array, Range, check_fields, finite, finite_array
from ..._support.refusal import Given, Refusal
from .linear import FRC
from .plain import code_modulus

PEAK_STRAIN = 0.0022
SWELLING_HUMIDITY = 99  # %
YEAR = 365.25  # days

AGE = Range(1, 100 * YEAR, "days", too_low="Is it in years?")
HUMIDITY = Range(40, 100, "%", too_low="Drier air is outside the law. Is it in percent?")
CREEP = Range(0, 10, too_high="It is the creep strain over the elastic strain, usually 1 to 4.")
SHRINKAGE = Range(-0.0003, 0.003, too_high="Is it in ‰ or microstrain? Give a plain ratio, such as 400e-6.")
# Above this, the law of shrinkage turns to swelling.
_AGEING_STRENGTH = Range(
    12,
    120,
    "MPa",
    *2 * ["The code's laws end there. Is it another material? Give creep= and shrinkage= instead."],
)


class Cement(NamedTuple):
    growth: float  # s of Eq. 7
    shrinkage: float  # β_sc
    hardening: int  # the power by which the age at loading is adjusted for creep


CEMENTS = {"slow": Cement(0.38, 4, -1), "normal": Cement(0.25, 5, 0), "rapid": Cement(0.20, 8, 1)}


@dataclass(frozen=True)
class ModelCodeConcrete:
    """Concrete of mean strength `f_cm` (MPa) that carries no tension (Eqs. 3 to 5).

    `E` is the initial modulus in MPa. Left as None, it is 21,500·(f_cm/10)^⅓ (Eq. 8).

    >>> import frc_teach as ft
    >>> concrete = ft.ModelCodeConcrete(f_cm=38)
    >>> round(float(concrete.stress(-0.001)), 1), float(concrete.stress(0.001))
    (-26.4, 0.0)
    """

    f_cm: float
    E: float | None = None

    def __post_init__(self) -> None:
        stronger = "Is it in MPa? For stronger concrete, use ft.KarpenkoConcrete."
        check_fields(self, f_cm=Range(1, 130, "MPa", too_high=stronger))
        if self.E is not None:
            check_fields(self, E=MODULUS)
        if self._alpha < 1.01:
            raise Refusal(
                Given("ModelCodeConcrete: f_cm", self.f_cm, "MPa"),
                f" is too strong for this law, whose peak is at a strain of {PEAK_STRAIN}: ",
                f"with E = {self.modulus:.0f} MPa it must be below ",
                f"{self.modulus * PEAK_STRAIN / 1.01:.4g} MPa.",
            )

    @property
    def modulus(self) -> float:
        """Initial modulus, MPa."""
        return self.E or code_modulus(self.f_cm)

    @property
    def eps_cu(self) -> float:
        """Crushing strain, at which the stress has fallen to half of f_cm (Eq. 4)."""
        half = 0.25 * self._alpha + 0.5
        return PEAK_STRAIN * (half + math.sqrt(half**2 - 0.5))

    @property
    def _alpha(self) -> float:
        return self.modulus * PEAK_STRAIN / self.f_cm

    def stress(self, strain: ArrayLike) -> Array:
        """Stress in MPa at a strain or an array of strains; zero in tension and once crushed."""
        strain = finite_array("strain", strain)
        level = np.where((strain < 0) & (strain >= -self.eps_cu), -strain / PEAK_STRAIN, 0.0)
        return self.f_cm * (level**2 - self._alpha * level) / (1 + (self._alpha - 2) * level)


@dataclass(frozen=True)
class Ageing:
    """How `concrete`, as it is at 28 days, changes. Ages are in days from casting.

    `humidity` is in % and `notional_size`, twice the area over the drying perimeter, in mm.
    """

    concrete: ModelCodeConcrete
    humidity: float
    notional_size: float
    cement: str
    strength_growth: bool

    def maturity(self, age: ArrayLike) -> Array:
        """β_cc, the strength over that at 28 days (Eq. 7)."""
        s = CEMENTS[self.cement].growth if self.strength_growth else 0
        return np.exp(s * (1 - np.sqrt(28 / np.asarray(age))))

    def modulus(self, age: ArrayLike) -> Array:
        """Eq. 8, MPa."""
        return self.concrete.modulus * np.sqrt(self.maturity(age))

    def concrete_at(self, age: float) -> ModelCodeConcrete:
        """The concrete as a quick test would find it at `age`."""
        if not self.strength_growth:
            return self.concrete
        try:
            return ModelCodeConcrete(self.concrete.f_cm * float(self.maturity(age)), float(self.modulus(age)))
        except ValueError as error:
            raise ValueError(f"strength_growth = True takes the concrete out of range. {error}") from None

    def creep(self, age: ArrayLike, loaded: ArrayLike) -> Array:
        """φ(t, τ): creep strain at `age` over the elastic strain of a stress applied at the age `loaded`."""
        return _creep(self.concrete.f_cm, self.notional_size, self.humidity, self.cement, age, loaded)

    def compliance(self, age: ArrayLike, loaded: ArrayLike) -> Array:
        """J(t, τ) of Eq. 12: the strain at `age` for each MPa applied at the age `loaded`."""
        return (1 + self.creep(age, loaded)) / self.modulus(loaded)

    def shrinkage(self, days: Array | float) -> Array:
        """Free strain after `days` of drying: negative, except in air so wet that the concrete swells."""
        return _shrinkage(self.concrete.f_cm, self.notional_size, self.humidity, self.cement, days)


def _creep(f_cm: float, size: float, humidity: float, cement: str, age: ArrayLike, loaded: ArrayLike) -> Array:
    size, wet = size / 100, humidity / 100
    drying = 1 + (1 - wet) / (0.46 * size ** (1 / 3))
    loaded = np.asarray(loaded)
    adjusted = np.maximum(0.5, loaded * (9 / (2 + loaded**1.2) + 1) ** CEMENTS[cement].hardening)
    final = drying * 5.3 / math.sqrt(f_cm / 10) / (0.1 + adjusted**0.2)
    slowness = min(1500, 150 * (1 + (1.2 * wet) ** 18) * size + 250)
    held = np.subtract(age, loaded)
    return final * (held / (slowness + held)) ** 0.3


def _shrinkage(f_cm: float, size: float, humidity: float, cement: str, days: Array | float) -> Array:
    base = (160 + 10 * CEMENTS[cement].shrinkage * (9 - f_cm / 10)) * 1e-6
    wetness = 0.25 if humidity >= SWELLING_HUMIDITY else -1.55 * (1 - (humidity / 100) ** 3)
    return base * wetness * np.sqrt(days / (350 * (size / 100) ** 2 + days))


def long_term_strains(
    f_cm: float,
    notional_size: float,
    years: float,
    humidity: float,
    age: float,
    creep: float | None = None,
    shrinkage: float | None = None,
) -> tuple[float, float]:
    """The creep coefficient, and the shrinkage as a shortening. Each is as given, or else for normal cement."""
    days = YEAR * Range(0, 1_000, "years", too_high="Is it in days?").check("years", years)
    humidity, age = HUMIDITY.check("humidity", humidity), AGE.check("age", age)
    if creep is None or shrinkage is None:
        _AGEING_STRENGTH.check("the concrete's f_c", round(f_cm, 9))
    if creep is None:
        creep = float(_creep(f_cm, notional_size, humidity, "normal", age + days, age))
    if shrinkage is None:
        shrinkage = 0.0 - float(_shrinkage(f_cm, notional_size, humidity, "normal", days))
    elif SHRINKAGE.low > finite("shrinkage", shrinkage):
        raise ValueError(
            f"shrinkage = {shrinkage:g} would be a swelling. A shortening is positive, as 400e-6 is."
        )
    return CREEP.check("creep", creep), SHRINKAGE.check("shrinkage", shrinkage)


def crept(frc: FRC, creep: float) -> FRC:
    """`frc` with every strain of its law 1 + `creep` times as large, and its stresses as they were."""
    return replace(frc, E=frc.E / (1 + creep), eps_cr=frc.eps_cr * (1 + creep))
