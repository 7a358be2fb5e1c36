"""A prism's record, a tension law fitted to it, and that law in a beam."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, Self

from .._support.checks import Range, instance, one_of
from .._support.report import KN, KNM, brief, figures
from ..lab.fitting import SIGMA_CR_RANGE, Fit, Fitter
from ..lab.record import STRENGTHS, BendingTest, check_kind
from ..lab.sample import prism_file
from ..lab.sizes import checked_given
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.deflection import load_deflection
from ..mechanics.curve import closed_form_curve
from ..mechanics.materials import FRC
from ..pictures.arranging import Rows
from ..pictures.panels.cells import CurvesPanel
from ..pictures.panels.lab import FittedLawPanel, RecordPanel
from ..pictures.panels.response import Plotted, curve_trace
from .base import Exhibit, Readout, Settings, View
from .lab_source import Source

COLUMNS, PRISM, IN_A_BEAM = "Columns and units", "Prism and assumptions", "Send to a beam"
LAW, SIZES = ("sigma_cr", "alpha", "mu"), ("b", "h_sp", "span")
SAMPLES = ("flat", "rising")

# None leaves a choice to the file. `gauge` holds the columns of whatever the gauges `measure`.
_COLUMNS = {"load": None, "gauge": None, "measure": "cmod", "load_unit": None, "length_unit": None}
_FILE = _COLUMNS | dict.fromkeys(("sheet", "length", *SIZES))
# A poor guess on purpose, so that there is something to fit.
_START = {"sigma_cr": 2.0, "alpha": 20.0, "mu": 0.3, "E": 30_000.0, "f_c": 45.0, "best_fit": False}

_fitter = lru_cache(maxsize=1)(Fitter)


class LabExhibit(Exhibit):
    """With `best_fit`, least squares sets the law. The concrete takes the place of that in `beam`."""

    EDITS = ("sample",)
    PANES = (COLUMNS, PRISM, IN_A_BEAM)
    DRAWN_PANE = IN_A_BEAM

    def __init__(self, source: Source | BendingTest, beam: Beam, **settings: Any) -> None:
        super().__init__(source=source, beam=instance("beam", beam, Beam), **(_FILE | _START | settings))
        setup = self.setup
        self.test = source if isinstance(source, BendingTest) else _read(source, setup)
        self._length = self.test.h_sp if setup["length"] is None else setup["length"]
        self._fit: Fit | None = None
        if not self.test.other_kind or instance("best_fit", setup["best_fit"], bool):
            fitter = _fitter(self.test, setup["E"], setup["f_c"], self._length)
            sigma_cr = Range(*SIGMA_CR_RANGE, "MPa").check("σ_cr", setup["sigma_cr"])
            law = fitter.law(sigma_cr, setup["alpha"], setup["mu"])
            self._fit = fitter.best() if setup["best_fit"] else fitter.score(law)

    @property
    def fit(self) -> Fit:
        check_kind("The record on show", self.test)
        assert self._fit
        return self._fit

    @property
    def beam(self) -> Beam:
        return _made_of(self.setup["beam"], self.fit.concrete)

    def rows(self, view: View) -> Rows:
        if not self._fit:
            return [[RecordPanel("The whole record", self.test, None)]]
        law = FittedLawPanel(self._fit.concrete)
        if view.pane == IN_A_BEAM:
            return [[law, *self._beam_panels()]]
        whole = RecordPanel("The whole record", self.test, self._fit)
        return [[whole, RecordPanel("The first 0.5 mm", self.test, self._fit, up_to=0.5), law]]

    def _beam_panels(self) -> list[CurvesPanel]:
        plain = replace(self.fit.concrete, alpha=1, mu=0, fibres=False)
        beams = {"with fibres": self.beam, "without": _made_of(self.beam, plain)}
        curves = {name: closed_form_curve(beam.section) for name, beam in beams.items()}
        own, other = (
            curve_trace(f"{name}: {figures(c.peak.moment / KNM)} kN·m", c) for name, c in curves.items()
        )
        section, area = self.beam.section, brief(sum(layer.area for layer in self.beam.section.bars))
        title = f"{brief(section.b)} × {brief(section.h)} mm, {area} mm² of bars"
        bending = CurvesPanel(own, [other], words=(title, "Curvature φ (1/m)", "Moment M (kN·m)"))
        responses = {name: load_deflection(beam) for name, beam in beams.items()}
        own, other = (Plotted(name, each.deflection, each.load / KN) for name, each in responses.items())
        words = f"Over {brief(self.beam.span / 1000)} m", "Deflection (mm)", "Total load (kN)"
        return [bending, CurvesPanel(own, [other], words=words)]

    def readout(self, now: None) -> Readout:
        test, fit = self.test, self._fit
        # A joiner before each underscore keeps a name such as P_1 from being taken for a symbol.
        name = test.name.replace("_", "\u2060_")
        if not fit:
            return Readout(
                f"{name}.", f"It is another kind of test ({test.other_kind}).", [], " ".join(test.notes)
            )
        whose = "the best fit" if self.setup["best_fit"] else "your law"
        strengths = [*zip(STRENGTHS, (test.f_L, *test.f_R), strict=True)]
        strengths.append(("the law’s μ·σ_cr", fit.concrete.mu * fit.concrete.sigma_cr))
        return Readout(
            f"{name}.",
            f"With {whose} the error is {fit.error / KN:.2f} kN, "
            f"or {100 * fit.relative_error:.1f} % of the peak.",
            [f"{symbol} = {figures(value, 3)} MPa" for symbol, value in strengths],
            " ".join([*fit.notes, *test.notes]),
        )

    def controls(self) -> Settings:
        law = {name: float(f"{value:.3g}") for name, value in self._law().items()}
        # A test that was read elsewhere has its sizes already.
        sizes = {name: getattr(self.test, name) for name in SIZES if isinstance(self.setup["source"], Source)}
        return law | sizes | {"E": self.setup["E"], "f_c": self.setup["f_c"], "length": self._length}

    def _law(self) -> Settings:
        return {
            name: getattr(self.fit.concrete, name) if self.setup["best_fit"] else self.setup[name]
            for name in LAW
        }

    def expanded(self, changes: Settings) -> Settings:
        """Choices made for one table must not carry over to another."""
        changes = dict(changes)
        if "sample" in changes:
            changes["source"] = prism_file(mix=one_of("sample", changes.pop("sample"), SAMPLES))
        if "source" in changes:
            return _FILE | changes | {"source": opened(changes["source"])}
        return _COLUMNS | changes if "sheet" in changes else changes

    def changed(self, changes: Settings) -> Self:
        """A best fit is not kept up: after any other change, its law is the student's own."""
        return super().changed(self._law() | {"best_fit": False} | changes if changes else {})


def opened(source: Any) -> Source | BendingTest:
    return source if isinstance(source, Source | BendingTest) else Source(source)


def _read(source: Source, setup: Settings) -> BendingTest:
    choices = {name: setup[name] for name in ("load", "load_unit", "length_unit")}
    choices[one_of("measure", setup["measure"], ("cmod", "deflection"))] = setup["gauge"]
    return source.test(setup["sheet"], checked_given(*(setup[name] for name in SIZES)), **choices)


def _made_of(beam: Beam, concrete: FRC) -> Beam:
    zones = [(start, end, replace(section, concrete=concrete)) for start, end, section in beam.zones]
    return replace(beam, section=replace(beam.section, concrete=concrete), zones=zones)
