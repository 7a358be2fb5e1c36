"""One beam, from its loads to its checks."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from .._support.report import Result, Table, figures
from ..mechanics.sections.section import Section
from .designed_beam import DesignedBeam
from .service import service_checks
from .sheet import outcome, sheet_html, write_page
from .steps import Calculation, Check, Quantity, Step
from .strength import (
    bending_check,
    class_checks,
    common_steps,
    least_reinforcement_check,
    shear_check,
    stirrups_check,
)

UNIT_WEIGHT = 24e-6  # N/mm³, of ordinary concrete
# These judge the mix and the section, whatever the load. They govern only by failing.
CONDITIONS = ("class", "drop at cracking", "least stirrups", "least reinforcement")


@dataclass(frozen=True, repr=False)
class BeamCheck(Result):
    """The `checks` of a `beam`. Each has a .name, a .demand and a .resistance in N and mm, and .holds.

    steps  those that come before the first check
    notes  what is unusual about the beam
    """

    beam: DesignedBeam
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]

    @property
    def passes(self) -> bool:
        """Whether no check fails. One that could not be made does not count."""
        return all(check.holds is not False for check in self.checks)

    @property
    def governing(self) -> Check:
        """The check that fails by most or, if none fails, that the load uses most."""
        failing = [check for check in self.checks if check.holds is False]
        loaded = [check for check in self.checks if check.holds and check.name not in CONDITIONS]
        return max(failing or loaded, key=lambda check: check.used)

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> Path:
        """Write the calculation sheet to an .html file. One that exists is kept, unless `overwrite`."""
        return write_page(path, sheet_html(self.beam, self.steps, self.checks, self._table()), overwrite)

    def _table(self) -> Table:
        rows = [
            (
                check.name.capitalize(),
                outcome(check),
                percent(check),
                *(_shown(value, check.unit) for value in (check.demand, check.resistance)),
            )
            for check in self.checks
        ]
        reasons = (f"{c.name.capitalize()}: {' '.join(c.notes)}" for c in self.checks if remarks(c))
        header = ("Check", "Result", "Used", "Demand", "Resistance or limit")
        return Table(" ".join(verdict(self)), header, rows, (*reasons, *self.notes))


def _shown(value: float, unit: str) -> str:
    return str(Quantity(value, unit)) if math.isfinite(value) else "–"


def remarks(check: Check) -> tuple[str, ...]:
    """Its notes, for a summary. Those that every beam gets stand only on the sheet."""
    is_usual = check.holds and check.name not in ("bending", "shear")
    return () if is_usual or (check.name == "deflection" and math.isfinite(check.demand)) else check.notes


def percent(check: Check) -> str:
    """How much of it is used. A check that only just fails must not read 100 %."""
    if not math.isfinite(check.used):
        return "–"
    return f"{max(100 * check.used, 101 if check.used > 1 else 0):.0f} %"


def verdict(result: BeamCheck) -> tuple[str, str]:
    """Whether the beam passes; and what governs, and which checks were not made."""
    failing = [check.name for check in result.checks if check.holds is False]
    unmade = [check.name for check in result.checks if check.holds is None]
    lead = f"The beam fails: {', '.join(failing)}." if failing else "The beam passes."
    governs = "" if failing else f"{result.governing.name.capitalize()} governs."
    return lead, f"{governs} {'Not checked: ' + ', '.join(unmade) + '.' if unmade else ''}".strip()


def check_beam(
    section: Section,
    span: float,
    permanent: float,
    variable: float,
    f_ck: float,
    f_R1k: float,
    f_R3k: float,
    f_Lk: float | None = None,
    width: float = 0.3,
    gamma_G: float = 1.35,
    gamma_Q: float = 1.5,
) -> BeamCheck:
    """Check a simple span with no stirrups by the Model Code 2010. For teaching, not for a real design.

    section              an ft.Section with steel bars; only its sizes and bars are used, and f_y is f_yk
    span                 mm
    permanent, variable  uniform loads, N/mm (= kN/m). The permanent one includes the beam's weight
    f_ck, f_R1k, f_R3k   characteristic strengths of the FRC, MPa
    f_Lk                 its limit of proportionality, MPa; without it one condition is not checked
    width                the widest crack allowed, mm
    gamma_G, gamma_Q     partial factors on the two loads

    >>> import frc_teach as ft
    >>> check = ft.check_beam(ft.examples.B1, 4000, permanent=12, variable=10, f_ck=35, f_R1k=3.2, f_R3k=3)
    >>> check.passes, check.governing.name
    (True, 'shear')
    """
    beam = DesignedBeam(section, span, permanent, variable, f_ck, f_R1k, f_R3k, f_Lk, width, gamma_G, gamma_Q)
    return checked(beam)


def checked(beam: DesignedBeam) -> BeamCheck:
    """Make every check, in the order of the sheet: later ones use the results of earlier ones."""
    work = Calculation()
    common_steps(beam, work)
    steps = work.take()
    checks = (
        *class_checks(beam, work),
        bending_check(beam, work),
        shear_check(beam, work),
        stirrups_check(beam, work),
        least_reinforcement_check(beam, work),
        *service_checks(beam, work),
    )
    return BeamCheck(beam, steps, checks, tuple(_notes(beam)))


def _notes(beam: DesignedBeam) -> Iterator[str]:
    section = beam.section
    if beam.permanent < (weight := UNIT_WEIGHT * section.b * section.h):
        yield f"The permanent load must include the beam's weight, which is about {figures(weight, 2)} kN/m."
    if beam.span < 5 * section.h:
        yield "The span is under five depths. Such a beam works partly as an arch, which these rules ignore."
