"""The files that an explorer gives, and the layout for a whole screen."""

import csv
import sys
from io import StringIO
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

import frc_teach as ft
from frc_teach._support.plots import Line, Plot
from frc_teach.explorers.cases.lab import Sample
from frc_teach.explorers.live import live_spec, open_session
from frc_teach.pictures.curves import curves_csv
from frc_teach.pictures.panels.plot import PlotPanel
from tests.explorers.driving import CASES, opened, plain


def saved(explorer, what):
    return explorer.session.handle({"kind": "file", "request": "1", "what": what})["text"]


def columns(text):
    headings, *rows = csv.reader(StringIO(text.encode().decode("utf-8-sig")))
    return [(name, np.array([float(row[i]) for row in rows if row[i]])) for i, name in enumerate(headings)]


@pytest.mark.parametrize("name", CASES)
def test_every_explorer_gives_a_picture_named_curves_and_a_sheet(name):
    explorer = opened(name)
    assert len(ElementTree.fromstring(saved(explorer, "picture")).findall(".//{*}path")) > 10
    assert "Calculation sheet" in saved(explorer, "page") and "<li>" in saved(explorer, "printed")
    if name == "YourBeam":  # it has drawings alone
        assert saved(explorer, "curves") == ""
        return
    curves = columns(saved(explorer, "curves"))
    pairs = [(x, y) for (x, _), (y, _) in zip(curves[::2], curves[1::2], strict=True)]
    assert len(set(pairs)) == len(pairs) and max(len(values) for _, values in curves) > 20


def test_the_curves_are_those_of_the_present_setting_in_the_units_of_their_headings():
    explorer = opened("Overview")
    explorer.mu = 0.8
    curves = dict(columns(saved(explorer, "curves")))
    curve, response = ft.moment_curvature(explorer.section), ft.load_deflection(explorer.response.beam)
    assert curves["Curvature φ (1/m) [Moment–curvature]"][-1] == approx(1000 * curve.failure.curvature)
    assert curves["Moment M (kN·m) [Moment–curvature]"].max() == approx(curve.peak.moment / 1e6)
    assert curves["Total load P (kN) [Load–deflection]"].max() == approx(response.peak.load / 1000)
    width, moment = (
        curves[f"{label} [Moment and crack width, Model Code 2010]"][-9]
        for label in ("Crack width w (mm)", "Moment M (kN·m)")
    )
    assert width == approx(ft.crack_width(explorer.section, moment=1e6 * moment).width, rel=1e-4)


def test_the_sample_s_sheet_needs_no_reader_of_files(monkeypatch):
    explorer = opened("Lab", Sample(2))
    session = open_session(live_spec(explorer.session.state, []))
    monkeypatch.setitem(sys.modules, "charset_normalizer", None)
    for what in ("printed", "page", "curves", "picture"):
        assert session.handle({"kind": "file", "request": "1", "what": what})["text"]


def test_a_heading_stays_text_in_a_spreadsheet():
    class Named(PlotPanel):
        def plot(self):
            return self._plot

    plot = Plot(" =1+1", "Load", [Line([0, 1], [0, -2], label='a;=2+2\n@"b"')])
    (x, _), (y, values) = columns(curves_csv([Named(plot)], None))
    assert (x, y) == ('\'=1+1 [a,=2+2 @"b"]', 'Load [a,=2+2 @"b"]') and list(values) == [0, -2]


def test_a_sheet_has_every_layer_and_no_refused_value():
    explorer = opened("Section")
    explorer.h = 620
    explorer.send("set", name="b", value="-77")
    words = plain(saved(explorer, "page"))
    assert "Depth h = 620 mm" in words and "Width b = 250 mm" in words and "at β = 20" in words
    assert "steel. Area = 630 mm², Height y = 80 mm" in words and "FRP. Area = 340 mm², Height y = 50" in words
    assert f"= {explorer.state.moment / 1e6:.1f} kN·m" in words.split("Working")[1]


@pytest.mark.parametrize("name", CASES)
def test_every_figure_can_be_enlarged_alone_and_is_saved_with_the_others(name):
    explorer = opened(name)
    whole, groups = (
        saved(explorer, "picture"),
        [each["group"] for each in explorer.update["frameSet"]["panels"]],
    )
    for group in set(groups):
        explorer.send("viewport", width=584, height=413, isPresented=True, enlarged=group)
        panels = explorer.update["frameSet"]["panels"]
        assert [(each["group"], each["height"]) for each in panels] == [(group, 413)] * groups.count(group)
        assert explorer.update["frames"] and "went wrong" not in explorer.message
    assert saved(explorer, "picture") == whole
