"""Questions on the material laws: read one, use one, and find what it is worth in bending."""

from dataclasses import replace

from ... import FRC, FRP, Section, Steel, moment_curvature
from ..._support.plots import Line, Plot
from ..._support.report import KN, KNM, PER_M, brief, figures
from .. import (
    Choice,
    Design,
    DesignDial,
    Draw,
    Graph,
    Number,
    Slip,
    at_least,
    at_most,
    describe,
    formulas,
    only_changes,
)
from .measures import final_moment, mix_price, peak_moment


def _concrete(draw: Draw) -> FRC:
    return FRC(
        E=draw.between("E", 28_000, 36_000, 2_000, default=32_000),
        eps_cr=1e-4,
        alpha=draw.between("alpha", 4, 7, 1, default=5),
        mu=draw.between("mu", 0.36, 0.56, 0.02, default=0.44),
        beta_tu=150,
        omega=12,
        lambda_cu=35,
    )


def read_the_law(draw: Draw) -> Number:
    # Not the FRC of the later questions, which print its μ.
    frc = replace(_concrete(draw), mu=draw.between("tested mu", 0.62, 0.78, 0.02, default=0.7))
    residual = frc.mu * frc.sigma_cr

    def plot() -> Plot:
        strains = [beta * frc.eps_cr for beta in (0, 1, frc.alpha, 15)]
        law = Line([1000 * strain for strain in strains], frc.stress(strains))
        return Plot("Strain (‰)", "Tensile stress (MPa)", [law], x_limits=(0, 1.5), y_limits=(0, 4))

    return Number(
        "This is the start of the tension law of an FRC. What is its **μ**? Read the plot to within 6 %.",
        plot=plot,
        answer=frc.mu,
        unit="",
        tolerance=0.06,
        slips=[
            Slip(residual, "That is the residual stress in MPa. Divide it by the cracking stress."),
            Slip(1 / frc.mu, "That is the inverse: divide the residual stress by the cracking stress."),
            Slip(1 - frc.mu, "That is the share that is lost. μ is the share that is left."),
        ],
        marks=2,
        formulas=[formulas.TENSION_LAW],
        hints=["μ compares two stresses: the level part, and the first corner."],
        working=f"The FRC cracks at σ_cr = {figures(frc.sigma_cr, 3)} MPa and then stays at "
        f"{figures(residual, 3)} MPa. μ is the second over the first. It is below 1, so this FRC softens.",
    )


def slope(draw: Draw) -> Number:
    frc = _concrete(draw)
    return Number(
        f"In a tension test an FRC cracks at {brief(frc.sigma_cr)} MPa and a strain of {brief(frc.eps_cr)}. "
        f"Its stress then runs straight to {brief(frc.mu * frc.sigma_cr)} MPa at a strain of "
        f"{brief(frc.alpha * frc.eps_cr)}. What is **η**, the slope of that line over E?",
        answer=frc.eta,
        unit="",
        slips=[
            Slip((frc.mu - 1) / frc.alpha, "The line starts at ε_cr, not at zero, so its length is α − 1."),
            Slip(frc.eta * frc.E, "That is the slope in MPa. Divide it by E."),
            Slip(frc.mu / frc.alpha, "That is the line from the origin. This one starts at the crack, (1, 1)."),
            Slip(1 / frc.eta, "That is the inverse: a slope is the change of stress over that of strain."),
        ],
        marks=2,
        formulas=[formulas.TENSION_LAW],
        hints=["Find α and μ first.", "In units of ε_cr and σ_cr, the line runs from (1, 1) to (α, μ)."],
        working=f"The second corner has α = {brief(frc.alpha)} and μ = {brief(frc.mu)}.\n"
        f"    η = (μ − 1)/(α − 1) = {brief(frc.mu - 1)} / {brief(frc.alpha - 1)}\n"
        "It is negative, since the stress falls.",
    )


def stress(draw: Draw) -> Number:
    frc = _concrete(draw)
    beta = draw.pick("beta", 2.5, 2)
    return Number(
        f"{describe(frc)}\n\nWhat **stress** does it carry at a tensile strain of {brief(beta * frc.eps_cr)}?",
        answer=float(frc.stress(beta * frc.eps_cr)),
        unit="MPa",
        slips=[
            Slip(beta * frc.sigma_cr, "That is the wrong branch: E·ε holds only until the concrete cracks."),
            Slip(frc.mu * frc.sigma_cr, "That is the wrong branch: the residual stress starts at α·ε_cr."),
            Slip(1 + frc.eta * (beta - 1), "That is σ/σ_cr. Multiply it by σ_cr = E·ε_cr."),
            Slip(frc.sigma_cr * (1 + frc.eta * beta), "Count the strain from the crack on: ε/ε_cr − 1."),
            Slip(frc.sigma_cr * (1 - frc.eta * (beta - 1)), "The stress falls after cracking: η is negative."),
        ],
        marks=3,
        formulas=[formulas.TENSION_LAW],
        hints=[
            "Divide the strain by ε_cr, and compare it with 1 and α.",
            "Start at σ_cr and follow the slope η.",
        ],
        working=f"ε/ε_cr = {brief(beta)} lies between 1 and α, on the falling branch.\n"
        f"    σ = σ_cr·[1 + η·(ε/ε_cr − 1)] = {brief(frc.sigma_cr)} × "
        f"[1 − {figures(-frc.eta)} × {brief(beta - 1)}]",
    )


def two_bars(draw: Draw) -> Number:
    steel = Steel(E=200_000, f_y=500, eps_u=0.045)
    frp = FRP(E=draw.between("E_f", 45_000, 60_000, 5_000, default=50_000), eps_u=0.015)
    strain, area = draw.between("strain", 0.006, 0.008, 0.001, default=0.006), draw.pick("area", 200, 110, 310)
    in_steel, in_frp = float(steel.stress(strain)), float(frp.stress(strain))
    return Number(
        f"Two bars of {area} mm² each are stretched side by side to a strain of {brief(strain)}:\n\n"
        f"- steel, with E_s = 200,000 MPa and f_y = {brief(steel.f_y)} MPa\n"
        f"- glass FRP, with E_f = {frp.E:,} MPa and a strength of {brief(frp.f_u)} MPa\n\n"
        "What **force** do they carry together?",
        answer=area * (in_steel + in_frp) / KN,
        unit="kN",
        slips=[
            Slip(area * (steel.E * strain + in_frp) / KN, "That is the wrong branch: the steel has yielded."),
            Slip(area * (in_steel + frp.f_u) / KN, "The FRP is not at its strength yet. Its stress is E_f·ε."),
            Slip(area * (in_steel + frp.E * steel.eps_y) / KN, "FRP does not yield when the steel does."),
            Slip(area * (in_steel + in_frp) / 2 / KN, f"Each bar has {area} mm², and not the two together."),
            Slip(area * in_steel / KN, "That is the steel alone. Add the FRP."),
        ],
        marks=3,
        formulas=[formulas.STEEL_LAW, formulas.FRP_LAW],
        hints=["Compare the strain with f_y/E_s, and with the FRP's rupture strain."],
        working=f"The steel yielded at {brief(steel.eps_y)}, and stays at {brief(in_steel)} MPa. The FRP is "
        f"elastic at {brief(in_frp)} MPa, only {100 * in_frp / frp.f_u:.0f} % of its strength.\n"
        f"    F = {area} mm² × ({brief(in_steel)} + {brief(in_frp)}) MPa",
    )


def slab_moment(draw: Draw) -> Number:
    frc = _concrete(draw)
    slab = Section(1000, draw.between("h", 150, 250, 10, default=200), frc)
    M_cr, moment = slab.M_cr / KNM, final_moment(slab)
    factor = 3 * frc.mu * frc.omega / (frc.omega + frc.mu)
    return Number(
        f"{describe(slab)}\n\nThis strip of slab, 1 m wide, has no bars. Estimate the **moment** that it "
        "still carries just before its fibres fail. Allow for the depth that is in compression.",
        shows=slab,
        answer=moment,
        unit="kN·m",
        per_metre=True,
        slips=[
            Slip(
                frc.mu * M_cr, "That is the wrong stage: σ·b·h²/6 is for triangles of stress, before cracking."
            ),
            Slip(
                3 * frc.mu * M_cr, "3μ·M_cr is a good first estimate. Now allow for the depth in compression."
            ),
            Slip(moment / frc.mu, "You used σ_cr for the fibres. They carry μ·σ_cr."),
            Slip(M_cr, "That is the cracking moment. The question is about the end of the curve."),
            Slip(factor * M_cr * 4 / 3, "A lever arm of 2h/3 is for two triangles. For rectangles it is h/2."),
        ],
        marks=5,
        formulas=[formulas.COMPRESSION_LAW],
        hints=[
            "Take two rectangles: μ·σ_cr in tension, and ω·σ_cr in compression over a depth k·h.",
            "Equal forces give k = μ/(ω + μ). The centres of the two rectangles are h/2 apart.",
        ],
        working=f"    M_cr = σ_cr·b·h²/6 = {figures(M_cr)} kN·m\n"
        f"    M ≈ 3μω/(ω + μ) × M_cr = {figures(factor)} × {figures(M_cr)} = {figures(factor * M_cr)} kN·m\n"
        f"That is {100 * (factor - 1):.0f} % more than it took to crack the slab. The full model, which keeps "
        "the small triangles beside the neutral axis, differs very little.",
    )


def the_surprise(draw: Draw) -> Choice:
    frc = _concrete(draw)
    return Choice(
        f"With μ = {brief(frc.mu)}, a tie of an FRC keeps only {100 * frc.mu:.0f} % of its load "
        "after it cracks. A beam of it ends up carrying more than its cracking moment. **Why?**",
        answer="The neutral axis rises, so that nearly the whole depth pulls.",
        slips=[
            Slip(
                "Fibres carry a higher stress in bending than in tension.",
                "The model uses one and the same law for both. Look at how much of the depth is pulling.",
            ),
            Slip(
                "The compression zone grows deeper and takes over the load.",
                "It grows shallower. And compression can never be more than the tension that balances it.",
            ),
            Slip(
                "The lever arm grows after cracking.",
                "It shrinks, from 2h/3 to about h/2. It is the force that grows.",
            ),
        ],
        marks=2,
        formulas=[formulas.TENSION_LAW],
        hints=["At cracking, what is the mean tensile stress, and over how much of the depth does it act?"],
        working="At cracking, half the depth pulls at a mean of σ_cr/2: a force of 0.25·σ_cr·b·h. Later nearly "
        f"all of it pulls at μ·σ_cr: almost {brief(frc.mu)}·σ_cr·b·h. The lever arm shrinks by less.",
    )


def design(draw: Draw) -> Design:
    start = replace(_concrete(draw), alpha=2, mu=0.2)
    answer = replace(start, alpha=draw.between("best alpha", 8, 16, 1, default=12), mu=_concrete(draw).mu)

    def peak(frc: FRC) -> float:
        return peak_moment(strip := Section(1000, 200, frc)) * KNM / strip.M_cr

    def final(frc: FRC) -> float:
        return final_moment(strip := Section(1000, 200, frc)) * KNM / strip.M_cr

    least_peak, least_final = round(peak(answer) - 0.04, 2), round(final(answer) - 0.04, 2)

    def bending(frc: FRC) -> Graph:
        curve = moment_curvature(strip := Section(1000, 200, frc), points=80)
        x, y = curve.curvature / PER_M, curve.moment / strip.M_cr
        axes = ("Curvature (1/m)", "Moment over cracking moment")
        return Graph("A slab 200 mm deep", *axes, x, y, ending="fibres fail", y_goal=least_peak)

    return Design(
        f"{describe(start)}\n\nA floor slab with no bars must not collapse when it cracks, and this mix would. "
        "Specify a better one, within a budget. The prices are made up: a mix costs 100·μ + α points.",
        start=start,
        criteria=[
            at_least("Peak moment over M_cr", peak, least_peak),
            at_least("Moment at failure over M_cr", final, least_final),
            at_most("Price", mix_price, round(mix_price(answer)) + 2, "points"),
            only_changes("Only α and μ change", start, "alpha", "mu"),
        ],
        dials=[
            DesignDial("alpha", "Transition strain α", 1, 40, 1),
            DesignDial("mu", "Residual stress μ", 0, 1, 0.01),
        ],
        view=["law", bending],
        answer=answer,
        marks=8,
        formulas=[formulas.COMPRESSION_LAW],
        hints=["One parameter sets the end of the curve, and the other its first peak. Set the end first."],
        working=f"The moment at failure is close to 3μω/(ω + μ), which needs μ = {brief(answer.mu)}. "
        f"Then raise α until the first peak is high enough: α = {brief(answer.alpha)}.",
    )


QUESTIONS = [read_the_law, slope, stress, two_bars, slab_moment, the_surprise, design]
