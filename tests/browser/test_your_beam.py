"""The page "Your beam" on both hosts, and the beam that then follows the reader through the site."""

import pytest
from playwright.sync_api import expect

from tests.browser.jupyter import LAPTOP, PATIENCE_MS, PHONE
from tests.browser.live import hosting
from tests.browser.test_live_explorers import press, type_into
from tests.project import LESSONS

pytestmark = pytest.mark.slow

PAGE = LESSONS[-1]
REFUSAL = "cannot show your beam: permanent load = 1 kN/m must include the beam's own weight"


def test_on_the_site_it_follows_is_kept_and_is_never_lost(live_course, browser, tmp_path):
    errors = []
    with hosting(live_course.site) as host, browser.new_context(viewport=LAPTOP) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(f"{host.url}{PAGE.stem}.html")
        mine, stages, _, years, checks = (page.locator(".frc-live-copy").nth(i) for i in range(5))
        status = page.locator(".frc-my-beam > span").first

        def expect_my_beam():
            expect(checks.get_by_text("permanent 14 + variable 10 kN/m").first).to_be_visible()
            expect(stages.locator(".frc-sentence")).to_contain_text("147.0 kN·m")  # 24 × 7²/8

        press(mine, "Loads")
        type_into(mine, "Permanent load", "1")
        expect(checks.locator(".frc-sentence")).to_be_hidden()
        expect(checks.get_by_text(REFUSAL)).to_be_visible()
        expect(checks.locator(".frc-tiles")).to_be_hidden()
        type_into(mine, "Permanent load", "14")
        expect_my_beam()
        expect(years.get_by_role("textbox", name="Load (kN/m)")).to_have_value("17")

        # Reset stores nothing, and a follower's own Reset keeps to the beam.
        press(checks, "Reset")
        expect_my_beam()
        press(mine, "Reset")
        expect(checks.get_by_text("permanent 15 + variable 10 kN/m").first).to_be_visible()
        page.reload()
        expect_my_beam()

        press(mine, "My beam")
        with page.expect_download() as download:
            press(mine, "Download")
        download.value.save_as(saved := tmp_path / "beam.txt")
        kept = page.evaluate("localStorage.getItem('frc_teach.beam')")
        for content, words in ((saved.read_bytes()[:-9], "damaged"), (b"1" * 5_000_000, "too large")):
            file = {"name": "<b>.txt", "mimeType": "text/plain", "buffer": content}
            mine.locator("input[type=file]").set_input_files(file)
            expect(status).to_contain_text(words)
            expect(status).to_contain_text("<b>.txt was not loaded.")
        assert page.evaluate("localStorage.getItem('frc_teach.beam')") == kept

        page.goto(f"{host.url}02_stages.html")
        lesson = page.locator(".frc-live-copy").first
        press(lesson, "My beam")
        press(lesson, "Make this my beam")
        expect(status).to_have_text("This is now your beam.")
        press(lesson, "Bring back my earlier beam")
        expect(lesson.locator(".frc-sentence")).to_contain_text("147.0 kN·m")
        page.evaluate("localStorage.clear()")
        lesson.locator("input[type=file]").set_input_files(saved)
        expect(status).to_have_text("This is now your beam.")
        assert page.evaluate("localStorage.getItem('frc_teach.beam')") == kept
    assert errors == []


def test_on_a_phone_the_tabs_stay_in_view_with_their_dials(live_course, browser):
    with hosting(live_course.site) as host, browser.new_context(viewport=PHONE) as context:
        page = context.new_page()
        page.goto(f"{host.url}{PAGE.stem}.html")
        page.get_by_role("heading", name="Enter it").evaluate("heading => heading.scrollIntoView()")
        for tab in ("Shape", "Loads"):
            expect(page.get_by_role("button", name=tab, exact=True).first).to_be_in_viewport(ratio=1)


def test_in_a_notebook_the_checks_follow_or_refuse(lab):
    with lab.open(PAGE) as notebook:
        checks = notebook.page.locator(".frc").last
        notebook.click(notebook.explorer().get_by_role("button", name="Loads", exact=True))
        notebook.type_into("Permanent load", 1)
        expect(checks.get_by_text(REFUSAL)).to_be_visible()
        expect(checks.locator(".frc-sentence")).to_be_hidden()
        notebook.type_into("Permanent load", 14)
        assert notebook.errors == []
        notebook.reload()
        checks.scroll_into_view_if_needed()
        expect(checks.get_by_text("permanent 14 + variable 10 kN/m")).to_be_visible()
