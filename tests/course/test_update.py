import json
import shlex
import sys

import pytest

from frc_teach.cli import main
from tests.project import LESSONS


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def change(path, edit):
    notebook = json.loads(path.read_bytes())
    edit(notebook)
    path.write_text(json.dumps(notebook))


@pytest.fixture
def folder(tmp_path):
    """Three older lessons, a present one that is edited, and the student's own files."""
    folder = tmp_path / "béton armé"
    main(["copy", str(folder)])
    change(folder / "01_materials.ipynb", lambda notebook: notebook["metadata"].pop("frc_teach"))
    change(folder / "02_stages.ipynb", lambda notebook: notebook["metadata"]["frc_teach"].update(hash="0"))
    (folder / "03_hybrid.ipynb").write_bytes(b"\xff damaged")
    change(folder / "04_parameters.ipynb", lambda notebook: notebook["cells"].pop())
    (folder / "mine.ipynb").write_text("{}")
    (folder / "02_stages.answers.json").write_text("my answers")
    return folder


def test_older_lessons_are_noticed_and_the_printed_command_moves_them_aside_whole(folder, capsys):
    before, shipped = contents(folder), contents(LESSONS[0].parent)
    older = ["01_materials.ipynb", "02_stages.ipynb", "03_hybrid.ipynb"]
    main(["copy", str(folder)])
    notice = capsys.readouterr().out.splitlines()[-1]
    assert "(3)" in notice and contents(folder) == before

    assert main(shlex.split(notice.split("run: frc-teach ")[1])) == 0
    (aside,) = (path for path in folder.iterdir() if path.is_dir())
    assert str(aside) in capsys.readouterr().out
    assert contents(aside) == {name: before[name] for name in older}
    assert contents(folder) == before | {name: shipped[name] for name in older}

    main(["update", "--dir", str(folder)])
    assert "no older lessons" in capsys.readouterr().out and len(list(folder.glob("older-*"))) == 1


def test_a_second_update_keeps_what_the_first_moved(folder):
    main(["update", "--dir", str(folder)])
    (folder / "03_hybrid.ipynb").write_text("later work")
    main(["update", "--dir", str(folder)])
    kept = [path.read_bytes() for path in sorted(folder.glob("older-*/03_hybrid.ipynb"))]
    assert kept == [b"\xff damaged", b"later work"]


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs an administrator there")
def test_a_relative_link_still_leads_to_its_file_after_it_is_moved(folder):
    (folder / "03_hybrid.ipynb").rename(folder.parent / "kept.ipynb")
    (folder / "03_hybrid.ipynb").symlink_to("../kept.ipynb")
    main(["update", "--dir", str(folder)])
    (moved,) = folder.glob("older-*/03_hybrid.ipynb")
    assert moved.read_bytes() == b"\xff damaged" and not (folder / "03_hybrid.ipynb").is_symlink()


def test_a_deeply_nested_notebook_is_only_an_older_one(folder, capsys):
    (folder / "05_prestress.ipynb").write_text("[" * 100_000)
    assert main(["copy", str(folder)]) == 0 and "(4)" in capsys.readouterr().out
    assert main(["update", "--dir", str(folder)]) == 0
