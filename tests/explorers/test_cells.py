import numpy as np
import pytest

import frc_teach as ft
from frc_teach.examples import cell_sections as samples
from frc_teach.pictures.placing import text_width
from frc_teach.pictures.theme import CONCRETE, CREEP, FIBRES
from tests.explorers.driving import area_of, opened

RECTANGLE = ft.FibreSection.from_section(ft.examples.hybrid)


@pytest.fixture
def fibre():
    return opened("Fibre")


@pytest.fixture
def creep():
    return opened("Creep")


def test_the_closed_form_is_shown_only_where_it_applies(fibre):
    assert "closed form" not in fibre.text
    fibre.section, fibre.curvature = RECTANGLE, ft.examples.hybrid.at(20).curvature
    assert "closed form 119.9 kN·m" in fibre.text
    fibre.type_into("Axial", -500)
    assert "closed form" not in fibre.text and fibre.state.axial == pytest.approx(-500e3)


def test_the_closed_form_covers_stepped_shapes_and_boxes(fibre):
    frc, bars = ft.examples.hybrid.concrete, ft.examples.hybrid.bars
    hole = [(100, 100), (500, 100), (500, 400), (100, 400)]
    shape = ft.Section.i_section(600, 500, 200, 100, frc, bars)
    for section in (shape, ft.FibreSection.rectangle(600, 500, frc, bars, holes=[hole])):
        fibre.section, fibre.curvature = section, shape.at(40).curvature
        assert f"closed form {shape.at(40).moment / 1e6:.1f} kN·m" in fibre.text
    fibre.section = ft.FibreSection([(0, 0), (250, 0), (300, 500), (-50, 500)], frc, bars)
    assert "closed form" not in fibre.text


def test_the_creep_explorer_takes_a_section_with_fibres(creep):
    creep.section = ft.examples.hybrid
    assert "fibres that keep their stress" in creep.text and creep.state.stresses.max() == pytest.approx(0.99)
    with pytest.raises(ValueError, match="aged already"):
        creep.section = ft.examples.hybrid.aged()


def test_an_impossible_force_keeps_the_picture_until_stronger_concrete_carries_it(fibre):
    before = fibre.curve
    fibre.type_into("Axial", -11_000)
    assert "past the section's capacity" in fibre.message and fibre.curve is before
    fibre.type_into("fc", 80)
    assert fibre.message == "" and fibre.state.axial == pytest.approx(-11e6)
    fibre.press("Reset")
    assert fibre.section == samples.TEE and fibre.curve.peak.moment == before.peak.moment


def test_time_and_dials_drive_the_creep_model(creep):
    creep.days = 1e9
    assert creep.days == 150 * 365.25 and "Year 150." in creep.text
    creep.type_into("Humidity", 90)
    creep.press("Strength")
    expected = ft.sustained_load(samples.CREEPING, humidity=90, strength_growth=True)
    assert creep.state.curvature == pytest.approx(expected.curvature[-1]) and creep.result.gain == expected.gain
    creep.press("Reset")
    assert not creep.control("toggle", "Strength")["isOn"] and creep.days == 365.25


@pytest.mark.parametrize(
    "preset", ["T-beam", "FRC rectangle", "L-beam", "Column", "Prestressed box", "Beam with a plate"]
)
def test_every_preset_colours_its_compressed_cells_and_ends_in_failure(fibre, preset):
    fibre.choose("ready-made", preset)
    for position in (20, -1):
        fibre.slide(position)
        cells, figure = fibre.state.to_frame(), fibre.figure("Cells")
        coloured = sum(map(area_of, figure.lines("moving", fill=CONCRETE)))
        whole = sum(map(area_of, figure.lines("still", "dot", "currentColor")))
        assert abs(coloured / whole) == pytest.approx(
            cells.area[cells.stress < -0.01].sum() / cells.area.sum(), rel=0.01
        )
    assert fibre.curvature == fibre.curve.failure.curvature and "Failure." in fibre.text
    assert fibre.message == ""


def test_stages_start_where_the_section_cracks_and_yields(fibre):
    per_stage = fibre.update["frameSet"]["track"]["perStage"]
    fibre.slide(per_stage)
    assert fibre.state.strain(0) == pytest.approx(samples.TEE.concrete.cracking_strain, rel=0.005)
    fibre.slide(2 * per_stage)
    assert fibre.state.bar_strains[0] == pytest.approx(0.0025, rel=0.005) and "Steel yields." in fibre.text


def test_steel_against_frp(creep):
    creep.press("Steel against FRP")
    titles = [figure.title for figure in creep.figures()[:3]]
    assert titles == ["Steel: capacity +0.0 %", "Carbon FRP: capacity +1.5 %", "Glass FRP: capacity +2.7 %"]


def test_the_wait_joins_the_two_curves_and_nothing_has_the_colour_of_fibres(creep):
    aged = creep.result
    x, y = creep.figure("Overload").curve("line", CREEP)
    assert x[[0, -1]] == pytest.approx(1000 * aged.curvature[[0, -1]], abs=3e-5)
    assert np.interp(y[0], aged.instant.moment[:60] / 1e6, 1000 * aged.instant.curvature[:60]) == pytest.approx(
        x[0], abs=3e-5
    )
    assert [figure.title for figure in creep.figures() if figure.grips] == ["The wait"]
    assert FIBRES not in str(creep.update)


def test_a_kept_wait_says_what_differs(creep):
    creep.press("Keep this curve")
    first = creep.result
    creep.type_into("Humidity", 90)
    wait = creep.figure("The wait")
    assert "humidity 60 %" in wait.words
    assert wait.value(1, max(wait.lines("still", "dashed"), key=len)[-1, 1]) == pytest.approx(
        1e6 * first.curvature[-1], abs=0.01
    )
    creep.type_into("Loaded at", 365)
    wait = creep.figure("The wait")
    key = [(x, text) for kind, _, x, _, text in wait.still.words if kind == "start"]
    assert " ".join(text for _, text in key) == "loaded at 28 days, humidity 60 %"
    assert all(x / 10 + text_width(text) <= wait.box["width"] for x, text in key) and len(key) == 2
