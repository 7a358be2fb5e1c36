import pytest

import frc_teach as ft

LINKED = """import frc_teach as ft, traitlets
beam, crack = ft.BeamExplorer(), ft.CrackExplorer(ft.examples.hybrid)
links = [traitlets.link((beam, name), (crack, name)) for name in ("section", "beta")]
beam"""


@pytest.fixture
def notebook(lab):
    with lab.open([LINKED, "crack"]) as notebook:
        yield notebook
        assert notebook.errors == []


def test_one_slider_bends_the_beam_and_opens_the_crack(notebook):
    beam = notebook.explorer(0)
    beam.get_by_label("Loading").select_option("Cantilever")
    beam.get_by_label("Stiffness method").select_option("secant")
    notebook.drag(beam.locator(".frc-track"), 0.5)
    beta, section = float(notebook.python("print(beam.beta)")), ft.examples.hybrid
    assert 10 < beta < 29
    point = ft.load_deflection(ft.Beam(section, 5000, ft.Cantilever())).at(beta)
    drawn = beam.locator("svg text").all_text_contents()
    assert {f"δ = {point.deflection:#.3g} mm", "cracked", "L/250", "secant stiffness"} <= set(drawn)
    width = ft.crack_width(section, beta).width
    assert f"w = {width:#.3g} mm" in notebook.explorer(1).locator("svg text").all_text_contents()
    assert notebook.clashes() == []


def test_a_click_on_the_chart_loads_that_section(notebook):
    crack, chart = notebook.explorer(1), ft.design_chart()
    notebook.click(crack.get_by_role("button", name="Design chart"))
    box = crack.locator("svg text", has_text=chart.labels[3][2]).bounding_box()
    notebook.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    notebook.settle()
    assert notebook.python("print(beam.beam.section)") == repr(chart.section(rho=0.008, mu=0.4))
    assert "w = 0.100 mm by Model Code" in crack.inner_text()
    assert notebook.clashes() == []
