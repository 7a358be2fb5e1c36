"""Which failure comes first, over every mix of steel and FRP.

Where two limit strains are reached together, they fix the plane of strain, and with it every stress.
Equilibrium is then linear in the two ratios:

    N_concrete + ρ_s·s_steel + ρ_f·s_frp = 0

So every border on the map is a straight line, and each mode's region is a polygon. No section is solved.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..._support.polygons import cut, rectangle
from ..materials.linear import FRP, Steel
from ..sections.bars import with_area
from ..sections.equilibrium import Equilibrium
from ..sections.section import Section

NO_YIELD = "crushing_before_yield"


class _Limit(NamedTuple):
    height: float  # y/h
    strain: float  # of the concrete at that height, over ε_cr


def steel_then_frp(section: Section) -> Section:
    """`section` with its steel layer first. Refuses any but one layer of each, below mid-depth."""
    if section.creep is not None:
        raise ValueError(
            "section is aged, which is a model of service, but this map is of failure. Give the new one."
        )
    bars = sorted(section.bars, key=lambda layer: isinstance(layer.material, FRP))
    kinds = [type(layer.material) for layer in bars]
    if kinds != [Steel, FRP] or any(layer.y >= section.h / 2 for layer in bars):
        found = ", ".join(f"{type(bar.material).__name__} at y = {bar.y:g}" for bar in section.bars) or "none"
        raise ValueError(
            f"section must have one layer of steel and one of FRP, both below mid-depth, but its bars are: "
            f"{found}. ft.SectionExplorer takes any bars."
        )
    return replace(section, bars=bars)


def with_ratios(section: Section, *ratios: float) -> Section:
    """`section` with each layer's area set to a share of the concrete's. A share of 0 leaves it out."""
    layers = zip(section.bars, ratios, strict=True)
    return replace(
        section,
        bars=[with_area(layer, round(rho * section.area, 6)) for layer, rho in layers if rho],
    )


def mode_regions(section: Section, most_steel: float, most_frp: float) -> dict[str, Array]:
    """Corners (ρ_s, ρ_f) of each mode's region, for ratios from above 0 to those given.

    NO_YIELD is the part of "crushing" in which the steel is still elastic. The bars' areas do not matter.
    A `most` of 0 gives the edge of the map on which those bars are absent, and so cannot rupture.
    """
    equilibrium = Equilibrium(steel_then_frp(section))
    steel, frp = equilibrium.bars
    limits = {
        "frc_tension": _Limit(0.0, equilibrium.law.highest),
        "crushing": _Limit(1.0, equilibrium.law.lowest),
        "steel_rupture": _Limit(steel.height, steel.law.highest - steel.prestrain),
        "frp_rupture": _Limit(frp.height, frp.law.highest - frp.prestrain),
    }
    if not section.concrete.fibres:
        del limits["frc_tension"]
    if not most_steel:
        del limits["steel_rupture"]
    if not most_frp or limits.get("steel_rupture") == limits["frp_rupture"]:  # together: draw one region
        del limits["frp_rupture"]
    regions = {}
    for mode, limit in limits.items():
        polygon = rectangle(0, 0, most_steel, most_frp)
        for rival in limits.values():
            if rival is not limit:
                polygon = cut(polygon, *_comes_first(equilibrium, limit, rival))
        regions[mode] = polygon
    yielding = _Limit(steel.height, steel.law.corners[-1] - steel.prestrain)
    if most_steel:
        regions[NO_YIELD] = cut(regions["crushing"], *_comes_first(equilibrium, limits["crushing"], yielding))
    return {mode: np.array(polygon, dtype=float) for mode, polygon in regions.items() if len(polygon) > 2}


def _comes_first(equilibrium: Equilibrium, limit: _Limit, rival: _Limit) -> Array:
    """(a, b, c) such that `limit` is reached before `rival` where a + b·ρ_s + c·ρ_f ≥ 0."""
    if limit.height == rival.height:
        return np.array([rival.strain - limit.strain, 0, 0])
    lower, upper = sorted((limit, rival))
    u = (lower.strain - upper.strain) / (upper.height - lower.height)
    beta = lower.strain + u * lower.height
    if beta - u >= 0:  # nothing is in compression, so tension is in excess whatever the bars
        force = np.array([1.0, 0, 0])
    else:
        strains = [bar.strain(beta, u) for bar in equilibrium.bars]
        stresses = [bar.law.on(bar.law.branch(e), e) for bar, e in zip(equilibrium.bars, strains, strict=True)]
        force = np.array([equilibrium.concrete_force(beta, u) / equilibrium.fill, *stresses])
    # Excess tension pulls the neutral axis down. That brings crushing sooner, and spares the upper of two bars.
    winner = upper if upper.strain < 0 else lower
    return force if limit is winner else -force
