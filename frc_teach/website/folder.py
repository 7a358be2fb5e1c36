"""The folder of a site. An export replaces or removes what an export wrote there, and touches nothing else.

Each file shows by itself that it is ours, so there is no list that an interruption could leave out of date.
A page ends with a hash of its name and content, and any other file is named after its content.
"""

import os
from collections.abc import Collection, Mapping
from hashlib import sha256
from pathlib import Path
from urllib.parse import quote

from .._support.writing import make_folder, write_over

FILES = "site-files"
NOTICES = f"{FILES}/licences.txt"
NOTICES_OPENING = "The files in this folder hold the works below."
_SEAL = b"<!-- frc-teach export "
# Up to 0.3.0 a page had no hash, but began with this, and the notices had another opening.
_OLD_PAGE = b'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><meta name="frc-teach-export"'
_OLD_NOTICES = b"The python_* files in this folder hold the works below."


def file_name(kind: str, content: bytes, suffix: str) -> str:
    """A name that follows the content, so that a browser may keep the file for ever."""
    return f"{FILES}/{kind}-{_hash(content)}.{suffix}"


def sealed(name: str, html: str) -> bytes:
    content = _with_plain_line_ends(html.encode(errors="replace"))
    return content + _seal(name, content)


def refuse_others(folder: Path, names: Collection[str]) -> None:
    """Raise a ValueError if a file of the user's has one of these names."""
    if taken := [name for name in names if os.path.lexists(folder / name) and not _is_ours(folder / name)]:
        raise ValueError(
            f"{folder} holds {', '.join(taken)}, which no export wrote, or which was changed since. "
            "Nothing was written. Move that away, or export to another folder."
        )


def replace_site(folder: Path, files: Mapping[str, bytes], pages: Mapping[str, bytes]) -> list[str]:
    """Make `folder` hold this site in place of the last. Returns the names of the pages that were removed."""
    site = {**files, **pages}
    changed = [name for name in site if _content(folder / name) != site[name]]
    refuse_others(folder, changed)
    stale = [name for name in _written_before(folder) if name not in site]
    # On Windows and macOS, names that differ only in case are one file.
    twins = [name for name in stale if name.casefold() in map(str.casefold, pages)]
    for name in twins:
        (folder / name).unlink()
    # Whenever this is cut short, each page finds what it needs: new things come first, and old ones go last.
    for name in sorted({*changed, *(pages if twins else ())}, key=lambda name: _turn(folder, name)):
        make_folder((folder / name).parent)
        write_over(folder / name, site[name])
    for name in stale:
        if name not in twins:
            (folder / name).unlink()
    return [name for name in stale if name.endswith(".html")]


def copied_pages(folder: Path, names: Collection[str]) -> list[str]:
    """Pages of an earlier export, other than `names`, that the user has changed or renamed."""
    pages = {path.name: _content(path) for path in sorted(folder.glob("*.html")) if path.name not in names}
    return [name for name, content in pages.items() if _SEAL in content or content.startswith(_OLD_PAGE)]


def _turn(folder: Path, name: str) -> tuple[bool, bool]:
    return name.endswith(".html"), (folder / name).exists()


def _written_before(folder: Path) -> list[str]:
    """Pages first, and then their files."""
    pages = {path.name: _content(path) for path in sorted(folder.glob("*.html")) if _is_ours(path)}

    def is_a_copy(name: str) -> bool:
        """Without a hash, only a link from the rest of the site tells a page from the user's copy of it."""
        link = f'href="{quote(name)}"'.encode()
        return pages[name].startswith(_OLD_PAGE) and not any(link in each for each in pages.values())

    files = [f"{FILES}/{path.name}" for path in folder.glob(f"{FILES}/*") if _is_ours(path)]
    return [name for name in pages if not is_a_copy(name)] + files


def _is_ours(path: Path) -> bool:
    content = b"" if path.is_symlink() else _content(path)
    text = _with_plain_line_ends(content)
    if path.suffix == ".html":
        return text.startswith(_OLD_PAGE) or text.endswith(_seal(path.name, text.rpartition(_SEAL)[0]))
    if path.name == Path(NOTICES).name:
        return text.startswith((NOTICES_OPENING.encode(), _OLD_NOTICES))
    return path.stem.endswith((f"-{_hash(content)}", f"-{_hash(text)}"))


def _seal(name: str, content: bytes) -> bytes:
    return _SEAL + f"{_hash(os.fsencode(name.casefold()) + content)} -->\n".encode()


def _with_plain_line_ends(content: bytes) -> bytes:
    """Git on Windows changes the line ends of a site that it holds."""
    return content.replace(b"\r\n", b"\n")


def _content(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() and os.access(path, os.R_OK) else b""


def _hash(content: bytes) -> str:
    return sha256(content).hexdigest()[:16]
