"""Finding the answers files in a folder or a zip, as Moodle and Canvas hand it over. Nothing is unpacked."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from io import BytesIO, FileIO
from pathlib import Path
from typing import IO, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo, is_zipfile

from .._support.report import counted
from ..exercises.saving.record import FORMAT, MAX_BYTES, Record, Unusable, parse
from .writing import listed

MAX_FILES = 50_000
MAX_UNPACKED = 2_000_000_000  # bytes, of all that the zips hold
MAX_ANSWERS = 300_000_000  # bytes, of all answers files; 1,200 students' whole course is about a third of it
MAX_INNER_ZIP = 100_000_000  # bytes, since a zip within a zip is held in memory
MAX_ZIP_DEPTH = 3

_HEAD = 2000  # bytes within which an answers file names its format
_MOODLE = re.compile(r"(?:^|/)([^/]+?)_(\d+)_assignsubmission_")
# The name, the user's number and the file's. Strict, so that a student's own answers_2027_01_15_b is not one.
_CANVAS = re.compile(r"(?:^|/)([^\W_A-Z]+)_(?:LATE_|late_)?([1-9]\d*)_[1-9]\d{3,}_[^/]+(?:$|(?<=\.zip)/)")


class Uploader(NamedTuple):
    """A student as the platform knows them. Anonymous marking gives all of them one name."""

    name: str
    number: str


class Upload(NamedTuple):
    path: str
    record: Record

    @property
    def uploader(self) -> Uploader | None:
        """Who handed it in, where the platform has put that in its path."""
        found = _MOODLE.search(self.path) or _CANVAS.search(self.path)
        return Uploader(*found.groups()) if found else None


def read_uploads(source: Path) -> tuple[list[Upload], list[str]]:
    """The answers files in `source`, and notes on all that was left out."""
    search = _Search(source.name if source.is_file() and is_zipfile(source) else "")
    if source.is_dir():
        for path in list(_files_under(source, search)):
            search.take(path.relative_to(source).as_posix(), partial(FileIO, path), depth=0)
    elif source.is_file():
        search.take(source.name, partial(FileIO, source), depth=0)
    else:
        raise ValueError(f"source = {str(source)!r} was not found: it must be a folder or a .zip file.")
    if search.answer_bytes > MAX_ANSWERS:
        raise ValueError(f"The answers files come to over {MAX_ANSWERS / 1e6:g} MB, which is the limit.")
    if search.others:
        count = counted(len(search.others), "other file")
        search.notes.append(f"Left out {count}, with no saved answers: {listed(search.others)}.")
    return search.uploads, search.notes


def _files_under(folder: Path, search: "_Search") -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        search.notes.append(f"{error.filename} cannot be read ({error.strerror}), and is left out.")

    for parent, folders, names in os.walk(folder, onerror=unreadable):
        folders.sort()
        search.files += len(names) + len(folders)
        if search.files > MAX_FILES:
            raise ValueError(
                f"{folder} holds over {MAX_FILES:,} files, which is the limit. Is it the right one?"
            )
        yield from (path for name in sorted(names) if (path := Path(parent, name)).is_file())


@dataclass
class _Search:
    """What has been found so far, and how much of each limit it has used."""

    source: str  # the name of the zip that was given, if any; it is left off the paths within it
    uploads: list[Upload] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    files: int = 0
    unpacked: int = 0
    answer_bytes: int = 0

    def take(self, path: str, opened: Callable[[], IO[bytes]], depth: int) -> None:
        """One file, which lies within `depth` zips."""
        from_macos = path.rpartition("/")[2].startswith(("._", ".DS_Store"))
        if from_macos or self.answer_bytes > MAX_ANSWERS:
            return
        try:
            with opened() as file:
                if not path.lower().endswith(".zip") and (depth or path != self.source):
                    self._read(path, file)
                elif depth >= MAX_ZIP_DEPTH:
                    raise Unusable(f"lies within {depth} other zips")
                else:
                    self._open_zip(
                        "" if path == self.source else f"{path}/",
                        _in_memory(file) if depth else file,
                        depth + 1,
                    )
        except Unusable as reason:
            self.notes.append(f"{path} {reason}, and is left out.")
        except OSError as error:
            self.notes.append(f"{path} cannot be read ({error.strerror or error}), and is left out.")
        except Exception:  # a damaged zip raises errors of many kinds
            self.notes.append(f"{path} is damaged or incomplete, and is left out.")

    def _read(self, path: str, file: IO[bytes]) -> None:
        head = file.read(_HEAD)
        # By content, since files get renamed. Notepad may have saved it as UTF-16.
        if FORMAT.encode() not in head.replace(b"\0", b"") and not re.search(r"(?i)\.json[^/]*$", path):
            self.others.append(path)
            return
        content = head + file.read(MAX_BYTES)
        self.answer_bytes += len(content)
        self.uploads.append(Upload(path, parse(content)))

    def _open_zip(self, prefix: str, file: IO[bytes], depth: int) -> None:
        with ZipFile(file) as archive:
            members = sorted((each for each in archive.infolist() if not each.is_dir()), key=_name)
            size = sum(member.file_size for member in members)
            self._check(len(members), size)
            self.files += len(members)
            self.unpacked += size
            for member in members:
                self.take(prefix + _name(member), partial(_open_member, archive, member), depth)

    def _check(self, files: int, size: int) -> None:
        if self.files + files > MAX_FILES:
            raise Unusable(f"holds {files:,} files, where the limit is {MAX_FILES:,} in all")
        if self.unpacked + size > MAX_UNPACKED:
            raise Unusable(
                f"unpacks to {size / 1e6:,.0f} MB, where the limit is {MAX_UNPACKED / 1e6:,.0f} in all"
            )


def _name(member: ZipInfo) -> str:
    return member.filename.replace("\\", "/")


def _open_member(archive: ZipFile, member: ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise OSError("it has a password")
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # the others unpack with no bound on memory
        raise OSError("it is packed in an unusual way; unzip it first")
    return archive.open(member)


def _in_memory(file: IO[bytes]) -> IO[bytes]:
    if len(content := file.read(MAX_INNER_ZIP + 1)) > MAX_INNER_ZIP:
        raise Unusable(f"is a zip of over {MAX_INNER_ZIP / 1e6:g} MB within a zip")
    return BytesIO(content)
