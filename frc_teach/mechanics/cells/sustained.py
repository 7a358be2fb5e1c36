"""Load, wait, overload: the strength of a section after years of creep and shrinkage (Pisani)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..._support.checks import IN_METRES, Array, Range, count, one_of, wrong_kind
from ..._support.plots import Line, Plot, Plottable
from ..._support.report import KN, KNM, PER_M, Table, brief, figures
from ..materials.creep import AGE, CEMENTS, HUMIDITY, YEAR, Ageing, ModelCodeConcrete
from ..materials.linear import FRC
from ..sections.section import Section
from .assembly import ENDINGS
from .chords import Concrete, has_fibres
from .creep import CURVE_POINTS, Creep, CreepState
from .curve import FibreCurve
from .interaction import MAX_POINTS, Interaction
from .section import FibreSection, as_cells, geometry_of, unit_notes_on

if TYPE_CHECKING:
    from pandas import DataFrame

MAX_ROWS = 2_000
_FIRST_STEP = 0.01  # days, roughly; steps then grow in proportion, as creep slows


def percent(gain: float) -> str:
    """A gain or a loss, with its sign."""
    return f"{round(100 * gain, 1) + 0:+.1f} %".replace("-", "−")


@dataclass(frozen=True, repr=False, eq=False)
class SustainedLoad(Plottable):
    """A section that has held `axial` (N) and `moment` (N·mm).

    days                          time under load
    curvature, eps_0, top_stress  on each of those days: 1/mm, strain at the centroid, and MPa
    instant, long_term            the curves of a quick test to failure, before and after the wait
    """

    section: FibreSection
    axial: float
    moment: float
    days: Array
    curvature: Array
    eps_0: Array
    top_stress: Array
    instant: FibreCurve
    long_term: FibreCurve
    notes: tuple[str, ...]
    _creep: Creep

    @property
    def gain(self) -> float:
        """Capacity after the wait over capacity before, less 1."""
        before, after = self.instant.peak, self.long_term.peak
        return (after.axial / before.axial if self.axial else after.moment / before.moment) - 1

    def at(self, days: float) -> CreepState:
        """Strains and stresses after `days` under load."""
        # Rounded up, so that the last day as it is printed is allowed.
        days = Range(0, np.ceil(self.days[-1]), "days under load").check("days", days)
        return self._creep.state(min(days, float(self.days[-1])))

    def interaction(self, points: int = 25, progress: bool = True) -> Interaction:
        """The N–M diagram after the wait, from a thrust at the centroid to pure bending.

        Each point is a whole history of its own: load, wait and overload at one eccentricity. A `moment` that
        was given is held in pure bending; each thrust takes the concrete to 0.3·(f_cm − 8).
        """
        points, old = count("points", points, 3, MAX_POINTS), self._creep
        # Equal angles on a diagram of the usual proportions.
        eccentricities = 0.3 * self.section.h * np.tan(np.linspace(0, np.pi / 2, points)[:-1])
        forces = []
        try:
            for i, eccentricity in enumerate([*eccentricities.tolist(), None]):
                if progress:
                    print(f"\rAgeing the section: {i + 1} of {points}", end="", flush=True)
                held = old.moment if eccentricity is None else None
                peak = Creep(old.section, old.ageing, old.age, old.days, eccentricity, held).overload(2).peak
                forces.append((0.0 if eccentricity is None else peak.axial, peak.moment))
        finally:
            if progress:
                print("\r" + " " * 40 + "\r", end="", flush=True)
        axial, moment = np.array(forces).T
        return Interaction(self.section, axial, moment, np.zeros(points))

    def _plot(self) -> Plot:
        line = Line(self.days[1:], self.curvature[1:] / PER_M)
        return Plot("Days under load", "Curvature (1/m)", [line], is_x_logarithmic=True)

    def to_frame(self) -> DataFrame:
        """One row a time step, in N, mm and days."""
        from pandas import DataFrame

        return DataFrame({name: getattr(self, name) for name in ("days", "curvature", "eps_0", "top_stress")})

    def _table(self) -> Table:
        ends, curves = (self.at(0), self.at(self.days[-1])), (self.instant, self.long_term)
        rows = {
            "Curvature under the load (1/m)": [figures(state.curvature / PER_M) for state in ends],
            "Stress at the top (MPa)": [figures(state.top_stress) for state in ends],
            "Depth in compression (mm)": [figures(state.compression_depth) for state in ends],
            "Moment at capacity (kN·m)": [brief(round(curve.peak.moment / KNM, 4)) for curve in curves],
        }
        load = f"{brief(self.moment / KNM)} kN·m"
        if self.axial:
            load += f" with {brief(self.axial / KN)} kN"
            rows["Axial force at capacity (kN)"] = [figures(curve.peak.axial / KN) for curve in curves]
        rows["Failure"] = [ENDINGS[curve.failure_mode] for curve in curves]
        header = ("", "At loading", f"After {brief(self.days[-1] / YEAR)} years")
        title = f"Holding {load}: the capacity changes by {percent(self.gain)}"
        return Table(title, header, [(name, *cells) for name, cells in rows.items()], self.notes)


def sustained_load(
    section: Section | FibreSection,
    years: float = 150,
    age: float = 28,
    humidity: float = 60,
    notional_size: float | None = None,
    cement: str = "normal",
    strength_growth: bool = False,
    eccentricity: float | None = None,
    steps: int = 32,
    moment: float | None = None,
) -> SustainedLoad:
    """Load `section` until its concrete reaches 0.3·(f_cm − 8), hold that for `years`, then load it to failure.

    section          an ft.Section or an ft.FibreSection. It is taken as cracked; fibres keep their stress
    years            under load
    age              at loading, days
    humidity         of the air, %
    notional_size    twice the area over the drying perimeter, mm; by default the whole outline dries
    cement           "slow", "normal" or "rapid"
    strength_growth  whether strength and modulus grow with age, or stay as they are at 28 days
    eccentricity     of a compressive force above the centroid, mm; None is pure bending
    steps            in time
    moment           to hold in pure bending instead, N·mm, so that sections can be compared under one load

    >>> import frc_teach as ft
    >>> bars = ft.Bars(ft.Steel(E=200_000, f_y=500, eps_u=0.045), area=1500, y=50)
    >>> section = ft.FibreSection.rectangle(300, 500, ft.ModelCodeConcrete(f_cm=38), [bars])
    >>> aged = ft.sustained_load(section, years=50, moment=100e6)
    >>> round(aged.at(365).curvature / aged.at(0).curvature, 1)  # after a year
    1.6
    """
    section = as_cells(section)
    if any(layer.shrinkage for layer in section.bars):
        raise ValueError("section is aged already: its bars have a shrinkage. Give the new section.")
    concrete, notes = _model_code_concrete(section.concrete)
    years = Range(1e-3, 1_000, "years", too_high="Is it in days?").check("years", years)
    age = AGE.check("age", age)
    humidity = HUMIDITY.check("humidity", humidity)
    if notional_size is None:
        notional_size = 2 * section.area / geometry_of(section).shape.perimeter
    else:
        notional_size = Range(5, 20_000, "mm", too_low=IN_METRES).check("notional_size", notional_size)
    if not isinstance(strength_growth, bool | np.bool_):
        raise wrong_kind("strength_growth", strength_growth, "True or False")
    if eccentricity is not None:
        eccentricity = Range(0, 1e6, "mm", too_high="For pure bending give None.").check(
            "eccentricity", eccentricity
        )
    if moment is not None:
        moment = Range(0, 1e16, "N·mm").check("moment", moment)
        if eccentricity is not None:
            raise ValueError(
                f"moment = {moment:g} is for pure bending, so eccentricity = {eccentricity:g} must be None."
            )
    if not geometry_of(section).symmetrical:
        raise ValueError(
            "section must be symmetrical about a vertical line, bars included: the creep model works in "
            "horizontal strips, which cannot bend sideways."
        )
    if not section.bars and not (isinstance(section.concrete, FRC) and section.concrete.mu):
        raise ValueError(
            "section has bars = []: the creep model takes it as cracked, so it needs bars or fibres."
        )
    count("section.rows", section.rows, 2, MAX_ROWS)
    ageing = Ageing(concrete, humidity, notional_size, one_of("cement", cement, CEMENTS), bool(strength_growth))
    days = _FIRST_STEP * np.expm1(
        np.linspace(0, np.log1p(years * YEAR / _FIRST_STEP), count("steps", steps, 8, 1_000) + 1)
    )
    days[-1] = years * YEAR

    creeping = section if has_fibres(section.concrete) or not notes else replace(section, concrete=concrete)
    creep = Creep(creeping, ageing, age, days, eccentricity, moment)
    share = (-creep.stresses.min(axis=1) / (concrete.f_cm * ageing.maturity(age + days))).max()
    if share > 0.6:
        raise ValueError(
            f"section would hold a stress of {share:.2f} of its strength, and the law of creep ends at 0.6. "
            "Lower the moment or the prestress, or load it later."
        )
    if share > 0.4:
        notes += (
            f"The sustained stress reaches {share:.2f} of the strength. Creep is taken as linear, which holds "
            "only up to 0.4, so it is underestimated here.",
        )
    axial, held, _ = (creep.loads + 0.0).tolist()
    eps_0, curvature, _ = creep.planes.T.copy()
    history = days.copy(), curvature, eps_0, creep.stresses[:, -1].copy()
    curves = creep.instant(), creep.overload(CURVE_POINTS)
    return SustainedLoad(section, axial, held, *history, *curves, notes + unit_notes_on(section), creep)


def _model_code_concrete(concrete: Concrete) -> tuple[ModelCodeConcrete, tuple[str, ...]]:
    """The concrete that the creep laws belong to, and a note if it is not the section's own."""
    f_cm = concrete.f_cm if isinstance(concrete, ModelCodeConcrete) else concrete.f_c
    Range(12, 130, "MPa", too_low="The sustained stress is 0.3·(f_cm − 8).").check("f_cm", round(f_cm, 9))
    if isinstance(concrete, ModelCodeConcrete):
        return concrete, ()
    modulus, tension = concrete.E, "no tension"
    if isinstance(concrete, FRC):
        modulus = concrete.gamma * concrete.E
        if concrete.fibres:
            tension = f"fibres that keep their stress of {brief(concrete.mu * concrete.sigma_cr, 3)} MPa"
    note = f"It is taken as cracked, in Model Code 1990 concrete of f_cm = {f_cm:.4g} MPa with {tension}."
    return ModelCodeConcrete(f_cm, modulus), (note,)
