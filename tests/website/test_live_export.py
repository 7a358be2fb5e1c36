"""`export --live`: where its Python comes from, and what it says when that fails."""

import gzip
import json
import os
import shutil
import sys
import tomllib
from pathlib import Path

import pytest

from frc_teach.cli import main
from frc_teach.website.runtime.build import build_runtime
from frc_teach.website.runtime.contents import PACKAGES, core
from frc_teach.website.runtime.downloads import CACHE_VARIABLE, NUMPY, PYODIDE, cache_folder
from tests.browser.live import need_npm
from tests.project import ROOT
from tests.website.exporting import code, export, page, words, write


@pytest.fixture
def bare_machine(tmp_path, monkeypatch):
    """Call it to lose the cache and every program. It returns the one folder that is then on PATH."""

    def strip():
        (tmp_path / "programs").mkdir()
        monkeypatch.setenv("PATH", str(tmp_path / "programs"))
        monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path / "cache"))
        monkeypatch.setenv("PIP_NO_INDEX", "1")
        return tmp_path / "programs"

    write(tmp_path, lesson=[words("# Lesson")])
    return strip


def install(folder, name, source):
    if os.name == "nt":
        pytest.skip("The stand-in for a program is a script.")
    (folder / f"{name}.py").write_text(source)
    (folder / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" "{folder / name}.py"\n')
    (folder / name).chmod(0o755)


def refusal(folder, *options):
    report = export(folder, "--live", *options)
    assert report.status == 1 and not (folder / "site").exists()
    return report.err


def copy_of_the_cache(folder, *patterns):
    need_npm()
    build_runtime()
    (folder / "copy").mkdir()
    for pattern in (PYODIDE.file, NUMPY.file, *patterns):
        for path in cache_folder().glob(pattern):
            shutil.copy(path, folder / "copy")
    return str(folder / "copy")


@pytest.mark.parametrize(
    ("npm", "advice"),
    [
        (None, ["needs npm", "Install Node.js"]),
        ("raise SystemExit('npm error code ENOTFOUND')", ["ENOTFOUND", "Check the network"]),
        (f"open({PYODIDE.file!r}, 'w').write('another file')", ["wrong checksum", "registry settings"]),
    ],
    ids=["no npm", "no network", "wrong checksum"],
)
def test_it_says_what_to_do_and_writes_nothing(tmp_path, bare_machine, npm, advice):
    programs = bare_machine()
    if npm:
        install(programs, "npm", npm)
    said = refusal(tmp_path)
    assert [part for part in [*advice, "--runtime"] if part not in said] == []
    assert not (tmp_path / "cache").exists()


def test_a_damaged_file_in_the_cache_is_fetched_again(tmp_path, bare_machine):
    install(bare_machine(), "npm", "raise SystemExit('asked again')")
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / PYODIDE.file).write_text("half a file")
    assert "asked again" in refusal(tmp_path)


def test_a_bad_runtime_folder_is_named_and_the_network_is_not_tried(tmp_path, bare_machine):
    install(bare_machine(), "npm", f"open({str(tmp_path / 'asked')!r}, 'w')")
    assert f"holds no {PYODIDE.file}" in refusal(tmp_path, "--runtime", str(tmp_path))
    (tmp_path / PYODIDE.file).write_text("half a file")
    assert f"{PYODIDE.file} has the wrong checksum" in refusal(tmp_path, "--runtime", str(tmp_path))
    assert not (tmp_path / "asked").exists()


def test_runtime_alone_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["export", str(tmp_path / "site"), "--runtime", str(tmp_path)])
    assert "only for --live" in capsys.readouterr().err


def test_without_live_it_needs_no_program_and_writes_no_runtime(tmp_path, bare_machine):
    bare_machine()
    assert export(tmp_path).status == 0
    assert sorted(path.name for path in (tmp_path / "site").rglob("*")) == ["index.html", "lesson.html"]
    assert not page(tmp_path, "lesson").select("meta[name=frc-teach-python]")


def test_only_the_core_is_shipped():
    shipped = {name.removeprefix(f"{PACKAGES}/") for name in core()}
    assert {
        "lazy_loader/__init__.py",
        "frc_teach/__init__.pyi",
        "frc_teach/examples/tested_beams.toml",
    } <= shipped
    hosts = tuple(f"frc_teach/{part}" for part in ("widgets", "website", "course", "classroom", "cli"))
    assert {name for name in shipped if name.startswith(hosts)} == {
        "frc_teach/website/__init__.py",
        "frc_teach/website/worker.py",
    }


@pytest.mark.slow
def test_a_copy_of_the_cache_serves_a_machine_with_neither_network_nor_node(tmp_path, bare_machine):
    copy = copy_of_the_cache(tmp_path, "runtime-*")
    bare_machine()
    asking = "from frc_teach._support.exporting import exporting_live\nprint('live:', exporting_live())"
    write(tmp_path, lesson=[code(asking)])
    report = export(tmp_path, "--live", "--runtime", copy)
    assert (report.status, report.err) == (0, "") and "holds the solutions" in report.out
    lesson, files = page(tmp_path, "lesson"), tmp_path / "site" / "site-files"
    assert "live: True" in lesson.get_text()
    assert (tmp_path / "site" / lesson.select_one("meta[name=frc-teach-python]")["content"]).is_file()
    assert sum(path.stat().st_size for path in files.glob("python_*")) <= 12e6
    notices = (files / "licences.txt").read_text(encoding="utf-8")
    assert all(name in notices for name in ("Mozilla Public", "PSF", "NumPy Developers", "lazy-loader"))
    # Saved memory would carry along whatever Python had been told about this machine.
    memory = gzip.decompress(next(files.glob("python_memory*")).read_bytes())
    assert b"prepare.mjs" not in memory and os.fsencode(sys.prefix + os.sep + "bin") not in memory
    listed = json.loads(gzip.decompress(next(files.glob("python_files*")).read_bytes()).partition(b"\n")[0])
    assert [name for name in listed if name.endswith(".py")] == []

    assert export(tmp_path).err == "" and list(files.iterdir()) == []  # Python held the solutions


@pytest.mark.slow
def test_a_second_build_gives_the_same_files(tmp_path, monkeypatch, capsys):
    copy, first = Path(copy_of_the_cache(tmp_path, "bytecode-*")), build_runtime()
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path / "cache"))
    capsys.readouterr()
    assert list(build_runtime(copy).files) == list(first.files) and "Preparing" in capsys.readouterr().out


def test_pip_comes_with_the_package_since_uv_brings_none():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert NUMPY.client in {each.partition(">")[0] for each in project["dependencies"]}


@pytest.mark.slow
def test_it_says_what_to_do_if_pip_or_node_fails(tmp_path, bare_machine):
    copy = copy_of_the_cache(tmp_path)
    programs = bare_machine()
    assert "needs node" in refusal(tmp_path, "--runtime", copy)
    install(programs, "node", "raise SystemExit('SyntaxError: Unexpected token')")
    assert "Node.js 20 or later" in refusal(tmp_path, "--runtime", copy)
    (tmp_path / "cache").mkdir()
    shutil.copy(tmp_path / "copy" / PYODIDE.file, tmp_path / "cache")
    assert f"pip could not fetch {NUMPY.name}" in refusal(tmp_path)
