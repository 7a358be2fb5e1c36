import sys

import pytest

from frc_teach.course.autorun import is_our_kernel, python_in, set_up_sources, shipped_lesson

LAUNCH = ["-m", "ipykernel_launcher", "-f", "{connection_file}"]


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("numpy.py", "numpy.py"),
        ("numpy.pyc", "numpy.pyc"),
        ("fast.cpython-311-x86_64-linux-gnu.so", "fast.cpython-311-x86_64-linux-gnu.so"),
        ("frc_teach/__init__.py", "frc_teach"),
        ("mpl_toolkits/mplot3d/axes3d.py", "mpl_toolkits"),
        ("my-questions/questions.py", None),  # where the guide puts a lecturer's own
        ("data/prism.csv", None),
        ("02_stages.answers.json", None),
        (".venv/lib/site.py", None),
        ("__pycache__/gone.cpython-311.pyc", None),
    ],
)
def test_python_beside_the_lessons_is_found(tmp_path, name, found):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).touch()
    assert python_in(tmp_path) == (found and tmp_path / found)


def test_only_this_environments_plain_kernel_is_ours():
    assert is_our_kernel(["python", *LAUNCH])
    assert is_our_kernel([sys.executable, "-Xfrozen_modules=off", *LAUNCH])
    assert not is_our_kernel(["/another/bin/python", *LAUNCH])
    assert not is_our_kernel([sys.executable, "mine.py", *LAUNCH])
    assert not is_our_kernel([])


def test_a_lesson_has_a_shipped_name_and_lies_directly_in_the_folder(tmp_path):
    names = ["02_stages.ipynb", "mine.ipynb", "old/02_stages.ipynb", "../02_stages.ipynb"]
    assert [name for name in names if shipped_lesson(tmp_path / name, tmp_path)] == ["02_stages.ipynb"]


def test_set_up_is_folded_and_calculations_are_not():
    folded = [
        "import frc_teach as ft",
        "sheet = ft.Worksheet('02_stages')\nsheet.header",
        "sheet['stage']",
        "section = ft.examples.hybrid\nft.SectionExplorer(section)",
    ]
    shown = ["section.at(beta=20)", "print(sheet)", "%time 1"]
    cells = [{"source": source, "metadata": {}} for source in folded + shown]
    cells += [{"source": "b = 250", "metadata": {"tags": ["show"]}}]
    cells += [{"source": "ax", "metadata": {"tags": ["fold"]}}]
    assert set_up_sources(cells) == [*folded, "ax"]
