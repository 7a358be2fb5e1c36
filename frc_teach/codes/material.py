"""What the Model Code 2010 makes of an FRC's strengths. All are in MPa, and crack openings in mm."""

from ..mechanics.materials.plain import STRENGTH_MARGIN, code_tensile_strength

# A characteristic tensile or residual strength, over its mean.
CHARACTERISTIC_SHARE = 0.7


def mean_compressive_strength(f_ck: float) -> float:
    """f_cm = f_ck + 8."""
    return f_ck + STRENGTH_MARGIN


def mean_tensile_strength(f_ck: float) -> float:
    """f_ctm = 0.3·f_ck^⅔, or 2.12·ln(1 + f_cm/10) above f_ck = 50."""
    return code_tensile_strength(mean_compressive_strength(f_ck))


def characteristic_tensile_strength(f_ck: float) -> float:
    """f_ctk = 0.7·f_ctm."""
    return CHARACTERISTIC_SHARE * mean_tensile_strength(f_ck)


def assumed_limit_of_proportionality(f_ck: float) -> float:
    """f_Lk = 1.6·f_ctm, where it was not measured. Nine in ten tested series lie lower, which is safe."""
    return 1.6 * mean_tensile_strength(f_ck)


def mean_residual_strength(f_Rk: float) -> float:
    """f_R = f_Rk/0.7."""
    return f_Rk / CHARACTERISTIC_SHARE


def characteristic_compressive_strength(f_cm: float) -> float:
    """f_ck = f_cm − 8."""
    return f_cm - STRENGTH_MARGIN
