"""Writes a folder of notebooks as a website, in place of the last export."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from .._support.exporting import LIVE
from .._support.writing import make_folder
from ..course.files import notebooks_in
from .cells import Body, body
from .folder import NOTICES, NOTICES_OPENING, copied_pages, refuse_others, replace_site, sealed
from .font import cut_font, font_notice
from .pages import Listing, contents_name, listing, site_pages
from .runtime.build import Runtime, build_runtime
from .runtime.downloads import cache_folder


def export(source: Path, target: Path, solutions: bool, live: bool = False, copy: Path | None = None) -> None:
    """Run each notebook of `source`, and only then change `target`. `copy` is a copy of the runtime's cache.

    A notebook that fails does not stop the rest. The ValueError for it comes at the end.
    """
    entries = [listing(path) for path in notebooks_in(source)]
    if not entries:
        raise ValueError(f"there are no notebooks in {source}.")
    contents = contents_name(entries)
    refuse_others(target, [contents, *(each.page for each in entries)])  # before the wait, and not after it
    with _live_runtime(copy) if live else nullcontext(Runtime({}, "")) as runtime:
        make_folder(target)
        bodies = _bodies(entries, solutions)
        if not bodies:
            raise ValueError(f"no page could be made, so {target} is as it was. Mend that and export again.")
        font = cut_font({letter for each in bodies.values() for letter in each.outline.letters})
        html = site_pages(bodies, contents, source.name, list(runtime.files), next(iter(font), ""))
    files = runtime.files | font | {name: data for each in bodies.values() for name, data in each.files.items()}
    if notices := runtime.notices + (font_notice() if font else ""):
        files[NOTICES] = (NOTICES_OPENING + notices).encode()
    pages = {name: sealed(name, text) for name, text in html.items()}
    if removed := replace_site(target, files, pages):
        print(f"Removed from the last export: {', '.join(removed)}")
    if copies := copied_pages(target, pages):
        print(
            f"Warning: left alone, as your own copies of earlier pages: {', '.join(copies)}. "
            "They may be out of date, or hold solutions.",
            file=sys.stderr,
        )
    print(f"Start at {target / contents}")
    if failed := [each.path.name for each in entries if each not in bodies]:
        raise ValueError(f"the site has no page for {', '.join(failed)}. Mend that and export again.")


@contextmanager
def _live_runtime(copy: Path | None) -> Iterator[Runtime]:
    """Within the block `exporting_live()` is true, here and in the kernels."""
    runtime = build_runtime(copy)
    size = sum(map(len, runtime.files.values())) / 1e6
    print(f"Python for the browser: {size:.1f} MB, from {copy or f'the cache folder {cache_folder()}'}")
    print("A live site checks answers, so it holds the solutions, for any reader who looks for them.")
    os.environ[LIVE] = "1"
    try:
        yield runtime
    finally:
        del os.environ[LIVE]


def _bodies(entries: list[Listing], solutions: bool) -> dict[Listing, Body]:
    """Of the notebooks that run to their end."""
    bodies, names = {}, [each.path.name for each in entries]
    for i, entry in enumerate(entries, start=1):
        print(f"[{i}/{len(entries)}] {entry.page}", end=" ", flush=True)
        name, warnings = entry.path.name, list[str]()
        try:
            bodies[entry] = body(entry.path, names, solutions, warnings.append)
        except Exception as error:
            is_explained = isinstance(error, ValueError) and str(error).startswith(name)
            warnings.append(str(error) if is_explained else f"{name}: {type(error).__name__}: {error}")
        print("ready" if entry in bodies else "failed")
        for warning in dict.fromkeys(warnings):
            print(f"  Warning: {warning}", file=sys.stderr)
    return bodies
