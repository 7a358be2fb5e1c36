"""The design resistance of a section in bending, by rigid-plastic stress blocks (Model Code 2010).

Concrete carries η·f_cd over the depth λ·c, the fibres carry f_Ftud = f_R3k/(3·γ_f) everywhere below the
neutral axis, and each bar follows its strain. The section bends until the first limit strain: that of the
top face, of a bar or of the fibres. The neutral axis, c in the lessons, is `x` here as in the Model Code.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from .._support.checks import BAR_STRENGTH, IN_PASCALS, Range
from .._support.refusal import Given, Limit, Refusal
from .._support.report import KN, KNM, Result, Table, figures
from .._support.roots import root_between
from ..mechanics.materials.linear import FRP, Steel
from ..mechanics.materials.plain import CRUSHING_STRAIN
from ..mechanics.materials.residuals import FIBRE_STRAIN_LIMIT, RESIDUAL_STRENGTH, plastic_stress
from ..mechanics.sections.bars import Bars, bar_name
from ..mechanics.sections.section import Section, checked_section, shape_of
from ..mechanics.sections.unit_slips import section_notes

GAMMA_C, GAMMA_F, GAMMA_S, GAMMA_FRP = 1.5, 1.5, 1.15, 1.5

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
    """The resisting `moment` (N·mm), the depth `x` of the neutral axis (mm), and the `forces` that balance.

    top_strain  the shortening of the top face
    ending      which limit strain is reached, as a clause such as "the concrete crushes"
    """

    moment: float
    x: float
    forces: tuple[Force, ...]
    top_strain: float
    ending: str
    notes: tuple[str, ...]

    def _table(self) -> Table:
        axis = f"with the neutral axis at c = {figures(self.x, 3)} mm"
        title = f"M_Rd = {figures(self.moment / KNM)} kN·m, {axis}, when {self.ending}"
        rows = [(p.name, figures(p.stress, 3), figures(p.force / KN), figures(p.y)) for p in self.forces]
        return Table(title, ("Part", "Stress (MPa)", "Force (kN)", "Height y (mm)"), rows, self.notes)


def compression_block(f_ck: float) -> tuple[float, float, float]:
    """λ, η and the crushing strain. Above 50 MPa concrete is more brittle, and all three shrink."""
    if f_ck <= 50:
        return 0.8, 1.0, CRUSHING_STRAIN
    return 0.8 - (f_ck - 50) / 400, 1 - (f_ck - 50) / 200, 0.0026 + 0.035 * (max(90 - f_ck, 0) / 100) ** 4


class DesignBars(NamedTuple):
    """A layer's design law: elastic between a `least` and a `most` stress (MPa), up to the strain `limit`."""

    layer: Bars
    prestrain: float
    least: float
    most: float
    limit: float

    def strain(self, neutral_axis: float, curvature: float) -> float:
        """When the neutral axis is at that height (mm)."""
        return self.prestrain + curvature * (neutral_axis - self.layer.y)

    def stress(self, strain: float) -> float:
        return max(self.least, min(self.most, self.layer.material.E * strain))


def design_bars(
    section: Section, f_yk: float | None = None, gamma_s: float = GAMMA_S, gamma_frp: float = GAMMA_FRP
) -> list[DesignBars]:
    """Steel is plastic from f_yk/γ_s. FRP is elastic up to f_u/γ_frp, and carries no compression."""
    laws = []
    for i, layer in enumerate(section.bars):
        material, prestrain = layer.material, layer.prestress * layer.material.reference_strain
        if isinstance(material, Steel):
            f_yd = (material.f_y if f_yk is None else BAR_STRENGTH.check("f_yk", f_yk)) / gamma_s
            laws.append(DesignBars(layer, prestrain, -f_yd, f_yd, material.eps_u))
            continue
        assert isinstance(material, FRP)
        if layer.prestress >= 1 / gamma_frp:
            given = Given(f"section: bars[{i}].prestress", layer.prestress)
            limit = Limit(1 / gamma_frp, figures=3)
            raise Refusal(given, " must be below ", limit, ", which is the FRP's design strength.")
        laws.append(DesignBars(layer, prestrain, 0, material.f_u / gamma_frp, material.eps_u / gamma_frp))
    return laws


def with_known_prestress(section: Section) -> Section:
    """Refuse an aged section with prestress. Its losses depend on a lasting load, which is not given."""
    if checked_section("section", section).creep is not None and any(bars.prestress for bars in section.bars):
        raise ValueError(
            "section is aged, but a resistance takes no losses from its prestress. Give the new section with "
            "the prestress that is left, or use ft.check_beam, which finds the losses."
        )
    return section


def design_resistance(
    section: Section,
    f_ck: float,
    f_R3k: float,
    f_yk: float | None = None,
    gamma_c: float = GAMMA_C,
    gamma_f: float = GAMMA_F,
    gamma_s: float = GAMMA_S,
    gamma_frp: float = GAMMA_FRP,
) -> Resistance:
    """The sagging resistance of `section`, of which only the shape and the bars are used.

    section                    an ft.Section; a prestress is taken to be that after losses
    f_ck, f_R3k                characteristic strengths of the FRC, MPa
    f_yk                       of the steel, MPa; by default each layer's own f_y
    gamma_c, gamma_f, gamma_s  partial factors for concrete, fibres and steel
    gamma_frp                  and for FRP, for which 1.5 is our own choice

    >>> import frc_teach as ft
    >>> resistance = ft.design_resistance(ft.examples.B1, f_ck=35, f_R3k=3)
    >>> round(resistance.moment / 1e6)  # kN·m
    84
    """
    h = with_known_prestress(section).h
    depth_share, stress_share, eps_cu = compression_block(CYLINDER_STRENGTH.check("f_ck", f_ck))
    f_cd = stress_share * f_ck / PARTIAL_FACTOR.check("gamma_c", gamma_c)
    f_Ftud = plastic_stress(RESIDUAL_STRENGTH.check("f_R3k", f_R3k)) / PARTIAL_FACTOR.check("gamma_f", gamma_f)
    factors = PARTIAL_FACTOR.check("gamma_s", gamma_s), PARTIAL_FACTOR.check("gamma_frp", gamma_frp)
    bars, strips, notes = design_bars(section, f_yk, *factors), shape_of(section).strips, section_notes(section)
    if not bars and f_Ftud == 0:
        return Resistance(0.0, 0.0, (), 0.0, "it cracks, since it has neither bars nor fibres", notes)

    # The strain that each part in tension has left, its height, and what happens then.
    limits = [(law.limit - law.prestrain, law.layer.y, f"the {bar_name(law.layer)} ruptures") for law in bars]
    if f_Ftud:
        limits.append((FIBRE_STRAIN_LIMIT, 0.0, "the fibres reach their limit strain"))

    def first_limit(x: float) -> tuple[float, str]:
        """The curvature at which the first limit strain is reached, and which that is."""
        stretched = ((left / (h - x - y), ending) for left, y, ending in limits if y < h - x)
        return min([(eps_cu / x, "the concrete crushes"), *stretched])

    def block(name: str, stress: float, low: float, high: float) -> Force:
        cuts = [(width, max(bottom, low), min(top, high)) for width, bottom, top in strips]
        areas = [(width * (top - bottom), (top + bottom) / 2) for width, bottom, top in cuts if top > bottom]
        area = sum(part for part, _ in areas)
        return Force(name, stress, stress * area, sum(part * y / area for part, y in areas))

    def parts(x: float) -> list[Force]:
        found = [block("concrete", -f_cd, h - depth_share * x, h), block("fibres", f_Ftud, 0, h - x)]
        curvature, _ = first_limit(x)
        for law in bars:
            stress = law.stress(law.strain(h - x, curvature))
            found.append(Force(bar_name(law.layer), stress, stress * law.layer.area, law.layer.y))
        return found

    def axial_force(x: float) -> float:
        return sum(part.force for part in parts(x))

    if axial_force(h) > 0:
        raise Refusal(Given("f_ck", f_ck, "MPa"), " is too low for this section: the prestress crushes it.")
    x = root_between(axial_force, 1e-12 * h, h, tolerance=1e-12 * h)
    forces, (curvature, ending) = tuple(parts(x)), first_limit(x)
    yields = (
        p.name == "steel" and math.isclose(p.stress, b.most) for p, b in zip(forces[2:], bars, strict=True)
    )
    if bars and not any(yields):
        notes = ("No steel yields first, so the failure would be brittle.", *notes)
    return Resistance(-sum(part.force * part.y for part in forces), x, forces, curvature * x, ending, notes)
