"""The last release's notebooks, and its manual's programs and commands, still work."""

import ast
import json
import shlex
import subprocess
import sys

import pytest
from ipywidgets import Widget

from frc_teach import cli
from tests.releases.recording import HERE

# Released code that needs one of the changelog's upgrade steps, with that step.
UPGRADES = [
    # ("notebook or page", "released code", "upgraded code"),
]
CODE = json.loads((HERE / "0.3.0" / "code.json").read_bytes())
COMMANDS = json.loads((HERE / "0.3.0" / "commands.json").read_bytes())


def upgraded(name):
    cells = CODE[name]
    for place, old, new in UPGRADES:
        if place == name:
            assert any(old in cell for cell in cells), f"{name} never had {old}"
            cells = [cell.replace(old, new) for cell in cells]
    return cells


def run_as_cells(cells):
    """Run each cell, and draw its last value in every form that a notebook would ask for."""
    names, forms = {"__name__": "__main__"}, ("_repr_mimebundle_", "_repr_html_", "_repr_png_", "__repr__")
    for cell in cells:
        tree = ast.parse(cell)
        last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
        exec(compile(tree, "<cell>", "exec"), names)
        value = eval(ast.unparse(last), names) if last else None
        for form in forms:
            if hasattr(type(value), form):
                getattr(value, form)()
        if isinstance(value, Widget):
            assert not getattr(value, "message", ""), cell


@pytest.mark.parametrize("name", CODE)
def test_released_notebooks_and_programs_still_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_as_cells(upgraded(name))


def test_the_package_runs_as_a_module_and_has_every_released_notebook(tmp_path):
    subprocess.run([sys.executable, "-m", "frc_teach", "copy", tmp_path], check=True, capture_output=True)
    released = {name for name in CODE if not name.endswith(".md")}
    assert released <= {path.stem for path in tmp_path.glob("*.ipynb")}


@pytest.mark.parametrize("command", COMMANDS)
def test_released_commands_keep_their_names_and_flags(command, capsys):
    words = shlex.split(command)
    name = [] if command.startswith("-") else words[:1]
    with pytest.raises(SystemExit, match="0"):
        cli.main([*name, "--help"])
    offered = capsys.readouterr().out.split()
    assert [word for word in words if word.startswith("--") and word not in offered] == []
