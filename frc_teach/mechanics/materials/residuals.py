"""An FRC straight from its residual strengths, by the rules of the fib Model Code 2010."""

import math

from ..._support.checks import IN_PASCALS, IN_PERCENT, Range, one_of
from ..._support.refusal import ForPython, Given, Limit, Refusal
from .linear import FRC
from .plain import COMPRESSIVE_STRENGTH, CRUSHING_STRAIN, code_modulus, code_tensile_strength, plain_concrete

RESIDUAL_STRENGTH = Range(0, 100, "MPa", too_high=f"Is it a load? {IN_PASCALS}")
ULTIMATE_STRAIN = Range(0.001, 0.1, too_high=IN_PERCENT)
FIBRE_STRAIN_LIMIT = 0.02
SERVICE_SHARE = 0.45  # f_Fts/f_R1
CMOD_R = (0.5, 1.5, 2.5, 3.5)  # mm: the openings at which a prism test reads f_R1 to f_R4


def service_stress(f_R1: float) -> float:
    """f_Fts = 0.45·f_R1: the fibres' stress across a narrow crack."""
    return SERVICE_SHARE * f_R1


def ultimate_stress(f_R1: float, f_R3: float, w_u: float) -> float:
    """f_Ftu by the linear law: the fibres' stress at the opening `w_u`, on the way from f_Fts to 2.5 mm."""
    f_Fts = service_stress(f_R1)
    return max(f_Fts - w_u / CMOD_R[2] * (f_Fts - 0.5 * f_R3 + 0.2 * f_R1), 0.0)


def plastic_stress(f_R3: float) -> float:
    """f_Ftu by the rigid-plastic law, f_R3/3: one stress for the whole of a wide crack."""
    return f_R3 / 3


# The strength that each limit state reads, and its rule.
_LIMIT_STATES = {"serviceability": ("f_R1", service_stress), "ultimate": ("f_R3", plastic_stress)}


def frc_of(E: float, f_c: float, sigma_cr: float, alpha: float, mu: float, eps_tu: float) -> FRC:
    """The FRC with this tension law that is elastic in compression up to f_c, then plastic up to 0.35 %."""
    eps_cr, omega = sigma_cr / E, f_c / sigma_cr
    return FRC(E, eps_cr, alpha, mu, eps_tu / eps_cr, omega, lambda_cu=max(omega, CRUSHING_STRAIN / eps_cr))


def frc_from_residuals(
    f_R1: float | None = None,
    f_R3: float | None = None,
    f_c: float | None = None,
    limit_state: str | None = None,
    alpha: float = 1.5,
    eps_tu: float = FIBRE_STRAIN_LIMIT,
) -> FRC:
    """An ft.FRC from the residual strengths of a prism test.

    f_R1, f_R3   residual strengths, MPa; with a limit state, only the one that it uses is needed
    f_c          mean cylinder strength, MPa, from which σ_cr, E and the compression law follow
    limit_state  the residual stress μ·σ_cr is 0.45·f_R1 for "serviceability", and f_R3/3 for "ultimate".
                 None takes the lesser, which overrates neither a narrow crack nor a wide one
    alpha        the f_R values say nothing of how fast the stress falls; 1.5 is nearly at once
    eps_tu       strain at which the fibres fail

    >>> import frc_teach as ft
    >>> frc = ft.frc_from_residuals(f_R1=4, f_R3=3.6, f_c=45)
    >>> round(frc.mu * frc.sigma_cr, 2)
    1.2
    """
    states = list(_LIMIT_STATES) if limit_state is None else [one_of("limit_state", limit_state, _LIMIT_STATES)]
    given, rules = {"f_R1": f_R1, "f_R3": f_R3}, dict(_LIMIT_STATES[state] for state in states)
    # A record that stops early has NaN for f_R3, and still serves for the other limit state.
    known = {
        name: RESIDUAL_STRENGTH.check(name, value)
        for name, value in given.items()
        if value is not None and (value == value or name in rules)
    }
    for name in (name for name in rules if name not in known):
        if limit_state is not None:
            raise ValueError(f"{name} is missing: limit_state = {limit_state!r} needs it, in MPa.")
        raise ValueError(
            f"{name} is missing: a law that holds up to failure needs both f_R1 and f_R3, in MPa. With f_R1 "
            'alone, give limit_state="serviceability"; with f_R3 alone, limit_state="ultimate".'
        )
    if f_c is None:
        raise ValueError("f_c is missing: it is the mean cylinder strength, in MPa.")
    f_c = COMPRESSIVE_STRENGTH.check("f_c", f_c)
    sigma_cr = code_tensile_strength(f_c)
    for name, rule in rules.items():
        if rule(known[name]) > f_c / 3:
            raise Refusal(
                Given(name, known[name], "MPa"),
                f" is too high for f_c = {f_c:g} MPa: it must be at most ",
                Limit(f_c / 3 / rule(1), "MPa", figures=3),
                ".",
                ForPython(" Is it a load in kN?"),
            )
    residual = min(rule(known[name]) for name, rule in rules.items())
    eps_tu = ULTIMATE_STRAIN.check("eps_tu", eps_tu)
    return frc_of(code_modulus(f_c), f_c, sigma_cr, alpha, residual / sigma_cr, eps_tu)


def concrete_of(f_c: float, f_R1: float, f_R3: float) -> FRC:
    """The concrete of three mean strengths. If they leave no residual stress, it is plain."""
    frc = frc_from_residuals(f_R1, f_R3, f_c)
    return frc if frc.mu else plain_concrete(f_c)


def strengths_of(frc: FRC, residuals: tuple[float, ...] = ()) -> tuple[float, ...]:
    """Mean f_c, f_R1 and f_R3 that give the strength and the residual stress of `frc`.

    A law keeps only the lesser of two stresses. So `residuals`, an f_R1 and an f_R3, stand if they fit it.
    """
    stress = frc.mu * frc.sigma_cr
    if not residuals or not math.isclose(
        min(service_stress(residuals[0]), plastic_stress(residuals[1])), stress
    ):
        residuals = stress / service_stress(1), stress / plastic_stress(1)
    return round(frc.f_c, 9), *residuals
