"""The states by which a response is judged: cracking, first yield, failure, and the ductility between them."""

from dataclasses import dataclass

import numpy as np

from ..materials.linear import Steel
from .curve import Curve
from .state import State


@dataclass(frozen=True)
class Landmarks:
    """States along one curve. One that the section never passes through is None.

    decompression  the bottom face is back at zero strain, which takes a moment only under prestress
    cracking       the bottom face reaches ε_cr
    yielding       the first steel yields in tension
    """

    curve: Curve
    decompression: State | None
    cracking: State | None
    yielding: State | None

    @property
    def ductility(self) -> float | None:
        """Curvature at failure over that at first yield, both counted from the unloaded state."""
        if self.yielding is None:
            return None
        camber = self.curve.unloaded.curvature
        return (self.curve.failure.curvature - camber) / (self.yielding.curvature - camber)

    @property
    def energy(self) -> float:
        """Area under the curve: the work that bends a unit length of beam to failure, N·mm/mm."""
        return float(np.trapezoid(self.curve.moment, self.curve.curvature))

    @property
    def dips(self) -> bool:
        """Whether the moment ever falls."""
        return bool((np.diff(self.curve.moment) < -1e-9 * self.curve.peak.moment).any())


def landmarks(curve: Curve) -> Landmarks:
    """Find the landmarks of `curve`."""

    def passing(beta: float) -> State | None:
        return curve.section.at(beta) if curve.unloaded.beta < beta <= curve.failure.beta else None

    yielding = next((event for event in curve.events if event.stage.endswith(".2.1")), None)
    return Landmarks(curve, passing(0), passing(1), yielding)


def limits_used(state: State) -> dict[str, float]:
    """For each way in which the section can fail, the share of that limit strain which `state` has used."""
    frc = state.section.concrete
    used = {}
    if frc.fibres:
        used["frc_tension"] = state.beta / frc.beta_tu
    elif not state.section.bars:
        used["cracking"] = state.beta
    used["crushing"] = state.lambda_top / frc.lambda_cu
    for layer, strain in zip(state.section.bars, state.bar_strains.tolist(), strict=True):
        mode = "steel_rupture" if isinstance(layer.material, Steel) else "frp_rupture"
        used[mode] = max(used.get(mode, 0.0), strain / layer.material.eps_u)  # type: ignore[attr-defined]
    return used
