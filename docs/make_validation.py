"""Write validation.md and its two pictures beside this file: `python -m docs.make_validation`."""

import re
from dataclasses import replace
from pathlib import Path
from statistics import mean, stdev

import numpy as np
from matplotlib.figure import Figure

import frc_teach as ft
from docs.validation_frp import frp_section
from docs.validation_long_term import frc_and_long_term_sections
from docs.validation_prisms import prisms_section
from docs.validation_shear import shear_section
from frc_teach._support.report import KN, KNM, brief, figures
from frc_teach.examples.beam_sections import COVER, LARGE_STRAIN, READ_FROM, STEEL_MODULUS, YIELD_STRESS
from frc_teach.examples.compared_beams import CURVES_FROM, SHARES, UNIT_WEIGHT
from frc_teach.mechanics.cells.assembly import ENDINGS
from frc_teach.mechanics.materials.linear import FRC

BEAMS = ft.examples.tested_beams
WITH_CURVES = {name: tested for name, tested in BEAMS.items() if tested.test}

# A beam that misses by more than this needs a likely cause.
POOR = 0.08
CAUSES = {
    "Yang R13-2": "Its steel strength and fibre tension are both assumed, and the steel does not harden. The "
    "other two beams of the series fall short too, and one test of each cannot part that from scatter.",
    "Shabani GFRP": "The calculation stops when the top reaches 0.35 %, and fibres let concrete go further. "
    "But the bars are then at {frp:.0%} of their listed rupture strain, so that explains less than half of the "
    "gap. The bars or the fibres were probably stronger than listed.",
    "Qu B3": "The calculation takes the glass bars to {frp:.0%} of their rupture strain "
    "with perfect bond, and its steel strength is assumed. Slip, or an earlier failure in shear, would lower "
    "the test; how the beam failed is not known.",
    "Nguyen A1500": "The height of the bars is assumed, and in a beam 150 mm deep a few millimetres matter. "
    "The plate is elastic, so the assumed crushing strain matters too. Oukaili and Al-Asadi get 23.07 kN·m.",
    "El Ghadioui B-M-C-K1": "The measured moment leaves out the beam's weight, which is an eighth of its "
    "strength. The comparison of loads above counts it, and fits.",
    "Hong AMII": "Its steel hardens from 524.5 towards 626 MPa, and the rule leaves that out.",
}

PAGE = """\
# Validation

<!-- Written by `python -m docs.make_validation`. Change that script, not this page. -->

Two models against beams in four-point bending, with nothing tuned. Each ratio is calculated over measured.
`python -m docs.make_validation` works out every figure of this page.

| Model | Compared | Beams | Mean | Standard deviation | Range |
|---|---|--:|--:|--:|---|
{summary}

Trust strength most, and deflection between cracking and yield next. Near cracking, and at the peak, deflection
can be out by a factor of two or more. Five of these beams have fibres, and four of those are UHPC.

Further down, [ordinary FRC](#strength-of-ordinary-frc-by-the-closed-form) is compared with 12 beams,
[the long term](#deflection-in-the-long-term-by-the-aged-section) with 127, [shear](#shear-by-the-model-code)
with 43, [bending with FRP](#bending-with-frp-bars-by-the-stress-blocks) with 105, and
[fibre pull-out](#residual-strengths-by-fibre-pull-out) with prisms. No test checks crack width, two
spans, a beam of FRC without bars, or fibres and FRP in the long term.

## Load and deflection, by the closed form

![Calculated curve and measured readings for each beam](validation-curves.png)

Each line is `ft.load_deflection(tested.beam)`, less its first deflection, since a gauge is presumably zeroed
under the beam's weight. The points are `tested.test`: a few readings of the published curve. The table compares
the deflection at shares of the measured peak load, and at each curve's own peak. A dash means that the
calculated beam never carries that load. The drop after cracking is that of brittle concrete under an imposed
strain; at a given load, the first passage counts.

| Beam | Peak load (kN) | Ratio | δ at 20 % | 40 % | 60 % | 80 % | 90 % | δ at the peak |
|---|--:|--:|--:|--:|--:|--:|--:|--:|
{deflections}

### Why they differ

Each row changes one thing in one beam, after seeing the test. It shows what could explain a miss, and is no
prediction.

| Beam | Change | Peak load | δ at 20 % | 40 % | 60 % | 80 % | 90 % | δ at the peak |
|---|---|--:|--:|--:|--:|--:|--:|--:|
{changes}

- **Weight** matters in a long, lightly reinforced beam, for strength and far more for when it cracks.
- **Tension stiffening.** Brittle concrete is mostly too flexible just after cracking. A larger α stiffens it,
  but α = 10 overshoots here, and no one value suits every beam.
- **Steel that hardens** carries more than the rule's flat plateau.
- **UHPC.** A flat tension law comes near the peak load, but reaches it only when the top crushes. A law that
  softens puts the peak at about the right deflection, and too low.
- **Strips come off.** Hong AMII-2 falls back to the load of its twin without strips. Perfect bond takes them on
  to rupture.
- **Short beams** also deflect in shear, which the model leaves out. That may be part of why Saqif's and Qu's,
  with spans of 5 and 7 depths, are more flexible than calculated; any settling of the supports would add to it.

## Strength, by the fibre model

The peak of `ft.moment_curvature(tested.section)`, against the moment of the applied load alone. For beams with
fibres the closed form gives the same peak moments. For the others its compression block is fuller, so those
that crush come out stronger.

![Calculated over measured moment for each beam](validation.png)

| Beam | Tested by | b × h (mm) | Measured (kN·m) | Calculated (kN·m) | Ratio | Calculated failure |
|---|---|---|--:|--:|--:|---|
{results}

### Misses of more than {poor:.0%}, and their likely causes

{causes}

## The rule

One rule makes every `.section` and every `.beam`. They differ only in the first three rows. A beam's
`.assumed` lists what was not published.

| Part | Rule |
|---|---|
| Without fibres, `.section` | `ft.KarpenkoConcrete(f_c)`, with E and f_t if published; it crushes at 0.35 % |
| Without fibres, `.beam` | `ft.plain_concrete(f_c)`, with E and f_t if published; it is brittle |
| Weight of a `.beam` | {unit_weight} kN/m³, between the supports only |
| With fibres, in tension | Cracks at 0.62·√f_c and steps to a flat stress, the mean of the published points |
| With fibres, in compression | Elastic up to f_c; crushes at 0.35 %, or at f_c/E if that is more |
| No published tension | That of the other beams of its kind: Yang's UHPC takes Saqif's |
| No published modulus | 4730·√f_c for concrete other than `ft.plain_concrete`, {modulus:,} MPa for steel |
| Steel | Elastic, then perfectly plastic: hardening is left out, even where f_u is known |
| No published f_y | That of the same series, or else {f_y} MPa |
| Strain limits | Steel and fibres last to {strain:.0%}, so neither ends a test |
| No published position | The centre of the bars is {cover} mm from the face |
| Plates, sheets and strips | Perfectly bonded, with no loss of prestress |

## Sources

The credit for the tests belongs to those named in the table of strengths. The figures are second-hand.
Nguyen's and Zou's come from {oukaili}. The other beams come from {examples}, and the readings from
{curves_from}.

```python
import frc_teach as ft

tested = ft.examples.tested_beams["Almusallam G1"]
ft.moment_curvature(tested.section).peak.moment / tested.measured_moment
assert tested.beam and tested.test  # both are None where no curve is known
response = ft.load_deflection(tested.beam)
response.peak.load / tested.test.peak_load
response.at(load=tested.test.load[2]).deflection - response.deflection[0], tested.test.deflection[2]
```

{frc_and_long_term}
{prisms}
{shear}
{frp}"""


def ratio(beam) -> float:
    return beam.curve.peak.moment / beam.measured_moment


def curve_ratios(beam, test) -> list[float]:
    """Calculated over measured: the peak load, then the deflection at each of SHARES. NaN if never reached."""
    response = ft.load_deflection(beam)
    peak, loads = response.peak, test.load[: len(SHARES) - 1]
    reached = [response.at(load=load).deflection if load <= peak.load else np.nan for load in loads]
    zeroed = np.array([*reached, peak.deflection]) - response.deflection[0]
    return [peak.load / test.peak_load, *(zeroed / test.deflection[: len(SHARES)])]


def with_section(beam, **changes):
    return replace(beam, section=replace(beam.section, **changes))


def stiffened(beam):
    return with_section(beam, concrete=replace(beam.section.concrete, alpha=10))


def hardened(beam):
    steel, *others = beam.section.bars
    return with_section(beam, bars=[replace(steel, material=replace(steel.material, f_y=626)), *others])


def softened(beam):
    frc = beam.section.concrete
    return with_section(beam, concrete=replace(frc, alpha=0.02 / frc.eps_cr, mu=5.8 / frc.sigma_cr))


CHANGES = [
    ("El Ghadioui B-M-C-K1", "No weight", lambda beam: replace(beam, weight=0)),
    ("Almusallam G1", "α = 10", stiffened),
    ("Hong AMII", "Steel at its f_u, 626 MPa", hardened),
    ("Yang R14-2", "Tension falls to 5.8 MPa at 2 %, Saqif's last point", softened),
]


def row(*cells) -> str:
    texts = (cell if isinstance(cell, str) else "–" if np.isnan(cell) else f"{cell:.2f}" for cell in cells)
    return f"| {' | '.join(texts)} |"


def summary_row(model: str, compared: str, ratios: np.ndarray) -> str:
    values = ratios.ravel().tolist()
    spread = f"{min(values):.2f} to {max(values):.2f}"
    return row(model, compared, str(len(ratios)), mean(values), stdev(values), spread)


def curve_tables() -> dict[str, str]:
    found = {name: curve_ratios(tested.beam, tested.test) for name, tested in WITH_CURVES.items()}
    table = np.array(list(found.values()))
    summary = [
        summary_row("[Fibre model](fibre-model.md)", "Peak moment", np.array(list(map(ratio, BEAMS.values())))),
        summary_row("[Closed form](deflection.md)", "Peak load", table[:, 0]),
        summary_row("Closed form", "Deflection at 20 % of the peak load", table[:, 1]),
        summary_row("Closed form", "Deflection at 60 and 80 % of it", table[:, 3:5]),
        summary_row("Closed form", "Deflection at the peak", table[:, -1]),
    ]
    deflections = [row(name, brief(BEAMS[name].test.peak_load / KN), *each) for name, each in found.items()]
    changes = [
        row(name, words, *curve_ratios(change(BEAMS[name].beam), BEAMS[name].test))
        for name, words, change in CHANGES
    ]
    tables = {"summary": summary, "deflections": deflections, "changes": changes}
    return {name: "\n".join(rows) for name, rows in tables.items()}


def page() -> str:
    beams = BEAMS.values()
    ratios = [ratio(beam) for beam in beams]
    results, causes = [], []
    for beam, share in zip(beams, ratios, strict=True):
        section, curve = beam.section, beam.curve
        size = f"{brief(section.area / section.h)} × {brief(section.h)}"
        moments = f"{brief(beam.measured_moment / KNM)} | {figures(curve.peak.moment / KNM, 3)}"
        results.append(row(beam.name, beam.credit, size, moments, share, ENDINGS[curve.failure_mode]))
        if abs(share - 1) > POOR:
            used = max(curve.peak.bar_strains / [layer.material.eps_u for layer in section.bars])
            causes.append(f"- **{beam.name}, {share:.2f}.** {CAUSES[beam.name].format(frp=used)}")
    text = PAGE.format(
        unit_weight=UNIT_WEIGHT,
        curves_from=CURVES_FROM,
        **curve_tables(),
        results="\n".join(results),
        modulus=STEEL_MODULUS,
        f_y=YIELD_STRESS,
        strain=LARGE_STRAIN,
        cover=COVER,
        poor=POOR,
        frc_and_long_term=frc_and_long_term_sections(),
        prisms=prisms_section(),
        shear=shear_section(),
        frp=frp_section(),
        causes="\n".join(causes),
        **READ_FROM,
    )
    return re.sub(r"(\d)%", r"\1 %", text)


def plot() -> Figure:
    figure = Figure(figsize=(9, 4.2), layout="constrained")
    parity, ratios = figure.subplots(1, 2)
    beams = list(BEAMS.values())
    ends = [5, 300]
    parity.fill_between(
        ends, [0.9 * end for end in ends], [1.1 * end for end in ends], color="0.9", label="±10 %"
    )
    parity.plot(ends, ends, color="0.4", lw=1)
    ratios.axvspan(0.9, 1.1, color="0.9")
    ratios.axvline(1, color="0.4", lw=1)
    for fibres, marker, colour in ((True, "o", "#e69f00"), (False, "s", "#2b83c6")):
        rows = [row for row, beam in enumerate(beams) if isinstance(beam.section.concrete, FRC) == fibres]
        measured = [beams[row].measured_moment / KNM for row in rows]
        calculated = [beams[row].curve.peak.moment / KNM for row in rows]
        parity.loglog(measured, calculated, marker, color=colour, label="fibres" if fibres else "no fibres")
        ratios.plot([ratio(beams[row]) for row in rows], rows, marker, color=colour)
    ticks = [5, 10, 20, 50, 100, 200]
    parity.set(xlabel="Measured moment (kN·m)", ylabel="Calculated moment (kN·m)", xlim=ends, ylim=ends)
    parity.set_xticks(ticks, map(str, ticks))
    parity.set_yticks(ticks, map(str, ticks))
    parity.legend()
    ratios.set_yticks(range(len(beams)), [beam.name for beam in beams])
    ratios.set(xlabel="Calculated / measured (above 1 is unsafe)", xlim=(0.75, 1.25))
    ratios.invert_yaxis()
    return figure


def plot_curves() -> Figure:
    figure = Figure(figsize=(9, 6.6), layout="constrained")
    *panels, spare = figure.subplots(3, 4).ravel()
    for ax, tested in zip(panels, WITH_CURVES.values(), strict=True):
        response, test = ft.load_deflection(tested.beam), tested.test
        zeroed = response.deflection - response.deflection[0]
        ax.plot(zeroed, response.load / KN, "-x", markevery=[-1], color="#2b83c6", label="Closed form")
        ax.plot(test.deflection, test.load / KN, "o", color="k", ms=4, label="Measured")
        ax.set(xlim=0, ylim=0)
        ax.set_title(tested.name, size=10)
    spare.axis("off")
    spare.legend(*panels[0].get_legend_handles_labels(), loc="center", frameon=False)
    figure.supxlabel("Deflection at mid-span, from under the beam's weight (mm)", size=10)
    figure.supylabel("Applied load (kN)", size=10)
    return figure


if __name__ == "__main__":
    folder = Path(__file__).parent
    (folder / "validation.md").write_text(page(), encoding="utf-8")
    plot().savefig(folder / "validation.png", dpi=110)
    plot_curves().savefig(folder / "validation-curves.png", dpi=110)
