"""The fibres of a mix: their size, their material and how many there are."""

import math
from dataclasses import dataclass

from ..._support.checks import BAR_STRENGTH, IN_METRES, IN_PERCENT, MODULUS, Range, check_fields
from ..._support.refusal import ForPython, Given, Refusal

STEEL_MODULUS = 200_000  # MPa
STEEL_DENSITY = 7850  # kg/m³
MOST_VOLUME = 0.1
_LEAST_SLENDERNESS = 5


@dataclass(frozen=True)
class Fibres:
    """Round fibres of one size, of steel unless E and density say otherwise. `ft.bridging` gives their law.

    length, diameter  of one fibre, mm
    volume            their share of the concrete's volume, so 0.5 % is 0.005
    strength          in tension, MPa. With a bond of their own, those that reach it break
    E                 modulus, MPa
    density           kg/m³

    >>> import frc_teach as ft
    >>> ft.Fibres(length=60, diameter=0.9, volume=0.005).dosage  # kg/m³
    39.25
    """

    length: float = 60
    diameter: float = 0.9
    volume: float = 0.005
    strength: float | None = None
    E: float = STEEL_MODULUS
    density: float = STEEL_DENSITY

    def __post_init__(self) -> None:
        check_fields(
            self,
            length=Range(2, 200, "mm", too_low=IN_METRES),
            diameter=Range(0.005, 5, "mm", too_low=IN_METRES, too_high="Is it in µm? Give it in mm."),
            volume=Range(0, MOST_VOLUME, too_high=f"{IN_PERCENT} A dosage in kg/m³ is divided by the density."),
            E=MODULUS,
            density=Range(500, 20_000, "kg/m³", too_low="Is it in g/cm³? Give it in kg/m³."),
        )
        if self.strength is not None:
            check_fields(self, strength=BAR_STRENGTH)
        if self.slenderness < _LEAST_SLENDERNESS:
            raise Refusal(
                Given("Fibres: length", self.length, "mm"),
                f" must be at least {_LEAST_SLENDERNESS} times ",
                Given("diameter", self.diameter, "mm"),
                ", or it is no fibre.",
                ForPython(" Are both in mm?"),
            )

    @property
    def dosage(self) -> float:
        """Their mass in a cubic metre of concrete, kg."""
        return self.volume * self.density

    @property
    def area(self) -> float:
        """The cross-section of one, mm²."""
        return math.pi * self.diameter**2 / 4

    @property
    def slenderness(self) -> float:
        """Length over diameter, also called the aspect ratio."""
        return self.length / self.diameter
