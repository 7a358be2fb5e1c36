"""What prestress does to a beam, and the study of Taheri, Barros and Salehian (§4): three levels by four α."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..._support.report import KN, KNM, PER_M, Table, brief, figures
from ..beams.beam import Beam
from ..beams.deflection import Response, load_deflection
from ..beams.loadings import Uniform
from ..materials.linear import Steel
from ..sections.curve import closed_form_curve
from ..sections.landmarks import Landmarks, landmarks
from ..sections.section import Section

LEVELS = (0.0, 0.25, 0.5)
ALPHAS = (1.01, 10, 50, 150)
SLENDERNESS = 12  # span over h


def with_prestress(section: Section, steel: float | None, frp: float | None) -> Section:
    """`section` with its steel and FRP below mid-depth at these levels. None, and higher bars, stay."""
    bars = []
    for layer in section.bars:
        level = steel if isinstance(layer.material, Steel) else frp
        bars.append(layer if level is None or layer.y >= section.h / 2 else replace(layer, prestress=level))
    return replace(section, bars=bars)


class Behaviour(NamedTuple):
    """A section, and a simply supported beam of it under uniform load."""

    marks: Landmarks
    response: Response

    @property
    def cracked_deflection(self) -> float | None:
        """Deflection gained between cracking and first yield, mm: the paper's measure of ductility."""
        cracking, yielding = self.marks.cracking, self.marks.yielding
        if cracking is None or yielding is None or yielding.beta < cracking.beta:
            return None
        return self.response.at(yielding.beta).deflection - self.response.at(cracking.beta).deflection


@lru_cache(maxsize=32)
def behaviour(section: Section, span: float | None = None) -> Behaviour:
    beam = Beam(section, SLENDERNESS * section.h if span is None else span, Uniform())
    return Behaviour(landmarks(closed_form_curve(section)), load_deflection(beam))


def study(section: Section, level: float) -> dict[float, Behaviour]:
    """`section` at one `level` of prestress, for each of ALPHAS. No α goes past the section's β_tu."""
    stressed, frc = with_prestress(section, level, level), section.concrete
    alphas = dict.fromkeys(min(alpha, frc.beta_tu) for alpha in ALPHAS)
    return {alpha: behaviour(replace(stressed, concrete=replace(frc, alpha=alpha))) for alpha in alphas}


def study_table(section: Section) -> Table:
    """Strength, and four measures of ductility, at each level and α."""
    rows = []
    for level in LEVELS:
        for alpha, found in study(section, level).items():
            marks, curve = found.marks, found.marks.curve
            values = (
                marks.cracking.moment / KNM if marks.cracking else None,
                curve.peak.moment / KNM,
                found.cracked_deflection,
                curve.failure.curvature / PER_M,
                marks.ductility,
                marks.energy / KN,
            )
            cells = ("–" if value is None else figures(value, 3) for value in values)
            rows.append((f"{brief(100 * level)} %", brief(alpha), *cells))
    header = ("Prestress", "α", "Cracks (kN·m)", "Peak (kN·m)", "Crack to yield (mm)", "φ_u (1/m)", "φ_u/φ_y")
    note = f"Deflection is for a span of {brief(SLENDERNESS * section.h)} mm under uniform load."
    return Table("Both layers at one level of prestress", (*header, "Energy (kJ/m)"), rows, [note])
