"""A whole beam at one β of its critical section."""

from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..._support.report import KN, KNM, PER_M, Result, Table, brief, figures
from ..sections.state import State


@dataclass(frozen=True, repr=False, eq=False)
class BeamState(Result):
    """One point of the load–deflection curve, and the diagrams along the beam.

    state           the critical section
    load            the total that is applied, N; the beam's weight is not counted
    deflection      at mid-span, or at the tip of a cantilever, mm
    x               mm; a place comes twice where the curvature steps
    moment          of load and weight, N·mm
    curvature       1/mm
    unit_moment     the moment of a unit load where the deflection is measured, mm
    shape           the deflection at each x, mm
    cracked_length  the length over which the tension face has cracked, mm
    yielded_length  the length over which steel has yielded, mm
    """

    state: State
    load: float
    deflection: float
    x: Array
    moment: Array
    curvature: Array
    unit_moment: Array
    shape: Array
    cracked_length: float
    yielded_length: float

    @property
    def beta(self) -> float:
        """β of the critical section."""
        return self.state.beta

    def _table(self) -> Table:
        rows = (
            ("Total load (kN)", self.load / KN),
            ("Deflection (mm)", self.deflection),
            ("Largest moment (kN·m)", self.moment[np.abs(self.moment).argmax()] / KNM),
            ("Curvature of the critical section (1/m)", self.state.curvature / PER_M),
            ("Cracked length (mm)", self.cracked_length),
            ("Yielded length (mm)", self.yielded_length),
        )
        title = f"The beam at β = {brief(self.beta)}, stage {self.state.stage}"
        return Table(title, (), [(name, figures(value)) for name, value in rows], self.state.notes)
