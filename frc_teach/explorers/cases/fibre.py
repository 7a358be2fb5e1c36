"""The cells of any section along its curvature."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import ClassVar, Self

import numpy as np

from ... import examples
from ..._support.checks import count
from ..._support.report import KN, KNM, PER_M, brief, figures
from ...examples import cell_sections as samples
from ...mechanics.cells.assembly import ENDINGS
from ...mechanics.cells.curve import fibre_curve
from ...mechanics.cells.events import closed_form_twin, events, state_at_curvature
from ...mechanics.cells.interaction import interaction
from ...mechanics.cells.section import FibreSection, as_cells, geometry_of
from ...mechanics.materials.karpenko import KarpenkoConcrete
from ...mechanics.sections.bars import bar_name
from ...mechanics.sections.section import Section
from ...pictures.arranging import Rows
from ...pictures.panels.cells import CellsPanel, CurvesPanel, FibreStep, InteractionPanel, RowsPanel
from ...pictures.panels.response import curve_trace
from ...pictures.words import FAILURE_LABELS, differences, listed
from ..case import Case, Readout, View
from ..controls import (
    Dial,
    Grid,
    Layout,
    Pane,
    Row,
    caption,
)
from ..dial import Scale
from ..track import Quantity, Track

CURVATURE = Quantity("curvature", "φ", "φ (1/m)", "Curvature φ, in 1/m", PER_M)
_DIAGRAM = "N–M diagram"

_MOST_ROWS, _MOST_CELLS = 400, 6_000
# After each event: the name of the stage, and what happens in it.
_STAGES = {
    "": ("uncracked", "Every cell works, so the section is at its stiffest."),
    "cracking": ("cracked", "Cells past their tensile strength hand their force to any fibres and bars."),
    "yield": ("steel yields", "The steel can give little more force, so the section bends much more easily."),
    "peak": ("past the peak", "The concrete is softening, and the moment is below its greatest."),
}

_diagram = lru_cache(maxsize=2)(interaction)


def cells_to_show(section: object, rows: int = 30) -> FibreSection:
    """A Section is covered with that many `rows`."""
    cells = as_cells(section, rows=rows, columns=15)
    count("section.rows", cells.rows, 2, _MOST_ROWS)
    return cells


def _first_layer(kind: str, name: str) -> Callable[[FibreCase], str | None]:
    def path(case: FibreCase) -> str | None:
        i = _first_layers(case.section).get(kind)
        return None if i is None else f"section.bars[{i}].{name}"

    return path


_DIALS: list[Dial[FibreCase]] = [
    Dial(
        "rows",
        Scale("Rows of cells", 2, 100, 1, "", "How many rows of cells cover the depth"),
        path="section.rows",
    ),
    Dial("axial", Scale("Axial force", -5000, 500, 50, "kN", "At the centroid; tension is positive", KN)),
    Dial(
        "f_c",
        Scale("Concrete f_c", 15, 100, 1, "MPa", "Cylinder strength of Karpenko's concrete"),
        path=lambda case: (
            "section.concrete.f_c" if isinstance(case.section.concrete, KarpenkoConcrete) else None
        ),
    ),
    Dial(
        "steel",
        Scale("Steel area", 100, 8000, 20, "mm²", "Area of the first layer of steel"),
        path=_first_layer("steel", "area"),
    ),
    Dial(
        "FRP",
        Scale("FRP area", 20, 2000, 10, "mm²", "Area of the first layer of FRP"),
        path=_first_layer("FRP", "area"),
    ),
    Dial(
        "prestress",
        Scale("FRP prestress", 0, 70, 1, "%", "Prestrain of that FRP over its rupture strain", 0.01),
        path=_first_layer("FRP", "prestress"),
    ),
]


@dataclass(eq=False)
class FibreCase(Case[FibreStep]):
    PRESETS: ClassVar = {
        "T-beam": {"section": samples.TEE, "axial": 0},
        "FRC rectangle": {
            "section": FibreSection.from_section(examples.hybrid, rows=20, columns=10),
            "axial": 0,
        },
        "L-beam": {"section": samples.ELL, "axial": 0},
        "Column": {"section": samples.COLUMN, "axial": -1500 * KN},
        "Prestressed box": {"section": samples.BOX, "axial": 0},
        "Beam with a plate": {"section": samples.PLATED, "axial": 0},
    }
    KEEPS: ClassVar = {FibreSection: "section", Section: "section"}

    section: FibreSection
    axial: float = 0
    track: Track = field(init=False, repr=False)

    @classmethod
    def layout(cls) -> Layout[FibreCase]:
        about = caption(
            "about_diagram", "The diagram on the right gives the peak moment for every axial force."
        )
        return Layout([Grid(_DIALS)], [Pane(_DIAGRAM, [Row([about])], draws=True)], cls.tools())

    def __post_init__(self) -> None:
        self.section = cells_to_show(self.section)

    def solve(self) -> None:
        section, axial = self.section, self.axial
        if not geometry_of(section).symmetrical:
            count("section.rows × section.columns", section.rows * section.columns, 4, _MOST_CELLS)
        self.curve = fibre_curve(section, 120, axial=axial)
        self._twin, found = closed_form_twin(self.curve), events(self.curve)
        start, end = self.curve.curvature[[0, -1]].tolist()
        self._starts = {"cracking" if found.get("cracking") == start else "": start}
        for name, curvature in found.items():
            # An event right beside another would make a stage with nothing in it.
            if max(self._starts.values()) + 1e-3 * abs(curvature) < curvature < end - 1e-3 * abs(curvature):
                self._starts[name] = curvature
        names = *(_STAGES[name][0] for name in self._starts), FAILURE_LABELS[self.curve.failure_mode]
        self.track = Track(CURVATURE, (*self._starts.values(), end), names)

    def at(self, value: float) -> FibreStep:
        exact = state_at_curvature(self._twin, value) if self._twin else None
        return FibreStep(self.curve.at(value), exact, value)

    def rows(self, view: View[Self]) -> Rows:
        own = curve_trace("cells", self.curve)
        others = [curve_trace("closed form", self._twin)] if self._twin else []
        others += [curve_trace(self._label_of(other), other.curve) for other in view.kept]
        marked = zip(
            np.array(self.track.bounds[1:]) / PER_M,
            [*list(self._starts)[1:], self.track.names[-1]],
            strict=True,
        )
        points = [(x, np.interp(x, own.x, own.y), name) for x, name in marked]
        curves = CurvesPanel(
            own, others, lambda now: (now.state.curvature / PER_M, now.state.moment / KNM), points
        )
        if view.pane == _DIAGRAM:
            return [[CellsPanel(self.curve), curves, InteractionPanel(_diagram(self.section, 25), self.axial)]]
        return [[(CellsPanel(self.curve), RowsPanel(self.curve)), curves]]

    def _label_of(self, kept: Self) -> str:
        axial = [f"N = {brief(kept.axial / KN)} kN"] if kept.axial != self.axial else []
        found = axial + differences(kept.section, self.section)
        return kept.preset_label() if len(found) > 2 and kept.preset else listed(found)

    def readout(self, now: FibreStep) -> Readout:
        state, moment = now.state, f"{figures(round(now.state.moment / KNM, 6))} kN·m"
        numbers = [f"φ = {figures(state.curvature / PER_M, 3)} 1/m", f"M = {moment}"]
        if now.exact:
            numbers.append(f"closed form {figures(now.exact.moment / KNM)} kN·m")
        if not geometry_of(self.section).symmetrical:
            numbers.append(f"sideways φ = {figures(state.chi_y / PER_M, 3)} 1/m")
        elif 0 <= state.neutral_axis_depth <= self.section.h:
            numbers.append(f"axis {figures(state.neutral_axis_depth, 3)} mm deep")
        layers = _first_layers(self.section)
        numbers += [f"{kind} {brief(round(state.bar_stresses[i]))} MPa" for kind, i in layers.items()]
        name, sentence = _STAGES[list(self._starts)[self.track.stage_at(now.curvature)]]
        if now.curvature == self.track.bounds[-1]:
            name, sentence = (
                "failure",
                " ".join([f"Here {ENDINGS[self.curve.failure_mode]}.", *self.curve.notes]),
            )
        return Readout(f"{name.capitalize()}.", sentence, numbers, spoken=f"{name}, moment {moment}")

    def first_value(self, given: object) -> float:
        start, end = self.track.bounds[:3][-2:]  # of the second stage, if there is one
        return super().first_value(float(f"{0.2 * start + 0.8 * end:.2g}") if given is None else given)

    def landmarks(self) -> dict[str, float]:
        return super().landmarks() | {"peak": self.curve.peak.curvature}


def _first_layers(section: FibreSection) -> dict[str, int]:
    return {bar_name(layer): i for i, layer in reversed(list(enumerate(section.bars)))}
