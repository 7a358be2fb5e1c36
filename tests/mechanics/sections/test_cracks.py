import math
from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft

B1, B2, HYBRID = ft.examples.B1, ft.examples.B2, ft.examples.hybrid
both_forms = pytest.mark.parametrize("model", ["taheri2012", "mc2010"])


def with_frc(section, **changes):
    return replace(section, concrete=replace(section.concrete, **changes))


@pytest.mark.parametrize(
    ("section", "beta", "draft", "published"),
    [
        (B1, 10, 0.0857263335, 0.0915033909),
        (B1, 15, 0.206688452, 0.154802111),
        (B1, 20, 0.331388926, 0.218732303),
        (B1, 25, 0.45773991, 0.28294138),
        (B2, 10, 0.0230225727, 0.042481072),
        (B2, 15, 0.0736085136, 0.0740976835),
        (B2, 20, 0.124936474, 0.105805199),
        (B2, 25, 0.176529848, 0.137542487),
    ],
)
def test_the_reference_widths(section, beta, draft, published):
    assert ft.crack_width(section, beta).width == pytest.approx(draft, rel=1e-6)
    assert ft.crack_width(section, beta, "mc2010").width == pytest.approx(published, rel=1e-6)


def test_every_step_matches_a_hand_calculation():
    crack, k = ft.crack_width(B1, 15, "mc2010"), 0.295290161
    rho_ef = 628.32 / (200 * 350 * (1 - k) / 3)
    expected = {
        "f_ctm": 3.466,
        "f_Fts": 0.35 * 3.466,
        "tau_bm": 1.8 * 3.466,
        "area": 628.32,
        "diameter": 20,
        "cover": 25,
        "h_ef": 350 * (1 - k) / 3,
        "rho_ef": rho_ef,
        "transfer_length": 25 + 0.65 / 7.2 * 20 / rho_ef,
        "E_s": 200_000,
        "sigma_s": 300 * (0.9 - k) / (1 - k),
        "sigma_sr": 0.65 * 3.466 * (1 / rho_ef + 200 / 34.66),
    }
    assert {name: getattr(crack, name) for name in expected} == pytest.approx(expected, rel=1e-7)
    assert crack.width == pytest.approx(2 * crack.transfer_length * crack.strain)
    assert crack.valid is True
    assert "0.1548" in crack._repr_html_()


@both_forms
def test_the_note_follows_the_life_of_a_crack(model):
    life = [ft.crack_width(B1, beta, model) for beta in (0, 1, 1.2, 20, 40)]
    assert [crack.valid for crack in life] == [True, True, False, True, False]
    assert [crack.width for crack in life[:3]] == [0, 0, 0]
    for crack, words in zip(
        life, ("not cracked", "not cracked", "still forming", "holds", "yielded"), strict=True
    ):
        assert words in crack.note
    assert life[-1].sigma_s > 500
    assert life[-1].width > life[-2].width


@both_forms
@pytest.mark.parametrize(
    ("section", "words"),
    [(ft.examples.plain_softening, "no bars"), (with_frc(B1, mu=1), "μ ≥ 1"), (with_frc(B1, mu=2), "μ ≥ 1")],
)
def test_a_formula_without_meaning_gives_nan(section, words, model):
    crack = ft.crack_width(section, 12, model)
    assert math.isnan(crack.width)
    assert not crack.valid
    assert words in crack.note
    assert ft.crack_width(section, 0.5, model).width == 0
    with pytest.raises(ValueError, match=f"never reached.*{words}"):
        ft.state_at_crack_width(section, 0.1, model)


def test_measured_strengths_replace_the_defaults():
    crack = ft.crack_width(B1, 15, f_ctm=3.2, f_R1=4.3)
    assert (crack.f_ctm, crack.f_Fts, crack.tau_bm) == pytest.approx((3.2, 1.935, 5.76))
    assert crack.transfer_length == pytest.approx(1.265 / (4 * 5.76) * 20 / crack.rho_ef)
    assert crack.state == B1.at(15)
    state = ft.state_at_crack_width(B1, crack.width, f_ctm=3.2, f_R1=4.3)
    assert state.beta == pytest.approx(15)


def test_steel_governs_and_frp_only_without_it():
    steel, frp = HYBRID.bars
    assert ft.crack_width(HYBRID, 20).sigma_s == pytest.approx(HYBRID.at(20).bar_stresses[0])
    hanger = replace(steel, area=100, y=480, diameter=None)
    section = replace(HYBRID, bars=[frp, hanger])
    crack = ft.crack_width(section, 80)
    assert (crack.area, crack.E_s, crack.sigma_s) == pytest.approx(
        (340, 60_000, section.at(80).bar_stresses[0])
    )
    assert "FRP governs" in ft.crack_width(section, 80, "mc2010").note


def test_hanger_bars_that_fall_into_tension_do_not_hold_the_crack():
    section = replace(B1, bars=[*B1.bars, replace(B1.bars[0], area=100, y=280, diameter=8)])
    assert section.at(100).bar_strains[1] > 0
    assert ft.crack_width(section, 100).area == 628.32


def test_several_layers_act_as_their_equivalent():
    section = ft.examples.top_bars
    crack, strains = ft.crack_width(section, 15, "mc2010"), section.at(15).bar_strains
    counts = np.array([1800 / 24**2, 600 / 20**2])
    assert crack.diameter == pytest.approx(counts @ [24**2, 20**2] / (counts @ [24, 20]))
    assert crack.sigma_s == pytest.approx(200_000 * (0.75 * strains[0] + 0.25 * strains[1]))
    assert (crack.area, crack.cover) == (2400, 38)


def test_prestrain_opens_no_crack_but_counts_towards_yield():
    section = ft.examples.prestressed_50
    steel = section.bars[0]
    crack = ft.crack_width(section, 60)
    assert crack.sigma_s == pytest.approx(steel.material.E * (section.at(60).bar_strains[0] - steel.prestrain))
    assert crack.sigma_s < steel.material.f_y
    assert "yielded" in crack.note
    assert ft.crack_width(section, ft.moment_curvature(section).beta[0]).width == 0


@both_forms
@pytest.mark.parametrize("section", [B1, B2, HYBRID, ft.examples.prestressed_25, ft.examples.top_bars])
def test_the_state_at_a_width_is_the_first_with_that_width(section, model):
    state = ft.state_at_crack_width(section, 0.1, model)
    assert ft.crack_width(section, state.beta, model).width == pytest.approx(0.1, rel=1e-9)
    assert all(ft.crack_width(section, beta, model).width < 0.1 for beta in np.linspace(0, state.beta, 20)[:-1])


def test_a_width_that_is_never_reached_names_the_largest():
    largest = ft.crack_width(B1, 190).width
    with pytest.raises(ValueError, match=f"width = 20 mm is never reached.* {largest:.4g} mm"):
        ft.state_at_crack_width(B1, 20)
    assert ft.state_at_crack_width(B1, largest).beta == 190


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: ft.crack_width(replace(B1, bars=[replace(B1.bars[0], diameter=None)]), 9),
            r"bars\[0\]\.diameter",
        ),
        (lambda: ft.crack_width(B1, 10, "ec2"), "'taheri2012', 'mc2010'"),
        (lambda: ft.crack_width(B1, 500), "past failure"),
        (lambda: ft.crack_width(B1.concrete, 5), r"ft\.Section"),
        (lambda: ft.crack_width(B1, 10, f_ctm=3e6), "f_ctm = 3000000 .*Pa"),
        (lambda: ft.crack_width(B1, 10, f_R1=-1), "f_R1 = -1"),
        (lambda: ft.state_at_crack_width(B1, 0.0002), "metres"),
        (lambda: ft.state_at_crack_width(B1, 0), "width = 0 "),
        (lambda: ft.design_chart(diameter=0.016), "diameter.*metres"),
        (lambda: ft.design_chart(rho=[0.2, 0.4]), "rho.*percent"),
        (lambda: ft.design_chart(mu=[0.5, 1]), "mu = 1 .*softening"),
        (lambda: ft.design_chart(mu=[]), "1 to 50 numbers"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@both_forms
def test_each_cell_of_the_chart_is_table_7_at_that_width(model):
    chart = ft.design_chart(width=0.12, diameter=12, model=model)
    assert chart.past_yield.any()
    assert chart.valid.any()
    for cell in chart.to_frame().itertuples():
        frc = ft.FRC(E=30_000, eps_cr=1e-4, alpha=3, mu=cell.mu, beta_tu=150, omega=10, lambda_cu=40)
        bars = ft.Bars(ft.Steel(200_000, 240, 0.012), round(cell.rho * 125_000), y=50, diameter=12)
        section = ft.Section(250, 500, frc, [bars])
        assert chart.section(cell.rho, cell.mu) == section
        crack = ft.crack_width(section, cell.beta, model)
        assert (crack.width, crack.state.moment / 31.25e6) == pytest.approx((0.12, cell.ratio))
        assert (cell.past_yield, cell.valid) == (crack.sigma_s > 240, crack.valid)


def test_both_fibres_and_bars_raise_the_moment_at_a_width():
    chart = ft.design_chart()
    assert (chart.width, chart.diameter) == (0.1, 16)
    assert (np.diff(chart.ratio, axis=0) > 0).all()
    assert (np.diff(chart.ratio, axis=1) > 0).all()


def test_the_chart_marks_its_doubtful_cells():
    chart = ft.design_chart()
    assert repr(chart).count("*") == chart.past_yield.sum() + 1
    crosses = next(line for line in chart.plot().lines if line.get_label() == "past yield")
    assert list(crosses.get_ydata()) == list(chart.ratio[chart.past_yield])
    assert "fails before" in repr(ft.design_chart(width=50, rho=0.01, mu=0.8))
