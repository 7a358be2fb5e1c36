"""The player in a real JupyterLab: under the hand, without a kernel, and in its races."""

import re
from contextlib import contextmanager

import psutil
import pytest
from playwright.sync_api import expect
from pytest import approx

import frc_teach as ft

HYBRID = ft.examples.hybrid
CELLS = [
    """import os, ipywidgets, traitlets, frc_teach as ft
scenes = {
    "It cracks": dict(beta=1),
    "B": dict(question="Is it <b>ductile</b>?", choices=["Yes", "No"], answer="No",
              explanation="**No:** σ_s stays elastic.",
              preset="Over-reinforced", beta="end", keep=[{}]),
}
explorer = ft.SectionExplorer(beta=20, scenes=scenes)
explorer"""
]

_DELAY = """delay => {
  WebSocket.prototype.sendAtOnce ??= WebSocket.prototype.send;
  WebSocket.prototype.send = delay
    ? function (data) { setTimeout(() => this.sendAtOnce(data), delay); }
    : WebSocket.prototype.sendAtOnce;
}"""
# From now on, notes each position of the handle with the read-out beside it.
_WATCH = """explorer => {
  const [track, words] = ['.frc-track', '.frc-sentence'].map(name => explorer.querySelector(name));
  window.seen = [];
  window.watcher?.disconnect();
  window.watcher = new MutationObserver(() => seen.push([+track.ariaValueNow, words.textContent]));
  watcher.observe(explorer, {subtree: true, childList: true, attributeFilter: ['aria-valuenow']});
}"""


@pytest.fixture(scope="module")
def opened(lab):
    with lab.open(CELLS) as notebook:
        yield notebook


@pytest.fixture
def notebook(opened):
    opened.click(opened.explorer().get_by_role("button", name="Reset"))
    yield opened
    assert opened.errors == []


@contextmanager
def slow_line(notebook):
    notebook.page.evaluate(_DELAY, 300)
    try:
        yield
        notebook.settle(900)
    finally:
        notebook.page.evaluate(_DELAY, 0)


def track_of(notebook, index=0):
    return notebook.explorer(index).locator(".frc-track")


def position(notebook, index=0):
    return float(track_of(notebook, index).get_attribute("aria-valuenow"))


def shown_beta(notebook, index=0):
    return float(notebook.explorer(index).get_by_label("β =").input_value())


def python_beta(notebook):
    notebook.settle(200)
    return float(notebook.python("print(explorer.beta)"))


def assert_in_step(notebook, section=HYBRID):
    """The box, the read-out, the figure and Python all have one β."""
    beta, explorer = python_beta(notebook), notebook.explorer()
    assert shown_beta(notebook) == approx(beta, rel=1e-5)
    assert f"M = {section.at(beta).moment / 1e6:#.4g} kN·m" in explorer.locator(".frc-sentence").inner_text()
    assert f"β = {beta:.4g}" in explorer.locator("text.label").all_text_contents()


def test_it_plays_with_the_kernel_stopped_and_the_working_catches_up(notebook):
    explorer, track = notebook.explorer(), track_of(notebook)
    notebook.click(explorer.get_by_role("button", name="Working"))
    notebook.settle(800)
    kernel, working = (
        psutil.Process(int(notebook.python("print(os.getpid())"))),
        explorer.locator(".frc-live > div"),
    )
    stage, dot = (
        explorer.locator(".frc-sentence b"),
        explorer.locator('path.line[style*="fill: rgb(213, 94, 0)"]'),
    )
    before = dot.bounding_box()
    kernel.suspend()
    try:
        box = track.bounding_box()
        notebook.page.mouse.click(box["x"] + 0.9 * box["width"], box["y"] + 10)
        expect(stage).to_have_text("Stage 3.2.2.1.")
        expect(working).to_have_css("opacity", "0.2")
        notebook.page.wait_for_timeout(100)
        assert dot.bounding_box()["x"] > before["x"] + 20
        track.press("ArrowLeft")
        assert position(notebook) == 107
        for title, reached in (("Previous stage", 96), ("One small step back", 95), ("Next stage", 96)):
            explorer.get_by_title(title).click()
            assert position(notebook) == reached
        explorer.get_by_role("button", name="cracking").click()
        expect(stage).to_have_text("Stage 2.1.1.1.")
        track.press("End")
        expect(track).to_have_attribute(
            "aria-valuetext", re.compile("β = 137.3, stage 3.2.2.1.*moment 243.1 kN·m")
        )
        explorer.get_by_role("button", name="Play").click()  # from the end, it starts again
        expect(stage).to_have_text("Stage 2.1.1.1.")
        explorer.get_by_role("button", name="Pause").click()
    finally:
        kernel.resume()
    expect(working).to_have_css("opacity", "1")
    assert_in_step(notebook)
    assert f"{shown_beta(notebook):.5g} × 0.1 ‰" in working.inner_text()
    notebook.click(explorer.get_by_role("button", name="Working"))


def test_an_exact_beta_from_the_box_or_from_python(notebook):
    box = notebook.explorer().get_by_label("β =")
    box.fill("12,3456")
    box.press("Enter")
    expect(box).to_have_value("12.3456")
    assert python_beta(notebook) == 12.3456
    notebook.python("explorer.beta = 77.7")
    assert shown_beta(notebook) == 77.7
    assert_in_step(notebook)


def test_the_dot_on_the_curve_can_be_dragged_and_the_curve_clicked(notebook):
    explorer, mouse = notebook.explorer(), notebook.page.mouse
    explorer.locator(".frc-dot").hover()
    start = explorer.locator(".frc-dot").bounding_box()
    end = explorer.locator("text.label", has_text="FRP ruptures").bounding_box()
    mouse.down()
    mouse.move(end["x"] + end["width"] + 60, end["y"] - 20, steps=5)
    mouse.up()
    assert python_beta(notebook) == approx(137.296634)
    mouse.click(start["x"] + start["width"] / 2 + 2, start["y"] + start["height"] / 2)
    assert python_beta(notebook) == approx(20, abs=1)


def test_a_setting_that_changes_while_frames_arrive_or_play_runs(notebook):
    explorer, over = notebook.explorer(), ft.examples.over_reinforced
    menu = explorer.locator("select")
    with slow_line(notebook):
        explorer.get_by_role("button", name="Play").click()
        menu.select_option("Brittle steel")
        expect(explorer.locator(".frc-end")).to_have_text("steel ruptures")
        menu.select_option("Over-reinforced")  # while the frames of the last are on their way
        expect(explorer.locator(".frc-end")).to_have_text("concrete crushes")
        explorer.evaluate(_WATCH)
        expect(explorer.locator(".frc-sentence")).to_contain_text("Failure: the concrete crushes")
        expect(explorer.get_by_role("button", name="Play")).to_be_visible()
    assert_in_step(notebook, over)
    track_of(notebook).press("Home")
    for i in range(12):
        track_of(notebook).press("PageUp" if i % 4 == 3 else "ArrowRight")
    curve = ft.moment_curvature(over, points=2000)
    for _, words in notebook.page.evaluate("seen"):
        moment, curvature = map(float, re.search(r"M = ([\d.]+).*φ = ([\d.]+)", words).groups())
        nearest = abs(curve.moment / 1e6 - moment).argmin()
        assert curvature == approx(1000 * curve.curvature[nearest], rel=0.03, abs=2e-5)


def test_a_link_s_echo_never_moves_the_handle_on_a_slow_line(notebook):
    # A slider rounds what it is sent, and sends that back: the latest echo that there is.
    notebook.python(
        "slider = ipywidgets.FloatSlider(max=140, step=0.5); explorer.children += (slider,)\n"
        "link = traitlets.link((explorer, 'beta'), (slider, 'value'))"
    )
    notebook.settle(800)
    box, mouse = track_of(notebook).bounding_box(), notebook.page.mouse
    with slow_line(notebook):
        mouse.move(box["x"] + 0.3 * box["width"], box["y"] + 10)
        mouse.down()
        notebook.explorer().evaluate(_WATCH)
        for share in range(32, 92, 4):
            mouse.move(box["x"] + share / 100 * box["width"], box["y"] + 10)
            notebook.page.wait_for_timeout(90)
        positions = [at for at, _ in notebook.page.evaluate("seen")]
        last = shown_beta(notebook)
        mouse.up()
    assert positions == sorted(positions) and positions[-1] == round(0.88 * 120)
    assert python_beta(notebook) == approx(last, abs=0.25)
    assert_in_step(notebook)
    notebook.python("link.unlink(); explorer.children = explorer.children[:-1]; slider.close()")


def test_python_stops_play_at_exactly_its_beta(notebook):
    notebook.explorer().get_by_role("button", name="Play").click()
    notebook.python("explorer.beta = 0.4321")
    assert python_beta(notebook) == shown_beta(notebook) == 0.4321


def test_a_question_a_guess_and_its_answer(notebook):
    explorer = notebook.explorer()
    notebook.click(explorer.get_by_role("button", name="It cracks"))
    assert python_beta(notebook) == 1
    explorer.get_by_role("button", name="Play").click()
    notebook.click(explorer.get_by_role("button", name="B", exact=True))
    expect(explorer.get_by_text("Is it <b>ductile</b>?")).to_be_visible()
    assert python_beta(notebook) == 20 and "stays elastic" not in explorer.text_content()
    explorer.get_by_label("Yes").check()
    explorer.get_by_role("button", name="Show me").press("Enter")
    expect(explorer.locator(".frc-explanation:visible")).to_have_text(
        "✗ Not so. You guessed: YesAnswer: No: σs stays elastic."
    )
    assert_in_step(notebook, ft.examples.over_reinforced)
    assert notebook.fits(explorer) and notebook.clashes() == []


def test_an_answer_goes_with_its_picture_and_nothing_moves(notebook):
    explorer = notebook.explorer()
    answer, track = explorer.locator(".frc-explanation:visible"), explorer.locator(".frc-track")
    notebook.click(explorer.get_by_role("button", name="B", exact=True))
    notebook.click(explorer.get_by_role("button", name="Show me"))
    notebook.click(explorer.get_by_role("button", name="Size", exact=True))
    for change in (lambda: notebook.type_into("Width", 300), lambda: notebook.drag(track, 0.5)):
        expect(answer).to_contain_text("stays elastic")
        place = track.bounding_box()
        change()
        expect(answer).to_have_count(0)
        assert track.bounding_box() == place
        notebook.click(explorer.get_by_role("button", name="Show the answer again"))
        assert_in_step(notebook, ft.examples.over_reinforced)
        if not notebook.dial("Width").count():
            notebook.click(explorer.get_by_role("button", name="Size", exact=True))
    notebook.click(explorer.get_by_role("button", name="Size", exact=True))


def test_a_click_on_a_handle_changes_nothing(notebook):
    tab = notebook.explorer().get_by_role("button", name="Bars and prestress")
    notebook.click(tab)
    notebook.dial("Area").locator(".noUi-handle").click()  # 630 mm² lies between two steps
    notebook.page.wait_for_timeout(2500)  # longer than a control waits before it repeats itself
    assert notebook.python("print(explorer.section.bars[0].area)") == "630"
    notebook.click(tab)


def test_dials_an_impossible_setting_and_every_pane_in_view(notebook):
    explorer = notebook.explorer()
    notebook.python("explorer.section = ft.examples.prestressed_25")
    for pane in ("Size", "Bars and prestress", "Working", "Material laws, neutral axis", "Concrete"):
        notebook.click(explorer.get_by_role("button", name=pane, exact=True))
        assert notebook.fits(explorer) and notebook.clashes() == [], pane
    assert notebook.python("print(explorer.section == ft.examples.prestressed_25)") == "True"
    notebook.drag(notebook.dial("Residual stress"), 0.5)
    assert float(notebook.python("print(explorer.section.concrete.mu)")) == approx(1.5, abs=0.1)
    notebook.type_into("Residual stress", "0,5")
    assert notebook.python("print(explorer.section.concrete.mu)") == "0.5"
    picture = explorer.locator(".bqplot").inner_html()
    notebook.type_into("Transition strain", 9999)
    assert "Transition strain α = 9999" in explorer.get_by_role("alert").inner_text()
    assert explorer.locator(".bqplot").inner_html() == picture
    notebook.click(explorer.get_by_role("button", name="Concrete", exact=True))
