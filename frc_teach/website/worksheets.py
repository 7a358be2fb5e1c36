"""The worksheets of a live site: what the export's kernel writes down of each, and what a page makes of it."""

import json
from collections.abc import Callable, Mapping
from html import escape
from typing import TYPE_CHECKING

from ..exercises.worksheet.live import LiveWorksheet, Source, Spec
from .own_questions import publish

if TYPE_CHECKING:
    from ..widgets.worksheet import Part, Worksheet

WORKSHEET = "application/x-frc-teach-worksheet"  # the kind of output that a worksheet's parts then give
_ONLY_PRINTED = (
    '<p class="aside frc-only-printed">This question has the same numbers for every reader here. '
    "To have its answer checked, use the notebook.</p>"
)


class SheetWriter:
    """In the export's kernel. It turns an `ft.Worksheet`, or one of its parts, into an output."""

    def __init__(self) -> None:
        self._sheets: dict[str, dict[str, object]] = {}

    def output(self, shown: "Worksheet | Part") -> dict[str, str]:
        parts = getattr(shown, "children", [shown])
        identity = parts[0].sheet["id"]
        if identity not in self._sheets:
            self._sheets[identity] = _described(parts[0])
        stills = {part.key: part.still() for part in parts}
        return {WORKSHEET: json.dumps({"id": identity, "stills": stills} | self._sheets[identity])}


def _described(part: "Part") -> dict[str, object]:
    """The spec, the first views and the warnings of the worksheet that `part` belongs to."""
    arguments = part.arguments
    lesson: str | Mapping[str, Source | None]
    if isinstance(arguments.lesson, str):
        lesson, files, warnings = arguments.lesson, dict[str, str](), []
    else:
        lesson, files, reasons = publish(arguments.lesson)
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
    views = {"": first["header"], **first["cards"]}
    return {"spec": {**spec, "questionIds": part.sheet["questionIds"]}, "views": views, "warnings": warnings}


class LiveSheets:
    """The worksheets of one page."""

    def __init__(self) -> None:
        self._specs: dict[str, object] = {}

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

    def specs(self) -> list[object]:
        """For the page's script, by the sheets' numbers. Empty if none is live."""
        return list(self._specs.values()) if any(self._specs.values()) else []


def _data(value: object) -> str:
    text = json.dumps(value, separators=(",", ":")).replace("<", r"\u003c")
    return f'<script type="application/json">{text}</script>'
