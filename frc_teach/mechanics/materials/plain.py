"""Concrete without fibres for the closed form, from its strength by the fib Model Code 2010."""

import math

from ..._support.checks import IN_PASCALS, MODULUS, Range
from .linear import FRC

CRUSHING_STRAIN = 0.0035
STRENGTH_MARGIN = 8  # MPa: the mean cylinder strength less the characteristic one
COMPRESSIVE_STRENGTH = Range(12, 300, "MPa", too_low="Is it in ksi or GPa?", too_high=IN_PASCALS)
_ALPHA = Range(1, 200, too_low="Is it a strain? Give it as a multiple of the cracking strain.")


def code_modulus(f_c: float) -> float:
    """E = 21 500·(f_c/10)^⅓, from the mean cylinder strength. Both are in MPa."""
    return 21_500 * (f_c / 10) ** (1 / 3)


def code_tensile_strength(f_c: float) -> float:
    """The mean tensile strength, from the mean cylinder strength f_c = f_ck + 8. All are in MPa."""
    f_ck = f_c - STRENGTH_MARGIN
    return 0.3 * f_ck ** (2 / 3) if f_ck <= 50 else 2.12 * math.log(1 + f_c / 10)


def plain_concrete(f_c: float, E: float | None = None, f_t: float | None = None, alpha: float = 1) -> FRC:
    """Concrete without fibres, for an `ft.Section`: an `ft.FRC` with mu = 0 and fibres=False.

    f_c    mean cylinder strength, MPa. It is elastic up to f_c, then plastic until it crushes at 0.35 %
    E      modulus, MPa; by default 21 500·(f_c/10)^⅓
    f_t    tensile strength, MPa; by default 0.3·(f_c − 8)^⅔, or 2.12·ln(1 + f_c/10) above f_c = 58
    alpha  strain at which the tension has fallen to zero, over the cracking strain. 1 is brittle; more
           stands for tension stiffening, the pull of the concrete between the cracks

    >>> import frc_teach as ft
    >>> concrete = ft.plain_concrete(38)
    >>> round(concrete.E), round(concrete.sigma_cr, 2)
    (33551, 2.9)
    >>> ft.moment_curvature(ft.Section(250, 500, concrete)).failure_mode
    'cracking'
    """
    f_c = COMPRESSIVE_STRENGTH.check("f_c", f_c)
    E = code_modulus(f_c) if E is None else MODULUS.check("E", E)
    if f_t is None:
        f_t = code_tensile_strength(f_c)
    else:
        f_t = Range(0.1, f_c / 3, "MPa", too_high="It is the tensile strength, in MPa.").check("f_t", f_t)
    eps_cr, omega = f_t / E, f_c / f_t
    lambda_cu = max(omega, CRUSHING_STRAIN / eps_cr)
    return FRC(E, eps_cr, _ALPHA.check("alpha", alpha), 0, _ALPHA.high, omega, lambda_cu, fibres=False)
