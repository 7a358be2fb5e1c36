"""Where loading starts: the state of zero moment, which prestress and shrinkage move away from β = 0."""

from ..._support.refusal import Given, Refusal
from ..._support.roots import root_between
from .equilibrium import SERVICE_STRESS, Equilibrium
from .section import Section

# The search widens by this factor at each step, slowly enough to meet the nearest root first.
_GROWTH = 1.1
# A brittle section that shrinkage has cracked through holds no moment over a range of β. The search passes
# that range by looking for this moment, which is little more than rounding.
_LEAST_MOMENT = 1e-12
_JUMPED = 1e-7


def unloaded_plane(section: Section, equilibrium: Equilibrium) -> tuple[float, float]:
    """β and u at zero moment. Refuses a prestress or a shrinkage that the section cannot hold.

    The section is first held straight, as on the casting bed, and then let go until no moment is left.
    """
    if not any(bar.prestrain for bar in equilibrium.bars):
        return 0.0, 0.0
    law = equilibrium.law

    def solve(beta: float, near: float) -> tuple[float, float]:
        equation = equilibrium.solve(beta, near)[1]
        u = equation.root(beta)
        return u, equation.moment(beta, u) - _LEAST_MOMENT * abs(beta)

    def check_intact(beta: float, u: float) -> None:
        for face, strain in (("bottom", beta), ("top", beta - u)):
            if strain <= law.lowest:
                raise _refusal(section, f"it {_crushes(section)} the {face} face before any load is applied")
            if strain >= law.highest:
                raise _refusal(section, f"it tears the {face} face open, so no unloaded state exists")
        if not all(bar.law.lowest < bar.strain(beta, u) < bar.law.highest for bar in equilibrium.bars):
            raise _refusal(section, "a bar fails before any load is applied, so no unloaded state exists")

    beta = _straight_beta(section, equilibrium)
    step = 0.1 * abs(beta) + 1e-9
    beta += step / 100  # off any step of the law
    u, moment = solve(beta, 0.0)
    # A cracked section can have two states at one β. The one that is wanted is met by unloading from sagging.
    while moment <= 0:
        check_intact(beta, u)
        step *= _GROWTH
        beta += step
        u, moment = solve(beta, u)
    while (lower := solve(beta - step, u))[1] > 0:
        beta, u = beta - step, lower[0]
        if beta < 0:
            check_intact(beta, u)
        step *= _GROWTH
    beta = root_between(lambda trial: solve(trial, u)[1], beta - step, beta, tolerance=1e-15)
    u, moment = solve(beta, u)
    check_intact(beta, u)
    if abs(moment) > _JUMPED:
        raise _refusal(section, "it splits a whole flange at once, so no unloaded state exists")
    return float(beta), u


def _straight_beta(section: Section, equilibrium: Equilibrium) -> float:
    """The uniform strain at which concrete and bars balance: uncracked, if there is such a one."""

    def force(beta: float) -> float:
        return equilibrium.axial_force(beta, 0.0)

    if force(equilibrium.law.lowest) >= 0:
        cause = f"it {_crushes(section)} the section, bottom face and top, before any load is applied"
        raise _refusal(section, cause)
    low = equilibrium.law.lowest
    for high in (0.0, 1.0, 1 - min(bar.prestrain for bar in equilibrium.bars)):
        if force(high) >= 0:
            break
        low = high
    return root_between(force, low, high, tolerance=1e-15)


def _crushes(section: Section) -> str:
    return "crushes" if section.creep is None else f"puts over {SERVICE_STRESS}·f_c, the limit in service, on"


def _refusal(section: Section, cause: str) -> ValueError:
    if highest := max((layer.prestress for layer in section.bars), default=0):
        return Refusal(
            Given("prestress", highest),
            f" is more than this section can hold: {cause}. ",
            "Lower the prestress, use less bar area, or move the bars towards mid-depth.",
        )
    return ValueError(
        f"shrinkage = {section.shrinkage:g} is more than this section can hold: {cause}. "
        "Lower the shrinkage, or use less bar area."
    )
