"""Inputs that are possible in N and mm, but far likelier to be in another unit. They get a note, no refusal."""

import math
from collections.abc import Iterator, Sequence

from ..._support.report import brief
from ..materials.linear import FRP
from .section import Bars, bar_name

_KSI = "Is it in ksi? Give moduli and strengths in MPa, so 1 ksi is 6.895."
# Below these moduli, in MPa, lie the usual values in ksi, and hardly any real material.
_CONCRETE, _FRP, _STEEL = 9_000, 25_000, 50_000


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
    return tuple(dict.fromkeys([*notes, *_bar_notes(bars)]))


def _bar_notes(bars: Sequence[Bars]) -> Iterator[str]:
    for layer in bars:
        name, modulus = bar_name(layer), layer.material.E
        if modulus < (_FRP if isinstance(layer.material, FRP) else _STEEL):
            yield f"The {name}'s E = {brief(modulus)} MPa is very low. {_KSI}"
        if layer.diameter and layer.area < 0.2 * (one := math.pi * layer.diameter**2 / 4):
            yield (
                f"The {name}'s area = {brief(layer.area)} mm² is far less than the {brief(one, 3)} mm² of one "
                f"{brief(layer.diameter)} mm bar. Is it in cm² or in²? Give the area in mm²."
            )
