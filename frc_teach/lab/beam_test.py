"""One tested beam: its measured load against deflection."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from .._support.checks import Array, finite_array, wrong_kind
from .._support.plots import Line, Plot, Plottable
from .._support.report import KN, Table, figures

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class BeamTest(Plottable):
    """The measured response of a beam, from `ft.read_beam_test` or from two lists of numbers.

    load        the total applied load at each reading, N
    deflection  at each reading, mm, positive downwards
    name        of the beam or its file
    notes       everything that was assumed or left out
    is_record   False for a few readings taken from a published figure, which are drawn as points
    unplotted_peak  a higher load, N, that was reached while no gauge was reading; otherwise 0

    >>> test = BeamTest(load=[0, 40e3, 95e3, 90e3], deflection=[0, 2, 18, 30], name="B1", is_record=False)
    >>> test.peak_load
    95000.0
    """

    load: Array
    deflection: Array
    name: str = "test"
    notes: tuple[str, ...] = ()
    is_record: bool = True
    unplotted_peak: float = 0

    def __post_init__(self) -> None:
        for field in ("load", "deflection"):
            values = finite_array(field, getattr(self, field)).copy()
            if values.ndim != 1 or not values.size:
                raise wrong_kind(field, getattr(self, field), "a list of numbers, one for each reading")
            values.flags.writeable = False
            object.__setattr__(self, field, values)
        if len(self.load) != len(self.deflection):
            raise ValueError(
                f"load has {len(self.load)} readings and deflection has {len(self.deflection)}: "
                "they must have as many."
            )
        object.__setattr__(self, "notes", (self.notes,) if isinstance(self.notes, str) else tuple(self.notes))

    @property
    def peak_load(self) -> float:
        """The highest load of the test, N."""
        return float(max(self.load.max(), self.unplotted_peak))

    def _plot(self) -> Plot:
        """A record is a line, and sparse readings are points."""
        line = Line(self.deflection, self.load / KN, "line" if self.is_record else "circle")
        return Plot("Deflection (mm)", "Total load (kN)", [line])

    def to_frame(self) -> DataFrame:
        """One row a reading, in mm and N."""
        from pandas import DataFrame

        return DataFrame({"deflection": self.deflection, "load": self.load})

    def _table(self) -> Table:
        named = {"Highest load": int(self.load.argmax()), "Greatest deflection": int(self.deflection.argmax())}
        rows = [(name, figures(self.load[i] / KN), figures(self.deflection[i], 3)) for name, i in named.items()]
        if self.unplotted_peak:
            rows[0] = ("Highest load", figures(self.peak_load / KN), "not measured")
        title = f"{self.name}: {len(self.load):,} readings"
        return Table(title, ("", "Load (kN)", "Deflection (mm)"), rows, self.notes)
