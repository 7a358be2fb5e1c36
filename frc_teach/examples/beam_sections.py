"""Beams that were tested to failure, each made into a section by the same rule, with no tuning."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from statistics import mean
from typing import Any

from .._support.report import KN, KNM, Result, Table, brief, figures
from ..mechanics.cells.assembly import ENDINGS
from ..mechanics.cells.curve import FibreCurve, fibre_curve
from ..mechanics.cells.section import FibreSection
from ..mechanics.materials.karpenko import KarpenkoConcrete
from ..mechanics.materials.linear import FRC, FRP, Steel
from ..mechanics.sections.bars import Bars

READ_FROM = {
    "oukaili": "Oukaili and Al-Asadi, Analysis of concrete flexural members reinforced with fibre polymer",
    "curves": "the example data of the open-source projects bmcs_beam and UHPC-HRC-limitstates",
    "examples": "the example data of the open-source projects parametric-uhpc, FRP-FRC-flexure, bmcs_beam "
    "and FracHinge",
}

# What the rule takes where nothing was published.
STEEL_MODULUS, YIELD_STRESS, COVER = 200_000, 500, 30
# Far enough that neither the steel nor the fibres end a test.
LARGE_STRAIN = 0.15


@dataclass(frozen=True, repr=False)
class MeasuredBeam(Result):
    """A beam in four-point bending. `span` and `a` (mm) are None where they are not known.

    `measured_moment` is that of the greatest applied load, in N·mm. `assumed` lists the gaps that the rule
    filled. `doi` is that of the experimenters' paper, where it is known.
    """

    name: str
    tested_by: str
    read_from: str
    section: FibreSection
    span: float | None
    a: float | None
    measured_moment: float
    assumed: tuple[str, ...]
    doi: str | None = None

    @property
    def credit(self) -> str:
        """Who tested it, and where they published it."""
        return f"{self.tested_by}, doi:{self.doi}" if self.doi else self.tested_by

    @property
    def curve(self) -> FibreCurve:
        """What the fibre model calculates."""
        return fibre_curve(self.section)

    def _table(self) -> Table:
        curve = self.curve
        rows = [
            ("Measured moment (kN·m)", brief(self.measured_moment / KNM)),
            ("Calculated moment (kN·m)", figures(curve.peak.moment / KNM, 3)),
            ("Calculated failure", ENDINGS[curve.failure_mode]),
        ]
        notes = [
            f"Assumed: {'; '.join(self.assumed) or 'nothing but the rule'}.",
            f"Read second-hand from {self.read_from}.",
        ]
        return Table(f"{self.name}, tested by {self.credit}", (), rows, notes)


def load_records() -> dict[str, dict[str, Any]]:
    """The published figures of tested_beams.toml, by name."""
    return tomllib.loads(files(__package__).joinpath("tested_beams.toml").read_text(encoding="utf-8"))


def load_tested_beams() -> dict[str, MeasuredBeam]:
    """Each record as a section for the fibre model."""
    records = load_records()
    return {name: _beam(name, record, list(records.values())) for name, record in records.items()}


def _beam(name: str, record: dict[str, Any], records: list[dict[str, Any]]) -> MeasuredBeam:
    assumed: list[str] = []

    def known(source: dict[str, Any], key: str, otherwise: float, words: str) -> float:
        if key not in source:
            assumed.append(words.format(f"{otherwise:,.0f}" if otherwise > 100 else f"{otherwise:.3g}"))
        return source.get(key, otherwise)

    plain = KarpenkoConcrete(record["f_c"])
    E = known(record, "E", plain.modulus, "concrete E = {} MPa")
    if "f_t" not in record:
        assumed.append(f"cracking at {plain.tensile_strength:.2f} MPa")
    concrete: FRC | KarpenkoConcrete
    if "fibres" in record:
        alike = [each for each in (record, *records) if each.get("fibres") == record["fibres"]]
        residual = mean(next(each["residual_tension"] for each in alike if "residual_tension" in each))
        if "residual_tension" not in record:
            assumed.append(f"residual tension {residual:.3g} MPa")
        concrete = _frc(plain, E, residual)
    else:
        concrete = KarpenkoConcrete(record["f_c"], record.get("E"), f_r=record.get("f_t"))

    series = [bar for each in records if each["tested_by"] == record["tested_by"] for bar in each["bars"]]
    usual_yield = next((bar["f_y"] for bar in series if "f_y" in bar), YIELD_STRESS)
    layers = []
    for bar in record["bars"]:
        material: Steel | FRP
        if bar["kind"] == "steel":
            f_y = known(bar, "f_y", usual_yield, "top f_y = {} MPa" if "top" in bar else "f_y = {} MPa")
            material = Steel(known(bar, "E", STEEL_MODULUS, "steel E = {} MPa"), f_y, LARGE_STRAIN)
        else:
            material = FRP(bar["E"], bar.get("eps_u") or bar["f_u"] / bar["E"])
        if "thickness" in bar:
            y = -bar["thickness"] / 2
        elif "top" in bar:
            y = known(bar, "y", record["h"] - COVER, "top bars at y = {} mm")
        else:
            y = known(bar, "y", COVER, "bars at y = {} mm")
        prestrain = bar.get("prestress_force", 0) * KN / (bar["area"] * material.E)
        if prestrain:
            assumed.append("no loss of prestress")
        layers.append(
            Bars(material, bar["area"], y, bar.get("diameter"), prestrain / material.reference_strain)
        )

    return MeasuredBeam(
        name,
        record["tested_by"],
        READ_FROM[record["read_from"]],
        FibreSection.rectangle(record["b"], record["h"], concrete, layers),
        record.get("span"),
        record.get("a"),
        record["measured"] * KNM if "measured" in record else record["curve"]["peak"] * KN * record["a"] / 2,
        tuple(dict.fromkeys(assumed)),
        record.get("doi"),
    )


def _frc(plain: KarpenkoConcrete, E: float, residual: float) -> FRC:
    """Cracks as `plain` does, steps to the `residual` stress, and crushes no sooner than it reaches f_c."""
    eps_cr = plain.tensile_strength / E
    omega = plain.f_c / plain.tensile_strength
    mu = residual / plain.tensile_strength
    return FRC(E, eps_cr, 1, mu, LARGE_STRAIN / eps_cr, omega, lambda_cu=max(omega, plain.eps_cu / eps_cr))
