"""What the questions on crack width measure on a section, by the draft form that they compare."""

import math

import numpy as np

from ... import Section, moment_curvature
from ..._support.checks import Array
from ..._support.report import KNM, figures
from ...mechanics.sections.crack_formula import DRAFT, MEAN_STRAIN_FACTOR, crack_formula
from ...mechanics.sections.cracks import crack_width
from ...mechanics.sections.landmarks import landmarks


def finished_pattern(section: Section) -> tuple[Array, Array]:
    """Width (mm) and moment (kN·m) where the formula holds: from the last new crack to the steel's yield."""
    formula, curve = crack_formula(section, DRAFT), moment_curvature(section, points=2)
    beta = np.linspace(1.001, (landmarks(curve).yielding or curve.failure).beta, 300)
    steps = formula.steps(beta)
    return steps.width[steps.valid], formula.path.solve(beta)[1][steps.valid] / KNM


def width_under(section: Section, moment: float) -> float:
    """mm, when `moment` (kN·m) is first reached."""
    if (peak := moment_curvature(section, points=2).peak.moment) < moment * KNM:
        raise ValueError(f"it fails at {figures(peak / KNM, 3)} kN·m")
    crack = crack_width(section, model=DRAFT, moment=moment * KNM)
    if math.isnan(crack.width):
        raise ValueError("the formula needs bars in tension, and μ below 1")
    if crack.valid:
        return crack.width
    if crack.sigma_s >= crack.sigma_sr:
        raise ValueError("the steel has yielded by then")
    # While cracks are still forming, each opens as far as it will when the last one forms.
    return 2 * crack.transfer_length * (1 - MEAN_STRAIN_FACTOR) * crack.sigma_sr / crack.E_s
