"""A state worked out as a student would by hand: strains, forces, their sum, and the moment."""

from ..._support.report import KN, KNM, PER_M, Table, brief, figures
from ..._support.symbols import subscripted
from ...mechanics.sections.state import Force, State
from ..words import has_neutral_axis


def working_html(*parts: str | Table) -> str:
    """Paragraphs (our own HTML) and a table (plain text), which stands beside them where there is room."""
    paragraphs = "".join(
        f"<p>{subscripted(part, '<sub>', '</sub>')}</p>" for part in parts if isinstance(part, str)
    )
    tables = "".join(f"<div>{part._repr_html_()}</div>" for part in parts if isinstance(part, Table))
    return f'<div class="frc-working"><div>{paragraphs}</div>{tables}</div>'


def section_working(state: State) -> str:
    section = state.section
    bottom, top = (1000 * section.concrete.eps_cr * strain for strain in (state.beta, -state.lambda_top))
    strains = (
        f"<b>1. Strains.</b> Bottom: β·ε_cr = {brief(state.beta, 5)} × "
        f"{brief(1000 * section.concrete.eps_cr)} ‰ = {figures(bottom)} ‰. "
        f"Top, from equilibrium: {figures(top)} ‰. "
        f"Curvature: ({figures(bottom)} − {_bracketed(top)}) ‰ / {brief(section.h / 1000)} m = "
        f"{figures(state.curvature / PER_M)} 1/m."
    )
    # With no net force, any level serves for the moment; the neutral axis is the usual choice.
    level, name = (
        ((1 - state.k) * section.h, "the neutral axis")
        if has_neutral_axis(state)
        else (section.h / 2, "mid-depth")
    )
    forces = state.forces
    areas = [None] * (len(forces) - len(section.bars)) + [layer.area for layer in section.bars]
    moments = [part.force * (level - part.y) / KNM for part in forces]
    rows = [
        (
            part.name,
            _product(part, area),
            figures(part.force / KN),
            figures(level - part.y),
            figures(moment),
        )
        for part, area, moment in zip(forces, areas, moments, strict=True)
    ]
    header = ("Part", "Stress (MPa) × area (mm²)", "Force (kN)", "Arm (mm)", "Moment (kN·m)")
    kilonewtons = [part.force / KN for part in forces]
    return working_html(
        strains,
        f"<b>2. Forces,</b> in the table, tension positive. Arms run down from {name}, "
        f"{figures(section.h - level)} mm below the top.",
        Table("", header, rows),
        f"<b>3. Equilibrium.</b> ΣF = {_sum(kilonewtons)} = <b>{figures(round(sum(kilonewtons), 6))} kN</b>",
        f"<b>4. Moment.</b> M = {_sum(moments)} = <b>{figures(round(sum(moments), 9))} kN·m</b>",
    )


def _product(part: Force, bar_area: float | None) -> str:
    if bar_area is not None:
        return f"{figures(part.stress_top)} × {brief(bar_area, 5)}"
    area = f"{brief(part.width)} × {figures(part.y_top - part.y_bottom)}"
    stresses = [figures(stress) for stress in (part.stress_top, part.stress_bottom)]
    if stresses[0] == stresses[1]:
        return f"{stresses[0]} × {area}"
    if "0" in stresses:
        return f"½ × {_bracketed(part.stress_top + part.stress_bottom)} × {area}"
    return f"½ × ({_sum([part.stress_top, part.stress_bottom])}) × {area}"


def _bracketed(value: float) -> str:
    text = figures(value)
    return f"({text})" if text.startswith("−") else text


def _sum(terms: list[float]) -> str:
    return " + ".join(map(figures, terms)).replace("+ −", "− ") or "0"
