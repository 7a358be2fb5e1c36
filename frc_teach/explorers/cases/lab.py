"""A prism's record, a tension law fitted to it, and that law in a beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

from ..._support.checks import Range, instance, one_of
from ..._support.report import KN, KNM, brief, figures
from ...lab.fitting import SIGMA_CR_RANGE, Fit, Fitter
from ...lab.record import STRENGTHS, BendingTest, check_kind
from ...lab.sample import prism_file, sample_of, sample_test
from ...lab.sizes import GivenSizes, checked_given
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.deflection import load_deflection
from ...mechanics.materials.linear import FRC
from ...mechanics.sections.curve import closed_form_curve
from ...pictures.arranging import Rows
from ...pictures.panels.cells import CurvesPanel
from ...pictures.panels.lab import FittedLawPanel, RecordPanel
from ...pictures.panels.response import Plotted, curve_trace
from ..case import Case, Readout, View
from ..controls import (
    Layout,
    Settings,
)
from .lab_controls import IN_A_BEAM, LAW, Choices, lab_layout

if TYPE_CHECKING:
    from ...lab.columns import Choice
    from ...lab.tables.readings import Column
    from .lab_source import Source

_fitter = lru_cache(maxsize=1)(Fitter)


@dataclass(frozen=True)
class Sample:
    """A made-up record. It stands in for a `Source`, and needs the readers only if its columns are chosen."""

    number: int = 1
    mix: str = "flat"
    sheets: ClassVar[Sequence[str]] = ()

    def columns(self, sheet: str | None) -> Sequence[Column]:
        return self._file.columns(sheet)

    @lru_cache(maxsize=2)  # noqa: B019 (it keeps two small objects alive)
    def test(self, choices: Choices) -> BendingTest:
        sizes = GivenSizes(choices.b, choices.h_sp, choices.span)
        return (
            sample_test(self.number, self.mix, sizes)
            if choices == Choices(*sizes)
            else self._file.test(choices)
        )

    @cached_property
    def _file(self) -> Source:
        from .lab_source import Source

        return Source(prism_file(self.number, self.mix))


def opened(source: object) -> Source | Sample | BendingTest:
    """`source` is anything that ft.read_bending_test takes, or one of these already."""
    if isinstance(source, Sample | BendingTest):
        return source
    if sample := sample_of(source):
        return Sample(*sample)
    from .lab_source import Source  # the readers are slow to load

    return source if isinstance(source, Source) else Source(source)


@dataclass(eq=False)
class LabCase(Case[None]):
    """With `best_fit`, least squares sets the law. The concrete takes the place of that in `beam`.

    None leaves a size or a choice of columns to the file. `gauge` holds the columns of whatever the gauges
    `measure`. `fitted` is a best fit that was found elsewhere, with its notes.
    """

    INTERNAL = ("fitted",)

    source: Source | Sample | BendingTest
    beam: Beam
    # A poor guess on purpose, so that there is something to fit.
    sigma_cr: float = 2.0
    alpha: float = 20.0
    mu: float = 0.3
    best_fit: bool = False
    fitted: tuple[FRC, tuple[str, ...]] | None = None
    E: float = 30_000.0
    f_c: float = 45.0
    length: float | None = None
    b: float | None = None
    h_sp: float | None = None
    span: float | None = None
    sheet: str | None = None
    load: Choice = None
    gauge: Choice = None
    measure: str = "cmod"
    load_unit: str | None = None
    length_unit: str | None = None

    @classmethod
    def layout(cls) -> Layout[LabCase]:
        return lab_layout(cls.tools(), opened)

    def __post_init__(self) -> None:
        self.source = opened(self.source)
        instance("beam", self.beam, Beam)

    def solve(self) -> None:
        self.test = self._read()
        self.smeared_length: float = self.test.h_sp if self.length is None else self.length
        self._fit: Fit | None = None
        if self.test.other_kind and not instance("best_fit", self.best_fit, bool):
            return
        fitter = _fitter(self.test, self.E, self.f_c, self.smeared_length)
        law = fitter.law(Range(*SIGMA_CR_RANGE, "MPa").check("sigma_cr", self.sigma_cr), self.alpha, self.mu)
        if self.fitted:
            self._fit = replace(fitter.score(self.fitted[0]), notes=self.fitted[1])
        else:
            self._fit = fitter.best() if self.best_fit else fitter.score(law)

    def _read(self) -> BendingTest:
        if isinstance(self.source, BendingTest):
            return self.source
        load, gauge = (tuple(each) if isinstance(each, list) else each for each in (self.load, self.gauge))
        is_cmod = one_of("measure", self.measure, ("cmod", "deflection")) == "cmod"
        cmod, deflection = (gauge, None) if is_cmod else (None, gauge)
        sizes = checked_given(self.b, self.h_sp, self.span)
        return self.source.test(
            Choices(*sizes, self.sheet, load, cmod, deflection, self.load_unit, self.length_unit)
        )

    @property
    def fit(self) -> Fit:
        check_kind("The record on show", self.test)
        assert self._fit
        return self._fit

    @property
    def fitted_beam(self) -> Beam:
        return _made_of(self.beam, self.fit.concrete)

    def rows(self, view: View[Self]) -> Rows:
        if not self._fit:
            return [[RecordPanel("The whole record", self.test, None)]]
        law = FittedLawPanel(self._fit.concrete)
        if view.pane == IN_A_BEAM:
            return [[law, *self._beam_panels()]]
        whole = RecordPanel("The whole record", self.test, self._fit)
        return [[whole, RecordPanel("The first 0.5 mm", self.test, self._fit, up_to=0.5), law]]

    def _beam_panels(self) -> list[CurvesPanel]:
        plain = replace(self.fit.concrete, alpha=1, mu=0, fibres=False)
        beams = {"with fibres": self.fitted_beam, "without": _made_of(self.beam, plain)}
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
        whose = "the best fit" if self.best_fit else "your law"
        strengths = [*zip(STRENGTHS, (test.f_L, *test.f_R), strict=True)]
        strengths.append(("the law’s μ·σ_cr", fit.concrete.mu * fit.concrete.sigma_cr))
        return Readout(
            f"{name}.",
            f"With {whose} the error is {fit.error / KN:.2f} kN, "
            f"or {100 * fit.relative_error:.1f} % of the peak.",
            [f"{symbol} = {figures(value, 3)} MPa" for symbol, value in strengths],
            " ".join([*fit.notes, *test.notes]),
        )

    @property
    def law(self) -> dict[str, float]:
        """The values of the law on show, whether set by hand or by the optimiser."""
        return {name: getattr(self.fit.concrete if self.best_fit else self, name) for name in LAW}

    def with_settings(self, changes: Settings) -> Self:
        """A best fit is not kept up: after any other change, its law is the student's own."""
        return super().with_settings({**self.law, "best_fit": False, "fitted": None, **changes})

    def portable(self) -> Self:
        source = self.source if isinstance(self.source, Sample) else self.test
        return replace(
            self, source=source, fitted=(self.fit.concrete, self.fit.notes) if self.best_fit else None
        )


def _made_of(beam: Beam, concrete: FRC) -> Beam:
    zones = [(start, end, replace(section, concrete=concrete)) for start, end, section in beam.zones]
    return replace(beam, section=replace(beam.section, concrete=concrete), zones=zones)
