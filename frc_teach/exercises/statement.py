"""The data of a question, written out for its prompt."""

from .._support.checks import wrong_kind
from .._support.report import brief
from ..mechanics.cells.chords import Concrete
from ..mechanics.cells.section import FibreSection
from ..mechanics.materials.karpenko import KarpenkoConcrete, KarpenkoSteel
from ..mechanics.materials.linear import FRC, FRP, Steel
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section, shape_of


def describe(subject: Section | FibreSection | Concrete | Bars) -> str:
    """A list, for a question's text, of all that a hand calculation needs, with units.

    subject  an ft.Section or ft.FibreSection, its concrete, or an ft.Bars

    >>> import frc_teach as ft
    >>> from frc_teach.exercises import describe
    >>> print(describe(ft.examples.hybrid.bars[1]))
    - FRP: A_f = 340 mm² in 12 mm bars, 50 mm above the bottom face, E_f = 60,000 MPa, ε_fu = 0.012
    """
    if isinstance(subject, Section | FibreSection):
        return "\n".join([f"- Section: {_shape(subject)}", *map(describe, [subject.concrete, *subject.bars])])
    if isinstance(subject, Bars):
        return _layer(subject)
    if isinstance(subject, FRC):
        return _frc(subject)
    if isinstance(subject, KarpenkoConcrete):
        return f"- Concrete: f_c = {brief(subject.f_c)} MPa, E = {subject.modulus:,.0f} MPa"
    if isinstance(subject, Concrete):
        return f"- Concrete: f_cm = {brief(subject.f_cm)} MPa, E = {subject.modulus:,.0f} MPa"
    raise wrong_kind("subject", subject, "an ft.Section or ft.FibreSection, its concrete, or an ft.Bars")


def _shape(section: Section | FibreSection) -> str:
    if isinstance(section, FibreSection):
        rings = (
            ", ".join(f"({brief(x)}, {brief(y)})" for x, y in ring)
            for ring in (section.outline, *section.holes)
        )
        return f"corners (x, y) at {' mm, less a hole at '.join(rings)} mm"
    words = f"b = {brief(section.b)} mm, h = {brief(section.h)} mm"
    if section.webs:
        strips = (f"{brief(width)} × {brief(top - bottom)}" for width, bottom, top in shape_of(section).strips)
        words += f"; from the bottom up, width × thickness = {', '.join(strips)} mm"
    if section.creep is not None:
        words += f"; aged, with ϕ = {brief(section.creep)} and a shrinkage of {brief(section.shrinkage)}"
    return words


def _frc(frc: FRC) -> str:
    gamma = f", γ = {brief(frc.gamma)}" if frc.gamma != 1 else ""
    return (
        f"- FRC: E = {frc.E:,.0f} MPa, ε_cr = {brief(frc.eps_cr)}, α = {brief(frc.alpha)}, "
        f"μ = {brief(frc.mu)}, β_tu = {brief(frc.beta_tu)}, ω = {brief(frc.omega)}, "
        f"λ_cu = {brief(frc.lambda_cu)}{gamma}"
    )


def _layer(layer: Bars) -> str:
    material = layer.material
    if isinstance(material, Steel | KarpenkoSteel):
        name, i, reference = "Steel", "s", "yield"
        limits = f"f_y = {brief(material.f_y)} MPa, ε_su = {brief(material.eps_u)}"
    else:
        assert isinstance(material, FRP)
        name, i, reference = "FRP", "f", "rupture"
        limits = f"ε_fu = {brief(material.eps_u)}"
    across = "" if layer.x is None else f" at x = {brief(layer.x)} mm"
    diameter = f" in {brief(layer.diameter)} mm bars" if layer.diameter else ""
    prestress = f", prestressed to {brief(100 * layer.prestress)} % of its {reference} strain"
    return (
        f"- {name}: A_{i} = {brief(layer.area)} mm²{diameter}, {brief(layer.y)} mm above the bottom face"
        f"{across}, E_{i} = {material.E:,.0f} MPa, {limits}{prestress if layer.prestress else ''}"
    )
