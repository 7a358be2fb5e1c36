"""The stress across a crack, and the residual strengths, worked out from the fibres."""

from ..._support.report import brief, figures
from ...mechanics.materials.pullout import (
    CMOD_1,
    FITTED_BOND,
    STRESS_PER_F_R1,
    Bridging,
    end_of_debonding,
    gripping_length,
    longest_unbroken,
)
from .section import working_html


def pullout_working(law: Bridging, w: float) -> str:
    fibres, half = law.fibres, law.fibres.length / 2
    volume, bond, factor = figures(fibres.volume, 3), figures(law.bond, 3), brief(law.orientation, 3)
    sigma_0, inside = figures(law.sigma_0, 3), figures(1 - w / half, 3)
    if (longest := float(longest_unbroken(law, w))) < half:
        left = figures(max(longest - w, 0) / half, 3)
        now = f"Fibres with l_e above {figures(longest, 3)} mm have broken. "
        now += f"σ = σ_0·[2·({figures(longest, 3)} − w)/l_f]² = {sigma_0} × {left}²"
    elif w < end_of_debonding(law):
        share = figures(float(gripping_length(law, w, half)) / half, 3)
        now = f"Debonded so far: r = 2a/l_f = {share}. σ = σ_0·r·[2·(1 − 2w/l_f) − r] = "
        now += f"{sigma_0} × {share} × [2 × {inside} − {share}]"
    else:
        now = f"σ = σ_0·(1 − 2w/l_f)² = {sigma_0} × {inside}²"
    fit = f"τ = {FITTED_BOND}·√f_c = {bond} MPa, a fit. " if law.fitted else ""
    return working_html(
        f"<b>1. Count.</b> V_f = {brief(fibres.dosage)} / {brief(fibres.density)} = {volume}, so n_f = "
        f"α_f·V_f/A_f = {factor} × {volume} / {figures(fibres.area, 3)} = {figures(law.count, 3)} in each mm².",
        f"<b>2. Full grip.</b> {fit}σ_0 = α_f·τ·V_f·l_f/d_f = {factor} × {bond} × {volume} × "
        f"{figures(fibres.slenderness, 3)} = {sigma_0} MPa.",
        f"<b>3. At this opening.</b> {now} = <b>{figures(float(law.stress(w)), 3)} MPa</b>.",
        f"<b>4. The prism.</b> f_R1 = σ(0.5)/{STRESS_PER_F_R1} = {figures(float(law.stress(CMOD_1)), 3)} / "
        f"{STRESS_PER_F_R1} = {figures(law.f_R1, 3)} MPa. The moment of σ about the top face gives "
        f"f_R3 = {figures(law.f_R3, 3)} MPa.",
    )
