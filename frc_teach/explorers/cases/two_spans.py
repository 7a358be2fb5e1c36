"""A beam on two spans, along the deflection that a jack gives it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial
from typing import ClassVar, Self

from ... import examples
from ..._support.checks import Range, finite, instance, one_of
from ..._support.report import KN, KNM, brief, figures
from ...mechanics.beams.loadings import Loading, ThreePoint, Uniform
from ...mechanics.beams.two_spans import FEWEST_POINTS, TwoSpanBeam, TwoSpanResponse, TwoSpanState, ending_of
from ...mechanics.materials.linear import FRP, Steel
from ...mechanics.sections.bars import Bars, bar_name, thickest_bar
from ...mechanics.sections.curve import closed_form_curve
from ...mechanics.sections.section import Section, checked_section
from ...pictures.arranging import Rows
from ...pictures.panels.two_spans import (
    CriticalCurvesPanel,
    CriticalStressPanel,
    MomentDiagramPanel,
    TwoSpanLoadPanel,
)
from ...pictures.words import differences, listed
from ..case import Case, Readout, View
from ..controls import Dial, Grid, Layout, Menu, Pane, Setting, Settings
from ..dial import Scale
from ..track import Quantity, Track
from .section_controls import SIZE_CONTROLS, concrete_dials

DEFLECTION = Quantity("deflection", "δ", "δ (mm)", "δ: the deflection at mid-span, in mm")
_LOADINGS = {"Central loads": ThreePoint(), "Uniform": Uniform()}
_MATERIALS = {"Steel": Steel(E=200_000, f_y=500, eps_u=0.045), "FRP": FRP(E=60_000, eps_u=0.012)}
_AREA = Range(0, 1e6, "mm²")
_BARS = Bars(_MATERIALS["Steel"], 1200, y=50), Bars(_MATERIALS["Steel"], 400, y=450)
CONTINUOUS = TwoSpanBeam(Section(250, 500, replace(examples.hybrid.concrete, beta_tu=250), _BARS), 6000)


def _layers(case: TwoSpanCase, is_top: bool) -> list[Bars]:
    return [layer for layer in case.section.bars if (layer.y > case.section.h / 2) == is_top]


def _area(case: TwoSpanCase, is_top: bool) -> float:
    return sum(layer.area for layer in _layers(case, is_top))


def _with_area(case: TwoSpanCase, area: object, is_top: bool) -> Settings:
    """The layers in that half change in proportion. If it has none, it gets one."""
    section, wanted = case.section, _AREA.check("area", area)
    material = section.bars[0].material if section.bars else _MATERIALS["Steel"]
    layers = _layers(case, is_top) or [Bars(material, 1, round(section.h * (0.9 if is_top else 0.1), 1))]
    areas = [layer.area / sum(each.area for each in layers) * wanted for layer in layers]
    changed = [
        replace(layer, area=own, diameter=layer.diameter and min(layer.diameter, thickest_bar(own)))
        for layer, own in zip(layers, areas, strict=True)
        if wanted
    ]
    return {"section.bars": sorted([*changed, *_layers(case, not is_top)], key=lambda layer: layer.y)}


def _kind_of_bars(case: TwoSpanCase) -> str:
    kinds = {bar_name(layer) for layer in case.section.bars}
    return {"steel": "Steel", "FRP": "FRP"}[kinds.pop()] if len(kinds) == 1 else "Both"


def _with_kind_of_bars(case: TwoSpanCase, kind: object) -> Settings:
    if kind == _kind_of_bars(case):
        return {}
    material = _MATERIALS[one_of("bars", kind, _MATERIALS)]
    return {"section.bars": [replace(layer, material=material) for layer in case.section.bars]}


@dataclass(eq=False, kw_only=True)
class TwoSpanCase(Case[TwoSpanState]):
    """The inputs are those of a `TwoSpanBeam`."""

    KEEPS: ClassVar = {TwoSpanBeam: "beam", Section: "section"}

    section: Section
    span: float
    loading: Loading
    hinge_length: float | None = None
    weight: float = 0
    track: Track = field(init=False, repr=False)

    @classmethod
    def of(cls, beam: object) -> Self:
        return cls(**vars(instance("beam", beam, TwoSpanBeam)))

    @classmethod
    def layout(cls) -> Layout[TwoSpanCase]:
        hinge = Scale("Hinge length", 50, 1000, 25, "mm", "The length that yields or softens with a section")
        main: list[Dial[TwoSpanCase]] = [
            *(
                Dial(
                    f"{half.lower()}_bars",
                    Scale(f"{half} bars", 0, 3000, 50, "mm²", f"Area of the bars in the {half.lower()} half"),
                    read=partial(_area, is_top=half == "Top"),
                    write=partial(_with_area, is_top=half == "Top"),
                )
                for half in ("Top", "Bottom")
            ),
            Dial("hinge_length", hinge, read=lambda case: case.hinge_length or case.section.h),
        ]
        spans: list[Dial[TwoSpanCase]] = [
            Dial("span", Scale("Span", 2, 12, 0.25, "m", "Length of one span", 1000)),
            Dial("weight", Scale("Own weight", 0, 10, 0.1, "kN/m", "A uniform load that is always there")),
        ]
        menus: list[Menu[TwoSpanCase]] = [
            Menu(
                "bars",
                "Bars",
                "What all the bars are made of",
                {kind: kind for kind in _MATERIALS},
                read=_kind_of_bars,
                write=_with_kind_of_bars,
                applies=lambda case: case.section.bars,
            ),
            Menu("loading", "Loading", "The load on each span", _LOADINGS),
        ]
        panes: list[Pane[TwoSpanCase]] = [
            Pane("Fibres", [Grid(concrete_dials("mu", "alpha", "beta_tu"))]),
            Pane("Size", [Grid([*spans, *SIZE_CONTROLS])]),
        ]
        beam: Setting[TwoSpanCase] = Setting("beam", expand=lambda case, beam: cls.of(beam).inputs)
        return Layout([Grid(main)], panes, [*menus, *cls.tools()], [beam])

    def __post_init__(self) -> None:
        checked_section("section", self.section)

    def solve(self) -> None:
        self.beam = TwoSpanBeam(self.section, self.span, self.loading, self.hinge_length, self.weight)
        self.response = response = TwoSpanResponse(self.beam, FEWEST_POINTS)
        self.curves = [closed_form_curve(each, 60) for each in (self.section, self.section.flipped())]
        # A jack cannot follow a deflection that runs backwards, so the slider jumps that part.
        bounds, names, end = [float(response.deflection[0])], ["elastic"], float(response.deflection.max())
        for event in response.events:
            if event.deflection <= bounds[-1]:
                names[-1] = event.event
            elif event.deflection < end:
                bounds.append(event.deflection)
                names.append(event.event)
        self.track = Track(DEFLECTION, (*bounds, end), (*names, response.failure.event))

    def at(self, value: float) -> TwoSpanState:
        if value == self.track.bounds[-1]:
            return self.response.failure
        events = (event for event in self.response.events if event.deflection == value)
        return next(events, None) or self.response.at(deflection=value)

    def first_value(self, given: object) -> float:
        middle = float(f"{sum(self.track.bounds[-3:-1]) / 2:.2g}")
        return super().first_value(middle if given is None else finite("deflection", given))

    def landmarks(self) -> dict[str, float]:
        named = {event.event: event.deflection for event in self.response.events}
        return super().landmarks() | named | {"peak": self.response.peak.deflection}

    def rows(self, view: View[Self]) -> Rows:
        kept = [(self._label_of(other), other.response) for other in view.kept]
        blocks = CriticalStressPanel(self.section, "span"), CriticalStressPanel(self.section, "support")
        return [
            [MomentDiagramPanel(self.response, *self.curves), TwoSpanLoadPanel(self.response, kept)],
            [blocks, CriticalCurvesPanel(*self.curves)],
        ]

    def _label_of(self, kept: Self) -> str:
        words = {
            "loading": next(name.lower() for name, each in _LOADINGS.items() if each == kept.loading),
            "span": f"L = {brief(kept.span / 1000)} m",
            "hinge_length": f"hinge {brief(kept.hinge_length or kept.section.h)} mm",
            "weight": f"weight {brief(kept.weight)} kN/m",
        }
        found = [each for name, each in words.items() if getattr(kept, name) != getattr(self, name)]
        return listed(found + differences(kept.section, self.section))

    def readout(self, now: TwoSpanState) -> Readout:
        lead, sentence = self._words(now)
        load = f"P = {figures(now.load / KN, 3)} kN"
        numbers = [
            load,
            f"support {figures(now.support_moment / KNM, 3)} kN·m",
            f"span {figures(now.span_moment / KNM, 3)} kN·m",
            f"redistribution {brief(round(100 * now.redistribution))} %",
        ]
        return Readout(lead, sentence, numbers, spoken=f"{lead} {load}")

    def _words(self, now: TwoSpanState) -> tuple[str, str]:
        if now is self.response.failure:
            return "Failure:" if self.section.creep is None else "The end:", f"{ending_of(now)}."
        if now.event:
            return f"The {now.event}.", "From here on it is softer, and takes a smaller share of further load."
        hinges = [name for name, each in (("support", now.support), ("span", now.span)) if each.has_hinge]
        if len(hinges) == 2:
            return "Hinges in both places.", "The support and the span have each yielded or softened."
        if hinges:
            where = "over the support" if now.support.has_hinge else "in the span"
            return f"A hinge {where}.", "That section has yielded or softened, so the other takes more moment."
        if max(now.span.state.beta, now.support.state.beta) > 1:
            return "Cracked.", "Cracked parts are softer, and pass some of their moment to the stiffer parts."
        return "Elastic.", "The beam has one stiffness, so its moments are the elastic ones."
