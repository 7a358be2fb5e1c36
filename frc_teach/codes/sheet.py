"""The calculation sheet: every step as formula, numbers and result, on a page that prints."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path

from .._support.checks import wrong_kind
from .._support.report import Table, brief
from .._support.symbols import symbols_html
from .._support.tags import Html, joined, tag
from .._support.writing import write_new, write_over
from ..mechanics.materials.linear import FRP
from ..mechanics.sections.bars import bar_name
from ..mechanics.sections.section import shape_of
from .bending import GAMMA_C, GAMMA_F, GAMMA_FRP, GAMMA_S
from .designed_beam import DesignedBeam
from .steps import Check, Quantity, Step, title
from .strength import layer_symbols

WARNING = (
    "This sheet is for teaching, and not for a real design. Its rules are those of the fib Model Code 2010, "
    "read second-hand, from open programs and notes: the code's own text was not seen."
)
ASSUMPTIONS = (
    "Formulas work in N, mm and MPa. A load in N/mm is the same number in kN/m. The permanent load includes "
    "the beam's weight.",
    "The fibres are taken to lie as they do in the prisms, and to keep their stress for the whole time.",
    "Service uses the mean strengths f_ck + 8 and f_R1k/0.7. It is checked twice: with the whole load on new "
    "concrete, and with the lasting load after creep and shrinkage, by the Model Code 1990 from 28 days.",
    "Anchorage, durability, fire, fatigue and camber are not checked.",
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
    return "✓ holds" if check.holds else "✗ fails"


def sheet_html(beam: DesignedBeam, steps: Sequence[Step], checks: Sequence[Check], summary: Table) -> str:
    """The whole page. It needs no other file."""
    head = tag(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'),
        tag("title", "Calculation sheet"),
        tag("style", Html(_STYLE)),
    )
    body = tag(
        "body",
        tag("h1", "Calculation sheet: an FRC beam without stirrups"),
        tag("p", tag("span", "Name"), tag("span", "Date"), class_="name"),
        tag("p", WARNING, class_="warning"),
        tag("h2", "Given"),
        _list(_given(beam)),
        tag("h2", "Summary"),
        Html(summary._repr_html_()),
        tag("h2", "Assumptions"),
        _list(ASSUMPTIONS),
        steps_html(steps, checks, "h2"),
    )
    return f"<!doctype html>{tag('html', head, body, lang='en')}\n"


def steps_html(steps: Sequence[Step], checks: Sequence[Check], heading: str) -> Html:
    """The steps of every check, each under a title in the tag `heading`."""
    parts = [tag("section", tag(heading, "Loads, concrete and the long term"), *map(_line, steps))]
    for number, check in enumerate(checks, start=1):
        words = symbols_html(" ".join(["", *check.notes, check.basis]))
        result = tag("p", tag("b", symbols_html(_comparison(check))), words)
        parts.append(
            tag("section", tag(heading, f"{number}. {title(check.name)}"), *map(_line, check.steps), result)
        )
    return joined(parts)


def _given(beam: DesignedBeam) -> Iterator[str]:
    def listed(unit: str = "", **values: float | None) -> str:
        given = ((symbol, value) for symbol, value in values.items() if value is not None)
        return ", ".join(f"{symbol} = {brief(value, 6)} {unit}".rstrip() for symbol, value in given)

    section, factors = beam.section, listed(γ_c=GAMMA_C, γ_F=GAMMA_F, γ_s=GAMMA_S)
    yield f"Simple span and section: {listed('mm', L=beam.span, b=section.b, h=section.h)}"
    if len(strips := shape_of(section).strips) > 1:
        sizes = (f"{brief(width, 6)} × {brief(top - bottom, 6)}" for width, bottom, top in strips[::-1])
        yield f"Width × thickness of its parts, from the top down: {', '.join(sizes)} mm"
    for symbols, layer in zip(layer_symbols(section), section.bars, strict=True):
        E, strain = layer.material.E, layer.material.reference_strain
        values = [
            listed("mm²", **{symbols.A: layer.area}),
            listed("mm", **{symbols.d: section.h - layer.y}, Ø=layer.diameter),
            listed("MPa", **{symbols.f: E * strain, symbols.E: E}),
            *([f"prestressed to {brief(layer.prestress, 6)}·{symbols.f}"] if layer.prestress else []),
        ]
        yield f"Bars of {bar_name(layer)}: {', '.join(values)}"
    if any(isinstance(layer.material, FRP) for layer in section.bars):
        factors += f", {listed(γ_frp=GAMMA_FRP)}"
    yield f"FRC: {listed('MPa', f_ck=beam.f_ck, f_Lk=beam.f_Lk, f_R1k=beam.f_R1k, f_R3k=beam.f_R3k)}"
    yield f"Permanent and variable loads: {listed('kN/m', p_G=beam.permanent, p_Q=beam.variable)}"
    air = f"in air of {brief(beam.humidity)} % humidity"
    yield f"A share {listed(ψ_2=beam.psi_2)} of the variable load lasts for {beam.duration}, {air}"
    factors = f"{listed(γ_G=beam.gamma_G, γ_Q=beam.gamma_Q)}, {factors}"
    yield f"Partial factors: {factors}. Widest crack: {listed('mm', w_lim=beam.width)}"


def _list(items: Iterable[str]) -> Html:
    return tag("ul", *(tag("li", symbols_html(item)) for item in items))


def _line(step: Step) -> Html:
    """Three columns, which stack on a phone. The styles are inline, since the explorer shows it too."""
    working = [_typeset(f"{step.symbol} = {step.formula}" if step.formula else step.symbol)]
    if step.formula:
        working.append(tag("span", "= ", _typeset(step.numbers), style="display:inline-block"))
    return tag(
        "div",
        tag("div", symbols_html(step.title), style="flex:0 1 13em"),
        tag("div", joined(working, " "), style="flex:1 1 16em"),
        tag("div", f"= {step.result}", style="margin-left:auto;white-space:nowrap"),
        style=_LINE,
    )


def _typeset(formula: str) -> Html:
    return Html(_POWER.sub(lambda power: tag("sup", power[1] or power[2]), symbols_html(formula)))


def _comparison(check: Check) -> str:
    if not math.isfinite(check.demand):
        return f"{outcome(check)}."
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
