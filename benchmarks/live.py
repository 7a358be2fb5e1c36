"""The live site in Chromium: its download, its start against stock Pyodide's, its dials, and its memory.

It exports a page for each explorer and one of exercises, with --live, so it needs npm. Times in the page
are wall times, so use a quiet machine. To measure only some explorers: python -m benchmarks.live Section Creep
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

import numpy as np
import psutil
from playwright.sync_api import BrowserContext, Locator, Page, sync_playwright

import frc_teach as ft
from frc_teach.website.runtime.contents import pyodide_files
from frc_teach.website.runtime.downloads import NUMPY, PYODIDE, obtain
from frc_teach.website.worker import Worker
from tests.browser.jupyter import LAPTOP, PATIENCE_MS, find_chromium
from tests.browser.live import hosting, live_site, run_python, wait_for_python
from tests.website.exporting import code, export, write

from .timing import report

ROUNDS, DIALS_TIMED, CHANGES = 5, 40, 200
EXPLORERS = {name.removesuffix("Explorer"): f"ft.{name}()" for name in ft.__all__ if name.endswith("Explorer")}
LESSON, QUESTION = "02_stages", "neutral_axis"

# Notes each request to Python, how long its answer takes, and each task that holds the page for over 50 ms.
WATCH = """const post = Worker.prototype.postMessage;
Object.assign(window, {sent: [], longTasks: [], answered() {}});
Worker.prototype.postMessage = function (data) {
  const start = performance.now();
  if (data.request && !data.request.includes('"kind":"frames"')) {
    sent.push(data.request);
    const isSet = /"kind":"set","name":"(?!reset)/.test(data.request);
    this.addEventListener('message', event => answered(event.timeStamp - start, isSet), {once: true});
  }
  post.call(this, data);
};
new PerformanceObserver(list => longTasks.push(...list.getEntries())).observe({type: 'longtask'});"""
# Moves a dial. Gives the time until its picture is laid out, Python's part of that, and whether it is new.
TURN = """(dial, position) => new Promise(done => {
  const tiles = dial.closest('.frc-live-copy').querySelector('.frc-tiles');
  const [before, start] = [tiles.innerHTML, performance.now()];
  window.answered = (python, isSet) => {
    if (!isSet) return;
    tiles.getBoundingClientRect();
    done([performance.now() - start, python, tiles.innerHTML !== before]);
  };
  dial.value = position;
  dial.dispatchEvent(new Event('input'));
})"""
# Types each value into a dial's box, once the last has been answered.
TYPE = """async (dial, values) => {
  const box = dial.parentElement.querySelector('[type=text]');
  for (const value of values) await new Promise(done => {
    window.answered = done;
    box.value = value;
    box.dispatchEvent(new Event('input'));
    box.dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter'}));
  });
}"""
STOCK_WORKER = f"""import {{loadPyodide}} from './pyodide.mjs';
const pyodide = await loadPyodide({{packages: [new URL('{NUMPY.file}', import.meta.url).href]}});
postMessage(pyodide.runPython('import numpy; numpy.__version__'));"""
START_STOCK = """() => new Promise((done, fail) => {
  const start = performance.now();
  Object.assign(new Worker('worker.mjs', {type: 'module'}), {
    onmessage: () => done(performance.now() - start), onerror: event => fail(event.message)});
})"""
# The moment, since the page was asked for, at which a card first says that it is solved.
NOTE_VERDICT = """window.verdict = new Promise(done => new MutationObserver(() => {
  if (document.querySelector('.frc-card .frc-verdict')?.closest('.frc-card').textContent.includes('Solved'))
    done(performance.now());
}).observe(document, {subtree: true, childList: true}));"""
COUNT_OBJECTS = "import gc\ngc.collect()\nlen(gc.get_objects())"


@contextmanager
def profile(folder: Path) -> Iterator[BrowserContext]:
    """Not a private window, in which stock Pyodide would lose the browser's cache of compiled code."""
    with sync_playwright() as playwright:
        options = {"executable_path": find_chromium(), "args": ["--disable-gpu"], "viewport": LAPTOP}
        with playwright.chromium.launch_persistent_context(folder, **options) as context:
            context.set_default_timeout(PATIENCE_MS)
            context.add_init_script(WATCH)
            yield context


def cpu_ms() -> float:
    """Of the browser's processes."""
    seconds = 0.0
    for each in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):  # a closed tab's is ending
            seconds += sum(each.cpu_times()[:4]) if "chrom" in each.name() else 0
    return 1000 * seconds


def first_dial(page: Page) -> Locator:
    explorer = page.locator(".frc-live-copy").first
    if not explorer.locator(".frc-html-dial:visible").count():
        explorer.get_by_role("button", name="Concrete", exact=True).dispatch_event("click")
    return explorer.locator(".frc-html-dial:visible input[type=range]").first


def positions(dial: Locator, count: int) -> list[int]:
    """One notch after another, towards the farther end."""
    now, last = int(dial.input_value()), int(dial.get_attribute("max") or 0)
    way, reach = (1, last - now) if now < last / 2 else (-1, now)
    return [now + way * (1 + i % reach) for i in range(count)]


def first_picture(context: BrowserContext, live: str, plain: str) -> None:
    """CPU time of the page's main thread, to open it and take a step of its slider."""
    times: dict[str, list[float]] = {live: [], plain: []}
    for address in [live, plain] * ROUNDS:
        with context.new_page() as page:
            tools = context.new_cdp_session(page)
            tools.send("Performance.enable", {"timeDomain": "threadTicks"})
            page.goto(address)
            page.locator(".frc-transport [role=slider]").press("End")
            page.locator(".frc-live-copy .frc-sentence", has_text="Failure").wait_for()
            metrics = tools.send("Performance.getMetrics")["metrics"]
            times[address].append(next(each["value"] for each in metrics if each["name"] == "TaskDuration"))
    report("First picture and slider, over a site without --live", median(times[live]) / median(times[plain]))


def download(context: BrowserContext, site: Path, pages: list[str], requests: list[str]) -> None:
    for address in pages:
        with context.new_page() as page:
            page.goto(address)
            dial = first_dial(page)
            since = page.evaluate("performance.now()")
            dial.dispatch_event("pointerdown")
            wait_for_python(page)
            held = page.evaluate("since => longTasks.filter(task => task.startTime > since).length", since)
            report("Tasks of over 50 ms on the page while Python loads", held, at_most=0)
    names = [path.rpartition("/")[2] for path in requests if "python_" in path]
    size = sum((site / "site-files" / name).stat().st_size for name in names) / 1e6
    report(f"Python fetched for {len(pages)} pages, MB", size, at_most=12)


def starts(context: BrowserContext, stock: str, explorer: str, exercises: str) -> None:
    def stock_start(page: Page) -> float:
        page.goto(stock)
        return page.evaluate(START_STOCK)

    def dial(page: Page) -> float:
        page.goto(explorer)
        elapsed, _, is_new = first_dial(page).evaluate(TURN, positions(first_dial(page), 1)[0])
        assert is_new
        return elapsed

    def verdict(page: Page) -> float:
        page.add_init_script(f"localStorage.clear(); {NOTE_VERDICT}")
        page.goto(exercises)
        box = page.locator(".frc-card").get_by_label("Answer", exact=True)
        box.fill(f"{ft.quiz(LESSON)[QUESTION].answer:.3f}")
        box.press("Enter")
        return page.evaluate("verdict")

    tasks: dict[str, Callable[[Page], float]] = {"stock": stock_start, "dial": dial, "verdict": verdict}
    times: dict[str, list[tuple[float, float]]] = {name: [] for name in tasks}
    for _ in range(ROUNDS + 1):
        for name, task in tasks.items():
            with context.new_page() as page:
                before = cpu_ms()
                times[name].append((task(page), cpu_ms() - before))
    wall, cpu = ({name: median(each[i] for each in times[name][1:]) for name in tasks} for i in (0, 1))
    print(f"Stock Pyodide starts and imports NumPy in {wall['stock']:.0f} ms")
    for name in ("dial", "verdict"):
        claim = f"Cached start to the first {name}, {wall[name]:.0f} ms, over stock"
        report(claim, wall[name] / wall["stock"], at_most=0.6)
        report("  by the CPU time of the whole browser, with the page's loading", cpu[name] / cpu["stock"])


def dials(page: Page, name: str) -> float:
    """Each request that a dial makes is given to native Python too, straight afterwards."""
    dial, native, times = first_dial(page), Worker(""), []
    dial.dispatch_event("pointerdown")  # as in a drag, during which no frames are fetched ahead
    for position in positions(dial, DIALS_TIMED):
        whole, python, is_new = dial.evaluate(TURN, position)
        requests, start = page.evaluate("sent.splice(0)"), time.process_time()
        for request in requests:
            native.answer(request)
        if is_new:
            times.append((whole, python, 1000 * (time.process_time() - start)))
    whole, python, natively = (median(each[i] for each in times[1:]) for i in range(3))
    claim = f"{name}: a dial to its picture, {whole:.0f} ms, over native {natively:.1f} ms"
    report(claim, whole / natively, at_most=3)
    report("  Python's part alone, without the page's drawing", python / natively)
    return whole


def memory(page: Page, name: str) -> None:
    """Every value is new, so that a cache without a limit would show. The first half fills those with one."""
    dial = first_dial(page)
    box, ends = dial.locator("xpath=../input[@type='text']"), []
    for position in positions(dial, 3)[::2]:
        dial.evaluate(TURN, position)
        ends.append(float(box.input_value()))
    values, measured = [f"{value:.9g}" for value in np.linspace(*ends, 2 * CHANGES + 2)[1:-1]], []
    for half in (values[:CHANGES], values[CHANGES:]):
        measured.append(memory_now(page))
        dial.evaluate(TYPE, half)
    sizes, objects = zip(*measured, memory_now(page), strict=True)
    claim = f"  growth of the worker's {sizes[0] / 1e6:.0f} MB in {CHANGES} changes, MB"
    report(claim, (sizes[1] - sizes[0]) / 1e6, at_most=0)
    report(f"  and in {CHANGES} more", (sizes[2] - sizes[1]) / 1e6, at_most=0)
    print(f"  Python's new objects before, between and after: {objects}")


def memory_now(page: Page) -> tuple[int, int]:
    return page.workers[-1].evaluate("pyodide._module.HEAPU8.length"), run_python(page, COUNT_OBJECTS)


def write_stock(folder: Path) -> None:
    files = pyodide_files(obtain(PYODIDE)) | {NUMPY.file: obtain(NUMPY), "worker.mjs": STOCK_WORKER.encode()}
    folder.mkdir()
    for name, content in (files | {"index.html": b"<!DOCTYPE html>"}).items():
        (folder / name).write_bytes(content)
        os.utime(folder / name, (0, 1e9))  # old enough for the browser to trust its copy without asking


def main() -> None:
    names = sys.argv[1:] or list(EXPLORERS)
    pages = {name: [code(f"import frc_teach as ft\n{EXPLORERS[name]}")] for name in {"Section", *names}}
    sheet = f"import frc_teach as ft\nsheet = ft.Worksheet({LESSON!r})\nsheet.header"
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        write(folder, Section=pages["Section"])
        export(folder, to="plain")
        site = live_site(folder, exercises=[code(sheet), code(f"sheet[{QUESTION!r}]")], **pages)
        write_stock(folder / "stock")
        with hosting(site) as host, profile(folder / "profile") as context:
            host.types |= {".mjs": "text/javascript", ".wasm": "application/wasm"}
            section = f"{host.url}Section.html"
            download(context, site, [section, f"{host.url}{names[0]}.html"], host.requests)
            first_picture(context, section, f"{host.url}../plain/Section.html")
            starts(context, f"{host.url}../stock/", section, f"{host.url}exercises.html")
            times = {}
            for name in names:
                with context.new_page() as page:
                    page.goto(f"{host.url}{name}.html")
                    times[name] = dials(page, name)
                    memory(page, name)
            if {"Beam", "TwoSpan"} <= times.keys():
                report("A dial of two spans, over one of one span", times["TwoSpan"] / times["Beam"], at_most=2)


if __name__ == "__main__":
    main()
