"""Chooses the files that the browser's Python gets, each by its path in Pyodide's file system."""

import importlib.metadata
import io
import re
import sysconfig
import tarfile
from pathlib import Path
from zipfile import ZipFile

import lazy_loader

from .downloads import NUMPY_VERSION, PYODIDE_VERSION
from .left_out import is_left_out

Files = dict[str, bytes]

STANDARD = "/lib/python3.14"
PACKAGES = f"{STANDARD}/site-packages"
_PACKAGE = Path(__file__).parents[2]
_NOT_CORE = {"widgets", "website", "frontend", "classroom", "course", "lessons", "cli.py", "__main__.py"}


def pyodide_files(archive: bytes) -> Files:
    """By their names in the npm package."""
    with tarfile.open(fileobj=io.BytesIO(archive)) as package:
        return {
            Path(member.name).name: file.read() for member in package if (file := package.extractfile(member))
        }


def unzipped(archive: bytes) -> Files:
    with ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist() if not name.endswith("/")}


def libraries(pyodide: Files, numpy: Files) -> Files:
    """The standard library and NumPy, less what no page can use."""
    return {
        f"{folder}/{name}": content
        for folder, files in ((STANDARD, unzipped(pyodide["python_stdlib.zip"])), (PACKAGES, numpy))
        for name, content in files.items()
        if name.endswith((".py", ".so")) and not is_left_out(name.partition(".")[0].replace("/", "."))
    }


def core() -> Files:
    """The parts of this package that need no widget library, and lazy-loader, which gives it its names."""
    paths = [path.relative_to(_PACKAGE) for path in _PACKAGE.rglob("*") if path.suffix in (".py", ".toml")]
    names = [path.as_posix() for path in paths if path.parts[0] not in _NOT_CORE]
    # Not the copies that Jupyter or a file manager leaves in a checkout.
    names = [name for name in names if re.fullmatch(r"[\w/]+\.\w+", name)]
    return {
        f"{PACKAGES}/frc_teach/{name}": (_PACKAGE / name).read_bytes()
        for name in sorted([*names, "__init__.pyi", "website/__init__.py", "website/worker.py"])
    } | {f"{PACKAGES}/lazy_loader/__init__.py": Path(lazy_loader.__file__).read_bytes()}


def notices(numpy: Files) -> str:
    """Whose work a live site hands on, and under what terms."""
    loader = importlib.metadata.distribution("lazy-loader")
    python = Path(sysconfig.get_path("stdlib")) / "LICENSE.txt"
    texts = {
        f"Pyodide {PYODIDE_VERSION}": "Under the Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/.\n"
        "Its source, and the notices of Emscripten and the libraries that are linked into it, are at "
        "https://github.com/pyodide/pyodide.",
        "Python 3.14": "Copyright (c) 2001 Python Software Foundation; All Rights Reserved.\n"
        "Under the PSF License, https://docs.python.org/3.14/license.html.\n\n"
        + (python.read_text(encoding="utf-8", errors="replace") if python.is_file() else ""),
    }
    for name, content in numpy.items():
        if ".dist-info/licenses/" in name:
            texts[f"NumPy {NUMPY_VERSION}: {name.partition('/licenses/')[2]}"] = content.decode(
                errors="replace"
            )
    for file in loader.files or ():
        if file.name.startswith("LICENSE"):
            texts[f"lazy-loader {loader.version}"] = file.read_text(encoding="utf-8")
    opening = "\nThe source of the python_* files is unchanged. It is compiled, less the unused modules."
    return opening + "".join(f"\n\n===== {name} =====\n\n{text}" for name, text in texts.items())
