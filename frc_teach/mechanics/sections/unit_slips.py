"""Inputs that are likelier to be in another unit, but can be real. They get a note under every result."""

from collections.abc import Sequence

from ..._support.report import brief
from ..materials.linear import FRP
from .bars import Bars
from .section import Section

_KSI = "Is it in ksi? Give moduli and strengths in MPa, so 1 ksi is 6.895."
# Below these moduli, in MPa, lie the usual values in ksi, and hardly any real material.
_CONCRETE, _FRP = 9_000, 25_000


def section_notes(section: Section) -> tuple[str, ...]:
    """The notes on `section`. Creep makes its concrete softer with no slip."""
    return unit_notes(section.b, section.h, section.concrete.E * (1 + (section.creep or 0)), section.bars)


def unit_notes(width: float, depth: float, modulus: float, bars: Sequence[Bars]) -> tuple[str, ...]:
    """For a section of that overall size (mm), whose concrete has that `modulus` (MPa)."""
    notes = []
    # Mortar prisms are 40 mm square, but have no bars.
    if width * depth < 40 * 40 or (bars and max(width, depth) < 75):
        notes.append(
            f"The section is only {brief(width)} × {brief(depth)} mm. Is it in inches or cm? Give sizes in mm."
        )
    if modulus < _CONCRETE:
        notes.append(f"The concrete's E = {brief(modulus)} MPa is very low. {_KSI}")
    for material in (layer.material for layer in bars):
        if isinstance(material, FRP) and material.E < _FRP:
            notes.append(f"The FRP's E = {brief(material.E)} MPa is very low. {_KSI}")
    return tuple(dict.fromkeys(notes))
