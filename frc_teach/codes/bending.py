"""The design resistance of a rectangle with steel bars, by rigid-plastic stress blocks (Model Code 2010).

The top face is at its crushing strain. Concrete carries η·f_cd over the depth λ·c, the fibres carry
f_Ftud = f_R3k/(3·γ_f) everywhere below the neutral axis, and each bar follows its strain up to f_yd.
The depth of the neutral axis, c in the lessons, is `x` here as in the Model Code.
"""

from dataclasses import dataclass

from .._support.checks import BAR_STRENGTH, IN_PASCALS, Range, instance
from .._support.report import KN, KNM, Result, Table, brief, figures
from .._support.roots import root_between
from ..mechanics.materials.linear import Steel
from ..mechanics.materials.plain import CRUSHING_STRAIN
from ..mechanics.materials.residuals import RESIDUAL_STRENGTH, plastic_stress
from ..mechanics.sections.section import Section

FIBRE_STRAIN_LIMIT = 0.02

PARTIAL_FACTOR = Range(1, 3, too_low="Is it a reduction factor? Give the number that divides the strength.")
CYLINDER_STRENGTH = Range(8, 100, "MPa", too_high=f"These rules are not for UHPC. {IN_PASCALS}")


@dataclass(frozen=True)
class Force:
    """A stress (MPa), the force that it makes (N, tension positive), and the height of that force (mm)."""

    name: str
    stress: float
    force: float
    y: float


@dataclass(frozen=True, repr=False)
class Resistance(Result):
    """The resisting `moment` (N·mm), the depth `x` of the neutral axis (mm), and the `forces` that balance."""

    moment: float
    x: float
    forces: tuple[Force, ...]
    notes: tuple[str, ...]

    def _table(self) -> Table:
        title = (
            f"M_Rd = {figures(self.moment / KNM)} kN·m, with the neutral axis at c = {figures(self.x, 3)} mm"
        )
        rows = [(p.name, figures(p.stress, 3), figures(p.force / KN), figures(p.y)) for p in self.forces]
        return Table(title, ("Part", "Stress (MPa)", "Force (kN)", "Height y (mm)"), rows, self.notes)


def compression_block(f_ck: float) -> tuple[float, float, float]:
    """λ, η and the crushing strain. Above 50 MPa concrete is more brittle, and all three shrink."""
    if f_ck <= 50:
        return 0.8, 1.0, CRUSHING_STRAIN
    return 0.8 - (f_ck - 50) / 400, 1 - (f_ck - 50) / 200, 0.0026 + 0.035 * (max(90 - f_ck, 0) / 100) ** 4


def strain_at(depth: float, x: float, eps_cu: float) -> float:
    """ε = ε_cu·(depth − x)/x, by similar triangles from the crushing top face."""
    return eps_cu * (depth - x) / x


def steel_stress(strain: float, E: float, f_yd: float) -> float:
    """σ = E·ε, but no more than f_yd in tension or in compression."""
    return max(-f_yd, min(f_yd, E * strain))


def design_resistance(
    section: Section,
    f_ck: float,
    f_R3k: float,
    f_yk: float | None = None,
    gamma_c: float = 1.5,
    gamma_f: float = 1.5,
    gamma_s: float = 1.15,
) -> Resistance:
    """The sagging resistance of `section`, of which only the sizes and the bars are used.

    f_ck, f_R3k                characteristic strengths of the FRC, MPa
    f_yk                       of the steel, MPa; by default each layer's own f_y
    gamma_c, gamma_f, gamma_s  partial factors for concrete, fibres and steel

    >>> import frc_teach as ft
    >>> resistance = ft.design_resistance(ft.examples.B1, f_ck=35, f_R3k=3)
    >>> round(resistance.moment / 1e6)  # kN·m
    84
    """
    b, h = instance("section", section, Section).b, section.h
    depth_share, stress_share, eps_cu = compression_block(CYLINDER_STRENGTH.check("f_ck", f_ck))
    f_cd = stress_share * f_ck / PARTIAL_FACTOR.check("gamma_c", gamma_c)
    f_Ftud = plastic_stress(RESIDUAL_STRENGTH.check("f_R3k", f_R3k)) / PARTIAL_FACTOR.check("gamma_f", gamma_f)
    f_yd = [strength / PARTIAL_FACTOR.check("gamma_s", gamma_s) for strength in _yield_strengths(section, f_yk)]

    def parts(x: float) -> list[Force]:
        found = [
            Force("concrete", -f_cd, -f_cd * b * depth_share * x, h - depth_share * x / 2),
            Force("fibres", f_Ftud, f_Ftud * b * (h - x), (h - x) / 2),
        ]
        for layer, limit in zip(section.bars, f_yd, strict=True):
            stress = steel_stress(strain_at(h - layer.y, x, eps_cu) + layer.prestrain, layer.material.E, limit)
            found.append(Force("steel", stress, stress * layer.area, layer.y))
        return found

    def axial_force(x: float) -> float:
        return sum(part.force for part in parts(x))

    if not section.bars and f_Ftud == 0:
        return Resistance(0.0, 0.0, (), ("With neither bars nor fibres, a cracked section carries nothing.",))
    if axial_force(h) > 0:
        raise ValueError(f"f_ck = {f_ck:g} MPa is too low for this section: the prestress alone crushes it.")
    x = root_between(axial_force, 1e-12 * h, h, tolerance=1e-12 * h)
    forces = tuple(parts(x))

    notes = []
    if forces[2:] and all(part.stress < limit for part, limit in zip(forces[2:], f_yd, strict=True)):
        notes.append("The concrete crushes before any steel yields: the failure would be brittle.")
    if f_Ftud and strain_at(h, x, eps_cu) > FIBRE_STRAIN_LIMIT:
        notes.append(
            f"The bottom face reaches a strain of {brief(100 * FIBRE_STRAIN_LIMIT)} % before the top crushes. "
            "The blocks take no account of that limit on the fibres."
        )
    return Resistance(-sum(part.force * part.y for part in forces), x, forces, tuple(notes))


def _yield_strengths(section: Section, f_yk: float | None) -> list[float]:
    strengths = []
    for i, layer in enumerate(section.bars):
        if not isinstance(layer.material, Steel):
            raise ValueError(
                f"section: bars[{i}] is FRP, but every layer must be steel. FRP never yields, "
                "so plastic stress blocks and these partial factors do not apply to it."
            )
        strengths.append(layer.material.f_y if f_yk is None else BAR_STRENGTH.check("f_yk", f_yk))
    return strengths
