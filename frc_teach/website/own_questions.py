"""Finds out which of a lecturer's questions can run on a live site, by trying them with NumPy alone."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypedDict

from ..exercises.quiz import Builder, quiz
from ..exercises.worksheet.live import Source
from .own_files import imported_files
from .runtime.left_out import is_left_out

_PATIENCE = 300  # seconds
_STUDENTS = (None, "Ada", "Bo")
_ALLOWED = {"frc_teach", "lazy_loader", "numpy"}
_TASK, _RESULT = "frc-teach-task.json", "frc-teach-result.json"


class _Trial(TypedDict, total=False):
    error: str
    prompt: list[str]  # its words, and its fingerprint


class Published(NamedTuple):
    """`sources` has None for each question in `reasons`, which says why it is only printed."""

    sources: dict[str, Source | None]
    files: dict[str, str]
    reasons: dict[str, str]


def publish(builders: Sequence[Builder]) -> Published:
    sources = {builder.__name__: _source_of(builder) for builder in builders}
    found = {key: source for key, source in sources.items() if source}
    reasons = {key: "it is not a function of an imported .py file" for key in sources if key not in found}
    if found:
        tried, here = _try_apart(found, _files_of(found)), quiz(builders)
        for key in found:
            if "error" in tried[key]:
                reasons[key] = tried[key]["error"]
            elif tried[key]["prompt"] != [here[key].printed_prompt, here[key].fingerprint]:
                reasons[key] = "its file alone sets another question than this notebook does"
    live = {key: source for key, source in found.items() if key not in reasons}
    return Published({key: live.get(key) for key in sources}, _files_of(live), reasons)


def _source_of(builder: Builder) -> Source | None:
    module = getattr(builder, "__module__", None) or "__main__"
    if not (module.startswith("frc_teach.") or imported_files(module)):
        return None
    names = vars(sys.modules[module])
    direct = [Source(module, name) for name, value in names.items() if value is builder]
    # A function that another function has made may have no name of its own in the file.
    listed = [
        Source(module, name, index)
        for name, value in names.items()
        if isinstance(value, list | tuple)
        for index, item in enumerate(value)
        if item is builder
    ]
    return next(iter(direct + listed), None)


def _files_of(sources: Mapping[str, Source]) -> dict[str, str]:
    return {name: text for source in sources.values() for name, text in imported_files(source.module).items()}


def _try_apart(sources: Mapping[str, Source], files: Mapping[str, str]) -> dict[str, _Trial]:
    """In a new process, and in a folder that holds only what the site will."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in {**files, _TASK: json.dumps(sources)}.items():
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            (folder / file).write_text(text, encoding="utf-8")
        start = f"import sys; sys.path.append(sys.argv[1]); import {__name__} as it; it.try_questions()"
        command = [sys.executable, "-c", start, str(Path(__file__).parents[2])]
        try:
            subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=_PATIENCE)
            tried: dict[str, _Trial] = json.loads((folder / _RESULT).read_bytes())
        except (subprocess.SubprocessError, OSError):
            return {key: {"error": "it stopped Python, or never finished, when tried alone"} for key in sources}
        return tried


class _OnlyNumPy:
    """An import hook that refuses what a browser's Python lacks."""

    def find_spec(self, name: str, *_: object) -> None:
        top = name.partition(".")[0]
        is_own = Path(top).is_dir() or Path(f"{top}.py").is_file()
        is_standard = top in sys.stdlib_module_names or top.startswith("_sysconfigdata")
        if is_left_out(name) and not is_own:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        if not (top in _ALLOWED or is_standard or is_own):
            raise ModuleNotFoundError(f"No module named {top!r}", name=top)


def try_questions() -> None:
    """The new process's work. It answers in a file, since a lecturer's code may print."""
    for name in list(filter(is_left_out, sys.modules)):
        del sys.modules[name]
    sys.meta_path.insert(0, _OnlyNumPy())
    sources = json.loads(Path(_TASK).read_bytes())
    Path(_RESULT).write_text(json.dumps({key: _tried(Source(*source)) for key, source in sources.items()}))


def _tried(source: Source) -> _Trial:
    try:
        questions = [question for student in _STUDENTS for question in quiz([source.load()], student)]
        for question in questions:
            view = question.make_input().view(None)
            # A card shows some errors in place of raising them.
            shown = [question.picture, view, question.judge(question.worked().value)]
            if "ModuleNotFoundError" in repr(shown):
                return {"error": "a criterion or a view of it needs more than NumPy"}
            if view["kind"] == "none":
                return {"error": "it has no dials, so it is answered in Python"}
    except ModuleNotFoundError as error:
        return {"error": f"it needs {error.name}, which the site does not have"}
    except Exception as error:
        return {"error": f"away from the notebook it stops with {type(error).__name__}: {error}"}
    return {"prompt": [questions[0].printed_prompt, questions[0].fingerprint]}
