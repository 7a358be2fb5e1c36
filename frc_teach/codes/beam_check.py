"""One beam, from its loads to its checks."""

import math
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from .._support.report import Result, Table
from ..mechanics.sections.section import Section
from ..mechanics.sections.unit_slips import section_notes
from .conditions import class_checks, ductility_checks, minimum_checks, transfer_checks
from .designed_beam import DesignedBeam
from .service import long_term_steps, service_checks
from .sheet import outcome, sheet_html, write_page
from .steps import Calculation, Check, Quantity, Step, label, title
from .strength import bending_check, common_steps, shear_check

# These grow with the load. The others are conditions on the mix and the section, and govern only by failing.
LOAD_CHECKS = ("bending", "shear", "crack width", "deflection", "FRP stress")


@dataclass(frozen=True, repr=False)
class BeamCheck(Result):
    """The `checks` that apply to a `beam`. Each has a .name, a .demand and a .resistance, and .holds.

    steps  those that come before the first check
    notes  what is unusual about the beam
    """

    beam: DesignedBeam
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]

    @property
    def passes(self) -> bool:
        """Whether every check holds."""
        return all(check.holds for check in self.checks)

    @property
    def governing(self) -> Check:
        """The check that fails by most or, if none fails, that the load uses most."""
        failing = [check for check in self.checks if not check.holds]
        loaded = [check for check in self.checks if check.name in LOAD_CHECKS]
        return max(failing or loaded, key=lambda check: check.used)

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> Path:
        """Write the calculation sheet to an .html file. One that exists is kept, unless `overwrite`."""
        return write_page(path, sheet_of(self), overwrite)

    def _table(self) -> Table:
        rows = [
            (
                title(check.name),
                outcome(check),
                percent(check),
                *(_shown(value, check.unit) for value in (check.demand, check.resistance)),
            )
            for check in self.checks
        ]
        reasons = (f"{title(check.name)}: {' '.join(check.notes)}" for check in self.checks if check.notes)
        header = ("Check", "Result", "Used", "Demand", "Resistance or limit")
        return Table(" ".join(verdict(self)), header, rows, (*reasons, *self.notes))


def sheet_of(check: BeamCheck) -> str:
    """The calculation sheet, as a whole page."""
    return sheet_html(check.beam, check.steps, check.checks, check._table())


def _shown(value: float, unit: str) -> str:
    return str(Quantity(value, unit)) if math.isfinite(value) else "–"


def percent(check: Check) -> str:
    """How much of it is used. A check that only just fails must not read 100 %."""
    if not math.isfinite(check.used):
        return "–"
    return f"{max(100 * check.used, 101 if check.used > 1 else 0):.0f} %"


def verdict(result: BeamCheck) -> tuple[str, str]:
    """Whether the beam passes; and what governs, and what was assumed."""
    failing = [label(check.name) for check in result.checks if not check.holds]
    lead = f"The beam fails: {', '.join(failing)}." if failing else "The beam passes."
    governs = "" if failing else f"{title(result.governing.name)} governs."
    assumed = "f_Lk was assumed." if result.beam.f_Lk is None and result.beam.has_fibres else ""
    return lead, f"{governs} {assumed}".strip()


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
    psi_2: float = 0.3,
    years: float = 50,
    humidity: float = 60,
) -> BeamCheck:
    """Check a simple span with no stirrups by the Model Code 2010. For teaching, not for a real design.

    section              an ft.Section whose bars have a diameter. Only its shape and bars are used; f_y is
                         f_yk, and a prestress is that just before transfer
    span                 mm
    permanent, variable  uniform loads, N/mm (= kN/m). The permanent one includes the beam's weight
    f_ck, f_R1k, f_R3k   characteristic strengths of the FRC, MPa
    f_Lk                 its limit of proportionality, MPa; by default 1.6·f_ctm
    width                the widest crack allowed, mm
    gamma_G, gamma_Q     partial factors on the two loads
    psi_2                the share of the variable load that lasts
    years, humidity      how long it lasts, and in what air, %

    >>> import frc_teach as ft
    >>> check = ft.check_beam(ft.examples.B1, 4000, permanent=12, variable=10, f_ck=35, f_R1k=3.2, f_R3k=3)
    >>> check.passes, check.governing.name
    (True, 'shear')
    """
    options = width, gamma_G, gamma_Q, psi_2, years, humidity
    return checked(DesignedBeam(section, span, permanent, variable, f_ck, f_R1k, f_R3k, f_Lk, *options))


def checked(beam: DesignedBeam) -> BeamCheck:
    """Make every check, in the order of the sheet: later ones use the results of earlier ones."""
    work = Calculation()
    common_steps(beam, work)
    section = long_term_steps(beam, work)  # with the prestress that is left
    steps = work.take()
    checks = (*_before_service(beam, section, work), *service_checks(beam, section, work))
    return BeamCheck(beam, steps, checks, section_notes(beam.section))


def conditions(beam: DesignedBeam) -> list[Check]:
    """The checks that do not grow with the load. They need no curve, so this is quick."""
    work = Calculation()
    common_steps(beam, work)
    checks = _before_service(beam, long_term_steps(beam, work), work)
    return [check for check in checks if check.name not in LOAD_CHECKS]


def _before_service(beam: DesignedBeam, section: Section, work: Calculation) -> tuple[Check, ...]:
    return (
        *class_checks(beam, work),
        *transfer_checks(beam, work),
        bending_check(beam, section, work),
        *ductility_checks(section, work),
        shear_check(beam, section, work),
        *minimum_checks(beam, section, work),
    )
