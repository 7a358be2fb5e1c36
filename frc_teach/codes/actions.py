"""What a uniform load does to a simple span. Loads are in N/mm, which is kN/m, and the span in mm."""


def design_load(permanent: float, variable: float, gamma_G: float, gamma_Q: float) -> float:
    """The load for the checks of strength: each part times its partial factor."""
    return gamma_G * permanent + gamma_Q * variable


def midspan_moment(load: float, span: float) -> float:
    """M = p·L²/8, in N·mm."""
    return load * span**2 / 8


def support_shear(load: float, span: float) -> float:
    """V = p·L/2, in N."""
    return load * span / 2
