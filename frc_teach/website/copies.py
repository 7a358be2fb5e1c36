"""The notebook that a live page offers for download. It holds nothing that the page withholds."""

import re
from collections.abc import Mapping

import nbformat
from nbformat import NotebookNode

from .._support.templates import render
from ..course.tags import SOLUTION, tags_of
from .answers import Code

NO_COPY = "it sets a question or works out its answer, so the page offers no copy of the notebook."
_INSTALLING = "website/templates/installing.html.jinja"
_NOTE = re.compile(r"(`+).*?\1|(?P<note><!--.*?-->)", re.S)


def notebook_copy(notebook: NotebookNode, codes: Mapping[int, Code], solutions: bool) -> bytes:
    """`notebook` with no outputs, and a last cell on installing. `codes` are by the cells' numbers."""
    kept = []
    for number, cell in enumerate(notebook.cells, start=1):
        if number in codes:
            cell.update(source=codes[number].copied, outputs=[], execution_count=None)
        elif not solutions:
            cell.source = _NOTE.sub(lambda found: "" if found["note"] else found[0], cell.source)
        if cell.source and (solutions or SOLUTION not in tags_of(cell)):
            kept.append(cell)
    installing = NotebookNode(cell_type="markdown", metadata={}, source=render(_INSTALLING))
    if notebook.nbformat_minor >= 5:  # earlier formats allow no id
        installing.id = "how-to-install"
    notebook.cells = [*(cell for cell in kept if cell.source != installing.source), installing]
    notebook.metadata.pop("widgets", None)  # what the widgets last showed
    return f"{nbformat.writes(notebook)}\n".encode(errors="replace")
