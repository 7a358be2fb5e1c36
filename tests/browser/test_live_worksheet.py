"""Worksheets on the live site, with the real Python of a browser."""

import json

import pytest
from playwright.sync_api import expect
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

import frc_teach as ft
from frc_teach.exercises.quiz import lesson_names
from tests.browser.jupyter import PATIENCE_MS, PHONE
from tests.browser.live import hosting, wait_for_python
from tests.browser.test_other_browsers import firefox, webkit
from tests.browser.worksheets import PAGE, button, downloaded, enter, reader
from tests.exercises.worksheets import download, open_sheet, press, statuses

pytestmark = pytest.mark.slow

# Answers each question of a saved sheet with its own solution, and gives the file that Download would.
_SOLVE = """
from frc_teach.exercises.quiz import quiz
from frc_teach.exercises.worksheet.live import LiveWorksheet

sheet = LiveWorksheet(dict(lesson=lesson, name=lesson, student=student, isSaved=False))
cards = sheet.handle({"action": "sync"})["cards"]
assert not [card for card in cards.values() if "warning" in str(card) or "not judged" in str(card)], cards
for question in quiz(lesson, student):
    typed = question.as_saved(question.worked().value)
    if isinstance(typed, dict):
        typed = {dial.field: f"{typed[dial.field] / dial.scale:.12g}" for dial in question.dials}
    reply = sheet.handle({"action": "check", "key": question.key, "typed": typed})
reply["header"]
"""


@pytest.mark.parametrize("lesson", lesson_names())
def test_every_question_passes_its_own_solution_and_a_notebook_agrees(pyodide, lesson):
    for student in (None, "Maya Okafor", "王小明"):
        header = pyodide(_SOLVE, lesson=lesson, student=student)
        notebook = open_sheet(lesson, lesson, None, student)
        press(notebook.header, "load", "site.json", header["copy"]["text"].encode())
        assert header["solved"] == notebook.header.view["solved"] == len(notebook.quiz), student


@pytest.fixture
def host(live_worksheets):
    with hosting(live_worksheets) as running:
        yield running


def test_a_lesson_is_worked_on_a_phone_in_two_tabs_and_carried_to_a_notebook(browser, host, tmp_path):
    quiz, notebook = ft.quiz("02_stages", "Ada"), open_sheet("02_stages", "02_stages", None, "Ada")
    with reader(browser, PHONE) as tab:
        page = tab(host.url + PAGE)
        header, cards = page.locator(".frc-sheet-header"), page.locator(".frc-card")
        enter(header, "Name", "Ada")
        expect(header).to_contain_text("These numbers are your own")
        enter(cards.nth(3), "Answer", f"{quiz['neutral_axis'].answer:.3f}".replace(".", ","))
        expect(cards.nth(3)).to_contain_text("✓ Solved")
        for name, shown in (("Hint", "Hint 1 of"), ("Solution", "Answer: ")):
            button(cards.nth(3), name).click()
            expect(cards.nth(3)).to_contain_text(shown)

        design, task = cards.nth(7), quiz["design"]
        for dial in task.dials:
            text = f"{dial.read(task.answer):.1f}".replace(".", ",")
            design.get_by_role("textbox", name=dial.label).fill(text)
        button(design, "Check").click()
        expect(design).to_contain_text("✓ Solved · 1 try")
        first_dial, verdict = (design.locator(part).first for part in (".frc-html-dial", ".frc-verdict"))
        assert verdict.bounding_box()["y"] - first_dial.bounding_box()["y"] < 0.6 * PHONE["height"]
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

        other = tab(host.url + PAGE)
        expect(other.locator(".frc-sheet-header")).to_contain_text("2 of 8 solved")
        enter(other.locator(".frc-card").nth(1), "Answer", quiz["stage"].answer)
        expect(header).to_contain_text("3 of 8 solved")
        other.goto(f"{host.url}week.html")
        expect(other.get_by_label("Name", exact=True)).to_have_value("Ada")  # it is typed once for the course
        other.close()

        press(notebook.header, "load", "site.json", downloaded(page).encode())
        assert statuses(notebook) == dict.fromkeys(("stage", "neutral_axis", "design"), "right")
        press(notebook["moment"], "check", str(quiz["moment"].answer))
        (tmp_path / "notebook.json").write_bytes(download(notebook))
        header.locator("input[type=file]").set_input_files(tmp_path / "notebook.json")
        expect(header).to_contain_text("4 of 8 solved")

        page.goto(host.url + "index.html")
        expect(page.locator(".contents li").first).to_contain_text("4 of 8 solved")
        assert page.workers == []


def test_without_python_the_page_is_printed_and_what_was_typed_waits_for_it(browser, host):
    answer = ft.quiz("02_stages")["stage"].answer
    with reader(browser) as tab:
        host.faults["python_memory"] = "stalled"
        page = tab(host.url + PAGE)
        card = page.locator(".frc-card").nth(1)
        enter(card, "Answer", answer)
        expect(card.get_by_role("progressbar")).to_be_visible()
        page.get_by_role("textbox", name="Steel area").fill("1234")  # and no Enter

        host.faults["python_memory"] = "missing"
        page.reload()
        host.ended.set()  # through its cache, the new page may have joined the download that stalled
        wait_for_python(page, "failed")
        expect(page.locator(".frc-still-card:visible")).to_have_count(8)
        expect(page.locator(".frc-sheet:visible")).to_have_count(0)
        expect(page.get_by_text("Python could not be downloaded").first).to_be_visible()

        host.faults.clear()
        button(page, "Try again").first.click()
        expect(card).to_contain_text("✓ Solved · 1 try")
        expect(card.get_by_label("Answer")).to_have_value(answer)
        expect(page.get_by_role("textbox", name="Steel area")).to_have_value("1234")
        expect(page.locator(".frc-still-card:visible")).to_have_count(0)


@pytest.mark.parametrize(
    "spoil",
    [
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }",
        "for (const name of ['localStorage', 'sessionStorage'])"
        "  Object.defineProperty(window, name, {get() { throw new DOMException('', 'SecurityError'); }})",
    ],
    ids=["full", "blocked"],
)
def test_a_lecturers_question_is_answered_and_a_storage_that_refuses_is_said_so(browser, host, spoil):
    with reader(browser) as tab:
        tab.context.add_init_script(spoil)
        page = tab(host.url + "week.html")
        card = page.locator(".frc-card")
        expect(page.locator(".frc-still-card:visible")).to_contain_text("From a table?")
        enter(card, "Answer", "1,4 cm")
        for shown in ("Question 2 of 2", "✓ Solved", "storage is full or switched off"):
            expect(card).to_contain_text(shown)
        assert json.loads(downloaded(page))["students"][0]["questions"]["double"]["verdict"] == "right"


@pytest.mark.parametrize("start", [firefox, webkit])
def test_a_worksheet_is_answered_and_kept_in_other_browsers(host, start):
    answer = f"{ft.quiz('02_stages', 'Ada')['neutral_axis'].answer:.3f}".replace(".", ",")
    with start() as driver:
        wait = WebDriverWait(driver, PATIENCE_MS / 1000, poll_frequency=0.2)

        def part(index):
            return driver.find_elements(By.CLASS_NAME, "frc-sheet")[index]

        def type_into(index, *keys, kind="text"):
            box = part(index).find_element(By.CSS_SELECTOR, f"input[type={kind}]")
            driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", box)
            box.send_keys(*keys)

        driver.set_window_size(1366, 768)
        driver.get(host.url + PAGE)
        type_into(0, "Ada", Keys.ENTER)
        wait.until(lambda _: "These numbers are your own" in part(0).text)
        type_into(4, answer, Keys.ENTER)
        before = part(8).text
        type_into(8, Keys.END, kind="range")
        wait.until(lambda _: "Solved" in part(4).text and part(8).text != before)
        turned = part(8).text
        driver.refresh()
        wait.until(lambda _: "1 of 8 solved" in part(0).text)
        assert part(8).text == turned
