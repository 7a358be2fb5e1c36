"""From whatever the user hands over (a path, bytes, a stream, an upload, a DataFrame) to a named file."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import IO, TYPE_CHECKING, cast

from ..._support.checks import wrong_kind
from ..._support.tables import MAX_BYTES, Sheet, is_workbook, workbook_sheets
from .readings import Readings

if TYPE_CHECKING:
    from pandas import DataFrame


class File:
    def __init__(self, name: str, content: bytes | DataFrame) -> None:
        # The name is shown, which a surrogate cannot be: Python makes one of each byte that is not UTF-8.
        self.name = re.sub("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "?", name)
        self.content = content
        self.tables: dict[str, Readings] = {}  # those found so far, since an explorer asks again and again

    @cached_property
    def sheets(self) -> list[Sheet]:
        """None unless it is a workbook. They are read once, however many are tried."""
        content = self.content
        return workbook_sheets(content) if isinstance(content, bytes) and is_workbook(content) else []


def open_file(source: object) -> File:
    """Read `source` whole, and leave it as it was."""
    if isinstance(source, File):
        return source
    if hasattr(source, "iloc") and hasattr(source, "columns"):  # asked so, since pandas is slow to load
        return File("the DataFrame", cast("DataFrame", source))
    if isinstance(source, str | os.PathLike):
        return _from_path(os.fsdecode(source))
    if isinstance(source, bytes | bytearray | memoryview):
        return _from_content("the file", source)
    if isinstance(source, Mapping) and "content" in source:
        return _from_content(str(source.get("name", "the upload")), source["content"])
    if hasattr(source, "read"):
        return _from_stream(cast(IO[bytes], source))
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
        if not path.is_file():
            fault = "is a folder" if path.is_dir() else f"was not found from {Path.cwd()}"
            raise ValueError(f"source = {text!r} {fault}: it must be one file on this computer.")
        _check_size(path.name, path.stat().st_size)
        return File(path.name, path.read_bytes())
    except (OSError, RuntimeError) as error:
        raise ValueError(f"source = {text!r} cannot be opened ({error}). Is it in use elsewhere?") from None


def _from_stream(stream: IO[bytes]) -> File:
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
    _check_size(name, len(content))
    return File(name, content.encode(errors="replace") if isinstance(content, str) else bytes(content))


def _check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"{name} is over the limit of {MAX_BYTES // 10**6} MB. Export fewer rows or columns.")
