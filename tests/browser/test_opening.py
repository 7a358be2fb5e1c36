"""What runs when a notebook is opened in the server that `frc-teach` starts, and what does not."""

import json
import sys
from contextlib import contextmanager

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from tests.browser.jupyter import (
    LAPTOP,
    PATIENCE_MS,
    free_port,
    printed_link,
    private_environment,
    serving,
    wait_until_idle,
)
from tests.browser.proxy import proxy_to
from tests.project import LESSONS

pytestmark = pytest.mark.slow


START = "00_start_here.ipynb"
LEAVES_A_MARK = "open('mark', 'w').close()"
_PANEL = "window.jupyterapp?.shell.currentWidget"
_CELLS_RUN = """async () => {{
  const request = {panel}.sessionContext.session.kernel.requestExecute({{code: '', silent: true}});
  return (await request.done).content.execution_count;
}}"""
_WATCH_FOR_STALE_WIDGETS = """new MutationObserver(() => {
  if (document.body?.innerText.includes('model not found')) window.sawStaleWidget = true;
}).observe(document, {subtree: true, childList: true})"""


class Course:
    """A page of JupyterLab, as the command's link opens it."""

    def __init__(self, page, link, folder):
        self.page, self.link, self.folder = page, link, folder
        self.line = page.locator(".frc-opening:visible")
        page.set_default_timeout(PATIENCE_MS)
        page.goto(link)

    def wait_until_alive(self):
        self.page.locator(".frc .bqplot:visible").first.wait_for()
        expect(self.line).to_have_count(0)

    def close_all(self):
        self.page.evaluate("[...window.jupyterapp.shell.widgets('main')].forEach(tab => tab.dispose())")
        self.page.evaluate("window.jupyterapp.serviceManager.sessions.shutdownAll().catch(() => {})")

    def open(self, name):
        self.close_all()
        self.page.evaluate("path => void window.jupyterapp.commands.execute('docmanager:open', {path})", name)
        self.page.wait_for_function(f"name => {_PANEL}?.context?.path === name", arg=name)

    def bring_to_life(self):
        """The page is alive, or has a line that says what to press. Returns whether it needed the press."""
        button = self.line.get_by_role("button", name="Run All Cells")
        self.page.locator(".frc-lesson").wait_for()
        self.page.wait_for_function(
            """() => document.querySelector('.frc-opening button')
                || (document.querySelector('.frc .bqplot') && document.querySelector('.frc-opening:empty'))"""
        )
        if needed := button.count():
            button.click()
        self.wait_until_alive()
        assert "model not found" not in self.page.locator(".frc-lesson").inner_text()
        return bool(needed)

    def command(self, name):
        self.page.evaluate("name => void window.jupyterapp.commands.execute(name)", name)

    def cells_run(self):
        return cells_run(self.page)

    def kernels(self):
        server, token = self.link.split("/lab")[0], self.link.split("?")[1]
        return self.page.request.get(f"{server}/api/kernels?{token}").json()

    def change(self, name, edit):
        notebook = nbformat.read(self.folder / name, as_version=4)
        edit(notebook)
        nbformat.write(notebook, self.folder / name)


def cells_run(page, panel=_PANEL):
    wait_until_idle(page, panel)
    page.wait_for_timeout(1000)  # time for a cell to be sent, if one were going to be
    return page.evaluate(_CELLS_RUN.format(panel=panel))


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


@contextmanager
def course_in(home, browser, *options):
    port = free_port()
    command = [sys.executable, "-m", "frc_teach", "--no-browser", f"--port={port}", *options]
    command += ["--expose-app-in-browser", "--LanguageServerManager.autodetect=False"]
    with (
        serving(command, f"http://localhost:{port}/api", home, private_environment(home)) as log,
        browser.new_context(viewport=LAPTOP) as context,
    ):
        yield Course(context.new_page(), printed_link(log), home / "frc-lessons")


def started_course(browser, tmp_path_factory):
    with course_in(tmp_path_factory.mktemp("course"), browser) as opened:
        expect(opened.line).to_have_text("Starting this page…")
        opened.wait_until_alive()
        yield opened


course = pytest.fixture(started_course, scope="module", name="course")
new_course = pytest.fixture(started_course, name="new_course")
# A reload brings back the tabs of earlier tests, so those that reload share a server with no other lesson open.
start_page = pytest.fixture(started_course, scope="module", name="start_page")


def test_a_lesson_opens_alive_and_runs_once_for_each_kernel(new_course):
    page, cells = new_course.page, code_cells(nbformat.read(LESSONS[0], as_version=4))
    expect(page.locator("h1").first).to_be_in_viewport()
    expect(page.locator(".frc .bqplot").first).to_be_in_viewport(ratio=0.5)
    for hidden in (page.locator("#filebrowser"), page.locator(".Toastify__toast"), page.locator(".jp-RawCell")):
        expect(hidden).to_be_hidden()
    assert page.locator(".jp-CodeCell").first.locator(".cm-editor:visible").count() == 0
    assert "source_hidden" not in (new_course.folder / START).read_text(encoding="utf-8")
    assert new_course.cells_run() == len(cells)

    page.reload()
    new_course.wait_until_alive()
    assert new_course.cells_run() == len(cells)

    # Closing asks nothing and ends the kernel. The next visit finds the outputs of this one in the file.
    page.locator(".lm-TabBar-tab", has_text=START).locator(".lm-TabBar-tabCloseIcon").first.click()
    page.locator(".jp-Launcher").wait_for()
    for _ in range(300):
        if not new_course.kernels():
            break
        page.wait_for_timeout(100)
    assert new_course.kernels() == []
    page.evaluate(_WATCH_FOR_STALE_WIDGETS)
    new_course.open(START)
    new_course.wait_until_alive()
    assert not page.evaluate("window.sawStaleWidget")
    assert list((new_course.folder.parent / "jupyter_config_dir").rglob("*workspace*")) == []

    page.evaluate(f"void {_PANEL}.sessionContext.restartKernel()")
    expect(new_course.line).to_contain_text("Python has restarted")
    assert new_course.cells_run() == 0 and new_course.bring_to_life()


def test_restart_and_run_all_leaves_no_line_and_a_reload_before_the_save_does(start_page):
    page, cells = start_page.page, code_cells(nbformat.read(LESSONS[0], as_version=4))
    start_page.open(START)
    start_page.wait_until_alive()
    start_page.command("notebook:restart-run-all")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    expect(start_page.line).to_contain_text("Python has restarted")
    start_page.wait_until_alive()
    assert start_page.cells_run() == len(cells) and start_page.line.count() == 0
    page.reload()
    assert start_page.bring_to_life()


_STARTING = "document.querySelector('.frc-opening:not(:empty)')"
_IN_A_CELL = f"{_PANEL}?.content.widgets?.some(cell => cell.model.executionState === 'running')"
MOMENTS_OF_A_START = {
    "before any cell": _STARTING,
    "in the first cell": _IN_A_CELL,
    "before the save": "document.querySelector('.frc .bqplot') && window.isSaving",
}
_NEVER_SAVE = """() => window.jupyterapp.serviceManager.contents.save = () => {
  window.isSaving = true;
  return new Promise(() => {});
}"""


@pytest.mark.parametrize("moment", MOMENTS_OF_A_START)
def test_a_reload_during_the_start_of_a_lesson_with_stale_widgets(start_page, moment):
    assert "model_id" in (start_page.folder / START).read_text(encoding="utf-8")
    start_page.page.evaluate(f"void ({_NEVER_SAVE})()")
    start_page.open(START)
    start_page.page.wait_for_function(MOMENTS_OF_A_START[moment], polling=5)
    start_page.page.goto(start_page.link)
    start_page.bring_to_life()


def test_a_connection_that_breaks_while_a_lesson_starts_leaves_a_line(course):
    name, page = "04_parameters_exercises.ipynb", course.page
    course.open(name)
    page.wait_for_function(f"{_IN_A_CELL} && ({_PANEL}.sessionContext.session.kernel.reconnect(), true)")
    cells = len(code_cells(nbformat.read(course.folder / name, as_version=4)))
    assert course.cells_run() < cells
    course.line.get_by_role("button", name="Run All Cells").click()
    expect(course.line).to_have_count(0)
    assert course.cells_run() >= cells and course.line.count() == 0


def test_a_second_tab_opens_as_the_first_did_and_mends_a_silent_connection(start_page):
    start_page.open(START)
    start_page.wait_until_alive()
    with proxy_to(start_page.link) as network, start_page.page.context.new_page() as page:
        far = Course(page, network.through(start_page.link), start_page.folder)
        assert not far.bring_to_life()
        expect(page.locator("#filebrowser")).to_be_hidden()

        notice, before = page.locator(".frc-connection"), far.cells_run()
        network.go_silent()
        expect(notice).to_contain_text("No connection")
        network.lose_open_connections()
        expect(notice).to_contain_text("Connected again")
        assert far.cells_run() == before and far.line.count() == 0
        expect(notice).to_have_count(0)


def test_voila_in_this_server_leaves_out_what_needs_code(course):
    """As on Binder."""
    cells = [
        new_markdown_cell("Turn the dial"),
        new_markdown_cell("Edit it", metadata={"tags": ["needs-code"]}),
    ]
    kernel = nbformat.read(LESSONS[0], as_version=4).metadata.kernelspec
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), course.folder / "tagged.ipynb")
    html = course.page.request.get(course.link.replace(f"lab/tree/{START}", "voila/render/tagged.ipynb")).text()
    assert "Turn the dial" in html and "Edit it" not in html


@pytest.mark.parametrize("name", ["mine.ipynb", f"inside/{START}"])
def test_a_foreign_notebook_does_not_run_even_with_a_lessons_cells_and_stamp(course, name):
    (course.folder / name).parent.mkdir(exist_ok=True)
    (course.folder / name).write_bytes(LESSONS[0].read_bytes())
    course.open(name)
    assert course.cells_run() == 0 and course.line.count() == 0


def test_an_edited_cell_does_not_run(course):
    def edit(notebook):
        code_cells(notebook)[0].source += f"\n{LEAVES_A_MARK}"

    course.change("01_materials.ipynb", edit)
    course.open("01_materials.ipynb")
    expect(course.line).to_contain_text("changed, added or removed")
    assert course.cells_run() == 0 and not (course.folder / "mark").exists()


def test_a_lesson_skips_an_empty_cell_stops_at_an_added_one_and_says_what_to_press(course):
    def edit(notebook):
        first = code_cells(notebook)[0]
        notebook.cells = [new_code_cell(" "), first, new_code_cell(LEAVES_A_MARK), new_code_cell(first.source)]

    course.change("02_stages_exercises.ipynb", edit)
    course.open("02_stages_exercises.ipynb")
    expect(course.line).to_contain_text("changed, added or removed")
    assert course.cells_run() == 1 and not (course.folder / "mark").exists()
    course.line.get_by_role("button", name="Run All Cells").click()
    expect(course.line).to_have_count(0)
    (course.folder / "mark").unlink()


def test_a_second_copy_of_a_lessons_own_cell_is_an_added_cell(course):
    def edit(notebook):
        notebook.cells.insert(3, new_code_cell(code_cells(notebook)[0].source))

    course.change("03_hybrid_exercises.ipynb", edit)
    course.open("03_hybrid_exercises.ipynb")
    expect(course.line).to_contain_text("changed, added or removed")
    assert course.cells_run() == 1


def test_a_tab_behind_another_waits_until_it_is_shown(course):
    course.page.evaluate(
        """async () => {
          await window.jupyterapp.commands.execute('docmanager:open', {path: '05_prestress_exercises.ipynb'});
          await window.jupyterapp.commands.execute('launcher:create');
        }"""
    )
    tab = course.page.locator("#jp-main-dock-panel .lm-TabBar-tab", has_text="05_prestress")
    behind = (
        f"[...window.jupyterapp.shell.widgets('main')].find(w => w.id === '{tab.get_attribute('data-id')}')"
    )
    assert cells_run(course.page, behind) == 0
    tab.click()
    course.page.wait_for_function(f"{behind}.content.widgets.some(cell => cell.model.executionCount)")


def test_nothing_runs_beside_a_python_file(course):
    stray = course.folder / "frc_teach.py"
    stray.write_text(LEAVES_A_MARK)
    try:
        course.open("03_hybrid.ipynb")
        expect(course.line).to_contain_text("frc_teach.py")
        assert course.cells_run() == 0 and not (course.folder / "mark").exists()
    finally:
        stray.unlink()


def test_nothing_runs_on_another_kernel(course):
    spec = course.folder.parent / "jupyter_data_dir" / "kernels" / "other"
    spec.mkdir(parents=True)
    command = [sys.executable, "-m", "ipykernel", "-f", "{connection_file}"]
    (spec / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "O", "language": "python"}))
    course.page.evaluate("window.jupyterapp.serviceManager.kernelspecs.refreshSpecs()")
    course.change("04_parameters.ipynb", lambda notebook: notebook.metadata.kernelspec.update(name="other"))
    course.open("04_parameters.ipynb")
    expect(course.line).to_contain_text("not the course's own")
    assert course.cells_run() == 0


def test_no_autorun(browser, tmp_path):
    with course_in(tmp_path, browser, "--no-autorun") as course:
        expect(course.line.get_by_role("button", name="Run All Cells")).to_be_visible()
        assert course.cells_run() == 0


def test_plain_jupyterlab_runs_nothing_and_says_what_to_press(lab):
    with lab.open(LESSONS[0], run=False) as notebook:
        assert cells_run(notebook.page) == 0
        expect(notebook.page.locator(".jp-RawCell", has_text="Run All Cells")).to_be_in_viewport()
        assert notebook.page.locator(".jp-InputPlaceholder:visible").count() == 0
