"""The calculation sheet: every step as formula, numbers and result, on a page that prints."""

import math
import re
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path

from .._support.checks import wrong_kind
from .._support.report import Table, brief
from .._support.symbols import symbols_html
from .._support.writing import write_new, write_over
from .designed_beam import DesignedBeam
from .steps import Check, Quantity, Step
from .strength import GAMMA_C, GAMMA_F, GAMMA_S, layer_indices

WARNING = (
    "This sheet is for teaching, and not for a real design. Its rules are those of the fib Model Code 2010, "
    "read second-hand, from open programs and notes: the code's own text was not seen."
)
ASSUMPTIONS = (
    "Formulas work in N, mm and MPa. A load in N/mm is the same number in kN/m. The permanent load includes "
    "the beam's weight.",
    "Bending uses rigid-plastic blocks. Shear is taken at the support, with ρ_l capped at 0.02. The fibres' "
    "orientation is taken to be that of the prisms.",
    "Service is the permanent and the whole variable load, short-term, with the mean strengths f_ck + 8 and "
    "f_R1k/0.7. The tension falls from f_ctm to f_Fts by 1.5 times the cracking strain.",
    "Anchorage, cover, fire, fatigue and the long term are not checked.",
)

_POWER = re.compile(r"\^(?:\(([^)]*)\)|([\d.]+))")
_LINE = "display:flex;flex-wrap:wrap;align-items:center;gap:0 1em;padding:.2em 0;border-bottom:1px solid #8885"
_STYLE = """
@page { size: A4; margin: 15mm 16mm }
body { font: 10pt/1.35 Arial, "Liberation Sans", Helvetica, sans-serif; color: #000; background: #fff;
  max-width: 178mm; margin: 1.5em auto; padding: 0 1em }
h1 { font-size: 16pt; margin: 0 0 .4em }
h2 { font-size: 11pt; margin: 1em 0 .25em; border-bottom: 1.5px solid; break-after: avoid }
p, ul { margin: .35em 0 }
sub, sup { line-height: 0 }
section, tr { break-inside: avoid }
table { border-collapse: collapse; width: 100% }
th, td { text-align: right; vertical-align: middle; padding: .22em .4em; border-bottom: 1px solid #ccc }
.warning { border: 1px solid; padding: .4em .6em }
.name { display: flex; gap: 2em; margin: 1em 0 }
.name span { flex: 1; border-bottom: 1px solid } .name span:first-child { flex: 2 }
@media print { body { margin: 0; padding: 0; max-width: none } }
"""


def outcome(check: Check) -> str:
    return {True: "✓ holds", False: "✗ fails", None: "not checked"}[check.holds]


def sheet_html(beam: DesignedBeam, steps: Sequence[Step], checks: Sequence[Check], summary: Table) -> str:
    """The whole page. It needs no other file."""
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>Calculation sheet</title><style>{_STYLE}</style></head><body>"
        "<h1>Calculation sheet: an FRC beam without stirrups</h1>"
        '<p class="name"><span>Name</span><span>Date</span></p>'
        f'<p class="warning">{WARNING}</p>'
        f"<h2>Given</h2>{_list(_given(beam))}<h2>Summary</h2>{summary._repr_html_()}"
        f"<h2>Assumptions</h2>{_list(ASSUMPTIONS)}{steps_html(steps, checks, 'h2')}</body></html>\n"
    )


def steps_html(steps: Sequence[Step], checks: Sequence[Check], heading: str) -> str:
    """The steps of every check, each under a title in the tag `heading`."""
    parts = [f"<section><{heading}>Loads and concrete</{heading}>{''.join(map(_line, steps))}</section>"]
    for number, check in enumerate(checks, start=1):
        title = f"<{heading}>{number}. {check.name.capitalize()}</{heading}>"
        words = f"<b>{symbols_html(_comparison(check))}</b> {symbols_html(' '.join(check.notes))}"
        parts.append(f"<section>{title}{''.join(map(_line, check.steps))}<p>{words}</p></section>")
    return "".join(parts)


def _given(beam: DesignedBeam) -> Iterator[str]:
    def listed(unit: str = "", **values: float | None) -> str:
        given = ((symbol, value) for symbol, value in values.items() if value is not None)
        return ", ".join(f"{symbol} = {brief(value, 6)} {unit}".rstrip() for symbol, value in given)

    section = beam.section
    yield f"Simple span and section: {listed('mm', L=beam.span, b=section.b, h=section.h)}"
    for i, layer in zip(layer_indices(beam), section.bars, strict=True):
        steel = layer.material
        sizes = listed("mm", **{f"d{i and '_' + i}": section.h - layer.y}, Ø=layer.diameter)
        strengths = listed("MPa", f_yk=steel.E * steel.reference_strain, E_s=steel.E)
        yield f"Bars{i and ', layer ' + i}: {listed('mm²', **{f'A_s{i}': layer.area})}, {sizes}, {strengths}"
    yield f"FRC: {listed('MPa', f_ck=beam.f_ck, f_Lk=beam.f_Lk, f_R1k=beam.f_R1k, f_R3k=beam.f_R3k)}"
    yield f"Permanent and variable loads: {listed('kN/m', p_G=beam.permanent, p_Q=beam.variable)}"
    factors = listed(γ_G=beam.gamma_G, γ_Q=beam.gamma_Q, γ_c=GAMMA_C, γ_F=GAMMA_F, γ_s=GAMMA_S)
    yield f"Partial factors: {factors}. Widest crack: {listed('mm', w_lim=beam.width)}"


def _list(items: Iterator[str] | Sequence[str]) -> str:
    return f"<ul>{''.join(f'<li>{symbols_html(item)}</li>' for item in items)}</ul>"


def _line(step: Step) -> str:
    """Three columns, which stack on a phone. The styles are inline, since the explorer shows it too."""
    working = _typeset(f"{step.symbol} = {step.formula}" if step.formula else step.symbol)
    if step.formula:
        working += f' <span style="display:inline-block">= {_typeset(step.numbers)}</span>'
    return (
        f'<div style="{_LINE}"><div style="flex:0 1 13em">{symbols_html(step.title)}</div>'
        f'<div style="flex:1 1 16em">{working}</div>'
        f'<div style="margin-left:auto;white-space:nowrap">= {step.result}</div></div>'
    )


def _typeset(formula: str) -> str:
    return _POWER.sub(lambda power: f"<sup>{power[1] or power[2]}</sup>", symbols_html(formula))


def _comparison(check: Check) -> str:
    if check.holds is None or not math.isfinite(check.demand):
        return f"{outcome(check).capitalize()}."
    demand, resistance = (
        f"{symbol} = {Quantity(value, check.unit)}"
        for symbol, value in zip(check.symbols, (check.demand, check.resistance), strict=True)
    )
    sign = "≤" if check.holds else "=" if math.isclose(check.demand, check.resistance) else ">"
    return f"{demand} {sign} {resistance}: {outcome(check)}."


def write_page(path: str | PathLike[str], html: str, overwrite: bool) -> Path:
    """Write `html` to a new file, or over an old one if asked to."""
    if not isinstance(path, str | PathLike):
        raise wrong_kind("path", path, 'a file name, such as "sheet.html"')
    file = Path(path).expanduser()
    if file.suffix.lower() not in (".html", ".htm"):
        raise ValueError(f"path = {str(path)!r} must end in .html. For a PDF, print that page from a browser.")
    try:
        if overwrite:
            write_over(file, html.encode())
        elif not write_new(file, html.encode()):
            raise ValueError(f"path = {str(path)!r} exists. Choose another name, or pass overwrite=True.")
    except OSError as error:
        raise ValueError(f"path = {str(path)!r} cannot be written: {error.strerror}.") from None
    return file
