"""The shear resistance of FRC with steel bars and no stirrups: Eq. 7.7-5 of the Model Code 2010.

The rule is a fit to tests, so its units are fixed: mm and MPa.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from .._support.checks import Range, instance
from .._support.report import KN, Result, Table, brief, figures
from ..mechanics.materials.linear import Steel
from ..mechanics.materials.residuals import RESIDUAL_STRENGTH, ultimate_stress
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.section import Section
from .bending import CYLINDER_STRENGTH, PARTIAL_FACTOR
from .material import characteristic_tensile_strength

SHEAR_OPENING = 1.5  # mm: the opening of the shear crack at which the fibres' stress is taken
MOST_RATIO = 0.02  # sources differ on this cap; with it the rule is safer, and scatters less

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


def stress_in_place_of_stirrups(f_ck: float) -> float:
    """0.08·√f_ck: the f_Ftuk from which fibres may stand in for the least stirrups. One source gives it."""
    return 0.08 * math.sqrt(f_ck)


@dataclass(frozen=True, repr=False)
class ShearResistance(Result):
    """The resisting `force` (N), and every step towards it, in mm and MPa.

    area, d        of the bars in the lower half, and the depth of their centroid
    rho_l          their ratio, after its cap
    f_ctk, f_Ftuk  tensile strength, and the fibres' stress at an opening of 1.5 mm
    k_d, k_F       the factors for size and for fibres
    v, v_min       the rule's stress, and its floor
    """

    force: float
    area: float
    d: float
    rho_l: float
    f_ctk: float
    f_Ftuk: float
    k_d: float
    k_F: float
    v: float
    v_min: float
    notes: tuple[str, ...]

    def _table(self) -> Table:
        rows = (
            ("Depth of the bars d (mm)", self.d),
            ("Steel ratio ρ_l (%)", 100 * self.rho_l),
            ("Tensile strength f_ctk (MPa)", self.f_ctk),
            ("Fibres' stress f_Ftuk (MPa)", self.f_Ftuk),
            ("Size factor k_d", self.k_d),
            ("Fibre factor k_F", self.k_F),
            ("Shear stress v (MPa)", self.v),
            ("Its floor v_min (MPa)", self.v_min),
        )
        title = f"V_Rd = {figures(self.force / KN)} kN, without stirrups"
        return Table(title, (), [(name, figures(value)) for name, value in rows], self.notes)


def shear_resistance(
    section: Section,
    f_ck: float,
    f_R1k: float,
    f_R3k: float,
    f_ctk: float | None = None,
    gamma_c: float = 1.5,
) -> ShearResistance:
    """The shear resistance `.force` (N) of a beam with no stirrups, by the Model Code 2010.

    section             an ft.Section with steel bars; only its sizes and bars are used
    f_ck, f_R1k, f_R3k  characteristic strengths of the FRC, MPa
    f_ctk               its characteristic tensile strength, MPa; by default 0.7·f_ctm
    gamma_c             the partial factor

    >>> import frc_teach as ft
    >>> resistance = ft.shear_resistance(ft.examples.B1, f_ck=35, f_R1k=3.2, f_R3k=3)
    >>> round(resistance.force / 1000)  # kN
    74
    """
    layers = tension_layers(section)
    f_ck = CYLINDER_STRENGTH.check("f_ck", f_ck)
    f_R1k, f_R3k = RESIDUAL_STRENGTH.check("f_R1k", f_R1k), RESIDUAL_STRENGTH.check("f_R3k", f_R3k)
    if f_ctk is None:
        f_ctk = characteristic_tensile_strength(f_ck)
    f_ctk = Range(0.5, 15, "MPa", too_high="It is the tensile strength, in MPa.").check("f_ctk", f_ctk)

    area, d = sum(layer.area for layer in layers), section.h - centroid(layers)
    rho_l, k_d = steel_ratio(area, section.b, d), size_factor(d)
    f_Ftuk = ultimate_stress(f_R1k, f_R3k, SHEAR_OPENING)
    k_F = fibre_factor(f_Ftuk, f_ctk)
    v = shear_stress(k_d, rho_l, k_F, f_ck, PARTIAL_FACTOR.check("gamma_c", gamma_c))
    v_min = least_shear_stress(k_d, f_ck)
    notes = tuple(_notes(area / (section.b * d), d, f_R3k)) if f_Ftuk else ()
    force = max(v, v_min) * section.b * d
    return ShearResistance(force, area, d, rho_l, f_ctk, f_Ftuk, k_d, k_F, v, v_min, notes)


def tension_layers(section: Section) -> list[Bars]:
    """The layers in the lower half of `section`. One that the rule does not cover is refused."""
    for i, layer in enumerate(instance("section", section, Section).bars):
        if not isinstance(layer.material, Steel):
            raise ValueError(
                f"section: bars[{i}] is FRP, but every layer must be steel. FRP never yields and lets cracks "
                "open wider, and these rules were fitted to beams with steel bars."
            )
        if layer.prestress:
            raise ValueError(
                f"section: bars[{i}] has prestress = {layer.prestress:g}, but it must be 0. Prestress changes "
                "the shear resistance and brings checks of its own, which are not made here."
            )
    if layers := [layer for layer in section.bars if layer.y <= section.h / 2]:
        return layers
    raise ValueError(
        "section has no bars in its lower half, but it needs some. The shear rule counts fibres only as a "
        "factor on the bars in tension. For bending with fibres alone, use ft.design_resistance."
    )


def centroid(layers: list[Bars]) -> float:
    """Its height above the bottom face, mm."""
    return sum(layer.area * layer.y for layer in layers) / sum(layer.area for layer in layers)


def _notes(ratio: float, d: float, f_R3k: float) -> Iterator[str]:
    if d >= DEEP:
        yield f"Without its margins, the rule overrates the four tested beams with d of {DEEP} mm or more."
    if ratio < LEAST_TESTED_RATIO:
        least = brief(100 * LEAST_TESTED_RATIO)
        yield f"We checked the shear rule against no beam with ρ_l below {least} %."
    if f_R3k > MOST_TESTED_F_R3:
        yield f"We checked the shear rule against no beam with f_R3 above {MOST_TESTED_F_R3} MPa."
