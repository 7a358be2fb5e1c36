"""The worksheet under a real pointer and keyboard: in JupyterLab, and for the visitors of the app."""

import json
import sys

import nbformat
import pytest
from playwright.sync_api import expect

import frc_teach as ft
from tests.browser.jupyter import LAPTOP, PATIENCE_MS, PHONE, free_port, private_environment, serving
from tests.project import ROOT

pytestmark = pytest.mark.slow

expect.set_options(timeout=PATIENCE_MS)

NAME = '<i id="typed">王</i> O\'Neil ../'


def button(part, name):
    return part.get_by_role("button", name=name, exact=True)


def enter(part, label, text):
    part.get_by_label(label, exact=True).fill(text)
    part.get_by_label(label, exact=True).press("Enter")


def test_a_lesson_is_worked_and_comes_back_after_a_restart(lab, tmp_path):
    lesson, quiz = ROOT / "lessons" / "02_stages_exercises.ipynb", ft.quiz("02_stages", NAME)
    with lab.open(lesson) as notebook:
        page = notebook.page
        header, cards = page.locator(".frc-sheet-header"), page.locator(".frc-card")
        stage, choice, design = cards.nth(1), cards.nth(5), cards.nth(6)
        enter(header, "Name", NAME)
        # At once, and key by key: neither the new numbers nor the notebook's shortcuts may take a letter.
        stage.get_by_label("Answer").press_sequentially("a dd <b id=typed>", delay=40)
        button(stage, "Hint").press("Enter")
        expect(stage).to_contain_text("Hint 1 of 2")
        expect(stage.get_by_label("Answer")).to_have_value("a dd <b id=typed>")
        button(stage, "Check").click()
        expect(stage).to_contain_text("a dd <b id=typed> is not a possible answer")
        enter(stage, "Answer", quiz["stage"].answer)
        choice.get_by_role("radio", name=quiz["rising_axis"].answer).check()
        for key in ("ArrowDown", "ArrowUp", "Enter"):
            page.keyboard.press(key)
        expect(choice).to_contain_text("✓ Solved · 1 try")

        design.get_by_role("slider").first.press("Home")
        expect(design.locator(".frc-unmet").first).to_contain_text("Peak moment")
        task = quiz["design"]
        for dial in task.dials:
            design.get_by_role("textbox", name=dial.label).fill(
                f"{dial.read(task.answer):.1f}".replace(".", ",")
            )
        page.keyboard.press("Enter")
        expect(design.locator(".frc-unmet")).to_have_count(0)
        expect(header).to_contain_text("2 of 7 solved")
        button(design, "Check").click()
        expect(header).to_contain_text("3 of 7 solved")

        with page.expect_download() as download:
            button(header, "Download").click()
        download.value.save_as(tmp_path / "mine.json")
        assert page.locator("#typed").count() == 0 and notebook.errors == []

    with lab.open(lesson, size=PHONE) as notebook:
        expect(header.get_by_label("Name")).to_have_value(NAME)
        expect(design).to_contain_text("✓ Solved · 1 try")
        expect(design.locator(".frc-unmet")).to_have_count(0)
        expect(choice.get_by_role("radio", name=quiz["rising_axis"].answer)).to_be_checked()
        assert max(page.locator(".frc-sheet").evaluate_all(_SPILL)) <= 0
        # A plot's numbers are 12 px high, before it is shrunk to fit.
        plot = page.get_by_role("img", name="Plot of Moment")
        assert 12 * plot.evaluate("svg => svg.getScreenCTM().a") >= 10

        enter(header, "Name", "Somebody Else")
        expect(header).to_contain_text("0 of 7 solved")
        with (tmp_path / "film.json").open("wb") as film:
            film.truncate(100_000_000)
        for name, message in (("film.json", "too large"), ("mine.json", "3 of 7 solved")):
            with page.expect_file_chooser() as chooser:
                button(header, "Load").click()
            chooser.value.set_files(tmp_path / name)
            expect(header).to_contain_text(message)
        expect(header.get_by_label("Name")).to_have_value(NAME)
    (lab.folder / "02_stages.answers.json").unlink()


_SPILL = "parts => parts.map(part => part.scrollWidth - part.clientWidth)"


def test_every_design_card_fits_a_laptop_screen_with_its_verdict(lab):
    lessons = sorted(path.stem.removesuffix("_exercises") for path in ROOT.glob("lessons/*_exercises.ipynb"))
    cells = [f"import frc_teach as ft\nft.Worksheet('{name}', folder=None)['design']" for name in lessons]
    with lab.open(cells) as notebook:
        cards = notebook.page.locator(".frc-card")
        expect(cards).to_have_count(len(lessons))
        for card in cards.all():
            button(card, "Check").click()
            expect(card).to_contain_text("still to meet")
        room = notebook.page.locator(".jp-WindowedPanel-outer").last.bounding_box()["height"]
        assert [
            (name, card.bounding_box()["height"])
            for name, card in zip(lessons, cards.all(), strict=True)
            if card.bounding_box()["height"] > room
        ] == []
        assert max(cards.evaluate_all(_SPILL)) <= 0 and notebook.errors == []


@pytest.fixture
def app(tmp_path):
    """The address of a page with a header and one card, in a folder that holds someone's answers."""
    ft.Worksheet("01_materials", "The Lecturer", tmp_path)
    code = ["import frc_teach as ft\nsheet = ft.Worksheet('01_materials')\nsheet.header", "sheet['slope']"]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, code)), metadata=kernel)
    nbformat.write(notebook, tmp_path / "sheet.ipynb")
    port = free_port()
    command = [sys.executable, "-m", "frc_teach", "app", f"--dir={tmp_path}", "--no-browser"]
    command += ["--ip=127.0.0.1", f"--port={port}", "--Voila.token=class"]
    url = f"http://127.0.0.1:{port}"
    with serving(command, f"{url}/login", tmp_path, private_environment(tmp_path / ".home")):
        yield f"{url}/voila/render/sheet.ipynb?token=class"


def test_each_visitor_of_the_app_finds_their_own_answers_and_no_others(browser, app, tmp_path):
    saved = (tmp_path / "01_materials.answers.json").read_bytes()
    key = "frc_teach.answers.01_materials"

    def visit(visitor):
        visitor.set_default_timeout(PATIENCE_MS)
        page = visitor.new_page()
        page.goto(app)
        page.wait_for_function("key => localStorage.getItem(key)?.includes('version')", arg=key)
        return page

    with browser.new_context(viewport=LAPTOP) as ada, browser.new_context(viewport=PHONE) as bo:
        first, stale_tab = visit(ada), visit(ada)
        enter(stale_tab, "Name", "Cy")
        stale_tab.wait_for_function("key => localStorage.getItem(key).includes('Cy')", arg=key)
        enter(first, "Name", "Ada")
        enter(first, "Answer", f"{ft.quiz('01_materials', 'Ada')['slope'].answer:.3g}")
        expect(first.locator(".frc-sheet-header")).to_contain_text("1 of 7 solved")
        enter(stale_tab, "Answer", "7")
        stale_tab.wait_for_function("key => localStorage.getItem(key).includes('wrong')", arg=key)
        students = json.loads(stale_tab.evaluate("key => localStorage.getItem(key)", key))["students"]
        assert {each["name"]: each["questions"]["slope"]["verdict"] for each in students} == {
            "Ada": "right",
            "Cy": "wrong",
        }
        button(first, "Hint").click()
        first.wait_for_function("key => localStorage.getItem(key).includes('\"hints\": 1')", arg=key)

        bo.add_init_script(f"localStorage.getItem('{key}') || localStorage.setItem('{key}', 'rubbish')")
        other = visit(bo)
        expect(other.locator(".frc-sheet-header")).to_contain_text("is not an answers file")
        expect(other.get_by_label("Name")).to_have_value("")
        enter(other, "Name", "Ada")
        expect(other.locator(".frc-sheet-header")).to_contain_text("These numbers are your own")
        expect(other.locator(".frc-sheet-header")).to_contain_text("0 of 7 solved")
        assert "rubbish" in other.evaluate("Object.values(localStorage)")

        first.reload()
        expect(first.get_by_label("Name")).to_have_value("Ada")
        expect(first.locator(".frc-card")).to_contain_text("✓ Solved")
    assert [path.read_bytes() for path in tmp_path.glob("*.json")] == [saved]
