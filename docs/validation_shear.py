"""The validation's section on shear."""

import numpy as np

from frc_teach.codes.shear import DEEP
from frc_teach.examples.tested_shear import shear_tests

SECTION = """\
## Shear, by the Model Code

[`ft.shear_resistance`](design.md#shear) against beams with steel fibres, bars and no stirrups. We tuned
nothing, but some of these tests may have helped to shape the rule. Each ratio is measured over calculated, so
below 1 is unsafe.

| Calculated with | Beams | Number | Mean | CoV | Range |
|---|---|--:|--:|--:|---|
{rows}

- **Measured strengths** stand in for the characteristic ones, with γ_c = 1. For f_ctk stands the mean tensile
  strength of f_ck = f_c − 8, or of 12 MPa if that is more.
- **Design values** are f_ck = f_c − 8, f_Rk = 0.7·f_R and γ_c = 1.5.
- **The rule overrates the deepest beams, and those loaded furthest from the support.** Each group is four
  beams of one series. The rule has no term for the distance a from the support to the load.

The tests were gathered by Cuenca and others, *Materials and Structures* 51:11 (2018), and are second-hand, from
FracHinge. Of its 59 beams we leave out those that failed in bending or by shear in a thin web. On two beams,
the function gives FracHinge's own results to the newton. With no fibres it agrees with the Eurocode 2 rule of
structuralcodes. `ft.design_resistance` is within 0.3 % of nine moments that Minelli and others calculate in
*Materials and Structures* 47 (2014), also read second-hand.
"""


def ratio_row(basis: str, name: str, ratios: list[float]) -> str:
    mean, spread = np.mean(ratios), np.std(ratios, ddof=1)
    cells = f"{mean:.2f} | {100 * spread / mean:.0f} % | {min(ratios):.2f} to {max(ratios):.2f}"
    return f"| {basis} | {name} | {len(ratios)} | {cells} |"


def shear_section() -> str:
    tests = shear_tests()
    groups = {
        "All": tests,
        f"d of {DEEP} mm or more": [test for test in tests if test.d >= DEEP],
        "a/d of 3.9 or more": [test for test in tests if test.a_over_d >= 3.9],
    }
    rows = [
        ratio_row("Measured strengths", name, [test.force / test.predicted for test in group])
        for name, group in groups.items()
    ]
    rows.append(ratio_row("Design values", "All", [test.force / test.designed for test in tests]))
    return SECTION.format(rows="\n".join(rows))
