from dataclasses import replace

import numpy as np
import pytest

import frc_teach as ft
from tests.explorers.driving import opened
from tests.lab.records import CMOD, LOAD, assert_right, load_at, read, table, workbook

LABELS = {
    "sigma_cr": "Cracking",
    "alpha": "α",
    "mu": "μ",
    "b": "Width",
    "h_sp": "Depth",
    "span": "Span",
    "length": "Smeared",
}

UNNAMED = table("A,B,C", "{i},{d},{F}")


@pytest.fixture
def explorer():
    return opened("Lab")


def turn(explorer, **values):
    if values.keys() - {"sigma_cr", "alpha", "mu"}:
        explorer.send("pane", title="Prism and assumptions")
    for name, value in values.items():
        explorer.type_into(LABELS[name], value)


def test_the_model_moves_over_a_record_that_stays_until_another_is_loaded(explorer):
    def peaks():
        figure = explorer.figure("The whole record")
        model = max(figure.lines("moving", "dashed"), key=len)
        return figure.curve("dot", "currentColor")[1].max(), figure.value(1, model[:, 1]).max()

    turn(explorer, sigma_cr=2.8)
    assert peaks() == pytest.approx([explorer.test.load.max() / 1e3, explorer.fit.load.max() / 1e3], rel=0.01)
    flat = explorer.test.load.max()
    explorer.press("Sample: rising")
    assert peaks()[0] == pytest.approx(explorer.test.load.max() / 1e3, rel=0.01)
    assert explorer.test.load.max() != pytest.approx(flat, rel=0.03)


def test_by_hand_then_by_the_optimiser_then_into_a_beam(explorer):
    first = explorer.fit.error
    turn(explorer, sigma_cr=2.8, alpha=8, mu=0.42)
    assert (
        explorer.fit.concrete.sigma_cr,
        explorer.fit.concrete.alpha,
        explorer.fit.concrete.mu,
    ) == pytest.approx((2.8, 8, 0.42))
    by_hand = explorer.fit.error
    explorer.press("Best fit")
    assert explorer.fit.concrete == ft.fit_frc(explorer.test).concrete
    assert explorer.fit.error < by_hand < first / 5
    assert explorer.box("α") == pytest.approx(explorer.fit.concrete.alpha, rel=0.005)
    explorer.press("Send to a beam")
    assert explorer.fitted_beam.section.concrete == explorer.fit.concrete
    assert f"{ft.moment_curvature(explorer.fitted_beam.section).peak.moment / 1e6:.1f}" in " ".join(
        explorer.figures()[1].words
    )


def test_columns_are_picked_when_they_are_not_plain(explorer):
    sample = explorer.test
    explorer.upload("raw.csv", UNNAMED)
    turn(explorer, mu=0.5)
    assert "Cannot read raw.csv" in explorer.message
    assert (explorer.test, explorer.fit.concrete.mu) == (sample, 0.5)
    explorer.choose("Load columns", 2)
    explorer.choose("Gauge columns", 1)
    explorer.choose("measure", "deflection")
    explorer.choose("Load unit", "kN")
    assert explorer.message == ""
    assert_right(explorer.test)

    explorer.upload("next.csv", table("Load (N),CMOD (mm)", "{N},{c}"))
    assert explorer.test.name == "next.csv"
    assert_right(explorer.test)


def test_a_sheet_is_picked(explorer):
    sheets = [
        (name, [["CMOD mm", "Load kN"], *zip(CMOD, k * LOAD, strict=True)]) for name, k in (("A", 2), ("B", 1))
    ]
    explorer.upload("two.xlsx", workbook(*sheets))
    assert "Several sheets" in explorer.message
    explorer.choose("Sheet", "B")
    assert_right(explorer.test)


def test_a_file_with_no_table_leaves_the_explorer_usable(explorer):
    explorer.upload("photo.png", b"\x89PNG")
    assert "Cannot read photo.png" in explorer.message
    turn(explorer, mu=0.5)
    assert (explorer.message, explorer.fit.concrete.mu) == ("", 0.5)
    explorer.upload("photo.png", b"\x89PNG")
    explorer.press("Best fit")
    assert explorer.fit.concrete == ft.fit_frc(explorer.test).concrete
    explorer.press("Reset")
    assert explorer.fit.concrete.mu == 0.3
    explorer.upload("good.csv", table())
    turn(explorer, b=100)
    assert explorer.message == ""
    assert explorer.test.f_L == pytest.approx(1.5 * read(table()).f_L)


def test_the_crack_length_follows_the_depth_until_it_is_set(explorer):
    turn(explorer, h_sp=100)
    assert explorer.fit.length == 100
    turn(explorer, length=80, h_sp=110)
    assert (explorer.fit.length, explorer.test.h_sp) == (80, 110)


def test_a_refused_setting_stays_reported(explorer):
    turn(explorer, span=0, mu=0.5)
    assert "Span = 0 mm" in explorer.message
    turn(explorer, span=500)
    assert (explorer.message, explorer.fit.concrete.mu) == ("", 0.5)


def test_a_test_and_a_beam_can_be_given():
    test = read(table(), b=100)
    beam = ft.Beam(ft.examples.hybrid, 4000, zones=[(0, 500, ft.examples.plain_softening)])
    explorer = opened("Lab", test, beam)
    assert explorer.test is test
    assert explorer.fitted_beam.section == replace(beam.section, concrete=explorer.fit.concrete)
    assert explorer.fitted_beam.zones[0][2].concrete == explorer.fit.concrete
    with pytest.raises(ValueError, match="not found"):
        ft.LabExplorer("absent.csv")


def test_a_long_record_is_thinned_for_the_browser(explorer):
    cmod = np.linspace(0, 4, 20_001)
    explorer.upload("long.csv", table(cmod=cmod, load=load_at(cmod)))
    assert len(explorer.test.cmod) == 20_001
    assert max(map(len, explorer.figure("The whole").lines("still"))) < 1000


def test_the_file_s_own_sizes_are_taken_and_its_notes_shown(explorer):
    turn(explorer, b=120)
    explorer.upload("P_1.csv", "Width b (mm),100\n" + table())
    assert explorer.test.b == explorer.box("Width") == 100
    assert "P_1.csv" in explorer.text and "From the file: b = 100 mm" in explorer.text


def test_rows_that_were_left_out_are_drawn_behind_the_curve(explorer):
    cmod = np.concatenate(
        [np.linspace(0, 1, 200), np.linspace(1, 0.7, 20), np.linspace(0.7, 1, 20), np.linspace(1, 4, 200)]
    )
    load = load_at(cmod)
    load[200:240] = load_at(np.array([1.0])) * (cmod[200:240] - 0.7) / 0.3
    explorer.upload("loop.csv", table(cmod=cmod, load=load))
    figure = explorer.figure("The whole")
    (x, raw), (used_x, used) = figure.curve("line"), figure.curve("dot")
    assert raw[x > 0.5].min() == pytest.approx(0, abs=0.05) and used[used_x > 0.5].min() > 5


def test_another_kind_of_test_is_shown_but_not_fitted(explorer):
    explorer.upload("four.csv", "Four-point bending test to ASTM C1609\n" + table())
    assert "another kind of test" in explorer.text and len(explorer.figures()) == 1
    explorer.press("Best fit")
    assert "another kind of test" in explorer.message
    with pytest.raises(ValueError, match="another kind of test"):
        _ = explorer.fit.concrete


def test_best_fit_waits_for_the_file_whose_columns_are_still_to_choose(explorer):
    first = explorer.fit.concrete
    explorer.upload("raw.csv", table("CMOD (mm),Load"))
    explorer.press("Best fit")
    assert "Cannot read raw.csv" in explorer.message and explorer.fit.concrete == first
    explorer.choose("Load unit", "kN")
    assert explorer.fit.concrete == ft.fit_frc(read(table())).concrete


@pytest.mark.parametrize(
    "text",
    [
        "Depth,100\n" + table(),
        "Four-point test\n" + table(),
        "Four-point test\n" + table("CMOD (mm),Stress (MPa)", load=0.32 * LOAD),
    ],
)
def test_a_depth_that_is_asked_for_has_an_empty_box_so_that_the_usual_one_can_be_typed(explorer, text):
    explorer.send("pane", title="Prism and assumptions")
    explorer.upload("p.csv", text)
    assert explorer.update["controls"]["h_sp"]["text"] == ""
    explorer.type_into("Depth", 125)
    assert (explorer.message, explorer.test.name) == ("", "p.csv")
    assert_right(explorer.test)


def test_a_law_stronger_than_the_record_stays_in_the_frames(explorer):
    turn(explorer, sigma_cr=8, mu=1.5)
    for title in ("The whole record", "The first 0.5 mm"):
        figure = explorer.figure(title)
        top = figure.value(1, max(figure.lines("moving", "dashed"), key=len)[:, 1]).max()
        numbers = figure.ticks(1)[1]
        assert 3 * explorer.test.load.max() / 1e3 < top < numbers.max() + abs(numbers[1] - numbers[0])


def test_the_website_has_no_tab_for_a_beams_test_since_it_takes_no_files():
    layout = opened("Beam").session.layout
    titles = [[pane["title"] for pane in layout.description(has_files)["panes"]] for has_files in (True, False)]
    assert ["Test" in each for each in titles] == [True, False]
