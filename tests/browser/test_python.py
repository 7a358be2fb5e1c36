"""The live site's Python in a real browser: the bridge to its worker, and each way in which it can fail."""

import json
import sys

import pytest
from playwright.sync_api import expect

import frc_teach as ft
from tests.browser.jupyter import PATIENCE_MS
from tests.browser.live import hosting, live_site, run_python, wait_for_python
from tests.browser.test_other_browsers import firefox, webkit
from tests.website.exporting import words

pytestmark = pytest.mark.slow

# A kind of session for these tests. It comes as a lecturer's file does.
ADDER = """
from units.scale import SCALE

class Adder:
    def __init__(self, spec):
        self.total = spec["start"]

    def handle(self, message):
        if message["add"] == "refuse":
            raise ValueError("add must be a number; got “μ”")
        self.total += SCALE * message["add"]
        return {"total": self.total}
"""
SPEC = {"kind": "adder", "start": 0, "files": {"adder.py": ADDER, "units/scale.py": "SCALE = 10"}}
REGISTER = 'from frc_teach.website.worker import KINDS\nKINDS["adder"] = "adder:Adder"'
# Only Python itself can refuse a kind by name, so each refusal shows that one message got there.
ASK = """kinds => {
  window.heard = [];
  for (const [i, kind] of kinds.entries())
    [first, second][i % 2].openSession({kind}).send({}).catch(error => heard.push(error.message));
}"""
# Counts the small modules with an instruction of wasm-gc, whose prefix is 0xfb, that the worker compiles.
COUNT_WASM_GC = """const Whole = Blob, counter = `if (!self.gcModules) {
  self.gcModules = [];
  const note = (bytes) => (bytes.length < 1000 && bytes.includes(0xfb) && bytes.length > 80
    && gcModules.push(bytes.length), bytes);
  const {compile, Module} = WebAssembly;
  WebAssembly.compile = (bytes) => compile(note(bytes));
  WebAssembly.Module = new Proxy(Module, {construct: (_, [bytes]) => new Module(note(bytes))});
}`;
window.Blob = function (parts, options) { return new Whole([counter, ...parts], options); };"""
# An iPad says that it is a Mac.
IPAD = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/18.4 Safari/605.1.15"

CALCULATION = """import json, numpy as np, frc_teach as ft
json.dumps([ft.moment_curvature(ft.examples.hybrid).peak.moment, *np.linalg.solve([[2, 1], [1, 3]], [3, 5]),
    *np.fft.fft([1, 2]).real, np.median([1, 9, 4]), np.polynomial.Polynomial([1, 2])(3)])"""
# Selenium cannot reach into a worker, so this puts a listener at the head of the worker's script.
CALCULATE_IN_WORKER = """const [code, done] = arguments;
const listener = "const line = new BroadcastChannel('test');"
  + "line.onmessage = ({data}) => line.postMessage(pyodide.runPython(data));";
const [Whole, line] = [Blob, new BroadcastChannel('test')];
window.Blob = function (parts, options) { return new Whole([listener, ...parts], options); };
line.onmessage = ({data}) => done(data);
addEventListener('frc-python', ({detail}) => {
  if (detail === 'ready') line.postMessage(code);
  if (detail === 'failed') done(document.body.innerText);
});
first.startPython();"""


@pytest.fixture
def host(bare_live_site):
    with hosting(bare_live_site) as running:
        yield running


@pytest.fixture
def page(browser):
    errors = []
    with browser.new_context() as context:
        opened = context.new_page()
        opened.on("pageerror", lambda error: errors.append(error))
        opened.add_init_script("window.states = []; addEventListener('frc-python', e => states.push(e.detail))")
        yield opened
    assert errors == []


def kinds_refused(page, count):
    page.wait_for_function(f"heard.length === {count}", timeout=PATIENCE_MS)
    return [words.rpartition("got ")[2].strip("'") for words in page.evaluate("heard")]


def test_one_worker_starts_on_first_use_and_answers_what_was_sent_meanwhile_in_order(page, host):
    page.goto(host.url)
    page.evaluate("first.openSession({kind: 'unused'})")
    assert page.evaluate("[first.isLiveSite(), first.pythonState()]") == [True, "idle"]
    assert len(host.requests) == 1
    expect(page.locator(".frc-python")).to_be_hidden()
    page.evaluate(ASK, list("abcd"))
    assert kinds_refused(page, 4) == list("abcd")
    assert page.evaluate("[states, document.documentElement.className]") == [
        ["loading", "ready"],
        "frc-python-ready",
    ]
    assert len(page.workers) == 1
    expect(page.locator(".frc-python")).to_be_hidden()


def test_sessions_keep_their_own_state_and_an_exception_rejects_only_its_message(page, host):
    page.goto(host.url)
    page.evaluate("first.startPython()")
    run_python(page, REGISTER)
    replies = page.evaluate(
        """spec => {
          const [a, b] = [first.openSession(spec), second.openSession({...spec, start: 1000})];
          const sent = [[a, 1], [b, 2], [a, "refuse"], [a, null], [a, 3]].map(([to, add]) => to.send({add}));
          return Promise.all(sent.map(reply => reply.then(({total}) => total, error => error.message)));
        }""",
        SPEC,
    )
    assert replies[:3] == [10, 1020, "add must be a number; got “μ”"]
    assert replies[3].startswith("TypeError: unsupported operand") and replies[4] == 40


def test_it_is_fetched_once_for_the_site_from_that_site_and_each_page_has_its_own_chance(page, host):
    addresses, draws = [], []
    page.context.on("request", lambda request: addresses.append(request.url))
    for name in ("", "index.html"):
        page.goto(host.url + name)
        page.evaluate("first.startPython()")
        draws += run_python(page, "import random, numpy\n[random.random(), numpy.random.rand()]")
    fetched = [path for path in host.requests if "python_" in path]
    assert len(fetched) == len(set(fetched)) > 1
    assert [each for each in addresses if not each.startswith((host.url, "blob:", "data:"))] == []
    assert len(set(draws)) == 4


@pytest.mark.parametrize(
    ("part", "fault"),
    [("worker", "sign-in page"), ("wasm", "sign-in page"), ("files", "cut")],
)
def test_after_a_failed_download_try_again_delivers_what_was_waiting(page, host, part, fault):
    host.faults[f"python_{part}"] = fault
    page.goto(host.url)
    page.evaluate(ASK, ["a", "b"])
    wait_for_python(page, "failed")
    expect(page.get_by_role("status")).to_have_text("Python could not be downloaded. Check the connection.")
    host.faults.clear()
    page.get_by_role("button", name="Try again").click()
    assert kinds_refused(page, 2) == ["a", "b"]
    assert page.evaluate("states") == ["loading", "failed", "loading", "ready"]


@pytest.mark.parametrize("part", ["worker", "memory"])
def test_a_page_that_has_outlived_its_files_offers_to_reload(page, host, part):
    host.faults[f"python_{part}"] = "missing"
    page.goto(host.url)
    page.evaluate("first.startPython()")
    expect(page.get_by_role("status")).to_contain_text("The site may have changed")
    host.faults.clear()
    with page.expect_navigation():
        page.get_by_role("button", name="Reload").click()
    page.evaluate("first.startPython()")
    wait_for_python(page)


def test_a_lesson_fetches_python_quietly_unless_the_browser_saves_data(browser, tmp_path):
    site = live_site(tmp_path, lesson=[words("# Lesson")])
    names = sorted(path.name for path in site.glob("site-files/python_*"))

    def fetched():
        return sorted(path.rpartition("/")[2] for path in host.requests if "python_" in path)

    with hosting(site) as host, browser.new_context() as context:
        saving = context.new_page()
        saving.add_init_script("Object.defineProperty(navigator.connection, 'saveData', {value: true})")
        saving.goto(host.url + "lesson.html", wait_until="networkidle")
        assert fetched() == []
        page = context.new_page()
        with page.expect_request_finished(lambda request: "python_files" in request.url, timeout=PATIENCE_MS):
            page.goto(host.url + "lesson.html")
        assert fetched() == names and page.workers == []
        page.reload(wait_until="networkidle")
        assert fetched() == names


@pytest.mark.parametrize(("agent", "modules"), [(None, 2), (IPAD, 0)], ids=["Chromium", "iPad"])
def test_apples_browsers_get_no_wasm_gc_and_the_same_answers(browser, host, agent, modules):
    with browser.new_context(user_agent=agent) as context:
        page = context.new_page()
        page.add_init_script(COUNT_WASM_GC)
        page.goto(host.url)
        page.evaluate("first.startPython()")
        assert json.loads(run_python(page, CALCULATION)) == native_calculation()
        assert page.workers[-1].evaluate("gcModules.length") == modules


def test_a_stalled_download_shows_its_progress_and_then_says_so(page, host):
    host.faults["python_wasm"] = "stalled"
    page.clock.install()
    page.goto(host.url)
    page.evaluate(ASK, ["a"])
    page.wait_for_function("document.querySelector('progress').value > 0.3", timeout=PATIENCE_MS)
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.get_by_role("status")).to_contain_text("MB, once for the whole site")
    while page.evaluate("first.pythonState()") == "loading":  # the other files may still be coming
        page.clock.fast_forward(31_000)
    expect(page.get_by_role("status")).to_contain_text("stalled")
    host.faults.clear()
    page.get_by_role("button", name="Try again").click()
    assert kinds_refused(page, 1) == ["a"]


def test_from_the_disk_it_says_why(page, bare_live_site):
    page.goto((bare_live_site / "index.html").as_uri())
    page.evaluate(ASK, ["a"])
    expect(page.get_by_role("status")).to_contain_text("opened from the disk")
    expect(page.get_by_role("button", name="Try again")).to_be_visible()
    assert page.evaluate("[states, heard]") == [["loading", "failed"], []]


@pytest.mark.parametrize(
    "ageing",
    [
        "delete window.DecompressionStream",
        # A worker whose engine does not know this WebAssembly.
        """const Whole = Blob;
        window.Blob = class extends Whole {
          constructor(parts, options) {
            const older = "WebAssembly.compile = async () => { throw new WebAssembly.CompileError() };";
            super([older, ...parts], options);
          }
        }""",
    ],
    ids=["no streams", "older WebAssembly"],
)
def test_an_old_browser_is_told_so(page, host, ageing):
    page.add_init_script(ageing)
    page.goto(host.url)
    page.evaluate("first.startPython()")
    wait_for_python(page, "failed")
    expect(page.get_by_role("status")).to_contain_text("This browser cannot run Python.")


def test_if_python_dies_it_says_so_and_starts_again(page, host):
    page.goto(host.url)
    page.evaluate("first.startPython()")
    run_python(page, REGISTER)
    page.evaluate(ASK, [])
    dying = SPEC | {"files": {"adder.py": "import os\nos.abort()"}}
    sending = "spec => first.openSession(spec).send({}).catch(error => error.message)"
    assert "Python has stopped" in page.evaluate(sending, dying)
    page.evaluate(ASK, ["a"])
    page.get_by_role("button", name="Try again").click()
    assert kinds_refused(page, 1) == ["a"]


def native_calculation():
    return pytest.approx(
        [ft.moment_curvature(ft.examples.hybrid).peak.moment, 0.8, 1.4, 3, -1, 4, 7], rel=1e-12
    )


def test_the_saved_memory_calculates_as_native_python_does(pyodide):
    assert json.loads(pyodide(CALCULATION)) == native_calculation()


@pytest.mark.parametrize("start", [firefox, webkit])
def test_it_does_so_in_other_engines(host, start):
    with start() as driver:
        driver.set_script_timeout(PATIENCE_MS / 1000)
        driver.get(host.url)
        answer = driver.execute_async_script(CALCULATE_IN_WORKER, CALCULATION)
    assert answer.startswith("["), answer
    assert json.loads(answer) == native_calculation()


def test_all_that_is_shipped_can_be_imported(pyodide):
    """Pruning must leave no module without one that it needs. Ours may ask for SciPy and the like."""
    code = """import importlib, pathlib, sys
missing = set()
for folder in map(pathlib.Path, ("/lib/python3.14", "/lib/python3.14/site-packages")):
    for path in folder.rglob("*.pyc"):
        name = ".".join(path.relative_to(folder).with_suffix("").parts).removesuffix(".__init__")
        if name.startswith(("frc_teach.", "numpy.")) and not name.endswith("__main__"):
            try:
                importlib.import_module(name)
            except ModuleNotFoundError as error:
                missing.add(error.name)
for name in "bisect calendar cmath csv decimal difflib fractions hashlib statistics textwrap uuid".split():
    importlib.import_module(name)
sorted(missing)"""
    shipped = {"frc_teach", "numpy", *sys.stdlib_module_names}
    assert [name for name in pyodide(code) if name.partition(".")[0] in shipped] == []
