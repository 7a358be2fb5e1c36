"""What stands around a notebook's cells, and the page of contents."""

from collections.abc import Collection, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from bs4 import BeautifulSoup

from .._support.templates import render
from ..course.files import FIRST_LESSON
from ..course.tags import ROUTES
from ..frontend.assets import script
from .cells import Body, Cell, opening_words, read
from .prose import Prose

_EXERCISES = "_exercises"
_OWN_BEAM = "15_your_beam"


class Listing(NamedTuple):
    """A notebook as the contents know it. `lead` is its first paragraph, and `gist` says what it teaches."""

    path: Path
    title: str
    lead: str = ""
    gist: str = ""

    @property
    def page(self) -> str:
        return f"{self.path.stem}.html"


def listing(path: Path) -> Listing:
    try:
        prose = Prose(path.parent, (), {}, lambda trouble: None)
        soup = BeautifulSoup(prose.markdown(opening_words(read(path))), "html.parser")
    except Exception:  # whatever is wrong is reported when its page is made
        return Listing(path, path.stem)
    title, lead = soup.select_one("h1"), soup.select_one("p")
    return Listing(path, title.get_text() if title else path.stem, lead.get_text() if lead else "", _gist(soup))


def _gist(opening: BeautifulSoup) -> str:
    """The first thing that the reader will be able to do, or else the first question in bold."""
    if aim := opening.select_one('p:-soup-contains("able to") + ol > li'):
        words = aim.get_text().strip().rstrip(";,.")
        return f"{words[:1].upper()}{words[1:]}."
    return next((bold.get_text() for bold in opening.select("strong") if bold.get_text().endswith("?")), "")


def contents_name(entries: Collection[Listing]) -> str:
    """index.html, unless a notebook takes that name."""
    taken = {each.page.lower() for each in entries}
    names = ("index.html", *(f"contents{'_' * i}.html" for i in range(len(entries))))
    return next(name for name in names if name not in taken)


def _parts(lessons: list[Listing], cells: list[Cell]) -> dict[str, list[Listing]]:
    """The lessons under the bold rows of the first lesson's table. Those that it lacks come last."""
    left, parts, name = {each.page: each for each in lessons}, dict[str, list[Listing]](), ""
    prose = BeautifulSoup("".join(cell.html for cell in cells if cell.classes), "html.parser")
    for first in prose.select("td:first-child"):
        if not (link := first.select_one("a[href]")):
            name = first.get_text() if first.strong else name
        elif name and (lesson := left.pop(str(link["href"]), None)):
            parts.setdefault(name, []).append(lesson)
    return parts | {"More" if parts else "": [*left.values()]} if left else parts


def site_pages(
    bodies: Mapping[Listing, Body], contents: str, folder_name: str, python: list[str], font: str
) -> dict[str, str]:
    """Each page, by its name. `python` names the files of a live site's Python, the worker first."""
    sheet_scripts = {each.sheet_script for each in bodies.values()} - {""}
    fill = partial(render, contents=contents, python=[*python, *sheet_scripts], font=font)
    entries, pages = list(bodies), {}
    for before, entry, after in zip([None, *entries], entries, [*entries[1:], None], strict=False):
        pages[entry.page] = fill(
            "website/templates/lesson.html.jinja",
            title=entry.title,
            notebook=entry.path.name,
            body=bodies[entry],
            before=before,
            after=after,
        )
    start = entries.pop(0) if entries[0].path.name == FIRST_LESSON else None
    stems = {each.path.stem: each for each in entries}
    exercises = {each: stems.get(each.path.stem + _EXERCISES) for each in entries}
    cells = bodies[start].cells if start else []
    pages[contents] = fill(
        "website/templates/contents.html.jinja",
        title=start.title if start else folder_name,
        start=start,
        body=bodies[start] if start else None,
        own_beam=stems.get(_OWN_BEAM),
        routes=[cell.html for cell in cells if ROUTES in cell.classes.split()],
        parts=_parts([each for each in entries if each not in exercises.values()], cells),
        exercises=exercises,
        progress=script("site/progress"),
    )
    return pages
