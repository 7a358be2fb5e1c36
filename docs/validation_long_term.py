"""The validation's sections on ordinary FRC, and on deflection in the long term."""

from collections import Counter
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

import frc_teach as ft
from docs.validation_shear import ratio_row
from frc_teach.examples.beam_sections import YIELD_STRESS
from frc_teach.examples.tested_frc import BELOW_BARS, frc_tests
from frc_teach.examples.tested_long_term import LongTermTest, long_term_tests

SECTIONS = """\
## Strength of ordinary FRC, by the closed form

The peak of `ft.moment_curvature` against twelve beams with steel fibres and bars, with nothing tuned. The
concrete is `ft.frc_from_residuals` of the measured f_R1, f_R3 and f_c. Each ratio is calculated over
measured.

| Calculated with | Beams | Number | Mean | CoV | Range |
|---|---|--:|--:|--:|---|
{frc_rows}

- Ten of them assume h = d + {below} mm and f_y = {f_y} MPa, and eight of those are wide beams of one series.
  So the small scatter says little about other beams. Steel that was stronger, or that hardened, could explain
  the shortfall.
- The other two failed in shear after their bars had yielded, so their strength in bending may be higher.

The tests are by Minelli and others (2014), or were gathered by Cuenca and others (2018). They are
second-hand, from FracHinge, and are in `frc_teach/examples/tested_frc.toml`.

## Deflection in the long term, by the aged section

[`section.aged`](section.md#an-aged-section) and `ft.load_deflection` against beams of plain concrete and
steel that held a load for {shortest:g} days to {longest:.1f} years, with nothing tuned. Each ratio is
calculated over measured, so above 1 is safe.

| Compared | Beams | Number | Mean | CoV | Range |
|---|---|--:|--:|--:|---|
{rows}

- **The median** of the first row is {median:.2f}, and {low} of its beams sagged more than was calculated.
- **Light loads** are overrated most. Brittle concrete has no tension stiffening, and the calculation is
  sensitive to the tensile strength there. The first deflection scatters as much as the last, so creep is not
  the only cause.
- **Assumed:** `ft.plain_concrete` of the reported f_c at whatever age it was tested; f_y = {f_y} MPa; and the
  Model Code 1990's creep and shrinkage from the day of loading. No modulus or creep was measured. The
  deflection is that of all the reported load.
- **Left out** are {left_out} of the {count} beams: {reasons}.
- None has fibres, FRP or prestress, and no crack width was reported.

The credit for the tests belongs to the series that `frc_teach/examples/tested_long_term.toml` names. The
figures are second-hand, from `hieucsd/Beam_Deflections_PSO_XGBoost`.
"""


class Deflections(NamedTuple):
    """Of the beams that the model takes, mm: calculated when new and when aged, and measured first and last."""

    tests: list[LongTermTest]
    new: np.ndarray
    aged: np.ndarray
    first: np.ndarray
    last: np.ndarray

    @property
    def is_light(self) -> np.ndarray:
        """Whether the moment is under twice the cracking moment."""
        return np.array([1000 * (test.uniform + test.point) < 2 * test.section.M_cr for test in self.tests])


@cache
def deflections() -> Deflections:
    tests = [test for test in long_term_tests() if not test.left_out]
    rows = [
        (test.deflection(test.section), test.deflection(test.aged), test.first, test.last) for test in tests
    ]
    return Deflections(tests, *np.array(rows).T)


def frc_ratios(with_fibres: bool) -> list[float]:
    ratios = []
    for _, section, moment in frc_tests():
        concrete = section.concrete if with_fibres else ft.plain_concrete(section.concrete.f_c)
        ratios.append(ft.moment_curvature(replace(section, concrete=concrete), 2).peak.moment / moment)
    return ratios


def frc_and_long_term_sections() -> str:
    found = deflections()
    ratios, days = found.aged / found.last, [test.last_age - test.age for test in found.tests]
    groups = {
        "All": ratios,
        "Under twice the cracking moment": ratios[found.is_light],
        "Above that": ratios[~found.is_light],
        "With top bars": ratios[[test.top_area > 0 for test in found.tests]],
        "T and inverted T": ratios[[test.web > 0 for test in found.tests]],
    }
    rows = [ratio_row("Aged, with the last reading", name, group) for name, group in groups.items()]
    rows.append(ratio_row("New, with the first reading", "All", found.new / found.first))
    rows.append(ratio_row("New, with the last reading", "All", found.new / found.last))
    reasons = Counter(test.left_out for test in long_term_tests() if test not in found.tests)
    frc_rows = (
        ratio_row("The fibres", "All", frc_ratios(True)),
        ratio_row("No fibres", "All", frc_ratios(False)),
    )
    return SECTIONS.format(
        frc_rows="\n".join(frc_rows),
        below=BELOW_BARS,
        f_y=YIELD_STRESS,
        shortest=min(days),
        longest=max(days) / 365.25,
        rows="\n".join(rows),
        median=np.median(ratios),
        low=(ratios < 1).sum(),
        left_out=reasons.total(),
        count=len(long_term_tests()),
        reasons="; ".join(f"{number} with {reason}" for reason, number in reasons.most_common()),
    )
