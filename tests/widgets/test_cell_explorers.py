from dataclasses import replace

import ipywidgets as w
import numpy as np
import pytest

import frc_teach as ft
from frc_teach.fibre import samples
from frc_teach.pictures.placing import text_width
from frc_teach.pictures.theme import CONCRETE, CREEP, FIBRES
from tests.widgets.inspecting import Screen, area_of, choose, find, press, text_of

RECTANGLE = ft.FibreSection.from_section(ft.examples.hybrid)


@pytest.fixture
def fibre():
    explorer = ft.FibreExplorer()
    yield explorer
    explorer.close()


@pytest.fixture
def creep():
    explorer = ft.CreepExplorer()
    yield explorer
    explorer.close()


def test_the_closed_form_is_shown_only_where_it_applies(fibre):
    assert "closed form" not in text_of(fibre)
    fibre.section, fibre.curvature = RECTANGLE, ft.examples.hybrid.at(20).curvature
    assert "closed form 119.9 kN·m" in text_of(fibre)
    find(fibre, w.FloatText, "Axial").value = -500
    assert "closed form" not in text_of(fibre) and fibre.state.axial == pytest.approx(-500e3)


def test_an_impossible_force_keeps_the_picture_until_stronger_concrete_carries_it(fibre):
    before = fibre.curve
    find(fibre, w.FloatText, "Axial").value = -11_000
    assert "past the section's capacity" in fibre.message and fibre.curve is before
    find(fibre, w.FloatText, "fc").value = 80
    assert fibre.message == "" and fibre.state.axial == pytest.approx(-11e6)
    find(fibre, w.Button, "Reset").click()
    assert fibre.section == samples.TEE and fibre.curve.peak.moment == before.peak.moment


def test_time_and_dials_drive_the_creep_model(creep):
    creep.days = 1e9
    assert creep.days == 150 * 365.25 and "Year 150." in text_of(creep)
    find(creep, w.FloatText, "Humidity").value = 90
    find(creep, w.ToggleButton, "Strength").value = True
    expected = ft.sustained_load(samples.CREEPING, humidity=90, strength_growth=True)
    assert creep.state.curvature == pytest.approx(expected.curvature[-1]) and creep.result.gain == expected.gain
    find(creep, w.Button, "Reset").click()
    assert not find(creep, w.ToggleButton, "Strength").value and creep.days == 365.25


def test_refusals(creep):
    with pytest.raises(ValueError, match="FibreSection"):
        ft.FibreExplorer(ft.examples.hybrid)
    with pytest.raises(ValueError, match="rows = 5000"):
        ft.FibreExplorer(replace(samples.TEE, rows=5000))
    with pytest.raises(ValueError, match="no law for fibres"):
        creep.section = RECTANGLE
    with pytest.raises(ValueError, match="days"):
        creep.days = "long"
    assert creep.section == samples.CREEPING


@pytest.mark.parametrize(
    "preset", ["T-beam", "FRC rectangle", "L-beam", "Column", "Prestressed box", "Beam with a plate"]
)
def test_every_preset_colours_its_compressed_cells_and_ends_in_failure(fibre, preset):
    choose(fibre, "ready-made", preset)
    screen = Screen(fibre)
    for position in (20, -1):
        screen.slide(position)
        cells, figure = fibre.state.to_frame(), screen.figure("Cells")
        coloured = sum(map(area_of, figure.lines("moving", fill=CONCRETE)))
        whole = sum(map(area_of, figure.lines("still", "dot", "currentColor")))
        assert abs(coloured / whole) == pytest.approx(
            cells.area[cells.stress < -0.01].sum() / cells.area.sum(), rel=0.01
        )
    assert fibre.curvature == fibre.curve.failure.curvature and "Failure." in text_of(fibre)
    assert fibre.message == ""


def test_stages_start_where_the_section_cracks_and_yields(fibre):
    screen = Screen(fibre)
    per_stage = screen.cue["reel"]["track"]["perStage"]
    screen.slide(per_stage)
    assert fibre.state.strain(0) == pytest.approx(samples.TEE.concrete.cracking_strain, rel=0.005)
    screen.slide(2 * per_stage)
    assert fibre.state.bar_strains[0] == pytest.approx(0.0025, rel=0.005) and "Steel yields." in text_of(fibre)


def test_steel_against_frp(creep):
    press(creep, "Steel against FRP")
    titles = [figure.title for figure in Screen(creep).figures()[:3]]
    assert titles == ["Steel: capacity +0.0 %", "Carbon FRP: capacity +1.5 %", "Glass FRP: capacity +2.7 %"]


def test_the_wait_joins_the_two_curves_and_nothing_has_the_colour_of_fibres(creep):
    screen, aged = Screen(creep), creep.result
    x, y = screen.figure("Overload").curve("line", CREEP)
    assert x[[0, -1]] == pytest.approx(1000 * aged.curvature[[0, -1]], abs=3e-5)
    assert np.interp(y[0], aged.instant.moment[:60] / 1e6, 1000 * aged.instant.curvature[:60]) == pytest.approx(
        x[0], abs=3e-5
    )
    assert [figure.title for figure in screen.figures() if figure.grips] == ["The wait"]
    assert FIBRES not in screen.player.cue


def test_a_kept_wait_says_what_differs(creep):
    press(creep, "Keep this curve")
    first = creep.result
    find(creep, w.FloatText, "Humidity").value = 90
    wait = Screen(creep).figure("The wait")
    assert "humidity 60 %" in wait.words
    assert wait.value(1, max(wait.lines("still", "dashed"), key=len)[-1, 1]) == pytest.approx(
        1e6 * first.curvature[-1], abs=0.01
    )
    find(creep, w.FloatText, "Loaded at").value = 365
    wait = Screen(creep).figure("The wait")
    key = [(x, text) for kind, _, x, _, text in wait.still.words if kind == "start"]
    assert " ".join(text for _, text in key) == "loaded at 28 days, humidity 60 %"
    assert all(x / 10 + text_width(text) <= wait.box["width"] for x, text in key) and len(key) == 2
