"""Markdown as HTML that carries its own formulas and images."""

import base64
import mimetypes
import re
from collections.abc import Callable, Collection, Mapping
from copy import copy
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, Comment, Tag
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from .._support.symbols import unbroken
from ..course.tags import NEEDS_SERVER
from .definitions import REFERENCE, Definitions
from .maths import typeset
from .tables import fit_tables

_MATHS_IN_HTML = re.compile(r"<(pre|code|script|style)\b.*?</\1>|<[^>]*>|(?<!\\)(\$\$?)([^$<]+)\2", re.S)
# A table would take the bars of $|x|$ for its own, so another character stands in for them meanwhile.
_MATHS_IN_A_LINE = re.compile(r"(`+).*?\1|(?<![\\$])\$(?P<formula>[^$\n]+)\$")
_BAR = "\ue000"
# A browser would start a line with the comma that follows a formula.
_BEFORE_A_STOP = re.compile(r"<math>(?:(?!</math>).)*</math>[,.;:?)]+")


@dataclass
class Outline:
    """What a page's prose holds: its sections' headings as HTML, by id, and its formulas' characters."""

    headings: dict[str, str] = field(default_factory=dict)
    letters: set[str] = field(default_factory=set)

    def add(self, soup: BeautifulSoup) -> None:
        self.letters.update(*(formula.get_text() for formula in soup.select("math")))
        for heading in map(copy, soup.select("h2[id]")):
            for link in heading.select("a"):
                link.unwrap()
            self.headings.setdefault(str(heading["id"]), heading.decode_contents())


@dataclass(frozen=True)
class Prose:
    """Writes the words of one cell. `notebooks` are the names of those that get a page."""

    folder: Path
    notebooks: Collection[str]
    attachments: Mapping[str, Mapping[str, str]]
    warn: Callable[[str], None]
    definitions: Definitions = field(default_factory=Definitions)
    outline: Outline = field(default_factory=Outline)

    def markdown(self, source: str) -> str:
        source = _MATHS_IN_A_LINE.sub(lambda m: m[0].replace("|", _BAR) if m["formula"] else m[0], source)
        html = str(MarkdownWithMath(renderer=_Renderer(self.definitions, self.warn)).render(source))
        soup = BeautifulSoup(html.replace(_BAR, "|"), "html.parser")
        for text in soup.find_all(string=REFERENCE):
            if not text.find_parent(["code", "pre"]):
                text.replace_with(REFERENCE.sub(self._number, str(text)))
        for comment in soup.find_all(string=lambda text: isinstance(text, Comment)):
            comment.extract()  # an author's note, which may well be the answer
        for marked in soup.select(f".{NEEDS_SERVER}"):
            marked.extract()
        for heading in soup.select("h1, h2, h3, h4, h5, h6"):
            heading["id"] = heading.get("id") or heading.get_text().replace(" ", "-")  # as Jupyter does
        for paragraph in soup.select("p"):
            if _is_signpost(paragraph) or not paragraph.decode_contents().strip():
                paragraph.decompose()
            elif len(paragraph.contents) == 1 and (
                span := paragraph.select_one(":scope > span[class^=needs-]")
            ):
                paragraph["class"] = span["class"]  # an empty paragraph would let a page end after its heading
        for text in soup.find_all(string=re.compile(r"\d")):
            if text.find_parent(["p", "li"]) and not text.find_parent(["code", "math", "script", "style"]):
                text.replace_with(unbroken(str(text)))
        for table in soup.select("table"):
            table.wrap(soup.new_tag("div", attrs={"class": "scrolls"}))
        return _BEFORE_A_STOP.sub(r'<span class="unbroken">\g<0></span>', self._mended(soup))

    def html(self, html: str) -> str:
        """What a cell has put out."""
        return self._mended(BeautifulSoup(html, "html.parser"))

    def _number(self, reference: re.Match[str]) -> str:
        try:
            return self.definitions.number(reference)
        except ValueError as error:
            self.warn(f"{reference[0]} is shown as typed, since {error}.")
            return reference[0]

    def _mended(self, soup: BeautifulSoup) -> str:
        fit_tables(soup)
        for element in soup.select("[src]"):
            self._embed(element)
        for link in soup.select("a[href]"):
            self._redirect(link)
        self.outline.add(soup)
        return str(soup)

    def _embed(self, element: Tag) -> None:
        source = str(element["src"])
        if source.startswith("data:"):
            return
        if re.match(r"(https?:)?//", source):
            self.warn(f"{source[:80]} is fetched from the network, and is missing without one.")
        elif element.name == "img" and (address := self._image(unquote(source))):
            element["src"] = address
        else:
            self.warn(f"{source[:80]} is not an image that can be found, so it is left out.")
            element.replace_with(f"[{element.get('alt') or source}]")

    def _image(self, name: str) -> str | None:
        if name.startswith("attachment:"):
            pasted = {unquote(key): bundle for key, bundle in self.attachments.items()}
            for kind, content in pasted.get(name.removeprefix("attachment:"), {}).items():
                return image_address(kind, content)
            return None
        path = self.folder / name.partition("?")[0]
        kind = mimetypes.guess_type(path)[0] or ("image/webp" if path.suffix == ".webp" else "")
        try:
            return image_address(kind, path.read_bytes()) if kind.startswith("image/") else None
        except OSError:
            return None

    def _redirect(self, link: Tag) -> None:
        target = str(link["href"])
        if re.match(r"[a-zA-Z][\w+.-]*:|//|#|$", target):
            return
        name = unquote(urlsplit(target).path).removeprefix("./")
        if name in self.notebooks:
            link["href"] = re.sub(r"\.ipynb(?=$|[#?])", ".html", target, count=1)
        elif name.endswith(".ipynb"):
            self.warn(f"it links to {name}, which is not in this export, so the link is left as words.")
            link.unwrap()
        else:
            self.warn(f"it links to {name}, which is not exported. Copy that file beside the pages.")


def image_address(kind: str, content: str | bytes) -> str:
    """A notebook holds an image in base64, but may hold SVG as it is."""
    if isinstance(content, str) and "<" in content:
        content = content.encode()
    encoded = base64.b64encode(content).decode() if isinstance(content, bytes) else "".join(content.split())
    return f"data:{kind};base64,{encoded}"


def _is_signpost(paragraph: Tag) -> bool:
    """A line of links to the neighbouring lessons, for which every page has its own."""
    between = "".join(paragraph.find_all(string=True, recursive=False))
    is_links = all(child.name == "a" and ".ipynb" in str(child.get("href")) for child in paragraph.select("*"))
    return is_links and not between.strip(" ·|\n") and bool(set("←→") & set(paragraph.get_text()))


class _Renderer(IPythonRenderer):
    def __init__(self, definitions: Definitions, warn: Callable[[str], None]) -> None:
        super().__init__(escape=False, exclude_anchor_links=True)
        self._definitions, self._warn = definitions, warn

    def _typeset(self, latex: str, is_display: bool) -> str:
        return typeset(latex.replace(_BAR, "|"), is_display, self._definitions, self._warn)

    def inline_math(self, body: str) -> str:
        return self._typeset(body, False)

    def block_math(self, body: str) -> str:
        return self._typeset(body, True)

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")

    def block_html(self, html: str) -> str:
        """Jupyter sets formulas inside HTML too."""
        return _MATHS_IN_HTML.sub(
            lambda found: self._typeset(found[3], found[2] == "$$") if found[2] else found[0], html
        )

    def image(self, text: str, url: str, title: str | None = None) -> str:
        """`Prose` embeds it, as it does one written in HTML."""
        words = escape(BeautifulSoup(f"<p>{text}</p>", "html.parser").get_text())
        return f'<img src="{escape(url)}" alt="{words}">'
