"""The parametric studies of Taheri, Barros and Salehian (§3): what α and μ buy, at each steel ratio.

Curves are normalised by the bare rectangle at cracking: M′ = M/M_cr and φ′ = φ/φ_cr, and likewise the load p′
and the deflection u′ of a simply supported beam under uniform load.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..._support.arrays import distinct
from ..._support.checks import Array
from ..beams.beam import Beam
from ..beams.deflection import load_deflection
from ..beams.loadings import Uniform
from ..materials.linear import FRC, Steel
from ..sections.bars import Bars
from ..sections.curve import closed_form_curve
from ..sections.section import Section
from .mode_map import with_ratios

SPAN = 5000
RATIOS = (0.0, 0.002, 0.004, 0.008)  # of b·h

# Their Table 4. Each study sets α, μ and the bars' area.
_FRC = FRC(E=30_000, eps_cr=1e-4, alpha=10, mu=0.333, beta_tu=150, omega=10, lambda_cu=40)
_SECTION = Section(250, 500, _FRC, [Bars(Steel(E=300_000, f_y=360, eps_u=0.012), area=500, y=50)])
_POINTS = 400


class Study(NamedTuple):
    """One parameter of the FRC takes `values`, from the weakest to the strongest, and the other is `held`."""

    parameter: str
    values: tuple[float, ...]
    held: float

    def section(self, value: float, rho: float) -> Section:
        """The papers' section with the parameter at `value` and a steel ratio `rho` of b·h."""
        alpha, mu = (value, self.held) if self.parameter == "alpha" else (self.held, value)
        return with_ratios(replace(_SECTION, concrete=replace(_FRC, alpha=alpha, mu=mu)), rho)


# The first and last values are the paper's; those between are ours.
STUDIES = {
    "softening_alpha": Study("alpha", (1.01, 5, 10, 15), held=0.333),
    "softening_mu": Study("mu", (0.01, 0.33, 0.66, 0.99), held=10),
    "hardening_alpha": Study("alpha", (20, 15, 10, 5), held=3),
    "hardening_mu": Study("mu", (1.02, 1.66, 2.32, 2.98), held=3),
}


class Line(NamedTuple):
    """A normalised curve, or a gain along one."""

    x: Array
    y: Array

    def first_passage(self) -> "Line":
        """The points that reach a new greatest x: what a test that only ever pushes further would record."""
        new = np.append(True, self.x[1:] > np.maximum.accumulate(self.x)[:-1])
        return Line(self.x[new], self.y[new])

    def at(self, x: float | Array) -> Array:
        """y when `x` is first reached; NaN past the end."""
        passage = self.first_passage()
        return np.asarray(np.interp(x, passage.x, passage.y, right=np.nan))

    @property
    def highest(self) -> tuple[float, float]:
        """x and y of the highest point."""
        i = self.y.argmax()
        return float(self.x[i]), float(self.y[i])


def cracking_deflection(section: Section) -> float:
    """u_cr = (5/48)·φ_cr·L², mm."""
    return 5 / 48 * section.phi_cr * SPAN**2


@lru_cache(maxsize=32)
def section_line(section: Section, points: int = _POINTS) -> Line:
    """M′ against φ′."""
    curve = closed_form_curve(section, points)
    return Line(curve.curvature / section.phi_cr, curve.moment / section.M_cr)


@lru_cache(maxsize=32)
def beam_line(section: Section) -> Line:
    """p′ against u′. The total load at cracking is 8·M_cr/L."""
    response = load_deflection(Beam(section, SPAN, Uniform()), points=_POINTS)
    return Line(response.deflection / cracking_deflection(section), response.load * SPAN / (8 * section.M_cr))


def effectiveness(weakest: Line, strongest: Line) -> Line:
    """The papers' ΔM/M_min or Δp/p_min: the gain at equal x, as a share, for as long as both curves last."""
    x = distinct(weakest.x, strongest.x)
    x = x[(x > 0) & (x <= min(weakest.x.max(), strongest.x.max()))]
    return Line(x, strongest.at(x) / weakest.at(x) - 1)
