"""Tested beams with FRP bars that failed in bending, and what the stress blocks make of each."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from .._support.report import KNM
from ..codes.bending import Resistance, design_resistance
from ..codes.material import characteristic_compressive_strength
from ..mechanics.materials.linear import FRP
from ..mechanics.materials.plain import plain_concrete
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section


class FRPTest(NamedTuple):
    """One beam. `f_c` is the measured mean strength (MPa), and `moment` that at failure (N·mm)."""

    series: str
    name: str
    section: Section
    f_c: float
    moment: float

    @property
    def predicted(self) -> Resistance:
        """With no margin: the measured strength, and no partial factor."""
        return design_resistance(self.section, self.f_c, 0, gamma_c=1, gamma_frp=1)

    @property
    def designed(self) -> Resistance:
        return design_resistance(self.section, characteristic_compressive_strength(self.f_c), 0)


@cache
def frp_tests() -> tuple[FRPTest, ...]:
    """All of tested_frp.toml."""
    text, tests = files(__package__).joinpath("tested_frp.toml").read_text(encoding="utf-8"), []
    for series, beams in tomllib.loads(text).items():
        for name, row in beams.items():
            # Cracked plain concrete carries nothing, so the depth below the bars is a stand-in.
            frp, h = FRP(row["E"], row["f_u"] / row["E"]), row["layers"][0][0] + 30
            bars = [Bars(frp, area, h - depth) for depth, area in row["layers"]]
            section = Section(row["b"], h, plain_concrete(row["f_c"]), bars)
            tests.append(FRPTest(series, name, section, row["f_c"], KNM * row["M"]))
    return tuple(tests)
