"""Fetches Pyodide and NumPy by npm and pip, so that the user's registry settings hold."""

import os
import shutil
import subprocess
import sys
import tempfile
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from ..._support.writing import make_folder, write_over

CACHE_VARIABLE = "FRC_TEACH_CACHE"
PYODIDE_VERSION, NUMPY_VERSION = "314.0.8", "2.6.0"
_PLATFORM = "pyemscripten_2026_0_wasm32"
_MOST_SECONDS = 900
ELSEWHERE = (
    "Or export with --live on another machine, copy the cache folder that it names, "
    "and give that copy to --runtime."
)


class Download(NamedTuple):
    """`arguments` make `client` write `file` into the folder that it runs in."""

    name: str
    file: str
    sha256: str
    client: str
    arguments: str


PYODIDE = Download(
    f"Pyodide {PYODIDE_VERSION}",
    f"pyodide-{PYODIDE_VERSION}.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    "npm",
    f"pack pyodide@{PYODIDE_VERSION} --ignore-scripts --loglevel=error --fetch-retries=0",
)
NUMPY = Download(
    f"NumPy {NUMPY_VERSION}",
    f"numpy-{NUMPY_VERSION}-cp314-cp314-{_PLATFORM}.whl",
    "25d2d483a1f15de63ea4a840f2ba0995bcf6e752a51394d67d3460632022a7fc",
    "pip",
    f"download numpy=={NUMPY_VERSION} --no-deps --only-binary=:all: --platform={_PLATFORM} "
    "--python-version=3.14 --implementation=cp --dest=. --quiet --retries=1 --disable-pip-version-check",
)


def cache_folder() -> Path:
    return Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("frc-teach", appauthor=False)).absolute()


def obtain(download: Download, copy: Path | None = None) -> bytes:
    """The checked content of `download`: from `copy` if given, or else from the cache or the network."""
    path = (copy or cache_folder()) / download.file
    if path.is_file() and _is_pinned(download, content := path.read_bytes()):
        return content
    if copy:
        fault = f"{path} has the wrong checksum" if path.is_file() else f"{copy} holds no {download.file}"
        raise ValueError(
            f"{fault}. --runtime takes a copy of the cache folder that --live names on a machine with a "
            "network and this version of frc_teach. Copy that folder again."
        )
    content = _fetch(download)
    make_folder(path.parent)
    write_over(path, content)
    return content


def program(name: str) -> str:
    """Where npm or node is."""
    if not (found := shutil.which(name)):
        raise ValueError(
            f"--live needs {name}, which was not found. Install Node.js (https://nodejs.org), "
            f"which includes it, and export again. {ELSEWHERE}"
        )
    return found


def run(command: list[str], folder: Path, environment: dict[str, str] | None = None) -> str:
    """Run `command` in `folder`. Returns why it failed, or nothing."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env=os.environ | (environment or {}),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_MOST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return f"\n  It had not finished after {_MOST_SECONDS // 60} minutes.\n"
    if not done.returncode:
        return ""
    lines = done.stderr.strip().splitlines()[-8:] or [f"It ended with status {done.returncode}."]
    return "".join(f"\n  {line[:200]}" for line in lines) + "\n"


def _fetch(download: Download) -> bytes:
    client = [program("npm")] if download.client == "npm" else [sys.executable, "-m", "pip"]
    print(f"Fetching {download.name} with {download.client}")
    with tempfile.TemporaryDirectory() as folder:
        failure, path = run([*client, *download.arguments.split()], Path(folder)), Path(folder) / download.file
        if failure or not path.is_file():
            raise ValueError(
                f"{download.client} could not fetch {download.name}. {failure}Check the network and "
                f"{download.client}'s registry settings, and export again. {ELSEWHERE}"
            )
        content = path.read_bytes()
    if not _is_pinned(download, content):
        raise ValueError(
            f"the {download.file} that {download.client} fetched has the wrong checksum, and was thrown away. "
            f"Check {download.client}'s registry settings, and export again. {ELSEWHERE}"
        )
    return content


def _is_pinned(download: Download, content: bytes) -> bool:
    return sha256(content).hexdigest() == download.sha256
