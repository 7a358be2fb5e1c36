"""The worksheet under a real pointer and keyboard: in JupyterLab, and for the visitors of the app."""

import json
import sys
from contextlib import contextmanager

import nbformat
import pytest
from playwright.sync_api import expect

import frc_teach as ft
from frc_teach.exercises.saving.record import parse
from tests.browser.jupyter import LAPTOP, PATIENCE_MS, PHONE, Lab, free_port, private_environment, serving
from tests.browser.proxy import proxy_to
from tests.browser.worksheets import button, downloaded, enter
from tests.project import ROOT

pytestmark = pytest.mark.slow


NAME = '<i id="typed">王</i> O\'Neil ../'


@pytest.fixture(autouse=True)
def nobody_at_the_computer(lab):
    yield
    lab.forget_students()


def test_a_lesson_is_worked_and_comes_back_after_a_restart(lab, tmp_path):
    lesson, quiz = ROOT / "lessons" / "02_stages_exercises.ipynb", ft.quiz("02_stages", NAME)
    with lab.open(lesson) as notebook:
        page = notebook.page
        header, cards = page.locator(".frc-sheet-header"), page.locator(".frc-card")
        stage, choice, design = cards.nth(1), cards.nth(5), cards.nth(7)
        assert notebook.fits(cards.first)  # with its plot and its section
        enter(header, "Name", NAME)
        # At once, and key by key: neither the new numbers nor the notebook's shortcuts may take a letter.
        stage.get_by_label("Answer").press_sequentially("a dd <b id=typed>", delay=40)
        button(stage, "Hint").press("Enter")
        expect(stage).to_contain_text("Hint 1 of 2")
        expect(stage.get_by_label("Answer")).to_have_value("a dd <b id=typed>")
        button(stage, "Check").click()
        expect(stage).to_contain_text("a dd <b id=typed> is not a possible answer")
        expect(header).to_contain_text("These numbers are your own")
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
        expect(header).to_contain_text("2 of 8 solved")
        button(design, "Check").click()
        expect(header).to_contain_text("3 of 8 solved")

        (tmp_path / "mine.json").write_text(downloaded(page), encoding="utf-8")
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

        first_dial, check = design.locator(".frc-html-dial").first, button(design, "Check")
        assert check.bounding_box()["y"] - first_dial.bounding_box()["y"] < 0.6 * PHONE["height"]

        enter(header, "Name", "Somebody Else")
        expect(header).to_contain_text("0 of 8 solved")
        with (tmp_path / "film.json").open("wb") as film:
            film.truncate(100_000_000)
        for name, message in (("film.json", "too large"), ("mine.json", "3 of 8 solved")):
            with page.expect_file_chooser() as chooser:
                button(header, "Load").click()
            chooser.value.set_files(tmp_path / name)
            expect(header).to_contain_text(message)
        expect(header.get_by_label("Name")).to_have_value(NAME)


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


_SHEET = ["import frc_teach as ft\nsheet = ft.Worksheet('01_materials')\nsheet.header", "sheet['slope']"]


@contextmanager
def behind_a_proxy(lab):
    """A notebook with a header and one card, and the network between it and its server."""
    with proxy_to(lab.url) as network:
        through = Lab(lab.folder, network.through(lab.url), lab.token, lab.browser)
        with through.open(_SHEET, front_end="notebook") as notebook:
            try:
                yield notebook, network
            finally:
                network.resume()  # or the kernel could not be stopped


def test_nothing_typed_is_lost_when_the_connection_fails_or_the_kernel_restarts(lab):
    with behind_a_proxy(lab) as (notebook, network):
        page = notebook.page
        header, card = page.locator(".frc-sheet-header"), page.locator(".frc-card")
        enter(card, "Answer", "7")
        expect(card).to_contain_text("1 try")

        # What is sent into a silence is lost for good when the connection closes.
        network.go_silent()
        button(card, "Hint").click()
        enter(card, "Answer", "8,5")
        expect(card).to_contain_text("Kernel ▸ Reconnect to Kernel")
        button(header, "Download").click()
        with page.expect_download() as download:
            button(header, "Download what this page last had").click()
        assert '"answer": "7"' in download.value.path().read_text(encoding="utf-8")
        network.drop()
        network.resume()
        expect(card).to_contain_text("2 tries")
        expect(card.get_by_label("Answer")).to_have_value("8,5")
        expect(card).not_to_contain_text("Waiting for Python")
        assert card.inner_text().count("Hint 1 of") == 1 and "Hint 2 of" not in card.inner_text()

        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        enter(card, "Answer", "9")
        expect(card).to_contain_text("Run ▸ Run All Cells")
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        expect(card).to_contain_text("3 tries")
        expect(card.get_by_label("Answer")).to_have_value("9")


def tries_in(folder):
    """Each student's tries, by lesson and name."""
    records = [parse(path.read_bytes()) for path in folder.glob("*.answers.json")]
    return {
        (record.lesson, student.name): tries
        for record in records
        for student in record.students.values()
        if (tries := [each.answer for entry in student.questions.values() for each in entry.history.kept])
    }


def test_two_students_at_one_jupyterlab_keep_their_own_answers(lab):
    other_lesson = "ft.Worksheet('02_stages')['moment']"
    with lab.open([*_SHEET, other_lesson]) as notebook:
        page = notebook.page
        header, card, other = page.locator(".frc-sheet-header"), *page.locator(".frc-card").all()

        def answer(card, text):
            expect(card.locator(".frc-prompt")).to_have_attribute("aria-busy", "false")
            enter(card, "Answer", text)
            expect(card).to_contain_text("1 try")

        enter(header, "Name", "Ada")
        answer(card, "1")
        answer(other, "2")
        page.evaluate("jupyterapp.commands.execute('docmanager:save').then(() => null)")

        # Bob runs the first cell alone.
        page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
        page.evaluate("jupyterapp.commands.execute('notebook:run-cell').then(() => null)")
        expect(card).to_contain_text("choose Run ▸ Run All Cells")
        assert card.get_by_label("Answer").evaluate("box => box.focus() ?? document.activeElement !== box")
        enter(header, "Name", "Bob")
        expect(other).not_to_contain_text("1 try")
        answer(other, "3")

        # The notebook on the disk still holds the widgets of Ada's run.
        notebook.run_all()
        answer(card, "4")
        notebook.reload(save=False)
        expect(header.get_by_label("Name")).to_have_value("Bob")
        expect(card.get_by_label("Answer")).to_have_value("4")
        (student,) = json.loads(downloaded(page))["students"]
        assert (student["name"], student["questions"]["slope"]["answer"]) == ("Bob", "4")
    assert tries_in(lab.folder) == {
        ("01_materials", "Ada"): ["1"],
        ("02_stages", "Ada"): ["2"],
        ("02_stages", "Bob"): ["3"],
        ("01_materials", "Bob"): ["4"],
    }


def test_download_gives_the_name_in_the_box_and_what_another_kernel_has_saved(lab):
    with lab.open(_SHEET) as notebook:
        page = notebook.page
        enter(page, "Name", "Ada")
        expect(page.locator(".frc-sheet-header")).to_contain_text("These numbers are your own")
        enter(page, "Answer", "7")
        expect(page.locator(".frc-card")).to_contain_text("1 try")
        ft.Worksheet("01_materials", "Bo", lab.folder).quiz["slope"].check(8)
        page.get_by_label("Name", exact=True).fill("Bo")
        (student,) = json.loads(downloaded(page))["students"]
        assert (student["name"], student["questions"]["slope"]["answer"]) == ("Bo", "8")
        expect(page.get_by_label("Answer")).to_have_value("8")


@pytest.fixture
def app(tmp_path):
    """The address of a page with a header and one card, in a folder that holds someone's answers."""
    ft.Worksheet("01_materials", "The Lecturer", tmp_path)
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, _SHEET)), metadata=kernel)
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
        expect(page.locator(".frc-card")).to_be_visible()
        return page

    with browser.new_context(viewport=LAPTOP) as ada, browser.new_context(viewport=PHONE) as bo:
        first, second = visit(ada), visit(ada)
        enter(second, "Name", "Cy")
        expect(second.locator(".frc-sheet-header")).to_contain_text("These numbers are your own")
        enter(second, "Answer", "7")
        expect(first.locator(".frc-card")).to_contain_text("1 try")
        enter(first, "Name", "Ada")
        expect(first.locator(".frc-card")).not_to_contain_text("1 try")
        enter(first, "Answer", f"{ft.quiz('01_materials', 'Ada')['slope'].answer:.3g}")
        expect(first.locator(".frc-sheet-header")).to_contain_text("1 of 7 solved")
        expect(second.locator(".frc-sheet-header")).to_contain_text("1 of 7 solved")
        students = json.loads(second.evaluate("key => localStorage.getItem(key)", key))["students"]
        assert {each["name"]: each["questions"]["slope"]["verdict"] for each in students} == {
            "Ada": "right",
            "Cy": "wrong",
        }
        button(first, "Hint").click()
        first.wait_for_function("key => localStorage.getItem(key).includes('\"hints\": 1')", arg=key)

        (student,) = json.loads(downloaded(second))["students"]
        assert (student["name"], student["questions"]["slope"]["hints"]) == ("Ada", 1)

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
