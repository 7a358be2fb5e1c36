"""The course, as `frc-teach export site --live` writes it."""

import json
from contextlib import contextmanager
from urllib.parse import unquote, urldefrag

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.browser.live import hosting, wait_for_python
from tests.project import LESSONS

pytestmark = pytest.mark.slow


def test_it_exports_with_no_warning_and_every_page_is_whole(live_course):
    site, report = live_course
    assert (report.status, report.err) == (0, "")
    for lesson in LESSONS:
        page = BeautifulSoup((site / f"{lesson.stem}.html").read_bytes(), "html.parser")
        targets = {unquote(urldefrag(link["href"]).url) for link in page.select("a[href]")}
        assert [each for each in targets if ":" not in each and not (site / each).exists()] == []
        copy = json.loads((site / page.select_one("a[download]")["href"]).read_bytes())
        assert copy["cells"].pop()["id"] == "how-to-install"
        assert copy == json.loads(lesson.read_bytes())


@pytest.mark.parametrize(
    ("name", "words"),
    [("03_hybrid", "watch the failure change"), ("03_hybrid_exercises", "Give each answer")],
)
def test_prose_about_controls_is_shown_only_while_they_are(live_course, browser, name, words):
    @contextmanager
    def prose(**options):
        with browser.new_context(**options) as context:
            page = context.new_page()
            page.goto(f"{host.url}{name}.html")
            yield page.locator(".needs-controls", has_text=words)

    with hosting(live_course.site) as host:
        with prose(java_script_enabled=False) as without_scripts:
            expect(without_scripts).to_have_css("display", "none")
        with prose() as usual:
            expect(usual).to_be_visible()
            usual.page.emulate_media(media="print")
            expect(usual).to_be_hidden()
            host.faults[usual.page.get_attribute("meta[name=frc-teach-python]", "content")] = "missing"
        with prose() as without_python:
            without_python.page.evaluate("window.frcTeachPython.start()")
            wait_for_python(without_python.page, "failed")
            expect(without_python).to_have_css("display", "none")
