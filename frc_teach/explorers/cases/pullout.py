"""Fibres across one crack, as it opens."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar, Self

from ..._support.checks import Range
from ..._support.report import KNM, brief, figures
from ...mechanics.materials.fibres import MOST_VOLUME, Fibres
from ...mechanics.materials.pullout import (
    CMOD_1,
    CMOD_3,
    Bridging,
    bridging,
    cautions,
    concrete_of,
    end_of_debonding,
    longest_unbroken,
)
from ...mechanics.sections.curve import Curve, closed_form_curve
from ...mechanics.sections.section import Section
from ...pictures.arranging import Rows
from ...pictures.panels.bridged_crack import BridgedCrackPanel
from ...pictures.panels.prisms import HeldOutPanel, PrismScatterPanel, UprightPanel
from ...pictures.panels.pullout import BridgingPanel, FibreBeamPanel, FibreForcePanel
from ...pictures.words import listed
from ...pictures.working.pullout import pullout_working
from ..case import Case, Readout, View
from ..controls import WORKING, Button, Dial, Grid, Layout, Pane, Row, Settings, caption
from ..dial import Scale
from ..track import Quantity, Track

OPENING = Quantity("w", "w", "w (mm)", "Crack opening w, in mm")
_PRISMS = "Tested prisms"
_ABOUT_PRISMS = (
    "Each mark is the mean of a series with hooked steel fibres. The bond is a fit to the series cast flat, by "
    "Tiberti and others; those with three kinds of hook, by Gao and others, had no part in it."
)
_BEAM = 250, 500  # mm: the section of the first lessons
_POINTS = 60


def _volume(case: PulloutCase, dosage: object) -> Settings:
    density = case.fibres.density
    return {"fibres.volume": Range(0, MOST_VOLUME * density, "kg/m³").check("dosage", dosage) / density}


_DIALS: list[Dial[PulloutCase]] = [
    Dial(
        "dosage",
        Scale("Dosage", 5, 100, 1, "kg/m³", "Mass of fibres in a cubic metre of concrete"),
        read=lambda case: round(case.fibres.dosage, 9),
        write=_volume,
    ),
    Dial("length", Scale("Length", 20, 80, 1, "mm", "Length of one fibre"), path="fibres.length"),
    Dial("diameter", Scale("Diameter", 0.3, 1.2, 0.05, "mm", "Diameter of one fibre"), path="fibres.diameter"),
    Dial(
        "orientation",
        Scale("Orientation", 0.1, 1, 0.01, "", "0.5 if random in space, 0.64 in a plane, 1 if aligned"),
        read=lambda case: case.law.orientation,
    ),
]
_BOND: Dial[PulloutCase] = Dial(
    "bond",
    Scale("Bond τ", 1, 24, 0.1, "MPa", "Until you turn it, this is a fit to tested prisms"),
    read=lambda case: round(case.law.bond, 1) if case.law.fitted else case.law.bond,
)


@dataclass(eq=False)
class PulloutCase(Case[float]):
    """The inputs are the arguments of `bridging`."""

    KEEPS: ClassVar = {Fibres: "fibres"}

    fibres: Fibres
    f_c: float = 40
    bond: float | None = None
    orientation: str | float = "random"
    track: Track = field(init=False, repr=False)

    @classmethod
    def layout(cls) -> Layout[PulloutCase]:
        fitted: Button[PulloutCase] = Button(
            "fitted_bond",
            "Fitted",
            "Go back to the bond that was fitted to tested prisms",
            lambda case: {"bond": None},
            read=lambda case: case.bond is not None,
        )
        prisms: Pane[PulloutCase] = Pane(_PRISMS, [Row([caption("about_prisms", _ABOUT_PRISMS)])], draws=True)
        return Layout([Grid(_DIALS)], [prisms, WORKING], [_BOND, fitted, *cls.tools()])

    def __post_init__(self) -> None:
        self.law: Bridging = bridging(self.fibres, self.f_c, self.bond, self.orientation)

    def solve(self) -> None:
        self.wide, self._narrow = (self._curve(state) for state in ("ultimate", "serviceability"))
        debonded, last = end_of_debonding(self.law), self.fibres.length / 2
        # Design stops at the opening of f_R3, so that range gets a stage, and an axis, of its own.
        design = {CMOD_3: "sliding"} if 1.2 * debonded < CMOD_3 < last / 1.2 else {}
        ends = {debonded: "debonding", **design, last: "dropping out"}
        self.track = Track(OPENING, (0.0, *ends), (*ends.values(), "all out"))

    def _curve(self, limit_state: str) -> Curve:
        return closed_form_curve(Section(*_BEAM, concrete_of(self.law, limit_state)), _POINTS)

    def at(self, value: float) -> float:
        return value

    def rows(self, view: View[Self]) -> Rows:
        law = self.law
        if view.pane == _PRISMS:
            return [
                [PrismScatterPanel("f_R1", law), PrismScatterPanel("f_R3", law), UprightPanel(), HeldOutPanel()]
            ]
        ends, kept = self.track.bounds[1:], [(_label(each.law, law), each.law) for each in view.kept]
        beam = FibreBeamPanel(self.wide, self._narrow, [each.wide for each in view.kept])
        return [
            [BridgedCrackPanel(law), FibreForcePanel(law, ends, kept), BridgingPanel(law, ends, kept), beam]
        ]

    def readout(self, now: float) -> Readout:
        law, stress = self.law, figures(float(self.law.stress(now)), 3)
        numbers = [
            f"σ = {stress} MPa",
            f"f_R1 = {figures(law.f_R1, 3)} MPa",
            f"f_R3 = {figures(law.f_R3, 3)} MPa",
            f"beam ends at {figures(self.wide.failure.moment / KNM, 3)} kN·m",
            "τ is a fit" if law.fitted else "τ is given",
        ]
        lead = f"Open by {brief(now, 3)} mm."
        return Readout(lead, self._sentence(now), numbers, " ".join(cautions(law)), f"stress {stress} MPa")

    def _sentence(self, w: float) -> str:
        debonded, last = self.track.bounds[1], self.track.bounds[-1]
        if not self.fibres.volume:
            return "There are no fibres, so the crack carries nothing."
        if w == 0:
            return "No fibre has stretched yet, so none pulls: move w to open the crack."
        if w <= debonded:
            return "The fibres come loose from the crack inwards, and each pulls harder until it slides."
        if w == last:
            return "The last fibre is out, and the crack carries nothing."
        read = {CMOD_1: " A test reads f_R1 here.", CMOD_3: " A test reads f_R3 here."}.get(w, "")
        longest = float(longest_unbroken(self.law, w))
        broken = f" Another {100 * (1 - longest / last):.0f} % have broken." * (longest < last)
        return f"The fibres slide, and {100 * min(w, longest) / last:.0f} % are out.{broken}{read}"

    def working(self, now: float) -> str:
        return pullout_working(self.law, now)


def _label(kept: Bridging, present: Bridging) -> str:
    """What sets `kept` apart."""

    def described(law: Bridging) -> list[str]:
        fibres = law.fibres
        return [
            f"{brief(fibres.dosage, 3)} kg/m³",
            f"{brief(fibres.length)} × {brief(fibres.diameter)} mm",
            f"τ = {brief(law.bond, 3)} MPa",
            f"α_f = {brief(law.orientation, 2)}",
            f"f_c = {brief(law.f_c)} MPa",
            f"E_f = {brief(fibres.E / 1000)} GPa",
        ]

    return listed([old for old, new in zip(described(kept), described(present), strict=True) if old != new])
