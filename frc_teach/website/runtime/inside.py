"""What Pyodide's Python does while a runtime is prepared. frontend/js/site/prepare.js runs this as a script."""

import gc
import importlib
import marshal
import sys
from contextlib import suppress
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZipFile

# A module is twice as large to download in memory as in a file, and few pages need these.
LEFT_AS_FILES = ("frc_teach.exercises.lessons.", "frc_teach.lab.")


def compile_sources() -> None:
    """Each .py of sources.zip becomes a .pyc in its place, in bytecode.zip. Docstrings are left out."""
    with ZipFile("sources.zip") as sources, ZipFile("bytecode.zip", "w") as bytecode:
        for name in sources.namelist():
            content = sources.read(name)
            if name.endswith(".py"):
                code = compile(content, name, "exec", dont_inherit=True, optimize=2)
                name, content = f"{name}c", MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            bytecode.writestr(name, content)


def import_everything() -> str:
    """Import all of the core that NumPy alone allows. Returns the names of the modules then in memory."""

    importlib.import_module("numpy")
    package = Path(importlib.import_module("frc_teach").__path__[0])
    for path in sorted(package.rglob("*.pyc")):
        name = ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        if name.startswith(LEFT_AS_FILES):
            continue
        with suppress(ImportError):  # it needs SciPy or the like, and says so to whoever asks for it
            importlib.import_module(name)
    gc.collect()
    gc.freeze()  # all of this stays, so no later collection need look at it
    return "\n".join(sys.modules)
