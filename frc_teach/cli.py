"""The frc-teach command."""

import argparse
import io
import os
import sys
from contextlib import nullcontext
from pathlib import Path

from . import __version__
from .classroom import commands as classroom
from .course.files import DEFAULT_FOLDER, copy_lessons, packaged_lessons, update_lessons
from .course.serving import MOST_KERNELS, open_in_lab, require_voila, serve_as_app

_COMMANDS = {
    "": "Copy the lessons to a folder and open the first in JupyterLab. Other options go on to Jupyter.",
    "copy": "Only copy the lessons to DIR.",
    "update": "Bring in the new lessons, and move the older ones aside.",
    "app": "Serve the course with Voila, code hidden. Other options go on to Voila.",
    "export": "Write the course to DIR as a website, for any static host.",
    **classroom.COMMANDS,
}


def main(argv: list[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A folder's name may hold letters that the terminal lacks, and a link must not wait in a buffer.
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    command = arguments.pop(0) if arguments and not arguments[0].startswith("-") else ""
    if command not in _COMMANDS:
        _parser("").error(
            f"{command!r} is not a command: use {', '.join(filter(None, _COMMANDS))}, or --dir to name a folder"
        )
    parser = _parser(command)
    # Without this, a "python3" kernel that the user once installed could hide this environment's own.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    try:
        if command == "copy":
            copy_lessons(parser.parse_args(arguments).DIR)
        elif command == "update":
            update_lessons(parser.parse_args(arguments).dir)
        elif command == "export":
            from .website.export import export  # nbconvert is slow to load
            from .website.runtime.site import live_export

            options = parser.parse_args(arguments)
            if options.runtime and not options.live:
                parser.error("--runtime is only for --live")
            with live_export(options.runtime) if options.live else nullcontext() as runtime:
                export(options.dir or packaged_lessons(), options.DIR, options.solutions, runtime)
        elif command in classroom.COMMANDS:
            classroom.run(command, parser.parse_args(arguments))
        elif command == "app":
            options, others = parser.parse_known_args(arguments)
            require_voila()
            copy_lessons(options.dir)
            serve_as_app(options.dir, others, options.max_kernels)
        else:
            options, others = parser.parse_known_args(arguments)
            copy_lessons(options.dir)
            open_in_lab(options.dir, others, autorun=not options.no_autorun)
    except (ValueError, OSError) as error:
        print(f"frc-teach: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nfrc-teach: stopped. What was finished is kept.", file=sys.stderr)
        return 130
    return 0


def _parser(command: str) -> argparse.ArgumentParser:
    others = "\n".join(f"  {name:<9}{purpose}" for name, purpose in _COMMANDS.items() if name)
    parser = argparse.ArgumentParser(
        prog=f"frc-teach {command}".strip(),
        description=f"{_COMMANDS[command]}\nNo file is ever overwritten.",
        epilog=None if command else f"commands, each with its own --help:\n{others}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"frc-teach {__version__}")
    if command in classroom.COMMANDS:
        classroom.add_options(command, parser)
    elif command in ("copy", "export"):
        parser.add_argument("DIR", type=_folder, help="the folder to write to")
    else:
        parser.add_argument(
            "--dir", type=_folder, default=DEFAULT_FOLDER, help="the folder (default: ./%(default)s)"
        )
    if command == "":
        parser.add_argument("--no-autorun", action="store_true", help="do not run a lesson when it is opened")
    if command == "app":
        parser.add_argument(
            "--max-kernels",
            type=_count,
            default=MOST_KERNELS,
            metavar="N",
            help="how many pages may be open at once, at about 200 MB each (default: %(default)s)",
        )
    if command == "export":
        parser.add_argument(
            "--solutions", action="store_true", help="add solutions, and unfold the explanations"
        )
        parser.add_argument(
            "--dir", type=_folder, help="export the notebooks in this folder instead of the course"
        )
        parser.add_argument(
            "--live",
            action="store_true",
            help="add dials and checked answers, by Python that runs in the reader's browser. "
            "Needs Node.js, and a network the first time. The site then holds the solutions",
        )
        parser.add_argument(
            "--runtime", type=_folder, metavar="FOLDER", help="with no network: a copy of the cache of --live"
        )
    return parser


def _folder(name: str) -> Path:
    # As in a shell, "~lessons" is a plain name if there is no such user. Path.expanduser would raise.
    return Path(os.path.expanduser(name)).absolute()  # noqa: PTH111


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number, 1 or more; got {text!r}")
    return int(text)
