"""Pictures whose lines and numbers come from the models."""

from dataclasses import replace

import numpy as np

import frc_teach as ft
from docs.make_validation import WITH_CURVES, curve_ratios
from docs.validation_long_term import deflections
from frc_teach._support.report import KN, brief
from frc_teach.mechanics.materials.creep import Ageing
from frc_teach.pictures.panel import Axes
from frc_teach.pictures.sketch import Sketch
from frc_teach.pictures.spans import Span
from frc_teach.pictures.theme import CONCRETE, CREEP, FAINT, FIBRES, FRP, GREY, INK, MEASURED, STEEL

from .drawing import Drawing, blank, dimension
from .sketches import concrete

_DEPTH = Span(-50, 550)


def balanced() -> list[Drawing]:
    """Lesson 3's section by hand, when its top crushes just as its FRP ruptures."""
    section = ft.examples.hybrid
    frc, (steel, frp), h = section.concrete, section.bars, section.h
    crushing, rupture = 1000 * frc.lambda_cu * frc.eps_cr, 1000 * frp.material.eps_u
    c = (h - frp.y) * crushing / (crushing + rupture)

    def strains(sketch: Sketch) -> None:
        sketch.shape([0, -crushing, 0], [h, h, h - c], CONCRETE)
        sketch.shape([0, crushing * (h - c) / c, 0], [0, 0, h - c], FIBRES)
        sketch.rule(y=h - c)
        sketch.dots(-crushing, h, CONCRETE, "circle")
        sketch.text(0.5, h - 20, f"the top crushes: {brief(crushing / 1000)}", "start")
        sketch.dots(rupture, frp.y, FRP, "square")
        sketch.text(17.5, 165, "the FRP ruptures:", "end")
        sketch.text(13, 110, brief(rupture / 1000), "start")
        dimension(sketch, (-5.2, h), (-5.2, h - c))
        sketch.text(-5.8, h - c / 2, "c", "end")
        dimension(sketch, (-7.4, h), (-7.4, frp.y))
        sketch.text(-6.9, 250, "d_f", "start")
        sketch.text(17, h - c - 28, "neutral axis", "end", colour=GREY)

    def stresses(sketch: Sketch) -> None:
        corner = h - c * (1 - frc.omega / frc.lambda_cu)
        sketch.shape([0, -frc.f_c, -frc.f_c, 0], [h, h, corner, h - c], CONCRETE)
        sketch.box((0, 3), (0, h - c), FIBRES)
        sketch.rule(y=h - c)
        sketch.text(-frc.f_c / 2, h - 45, "ω·σ_cr")
        for y, colour, words, shift in (
            (h - 0.44 * c, CONCRETE, "F_c", 0),
            ((h - c) / 2, FIBRES, "fibres", 0),
            (steel.y, STEEL, "A_s·f_y", 4),
            (frp.y, FRP, "A_f·f_fu", -5),
        ):
            sketch.arrow(*[(0, y), (24, y)][:: -1 if colour == CONCRETE else 1], colour, 2.4)
            sketch.text(26, y, words, "start", (0, shift))

    return [
        Drawing(
            Axes("Two strains fix the plane", Span(-8.5, 17.5), _DEPTH),
            strains,
            "The strain runs from crushing at the top to rupture at the FRP, through the neutral axis.",
        ),
        Drawing(
            Axes("Stresses and forces, not to scale", Span(-36, 46), _DEPTH),
            stresses,
            "A compression block with one corner cut off balances the fibres, the steel and the FRP.",
        ),
    ]


def bond() -> list[Drawing]:
    """Beam B1 of lesson 7, with and without its fibres, under one moment."""
    section, frc = ft.examples.B1, ft.examples.B1.concrete
    plain = replace(section, concrete=ft.plain_concrete(frc.f_c, frc.E, frc.sigma_cr))
    crack = ft.crack_width(section, 15, "mc2010")
    without = ft.crack_width(plain, moment=crack.state.moment, model="mc2010")

    def tie(sketch: Sketch) -> None:
        for x in ((2, 36), (44, 268), (276, 310)):
            concrete(sketch, x, (62, 142))
        for x in (40, 272):
            sketch.text(x, 154, "crack")
            for y in (70, 80, 124, 134):
                sketch.line([x - 13, x + 13], [y - 2, y + 2], FIBRES, "thin")
        sketch.box((2, 310), (98, 106), STEEL, 1)
        for y in (90, 114):
            for start in (12, 46, 80):
                sketch.arrow((156 - start, y), (130 - start, y), INK)
                sketch.arrow((156 + start, y), (182 + start, y), INK)
        sketch.text(156, 130, "bond τ_bm pulls on the concrete")
        for ends in (((44, 48), (156, 48)), ((156, 48), (268, 48))):
            dimension(sketch, *ends)
            sketch.text((ends[0][0] + ends[1][0]) / 2, 36, "transfer length l")
        sketch.text(156, 12, "Cracks as far apart as they can be.")

    def stress(sketch: Sketch) -> None:
        sketch.rule(y=crack.f_ctm)
        sketch.text(2, crack.f_ctm, "f_ctm: it cracks", "start", (0, 10))
        for each, colour, pen in ((without, INK, "dashed"), (crack, FIBRES, "line")):
            sketch.line(
                [0, each.cover, each.transfer_length], [each.f_Fts, each.f_Fts, each.f_ctm], colour, pen
            )
            sketch.dots(each.transfer_length, each.f_ctm, colour, "circle")
            sketch.text(each.transfer_length, each.f_ctm, f"{each.transfer_length:.0f} mm", shift=(0, 12))
        sketch.text(14, 2.6, "with fibres", "start", colour=FIBRES)
        sketch.text(3, crack.f_Fts, "f_Fts", "start", (0, 10))
        dimension(sketch, (0, 0.9), (crack.cover, 0.9))
        sketch.text(crack.cover / 2, 0.55, "cover")
        sketch.text(62, 1.3, "without", "start")

    axes = Span(0, 130, (0, 50, 100)), Span(0, 4.2, (0, 1, 2, 3, 4)), "From the crack (mm)", "MPa"
    return [
        Drawing(blank("A bar between two cracks"), tie, "Bond acts over a transfer length from each crack."),
        Drawing(
            Axes("Stress in the concrete of B1", *axes),
            stress,
            "With fibres the concrete's stress starts higher at the crack, and reaches its strength sooner.",
        ),
    ]


def design_blocks() -> list[Drawing]:
    """The beam of lesson 8."""
    tests = [ft.read_bending_test(ft.examples.prism_file(number)) for number in range(1, 7)]
    bars = ft.Bars(ft.Steel(200_000, 500, 0.045), area=804, y=50)
    section = replace(ft.examples.plain_softening, bars=[bars])
    result, h = ft.design_resistance(section, 37, ft.classify(tests).characteristic.f_R3), section.h
    pushing, pulling, steel = result.forces

    def draw(sketch: Sketch) -> None:
        sketch.box((-26, 0), (h - 0.8 * result.x, h), CONCRETE)
        sketch.box((0, 5), (0, h - result.x), FIBRES)
        sketch.line(0, [0, h], INK, "thin")
        sketch.rule(y=h - result.x)
        sketch.text(-13, pushing.y, "f_cd over 0.8·c")
        sketch.text(-1, pulling.y, "f_Ftud over h − c", "end")
        sketch.text(-1, steel.y, "f_yd", "end")
        dimension(sketch, (-30, h), (-30, h - result.x))
        sketch.text(-32, h - result.x / 2, "c", "end")
        for part, colour in ((pushing, CONCRETE), (pulling, FIBRES), (steel, STEEL)):
            reach = abs(part.force) / KN / 14
            sketch.arrow(*[(0, part.y), (reach, part.y)][:: -1 if part is pushing else 1], colour, 2.4)
            sketch.text(max(reach, 5) + 1, part.y, f"{abs(part.force) / KN:.0f} kN", "start")

    words = "A rectangle of compression at the top balances a thin rectangle of fibre stress, and the steel."
    return [Drawing(Axes("Design stress blocks and their forces", Span(-37, 46), Span(-20, 520)), draw, words)]


def karpenko() -> list[Drawing]:
    law = ft.KarpenkoConcrete(f_c=35)

    def compression(sketch: Sketch) -> None:
        strain = np.linspace(0, law.eps_cu, 50)
        stress = -law.stress(-strain)
        sketch.line(1000 * strain, stress, CONCRETE)
        sketch.dots(1000 * law.peak_strain, law.f_c, CONCRETE, "circle")
        sketch.text(1000 * law.peak_strain, law.f_c, "f_c", shift=(0, 14))
        sketch.cross(1000 * law.eps_cu, stress[-1])
        sketch.text(1000 * law.eps_cu, stress[-1], "crushes", shift=(0, -14))

    def tension(sketch: Sketch) -> None:
        strain = np.linspace(0, law.cracking_strain, 30)
        stress = law.stress(strain)
        sketch.line([*(1000 * strain), 1000 * strain[-1], sketch.x.high], [*stress, 0, 0], FIBRES)
        sketch.text(1000 * strain[-1], stress.max(), "cracks", shift=(0, 12))

    squeezed = Span(0, 4, (0, 1, 2, 3, 4)), Span(0, 44, (0, 10, 20, 30, 40)), "Shortening (‰)", "MPa"
    pulled = Span(0, 0.4, (0, 0.1, 0.2, 0.3, 0.4)), Span(0, 4.4, (0, 1, 2, 3, 4)), "Stretch (‰)", "MPa"
    return [
        Drawing(
            Axes("Karpenko's curve in compression", *squeezed),
            compression,
            "The stress rises to the strength, and has fallen a long way when the concrete crushes.",
        ),
        Drawing(
            Axes("In tension, magnified ten times", *pulled),
            tension,
            "The stress rises along a straight line, and drops to nothing when the concrete cracks.",
        ),
    ]


def superposition() -> list[Drawing]:
    """The concrete of lesson 10, under a stress that is taken away again. Shrinkage is left out."""
    ageing = Ageing(ft.ModelCodeConcrete(38), 60, 200, "normal", strength_growth=False)
    stress, on, off, end = 9, 28, 365, 1000

    def since(start: float, until: float) -> np.ndarray:
        return start + (until - start) * np.linspace(0, 1, 30) ** 3

    def strain(age: np.ndarray | float, loaded: float) -> np.ndarray:
        return 1000 * stress * ageing.compliance(age, loaded)

    def parts(sketch: Sketch) -> None:
        sketch.rule(y=0)
        for start, sign in ((on, 1), (off, -1)):
            sketch.line([start, *since(start, end)], [0, *(sign * strain(since(start, end), start))], CREEP)
        sketch.text(520, 0.5, f"{stress} MPa, from day {on}")
        sketch.text(690, -0.18, f"its opposite, from day {off}")

    def together(sketch: Sketch) -> None:
        before, after = since(on, off), since(off, end)
        sketch.line([on, *before, *after], [0, *strain(before, on), *(strain(after, on) - strain(after, off))])
        sketch.text(50, 0.13, "elastic", "start", colour=CONCRETE)
        sketch.text(150, 0.46, "creeps", "start", colour=CREEP)
        sketch.text(385, 0.56, "springs back", "start", colour=CONCRETE)
        sketch.text(480, 0.3, "slowly recovers a part", "start", colour=CREEP)

    days, labels = Span(0, end, (0, 500, 1000)), ("Age (days)", "Shortening (‰)")
    return [
        Drawing(
            Axes("Each step creeps from its own date", days, Span(-0.7, 0.9, (-0.5, 0, 0.5)), *labels),
            parts,
            "Two creep curves: one for the load, and a later, opposite one for its removal.",
        ),
        Drawing(
            Axes("Their sum: loaded, then unloaded", days, Span(0, 0.8, (0, 0.2, 0.4, 0.6, 0.8)), *labels),
            together,
            "The strain jumps, creeps, springs back on unloading, and then slowly recovers a little more.",
        ),
    ]


def misses() -> list[Drawing]:
    table = np.array([curve_ratios(tested.beam, tested.test) for tested in WITH_CURVES.values()])
    rows = {
        "Peak load": table[:, 0],
        "Deflection at 60 and 80 %": table[:, 3:5].ravel(),
        "Deflection at 20 %": table[:, 1],
        "Deflection at the peak": table[:, -1],
    }

    def draw(sketch: Sketch) -> None:
        sketch.rule(x=0, colour=INK)
        for y, (name, ratios) in zip((3, 2, 1, 0), rows.items(), strict=True):
            sketch.line([sketch.x.low, sketch.x.high], y + 1, FAINT, "thin")
            sketch.dots(np.log2(ratios), y + 0.3, MEASURED, "ring")
            sketch.text(sketch.x.high, y + 0.72, name, "end")

    across = Span(-1.5, 2.1, (-1, 0, 1, 2), ("half", "right", "twice", "four times"))
    words = "The peak loads cluster near the truth. Deflections scatter, most widely just after cracking."
    return [Drawing(Axes("Eleven beams", across, Span(0, 4), "Calculated over measured"), draw, words)]


def long_term_misses() -> list[Drawing]:
    found = deflections()
    sizes = (1, 3, 10, 30, 100)
    span = Span(-0.2, 2.5, tuple(np.log10(sizes)), tuple(map(str, sizes)))

    def panel(title: str, calculated: np.ndarray, description: str) -> Drawing:
        def draw(sketch: Sketch) -> None:
            sketch.line(span[:2], span[:2], INK, "thin")
            sketch.dots(np.log10(found.last), np.log10(calculated), MEASURED, "ring")
            sketch.text(-0.1, 2.25, "calculated too large", "start", colour=GREY)
            sketch.text(2.5, 0.05, "calculated too small", "end", colour=GREY)

        return Drawing(
            Axes(title, span, span, "Measured at the end (mm)", "Calculated (mm)"), draw, description
        )

    return [
        panel("As a new beam", found.new, "Most beams sagged more than was calculated, by about twice."),
        panel(
            "With creep and shrinkage", found.aged, "The beams lie along the line of agreement, or above it."
        ),
    ]
