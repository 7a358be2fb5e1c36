"""Records what worked in a release, in the folder named after its version.

    mkdir OLD && git archive COMMIT | tar -x -C OLD
    PYTHONPATH=OLD python tests/releases/recording.py

0.1.0 is commit 58a9b25, and 0.2.0 is 7e1def4. The tests here take the same readings of today's package.
"""

import contextlib
import inspect
import io
import json
import re
from numbers import Real
from pathlib import Path

from ipywidgets import VBox

import frc_teach as ft
from frc_teach import cli, exercises

HERE = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in HERE.glob("*/interface.json"))
# Each has answered every question in the saved files.
STUDENTS = ("", "Ada Lovelace", "José O’Neil", "प्रिया", "20231234")
# Of these, only the questions' fingerprints are kept.
OTHER_STUDENTS = tuple(f"Student {number}" for number in range(24))
SETUP = """
import frc_teach as ft
section = ft.examples.hybrid
beam = ft.Beam(section, 5000, ft.FourPoint(1500))
cells = ft.FibreSection.from_section(section)
aged = ft.FibreSection.rectangle(300, 500, ft.ModelCodeConcrete(38), section.bars[:1])
prisms = [ft.read_bending_test(ft.examples.prism_file(number)) for number in range(1, 7)]
question = ft.quiz("02_stages", "Ada")["neutral_axis"]
"""
CALLS = """
section
section.concrete
section.bars[0]
section.bars[0].material
section.bars[1].material
section.at(12)
section.at(12).forces[0]
ft.moment_curvature(section, 50, axial=0)
ft.moment_curvature(section=ft.examples.prestressed_50, points=50).peak
beam
ft.load_deflection(beam)
ft.load_deflection(beam).at(load=150e3)
ft.load_deflection(ft.Beam(section, 2000, ft.Cantilever()), "secant", 50, 20).peak
ft.crack_width(ft.examples.B1, 15, "mc2010")
ft.state_at_crack_width(ft.examples.B1, 0.1)
ft.design_chart(0.1, 16, "taheri2012", [0.004], [0.4])
cells
cells.solve(-100e3, 50e6, 0)
ft.KarpenkoConcrete(30)
ft.KarpenkoSteel(200_000, 400, 600, 0.1)
ft.ModelCodeConcrete(38)
ft.moment_curvature(cells, axial=-200e3)
ft.moment_curvature(cells, axial=-200e3).peak
ft.interaction(cells, 5)
ft.sustained_load(aged, 50)
ft.sustained_load(aged, 50).at(365)
prisms[0]
ft.read_bending_test(ft.examples.prism_file(2, "rising"), 150, 120, 450)
ft.classify(prisms)
ft.classify(prisms).characteristic
ft.frc_from_residuals(4, 3, 45, "ultimate")
ft.fit_frc(prisms[0])
ft.design_resistance(ft.examples.B1, 35, 3)
ft.examples.tested_beams["Qu B1"]
ft.quiz("02_stages")
question
question.check(question.solution().value)
question.hint()
question.solution()
"""


def parameters_of(function):
    """Each as "name kind required|optional", in order."""
    return [
        f"{each.name} {each.kind.name} {'required' if each.default is each.empty else 'optional'}"
        for each in inspect.signature(function).parameters.values()
    ]


def public_attributes(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def reading_of(thing):
    """The public attributes of a result, and the values of those that are plain numbers."""
    values = {name: getattr(thing, name) for name in public_attributes(thing)}
    return {name: float(value) if isinstance(value, Real) else None for name, value in values.items()}


def flags_of(command):
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        cli.main([*command.split(), "--help"])
    usage = printed.getvalue().split("\n\n")[0]
    return sorted(re.findall(r"--[a-z-]+(?: [A-Z]+)?|\bDIR$", usage))


def questions_of(lesson):
    return {
        question.key: " ".join(
            [type(question).__name__, *question.given, getattr(question, "unit", "")]
        ).strip()
        for question in ft.quiz(lesson)
    }


def _explorer(kind):
    explorer = kind()
    return {
        "traits": sorted(set(explorer.trait_names()) - set(VBox.class_trait_names())),
        "setters": [name for name, value in vars(kind).items() if isinstance(value, property) and value.fset],
        "attributes": sorted(set(public_attributes(explorer)) - set(dir(VBox()))),
    }


def _interface(root):
    exec(SETUP, names := {})
    callables = {
        f"{module.__name__}:{name}": getattr(module, name)
        for module in (ft, ft.examples, exercises)
        for name in module.__all__
        if callable(getattr(module, name))
    }
    for name in ("rectangle", "tee", "i_section", "from_section", "solve"):
        callables[f"frc_teach:FibreSection.{name}"] = getattr(ft.FibreSection, name)
    for name in ("pick", "between"):
        callables[f"frc_teach.exercises:Draw.{name}"] = getattr(exercises.Draw, name)
    callables["frc_teach:SectionExplorer.save"] = ft.SectionExplorer.save
    lessons = sorted(path.stem.removesuffix("_exercises") for path in root.glob("lessons/*_exercises.ipynb"))
    return {
        "names": {
            "frc_teach": ft.__all__,
            "frc_teach.examples": dir(ft.examples),
            "frc_teach.exercises": exercises.__all__,
            **{f"frc_teach.exercises.lessons.lesson_{lesson}": ["QUESTIONS"] for lesson in lessons},
        },
        "signatures": {name: parameters_of(function) for name, function in callables.items()},
        "calls": {call: reading_of(eval(call, names)) for call in CALLS.strip().splitlines()},
        "explorers": {name: _explorer(getattr(ft, name)) for name in ft.__all__ if name.endswith("Explorer")},
        "commands": {command: flags_of(command) for command in ("", "copy", "app", "export")},
        "questions": {lesson: questions_of(lesson) for lesson in lessons},
    }


def _code(root):
    code = {}
    for path in sorted(root.glob("lessons/*.ipynb")):
        cells = json.loads(path.read_bytes())["cells"]
        code[path.stem] = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    for path in [root / "README.md", *sorted(root.glob("docs/*.md"))]:
        if snippets := re.findall(r"^```python\n(.*?)^```", path.read_text("utf-8"), flags=re.S | re.M):
            code[path.relative_to(root).as_posix()] = snippets
    return code


def fingerprints_of(lesson, student):
    return {question.key: question.fingerprint for question in ft.quiz(lesson, student)}


def _save_right_answers(lesson, folder):
    for student in STUDENTS:
        for question in ft.Worksheet(lesson, student, folder).quiz:
            assert question.check(question.worked().value).correct


if __name__ == "__main__":
    root, folder = Path(ft.__file__).parents[1], HERE / ft.__version__
    if root == HERE.parents[1]:
        raise SystemExit("This is today's package. Put a release on PYTHONPATH.")
    folder.mkdir()
    records = {"interface": _interface(root), "code": _code(root)}
    if hasattr(ft, "Worksheet"):
        records["fingerprints"] = {}
        for lesson in records["interface"]["questions"]:
            _save_right_answers(lesson, folder)
            each = [fingerprints_of(lesson, student) for student in OTHER_STUDENTS]
            records["fingerprints"][lesson] = {key: " ".join(one[key] for one in each) for key in each[0]}
    for name, record in records.items():
        text = json.dumps(record, indent=1, ensure_ascii=False)
        (folder / f"{name}.json").write_text(f"{text}\n", encoding="utf-8")
