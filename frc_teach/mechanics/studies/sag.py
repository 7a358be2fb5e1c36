"""A beam under a lasting uniform load: its sag and its crack width over the years. Units are N, mm and days."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..beams.beam import Beam
from ..beams.beam_state import BeamState
from ..beams.deflection import load_deflection
from ..beams.loadings import Uniform
from ..materials.creep import YEAR, long_term_strains
from ..sections.crack_formula import crack_formula
from ..sections.cracks import crack_at
from ..sections.section import Section, shape_of


class Sag(NamedTuple):
    """The beam on one day. Its crack's `width` is NaN if the bars have no diameter."""

    beam: BeamState
    width: float


@dataclass(frozen=True)
class LastingLoad:
    """A new `section` on a simple `span`, under a `load` in N/mm that includes its weight."""

    section: Section
    span: float
    load: float
    humidity: float = 60
    age: float = 28

    def aged(self, days: float) -> Section:
        return self.section.aged(days / YEAR, self.humidity, self.age)

    def letting_go(self) -> "LastingLoad":
        """With fibres that carry nothing, which is the worst that their creep can do."""
        return replace(self, section=replace(self.section, concrete=replace(self.section.concrete, mu=0)))

    def at(self, days: float) -> Sag:
        """Raises a ValueError if the load is past the end of the service model."""
        section, width = self.aged(days), math.nan
        response = load_deflection(Beam(section, self.span, Uniform(), weight=self.load), points=2)
        beam = response.at(response.beta[0])
        with suppress(ValueError):
            width = crack_at(crack_formula(section), beam.beta).width
        return Sag(beam, width)

    def history(self, solved: dict[float, Sag], days: Array) -> Array:
        """A row of deflection and crack width for each of `days`, through the days that are `solved`.

        Both are nearly linear in the creep and the shrinkage, so only the rest is interpolated.
        """
        every = np.append(list(solved), days)
        f_c, size = self.section.concrete.f_c, shape_of(self.section).notional_size
        aged = (long_term_strains(f_c, size, day / YEAR, self.humidity, self.age) for day in every.tolist())
        strains = np.array([(1, creep, 1000 * shrinkage) for creep, shrinkage in aged])
        known, clock = slice(len(solved)), np.log1p(every)
        values = np.array([(sag.beam.deflection, sag.width) for sag in solved.values()])
        linear = strains @ np.linalg.pinv(strains[known]) @ values
        rest = [np.interp(clock, clock[known], each) for each in (values - linear[known]).T]
        return (linear + np.column_stack(rest))[len(solved) :]
