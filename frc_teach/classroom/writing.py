"""What the three outputs share: a few turns of phrase, the filling of templates, a progress bar, and saving."""

import os
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from markupsafe import Markup
from tqdm import tqdm

from .._support.report import counted
from .._support.symbols import inline, unbroken
from .._support.templates import render
from .._support.writing import make_folder, write_new
from ..exercises.markup import to_html

T = TypeVar("T")

# Control characters, which XML forbids and a terminal obeys, and the half characters of a broken file name.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def listed(items: Sequence[str], most: int = 10) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def with_progress(items: Collection[T], doing: str) -> Iterable[T]:
    """`items`, with a bar once they have taken a second."""
    shape = "{desc} {bar} {n_fmt} of {total_fmt}, {remaining} to go"
    return tqdm(items, doing, bar_format=shape, delay=1, mininterval=0.5, leave=False, ncols=72)


def filled(template: str, **values: object) -> bytes:
    """A template of this folder. It may call `counted`, and `inline` and `blocks` for a question's markup."""
    text = render(
        f"classroom/templates/{template}.jinja",
        counted=counted,
        inline=lambda text: Markup(inline(text)),
        blocks=lambda text: Markup(to_html(unbroken(text))),
        **values,
    )
    return writable(text).encode()


def page(template: str, page_title: str, **values: object) -> bytes:
    css_title = "".join(c if c.isalnum() else f"\\{ord(c):06x} " for c in page_title)
    return filled(f"{template}.html", page_title=page_title, css_title=css_title, **values)


def taken(path: Path) -> ValueError:
    return ValueError(
        f"{path} exists already, and no file is ever overwritten. Choose another name, or move it."
    )


def save_together(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Write the files, or none if one would replace another: a new key must not lie beside old papers."""
    paths = {folder / name: content for name, content in contents.items()}
    new = [path for path in paths if not (path.is_file() and path.read_bytes() == paths[path])]
    for path in filter(os.path.lexists, new):
        raise taken(path)
    make_folder(folder)
    for path in new:
        if not write_new(path, paths[path]):
            raise taken(path)
    return list(paths)
