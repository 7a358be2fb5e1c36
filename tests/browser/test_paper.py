"""A page of the website as printed, and its list of sections."""

import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from tests.website.exporting import export, words, write

NUMBERS = [f"{1000 + column}.25" for column in range(16)]
TABLE = "\n".join("|".join(["", *row, ""]) for row in (["moment_14"] * 16, ["-"] * 16, NUMBERS))
HEADINGS = range(14)


@pytest.fixture(scope="module")
def page(browser, tmp_path_factory):
    folder, cells = tmp_path_factory.mktemp("paper"), [words(f"# Paper\n\n{TABLE}")]
    for number in HEADINGS:
        # Each block is too tall for what is left of the page that its heading would fit on.
        cells += [words(f'## Heading {number}\n\n<span class="needs-screen">Press **Play**.</span>')]
        cells += [words(f'<div style="height: {130 + 5 * number}mm; break-inside: avoid">Figure</div>')]
    write(folder, paper=cells)
    export(folder)
    with browser.new_page() as opened:
        opened.goto((folder / "site" / "paper.html").as_uri())
        yield opened


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="it needs pdftotext, from Poppler")
def test_paper_has_every_column_no_press_and_no_page_that_ends_in_a_heading(page):
    expect(page.get_by_text("Press Play.").first).to_be_visible()
    printed = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=page.pdf(format="A4"), capture_output=True
    )
    sheets = [sheet.split() for sheet in printed.stdout.decode().split("\f") if sheet.strip()]
    assert [word for word in sheets[0] if word in NUMBERS] == NUMBERS
    assert len(sheets) >= len(HEADINGS) and {sheet[-1] for sheet in sheets} == {"Figure"}
    assert not any("Play." in sheet for sheet in sheets)


def test_escape_closes_the_list_of_sections(page):
    page.get_by_text("On this page").click()
    page.get_by_role("link", name="Heading 3").press("Escape")
    expect(page.get_by_role("link", name="Heading 3")).to_be_hidden()
    expect(page.get_by_text("On this page")).to_be_focused()
