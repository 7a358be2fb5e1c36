"""The worksheets of a live site: what the export's kernel writes down of each, and what a page makes of it."""

import json
from collections.abc import Callable
from html import escape
from typing import Any

from .._support.exporting import exporting_live
from ..exercises.worksheet.live import LiveWorksheet, Spec
from ..frontend.assets import script, style
from .own_questions import publish

WORKSHEET = "application/x-frc-teach-worksheet"  # the kind of output that a worksheet's parts then give
_ONLY_PRINTED = (
    '<p class="aside frc-only-printed">This question has the same numbers for every reader here. '
    "To have its answer checked, use the notebook.</p>"
)


class SheetWriter:
    """In the export's kernel. It turns an `ft.Worksheet`, or one of its parts, into an output."""

    def __init__(self) -> None:
        self._sheets: dict[str, dict[str, Any]] = {}

    def output(self, shown: Any) -> dict[str, str]:
        parts = getattr(shown, "children", [shown])
        identity = parts[0].sheet["id"]
        if identity not in self._sheets:
            self._sheets[identity] = _described(parts[0].arguments)
        stills = {part.key: part.still() for part in parts}
        return {WORKSHEET: json.dumps({"id": identity, "stills": stills} | self._sheets[identity])}


def _described(arguments: Any) -> dict[str, Any]:
    """The spec, the first views and the warnings of a worksheet that was made with `arguments`."""
    lesson, files, warnings = arguments.lesson, dict[str, str](), []
    if not isinstance(lesson, str):
        lesson, files, reasons = publish(lesson)
        warnings = [f"the question {key} is printed, and not live: {why}." for key, why in reasons.items()]
        warnings += [f"the site publishes {name}, solutions and all, to check answers." for name in files]
        if not any(lesson.values()):
            return {"spec": None, "warnings": warnings}
    spec: Spec = {
        "kind": "worksheet",
        "lesson": lesson,
        "name": arguments.name,
        "student": arguments.student,
        "isSaved": arguments.is_saved,
        "files": files,
    }
    first = LiveWorksheet(spec).handle({"action": "sync"})
    return {"spec": spec, "views": {"": first["header"], **first["cards"]}, "warnings": warnings}


class LiveSheets:
    """The worksheets of one page."""

    def __init__(self) -> None:
        self._specs: dict[str, Any] = {}

    def html(self, output: str, warn: Callable[[str], None]) -> str:
        """Each part's still copy, with what worksheet-site.js needs to put the live one in its place."""
        sheet = json.loads(output)
        if sheet["id"] not in self._specs:
            self._specs[sheet["id"]] = sheet["spec"]
            for warning in sheet["warnings"]:
                warn(warning)
        number, views, parts = list(self._specs).index(sheet["id"]), sheet.get("views", {}), []
        for key, still in sheet["stills"].items():
            if key in views:
                parts.append(
                    f'<div class="frc-sheet-part" data-sheet="{number}" data-key="{escape(key)}">'
                    f"{_data(views[key])}<div>{still}</div></div>"
                )
            else:
                parts.append(still + (_ONLY_PRINTED if views else ""))
        return f'<div class="output">{"".join(parts)}</div>'

    def scripts(self) -> str:
        if not any(self._specs.values()):
            return ""
        specs = _data(list(self._specs.values()), ' id="frc-sheets"')
        styles = style("dial", "worksheet", "worksheet-site")
        return f'{specs}<style>{styles}</style><script type="module">{script("site/worksheet-site")}</script>'


def progress_script() -> str:
    """For the contents: how far the reader is with each page's worksheets."""
    return (
        f'<script type="module">{script("site/progress")}\nshowProgress();</script>' if exporting_live() else ""
    )


def _data(value: object, attributes: str = "") -> str:
    text = json.dumps(value, separators=(",", ":")).replace("<", r"\u003c")
    return f'<script type="application/json"{attributes}>{text}</script>'
