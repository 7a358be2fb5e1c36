"""The explorers that the course's pages had in release 0.3.0, whose links name one by its place on the page."""

import json
import zlib
from importlib.resources import files
from pathlib import Path

import nbformat

from ..course.files import packaged_lessons
from ..explorers.settings_data import Spec


def released_explorers(notebook: Path) -> list[Spec]:
    """In order. A notebook with a lecturer's own code has none, and opens old links from its own settings."""
    table = json.loads((files(__package__) / "links_0_3_0.json").read_bytes())
    rows = [row for row in table if row["page"] == notebook.stem]
    if not rows:
        return []
    is_the_courses = _code_checksum(notebook) in (
        rows[0]["code"],
        _code_checksum(packaged_lessons() / notebook.name),
    )
    return [row["spec"] for row in rows] if is_the_courses else []


def _code_checksum(notebook: Path) -> int:
    cells = nbformat.read(notebook, as_version=4).cells
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    return zlib.crc32(code.encode(errors="replace"))
