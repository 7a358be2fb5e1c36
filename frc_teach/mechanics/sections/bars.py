"""A layer of bars. Sizes are in mm, and y runs up from the bottom face."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from ..._support.checks import IN_METRES, Range, check_fields, finite, instance, wrong_kind
from ..._support.refusal import ForPython, Given, Limit, Refusal
from ..._support.report import brief, short_repr
from ..materials.creep import SHRINKAGE
from ..materials.linear import FRP, BarMaterial

MAX_LAYERS = 100
MAX_BAR_SHARE = 0.3

IN_SQUARE_METRES = "Is it in m², or a ratio? Give the area in mm²."
_POSITION = Range(-50_000, 50_000, "mm")


@dataclass(frozen=True)
class Bars:
    """One layer of bars.

    material   an ft.Steel or ft.FRP; the fibre model also takes an ft.KarpenkoSteel
    area       of the whole layer, mm²
    y          height of its centre above the bottom face, mm
    diameter   of one bar, mm; only the crack width needs it
    prestress  prestrain in the section as given, as a share of the yield strain (steel) or of eps_u (FRP)
    x          sideways position, mm; only the fibre model uses it
    shrinkage  of the concrete round them, which an aged section sets

    >>> import frc_teach as ft
    >>> ft.Bars(ft.FRP(E=60_000, eps_u=0.012), area=340, y=50, prestress=0.5).prestrain
    0.006
    """

    material: BarMaterial
    area: float
    y: float
    diameter: float | None = None
    prestress: float = 0
    x: float | None = None
    shrinkage: float = 0

    def __post_init__(self) -> None:
        if not isinstance(self.material, BarMaterial):
            raise wrong_kind("Bars: material", self.material, "a steel or an FRP")
        if finite("Bars: area", self.area) == 0:
            raise Refusal(
                Given("Bars: area", 0), " must be above 0 mm².", ForPython(" For no bars, leave the layer out.")
            )
        if not 0 <= finite("Bars: prestress", self.prestress) < 1:
            slip = " Is it in percent, or a stress? Give a share, so 25 % is 0.25." * (self.prestress > 1)
            raise Refusal(
                Given("Bars: prestress", self.prestress),
                " must be from 0 to below ",
                Limit(1, ""),
                ".",
                ForPython(slip),
            )
        area = Range(0.001, 1e8, "mm²", too_low=IN_SQUARE_METRES)
        check_fields(self, area=area, y=_POSITION, prestress=Range(0, 1))
        if self.diameter is not None:
            check_fields(self, diameter=Range(0.2, 200, "mm", too_low=IN_METRES))
            if self.diameter > thickest_bar(self.area):
                raise Refusal(
                    Given("Bars: area", self.area, "mm²"),
                    f" is under a fifth of one {brief(self.diameter)} mm bar, which has "
                    f"{brief(math.pi * self.diameter**2 / 4, 3)} mm². Give more area, or a thinner bar.",
                    ForPython(" Is the area in cm² or in²? Give it in mm²."),
                )
        if self.x is not None:
            check_fields(self, x=_POSITION)
        if self.shrinkage != 0:
            check_fields(self, shrinkage=SHRINKAGE)

    def __repr__(self) -> str:
        return short_repr(self, "shrinkage")

    @property
    def prestrain(self) -> float:
        """Strain in the bars while the concrete around them has none."""
        return self.prestress * self.material.reference_strain - self.shrinkage


def thickest_bar(area: float) -> float:
    """The diameter of which `area` is a fifth of one bar. A strip of a slab may hold less than a whole one."""
    return math.sqrt(20 * area / math.pi)


def with_area(layer: Bars, area: float) -> Bars:
    """`layer` with another area, and with thinner bars if that area could not hold its own."""
    return replace(layer, area=area, diameter=layer.diameter and min(layer.diameter, thickest_bar(area)))


def bar_name(layer: Bars) -> str:
    """The kind of bar, in a word."""
    return "FRP" if isinstance(layer.material, FRP) else "steel"


def checked_layers(owner: str, bars: object) -> tuple[Bars, ...]:
    """Return `bars` as a tuple of at most MAX_LAYERS layers."""
    if not isinstance(bars, Iterable) or isinstance(bars, str):
        raise wrong_kind(f"{owner}: bars", bars, "a list of ft.Bars, in square brackets")
    layers = tuple(islice(bars, MAX_LAYERS + 1))
    if len(layers) > MAX_LAYERS:
        got = len(bars) if isinstance(bars, Sequence) else f"more than {MAX_LAYERS}"
        raise ValueError(
            f"{owner}: bars has {got} layers, and at most {MAX_LAYERS} are allowed. "
            "Join bars at one height into one layer."
        )
    return tuple(instance(f"{owner}: bars[{i}]", layer, Bars) for i, layer in enumerate(layers))
