"""Finds a lecturer's own Python files, so that a live site can publish them."""

import ast
import sys
import sysconfig
from contextlib import suppress
from importlib.util import decode_source, resolve_name
from pathlib import Path


def imported_files(module: str) -> dict[str, str]:
    """The source of an imported `module`, and of the user's own modules that it imports, by relative path.

    This is what a live session's spec takes as "files". It is empty for a notebook's own names, and for ours.
    Other files that the notebook imported are left out, since they may be private.
    """
    files: dict[str, str] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        if "." in name:
            waiting.append(name.rpartition(".")[0])
        if not (path := _own_source(name)):
            continue
        relative = name.replace(".", "/") + ("/__init__.py" if path.name == "__init__.py" else ".py")
        if relative not in files:
            files[relative] = decode_source(path.read_bytes())
            waiting += _imports(files[relative], sys.modules[name].__package__)
    return dict(sorted(files.items()))


def _own_source(name: str) -> Path | None:
    file = getattr(sys.modules.get(name), "__file__", None) or ""
    if name.partition(".")[0] in ("__main__", "frc_teach") or not file.endswith(".py"):
        return None
    path = Path(file).resolve()
    is_standard = path.is_relative_to(Path(sysconfig.get_path("stdlib")).resolve())
    return None if is_standard or {"site-packages", "dist-packages"} & set(path.parts) else path


def _imports(source: str, package: str | None) -> list[str]:
    """Every name that may be a module which `source` imports."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            with suppress(ImportError):  # a relative import outside a package
                base = resolve_name("." * node.level + (node.module or ""), package)
                names += [f"{base}.{alias.name}" for alias in node.names]
    return names
