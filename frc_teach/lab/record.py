"""One notched-prism test: its curve and its strengths."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.plots import Line, Plot, Plottable
from .._support.report import KN, Table, brief, figures
from ..mechanics.materials.residuals import CMOD_R
from .first_loading import CMOD_L
from .refusals import SizeRefusal, ask

if TYPE_CHECKING:
    from pandas import DataFrame

STRENGTHS = ("f_L", "f_R1", "f_R2", "f_R3", "f_R4")


def stress_per_load(b: float, h_sp: float, span: float) -> float:
    """f/F = 3·l/(2·b·h_sp²): the moment F·l/4 over the elastic modulus of the section above the notch."""
    return 3 * span / (2 * b * h_sp**2)


class GaugeRows(NamedTuple):
    """Every row of one gauge, in the file's order, on the axes of the curve. NaN is a missing reading."""

    name: str
    cmod: Array
    load: Array


@dataclass(frozen=True, repr=False, eq=False)
class BendingTest(Plottable):
    """The record of a test to EN 14651.

    cmod, load     the curve without unload loops, mm and N
    f_L            limit of proportionality, MPa
    f_R            residual strengths f_R1 to f_R4, MPa; NaN where the record does not reach
    notes          everything that was assumed or left out
    b, h_sp, span  width, depth above the notch, and span, mm
    raw            what the file holds before any row is left out: for each gauge, its .name, .cmod and .load
    gauge          what was measured: "cmod" or "deflection"
    other_kind     such as "four-point", if the file says that it is another kind of test; otherwise "".
                   The strengths are then NaN, and `cmod` holds the gauge's readings, whatever it measured
    """

    name: str
    cmod: Array
    load: Array
    f_L: float
    f_R: tuple[float, ...]
    notes: tuple[str, ...]
    b: float
    h_sp: float
    span: float
    raw: tuple[GaugeRows, ...] = ()
    gauge: str = "cmod"
    other_kind: str = ""

    @property
    def gauge_label(self) -> str:
        """What `cmod` holds, as the label of an axis."""
        return "Deflection (mm)" if self.other_kind and self.gauge == "deflection" else "CMOD (mm)"

    def _plot(self) -> Plot:
        """With dots at f_L and f_R1 to f_R4."""
        cmod, load = key_points(self)
        lines = [Line(self.cmod, self.load / KN), Line(cmod, load / KN, "circle", follows=True)]
        return Plot(self.gauge_label, "Load (kN)", lines)

    def to_frame(self) -> DataFrame:
        """One row a reading, in mm and N."""
        from pandas import DataFrame

        return DataFrame({"cmod": self.cmod, "load": self.load})

    def _table(self) -> Table:
        rows = [
            ("CMOD (mm)", f"up to {CMOD_L}", *map(brief, CMOD_R)),
            ("Load (kN)", *(figures(load / KN) for load in key_points(self)[1])),
            ("Strength (MPa)", *(figures(strength, 3) for strength in (self.f_L, *self.f_R))),
        ]
        sizes = f"b = {brief(self.b)}, h_sp = {brief(self.h_sp)}, span = {brief(self.span)} mm"
        title = f"{self.name}: {self.other_kind or sizes}"
        return Table(title, ("", *STRENGTHS), rows, self.notes)


def check_kind(name: str, test: BendingTest) -> None:
    """Refuse a test to which the formulas of EN 14651 do not apply."""
    if test.other_kind:
        raise ask(
            f"{name} is {test.name}, which says that it is another kind of test ({test.other_kind}): it must "
            "be a notched prism in three-point bending. If it is one, give its depth above the notch",
            "h_sp=",
            SizeRefusal,
        )


def key_points(test: BendingTest) -> tuple[Array, Array]:
    """CMOD and load at f_L and at f_R1 to f_R4."""
    early = test.load[test.cmod <= CMOD_L]
    at_limit = test.cmod[early.argmax()] if early.size else CMOD_L
    loads = np.array([test.f_L, *test.f_R]) / stress_per_load(test.b, test.h_sp, test.span)
    return np.array([at_limit, *CMOD_R]), loads
