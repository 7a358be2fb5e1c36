"""Writes a folder of notebooks as a website, and replaces no file."""

import json
import os
import re
import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

from .._support.exporting import exporting_live
from .._support.writing import make_folder, write_new
from ..course.files import notebooks_in
from .cells import body, read
from .pages import Listing, Site, listing
from .recordings import FOLDER, Recordings
from .runtime.site import LIVE_TAG, write_runtime

MOST_BYTES = 5_000_000  # that a page loads before any click
_SLACK = 2_000  # for the tag that names its scripts
_MARK = re.compile(r'<meta name="frc-teach-export" content="(\w+) (\w+)">')


def export(source: Path, target: Path, solutions: bool, runtime: dict[str, bytes] | None = None) -> None:
    """Run each notebook of `source` and write its page in `target`, unless one of that name is there.

    A notebook that fails does not stop the rest. The ValueError for it comes at the end.
    """
    notebooks = notebooks_in(source)
    if not notebooks:
        raise ValueError(f"there are no notebooks in {source}.")
    make_folder(target)
    write_runtime(runtime or {}, target)
    site = Site([listing(path) for path in notebooks], source.name)
    marks, failed = {}, []
    for i, own in enumerate(site.entries, start=1):
        print(f"[{i}/{len(notebooks)}] {own.page}", end=" ", flush=True)
        marks[own.page], troubles = _mark(site, own, solutions), list[str]()
        try:
            written = not os.path.lexists(target / own.page) and _write(
                site, own, target, solutions, marks[own.page], troubles
            )
            print("written" if written else "left alone, because it is already there")
        except Exception as error:
            print("not written")
            is_told = isinstance(error, ValueError) and str(error).startswith(own.path.name)
            troubles.append(str(error) if is_told else f"{own.path.name}: {type(error).__name__}: {error}")
            failed.append(own.path.name)
        for trouble in dict.fromkeys(troubles):
            print(f"  Warning: {trouble}", file=sys.stderr)
    if len(failed) < len(notebooks):
        marks[site.contents_page] = mark = _mark(site, None, solutions)
        contents = site.contents(mark, _text_of(target / site.entries[0].page))
        if not write_new(target / site.contents_page, contents.encode(errors="replace")):
            print(f"{site.contents_page} left alone, because it is already there")
        print(f"Start at {target / site.contents_page}")
    _report_mismatches(target, marks, solutions)
    if failed:
        raise ValueError(
            f"no page was written for {', '.join(failed)}. Mend that and export again, to fill the gap."
        )


def _write(site: Site, own: Listing, target: Path, solutions: bool, mark: str, troubles: list[str]) -> bool:
    recordings = Recordings(own.path.name)
    cells = body(own.path, [each.path.name for each in site.entries], solutions, recordings, troubles.append)
    size = len(site.page(own, cells, mark).encode(errors="replace"))
    if size > MOST_BYTES:
        troubles.append(
            f"{own.path.name} makes a page of {size / 1e6:.1f} MB. Smaller images would load sooner."
        )
    page = site.page(own, cells, mark, recordings.scripts(room=MOST_BYTES - _SLACK - size))
    # The page comes last, so that an export which is cut short leaves none without its frames.
    for name, content in recordings.files.items():
        make_folder(target / FOLDER)
        write_new(target / name, content)
    return write_new(target / own.page, page.encode(errors="replace"))


def _mark(site: Site, own: Listing | None, solutions: bool) -> str:
    """A tag that changes with the page's cells, its neighbours and this package. None is the contents."""
    if own is None:
        made_from: list[object] = [[each.page, *each[1:]] for each in site.entries]
    else:
        i = site.entries.index(own)
        made_from = [site.contents_page, *([e.page, e.title] for e in site.entries[max(i - 1, 0) : i + 2])]
        try:
            cells = read(own.path).cells
            made_from += [[c.source, c.get("metadata", {}).get("tags"), c.get("attachments")] for c in cells]
        except ValueError:
            made_from.append("unreadable")
    digest = sha256(json.dumps([_package_digest(), made_from]).encode()).hexdigest()[:16]
    return f'<meta name="frc-teach-export" content="{digest} {"solutions" if solutions else "questions"}">'


@cache
def _package_digest() -> str:
    """The version number alone would miss a newer checkout."""
    paths = sorted(
        path for path in Path(__file__).parents[1].rglob("*") if path.suffix in (".py", ".js", ".css")
    )
    return sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def _report_mismatches(target: Path, marks: dict[str, str], solutions: bool) -> None:
    """`marks` has the tag of each page that belongs to this export."""
    reasons: dict[str, list[str]] = {}
    for page in sorted(target.glob("*.html")):
        if reason := _mismatch(page, marks.get(page.name), solutions):
            reasons.setdefault(reason, []).append(page.name)
    if reasons:
        lines = "".join(f"  {reason}: {', '.join(names)}\n" for reason, names in reasons.items())
        advice = "For a site whose parts match, delete those and export again, or export to an empty folder."
        print(f"Warning: {target} holds pages that do not match this export.\n{lines}{advice}", file=sys.stderr)


def _text_of(page: Path) -> str:
    try:
        return page.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _mismatch(page: Path, mark: str | None, solutions: bool) -> str:
    text = _text_of(page)
    found = _MARK.search(text)
    if not found:
        return "From an older version, or not from frc-teach" if mark else ""
    if (found[2] == "solutions") != solutions:
        return "Exported without solutions" if solutions else "Exported WITH SOLUTIONS"
    if not mark:
        return "From a notebook that is no longer there"
    if (LIVE_TAG in text) != exporting_live():
        return "Exported without --live" if exporting_live() else "Exported with --live, which HOLDS SOLUTIONS"
    if found[0] != mark:
        return "From other notebooks, or another version of frc_teach"
    needed = re.findall(rf"{FOLDER}/\w+-[0-9a-f]{{16}}\.(?:js|ipynb)", text)
    return "" if all((page.parent / name).is_file() for name in needed) else f"Missing files in {FOLDER}"
