"""The live site at 1.5 Mbit/s: a lecture's first picture, and the wait for Python after two minutes of reading.

It exports lesson 2 with --live, so it needs npm. The times are wall times, so use a quiet machine.
"""

import shutil
import tempfile
import time
from pathlib import Path
from threading import Lock
from typing import BinaryIO

from playwright.sync_api import Page

import frc_teach as ft
from tests.browser.live import hosting, live_site
from tests.project import LESSONS

from .live import LESSON, NOTE_VERDICT, TURN, first_dial, positions, profile
from .timing import report

BYTES_PER_SECOND, PACKET, READING_SECONDS = 1.5e6 / 8, 8192, 120
SAVE_DATA = "Object.defineProperty(navigator.connection, 'saveData', {value: true})"
NOTE_PICTURE = """window.picture = new Promise(done => new MutationObserver(() => {
  if (document.querySelector('.frc-live-copy svg')) done(performance.now());
}).observe(document, {subtree: true, childList: true}));"""
_LINE = Lock()


def send_slowly(handler: object, source: BinaryIO, target: BinaryIO) -> None:
    """All downloads share one line. The host is slowed, since a page's throttle would miss its worker."""
    while packet := source.read(PACKET):
        with _LINE:
            time.sleep(len(packet) / BYTES_PER_SECOND)
        target.write(packet)


def first_picture(page: Page, address: str) -> float:
    """Milliseconds until the first explorer can be played."""
    page.add_init_script(NOTE_PICTURE)
    page.goto(address, wait_until="commit")
    return page.evaluate("picture")


def first_verdict(page: Page, address: str) -> float:
    """Milliseconds from asking for the page of exercises."""
    answer = next(iter(ft.quiz(LESSON))).answer
    page.add_init_script(NOTE_VERDICT)
    page.goto(address, wait_until="commit")
    box = page.locator(".frc-card").get_by_label("Answer", exact=True).first
    box.fill(f"{answer:.3f}")
    box.press("Enter")
    return page.evaluate("verdict")


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "source").mkdir()
        for lesson in LESSONS:
            if lesson.name.startswith(LESSON):
                shutil.copy(lesson, folder / "source")
        with hosting(live_site(folder)) as host:
            host.RequestHandlerClass.func.copyfile = send_slowly
            lecture = f"{host.url}{LESSON}.html"
            with profile(folder / "saving") as context:
                context.add_init_script(SAVE_DATA)
                without = first_picture(context.new_page(), lecture)
            with profile(folder / "reading") as context:
                page = context.new_page()
                picture = first_picture(page, lecture)
                report(f"First picture, {picture:.0f} ms, over that with no fetching ahead", picture / without)
                page.wait_for_timeout(1000 * READING_SECONDS - picture)
                dial = first_dial(page)
                elapsed, _, is_new = dial.evaluate(TURN, positions(dial, 1)[0])
                assert is_new
                report("First dial after reading, s", elapsed / 1000, at_most=3)
                verdict = first_verdict(page, f"{host.url}{LESSON}_exercises.html")
                report("First verdict, with the loading of its page, s", verdict / 1000, at_most=3)


if __name__ == "__main__":
    main()
