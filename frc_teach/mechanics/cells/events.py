"""What to point out on a fibre section's curve: its events, and the closed form's answer where there is one."""

from dataclasses import replace

import numpy as np

from ..._support.arrays import distinct
from ..materials.linear import FRC, FRP
from ..sections.curve import Curve, closed_form_curve
from ..sections.section import Section
from ..sections.state import State
from .chords import cracking_strain
from .curve import FibreCurve, strains_along
from .section import geometry_of


def events(curve: FibreCurve) -> dict[str, float]:
    """The curvature at first cracking, at the first yield in tension and at an early peak, in order.

    One that comes before any moment is applied has the curvature of the unloaded state.
    """
    faces, bars = strains_along(curve)
    steel = [i for i, layer in enumerate(curve.section.bars) if not isinstance(layer.material, FRP)]
    beyond = {"cracking": faces.max(axis=1) - cracking_strain(curve.section.concrete)}
    if steel:
        yield_strains = [curve.section.bars[i].material.reference_strain for i in steel]
        beyond["yield"] = (bars[:, steel] - yield_strains).max(axis=1)
    found = {
        name: float(np.interp(0, np.maximum.accumulate(excess), curve.curvature))
        for name, excess in beyond.items()
        if excess.max() > 0
    }
    if curve.failure.moment < 0.97 * curve.peak.moment:
        found["peak"] = curve.peak.curvature
    return dict(sorted(found.items(), key=lambda item: item[1]))


def closed_form_twin(curve: FibreCurve) -> Curve | None:
    """The closed form's curve, if it covers this section and load."""
    section = curve.section
    geometry = geometry_of(section)
    shape = geometry.shape
    is_stepped = (shape.starts == shape.ends).any(axis=1).all()
    if not (is_stepped and geometry.symmetrical and isinstance(section.concrete, FRC)) or curve.unloaded.axial:
        return None
    heights = distinct(shape.starts[:, 1])
    strip, x = shape.crossings((heights[:-1] + heights[1:]) / 2)
    widths = np.bincount(strip[::2], x[1::2] - x[::2])
    bars = [replace(layer, x=None, y=layer.y - shape.bounds[1]) for layer in section.bars]
    try:
        strips = list(zip(widths.tolist(), np.diff(heights).tolist(), strict=True))
        return closed_form_curve(Section.stepped(strips, section.concrete, bars))
    except ValueError:  # it has a plate, or steel that hardens
        return None


def state_at_curvature(curve: Curve, curvature: float) -> State:
    """The closed form's state at about `curvature`, or at the nearer end of its curve."""
    return curve.section.at(float(np.interp(curvature, curve.curvature, curve.beta)))
