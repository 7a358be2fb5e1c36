"""Install as a lecturer would, in new environments outside the checkout. These need the package index."""

import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import urllib.request
import venv
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

import frc_teach as ft
from frc_teach import exercises
from tests.browser.jupyter import free_port, printed_link, private_environment, serving
from tests.project import PAGES, ROOT, python_in

pytestmark = [
    pytest.mark.install,
    pytest.mark.skipif(os.name == "nt" or not shutil.which("git"), reason="needs git and a POSIX shell"),
]

fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open

# What use leaves in a checkout.
LITTER = """
node_modules/left/index.js
frc_teach/frontend/node_modules/left/index.js
frc_teach/.ipynb_checkpoints/cli-checkpoint.py
frc_teach/._cli.py
frc_teach/cli.py.orig
frc_teach/02_stages.answers.json
lessons/02_stages.answers.json
lessons/.ipynb_checkpoints/02_stages-checkpoint.ipynb
lessons/Untitled.ipynb
lessons/02_stages-Copy1.ipynb
lessons/02_stages (1).ipynb
lessons/my_prism.csv
lessons/helper.py
lessons/older-lessons/02_stages.ipynb
frc-lessons/02_stages.ipynb
env/lib/frc_teach/cli.py
marks.xlsx
"""
TYPES = """
from typing import assert_type

import frc_teach as ft

section = assert_type(ft.examples.hybrid, ft.Section)
assert_type(ft.examples.sections["B1"], ft.Section)
assert_type(ft.examples.tested_beams["Qu B1"].beam, ft.Beam | None)
assert_type(ft.moment_curvature(section).peak.stage, str)
assert_type(ft.moment_curvature(ft.FibreSection.from_section(section), axial=-1e5).peak.axial, float)
assert_type(ft.SectionExplorer().beta, float)
assert_type(ft.SectionExplorer().section, ft.Section)
assert_type(ft.BeamExplorer().beam, ft.Beam)
assert_type(ft.CreepExplorer().section, ft.FibreSection)

# Each of these must be an error, or mypy reports the comment as unused.
ft.Sectoin  # type: ignore[attr-defined]
ft.examples.hybird  # type: ignore[attr-defined]
ft.moment_curvature("hybrid")  # type: ignore[call-overload]
ft.SectionExplorer().beta = "12"  # type: ignore[assignment]
"""


class Machine:
    """An empty home folder with a new virtual environment, and a git repository of the working tree."""

    def __init__(self, home):
        self.home, self.repository = home, home / "project"
        left_out = [line.rstrip("/") for line in (ROOT / ".gitignore").read_text().splitlines()]
        shutil.copytree(ROOT, self.repository, ignore=shutil.ignore_patterns(".git", *left_out))
        venv.create(home / "venv", with_pip=True)
        self.environment = private_environment(home) | {"PATH": f"{home / 'venv/bin'}:{os.environ['PATH']}"}
        self.environment.pop("PYTHONPATH", None)
        # Compiling only what gets imported, and only once, halves the time.
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)
        self.environment["PIP_COMPILE"] = "false"
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
        for step in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "test"]):
            self.run("git", *step, folder=self.repository)

    def run(self, *command, folder=None):
        done = subprocess.run(
            command, cwd=folder or self.home, env=self.environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    def run_lesson(self, path):
        executed = self.run("jupyter", "nbconvert", "--execute", "--to", "notebook", "--stdout", path)
        outputs = [output for cell in json.loads(executed)["cells"] for output in cell.get("outputs", [])]
        assert any("application/vnd.jupyter.widget-view+json" in output.get("data", {}) for output in outputs)


def assert_opens_alive(link, lesson):
    """The server that printed `link` lets `lesson` run, and serves the script that runs it."""
    server, token = link.split("/lab")[0], link.split("?")[1]
    plan = json.load(fetch(f"{server}/frc-teach/plan?path={lesson}&kernel=python3&{token}"))
    assert plan["runnable"] and not plan["older"]
    assert '"name": "frc-teach"' in fetch(link).read().decode()
    assert fetch(f"{server}/lab/extensions/frc-teach/static/opening.js?{token}").status == 200


def build_among_litter(machine):
    """The wheel and the sdist, each built from the checkout, which hold all that they should and no more."""
    tracked = set(machine.run("git", "ls-files", folder=machine.repository).splitlines())
    for name in LITTER.strip().splitlines():
        (machine.repository / name).parent.mkdir(parents=True, exist_ok=True)
        (machine.repository / name).write_text("litter")
    machine.run(sys.executable, "-m", "build", "--wheel", "--sdist", "--outdir", "dist", "project")
    (wheel,), (sdist,) = (machine.home.glob(f"dist/*.{ending}") for ending in ("whl", "tar.gz"))

    shipped = {name for name in tracked if name.startswith(("frc_teach/", "lessons/")) and name[-5:] != ".d.ts"}
    with zipfile.ZipFile(wheel) as archive:
        in_wheel = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert in_wheel == {re.sub("^lessons/", "frc_teach/lessons/", name) for name in shipped}
    with tarfile.open(sdist) as archive:
        in_sdist = {name.split("/", 1)[1] for name in archive.getnames()} - {"PKG-INFO"}
    assert in_sdist - tracked == set()
    manual_and_tests = {name for name in tracked if name.startswith(("CHANGELOG.md", "docs/", "tests/"))}
    assert (shipped | manual_and_tests) - in_sdist == set()
    return wheel, sdist


def assert_types_are_seen(machine):
    """As mypy finds the installed package from a user's own folder."""
    folder = machine.home / "typed"
    folder.mkdir()
    for page in PAGES:
        (folder / f"{page.stem.replace('-', '_')}_page.py").write_text("\n".join(python_in(page)), "utf-8")
    names = [f"{module.__name__}.{name}" for module in (ft, ft.examples, exercises) for name in module.__all__]
    reveals = "".join(f"reveal_type({name})\n" for name in names)
    (folder / "names.py").write_text(f"import frc_teach.exercises\n{reveals}")
    (folder / "known_types.py").write_text(TYPES)
    python = machine.home / "venv/bin/python"
    options = [f"--python-executable={python}", "--warn-unused-ignores", "--disable-error-code=import-untyped"]
    printed = machine.run(sys.executable, "-m", "mypy", *options, ".", folder=folder)
    types = dict(zip(names, re.findall('Revealed type is "(.*)"', printed), strict=True))
    assert [name for name, kind in types.items() if re.search(r"(^|-> )(Any|object)$", kind)] == []


def installed_files(machine):
    (package,) = machine.home.glob("venv/lib/*/site-packages/frc_teach")
    paths = (path for path in package.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path: path.read_bytes() for path in paths}


def test_from_a_wheel_an_sdist_and_a_git_url(tmp_path):
    machine, folder = Machine(tmp_path), tmp_path / "béton armé 1"
    wheel, sdist = build_among_litter(machine)

    machine.run("pip", "install", wheel)
    assert machine.run("frc-teach", "--version").split() == ["frc-teach", ft.__version__]
    # With no extras installed, this shows that everything imported is declared, and every data file shipped.
    machine.run(
        "python", "-c", "from frc_teach import *; import frc_teach.website.export; examples.tested_beams"
    )
    (tmp_path / "own").mkdir()
    nbformat.write(new_notebook(cells=[new_markdown_cell("$x$")]), tmp_path / "own" / "formula.ipynb")
    machine.run("frc-teach", "export", tmp_path / "site", "--dir", tmp_path / "own")  # templates, and the font
    assert_types_are_seen(machine)
    folder.mkdir()
    port = free_port()
    command = ["frc-teach", "--no-browser", f"--port={port}"]
    with serving(command, f"http://localhost:{port}/api", folder, machine.environment) as log:
        assert "bqplot" in fetch(printed_link(log)).read().decode()
        assert_opens_alive(printed_link(log), "00_start_here.ipynb")
    machine.run_lesson(folder / "frc-lessons" / "00_start_here.ipynb")

    files = installed_files(machine)
    for source, lesson in (
        (sdist, "02_stages_exercises"),
        (f"git+{machine.repository.as_uri()}", "08_lab_test"),
    ):
        machine.run("pip", "uninstall", "--yes", "frc_teach")
        machine.run("pip", "install", source)
        assert installed_files(machine) == files
        machine.run("frc-teach", "copy", folder / lesson)
        machine.run_lesson(folder / lesson / f"{lesson}.ipynb")


def test_binder(tmp_path):
    machine = Machine(tmp_path)
    user = ["--user-id", "1000", "--user-name", "jovyan"]
    dockerfile = machine.run(sys.executable, "-m", "repo2docker", "--no-build", *user, "project")
    assert "RUN ./binder/postBuild" in dockerfile

    machine.run("binder/postBuild", folder=machine.repository)

    machine.run("voila", "--version")
    port = free_port()
    command = ["jupyter-lab", "--no-browser", "--allow-root", f"--port={port}"]
    with serving(command, f"http://localhost:{port}/api", machine.repository, machine.environment) as log:
        assert "/lab/tree/lessons/00_start_here.ipynb" in printed_link(log)
        assert_opens_alive(printed_link(log), "lessons/00_start_here.ipynb")
    machine.run_lesson(machine.repository / "lessons" / "02_stages.ipynb")
