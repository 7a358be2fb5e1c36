"""Beams that were tested under a lasting load, and what an aged section makes of each, with no tuning."""

import math
import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ..mechanics.beams.beam import Beam
from ..mechanics.beams.deflection import load_deflection
from ..mechanics.beams.loadings import FourPoint
from ..mechanics.materials.creep import HUMIDITY, YEAR
from ..mechanics.materials.linear import Steel
from ..mechanics.materials.plain import COMPRESSIVE_STRENGTH, plain_concrete
from ..mechanics.sections.bars import Bars
from ..mechanics.sections.curve import closed_form_curve
from ..mechanics.sections.section import Section
from .beam_sections import LARGE_STRAIN, STEEL_MODULUS, YIELD_STRESS

_STEEL = Steel(STEEL_MODULUS, YIELD_STRESS, LARGE_STRAIN)


class LongTermTest(NamedTuple):
    """A row of tested_long_term.toml, which says what each field is."""

    series: str
    name: str
    b: float
    h: float
    web: float
    flange: float
    area: float
    d: float
    top_area: float
    top_y: float
    humidity: float
    f_c: float
    span: float
    age: float
    last_age: float
    uniform: float
    point: float
    K: float
    first: float
    last: float

    @property
    def section(self) -> Section:
        layers = (self.area, self.h - self.d), (self.top_area, self.top_y)
        strips = (self.web or self.b, self.h - self.flange), (self.b, self.flange)
        bars = [Bars(_STEEL, area, y) for area, y in layers if area]
        return Section.stepped([strip for strip in strips if strip[1]], plain_concrete(self.f_c), bars)

    @property
    def aged(self) -> Section:
        return self.section.aged((self.last_age - self.age) / YEAR, self.humidity, self.age)

    @property
    def left_out(self) -> str:
        """Why the model cannot take this beam; empty if it can."""
        if self.series.endswith("hollow blocks"):
            return "ribs between hollow blocks, whose sizes are not clear"
        if self.f_c < COMPRESSIVE_STRENGTH.low:
            return f"concrete weaker than {COMPRESSIVE_STRENGTH.low:g} MPa"
        if self.humidity < HUMIDITY.low:
            return f"air drier than {HUMIDITY.low:g} %"
        if 1000 * (self.uniform + self.point) > closed_form_curve(self.aged, 2).peak.moment:
            return "a load past the end of the service model"
        return ""

    def deflection(self, section: Section) -> float:
        """Under all the load, mm. Two loads at a from the supports have K = (3 − 4·(a/L)²)/24."""
        a = self.span * min(math.sqrt(0.75 - 6 * self.K), 0.5)
        beam = Beam(section, self.span, FourPoint(a), weight=8000 * self.uniform / self.span**2)
        return load_deflection(beam, points=2).at(load=2000 * self.point / a).deflection


@cache
def long_term_tests() -> tuple[LongTermTest, ...]:
    """All of tested_long_term.toml."""
    text = files(__package__).joinpath("tested_long_term.toml").read_text(encoding="utf-8")
    return tuple(LongTermTest(series, *row) for series, rows in tomllib.loads(text).items() for row in rows)
