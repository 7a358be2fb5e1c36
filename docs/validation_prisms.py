"""The validation's section on fibre pull-out."""

from frc_teach.examples.tested_prisms import prism_tests, ratios

SECTION = """\
## Residual strengths, by fibre pull-out

[`ft.bridging`](pullout.md) against the means of series of notched prisms with hooked steel fibres. **Its bond
was fitted to the first row,** so that row shows the scatter and is no check of the mean. Here each ratio is
measured over calculated, as in the fit, so below 1 is unsafe. CoV is the coefficient of variation.

| Series | Number | f_R1: mean | CoV | Range | f_R3: mean | CoV | Range |
|---|--:|--:|--:|---|--:|--:|---|
{rows}

- **Orientation.** The series cast upright reach {upright} of the f_R3 of the same mixes cast flat.
- **The hook.** One bond serves every fibre, so the model underrates hooks with more bends at a wide crack.
- **Dosage and concrete.** The model overrates f_R3 at the highest dosage, and in the weaker concretes.

The first five rows were tested by {fitted_by}.
The others were tested by {held_out_by};
their fibres' sizes and dosages are read from the series' names. All figures are second-hand, from the
open-source project FracHinge.
"""


def _row(name: str, series) -> str:
    cells = [name, str(len(series))]
    for values in (ratios(series, "f_R1"), ratios(series, "f_R3")):
        spread = values.std(ddof=1) / values.mean()
        cells += [f"{values.mean():.2f}", f"{100 * spread:.0f} %", f"{values.min():.2f} to {values.max():.2f}"]
    return f"| {' | '.join(cells)} |"


def prisms_section() -> str:
    tests = prism_tests()
    groups = {
        "Cast flat: the fit's own": tests.fitted,
        "Of those, with 1 % of fibres": [each for each in tests.fitted if each.law.fibres.volume == 0.01],
        "Of those, with f_c below 40 MPa": [each for each in tests.fitted if each.law.f_c < 40],
        "Of those, with f_c above 55 MPa": [each for each in tests.fitted if each.law.f_c > 55],
        "Cast upright, taken as random": [upright for _, upright in tests.twins],
        "Not in the fit": tests.held_out,
        **{
            f"Of those, with {hook} hooks": [each for each in tests.held_out if each.name.startswith(hook)]
            for hook in ("3D", "4D", "5D")
        },
    }
    *shares, last = (f"{upright.f_R3 / flat.f_R3:.2f}" for flat, upright in tests.twins)
    return SECTION.format(
        rows="\n".join(_row(name, series) for name, series in groups.items()),
        upright=f"{', '.join(shares)} and {last}",
        fitted_by=tests.fitted_by,
        held_out_by=tests.held_out_by,
    )
