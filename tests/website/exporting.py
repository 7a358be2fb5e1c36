"""Small notebooks, and the command that exports them."""

import io
import os
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

import nbformat
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from frc_teach.cli import main
from frc_teach.website.folder import file_name
from frc_teach.website.runtime.build import Runtime
from tests.browser.jupyter import private_environment


class Report(NamedTuple):
    status: int
    out: str
    err: str


def words(source, *tags, **more):
    return new_markdown_cell(source, metadata={"tags": list(tags)}, **more)


def code(source, *tags):
    return new_code_cell(source, metadata={"tags": list(tags)})


def write(folder, **notebooks):
    """Each keyword names a notebook, and lists its cells."""
    (folder / "source").mkdir(exist_ok=True)
    for name, cells in notebooks.items():
        nbformat.write(new_notebook(cells=cells), folder / "source" / f"{name}.ipynb")


def export(folder, *options, to="site"):
    out, err = io.StringIO(), io.StringIO()
    with patch.object(os, "environ", private_environment(folder)), redirect_stdout(out), redirect_stderr(err):
        status = main(["export", str(folder / to), "--dir", str(folder / "source"), *options])
    return Report(status, out.getvalue(), err.getvalue())


def export_as_live(folder, *options, **where):
    """The pages of `--live`, without fetching a Python to run them."""
    runtime = Runtime({file_name("python_worker", b"//", "js"): b"//"}, "Notices")
    with patch("frc_teach.website.export.build_runtime", return_value=runtime):
        return export(folder, "--live", *options, **where)


def page(folder, name, site="site"):
    return BeautifulSoup((folder / site / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


def everything_in(site):
    return "".join(path.read_text("utf-8", "replace") for path in site.rglob("*") if path.is_file())
