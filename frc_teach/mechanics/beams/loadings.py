"""The four ways to load a beam. Whatever the pattern, "the load" P is the total, in N."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from ..._support.checks import IN_METRES, Range, check_fields
from ..._support.report import brief
from .statics import Statics, UniformStatics


class Loading(ABC):
    """A pattern of load. It has no size: the analysis raises it from zero."""

    @abstractmethod
    def _statics(self, span: float, weight: float) -> Statics: ...


def statics_of(loading: Loading, span: float, weight: float = 0) -> Statics:
    """The moments of `loading` on that span, and all else that depends on which loading it is."""
    return loading._statics(span, weight)


@dataclass(frozen=True)
class ThreePoint(Loading):
    """A simple span with one load at mid-span: M = P·L/4.

    >>> import frc_teach as ft
    >>> beam = ft.Beam(ft.examples.hybrid, span=4000, loading=ft.ThreePoint())
    >>> point = ft.load_deflection(beam).at(load=100e3)
    >>> round(point.state.moment / 1e6)  # kN·m
    100
    """

    def _statics(self, span: float, weight: float) -> Statics:
        return Statics("Three-point", "one load at mid-span", span, weight)


@dataclass(frozen=True)
class FourPoint(Loading):
    """A simple span with two loads of P/2, each `a` (mm) from its support: M = P·a/2.

    >>> import frc_teach as ft
    >>> beam = ft.Beam(ft.examples.hybrid, span=4000, loading=ft.FourPoint(a=1500))
    >>> point = ft.load_deflection(beam).at(load=100e3)
    >>> round(point.state.moment / 1e6)  # kN·m
    75
    """

    a: float

    def __post_init__(self) -> None:
        check_fields(self, a=Range(5, 250_000, "mm", too_low=IN_METRES))

    def _statics(self, span: float, weight: float) -> Statics:
        past_middle = "That is beyond mid-span: a runs from each support to the nearer load."
        Range(span / 500, span / 2, "mm", IN_METRES, past_middle).check("Beam: the loading's a", self.a)
        words = f"two equal loads, each {brief(self.a, 5)} mm from its support"
        return Statics("Four-point", words, span, weight, a=self.a)


@dataclass(frozen=True)
class Uniform(Loading):
    """A simple span with the load spread evenly over it: M = P·L/8.

    >>> import frc_teach as ft
    >>> beam = ft.Beam(ft.examples.hybrid, span=4000, loading=ft.Uniform())
    >>> point = ft.load_deflection(beam).at(load=100e3)  # the whole load, N
    >>> round(point.state.moment / 1e6)  # kN·m
    50
    """

    def _statics(self, span: float, weight: float) -> Statics:
        return UniformStatics("Uniform", "a uniform load", span, weight)


@dataclass(frozen=True)
class Cantilever(Loading):
    """Fixed at x = 0 and loaded at the tip: M = P·L.

    The section is turned over, so that its face y = 0, and the bars near it, are on top and in tension.
    Moment and curvature keep the section's own sign, and so are positive.

    >>> import frc_teach as ft
    >>> beam = ft.Beam(ft.examples.hybrid, span=2000, loading=ft.Cantilever())
    >>> point = ft.load_deflection(beam).at(load=40e3)
    >>> round(point.state.moment / 1e6)  # kN·m
    80
    """

    def _statics(self, span: float, weight: float) -> Statics:
        return Statics("Cantilever", "one load at its tip", span, weight, cantilever=True)
