"""The lessons' explorers, as the export writes them down for the website's worker."""

import ast
import json
import os
from functools import cache
from unittest.mock import patch

import nbformat

from frc_teach._support.exporting import RECORDING, VARIABLE
from frc_teach.explorers.live import live_spec
from frc_teach.widgets.explorers.base import Explorer
from tests.project import LESSONS


@cache
def page_specs(path):
    """Those of one notebook, in order. No frames are recorded, which would take minutes."""
    specs, names = [], {}
    with (
        patch.dict(os.environ, {VARIABLE: "1"}),
        patch("frc_teach.explorers.recording.recording", lambda first, scenes, _: live_spec(first, scenes)),
    ):
        for cell in nbformat.read(path, as_version=4).cells:
            for line in ast.parse(cell.source).body if cell.cell_type == "code" else ():
                if not isinstance(line, ast.Expr):
                    exec(ast.unparse(line), names)
                elif isinstance(shown := eval(ast.unparse(line), names), Explorer):
                    specs.append(json.loads(shown._repr_mimebundle_()[RECORDING]))
                    shown.close()
    return specs


def lesson_specs():
    """Those of all lectures, each with whether it is the first of its kind."""
    specs = [spec for path in LESSONS if not path.stem.endswith("_exercises") for spec in page_specs(path)]
    kinds = [spec["case"] for spec in specs]
    return [(spec, kinds.index(spec["case"]) == i) for i, spec in enumerate(specs)]
