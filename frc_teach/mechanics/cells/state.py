"""A fibre section in equilibrium: its plane of strain, and the stress in every cell and bar."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..._support.checks import Array, finite_array
from ..._support.report import KN, KNM, PER_M, Result, Table, brief, figures, labelled_axes
from ..sections.bars import bar_name
from .assembly import Assembly
from .mesh import Mesh
from .section import FibreSection, geometry_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class FibreState(Result):
    """The plane strain = eps_0 − chi_x·(y − yc) − chi_y·(x − xc), and the forces that it balances.

    Curvatures are in 1/mm. `axial` is in N; `moment` (about x) and `moment_y` are in N·mm.
    """

    _assembly: Assembly
    _plane: Array
    _forces: Array

    @property
    def eps_0(self) -> float:
        return float(self._plane[0])

    @property
    def chi_x(self) -> float:
        return float(self._plane[1])

    @property
    def chi_y(self) -> float:
        return float(self._plane[2])

    @property
    def axial(self) -> float:
        return float(self._forces[0])

    @property
    def moment(self) -> float:
        return float(self._forces[1])

    @property
    def moment_y(self) -> float:
        return float(self._forces[2])

    @property
    def section(self) -> FibreSection:
        return self._assembly.section

    @property
    def curvature(self) -> float:
        """chi_x, by the name that the closed form gives it."""
        return self.chi_x

    def strain(self, y: ArrayLike, x: ArrayLike | None = None) -> Array:
        """Strain of the plane at height `y`, on the centroid's x unless `x` is given."""
        xc, yc = self.section.centroid
        sideways = 0 if x is None else self.chi_y * (finite_array("x", x) - xc)
        return self.eps_0 - self.chi_x * (finite_array("y", y) - yc) - sideways

    @property
    def neutral_axis_depth(self) -> float:
        """From the top face to the line of zero strain, on the centroid's x, in mm. NaN if it is straight."""
        return (
            -float(self.strain(geometry_of(self.section).shape.bounds[3])) / self.chi_x
            if self.chi_x
            else np.nan
        )

    @property
    def x(self) -> Array:
        """Centre of each cell, or of each strip when the bending is symmetrical."""
        return self._assembly.mesh.x.copy()

    @property
    def y(self) -> Array:
        return self._assembly.mesh.y.copy()

    @property
    def strains(self) -> Array:
        """Total strain at the centre of each cell."""
        return self.strain(self.y, self.x)

    @property
    def stresses(self) -> Array:
        """Mean stress of each cell, MPa."""
        return self._assembly.stresses(self._plane[None])[0][0, : self._assembly.cells]

    @property
    def bar_strains(self) -> Array:
        """Strain of each layer, prestrain included."""
        return self._assembly.strains(self._plane)[self._assembly.cells :]

    @property
    def bar_stresses(self) -> Array:
        """Stress of each layer, MPa."""
        return self._assembly.stresses(self._plane[None])[0][0, self._assembly.cells :]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the cells coloured by stress, with the bars and the neutral axis."""
        from matplotlib.collections import PolyCollection
        from matplotlib.colors import LinearSegmentedColormap, TwoSlopeNorm
        from matplotlib.path import Path

        ax, stresses = labelled_axes(ax, "x (mm)", "y (mm)"), self.stresses
        low, high = min(stresses.min(), -0.01), max(stresses.max(), 0.01)
        rings = geometry_of(self.section).shape.closed_rings
        boxes = self._assembly.mesh.boxes[:, [(0, 1), (2, 1), (2, 3), (0, 3)]]
        cells = PolyCollection(list(boxes), edgecolors="face", lw=0.3)
        colours = LinearSegmentedColormap.from_list("stress", ["#1668a8", "white", "#e69f00"], N=255)
        cells.set(array=stresses, cmap=colours, norm=TwoSlopeNorm(0, low, high))
        ax.add_collection(cells)
        cells.set_clip_path(Path.make_compound_path(*(Path(ring, closed=True) for ring in rings)), ax.transData)
        ticks = [low, low / 2, 0] + [high / 2, high] * bool(high > 0.01)
        bar = ax.figure.colorbar(cells, ax=ax, label="Concrete stress (MPa), tension positive")
        bar.set_ticks(ticks, labels=[brief(tick, 3) for tick in ticks])
        for ring in rings:
            ax.plot(*ring.T, color="0.2", lw=1)
        ax.plot(
            geometry_of(self.section).bar_x, [layer.y for layer in self.section.bars], "o", color="k", mec="w"
        )
        if len(axis := neutral_axis_ends(self)):
            ax.plot(*axis.T, "--", color="0.2", lw=1)
        ax.set_aspect("equal")
        ax.grid(False)
        return ax

    def to_frame(self) -> DataFrame:
        """One row a cell, in N and mm."""
        from pandas import DataFrame

        area = self._assembly.mesh.area
        return DataFrame(
            {"x": self.x, "y": self.y, "area": area, "strain": self.strains, "stress": self.stresses}
        )

    def _table(self) -> Table:
        def rounded(value: float) -> str:
            return brief(round(value, 4))

        title = f"N = {rounded(self.axial / KN)} kN, M_x = {rounded(self.moment / KNM)} kN·m"
        bending = f"ε₀ = {figures(1e3 * self.eps_0)} ‰, χ_x = {figures(self.chi_x / PER_M)} 1/m"
        if self._assembly.sideways:
            title += f", M_y = {rounded(self.moment_y / KNM)} kN·m"
            bending += f", χ_y = {figures(self.chi_y / PER_M)} 1/m"
        cell = int(self.stresses.argmin())
        parts = [("most compressed cell", self.y[cell], self.strains[cell], self.stresses[cell])]
        for layer, strain, stress in zip(self.section.bars, self.bar_strains, self.bar_stresses, strict=True):
            parts.append((bar_name(layer), layer.y, strain, stress))
        rows = [(name, brief(y), figures(1e3 * strain), figures(stress)) for name, y, strain, stress in parts]
        return Table(f"{title}: {bending}", ("Part", "Height y (mm)", "Strain (‰)", "Stress (MPa)"), rows)


def neutral_axis_ends(state: FibreState) -> Array:
    """The two points where zero strain crosses the box round the section; none if it misses."""
    left, bottom, right, top = geometry_of(state.section).shape.bounds
    box = np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
    strain = state.strain(box[:, 1], box[:, 0])
    sides = np.flatnonzero((strain[:-1] < 0) != (strain[1:] < 0))
    share = strain[sides] / (strain[sides] - strain[sides + 1])
    return box[sides] + share[:, None] * (box[sides + 1] - box[sides])


def mesh_behind(state: FibreState) -> Mesh:
    """The cells, in the order of `state.stresses`."""
    return state._assembly.mesh
