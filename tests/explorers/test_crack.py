from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from frc_teach.pictures.theme import INK, NOW, SERIES
from tests.explorers.driving import opened

B1 = ft.examples.B1
NO_DIAMETER = replace(B1, bars=[replace(B1.bars[0], diameter=None)])


@pytest.fixture
def explorer():
    return opened("Crack", B1, value=15)


def plot(explorer):
    return explorer.figure("Moment and crack")


def marked_widths(explorer):
    """The large dot's comes first."""
    figure = plot(explorer)
    return [figure.value(0, dot[:-1, 0].mean()) for dot in reversed(figure.lines("moving", fill=NOW))]


def test_the_dots_show_both_forms_and_stay_inside_the_axes(explorer):
    for beta in (0, 15, 100, 20):
        explorer.beta = beta
        widths = [ft.crack_width(B1, beta, model).width for model in ("mc2010", "taheri2012")]
        assert marked_widths(explorer) == pytest.approx(widths, abs=0.002)
        assert ft.crack_width(B1, beta).note.replace("_", "") in explorer.text
    assert plot(explorer).ticks(0)[1].max() == 0.6


def test_the_dashed_curves_are_the_section_without_fibres(explorer):
    section = replace(B1, concrete=replace(B1.concrete, alpha=1, mu=0))
    for colour, model in ((INK, "taheri2012"), (SERIES[1], "mc2010")):
        crack = ft.crack_width(section, 20, model)
        assert crack.valid
        drawn = np.interp(crack.width, *plot(explorer).curve("dashed", colour))
        assert drawn == pytest.approx(crack.state.moment / 1e6, rel=1e-3)


def test_the_working_shows_the_chosen_form(explorer):
    explorer.press("Working")
    for name, model in (("Model Code 2010", "mc2010"), ("Taheri et al.", "taheri2012")):
        explorer.choose("Form", name)
        crack = ft.crack_width(B1, 15, model)
        assert f"= {crack.transfer_length:.4g} mm" in explorer.text
        assert f"= {crack.width:.3g} mm." in explorer.text


def test_a_cell_loads_its_section_at_the_width_of_the_chart(explorer):
    assert len(explorer.figures()) == 2
    explorer.press("Design chart")
    explorer.type_into("Crack width", 0.15)
    explorer.type_into("Bar diameter", 12)
    chart = explorer.figure("Design chart")
    explorer.drag("Design chart", "cell", chart.place(0, 0.4), dict(chart.ticks(1)[::-1].T)[0.8])
    (layer,) = explorer.section.bars
    assert (layer.area, layer.diameter, explorer.section.concrete.mu) == (1000, 12, 0.4)
    assert ft.crack_width(explorer.section, explorer.beta).width == pytest.approx(0.15)
    assert explorer.chosen("cell of the chart") == "ρ = 0.8 %, μ = 0.4"
    explorer.choose("cell of the chart", "ρ = 0.2 %, μ = 0")
    assert explorer.section == ft.design_chart(diameter=12).section(0.002, 0)
    explorer.press("Reset")
    width = explorer.box("Crack width")
    assert (explorer.section, explorer.beta, width, explorer.chosen("cell")) == (B1, 15, 0.1, "Load a cell…")
    explorer.type_into("Crack width", 0)
    assert "Crack width = 0 mm is out of range" in explorer.message


def test_without_a_diameter_no_old_curve_stays_on_show(explorer):
    with pytest.raises(ValueError, match="diameter"):
        ft.CrackExplorer(NO_DIAMETER)
    explorer.section = NO_DIAMETER
    explorer.beta = 20
    assert "diameter" in explorer.message
    assert marked_widths(explorer) == plot(explorer).lines("still", "line") == []
    explorer.section = B1
    assert (explorer.message, len(marked_widths(explorer))) == ("", 2)


@pytest.mark.parametrize("name", ft.examples.sections)
def test_every_example_can_be_stepped_from_end_to_end(explorer, name):
    explorer.section = ft.examples.sections[name]
    explorer.press("Working")
    for beta in (-100, 0, 1, 1.5, 1000):
        explorer.beta = beta
        assert explorer.message == "" and "nan" not in explorer.text


def test_no_stress_past_yield_is_called_the_steel_s(explorer):
    explorer.section = ft.design_chart().section(0.002, 0)
    explorer.beta = 40
    assert explorer.state.bar_stresses[0] == 240 and "Es·εs = " in explorer.text
