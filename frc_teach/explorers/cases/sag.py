"""A whole beam under a lasting load, along the years."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from ..._support.checks import Range
from ..._support.refusal import Given, Refusal
from ..._support.report import brief, figures
from ...mechanics.beams.beam import Beam
from ...mechanics.materials.creep import YEAR
from ...mechanics.materials.linear import Steel
from ...mechanics.materials.residuals import frc_from_residuals
from ...mechanics.sections.bars import Bars
from ...mechanics.sections.curve import closed_form_curve
from ...mechanics.sections.section import Section, checked_section
from ...mechanics.sections.state import ending
from ...mechanics.sections.unit_slips import section_notes
from ...mechanics.studies.sag import LastingLoad
from ...pictures.arranging import Rows
from ...pictures.panels.sag import HOLD, LET_GO, NO_FIBRES, Day, HistoryPanel, SagPanel
from ..case import Case, Readout, View
from ..controls import Dial, Grid, Layout
from ..dial import Scale
from ..track import Track
from .creep import HUMIDITY_DIAL, date_of, time_track
from .section_controls import concrete_dials

SAGGING = Section(
    250,
    500,
    frc_from_residuals(4.5, 4.5, 43, "serviceability"),
    [Bars(Steel(200_000, 500, 0.045), 1257, 50, 20)],
)
_LIFE = 50 * YEAR
_SOLVED_DAYS = (0.0, 30.0, YEAR, _LIFE)
_DRAWN_DAYS = np.expm1(np.linspace(0, math.log1p(10 * _LIFE), 25)) / 10


@dataclass(eq=False)
class SagCase(Case[Day]):
    """The inputs are those of a `LastingLoad`."""

    section: Section = SAGGING
    span: float = 7000
    load: float = 18
    humidity: float = 60
    age: float = 28
    track: Track = field(init=False, repr=False)

    @classmethod
    def of(cls, section: Section, span: float | None, load: float | None, humidity: float, age: float) -> Self:
        """A span or a load of None is one that suits the section."""
        span = Beam(section, 14 * checked_section("section", section).h if span is None else span).span
        if load is None:
            most = closed_form_curve(section.aged(humidity=humidity, age=age), 2).peak.moment
            load = float(f"{0.4 * 8 * most / span**2:.2g}")
        return cls(section, span, load, humidity, age)

    @classmethod
    def layout(cls) -> Layout[SagCase]:
        dials: list[Dial[SagCase]] = [
            Dial("load", Scale("Load", 1, 30, 0.5, "kN/m", "Lasting and uniform, with the beam's own weight")),
            Dial("span", Scale("Span", 2, 12, 0.25, "m", "Length of the beam", 1000)),
            Dial("h", Scale("Depth h", 200, 1000, 10, "mm", "Overall depth of the section"), path="section.h"),
            *concrete_dials("mu"),
            HUMIDITY_DIAL,
        ]
        return Layout([Grid(dials)], [], cls.tools())

    def __post_init__(self) -> None:
        checked_section("section", self.section)

    def solve(self) -> None:
        Beam(self.section, self.span)  # refuses a span that does not suit the section
        Range(0, 100_000, "N/mm").check("load", self.load)
        own = LastingLoad(self.section, self.span, self.load, self.humidity, self.age)
        curves = (closed_form_curve(own.aged(days), 2) for days in _SOLVED_DAYS)
        curve = min(curves, key=lambda each: each.peak.moment)
        if self.load >= (most := 8 * curve.peak.moment / self.span**2):
            softens = curve.peak.beta < curve.failure.beta
            limit = "the section reaches its largest moment" if softens else ending(curve.section)
            raise Refusal(
                Given("load", self.load, "N/mm"),
                " is too much for ",
                Given("span", self.span, "mm"),
                f". At {brief(most, 3)} kN/m {limit}.",
            )
        has_fibres = self.section.concrete.fibres
        self._beams = {HOLD if has_fibres else NO_FIBRES: own}
        self._solved = {name: {days: own.at(days) for days in _SOLVED_DAYS} for name in self._beams}
        if has_fibres:
            with suppress(ValueError):  # without them it may not carry the load, and the read-out says so
                self._solved[LET_GO] = {days: own.letting_go().at(days) for days in _SOLVED_DAYS}
                self._beams[LET_GO] = own.letting_go()
        self._first = next(iter(self._solved.values()))[0]
        self.track = time_track(_LIFE, "50 years")

    def at(self, value: float) -> Day:
        return Day(
            value, {name: self._solved[name].get(value) or b.at(value) for name, b in self._beams.items()}
        )

    def rows(self, view: View[Self]) -> Rows:
        histories = {name: beam.history(self._solved[name], _DRAWN_DAYS) for name, beam in self._beams.items()}
        shape = SagPanel(
            self._first.beam, np.array([rows[:, 0] for rows in histories.values()]), self.span / 250
        )
        kinds = (False,) if math.isnan(self._first.width) else (False, True)
        return [[shape, *(HistoryPanel(_DRAWN_DAYS, histories, is_width) for is_width in kinds)]]

    def readout(self, now: Day) -> Readout:
        own, first = next(iter(now.sags.values())).beam, self._first.beam.deflection
        old, sag = own.state.section, figures(own.deflection, 3)
        holding = "If the fibres hold, the" if HOLD in now.sags else "The"
        sentence = f"{holding} beam deflects {sag} mm"
        if now.days and min(first, own.deflection) > 0:
            sentence += f", or {own.deflection / first:.1f} times its first {figures(first, 3)} mm"
        if LET_GO in now.sags:
            sentence += f". If they let go, {figures(now.sags[LET_GO].beam.deflection, 3)} mm"
        elif HOLD in now.sags:
            sentence += ". If they let go, the load is too much for the beam in service"
        numbers = [
            f"creep ϕ = {old.creep:.2f}",
            f"shrinkage {figures(1000 * old.shrinkage, 3)} ‰",
            f"span/250 = {brief(self.span / 250, 3)} mm",
        ]
        date = date_of(now.days)
        return Readout(
            f"{date}.", f"{sentence}.", numbers, " ".join(section_notes(old)), f"{date}, δ = {sag} mm"
        )
