"""The stress that fibres carry across a crack of opening w, and the residual strengths that follow from it.

A fibre is held by a constant bond τ. It debonds from the crack inwards, on both sides, until its shorter end
is loose; then that end slides out. Either way its force is π·d_f·τ times the length that grips.
A fibre that reaches its strength first breaks, and then carries nothing.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..._support.checks import IN_PASCALS, IN_PERCENT, Array, Range, finite_array, instance, one_of
from ..._support.plots import Line, Plot, Plottable
from ..._support.refusal import ForPython, Given, Refusal
from ..._support.report import Table, brief, figures
from .fibres import Fibres
from .linear import FRC
from .plain import COMPRESSIVE_STRENGTH, code_tensile_strength
from .residuals import CMOD_R, frc_from_residuals

# The mean cosine of the angle between a fibre and the normal to the crack.
ORIENTATIONS = {"random": 0.5, "planar": 2 / math.pi, "aligned": 1.0}
CMOD_1, _, CMOD_3, _ = CMOD_R
STRESS_PER_F_R1 = 0.37  # assumed, as in the drafts of Annex L of EN 1992-1-1

# τ/√f_c. It is a fit to the prisms of tested_prisms.toml, and so takes in hooks, bending and the mould's walls.
FITTED_BOND = 1.8
# What those prisms cover: the least and the most, rounded outwards.
FITTED_RANGE = {
    "length": (30, 80, " mm"),
    "length over diameter": (44, 100, ""),
    "volume": (0.32, 1, " %"),
    "f_c": (25, 74, " MPa"),
}
FIT_NOTE = (
    "The bond is a fit to prisms with hooked steel fibres, which scatter about it by a fifth or more. "
    "Use this to estimate a dosage: only prisms give a class."
)

_BOND = Range(0.01, 100, "MPa", too_high=IN_PASCALS)
_ORIENTATION = Range(0.01, 1, too_high=f"Is it an angle? It is a mean cosine. {IN_PERCENT}")
_STEEL = {"E": (170_000, 220_000, "MPa"), "density": (7_500, 8_100, "kg/m³")}


@dataclass(frozen=True, repr=False)
class Bridging(Plottable):
    """What fibres carry across a crack. Get one from `ft.bridging`.

    bond         τ, MPa
    orientation  α_f: the fibres across a crack, over as many as would cross it if all were aligned
    fitted       whether the bond is the fit to tested prisms, and not a given one
    """

    fibres: Fibres
    f_c: float
    bond: float
    orientation: float
    fitted: bool

    @property
    def count(self) -> float:
        """Fibres across each mm² of a crack: α_f·V_f/A_f."""
        return self.orientation * self.fibres.volume / self.fibres.area

    @property
    def sigma_0(self) -> float:
        """α_f·τ·V_f·l_f/d_f, MPa: the stress if every fibre gripped over all of its shorter end."""
        return self.orientation * self.bond * self.fibres.volume * self.fibres.slenderness

    def force(self, w: ArrayLike, embedded: ArrayLike) -> Array:
        """The pull (N) at an opening of `w` mm of one fibre, whose shorter end is `embedded` mm long."""
        w, length = _openings(w), finite_array("embedded", embedded)
        if ((length < 0) | (length > self.fibres.length / 2)).any():
            raise ValueError(
                f"embedded = {embedded!r} must be from 0 to {self.fibres.length / 2:g} mm, half the fibre."
            )
        grip = gripping_length(self, w, length) * (length <= longest_unbroken(self, w))
        return math.pi * self.fibres.diameter * self.bond * grip

    def stress(self, w: ArrayLike) -> Array:
        """The stress (MPa) across a crack that is `w` mm wide, for a number or an array.

        It is the count times the mean of `force` over embedded lengths from 0 to l_f/2. Once every fibre
        slides, the two shares below are equal, and it is σ_0·(1 − 2w/l_f)² if none has broken.
        """
        w, half = _openings(w), self.fibres.length / 2
        longest = longest_unbroken(self, w)
        inside = np.maximum(longest - w, 0) / half
        gripping = gripping_length(self, w, longest) / half
        return self.sigma_0 * gripping * (2 * inside - gripping)

    @property
    def f_R1(self) -> float:
        """σ(0.5)/0.37, MPa."""
        return float(self.stress(CMOD_1)) / STRESS_PER_F_R1

    @property
    def f_R3(self) -> float:
        """6·∫ σ(2.5·u)·u du from 0 to 1, MPa: the prism turns about its top face, and u is the depth over h."""
        # In √u, σ is a polynomial on each side of the end of debonding, so these few points are exact.
        nodes, weights = np.polynomial.legendre.leggauss(4)
        longest = float(longest_unbroken(self, math.inf))
        corners = [0, min(end_of_debonding(self), breaking_opening(self)), longest]
        edges = np.sqrt(np.minimum(corners, CMOD_3) / CMOD_3)
        widths = np.diff(edges)[:, None]
        root = edges[:-1, None] + widths * (nodes + 1) / 2
        return float(6 * (self.stress(CMOD_3 * root**2) * root**3 * weights * widths).sum())

    @property
    def concrete(self) -> FRC:
        """The ft.FRC that ft.frc_from_residuals makes of f_R1 and f_R3."""
        return concrete_of(self)

    @property
    def notes(self) -> tuple[str, ...]:
        """How far to trust it, in words."""
        return (*([FIT_NOTE] if self.fitted else []), *cautions(self))

    def _plot(self) -> Plot:
        w = openings_up_to(self, self.fibres.length / 2)
        return Plot("Crack opening w (mm)", "Stress (MPa)", [Line(w, self.stress(w))])

    def _table(self) -> Table:
        fibres = self.fibres
        title = (
            f"{brief(fibres.dosage)} kg/m³ of fibres {brief(fibres.length)} × {brief(fibres.diameter)} mm, "
            f"in concrete of f_c = {brief(self.f_c)} MPa"
        )
        rows = (
            ("Bond τ (MPa)", self.bond),
            ("Orientation factor α_f", self.orientation),
            ("Fibres across 1 m²", 1e6 * self.count),
            ("Stress at an opening of 0.5 mm (MPa)", float(self.stress(CMOD_1))),
            ("Stress at 2.5 mm (MPa)", float(self.stress(CMOD_3))),
            ("f_R1 (MPa)", self.f_R1),
            ("f_R3 (MPa)", self.f_R3),
        )
        return Table(title, (), [(name, figures(value, 3)) for name, value in rows], self.notes)


def bridging(
    fibres: Fibres, f_c: float = 40, bond: float | None = None, orientation: str | float = "random"
) -> Bridging:
    """The law of fibres across a crack: `.stress(w)`, and from it `.f_R1`, `.f_R3` and `.concrete`.

    fibres       an ft.Fibres
    f_c          mean cylinder strength of the concrete, MPa
    bond         τ, MPa. By default 1.8·√f_c, which is a fit to prisms with hooked steel fibres.
                 Fibres of another material need their own
    orientation  "random" in space (½), "planar" (2/π), "aligned" with the pull (1), or that factor itself

    >>> import frc_teach as ft
    >>> law = ft.bridging(ft.Fibres(length=60, diameter=0.9, volume=0.005), f_c=40)
    >>> round(float(law.stress(0.5)), 2), round(law.f_R3, 1)
    (1.83, 5.1)
    """
    instance("fibres", fibres, Fibres)
    f_c = COMPRESSIVE_STRENGTH.check("f_c", f_c)
    if isinstance(orientation, str):
        orientation = ORIENTATIONS[one_of("orientation", orientation, ORIENTATIONS)]
    for name, (low, high, unit) in _STEEL.items():
        if bond is None and not low <= (value := getattr(fibres, name)) <= high:
            raise Refusal(
                Given(f"Fibres: {name}", value, unit),
                " is not that of steel, and the default bond is a fit to hooked steel fibres. "
                "Give these fibres their own bond, from a pull-out test.",
                ForPython(" That is bond=, in MPa."),
            )
    tau = FITTED_BOND * math.sqrt(f_c) if bond is None else _BOND.check("bond", bond)
    return Bridging(fibres, f_c, tau, _ORIENTATION.check("orientation", orientation), fitted=bond is None)


def debonded_length(law: Bridging, w: Array | float) -> Array:
    """How far a long fibre has debonded on each side: the a at which its stretch, 4·τ·a²/(E·d_f), is w."""
    return np.sqrt(w * law.fibres.E * law.fibres.diameter / (4 * law.bond))


def gripping_length(law: Bridging, w: Array | float, embedded: Array | float) -> Array:
    """The length over which the bond acts: what has debonded, or what is still inside if that is less."""
    return np.minimum(debonded_length(law, w), np.maximum(embedded - w, 0))


def end_of_debonding(law: Bridging, embedded: float | None = None) -> float:
    """The opening at which a fibre starts to slide; by default the last to do so, at about τ·l_f²/(E·d_f)."""
    embedded = law.fibres.length / 2 if embedded is None else embedded
    rate = float(debonded_length(law, 1))
    return (2 * embedded / (rate + math.sqrt(rate**2 + 4 * embedded))) ** 2  # the root of rate·√w = l − w


def breaking_opening(law: Bridging) -> float:
    """The opening at which the fibres that have yet to slide would break; infinite if none does.

    That takes a strength and a real bond, which the fitted one is not.
    """
    fibres = law.fibres
    if law.fitted or fibres.strength is None:
        return math.inf
    w = fibres.strength**2 * fibres.diameter / (4 * law.bond * fibres.E)  # where 4·τ·a/d_f is the strength
    return w if w < end_of_debonding(law) else math.inf


def longest_unbroken(law: Bridging, w: Array | float) -> Array:
    """The longest shorter end among the fibres that are still whole at the opening `w`."""
    broken_at = breaking_opening(law)
    return np.where(w > broken_at, debonded_length(law, broken_at) + broken_at, law.fibres.length / 2)


def openings_up_to(law: Bridging, last: float) -> Array:
    """Enough openings to draw the law smoothly as far as `last` mm."""
    corner = min(end_of_debonding(law), breaking_opening(law), last)
    return np.append(corner * np.linspace(0, 1, 20) ** 2, np.linspace(corner + 1e-9, last, 30))


def concrete_of(law: Bridging, limit_state: str | None = None) -> FRC:
    """The FRC for one limit state, or for both."""
    try:
        return frc_from_residuals(law.f_R1, law.f_R3, law.f_c, limit_state)
    except ValueError:
        raise ValueError(
            f"These fibres would carry {figures(law.sigma_0, 3)} MPa across a crack, which is too much for "
            f"concrete of f_c = {law.f_c:g} MPa. Use fewer or thicker fibres, or a weaker bond."
        ) from None


def cautions(law: Bridging) -> Iterator[str]:
    """What is unusual about this law, in words."""
    if law.fitted:
        yield from _beyond_the_fit(law)
    if breaking_opening(law) < math.inf:
        yield "The best anchored fibres break before they slide, and then carry nothing."
    if law.stress(openings_up_to(law, law.fibres.length / 2)).max() > code_tensile_strength(law.f_c):
        yield "By this law the fibres carry more than it took to crack the concrete, so more cracks would form."


def _beyond_the_fit(law: Bridging) -> Iterator[str]:
    fibres = law.fibres
    values = (fibres.length, fibres.slenderness, 100 * fibres.volume, law.f_c)
    beyond = [
        f"{name} {low:g} to {high:g}{unit}"
        for value, (name, (low, high, unit)) in zip(values, FITTED_RANGE.items(), strict=True)
        if not low <= round(value, 2) <= high
    ]
    if beyond:
        yield f"This mix is outside the tests behind the bond: {'; '.join(beyond)}."
    if fibres.strength is not None:
        yield "The fitted bond is no real stress, so it cannot tell whether the fibres break."


def _openings(w: ArrayLike) -> Array:
    array = finite_array("w", w)
    if (array < 0).any():
        raise ValueError(f"w = {array.min():g} is out of range: a crack's opening must be 0 mm or more.")
    return array
