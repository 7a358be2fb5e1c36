"""Present, Save and Print, in JupyterLab and on the live site."""

import subprocess

import pytest
from playwright.sync_api import expect

import frc_teach as ft
from tests.browser.jupyter import LAPTOP, PATIENCE_MS
from tests.browser.live import hosting
from tests.browser.test_live_explorers import press, type_into
from tests.website.exporting import code, export, write

SMALL_PROJECTOR = {"width": 1280, "height": 720}
NO_FULL_SCREEN = "void delete Element.prototype.requestFullscreen"
FAILED = "The beam fails"

_HAS_WORKING = "dispatchEvent(new Event('beforeprint')) && document.querySelector('.frc-printed .frc-working')"
# From the lowest number of the upright axis to the highest, which is at most the plot's height.
_IS_TALL = """root => {
  const numbers = [...root.querySelectorAll('svg text')].filter(each => /^\\d+0$|^0$/.test(each.textContent))
    .map(each => each.getBoundingClientRect()).filter(box => box.width);
  const levels = numbers.filter(box => box.right < 130).map(box => box.top);
  return numbers.every(box => box.bottom < innerHeight) && Math.max(...levels) - Math.min(...levels) >= 450;
}"""


def present_the_curve(root):
    """Present a section's explorer, enlarge its curve, and use the slider."""
    press(root, "Present")
    root.get_by_role("button", name="Enlarge this figure").last.click()
    expect(root.locator("text:visible", has_text="Stress in the FRC")).to_have_count(0)
    root.page.wait_for_function(_IS_TALL, arg=root.element_handle())
    assert root.bounding_box() == {"x": 0, "y": 0, **SMALL_PROJECTOR}
    root.get_by_role("slider", name="β", exact=True).click(position={"x": 3, "y": 10})
    root.page.keyboard.press("End")
    expect(root.locator(".frc-sentence").first).to_contain_text("Failure")
    for name in ("Play", "Close", "All figures"):
        expect(root.get_by_role("button", name=name, exact=True)).to_be_in_viewport(ratio=1)


def expect_the_page_again(root):
    expect(root.get_by_role("button", name="Present")).to_be_focused()
    expect(root.locator("text:visible", has_text="Stress in the FRC")).to_have_count(1)
    assert root.bounding_box()["x"] > 0


def downloaded(root, words):
    press(root, "Save")
    with root.page.expect_download() as download:
        root.get_by_role("button", name=words).click()
    return download.value.path().read_text(encoding="utf-8")


def printed(page):
    """The words of each sheet."""
    done = subprocess.run(["pdftotext", "-", "-"], input=page.pdf(format="A4"), capture_output=True, check=True)
    return [" ".join(sheet.split()) for sheet in done.stdout.decode().split("\f")]


def test_in_jupyterlab_with_no_full_screen(lab):
    with lab.open(["import frc_teach as ft\nft.SectionExplorer()"], size=SMALL_PROJECTOR) as notebook:
        notebook.page.evaluate(NO_FULL_SCREEN)
        root = notebook.explorer()
        present_the_curve(root)
        failure = ft.moment_curvature(ft.examples.hybrid).failure.moment / 1e6
        assert f"M = {failure:.1f} kN·m" in downloaded(root, "Picture")
        assert f",{failure:.7g}" in downloaded(root, "Curves")
        assert f"<b>{failure:.1f} kN·m</b>" in downloaded(root, "Calculation sheet")
        notebook.page.keyboard.press("Escape")
        expect_the_page_again(root)
        assert notebook.errors == []


def test_with_no_python_and_on_paper_each_scene_keeps_its_picture(browser, tmp_path):
    scenes = {
        name: {"question": f"Question {name}?", "explanation": "Because. " * 90, "beta": beta}
        for name, beta in zip("ABC", (3, 13, 23), strict=True)
    }
    write(tmp_path, lesson=[code(f"import frc_teach as ft\nft.SectionExplorer(scenes={scenes})")])
    export(tmp_path)
    with browser.new_page(viewport=SMALL_PROJECTOR) as page:
        page.goto((tmp_path / "site" / "lesson.html").as_uri())
        sheets = printed(page)
        for name, scene in scenes.items():
            (sheet,) = (each for each in sheets if f"Question {name}?" in each)
            assert f"β = {scene['beta']} ·" in sheet
        root = page.locator(".frc")
        press(root, "Present")
        root.get_by_role("button", name="Enlarge this figure").last.click()
        assert root.get_by_role("img").bounding_box()["height"] > 550
        press(root, "Close")
        expect_the_page_again(root)


@pytest.fixture
def visit(browser, live_course):
    with hosting(live_course.site) as host, browser.new_page(viewport=LAPTOP) as page:
        page.set_default_timeout(PATIENCE_MS)

        def opened(name):
            page.goto(host.url + name)
            return page.locator(".frc").first

        yield opened


@pytest.mark.slow
def test_on_the_site(visit):
    root = visit("02_stages.html")
    root.page.set_viewport_size(SMALL_PROJECTOR)
    present_the_curve(root)
    assert root.evaluate("root => root === document.fullscreenElement")
    assert "Failure" in downloaded(root, "Picture")
    press(root, "Close")
    expect_the_page_again(root)


@pytest.mark.slow
def test_a_beam_that_fails_prints_as_one_that_fails(visit):
    root = visit("13_design.html")
    page = root.page
    page.evaluate("document.querySelectorAll('main > :not(.frc), .frc ~ .frc').forEach(each => each.remove())")
    assert "The beam passes" in printed(page)[0]

    root.get_by_role("slider").first.press("End")  # which needs no Python
    expect(root.locator(".frc-sentence").first).to_contain_text(FAILED)
    paper = " ".join(printed(page))
    assert FAILED in paper and "Span L = 7 m" in paper and "The beam passes" not in paper

    load = float(root.get_by_role("textbox", name="Load (kN/m)").input_value())
    root.get_by_role("textbox", name="Span L").hover()  # which starts it
    page.wait_for_function(_HAS_WORKING)
    assert f"= {(1.35 * 15 + 1.5 * load) * 7**2 / 8:.1f} kN·m" in " ".join(printed(page))

    press(root, "Reset")
    expect(root.locator(".frc-sentence").first).to_contain_text("The beam passes")
    page.wait_for_function(_HAS_WORKING)
    assert "Working" not in " ".join(printed(page))  # the lesson's own beam needs none
    type_into(root, "Span L", "9")
    expect(root.locator(".frc-sentence").first).to_contain_text(FAILED)
    page.wait_for_function(_HAS_WORKING)
    paper = " ".join(printed(page))
    moment = f"= {(1.35 * 15 + 1.5 * 10) * 9**2 / 8:.1f} kN·m"
    assert FAILED in paper and "Span L = 9 m" in paper and moment in paper and "The beam passes" not in paper

    page.set_content(downloaded(root, "Calculation sheet"))
    paper = " ".join(printed(page))
    assert FAILED in paper and moment in paper
