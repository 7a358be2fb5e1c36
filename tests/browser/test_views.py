"""The player twice in a page, reloaded, closed, and in Notebook 7. Each test needs a notebook to itself."""

from playwright.sync_api import expect

from tests.browser.test_player import CELLS, assert_in_step, position, python_beta, track_of


def test_two_views_a_reload_and_closing(lab):
    with lab.open(CELLS) as notebook:
        page = notebook.page
        page.evaluate(
            """async () => {
              const {commands, shell} = window.jupyterapp;
              await commands.execute('notebook:insert-cell-below');
              shell.currentWidget.content.activeCell.model.sharedModel.setSource('explorer');
              await commands.execute('notebook:run-cell');
            }"""
        )
        notebook.explorer(1).locator("path.line").first.wait_for(state="attached")
        notebook.drag(track_of(notebook, 1), 0.9)
        assert position(notebook, 0) == position(notebook, 1) == 108
        assert_in_step(notebook)

        notebook.reload()
        expect(page.locator(".frc-sentence b").first).to_have_text("Stage 3.2.2.1.")
        notebook.settle(800)
        notebook.errors.clear()  # JupyterLab's own, of requests that the reload cut short
        assert position(notebook) == 108
        track_of(notebook).press("Home")
        assert python_beta(notebook) == 0

        notebook.explorer().get_by_role("button", name="Play").click()
        notebook.python("explorer.close()")
        expect(page.locator(".frc")).to_have_count(0)
        page.wait_for_timeout(500)
        assert notebook.errors == []


def test_the_keyboard_alone_steps_beta_and_a_dial_in_notebook_7(lab):
    with lab.open(CELLS, front_end="notebook") as notebook:
        explorer, keyboard = notebook.explorer(), notebook.page.keyboard
        explorer.get_by_title("Previous stage").focus()
        for key in (*["Tab"] * 4, "Enter", "Tab", "ArrowRight", "ArrowUp"):
            keyboard.press(key)
        assert position(notebook) == 74
        for key in ("Tab", "ControlOrMeta+a", "5", "Enter"):
            keyboard.press(key)
        explorer.get_by_text("Stage 2.1.1.1").wait_for()

        notebook.click(explorer.get_by_role("button", name="Concrete", exact=True))
        box = notebook.dial("Residual stress").locator("input")
        notebook.dial("Residual stress").locator(".noUi-handle").press("ArrowRight")
        expect(box).to_have_value("0.34")
        box.press("ArrowUp")
        expect(box).to_have_value("0.35")

        # And on after the kernel has been shut down.
        notebook.settle(1000)
        notebook.page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        track_of(notebook).press("End")
        explorer.get_by_text("Failure: the FRP ruptures").wait_for()
        assert notebook.errors == []
