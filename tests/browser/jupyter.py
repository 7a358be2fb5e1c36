"""A real Jupyter server and a real Chromium, for the browser tests and the benchmarks."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import nbformat
from playwright.sync_api import TimeoutError as PageTimeoutError
from playwright.sync_api import sync_playwright

LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
PROJECTOR = {"width": 1920, "height": 1080}
PATIENCE_MS = 120_000

_QUIET = """{
  "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": false},
  "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"}
}"""

_OPEN = """async ([path, narrow, dark]) => {
  const {commands, shell} = window.jupyterapp;
  narrow ? shell.collapseLeft() : shell.expandLeft();
  await commands.execute('apputils:change-theme', {theme: dark ? 'JupyterLab Dark' : 'JupyterLab Light'});
  const panel = await commands.execute('docmanager:open', {path});
  await panel.revealed;
  shell.activateById(panel.id);
}"""

# Resolves once the kernel is idle and the page has not changed for `quiet` ms.
_SETTLE = """quiet => new Promise(done => {
  let last = performance.now();
  const watcher = new MutationObserver(() => { last = performance.now(); });
  watcher.observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true});
  const check = () => {
    const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
    if (kernel && kernel.status !== 'idle') last = performance.now();
    if (performance.now() - last < quiet) return setTimeout(check, 30);
    watcher.disconnect();
    done();
  };
  check();
})"""

# Words of a figure that cover one another or leave it.
_CLASHES = """() => [...document.querySelectorAll('.frc .bqplot')].flatMap(figure => {
  const frame = figure.getBoundingClientRect();
  const words = [...figure.querySelectorAll('text')].filter(t => t.textContent.trim())
    .map(t => [t.textContent, t.getBoundingClientRect()]).filter(([, box]) => box.width);
  return words.flatMap(([text, a], i) => [
    ...(a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1
        || a.bottom > frame.bottom + 1 ? [`clipped: ${text}`] : []),
    ...words.slice(0, i).filter(([, b]) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2).map(([other]) => `${text} | ${other}`),
  ]);
})"""


def wait_until_idle(page, panel="window.jupyterapp?.shell.currentWidget"):
    """The page can miss a new kernel's first "idle", and would then wait for good. So ask again."""
    kernel = f"{panel}?.sessionContext?.session?.kernel"
    for attempts_left in reversed(range(4)):
        try:
            page.wait_for_function(f"{kernel}?.status === 'idle'", timeout=PATIENCE_MS / 4)
            return
        except PageTimeoutError:
            if not attempts_left:
                raise
            page.evaluate(f"async () => {{ await {kernel}?.reconnect(); {kernel}?.requestKernelInfo(); }}")


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def private_environment(home):
    """Keeps Jupyter away from the settings and running servers of whoever runs the tests."""
    names = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    return dict(os.environ) | {name: str(Path(home) / name.lower()) for name in names}


@contextmanager
def serving(command, url, folder, environment):
    """Run `command` in `folder` until the block ends. The block starts once `url` answers."""
    log = Path(folder) / f".server-{secrets.token_hex(4)}.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=subprocess.STDOUT)
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while True:
            try:
                urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=30).close()
                break
            except urllib.error.HTTPError:
                break  # a refusal is an answer too
            except OSError:
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{log.read_text()}") from None
                time.sleep(0.2)
        yield log
    finally:
        server.terminate()
        try:
            server.wait(20)
        except subprocess.TimeoutExpired:
            server.kill()


def printed_link(log):
    """The link with a token that a server has written to its log."""
    for _ in range(100):
        if found := re.search(r"http://localhost\S+token=\w+", log.read_text(errors="replace")):
            return found[0]
        time.sleep(0.1)
    raise RuntimeError(f"The server printed no link:\n{log.read_text()}")


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        # The 15 px of a scrollbar decide whether a row wraps.
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=["--disable-gpu"], ignore_default_args=["--hide-scrollbars"]
        )
        yield browser
        browser.close()


@contextmanager
def jupyter_lab(folder, browser):
    """A server in `folder`. It serves JupyterLab and Notebook 7."""
    folder, port, token = Path(folder), free_port(), secrets.token_hex(16)
    settings = folder / ".settings"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "overrides.json").write_text(_QUIET)
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--expose-app-in-browser"]
    command += ["--ip=127.0.0.1", f"--port={port}", f"--IdentityProvider.token={token}"]
    command += [f"--LabApp.app_settings_dir={settings}", "--JupyterNotebookApp.expose_app_in_browser=True"]
    command += ["--LabApp.extension_manager=readonly", "--LanguageServerManager.autodetect=False"]
    url = f"http://127.0.0.1:{port}"
    with serving(command, f"{url}/api", folder, private_environment(folder / ".home")):
        yield Lab(folder, url, token, browser)


class Lab:
    def __init__(self, folder, url, token, browser):
        self.folder, self.url, self.token, self.browser = folder, url, token, browser

    def write(self, source):
        """Put a notebook file, or a list of code cells, in the server's folder. Returns its name."""
        if isinstance(source, Path):
            name = source.name
            shutil.copy(source, self.folder / name)
        else:
            name = f"try-{secrets.token_hex(3)}.ipynb"
            kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
            cells = [nbformat.v4.new_code_cell(code) for code in source]
            nbformat.write(
                nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), self.folder / name
            )
        return name

    @contextmanager
    def open(self, source, *, size=LAPTOP, dark=False, front_end="lab", run=True):
        """Open a notebook file, or a list of code cells, and run it."""
        name = self.write(source)
        is_lab = front_end == "lab"
        page = self._lab_page if is_lab else self.browser.new_page()
        page.set_viewport_size(size)
        notebook = Notebook(page)
        try:
            if is_lab:
                page.evaluate(_OPEN, [name, size["width"] < 800, dark])
                page.wait_for_function("dark => document.body.dataset.jpThemeLight === `${!dark}`", arg=dark)
                page.locator("#jupyterlab-splash").wait_for(state="detached")
            else:
                page.goto(f"{self.url}/notebooks/{name}?token={self.token}")
            wait_until_idle(page)
            notebook.errors.clear()  # Notebook 7 throws one of its own while it starts
            if run:
                notebook.run_all()
            yield notebook
        finally:
            if is_lab:
                page.evaluate("window.jupyterapp.shell.currentWidget?.dispose()")
            else:
                page.close()
            self.stop_kernels()

    @cached_property
    def _lab_page(self):
        """One page for all notebooks, since loading JupyterLab takes longer than most tests."""
        page = self.browser.new_page(viewport=LAPTOP)
        page.set_default_timeout(PATIENCE_MS)
        # A shared workspace would reopen another page's notebook in place of the launcher.
        page.goto(f"{self.url}/lab/workspaces/{secrets.token_hex(4)}?token={self.token}")
        page.locator(".jp-Launcher").wait_for()
        return page

    def forget_students(self):
        """Leave no answers in the folder, and no name in the browser."""
        for path in self.folder.glob("*.answers.json"):
            path.unlink()
        if "_lab_page" in vars(self):
            self._lab_page.evaluate("localStorage.clear()")

    def stop_kernels(self):
        context = self.browser.new_context(extra_http_headers={"Authorization": f"token {self.token}"})
        for session in context.request.get(f"{self.url}/api/sessions").json():
            context.request.delete(f"{self.url}/api/sessions/{session['id']}")
        context.close()


class Notebook:
    """A page with widgets on it. `errors` collects what the page's scripts throw, or log as an error."""

    def __init__(self, page):
        self.page, self.errors = page, []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self._logged)

    def _logged(self, message):
        # Jupyter itself asks for things that a bare server lacks, such as a checkpoint or an icon.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            self.errors.append(message.text)

    def run_all(self):
        self.page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        self.page.wait_for_function(
            """() => [...document.querySelectorAll('[data-mime-type*="widget-view"], .jp-OutputArea-output')]
                .every(output => !output.textContent.includes('Loading widget'))"""
        )
        self.settle(800)
        failures = self.page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').all_inner_texts()
        assert not failures, failures

    def reload(self, save=True):
        """Save the notebook, reload the page, and open the notebook again."""
        if save:
            self.page.evaluate("window.jupyterapp.commands.execute('docmanager:save').then(() => null)")
        path = self.page.evaluate("window.jupyterapp.shell.currentWidget.context.path")
        self.page.reload()
        self.page.wait_for_function("window.jupyterapp?.commands.hasCommand('docmanager:open')")
        self.page.evaluate(
            """async path => {
              await window.jupyterapp.restored;
              await window.jupyterapp.commands.execute('docmanager:open', {path});
            }""",
            path,
        )

    def settle(self, quiet=350):
        self.page.evaluate(_SETTLE, quiet)

    def python(self, code):
        """Run `code` in the notebook's kernel, wait for the page to follow, and return what it printed."""
        printed = self.page.evaluate(
            """async code => {
              const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
              const request = kernel.requestExecute({code});
              let text = '';
              request.onIOPub = message => { text += message.content.text ?? ''; };
              const reply = (await request.done).content;
              if (reply.status !== 'ok') throw new Error(`${reply.ename}: ${reply.evalue}`);
              return text;
            }""",
            code,
        )
        self.settle()
        return printed.strip()

    def explorer(self, index=0):
        explorer = self.page.locator(".frc").nth(index)
        explorer.evaluate("element => element.scrollIntoView({block: 'start'})")
        return explorer

    def click(self, locator):
        locator.click()
        self.settle()

    def drag(self, slider, share):
        """Drag the handle of `slider`, a locator, to `share` of its length."""
        handle = slider.locator(".noUi-handle, .frc-handle")
        handle.hover()
        track = handle.locator("xpath=ancestor::*[@class='noUi-base' or @class='frc-track']").bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=4)
        self.page.mouse.up()
        self.settle()

    def dial(self, label, index=0):
        return self.page.locator(".frc-dial", has_text=label).nth(index)

    def type_into(self, label, value, index=0):
        """Type into the box of the dial whose label holds `label`."""
        box = self.dial(label, index).locator("input")
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def fits(self, part):
        """Whether all of `part`, a locator, can be in the notebook's pane at once."""
        return part.evaluate(
            "part => part.offsetHeight <= part.closest('.jp-WindowedPanel-outer').clientHeight"
        )

    def clashes(self):
        """Labels that overlap or are clipped, in every figure on the page."""
        return self.page.evaluate(_CLASHES)

    def overflow(self):
        """How many pixels the widest explorer can be scrolled sideways."""
        return self.page.evaluate(
            """() => Math.max(...[...document.querySelectorAll('.frc')].flatMap(explorer =>
                [explorer, explorer.closest('.jp-OutputArea-output') ?? explorer, document.documentElement]
                  .map(box => box.scrollWidth - box.clientWidth)))"""
        )
