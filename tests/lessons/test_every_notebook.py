"""Every notebook runs as committed, within a student's share of memory, and its links lead somewhere."""

import re
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from tests.project import LESSONS

MOST_MEGABYTES = 500

# Run after the lesson's own cells: explorers show their faults instead of raising them.
AFTERWARDS = """
import ipywidgets, psutil
print([w.message for w in list(ipywidgets.widgets.widget._instances.values()) if getattr(w, "message", "")])
peak = psutil.Process().memory_info().rss
if {linux}:
    peak = 1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
print(peak / 1e6)
""".format(linux=sys.platform == "linux")

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def run(path, folder):
    """Run a notebook. Returns its outputs, its explorers' messages and its kernel's peak memory in MB."""
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(AFTERWARDS))
    # A kernel that is asked to stop sometimes takes three seconds over it.
    client = NotebookClient(notebook, timeout=300, store_widget_state=False, shutdown_kernel="immediate")
    client.execute(cwd=str(folder))
    messages, megabytes = "".join(output.text for output in notebook.cells.pop().outputs).splitlines()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])], messages, float(megabytes)


@each_lesson
def test_it_runs(path, tmp_path):
    outputs, messages, megabytes = run(path, tmp_path)
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert messages == "[]"
    assert megabytes < MOST_MEGABYTES
    assert list(tmp_path.iterdir()) == []
    widgets = [out.data for out in outputs if "application/vnd.jupyter.widget-view+json" in out.get("data", {})]
    assert widgets and all("text/html" in data for data in widgets)


@each_lesson
def test_it_has_no_outputs_and_links_to_its_neighbours(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    links = set(re.findall(r"\]\((\w+\.ipynb)", "".join(cell.source for cell in notebook.cells)))
    names = [lesson.name for lesson in LESSONS]
    assert links <= set(names)
    lectures = [name for name in names if "_exercises" not in name]
    number = int(path.name[:2])
    if number == 0:
        expected = set(names[1:])
    elif path.stem == "15_your_beam":
        expected = {lectures[0], lectures[number - 1]}
    elif path.name in lectures:
        expected = {lectures[number - 1], f"{path.stem}_exercises.ipynb", *lectures[number + 1 : number + 2]}
    else:
        expected = {lectures[number], *lectures[number + 1 : number + 2]}
    assert expected <= links
