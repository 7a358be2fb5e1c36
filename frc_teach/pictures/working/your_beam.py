"""The Python that makes a beam."""

from collections.abc import Mapping
from dataclasses import fields

from ..._support.tags import tag
from ...mechanics.materials.linear import FRC, BarMaterial
from ...mechanics.sections.bars import Bars
from ...mechanics.sections.section import Section


def beam_in_python(section: Section, values: Mapping[str, float | None], has_own_law: bool) -> str:
    """HTML. `values` are the other arguments of `YourBeamExplorer`."""
    concrete = _call(section.concrete)
    if not has_own_law:
        f_c = f"f_c={_written(values['f_ck'])} + 8"
        residuals = ", ".join(f"{name}={_written(values[f'{name}k'])} / 0.7" for name in ("f_R1", "f_R3"))
        concrete = f"ft.frc_from_residuals({residuals}, {f_c})"
        concrete = concrete if section.concrete.fibres else f"ft.plain_concrete({f_c})"
    sizes = f"b={_written(section.b)}, h={_written(section.h)}"
    match section.webs:
        case []:
            made = f"ft.Section({sizes}, concrete=concrete, bars=bars)"
        case [(web, below, above)] if above and below in (0, above):
            flanged = f"{sizes}, web={_written(web)}, flange={_written(above)}"
            made = f"ft.Section.{'i_section' if below else 'tee'}({flanged}, concrete=concrete, bars=bars)"
        case webs:
            made = f"ft.Section({sizes}, concrete=concrete, bars=bars, webs={[tuple(web) for web in webs]})"
    given = [f"{name}={_written(value)}" for name, value in values.items() if value is not None]
    if has_own_law:  # given strengths would replace the law
        given = [each for each in given if not each.startswith(("f_ck", "f_R"))]
    lines = [
        f"concrete = {concrete}  # mean values",
        "bars = [",
        *(f"    {_call(layer)}," for layer in section.bars),
        "]",
        f"section = {made}",
        f"mine = ft.YourBeamExplorer(section, {', '.join(given)})",
        "mine",
    ]
    return tag("pre", "\n".join(lines), class_="frc-python-code")


def _call(thing: FRC | Bars | BarMaterial) -> str:
    """Without the arguments that have their default."""
    parts = [(each, getattr(thing, each.name)) for each in fields(thing)]  # type: ignore[arg-type]  # all are dataclasses
    given = (f"{each.name}={_written(value)}" for each, value in parts if value != each.default)
    return f"ft.{type(thing).__name__}({', '.join(given)})"


def _written(value: object) -> str:
    return _call(value) if isinstance(value, BarMaterial) else repr(value).removesuffix(".0")
