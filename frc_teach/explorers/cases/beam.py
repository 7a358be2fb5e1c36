"""A whole beam along the β of its critical section."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from html import escape
from io import BytesIO
from typing import Any, ClassVar, Self

from ..._support.checks import Range, count, finite, instance, one_of, wrong_kind
from ..._support.refusal import Refusal
from ..._support.report import KN, brief, figures
from ..._support.symbols import symbols_html
from ...lab.beam_test import BeamTest
from ...mechanics.beams.beam import MAX_SPAN, Beam
from ...mechanics.beams.deflection import MAX_ELEMENTS, load_deflection
from ...mechanics.beams.loadings import Cantilever, FourPoint, Loading, ThreePoint, Uniform, statics_of
from ...mechanics.sections.section import Section
from ...pictures.arranging import Rows
from ...pictures.panels.deflection import LoadDeflectionPanel, zeroed_at
from ...pictures.panels.depth import StressPanel
from ...pictures.panels.span_diagrams import BeamPanel
from ...pictures.panels.stages import Step
from ...pictures.words import differences, listed
from ...pictures.working.deflection import beam_working
from ..case import View
from ..controls import (
    WORKING,
    Button,
    Dial,
    FileButton,
    Grid,
    Layout,
    Menu,
    Pane,
    Row,
    Setting,
    Settings,
    Text,
)
from ..dial import Scale
from .section import StagedCase
from .section_controls import SECTION_PANES

# Each makes its loading from the distance a.
_LOADINGS: dict[str, Callable[[float], Loading]] = {
    "Three-point": lambda a: ThreePoint(),
    "Four-point": FourPoint,
    "Uniform": lambda a: Uniform(),
    "Cantilever": lambda a: Cantilever(),
}
_METHODS = ("none", "secant", "tangent")
_ELEMENTS = (2, 4, 8, 16, 50, 200)
_LOAD_POINT = Range(0.002, 0.5, too_high="That is beyond mid-span.")
_NO_TEST = "Lay your own test over the model: a text file or a workbook with the total load and the deflection."


def beam_inputs(beam: object) -> dict[str, Any]:
    """The inputs of a `LoadedCase` that make `beam`."""
    beam = instance("beam", beam, Beam)
    if beam.zones:
        raise ValueError(
            "beam has zones, but the explorer follows virtual work, which needs one section along the "
            'whole beam. Plot a beam with zones by ft.load_deflection(beam, method="secant").plot().'
        )
    same = {name: getattr(beam, name) for name in ("section", "span", "hinge_length", "weight")}
    return same | _loading_inputs(beam.loading, beam.span)


def _loading_inputs(loading: object, span: float) -> dict[str, object]:
    """For a loading, or for its name in the menu."""
    if not isinstance(loading, Loading):
        return {"loading": one_of("loading", loading, _LOADINGS)}
    statics = statics_of(loading, span)
    return {"loading": statics.name} | ({"load_distance": (statics.a, span)} if statics.a else {})


def _read_test(file: BytesIO) -> BeamTest:
    from ...lab.beam_reading import read_beam_test  # the readers are slow to load

    try:
        return read_beam_test(file)
    except Refusal as refusal:
        way_out = "In a code cell, ft.read_beam_test lets you choose columns and units."
        raise ValueError(f"{refusal.plain} {way_out}") from None


def _about_test(case: LoadedCase) -> str:
    test = case.measured
    return f"<b>{escape(test.name)}.</b> {symbols_html(' '.join(test.notes))}" if test else _NO_TEST


BEAM: Setting[LoadedCase] = Setting("beam", expand=lambda case, beam: beam_inputs(beam))
LOADING: Menu[LoadedCase] = Menu(
    "loading",
    "Loading",
    "How the beam is supported and loaded",
    {name: name for name in _LOADINGS},
    expand=lambda case, loading: _loading_inputs(loading, case.span),
)
SPAN_TITLE = "Span and hinge"
SPAN_DIALS: list[Dial[LoadedCase]] = [
    Dial("span", Scale("Span", 1, 12, 0.25, "m", "Length of the beam", 1000)),
    Dial(
        "load_point",
        Scale("Load point a/span", 0.05, 0.5, 0.01, "", "From a support to its load, over the span"),
        read=lambda case: case.load_distance[0] / case.load_distance[1],
        write=lambda case, share: {"load_distance": (_LOAD_POINT.check("load_point", share), 1)},
        applies=lambda case: case.loading == "Four-point",
    ),
    Dial(
        "hinge_length",
        Scale(
            "Hinge length",
            25,
            1000,
            25,
            "mm",
            "The length that softens when the load falls",
        ),
        read=lambda case: case.hinge,
    ),
    Dial("weight", Scale("Own weight", 0, 10, 0.1, "kN/m", "A uniform load that is in place before the test")),
]
TEST: Pane[LoadedCase] = Pane(
    "Test",
    [
        Row(
            [
                FileButton("measured", _read_test),
                Button(
                    "remove_test",
                    "Remove",
                    "Take the test away",
                    lambda case: {"measured": None},
                    read=lambda case: case.measured,
                    needs_files=True,
                ),
            ]
        ),
        Row([Text("about_test", read=_about_test, needs_files=True)]),
    ],
)


@dataclass(eq=False, kw_only=True)
class LoadedCase(StagedCase):
    """The base of the cases that have a beam, and perhaps a `measured` test of it.

    `load_distance` is the a of four-point loading, with the span for which it was given. So the loads keep
    their shares of the span when that changes, and after a visit to another loading.
    """

    KEEPS: ClassVar = {Beam: "beam", Section: "section"}
    INTERNAL = ("load_distance", "residuals")

    span: float
    loading: str
    load_distance: tuple[float, float] = (0.3, 1)
    hinge_length: float | None = None
    weight: float = 0
    measured: BeamTest | None = None

    def solve(self) -> None:
        if not isinstance(self.measured, BeamTest | None):
            raise wrong_kind(
                "measured", self.measured, "a result of ft.read_beam_test, or a tested beam's .test"
            )
        self.beam = self._beam()
        self.response = load_deflection(self.beam)
        self._set_stages(float(self.response.beta[0]) if self.weight else None)

    def _beam(self) -> Beam:
        make = _LOADINGS[one_of("loading", self.loading, _LOADINGS)]
        (a, given_span), span = self.load_distance, finite("span", self.span)
        beam = Beam(self.section, span, hinge_length=self.hinge_length, weight=self.weight)
        a = a if span == given_span else round(a / given_span * span, 6)
        return replace(beam, loading=make(a))

    @property
    def hinge(self) -> float:
        """The hinge's length, mm."""
        return self.hinge_length or self.section.h

    def solved_with(self, changes: Settings) -> Self:
        """A linked explorer may send a section of any depth, so the span and the hinge give way to it."""
        if changes.keys() & {"span", "hinge_length"}:
            return super().solved_with(changes)
        h = self.with_settings(changes).section.h
        if h <= self.span and h / 100 <= (self.hinge_length or h):
            return super().solved_with(changes)
        span = self.span if h <= self.span else min(MAX_SPAN, 10 * h)
        case = super().solved_with({**changes, "span": span, "hinge_length": None})
        case.notice = (
            f"To suit this section, the span is now {brief(span / 1000)} m and the hinge as long as h."
        )
        return case

    def at(self, value: float) -> Step:
        point = self.response.at(value)
        return Step(point.state, self.track.stage_at(value), point)

    def _sentence(self, now: Step) -> str:
        if self.beam.weight and now.state.beta == self.track.bounds[0]:
            return "No load yet, but the beam already carries its own weight."
        return super()._sentence(now)

    def _load_numbers(self, now: Step) -> list[str]:
        point, zero = now.point, zeroed_at(self.response, self.measured)
        deflection = f"δ = {figures(point.deflection, 3)} mm"
        if zero:
            deflection += f", or {figures(point.deflection - zero, 3)} mm since loading began"
        elif point.deflection > self.beam.span / 100_000:
            deflection += f" = L/{self.beam.span / point.deflection:.0f}"
        return [f"P = {figures(point.load / KN)} kN", deflection]

    def label_of(self, kept: Self) -> str:
        old, new, found = kept.beam, self.beam, []
        if kept.loading != self.loading:
            found.append(kept.loading.lower())
        if old.span != new.span:
            found.append(f"L = {brief(old.span / 1000)} m")
        elif not found and old.loading != new.loading:
            found.append(f"a = {brief(statics_of(old.loading, old.span).ramp / 1000)} m")
        if old.hinge_length != new.hinge_length and kept.hinge != self.hinge:
            found.append(f"hinge {brief(kept.hinge)} mm")
        if old.weight != new.weight:
            found.append(f"weight {brief(old.weight)} kN/m" if old.weight else "no weight")
        return listed(found + differences(old.section, new.section)) if found else super().label_of(kept)


@dataclass(eq=False, kw_only=True)
class BeamCase(LoadedCase):
    """`method` names a stiffness method, to be drawn over virtual work with that many `elements`."""

    CAN_ZOOM = True

    method: str = "none"
    elements: int = 200

    @classmethod
    def layout(cls) -> Layout[BeamCase]:
        stiffness: list[Menu[BeamCase]] = [
            Menu(
                "method",
                "Stiffness method",
                "Draw the stiffness method over virtual work",
                {m: m for m in _METHODS},
            ),
            Menu(
                "elements",
                "Elements",
                "The number of elements in the stiffness method",
                {str(n): n for n in _ELEMENTS},
                applies=lambda case: case.method != "none",
            ),
        ]
        panes: list[Pane[BeamCase]] = [*SECTION_PANES, Pane(SPAN_TITLE, [Grid(SPAN_DIALS)]), WORKING, TEST]
        return Layout([Row([*cls.tools(), LOADING])], panes, stiffness, [BEAM])

    def solve(self) -> None:
        method, elements = (
            one_of("method", self.method, _METHODS),
            count("elements", self.elements, 2, MAX_ELEMENTS),
        )
        super().solve()
        self._overlay = []
        if method != "none":
            self._overlay = [(f"{method} stiffness", load_deflection(self.beam, method, elements=elements))]

    def rows(self, view: View[Self]) -> Rows:
        others = [*self._overlay, *((self.label_of(other), other.response) for other in view.kept)]
        plot = LoadDeflectionPanel(self.stages, self.response, others, view.zoom, self.measured)
        along = BeamPanel(self.response, self.curve, [other.response for other in view.kept])
        plot.urgency = along.urgency  # on a phone, the whole beam comes before its one section
        return [[along, StressPanel(self.stages), plot]]

    def _numbers(self, now: Step) -> list[str]:
        lengths = (("cracked", now.point.cracked_length), ("yielded", now.point.yielded_length))
        reaches = [f"{name} over {figures(length / 1000, 3)} m" for name, length in lengths if length]
        ends = [f"by {name}, δ ends at {figures(each.deflection[-1], 3)} mm" for name, each in self._overlay]
        return self._load_numbers(now) + reaches + ends

    def working(self, now: Step) -> str:
        return beam_working(self.response, now.point)
