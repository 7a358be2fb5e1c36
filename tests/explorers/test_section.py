import random
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach.explorers.session import UNEXPECTED
from frc_teach.pictures.panels.forces import ForcePanel
from frc_teach.pictures.spans import span_of
from frc_teach.pictures.theme import CONCRETE, FRP, OUTLINE, STEEL
from frc_teach.pictures.working.section import section_working
from tests.explorers.driving import opened

HYBRID = ft.examples.hybrid


@pytest.fixture
def explorer():
    return opened("Section", HYBRID, value=20)


def bending(explorer):
    return explorer.figure("Moment")


def test_python_moves_the_picture(explorer):
    explorer.beta = 90
    assert bending(explorer).has_dot_at(0.0225131926, 212.078813)
    assert "steel 315" in explorer.figure("Forces").words
    explorer.section = ft.examples.over_reinforced
    assert explorer.beta == approx(30.2821586)
    assert bending(explorer).has_dot_at(0.0140564317, 580.678933)
    assert "Failure: the concrete crushes" in explorer.text


def test_stress_blocks_are_drawn_to_their_labelled_scales(explorer):
    stress, heights = explorer.figure("Stress"), explorer.figure("Section")
    places, numbers = stress.ticks(0)
    assert numbers.tolist() == [-30, -15, 0, 1.5, 3]
    (block,) = stress.lines("moving", fill=CONCRETE)
    assert np.interp(block[:, 0].min(), places, numbers) == approx(-3 * explorer.state.lambda_top, abs=0.1)
    assert heights.value(1, [block[:, 1].max(), block[:, 1].min()]) == approx(
        [500 * (1 - explorer.state.k), 500], abs=0.5
    )


def test_arrows_have_one_scale_from_no_load_to_failure(explorer):
    def arrows(beta):
        explorer.beta = beta
        forces = explorer.figure("Forces")
        drawn = {colour: forces.lines("moving", fill=colour) for colour in (CONCRETE, STEEL, FRP)}
        return {colour: np.ptp(lines[0][:, 0]) / 10 for colour, lines in drawn.items() if lines}

    longest = arrows(1e9)[CONCRETE]
    scale = longest / sum(part.force for part in explorer.state.forces if part.force > 0)
    assert 110 <= longest <= 150
    for beta in (5, 20, 90):
        lengths = arrows(beta)
        assert lengths[STEEL] == approx(scale * explorer.state.forces[-2].force, abs=0.15)
    # A force too small for an arrow gets a tick, and its number.
    assert FRP not in arrows(0.5)
    forces = explorer.figure("Forces")
    assert (
        len(forces.lines("moving", colour=FRP)) >= 1
        and f"FRP {explorer.state.forces[-1].force / 1000:.3g}" in forces.words
    )


def test_a_change_of_scale_leaves_an_outline_of_the_state_before(explorer):
    explorer.beta = 0.5
    assert explorer.figure("Strain").lines("still", colour=OUTLINE) == []
    explorer.beta = 100
    strain = explorer.figure("Strain")
    (outline,) = strain.lines("still", colour=OUTLINE)
    assert strain.value(0, outline[:, 0].max()) == approx(31.77, abs=0.3)


def test_a_typed_beta_is_exact_and_stops_at_failure(explorer):
    explorer.send("type", text="12,3456")
    assert explorer.beta == explorer.frame()["value"] == 12.3456
    explorer.send("type", text="500")
    assert "past failure: the FRP ruptures" in explorer.message and explorer.beta == approx(137.296634)
    explorer.send("type", text="5")
    assert explorer.message == ""


def test_presets_keeping_and_reset(explorer):
    explorer.press("Keep this curve")
    explorer.section = replace(HYBRID, h=600, concrete=replace(HYBRID.concrete, mu=1))
    assert bending(explorer).curve("dashed")[1].max() == approx(243.13, abs=0.3)
    assert "μ = 0.33, h = 500 mm" in bending(explorer).words
    explorer.choose("ready-made", "Prestressed, 50 %")
    assert (
        explorer.section == ft.examples.prestressed_50 and "preset “Steel and FRP”" in bending(explorer).words
    )
    explorer.press("Reset")
    assert (explorer.section, explorer.beta, bending(explorer).lines("still", "dashed")) == (HYBRID, 20, [])


def test_a_fault_in_drawing_is_shown(explorer, monkeypatch):
    monkeypatch.setattr(ForcePanel, "moving", lambda *_: 1 / 0)
    explorer.press("Zoom")
    assert UNEXPECTED in explorer.message and "ZeroDivisionError" in explorer.update["message"]


@pytest.mark.parametrize("kind", ["Section", "Crack", "Overview"])
@pytest.mark.parametrize("has_bars", [True, False])
def test_nothing_speaks_of_fibres_in_plain_concrete(kind, has_bars):
    explorer = opened(kind)
    explorer.section = replace(HYBRID, concrete=ft.plain_concrete(38), bars=HYBRID.bars if has_bars else ())
    for position in range(0, 121, 12):
        explorer.slide(position)
        said = [explorer.text, *explorer.update["frameSet"]["track"]["names"]]
        said += [words for figure in explorer.figures() for words in figure.words]
        said += [each["label"] for each in (*explorer.controls("button"), *explorer.controls("toggle"))]
        assert not re.findall("fibre|FRC|residual", " ".join(said)) and explorer.message == ""


def test_an_impossible_setting_keeps_the_picture_until_it_is_put_right(explorer):
    before = bending(explorer).grips
    explorer.press("Concrete")
    explorer.type_into("α", 180)
    assert (
        "Transition strain α = 180" in explorer.message
        and "must not exceed Fibre limit βtu = 150" in explorer.text
    )
    assert (explorer.section, bending(explorer).grips) == (HYBRID, before)
    explorer.beta = 21
    assert "Transition strain α = 180" in explorer.message
    explorer.type_into("βtu", 200)
    assert (explorer.section.concrete, explorer.message) == (
        replace(HYBRID.concrete, alpha=180, beta_tu=200),
        "",
    )


def test_bars_can_be_edited_added_and_removed(explorer):
    explorer.press("Bars and prestress")
    explorer.choose("Layer", 1)
    explorer.type_into("Prestress", 30)
    assert explorer.section.bars == (HYBRID.bars[0], replace(HYBRID.bars[1], prestress=0.3))
    explorer.press("Add steel")
    explorer.type_into("Height", 460)
    assert [layer.y for layer in explorer.section.bars] == [80, 50, 460]
    for _ in range(3):
        explorer.press("Remove layer")
    assert (explorer.section, explorer.message) == (ft.examples.plain_softening, "")


def test_controls_never_disagree_with_the_picture_in_silence(explorer):
    chance = random.Random(3)
    explorer.press("Concrete")
    for _ in range(150):
        explorer.fiddle(chance.choice(explorer.controls("dial")), chance)
        frc, state = explorer.section.concrete, explorer.state
        shown = {dial["name"]: float(dial["text"]) for dial in explorer.controls("dial")}
        shown["stress"] = min(0.45 * shown.pop("f_R1"), shown.pop("f_R3") / 3)
        scaled = {"E": frc.E / 1000, "eps_cr": frc.eps_cr * 1000, "stress": frc.mu * frc.sigma_cr}
        fields = {name: scaled[name] if name in scaled else getattr(frc, name) for name in shown}
        assert (shown == approx(fields, rel=5e-5)) == (explorer.message == "")
        assert bending(explorer).has_dot_at(state.curvature * 1e3, state.moment / 1e6)
        if chance.random() < 0.2:
            explorer.press("Reset")


@pytest.mark.parametrize(("name", "beta"), [("hybrid", 90), ("top_bars", 55), ("prestressed_50", -0.5)])
def test_the_working_can_be_redone_on_a_calculator(name, beta):
    def value(text):
        return eval(text.replace("−", "-").replace("×", "*").replace("½", "0.5"))

    state = ft.examples.sections[name].at(beta)
    working = section_working(state)
    rows = [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in working.split("<tbody>")[1].split("</tr>")[:-1]]
    assert len(rows) == len(state.forces)
    for _, product, force, arm, moment in rows:
        assert value(product) / 1000 == approx(value(force), rel=2e-3)
        assert value(force) * value(arm) / 1000 == approx(value(moment), rel=2e-3)
    assert value(re.search(r"M = (.*?) =", working)[1]) == approx(state.moment / 1e6, rel=2e-3)


def test_ticks_are_round_and_the_span_holds_the_data():
    chance = random.Random(4)
    for _ in range(500):
        values = [chance.uniform(-1, 3) * 10.0 ** chance.randint(-4, 4) for _ in range(2)]
        span = span_of(values)
        assert span.low <= min(values) + 1e-8 * span.high and max(values) <= span.high
        assert 2 <= len(span.ticks) <= 8 and 0 in span.ticks
        assert f"{span.ticks[1] - span.ticks[0]:.6e}"[:8] in ("1.000000", "2.000000", "5.000000")


@pytest.mark.parametrize(
    ("bars", "label"),
    [
        (HYBRID.bars[:1], "without FRP"),
        ((), "no bars"),
        ((*HYBRID.bars, replace(HYBRID.bars[0], y=450)), "3 layers of bars"),
        ([replace(layer, prestress=0.2) for layer in HYBRID.bars], "prestress = 20 %"),
        ((replace(HYBRID.bars[0], area=900), HYBRID.bars[1]), "steel 900 mm²"),
    ],
)
def test_a_kept_curve_says_how_its_bars_differ(explorer, bars, label):
    explorer.section = replace(HYBRID, bars=bars)
    explorer.press("Keep this curve")
    explorer.section = HYBRID
    assert label in bending(explorer).words


def test_a_derived_value_is_shown_to_five_figures_and_stays_exact(explorer):
    explorer.section = replace(HYBRID, concrete=(plain_concrete := ft.plain_concrete(38)))
    explorer.press("Concrete")
    assert explorer.control("dial", "Modulus E")["text"] == "33.551"
    explorer.type_into("γ", 1.1)
    assert explorer.section.concrete.E == plain_concrete.E


def test_the_size_tab_chooses_the_shape():
    explorer, (frc, bars) = opened("Section", HYBRID), (HYBRID.concrete, HYBRID.bars)
    explorer.press("Size")
    explorer.choose("Shape", "T")
    explorer.type_into("Top flange", 120)
    explorer.type_into("Depth h", 600)
    assert explorer.section == ft.Section.tee(750, 600, 250, 120, frc, bars)
    explorer.choose("Shape", "I or box")
    explorer.type_into("Web", 150)
    assert explorer.section == ft.Section.i_section(750, 600, 150, 120, frc, bars)
    explorer.press("Working")
    assert "750 × " in explorer.text and "150 × " in explorer.text
    explorer.press("Size")
    explorer.choose("Shape", "rectangle")
    assert explorer.section == ft.Section(150, 600, frc, bars)


@pytest.mark.parametrize("kind", ["Section", "Crack", "Hybrid", "Prestress"])
@pytest.mark.parametrize("strips", [[(250, 400), (1000, 100)], [(2500, 100), (100, 300), (300, 100)]])
def test_every_explorer_of_a_section_draws_a_stepped_one(kind, strips):
    explorer = opened(kind, ft.Section.stepped(strips, HYBRID.concrete, HYBRID.bars))
    assert explorer.message == "" and explorer.figures()


def test_an_aged_section_is_never_said_to_fail():
    explorer = opened("Section", HYBRID.aged())
    explorer.slide(0)
    assert "hold back the shrinkage" in explorer.text
    explorer.slide(-1)
    assert "ends the service model" in explorer.text and "Failure" not in explorer.text
