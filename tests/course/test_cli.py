import os
import sys
import urllib.error
import urllib.request

import pytest

import frc_teach as ft
from frc_teach.cli import main
from frc_teach.course import serving
from tests.browser.jupyter import free_port, printed_link, private_environment
from tests.browser.jupyter import serving as running
from tests.project import LESSONS


@pytest.fixture(autouse=True)
def own_environment(monkeypatch, tmp_path):
    monkeypatch.setattr(os, "environ", private_environment(tmp_path))


def test_copy_never_overwrites_and_says_what_it_left(tmp_path, capsys):
    folder = tmp_path / "béton armé" / "week 1"
    assert main(["copy", str(folder)]) == 0
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == {
        p.name: p.read_bytes() for p in LESSONS
    }
    (folder / "02_stages.ipynb").write_text("my work")
    (folder / "00_start_here.ipynb").unlink()
    capsys.readouterr()
    assert main(["copy", str(folder)]) == 0
    copied, left, _ = capsys.readouterr().out.splitlines()
    assert (folder / "02_stages.ipynb").read_text() == "my work" and (folder / "00_start_here.ipynb").exists()
    assert copied.startswith("Copied 1 of") and "02_stages.ipynb" in left and "00_start" not in left


@pytest.mark.skipif(sys.platform == "win32", reason="there, any name after a tilde is a user's")
def test_a_tilde_before_no_users_name_is_part_of_the_folders_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["copy", "~lessons"]) == 0 and (tmp_path / "~lessons" / LESSONS[0].name).exists()


def test_a_file_in_place_of_the_folder_is_an_error(tmp_path, capsys):
    (tmp_path / "taken").write_text("mine")
    assert main(["copy", str(tmp_path / "taken")]) == 1
    assert "is not a folder" in capsys.readouterr().err and (tmp_path / "taken").read_text() == "mine"


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["--version"], 0, ft.__version__),
        (["--help"], 0, "export"),
        (["export", "--help"], 0, "--solutions"),
        (["cpoy", "x"], 2, "invalid choice: 'cpoy'"),
        (["copy", "x", "--live"], 2, "unrecognized arguments: --live"),
        (["copy"], 2, "DIR"),
    ],
)
def test_help_version_and_mistakes_write_nothing(arguments, status, words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    assert stop.value.code == status and words in "".join(capsys.readouterr())
    assert list(tmp_path.iterdir()) == []


def test_the_app_without_voila_says_how_to_get_it(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(serving, "find_spec", lambda name: None)
    assert main(["app", "--dir", str(tmp_path / "lessons")]) == 1
    assert '".[app]"' in capsys.readouterr().err


def test_it_serves_the_first_lesson_on_localhost_behind_a_token(tmp_path):
    port, fetch = free_port(), urllib.request.build_opener(urllib.request.ProxyHandler({})).open
    command = [sys.executable, "-m", "frc_teach", "--no-browser", "--port", str(port)]
    with running(command, f"http://localhost:{port}/api", tmp_path, os.environ) as log:
        address, token = printed_link(log).split("?")
        assert address == f"http://localhost:{port}/lab/tree/00_start_here.ipynb"
        lesson = f"http://localhost:{port}/api/contents/00_start_here.ipynb"
        assert fetch(f"{lesson}?{token}").status == 200
        with pytest.raises(urllib.error.HTTPError, match="403"):
            fetch(lesson)
    assert (tmp_path / "frc-lessons" / "00_start_here.ipynb").exists()
