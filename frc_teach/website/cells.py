"""Runs a notebook, and writes its cells as HTML."""

import asyncio
import os
import re
import signal
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from html import escape
from pathlib import Path
from subprocess import DEVNULL
from typing import NamedTuple

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .._support.exporting import RECORDING, VARIABLE, exporting_live
from ..course.tags import NEEDS_CODE, NEEDS_CONTROLS, NEEDS_SCREEN, NEEDS_SERVER, ROUTES, SOLUTION, tags_of
from ..frontend.assets import classic_script
from .answers import NOTICED, Code, publishable
from .copies import NO_COPY, notebook_copy
from .definitions import Definitions
from .folder import file_name
from .old_links import released_explorers
from .prose import Outline, Prose, image_address
from .recordings import Recordings
from .worksheets import WORKSHEET, LiveSheets

MOST_BYTES = 5_000_000  # that a page loads before any click, Python aside
_FRAME_BYTES = 150_000  # allowed for what stands around the cells, and for the font
_WIDGET = "application/vnd.jupyter.widget-view+json"
_IMAGES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp")
_COLOUR_CODES = re.compile(r"\x1b\[[\d;]*[A-Za-z]")


class Cell(NamedTuple):
    """Prose has `classes`. A code cell has its outputs as `html`, and may have a highlighted `listing`."""

    html: str
    classes: str = ""
    listing: str = ""
    is_unfolded: bool = False
    is_unchecked_sheet: bool = False


class Body(NamedTuple):
    """What a notebook gives its page."""

    cells: list[Cell]
    outline: Outline
    figures: list[str]  # its explorers
    sheets: list[object]  # its live worksheets' specs
    sheet_script: str
    files: dict[str, bytes]
    early_files: list[str]  # the player, and the frames that it loads at once
    download: str  # the name of the notebook's copy, if it has one


def read(path: Path) -> NotebookNode:
    try:
        notebook = nbformat.read(path, as_version=4)
        if not all(isinstance(cell.source, str) and cell.cell_type for cell in notebook.cells):
            raise ValueError("a cell's source is not text")
    except Exception as error:  # nbformat lets through whatever a malformed file happens to raise
        raise ValueError(f"{path.name} is not a notebook that can be read: {str(error)[:200]}") from None
    return notebook


def cells_for_a_page(notebook: NotebookNode) -> dict[int, NotebookNode]:
    """By their numbers in the notebook. A raw cell is for some other format."""

    def suits(cell: NotebookNode) -> bool:
        if NEEDS_CONTROLS in tags_of(cell) and not (exporting_live() and cell.cell_type == "markdown"):
            return False
        return cell.cell_type != "raw" and not {NEEDS_CODE, NEEDS_SERVER} & tags_of(cell)

    return {number: cell for number, cell in enumerate(notebook.cells, start=1) if suits(cell)}


def opening_words(notebook: NotebookNode) -> str:
    """The first two cells of prose, which give the contents and the neighbours their words."""
    cells = [
        cell for cell in cells_for_a_page(notebook).values() if not {SOLUTION, NEEDS_CONTROLS} & tags_of(cell)
    ]
    return "\n\n".join([cell.source for cell in cells if cell.cell_type == "markdown"][:2])


def body(path: Path, notebooks: Collection[str], solutions: bool, warn: Callable[[str], None]) -> Body:
    """The cells of the notebook at `path`. `notebooks` are the names of all that get a page."""
    notebook = read(path)
    cells = cells_for_a_page(notebook)
    names = {number: _name(number, cell.source) for number, cell in enumerate(notebook.cells, start=1)}
    code_cells = {number: cell for number, cell in enumerate(notebook.cells, 1) if cell.cell_type == "code"}
    for cell in code_cells.values():
        cell.update(outputs=[], execution_count=None)
    _run(path, {names[number]: cell for number, cell in code_cells.items() if number in cells}, solutions)
    codes = publishable(code_cells, solutions)

    def warn_of(number: int, trouble: str) -> None:
        warn(f"{path.name}, {names[number]}: {trouble}")

    shown = {number: cell for number, cell in cells.items() if solutions or SOLUTION not in tags_of(cell)}
    definitions = Definitions(cell.source for cell in shown.values() if cell.cell_type == "markdown")
    parts, outline, sheets = [], Outline(), LiveSheets()
    recordings = Recordings(path.name, released_explorers(path))
    for number, cell in shown.items():
        attachments = cell.get("attachments", {})
        prose = Prose(path.parent, notebooks, attachments, partial(warn_of, number), definitions, outline)
        if number in codes:
            parts.append(_code_cell(cell, codes[number], prose, recordings, sheets))
        else:
            classes = " ".join(["prose", *sorted({NEEDS_SCREEN, NEEDS_CONTROLS, ROUTES} & tags_of(cell))])
            parts.append(Cell(prose.markdown(cell.source), classes))
    if solutions:
        parts = [part._replace(html=part.html.replace("<details>", "<details open>")) for part in parts]
    size = _FRAME_BYTES + sum(len(f"{part.html}{part.listing}".encode(errors="replace")) for part in parts)
    if size > MOST_BYTES:
        warn(f"{path.name} makes a page of {size / 1e6:.1f} MB. Smaller images would load sooner.")
    early, files, download = recordings.early_files(room=MOST_BYTES - size), recordings.files, ""
    sheet_script = ""
    if sheets.specs():
        script = classic_script("site/worksheet-site").encode()
        sheet_script = file_name("worksheet", script, "js")
        files[sheet_script] = script
    if exporting_live():
        if secrets := [number for number, code in codes.items() if code.copied is None]:
            warn_of(secrets[0], NO_COPY)
        else:
            copy = notebook_copy(read(path), codes, solutions)
            download = file_name("notebook", copy, "ipynb")
            files[download] = copy
    return Body(parts, outline, recordings.figures, sheets.specs(), sheet_script, files, early, download)


def _name(number: int, source: str) -> str:
    """Jupyter does not number cells, so the first words help to find it."""
    words = " ".join(source.split())
    return f"cell {number} (“{words if len(words) <= 30 else words[:29] + '…'}”)"


def _run(path: Path, cells: dict[str, NotebookNode], solutions: bool) -> None:
    if not any(cell.source.strip() for cell in cells.values()):
        return
    notebook, started = nbformat.v4.new_notebook(), []
    notebook.cells = list(cells.values())
    tasks: list[asyncio.Task[object]] = []
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        store_widget_state=False,
        iopub_timeout=120,  # a recording is large, and would be lost without a word
        extra_arguments=[f"--ext={__package__}.kernel"],
        on_notebook_start=partial(_let_signals_through, tasks),
        on_cell_start=lambda cell, cell_index: started.append(list(cells)[cell_index]),
    )
    environment = os.environ | {VARIABLE: "solutions" if solutions else "1"}
    try:
        # The kernel's own log would break up the progress lines.
        client.execute(cwd=str(path.parent), env=environment, stdout=DEVNULL, stderr=DEVNULL)
    except CellExecutionError as error:
        cause = _COLOUR_CODES.sub("", f"{error.ename}: {error.evalue}")
        raise ValueError(f"{path.name} stopped with {cause}, in {started[-1]}.") from None
    except DeadKernelError:
        raise ValueError(f"{path.name} stopped because its kernel died, in {started[-1]}.") from None
    except KeyboardInterrupt:
        # Left pending, the run would stop its kernel while nbclient's exit handler does, and print a traceback.
        for task in tasks:
            task.cancel()
            task.get_loop().run_until_complete(asyncio.gather(task, return_exceptions=True))
        raise
    outputs = [output.get("data", {}) for cell in notebook.cells for output in cell.outputs]
    if outputs and not any(NOTICED in data for data in outputs):
        raise ValueError(
            f"{path.name} ran in a kernel without this frc_teach, which could publish its answers."
        )


def _let_signals_through(tasks: list[asyncio.Task[object]], notebook: NotebookNode) -> None:
    """nbclient takes Ctrl+C to mean this notebook alone, and the export would go on to the next.

    The run is added to `tasks`, so that Ctrl+C can end it.
    """
    if task := asyncio.current_task():
        tasks.append(task)
    with suppress(RuntimeError):  # on Windows, where it sets no handler
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().remove_signal_handler(number)


def _code_cell(
    cell: NotebookNode, code: Code, prose: Prose, recordings: Recordings, sheets: LiveSheets
) -> Cell:
    if code.warning:
        prose.warn(code.warning)
    html = "".join(_output(output, prose, recordings, sheets) for output in cell.outputs if code.has_outputs)
    if "Worksheet(" in code.shown and code.shown.endswith(".header"):
        return Cell(html, is_unchecked_sheet=True)
    listing = highlight(code.shown, PythonLexer(), HtmlFormatter(nowrap=True)) if code.shown else ""
    return Cell(html, listing=listing, is_unfolded="show" in tags_of(cell))


def _output(output: NotebookNode, prose: Prose, recordings: Recordings, sheets: LiveSheets) -> str:
    data = output.get("data", {})
    if WORKSHEET in data:
        return sheets.html(data[WORKSHEET], prose.warn)
    if RECORDING in data:
        return recordings.explorer(data[RECORDING], prose.warn)
    html = _plain_output(output, data, prose)
    return f'<div class="output">{html}</div>' if html else ""


def _plain_output(output: NotebookNode, data: NotebookNode, prose: Prose) -> str:
    if output.output_type == "error":
        # A cell may go on after an error: one in drawing its result, or one that it is tagged to expect.
        prose.warn(f"it shows {output.ename}: {output.evalue}")
        return _text(f"{output.ename}: {output.evalue}")
    if output.get("name") == "stderr":
        prose.warn(f"it printed this, which is left out: {' '.join(output.text.split())[:200]}")
        return ""
    if "text/html" in data:
        return prose.html(data["text/html"])
    if _WIDGET in data:
        prose.warn("it shows a widget that needs Python, which is left out. Show an explorer by itself.")
        return '<p class="aside">The notebook has a widget here.</p>'
    for kind in _IMAGES:
        if kind in data:
            width = output.metadata.get(kind, {}).get("width")
            size = f' width="{escape(str(width))}"' if width else ""
            return f'<img src="{image_address(kind, data[kind])}"{size} alt="A figure made by the code">'
    if "text/markdown" in data:
        return prose.markdown(data["text/markdown"])
    if "text/latex" in data:
        latex = data["text/latex"].strip()
        alone = re.fullmatch(r"\$\\displaystyle ([^$]*)\$", latex)  # as IPython's Math and SymPy write it
        return prose.markdown(f"$${alone[1]}$$" if alone else latex)
    return _text(output.get("text") or data.get("text/plain", ""))


def _text(text: str) -> str:
    return f"<pre>{escape(_COLOUR_CODES.sub('', text))}</pre>" if text.strip() else ""
