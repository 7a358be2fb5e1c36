"""What stands around a notebook's cells, and the page of contents."""

import re
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from bs4 import BeautifulSoup

from .._support.exporting import exporting_live
from ..course.files import FIRST_LESSON
from ..course.tags import NEEDS_SCREEN
from ..frontend.assets import style
from .cells import opening_words, read
from .prose import Prose
from .recordings import FOLDER
from .runtime.site import live_head
from .worksheets import progress_script

_OWN = files(__package__)
_EXERCISES = "_exercises"
_ABOUT_THE_COURSE = (
    "<h2>With your own numbers</h2><p>These pages play pictures that were worked out beforehand. To give an "
    "explorer your own section, and to have your answers checked, use the notebooks: install "
    "<code>frc_teach</code> as its README says, and type <code>frc-teach</code> in a terminal.</p>"
)
_ABOUT_THE_LIVE_COURSE = (
    "<h2>There is nothing to install</h2><p>The dials and the exercises run in your browser. The first that "
    "you use fetches Python, once for the whole site. Your answers are sent nowhere: they stay in this "
    "browser. To hand them in, or to take them to another device, press <b>Download</b> on a page of "
    "exercises.</p><p>To upload a test of your own, or to write code, use the notebooks: install "
    "<code>frc_teach</code> as its README says, and type <code>frc-teach</code> in a terminal.</p>"
)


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


class Site:
    """The order of the pages, and the links among them."""

    def __init__(self, entries: Sequence[Listing], folder_name: str) -> None:
        self.entries = list(entries)
        self._is_course = entries[0].path.name == FIRST_LESSON
        self._title = entries[0].title if self._is_course else folder_name
        taken = {each.page.lower() for each in entries}
        names = ("index.html", *(f"contents{'_' * i}.html" for i in range(len(entries))))
        self.contents_page = next(name for name in names if name not in taken)

    def page(self, own: Listing, body: str, mark: str, scripts: str = "") -> str:
        i = self.entries.index(own)
        turns = [
            ("prev", "Previous", self.entries[max(i - 1, 0) : i]),
            ("next", "Next", self.entries[i + 1 :][:1]),
        ]
        links = [
            (f'<a rel="{rel}" href="{quote(other.page)}"', word, escape(other.title))
            for rel, word, others in turns
            for other in others
        ]
        top = "".join(f'{start} title="{title}">{word}</a>' for start, word, title in links)
        foot = "".join(f"{start}><small>{word}</small>{title}</a>" for start, word, title in links)
        home = f'<a href="{self.contents_page}">Contents</a>'
        content = f'<main>{body}<nav class="turns" aria-label="Previous and next">{foot}</nav></main>'
        return _document(own.title, mark, f"{home}{_sections(body)}<span></span>{top}", content + scripts)

    def contents(self, mark: str, first_page: str) -> str:
        """The course's contents open with the first explorer in `first_page`, which is HTML."""
        first, stems = self.entries[0], {each.path.stem: each for each in self.entries}
        items = []
        for each in self.entries[1:] if self._is_course else self.entries:
            if each.path.stem.endswith(_EXERCISES) and each.path.stem.removesuffix(_EXERCISES) in stems:
                continue
            links = f'<a href="{quote(each.page)}"><b>{escape(each.title)}</b>{escape(each.gist)}</a>'
            if tasks := stems.get(each.path.stem + _EXERCISES):
                links += f'<a href="{quote(tasks.page)}" aria-label="{escape(tasks.title)}">Exercises</a>'
            items.append(f"<li>{links}</li>")
        content = f'<ul class="contents">{"".join(items)}</ul>{progress_script()}'
        if self._is_course:
            start = f'<p><a class="start" href="{first.page}">Start here</a></p>'
            if figure := re.search(r'<figure class="frc">.*?</figure>', first_page, re.S):
                start = f'<p class="{NEEDS_SCREEN}">{escape(first.lead)}</p>{figure[0]}{start}'
                content += "".join(re.findall(rf'<script src="{FOLDER}/[^>]*></script>', first_page))
            content = f"{start}{content}{_ABOUT_THE_LIVE_COURSE if exporting_live() else _ABOUT_THE_COURSE}"
        return _document(
            self._title, mark, "<span></span>", f"<main><h1>{escape(self._title)}</h1>{content}</main>"
        )


def _sections(body: str) -> str:
    headings = re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', body)
    if len(headings) < 3:
        return ""
    links = "".join(f'<a href="#{name}">{re.sub("</?a[^>]*>", "", words)}</a>' for name, words in headings)
    return f'<details class="sections"><summary>On this page</summary><div>{links}</div></details>'


def _document(title: str, mark: str, bar: str, content: str) -> str:
    """It holds its own style, so that it can be copied alone."""
    sheets = [
        style("player", "board", "tiles", "dial", "site-controls"),
        (_OWN / "page.css").read_text(encoding="utf-8"),
    ]
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">{mark}{live_head()}'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title>\n<style>{''.join(sheets)}</style>\n"
        f'<script type="module">{(_OWN / "page.js").read_text(encoding="utf-8")}</script></head>\n'
        f'<body><nav class="bar" aria-label="Site">{bar}</nav>\n{content}</body></html>\n'
    )
