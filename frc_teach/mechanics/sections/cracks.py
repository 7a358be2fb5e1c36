"""The width of a bending crack, in mm."""

import math
from dataclasses import dataclass

import numpy as np

from ..._support.checks import IN_METRES, Range
from ..._support.report import KNM, Result, Table, brief, figures
from .crack_formula import MODELS, PUBLISHED, CrackFormula, crack_formula
from .section import Section
from .state import CRACKING_BETA, State
from .unit_slips import section_notes

WIDTH = Range(0.001, 100, "mm", too_low=IN_METRES, too_high="Is it in µm? Give it in mm.")


@dataclass(frozen=True, repr=False)
class Crack(Result):
    """A crack width and every step towards it, in mm and MPa. A step that has no meaning is NaN.

    valid            False where the formula does not hold; `note` says why
    f_ctm, f_Fts     tensile strength, and the residual stress that the fibres carry across the crack
    tau_bm           mean bond stress
    area, y          of the bars that count, and the height of their centre
    diameter         their equivalent one
    cover            to those bars
    h_ef, rho_ef     depth of the concrete that the bars pull on, and their share of its area
    transfer_length  l, on each side of the crack
    E_s, sigma_s     modulus of the bars, and E_s times their strain without the prestrain
    sigma_sr         their stress when a new crack forms
    k                the share of σsr that the concrete between cracks takes off: 0.6, or 0.4 once aged
    strain           (σs − k·σsr)/Es, by which the bars outstretch the concrete; at least (1 − k)·σs/Es
    """

    state: State
    model: str
    note: str
    valid: bool
    width: float
    f_ctm: float
    f_Fts: float
    tau_bm: float
    area: float
    y: float
    diameter: float
    cover: float
    h_ef: float
    rho_ef: float
    transfer_length: float
    E_s: float
    sigma_s: float
    sigma_sr: float
    k: float
    strain: float

    def _table(self) -> Table:
        bridged = self.state.section.concrete.fibres or self.f_Fts > 0
        rows = (
            ("Tensile strength f_ctm (MPa)", self.f_ctm),
            *([("Residual stress f_Fts (MPa)", self.f_Fts)] if bridged else []),
            ("Bond stress τ_bm (MPa)", self.tau_bm),
            ("Bar diameter Ø (mm)", self.diameter),
            *([("Cover c (mm)", self.cover)] if self.model == PUBLISHED else []),
            ("Effective depth of concrete h_ef (mm)", self.h_ef),
            ("Effective ratio ρ_ef (%)", 100 * self.rho_ef),
            ("Transfer length l (mm)", self.transfer_length),
            ("Bar stress σ_s (MPa)", self.sigma_s),
            ("Bar stress at a new crack σ_sr (MPa)", self.sigma_sr),
            ("Strain difference (‰)", 1000 * self.strain),
            ("Crack width w (mm)", self.width),
        )
        title = (
            f"Crack width by {MODELS[self.model]}, at β = {brief(self.state.beta)} "
            f"and M = {figures(self.state.moment / KNM)} kN·m"
        )
        shown = [(name, figures(value)) for name, value in rows if not math.isnan(value)]
        return Table(title, (), shown, [self.note, *section_notes(self.state.section)])


def crack_at(formula: CrackFormula, beta: float) -> Crack:
    """The formula at one β, with a note on how far to trust it."""
    state = formula.section.at(beta)
    steps = formula.steps(np.array([state.beta]))
    is_cracked = state.beta > CRACKING_BETA
    return Crack(
        state,
        formula.model,
        formula.note(state.beta, steps) if is_cracked else "The bottom face has not cracked yet.",
        f_ctm=formula.f_ctm,
        f_Fts=formula.f_Fts,
        tau_bm=formula.tau_bm,
        k=formula.k,
        **{name: array.item() for name, array in steps._asdict().items()},
    )


def crack_width(
    section: Section,
    beta: float | None = None,
    model: str = PUBLISHED,
    f_ctm: float | None = None,
    f_R1: float | None = None,
    *,
    moment: float | None = None,
) -> Crack:
    """The crack at one state of a section: its `.width` (mm), whether that is `.valid`, and every step.

    section      an ft.Section whose bars have a diameter
    beta         strain at the bottom face, over the cracking strain
    model        the form of the formula, "mc2010" as published, or "taheri2012" from the code's draft
    f_ctm, f_R1  measured strengths, MPa. By default f_ctm = σ_cr and f_Fts = μ·σ_cr. These replace them in
                 the formula, with f_Fts = 0.45·f_R1; the section's own analysis stays as it is
    moment       N·mm, in place of beta: the first state that carries it

    >>> import frc_teach as ft
    >>> crack = ft.crack_width(ft.examples.B1, beta=15)
    >>> round(crack.width, 2), crack.valid
    (0.15, True)
    """
    return crack_at(crack_formula(section, model, f_ctm, f_R1), section.at(beta, moment=moment).beta)


def state_at_crack_width(
    section: Section,
    width: float,
    model: str = PUBLISHED,
    f_ctm: float | None = None,
    f_R1: float | None = None,
) -> State:
    """The first state in which the crack has a given width. `ft.crack_width` says if that is valid.

    section      an ft.Section whose bars have a diameter
    width        mm
    model        the form of the formula, "mc2010" as published, or "taheri2012" from the code's draft
    f_ctm, f_R1  measured strengths, MPa, as for ft.crack_width

    >>> import frc_teach as ft
    >>> state = ft.state_at_crack_width(ft.examples.B1, width=0.1)
    >>> round(ft.crack_width(ft.examples.B1, state.beta).width, 3)
    0.1
    """
    formula = crack_formula(section, model, f_ctm, f_R1)
    beta, largest = formula.first_beta(WIDTH.check("width", width))
    if beta is not None:
        return section.at(beta)
    if math.isnan(largest):
        raise ValueError(f"width = {width:g} mm is never reached. {crack_at(formula, formula.path.end).note}")
    raise ValueError(
        f"width = {width:g} mm is never reached: the largest crack width on this section's curve is "
        f"{figures(largest)} mm."
    )
