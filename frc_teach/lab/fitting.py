"""Find the tension law with which the closed form follows a prism's record.

The concrete above the notch is a section b × h_sp under the moment F·l/4. Its crack is smeared over a
length, so that the strain at the bottom face is CMOD/length.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from .._support.checks import IN_METRES, MODULUS, Array, Range, wrong_kind
from .._support.plots import Line, Plot, Plottable
from .._support.report import KN, Table, brief, figures, labelled_axes
from ..mechanics.materials.linear import FRC
from ..mechanics.materials.plain import COMPRESSIVE_STRENGTH
from ..mechanics.materials.residuals import CMOD_R, FIBRE_STRAIN_LIMIT, ULTIMATE_STRAIN, frc_of
from ..mechanics.sections.path import SectionPath
from ..mechanics.sections.section import Section
from .first_loading import CMOD_L, merged
from .record import BendingTest, check_kind, stress_per_load

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

SIGMA_CR_RANGE = (0.2, 40.0)  # MPa
MAX_MU = 5.0

_LENGTH = Range(10, 2_000, "mm", too_low=IN_METRES)
_POINTS = 200
_STANDARD_END = 4.0  # mm of CMOD: a test to EN 14651 is run this far
_REHARDENING = 0.1  # a climb of this share, after the first dip, is more than noise
_POOR_FIT = 0.05


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Plottable):
    """A law, and how well it follows a test.

    concrete        the law, as an ft.FRC
    cmod, load      the model's curve, mm and N
    error           root mean square of the model's load less the record's, N
    relative_error  that, over the record's peak load
    length          over which the crack is smeared, mm
    """

    test: BendingTest
    concrete: FRC
    cmod: Array
    load: Array
    error: float
    relative_error: float
    length: float
    notes: tuple[str, ...]

    def _plot(self) -> Plot:
        record = Line(self.test.cmod, self.test.load / KN, colour="grey", label="record")
        return Plot("CMOD (mm)", "Load (kN)", [Line(self.cmod, self.load / KN, label="model"), record])

    def plot(self, ax: Axes | None = None, **line: object) -> Axes:
        """Draw the model's curve, over the record unless `ax` already shows something."""
        plot = self._plot()
        ax = labelled_axes(ax, plot.x_label, plot.y_label)
        if not ax.lines:
            self.test.plot(ax, color="grey", linewidth=1, label="record")
        return replace(plot, lines=plot.lines[:1]).draw(ax, **line)

    def to_frame(self) -> DataFrame:
        """The model's curve, in mm and N."""
        from pandas import DataFrame

        return DataFrame({"cmod": self.cmod, "load": self.load})

    def _table(self) -> Table:
        frc = self.concrete
        header = ("σ_cr (MPa)", "α", "μ", "μ·σ_cr (MPa)", "Error (kN)", "Error (% of the peak)")
        law = (frc.sigma_cr, frc.alpha, frc.mu, frc.mu * frc.sigma_cr)
        row = [figures(value, 3) for value in law]
        row += [figures(self.error / KN, 2), figures(100 * self.relative_error, 2)]
        title = (
            f"Fit to {self.test.name}, with E = {brief(frc.E)} MPa, f_c = {brief(frc.f_c)} MPa "
            f"and strain = CMOD/{brief(self.length)} mm"
        )
        return Table(title, header, [row], self.notes)


def prism_load(test: BendingTest, frc: FRC, length: float, cmod: Array) -> Array:
    """The load (N) on the prism of `test` at each `cmod`, if it were made of `frc`."""
    beta = np.maximum(cmod, 0) / length / frc.eps_cr
    # A test goes on past the strains that a design may count on, so the limits are moved out of its way.
    far = min(max(1.01 * beta.max(), frc.beta_tu), 20_000)
    section = Section(test.b, test.h_sp, replace(frc, beta_tu=far, lambda_cu=20_000))
    return 4 * SectionPath(section).solve(beta)[1] / test.span


class Fitter:
    """Scores laws against one record, whether a student or the optimiser proposes them."""

    def __init__(
        self, test: BendingTest, E: float, f_c: float, length: float | None, eps_tu: float = FIBRE_STRAIN_LIMIT
    ) -> None:
        if not isinstance(test, BendingTest):
            raise wrong_kind("test", test, "a result of ft.read_bending_test")
        check_kind("test", test)
        self.test = test
        self.E = MODULUS.check("E", E)
        self.f_c = COMPRESSIVE_STRENGTH.check("f_c", f_c)
        self.length = _LENGTH.check("length", test.h_sp if length is None else length)
        self.eps_tu = ULTIMATE_STRAIN.check("eps_tu", eps_tu)
        self.end = min(float(test.cmod[-1]), max(_STANDARD_END, self.eps_tu * self.length))
        cmod, load = _up_to(self.end, test.cmod, test.load)
        # Equal steps of √CMOD give the short first peak a fair say, whatever the rate of logging.
        steps = np.floor(_POINTS * np.sqrt(np.maximum(cmod, 0) / self.end))
        self.cmod, self.load = merged(cmod, load, steps)
        self.end_strain = self.end / self.length

    def law(self, sigma_cr: float, alpha: float, mu: float) -> FRC:
        """The FRC with these three values. It claims no strain that the record did not reach."""
        eps_tu = max(min(self.eps_tu, self.end_strain), (1 + 1e-9) * alpha * sigma_cr / self.E)
        return frc_of(self.E, self.f_c, sigma_cr, alpha, mu, eps_tu)

    def misfit(self, frc: FRC) -> Array:
        return prism_load(self.test, frc, self.length, self.cmod) - self.load

    def score(self, frc: FRC) -> Fit:
        """How well `frc` follows the record."""
        misfit = self.misfit(frc)
        error = float(np.sqrt(np.mean(misfit**2)))
        cmod = self.end * np.linspace(0, 1, _POINTS + 1) ** 2
        load = prism_load(self.test, frc, self.length, cmod)
        share = error / float(self.load.max())
        return Fit(self.test, frc, cmod, load, error, share, self.length, ())

    def best(self) -> Fit:
        """Least squares from a steep, a gentle and a slow transition: the error has several valleys."""
        from scipy.optimize import least_squares

        if self.test.cmod[-1] < CMOD_R[0] - 1e-3:
            raise ValueError(
                f"test stops at a CMOD of {self.test.cmod[-1]:.3g} mm: it must reach {CMOD_R[0]} mm, "
                "or the residual stress cannot be told."
            )
        to_stress = stress_per_load(self.test.b, self.test.h_sp, self.test.span)
        sigma_cr = 0.7 * to_stress * self.load[self.cmod <= max(CMOD_L, self.cmod[0])].max()
        mu = to_stress * np.median(self.load[len(self.load) // 2 :]) / 3 / max(sigma_cr, SIGMA_CR_RANGE[0])
        # The search keeps to laws that ft.FRC accepts, and to a transition that ends before the fibres do.
        low = np.array([max(SIGMA_CR_RANGE[0], self.E * max(self.end_strain, self.eps_tu) / 19_000), 0, 0])
        high = np.array([min(SIGMA_CR_RANGE[1], 0.004 * self.E, self.f_c), 1, MAX_MU])
        if low[0] >= high[0]:
            raise ValueError(f"length = {self.length:g} mm is too short: it makes the strains absurdly large.")
        trials = [
            least_squares(
                self._relative_misfit,
                np.clip([sigma_cr, transition, mu], low + 1e-6, high - 1e-6),
                bounds=(low, high),
                xtol=1e-6,
                ftol=1e-6,
            )
            for transition in (0.15, 0.5, 0.85)
        ]
        best = min(trials, key=lambda trial: trial.cost).x
        fit = self.score(self._law_at(best))
        return replace(fit, notes=self._notes(fit, at_edge=bool(np.any(best > 0.999 * high))))

    def _relative_misfit(self, x: Array) -> Array:
        return self.misfit(self._law_at(x)) / self.load.max()

    def _law_at(self, x: Array) -> FRC:
        """α runs from 1 to β_tu on a logarithmic scale, as the second unknown runs from 0 to 1."""
        sigma_cr, transition, mu = x.tolist()
        beta_tu = min(self.eps_tu, self.end_strain) * self.E / sigma_cr
        return self.law(sigma_cr, max(beta_tu, 1) ** transition, mu)

    def _notes(self, fit: Fit, at_edge: bool) -> tuple[str, ...]:
        notes = []
        dip, top = _second_rise(self.load)
        model = prism_load(self.test, fit.concrete, self.length, self.cmod)
        rise = self.load[top] - self.load[dip]
        if (
            rise > _REHARDENING * max(self.load[dip], self.load.max() / 2)
            and model[top] - model[dip] < rise / 2
        ):
            notes.append(
                f"The record dips to {figures(self.load[dip] / KN, 3)} kN and hardens again to "
                f"{figures(self.load[top] / KN, 3)} kN. A constant residual stress cannot follow that, so "
                "the fit is too strong at some openings and too weak at others."
            )
        elif fit.relative_error > _POOR_FIT:
            notes.append("The fit is poor: a law of three straight branches cannot take this record's shape.")
        if at_edge:
            notes.append("The fit ended at a limit of its search, so the record does not settle σ_cr, α and μ.")
        if self.test.cmod[-1] > 1.01 * self.end:
            notes.append(
                f"The fit uses the record up to a CMOD of {brief(self.end, 3)} mm. The rest, up to "
                f"{brief(self.test.cmod[-1], 3)} mm, lies past the end of the law."
            )
        if self.end_strain < self.eps_tu * (1 - 1e-9):
            notes.append(
                f"The record ends at a strain of {figures(100 * self.end_strain, 3)} %, and so does the law."
            )
        return tuple(notes)


def _up_to(end: float, cmod: Array, load: Array) -> tuple[Array, Array]:
    """The record as if the test had been stopped at a CMOD of `end`."""
    before = cmod < end
    return np.append(cmod[before], end), np.append(load[before], np.interp(end, cmod, load))


def _second_rise(load: Array) -> tuple[int, int]:
    """Where the greatest climb after the first fall starts and ends; twice the same place if there is none."""
    smooth = np.convolve(np.pad(load, 2, mode="edge"), np.ones(5) / 5, mode="valid")
    fallen = np.flatnonzero(smooth < np.maximum.accumulate(smooth) - 0.03 * smooth.max())
    if not fallen.size:
        return 0, 0
    after = smooth[fallen[0] :]
    top = int(np.argmax(after - np.minimum.accumulate(after)))
    return int(fallen[0] + after[: top + 1].argmin()), int(fallen[0] + top)


def fit_frc(
    test: BendingTest, E: float = 30_000, f_c: float = 45, length: float | None = None, eps_tu: float = 0.02
) -> Fit:
    """Fit σ_cr, α and μ to a prism's record, by least squares.

    test    from ft.read_bending_test. It is used to a CMOD of 4 mm, or to the law's end if that is later
    E, f_c  modulus and compressive strength, MPa, which a bending test cannot give
    length  over which the crack is smeared, mm; by default h_sp
    eps_tu  strain at which the fitted law ends, unless the record ends sooner

    >>> import frc_teach as ft
    >>> fit = ft.fit_frc(ft.read_bending_test(ft.examples.prism_file(1)), E=32_000)
    >>> round(fit.concrete.mu * fit.concrete.sigma_cr, 1)  # the residual stress, MPa
    1.2
    """
    return Fitter(test, E, f_c, length, eps_tu).best()
