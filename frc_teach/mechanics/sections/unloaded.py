"""Where loading starts: the state of zero moment, which prestress moves away from β = 0."""

from ..._support.roots import root_between
from .equilibrium import Equilibrium
from .section import Section

# The search widens by this factor at each step, slowly enough to meet the nearest root first.
_GROWTH = 1.1


def unloaded_beta(section: Section, equilibrium: Equilibrium) -> float:
    """β at zero moment. Refuses a prestress that the section cannot hold.

    The section is first held straight, as on the casting bed, and then let go until no moment is left.
    """
    if not any(layer.prestress for layer in section.bars):
        return 0.0
    law = equilibrium.law

    def solve(beta: float) -> tuple[float, float]:
        equation = equilibrium.equation(equilibrium.branches(beta))
        u = equation.root(beta)
        return u, equation.moment(beta, u)

    def refusal(cause: str) -> ValueError:
        levels = ", ".join(f"{layer.prestress:g}" for layer in section.bars if layer.prestress)
        return ValueError(
            f"prestress = {levels} is more than this section can hold: {cause}. "
            "Lower the prestress, use less bar area, or move the bars towards mid-depth."
        )

    def check_intact(beta: float) -> None:
        u = solve(beta)[0]
        for face, strain in (("bottom", beta), ("top", beta - u)):
            if strain <= law.lowest:
                raise refusal(f"it crushes the {face} face before any load is applied")
            if strain >= law.highest:
                raise refusal(f"it tears the {face} face open, so no unloaded state exists")
        if not all(bar.law.lowest < bar.strain(beta, u) < bar.law.highest for bar in equilibrium.bars):
            raise refusal("a bar fails before any load is applied, so no unloaded state exists")

    if equilibrium.axial_force(law.lowest, 0.0) >= 0:
        raise refusal("it crushes the section, bottom face and top, before any load is applied")
    beta = root_between(lambda trial: equilibrium.axial_force(trial, 0.0), law.lowest, 0.0, tolerance=1e-15)
    holding_moment = solve(beta)[1]
    step = (0.1 * abs(beta) + 1e-9) * (-1 if holding_moment > 0 else 1)
    while solve(beta + step)[1] * holding_moment > 0:
        beta += step
        check_intact(beta)
        step *= _GROWTH
    beta = root_between(lambda trial: solve(trial)[1], beta, beta + step, tolerance=1e-15)
    check_intact(beta)
    return float(beta)
