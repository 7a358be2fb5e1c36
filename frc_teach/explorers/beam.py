"""A whole beam along the β of its critical section."""

from dataclasses import replace
from typing import Any, ClassVar, Self

from .._support.checks import Range, count, instance, one_of, wrong_kind
from .._support.report import KN, brief, figures
from ..lab.beam_test import BeamTest
from ..mechanics.beams.beam import MAX_SPAN, Beam
from ..mechanics.beams.deflection import MAX_ELEMENTS, load_deflection
from ..mechanics.beams.loadings import Cantilever, FourPoint, ThreePoint, Uniform
from ..mechanics.section import Section
from ..pictures.arranging import Rows
from ..pictures.panels.beam import BeamPanel
from ..pictures.panels.deflection import LoadDeflectionPanel, zeroed_at
from ..pictures.panels.depth import StressPanel
from ..pictures.panels.stages import Step
from ..pictures.words import differences, listed
from ..pictures.working.beam import beam_working
from .base import WORKING, Settings, View
from .section import SECTION_PANES, StagedExhibit
from .section_edits import SECTION_EDITS

LOADINGS = {"Three-point": ThreePoint, "Four-point": FourPoint, "Uniform": Uniform, "Cantilever": Cantilever}
METHODS = ("none", "secant", "tangent")
SPAN_PANE, TEST_PANE = "Span and hinge", "Test"

_BEAM_EDITS = ("loading", "span", "load_point", "hinge_length", "weight")
_USUAL_LOAD_POINT = 0.3  # of the span


class LoadedExhibit(StagedExhibit):
    """The base of the exhibits that have a beam, and perhaps a `measured` test of it."""

    EDITS = (*SECTION_EDITS, "section", *_BEAM_EDITS)
    KEEPS: ClassVar = {Beam: "beam", Section: "section"}

    def __init__(self, beam: Beam, measured: BeamTest | None = None, layer: int = 1, **others: Any) -> None:
        super().__init__(beam=beam, measured=measured, layer=layer, **others)
        if instance("beam", beam, Beam).zones:
            raise ValueError(
                "beam has zones, but the explorer follows virtual work, which needs one section along the "
                'whole beam. Plot a beam with zones by ft.load_deflection(beam, method="secant").plot().'
            )
        if not isinstance(measured, BeamTest | None):
            raise wrong_kind("measured", measured, "a result of ft.read_beam_test, or a tested beam's .test")
        self.beam, self.measured, self.response = beam, measured, load_deflection(beam)
        self._set_stages(beam.section, float(self.response.beta[0]) if beam.weight else None)

    def at(self, place: float) -> Step:
        point = self.response.at(place)
        return Step(point.state, self.track.stage_at(place), point)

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

    def controls(self) -> Settings:
        beam = self.beam
        values = {"loading": _name_of(beam), "span": beam.span, "weight": beam.weight}
        if isinstance(beam.loading, FourPoint):
            values["load_point"] = beam.loading.a / beam.span
        return super().controls() | values | {"hinge_length": beam.hinge_length or beam.section.h}

    def label_of(self, kept: Any) -> str:
        old, new, found = kept.beam, self.beam, []
        if type(old.loading) is not type(new.loading):
            found.append(_name_of(old).lower())
        if old.span != new.span:
            found.append(f"L = {brief(old.span / 1000)} m")
        elif isinstance(old.loading, FourPoint) and not found and old.loading != new.loading:
            found.append(f"a = {brief(old.loading.a / 1000)} m")
        if old.hinge_length != new.hinge_length:
            found.append(f"hinge {brief(old.hinge_length or old.section.h)} mm")
        if old.weight != new.weight:
            found.append(f"weight {brief(old.weight)} kN/m" if old.weight else "no weight")
        return listed(found + differences(old.section, new.section)) if found else super().label_of(kept)

    def changed(self, changes: Settings) -> Self:
        new = super().changed(changes)
        if new.beam.span != self.beam.span and not changes.keys() & {"beam", "span"}:
            span = brief(new.beam.span / 1000)
            new.notice = f"To suit this section, the span is now {span} m and the hinge as long as h."
        return new

    def _edited(self, setup: Settings, edits: Settings) -> Settings:
        beam = instance("beam", setup["beam"], Beam)
        section = instance("section", edits.get("section", beam.section), Section)
        section = self._section_after(section, setup["layer"], edits)
        if not edits.keys() & set(_BEAM_EDITS):
            return setup | {"beam": _fitted(beam, section)}
        span, kind = edits.get("span", beam.span), edits.get("loading", _name_of(beam))
        lengths = {name: edits[name] for name in ("hinge_length", "weight") if name in edits}
        # As a share, so that the loads keep their places when the span changes.
        share = beam.loading.a / beam.span if isinstance(beam.loading, FourPoint) else _USUAL_LOAD_POINT
        beam = replace(beam, section=section, span=span, loading=ThreePoint(), **lengths)
        if not isinstance(kind, ThreePoint | FourPoint | Uniform | Cantilever):
            maker: Any = LOADINGS[one_of("loading", kind, LOADINGS)]
            share = Range(0, 1).check("load_point", edits.get("load_point", share))
            kind = FourPoint(round(share * span, 6)) if maker is FourPoint else maker()
        return setup | {"beam": replace(beam, loading=kind)}


class BeamExhibit(LoadedExhibit):
    """`method` names a stiffness method, to be drawn over virtual work with that many `elements`."""

    PANES = (*SECTION_PANES, SPAN_PANE, WORKING, TEST_PANE)
    CAN_ZOOM = True

    def __init__(
        self,
        beam: Beam,
        measured: BeamTest | None = None,
        layer: int = 1,
        method: str = "none",
        elements: int = 200,
    ) -> None:
        method, elements = one_of("method", method, METHODS), count("elements", elements, 2, MAX_ELEMENTS)
        super().__init__(beam, measured, layer, method=method, elements=elements)
        self._overlay = []
        if method != "none":
            self._overlay = [(f"{method} stiffness", load_deflection(beam, method, elements=elements))]

    def rows(self, view: View) -> Rows:
        others = [*self._overlay, *((self.label_of(other), other.response) for other in view.kept)]
        plot = LoadDeflectionPanel(self.stages, self.response, others, view.zoom, self.measured)
        along = BeamPanel(self.response, self.curve, [other.response for other in view.kept])
        return [[along, StressPanel(self.stages), plot]]

    def _numbers(self, now: Step) -> list[str]:
        lengths = (("cracked", now.point.cracked_length), ("yielded", now.point.yielded_length))
        reaches = [f"{name} over {figures(length / 1000, 3)} m" for name, length in lengths if length]
        return self._load_numbers(now) + reaches

    def working(self, now: Step) -> str:
        return beam_working(self.response, now.point)

    def controls(self) -> Settings:
        stiffness = {"elements": self.setup["elements"]} if self._overlay else {}
        return super().controls() | {"method": self.setup["method"]} | stiffness


def _name_of(beam: Beam) -> str:
    return next(name for name, kind in LOADINGS.items() if isinstance(beam.loading, kind))


def _fitted(beam: Beam, section: Section) -> Beam:
    """`beam` with `section`. A linked explorer may send one of any depth, so the span gives way."""
    try:
        return replace(beam, section=section)
    except ValueError:
        span, loading = beam.span if section.h <= beam.span else min(MAX_SPAN, 10 * section.h), beam.loading
        if isinstance(loading, FourPoint):
            loading = FourPoint(span * (loading.a / beam.span))
        return Beam(section, span, loading, weight=beam.weight)
