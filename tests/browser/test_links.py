"""Links, reloads and Back on a live site, with the real runtime."""

import shutil
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

import frc_teach as ft
from frc_teach.course.files import packaged_lessons
from tests.browser.jupyter import LAPTOP, PATIENCE_MS
from tests.browser.live import hosting, live_site, wait_for_python
from tests.browser.test_live_explorers import expect_moment, press, type_into
from tests.lessons.printed import with_frc
from tests.website.exporting import code, words

pytestmark = pytest.mark.slow

HYBRID = ft.examples.hybrid
TOUGH = with_frc(HYBRID, mu=0.8)
IMPORT = code("import frc_teach as ft")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("links")
    (folder / "source").mkdir()
    shutil.copy(packaged_lessons() / "01_materials.ipynb", folder / "source")
    scenes = {"Early": {"beta": 2, "question": "Has it cracked?", "explanation": "It has."}}
    return live_site(
        folder,
        own=[
            IMPORT,
            code(f"ft.SectionExplorer(ft.examples.hybrid, beta=20, scenes={scenes})"),
            *(words(f"## Part {number}") for number in range(3)),
        ],
        edited=[IMPORT, code("ft.MaterialExplorer()"), code("ft.SectionExplorer(ft.examples.B1)")],
    )


@pytest.fixture
def host(site):
    with hosting(site) as serving:
        yield serving


@pytest.fixture
def visit(browser, host):
    errors = []
    with browser.new_context(viewport=LAPTOP, permissions=["clipboard-read", "clipboard-write"]) as context:

        def opened(address, index=0):
            page = context.new_page()
            page.set_default_timeout(PATIENCE_MS)
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(address if "://" in address else host.url + address)
            return page.locator(".frc-live-copy").nth(index)

        yield opened
    assert errors == []


def copy_link(explorer):
    press(explorer, "Copy link")
    expect(explorer.get_by_text("Copied")).to_be_visible()
    return explorer.page.evaluate("navigator.clipboard.readText()")


def verdict(explorer):
    return explorer.locator("> div").filter(has_text="In tension it").first


def old_link(page, place, text):
    return f"{page}.html#explorer-{place}={quote(text)}"


def test_a_link_opens_its_beam_after_the_lesson_is_edited(visit):
    explorer = visit("own.html")
    press(explorer, "Concrete")
    type_into(explorer, "Residual stress", "0,8")
    type_into(explorer, "β =", "12,5")
    link = copy_link(explorer)
    assert len(link.partition("#")[2]) < 120
    expect_moment(visit(link.replace("own.html", "edited.html"), 1), TOUGH.at(12.5))
    lost = visit(link.replace("own.html", "01_materials.html")).page
    expect(lost.get_by_role("alert")).to_contain_text("no longer on this page")


def test_a_recorded_picture_is_linked_and_reloaded_without_python(visit):
    explorer = visit("own.html")
    press(explorer, "Show me")
    expect_moment(explorer, HYBRID.at(2))
    other = visit(copy_link(explorer))
    expect_moment(other, HYBRID.at(2))
    expect(other.get_by_text("It has.")).to_be_visible()

    explorer.get_by_role("slider", name="β", exact=True).press("End")
    expect(explorer.get_by_text("Copied")).to_be_hidden()
    explorer.page.reload()
    expect(explorer.locator(".frc-sentence")).to_contain_text("Failure")
    expect(explorer.get_by_text("Opening")).to_have_count(0)
    # A pointer near the dials starts Python, so only the page that was never touched can tell.
    assert other.page.workers == []


def test_a_reload_and_back_keep_what_was_changed_after_a_link(visit):
    explorer = visit(old_link("own", 1, '{"at":12.5,"pane":"Concrete"}'))
    page = explorer.page
    expect_moment(explorer, HYBRID.at(12.5))
    type_into(explorer, "Residual stress", "0,8")
    expect_moment(explorer, TOUGH.at(12.5))
    page.get_by_text("On this page").click()
    page.get_by_role("link", name="Part 2").click()
    page.go_back()
    assert "explorer-1" in page.url
    expect(explorer.get_by_text("Opening")).to_have_count(0)
    expect_moment(explorer, TOUGH.at(12.5))
    page.reload()
    expect_moment(explorer, TOUGH.at(12.5))
    page.goto(page.url.replace("own.html", "edited.html").partition("#")[0])
    page.go_back()
    expect_moment(explorer, TOUGH.at(12.5))
    page.goto(page.url.replace("own.html", "edited.html").partition("#")[0])
    page.goto(page.url.replace("edited.html", "own.html"))
    expect_moment(explorer, HYBRID.at(20))


def test_the_page_s_own_beam_is_dimmed_until_the_linked_one_is_there(visit, host):
    host.faults["worker"] = "missing"
    link = old_link("01_materials", 2, '{"set":{"section.concrete.mu":2}}')
    waiting, giving_up = visit(link, 1), visit(link, 1)
    for explorer in (waiting, giving_up):
        wait_for_python(explorer.page, "failed")
        expect(explorer.get_by_text("Opening the linked setting")).to_be_in_viewport()
        expect(explorer.get_by_text("Python could not be downloaded")).to_be_in_viewport()
        expect(verdict(explorer)).to_have_css("opacity", "0.15")
    press(giving_up, "Show the lesson’s picture")
    expect(verdict(giving_up)).to_have_css("opacity", "1")
    host.faults.clear()
    press(waiting, "Try again")
    expect(waiting.locator(".frc-sentence")).to_contain_text("μ·σcr = 6.00 MPa")
    expect(verdict(waiting)).to_have_css("opacity", "1")
    expect(waiting.get_by_text("Opening")).to_have_count(0)
