"""The prompt's numbers, put through the lesson's hand method, give an answer that passes."""

import re
from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.lessons.printed import with_frc

CLASS = [None, *range(60)]
NUMBER = r"([-−+]?\d[\d,]*(?:\.\d+)?)"


def reader(prompt):
    """`read("h =")` is the number after those words in the prompt; `read("A_s =", 1)` the one after that."""

    def read(words, skip=0):
        start = re.search(rf"(?<!\w){re.escape(words)}", prompt).end()
        return float(re.findall(NUMBER, prompt[start:])[skip].replace(",", "").replace("−", "-"))

    return read


def slab_moment(read):
    mu, omega = read("μ ="), read("ω =")
    return 3 * mu * omega / (omega + mu) * read("E =") * read("ε_cr =") * read("b =") * read("h =") ** 2 / 6e6


def neutral_axis(read):
    beta, alpha, mu, h = read("At β ="), read("α ="), read("μ ="), read("h =")
    fibres = (0.5 + (1 + mu) * (alpha - 1) / 2 + mu * (beta - alpha)) / beta
    steel = read("E_s =") / read("E =") * read("A_s =") / (read("b =") * h) * beta
    return max(np.roots([beta / 2 - fibres, 2 * fibres + steel, -fibres - steel * (1 - read("A_s =", 1) / h)]))


def flange(read):
    h, web, b, thick = read("This T is"), read("web is"), read("flange is"), read("flange is", 1)
    steel, f_c, f_t = read("failure its") * read("carry"), read("axis at"), read("below it at")
    x = np.linspace(0, thick, 10_001)
    return x[np.abs(steel + f_t * (web * (h - thick) + b * (thick - x)) - f_c * b * x).argmin()]


def moment(read):
    at = read("h =") * (1 - read("k =") / 3)
    return sum(read(part) * (at - read(part, 1)) for part in ("FRC, with", "steel, with")) / 1000


def frp_at_yield(read):
    below = (1 - read("k =")) * read("h =")
    return (
        read("E_f =") * read("f_y =") / read("E_s =") * (below - read("A_f =", 1)) / (below - read("A_s =", 1))
    )


def balanced_area(read):
    b, h, omega, limit, sigma = read("b ="), read("h ="), read("ω ="), read("λ_cu ="), read("E =") * 1e-4
    c = (h - read("A_f =", 1)) * limit / (limit + read("ε_fu =") / 1e-4)
    concrete = sigma * b * (omega * c * (1 - omega / (2 * limit)) - read("μ =") * (h - c))
    return (concrete - read("A_s =") * read("f_y =")) / (read("E_f =") * read("ε_fu ="))


def strength(read):
    b, h, sigma, steel = read("b ="), read("h ="), read("E =") * 1e-4, read("A_s =") * read("f_y =")
    fibres = read("μ =") * sigma * b
    c = (steel + fibres * h) / (read("ω =") * sigma * b + fibres)
    return (steel * (h - read("A_s =", 1) - c / 2) + fibres * (h - c) * h / 2) / 1e6


def camber(read):
    return (read("strain of") - read("bottom and")) / read("h =") * read("span of") ** 2 / 8


def decompression(read):
    kern = read("h =") * 2 / 3
    steel = read("A_s =") * read("f_y =") * (kern - read("A_s =", 1))
    frp = read("A_f =") * read("E_f =") * read("ε_fu =") * (kern - read("A_f =", 1))
    return read("prestressed to") / 100 * (steel + frp) / 1e6


def frp_stress(read):
    beside = read("At β =") * 1e-4 * (1 - read("A_f =", 1) / ((1 - read("k =")) * read("h =")))
    return read("E_f =") * (beside + read("ε_fu =") * read("ε_fu =", 1) / 100)


def three(value):
    """As a student writes a step down."""
    return float(f"{value:.3g}")


def transfer_length(read):
    rho = three(read("A_s =") / (read("b =") * three(read("h =") * (1 - read("k =")))))
    return three((1 - read("μ =")) / 7.2) * read("A_s =", 1) / rho


def width(read):
    return 2 * read("length of") * three((read("σ_s =") - 0.6 * read("σ_sr =")) / 200_000)


def characteristic(read):
    values = [read("f_R1 =", i) for i in range(6)]
    return three(np.mean(values)) - three(read("95 % is") * (7 / 6) ** 0.5) * three(np.std(values, ddof=1))


def design_moment(read):
    b, h, steel = read("A section is"), read("wide and"), three(read("deep, with") * 435)
    fibres = three(read("f_R3k =") / 4.5) * b
    x = three((steel + fibres * h) / (0.8 * b * three(read("f_ck =") / 1.5) + fibres))
    return (three(steel * (h - 60 - 0.4 * x)) + three(fibres * (h - x) * (0.5 * h + 0.1 * x))) / 1e6


def sum_the_strips(read):
    flange, axis = read("a flange"), read("axis is")
    strips = [three(0.12 * (z - axis) * b * 50) for z, b in ((25, flange), (75, flange), (125, 250))]
    return (sum(strips) + three(read("wide, and") * three(0.8 * (540 - axis)))) / 1000


def residual_strain(read):
    return three(read("a strain of")) - three(read("a stress of") / read("E ="))


def net_camber(read):
    before, after, span = three(read("curvature of")), three(read("there to")), read("spans")
    return 1000 * (three(before * span**2 / 8) + three((after - before) * span**2 / 12))


KEYS = {net_camber: "camber"}
METHODS = {
    "01_materials": [slab_moment],
    "02_stages": [neutral_axis, moment, flange],
    "03_hybrid": [frp_at_yield, balanced_area],
    "04_parameters": [strength],
    "05_prestress": [camber, decompression, frp_stress],
    "06_deflection": [net_camber],
    "07_crack_width": [transfer_length, width],
    "08_lab_test": [characteristic, design_moment],
    "09_fibre_model": [sum_the_strips],
    "10_long_term": [residual_strain],
}


@pytest.mark.parametrize(("lesson", "method"), [(name, each) for name in METHODS for each in METHODS[name]])
def test_the_hand_method_passes(lesson, method):
    for student in CLASS:
        question = ft.quiz(lesson, student)[KEYS.get(method, method.__name__)]
        answer = float(f"{method(reader(question.prompt)):.3g}")
        assert question.check(answer).correct, (student, answer, question.answer)


@pytest.mark.parametrize(
    ("lesson", "asked", "later", "words"),
    [("01_materials", "read_the_law", "stress", "μ ="), ("02_stages", "neutral_axis", "moment", "k =")],
)
def test_a_later_prompt_does_not_print_the_answer(lesson, asked, later, words):
    for student in CLASS:
        quiz = ft.quiz(lesson, student)
        assert not quiz[asked].check(reader(quiz[later].prompt)(words)).correct


def test_the_moment_is_asked_of_a_section_whose_top_is_elastic():
    for student in range(200):
        quiz = ft.quiz("02_stages", student)
        assert quiz["neutral_axis"].section.at(reader(quiz["moment"].prompt)("β =")).stage == "3.1.1.1"


def test_a_beam_cannot_buy_alpha_without_fibres():
    question = ft.quiz("04_parameters")["design"]
    good = question.solution().value
    feedback = question.check(replace(good, section=with_frc(good.section, alpha=30, mu=0)))
    assert "✗ μ" in feedback.message


def test_every_failure_mode_is_set_to_someone():
    assert len({ft.quiz("03_hybrid", student)["failure_mode"].answer for student in CLASS}) == 4


def test_the_limit_that_is_nearest_in_the_prompt_is_clearly_the_one_that_fails():
    for student in range(200):
        working = ft.quiz("03_hybrid", student)["failure_mode"].working
        *_, second, first = sorted(map(int, re.findall(r"(\d+) %", working)))
        messages = [slip.message for slip in ft.quiz("03_hybrid", student)["failure_mode"].slips]
        assert first > second + 3 and not any(f" {first} %" in message for message in messages)


def test_equal_prestress_in_both_layers_cannot_pass_the_design_task():
    for student in CLASS[:10]:
        question = ft.quiz("05_prestress", student)["design"]
        for level in np.arange(0, 0.75, 0.025):
            bars = [replace(layer, prestress=level) for layer in question.start.bars]
            assert not question.check(replace(question.start, bars=bars)).correct


def test_prestressing_only_the_steel_wins_most_of_the_curvature_back():
    for student in CLASS:
        question = ft.quiz("05_prestress", student)["winning_it_back"]
        read = reader(question.prompt)
        before, after, regained = read("fails from"), read("fails from", 1), reader(question.working)("gives")
        assert regained - after > 0.8 * (before - after) > 0
        for slip in question.slips:
            assert reader(slip.message)("gives") - after < 0.2 * (before - after)
