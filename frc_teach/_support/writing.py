"""Writing a file so that it appears whole or not at all, even if the program is killed meanwhile."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_DRAFT = ".frc-teach-{}.part"
_ABANDONED_AFTER = 60  # seconds


def make_folder(folder: Path) -> None:
    """Make `folder` and its parents, unless it is there."""
    if os.path.lexists(folder) and not folder.is_dir():
        raise ValueError(f"{folder} exists and is not a folder. Choose another name.")
    folder.mkdir(parents=True, exist_ok=True)


def write_new(path: Path, content: bytes) -> bool:
    """Write `path` unless something has that name. Returns whether it did."""
    if os.path.lexists(path):
        return False
    with _draft(path, content) as draft:
        try:
            os.link(draft, path)  # unlike a rename, it fails if the name has just been taken
        except FileExistsError:
            return False
        except OSError:  # a USB stick or a network disk may have no hard links
            if os.path.lexists(path):
                return False
            draft.rename(path)
    return True


def write_over(path: Path, content: bytes) -> None:
    """Write `path` in place of any file of that name. Use it only where the user has asked for that."""
    path = Path(os.path.realpath(path))  # a link goes on leading to the file
    with _draft(path, content) as draft:
        with suppress(OSError):
            shutil.copymode(path, draft)
        draft.replace(path)
    with suppress(OSError):
        for left in path.parent.glob(_DRAFT.format("*")):  # by a program that was killed while it wrote
            if time.time() - left.stat().st_mtime > _ABANDONED_AFTER:
                left.unlink()


@contextmanager
def _draft(path: Path, content: bytes) -> Iterator[Path]:
    """A hidden file with all of `content`, beside `path` so that it is on the same disk."""
    draft = path.with_name(_DRAFT.format(secrets.token_hex(6)))
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    except OSError as error:
        error.filename = str(path)  # the user knows no draft
        del error.filename2
        raise
    finally:
        if os.path.lexists(draft):
            draft.unlink()
