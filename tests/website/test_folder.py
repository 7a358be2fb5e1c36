"""Exporting again: what is replaced, what is removed, and what is never touched."""

import json
import shutil
from itertools import count
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from frc_teach.website import folder as site_folder
from tests.website.exporting import code, everything_in, export, export_as_live, page, words, write

# As 0.3.0 wrote them with --solutions, less their styles, scripts, figures and formulas.
OLD_PAGES = json.loads(Path(__file__).with_name("pages_of_0.3.0.json").read_bytes())


@pytest.fixture
def folder(tmp_path):
    write(tmp_path, a=[words("# First $x$")], b=[words("# Second"), words("The answer is 42.", "solution")])
    return tmp_path


def files_in(site):
    return {path.relative_to(site).as_posix(): path.read_bytes() for path in site.rglob("*") if path.is_file()}


def test_exporting_again_gives_what_a_first_export_would(folder):
    write(folder, c=[words("# Third $y$")])
    export_as_live(folder, "--solutions")
    assert "answer is 42" in everything_in(folder / "site")
    (folder / "source" / "c.ipynb").unlink()
    (folder / "source" / "b.ipynb").rename(folder / "source" / "B.ipynb")
    write(folder, a=[words("# New words $z$")])
    report = export(folder)
    assert (report.status, report.err) == (0, "") and "c.html" in report.out
    export(folder, to="fresh")
    assert files_in(folder / "site") == files_in(folder / "fresh")
    assert "answer is 42" not in everything_in(folder / "site")


def test_a_change_in_an_imported_file_reaches_the_page(folder):
    write(folder, a=[code("import mine\nmine.load")])
    for load in ("10", "2000"):
        (folder / "source" / "mine.py").write_text(f"load = {load}")
        assert export(folder).status == 0 and page(folder, "a").select_one(".output").text == load


def test_the_users_files_stay_and_copies_of_pages_are_named(folder):
    export(folder, "--solutions")
    site = folder / "site"
    mine = {"CNAME": b"x", "notes.html": b"<p>x", "site-files/data-0123456789abcdef.js": b"x"}
    mine["key.html"] = (site / "b.html").read_bytes()
    for name, content in mine.items():
        (site / name).write_bytes(content)
    report = export(folder)
    assert mine.items() <= files_in(site).items()
    assert report.status == 0 and "earlier pages: key.html. They may" in report.err


@pytest.mark.parametrize("name", ["a.html", "index.html", "site-files/licences.txt"])
@pytest.mark.parametrize("keeps_ours", [False, True], ids=["replaced", "edited"])
def test_a_file_of_the_users_in_the_way_is_refused_and_nothing_changes(folder, name, keeps_ours):
    export(folder)
    path = folder / "site" / name
    path.write_bytes(b"My words" + path.read_bytes() * keeps_ours)
    write(folder, b=[words("# Changed")])
    before, report = files_in(folder / "site"), export(folder)
    assert report.status == 1 and f"holds {name}, which no export wrote" in report.err
    assert files_in(folder / "site") == before


def test_line_ends_that_git_has_changed_are_no_edit(folder):
    export(folder)
    for path in (folder / "site").glob("*.html"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert export(folder).status == 0


def test_a_notebook_that_fails_leaves_no_old_page_unless_all_fail(folder):
    export(folder, "--solutions")
    (folder / "source" / "b.ipynb").write_text("not JSON")
    assert export(folder).status == 1 and "b.html" not in everything_in(folder / "site")
    assert not (folder / "site" / "b.html").exists()
    (folder / "source" / "a.ipynb").write_text("not JSON")
    before = files_in(folder / "site")
    assert "is as it was" in export(folder).err and files_in(folder / "site") == before


def test_the_pages_of_an_earlier_release_are_replaced_or_removed(folder):
    (folder / "site").mkdir()
    for name, text in (OLD_PAGES | {"my key.html": OLD_PAGES["gone.html"]}).items():
        (folder / "site" / name).write_text(text, encoding="utf-8")
    report = export(folder)
    assert report.status == 0 and "earlier pages: my key.html." in report.err
    (folder / "site" / "my key.html").unlink()
    export(folder, to="fresh")
    assert files_in(folder / "site") == files_in(folder / "fresh")


def test_wherever_it_is_interrupted_every_link_works_and_the_next_export_finishes(folder, monkeypatch):
    export_as_live(folder, to="before")
    (folder / "source" / "b.ipynb").unlink()
    write(folder, a=[words("# Changed")], z=[words("# Last")])
    export_as_live(folder, to="fresh")
    site = folder / "site"

    def stopping(step, steps, last):
        def take(*arguments):
            if next(steps) == last:
                raise KeyboardInterrupt
            step(*arguments)

        return take

    for last in count():
        shutil.rmtree(site, ignore_errors=True)
        shutil.copytree(folder / "before", site)
        with monkeypatch.context() as patch:
            steps = count()
            patch.setattr(site_folder, "write_over", stopping(site_folder.write_over, steps, last))
            patch.setattr(Path, "unlink", stopping(Path.unlink, steps, last))
            if export_as_live(folder).status == 0:
                break
        for path in site.glob("*.html"):
            links = BeautifulSoup(path.read_bytes(), "html.parser").select("a[href]")
            assert [link["href"] for link in links if not (site / link["href"]).exists()] == []
        assert export_as_live(folder).status == 0 and files_in(site) == files_in(folder / "fresh")
    assert last > 6
