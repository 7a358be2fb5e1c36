"""Questions on the notched prism: from a record to a class, a tension law and a design resistance."""

import math
from statistics import NormalDist

import numpy as np

from ..._support.report import KN, brief, figures
from ...codes.classes import LETTERS, STRENGTH_CLASSES, frc_class
from ...lab.record import key_points, stress_per_load
from ...lab.sample import sample_test
from ...lab.series import classify, fractile_factor
from ...mechanics.materials.residuals import frc_from_residuals
from ...pictures.beam_drawing import prism_drawing
from .. import (
    Choice,
    Draw,
    Number,
    Slip,
    Text,
    formulas,
)
from ..words import Vocabulary
from .resistance import design, design_moment, student_mix

_CLASSES = Vocabulary(
    {
        name: (f"class {name}", f"FRC {name}", f"FRC class {name}")
        for name in (f"{number}{letter}" for number in STRENGTH_CLASSES for letter in LETTERS)
    },
    'Give the class in quotes, such as `"1.5e"`.',
    "Write the number of a class and its letter, such as 1.5e.",
)


def read_the_record(draw: Draw) -> Number:
    test = sample_test(draw.pick("prism", 3, 1, 2, 4, 5, 6), "rising")
    loads = key_points(test)[1] / KN
    return Number(
        "This is a made-up record of a notched prism. Which **load** gives f_R1? "
        "Read it from the plot, to within 5 %.",
        plot=test.plot,
        answer=loads[1],
        unit="kN",
        tolerance=0.05,
        slips=[
            Slip(loads[0], "That is the first peak, which gives f_L. The residual strengths come after it."),
            Slip(test.f_R[0], "That is f_R1 itself, in MPa. The question asks for the load."),
            Slip(
                np.interp(1, test.cmod, test.load) / KN, "That is at a CMOD of 1 mm. The 1 is not an opening."
            ),
        ],
        marks=1,
        formulas=[formulas.RESIDUAL_STRENGTHS],
        hints=[
            "The 1 counts the residual strengths; it is not an opening. They lie at 0.5 mm and then every 1 mm."
        ],
        working="f_R1 belongs to a CMOD of 0.5 mm, not 1 mm. It is the second dot: the first marks f_L.",
    )


def residual_strength(draw: Draw) -> Number:
    load = draw.between("load", 8, 16, 0.1, default=12.4)
    b, notch = draw.between("b", 148, 153, 1, default=151), draw.between("notch", 24, 27, 1, default=26)
    h_sp = 150 - notch
    answer = load * KN * stress_per_load(b, h_sp, 500)
    return Number(
        f"A prism is {brief(b)} mm wide and 150 mm deep, with a notch {brief(notch)} mm deep, on a span of "
        f"500 mm. At a CMOD of 0.5 mm it carries {brief(load)} kN. What is **f_R1**?",
        shows=prism_drawing(b, 150, notch, 500),
        answer=answer,
        unit="MPa",
        tolerance=0.01,
        slips=[
            Slip(load * KN * stress_per_load(b, 150, 500), "You used the whole depth. Take off the notch."),
            Slip(2 * answer, "The moment under a central load is F·L/4, not F·L/2."),
            Slip(answer * h_sp, "The section modulus has h_sp squared."),
            Slip(
                0.45 * answer, "That is the stress in the fibres for serviceability, which comes a step later."
            ),
        ],
        marks=2,
        formulas=[formulas.RESIDUAL_STRENGTHS],
        hints=[
            "Treat the concrete above the notch as an uncracked elastic section.",
            "Divide the moment F·L/4 by the section modulus b·h_sp²/6.",
        ],
        working=f"Above the notch, h_sp = {brief(h_sp)} mm.\n    f_R1 = 3·F·L/(2·b·h_sp²) = "
        f"3 × {brief(load * KN, 5)} × 500 / (2 × {brief(b)} × {brief(h_sp)}²)",
    )


def characteristic(draw: Draw) -> Number:
    middle = draw.between("mean", 3, 5, 0.1, default=4.2)
    spread = draw.between("spread", 0.14, 0.2, 0.01, default=0.16)
    values = [round(middle * (1 + spread * step), 2) for step in (0.3, -1.3, 1.2, -0.4, 0.9, -0.8)]
    series = classify([(value,) * 5 for value in values])
    mean, s, factor = series.mean.f_R1, series.deviation.f_R1, fractile_factor(6)
    t = factor / math.sqrt(1 + 1 / 6)
    return Number(
        f"Six prisms give f_R1 = {', '.join(f'{value:.2f}' for value in values)} MPa. For five degrees of "
        f"freedom, Student's t at 95 % is {figures(t)}. What is the characteristic value **f_R1k**?",
        answer=series.characteristic.f_R1,
        unit="MPa",
        tolerance=0.01,
        slips=[
            Slip(mean, "That is the mean. Half of all prisms would fall below it."),
            Slip(
                mean - NormalDist().inv_cdf(0.95) * s,
                "You used 1.645, which needs the true mean and scatter. Six prisms only estimate them.",
            ),
            Slip(mean - t * s, "You left out √(1 + 1/n_p), or divided by n_p and not n_p − 1 to find s."),
            Slip(
                mean - t * s / math.sqrt(6), "s/√n_p is the uncertainty of the mean. One prism scatters by s."
            ),
            Slip(mean + factor * s, "That is the upper fractile. A strength needs the lower one."),
        ],
        marks=4,
        formulas=[formulas.CHARACTERISTIC],
        hints=[
            "Find the mean, and the standard deviation s of the n_p prisms, with n_p − 1 in its denominator.",
            "Go t·√(1 + 1/n_p) deviations below the mean.",
        ],
        working=f"    mean = {figures(mean)} MPa, s = {figures(s, 3)} MPa\n"
        f"    t·√(1 + 1/6) = {figures(factor)}\n"
        f"    f_R1k = {figures(mean)} − {figures(factor)} × {figures(s, 3)}",
    )


def frc_class_name(draw: Draw) -> Text:
    f_R1k, f_R3k, _ = student_mix(draw)
    answer = str(frc_class(f_R1k, f_R3k))
    number, letter = answer[:-1], answer[-1]
    above = next(least for least in STRENGTH_CLASSES if least > f_R1k)
    slips = [
        Slip(f"{above:g}{letter}", "You rounded f_R1k up. A class guarantees at least its number."),
        Slip(f"{number}{chr(ord(letter) + 1)}", "Each letter starts at its limit, so round the ratio down."),
        Slip(f"{f_R1k:g}{letter}", "The number of a class is not f_R1k itself. Round it down to a class."),
    ]
    if (half := math.floor(2 * f_R1k) / 2) not in STRENGTH_CLASSES:
        slips.append(Slip(f"{half:g}{letter}", "Above 3 MPa the classes go up in whole numbers."))
    return Text(
        f"A mix has f_R1k = {brief(f_R1k)} MPa and f_R3k = {brief(f_R3k)} MPa. What is its **class** in the "
        "Model Code 2010?",
        vocabulary=_CLASSES,
        answer=answer,
        slips=slips,
        marks=2,
        formulas=[formulas.CLASSES],
        hints=[
            f"Round f_R1k down to one of {', '.join(map(str, STRENGTH_CLASSES))}.",
            "The letter is from f_R3k/f_R1k: " + ", ".join(f"{k} from {v}" for k, v in LETTERS.items()) + ".",
        ],
        working=f"f_R1k rounds down to {number}. The ratio f_R3k/f_R1k = {figures(f_R3k / f_R1k, 3)} is at "
        f"least {LETTERS[letter]} but below the next limit, so the letter is {letter}.",
    )


def mu(draw: Draw) -> Number:
    f_R1, f_c = draw.between("f_R1", 2.5, 4.5, 0.1, default=3.2), draw.between("f_c", 38, 53, 5, default=43)
    f_R3 = round(0.9 * f_R1, 1)
    service, ultimate = (frc_from_residuals(f_R1, f_R3, f_c, state) for state in ("serviceability", "ultimate"))
    sigma_cr = service.sigma_cr
    return Number(
        f"A data sheet gives f_R1 = {brief(f_R1)} MPa and f_R3 = {brief(f_R3)} MPa, for a concrete that cracks "
        f"at σ_cr = {figures(sigma_cr, 3)} MPa. You want to check **crack widths** in service. "
        "Which **μ** goes into the model?",
        answer=service.mu,
        unit="",
        slips=[
            Slip(f_R1 / sigma_cr, "f_R1 is a nominal bending stress. The fibres' true stress is much lower."),
            Slip(ultimate.mu, "That is for the ultimate state, with wide cracks. In service, start from f_R1."),
            Slip(service.mu * sigma_cr, "That is the residual stress in MPa. Divide it by σ_cr."),
        ],
        marks=2,
        formulas=[formulas.TENSION_LAW, formulas.FIBRE_STRESSES],
        hints=["Cracks in service are narrow. Which strength belongs to them?", "μ·σ_cr = 0.45·f_R1."],
        working=f"    μ = 0.45·f_R1/σ_cr = 0.45 × {brief(f_R1)} / {figures(sigma_cr, 3)}",
    )


def more_prisms(draw: Draw) -> Choice:
    n = draw.pick("n", 12, 9, 15, 18)
    return Choice(
        f"A producer tests {n} prisms instead of 3, and finds the same mean and the same standard deviation. "
        "The mix moves up a class. **Why?**",
        answer="A smaller margin now gives the same confidence.",
        slips=[
            Slip("More prisms scatter less.", "The scatter belongs to the mix, and here it did not change."),
            Slip(
                "The partial factor falls as more prisms are tested.",
                "The partial factor stays at 1.5, and has no effect on the class.",
            ),
            Slip(
                "The weakest prism counts for less among so many.",
                "The characteristic value comes from the mean and the deviation, and neither changed.",
            ),
        ],
        marks=2,
        formulas=[formulas.CHARACTERISTIC],
        hints=["Which part of mean − t·√(1 + 1/n_p)·s has changed?"],
        working=f"The factor t·√(1 + 1/n_p) falls from {figures(fractile_factor(3), 3)} to "
        f"{figures(fractile_factor(n), 3)}. The concrete is no better; we only know it better.",
    )


QUESTIONS = [
    read_the_record,
    residual_strength,
    characteristic,
    frc_class_name,
    mu,
    design_moment,
    more_prisms,
    design,
]
