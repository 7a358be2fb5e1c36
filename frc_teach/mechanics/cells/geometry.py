"""What follows from a section's outline: its shape, where its bars lie, its symmetry and its meshes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..sections.bars import Bars
from .mesh import Mesh, mesh_of
from .outline import Shape

MAX_CELLS = 200_000


@dataclass(frozen=True, eq=False)
class Geometry:
    """Each part is worked out when it is first needed. Get one from `geometry_of`."""

    shape: Shape
    bars: Sequence[Bars]
    rows: int
    columns: int

    @cached_property
    def bar_x(self) -> list[float]:
        middle = self.shape.centroid[0]
        return [middle if layer.x is None else layer.x for layer in self.bars]

    @cached_property
    def symmetrical(self) -> bool:
        """Whether bending about x causes no moment about y."""
        middle, (_, bottom, _, top) = self.shape.centroid[0], self.shape.bounds
        lopsided: dict[object, float] = defaultdict(float)
        for layer, x in zip(self.bars, self.bar_x, strict=True):
            lopsided[layer.material, layer.y, layer.prestress] += layer.area * (x - middle)
        slack = 1e-10 * self.shape.area * (top - bottom)
        return all(abs(moment) < slack for moment in lopsided.values()) and self.shape.is_mirrored

    @cached_property
    def strips(self) -> Mesh:
        return mesh_of(self.shape, self.rows, 1)

    @cached_property
    def cells(self) -> Mesh:
        if self.rows * self.columns > MAX_CELLS:
            raise ValueError(
                f"rows × columns = {self.rows:,} × {self.columns:,} is too many cells for bending about two "
                f"axes: at most {MAX_CELLS:,} are allowed."
            )
        return mesh_of(self.shape, self.rows, self.columns)
