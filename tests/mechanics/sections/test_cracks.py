import math
from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.mechanics.sections.random_sections import GLASS, STEEL, solvable_sections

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
    assert ft.crack_width(section, beta, "taheri2012").width == pytest.approx(draft, rel=1e-6)
    assert ft.crack_width(section, beta).width == pytest.approx(published, rel=1e-6)


ORDINARY = ft.Section(250, 500, ft.plain_concrete(38), [ft.Bars(STEEL, 603, 50, 16)])
WITH_FRP = ft.Section(250, 400, ft.plain_concrete(35), [ft.Bars(GLASS, 1140, 50, 22)])


@pytest.mark.parametrize(
    ("section", "moment", "width"),
    [
        (ORDINARY, 70e6, 0.277),
        (WITH_FRP, 50e6, 0.414),
        (replace(WITH_FRP, bars=[*WITH_FRP.bars, ft.Bars(STEEL, 113, 100, 12)]), 50e6, 0.2805),
        (HYBRID, 120e6, 0.237),
    ],
)
def test_ordinary_beams_by_default(section, moment, width):
    assert ft.crack_width(section, moment=moment).width == pytest.approx(width, abs=5e-4)


def test_the_moment_that_a_width_allows():
    assert ft.state_at_crack_width(ORDINARY, 0.2).moment == pytest.approx(57.9e6, abs=0.05e6)


@pytest.mark.parametrize("section", [ORDINARY, ORDINARY.aged()], ids=["new", "aged"])
def test_the_strain_difference_and_its_floor_are_those_of_eurocode_2(section):
    from structuralcodes.codes.ec2_2023 import epssm_epscm

    for beta in (1.3, 2, 5):
        crack, E = ft.crack_width(section, beta), section.concrete.E
        theirs = epssm_epscm(
            crack.sigma_s, 0.6 if section is ORDINARY else 0.4, crack.f_ctm, crack.rho_ef, 200_000 / E, 200_000
        )
        assert crack.strain == pytest.approx(theirs)


def test_side_bars_act_only_through_the_strains():
    cracks = [
        ft.crack_width(replace(ORDINARY, bars=[*ORDINARY.bars, ft.Bars(STEEL, 226, y, 12)]), moment=70e6)
        for y in (249, 250, 251)
    ]
    assert {crack.area for crack in cracks} == {603}
    assert [crack.width for crack in cracks] == pytest.approx([cracks[1].width] * 3, rel=2e-3)


def test_a_flange_in_tension_is_concrete_round_the_bars():
    section = ft.Section.stepped([(600, 80), (200, 420)], ORDINARY.concrete, [ft.Bars(STEEL, 1500, 50, 16)])
    crack = ft.crack_width(section, moment=150e6)
    assert crack.h_ef > 80
    assert crack.rho_ef == pytest.approx(1500 / (600 * 80 + 200 * (crack.h_ef - 80)))


def test_with_no_bars_or_with_hardening_there_is_an_upper_estimate():
    bare, hardening = ft.crack_width(ft.examples.plain_softening, 12), ft.crack_width(with_frc(B1, mu=2), 12)
    assert bare.width == pytest.approx(11 * 1e-4 * 500)
    assert hardening.width == pytest.approx(2 * 25 * hardening.state.bar_strains[0])
    assert all(crack.valid and "upper estimate" in crack.note for crack in (bare, hardening))


def test_any_cracked_section_has_a_width_that_is_continuous_in_mu():
    for section in solvable_sections(60):
        end = ft.moment_curvature(section, 2).failure.beta
        start = max(1, ft.moment_curvature(section, 2).unloaded.beta)
        if end > 1.001 * start:
            assert all(ft.crack_width(section, beta).width > 0 for beta in np.geomspace(1.001 * start, end, 4))
    for section in (B1, HYBRID, ft.examples.prestressed_25, ft.examples.plain_softening, HYBRID.aged()):
        widths = [ft.crack_width(with_frc(section, mu=mu), 4).width for mu in np.linspace(0.9, 1.1, 41)]
        assert np.abs(np.diff(widths)).max() < 0.03 * min(widths)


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
    assert [crack.valid for crack in life] == [True, True, model == "mc2010", True, False]
    assert [crack.width > 0 for crack in life[:3]] == [False, False, model == "mc2010"]
    for crack, words in zip(
        life, ("not cracked", "not cracked", "still forming", "holds", "yielded"), strict=True
    ):
        assert words in crack.note
    assert life[-1].sigma_s > 500
    assert life[-1].width > life[-2].width


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (ft.examples.plain_softening, "no bars"),
        (with_frc(B1, mu=1), "softening"),
        (with_frc(B1, mu=2), "softening"),
    ],
)
def test_the_draft_gives_nan_where_it_has_no_meaning(section, words):
    model = "taheri2012"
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
    assert crack.transfer_length == pytest.approx(25 + 1.265 / (4 * 5.76) * 20 / crack.rho_ef)
    assert crack.state == B1.at(15)
    state = ft.state_at_crack_width(B1, crack.width, f_ctm=3.2, f_R1=4.3)
    assert state.beta == pytest.approx(15)


def test_in_the_draft_steel_governs_and_frp_only_without_it():
    steel, frp = HYBRID.bars
    assert ft.crack_width(HYBRID, 20, "taheri2012").sigma_s == pytest.approx(HYBRID.at(20).bar_stresses[0])
    hanger = replace(steel, area=100, y=480, diameter=None)
    section = replace(HYBRID, bars=[frp, hanger])
    crack = ft.crack_width(section, 80, "taheri2012")
    assert (crack.area, crack.E_s, crack.sigma_s) == pytest.approx(
        (340, 60_000, section.at(80).bar_stresses[0])
    )
    assert "FRP is taken to bond" in ft.crack_width(section, 80, "mc2010").note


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
    assert "yielded" in ft.crack_width(section, 60).note
    crack = ft.crack_width(section, 60, "taheri2012")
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
        (lambda: ft.crack_width(replace(B1, bars=[replace(B1.bars[0], y=10)]), 9), "no cover"),
        (lambda: ft.crack_width(ft.FibreSection.from_section(B1), 9), "Build an ft.Section"),
        (lambda: ft.crack_width(B1, 10, "ec2"), "'mc2010', 'taheri2012'"),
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
    chart = ft.design_chart(model="taheri2012")
    assert repr(chart).count("*") == chart.past_yield.sum() + 1
    crosses = next(line for line in chart.plot().lines if line.get_label() == "past yield")
    assert list(crosses.get_ydata()) == list(chart.ratio[chart.past_yield])
    assert "fails before" in repr(ft.design_chart(width=50, rho=0.01, mu=0.8))
