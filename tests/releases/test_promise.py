"""What was written against a release keeps working. recording.py says where the records come from."""

import ast
import importlib
import json
import pkgutil
import subprocess
import sys
from dataclasses import replace

import pytest
from ipywidgets import Widget

import frc_teach as ft
from tests.releases.recording import HERE, RELEASES, SETUP, flags_of, parameters_of, questions_of, reading_of


def recorded(file, part=None):
    """Each entry of every release's record, with its name. One that a later release repeats comes once."""
    found = {}
    for release in RELEASES:
        record = json.loads((HERE / release / f"{file}.json").read_bytes())
        for name, old in (record[part] if part else record).items():
            found.setdefault(json.dumps([name, old]), pytest.param(name, old, id=f"{release} {name}"))
    return pytest.mark.parametrize(("name", "old"), found.values())


@pytest.fixture(scope="module")
def names():
    exec(SETUP, names := {})
    return names


@recorded("interface", "names")
def test_modules_keep_their_names(name, old):
    module = importlib.import_module(name)
    assert [each for each in old if not hasattr(module, each)] == []


@recorded("interface", "signatures")
def test_every_call_still_binds(name, old):
    old = [line.split() for line in old]
    new = [line.split() for line in parameters_of(pkgutil.resolve_name(name))]
    old_places, new_places = ([each for each, kind, _ in side if "POSITIONAL" in kind] for side in (old, new))
    assert new_places[: len(old_places)] == old_places
    assert {each for each, kind, _ in old if "VAR" not in kind} <= {each for each, _, _ in new}
    old_needs, new_needs = (
        {each for each, kind, need in side if need == "required" and "VAR" not in kind} for side in (old, new)
    )
    assert new_needs <= old_needs


@recorded("interface", "calls")
def test_results_keep_their_attributes_and_numbers(name, old, names):
    unanswered = {"question": ft.quiz("02_stages", "Ada")["neutral_axis"]}  # other calls here answer it
    new = reading_of(eval(name, names | unanswered))
    assert set(old) <= set(new)
    numbers = {name: value for name, value in old.items() if value is not None}
    # Wide enough for another machine's solver and optimiser, and for what is zero but for rounding.
    assert {name: new[name] for name in numbers} == {
        name: pytest.approx(value, rel=1e-4, abs=1e-12) for name, value in numbers.items()
    }


def another(trait, value):
    """A second value for a trait."""
    match value:
        case ft.Section():
            return replace(value, b=value.b + 10)
        case ft.FibreSection():
            return replace(value, rows=value.rows + 1)
        case ft.Beam():
            return replace(value, span=value.span + 500)
        case ft.FRC():
            return replace(value, mu=value.mu + 0.1)
        case None:
            return ft.examples.tested_beams["Qu B1"].test
        case str():
            return {"study": "hardening_mu", "view": "beam"}[trait]
    return value / 2


@recorded("interface", "explorers")
def test_explorers_keep_their_attributes_and_their_traits_can_be_set_and_observed(name, old):
    explorer = getattr(ft, name)()
    assert [each for each in old["attributes"] if not hasattr(explorer, each)] == []
    for trait in old["traits"] + old["setters"]:
        heard, value = [], another(trait, getattr(explorer, trait))
        explorer.observe(heard.append, trait)
        setattr(explorer, trait, value)
        assert getattr(explorer, trait) == value == heard[-1].new
    explorer.close()


@recorded("interface", "commands")
def test_commands_keep_their_flags(name, old):
    assert set(old) <= set(flags_of(name))


def test_the_package_runs_as_a_module(tmp_path):
    subprocess.run([sys.executable, "-m", "frc_teach", "copy", tmp_path], check=True, capture_output=True)
    released = json.loads((HERE / RELEASES[-1] / "code.json").read_bytes())
    expected = {name for name in released if not name.endswith(".md")}
    assert expected <= {path.stem for path in tmp_path.glob("*.ipynb")}


@recorded("interface", "questions")
def test_questions_keep_their_key_kind_unit_and_given_objects(name, old):
    new = questions_of(name)
    for key, words in old.items():
        assert set(words.split()) <= set(new[key].split()), key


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


@recorded("code")
def test_released_notebooks_and_pages_still_run(name, old, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_as_cells(old)
