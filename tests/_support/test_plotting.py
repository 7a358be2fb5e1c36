import os
import subprocess
import sys

import nbformat
from nbclient import NotebookClient

START = "import frc_teach as ft\ncurve = ft.moment_curvature(ft.examples.hybrid)\n"
CELLS = {
    START + "import matplotlib.pyplot as plt": 0,
    "curve.plot()": 1,
    "ax = curve.plot()\nax.set_title('Mine')": 1,
    "curve.plot()\nplt.show()": 1,
    "ax = curve.plot()\ncurve.plot(ax)": 1,
    "curve.plot(ax)": 1,
    "_, (left, right) = plt.subplots(1, 2)\ncurve.plot(left)\ncurve.plot(right)": 1,
    "ft.quiz('02_stages')['read_the_curve']": 0,  # its picture is inside its card
}


def run(code):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252", "MPLBACKEND": "agg"}
    subprocess.run([sys.executable, "-c", code], check=True, env=environment, capture_output=True)


def test_a_plot_shows_once_however_its_cell_ends(monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in CELLS])
    NotebookClient(notebook, timeout=120).execute()
    shown = [sum("image/png" in output.get("data", {}) for output in cell.outputs) for cell in notebook.cells]
    assert shown == list(CELLS.values())


def test_a_script_finds_the_plot_in_pyplot():
    run(START + "ax = curve.plot()\nimport matplotlib.pyplot as plt\nassert plt.gca() is ax")


def test_a_question_keeps_away_from_pyplot_and_prints_on_any_console():
    run(
        "import sys, frc_teach as ft\nquestion = ft.quiz('02_stages')['read_the_curve']\n"
        "print(question, question.check(1), question.hint(), question.solution())\n"
        "question.plot = lambda: ft.moment_curvature(question.section).plot(color='red')\n"
        "assert '<img' in question._repr_html_() and 'matplotlib.pyplot' not in sys.modules"
    )
