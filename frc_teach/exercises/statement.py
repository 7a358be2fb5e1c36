"""The data of a question, written out for its prompt."""

from .._support.report import brief
from ..mechanics.materials.linear import FRC, FRP, Steel
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section


def describe(subject: Section | FRC | Bars) -> str:
    """A list, for a question's text, of all that a hand calculation needs, with units.

    subject  an ft.Section, ft.FRC or ft.Bars

    >>> import frc_teach as ft
    >>> from frc_teach.exercises import describe
    >>> print(describe(ft.examples.hybrid.bars[1]))
    - FRP: A_f = 340 mm² in 12 mm bars, 50 mm above the bottom face, E_f = 60,000 MPa, ε_fu = 0.012
    """
    if isinstance(subject, Section):
        size = f"- Section: b = {brief(subject.b)} mm, h = {brief(subject.h)} mm"
        return "\n".join([size, describe(subject.concrete), *map(describe, subject.bars)])
    return _concrete(subject) if isinstance(subject, FRC) else _layer(subject)


def _concrete(frc: FRC) -> str:
    gamma = f", γ = {brief(frc.gamma)}" if frc.gamma != 1 else ""
    return (
        f"- FRC: E = {frc.E:,.0f} MPa, ε_cr = {brief(frc.eps_cr)}, α = {brief(frc.alpha)}, "
        f"μ = {brief(frc.mu)}, β_tu = {brief(frc.beta_tu)}, ω = {brief(frc.omega)}, "
        f"λ_cu = {brief(frc.lambda_cu)}{gamma}"
    )


def _layer(layer: Bars) -> str:
    material = layer.material
    if isinstance(material, Steel):
        name, i, reference = "Steel", "s", "yield"
        limits = f"f_y = {brief(material.f_y)} MPa, ε_su = {brief(material.eps_u)}"
    else:
        assert isinstance(material, FRP)
        name, i, reference = "FRP", "f", "rupture"
        limits = f"ε_fu = {brief(material.eps_u)}"
    diameter = f" in {brief(layer.diameter)} mm bars" if layer.diameter else ""
    prestress = f", prestressed to {brief(100 * layer.prestress)} % of its {reference} strain"
    return (
        f"- {name}: A_{i} = {brief(layer.area)} mm²{diameter}, {brief(layer.y)} mm above the bottom face, "
        f"E_{i} = {material.E:,.0f} MPa, {limits}{prestress if layer.prestress else ''}"
    )
