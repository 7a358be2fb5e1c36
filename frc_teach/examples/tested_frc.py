"""Tested beams of ordinary FRC with steel bars, each made into a section by one rule."""

import tomllib
from importlib.resources import files
from typing import NamedTuple

from .._support.report import KNM
from ..mechanics.materials.linear import Steel
from ..mechanics.materials.residuals import frc_from_residuals
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section
from .beam_sections import LARGE_STRAIN, STEEL_MODULUS, YIELD_STRESS

BELOW_BARS = 40  # mm, where the overall depth is not known


class FRCTest(NamedTuple):
    """One beam, and its `moment` at failure (N·mm)."""

    name: str
    section: Section
    moment: float


def frc_tests() -> list[FRCTest]:
    """All of tested_frc.toml."""
    text, tests = files(__package__).joinpath("tested_frc.toml").read_text(encoding="utf-8"), []
    for name, row in tomllib.loads(text).items():
        h, steel = (
            row.get("h", row["d"] + BELOW_BARS),
            Steel(STEEL_MODULUS, row.get("f_y", YIELD_STRESS), LARGE_STRAIN),
        )
        concrete = frc_from_residuals(row["f_R1"], row["f_R3"], row["f_c"])
        section = Section(row["b"], h, concrete, [Bars(steel, row["area"], h - row["d"])])
        tests.append(FRCTest(name, section, KNM * row["M"]))
    return tests
