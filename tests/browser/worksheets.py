"""The live site that the worksheets' tests share, and a student's hands."""

import shutil
from contextlib import contextmanager

from tests.browser.jupyter import LAPTOP, PATIENCE_MS
from tests.browser.live import live_site
from tests.project import ROOT
from tests.website.exporting import code, words, write

PAGE = "02_stages_exercises.html"
OWN_FILE = """
from frc_teach import exercises as ex

def table(draw):
    import scipy
    return ex.Number("From a table?", answer=1, unit="", hints=[], working="")

def double(draw):
    half = draw.between("half", 7, 99, 1, default=7)
    return ex.Number(f"Twice {half} mm?", answer=2 * half, unit="mm", hints=[], working="")
"""
OTHER_FILE = OWN_FILE.replace("Twice", "Thrice").replace("2 * half", "3 * half")


def worksheet_site(folder):
    """Lesson 2's exercises, and two lecturers' pages whose worksheets have one name."""
    write(folder)
    shutil.copy(ROOT / "lessons" / "02_stages_exercises.ipynb", folder / "source")
    pages = {}
    for name, source in (("week", OWN_FILE), ("other", OTHER_FILE)):
        (folder / "source" / f"{name}.py").write_text(source)
        sheet = (
            f"import frc_teach as ft\nimport {name}\nft.Worksheet([{name}.table, {name}.double], name='week')"
        )
        pages[name] = [words(f"# {name.title()}"), code(sheet)]
    return live_site(folder, **pages)


@contextmanager
def reader(browser, size=LAPTOP):
    """Gives a function that opens a tab. No tab's scripts may throw."""
    errors = []
    with browser.new_context(viewport=size) as context:
        context.set_default_timeout(PATIENCE_MS)

        def tab(url):
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(url)
            return page

        tab.context = context
        yield tab
    assert errors == []


def button(part, name):
    return part.get_by_role("button", name=name, exact=True)


def enter(part, label, text):
    part.get_by_label(label, exact=True).fill(text)
    part.get_by_label(label, exact=True).press("Enter")


def downloaded(page):
    """The text of the file that Download gives."""
    with page.expect_download() as download:
        button(page, "Download").click()
    return download.value.path().read_text(encoding="utf-8")
