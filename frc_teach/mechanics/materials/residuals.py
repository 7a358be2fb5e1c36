"""An FRC straight from its residual strengths, by the rules of the fib Model Code 2010."""

from ..._support.checks import IN_PASCALS, IN_PERCENT, Range, one_of
from .linear import FRC
from .plain import COMPRESSIVE_STRENGTH, CRUSHING_STRAIN, code_modulus, code_tensile_strength

RESIDUAL_STRENGTH = Range(0, 100, "MPa", too_high=f"Is it a load? {IN_PASCALS}")
ULTIMATE_STRAIN = Range(0.001, 0.1, too_high=IN_PERCENT)


def frc_of(E: float, f_c: float, sigma_cr: float, alpha: float, mu: float, eps_tu: float) -> FRC:
    """The FRC with this tension law that is elastic in compression up to f_c, then plastic up to 0.35 %."""
    eps_cr, omega = sigma_cr / E, f_c / sigma_cr
    return FRC(E, eps_cr, alpha, mu, eps_tu / eps_cr, omega, lambda_cu=max(omega, CRUSHING_STRAIN / eps_cr))


def frc_from_residuals(
    f_R1: float | None = None,
    f_R3: float | None = None,
    f_c: float | None = None,
    limit_state: str = "serviceability",
    alpha: float = 1.5,
    eps_tu: float = 0.02,
) -> FRC:
    """An ft.FRC from the residual strengths of a prism test.

    f_R1, f_R3   residual strengths, MPa; only the one that the limit state uses is needed
    f_c          mean cylinder strength, MPa, from which σ_cr, E and the compression law follow
    limit_state  the residual stress μ·σ_cr is 0.45·f_R1 for "serviceability", and f_R3/3 for "ultimate"
    alpha        the f_R values say nothing of how fast the stress falls; 1.5 is nearly at once
    eps_tu       strain at which the fibres give out

    >>> import frc_teach as ft
    >>> frc = ft.frc_from_residuals(f_R1=4, f_c=45)
    >>> round(frc.mu * frc.sigma_cr, 2)
    1.8
    """
    serviceability = one_of("limit_state", limit_state, ("serviceability", "ultimate")) == "serviceability"
    name, strength, share = ("f_R1", f_R1, 0.45) if serviceability else ("f_R3", f_R3, 1 / 3)
    for needed, value in ((name, strength), ("f_c", f_c)):
        if value is None:
            raise ValueError(f"{needed} is missing: limit_state = {limit_state!r} needs it, in MPa.")
    for given, value in (("f_R1", f_R1), ("f_R3", f_R3)):
        # A record that stops early has NaN for f_R3, and still serves for the other limit state.
        if given != name and value is not None and value == value:
            RESIDUAL_STRENGTH.check(given, value)
    residual = share * RESIDUAL_STRENGTH.check(name, strength)
    f_c = COMPRESSIVE_STRENGTH.check("f_c", f_c)
    sigma_cr = code_tensile_strength(f_c)
    if residual > f_c / 3:
        raise ValueError(
            f"{name} = {strength:g} is too high for f_c = {f_c:g} MPa: it must be at most "
            f"{f_c / 3 / share:.3g} MPa. Is it a load in kN?"
        )
    eps_tu = ULTIMATE_STRAIN.check("eps_tu", eps_tu)
    return frc_of(code_modulus(f_c), f_c, sigma_cr, alpha, residual / sigma_cr, eps_tu)
