"""Tested beams that failed in shear, and what the rule makes of each."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from .._support.report import KN
from ..codes.material import CHARACTERISTIC_SHARE, characteristic_compressive_strength, mean_tensile_strength
from ..codes.shear import shear_resistance
from ..mechanics.materials.linear import Steel
from ..mechanics.materials.plain import plain_concrete
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section


class ShearTest(NamedTuple):
    """One beam, in mm and MPa. The strengths are measured means, and `force` is the shear at failure, N."""

    name: str
    b: float
    d: float
    a_over_d: float
    rho_l: float
    f_c: float
    f_R1: float
    f_R3: float
    force: float

    @property
    def section(self) -> Section:
        """The rule reads only b, d and the bars' area, so the cover and the materials are stand-ins."""
        bars = Bars(Steel(E=200_000, f_y=500, eps_u=0.045), self.rho_l * self.b * self.d, y=50)
        return Section(self.b, self.d + bars.y, plain_concrete(self.f_c), [bars])

    @property
    def predicted(self) -> float:
        """The rule with no margin: measured strengths, the mean tensile strength and no partial factor, N."""
        f_ctm = mean_tensile_strength(max(characteristic_compressive_strength(self.f_c), 12))
        return shear_resistance(self.section, self.f_c, self.f_R1, self.f_R3, f_ctm, gamma_c=1).force

    @property
    def designed(self) -> float:
        """The design resistance, from characteristic strengths, N."""
        f_R1k, f_R3k = CHARACTERISTIC_SHARE * self.f_R1, CHARACTERISTIC_SHARE * self.f_R3
        return shear_resistance(self.section, characteristic_compressive_strength(self.f_c), f_R1k, f_R3k).force


@cache
def shear_tests() -> tuple[ShearTest, ...]:
    """All of tested_shear.toml."""
    text = files(__package__).joinpath("tested_shear.toml").read_text(encoding="utf-8")
    rows = tomllib.loads(text).items()
    return tuple(
        ShearTest(name, rho_l=row.pop("rho") / 100, force=KN * row.pop("V"), **row) for name, row in rows
    )
