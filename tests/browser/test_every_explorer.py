"""Every explorer, in each place where a class will meet it."""

import json
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.jupyter import (
    LAPTOP,
    PHONE,
    PROJECTOR,
    Notebook,
    free_port,
    printed_link,
    private_environment,
    serving,
)
from tests.explorers.driving import EXPLORERS, STEPPING

pytestmark = pytest.mark.slow

CELLS = ["import frc_teach as ft", *(f"ft.{name}()" for name in EXPLORERS)]

# How far the least distinct word of any figure is from the page's colour, on a scale of 0 to 255.
_CONTRAST = """() => {
  const light = colour => colour.match(/[\\d.]+/g).slice(0, 3).reduce((sum, part) => sum + part / 3, 0);
  const paper = light(getComputedStyle(document.querySelector('.jp-Notebook')).backgroundColor);
  const words = [...document.querySelectorAll('.frc .bqplot text')].filter(word => word.textContent);
  return [paper, Math.min(...words.map(word => Math.abs(light(getComputedStyle(word).fill) - paper)))];
}"""


_LEAST_TYPE = """() => Math.min(...[...document.querySelectorAll('.frc *')]
  .filter(part => part.checkVisibility({opacityProperty: true}))
  .filter(part => part.matches('input, select') || [...part.childNodes].some(node => node.data?.trim()))
  .map(part => parseFloat(getComputedStyle(part).fontSize)))"""
# How far under the top of each explorer with a slider its first dot's figure ends, less the height of the pane.
_BELOW_THE_FOLD = """() => [...document.querySelectorAll('.frc:has(.frc-dot)')].map(explorer =>
  explorer.querySelector('.frc-grips:has(.frc-dot)').getBoundingClientRect().bottom
  - explorer.getBoundingClientRect().top - explorer.closest('.jp-WindowedPanel-outer').clientHeight)"""


def assert_legible(notebook, explorers):
    assert notebook.page.locator(".frc:has(.bqplot path.line)").count() == explorers
    assert notebook.page.locator(".frc-message").count() == 0
    assert (notebook.clashes(), notebook.overflow(), notebook.errors) == ([], 0, [])


def test_jupyterlab_on_a_dark_laptop_a_projector_and_a_phone(lab):
    with lab.open(CELLS, dark=True) as notebook:
        page, explorers = notebook.page, notebook.page.locator(".frc").all()
        assert_legible(notebook, len(EXPLORERS))
        paper, contrast = page.evaluate(_CONTRAST)
        assert paper < 40 and contrast > 100
        assert all(map(notebook.fits, explorers))
        # In each, the pane with the most controls.
        for title in ("Bars and prestress", "Materials", "Compression", "Prism and assumptions"):
            for tab in page.get_by_role("button", name=title, exact=True).all():
                tab.dispatch_event("click")
        notebook.settle(1000)
        assert_legible(notebook, len(EXPLORERS))
        assert all(map(notebook.fits, explorers))
        assert min(dial.bounding_box()["width"] for dial in page.locator(".noUi-base:visible").all()) > 170

        page.set_viewport_size(PROJECTOR)
        notebook.settle(1000)
        assert_legible(notebook, len(EXPLORERS))
        assert all(map(notebook.fits, explorers)) and page.evaluate(_LEAST_TYPE) >= 16
        assert min(board.bounding_box()["width"] for board in page.locator(".frc-board").all()) > 1400

        page.evaluate("window.jupyterapp.shell.collapseLeft()")
        page.set_viewport_size(PHONE)
        notebook.settle(1000)
        assert_legible(notebook, len(EXPLORERS))
        below = page.evaluate(_BELOW_THE_FOLD)
        assert len(below) == len(STEPPING) and max(below) <= 0
        for handle in page.locator(":is(.frc-handle, .frc-grip, .frc-dial .noUi-touch-area):visible").all():
            assert min(handle.bounding_box()[side] for side in ("width", "height")) >= 40


def test_notebook_7(lab):
    with lab.open(CELLS, front_end="notebook") as notebook:
        for index in range(len(EXPLORERS)):
            notebook.explorer(index).locator("path.line").first.wait_for(state="attached")
        notebook.settle(800)
        assert_legible(notebook, len(EXPLORERS))


def test_a_reopened_notebook_shows_a_picture_without_a_kernel(lab, tmp_path):
    with lab.open(CELLS[:2]) as notebook:
        saved = json.loads(notebook.page.evaluate("window.jupyterapp.shell.currentWidget.model.toString()"))
    (tmp_path / "reopened.ipynb").write_text(json.dumps(saved))
    with lab.open(tmp_path / "reopened.ipynb", run=False) as notebook:
        picture = notebook.page.locator(".jp-OutputArea img")
        expect(picture).to_have_js_property("naturalWidth", 900)  # 0 until it is decoded


@pytest.fixture
def app(tmp_path):
    (tmp_path / "frc-lessons").mkdir()
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    every = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)), metadata=kernel)
    nbformat.write(every, tmp_path / "frc-lessons" / "every.ipynb")
    port = free_port()
    command = [sys.executable, "-m", "frc_teach", "app", "--no-browser", f"--port={port}"]
    with serving(command, f"http://localhost:{port}/login", tmp_path, private_environment(tmp_path)) as log:
        yield printed_link(log)


def test_the_app_serves_lectures_with_the_code_hidden(app, browser):
    with browser.new_context(viewport=LAPTOP) as context:
        assert "fibre-reinforced" not in context.request.get(app.split("?")[0]).text()
        notebook = Notebook(context.new_page())
        page = notebook.page
        page.goto(app)
        page.locator(".frc:has(.bqplot path.line)").wait_for()
        notebook.settle(1000)
        assert "import frc_teach" not in page.inner_text("body")

        notebook.click(notebook.explorer().get_by_title("Next stage"))
        page.get_by_text("Stage 3.2.1.1.").wait_for()

        page.set_viewport_size(PHONE)
        page.goto(app.replace("00_start_here", "every"))
        page.locator(".frc:has(.bqplot path.line)").nth(len(EXPLORERS) - 1).wait_for()
        notebook.settle(1500)
        assert_legible(notebook, len(EXPLORERS))
