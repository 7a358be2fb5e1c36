"""Pictures as files. SVG is written directly; matplotlib, which is slow to load, makes PDF and PNG."""

from __future__ import annotations

from collections.abc import Callable
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from .._support.checks import wrong_kind
from .._support.writing import write_new, write_over
from .picture import ANCHORS, FINENESS, INDEX_END, INDEX_START, PENS, Picture, Placed, size_of
from .svg import CAPTION_LINE, caption_lines, svg_document, writable
from .theme import CLEAR, FONT_SIZE, on_paper

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMATS = ("pdf", "svg", "png", "html")
_DPI, _PNG_ZOOM = 96, 3
_POINT = 72 / _DPI  # one pixel
# Matplotlib's own font runs wider than the browser's Arial, for which the labels were placed.
_FONT = 0.88 * _POINT
_ALIGN = {"start": "left", "middle": "center", "end": "right"}


def save_picture(
    panels: list[Placed], caption: str, path: str | PathLike[str], overwrite: bool, page: Callable[[str], str]
) -> Path:
    """Write PDF, SVG, PNG or HTML, by the ending of `path`. `page` gives the HTML for a title."""
    if not isinstance(path, str | PathLike):
        raise wrong_kind("path", path, 'a file name such as "figure.pdf"')
    target = Path(path).expanduser()
    file_format = target.suffix.lower().lstrip(".")
    if file_format not in _FORMATS:
        raise ValueError(f"path = {str(path)!r} must end in .pdf, .svg, .png or .html.")
    if file_format == "html":
        content = page(target.stem).encode(errors="replace")
    elif file_format == "svg":
        content = f'<?xml version="1.0" encoding="utf-8"?>\n{svg_document(panels, caption)}'.encode()
    else:
        content = _by_matplotlib(panels, caption, file_format)
    try:
        if overwrite:
            write_over(target, content)
        elif not write_new(target, content):
            raise ValueError(
                f"path = {str(path)!r} exists already. Choose another name, or pass overwrite=True."
            )
    except FileNotFoundError:
        raise ValueError(f"path = {str(path)!r} is in a folder that does not exist.") from None
    except OSError as error:
        raise ValueError(f"path = {str(path)!r} cannot be written: {error.strerror}.") from None
    return target


def _by_matplotlib(panels: list[Placed], caption: str, file_format: str) -> bytes:
    from matplotlib.figure import Figure

    width, height = size_of([panel.box for panel in panels])
    lines = caption_lines(caption, width)
    top = CAPTION_LINE * len(lines) + 8
    figure = Figure(figsize=(width / _DPI, (height + top) / _DPI), dpi=_DPI)
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, -top))
    ax.set_axis_off()
    for i, line in enumerate(lines):
        _write(ax, 6, (i + 1) * CAPTION_LINE - top, line, size=14 * _FONT)
    for box, *pictures in panels:
        for picture in pictures:
            _draw(ax, picture, box.x, box.y)
    content = BytesIO()
    figure.savefig(content, format=file_format, dpi=_PNG_ZOOM * _DPI)
    figure.clear()
    return content.getvalue()


def _draw(ax: Axes, picture: Picture, left: int, top: int) -> None:
    from matplotlib.colors import to_rgba
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path as Outline

    for path in picture.paths:
        pen = PENS[path.pen]
        lines = (Outline(np.reshape(line, (-1, 2)) / FINENESS + (left, top)) for line in path.lines)
        patch = PathPatch(
            Outline.make_compound_path(*lines),
            edgecolor=on_paper(path.colour),
            facecolor=CLEAR if path.fill == CLEAR else to_rgba(on_paper(path.fill), path.opacity),
            linewidth=pen.width * _POINT,
            linestyle=(0, [dash / pen.width for dash in pen.dashes]) if pen.dashes else "-",
            joinstyle="round",
            zorder=list(PENS).index(path.pen),
        )
        ax.add_artist(patch)
    for words in picture.words:
        style = {
            "size": FONT_SIZE * _FONT,
            "color": on_paper(words.colour),
            "weight": "bold" if words.kind == "title" else "normal",
            "rotation": 90 if words.kind == "upright" else 0,
            "ha": _ALIGN[ANCHORS[words.kind]],
        }
        x, y = left + words.x / FINENESS, top + words.y / FINENESS
        _write(ax, x, y, words.text, va="center_baseline", rotation_mode="anchor", zorder=len(PENS), **style)


def _write(ax: Axes, x: float, y: float, text: str, **style: Any) -> None:
    """Matplotlib sets a subscript only as mathematics, between dollar signs."""
    typeset = (
        writable(text).replace("$", r"\$").replace(INDEX_START, r"$_\mathregular{").replace(INDEX_END, "}$")
    )
    ax.text(x, y, typeset, **style)
