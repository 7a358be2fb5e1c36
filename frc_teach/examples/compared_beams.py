"""The tested beams with their measured curves, each beside a closed-form beam that is made by one rule."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._support.report import KN, Table, brief, figures
from ..lab.beam_test import BeamTest
from ..mechanics.beams.beam import Beam
from ..mechanics.beams.deflection import load_deflection
from ..mechanics.beams.loadings import FourPoint
from ..mechanics.materials.linear import FRC
from ..mechanics.materials.plain import plain_concrete
from ..mechanics.sections.section import Section
from .beam_sections import MeasuredBeam, load_records, load_tested_beams

UNIT_WEIGHT = 25  # kN/m³
# The loads at which each published curve was read, as shares of its peak.
SHARES = (0.2, 0.4, 0.6, 0.8, 0.9, 1.0)
CURVES_FROM = "the digitised curves of the open-source projects bmcs_beam and UHPC-HRC-limitstates"


@dataclass(frozen=True, repr=False)
class ComparedBeam(MeasuredBeam):
    """A tested beam. Where its load–deflection curve is not known, `beam` and `test` are None.

    beam  an `ft.Beam` for the closed form, with its weight; `section` is for the fibre model
    test  a few readings of the measured curve, from a gauge zeroed under that weight
    """

    beam: Beam | None = None
    test: BeamTest | None = None

    def _table(self) -> Table:
        table = super()._table()
        if self.beam is None or self.test is None:
            return table
        rows = [
            ("Measured peak load (kN)", brief(self.test.peak_load / KN)),
            ("Peak load by the closed form (kN)", figures(load_deflection(self.beam).peak.load / KN, 3)),
        ]
        note = "The calculated moment and failure, and what is assumed, are the fibre model's."
        return replace(table, rows=[*table.rows, *rows], notes=[note, *table.notes])


def load_compared_beams() -> dict[str, ComparedBeam]:
    """Every tested beam, by name."""
    records, beams = load_records(), {}
    for name, tested in load_tested_beams().items():
        beams[name] = ComparedBeam(**vars(tested))
        if "curve" in (record := records[name]):
            beams[name] = replace(beams[name], beam=_beam(tested, record), test=_test(tested, record["curve"]))
    return beams


def _beam(tested: MeasuredBeam, record: dict[str, Any]) -> Beam:
    """The fibre model's bars and FRC; or brittle plain concrete, with whatever was published of it."""
    concrete = tested.section.concrete
    if not isinstance(concrete, FRC):
        concrete = plain_concrete(record["f_c"], record.get("E"), record.get("f_t"))
    section = Section(record["b"], record["h"], concrete, tested.section.bars)
    weight = UNIT_WEIGHT * section.b * section.h / 1e6
    return Beam(section, record["span"], FourPoint(record["a"]), weight=weight)


def _test(tested: MeasuredBeam, curve: dict[str, Any]) -> BeamTest:
    readings = [(share * curve["peak"], at) for share, at in zip(SHARES, curve["deflections"], strict=True)]
    if "last" in curve:
        readings.append(tuple(curve["last"]))
    load, deflection = np.array(readings).T
    notes = (
        f"Tested by {tested.credit}. Read second-hand from {CURVES_FROM}.",
        "The gauge was presumably zeroed under the beam's own weight.",
    )
    return BeamTest(KN * load, deflection, tested.name, notes, is_record=False)
