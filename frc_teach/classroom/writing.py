"""What the three outputs share: a few turns of phrase, the frame of a page, a progress bar, and saving."""

import os
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

from tqdm import tqdm

from .._support.writing import make_folder, write_new

T = TypeVar("T")

# Control characters, which XML forbids and a terminal obeys, and the half characters of a broken file name.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def counted(count: int, thing: str) -> str:
    """As in "1 student" and "2 students"."""
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def listed(items: Sequence[str], most: int = 10) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def with_progress(items: Collection[T], doing: str) -> Iterable[T]:
    """`items`, with a bar once they have taken a second."""
    shape = "{desc} {bar} {n_fmt} of {total_fmt}, {remaining} to go"
    return tqdm(items, doing, bar_format=shape, delay=1, mininterval=0.5, leave=False, ncols=72)


def page(title: str, body: str, sheet: str, footer: str = "") -> bytes:
    """A page that stands alone, in the style of `sheet`.css. `footer` is printed beside each page's number."""
    style = "".join((files(__package__) / f"{name}.css").read_text("utf-8") for name in ("page", sheet))
    words = "".join(c if c.isalnum() else f"\\{ord(c):06x} " for c in footer)
    return writable(
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(title)}</title><style>{style}@page{{@bottom-left{{content:"{words}"}}}}</style>'
        f"</head><body>\n{body}\n</body></html>\n"
    ).encode()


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
