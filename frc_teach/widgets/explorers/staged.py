"""The traits of the explorers that step β through a section, and of those that bend a whole beam."""

from typing import TypeVar

from ... import examples
from ...explorers.cases.section import StagedCase
from ...lab.beam_test import BeamTest
from ...mechanics.beams.beam import Beam
from ...mechanics.beams.loadings import FourPoint
from ...mechanics.sections.section import Section
from ...mechanics.sections.state import State
from .base import Explorer
from .traits import SessionTrait

C = TypeVar("C", bound=StagedCase)
EXAMPLE = Beam(examples.hybrid, span=5000, loading=FourPoint(a=1500))


class StagedExplorer(Explorer[C]):
    """Has the traits `beta` and `section`, which `traitlets.link` can tie to another explorer's."""

    beta = SessionTrait[float](help="Strain at the bottom face over ε_cr. It stops at the ends of the curve.")
    section = SessionTrait[Section](help="The ft.Section on show.")

    @property
    def state(self) -> State:
        """The section at the present β."""
        return self.section.at(self.beta)


class LoadedExplorer(StagedExplorer[C]):
    """Has the traits `beam` and `measured` as well."""

    beam = SessionTrait[Beam](help="The ft.Beam on show.")
    measured = SessionTrait[BeamTest | None](help="The test drawn behind the load–deflection curve, or None.")
