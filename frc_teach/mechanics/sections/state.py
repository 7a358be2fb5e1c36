"""A section in equilibrium at one β: its strains, stress blocks and bar forces."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..._support.checks import Array, finite
from ..._support.report import KN, KNM, PER_M, Result, Table, brief, figures
from ..._support.roots import root_between
from ..materials.linear import bar_law, normalised_law
from .bars import Bars, bar_name
from .equilibrium import SERVICE_STRESS
from .path import SERVICE_LIMIT, Piece, SectionPath, path_of
from .section import Section, shape_of
from .unit_slips import section_notes

CRACKING_BETA = 1.0
FAILURES = {
    "frc_tension": "the fibres fail at the bottom face",
    "cracking": "the concrete cracks through",
    "crushing": "the concrete crushes",
    "steel_rupture": "the steel ruptures",
    "frp_rupture": "the FRP ruptures",
    "frp_compression": "the FRP fails in compression",
    SERVICE_LIMIT: "the service model ends",
}
# What the same limits stand for in an aged section.
_IN_SERVICE = {"crushing": f"the concrete reaches {SERVICE_STRESS}·f_c", "steel_rupture": "the steel yields"}
LINEAR_CREEP = 0.4  # creep is in proportion to stress up to this share of f_c

# In the order of the branches of the FRC law.
BLOCK_NAMES = (
    "plastic compression",
    "elastic compression",
    "elastic tension",
    "cracking zone",
    "residual tension",
)
PLAIN_BLOCK_NAMES = (*BLOCK_NAMES[:-1], "open crack")

# A β or a moment copied from a printed table may overshoot the end of the curve by this share.
_PRINTED = 1e-8
# A moment under this share of the peak was surely meant in kN·m.
_LEAST_SHARE = 1e-5


@dataclass(frozen=True)
class Force:
    """The resultant of one stress block or one layer of bars.

    `force` is in N, tension positive, and acts at height `y` (mm). A block runs from `y_bottom` to `y_top`,
    with the stresses (MPa) at those edges, and has one `width`. For bars the two edges are the same.
    """

    name: str
    material: str  # "frc", "steel" or "frp"
    force: float
    y: float
    y_bottom: float
    y_top: float
    stress_bottom: float
    stress_top: float
    width: float = 0


@dataclass(frozen=True, repr=False)
class State(Result):
    """A section at one β.

    stage       the papers' label, T.C.S.1
    k           depth of the neutral axis over h; outside 0 to 1 the section has no neutral axis
    curvature   1/mm
    moment      N·mm
    lambda_top  compressive strain of the top face, over ε_cr
    """

    section: Section
    beta: float
    stage: str
    k: float
    curvature: float
    moment: float
    lambda_top: float

    @property
    def bar_strains(self) -> Array:
        """Strain of each layer, prestrain included."""
        return np.array([self._strain_in(layer) for layer in self.section.bars])

    @property
    def bar_stresses(self) -> Array:
        """Stress of each layer, MPa."""
        return np.array([self._stress_in(layer) for layer in self.section.bars])

    @cached_property
    def forces(self) -> tuple[Force, ...]:
        """The stress blocks from the top down, cut where the width changes, then the bars. They sum to zero."""
        return (*self._blocks(), *self._bar_forces())

    @property
    def notes(self) -> tuple[str, ...]:
        """What is unusual about this state, in words."""
        section, notes = self.section, []
        if self.lambda_top < -1:
            notes.append(f"{restraint(section)} has cracked the top face; the same tension law is used there.")
        elif self.beta < 0 <= self.lambda_top:
            notes.append("The whole section is in compression, so it has no neutral axis.")
        elif self.lambda_top < 0 < self.beta:
            notes.append("All the concrete is in tension, since the bars hold back its shrinkage.")
        if section.creep and max(self.lambda_top, -self.beta) > LINEAR_CREEP * section.concrete.omega:
            notes.append(f"Above {LINEAR_CREEP}·f_c, as here, creep is underestimated.")
        return (*notes, *section_notes(section))

    def _strain_in(self, layer: Bars) -> float:
        return self.beta * self.section.concrete.eps_cr + layer.prestrain - self.curvature * layer.y

    def _stress_in(self, layer: Bars) -> float:
        law, strain = bar_law(layer.material), self._strain_in(layer)
        return law.on(law.branch(strain), strain)

    def _blocks(self) -> list[Force]:
        section, frc = self.section, self.section.concrete
        law, top, bottom = normalised_law(frc), -self.lambda_top, self.beta
        if top == bottom == 0:
            return []
        margin = 1e-9 * abs(bottom - top)  # no sliver of a block at the very start of a stage
        low, high = min(top, bottom) + margin, max(top, bottom) - margin
        inner = {corner for corner in law.corners if low < corner < high}
        edges = [(e, section.h * (bottom - e) / (bottom - top)) for e in inner]
        shape = shape_of(section)
        edges += [(bottom + (top - bottom) * strip.top / section.h, strip.top) for strip in shape.strips[:-1]]
        edges.sort(key=lambda edge: -edge[1])
        names, sigma_cr = BLOCK_NAMES if frc.fibres else PLAIN_BLOCK_NAMES, frc.sigma_cr
        blocks = []
        for (upper, y_top), (lower, y_bottom) in pairwise([(top, section.h), *edges, (bottom, 0.0)]):
            if (depth := y_top - y_bottom) < 1e-10 * section.h:  # a corner of the law lies on a step
                continue
            branch, width = law.branch((upper + lower) / 2), shape.width_at(y_bottom + depth / 2)
            at_top, at_bottom = sigma_cr * law.on(branch, upper), sigma_cr * law.on(branch, lower)
            total = at_top + at_bottom
            centroid = (total + at_top) / (3 * total) if total else 0.5  # of a trapezium
            force, y = width * depth * total / 2, y_bottom + centroid * depth
            blocks.append(Force(names[branch], "frc", force, y, y_bottom, y_top, at_bottom, at_top, width))
        return blocks

    def _bar_forces(self) -> list[Force]:
        forces = []
        for layer in self.section.bars:
            name, stress = bar_name(layer), self._stress_in(layer)
            forces.append(
                Force(name, name.lower(), layer.area * stress, layer.y, layer.y, layer.y, stress, stress)
            )
        return forces

    def _table(self) -> Table:
        axis = f", k = {figures(self.k)}" if 0 <= self.k <= 1 else ""
        title = (
            f"β = {brief(self.beta)}, stage {self.stage}{axis}, M = {figures(self.moment / KNM)} kN·m, "
            f"curvature = {figures(self.curvature / PER_M)} 1/m"
        )
        rows = [(part.name, figures(part.force / KN), figures(part.y)) for part in self.forces]
        return Table(title, ("Part", "Force (kN)", "Height y (mm)"), rows, self.notes)


def restraint(section: Section) -> str:
    """What stresses the section with no load on it, as a sentence's first word."""
    return "Prestress" if any(layer.prestress for layer in section.bars) else "Shrinkage"


def ending(section: Section) -> str:
    """Why the section's curve ends, as a clause such as "the concrete crushes"."""
    limit = path_of(section).limit
    if section.creep is None:
        return FAILURES[limit]
    return f"{_IN_SERVICE.get(limit, FAILURES[limit])}, which ends the service model"


def check_moment_unit(name: str, moment: float, peak: float) -> None:
    """Refuse a moment that is too small beside the section's `peak` to be in N·mm."""
    if 0 < abs(moment) < _LEAST_SHARE * peak:
        raise ValueError(
            f"{name} = {moment:.10g} N·mm is next to nothing for a section that carries {figures(peak / KNM)} "
            f"kN·m. Is it in kN·m? Give it in N·mm, so {moment:.4g} kN·m is {moment:.4g}e6."
        )


def state_at(section: Section, beta: float) -> State:
    """Solve `section` at `beta`, which must lie between its unloaded state and its failure."""
    beta = finite("beta", beta)
    path = path_of(section)
    slack = _PRINTED * max(1.0, abs(beta))
    allowed = f"beta must be from {path.start:.9g} to {path.end:.9g}"
    if beta > path.end + slack:
        raise ValueError(
            f"beta = {beta:.10g} is past {'failure' if section.creep is None else 'the end'}: "
            f"{ending(section)} ({path.failure_mode}) "
            f"at beta = {path.end:.6g}. For this section {allowed}."
        )
    if beta < path.start - slack:
        raise ValueError(
            f"beta = {beta:.10g} is below the unloaded state and needs a hogging moment: {allowed}. "
            "For hogging, use section.flipped()."
        )
    beta = min(max(float(beta), path.start), path.end)
    return state_on(path, path.piece_at(beta), beta)


def first_state_with(section: Section, moment: float) -> State:
    """The state in which a rising load first brings `section` to `moment`, in N·mm."""
    moment = finite("moment", moment)
    path = path_of(section)
    keys = path.key_betas  # between two of these the moment only rises or only falls
    moments = path.solve(np.array(keys))[1]
    peak = float(moments.max())
    # Without this slack, rounding could carry the moment at the top of a dip across the dip.
    reached = moments * (1 + _PRINTED) >= moment
    if moment < 0 or not reached.any():
        in_service = "the largest moment before the end of the service model,"
        most = "this section's peak of" if section.creep is None else in_service
        cause = "is hogging" if moment < 0 else f"is above {most} {figures(peak / KNM)} kN·m"
        advice = " For hogging, give section.flipped() a positive moment." * (moment < 0)
        raise ValueError(f"moment = {moment:.10g} N·mm {cause}: it must be from 0 to {peak:.10g} N·mm.{advice}")
    check_moment_unit("moment", moment, peak)
    i = int(reached.argmax())
    beta, piece = keys[i], path.piece_at(keys[i])
    if moments[i] > moment * (1 + _PRINTED) and keys[i - 1] not in path.jumps:
        beta = root_between(lambda trial: state_on(path, piece, trial).moment - moment, keys[i - 1], beta)
    return state_on(path, piece, beta)


def state_on(path: SectionPath, piece: Piece, beta: float) -> State:
    """The state at `beta`, labelled with the stage of `piece`."""
    u = piece.equation.root(beta)
    is_unloaded = abs(beta - path.start) < 1e-140  # nearer than that, β² underflows and the moment is NaN
    moment = 0.0 if is_unloaded else piece.equation.moment(beta, u) * path.moment_unit
    if u:
        k = 1 - beta / u
    elif beta:
        k = math.inf
    else:  # no strain at all: report the axis that the first load will find
        k = 1 - piece.end / piece.equation.root(piece.end)
    return State(path.section, beta, piece.stage, k, u * path.curvature_unit + 0.0, moment, u - beta + 0.0)
