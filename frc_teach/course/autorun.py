"""What may run when a notebook is opened. Running code on opening is a power to keep narrow."""

import ast
import json
import os
import sys
from pathlib import Path
from typing import Any

from .files import is_older, notebooks_in, packaged_lessons

_IMPORTABLE = {".py", ".pyw", ".pyc", ".pyd", ".so"}


def shipped_lesson(path: Path, folder: Path) -> Path | None:
    """The installed lesson that `path` is a copy of, if it lies directly in `folder`."""
    if path.parent.resolve() != folder.resolve():
        return None
    return next((lesson for lesson in notebooks_in(packaged_lessons()) if lesson.name == path.name), None)


def opening_plan(path: Path, lesson: Path, kernel_command: list[str], autorun: bool) -> dict[str, object]:
    """For the browser: the sources that may run, in order, those to fold, and the reason if none may run."""
    cells = [cell for cell in json.loads(lesson.read_bytes())["cells"] if cell["cell_type"] == "code"]
    refusal = ""
    if not autorun:
        refusal = "This page does not start by itself here."
    elif not is_our_kernel(kernel_command):
        refusal = "This page did not start by itself, since its kernel is not the course's own."
    elif stray := python_in(path.parent):
        refusal = (
            f"This page did not start by itself, since its folder holds Python code ({stray.name}). "
            "Your own code can go in a subfolder with a hyphen in its name, such as my-questions."
        )
    sources = ["".join(cell["source"]) for cell in cells]
    return {
        "runnable": [] if refusal else [source for source in sources if source.strip()],
        "folded": set_up_sources(cells),
        "refusal": refusal,
        "older": is_older(path, lesson),
    }


def is_our_kernel(command: list[str]) -> bool:
    """Whether a kernel's command line starts plain ipykernel in this environment."""
    if not command:
        return False
    program, *arguments = command
    # Jupyter reads these bare names as the Python that runs the server.
    bare = program in ("python", "python3", f"python3.{sys.version_info.minor}")
    ours = bare or Path(program).parent == Path(sys.executable).parent
    launch = [argument for argument in arguments if not argument.startswith("-X")]
    return ours and launch == ["-m", "ipykernel_launcher", "-f", "{connection_file}"]


def python_in(folder: Path) -> Path | None:
    """A file or package in `folder` that a kernel there could import."""
    seen = {folder.resolve()}

    def is_importable(path: Path) -> bool:
        if not path.is_dir():
            return path.suffix.lower() in _IMPORTABLE
        # A folder needs no __init__.py to be a package. Cached bytecode is never read without its source.
        if not path.name.isidentifier() or path.name == "__pycache__" or path.resolve() in seen:
            return False
        seen.add(path.resolve())
        return os.access(path, os.X_OK) and any(map(is_importable, path.iterdir()))

    return next(filter(is_importable, sorted(folder.iterdir())), None)


def set_up_sources(cells: list[dict[str, Any]]) -> list[str]:
    """Code that only prepares or shows a widget. The cell tags "fold" and "show" overrule this."""
    widgets: set[str] = set()
    folded = []

    def is_widget(value: ast.expr) -> bool:
        names = (getattr(node, "id", None) or getattr(node, "attr", "") for node in _chain(value))
        return any(name in widgets or name.endswith(("Explorer", "Worksheet")) for name in names)

    for cell in cells:
        source, tags = "".join(cell["source"]), cell["metadata"].get("tags", [])
        try:
            statements = ast.parse(source).body
        except SyntaxError:  # IPython's own syntax, such as %time
            statements = []
        for statement in statements:
            if isinstance(statement, ast.Assign) and is_widget(statement.value):
                widgets.update(map(ast.unparse, statement.targets))
        last = statements[-1] if statements else None
        prepares = isinstance(last, ast.Import | ast.ImportFrom | ast.Assign)
        shows_widget = isinstance(last, ast.Expr) and is_widget(last.value)
        if "fold" in tags or ((prepares or shows_widget) and "show" not in tags):
            folded.append(source)
    return folded


def _chain(value: ast.expr) -> list[ast.expr]:
    """The links of an expression such as `a.b(c)[d]`, without its arguments and indices."""
    if isinstance(value, ast.Call):
        return _chain(value.func)
    if isinstance(value, ast.Attribute | ast.Subscript):
        return [value, *_chain(value.value)]
    return [value]
