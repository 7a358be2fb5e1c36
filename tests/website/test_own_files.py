import importlib
import sys

import pytest

from frc_teach.website.own_files import imported_files

FILES = {
    "my_questions.py": "import json, numpy, frc_teach\nimport my_tables\nfrom my_kit import beams\n",
    "my_tables.py": "import my_questions\nNAME = 'μ'\n",
    "my_kit/__init__.py": "",
    "my_kit/beams.py": "from .spans import LONG\n",
    "my_kit/spans.py": "LONG = 6000\n",
    "my_exam.py": "ANSWER = 42\n",
}


@pytest.fixture
def imported(tmp_path, monkeypatch):
    (tmp_path / "my_kit").mkdir()
    for name, source in FILES.items():
        (tmp_path / name).write_text(source, encoding="utf-8-sig", newline="\r\n")  # as Notepad may save it
    monkeypatch.syspath_prepend(tmp_path)
    for name in ("my_questions", "my_exam"):
        importlib.import_module(name)
    yield
    for name in [name for name in sys.modules if name.startswith("my_")]:
        del sys.modules[name]


def test_a_module_brings_the_own_files_that_it_imports_and_no_other(imported):
    assert imported_files("my_questions") == {name: FILES[name] for name in FILES if name != "my_exam.py"}


@pytest.mark.parametrize("module", ["__main__", "frc_teach.examples", "numpy", "json", "never_imported"])
def test_a_notebook_and_installed_packages_bring_none(module):
    assert imported_files(module) == {}
