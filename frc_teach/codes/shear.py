"""The shear resistance of FRC with bars and no stirrups: Eq. 7.7-5 of the Model Code 2010.

The rule is a fit to tests, so its units are fixed: mm and MPa. The web's width and the term for prestress
are those of Eurocode 2. That FRP counts by its stiffness is our assumption.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from .._support.checks import Range
from .._support.refusal import ForPython, Refusal
from .._support.report import KN, Result, Table, brief, figures
from ..mechanics.materials.linear import FRP
from ..mechanics.materials.residuals import RESIDUAL_STRENGTH, ultimate_stress
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section, checked_section, shape_of
from ..mechanics.sections.unit_slips import section_notes
from .bending import CYLINDER_STRENGTH, GAMMA_C, PARTIAL_FACTOR, with_known_prestress
from .material import characteristic_tensile_strength

SHEAR_OPENING = 1.5  # mm: the opening of the shear crack at which the fibres' stress is taken
MOST_RATIO = 0.02  # sources differ on this cap; with it the rule is safer, and scatters less
STEEL_MODULUS = 200_000  # MPa, against which FRP is counted

# From the tests in shear_tests.toml: the depth of those that the rule overrates, and where they end.
DEEP = 940
LEAST_TESTED_RATIO = 0.0099
MOST_TESTED_F_R3 = 10.6


def size_factor(d: float) -> float:
    """k_d = 1 + √(200/d), at most 2. A deep beam has wider cracks, which pass on less shear stress."""
    return min(1 + math.sqrt(200 / d), 2.0)


def steel_ratio(area: float, b: float, d: float) -> float:
    """ρ_l = A_s/(b·d), at most 0.02."""
    return min(area / (b * d), MOST_RATIO)


def fibre_factor(f_Ftuk: float, f_ctk: float) -> float:
    """k_F = 1 + 7.5·f_Ftuk/f_ctk. The rule counts fibres as so many times more bars."""
    return 1 + 7.5 * f_Ftuk / f_ctk


def shear_stress(k_d: float, rho_l: float, k_F: float, f_ck: float, gamma_c: float) -> float:
    """v = (0.18/γ_c)·k_d·∛(100·ρ_l·k_F·f_ck), over the area b·d."""
    return 0.18 / gamma_c * k_d * math.cbrt(100 * rho_l * k_F * f_ck)


def least_shear_stress(k_d: float, f_ck: float) -> float:
    """v_min = 0.035·k_d^1.5·√f_ck: the floor under v, for a beam with few bars."""
    return 0.035 * k_d**1.5 * math.sqrt(f_ck)


def prestress_force(section: Section) -> float:
    """P, in N: what the prestressed bars pull with while the concrete round them has no strain."""
    return sum(map(layer_prestress_force, section.bars))


def layer_prestress_force(bars: Bars) -> float:
    return bars.prestress * bars.material.reference_strain * bars.material.E * bars.area


def stress_in_place_of_stirrups(f_ck: float) -> float:
    """0.08·√f_ck: the f_Ftuk from which fibres may stand in for the minimum stirrups. One source gives it."""
    return 0.08 * math.sqrt(f_ck)


@dataclass(frozen=True, repr=False)
class ShearResistance(Result):
    """The resisting `force` (N), and every step towards it, in mm and MPa.

    area, d        of the bars in the lower half, with FRP as A·E/200,000, and the depth of their centroid
    b_w            the least width of the tension zone
    rho_l          their ratio, after its cap
    f_ctk, f_Ftuk  tensile strength, and the fibres' stress at an opening of 1.5 mm
    k_d, k_F       the factors for size and for fibres
    v, v_min       the rule's stress, and its floor
    sigma_cp       the prestress over the area, at most 0.2·f_cd; 0.15 of it adds to both
    """

    force: float
    area: float
    d: float
    b_w: float
    rho_l: float
    f_ctk: float
    f_Ftuk: float
    k_d: float
    k_F: float
    v: float
    v_min: float
    sigma_cp: float
    notes: tuple[str, ...]

    def _table(self) -> Table:
        rows = (
            ("Depth of the bars d (mm)", self.d),
            ("Width of the web b_w (mm)", self.b_w),
            ("Bars' ratio ρ_l (%)", 100 * self.rho_l),
            ("Tensile strength f_ctk (MPa)", self.f_ctk),
            ("Fibres' stress f_Ftuk (MPa)", self.f_Ftuk),
            ("Size factor k_d", self.k_d),
            ("Fibre factor k_F", self.k_F),
            ("Shear stress v (MPa)", self.v),
            ("Its floor v_min (MPa)", self.v_min),
            *([("Prestress σ_cp (MPa)", self.sigma_cp)] if self.sigma_cp else []),
        )
        title = f"V_Rd = {figures(self.force / KN)} kN, without stirrups"
        return Table(title, (), [(name, figures(value)) for name, value in rows], self.notes)


def shear_resistance(
    section: Section,
    f_ck: float,
    f_R1k: float,
    f_R3k: float,
    f_ctk: float | None = None,
    gamma_c: float = GAMMA_C,
) -> ShearResistance:
    """The shear resistance `.force` (N) of a beam with no stirrups, by the Model Code 2010.

    section             an ft.Section with bars; only its shape and bars are used. Prestress is after losses
    f_ck, f_R1k, f_R3k  characteristic strengths of the FRC, MPa
    f_ctk               its characteristic tensile strength, MPa; by default 0.7·f_ctm
    gamma_c             the partial factor

    >>> import frc_teach as ft
    >>> resistance = ft.shear_resistance(ft.examples.B1, f_ck=35, f_R1k=3.2, f_R3k=3)
    >>> round(resistance.force / 1000)  # kN
    74
    """
    layers = tension_layers(with_known_prestress(section))
    f_ck = CYLINDER_STRENGTH.check("f_ck", f_ck)
    f_R1k, f_R3k = RESIDUAL_STRENGTH.check("f_R1k", f_R1k), RESIDUAL_STRENGTH.check("f_R3k", f_R3k)
    if f_ctk is None:
        f_ctk = characteristic_tensile_strength(f_ck)
    f_ctk = Range(0.5, 15, "MPa", too_high="It is the tensile strength, in MPa.").check("f_ctk", f_ctk)

    gamma_c = PARTIAL_FACTOR.check("gamma_c", gamma_c)

    area = sum(map(equivalent_area, layers))
    d = section.h - sum(equivalent_area(layer) * layer.y for layer in layers) / area
    # With a lever arm of 0.9·d, the tension zone ends no higher than this.
    b_w = shape_of(section).least_width(below=section.h - 0.1 * d)
    rho_l, k_d = steel_ratio(area, b_w, d), size_factor(d)
    f_Ftuk = ultimate_stress(f_R1k, f_R3k, SHEAR_OPENING)
    k_F = fibre_factor(f_Ftuk, f_ctk)
    v, v_min = shear_stress(k_d, rho_l, k_F, f_ck, gamma_c), least_shear_stress(k_d, f_ck)
    sigma_cp = min(prestress_force(section) / section.area, 0.2 * f_ck / gamma_c)
    force = (max(v, v_min) + 0.15 * sigma_cp) * b_w * d
    notes = (*(_notes(area / (b_w * d), d, f_R3k) if f_Ftuk else ()), *section_notes(section))
    if any(isinstance(layer.material, FRP) for layer in layers):
        notes = ("That FRP counts as A·E/200,000 is assumed, and checked against no test.", *notes)
    return ShearResistance(force, area, d, b_w, rho_l, f_ctk, f_Ftuk, k_d, k_F, v, v_min, sigma_cp, notes)


def tension_layers(section: Section) -> list[Bars]:
    """The layers in the lower half of `section`. A section with none is refused."""
    if layers := [bars for bars in checked_section("section", section).bars if bars.y <= section.h / 2]:
        return layers
    raise Refusal(
        "The section has no bars in its lower half, but it needs some. The shear rule counts fibres only as a "
        "factor on the bars in tension.",
        ForPython(" For bending with fibres alone, use ft.design_resistance."),
    )


def equivalent_area(layer: Bars) -> float:
    """The steel that is as stiff as `layer`, mm². It is stiffness that keeps the shear crack narrow."""
    return layer.area * (layer.material.E / STEEL_MODULUS if isinstance(layer.material, FRP) else 1)


def _notes(ratio: float, d: float, f_R3k: float) -> Iterator[str]:
    if d >= DEEP:
        yield f"Without its margins, the rule overrates the four tested beams with d of {DEEP} mm or more."
    if ratio < LEAST_TESTED_RATIO:
        least = brief(100 * LEAST_TESTED_RATIO)
        yield f"We checked the shear rule against no beam with ρ_l below {least} %."
    if f_R3k > MOST_TESTED_F_R3:
        yield f"We checked the shear rule against no beam with f_R3 above {MOST_TESTED_F_R3} MPa."
