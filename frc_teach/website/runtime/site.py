"""Adds the runtime to a site, and tells its pages where it is."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..._support.exporting import LIVE
from ..._support.writing import make_folder, write_new
from ...frontend.assets import style
from ..recordings import FOLDER
from .build import runtime_files
from .contents import Files
from .downloads import cache_folder

LIVE_TAG = '<meta name="frc-teach-python"'


@contextmanager
def live_export(copy: Path | None) -> Iterator[Files]:
    """Get the runtime, before anything is written. Within the block, `exporting_live()` is true."""
    files = runtime_files(copy)
    size = sum(map(len, files.values())) / 1e6
    print(f"Python for the browser: {size:.1f} MB, from {copy or f'the cache folder {cache_folder()}'}")
    print("A live site checks answers, so it holds the solutions, for any reader who looks for them.")
    os.environ[LIVE] = next(f"{FOLDER}/{name}" for name in files if name.endswith(".js"))
    try:
        yield files
    finally:
        del os.environ[LIVE]


def write_runtime(files: Files, target: Path) -> None:
    for name, content in files.items():
        make_folder(target / FOLDER)
        write_new(target / FOLDER / name, content)


def live_head() -> str:
    """What a page's head needs for frontend/js/site/python.js. Nothing, unless the export is live."""
    worker = os.environ.get(LIVE)
    return f'{LIVE_TAG} content="{worker}"><style>{style("python")}</style>' if worker else ""
