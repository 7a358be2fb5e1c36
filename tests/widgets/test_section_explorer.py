import random
import re
from dataclasses import replace

import ipywidgets as w
import numpy as np
import pytest
import traitlets
from pytest import approx

import frc_teach as ft
from frc_teach.pictures.panels.forces import ForcePanel
from frc_teach.pictures.spans import span_of
from frc_teach.pictures.theme import CONCRETE, FRP, OUTLINE, STEEL
from frc_teach.pictures.working.section import section_working
from frc_teach.widgets.explorers.base import UNEXPECTED
from tests.widgets.inspecting import Screen, choose, find, live_widgets, on_screen, press, text_of, type_into
from tests.widgets.test_every_explorer import CONTROLS, fiddle

HYBRID = ft.examples.hybrid


@pytest.fixture
def explorer():
    explorer = ft.SectionExplorer(HYBRID, beta=20)
    yield explorer
    explorer.close()


def bending(explorer):
    return Screen(explorer).figure("Moment")


def test_python_moves_the_picture(explorer):
    explorer.beta = 90
    assert bending(explorer).has_dot_at(0.0225131926, 212.078813)
    assert "steel 315" in Screen(explorer).figure("Forces").words
    explorer.section = ft.examples.over_reinforced
    assert explorer.beta == approx(30.2821586)
    assert bending(explorer).has_dot_at(0.0140564317, 580.678933)
    assert "Failure: the concrete crushes" in text_of(explorer)


def test_stress_blocks_are_drawn_to_their_labelled_scales(explorer):
    stress, heights = Screen(explorer).figure("Stress"), Screen(explorer).figure("Section")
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
        forces = Screen(explorer).figure("Forces")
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
    forces = Screen(explorer).figure("Forces")
    assert (
        len(forces.lines("moving", colour=FRP)) >= 1
        and f"FRP {explorer.state.forces[-1].force / 1000:.3g}" in forces.words
    )


def test_a_change_of_scale_leaves_an_outline_of_the_state_before(explorer):
    explorer.beta = 0.5
    assert Screen(explorer).figure("Strain").lines("still", colour=OUTLINE) == []
    explorer.beta = 100
    strain = Screen(explorer).figure("Strain")
    (outline,) = strain.lines("still", colour=OUTLINE)
    assert strain.value(0, outline[:, 0].max()) == approx(31.77, abs=0.3)


def test_a_typed_beta_is_exact_and_stops_at_failure(explorer):
    screen = Screen(explorer)
    screen.send("type", value=12.3456)
    assert explorer.beta == screen.frame()["value"] == 12.3456
    screen.send("type", value=500)
    assert "past failure: the FRP ruptures" in explorer.message and explorer.beta == approx(137.296634)
    screen.send("type", value=5)
    assert explorer.message == ""


def test_presets_keeping_and_reset(explorer):
    press(explorer, "Keep this curve")
    explorer.section = replace(HYBRID, h=600, concrete=replace(HYBRID.concrete, mu=1))
    assert bending(explorer).curve("dashed")[1].max() == approx(243.13, abs=0.3)
    assert "μ = 0.33, h = 500 mm" in bending(explorer).words
    choose(explorer, "ready-made", "Prestressed, 50 %")
    assert explorer.section == ft.examples.prestressed_50 and "Steel and FRP" in bending(explorer).words
    press(explorer, "Reset")
    assert (explorer.section, explorer.beta, bending(explorer).lines("still", "dashed")) == (HYBRID, 20, [])


def test_a_fault_in_drawing_is_shown(explorer, monkeypatch):
    monkeypatch.setattr(ForcePanel, "moving", lambda *_: 1 / 0)
    press(explorer, "Zoom")
    assert UNEXPECTED in explorer.message and "ZeroDivisionError" in on_screen(explorer, w.HTML)[0].value


@pytest.mark.parametrize("kind", ["SectionExplorer", "CrackExplorer", "OverviewExplorer"])
@pytest.mark.parametrize("has_bars", [True, False])
def test_nothing_speaks_of_fibres_in_plain_concrete(kind, has_bars):
    explorer = getattr(ft, kind)()
    explorer.section = replace(HYBRID, concrete=ft.plain_concrete(38), bars=HYBRID.bars if has_bars else ())
    screen = Screen(explorer)
    for position in range(0, 121, 12):
        screen.slide(position)
        said = [text_of(explorer), *screen.cue["reel"]["track"]["names"]]
        said += [words for figure in screen.figures() for words in figure.words]
        said += [button.description for button in on_screen(explorer, w.Button | w.ToggleButton)]
        assert not re.findall("fibre|FRC|residual", " ".join(said)) and explorer.message == ""
    explorer.close()


def test_an_impossible_setting_keeps_the_picture_until_it_is_put_right(explorer):
    before = bending(explorer).grips
    press(explorer, "Concrete")
    type_into(explorer, "α", 180)
    assert "alpha = 180" in explorer.message and "must not exceed βtu = 150" in text_of(explorer)
    assert (explorer.section, bending(explorer).grips) == (HYBRID, before)
    explorer.beta = 21
    assert "alpha = 180" in explorer.message
    type_into(explorer, "βtu", 200)
    assert (explorer.section.concrete, explorer.message) == (
        replace(HYBRID.concrete, alpha=180, beta_tu=200),
        "",
    )


def test_bars_can_be_edited_added_and_removed(explorer):
    press(explorer, "Bars and prestress")
    find(explorer, w.Dropdown, "Layer").index = 1
    type_into(explorer, "Prestress", 30)
    assert explorer.section.bars == (HYBRID.bars[0], replace(HYBRID.bars[1], prestress=0.3))
    press(explorer, "Add steel")
    type_into(explorer, "Height", 460)
    assert [layer.y for layer in explorer.section.bars] == [80, 50, 460]
    for _ in range(3):
        press(explorer, "Remove layer")
    assert (explorer.section, explorer.message) == (ft.examples.plain_softening, "")


def test_controls_never_disagree_with_the_picture_in_silence(explorer):
    chance = random.Random(3)
    press(explorer, "Concrete")
    dials = on_screen(explorer.children[-1], CONTROLS)
    for _ in range(150):
        fiddle(chance.choice(dials), chance)
        frc, state = explorer.section.concrete, explorer.state
        shown = [box.value for box in dials if isinstance(box, w.FloatText)]
        fields = [
            frc.mu,
            frc.alpha,
            frc.beta_tu,
            frc.E / 1000,
            frc.eps_cr * 1000,
            frc.gamma,
            frc.omega,
            frc.lambda_cu,
        ]
        assert (shown == approx(fields)) == (explorer.message == "")
        assert bending(explorer).has_dot_at(state.curvature * 1e3, state.moment / 1e6)
        if chance.random() < 0.2:
            press(explorer, "Reset")


def test_bad_input_from_python_is_refused_and_leaves_nothing_behind(explorer):
    before = live_widgets()
    for bad in ({"section": HYBRID.concrete}, {"beta": 500}):
        with pytest.raises(ValueError, match=next(iter(bad))):
            ft.SectionExplorer(**bad)
    for name, value in (("beta", float("nan")), ("section", None)):
        with pytest.raises(ValueError, match=name):
            setattr(explorer, name, value)
    assert (live_widgets(), explorer.state) == (before, HYBRID.at(20))


def test_linked_explorers_follow_a_section_that_fails_sooner(explorer):
    other = ft.SectionExplorer(ft.examples.prestressed_50, beta=-1)
    for name in ("section", "beta"):
        traitlets.link((other, name), (explorer, name))
    assert explorer.state == other.state
    explorer.section = HYBRID
    explorer.beta = 130
    other.section = ft.examples.over_reinforced
    assert explorer.state == other.state == ft.moment_curvature(other.section).failure
    other.close()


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
    press(explorer, "Keep this curve")
    explorer.section = HYBRID
    assert label in bending(explorer).words
