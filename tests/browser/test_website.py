"""An exported site in a real browser: from a disk, from a host, with no scripts, on paper and on any screen."""

import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect

import frc_teach as ft
from tests.browser.jupyter import LAPTOP, PHONE, PROJECTOR
from tests.browser.live import hosting
from tests.website.exporting import code, export, words, write

LESSON = """import frc_teach as ft
scenes = {
    "Heavy": dict(question="Does the steel yield?", choices=["Yes", "No"], answer="No",
                  explanation="It never does.",
                  section=ft.examples.over_reinforced, beta=12.34),
    "By hand": dict(beta=5, pane="Working"),
}
ft.SectionExplorer(ft.examples.hybrid, beta=20, scenes=scenes)"""
EQUATION = r"$$10\,k^2 = 0.489\,(1-k)^2 + 0.672\,(0.84-k) + 0.109\,(0.90-k) \quad\Rightarrow\quad k = 0.268$$"

# Every stroke and word, with the attributes that draw it.
DRAWN = """root => [...root.querySelectorAll('path, text, tspan')].map(each => {
  const style = getComputedStyle(each);
  return [each.getAttribute('d') ?? each.textContent, each.getAttribute('transform'), each.getAttribute('dy'),
    ...['fill', 'fillOpacity', 'stroke', 'strokeWidth', 'strokeDasharray', 'fontSize', 'fontWeight',
        'textAnchor'].map(name => style[name])];
})"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    material = code('ft.MaterialExplorer(scenes={"Tough": dict(mu=0.9)})')
    write(folder, lesson=[words("# Lesson"), code(LESSON), words(EQUATION), material], more=[words("# More")])
    report = export(folder, to="my course")
    assert (report.status, report.err) == (0, "")
    return folder / "my course"


@pytest.fixture
def visit(browser, site):
    contexts, errors = [], []

    def opened(address=None, viewport=LAPTOP, **options):
        contexts.append(browser.new_context(viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.requests = []
        page.on("request", lambda request: page.requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address or (site / "lesson.html").as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert errors == []


def live(page, index=0):
    return page.locator(".frc-live-copy").nth(index)


def press(page, name, index=0):
    live(page, index).get_by_role("button", name=name).click()


def expect_moment(page, state):
    expect(live(page).locator(".frc-sentence")).to_contain_text(f"M = {state.moment / 1e6:#.4g} kN·m")


def frame_files_loaded(page):
    return sum("/frames-" in address for address in page.requests)


def test_from_a_disk_the_slider_the_strip_play_and_the_dot_all_move_it(visit):
    page, section = visit(offline=True), ft.examples.hybrid
    expect_moment(page, section.at(beta=20))
    live(page).get_by_role("slider").press("End")
    expect_moment(page, ft.moment_curvature(section).peak)
    press(page, "cracking")
    beta = float(live(page).locator("output").text_content())
    assert 1 < beta < 10
    expect_moment(page, section.at(beta=beta))
    press(page, "Play")
    expect(live(page).locator(".frc-sentence")).to_contain_text("Stage 3")
    press(page, "Pause")
    curve = live(page).locator(".frc-tile").last.bounding_box()
    live(page).locator(".frc-dot").hover()
    page.mouse.down()
    page.mouse.move(curve["x"] + curve["width"], curve["y"])
    page.mouse.up()
    expect(live(page).locator(".frc-sentence")).to_contain_text("Failure")
    assert all(address.startswith("file:") for address in page.requests)


def test_a_scene_loads_on_its_first_click_and_steps_through_its_own_section(visit):
    page, heavy = visit(), ft.examples.over_reinforced
    assert frame_files_loaded(page) == 2  # the first of each explorer
    press(page, "Heavy")
    expect(live(page).get_by_text("Does the steel yield?")).to_be_visible()
    assert "It never does." not in live(page).inner_text()
    live(page).get_by_label("No", exact=True).check()
    press(page, "Show me")
    expect(live(page).locator(".frc-guessed:visible")).to_have_text("✓ Right. You guessed: No")
    expect_moment(page, heavy.at(beta=12.34))
    expect(live(page).get_by_text("It never does.")).to_be_visible()
    assert live(page).evaluate(DRAWN) == page.locator(".frc-still-scene .frc-shot").first.evaluate(DRAWN)
    press(page, "One small step on")
    expect_moment(page, heavy.at(beta=float(live(page).locator("output").text_content())))
    press(page, "Reset")
    expect_moment(page, ft.examples.hybrid.at(beta=20))
    assert frame_files_loaded(page) == 3
    expect(live(page).get_by_role("button", name="Reset")).to_be_focused()
    expect(live(page).locator("input:checked")).to_have_count(0)

    press(page, "By hand")
    depth = f"× 250 × {500 * ft.examples.hybrid.at(beta=5).k:.1f}"
    expect(live(page).locator(".frc-worked")).to_contain_text(depth)
    press(page, "Next stage")
    expect(live(page).locator(".frc-worked")).to_contain_text(
        f"× 250 × {500 * ft.examples.hybrid.at(beta=10).k:.1f}"
    )


def test_an_explorer_with_no_slider_switches_scenes_and_has_no_dead_control(visit):
    page = visit()
    before = live(page, 1).evaluate(DRAWN)
    assert live(page, 1).locator(":is(button, input, select, [role=slider]):visible").all_inner_texts() == [
        "Tough",
        "Present",
    ]
    press(page, "Tough", 1)
    expect(live(page, 1).get_by_role("button", name="Reset")).to_be_visible()
    assert live(page, 1).evaluate(DRAWN) != before
    expect(page.locator("figcaption").last).to_contain_text("in the notebook lesson.ipynb")
    assert "This is a still picture." not in page.locator("main").inner_text()


def test_it_works_under_a_sub_path_of_a_static_host(visit, site):
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=site.parent)
    ) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        try:
            root = f"http://127.0.0.1:{host.server_port}/my%20course/"
            page = visit(root)
            page.get_by_role("link", name="Lesson").click()
            press(page, "By hand")
            expect_moment(page, ft.examples.hybrid.at(beta=5))
            page.locator(".bar [rel=next]").click()
            expect(page.locator("h1")).to_have_text("More")
            assert all(address.startswith(root) for address in page.requests)
        finally:
            host.shutdown()


def test_frames_that_wait_are_loaded_by_the_first_touch_and_lost_ones_say_so(visit, site, tmp_path):
    copy = shutil.copytree(site, tmp_path / "copy") / "lesson.html"
    copy.write_bytes(copy.read_bytes().replace(b" data-early=", b" data-none="))
    page = visit(copy.as_uri())
    expect_moment(page, ft.examples.hybrid.at(beta=20))
    assert frame_files_loaded(page) == 0
    press(page, "FRP ruptures")
    expect(live(page).locator(".frc-sentence")).to_contain_text("Failure")
    shutil.rmtree(copy.parent / "site-files")
    press(page, "By hand")
    expect(live(page).get_by_role("alert")).to_contain_text("could not be loaded")


@pytest.mark.parametrize("how", ["scripts off", "copied alone", "printed"])
def test_it_reads_whole(visit, site, tmp_path, how):
    if how == "copied alone":
        page = visit(shutil.copyfile(site / "lesson.html", tmp_path / "alone.html").as_uri())
    else:
        page = visit(java_script_enabled=how == "printed", color_scheme="dark")
    if how == "printed":
        page.emulate_media(media="print")
        expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    else:
        page.locator("summary", has_text="Explanation").click()
    text = page.locator("main").inner_text()
    for part in ("M = 119.9 kN·m", "Moment–curvature", "Does the steel yield?", "It never does.", "Tough"):
        assert part in text
    assert ("This is a still picture." in text) == (how != "printed")
    assert page.locator("main :is(button, input, [role=slider], pre):visible").count() == 0
    assert page.locator(".frc svg:visible").first.bounding_box()["width"] > 300
    if how == "printed":
        page.set_viewport_size({"width": 673, "height": 1000})  # A4, less its margins
        scales = "all => all.map(svg => svg.getBoundingClientRect().width / svg.viewBox.baseVal.width)"
        assert 12 * 0.75 * min(page.locator(".frc svg:visible").evaluate_all(scales)) > 7  # pt


@pytest.mark.parametrize(("screen", "least_type"), [(PHONE, 11), (LAPTOP, 12), (PROJECTOR, 18)])
def test_slider_blocks_and_curve_are_in_view_together_and_nothing_is_too_wide(visit, screen, least_type):
    page = visit(viewport=screen)
    top = live(page).locator(".frc-transport").bounding_box()["y"]
    for title in ("Stress in the FRC", "Moment–curvature"):
        tile = live(page).get_by_role("img", name=title)
        box, drawn_width = tile.bounding_box(), tile.evaluate("svg => svg.viewBox.baseVal.width")
        assert box["y"] + box["height"] - top < screen["height"] - 100
        assert 12 * box["width"] / drawn_width >= least_type
    for selector in ("html", ".equation"):
        assert page.locator(selector).evaluate("each => each.scrollWidth <= each.clientWidth")


def test_it_follows_the_dark_theme_and_remembers_a_choice(visit):
    page = visit(color_scheme="dark")
    title = live(page).locator("text", has_text="Moment–curvature")
    expect(page.locator("body")).to_have_css("background-color", "rgb(22, 24, 28)")
    expect(title).to_have_css("stroke", "rgb(22, 24, 28)")
    expect(title).to_have_css("color", "rgb(227, 229, 232)")
    page.get_by_role("button", name="Light or dark").click()
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_frames_that_stall_are_said_to_be_loading(browser, site):
    with hosting(site) as host, browser.new_context(viewport=LAPTOP) as context:
        host.faults["frames-"] = "stalled"
        page = context.new_page()
        page.goto(f"{host.url}lesson.html", wait_until="domcontentloaded")
        sign = "() => getComputedStyle(document.querySelector('.frc-live-copy .frc-tiles'), '::after')"
        press(page, "Play")
        page.wait_for_function(f"({sign})().content.includes('Loading') && ({sign})().visibility === 'visible'")


def test_a_saved_explorer_is_one_file_that_works_in_a_frame_on_a_slide(visit, tmp_path):
    explorer = ft.SectionExplorer(scenes={"</script>": {"section": ft.examples.over_reinforced, "beta": 12.34}})
    explorer.beta = 7
    explorer.save(tmp_path / "<beam>.html")
    explorer.close()
    (tmp_path / "slide.html").write_text('<iframe src="%3Cbeam%3E.html" width="960" height="540"></iframe>')
    page = visit((tmp_path / "slide.html").as_uri(), offline=True)
    frame = page.frames[1]
    expect_moment(frame, ft.examples.hybrid.at(7))
    press(frame, "</script>")
    expect_moment(frame, ft.examples.over_reinforced.at(12.34))
    live(frame).get_by_role("slider").press("End")
    expect(live(frame).locator(".frc-sentence")).to_contain_text("the concrete crushes")
    assert len(page.requests) == 2 and frame.title() == "<beam>"
    assert frame.evaluate("document.documentElement.scrollHeight <= innerHeight")
