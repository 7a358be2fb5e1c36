"""The notebook that a live page offers for download. It holds nothing that the page withholds."""

import re
from collections.abc import Mapping
from hashlib import sha256
from html import escape
from typing import Any

import nbformat

from ..course.tags import SOLUTION, tags_of
from .answers import Code
from .recordings import FOLDER

NO_COPY = "it sets a question or works out its answer, so the page offers no copy of the notebook."
_NOTE = re.compile(r"(`+).*?\1|(?P<note><!--.*?-->)", re.S)


def notebook_copy(notebook: Any, codes: Mapping[int, Code], solutions: bool) -> tuple[str, bytes]:
    """The name and content of a file for `notebook`, with no outputs. `codes` are by the cells' numbers.

    The name follows the content, so that no page can link to a copy left by an export with solutions.
    """
    kept = []
    for number, cell in enumerate(notebook.cells, start=1):
        if number in codes:
            cell.update(source=codes[number].copied, outputs=[], execution_count=None)
        elif not solutions:
            cell.source = _NOTE.sub(lambda found: "" if found["note"] else found[0], cell.source)
        if cell.source and (solutions or SOLUTION not in tags_of(cell)):
            kept.append(cell)
    notebook.cells = kept
    notebook.metadata.pop("widgets", None)  # what the widgets last showed
    content = f"{nbformat.writes(notebook)}\n".encode(errors="replace")
    return f"{FOLDER}/notebook-{sha256(content).hexdigest()[:16]}.ipynb", content


def link_to_copy(address: str, name: str) -> str:
    return (
        f'<p class="aside notebook">To change its code, download this page as a notebook, '
        f'<a href="{address}" download="{escape(name)}">{escape(name)}</a>. '
        "It runs in JupyterLab, where <code>frc_teach</code> is installed.</p>"
    )
