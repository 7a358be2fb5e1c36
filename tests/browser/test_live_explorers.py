"""Explorers on a live site, with the real runtime."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

import frc_teach as ft
from frc_teach.explorers.live import open_session
from tests.browser.jupyter import LAPTOP, PATIENCE_MS, PHONE
from tests.browser.live import hosting, wait_for_python
from tests.browser.test_other_browsers import firefox, webkit
from tests.explorers import tour
from tests.explorers.driving import CASES, plain
from tests.explorers.lesson_specs import lesson_specs
from tests.lessons.printed import with_frc

pytestmark = pytest.mark.slow

HYBRID = ft.examples.hybrid


@pytest.fixture
def host(live_course):
    with hosting(live_course.site) as serving:
        yield serving


@pytest.fixture
def visit(browser, host):
    errors = []
    with browser.new_context(viewport=LAPTOP, permissions=["clipboard-read", "clipboard-write"]) as context:

        def opened(name, viewport=LAPTOP):
            page = context.new_page()
            page.set_default_timeout(PATIENCE_MS)
            page.set_viewport_size(viewport)
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(name if "://" in name else host.url + name)
            return page.locator(".frc-live-copy").first

        yield opened
    assert errors == []


def press(explorer, name):
    explorer.get_by_role("button", name=name, exact=True).click()


def type_into(explorer, label, text):
    box = explorer.get_by_role("textbox", name=label)
    box.fill(text)
    box.press("Enter")


def expect_moment(explorer, state):
    expect(explorer.locator(".frc-sentence")).to_contain_text(f"M = {state.moment / 1e6:#.4g} kN·m")


def test_every_scene_pane_and_control_reads_as_it_does_natively(pyodide):
    code = f"{Path(tour.__file__).read_text(encoding='utf-8')}\ntour(spec, is_first)"
    for spec, is_first in lesson_specs():
        assert pyodide(code, spec=spec, is_first=is_first) == tour.tour(spec, is_first), spec["case"]


def explorers_of(site):
    """The page, place and spec of each explorer, with the first of every page before the others."""
    found = []
    for path in sorted(site.glob("[0-9]*.html")):
        data = re.findall(r'<script type="application/json">(\{"first".*?)</script>', path.read_text("utf-8"))
        found += [(path.name, index, json.loads(each)["live"]["spec"]) for index, each in enumerate(data)]
    return sorted(found, key=lambda each: each[1])


def test_each_kind_of_explorer_takes_a_dial_in_its_page(live_course, visit):
    tried = set()
    for name, index, spec in explorers_of(live_course.site):
        if spec["case"][1] in tried:
            continue
        tried.add(spec["case"][1])
        explorer, session = visit(name).page.locator(".frc-live-copy").nth(index), open_session(spec)
        explorer.scroll_into_view_if_needed()
        if not explorer.locator(".frc-html-dial:visible").count():
            press(explorer, "Concrete")
        dial = explorer.locator(".frc-html-dial:visible").first
        dial.get_by_role("slider").press("PageDown")
        label, text = dial.locator("span").text_content(), dial.get_by_role("textbox").input_value()
        name = next(
            c.name for c in session.layout.controls() if plain(c.description().get("label", "")) == label
        )
        before, after = session.update(), session.handle({"kind": "set", "name": name, "value": text})
        assert after["frames"][0]["readout"] != before["frames"][0]["readout"]
        expect(explorer.locator(".frc-sentence")).to_have_text(plain(after["frames"][0]["readout"]))
        explorer.page.close()
    assert tried == {f"{name}Case" for name in CASES}


def test_what_is_done_while_python_loads_is_applied_and_a_link_reopens_it(visit, host):
    explorer, tough = visit("02_stages.html"), with_frc(HYBRID, mu=0.8)
    explorer.get_by_role("slider", name="β", exact=True).press("End")
    expect(explorer.locator(".frc-sentence")).to_contain_text("Failure")
    assert explorer.page.workers == []
    press(explorer, "Keep this curve")
    press(explorer, "Concrete")
    type_into(explorer, "Residual stress", "0,8")
    type_into(explorer, "β =", "12,5")
    expect_moment(explorer, tough.at(12.5))
    expect(explorer.get_by_text("μ = 0.33")).to_be_visible()
    press(explorer, "Working")
    expect(explorer.locator(".frc-live")).to_contain_text("12.5 × 0.1 ‰")
    press(explorer, "Copy link")
    expect(explorer.get_by_text("Copied")).to_be_visible()

    other = visit(explorer.page.evaluate("navigator.clipboard.readText()"))
    expect_moment(other, tough.at(12.5))
    expect(other.get_by_text("μ = 0.33")).to_be_visible()
    press(other, "Concrete")
    type_into(other, "Transition strain", "999")
    expect(other.get_by_role("alert")).to_contain_text("Transition strain α = 999 must not exceed")
    other.get_by_role("combobox").first.select_option("Over-reinforced")
    expect_moment(other, ft.examples.over_reinforced.at(12.5))
    other.get_by_role("slider", name="β", exact=True).press("End")
    expect(other.locator(".frc-sentence")).to_contain_text("the concrete crushes")
    press(other, "Reset")
    expect_moment(other, HYBRID.at(20))
    expect(other.get_by_role("button", name="Reset")).to_be_focused()

    for damaged in ("%7B%22set%22%3A%7B%E0", "x" * 200_000):
        other.page.evaluate("text => { location.hash = `explorer-1=${text}`; }", damaged)
        expect(other.get_by_role("alert")).to_contain_text("This link is damaged")
        press(other, "Reset")
        expect(other.get_by_role("alert")).to_be_hidden()


def test_a_link_passes_on_no_answer_without_its_picture(visit):
    explorer = visit("02_stages.html").page.locator(".frc-live-copy").last
    answer = ".frc-explanation:visible"
    explorer.locator(".frc-scene-names button").first.click()
    press(explorer, "Show me")
    expect(explorer.locator(answer)).to_have_count(1)
    type_into(explorer, "β =", "3,21")
    expect(explorer.locator(answer)).to_have_count(0)
    press(explorer, "Copy link")
    expect(explorer.get_by_text("Copied")).to_be_visible()
    other = visit(explorer.page.evaluate("navigator.clipboard.readText()")).page.locator(".frc-live-copy").last
    expect(other.get_by_role("textbox", name="β =")).to_have_value("3.21")
    expect(other.locator(answer)).to_have_count(0)
    press(other, "Show the answer again")
    expect(other.locator(answer)).to_have_count(1)


def test_on_a_phone_a_refusal_never_covers_the_dials(visit):
    explorer = visit("02_stages.html", PHONE)
    press(explorer, "Concrete")
    explorer.get_by_role("slider", name="Transition strain").press("End")
    alert, pane = explorer.get_by_role("alert"), explorer.locator(".frc-pane:visible")
    expect(alert).to_contain_text("must not exceed")
    alert.evaluate("element => element.scrollIntoView({block: 'center'})")
    for _ in range(10):
        explorer.page.evaluate(
            "() => new Promise(done => { scrollBy(0, -70); requestAnimationFrame(() => setTimeout(done)); })"
        )
        words, dials = alert.bounding_box(), pane.bounding_box()
        assert words["y"] + words["height"] <= dials["y"] + 1 or dials["y"] + dials["height"] <= words["y"] + 1
        assert 0 <= words["y"] <= PHONE["height"] - words["height"] + 1


def test_the_latest_value_of_a_dragged_dial_wins_and_a_grip_follows_the_hand(visit):
    explorer = visit("01_materials.html")
    page, slider = explorer.page, explorer.get_by_role("slider", name="Residual stress")
    slider.hover()
    wait_for_python(page)
    sent = slider.evaluate("""slider => {
      const [post, sent] = [Worker.prototype.postMessage, []];
      Worker.prototype.postMessage = function (data) { sent.push(data); post.call(this, data); };
      const dials = () => sent.filter(data => JSON.stringify(data).includes('set'));
      for (let position = 40; position <= 200; position++) {
        slider.value = position;
        slider.dispatchEvent(new Event('input'));
      }
      return new Promise(done => setTimeout(() => done(dials().length), 1000));
    }""")
    expect(explorer.locator(".frc-sentence")).to_contain_text("μ·σcr = 6.00 MPa")
    assert 1 <= sent <= 2 and slider.input_value() == "200"
    grip = explorer.get_by_role("application").nth(1)
    grip.hover()
    start = grip.bounding_box()
    page.mouse.down()
    page.mouse.move(start["x"] + start["width"] / 2, start["y"] + 70, steps=8)
    page.wait_for_function(
        "([grip, y]) => Math.abs(grip.getBoundingClientRect().y + grip.offsetHeight / 2 - y) < 2",
        arg=[grip.element_handle(), start["y"] + 70],
    )
    page.mouse.up()
    expect(explorer.get_by_role("textbox", name="Residual stress")).not_to_have_value("2")


def test_with_no_python_the_page_is_as_without_live_until_it_is_tried_again(visit, host):
    host.faults["worker"] = "missing"
    explorer = visit("01_materials.html", PHONE)
    explorer.get_by_role("slider", name="Residual stress").dispatch_event("pointerdown")
    expect(explorer.get_by_text("Python could not be downloaded")).to_be_visible()
    expect(explorer.locator(".frc-html-dial:visible")).to_have_count(0)
    expect(explorer.page.get_by_text("The full explorer").first).to_be_visible()
    host.faults.clear()
    press(explorer, "Try again")
    type_into(explorer, "Residual stress", "2")
    expect(explorer.locator(".frc-sentence")).to_contain_text("In tension it hardens")
    assert explorer.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("start", [firefox, webkit])
def test_a_dial_in_other_browsers(host, start):
    with start() as driver:
        driver.get(f"{host.url}01_materials.html")
        box = driver.find_element(By.CSS_SELECTOR, ".frc-html-dial input[type=text]")
        driver.execute_script("arguments[0].focus(); arguments[0].select()", box)
        box.send_keys("1,5", Keys.ENTER)
        readout = driver.find_element(By.CSS_SELECTOR, ".frc-live-copy .frc-sentence")
        WebDriverWait(driver, PATIENCE_MS / 1000, poll_frequency=0.1).until(
            lambda _: "= 4.50 MPa" in readout.text
        )
