"""The command: which files it writes, which it leaves alone, and what it says."""

import html
import re
import signal
import subprocess
import sys
import time

import nbformat
import pytest
from fontTools.ttLib import TTFont

from frc_teach.website import cells
from tests.browser.jupyter import private_environment
from tests.project import ROOT
from tests.website.exporting import code, export, export_as_live, page, words, write


@pytest.fixture
def folder(tmp_path):
    write(
        tmp_path,
        a=[words("# β & <co\n\n[← b](b.ipynb) · [c](c.ipynb)\n\n**Why so?** See [there](b.ipynb#One-part).")],
        a_exercises=[words("# Tasks")],
        b=[words("# Second\n\n## One part"), words("Turn it", "needs-controls"), words("Edit", "needs-code")],
    )
    return tmp_path


def test_pages_have_contents_neighbours_and_links_that_lead_somewhere(folder):
    report = export(folder)
    assert (report.status, report.err) == (0, "") and "[1/3] a.html ready" in report.out
    first, middle, last, index = (page(folder, name) for name in ("a", "a_exercises", "b", "index"))
    assert first.title.text == "β & <co" and "←" not in first.text and not first.select("[rel=prev]")
    assert [link["href"] for link in middle.select(".turns a")] == ["a.html", "b.html"]
    assert first.select_one("main p a")["href"] == "b.html#One-part" and last.find(id="One-part")
    assert "Turn it" not in last.text and "Edit" not in last.text
    listed = [[link["href"] for link in item.select("a")] for item in index.select(".contents li")]
    assert listed == [["a.html", "a_exercises.html"], ["b.html"]] and "Why so?" in index.text


def test_a_live_site_has_the_prose_for_controls_but_none_for_uploads(folder):
    marked = words('Look.<span class="needs-server"> Press Best fit.</span>')
    write(folder, b=[words("Turn it", "needs-controls"), words("Upload it", "needs-server"), marked])
    write(folder, **{"00_start_here": [words("# Beams")]})
    assert export_as_live(folder).err == ""
    prose = page(folder, "b").select(".prose")
    assert [(each["class"], each.text.strip()) for each in prose] == [
        (["prose", "needs-controls"], "Turn it"),
        (["prose"], "Look."),
    ]
    assert "stay in this browser" in page(folder, "index").text


def test_a_notebook_called_index_keeps_its_name(folder):
    write(folder, index=[words("# Mine")])
    export(folder)
    assert page(folder, "index").h1.text == "Mine" and page(folder, "contents").select(".contents li")
    assert page(folder, "b").select_one(".bar a")["href"] == "contents.html"


def test_a_live_page_and_its_notebook_say_how_to_install_as_the_readme_does(folder):
    export_as_live(folder)
    command = page(folder, "b").select_one(".installing pre").text
    assert f"\n{command}\n" in (ROOT / "README.md").read_text(encoding="utf-8")
    assert command in page(folder, "index").text
    copy = nbformat.read(folder / "site" / page(folder, "b").select_one("a[download]")["href"], 4)
    nbformat.validate(copy)
    assert command in html.unescape(copy.cells[-1].source)


def test_the_font_holds_what_the_formulas_need_and_little_else(folder):
    write(folder, b=[words(r"$\sqrt{h \sigma_1} \le \epsilon$")])
    export(folder)
    (path,) = (folder / "site").glob("site-files/*.woff")
    font = TTFont(path)
    assert set(map(ord, "ℎ𝜎𝜖1√≤")) <= set(font.getBestCmap()) and "MATH" in font
    assert path.stat().st_size < 30_000 and path.name in page(folder, "b").style.text
    notices = (folder / "site" / "site-files" / "licences.txt").read_text(encoding="utf-8")
    assert "The STIX Fonts Project Authors" in notices and "PERMISSION & CONDITIONS" in notices


def test_bad_notebooks_are_named_and_do_not_stop_the_rest(folder):
    write(folder, a=[words("# First"), code("1 / 0")], aa=[code("import os\nos._exit(1)")])
    damaged = {"ab": "not JSON", "ac": "[" * 100_000, "ad": '{"nbformat": 4, "cells": [3]}'}
    for name, content in damaged.items():
        (folder / "source" / f"{name}.ipynb").write_text(content)
    report = export(folder)
    assert report.status == 1 and "Traceback" not in report.err
    assert "a.ipynb stopped with ZeroDivisionError: division by zero, in cell 2 (“1 / 0”)" in report.err
    assert "aa.ipynb stopped because its kernel died, in cell 1" in report.err
    assert re.findall(r"(\w+)\.ipynb is not a notebook", report.err) == ["ab", "ac", "ad"]
    assert sorted(path.stem for path in (folder / "site").iterdir()) == ["a_exercises", "b", "index"]

    write(folder, a=[words("# First")], **{name: [words("Mended")] for name in ("aa", "ab", "ac", "ad")})
    assert export(folder).status == 0 and page(folder, "a").h1.text == "First"


def test_a_folder_with_no_notebooks_is_refused(tmp_path):
    write(tmp_path)
    report = export(tmp_path)
    assert report.status == 1 and "no notebooks" in report.err and not (tmp_path / "site").exists()


def test_frames_past_the_limit_wait_for_a_touch(tmp_path, monkeypatch):
    monkeypatch.setattr(cells, "MOST_BYTES", 700_000)
    sources = ["import frc_teach as ft\nft.SectionExplorer()", "ft.SectionExplorer(ft.examples.top_bars)"]
    write(tmp_path, a=[code(cell) for cell in sources])
    export(tmp_path)
    site, player = tmp_path / "site", page(tmp_path, "a").select_one("script[src]")
    (early,) = player["data-early"].split()
    assert sum((site / name).stat().st_size for name in ("a.html", player["src"], early)) <= 700_000
    assert sum(path.stat().st_size for path in site.rglob("*.js")) > 700_000


def test_the_course_opens_with_its_first_explorer_and_says_what_each_lesson_teaches(tmp_path):
    start = [words("# Beams\n\nPress Play."), code("import frc_teach as ft\nft.CrackExplorer()")]
    lesson = [words("# One\n\n**Why?** You will be able to:\n\n1. bend a beam;\n2. break it.")]
    write(tmp_path, **{"00_start_here": start, "01_one": lesson})
    export(tmp_path)
    index, first = page(tmp_path, "index"), page(tmp_path, "00_start_here")
    assert index.h1.text == "Beams" and index.figure == first.figure and index.figure.svg
    assert index.select_one("script[src]") == first.select_one("script[src]") is not None
    assert index.select_one(".contents").text == "OneBend a beam."


def test_the_contents_follow_the_first_lessons_parts_and_lose_no_lesson(tmp_path):
    table = "| Lesson |\n|--|\n| **Late** |\n| [c](c.ipynb) |\n| **Early** |\n| [a](a.ipynb) |\n| **Signs** |"
    route = words("Take [c](c.ipynb) first.")
    route.metadata["tags"] = ["routes"]
    lessons = {name: [words(f"# {name}")] for name in ("a", "a_exercises", "b", "c")}
    write(tmp_path, **{"00_start_here": [words("# Beams"), route, words(table)]}, **lessons)
    export(tmp_path)
    index = page(tmp_path, "index")
    listed = [each.text for each in index.select(".contents :is(h2, a)")]
    assert listed == ["Late", "c", "Early", "a", "Exercises", "More", "b"]
    assert index.select_one(".routes a")["href"] == "c.html"


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_stops_the_whole_export_without_a_traceback(folder):
    write(folder, a=[code("import time\nopen('started', 'w').close()\ntime.sleep(100)")])
    with subprocess.Popen(
        [sys.executable, "-m", "frc_teach", "export", folder / "site", "--dir", folder / "source"],
        env=private_environment(folder),
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a job in the background ignores it
    ) as process:
        while not (folder / "source" / "started").exists() and process.poll() is None:
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1].strip() == "frc-teach: stopped. No file was left half written."
    assert process.returncode == 130 and list((folder / "site").iterdir()) == []


def test_a_notebook_s_kernel_does_not_wait_for_the_exporter_s_libraries():
    program = "import sys, frc_teach.website.kernel; print({'nbformat', 'nbclient', 'bs4'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
