"""The N–M interaction diagram: the greatest sagging moment under each axial force."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..._support.checks import Array, count
from ..._support.plots import Line, Plot, Plottable
from ..._support.report import KN, KNM, Table, brief
from ..sections.section import Section
from .assembly import Assembly, ending_at_first_crack
from .balance import BEND, STRETCH
from .curve import at_zero_moment, unbent
from .section import FibreSection, as_cells, unit_notes_on
from .sweep import bending_machine, held_straight, moment_after_gap, runs_to_peak, straight_run
from .trace import Trace

if TYPE_CHECKING:
    from pandas import DataFrame

MAX_POINTS = 1_000


@dataclass(frozen=True, repr=False, eq=False)
class Interaction(Plottable):
    """Arrays of axial force (N, rising from the greatest compression) and of the moment (N·mm) it allows.

    Every moment from `least_moment` up to that is carried. It is zero, unless unequal bars need a moment to
    hold the force.
    """

    section: FibreSection
    axial: Array
    moment: Array
    least_moment: Array

    def _plot(self) -> Plot:
        """Compression is upwards, as is usual."""
        lines = [Line(self.moment / KNM, self.axial / KN)]
        if not np.isnan(edge := self._near_edge()).all():
            lines.append(Line(edge / KNM, self.axial / KN, "dashed", follows=True))
        return Plot("Moment (kN·m)", "Axial force (kN), tension positive", lines, is_y_inverted=True)

    def _near_edge(self) -> Array:
        """The least moment where it is a sagging one, joined to the axis; NaN elsewhere."""
        sagging = self.least_moment > 1e-6 * np.abs(self.moment).max()
        joined = sagging | np.append(sagging[1:], False) | np.append(False, sagging[:-1])
        return np.where(joined, np.maximum(self.least_moment, 0), np.nan)

    def to_frame(self) -> DataFrame:
        """One row a point, in N and mm."""
        from pandas import DataFrame

        return DataFrame({"axial": self.axial, "moment": self.moment})

    def _table(self) -> Table:
        named = {
            "greatest compression": 0,
            "greatest moment": int(self.moment.argmax()),
            "pure bending": int(np.abs(self.axial).argmin()),
        }
        if self.axial[-1] > 0:
            named["greatest tension"] = -1
        rows = [
            (name, brief(round(self.axial[i] / KN, 3)), brief(round(self.moment[i] / KNM, 4)))
            for name, i in named.items()
        ]
        return Table(
            "N–M interaction", ("Point", "Axial force (kN)", "Moment (kN·m)"), rows, unit_notes_on(self.section)
        )


def interaction(section: Section | FibreSection, points: int = 41) -> Interaction:
    """The N–M diagram: the peak moment (N·mm) at each axial force (N, tension positive).

    section  an ft.Section or an ft.FibreSection
    points   how many axial forces, of which one is zero

    Concrete softens, so a peak is not tied to any limit strain, and each curve has to be followed. The two
    ends are the section squashed and pulled while it is held straight.

    >>> import frc_teach as ft
    >>> diagram = ft.interaction(ft.examples.hybrid, points=9)
    >>> round(diagram.moment.max() / 1e6)  # kN·m
    304
    """
    assembly = Assembly(section := as_cells(section))
    points = count("points", points, 5, MAX_POINTS)
    unbent(assembly)  # refuses a prestress that the section cannot hold
    brittle = ending_at_first_crack(assembly)
    squashing, pulling = straight_run(assembly, -STRETCH), straight_run(brittle, STRETCH)
    squash, pull = squashing.forces[-1, 0], pulling.forces[-1, 0]

    pulled = max(1, round((points - 1) * pull / (pull - squash))) if pull > -1e-9 * squash else 0
    pulled = min(pulled, points - 2)
    axial = np.append(np.linspace(squash, 0, points - pulled), np.linspace(0, pull, pulled + 1)[1:])[1:-1]
    rows = [
        squashing.forces[-1, [0, 1, 1]],
        _moments(assembly, squashing, axial[axial < 0]),
        _moments(brittle, pulling, axial[axial >= 0]),
        pulling.forces[-1, [0, 1, 1]],
    ]
    return Interaction(section, *np.vstack(rows).T.copy())


def _moments(assembly: Assembly, run: Trace, axial: Array) -> Array:
    """A row for each force that the straight `run` holds: that force, the greatest moment, and the least."""
    if not axial.size:
        return np.empty((0, 3))
    loads = axial[:, None] * STRETCH
    starts, held = held_straight(assembly, run, loads)
    if not held.any():
        return np.empty((0, 3))
    starts, loads = starts[held], loads[held]
    machine = bending_machine(assembly)
    runs = runs_to_peak(machine, starts, loads)
    greatest, least = np.array([each.forces[-1, 1] for each in runs]), np.zeros(len(loads))
    if (bent := ~at_zero_moment(assembly, loads)[1]).any():
        hogging = runs_to_peak(bending_machine(assembly, -BEND), starts[bent], loads[bent])
        least[bent] = [each.forces[-1, 1] for each in hogging]
        least[(least < 0) & (greatest > 0)] = 0
    for row in np.flatnonzero(loads[:, 0] > 0):
        if (landing := moment_after_gap(machine, runs[row])) is not None:
            least[row] = max(least[row], landing)
    return np.column_stack([loads[:, 0], greatest, least])
