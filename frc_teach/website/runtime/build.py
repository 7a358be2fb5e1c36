"""Starts Python once, under Node, and saves its memory, so that no reader's browser has to start it again."""

import gzip
import inspect
import io
import json
import tempfile
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

from ..._support.writing import write_over
from ...frontend.assets import script
from ..folder import FILES, file_name
from .contents import PACKAGES, STANDARD, Files, core, libraries, notices, pyodide_files, unzipped
from .downloads import ELSEWHERE, NUMPY, PYODIDE, cache_folder, obtain, program, run
from .inside import compile_sources

_NOTICES = "notices"
_MOST_KEPT = 12  # prepared files in the cache: each version of this package adds two
# A traceback's lines are enough, without its columns.
_COMPILING = {"PYTHONNODEBUGRANGES": "1", "PYTHONHASHSEED": "0"}
_INSIDE = Path(__file__).with_name("inside.py")


class Runtime(NamedTuple):
    files: Files  # by their names in the site, the worker's script first
    notices: str


def build_runtime(copy: Path | None = None) -> Runtime:
    """What a live site needs. `copy` is a copy of the cache: with it the network is never used."""
    pyodide_archive, wheel, own = obtain(PYODIDE, copy), obtain(NUMPY, copy), core()

    def build() -> Files:
        print("Preparing Python for the browser. Later exports will find it ready.")
        pyodide, numpy = pyodide_files(pyodide_archive), unzipped(wheel)
        # Apart, since the libraries take longer and never change.
        files = _compiled(libraries(pyodide, numpy), pyodide, copy) | _compiled(own, pyodide, copy)
        return _site_files(files, pyodide) | {_NOTICES: notices(numpy).encode()}

    recipe = {path.name: path.read_bytes() for path in Path(__file__).parent.glob("*.py")}
    scripts = {name: script(f"site/{name}").encode() for name in ("prepare", "worker")}
    files = _cached("runtime", own | recipe | scripts, build, copy)
    return Runtime(files, files.pop(_NOTICES).decode())


def _compiled(files: Files, pyodide: Files, copy: Path | None) -> Files:
    """With bytecode in place of source. Only Pyodide's own Python can write it."""

    def build() -> Files:
        given = {"sources.zip": _zipped(files)}
        return unzipped(_under_node(["compile", json.dumps(_COMPILING)], pyodide | given, "bytecode.zip")[0])

    recipe = {"with": f"{PYODIDE.sha256} {_COMPILING} {inspect.getsource(compile_sources)}".encode()}
    return _cached("bytecode", files | recipe, build, copy)


def _site_files(files: Files, pyodide: Files) -> Files:
    memory, loaded = _under_node(
        ["snapshot"], pyodide | {"files.bin": _packed(files)}, "memory.bin", "loaded.txt"
    )
    in_memory = {
        f"{folder}/{module.replace('.', '/')}{ending}"
        for module in loaded.decode().splitlines()
        for folder in (STANDARD, PACKAGES)
        for ending in (".pyc", "/__init__.pyc")
    }
    parts = {
        "wasm": pyodide["pyodide.asm.wasm"],
        "scripts": _packed({name: pyodide[name] for name in ("pyodide.mjs", "pyodide.asm.mjs")}),
        "memory": memory,
        "files": _packed({path: content for path, content in files.items() if path not in in_memory}),
    }
    site, manifest = {}, {}
    for part, content in parts.items():
        # Compressed here, since a host may not. Named .gz, some hosts would unpack it on the way.
        name = file_name(f"python_{part}", packed := gzip.compress(content, mtime=0), "bin")
        site[name] = packed
        manifest[part] = {"name": name.removeprefix(f"{FILES}/"), "size": len(packed), "unpacked": len(content)}
    worker = f"{script('site/worker')}\nserve({json.dumps(manifest)});\n".encode()
    return {file_name("python_worker", worker, "js"): worker} | site


def _under_node(arguments: list[str], given: Files, *wanted: str) -> list[bytes]:
    """Run frontend/js/site/prepare.js in a folder of the `given` files, and read those that it writes."""
    node = program("node")
    given = given | {"prepare.mjs": script("site/prepare").encode(), "inside.py": _INSIDE.read_bytes()}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, content in given.items():
            (folder / file).write_bytes(content)
        if failure := run([node, "prepare.mjs", *arguments], folder, {"TZ": "UTC"}):
            raise ValueError(
                f"Node could not prepare Python for the browser. {failure}"
                f"Node.js 20 or later is needed: install it, and export again. {ELSEWHERE}"
            )
        return [(folder / file).read_bytes() for file in wanted]


def _cached(kind: str, inputs: Files, build: Callable[[], Files], copy: Path | None) -> Files:
    name = f"{kind}-{sha256(_packed(dict(sorted(inputs.items())))).hexdigest()[:16]}.zip"
    cache = cache_folder()
    for folder in filter(None, (copy, cache)):
        with suppress(OSError, BadZipFile):  # missing or damaged
            files = unzipped((folder / name).read_bytes())
            if folder == cache:
                with suppress(OSError):
                    (cache / name).touch()
            return files
    files = build()
    with suppress(OSError):  # a cache that cannot be written only costs time
        cache.mkdir(parents=True, exist_ok=True)
        write_over(cache / name, _zipped(files))
        prepared = [
            path for kind in ("runtime", "bytecode") for path in cache.glob(f"{kind}-{'[0-9a-f]' * 16}.zip")
        ]
        for path in sorted(prepared, key=lambda path: path.stat().st_mtime)[:-_MOST_KEPT]:
            path.unlink()
    return files


def _zipped(files: Files) -> bytes:
    with ZipFile(archive := io.BytesIO(), "w") as opened:
        for name, content in files.items():
            opened.writestr(name, content)
    return archive.getvalue()


def _packed(files: Files) -> bytes:
    """A line of JSON with each file's size, and then their bytes. frontend/js/site/boot.js reads it."""
    sizes = {name: len(content) for name, content in files.items()}
    return b"".join([json.dumps(sizes).encode(), b"\n", *files.values()])
