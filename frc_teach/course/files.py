"""Finding the lessons, and copying them without ever replacing a file."""

import json
import os
import shlex
from datetime import date
from itertools import count
from pathlib import Path

from .._support.writing import make_folder, write_new

DEFAULT_FOLDER = "frc-lessons"
FIRST_LESSON = "00_start_here.ipynb"


def packaged_lessons() -> Path:
    """The lessons are inside an installed package, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "lessons" if (package / "lessons").is_dir() else package.parent / "lessons"


def notebooks_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*.ipynb") if not path.name.startswith("."))


def copy_missing(folder: Path) -> list[str]:
    """Copy the lessons that `folder` lacks. Returns the names of those that were there."""
    make_folder(folder)
    lessons = notebooks_in(packaged_lessons())
    return [lesson.name for lesson in lessons if not write_new(folder / lesson.name, lesson.read_bytes())]


def copy_lessons(folder: Path) -> None:
    """Copy the lessons that `folder` lacks, and say what was left alone."""
    kept, total = copy_missing(folder), len(notebooks_in(packaged_lessons()))
    print(f"Copied {total - len(kept)} of {total} notebooks to {folder}")
    if not kept:
        return
    print(f"Left alone, because they are already there: {', '.join(kept)}")
    if older := older_lessons(folder):
        print(
            f"Older lessons are among them ({len(older)}). They still work. To bring in the new ones, "
            f"and keep yours aside, run: {_update_command(folder)}"
        )
    else:
        print("For a fresh copy of one, rename yours and run this again.")


def is_older(copy: Path, lesson: Path) -> bool:
    """Whether `copy` came from another version of `lesson`. A student's edits do not change the stamp."""
    return copy.is_file() and _stamp(copy) != _stamp(lesson)


def older_lessons(folder: Path) -> list[Path]:
    lessons = notebooks_in(packaged_lessons())
    return [folder / lesson.name for lesson in lessons if is_older(folder / lesson.name, lesson)]


def update_lessons(folder: Path) -> None:
    """Move the older lessons of `folder` into a new folder inside it, and copy the present ones."""
    older = older_lessons(folder)
    if older:
        aside = _new_folder(folder, f"older-lessons-{date.today()}")
        for copy in older:
            _move(copy, aside)
            print(f"Moved {copy.name} to {aside}")
    else:
        print(f"There are no older lessons in {folder}")
    kept = copy_missing(folder)
    print(f"Copied {len(notebooks_in(packaged_lessons())) - len(kept)} new notebooks to {folder}")


def _move(copy: Path, folder: Path) -> None:
    """Into a `folder` beside it. From there, a relative link needs one more step to reach its file."""
    if copy.is_symlink() and not copy.readlink().is_absolute():
        (folder / copy.name).symlink_to(os.pardir / copy.readlink())
        copy.unlink()
    else:
        copy.rename(folder / copy.name)


def _stamp(notebook: Path) -> object:
    try:
        return json.loads(notebook.read_bytes())["metadata"]["frc_teach"]["hash"]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return None


def _new_folder(parent: Path, name: str) -> Path:
    candidates = (parent / (name if i == 1 else f"{name}-{i}") for i in count(1))
    folder = next(path for path in candidates if not os.path.lexists(path))
    folder.mkdir()
    return folder


def _update_command(folder: Path) -> str:
    if folder == Path(DEFAULT_FOLDER).absolute():
        return "frc-teach update"
    quoted = f'"{folder}"' if os.name == "nt" else shlex.quote(str(folder))
    return f"frc-teach update --dir {quoted}"
