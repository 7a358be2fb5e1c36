"""From whatever the user hands over (a path, bytes, a stream, an upload, a DataFrame) to a name and bytes."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from pandas import DataFrame

from ..._support.checks import wrong_kind
from .grid import frame_text
from .limits import MAX_BYTES, check_size
from .workbook import Workbook, read_workbook


@dataclass(frozen=True)
class File:
    name: str
    content: bytes = field(repr=False)

    def __post_init__(self) -> None:
        # The name is shown. Python keeps each byte of a name that is not UTF-8 as a surrogate, which cannot be.
        name = re.sub("[\udca0-\udcff]", lambda byte: chr(ord(byte[0]) - 0xDC00), self.name)
        object.__setattr__(self, "name", re.sub("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "?", name))

    @cached_property
    def workbook(self) -> Workbook:
        """Its sheets, if it is a workbook. They are read once, however many are tried."""
        return read_workbook(self.name, self.content)


def open_file(source: Any) -> File:
    """Read `source` whole, and leave it as it was."""
    if isinstance(source, File):
        return source
    if isinstance(source, DataFrame):
        check_size("the DataFrame", 8 * source.size)
        return File("the DataFrame", frame_text(source).encode(errors="replace"))
    if isinstance(source, str | os.PathLike):
        return _from_path(os.fsdecode(source))
    if isinstance(source, bytes | bytearray | memoryview):
        return _from_content("the file", source)
    if isinstance(source, Mapping) and "content" in source:
        return _from_content(str(source.get("name", "the upload")), source["content"])
    if hasattr(source, "read"):
        return _from_stream(source)
    uploads = getattr(source, "value", source)  # a FileUpload widget, or its value
    if isinstance(uploads, tuple | list):
        if len(uploads) == 1:
            return open_file(uploads[0])
        advice = "Read them one at a time." if uploads else "Has the upload finished?"
        raise ValueError(f"source holds {len(uploads)} files: it must be one. {advice}")
    raise wrong_kind("source", source, "a path, an open file, bytes, an upload or a DataFrame")


def _from_path(text: str) -> File:
    if "\n" in text.strip():
        raise ValueError("source must be a path, but got several lines. For text, pass io.StringIO(text).")
    try:
        path = Path(text).expanduser()
        if path.is_dir():
            raise ValueError(f"source = {text!r} is a folder: it must be one file.")
        if not path.is_file():
            where = "" if path.is_absolute() else f" Paths start from {Path.cwd()}."
            raise ValueError(f"source = {text!r} was not found: it must be a file on this computer.{where}")
        check_size(path.name, path.stat().st_size)
        return File(path.name, path.read_bytes())
    except (OSError, RuntimeError) as error:
        raise ValueError(f"source = {text!r} cannot be opened ({error}). Is it in use elsewhere?") from None


def _from_stream(stream: Any) -> File:
    path = getattr(stream, "name", None)
    name = Path(path).name if path and isinstance(path, str) else "the file"
    # The bytes under a text file are safer: open() may have been given the wrong encoding.
    raw = getattr(stream, "buffer", stream)
    try:
        position = raw.tell() if hasattr(raw, "seekable") and raw.seekable() else None
        if position is not None:
            raw.seek(0)
        content = raw.read(MAX_BYTES + 1)
        if position is not None:
            raw.seek(position)
    except (OSError, ValueError) as error:
        raise ValueError(f"source = {name!r} cannot be read ({error}): open it for reading.") from None
    return _from_content(name, content)


def _from_content(name: str, content: object) -> File:
    if not isinstance(content, str | bytes | bytearray | memoryview):
        raise wrong_kind("source's content", content, "bytes or text")
    check_size(name, len(content))
    return File(name, content.encode(errors="replace") if isinstance(content, str) else bytes(content))
