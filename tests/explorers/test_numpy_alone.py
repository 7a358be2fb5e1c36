"""Every explorer and scene of the lessons draws, and takes its dials, with no large library but NumPy."""

import json

from frc_teach.explorers.session import UNEXPECTED
from tests.explorers.driving import CASES
from tests.explorers.lesson_specs import lesson_specs
from tests.numpy_alone import run_on_numpy_alone
from tests.project import ROOT


def test_every_explorer_of_the_lessons(tmp_path):
    specs = lesson_specs()
    assert {spec["case"][1] for spec, _ in specs} == {f"{name}Case" for name in CASES}
    (path := tmp_path / "specs.json").write_text(json.dumps(specs))
    printed = run_on_numpy_alone(f"""
        import json, pathlib, runpy
        tour = runpy.run_path({str(ROOT / "tests/explorers/tour.py")!r})["tour"]
        specs = json.loads(pathlib.Path({str(path)!r}).read_text())
        print(json.dumps([step for each in specs for step in tour(*each)]))
    """)
    steps = json.loads(printed)
    assert len(steps) > 400
    assert [
        step
        for step in steps
        if UNEXPECTED in step[2] or (step[0].startswith("scene") and "last setting" in step[2])
    ] == []
