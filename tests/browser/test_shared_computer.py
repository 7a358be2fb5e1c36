"""On the live site nothing typed is lost, and nothing goes under another name."""

import json
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import frc_teach as ft
from tests.browser.live import hosting, wait_for_python
from tests.browser.worksheets import PAGE, button, downloaded, enter, reader
from tests.project import ROOT

pytestmark = pytest.mark.slow

HEADER, CARD, NOT_DOWNLOADED = ".frc-sheet-header", ".frc-card", "You have answers that are not downloaded"


@pytest.fixture
def host(live_worksheets):
    with hosting(live_worksheets) as running:
        yield running


@pytest.fixture
def tab(browser):
    with reader(browser) as opener:
        yield opener


@contextmanager
def python_loading(tab):
    """Within the block, no tab's Python arrives."""
    held = []
    tab.context.route("**/python_worker*", lambda route: held.append(route))
    yield
    tab.context.unroute("**/python_worker*")  # which lets the held requests go on


def become(page, name):
    enter(page.locator(HEADER), "Name", name)
    expect(page.locator(".frc-progress")).to_have_attribute("aria-busy", "false")


def saved(page, scope="02_stages"):
    """What is shown in each box, and the count of tries, by student and question."""
    page.wait_for_function("!Object.keys(localStorage).some(key => key.startsWith('frc_teach.unsent'))")
    record = json.loads(page.evaluate("key => localStorage.getItem(key)", f"frc_teach.answers.{scope}"))
    return {
        (student["name"], key): (entry["draft"] or entry["answer"], entry["tries"])
        for student in record["students"]
        for key, entry in student["questions"].items()
    }


def test_the_name_typed_last_holds_on_every_page_and_in_every_tab(tab, host):
    lesson, week = tab(host.url + PAGE), tab(host.url + "week.html")
    become(week, "Ada")
    enter(week.locator(CARD), "Answer", "1")
    expect(week.locator(CARD)).to_contain_text("1 try")
    expect(lesson.get_by_label("Name", exact=True)).to_have_value("Ada")
    week.goto(host.url + "index.html")

    become(lesson, "Bob")
    expect(week.locator(".contents")).to_contain_text("0 of 1 solved by Ada")
    week.go_back()
    expect(week.get_by_label("Name", exact=True)).to_have_value("Bob")
    expect(week.locator(".frc-progress")).to_have_attribute("aria-busy", "false")
    enter(week.locator(CARD), "Answer", "2")
    assert json.loads(downloaded(week))["last_name"] == "Bob"

    # A name that has gained its number is offered the answers that it had.
    become(week, "Bob 20235555")
    button(week, "Continue as Bob").click()
    expect(week.get_by_label("Answer")).to_have_value("2")
    expect(lesson.get_by_label("Name", exact=True)).to_have_value("Bob")
    assert saved(week, "week@/live%20site/") == {("Ada", "double"): ("1", 1), ("Bob", "double"): ("2", 1)}


def test_two_students_work_and_close_their_tabs_before_python_is_ready(tab, host):
    with python_loading(tab):
        page = tab(host.url + PAGE)
        enter(page.locator(CARD).nth(3), "Answer", "0,1")
        enter(page.locator(HEADER), "Name", "Ada")
        expect(page.locator(CARD).nth(3).get_by_label("Answer")).to_have_value("")
        enter(page.locator(CARD).nth(3), "Answer", "0,2")
        page.locator(CARD).nth(4).get_by_label("Answer").fill("77")  # and no Enter
        page.close(run_before_unload=True)

        page = tab(host.url + PAGE)
        expect(page.get_by_label("Name", exact=True)).to_have_value("Ada")
        expect(page.locator(CARD).nth(4).get_by_label("Answer")).to_have_value("77")
        page.get_by_label("Name", exact=True).fill("Bob")  # and no Enter
        page.close(run_before_unload=True)

        page, twin = tab(host.url + PAGE), tab(host.url + PAGE)
        for each in (page, twin):
            expect(each.get_by_label("Name", exact=True)).to_have_value("Bob")
        expect(page.locator(CARD).nth(4).get_by_label("Answer")).to_have_value("")
        page.locator(CARD).nth(3).get_by_label("Answer").fill("0,3")
        for _ in range(3):
            button(page.locator(CARD).nth(3), "Hint").click()
    for each in (page, twin):
        expect(each.locator(CARD).nth(3)).to_contain_text("Hint 1 of")
        expect(each.locator(CARD).nth(3).get_by_label("Answer")).to_have_value("0,3")
    # Ada saw the numbers of no name, so her answers are kept and are not tries.
    assert saved(page) == {
        ("", "neutral_axis"): ("0,1", 1),
        ("Ada", "neutral_axis"): ("0,2", 0),
        ("Ada", "moment"): ("77", 0),
        ("Bob", "neutral_axis"): ("0,3", 0),
    }
    assert "Hint 2 of" not in page.locator(CARD).nth(3).inner_text()


def test_what_0_3_0_stored_opens_and_a_dial_turned_while_python_loads_moves_no_other(tab, host):
    stored = (ROOT / "tests" / "exercises" / "version-1.answers.json").read_text(encoding="utf-8")
    page = tab(host.url + "index.html")
    page.evaluate("text => localStorage.setItem('frc_teach.answers.02_stages', text)", stored)
    page.evaluate("localStorage.setItem('frc_teach.name', 'Maya Okafor')")
    with python_loading(tab):
        page.goto(host.url + PAGE)
        page.get_by_role("textbox", name="Steel area").fill("1230")  # and no Enter
        page.reload()
        expect(page.get_by_role("textbox", name="Steel area")).to_have_value("1230")
    expect(page.locator(HEADER)).to_contain_text("3 of 8 solved")
    dials, _ = saved(page)["Maya Okafor", "design"]
    assert dials == {"bars[0].area": 1230, "bars[0].y": 40, "concrete.omega": 15}


def test_nothing_is_answered_under_the_old_name_while_a_file_waits_for_python(tab, host, tmp_path):
    ft.Worksheet("02_stages", "Bob", tmp_path).quiz["moment"].check(5)
    (tmp_path / "deep.json").write_text("[" * 200_000)
    with python_loading(tab):
        page = tab(host.url + PAGE)
        enter(page.locator(HEADER), "Name", "Ada")
        page.locator(f"{HEADER} input[type=file]").set_input_files(tmp_path / "02_stages.answers.json")
        expect(button(page, "Download")).to_be_disabled()
        assert page.get_by_label("Answer").first.evaluate(
            "box => box.focus() ?? document.activeElement !== box"
        )
    expect(page.get_by_label("Name", exact=True)).to_have_value("Bob")
    assert NOT_DOWNLOADED not in page.locator(HEADER).inner_text()
    page.locator(f"{HEADER} input[type=file]").set_input_files(tmp_path / "deep.json")
    expect(page.locator(HEADER)).to_contain_text("“deep.json” is not an answers file")
    assert saved(page) == {("Bob", "moment"): ("5", 1)}


def test_two_courses_on_one_host_keep_apart_and_a_moved_one_keeps_its_progress(tab, host, live_worksheets):
    for name in ("moved", "second"):
        shutil.copytree(live_worksheets, live_worksheets.with_name(name))
    shutil.copy(live_worksheets / "other.html", live_worksheets.with_name("second") / "week.html")
    page = tab(host.url + "week.html")
    enter(page.locator(CARD), "Answer", "14")
    expect(page.locator(CARD)).to_contain_text("✓ Solved")

    with page.expect_response("**/second/week.html") as fetched:
        page.goto(host.url + "../second/index.html")
    fetched.value.finished()
    assert "solved" not in page.locator(".contents").inner_text()
    page.goto(host.url + "../second/week.html")
    enter(page.locator(CARD), "Answer", "5")
    assert saved(page, "week@/second/") == {("", "double"): ("5", 1)}

    page.goto(host.url + "../moved/index.html")
    expect(page.locator(".contents li", has_text="Week")).to_contain_text("1 of 1 solved")
    page.goto(host.url + "../moved/week.html")
    expect(page.locator(CARD)).to_contain_text("✓ Solved · 1 try")


def test_a_lecturers_sheet_of_0_3_0_opens_and_its_student_is_reminded_to_download(tab, host):
    entry = {"answer": None, "verdict": None, "fingerprint": "", "draft": "14", "hints": 0, "tries": 0}
    entry |= {"solution_seen": False, "time": "2026-03-02T10:16:00+00:00", "undated": 0, "history": []}
    record = {"format": "frc_teach.answers", "version": 2, "lesson": "week", "last_name": ""}
    record["students"] = [{"name": "", "questions": {"double": entry}}]
    tab.context.add_init_script("navigator.storage.persist = async () => window.wasAskedToKeep = true")
    page = tab(host.url + "index.html")
    page.evaluate("text => localStorage.setItem('frc_teach.answers.week', text)", json.dumps(record))
    page.goto(host.url + "week.html")
    wait_for_python(page)
    expect(page.get_by_label("Answer")).to_have_value("14")
    assert NOT_DOWNLOADED not in page.locator(HEADER).inner_text()
    button(page, "Check").click()
    expect(page.locator(HEADER)).to_contain_text(NOT_DOWNLOADED)
    assert page.evaluate("window.wasAskedToKeep")
    downloaded(page)
    expect(page.locator(HEADER)).not_to_contain_text(NOT_DOWNLOADED)

    page.goto(host.url + "index.html")
    page.set_content(f'<iframe src="{host.url}week.html" width="900" height="700"></iframe>')
    framed = page.frame_locator("iframe")
    enter(framed.locator(CARD), "Answer", "15")
    expect(framed.locator(HEADER)).to_contain_text("Press Download before you leave")
