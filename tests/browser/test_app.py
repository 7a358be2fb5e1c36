"""`frc-teach app` as a server for a class: its kernels, its limit, and each visitor's own answers."""

import re
import sys
import time
from contextlib import contextmanager

import nbformat
import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.jupyter import LAPTOP, PATIENCE_MS, free_port, private_environment, serving
from tests.browser.proxy import proxy_to

pytestmark = pytest.mark.slow


SECONDS_WITHOUT_A_PAGE = 12
ECHO = """import time, ipywidgets as w
box, echo, work = w.Text(description="Say"), w.Label("Heard nothing"), w.Button(description="Work")
box.observe(lambda change: setattr(echo, "value", f"Heard {change.new}"), "value")
work.on_click(lambda _: (time.sleep(7), setattr(echo, "value", "Worked")))
w.VBox([box, echo, work])"""
PAGES = {"slider": "import ipywidgets\nipywidgets.IntSlider()", "echo": ECHO}


class App:
    def __init__(self, browser, url, folder, log):
        self.browser, self.url, self.folder, self.log = browser, url, folder, log

    def link(self, name):
        return f"{self.url}/voila/render/{name}.ipynb?token=class"

    @contextmanager
    def visitor(self):
        with self.browser.new_context(viewport=LAPTOP) as context:
            context.set_default_timeout(PATIENCE_MS)
            yield context
        self.wait_for_kernels(0)

    def visit(self, visitor, name="slider"):
        page = visitor.new_page()
        page.goto(self.link(name))
        page.locator(".jupyter-widgets").first.wait_for()
        return page

    def kernels(self):
        (server,) = (p for p in psutil.Process().children() if f"--dir={self.folder}" in command_of(p))
        return [child for child in server.children() if "ipykernel_launcher" in command_of(child)]

    def wait_for_kernels(self, count):
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while len(self.kernels()) != count:
            assert time.monotonic() < deadline
            time.sleep(0.2)


def command_of(process):
    try:
        return process.cmdline()
    except psutil.Error:
        return []


@contextmanager
def app_in(folder, port, browser, token="class"):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    for name, code in PAGES.items():
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)], metadata=kernel)
        nbformat.write(notebook, folder / f"{name}.ipynb")
    command = [sys.executable, "-m", "frc_teach", "app", f"--dir={folder}", "--no-browser", "--max-kernels=2"]
    command += [
        "--ip=127.0.0.1",
        f"--port={port}",
        f"--Voila.token={token}" if token else "--token",
        "--Kernels.cull_interval=1",
    ]
    command += [f"--Kernels.cull_idle_timeout={SECONDS_WITHOUT_A_PAGE}"]
    url = f"http://127.0.0.1:{port}"
    with serving(command, f"{url}/login", folder, private_environment(folder / ".home")) as log:
        assert f"{url}/voila/render/00_start_here.ipynb" in log.read_text(encoding="utf-8")
        yield App(browser, url, folder, log)


@pytest.fixture(scope="module")
def app(browser, tmp_path_factory):
    with app_in(tmp_path_factory.mktemp("app"), free_port(), browser) as running:
        yield running


def test_kernels_are_limited_and_freed_but_an_open_page_keeps_its_own(app):
    app.wait_for_kernels(0)
    earlier = len(app.log.read_bytes())
    with app.visitor() as visitor:
        stays = app.visit(visitor)
        (its_kernel,) = app.kernels()

        # A page that is fetched and never connects cannot ask for its kernel to be ended.
        assert visitor.request.get(app.link("slider")).ok
        refusal = visitor.request.get(app.link("slider"))
        assert refusal.status == 503 and "room for 2 open pages" in refusal.text()
        app.wait_for_kernels(1)
        assert app.kernels() == [its_kernel] and stays.get_by_role("alert").count() == 0

        app.visit(visitor).goto("about:blank")
        app.wait_for_kernels(1)
        assert app.log.read_bytes()[earlier:].count(b"Culling '") == 1  # this one left of its own accord

        its_kernel.kill()
        stays.get_by_role("alert").get_by_role("button", name="Reload").click()
        expect(stays.get_by_role("alert")).to_have_count(0)
        stays.locator(".jupyter-widgets").first.wait_for()
        stays.goto("about:blank")


def test_it_leaves_out_the_prose_that_needs_code(app):
    tags = {"Turn the dial": "needs-controls", "Edit the Python": "needs-code"}
    notebook = nbformat.read(app.folder / "slider.ipynb", as_version=4)
    notebook.cells += [nbformat.v4.new_markdown_cell(text, metadata={"tags": [tags[text]]}) for text in tags]
    nbformat.write(notebook, app.folder / "tagged.ipynb")
    with app.visitor() as visitor:
        page = app.visit(visitor, "tagged")
        expect(page.get_by_text("Turn the dial")).to_be_visible()
        assert "Edit the Python" not in page.content()
        page.goto("about:blank")


def test_a_silent_connection_is_noticed_and_mended_and_a_busy_kernel_is_no_alarm(app):
    with proxy_to(app.url) as network, app.visitor() as visitor:
        page = visitor.new_page()
        page.goto(network.through(app.link("echo")))
        box, notice = page.get_by_role("textbox"), page.get_by_role("alert")
        page.get_by_role("button", name="Work").click()
        page.wait_for_function(
            "() => document.querySelector('[role=alert]') || document.body.innerText.includes('Worked')"
        )
        assert notice.count() == 0

        for outage in (network.resume, network.lose_open_connections):
            network.go_silent()
            box.fill(outage.__name__)
            expect(notice).to_contain_text("No connection")
            outage()
            expect(page.get_by_text(f"Heard {outage.__name__}")).to_be_visible()
            expect(notice).to_contain_text("Connected again")

        # Poor wifi: a new connection breaks before the server has given up the dead one.
        network.lose_open_connections()
        page.evaluate("window.jupyterapp.widgetManager.kernel.reconnect()")
        network.drop()
        box.fill("after a drop")
        expect(page.get_by_text("Heard after a drop")).to_be_visible()
        expect(notice).to_have_count(0)

        # The server gives up too, and frees the kernel.
        network.go_silent()
        app.wait_for_kernels(0)
        network.lose_open_connections()
        expect(notice).to_contain_text("has stopped")
        expect(box).to_have_value("after a drop")


def test_a_page_that_is_slow_to_load_keeps_its_kernel(app):
    with app.visitor() as visitor:
        page = visitor.new_page()
        page.route("**/api/kernels/*", lambda route: None)
        with page.expect_request("**/api/kernels/*"):
            page.goto(app.link("slider"), wait_until="commit")
        page.wait_for_timeout(1000 * (SECONDS_WITHOUT_A_PAGE + 3))
        page.unroute("**/api/kernels/*")  # which lets the held requests go
        page.locator(".jupyter-widgets").first.wait_for()
        page.goto("about:blank")


def test_after_a_restart_reload_works_unless_the_token_was_changed(browser, tmp_path):
    port = free_port()
    with browser.new_context(viewport=LAPTOP) as visitor:
        page = visitor.new_page()
        page.set_default_timeout(PATIENCE_MS)
        with app_in(tmp_path, port, browser, token=None) as app:
            token = re.search(r"token=(\w+)", app.log.read_text(encoding="utf-8"))[1]
            page.goto(f"{app.url}/voila/render/slider.ipynb?token={token}")
            page.locator(".jupyter-widgets").first.wait_for()
        with app_in(tmp_path, port, browser, token=None):
            expect(page.get_by_role("alert")).to_contain_text("has stopped")
            with page.expect_navigation():
                page.get_by_role("button", name="Reload").click()
            page.locator(".jupyter-widgets").first.wait_for()
        with app_in(tmp_path, port, browser, token="another"):
            expect(page.get_by_role("alert")).to_contain_text("new link")
