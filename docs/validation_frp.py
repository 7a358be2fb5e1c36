"""The validation's section on bending with FRP bars."""

from docs.validation_shear import ratio_row
from frc_teach.codes.bending import CYLINDER_STRENGTH
from frc_teach.examples.tested_frp import frp_tests

SECTION = """\
## Bending with FRP bars, by the stress blocks

[`ft.design_resistance`](design.md#bending) against {count} beams of plain concrete with FRP bars,
from {series} series, with nothing tuned. It refuses {refused}, whose concrete is stronger than {most:g} MPa.
Each ratio is measured over calculated, so below 1 is unsafe.

| Calculated with | Beams | Number | Mean | CoV | Range |
|---|---|--:|--:|--:|---|
{rows}

- **Measured strengths** stand in for the characteristic ones, with partial factors of 1.
- **Design values** are f_ck = f_c − 8, γ_c = 1.5 and γ_frp = 1.5, with the FRP's strength as published. No beam
  falls below its design resistance, but the lowest has almost nothing to spare.
- None of these beams has fibres or prestress, and they say nothing about shear. Top bars are left out.

The credit for the tests belongs to the series that `frc_teach/examples/tested_frp.toml` names. The figures are
second-hand, from `bmcs-group/bmcs_cross_section`.
"""


def frp_section() -> str:
    tests = [test for test in frp_tests() if test.f_c <= CYLINDER_STRENGTH.high]
    found = [(test.predicted.ending, test.moment / test.predicted.moment) for test in tests]
    rows = [ratio_row("Measured strengths", "All", [ratio for _, ratio in found])]
    for name in sorted({ending for ending, _ in found}):
        ratios = [ratio for ending, ratio in found if ending == name]
        rows.append(ratio_row("Measured strengths", f"Calculated to end as {name}", ratios))
    rows.append(ratio_row("Design values", "All", [test.moment / test.designed.moment for test in tests]))
    return SECTION.format(
        count=len(frp_tests()),
        series=len({test.series for test in frp_tests()}),
        refused=len(frp_tests()) - len(tests),
        most=CYLINDER_STRENGTH.high,
        rows="\n".join(rows),
    )
