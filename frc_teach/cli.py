"""The frc-teach command."""

import argparse
import io
import os
import sys
from pathlib import Path

from . import __version__
from .classroom import commands as classroom
from .course.files import DEFAULT_FOLDER, copy_lessons, packaged_lessons, update_lessons
from .course.serving import MOST_KERNELS, open_in_lab, require_voila, serve_as_app

_DEFAULT_COMMAND = "lab"


def main(argv: list[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A folder's name may hold letters that the terminal lacks, and a link must not wait in a buffer.
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
        arguments.insert(0, _DEFAULT_COMMAND)
    parser = _parser()
    options, others = parser.parse_known_args(arguments)
    if others and options.command not in ("lab", "app"):  # which hand them on to their servers
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    if options.command == "export" and options.runtime and not options.live:
        parser.error("--runtime is only for --live")
    # Without this, a "python3" kernel that the user once installed could hide this environment's own.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    try:
        _run(options, others)
    except (ValueError, OSError) as error:
        print(f"frc-teach: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nfrc-teach: stopped. No file was left half written.", file=sys.stderr)
        return 130
    return 0


def _run(options: argparse.Namespace, others: list[str]) -> None:
    match options.command:
        case "lab":
            copy_lessons(options.dir)
            open_in_lab(options.dir, others, autorun=not options.no_autorun)
        case "copy":
            copy_lessons(options.DIR)
        case "update":
            update_lessons(options.dir)
        case "app":
            require_voila()
            copy_lessons(options.dir)
            serve_as_app(options.dir, others, options.max_kernels)
        case "export":
            from .website.export import export  # nbconvert is slow to load

            export(
                options.dir or packaged_lessons(), options.DIR, options.solutions, options.live, options.runtime
            )
        case _:
            classroom.run(options.command, options)


def _parser() -> argparse.ArgumentParser:
    version, folder = argparse.ArgumentParser(add_help=False), argparse.ArgumentParser(add_help=False)
    version.add_argument("--version", action="version", version=f"frc-teach {__version__}")
    folder.add_argument(
        "--dir", type=_folder, default=DEFAULT_FOLDER, help="the folder (default: ./%(default)s)"
    )
    lab = argparse.ArgumentParser(add_help=False, parents=[folder])
    lab.add_argument("--no-autorun", action="store_true", help="do not run a lesson when it is opened")
    about = "With no command, it does as lab does. No file of yours is ever overwritten."
    parser = argparse.ArgumentParser("frc-teach", description=about, parents=[version, lab], allow_abbrev=False)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", title="commands, each with its --help")

    def command(name: str, purpose: str, *parents: argparse.ArgumentParser) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=purpose, description=purpose, parents=[version, *parents], allow_abbrev=False
        )

    command("lab", "Copy the lessons to a folder, and open them. Other options go on to JupyterLab.", lab)
    command("copy", "Only copy the lessons to DIR.").add_argument("DIR", type=_folder, help="where to write")
    command("update", "Bring in the new lessons, and move the older ones aside.", folder)
    add = command(
        "app", "Serve the course with Voila, code hidden. Other options go on to Voila.", folder
    ).add_argument
    kernels = "how many pages may be open at once, at about 200 MB each (default: %(default)s)"
    add("--max-kernels", type=_count, default=MOST_KERNELS, metavar="N", help=kernels)
    add = command("export", "Write the course to DIR as a website, in place of the last export.").add_argument
    add("DIR", type=_folder, help="where to write")
    add("--solutions", action="store_true", help="add solutions, and unfold the explanations")
    add("--dir", type=_folder, help="export the notebooks in this folder instead of the course")
    add(
        "--live",
        action="store_true",
        help="add dials and checked answers, by Python that runs in the reader's browser. "
        "Needs Node.js, and a network the first time. The site then holds the solutions",
    )
    add("--runtime", type=_folder, metavar="FOLDER", help="with no network: a copy of the cache of --live")
    for name, purpose in classroom.COMMANDS.items():
        classroom.add_options(name, command(name, purpose))
    return parser


def _folder(name: str) -> Path:
    # As in a shell, "~lessons" is a plain name if there is no such user. Path.expanduser would raise.
    return Path(os.path.expanduser(name)).absolute()  # noqa: PTH111


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number, 1 or more; got {text!r}")
    return int(text)
